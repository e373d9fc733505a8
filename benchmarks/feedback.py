"""Time the feedback pages of 100 students, whole command, beside stock nbgrader's on a sample."""

import tempfile
from pathlib import Path

from benchmarks.commands import pipeflow, run, show, simulated_course

ASSIGNMENT, STUDENTS, SAMPLE = "pipe-laminar", 100, "sample0*"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        course = simulated_course(Path(scratch), ASSIGNMENT, STUDENTS)
        pipeflow(course, "grade", ASSIGNMENT)

        def pages() -> list[Path]:
            return list(course.glob("feedback/*/*/*.html"))

        stock = run(course, "nbgrader", "generate_feedback", ASSIGNMENT, "--student", SAMPLE)
        sampled = len(pages())
        show(f"nbgrader generate_feedback, {sampled} pages", stock)
        ours = pipeflow(course, "feedback", ASSIGNMENT)
        show(f"pipeflow feedback, {len(pages())} pages", ours)

        settings = course / "course.toml"
        text = settings.read_text(encoding="utf-8")
        settings.write_text(text.replace("solutions = false", "solutions = true"), encoding="utf-8")
        solved = pipeflow(course, "feedback", ASSIGNMENT)
        show("the same with worked solutions (target 15 s)", solved)
        show("pipeflow report", pipeflow(course, "report", ASSIGNMENT))
        show("pipeflow export", pipeflow(course, "export"))
        print(f"largest page: {max(page.stat().st_size for page in pages()) / 1000:.0f} kB")
        ratio = stock.seconds / sampled / (ours.seconds / STUDENTS)
        print(f"pages a second, start-up included in both: {ratio:.0f} times stock's")


if __name__ == "__main__":
    main()

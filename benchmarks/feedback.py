"""Time the feedback pages of 100 students, whole command, beside stock nbgrader's on a sample."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ASSIGNMENT, STUDENTS, SAMPLE = "pipe-laminar", 100, "sample0*"


def run(folder: Path, module: str, *arguments: str) -> tuple[float, float]:
    """A command's seconds on the clock and on the processor."""
    start, before = time.perf_counter(), os.times()
    done = subprocess.run(
        [sys.executable, "-m", module, *arguments], cwd=folder, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4])


def show(label: str, seconds: tuple[float, float]) -> None:
    print(f"{label:<46}{seconds[0]:6.1f} s ({seconds[1]:.1f} s of processor time)")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        course = Path(scratch)

        def pipeflow(*arguments: str) -> tuple[float, float]:
            return run(course, "pipeflow_grading", *arguments)

        def pages() -> list[Path]:
            return list(course.glob("feedback/*/*/*.html"))

        pipeflow("init", ".")
        pipeflow("release", ASSIGNMENT)
        pipeflow("simulate", ASSIGNMENT, "--students", str(STUDENTS))
        pipeflow("grade", ASSIGNMENT)

        stock = run(course, "nbgrader", "generate_feedback", ASSIGNMENT, "--student", SAMPLE)
        sampled = len(pages())
        show(f"nbgrader generate_feedback, {sampled} pages", stock)
        ours = pipeflow("feedback", ASSIGNMENT)
        show(f"pipeflow feedback, {len(pages())} pages", ours)

        settings = course / "course.toml"
        text = settings.read_text(encoding="utf-8")
        settings.write_text(text.replace("solutions = false", "solutions = true"), encoding="utf-8")
        show("the same with worked solutions (target 15 s)", pipeflow("feedback", ASSIGNMENT))
        show("pipeflow report", pipeflow("report", ASSIGNMENT))
        show("pipeflow export", pipeflow("export"))
        print(f"largest page: {max(page.stat().st_size for page in pages()) / 1000:.0f} kB")
        ratio = stock[0] / sampled / (ours[0] / STUDENTS)
        print(f"pages a second, start-up included in both: {ratio:.0f} times stock's")


if __name__ == "__main__":
    main()

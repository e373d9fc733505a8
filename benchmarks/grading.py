"""Time `pipeflow grade` beside stock `nbgrader autograde` on the same papers, and compare marks.

python -m benchmarks.grading [--rounds N] [--sample N] [--large N]
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from nbgrader.api import Gradebook

from benchmarks.commands import Timed, pipeflow, run, show, simulated_course

ASSIGNMENT, STUDENTS = "pipe-laminar", 100


def marks(course: Path) -> dict[tuple[str, str], float]:
    """Every automatic mark, by student and cell, as nbgrader reads it."""
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "pipeflow") as gradebook:
        return {
            (notebook.student.id, grade.name): grade.auto_score
            for notebook in gradebook.notebook_submissions(ASSIGNMENT, ASSIGNMENT)
            for grade in notebook.grades
        }


def beside_stock(course: Path, sample: int) -> tuple[Timed, float]:
    """Grade an ungraded course, and a copy with stock. Give our time, and our lead."""
    twin = shutil.copytree(course, course.with_name(f"{course.name}-stock"))
    for folder in sorted((twin / "submitted").iterdir())[sample:]:
        shutil.rmtree(folder)
    stock = run(twin, "nbgrader", "autograde", ASSIGNMENT)
    show(f"nbgrader autograde, {sample} papers", stock)
    idle = run(twin, "nbgrader", "autograde", ASSIGNMENT)
    show("  again, with nothing to do", idle)
    ours = pipeflow(course, "grade", ASSIGNMENT, "--timings")
    show(f"pipeflow grade, {STUDENTS} papers", ours)
    print(*(f"  {line}" for line in ours.output.splitlines() if "Time in" in line), sep="\n")

    theirs, mine = marks(twin), marks(course)
    if differing := [cell for cell in theirs if theirs[cell] != mine[cell]]:
        sys.exit(f"These marks differ from stock's: {differing}")
    # Stock pays for its start-up once, however many papers follow.
    whole = idle.seconds + (stock.seconds - idle.seconds) * STUDENTS / sample
    print(f"{whole / ours.seconds:.1f} times stock's {whole:.0f} s; {len(theirs)} identical marks.")
    return ours, whole / ours.seconds


def again(course: Path) -> None:
    show("again, nothing changed (target 5 s)", pipeflow(course, "grade", ASSIGNMENT))
    paper = next(course.glob("submitted/*/*/*.ipynb"))
    paper.write_bytes(paper.read_bytes() + b"\n")
    show("again, one paper changed", pipeflow(course, "grade", ASSIGNMENT))
    settings = course / "course.toml"
    text = settings.read_text(encoding="utf-8")
    settings.write_text(text.replace("tolerance = 0.02", "tolerance = 0.03"), encoding="utf-8")
    show("again, the tolerance changed", pipeflow(course, "grade", ASSIGNMENT))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="classes of 100, timed in turn")
    parser.add_argument("--sample", type=int, default=10, help="papers for stock, up to 100")
    parser.add_argument("--large", type=int, default=1000, help="the large class; 0 for none")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        rounds = []
        for number in range(options.rounds):
            course = simulated_course(Path(scratch, f"class{number}"), ASSIGNMENT, STUDENTS)
            rounds.append(beside_stock(course, min(options.sample, STUDENTS)))
        small = median(timed.seconds for timed, _ in rounds)
        print(f"Median: {median(lead for _, lead in rounds):.1f} times stock (target 15).")
        again(course)
        if options.large:
            course = simulated_course(Path(scratch, "large"), ASSIGNMENT, options.large)
            large = pipeflow(course, "grade", ASSIGNMENT)
            show(f"pipeflow grade, {options.large} papers (target 1000 MB)", large)
            ratio = large.seconds / small
            print(f"That is {ratio:.1f} times as long as {STUDENTS} (target 11 for 1000).")
            show("again, nothing changed", pipeflow(course, "grade", ASSIGNMENT))


if __name__ == "__main__":
    main()

"""Time `pipeflow grade` beside stock `nbgrader autograde` on the same papers, and compare marks.

python -m benchmarks.grading [--rounds N] [--sample N] [--large N]
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import mean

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


def show_stages(timed: Timed) -> None:
    print(*(f"  {line}" for line in timed.output.splitlines() if "Time in" in line), sep="\n")


def beside_stock(course: Path, sample: int) -> tuple[float, float]:
    """Grade an ungraded course, and a copy with stock. Give our time, and stock's for all."""
    twin = shutil.copytree(course, course.with_name(f"{course.name}-stock"))
    for folder in sorted((twin / "submitted").iterdir())[sample:]:
        shutil.rmtree(folder)
    stock = run(twin, "nbgrader", "autograde", ASSIGNMENT)
    show(f"nbgrader autograde, {sample} papers", stock)
    idle = run(twin, "nbgrader", "autograde", ASSIGNMENT)
    show("  again, with nothing to do", idle)
    ours = pipeflow(course, "grade", ASSIGNMENT, "--timings")
    show(f"pipeflow grade, {STUDENTS} papers", ours)
    show_stages(ours)

    theirs, mine = marks(twin), marks(course)
    if differing := [cell for cell in theirs if theirs[cell] != mine[cell]]:
        sys.exit(f"These marks differ from stock's: {differing}")
    # Stock pays for its start-up once, however many papers follow.
    whole = idle.seconds + (stock.seconds - idle.seconds) * STUDENTS / sample
    print(f"{whole / ours.seconds:.1f} times stock's {whole:.0f} s; {len(theirs)} identical marks.")
    return ours.seconds, whole


def again(course: Path) -> None:
    show("again, nothing changed (target 5 s)", pipeflow(course, "grade", ASSIGNMENT))
    paper = next(course.glob("submitted/*/*/*.ipynb"))
    paper.write_bytes(paper.read_bytes() + b"\n")
    show("again, one paper changed", pipeflow(course, "grade", ASSIGNMENT))
    settings = course / "course.toml"
    text = settings.read_text(encoding="utf-8")
    settings.write_text(text.replace("tolerance = 0.02", "tolerance = 0.03"), encoding="utf-8")
    show("again, the tolerance changed", pipeflow(course, "grade", ASSIGNMENT))


def large_class(folder: Path, students: int) -> float:
    course = simulated_course(folder, ASSIGNMENT, students)
    timed = pipeflow(course, "grade", ASSIGNMENT, "--timings")
    show(f"pipeflow grade, {students} papers (target 1000 MB)", timed)
    show_stages(timed)
    show("again, nothing changed", pipeflow(course, "grade", ASSIGNMENT))
    return timed.seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=6, help="classes of 100, timed in turn")
    parser.add_argument("--sample", type=int, default=10, help="papers for stock, up to 100")
    parser.add_argument("--large", type=int, default=1000, help="the large class; 0 for none")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        rounds, large = [], 0.0
        for number in range(options.rounds):
            if options.large and number == options.rounds // 2:  # so that drift falls on both sides
                large = large_class(Path(scratch, "large"), options.large)
            course = simulated_course(Path(scratch, f"class{number}"), ASSIGNMENT, STUDENTS)
            rounds.append(beside_stock(course, min(options.sample, STUDENTS)))
        again(course)
    ours, stock = map(mean, zip(*rounds, strict=True))
    print(f"Mean of all rounds: {ours:.1f} s against stock's {stock:.0f} s.")
    print(f"That is {stock / ours:.1f} times stock's throughput (target 15).")
    if large:
        print(f"{options.large} papers took {large / ours:.1f} times as long (target 11 for 1000).")


if __name__ == "__main__":
    main()

"""The hidden test of a bank problem, as stock nbgrader runs it inside the student's kernel.

``pipeflow grade`` never runs this: it marks outside the student's process, to the same result.
"""

from functools import cache
from pathlib import Path

from IPython.display import display

from pipeflow_grading.course import Course
from pipeflow_grading.marking.key import Key
from pipeflow_nb import homework


def score(problem: str, part: str) -> float:
    """Display the verdict on one part and return its points."""
    paper = homework.current_paper()
    if paper is None:
        raise RuntimeError("The set-up cell has not been run.")
    key = _key(paper.folder, paper.spec["assignment"])
    marks = key.mark(paper.student, homework.recorded()["answers"], only=problem)
    mark = next(mark for mark in marks.values() if mark.part == part)
    display(mark.bundle(), raw=True)
    return mark.score


@cache
def _key(folder: Path, assignment: str) -> Key:
    key = Key.load(Course.find(folder).root, assignment)
    if key is None:
        raise RuntimeError(f"This course has no record of releasing {assignment}.")
    return key

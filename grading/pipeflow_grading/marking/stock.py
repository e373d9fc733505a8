"""What stock nbgrader runs inside a student's kernel: the choice of numbers, and each test.

``pipeflow grade`` never runs this: it marks outside the student's process, to the same result.
"""

from dataclasses import asdict
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from IPython.display import display

from pipeflow_grading.assignment.draws import draw_in, spec_with
from pipeflow_grading.base.storage import write_record
from pipeflow_grading.course import Course
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.numbers import LONGEST_ID, NumberChooser, read_setup
from pipeflow_grading.marking.origin import STOCK_ORIGIN, Clues, Origin, notebook_digest
from pipeflow_nb import homework


def as_worked(spec: dict[str, Any], typed_id: str) -> tuple[dict[str, Any], str | None]:
    """The spec and the id with which the set-up cell should open the paper that is being graded."""
    folder, assignment = Path.cwd(), spec["assignment"]  # autograded/<student>/<assignment>
    if len(folder.parents) < 3 or not (folder.parents[2] / "course.toml").is_file():
        return spec, None
    course, student = Course(folder.parents[2]), folder.parent.name
    key, submitted = _key(folder, assignment), course.folder("submitted", student, assignment)
    path = submitted / f"{assignment}.ipynb"
    sources, greeting = read_setup(path.read_bytes() if path.is_file() else b"")
    typed_id = typed_id.encode(errors="replace").decode()[:LONGEST_ID]
    draw, paper_format = draw_in(sources)
    clues = Clues(draw, typed_id, greeting, paper_format)
    numbers, remarks = NumberChooser(course, key).choose(student, clues)
    key.assigned[student] = numbers
    settings = course.settings.assignments.get(assignment)
    dated = (settings and settings.due) or datetime.now(UTC)
    origin = Origin(notebook_digest(submitted), dated.isoformat(), key.sources, clues, numbers)
    write_record(folder / STOCK_ORIGIN, asdict(origin))
    for remark in remarks:
        print(remark)
    return spec_with(spec, key.handout(student), paper_format), numbers.id


def score(problem: str, part: str) -> float:
    """Display the verdict on one part and return its points."""
    paper = homework.current_paper()
    if paper is None:
        raise RuntimeError("The set-up cell has not been run.")
    key = _key(paper.folder, paper.spec["assignment"])
    student = next(iter(key.assigned), paper.student)  # a kernel grades one paper
    marks = key.mark(student, homework.recorded()["answers"], only=problem)
    mark = next(mark for mark in marks.values() if mark.part == part)
    display(mark.bundle(), raw=True)
    return mark.score


@cache
def _key(folder: Path, assignment: str) -> Key:
    key = Key.load(Course.find(folder).root, assignment)
    if key is None:
        raise RuntimeError(f"This course has no record of releasing {assignment}.")
    return key

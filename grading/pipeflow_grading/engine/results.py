"""Each student's marks for an assignment, from the gradebook, in a few queries."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from nbgrader import api
from sqlalchemy import select

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.late import apply_late_policy, lateness
from pipeflow_grading.course.papers import SECRET
from pipeflow_grading.course.people import Person, everyone
from pipeflow_grading.engine.freshness import review
from pipeflow_grading.engine.notes import MARKED_BEFORE, load_notes
from pipeflow_grading.engine.standing import Cell, Results, Score, Standing, State
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.mark import Mark

__all__ = [
    "Cell",
    "Results",
    "Score",
    "Standing",
    "State",
    "graded_cells",
    "key_as_marked",
    "load_results",
    "marked_by_hand",
    "require_graded",
]


def load_results(course: Course, assignment: str) -> Results:
    """Read the marks, with the late policy applied afresh to include any given by hand."""
    course.require_released(assignment)
    apply_late_policy(course, assignment)
    papers = {person.id: Standing(person) for person in everyone(course)}
    for student in course.submitters(assignment):
        paper = papers.setdefault(student, Standing(Person(student)))
        paper.state, paper.cause = "ungraded", "it has not been graded yet"
    with course.gradebook() as gradebook:
        notebooks = gradebook.find_assignment(assignment).notebooks
        cells = [(book, cell) for book in notebooks for cell in book.grade_cells + book.task_cells]
        points = {(book.name, cell.name): cell.max_score for book, cell in cells}
        _read_marks(gradebook, assignment, papers)
    _settle(course, assignment, papers)
    kept = [paper for paper in papers.values() if paper.state != "missing" or not paper.person.left]
    return Results(assignment, points, kept, review(course, assignment, kept))


def key_as_marked(course: Course, results: Results) -> Key | None:
    """The key, giving each student the numbers by which their paper was marked."""
    if key := Key.load(course.root, results.assignment):
        key.assigned.update({p.person.id: p.numbers for p in results.papers if p.numbers})
    return key


def require_graded(course: Course, assignment: str) -> Results:
    """The results, if any paper has been graded."""
    results = load_results(course, assignment)
    if not results.graded:
        first = "" if course.submitters(assignment) else f"`pipeflow collect {assignment} ZIP` and "
        raise PipeflowError(
            f"No paper for {assignment} is graded. Run {first}`pipeflow grade {assignment}` first."
        )
    return results


def graded_cells(folder: Path) -> dict[Cell, dict[str, Any]]:
    """The cells of the notebooks in a folder under autograded/, by grade id or else by id."""
    cells = {}
    for path in sorted(folder.glob("*.ipynb")):
        try:
            for cell in json.loads(path.read_bytes())["cells"]:
                name = cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id")
                cells[path.stem, name] = cell
        except (ValueError, LookupError, TypeError, AttributeError):
            raise PipeflowError(
                f"{path} is damaged. Run `pipeflow grade {folder.name} --force` to write it again."
            ) from None
    return cells


def marked_by_hand(course: Course, assignment: str) -> set[str]:
    """The students who have a mark from the formgrader."""
    papers = defaultdict[str, Standing](lambda: Standing(Person("")))
    with course.gradebook() as gradebook:
        _read_marks(gradebook, assignment, papers)
    return {s for s, paper in papers.items() if any(x.by_hand for x in paper.scores.values())}


def _read_marks(gradebook: api.Gradebook, assignment: str, papers: dict[str, Standing]) -> None:
    db, book, submission = gradebook.db, api.SubmittedNotebook, api.SubmittedAssignment
    owners = {}
    for row in db.execute(
        select(book.id, book.late_submission_penalty, book.flagged)
        .add_columns(submission.student_id, api.Notebook.name)
        .join(submission, submission.id == book.assignment_id)
        .join(api.Notebook, api.Notebook.id == book.notebook_id)
        .join(api.Assignment, api.Assignment.id == submission.assignment_id)
        .where(api.Assignment.name == assignment)
    ):
        paper = papers[row.student_id]
        paper.penalty += row.late_submission_penalty or 0.0
        paper.flagged |= bool(row.flagged)
        owners[row.id] = paper, row.name
    names = dict(db.execute(select(api.BaseCell.id, api.BaseCell.name)).all())
    grade, comment = api.Grade, api.Comment
    columns = grade.auto_score, grade.manual_score, grade.needs_manual_grade
    query = select(grade.notebook_id, grade.cell_id, grade.score, *columns)
    for owner, cell, points, auto, manual, needed in db.execute(
        query.where(grade.notebook_id.in_(owners))
    ):
        paper, notebook = owners[owner]
        paper.marked_before |= manual is not None and bool(needed)
        awaiting = manual is None and (auto is None or needed)
        paper.scores[notebook, names.get(cell, "")] = Score(points, manual is not None, awaiting)
    query = select(comment.notebook_id, comment.cell_id, comment.manual_comment)
    for owner, cell, text in db.execute(query.where(comment.manual_comment != "")):
        if owner in owners:
            paper, notebook = owners[owner]
            paper.comments[notebook, names.get(cell, "")] = text


def _settle(course: Course, assignment: str, papers: dict[str, Standing]) -> None:
    """Marks count only while they are the marks of the paper that is in submitted/."""
    notes, late = load_notes(course.root, assignment), lateness(course, assignment)
    for student, paper in papers.items():
        paper.late = late.get(student)
        paper.marked_before &= student in notes and MARKED_BEFORE in notes[student].flags
        graded = course.folder("autograded", student, assignment)
        if student in notes and (cause := notes[student].ungraded) and paper.state != "missing":
            paper.cause = cause
        elif paper.scores and any(graded.glob("*.ipynb")):
            if _resubmitted(course, student, assignment):
                paper.cause = "a newer paper has not been graded yet"
            else:
                _hold_faults(paper, graded)
                awaiting = any(score.awaiting for score in paper.scores.values())
                paper.state, paper.cause = "awaiting" if awaiting else "marked", ""


def _hold_faults(paper: Standing, graded: Path) -> None:
    """Stock nbgrader records a score even for a part that the marker left to a person."""
    contents = (path.read_bytes() for path in graded.glob("*.ipynb"))
    if any(b'"fault"' in content or b'"undecided"' in content for content in contents):
        for name, cell in graded_cells(graded).items():
            mark, score = Mark.from_outputs(cell.get("outputs", [])), paper.scores.get(name)
            if mark and score and mark.judgement.needs_person and not score.by_hand:
                paper.scores[name] = Score(0.0, by_hand=False, awaiting=True)


def _resubmitted(course: Course, student: str, assignment: str) -> bool:
    """The exchange gives each submission a new secret, and grading copies it."""
    paths = [
        course.folder(step, student, assignment) / SECRET for step in ("submitted", "autograded")
    ]
    return all(path.is_file() for path in paths) and len({path.read_bytes() for path in paths}) > 1

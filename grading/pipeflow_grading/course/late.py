"""Due dates, extensions and late penalties, from course.toml into the gradebook."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache

from nbgrader import api
from nbgrader.api import Assignment, Grade, Gradebook, Notebook
from sqlalchemy import func, select, update

from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import Receipt, hand_in_time, in_course_zone, load_receipts
from pipeflow_grading.course.people import everyone, fold
from pipeflow_grading.course.settings import AssignmentSettings
from pipeflow_grading.course.values import refuse, suggestion

# nbgrader's models load a dozen totals with every object, so these queries name their columns.
_Paper, _Book = api.SubmittedAssignment, api.SubmittedNotebook
Penalty = Callable[[str, float, float], float | None]  # of a notebook's name, score, seconds late


@dataclass(frozen=True)
class Lateness:
    """How late a paper was, after any extension."""

    seconds: float | None  # None when the LMS only flagged it

    def __str__(self) -> str:
        if self.seconds is None:
            return "marked late by the LMS"
        hours, minutes = divmod(math.ceil(self.seconds / 60), 60)
        spans = zip((*divmod(hours, 24), minutes), ("day", "hour", "minute"), strict=True)
        words = [f"{count} {unit}{'s' if count > 1 else ''}" for count, unit in spans if count]
        return " ".join([*words[:2], "late"])


def lateness(course: Course, assignment: str) -> dict[str, Lateness]:
    """The late papers in submitted/, whether or not they are graded or penalised."""
    settings = course.settings.assignments.get(assignment, AssignmentSettings())
    receipts, late = load_receipts(course, assignment), {}
    for student in course.submitters(assignment):
        receipt = receipts.get(student)
        due = _own_due(course, settings, student, receipt) if settings.due else None
        handed_in = hand_in_time(course, student, assignment, receipt)
        if handed_in and due:
            if handed_in > due:
                late[student] = Lateness((handed_in - due).total_seconds())
        elif receipt and receipt.flagged_late and due == settings.due:
            late[student] = Lateness(None)
    return late


def apply_late_policy(course: Course, assignment: str) -> None:
    """Bring an assignment's dates and penalties in the gradebook into line with course.toml.

    An assignment that course.toml does not list keeps the dates set through nbgrader.
    """
    check_extensions(course, assignment)
    with course_lock(course.root), course.gradebook() as gradebook:
        late = set_dates(course, gradebook, assignment)
        set_penalties(gradebook, late, policy_penalty(course, gradebook, assignment))
        gradebook.db.commit()


def check_extensions(course: Course, assignment: str) -> None:
    """Refuse an extension for nobody, since its real owner would be penalised."""
    settings = course.settings.assignments.get(assignment)
    if settings is None or not settings.extensions:
        return
    ids = [person.id for person in everyone(course)] + course.submitters(assignment)
    known = set(map(fold, ids))
    for student in settings.extensions:
        if fold(student) not in known:
            refuse(
                f"assignments.{assignment}.extensions.{student}",
                f"no student has this id.{suggestion(student, ids)}",
            )


def set_dates(
    course: Course, gradebook: Gradebook, assignment: str, only: str | None = None
) -> dict[str, float]:
    """Write due date, extensions and hand-in times. Give each submission's seconds late."""
    db = gradebook.db
    named = Assignment.name == assignment
    found = db.execute(select(Assignment.id, Assignment.duedate).where(named)).first()
    if found is None:
        return {}
    settings = course.settings.assignments.get(assignment)
    due = _naive(settings.due) if settings else found.duedate
    if due != found.duedate:
        db.execute(update(Assignment.__table__).where(named).values(duedate=due))
    receipts = load_receipts(course, assignment)
    query = select(_Paper.id, _Paper.student_id, _Paper.timestamp, _Paper.extension)
    query = query.where(_Paper.assignment_id == found.id)
    late = {}
    for paper in db.execute(query.where(_Paper.student_id == only) if only else query).all():
        student, receipt = paper.student_id, receipts.get(paper.student_id)
        own_due = _naive(_own_due(course, settings or AssignmentSettings(), student, receipt))
        extension = None if settings else paper.extension
        if own_due and due and own_due > due + (extension or timedelta()):
            extension = own_due - due
        handed_in = _naive(hand_in_time(course, student, assignment, receipt))
        if handed_in is None and receipt is None:
            handed_in = paper.timestamp
        elif handed_in is None and receipt and receipt.flagged_late and due and not extension:
            # nbgrader knows lateness only as a time, so the LMS's flag is entered as one.
            handed_in = due + timedelta(days=course.settings.late.flagged_days)
        if (handed_in, extension) != (paper.timestamp, paper.extension):
            change = update(_Paper.__table__).where(_Paper.id == paper.id)
            db.execute(change.values(timestamp=handed_in, extension=extension))
        over = handed_in - due - (extension or timedelta()) if handed_in and due else timedelta()
        late[paper.id] = max(0.0, over.total_seconds())
    return late


def policy_penalty(course: Course, gradebook: Gradebook, assignment: str) -> Penalty:
    """The penalty that course.toml sets."""
    available = cache(lambda notebook: gradebook.find_notebook(notebook, assignment).max_score)
    policy = course.settings.late
    return lambda notebook, score, seconds: policy.penalty(seconds, score, available(notebook))


def set_penalties(gradebook: Gradebook, late: dict[str, float], penalty: Penalty) -> None:
    """Write the penalties of these submissions, given the seconds by which each is late."""
    db = gradebook.db
    query = select(_Book.id, _Book.assignment_id, _Book.late_submission_penalty, Notebook.name)
    query = query.join(Notebook).where(_Book.assignment_id.in_(late))
    for book, paper, old, name in db.execute(query).all():
        lost = None
        if late[paper] > 0:
            score = db.scalar(select(func.sum(Grade.score)).where(Grade.notebook_id == book)) or 0.0
            if (lost := penalty(name, score, late[paper])) is not None:
                lost = min(max(lost, 0), score)
        if lost != old:
            change = update(_Book.__table__).where(_Book.id == book)
            db.execute(change.values(late_submission_penalty=lost))


def _own_due(
    course: Course, settings: AssignmentSettings, student: str, receipt: Receipt | None
) -> datetime | None:
    """The latest of the due date, an extension in course.toml and one granted in the LMS."""
    dates = [due for name, due in settings.extensions.items() if fold(name) == fold(student)]
    if receipt and receipt.extension:
        dates.append(in_course_zone(course, receipt.extension))
    return max(filter(None, [settings.due, *dates]), default=None)


def _naive(moment: datetime | None) -> datetime | None:
    """A time as the gradebook stores it."""
    return moment.astimezone(UTC).replace(tzinfo=None) if moment else None

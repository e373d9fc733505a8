"""Whether stored marks are still the ones that grading would give, and what to run if not."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import SheetsRead, is_exam, marking_command
from pipeflow_grading.course.papers import TIMESTAMP, read_timestamp
from pipeflow_grading.course.people import former_ids
from pipeflow_grading.engine.context import GradingContext
from pipeflow_grading.engine.gradebook_rows import GradebookRows, Scores
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.notes import load_record
from pipeflow_grading.engine.paper import Ungradable, files
from pipeflow_grading.engine.standing import Results, Stale, Standing
from pipeflow_grading.engine.writer import stored_digest
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.origin import STOCK_ORIGIN, Origin, notebook_digest

_ANOTHER_YEAR = timedelta(days=150)  # longer than a term
# Each cause, and whether it is certain to have made the marks out of date.
_CAUSES = {
    "paper": ("the paper has changed since it was graded", True),
    "numbers": ("the paper is now to be marked by other numbers", True),
    "key": ("a problem has changed since grading", True),
    "policy": ("the marking policy has changed since grading", True),
    "stored": ("the stored marks are not those that grading left", True),
    "notebook": ("the assignment's notebook, files or limits have changed since grading", True),
    "reissued": ("the notebook or its limits have changed since grading, which may matter", False),
    "code": ("pipeflow has changed since grading, so marks may differ", False),
    "unknown": ("nothing records what the marks came from, so they may be out of date", False),
}


def check_fresh(results: Sequence[Results], *, provisional: bool = False) -> list[str]:
    """Refuse marks that are out of date, unless provisional ones will do. Give any warnings."""
    notices = [notice for each in results for notice in each.stale]
    if not provisional and (stale := [notice for notice in notices if notice.certain]):
        firsts = {notice.assignment: str(notice) for notice in reversed(stale)}
        raise PipeflowError(
            f"Marks are out of date, so none were written. {' '.join(reversed(firsts.values()))}"
        )
    return [str(notice) for notice in notices]


def review(course: Course, assignment: str, papers: Sequence[Standing]) -> list[Stale]:
    """Every reason to doubt these marks. Each paper also learns what numbers it was marked by."""
    graded = [paper for paper in papers if paper.graded]
    command = f"pipeflow grade {assignment}"
    try:
        if not graded:
            return setting_changes(course, assignment, Key.load(course.root, assignment))
        plain = NbgraderCourse(course.root, assignment)
        with course.gradebook() as gradebook:
            context = GradingContext(plain, gradebook)
            scores = GradebookRows(gradebook, assignment).scores()
    except PipeflowError as error:
        cause = f"its marks cannot be checked: {str(error).rstrip('.')}"
        return [Stale(assignment, cause, f"Then run `{command}`.", certain=bool(graded))]

    found, submissions = defaultdict(list), plain.submissions()
    for paper in graded:
        student = paper.person.id
        if student not in submissions:
            found["gone"].append(student)
        for cause in _changes(course, assignment, context, paper, submissions.get(student), scores):
            if student in submissions:
                found[cause].append(student)
    notices = [
        Stale(assignment, cause, f"Run `{command}`.", tuple(found[name]), command, certain)
        for name, (cause, certain) in _CAUSES.items()
        if name in found
    ]
    if gone := found.get("gone"):
        cause = "there are marks for papers that are no longer in submitted/"
        notices.append(Stale(assignment, cause, "Restore or collect them again.", tuple(gone)))
    if earlier := [paper.person.id for paper in graded if paper.marked_before]:
        cause = "marks by hand were given to an earlier version of the paper"
        advice = "Enter them again with `pipeflow mark` or in the formgrader, to confirm them."
        notices.append(Stale(assignment, cause, advice, tuple(earlier)))
    return notices + setting_changes(course, assignment, context.key)


def _changes(
    course: Course,
    assignment: str,
    context: GradingContext,
    paper: Standing,
    submitted: Path | None,
    scores: Mapping[str, Scores],
) -> Iterator[str]:
    """The causes that apply to one paper, whichever grader marked it."""
    student = paper.person.id
    folder = course.folder("autograded", student, assignment)
    record = load_record(course.root, assignment, student)
    if record and record.stored == stored_digest(folder, scores.get(student, {})):
        origin = record.origin
        now = submitted and work_digest(submitted, with_time=origin is None)
        if now != (origin.paper if origin else record.paper):
            yield "paper"
    elif origin := _stock_origin(folder):
        if submitted and notebook_digest(submitted) != origin.paper:
            yield "paper"
    elif record and context.key and record.origin:
        origin = record.origin
        yield "stored"
    if origin is None:
        yield "unknown"
        return
    numbers, remarks = context.choose(student, origin.clues)
    paper.numbers = origin.numbers
    if numbers == origin.numbers:
        paper.remarks = remarks
    else:
        yield "numbers"
    changed = {name for name, old in origin.sources.items() if context.sources.get(name) != old}
    if "notebook" in changed and (context.key or "code" in changed):
        # A bank assignment's marks rest on its key, and an upgrade may alter this digest itself.
        changed = changed - {"notebook"} if changed - {"notebook"} else {"reissued"}
    yield from changed


def _stock_origin(folder: Path) -> Origin | None:
    try:
        return Origin.from_plain(read_record(folder / STOCK_ORIGIN))
    except (OSError, PipeflowError, LookupError, TypeError):
        return None


def work_digest(folder: Path, *, with_time: bool = False) -> str:
    """Of a submission's files. Its time is no part of the work, and may be corrected."""
    try:
        found = files.list_files(folder).files
        return files.digest({n: path for n, path in found.items() if with_time or n != TIMESTAMP})
    except Ungradable:
        return ""


def setting_changes(course: Course, assignment: str, key: Key | None = None) -> list[Stale]:
    """Where course.toml, the bank or the class has moved on in a way that grading cannot mend."""
    settings, notices = course.settings.assignments.get(assignment), []
    if is_exam(course, assignment):
        for sheet in SheetsRead.load(course, assignment).changed(course):
            command, cause = (
                marking_command(assignment, sheet),
                f"{sheet} has changed since it was marked",
            )
            notices.append(Stale(assignment, cause, f"Run `{command}`.", (), command, certain=True))
    elif key and settings:
        command = f"pipeflow release {assignment}"
        released = key.record.problems
        if list(settings.problems) != list(released):
            cause = "course.toml lists other problems than were handed out, and marks are for those"
            if course.submitters(assignment):
                notices.append(Stale(assignment, cause, f"List {', '.join(released)} again."))
            else:
                notices.append(Stale(assignment, cause, f"Run `{command}`.", command=command))
        elif any(
            released[p.id].points != {x.name: x.points for x in p.parts} for p in key.problems
        ):
            cause = "the bank gives other points than were released"
            advice = f"Run `{command}`, then `pipeflow grade {assignment}`."
            notices.append(Stale(assignment, cause, advice, command=command))
    if former := sorted(former_ids(course).keys() & course.submitters(assignment)):
        advice = "Give each to its owner with `pipeflow collect --student`, and remove that folder."
        notices.append(
            Stale(assignment, "there are papers under a former id", advice, tuple(former))
        )
    if settings and settings.due:
        old = [
            student
            for student in course.submitters(assignment)
            if (dated := first_dated(course, assignment, student))
            and settings.due - dated > _ANOTHER_YEAR
        ]
        if old:
            cause = "there are marks from long before the due date, perhaps last year's"
            advice = (
                "Start a new year in a new folder with `pipeflow new-year DIR`, and put the date "
                f"back here. If it was only corrected, run `pipeflow grade {assignment} --force`."
            )
            notices.append(Stale(assignment, cause, advice, tuple(old)))
    return notices


def first_dated(course: Course, assignment: str, student: str) -> datetime | None:
    """The due date under which a paper was first graded or, failing that, when it came in."""
    graded = course.folder("autograded", student, assignment)
    submitted = course.folder("submitted", student, assignment)
    if not (graded.is_dir() and submitted.is_dir()):
        return None
    record = load_record(course.root, assignment, student)
    if origin := (record and record.origin) or _stock_origin(graded):
        return datetime.fromisoformat(origin.dated)
    return read_timestamp(submitted) or datetime.fromtimestamp(submitted.stat().st_mtime, UTC)

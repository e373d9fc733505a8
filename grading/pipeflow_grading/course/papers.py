"""What we know of a submitted paper besides its cells, and where replaced papers are kept."""

import json
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.course.folder import Course

TIMESTAMP = "timestamp.txt"
SECRET = "submission_secret.txt"  # by which the exchange returns feedback to its owner


@dataclass
class Receipt:
    """How a paper reached us. One with no digest holds only what a worksheet said."""

    source: str  # "Canvas", "Moodle", "Blackboard", "Brightspace", "folder" or "by hand"
    origin: str  # the notebook's name in the download
    digest: str  # of the files now in submitted/
    flagged_late: bool = False
    serial: int = 0  # Canvas's attachment number, which rises with time
    lms_folder: str = ""  # Moodle's folder for this student
    seen: list[str] = field(default_factory=list)  # digests of every file collected so far
    local_time: str = ""  # a hand-in time that came with no zone, in the course's zone of that day
    extension: str = ""  # Moodle's later due date, which has no zone
    lms_file: str = ""  # the name in Canvas's or Brightspace's download, which a return must match


def load_receipts(course: Course, assignment: str) -> dict[str, Receipt]:
    path = course.state / "collected" / f"{assignment}.json"
    papers = read_record(path)["papers"] if path.is_file() else {}
    return {student: Receipt(**receipt) for student, receipt in papers.items()}


def save_receipts(course: Course, assignment: str, receipts: dict[str, Receipt]) -> None:
    papers = {student: asdict(receipt) for student, receipt in sorted(receipts.items())}
    write_record(course.state / "collected" / f"{assignment}.json", {"papers": papers})


def parse_timestamp(data: bytes) -> datetime:
    """The time in a timestamp.txt, read as nbgrader reads it."""
    from nbgrader.utils import parse_utc

    return parse_utc(data.decode("utf-8-sig").strip()).replace(tzinfo=UTC)


def read_timestamp(folder: Path) -> datetime | None:
    path = folder / TIMESTAMP
    data = path.read_bytes() if path.is_file() else b""
    try:
        return parse_timestamp(data) if data.decode("utf-8-sig").strip() else None
    except (ValueError, OverflowError):
        raise PipeflowError(
            f"{path} holds no time. Write one such as 2027-03-01 16:45:00 UTC, or delete the file."
        ) from None


def hand_in_time(
    course: Course, student: str, assignment: str, receipt: Receipt | None
) -> datetime | None:
    """When a paper came. A time that was given with no zone follows the course's, as ``due`` does.

    A timestamp.txt that has been changed since it was collected is taken as it stands.
    """
    stamped = read_timestamp(course.folder("submitted", student, assignment))
    if receipt and receipt.local_time and datetime.fromisoformat(receipt.local_time) == stamped:
        return in_course_zone(course, receipt.local_time)
    return stamped


def in_course_zone(course: Course, clock_time: str) -> datetime:
    moment = datetime.fromisoformat(clock_time)
    return moment.replace(tzinfo=course.settings.timezone).astimezone(UTC)


def is_simulated(notebook: bytes) -> bool:
    """Whether `pipeflow simulate` wrote this notebook."""
    if b'"simulated"' not in notebook:
        return False
    try:
        return json.loads(notebook)["metadata"]["pipeflow"]["simulated"] is True
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def holds_simulated(course: Course, student: str, assignment: str) -> bool:
    path = course.folder("submitted", student, assignment) / f"{assignment}.ipynb"
    return path.is_file() and is_simulated(path.read_bytes())


def next_shelf(course: Course, student: str, assignment: str) -> Path:
    """A new numbered folder's path, under superseded/<student>/<assignment>/."""
    shelf = course.folder("superseded", student, assignment)
    shelf.mkdir(parents=True, exist_ok=True)
    taken = [int(path.name) for path in shelf.iterdir() if path.name.isdecimal()]
    return shelf / str(max(taken, default=0) + 1)


def set_aside(course: Course, student: str, assignment: str) -> Path:
    """Move a paper out of the way, with its graded copy and feedback, and say where it is."""
    shelf = next_shelf(course, student, assignment)
    shelf.mkdir()
    for step in ("feedback", "autograded", "submitted"):
        folder = course.folder(step, student, assignment)
        if folder.is_dir():
            folder.rename(shelf / step)
            if not any(folder.parent.iterdir()):
                folder.parent.rmdir()
    return shelf


def withdraw_simulated(course: Course, student: str, assignment: str) -> None:
    """Set a simulated paper aside and forget its marks, so that they never pass for real ones."""
    from nbgrader.api import MissingEntry

    with course.gradebook() as gradebook:
        try:
            gradebook.remove_submission(assignment, student)
        except MissingEntry:
            gradebook.db.rollback()  # it was never graded
    set_aside(course, student, assignment)
    receipts = load_receipts(course, assignment)
    if receipts.pop(student, None):
        save_receipts(course, assignment, receipts)

"""Moodle's grading worksheet, whose headers, statuses and dates are in the teacher's language."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.papers import load_receipts
from pipeflow_grading.course.people import Person
from pipeflow_grading.lms.columns import EMAIL
from pipeflow_grading.lms.dates import CLOCK, read_clock_time
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.gradebook import mark_columns
from pipeflow_grading.lms.roster import ClassList

# "Submitted for grading" in the language packs that were read. Another wording is reported.
_SUBMITTED = re.compile(
    "submitted.*|(zur bewertung )?abgegeben|remis pour évaluation|enviado para calificar"
    "|opdracht ingestuurd om te beoordelen|مسلمة للتقييم|已經繳交等待評分|評定のため提出",
    re.IGNORECASE,
)
# Those packs all word a draft like "Draft (not submitted)", and no other status has brackets.
_DRAFT = re.compile(r"draft.*|.*[(（].*[)）]", re.IGNORECASE)
_DATED = re.compile(rf"\d{{4}}|{CLOCK.pattern}")
_PARTICIPANT_IN_FOLDER = re.compile(r"_(\d+)_assignsubmission_file_$")


@dataclass(frozen=True)
class Participant:
    """One row of a worksheet."""

    person: Person | None
    handed_in: datetime | None
    late: bool
    name: str = ""  # as Moodle has it
    identifier: str = ""  # "Participant 123"
    group: str = ""
    extension: datetime | None = None
    draft: bool = False
    unknown_status: str = ""


def participants(listing: ClassList, directory: Directory, zone: tzinfo) -> dict[str, Participant]:
    """What the worksheet says of each participant number."""
    if not listing.participants:
        listing.table.refuse(
            listing.top,
            'this is not a grading worksheet, whose first column holds "Participant 123". '
            'Take "Download grading worksheet" from the assignment in Moodle.',
        )
    cell = listing.table.cell
    grade = next((column.index for column in mark_columns(listing)), len(listing.header))
    status, times = _status_column(listing, grade), _time_column(listing, grade)
    group = status + 1 if status is not None and status + 1 < grade else None
    overrides = _own_due_dates(listing, zone)
    found = {}
    for row, number in listing.participants.items():
        # Of the remarks after the state, only an extension has a date. Of the others, only
        # lateness has figures, as in "2 hours 5 mins late".
        state, *remarks = cell(row, status).split(" - ")
        dated = [re.split(r"[:：](?!\d\d\b)", x)[-1] for x in (state, *remarks) if _DATED.search(x)]
        granted = [_time(listing, row, text, zone) for text in dated] + [overrides.get(row)]
        draft = bool(_DRAFT.fullmatch(state))
        found[number] = Participant(
            person=directory.on_row(listing, row),
            handed_in=_time(listing, row, cell(row, times), zone),
            late=any(re.search(r"\d|\blate\b", x) and not _DATED.search(x) for x in remarks),
            name=listing.value(row, "name") or cell(row, 1),
            identifier=cell(row, listing.column("identifier") or 0),
            group=cell(row, listing.column("group") or group),
            extension=max(filter(None, granted), default=None),
            draft=draft,
            unknown_status="" if draft or _SUBMITTED.fullmatch(state) else state,
        )
    return found


def read_time(text: str, zone: tzinfo) -> datetime | None:
    """A time as an LMS spells it, in UTC.

    >>> print(read_time("Monday, 1 March 2027, 4:05 PM", UTC))
    2027-03-01 16:05:00+00:00
    """
    moment = read_clock_time(text)
    return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(UTC) if moment else None


def moodle_folder(name: str, number: str) -> str:
    """The folder in which Moodle takes files back for a participant."""
    return re.sub(r"[_/\\]", " ", name) + f"_{number}_assignsubmission_file_"


def same_numbers(course: Course, assignment: str, numbers: Mapping[str, str]) -> bool | None:
    """Whether students' participant numbers are those under which an assignment was collected.

    Moodle numbers them afresh in each assignment. None means that there are none to compare.
    """
    agree = [
        found[1] == numbers[student]
        for student, receipt in load_receipts(course, assignment).items()
        if student in numbers and (found := _PARTICIPANT_IN_FOLDER.search(receipt.lms_folder))
    ]
    return 2 * sum(agree) > len(agree) if agree else None


def check_worksheet(
    course: Course, assignment: str, path: Path, rows: Mapping[str, Participant]
) -> None:
    """Refuse a worksheet whose numbers are those of another assignment's papers."""
    numbers = {row.person.id: number for number, row in rows.items() if row.person}
    fitting = [name for name in course.released() if same_numbers(course, name, numbers)]
    if fitting and assignment not in fitting:
        raise PipeflowError(
            f"{path.name} is the worksheet of {fitting[0]}, by its participant numbers. "
            f"Download that of {assignment} from Moodle. Nothing was changed."
        )


def _time(listing: ClassList, row: int, text: str, zone: tzinfo) -> datetime | None:
    if not text.strip("- "):
        return None
    return read_time(text, zone) or listing.table.refuse(
        row, f'the time "{text.strip()}" cannot be read. Download the worksheet again in English.'
    )


def _own_due_dates(listing: ClassList, zone: tzinfo) -> dict[int, datetime]:
    """The rows whose "Due date" is later than the class's, through an override."""
    column = listing.column("due date")
    cells = {row: listing.table.cell(row, column) for row in listing.participants}
    dates = {row: due for row, text in cells.items() if (due := _time(listing, row, text, zone))}
    counts = Counter(sorted(dates.values()))
    return {row: due for row, due in dates.items() if due > counts.most_common(1)[0][0]}


def _cells(listing: ClassList, column: int) -> list[str]:
    return [listing.table.cell(row, column) for row in listing.participants]


def _status_column(listing: ClassList, grade: int) -> int | None:
    """Between the name and the grade, the column of words that reads most like statuses."""
    if (named := listing.column("status")) is not None:
        return named

    def likeness(column: int) -> int:
        return sum(
            bool(_SUBMITTED.match(cell) or _DRAFT.match(cell) or re.search(r" - .*\d", cell))
            for cell in _cells(listing, column)
        )

    worded = [
        column
        for column in range(1, grade)
        if column not in listing.columns.values()
        and (column > 1 or grade == 2)
        and all(re.search(r"[^\W\d]{2}", x) and not EMAIL.match(x) for x in _cells(listing, column))
    ]
    return max(worded, key=likeness, default=None)


def _time_column(listing: ClassList, grade: int) -> int | None:
    """The time of the hand-in has the first of two headers that end in brackets."""
    bracketed = [i for i, name in enumerate(listing.header) if name.endswith((")", "）"))]
    named = [i for i in bracketed if "submission" in listing.names[i]]
    if named or len(bracketed) == 2:
        return (named or bracketed)[0]
    later = [i for i in range(grade + 1, len(listing.header)) if "grade" not in listing.names[i]]
    dated = re.compile(rf"(?=.*\d{{4}}).*\D{CLOCK.pattern}")
    return next((i for i in later if any(map(dated.match, _cells(listing, i)))), None)

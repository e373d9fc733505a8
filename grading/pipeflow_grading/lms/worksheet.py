"""Moodle's grading worksheet, whose headers and dates are in the teacher's language."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo

from pipeflow_grading.course.people import Person
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.roster import ClassList

# English, German, French, Spanish, Italian, Dutch and Portuguese, as `plain` gives them.
_MONTHS = (
    "january januar janvier enero gennaio januari janeiro jan janner",
    "february februar fevrier febrero febbraio februari fevereiro feb fev",
    "march marz mars marzo maart marco mar",
    "april avril abril aprile apr abr",
    "may mai mayo maggio mei maio",
    "june juni juin junio giugno junho jun",
    "july juli juillet julio luglio julho jul",
    "august aout agosto augustus aug ago",
    "september septembre septiembre settembre setembro sep set",
    "october oktober octobre octubre ottobre outubro oct out",
    "november novembre noviembre novembro nov",
    "december dezember decembre diciembre dicembre dezembro dec dez",
)
_MONTH = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
_DATE = re.compile(
    r"(?P<day>\d{1,2})\.? (?:de )?(?P<month>[^\W\d]+)\.? (?:de )?(?P<year>\d{4})\D+"
    r"(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::\d\d)? ?(?P<half>[AP]M)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Participant:
    """One row of a worksheet."""

    person: Person | None
    handed_in: datetime | None
    late: bool


def participants(listing: ClassList, directory: Directory, zone: tzinfo) -> dict[str, Participant]:
    """Each participant number's student, time of hand-in and late flag."""
    if not listing.participants:
        listing.table.refuse(
            listing.top,
            'this is not a grading worksheet, whose first column holds "Participant 123". '
            'Take "Download grading worksheet" from the assignment in Moodle.',
        )
    status, times = listing.column("status"), _time_column(listing)
    found = {}
    for row, number in listing.participants.items():
        text = listing.table.cell(row, times)
        moment = read_time(text, zone)
        if moment is None and text.strip("- "):
            listing.table.refuse(
                row, f'the time "{text}" cannot be read. Download the worksheet again in English.'
            )
        late = bool(re.search(r"\blate\b", listing.table.cell(row, status)))
        found[number] = Participant(directory.on_row(listing, row), moment, late)
    return found


def read_time(text: str, zone: tzinfo) -> datetime | None:
    """A time as Moodle spells it, in UTC.

    >>> print(read_time("Montag, 1. März 2027, 16:05", UTC))
    2027-03-01 16:05:00+00:00
    """
    text = re.sub(r"([^\W\d]+) (\d{1,2}), (\d{4})", r"\2 \1 \3", text)  # the American order
    found = _DATE.search(text)
    try:
        if found and (month := _MONTH.get(plain(found["month"]))):
            hour = int(found["hour"])
            if found["half"]:
                hour = hour % 12 + 12 * (found["half"].upper() == "PM")
            moment = datetime(int(found["year"]), month, int(found["day"]), hour)
            moment = moment.replace(minute=int(found["minute"]))
        else:
            moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(UTC)


def _time_column(listing: ClassList) -> int | None:
    """The time of the hand-in has the first of two headers that end in brackets."""
    bracketed = [i for i, name in enumerate(listing.header) if name.endswith((")", "）"))]
    named = [i for i in bracketed if "submission" in listing.names[i]]
    return named[0] if named else bracketed[0] if len(bracketed) == 2 else None

"""course.toml, read and checked."""

import codecs
import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import check_version
from pipeflow_grading.course.values import TomlTable, refuse, suggestion
from pipeflow_nb.tutor.judgement import Policy

DAY = 86_400
_NAME = r"[A-Za-z0-9][A-Za-z0-9_-]*"


@dataclass(frozen=True)
class LatePolicy:
    """What lateness costs."""

    penalty_per_day: float = 0.0
    basis: str = "earned"
    max_penalty: float = 1.0
    grace_minutes: float = 0.0
    flagged_days: float = 1.0
    zero_after_days: float = math.inf

    def days(self, seconds_late: float) -> int:
        """The days that count: none within the grace, and then each 24 hours or part of them."""
        return math.ceil(seconds_late / DAY) if seconds_late > 60 * self.grace_minutes else 0

    def penalty(self, seconds_late: float, earned: float, available: float) -> float:
        """The points lost, which are never more than those earned.

        >>> LatePolicy(penalty_per_day=0.1).penalty(25 * 3600, earned=30, available=40)
        6.0
        """
        days = self.days(seconds_late)
        if days and seconds_late > DAY * self.zero_after_days:
            return earned
        share = min(days * self.penalty_per_day, self.max_penalty)
        lost = round(share * (earned if self.basis == "earned" else available), 6)
        return max(0.0, min(lost, earned))


@dataclass(frozen=True)
class AssignmentSettings:
    """One ``[assignments.*]`` table. Times are in UTC, and an extension is a later due date."""

    problems: tuple[str, ...] = ()
    due: datetime | None = None
    extensions: Mapping[str, datetime] = field(default_factory=dict)
    show_solutions: bool = False
    worked_as: Mapping[str, str] = field(default_factory=dict)  # student -> whose numbers they used


@dataclass(frozen=True)
class Settings:
    """The whole of course.toml."""

    name: str
    id: str
    timezone: tzinfo
    book_url: str
    policy: Policy
    late: LatePolicy
    assignments: Mapping[str, AssignmentSettings]
    units: str = "SI"  # or "US"
    site_url: str = ""


def load_settings(path: Path) -> Settings:
    """Read course.toml. Any mistake raises an error that names the key."""
    top = TomlTable(_parse(settings_text(path)))
    top.only("format_version", "course", "marking", "late", "assignments")
    if type(top.values.get("format_version")) is not int or top.values["format_version"] < 1:
        refuse("format_version", "the file must start with the line format_version = 1.")
    check_version(top.values["format_version"], path)
    course = top.section("course").only(
        "name", "id", "timezone", "book_url", "site_url", "exchange", "units"
    )
    course.text("exchange", "exchange", ".+", "a folder")  # nbgrader_config.py uses it
    zone = _zone(course)
    assignments = top.section("assignments")
    return Settings(
        name=course.text("name", "Viscous and pipe flow", ".+", "a name"),
        id=course.text("id", "pipeflow", _NAME, "a name of letters, digits and hyphens"),
        timezone=zone,
        book_url=_address(course, "book_url"),
        policy=_policy(top.section("marking")),
        late=_late(top.section("late")),
        assignments={name: _assignment(assignments, name, zone) for name in assignments.values},
        units=course.text("units", "SI", "(?i:SI|US)", '"SI" or "US"').upper(),
        site_url=_address(course, "site_url"),
    )


def settings_text(path: Path) -> str:
    """The text of course.toml, in whichever of the usual encodings it was saved."""
    data = path.read_bytes()
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))  # as Windows may save it
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    if odd := re.search("[\0\ufffd]", text):
        number = text.count("\n", 0, odd.start()) + 1
        raise PipeflowError(
            f"course.toml, line {number}: this is not UTF-8 text. Save it as UTF-8 and run again."
        )
    return text


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.rstrip().split("\n")
        place = re.search(r"at line (\d+)", str(error))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()
        advice = "Text needs straight quotes, a share is 0.1 and a date is 2027-03-01 17:00:00."
        if re.search("overwrite|twice", str(error)):
            advice = "It is given twice. Remove one."
        elif re.search(r"[^\S \t\r]", lines[number - 1]):
            advice = "It holds a special space, as pasted text may. Type the line again."
        cause = str(error).partition(" (at ")[0]
        raise PipeflowError(f"course.toml, line {number}, `{line}`: {cause}. {advice}") from None


def _address(course: TomlTable, key: str) -> str:
    return course.text(key, "", r"((https?|file)://\S+)?", "an address that starts with https://")


def _zone(course: TomlTable) -> tzinfo:
    name = course.text("timezone", "UTC")
    if name.upper() == "UTC":
        return UTC
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = suggestion(name, available_timezones()) or ' Give one such as "Europe/London".'
        course.refuse("timezone", f'there is no time zone "{name}".{hint}')


def _policy(marking: TomlTable) -> Policy:
    marking.only("tolerance", "mistake_credit", "credits", "tolerances")
    credits, tolerances = marking.section("credits").flat(), marking.section("tolerances").flat()
    limits = 1e-6, 0.5, " (0.02 is 2%)"
    return Policy(
        tolerance=marking.number("tolerance", Policy.tolerance, *limits),
        mistake_credit=marking.share("mistake_credit", Policy.mistake_credit),
        credits={name: credits.share(name) for name in credits.values},
        tolerances={name: tolerances.number(name, 0, *limits) for name in tolerances.values},
    )


def _late(late: TomlTable) -> LatePolicy:
    usual = LatePolicy()
    late.only(*vars(usual))
    return LatePolicy(
        penalty_per_day=late.share("penalty_per_day", usual.penalty_per_day),
        basis=late.text("basis", usual.basis, "earned|available", '"earned" or "available"'),
        max_penalty=late.share("max_penalty", usual.max_penalty),
        grace_minutes=late.number("grace_minutes", usual.grace_minutes, 0, 10_080),
        flagged_days=late.number("flagged_days", usual.flagged_days, 0, 365),
        zero_after_days=late.number("zero_after_days", usual.zero_after_days, 0, 365),
    )


def _assignment(assignments: TomlTable, name: str, zone: tzinfo) -> AssignmentSettings:
    if not re.fullmatch(_NAME, name):
        assignments.refuse(name, "an assignment's name holds only letters, digits, - and _.")
    table = assignments.section(name).only(*vars(AssignmentSettings()))
    due = table.moment("due", zone) if "due" in table.values else None
    given = table.section("extensions").flat()
    extensions = {student: given.moment(student, zone) for student in given.values}
    for student, moment in extensions.items():
        if due is None:
            table.refuse("extensions", "an extension needs a due date. Add `due`.")
        if moment < due:
            given.refuse(student, "this is before the due date. Give the student's new due date.")
    used = table.section("worked_as").flat()
    worked_as = {
        s: used.text(s, "", r"[^\0\n]{1,200}", "the id that was used") for s in used.values
    }
    return AssignmentSettings(
        table.names("problems"), due, extensions, table.flag("show_solutions"), worked_as
    )

"""Typed values from a TOML table, with errors that name the key."""

import json
import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, tzinfo
from difflib import get_close_matches
from typing import Any, NoReturn

from pipeflow_grading.base.errors import PipeflowError


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or lists them when they are few.

    >>> suggestion("Tolerence", ["tolerance", "credits"])
    ' Did you mean "tolerance"?'
    """
    words = {name.casefold(): name for name in known}
    if near := get_close_matches(word.casefold(), words, n=1):
        return f' Did you mean "{words[near[0]]}"?'
    return f" Choose from {', '.join(words.values())}." if 0 < len(words) <= 16 else ""


def refuse(key: str, complaint: str) -> NoReturn:
    """Report a mistake in course.toml."""
    raise PipeflowError(f"course.toml, {key}: {complaint}")


class TomlTable:
    """One table of course.toml."""

    def __init__(self, values: dict[str, Any], prefix: str = "") -> None:
        self.values = values
        self._prefix = prefix

    def refuse(self, key: str, complaint: str) -> NoReturn:
        refuse(self._prefix + key, complaint)

    def expect(self, key: str, wanted: str) -> NoReturn:
        shown = json.dumps(self.values[key], ensure_ascii=False, default=str)
        self.refuse(key, f"expected {wanted}, but found {shown}.")

    def only(self, *known: str) -> "TomlTable":
        """Refuse any other key, since a misspelt one would silently do nothing."""
        for key in self.values:
            if key not in known:
                self.refuse(key, f"there is no such key here.{suggestion(key, known)}")
        return self

    def section(self, key: str) -> "TomlTable":
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            self.expect(key, f"a table, written [{self._prefix}{key}]")
        return TomlTable(values, f"{self._prefix}{key}.")

    def flat(self) -> "TomlTable":
        """Join up the keys that TOML split at their dots, such as an id like ``a.smith``."""
        values: dict[str, Any] = {}
        for key, value in self.values.items():
            inner = self.section(key).flat().values if isinstance(value, dict) else {"": value}
            for rest, leaf in inner.items():
                name = f"{key}.{rest}" if rest else key
                if name in values:
                    self.refuse(name, "it is given twice. Remove one.")
                values[name] = leaf
        return TomlTable(values, self._prefix)

    def text(self, key: str, default: str, pattern: str = ".*", wanted: str = "text") -> str:
        value = self.values.get(key, default)
        if not isinstance(value, str):
            self.expect(key, f"{wanted}, in quotes")
        if not re.fullmatch(pattern, value.strip()):
            self.expect(key, wanted)
        return value.strip()

    def flag(self, key: str) -> bool:
        value = self.values.get(key, False)
        if not isinstance(value, bool):
            self.expect(key, "true or false, without quotes")
        return value

    def number(self, key: str, default: float, low: float, high: float, note: str = "") -> float:
        value = self.values.get(key, default)
        if key in self.values and (type(value) not in (int, float) or not low <= value <= high):
            self.expect(key, f"a number from {low:g} to {high:g}{note}")
        return float(value)

    def share(self, key: str, default: float = 0.0) -> float:
        return self.number(key, default, 0, 1, " (0.1 is 10%)")

    def names(self, key: str) -> tuple[str, ...]:
        value = self.values.get(key, [])
        if not isinstance(value, list) or not all(isinstance(name, str) for name in value):
            self.expect(key, 'a list of ids in quotes, such as ["crude-oil-collected"]')
        if twice := [name for name in value if value.count(name) > 1]:
            self.refuse(key, f'"{twice[0]}" is listed twice. Remove one.')
        return tuple(value)

    def moment(self, key: str, zone: tzinfo) -> datetime:
        """A time in UTC. One with no offset is in the course's zone; a bare date is its end."""
        value = self.values[key]
        wanted = "a date as year-month-day with an optional time, such as 2027-03-01 17:00:00"
        if isinstance(value, str):
            text = value.strip()
            try:
                value = (date if len(text) <= 10 else datetime).fromisoformat(text)
            except ValueError:
                self.expect(key, wanted)
        if not isinstance(value, date) or not 1970 < value.year < 3000:
            self.expect(key, wanted)
        if not isinstance(value, datetime):
            value = datetime.combine(value, time(23, 59, 59))
        return (value if value.tzinfo else value.replace(tzinfo=zone)).astimezone(UTC)

"""Dates as an LMS spells them, in any language that Unicode's locale data describes.

Babel has the names of months, weekdays and half-days, but parses only dates in figures, and only
in a language that it is told. An LMS's files do not say which language they are in.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from functools import cache

from babel import Locale, localedata

CLOCK = re.compile(r"(?<![\d.])(\d\d?)(?:[:.h]|[時时시] ?)(\d\d)(?::(\d\d))?[分분]?(?!\d|\.\d)")
_YEARS = range(1990, 2200)  # so a Buddhist or Persian year is never taken for a Gregorian one
_HALF_DAYS = {"am": "am", "a m": "am", "pm": "pm", "p m": "pm"}  # which servers use in any language
_AT_CLOCK = " @ "


def read_clock_time(text: str) -> datetime | None:
    """A date and time, with no zone unless it names one. None if it is unknown or ambiguous.

    >>> print(read_clock_time("Monday, 1 March 2027, 4:05 PM"), read_clock_time("1/3/2027 16:05"))
    2027-03-01 16:05:00 None
    """
    text = unicodedata.normalize("NFKC", text).strip()
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    clocks = list(CLOCK.finditer(text))
    if not clocks:
        return None
    clock = clocks[-1]
    words = f" {_words(text[: clock.start()])}{_AT_CLOCK}{_words(text[clock.end() :])} "
    time = int(clock[1]), int(clock[2]), int(clock[3] or 0)
    dotted = bool(re.search(r"\d\. ?\d\d?\. ?\d{4}", text))
    for languages in _languages():
        readings = defaultdict(set)
        for language in languages:
            unknown, moment = _read(words, time, dotted, language)
            readings[unknown].add(moment)
        best = readings[min(readings)] - {None}  # by the languages that know most of its words
        if len(best) == 1 and (min(readings) == 0 or languages != ["en"]):
            return best.pop()
    return None


def _languages() -> Iterable[list[str]]:
    """English, then every language, then their regions too. Each step takes longer to load."""
    yield ["en"]
    names = localedata.locale_identifiers()
    yield [name for name in names if "_" not in name]
    yield names


def _read(
    words: str, time: tuple[int, int, int], dotted: bool, language: str
) -> tuple[int, datetime | None]:
    """How many letters a language leaves unexplained, and the moment that it makes of the rest."""
    found = []
    for name, meanings in _vocabulary(language):
        if f" {name} " in words:
            words = words.replace(f" {name} ", " ")
            found.append(meanings)
    unknown = len(re.findall(r"[^\W\d]", words))
    months = [each for each in found if "month" in each]
    if len(months) > 1:  # Spanish "mar" is both Tuesday and March
        months = [each for each in months if "weekday" not in each]
    halves = {each["half"] for each in found if "half" in each}
    numbers = [int(number) for number in re.findall(r"\d+", words)]
    date = _date(numbers, [int(each["month"]) for each in months], dotted)
    hour, minute, second = time
    # A word that is not known after the clock could be a half-day or a time zone.
    if not date or re.search(r"[^\W\d]", words.partition("@")[2]):
        return unknown, None
    if halves and hour <= 12:
        if halves not in ({"am"}, {"pm"}):
            return unknown, None
        hour = hour % 12 + (12 if halves == {"pm"} else 0)
    try:
        return unknown, datetime(*date, hour, minute, second)
    except ValueError:
        return unknown, None


def _date(numbers: list[int], months: list[int], dotted: bool) -> tuple[int, int, int] | None:
    """The year, month and day, where their order leaves no doubt."""
    years = [number for number in numbers if number in _YEARS]
    rest = [number for number in numbers if number not in _YEARS]
    if len(years) != 1 or len(months) > 1 or len(months + rest) != 2:
        return None
    first, second = months + rest
    if months or numbers[0] in years or second > 12:
        return years[0], first, second
    return (years[0], second, first) if dotted or first > 12 or first == second else None


@cache
def _vocabulary(language: str) -> list[tuple[str, dict[str, int | str]]]:
    """A language's words for dates, the longest first, each with all that it can mean."""
    locale = Locale.parse(language)
    names = defaultdict[str, dict[str, int | str]](dict)
    tables = {"month": locale.months, "weekday": locale.days, "half": locale.day_periods}
    for kind, table in tables.items():
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated"):
                for value, name in table[context][width].items():
                    if names[_words(name)].get(kind) not in ("am", "pm"):
                        names[_words(name)][kind] = value
    for name, half in _HALF_DAYS.items():
        names[name]["half"] = half
    patterns = f"{locale.date_formats['long']} {locale.datetime_skeletons.get('H', '')}"
    for name in re.findall("'(.+?)'", patterns):
        names.setdefault(_words(name), {})  # such as Spanish "de" and German "Uhr"
    spelt = [(name, each) for name, each in names.items() if re.search(r"[^\W\d]", name)]
    return sorted(spelt, key=lambda pair: -len(pair[0]))


def _words(text: str) -> str:
    """Words and numbers, without case, accents or leading zeros. A wide character is a word."""
    apart = unicodedata.normalize("NFKD", text.casefold())
    letters = (c for c in apart if not unicodedata.category(c).startswith("M"))
    bare = unicodedata.normalize("NFC", "".join(letters))
    spaced = "".join(f" {c} " if unicodedata.east_asian_width(c) == "W" else c for c in bare)
    words = re.findall(r"\d{1,9}|[^\W\d_]+", spaced)
    return " ".join(str(int(word)) if word.isdecimal() else word for word in words)

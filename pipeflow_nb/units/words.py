"""What one word of a unit means: "kPa", "Litres", "cumecs", "Nsm"."""

import re
from collections import defaultdict
from difflib import get_close_matches

from pipeflow_nb.units.definitions import (
    COLUMN_LENGTHS,
    PREFIXES,
    SHORTHANDS,
    SYMBOL_PREFIXES,
    UNITS,
)
from pipeflow_nb.units.errors import UnitError, quoted

Powers = dict[str, float]  # a unit's name -> its exponent

_MASS = "kg|gm|g|lbm|lb|slug"
_LENGTH = "mm|cm|km|m|ft|in"
_TIME = "sec|s|min|hr|h"
_FORCE = "[km]?n|[kmu]?pa|kgf|lbf|dyne|dyn"
_RATE = re.compile(rf"({_LENGTH}|{_MASS}|ml|l|rad|rev)({_TIME})", re.I)
_LENGTH_TIME = re.compile(rf"({_LENGTH})({_TIME})", re.I)
_RUN_TOGETHER = (
    re.compile(rf"({_FORCE}|{_MASS})({_LENGTH})?({_TIME})?", re.I),
    re.compile(rf"({_FORCE})({_TIME})({_LENGTH})", re.I),
    re.compile(r"(ft|in)(lbf|lbs?)", re.I),
)
_TWO_MEANINGS = {
    "Mm": "could be millimetres or megametres. Write mm or km",
    "Ms": "could be milliseconds or metre seconds. Write ms, or m s",
    "k": "could be kelvin or a thousand. Write K, or write the number in full",
    "ton": "could be a metric, a short or a long ton. Write tonne, kg or lb",
    "barrel": "has several sizes. Write bbl for the oil barrel of 42 US gallons",
    "mil": "could be a millimetre or a thousandth of an inch. Write mm or thou",
}


def _names() -> dict[str, str]:
    """Every name that the registry uses, with its symbol."""
    names = {name: symbol for name, (_, symbol, _) in UNITS.items()}
    for name in SYMBOL_PREFIXES:
        names |= {prefix + name: short + names[name] for prefix, (short, _) in PREFIXES.items()}
    for name in ("meter_H2O", "meter_Hg"):
        names |= {f"milli{name}": f"m{names[name]}", f"centi{name}": f"c{names[name]}"}
    return names | {
        f"delta_{name}": f"Δ{names[name]}" for name in ("degree_Celsius", "degree_Fahrenheit")
    }


SYMBOLS = _names()


def _spellings() -> dict[str, Powers]:
    spellings: dict[str, Powers] = {name: {name: 1} for name in SYMBOLS}
    for name, (_, symbol, others) in UNITS.items():
        symbols = [symbol, "l"] if name == "liter" else [symbol]
        spellings |= {word: {name: 1} for word in (symbol, *others.split())}
        if name not in SYMBOL_PREFIXES:
            continue
        for prefix, (short, _) in PREFIXES.items():
            words = [prefix + word for word in others.split() if len(word) > 2]
            if short in SYMBOL_PREFIXES[name]:
                words += [short.replace("µ", "u") + each for each in symbols]
            spellings |= {word: {prefix + name: 1} for word in words}
    for group, powers in SHORTHANDS.items():
        spellings |= dict.fromkeys(group.split(), powers)
    spellings["delta_degC"] = {"delta_degree_Celsius": 1}
    spellings["delta_degF"] = {"delta_degree_Fahrenheit": 1}
    return spellings


_EXACT = _spellings()
_ANY_CASE: dict[str, list[str]] = defaultdict(list)
for _word in _EXACT:
    _ANY_CASE[_word.lower()].append(_word)


def _spelt(word: str, before_seconds: bool = False) -> Powers | None:
    """A word of the vocabulary, in its own capitals or in careless ones."""
    if word in _EXACT:
        return _EXACT[word]
    matches = _ANY_CASE.get(word.lower(), [])
    if len({tuple(_EXACT[match]) for match in matches}) > 1:  # milli or mega
        if before_seconds and word.lower() == "mpa":
            return _EXACT["mPa"]
        if word.islower() or word.isupper():
            options = " or ".join(f"{match} ({next(iter(_EXACT[match]))})" for match in matches)
            raise UnitError(
                f"{quoted(word)} could be {options}. Write it with the capitals that you mean."
            )
        matches = [match for match in matches if match[0] == word[0]]
    return _EXACT[matches[0]] if matches else None


def _singular(word: str) -> Powers | None:
    """A plural. Symbols have none: "Ns" and "Pas" are newton seconds and pascal seconds."""
    stem = word[:-1]
    if word[-1] not in "sS" or stem.lower() in ("kpa", "mpa", "upa", "kgf", "lbf", "dyn"):
        return None
    if len(stem) > 2 or stem.lower() in ("lb", "hr", "yr", "yd", "gm", "lt", "cc", "ml", "ft"):
        return _spelt(stem)
    return None


def _pieces(match: re.Match[str]) -> list[Powers]:
    pieces = [piece for piece in match.groups() if piece]
    ends_in_seconds = pieces[-1].lower() in ("s", "sec")
    return [_spelt(piece, ends_in_seconds) or _singular(piece) or {} for piece in pieces]


def read_word(
    word: str, *, inverted: bool, under_mass: bool, alone: bool, before_seconds: bool
) -> list[Powers]:
    """The units in a word, in order. An exponent after the word belongs to the last of them.

    The flags say where the word stands, which is all that tells "ms" in "5 ms" (``alone``) from
    "ms" in "5 ms-1" (``inverted``) and in "5 kg/ms" (``under_mass``).
    """
    if inverted and (match := _RATE.fullmatch(word)):
        return _pieces(match)
    if under_mass and (match := _LENGTH_TIME.fullmatch(word)):
        return _pieces(match)
    if word.lower() == "ns" and not (word == "ns" and alone):
        return [{"newton": 1}, {"second": 1}]
    if word in ("Nm", "NM") or (word == "nm" and inverted):
        return [{"newton": 1}, {"meter": 1}]
    for key in (word, word.lower().removesuffix("s")):
        if key in _TWO_MEANINGS and word not in _EXACT:
            raise UnitError(f"{quoted(word)} {_TWO_MEANINGS[key]}.")
    powers = _spelt(word, before_seconds)
    if powers is None:
        powers = _singular(word)
    if powers is not None:
        return [powers]
    for pattern in _RUN_TOGETHER:
        if match := pattern.fullmatch(word):
            return _pieces(match)
    raise UnitError(f"{quoted(word)} is not a unit that I know.{_suggestion(word)}")


def _suggestion(word: str) -> str:
    close = get_close_matches(word.lower(), list(_ANY_CASE), n=1, cutoff=0.8)
    return f" Did you mean {_ANY_CASE[close[0]][0]}?" if close else ""


def column_of(powers: Powers, liquid: str) -> Powers:
    """A length "of water" or "of mercury" is a pressure. A litre of water is still a litre."""
    for length in COLUMN_LENGTHS:
        if powers == {length: 1}:
            return {f"{length}_{liquid}": 1}
    if not powers or powers in ({"kilometer": 1}, {"decimeter": 1}, {"yard": 1}, {"micron": 1}):
        raise UnitError("Give a column of water or mercury in mm, cm, m, inches or feet.")
    return powers


def exact_spelling(word: str) -> Powers | None:
    """The meaning of a word that a program wrote, with no allowance for slips."""
    return _EXACT.get(word)

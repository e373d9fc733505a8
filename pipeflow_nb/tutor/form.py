"""Read an answer as the kind of thing that a part asks for. No key is needed, or looked at."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from string import ascii_uppercase as LETTERS
from typing import Any, cast

from pipeflow_nb.formula.notation import in_python
from pipeflow_nb.formula.plain import Formula, Unreadable
from pipeflow_nb.formula.tree import free_names
from pipeflow_nb.problem.arithmetic import in_si, si_factor
from pipeflow_nb.units import (
    Q_,
    Quantity,
    UnitError,
    as_quantity,
    describe_dimension,
    format_quantity,
    g,
    rho_water,
    water_column,
)

_LONGEST_SHOWN = 200
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(?=\d{3}(?![\d.,]))")
_REMARK = re.compile(r"\s+\([a-z ]{4,}\)\W*$|[,;]\s[a-z ]{4,}\W*$", re.I)  # "3042 (turbulent)"
_LETTER = re.compile(
    r"\W*(?:(?:the\s+)?(?:answer|option|choice)(?:\s+is)?\W+)*([a-z])(?:\W*|\s*[-–.):,(]\s*(.+))",
    re.I,
)


class FormError(ValueError):
    """An answer is not of the kind asked for. The message says what to enter."""


class WrongDimension(FormError):
    """An answer is a quantity, but of something else."""

    def __init__(self, message: str, quantity: Any = None) -> None:
        super().__init__(message)
        self.quantity = quantity


@dataclass(frozen=True)
class NumericAnswer:
    """A numeric answer in SI. ``bare`` says that it needed a unit and had none."""

    value: float
    bare: bool = False


def _alone(answer: Any) -> Any:
    """The one item of a list or dict, as solvers return their results."""
    while isinstance(answer, list | dict) and len(answer) == 1:
        (answer,) = answer.values() if isinstance(answer, dict) else answer
    return answer


def read_quantity(answer: object, unit: str = "m/s") -> Quantity:
    """The one value that an answer states. ``unit`` is for the example in a refusal."""
    try:
        match answer := _alone(answer):
            case str():
                return _from_text(answer)
            case float() | int() | Quantity():
                return as_quantity(answer)
            case Formula(("eq", ("sym", _), side)) if not free_names(side):
                return as_quantity(Formula(side).value())
            case [float(high), float(low)] if _THOUSANDS.match(f"{high:g},{low:g}"):
                return as_quantity(1000 * high + low)  # Python reads 18,100 as a pair
            case [number, str(its_unit)] if not re.match(r"\W*\d(?!/)", its_unit):
                if (value := read_quantity(number, unit)).dimensionless:
                    return Q_(value.m_as(""), its_unit)
    except (UnitError, OverflowError, TypeError) as error:
        raise FormError(f"This cannot be read as a quantity. {error}") from None
    example = "a plain number" if Q_(1, unit).dimensionless else f'like Q_(1.23, "{unit}")'
    raise FormError(f"{_what_it_is(answer)} This part needs one value, {example}.")


def _from_text(text: str) -> Quantity:
    """Text that is not just a quantity may end a line of working, or have a remark after it."""
    try:
        return as_quantity(text)
    except UnitError:
        with suppress(UnitError):
            result = _REMARK.sub("", re.split("[=≈]", text)[-1])
            if not re.search(r"\b(or|not)\b", text):
                return as_quantity(_THOUSANDS.sub(r"\1", result))
        raise


def read_number(answer: object, unit: str) -> NumericAnswer:
    """An answer as a number of the same dimension as ``unit``."""
    wanted, quantity = Q_(1, unit), read_quantity(answer, unit)
    try:
        if wanted.check("[length]") and (height := water_column(quantity)) is not None:
            quantity = height
        fits = quantity.dimensionality == wanted.dimensionality
        # Going by the part's own unit is what tells revolutions from radians.
        value = quantity.m_as(wanted.units) * si_factor(unit) if fits else in_si(quantity)
    except (UnitError, OverflowError, TypeError) as error:
        raise FormError(f"This cannot be read as a quantity. {error}") from None
    if not math.isfinite(value):
        raise FormError("This is not a finite number. Look for a division by zero.")
    if fits:
        return NumericAnswer(value)
    if quantity.unitless:
        return NumericAnswer(value, bare=value != 0)
    raise WrongDimension(
        f"The dimension is wrong: this is {describe_dimension(quantity)}, "
        f"and the part asks for {describe_dimension(wanted)}.",
        quantity,
    )


def constant_hint(found: Any, unit: str) -> str:
    """A pointer to g or rho_water, if the lack of its unit would explain a wrong dimension."""
    for name, constant, us in (("g", g, 32.2), ("rho_water", rho_water, 1.94)):
        if any((found * constant**power).is_compatible_with(unit) for power in (1, -1, 0.5, -0.5)):
            typed = us if re.search(r"ft|\bin|slug", f"{found.units:~}") else constant.magnitude
            return f" If you typed {typed:g}, write {name}, which has its unit."
    return ""


def needs_unit(unit: str) -> str:
    return f'This number has no unit. Give it the one you worked in, as in Q_(1.23, "{unit}").'


def units_like(unit: str, others: Iterable[str]) -> list[str]:
    """Those of ``others`` that measure the same thing as ``unit``."""
    return [other for other in others if Q_(1, other).is_compatible_with(Q_(1, unit))]


def read_table(answer: Any, keys: Iterable[str]) -> dict[str, Any]:
    """An answer as a dict with the keys asked for. An entry that is not there is None."""
    keys = list(keys)
    form = "This part needs a dict: {" + ", ".join(f'"{key}": ...' for key in keys) + "}."
    match answer:
        case [list() | dict() as inner]:
            return read_table(inner, keys)
        case [list() | dict() as numbers, str(unit)]:
            table = read_table(numbers, keys)
            return {key: None if x is None else [x, unit] for key, x in table.items()}
        case [[str(), _, *_], *_] as rows if all(isinstance(row, list) and row for row in rows):
            entries = [(str(row[0]), _alone(row[1:])) for row in cast(list[Any], rows)]
        case list() if len(answer) == len(keys):
            entries = list(zip(keys, answer, strict=True))
        case dict():
            entries = list(answer.items())
        case _:
            raise FormError(f"{_what_it_is(answer)} {form}")
    found = [entry for key, value in entries if (entry := _entry(key, value, keys))]
    if len(dict(found)) < len(found):
        raise FormError(f"One entry is there twice, spelled in two ways. {form}")
    if entries and not found:
        raise FormError(f"None of these keys is one that was asked for. {form}")
    return dict.fromkeys(keys) | dict(found)


def _entry(typed: str, value: Any, keys: Sequence[str]) -> tuple[str, Any] | None:
    """The key that is meant, as by "Q_AB" or "pipe a-b", and its value. A flow in BA is negated."""
    known = {_loosely(key): key for key in keys}
    prefix = r"^(?:[A-Za-z]{1,2}_|(?i:pipe|flow|node)[ _]|Q(?=[A-Z]))"
    for name in (typed, re.sub(r"[-–>→,]", "", re.sub(prefix, "", typed))):
        if _loosely(name) in known:
            return known[_loosely(name)], value
    if len(name := _loosely(name)) == 2 and name[::-1] in known:
        with suppress(FormError):
            if (flow := read_quantity(value)).check("[volumetric_flow_rate]"):
                return known[name[::-1]], -flow
    return None


def read_choice(answer: object, options: Sequence[str]) -> int:
    """The position of the option chosen: by its letter, its text, or words that it alone has."""
    letters, answer = LETTERS[: len(options)], _alone(answer)
    text = str(answer) if isinstance(answer, str | float | Formula) else ""
    fitting, letter = _options_like(text, options), _LETTER.fullmatch(text.strip())
    if letter and letter[1].upper() in letters and not (letter[2] and text in options):
        position, rest = letters.index(letter[1].upper()), letter[2] or ""
        hedged = re.search(rf"\b[{letters}]\b|(?i:^\W*(or|and)\b|^[{letters}]\W*$)", rest)
        described = _options_like(rest, options)
        fitting = [position] if position in described or not (described or hedged) else []
    if len(fitting) == 1:
        return fitting[0]
    raise FormError(f'This part needs one letter in quotes, from "A" to "{letters[-1]}".')


def _options_like(text: str, options: Sequence[str]) -> list[int]:
    """The options that say just this, or else those that have all its words and negate none."""
    if same := [n for n, option in enumerate(options) if _meaning(option) == _meaning(text)]:
        return same
    words = _words(text)
    if not any(len(word) > 3 and word.isalpha() for word in words):
        return []
    negations = {"no", "not", "non", "never", "neither", "cannot"} - words
    return [n for n, x in enumerate(map(_words, options)) if words <= x and not x & negations]


def _meaning(text: str) -> str:
    """A number's value, a formula's signs, or loosely the words."""
    with suppress(SyntaxError, ValueError, RecursionError):
        formula = Formula.parse(text)
        if not formula.symbols and (value := formula.value()) is not None:
            return f"{value:.3g}"
        return _loosely(re.sub(r"(?<!\*)\*(?!\*)", "", in_python(text, {})))
    return _loosely(text)


def _words(text: str) -> set[str]:
    words = set(re.findall(r"\w+", text.casefold())) - {"a", "an", "the", "it", "is"}
    return {word.removesuffix("s") if len(word) > 4 else word for word in words}


def is_blank(answer: object) -> bool:
    """Whether nothing has been entered, as in a table whose entries are all still dots."""
    if isinstance(answer, dict):
        return all(value is None for value in answer.values())
    return answer is None or (isinstance(answer, str) and not answer.strip())


def shown(answer: object) -> str:
    """An answer as a short line of plain text."""
    if isinstance(answer, dict):
        return "; ".join(f"{key}: {shown(value)}" for key, value in answer.items())[:1000]
    if isinstance(answer, Quantity):
        text = format_quantity(answer, 5)
    elif isinstance(answer, float):
        text = f"{answer:.5g}"
    elif isinstance(answer, list):
        text = f"[{', '.join(map(shown, answer[:10]))}]"
    else:
        text = answer.shown if isinstance(answer, Unreadable) else str(answer)
    return "" if answer is None else text[:_LONGEST_SHOWN]


def shown_in(answer: object, unit: str) -> str:
    """An answer as it was entered and, where that is another unit, in the part's own.

    >>> shown_in(Q_(0.002, "L/(mm**2*s)"), "m/s")
    '0.002 L/(mm²·s) = 2 m/s'
    """
    try:
        read, quantity = read_number(answer, unit), read_quantity(answer)
    except FormError:
        return shown(answer)
    text = shown(answer if isinstance(answer, str) and "," not in answer else quantity)
    same = read.bare or quantity.units == Q_(1, unit).units
    return text if same else f"{text} = {shown(Q_(read.value / si_factor(unit), unit))}"


def _what_it_is(answer: object) -> str:
    if isinstance(answer, Unreadable):
        return answer.reason
    kinds = {list: "a list", dict: "a dict", str: "text", float: "one number", Q_: "one value"}
    return f"This is {kinds.get(type(answer), 'a formula with symbols still in it')}."


def _loosely(text: str) -> str:
    return re.sub(r"[\s_$]", "", text).casefold().rstrip(".")

"""Read an answer as the kind of thing that a part asks for. No key is needed, or looked at."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase as LETTERS
from typing import Any

from pipeflow_nb.formula.plain import Unreadable
from pipeflow_nb.problem.arithmetic import in_si, si_factor
from pipeflow_nb.units import (
    Q_,
    Quantity,
    UnitError,
    as_quantity,
    describe_dimension,
    format_quantity,
    water_column,
)

_LONGEST_SHOWN = 200


class FormError(ValueError):
    """An answer is not of the kind asked for. The message says what to enter."""


class WrongDimension(FormError):
    """An answer is a quantity, but of something else."""

    def __init__(self, message: str, quantity: Quantity | None = None) -> None:
        super().__init__(message)
        self.quantity = quantity


@dataclass(frozen=True)
class NumericAnswer:
    """A numeric answer in SI. ``bare`` says that it needed a unit and had none."""

    value: float
    bare: bool = False


def read_number(answer: object, unit: str) -> NumericAnswer:
    """An answer as a number of the same dimension as ``unit``."""
    wanted = Q_(1, unit)
    if not isinstance(answer, str | float | int | Quantity):
        example = "a plain number" if wanted.dimensionless else f'like Q_(1.23, "{unit}")'
        raise FormError(f"{_what_it_is(answer)} This part needs one value, {example}.")
    try:
        quantity = as_quantity(answer)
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


def needs_unit(unit: str) -> str:
    return f'This number has no unit. Give it the one you worked in, as in Q_(1.23, "{unit}").'


def units_like(unit: str, others: Iterable[str]) -> list[str]:
    """Those of ``others`` that measure the same thing as ``unit``."""
    return [other for other in others if Q_(1, other).is_compatible_with(Q_(1, unit))]


def read_table(answer: object, keys: Iterable[str]) -> dict[str, Any]:
    """An answer as a dict with the keys asked for. An entry that is not there is None."""
    keys = list(keys)
    form = "This part needs a dict: {" + ", ".join(f'"{key}": ...' for key in keys) + "}."
    if not isinstance(answer, dict):
        raise FormError(f"{_what_it_is(answer)} {form}")
    entered = {_loosely(key): value for key, value in answer.items()}
    if len(entered) < len(answer):
        raise FormError(f"One entry is there twice, spelled in two ways. {form}")
    if answer and not entered.keys() & set(map(_loosely, keys)):
        raise FormError(f"None of these keys is one that was asked for. {form}")
    return {key: entered.get(_loosely(key)) for key in keys}


def read_choice(answer: object, options: Sequence[str]) -> int:
    """The position of the option chosen, by its letter or its text."""
    letters = LETTERS[: len(options)]
    if isinstance(answer, str):
        letter = re.fullmatch(r"\s*(?:option\s+)?\(?([a-z])[).]?\s*", answer, re.IGNORECASE)
        if letter and letter[1].upper() in letters:
            return letters.index(letter[1].upper())
        for position, text in enumerate(options):
            if _loosely(answer) == _loosely(text):
                return position
    raise FormError(f'This part needs one letter in quotes, from "A" to "{letters[-1]}".')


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
    text = shown(answer)
    try:
        read = read_number(answer, unit)
    except FormError:
        return text
    same = read.bare or as_quantity(answer).units == Q_(1, unit).units
    return text if same else f"{text} = {shown(Q_(read.value / si_factor(unit), unit))}"


def _what_it_is(answer: object) -> str:
    if isinstance(answer, Unreadable):
        return answer.reason
    kinds = {list: "a list", dict: "a dict", str: "text", float: "one number", Q_: "one value"}
    return f"This is {kinds.get(type(answer), 'a formula with symbols still in it')}."


def _loosely(text: str) -> str:
    return re.sub(r"[\s_$]", "", text).casefold().rstrip(".")

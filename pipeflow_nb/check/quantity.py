"""Compare a quantity with the expected one, in any units."""

import math
from typing import Any

import numpy as np
import pint

from pipeflow_nb.check.verdict import Verdict
from pipeflow_nb.units import Quantity, UnitError, as_quantity, format_quantity, water_column
from pipeflow_nb.units.dimensions import kind
from pipeflow_nb.units.registry import OFFSET_SCALES

_ROUNDING = 1e-12  # what a conversion of units may cost, so that rel=0 means "equal"
_MOST_VALUES = 1000  # in a list; NumPy arrays may be as long as the expected one


def same_quantity(answer: Any, expected: Any, rel: float = 0.02) -> Verdict:
    """Whether ``answer`` is within ``rel`` of ``expected``. Each is a quantity, a number or text.

    The tolerance is relative only, so zero never passes for a tiny value, and an expected zero
    needs zero. No answer makes this raise. A faulty ``expected`` or ``rel`` does, because that is
    the author's mistake and must not be marked as the student's.

    >>> same_quantity("97 cP", "0.097 N.s/m2")
    ✓ 97 cP is right.
    >>> same_quantity("0.97 stokes", "0.097 Pa s").correct
    False
    >>> same_quantity("16 kPa", "1600 Pa")
    ✗ 16 kPa is too high, by a factor of about 10. Check your unit conversions.
    """
    if not 0 <= rel < math.inf:
        raise ValueError(f"rel must be zero or a positive fraction, such as 0.02, not {rel}.")
    target = as_quantity(expected)
    if not np.all(np.isfinite(target.magnitude)):
        raise UnitError("The expected value is not a finite number.")
    if answer is None or answer is Ellipsis:
        return Verdict(False, "There is no answer yet.")
    try:
        if isinstance(answer, list | tuple) and not _is_short_list(answer, target):
            return _wrong_count(target)
        with np.errstate(all="ignore"):
            return _compare(as_quantity(answer), target, rel)
    except UnitError as error:
        return Verdict(False, f"Your answer could not be read. {error}")
    except Exception:  # an answer is any object at all, and its own methods may raise anything
        return Verdict(False, "Your answer could not be read. Give a number and its unit.")


def _is_short_list(answer: Any, target: Quantity) -> bool:
    shape = np.shape(target.magnitude) or (1,)
    if len(answer) != shape[0]:
        return False
    return len(answer) <= _MOST_VALUES or isinstance(answer[0], float | int)


def _wrong_count(target: Quantity) -> Verdict:
    if np.ndim(target.magnitude) == 0:
        return Verdict(False, 'Give one value, not a list. Write it with its unit, as in "2 m/s".')
    count = " by ".join(str(length) for length in np.shape(target.magnitude))
    return Verdict(False, f"Give a list of {count} values.")


def _compare(given: Quantity, target: Quantity, rel: float) -> Verdict:
    if np.ndim(target.magnitude) == 0 and np.shape(given.magnitude) == (1,):
        given = given[0]  # as a root finder returns it
    if np.shape(given.magnitude) != np.shape(target.magnitude):
        return _wrong_count(target)
    if not np.all(np.isfinite(given.magnitude)):
        return Verdict(
            False,
            "Your answer is not a finite number. "
            "Look for a division by zero, or the root or logarithm of something negative.",
        )
    shown = format_quantity(given)
    bare = not dict(given.unit_items())
    offset = any(dict(target.unit_items()) == {scale: 1} for scale in OFFSET_SCALES)
    if bare and not np.any(given.magnitude) and not target.check("[temperature]"):
        given = Quantity(given.magnitude, target.units)  # zero is zero in any unit
    if given.check("[length]") or target.check("[length]"):  # "5 m of water" for a head of 5 m
        given, target = _as_height(given), _as_height(target)
    wanted, unit = kind(target.dimensionality)
    got = kind(given.dimensionality)[0]
    if got != wanted:
        if bare:
            return Verdict(False, f"{shown} has no unit. The answer is {wanted}: use {unit}, say.")
        message = f"{shown} has the wrong dimension: it is {got}, and the answer is {wanted}."
        if "pound" in dict(given.unit_items()):
            message += " For pounds of force, write lbf."
        return Verdict(False, message)
    try:
        value, right = _in_units(given, target), target.magnitude
    except pint.DimensionalityError:
        return Verdict(False, "A temperature and a difference of temperatures are not the same.")
    # The zero of a temperature scale is arbitrary, so the tolerance does not shrink to nothing.
    size = np.maximum(np.abs(right), 10) if offset else np.abs(right)
    close = np.abs(value - right) <= (rel + _ROUNDING) * size
    if np.all(close):
        return Verdict(True, f"{shown} is right.")
    if np.ndim(right):
        first = int(np.argmin(close))
        how = _how_wrong(value.flat[first], right.flat[first], rel, offset)
        return Verdict(False, f"Value {first + 1} of {right.size} {how}")
    if bare and abs(given.magnitude - right) <= rel * size:
        return Verdict(False, f"{shown} has no unit. Add the unit that you worked in.")
    return Verdict(False, f"{shown} {_how_wrong(value, right, rel, offset)}")


def _as_height(quantity: Quantity) -> Quantity:
    height = water_column(quantity)
    return quantity if height is None else height


def _in_units(given: Quantity, target: Quantity) -> Any:
    if given.dimensionality == target.dimensionality:
        return given.m_as(target.units)
    # Fractional powers that differ only by rounding, which pint would call another dimension.
    return given.to_base_units().magnitude / Quantity(1, target.units).to_base_units().magnitude


def _how_wrong(value: float, right: float, rel: float, offset: bool) -> str:
    direction = "high" if value > right else "low"
    if offset or right == 0 or value == 0:
        return f"is too {direction}."
    ratio = value / right
    if ratio < 0:
        also = "" if abs(ratio + 1) <= rel + _ROUNDING else ", and its size is wrong too"
        return f"has the wrong sign{also}."
    if right < 0:
        direction = "large in size" if ratio > 1 else "small in size"
    if 0 < ratio < math.inf:
        tens = round(math.log10(ratio))
        if 0 < abs(tens) <= 12 and abs(ratio / 10.0**tens - 1) <= rel + _ROUNDING:
            factor = format_quantity(10.0 ** abs(tens)).removeprefix("1 × ")
            return (
                f"is too {direction}, by a factor of about {factor}. Check your unit conversions."
            )
    return f"is too {direction}."

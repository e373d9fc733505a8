"""Turn the arguments of a formula into checked SI numbers, and warn when it is out of range."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from types import FrameType
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from pipeflow_nb.units import Q_, Quantity, UnitError, as_quantity, g

Value: TypeAlias = Quantity | str | ArrayLike  # a quantity, text, or plain SI numbers
Numbers: TypeAlias = Any  # a float, or an array of floats if an argument was an array
Sign = Literal["positive", "not negative", "any"]
T = TypeVar("T")

GRAVITY: float = g.m_as("m/s**2")

_KINDS = {
    "": "a plain number",
    "m": "a length",
    "m**2": "an area",
    "s": "a time",
    "K": "a temperature",
    "N": "a force",
    "N*m": "a torque",
    "Pa": "a pressure or stress",
    "Pa/m": "a pressure gradient",
    "Pa*s": "a dynamic viscosity",
    "m**2/s": "a kinematic viscosity",
    "m/s": "a velocity",
    "1/s": "a rate",
    "m**3/s": "a discharge",
    "kg/m**3": "a density",
    "m**0.5/s": "a Chezy coefficient",
}


class RangeWarning(UserWarning):
    """A formula was used where it does not hold, so its result should not be trusted."""


def si(name: str, value: Value, unit: str, sign: Sign = "positive") -> Numbers:
    """The argument called ``name`` as floats in ``unit``, or a ValueError that names it."""
    numbers = _magnitude(name, value, unit)
    if not np.isfinite(numbers).all():
        raise ValueError(f"{name} must be finite, but it holds a blank, NaN or infinity.")
    if sign != "any" and (numbers <= 0 if sign == "positive" else numbers < 0).any():
        rule = "be positive" if sign == "positive" else "not be negative"
        raise ValueError(f"{name} must {rule}, but it is {np.min(numbers):g} {unit}".strip() + ".")
    return numbers


def single(name: str, value: Value, unit: str, sign: Sign = "positive") -> float:
    """Like `si`, where an array makes no sense."""
    numbers = si(name, value, unit, sign)
    if np.ndim(numbers):
        raise ValueError(f"{name} must be one value, not an array.")
    return float(numbers)


def radians_per_second(name: str, value: Value) -> Numbers:
    """A speed of rotation. Plain numbers are rad/s, and one hertz is one revolution a second."""
    value = _unpacked(value)
    if isinstance(value, list | tuple):
        return np.array([radians_per_second(name, item) for item in value])
    if _is_plain(value):
        return si(name, value, "1/s", "not negative")
    speed = _read(name, value)
    if not speed.is_compatible_with("1/s"):
        raise UnitError(f"{name} must be a speed of rotation (rpm or rad/s), not {speed.units}.")
    rate = si(name, speed, "1/s", "not negative")
    if "radian" in dict(speed.to_base_units().unit_items()):
        return rate
    if any(unit.endswith("hertz") for unit, _ in speed.unit_items()):
        return 2 * np.pi * rate
    raise UnitError(
        f"{name} is in {speed.units}, which could count radians or revolutions. "
        "Give it in rad/s, rpm or Hz."
    )


def quantity(numbers: Numbers, unit: str) -> Quantity:
    """A result with its unit."""
    return Q_(plain(numbers), unit)


def plain(numbers: Numbers) -> Numbers:
    """A built-in float, unless the result is an array."""
    return float(numbers) if np.ndim(numbers) == 0 else numbers


def require(holds: Numbers, message: str) -> None:
    """Raise unless every element holds."""
    if not np.asarray(holds).all():
        raise ValueError(message)


def choose(name: str, key: str, options: Mapping[str, T]) -> T:
    """Look up a named option, whatever its capitals."""
    for option, found in options.items():
        if isinstance(key, str) and option.lower() == key.strip().lower():
            return found
    raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {key!r}.")


def warn(message: str) -> None:
    """Give a RangeWarning that points at the reader's own line of code."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("pipeflow_nb.flow"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RangeWarning, stacklevel=level)


def warn_where(outside: Numbers, values: Numbers, symbol: str, holds: str) -> None:
    """Warn if any element is outside the range that ``holds`` puts into words."""
    outside, values = np.broadcast_arrays(outside, values)
    if outside.any():
        low, high = (
            f"{x:,.0f}" if 100 <= x < 1e10 else f"{x:.3g}"
            for x in (values[outside].min(), values[outside].max())
        )
        here = f"is {low}" if low == high else f"runs from {low} to {high}"
        warn(f"{holds}; here {symbol} {here}.")


def _unpacked(value: Value) -> Value:
    """A pandas column as an array; and an array of text or quantities as a list, to read each."""
    if hasattr(value, "to_numpy") and not hasattr(value, "units"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray) and value.dtype.kind in "OU":
        return value.tolist()
    return value


def _is_plain(value: object) -> bool:
    return isinstance(value, int | float | np.number | np.ndarray | range)


def _read(name: str, value: Value) -> Quantity:
    if value is None or value is ...:
        raise ValueError(f"{name} needs a value.")
    try:
        return as_quantity(value)
    except UnitError as error:
        raise UnitError(f"{name}: {error}") from None


def _magnitude(name: str, value: Value, unit: str) -> Numbers:
    value = _unpacked(value)
    if isinstance(value, list | tuple):
        rows = [_magnitude(name, item, unit) for item in value]
        require(len(set(map(np.shape, rows))) <= 1, f"{name} must have rows of equal length.")
        return np.array(rows, dtype=float)
    if not _is_plain(value):
        read = _read(name, value)
        if read.is_compatible_with(unit or "dimensionless"):
            value = read.m_as(unit or "dimensionless")
        elif not isinstance(value, str) and not hasattr(value, "units") and read.unitless:
            value = read.magnitude  # a number of another type, such as SymPy's
        else:
            wanted = _KINDS.get(unit, "a quantity") + (f" (such as {unit})" if unit else "")
            got = "has no unit" if read.unitless else f"is in {read.units}"
            raise UnitError(f"{name} must be {wanted}, but it {got}.")
    numbers = np.asarray(value)
    if numbers.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be a real number, not {value!r}.")
    return numbers.astype(float)[()]

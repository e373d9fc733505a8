"""Make a quantity of the course's registry from whatever stands for one."""

import math
import sys
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pint

from pipeflow_nb.units.definitions import COLUMN_LENGTHS
from pipeflow_nb.units.errors import UnitError, quoted
from pipeflow_nb.units.grammar import checked_powers
from pipeflow_nb.units.registry import Quantity, from_powers, read, ureg
from pipeflow_nb.units.words import SYMBOLS

_MOST_ITEMS = 1_000_000


def as_quantity(value: Any) -> Quantity:
    """Read text, a number, an array, any pint registry's quantity or SymPy's units.

    A bare number is dimensionless. Anything else raises UnitError, which names the cause.

    >>> as_quantity("2.5 litres per second")
    <Quantity(2.5, 'liter / second')>
    """
    if isinstance(value, str):
        quantity = ureg.parse_expression(str(value))
        if not read(str(value))[2]:
            raise UnitError(f"{quoted(value)} has no number. Give a number and then its unit.")
        return quantity
    if isinstance(value, pint.Quantity):
        return _from_pint(value)
    if isinstance(value, pint.Unit):
        raise UnitError("This is a unit with no number. Multiply it by the value.")
    if _is_sympy(value):
        from pipeflow_nb.units.from_sympy import from_sympy

        return from_sympy(value)
    if hasattr(value, "dtype") and hasattr(value, "isna") and value.dtype.kind == "O":
        value = list(value.fillna(math.nan))  # a pandas column of text or of quantities
    if isinstance(value, list | tuple) and any(
        isinstance(item, str | pint.Quantity) for item in value[:_MOST_ITEMS]
    ):
        return _from_items(value)
    return Quantity(_magnitude(value))


def water_column(quantity: Quantity) -> Quantity | None:
    """The height of a head that is written as a column of water, or None for any other quantity.

    >>> water_column(as_quantity("5 ft of water"))
    <Quantity(5.0, 'foot')>
    """
    for length in COLUMN_LENGTHS:
        if dict(quantity.unit_items()) == {f"{length}_H2O": 1}:
            return from_powers(quantity.magnitude, {length: 1})
    return None


def _is_sympy(value: Any) -> bool:
    sympy = sys.modules.get("sympy")  # nothing is SymPy's unless SymPy has been imported
    return sympy is not None and isinstance(value, sympy.Basic)


def _from_pint(quantity: Any) -> Quantity:
    powers = checked_powers(dict(quantity.unit_items()))
    magnitude = _magnitude(quantity.magnitude)
    if isinstance(quantity, Quantity):
        same = magnitude is quantity.magnitude
        return quantity if same else Quantity(magnitude, quantity.units)
    result: Any = from_powers(magnitude, {n: p for n, p in powers.items() if n in SYMBOLS})
    for name, power in powers.items():
        if name not in SYMBOLS:  # the other registry says what its own unit is
            root = type(quantity)(1, name).to_root_units()
            bases = checked_powers({base: p for base, p in root.unit_items() if base != "count"})
            if not bases.keys() <= SYMBOLS.keys():
                raise UnitError(f"{quoted(name)} is not a unit of anything in this course.")
            result = result * from_powers(float(root.magnitude), bases) ** power
    return result


def _from_items(items: Any) -> Quantity:
    if any(isinstance(item, list | tuple) for item in items):
        raise UnitError("A list of quantities must not hold other lists.")
    quantities = [as_quantity(item) for item in items]
    units = quantities[0].units
    try:
        return Quantity(np.array([each.m_as(units) for each in quantities], dtype=float), units)
    except (pint.DimensionalityError, ValueError):
        raise UnitError("The items of the list are not all of one kind.") from None


def _magnitude(value: Any) -> Any:
    """A float, or an array of real numbers."""
    if isinstance(value, float):
        return value
    if value is None or value is Ellipsis:
        raise UnitError("There is no value. Give a number and its unit.")
    if isinstance(value, bool | np.bool_):
        raise UnitError(f"{value} is a truth value, not a number.")
    if isinstance(value, complex | np.complexfloating):
        raise UnitError("This is a complex number. Look for the root of something negative.")
    if _is_sympy(value):
        number = as_quantity(value)
        if not number.dimensionless:
            raise UnitError("This mixes SymPy's units with pint's. Use one or the other.")
        return number.m_as("")
    if isinstance(value, Real | Decimal) or hasattr(type(value), "_mpf_"):
        return _float(value)
    if isinstance(value, list | tuple):
        return _array(_bounded(value))
    if hasattr(type(value), "__array__"):
        return _array(value)
    what = "a function" if callable(value) else f"of type {quoted(type(value).__name__)}"
    raise UnitError(f"This is {what}, not a number or a quantity.")


def _float(value: Any) -> float:
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if math.isinf(number):
        raise UnitError("The number is too large to work with.")
    return number


def _bounded(items: Any) -> Any:
    """The same list, unless it is too long or too deep, as one that holds itself is."""
    level, seen = [items], 0
    for _ in range(8):
        seen += sum(len(each) for each in level)
        if seen > _MOST_ITEMS:
            break
        level = [item for each in level for item in each if isinstance(item, list | tuple)]
        if not level:
            return items
    raise UnitError("The list is too long or too deeply nested. Use a NumPy array.")


def _array(value: Any) -> Any:
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and all(isinstance(item, Real) for item in array.flat):
            array = array.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise UnitError("The items do not make an array of real numbers.") from None
    if array.dtype.kind not in "fiu":
        raise UnitError("The array holds something other than real numbers.")
    return float(array) if array.ndim == 0 else array.astype(float, copy=False)


ureg.read_foreign = as_quantity

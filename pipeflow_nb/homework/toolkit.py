"""The few functions that working needs, for quantities and for SymPy expressions alike."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb.problem import arithmetic
from pipeflow_nb.tutor.algebra_form import meant_name
from pipeflow_nb.units import Q_, Quantity, UnitError, as_quantity, g, rho_water
from pipeflow_nb.units.reducing import ReducingQuantity

__all__ = ["Q_", "colebrook", "cos", "exp", "g", "log", "log10", "pi", "rho_water", "sin", "sqrt"]

pi = np.pi
symbols_in_hand: dict[str, Any] = {}  # those of the problem that was fetched last

# The functions that can keep a unit, by the names that math and SymPy give them.
_WITH_UNITS: dict[str, Callable[..., Any]] = {
    "sqrt": lambda x: x**0.5,
    "cbrt": lambda x: x ** (1 / 3),
    "root": lambda x, n: x ** (1 / n),
    **{"pow": pow, "Pow": pow, "fabs": abs, "Abs": abs, "Max": max, "Min": min},
    **{"hypot": np.hypot, "atan2": np.arctan2, "floor": np.floor, "ceil": np.ceil},
    **dict.fromkeys(("N", "simplify"), lambda x, *_: x),
}
# The functions of math and NumPy that SymPy has for symbols.
_WITH_SYMBOLS: dict[str, Callable[..., Any]] = {
    **{name: getattr(sp, name) for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "tan")},
    **{"log10": lambda x: sp.log(x, 10), "pow": pow, "fabs": abs},
}
_MAKING_SYMBOLS = ("Symbol", "symbols", "sympify", "parse_expr")
LENIENT_NAMES = {"radians", *_WITH_UNITS, *_WITH_SYMBOLS, *_MAKING_SYMBOLS}
_NAME_OF = {
    id(getattr(library, name)): name
    for library in (math, np, sp)
    for name in LENIENT_NAMES
    if hasattr(library, name)
}


def lenient(function: Any) -> Any:
    """A function of math, NumPy or SymPy, made to take quantities and symbols. Others stay as is.

    >>> lenient(math.sqrt)(ReducingQuantity(9, "m^2/s^2"))
    3 m/s
    """
    name = _NAME_OF.get(id(function))
    return partial(_call, function, name) if name else function


def _call(function: Any, name: str, /, *args: Any, **options: Any) -> Any:
    if name in _MAKING_SYMBOLS:
        return _in_symbols_at_hand(function(*args, **options))
    values = [_as_quantity(arg) for arg in args]
    quantities = [x for x in values if isinstance(x, Quantity)]
    if function is math.radians and quantities and quantities[0]._units:
        return quantities[0].m_as("rad")  # math would take its radians for degrees
    if name in _WITH_UNITS and not options and not all(x.dimensionless for x in quantities):
        return _WITH_UNITS[name](*values)
    exact = [x for x in values if isinstance(x, sp.Basic)]
    beyond_it = exact if isinstance(function, np.ufunc) else any(x.free_symbols for x in exact)
    if name in _WITH_SYMBOLS and beyond_it:
        return _WITH_SYMBOLS[name](*values, **options)
    return function(*args, **options)


def _as_quantity(value: Any) -> Any:
    """A SymPy result that has units, as a quantity. Anything else is returned as it is."""
    if isinstance(value, sp.Expr):
        with suppress(UnitError):
            if (quantity := ReducingQuantity(value))._units:
                return quantity
    return value


def _in_symbols_at_hand(made: Any) -> Any:
    """To SymPy a second r with other assumptions is unrelated, so use the problem's own r."""
    if isinstance(made, list | tuple):
        return type(made)(map(_in_symbols_at_hand, made))
    known = {name: each for name, each in symbols_in_hand.items() if isinstance(each, sp.Symbol)}
    if not (known and isinstance(made, sp.Basic)):
        return made
    return made.xreplace({x: known.get(meant_name(x.name, known), x) for x in made.free_symbols})


def _either(name: str) -> Callable[[Any], Any]:
    return lambda x: _call(getattr(np, name), name, x)


sqrt, exp, ln, log10, sin, cos = map(_either, ("sqrt", "exp", "log", "log10", "sin", "cos"))


def log(x: Any, base: Any = None) -> Any:
    """The natural logarithm, unless a base is given."""
    if base is None:
        return ln(x)
    return sp.log(x, base) if isinstance(x, sp.Basic) else ln(x) / ln(base)


def colebrook(reynolds: Any, relative_roughness: Any) -> Any:
    """The Darcy factor from the Colebrook equation, as the Moody chart would give it.

    >>> round(colebrook(1e5, 0).magnitude, 4)
    0.018
    """
    numbers = (as_quantity(value).m_as("") for value in (reynolds, relative_roughness))
    return Q_(arithmetic.colebrook(*numbers), "")

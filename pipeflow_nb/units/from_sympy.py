"""Read a SymPy number, with or without SymPy's units.

The tree is walked in floating point, since SymPy's own evaluation can take without limit.
"""

import math
import operator
from collections.abc import Iterator
from functools import reduce
from typing import Any

import pint
import sympy

from pipeflow_nb.units.errors import UnitError, quoted
from pipeflow_nb.units.grammar import checked_powers
from pipeflow_nb.units.registry import Quantity, from_powers
from pipeflow_nb.units.words import exact_spelling

_MOST_NODES = 200
_FUNCTIONS = {"Abs": abs} | {
    name: getattr(math, name)
    for name in ("exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
}
_BASES = {"mass": "gram", "length": "meter", "time": "second", "temperature": "kelvin"}


def from_sympy(expression: Any) -> Quantity:
    """The value of an expression that holds only numbers and units."""
    try:
        return _value(expression, iter(range(_MOST_NODES)))
    except UnitError:
        raise
    except pint.DimensionalityError:
        raise UnitError("The expression combines units that do not fit together.") from None
    except OverflowError:
        raise UnitError("The number is too large to work with.") from None
    except (ArithmeticError, TypeError, ValueError):
        raise UnitError("The expression has no real value.") from None


def _value(node: Any, budget: Iterator[int]) -> Quantity:
    if next(budget, None) is None:
        raise UnitError("The expression is too long. Work it out to one number.")
    if type(node).__module__.startswith("sympy.physics.units"):
        return _unit(node)
    if isinstance(node, sympy.Symbol):
        raise UnitError(f"This still holds the symbol {quoted(node.name)}. Put in its value.")
    if node.is_Rational:
        return Quantity(node.p / node.q)
    if node.is_Atom:
        return Quantity(float(node))
    name = type(node).__name__
    if not (node.is_Add or node.is_Mul or node.is_Pow or name in _FUNCTIONS):
        raise UnitError(f"This is a SymPy {quoted(name)}, not a number or a quantity.")
    first, *rest = (_value(arg, budget) for arg in node.args)
    if node.is_Add or node.is_Mul:
        return reduce(operator.add if node.is_Add else operator.mul, rest, first)
    if node.is_Pow:
        exponent = rest[0].m_as("")
        powers = {unit: power * exponent for unit, power in first.unit_items() if exponent}
        return from_powers(math.pow(first.magnitude, exponent), checked_powers(powers))
    return Quantity(_FUNCTIONS[name](*(each.m_as("") for each in (first, *rest))))


def _unit(node: Any) -> Quantity:
    from sympy.physics.units import prefixes
    from sympy.physics.units.systems.si import dimsys_SI

    if isinstance(node, prefixes.Prefix):
        return Quantity(float(node.scale_factor))
    name = str(node.name)
    if powers := exact_spelling(name):
        return from_powers(1.0, powers)
    if isinstance(node, sympy.physics.units.Quantity):
        bases = dimsys_SI.get_dimensional_dependencies(node.dimension)
        if all(str(base.name) in _BASES for base in bases) and node.scale_factor.is_number:
            # SymPy's scale factors count mass in grams.
            powers = {_BASES[str(base.name)]: float(power) for base, power in bases.items()}
            return from_powers(float(node.scale_factor), powers)
    raise UnitError(f"{quoted(name)} is not a unit of anything in this course.")

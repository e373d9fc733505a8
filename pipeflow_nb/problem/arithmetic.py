"""The formulas of numeric problems: Python arithmetic on named values, worked in SI floats.

Formulas come from a problem's author. A student's text never reaches this module.
"""

import ast
import math
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType
from typing import Any

from pipeflow_nb.units import Q_, Quantity, g, rho_water

_SYNTAX = (
    *(ast.Expression, ast.Name, ast.Load, ast.Constant, ast.Call),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.UnaryOp, ast.USub),
    *(ast.Compare, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.BoolOp, ast.And, ast.Or),
)


def in_si(quantity: Quantity) -> float:
    """A quantity's magnitude in SI units, with angles in radians."""
    return float(quantity.to_base_units().magnitude)


@cache
def si_value(text: str) -> float:
    """The SI magnitude of a quantity such as ``"0.97 poise"``."""
    return in_si(Q_(text))


@cache
def si_factor(unit: str) -> float:
    """The SI magnitude of one unit."""
    return in_si(Q_(1.0, unit))


def colebrook(reynolds: float, relative_roughness: float) -> float:
    """The Darcy factor that satisfies the Colebrook equation."""
    from fluids.friction import Clamond
    from fluids.numerics import brenth

    if not (0 < reynolds < 10 and 0 <= relative_roughness < 1):
        return float(Clamond(reynolds, relative_roughness))

    # Too low for Clamond's method, and fluids.Colebrook needs SciPy. Here x is 1/sqrt(f).
    def residual(x: float) -> float:
        return 10 ** (-x / 2) - relative_roughness / 3.7 - 2.51 * x / reynolds

    return float(brenth(residual, 0, reynolds, xtol=1e-14 * reynolds)) ** -2


BUILT_IN: dict[str, Any] = {
    **{name: getattr(math, name) for name in ("pi", "sqrt", "exp", "log", "log10", "sin", "cos")},
    **{"abs": abs, "min": min, "max": max, "colebrook": colebrook, "Q_": si_value},
    **{"g": in_si(g), "rho_water": in_si(rho_water)},
}
_GLOBALS = {"__builtins__": {}, **BUILT_IN}


@cache
def parse(formula: str) -> ast.Expression:
    """A formula's syntax tree. Anything but arithmetic and comparison is a ValueError."""
    try:
        tree = ast.parse(formula.strip(), mode="eval")
    except SyntaxError as error:
        raise ValueError(f"{formula!r} is not a formula: {error.msg}") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.BitXor):
            raise ValueError(f"{formula!r} has a ^; write a power as **")
        if not isinstance(node, _SYNTAX):
            raise ValueError(f"{formula!r} holds more than arithmetic ({type(node).__name__})")
    return tree


@cache
def names_in(formula: str) -> frozenset[str]:
    """Every name that a formula reads, functions and constants too."""
    return frozenset(node.id for node in ast.walk(parse(formula)) if isinstance(node, ast.Name))


@cache
def _compiled(formula: str) -> CodeType:
    return compile(parse(formula), "<formula>", "eval")


def evaluate(formula: str, values: Mapping[str, Any]) -> Any:
    """Work a formula out. ``values`` may replace a built-in name.

    >>> evaluate("sqrt(2 * g * H)", {"H": 4.905})
    9.81
    """
    return eval(_compiled(formula), _GLOBALS, values)


def number(formula: str | Callable[[Any], Any], values: Mapping[str, Any]) -> float:
    """As :func:`evaluate`, but NaN where the formula, or a function, has no real value."""
    try:
        result = formula(values) if callable(formula) else evaluate(formula, values)
        return math.nan if isinstance(result, complex) else float(result)
    except (ArithmeticError, ValueError, TypeError):
        return math.nan

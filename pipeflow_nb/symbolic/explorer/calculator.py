"""Numbers from formulas, roots and integrals, with NumPy alone: a browser has no SciPy."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from fluids.numerics import brenth
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = Mapping[sp.Symbol, float]

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_MOST_CELLS = 4000


def calculator(formula: sp.Expr, variables: Sequence[Any], values: Values) -> Callable[..., Any]:
    """A formula as a function of arrays. Where it has no real value, it gives NaN."""
    others, compiled = _compiled(sp.S(formula), tuple(variables))
    numbers = [np.float64(values[symbol]) for symbol in others]

    def calculate(*arrays: Any) -> Any:
        arrays = tuple(np.asarray(each, float) for each in arrays)
        with np.errstate(all="ignore"):
            found = compiled(*arrays, *numbers)
            return found + np.zeros(np.broadcast(0.0, *arrays).shape)

    return calculate


@lru_cache(maxsize=1024)
def _compiled(formula: sp.Expr, variables: tuple[Any, ...]) -> tuple[list[sp.Symbol], Any]:
    # Every name is replaced, so that nothing that the user typed reaches Python's compiler.
    slots = {each: sp.Symbol(f"_{place}", real=True) for place, each in enumerate(variables)}
    huge = {each: sp.Float(each) for each in formula.atoms(sp.Integer) if abs(each) > 2**53}
    with sp.evaluate(False):
        formula = formula.xreplace(slots | huge)
        others = sorted(formula.free_symbols - set(slots.values()), key=str)
        slots |= {each: sp.Symbol(f"_p{place}", real=True) for place, each in enumerate(others)}
        formula = formula.xreplace({each: slots[each] for each in others})
    return others, sp.lambdify(list(slots.values()), formula, [np], docstring_limit=0)


def number(formula: sp.Expr, values: Mapping[Any, Any], digits: int = 30) -> float:
    """One value, worked to enough figures that terms may cancel. NaN if it is not real."""
    point = {
        symbol: sp.Integer(value) if symbol.is_integer else sp.Float(value, digits)
        for symbol, value in values.items()
    }
    try:
        found = complex(_summed(sp.S(formula).xreplace(point)).evalf(digits))
    except (TypeError, ValueError, ArithmeticError, mpmath.libmp.NoConvergence):
        return math.nan
    return found.real if abs(found.imag) <= 1e-12 * abs(found.real) else math.nan


def _summed(formula: sp.Expr) -> sp.Expr:
    """SymPy's own evaluation of a series first looks for a formula for it."""
    sums = {}
    for each in formula.atoms(sp.Sum):
        ((count, first, last),) = each.limits
        terms = (each.function.xreplace({count: sp.Integer(k)}) for k in range(first, last + 1))
        sums[each] = sum(term.evalf(15) for term in terms)
    return formula.xreplace(sums)


def find_root(function: Callable[[float], float], start: float, step: float) -> float | None:
    """A root near `start`, looked for in widening steps on both sides. None if there is none."""
    at_start = function(start)
    if at_start == 0:
        return start
    last = dict.fromkeys((1, -1), (start, at_start))
    for widening in range(40):
        for side in (1, -1):
            here = start + side * step * 4.0**widening
            value = function(here)
            if not math.isfinite(value):
                continue
            before, earlier = last[side]
            if value == 0 or np.sign(value) * np.sign(earlier) < 0:
                return here if value == 0 else root_between(function, before, here)
            last[side] = here, value
    return None


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two places at which the function has opposite signs."""
    close = 1e-16 * max(abs(low), abs(high))
    return float(brenth(lambda x: float(function(x)), low, high, xtol=close, maxiter=400))


def gauss_points(starts: Array, stops: Array) -> tuple[Array, Array]:
    """Points in each cell, along a new last axis, and the weights that integrate over it."""
    half = (stops - starts)[..., None] / 2
    return starts[..., None] + half * (1 + _POINTS), half * _WEIGHTS


def integrals(function: Callable[[Array], Any], starts: Array, stops: Array) -> Array:
    """The integral over each cell."""
    points, weights = gauss_points(starts, stops)
    return np.asarray((weights * function(points)).sum(axis=-1))


def running_total(function: Callable[[Array], Any], nodes: Array) -> Array:
    """The integral from the first node to each node."""
    return np.concatenate([[0.0], np.cumsum(integrals(function, nodes[:-1], nodes[1:]))])


def refined(function: Callable[[Array], Any], nodes: Array) -> Array | None:
    """More nodes wherever halving a cell changes its integral. None if that never settles."""
    starts, stops, added = nodes[:-1], nodes[1:], [nodes]
    whole = integrals(function, starts, stops)
    size = np.abs(whole).sum()
    for _ in range(36):
        middles = (starts + stops) / 2
        starts, stops = np.append(starts, middles), np.append(middles, stops)
        halves = integrals(function, starts, stops)
        change = np.abs(halves.reshape(2, -1).sum(axis=0) - whole)
        if not np.all(np.isfinite(change)) or len(starts) > _MOST_CELLS:
            return None
        rough = change > 1e-11 * size
        added.append(middles[rough])
        starts, stops, whole = (each[np.tile(rough, 2)] for each in (starts, stops, halves))
        if not rough.any():
            break
    return np.unique(np.concatenate(added)) if change.sum() <= 1e-6 * size else None

"""Evaluate a tree at many points at once, in floats, within a budget.

Solving a differential equation takes thousands of values, and high precision is too slow for that.
Where a formula has no real value it gives NaN, so callers turn NumPy's warnings off.
"""

from functools import reduce
from typing import Any

import numpy as np

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget, Point
from pipeflow_nb.formula.tree import Node, TooLarge

_CONSTANTS = {"pi": np.pi, "E": np.e, "oo": np.inf, "true": 1.0}
_RECIPROCALS = {"cot": np.tan, "sec": np.cos, "csc": np.sin}
_FOLDS: dict[str, Any] = {"mul": np.multiply, "min": np.minimum, "max": np.maximum}
_FOLDS |= {"and": np.minimum, "or": np.maximum, "eq": np.equal, "ne": np.not_equal}
_FOLDS |= {"lt": np.less, "le": np.less_equal}
_STEPS = np.arange(-28, 29) / 8  # of the tanh-sinh rule, which allows a singular end
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_WEIGHTS = np.pi * np.cosh(_STEPS) * _NODES * _NODES[::-1] / 8
_MOST_VALUES = 1_000_000


def values(node: Node, point: Point, budget: Budget, searching: bool = False) -> Any:
    """The point holds an array for each symbol, and a function of (order, x) for each function.

    While ``searching``, a root of a negative number is negative, so that a search can go on.
    """
    op = node[0]
    if op == "sym":
        return point[node[1]]
    if op in tree.LEAVES:
        number = _CONSTANTS.get(node[1], np.nan) if op == "const" else node[1]
        return np.float64(number / node[2] if op == "rat" else number)
    if op == "integral":
        return _integral(node, point, budget, searching)
    if op == "subs":
        inner = {**point, node[2][1]: values(node[3], point, budget, searching)}
        return values(node[1], inner, budget, searching)
    parts = [values(child, point, budget, searching) for child in node[1:] if op != "call"]
    budget.spend(sum(1 + part.size / 1000 for part in parts))
    if op == "call":
        name, *primes = node[1][1].split("'")
        x = values(node[2], point, budget, searching)
        budget.spend(point[name].grid.count * (1 + x.size / 1000))
        return point[name](len(primes), x)
    if op == "add":
        total = sum(parts)
        return np.where(abs(total) < 1e-14 * sum(map(abs, parts)), 0.0, total)
    if op == "pow":
        power = parts[0] ** parts[1]
        return (
            np.where(np.isnan(power), -(abs(parts[0]) ** parts[1]), power) if searching else power
        )
    if op == "piecewise":
        return np.select([part > 0 for part in parts[1::2]], parts[::2], np.nan)
    if op in _FOLDS:
        return 1.0 * reduce(_FOLDS[op], parts)
    if op in _RECIPROCALS:
        return 1 / _RECIPROCALS[op](parts[0])
    return getattr(np, op if op == "abs" or op[0] != "a" else "arc" + op[1:])(parts[0])


def _integral(node: Node, point: Point, budget: Budget, searching: bool) -> Any:
    low, high = (values(end, point, budget, searching) for end in node[3:])
    used = [point[name] for name in tree.free_names(node) if not callable(point.get(name, id))]
    shape = np.broadcast_shapes((1, 1), *map(np.shape, used))
    if np.prod(shape) * _NODES.size > _MOST_VALUES:
        raise TooLarge
    share, weight = (row.reshape(-1, *[1] * len(shape)) for row in (_NODES, _WEIGHTS))
    if np.all(high == np.inf):
        x, weight = low + share / share[::-1], weight / share[::-1] ** 2
    else:
        x, weight = low + (high - low) * share, weight * (high - low)
    terms = weight * values(node[1], {**point, node[2][1]: x}, budget, searching)
    terms = np.where(np.isfinite(terms) | (share * share[::-1] > 1e-12), terms, 0)
    total, scale = terms.sum(0), abs(terms).sum(0)
    settled = searching | (abs(total - 2 * terms[::2].sum(0)) <= 1e-4 * scale)
    return np.where(settled, np.where(abs(total) < 1e-11 * scale, 0.0, total), np.nan)

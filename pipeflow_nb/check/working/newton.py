"""Newton's method for any number of equations in any number of unknowns.

SciPy is not in the handout, and its solvers do not choose which unknowns to leave alone.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pipeflow_nb.formula.evaluation import Budget

# From columns of unknowns to each equation's sides, and whether their ratio may stand for it.
Sides = Callable[[Any], Sequence[tuple[Any, Any, bool]]]

_NUDGE = 1e-5
_LENGTHS = 0.5 ** np.arange(10)


def newton(
    sides: Sides, start: Any, scale_of: Callable[[Any], Any], budget: Budget, rough: Any = ()
) -> tuple[Any, float]:
    """The unknowns that come nearest to solving the equations, and the error that is left.

    The last ``len(rough)`` unknowns belong to functions. They move first, so that no symbol drifts
    to a special value, and those marked ``rough`` are kept as small as the equations allow.
    """
    z, count, slow, error = start, len(start), 0, np.inf
    for round_ in range(60):
        scale = scale_of(z)
        nudges = _NUDGE * np.diag(scale)
        columns = np.hstack([z[:, None], z[:, None] + nudges, z[:, None] - nudges])
        left, right, by_ratio = _stacked(sides, columns)
        by_ratio = (by_ratio > 0) & (left * right > 0).all(1, keepdims=True)
        gaps = np.where(by_ratio, np.log(left / right), left - right)
        if not np.isfinite(gaps).all():
            return z, np.inf
        slopes = (gaps[:, 1 : count + 1] - gaps[:, count + 1 :]) / (2 * _NUDGE)
        least = 1e-3 * np.where(by_ratio, 1, abs(left) + abs(right))[:, :1] + 1e-200
        size = np.maximum(np.linalg.norm(slopes, axis=1, keepdims=True), least)
        misses = (gaps / size)[:, 0]
        slow += round_ > 6 and abs(misses).max() > 0.9 * error
        error = abs(misses).max()
        budget.spend(60 + slopes.size / 10)
        if error < 2e-14 or slow > 3 or (slow and error < 1e-10):
            break
        step = _step(slopes / size, misses, z / scale, np.asarray(rough, bool))
        trials = z[:, None] + np.outer(scale * step, _LENGTHS)
        left, right, _ = _stacked(sides, trials)
        after = np.where(by_ratio, np.log(left / right), left - right) / size
        gains = np.nan_to_num(np.linalg.norm(after, axis=0) / np.linalg.norm(misses), nan=np.inf)
        if gains.min() > 0.9999:
            break
        z, slow = trials[:, gains.argmin()], slow + (gains.min() > 0.9)
    return z, error


def _stacked(sides: Sides, columns: Any) -> tuple[Any, Any, Any]:
    blank = np.zeros((1, columns.shape[1]))
    rows = [np.broadcast_arrays(blank, *equation)[1:] for equation in sides(columns)]
    left, right, by_ratio = (np.vstack([blank, *(row[k] for row in rows)]) for k in range(3))
    return left, right, by_ratio[:, :1]


def _step(slopes: Any, misses: Any, z: Any, rough: Any) -> Any:
    first = len(z) - len(rough)
    by_symbols, by_curves = slopes[:, :first], slopes[:, first:]
    inverse, free = _inverse(by_curves, 1e-8)
    unmet = np.eye(len(misses)) - by_curves @ inverse
    symbols = -_inverse(unmet @ by_symbols, 1e-7)[0] @ unmet @ misses
    curves = -inverse @ (misses + by_symbols @ symbols)
    curves -= free @ _inverse(free[rough], 1e-3)[0] @ (z[first:] + curves)[rough]
    return np.concatenate([symbols, curves])


def _inverse(matrix: Any, least: float) -> tuple[Any, Any]:
    """The pseudo-inverse, and the directions in which the matrix is as good as zero."""
    u, sizes, v = np.linalg.svd(matrix)
    rank = int((sizes > least).sum())
    return v[:rank].T / sizes[:rank] @ u[:, :rank].T, v[rank:].T

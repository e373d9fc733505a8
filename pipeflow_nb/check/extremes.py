"""Points far from 1, for formulas that hold very large or very small numbers.

Near 1, x + 1e-20 looks like x, and so does min(x, 100). They part where x is as large or as small
as the numbers in them.
"""

import math

from pipeflow_nb.check.agreement import shares
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget, Point, evaluator
from pipeflow_nb.formula.solvers import MP
from pipeflow_nb.formula.tree import Node

_POINTS = 8
_MOST_DECADES = 200
_CANCELS = 0.01  # a sum this small beside its terms may be all rounding
_APART = 0.3  # more than any rounding of a decimal explains


def far_points(node: Node, near: Point, least: float) -> list[Point]:
    """Points with the signs of ``near``, if a number is more than ``least`` decades from 1."""
    decades = min(max(map(_decades, tree.walk(node))), _MOST_DECADES)
    if decades <= least:
        return []
    span = MP.mpf(10) ** (1.5 * decades + 2)
    return [
        {name: x * span ** (2 * shares(name, _POINTS)[k] - 1) for name, x in near.items()}
        for k in range(_POINTS)
    ]


def differ_far_out(answer: Node, key: Node, near: Point, budget: Budget) -> bool:
    """Whether two formulas are far apart at a far point where both are real and well behaved."""
    points = far_points(("add", answer, key), near, 0.5)
    if not points:
        return False
    ways = [evaluator(n, budget, noise=noise) for n in (key, answer) for noise in (0, _CANCELS)]
    for point in points:
        right, right_rough, given, given_rough = (way(point) for way in ways)
        sound = right and given and (right, given) == (right_rough, given_rough)  # nothing cancels
        if sound and not (right.imag or given.imag) and abs(given / right - 1) > _APART:
            return True
    return False


def _decades(node: Node) -> float:
    match node:
        case ("rat", p, q) if p:
            return abs(math.log10(abs(p)) - math.log10(q))
        case ("float", x) if x:
            return abs(math.log10(abs(x)))
        case ("pow", ("rat" | "float", *_) as base, ("rat", p, 1)):
            return _decades(base) * min(abs(p), 1000)
    return 0

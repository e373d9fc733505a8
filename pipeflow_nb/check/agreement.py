"""Whether a formula is zero at every one of some seeded points, exactly or but for rounding."""

import random
import statistics
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import EXACT, INEXACT, Budget, Point, evaluator
from pipeflow_nb.formula.solvers import MP
from pipeflow_nb.formula.tree import Node

_MOST_DECIMALS = 12
_MOST_LEVERAGE = 3  # a formula's value may move this many times as far as one of its decimals


@lru_cache(maxsize=1024)
def shares(name: str, count: int) -> tuple[float, ...]:
    """One number from each of ``count`` equal parts of (0, 1), in an order seeded by the name."""
    source = random.Random(name)
    return tuple((k + source.uniform(0.1, 0.9)) / count for k in source.sample(range(count), count))


def magnitudes(name: str, count: int, span: float = 3) -> list[Any]:
    """Values for a positive symbol, between 1/span and span."""
    return [MP.mpf(span ** (2 * share - 1)) for share in shares(name, count)]


def vanishes(node: Node, points: Sequence[Point], budget: Budget, rounding: float = 0) -> bool:
    """Whether a formula is zero throughout, once each decimal in it may move by ``rounding``."""
    if is_zero(node, points, budget):
        return True
    mended = unrounded(node, points, budget, rounding)
    return mended is not None and is_zero(mended, points, budget)


def is_zero(node: Node, points: Sequence[Point], budget: Budget) -> bool:
    value = evaluator(node, budget)
    return all(value(point) == 0 for point in points)


def constant_ratio(
    top: Node, bottom: Node, points: Sequence[Point], budget: Budget
) -> float | None:
    """The number that one formula is times another, if there is one."""
    ratio = evaluator(tree.over(top, bottom), budget)
    first = ratio(points[0])
    if not first or first.imag or not 1e-100 < abs(first) < 1e100:
        return None
    same = (abs((ratio(point) or 0) / first - 1) < 100 * INEXACT for point in points[1:])
    return float(first) if all(same) else None


def fair_rounding(node: Node, points: Sequence[Point], budget: Budget, limit: float) -> float:
    """The limit, cut down where decimals cancel, lest 100.5 - 100.0 pass for anything."""
    general, decimals = with_parameters(node)
    if not (limit and 0 < len(decimals) <= _MOST_DECIMALS):
        return limit
    value, nudge = evaluator(general, budget, noise=EXACT), MP.mpf(1e-9)
    exact = {name: MP.mpf(x) for name, x in decimals.items()}
    leverages = []
    for point in points:
        here = value({**point, **exact})
        moved = (value({**point, **exact, name: x * (1 + nudge)}) for name, x in exact.items())
        leverages.append(sum(abs((x or 0) / here - 1) for x in moved) / nudge if here else MP.inf)
    return float(limit / max(1, statistics.median_low(leverages) / _MOST_LEVERAGE))


def unrounded(node: Node, points: Sequence[Point], budget: Budget, limit: float) -> Node | None:
    """The formula with its decimals adjusted, each within the limit, to bring it nearest zero.

    So 0.393 becomes pi/8, while a formula of the wrong form stays wrong. The adjustment is found
    by Gauss-Newton steps.
    """
    general, decimals = with_parameters(node)
    if not (limit and 0 < len(decimals) <= _MOST_DECIMALS):
        return None
    value = evaluator(general, budget, noise=EXACT)
    moves, nudge = np.zeros(len(decimals)), 1e-9
    for _ in range(5):
        now = {name: decimals[name] * (1 + MP.mpf(moves[k])) for k, name in enumerate(decimals)}
        nudged = [{}, *({name: now[name] + nudge * MP.mpf(decimals[name])} for name in now)]
        rows = []
        for point in points:
            here, *others = [value({**point, **now, **change}) for change in nudged]
            if any(x is None or x.imag for x in (here, *others)):
                return None
            row = [here, *((other - here) / nudge for other in others)]
            scale = max(map(abs, row)) or 1
            rows.append([float(entry / scale) for entry in row])
        table = np.array(rows)
        step = np.linalg.lstsq(table[:, 1:], -table[:, 0], rcond=1e-7)[0]
        moves += step
        if abs(moves).max() > 1.5 * limit:
            return None
        if abs(step).max() < 1e-8:
            break
    if abs(moves / (1 + moves)).max() > limit * (1 + 1e-6):
        return None
    mended = zip(decimals.items(), moves, strict=True)
    return tree.replace(general, {name: ("float", x * (1 + float(m))) for (name, x), m in mended})


def with_parameters(node: Node) -> tuple[Node, dict[str, Any]]:
    """The formula with a symbol for each decimal, and their values. A power of 0.5 is exact."""
    decimals = {}

    def general(part: Node) -> Node:
        if part[0] == "float" and part[1]:
            name = f"#{abs(part[1])!r}"
            decimals[name] = abs(part[1])
            return tree.mul(tree.ONE if part[1] > 0 else tree.MINUS_ONE, tree.sym(name))
        if part[0] == "pow" and part[2][0] == "float" and (2 * part[2][1]).is_integer():
            return ("pow", general(part[1]), part[2])
        return part if part[0] in tree.LEAVES else (part[0], *map(general, part[1:]))

    return general(node), decimals

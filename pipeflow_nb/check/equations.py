"""Whether two equations have the same solutions.

Most right answers are the expected equation times a product of symbols, which a few evaluations
show. Otherwise each symbol is swept in turn, and every root of either must be a root of the other.
"""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise
from typing import Literal

from pipeflow_nb.check.agreement import is_zero
from pipeflow_nb.check.extremes import far_points
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import EXACT, INEXACT, Budget, Point, evaluator
from pipeflow_nb.formula.solvers import MP
from pipeflow_nb.formula.tree import Node

Outcome = Literal["same", "identity", "extra", "different"]
Curve = Callable[[float], float]

_DECADES = [-60, -24, -12, -8, -6, -5, -4, -3, *(k / 6 for k in range(-12, 13)), 3, 4, 5, 6, 8]
_GRID = [1.0137 * 10.0**decade for decade in (*_DECADES, 12, 24, 60)]  # off the round numbers
_ROOT, _NO_ROOT = 1e-7, 1e-4  # on the size of a residual, beside its size 0.1% away


def compare(
    answer: Node,
    expected: Node,
    points: Sequence[Point],
    budget: Budget,
    *,
    signed: Collection[str] = (),
    allowed: Callable[[Point], bool] = lambda point: True,
) -> Outcome:
    """Compare two residuals. Symbols keep the sign they have at the points, unless ``signed``."""
    if is_zero(answer, points, budget):
        return "identity"
    names = tree.free_names(expected)
    ratio = tree.over(answer, expected)
    ends = [*points, *(p for far in far_points(ratio, points[0], 4) for p in (points[0], far))]
    if _is_product_of_symbols(expected, ends, (), budget):  # as x = 0, where x cannot be positive
        signed = set(signed) & names or names
    if _is_product_of_symbols(ratio, ends, signed, budget):
        return "same"
    outcome = _Sweep(answer, expected, budget, allowed).over(points, signed)
    if outcome is None:  # neither has a solution in positive numbers
        outcome = _Sweep(answer, expected, budget, lambda point: True).over(points, names)
    return outcome or "different"


def _is_product_of_symbols(
    node: Node, points: Sequence[Point], signed: Collection[str], budget: Budget
) -> bool:
    """Whether a formula is a product of powers of unsigned symbols, and so is never zero.

    At the geometric mean of two points, such a product is the geometric mean of its two values.
    """
    value = evaluator(node, budget)
    for p, q in zip(points[::-2], points[-2::-2], strict=False):
        middle = {x: MP.sign(p[x]) * MP.sqrt(abs(p[x] * q[x])) for x in p}
        middle |= {x: -1.7 * middle[x] for x in signed if x in p}
        ends, mean = (value(p) or 0) * (value(q) or 0), value(middle) or 0
        if not ends or abs(mean**2 / ends - 1) > INEXACT:
            return False
    return True


class _Sweep:
    """Searches in ordinary floats, and confirms what it finds in high precision."""

    def __init__(
        self, answer: Node, expected: Node, budget: Budget, allowed: Callable[[Point], bool]
    ) -> None:
        pair = (answer, expected)
        self.quick = [evaluator(node, budget, quick=True) for node in pair]
        self.exact = [evaluator(node, budget, noise=EXACT) for node in pair]
        self.names = sorted(tree.free_names(answer) | tree.free_names(expected))
        self.allowed = allowed

    def over(self, points: Sequence[Point], signed: Collection[str]) -> Outcome | None:
        shared, extra = 0, False
        for count, point in enumerate(points):
            if count >= 2 and (shared >= 3 or len(self.names) == 1):
                break
            for name in sorted(self.names, key=lambda name: name not in signed):
                for x in self.candidates(point, name, name in signed):
                    answer, expected = (self.miss(side, point, name, x) for side in (0, 1))
                    is_root = min(answer, expected) <= _ROOT
                    if not (is_root and self.allowed({**point, name: MP.mpf(x)})):
                        continue
                    if answer > _NO_ROOT:
                        return "different"
                    extra |= expected > _NO_ROOT
                    shared += expected <= _NO_ROOT
        if extra:
            return "extra" if shared else "different"
        return "same" if shared else None

    def miss(self, side: int, point: Point, name: str, x: float) -> float:
        """How far x is from being a root: the residual there, over the residual close by."""
        here = self.exact[side]({**point, name: MP.mpf(x)})
        if here is None or x == 0:  # nothing is "close by" zero, so it must be a root exactly
            return 0 if here == 0 else math.inf
        beside = (self.exact[side]({**point, name: MP.mpf(x + dx * x)}) for dx in (1e-3, -1e-3))
        scale = max(abs(value or 0) for value in beside)
        return float(abs(here) / scale) if scale else math.inf if here else _NO_ROOT

    def candidates(self, point: Point, name: str, signed: bool) -> Iterator[float]:
        floats = {key: float(value) for key, value in point.items()}
        seen: dict[float, list[float]] = {}

        def both(x: float) -> list[float]:
            if x not in seen:
                values = (quick({**floats, name: x}) for quick in self.quick)
                seen[x] = [math.nan if v is None or v.imag else float(v) for v in values]
            return seen[x]

        def ratio(x: float) -> float:  # parts two roots that lie close, when only one is shared
            return both(x)[0] / both(x)[1] if both(x)[1] else math.nan

        found: list[float] = []
        for sign in (1, -1) if signed else (math.copysign(1, floats[name]),):
            grid = [sign * x for x in _GRID]
            for curve in (lambda x: both(x)[1], lambda x: both(x)[0], ratio):
                for x in _zeros(curve, grid, found):
                    found.append(x)
                    yield x
        if signed:
            yield 0.0


def _zeros(f: Curve, grid: list[float], known: list[float]) -> Iterator[float]:
    """Where f changes sign, and where it dips towards zero without crossing."""
    for a, b in pairwise(grid):
        if math.isnan(f(a)) != math.isnan(f(b)):  # a root may lie just inside where f is real
            inside, outside = (b, a) if math.isnan(f(a)) else (a, b)
            a, b = inside, _edge(lambda x: not math.isnan(f(x)), inside, outside, 20)
        if f(a) < 0 <= f(b) or f(b) < 0 <= f(a):
            below, above = (a, b) if f(a) < 0 else (b, a)
            found_here = (x for x in known if min(a, b) <= x <= max(a, b))
            if not any(f(x * (1 - 1e-9)) * f(x * (1 + 1e-9)) < 0 for x in found_here):
                yield _edge(lambda x: f(x) < 0, below, above, 56)
    for a, b, c in zip(grid, grid[1:], grid[2:], strict=False):
        sides = [f(x) / f(b) for x in (a, c)] if f(b) else [0]
        if all(side >= 1 for side in sides) and max(sides) > 1.001:
            yield _lowest(f, a, c)


def _edge(holds: Callable[[float], bool], inside: float, outside: float, halvings: int) -> float:
    for _ in range(halvings):
        middle = inside * math.sqrt(outside / inside)
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def _lowest(f: Curve, a: float, b: float) -> float:
    """Golden-section search for the least of |f|."""
    golden = (math.sqrt(5) - 1) / 2
    left, right = b - golden * (b - a), a + golden * (b - a)
    for _ in range(60):
        if abs(f(left)) < abs(f(right)):
            b, right, left = right, left, right - golden * (right - a)
        else:
            a, left, right = left, right, left + golden * (b - left)
    return left

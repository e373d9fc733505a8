"""Test claims at the solutions of some premises, finding constants of integration on the way."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from pipeflow_nb.check.agreement import with_parameters
from pipeflow_nb.check.working.newton import newton
from pipeflow_nb.check.working.premises import Premises, Sample
from pipeflow_nb.check.working.quantities import BASE_UNITS
from pipeflow_nb.check.working.reading import Pair, names_of
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.arrays import values
from pipeflow_nb.formula.tree import ZERO, Node

Finding = Literal["holds", "fails", "sometimes", "unknown"]
Constants = dict[str, Any]
Fit = tuple[Finding, Constants]

_ROUNDING = 0.005  # the most that rounding to three figures moves a number
_CARRIED = 0.01  # what the rounding in earlier lines may add
_MOST_ROUNDING = 0.05  # of a line's value, however its rounded numbers add up
_MOST_CONSTANTS = 8


class Tester:
    """Solutions of the premises, each with the constants that accepted lines have fixed."""

    def __init__(self, premises: Premises, count: int, tries: int) -> None:
        self.premises, self.working = premises, premises.working
        self.samples = premises.samples(count, tries)
        self.constants: list[Constants] = [{} for _ in self.samples]
        self.fixing: list[Pair] = []  # the accepted claims that gave constants their values
        self.has_rounded = False  # whether an earlier line had decimals

    def unfixed(self, claims: Sequence[Pair]) -> set[str]:
        fixed = names_of(*self.fixing) | {*self.premises.symbols}
        return names_of(*claims) & self.working.constants - fixed

    def loose(self, claims: Sequence[Pair]) -> set[str]:
        """New names in claims where nothing varies: some value of them makes any claim true."""
        return set() if names_of(*claims) & self.working.variables else self.unfixed(claims)

    def reuses(self, claims: Sequence[Pair], name: str) -> bool:
        """Whether the claims integrate again and call the new constant by an old one's name."""
        earlier = [pair for pair in self.fixing if name in names_of(pair)]
        if not earlier or self.unfixed(claims) or not self.working.varies(*claims[0]):
            return False
        if derivative_order(*claims[0]) >= derivative_order(*earlier[0]):
            return False
        before = self.fixing, self.constants
        self.fixing = [pair for pair in self.fixing if pair not in earlier]
        self.constants = [{x: c for x, c in old.items() if x != name} for old in self.constants]
        if not (holds := self.test(claims, keep=True) == "holds"):
            self.fixing, self.constants = before
        return holds

    def test(self, claims: Sequence[Pair], keep: bool = False) -> Finding:
        """Whether the claims hold at every solution. With ``keep``, their constants then stay."""
        places = range(len(self.samples))
        found = [self.fitted(claims, k) for k in places]
        findings = {finding for finding, _ in found} - {"unknown"}
        constants = [each for _, each in found]
        if keep and findings == {"holds"} and constants != self.constants:
            self.fixing, self.constants = [*self.fixing, *claims], constants
        if len(findings) < 2:
            return findings.pop() if findings else "unknown"
        # A line that holds somewhere only by the allowance for rounding is not a choice of root.
        exact = any(self.fitted(claims, k, False)[0] in ("holds", "sometimes") for k in places)
        return "sometimes" if exact or any(is_number(b) for _, b in claims) else "fails"

    def fitted(self, claims: Sequence[Pair], k: int, rounded: bool = True) -> Fit:
        """The finding at one solution, with new constants chosen to suit, or failing that all."""
        sample, old = self.samples[k], self.constants[k]
        ready = [(self.premises.ready(a), self.premises.ready(b)) for a, b in claims]
        names = {x for x in names_of(*claims) if x[0] == "#" or x in self.working.constants}
        names -= {*self.premises.symbols}
        finding, constants = self._fit(ready, sorted(names - old.keys()), sample, old, rounded)
        if finding != "holds" and names & old.keys():
            ready += [(self.premises.ready(a), self.premises.ready(b)) for a, b in self.fixing]
            again = self._fit(ready, sorted(names | old.keys()), sample, old, rounded)
            if again[0] == "holds":
                return again
        return finding, constants

    def _fit(
        self, claims: list[Pair], names: list[str], sample: Sample, old: Constants, rounded: bool
    ) -> Fit:
        def finding(constants: Constants, rounded: bool = rounded) -> Finding:
            each = {self._compare(pair, sample, constants, rounded) for pair in claims}
            return next((x for x in ("fails", "unknown", "sometimes") if x in each), "holds")

        def sides(z: Any) -> list[tuple[Any, Any, bool]]:
            point = {**sample.point, **old, **dict(zip(names, z, strict=True))}
            return [(values(a, point, budget), values(b, point, budget), False) for a, b in claims]

        if not 0 < len(names) <= _MOST_CONSTANTS:
            return "unknown" if names else finding(old), old
        budget = self.premises.budget
        best: Finding = "unknown"
        ends: list[Any] = []
        for size in (0.6, -0.7, 0.05, 9, -9):
            start = size * (1 + np.arange(len(names)) / 7)
            z, error = newton(sides, start, lambda z: np.maximum(abs(z), 1e-2), budget)
            constants = old | dict(zip(names, z, strict=True))
            if (found := finding(constants)) == "holds":
                for name in names:  # one that is zero comes out as noise
                    zeroed = constants | {name: np.float64(0)}
                    if abs(constants[name]) < 1e-4 and finding(zeroed, False) == "holds":
                        constants = zeroed
                return found, constants
            if error < np.inf:
                best = found
                if any(np.allclose(z, end, rtol=1e-3) for end in ends):
                    break
                ends.append(z)
        return best, old

    def _compare(self, claim: Pair, sample: Sample, constants: Constants, rounded: bool) -> Finding:
        gap, allowed, size = sample.gap(claim, constants, self.premises.budget)
        real = np.isfinite(allowed)
        if not real.any():
            return "unknown"
        exact = (abs(gap) <= allowed)[real]
        if rounded and not exact.all():
            rounding = self._rounding(*claim, {**sample.point, **constants})
            if self.has_rounded and (rounding.any() or names_of(claim) & constants.keys()):
                rounding = rounding + _CARRIED * size
            allowed += rounding if ZERO in claim else np.minimum(rounding, _MOST_ROUNDING * size)
        if (abs(gap) <= allowed)[real].all():
            return "holds"
        return "sometimes" if exact.sum() > 1 else "fails"

    def _rounding(self, left: Node, right: Node, point: dict[str, Any]) -> Any:
        """How far the gap between the sides can move as each number moves within its rounding."""
        least = 10 if self.working.measured and is_number(right) else 100
        general, numbers = with_parameters(_as_decimals(tree.minus(left, right), least))
        for column, (name, x) in zip(np.eye(len(numbers) + 1)[1:], numbers.items(), strict=True):
            digits = f"{x:.9e}".partition("e")[0].rstrip("0")
            two_figures = 0.05 / float(digits) if len(digits) == 3 else 0
            share = max(_ROUNDING, two_figures if is_number(right) else min(two_figures, 0.012))
            point[name] = x * (1 + share * column)
        gaps = values(general, point, self.premises.budget) + np.zeros((1, len(numbers) + 1))
        return np.nansum(abs(gaps - gaps[:, :1]), 1)


def is_number(node: Node) -> bool:
    """Whether this is one number, with or without a unit."""
    return tree.free_names(node) <= {*BASE_UNITS} and not tree.holds(node, "add", "const")


def derivative_order(*nodes: Node) -> int:
    inner = (node for node in nodes if node[0] not in tree.LEAVES)
    return max(((node[0] == "diff") + derivative_order(*node[1:]) for node in inner), default=0)


def _as_decimals(node: Node, least: int) -> Node:
    """A whole number such as 1630 may have been rounded too."""
    if node[0] == "rat" and max(abs(node[1]), node[2]) >= least:
        return ("float", node[1] / node[2])
    if node[0] in tree.LEAVES:
        return node
    return (node[0], *(_as_decimals(child, least) for child in node[1:]))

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
Constants = dict[str, float]

_ROUNDING = 0.005  # the most that rounding to three figures moves a number
_MOST_ROUNDING = 0.05  # of a line's value, however its rounded numbers add up
_MOST_CONSTANTS = 8


class Trial:
    """Solutions of the premises, each with the constants that accepted lines have fixed."""

    def __init__(self, premises: Premises, count: int, tries: int) -> None:
        self.premises, self.working = premises, premises.working
        self.samples = premises.samples(count, tries)
        self.constants: list[Constants] = [{} for _ in self.samples]
        self.fixing: list[Pair] = []  # the accepted claims that gave constants their values
        self.carried = 0.0  # the share by which earlier rounding may have moved a number

    def unfixed(self, claims: Sequence[Pair]) -> set[str]:
        fixed = names_of(*self.fixing) | {*self.premises.symbols}
        return names_of(*claims) & self.working.constants - fixed

    def test(self, claims: Sequence[Pair], keep: bool = False) -> Finding:
        """Whether the claims hold at every solution. With ``keep``, their constants then stay."""
        found = [self.fitted(claims, k) for k in range(len(self.samples))]
        findings = {finding for finding, _ in found} - {"unknown"}
        if findings == {"holds"}:
            if keep and (
                self.unfixed(claims)
                or any(c != old for (_, c), old in zip(found, self.constants, strict=True))
            ):
                self.fixing += claims
                self.constants = [constants for _, constants in found]
            return "holds"
        if len(findings) < 2:
            return findings.pop() if findings else "unknown"
        # A line that holds somewhere only by the allowance for rounding is not a choice of root.
        exact = any(
            self.fitted(claims, k, False)[0] in ("holds", "sometimes") for k in range(len(found))
        )
        return "sometimes" if exact or any(is_number(b) for _, b in claims) else "fails"

    def fitted(
        self, claims: Sequence[Pair], k: int, rounded: bool = True
    ) -> tuple[Finding, Constants]:
        """The finding at one solution, with new constants chosen to suit, or failing that all."""
        sample, old = self.samples[k], self.constants[k]
        ready = [(self.premises.ready(a), self.premises.ready(b)) for a, b in claims]
        names = {
            name for name in names_of(*claims) if name[0] == "#" or name in self.working.constants
        }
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
    ) -> tuple[Finding, Constants]:
        budget = self.premises.budget

        def finding(constants: Constants) -> Finding:
            each = {self._compare(*pair, sample, constants, rounded) for pair in claims}
            return next((x for x in ("fails", "unknown", "sometimes") if x in each), "holds")  # type: ignore[return-value]

        def sides(z: Any) -> list[tuple[Any, Any, bool]]:
            point = {
                **sample.point,
                **{x: np.float64(c) for x, c in old.items()},
                **dict(zip(names, z, strict=True)),
            }
            rows = [
                np.broadcast_arrays(*(values(x, point, budget) for x in pair), z[0])
                for pair in claims
            ]
            return [(left, right, False) for left, right, _ in rows]

        if not names:
            return finding(old), old
        best: tuple[Finding, Constants] = "unknown", old
        ends: list[Any] = []
        for size in (0.6, -0.7, 0.05, 9, -9)[: 5 * (len(names) <= _MOST_CONSTANTS)]:
            start = np.array([size * (1 + k / 7) for k in range(len(names))])
            z, error = newton(sides, start, lambda z: np.maximum(abs(z), 1e-2), budget)
            constants = old | dict(zip(names, z, strict=True))
            if (found := finding(constants)) == "holds":
                for name in names:  # one that is zero comes out as noise
                    if abs(constants[name]) < 1e-4 and all(
                        self._compare(*pair, sample, constants | {name: 0}, False) == "holds"
                        for pair in claims
                    ):
                        constants[name] = 0
                return found, constants
            if error < np.inf:
                best = found, old
                if any(np.allclose(z, end, rtol=1e-3) for end in ends):
                    break
                ends.append(z)
        return best

    def _compare(
        self, left: Node, right: Node, sample: Sample, constants: Constants, rounded: bool
    ) -> Finding:
        gap, allowed, size = sample.gap(left, right, constants, self.premises.budget)
        real = np.isfinite(allowed)
        if not real.any():
            return "unknown"
        exact = (abs(gap) <= allowed)[real]
        if not exact.all() and rounded:
            exact_point = {**sample.point, **{x: np.float64(c) for x, c in constants.items()}}
            rounding = self._rounding(left, right, exact_point)
            if self.carried and (rounding.any() or names_of((left, right)) & constants.keys()):
                rounding = rounding + self.carried * size
            allowed += (
                rounding if ZERO in (left, right) else np.minimum(rounding, _MOST_ROUNDING * size)
            )
        return (
            "holds"
            if (abs(gap) <= allowed)[real].all()
            else "sometimes"
            if exact.sum() > 1
            else "fails"
        )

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


def _as_decimals(node: Node, least: int) -> Node:
    """A whole number such as 1630 may have been rounded too."""
    if node[0] == "rat" and max(abs(node[1]), node[2]) >= least:
        return ("float", node[1] / node[2])
    return (
        node if node[0] in tree.LEAVES else (node[0], *(_as_decimals(x, least) for x in node[1:]))
    )

"""Seeded solutions of a set of equations, algebraic or differential."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from pipeflow_nb.check.agreement import shares
from pipeflow_nb.check.working.curves import Grid, UnknownFunction, grid_of
from pipeflow_nb.check.working.newton import newton
from pipeflow_nb.check.working.quantities import BASE_UNITS
from pipeflow_nb.check.working.reading import Pair, WrittenWorking, names_of
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.arrays import values
from pipeflow_nb.formula.calculus import worked_out
from pipeflow_nb.formula.evaluation import Budget, Point
from pipeflow_nb.formula.tree import ZERO, Node

PROBES = 7  # values of a variable at which a line is tested
SHAKES = np.random.default_rng(0).normal(0, 1e-6, (400, 7)) * (np.arange(7) > 0)  # none at first
_MOST_KEPT = 500
_solutions: dict[str, tuple[list["Sample"], float]] = {}  # with the steps that finding them took


@dataclass(frozen=True)
class Sample:
    """One solution. ``shaken`` has it first, then copies moved by more than its error."""

    point: Point
    shaken: Point

    def gap(self, pair: Pair, constants: Point, budget: Budget) -> tuple[Any, Any, Any]:
        """At each probe: the left side less the right, the error in that, and the sides' size."""
        moved = {name: x * (1 + SHAKES[-k]) for k, (name, x) in enumerate(constants.items(), 1)}
        point = {**self.shaken, **moved}
        a, b = (values(side, point, budget) + 0 * SHAKES[:1] for side in pair)
        gaps, size = a - b, np.maximum(abs(a), abs(b))[:, 0]
        return gaps[:, 0], 3 * abs(gaps - gaps[:, :1]).max(1) + 1e-8 * size, size


class Premises:
    """Equations made ready to solve. A function that one gives outright is written in."""

    def __init__(self, working: WrittenWorking, equations: Sequence[Pair], budget: Budget) -> None:
        self.working, self.stated, self.budget = working, list(equations), budget
        self.formulas: dict[str, Node] = {}
        rest = [pair for pair in equations if not (self._gives(*pair) or self._gives(*pair[::-1]))]
        self.rest = [(self.ready(left), self.ready(right)) for left, right in rest]
        self.equations = [_isolated(*pair) for pair in self.rest]
        self.orders = {name: 0 for name in working.functions if name not in self.formulas}
        for call in (call for pair in self.equations for call in _calls(("eq", *pair))):
            name, *primes = call[1][1].split("'")
            self.orders[name] = max(self.orders[name], len(primes))
        names = (names_of(*equations) | working.symbols) - working.variables - {*BASE_UNITS}
        self.symbols = sorted(names - working.functions.keys())
        self.signed = (working.signed | working.constants) & names
        self.subjects = {left[1] for left, _ in rest if left[0] == "sym"} & {*self.symbols}
        self.ends = {x: self._ends(x) for x in working.variables}

    def _gives(self, left: Node, right: Node) -> bool:
        name = left[1][1] if left[0] == "call" else ""
        if not name or left[2] != tree.sym(self.working.functions[name]) or name in self.formulas:
            return False
        if name not in tree.free_names(self._written_in(right)):
            self.formulas[name] = right
        return name in self.formulas

    def _written_in(self, node: Node) -> Node:
        self.budget.spend(1)
        if node[0] in tree.LEAVES:
            return node
        if node[0] != "call" or node[1][1] not in self.formulas:
            return (node[0], *map(self._written_in, node[1:]))
        formula, x = self._written_in(self.formulas[node[1][1]]), self.working.functions[node[1][1]]
        return ("subs", formula, tree.sym(x), self._written_in(node[2]))

    def ready(self, node: Node) -> Node:
        return worked_out(self._written_in(node), self.budget)

    def _ends(self, x: str) -> list[Node]:
        """The values of a variable that the givens or the lines single out."""
        working, found = self.working, []
        found += [a if b == tree.sym(x) else b for a, b in working.limits if tree.sym(x) in (a, b)]
        pairs = [*self.stated, *(pair for line in working.lines for pair in line.claims)]
        for part in (part for pair in pairs for part in tree.walk(("eq", *pair))):
            if part[0] == "call" and working.functions[part[1][1]] == x:
                found.append(part[2])
            elif part[0] in tree.BINDERS:
                over = [part[2][1], *map(working.functions.get, tree.free_names(part))]
                found += part[3:] if x in over else ()
        known = (end for end in found if tree.free_names(end) <= {*self.symbols, *BASE_UNITS})
        return [end for end in dict.fromkeys(known) if not tree.holds(end, "diff")]

    def samples(self, count: int, tries: int) -> list[Sample]:
        """A class shares its premises, so they are solved once. Each use is charged alike."""
        working, before = self.working, self.budget.left
        facts = self.stated, self.symbols, sorted(self.signed), sorted(self.ends.items())
        key = repr([facts, working.functions, working.limits, count, tries])
        if key in _solutions:
            self.budget.spend(_solutions[key][1])
        else:
            if len(_solutions) >= _MOST_KEPT:
                _solutions.clear()
            _solutions[key] = self._samples(count, tries), before - self.budget.left
        return _solutions[key][0]

    def _samples(self, count: int, tries: int) -> list[Sample]:
        """Solutions with every symbol positive, or failing that with as few negative as will do."""
        differentials = {name for name in self.symbols if name[0] == "d" and name[1:2].isalpha()}
        stages = map(frozenset, [(), self.subjects | differentials, self.symbols])
        for signed in dict.fromkeys(stages):
            search, found = self._search(self.signed | signed, tries), []
            for sample in search:
                found.append((self._positive_curves(sample), sample))
                best = [each for score, each in found if score == max(s for s, _ in found)]
                if len(best) == count:
                    break
            if found:
                return best
        return []

    def _positive_curves(self, sample: Sample) -> int:
        """Of two roots of a differential equation, the one with u > 0 is meant."""
        at = {name: sample.point[self.working.functions[name]] for name in self.orders}
        return sum(bool((sample.point[name](0, x) > 0).all()) for name, x in at.items())

    def _search(self, signed: set[str], tries: int) -> Iterator[Sample]:
        """Try seeds in turn, on finer grids as needed, and keep to a range and grid that work."""
        has_zero = any(ZERO in ends for ends in self.ends.values())
        from_zero = has_zero or all(len(ends) < 2 for ends in self.ends.values())
        grids = [grid_of(False, False), grid_of(True, False), grid_of(True, True)][: 2 + has_zero]
        found = 0
        for seed in range(3 * tries):
            if seed >= tries and not found:
                return
            sample = None
            for grid in grids if has_zero or seed > 3 else grids[:1]:
                at = partial(self._point, signed, grid, from_zero)
                z, sample = self._solved(at, signed, grid, seed)
                if sample or (z is None and not grid.crowded):
                    break
            if sample:
                found, grids = found + 1, grids[grids.index(grid) :]
                yield sample
            elif not found and (z is not None or seed % 2):
                from_zero = not from_zero

    def _point(self, signed: set[str], grid: Grid, from_zero: bool, z: Any) -> dict[str, Any]:
        """The symbols, functions and probes that columns of unknowns stand for."""
        rows = zip(self.symbols, z, strict=False)
        point = {name: row if name in signed else np.exp(row) for name, row in rows}
        point |= dict.fromkeys(BASE_UNITS, np.float64(1))
        for x, nodes in self.ends.items():
            ends = [values(node, point, self.budget) + 0 * z[0] for node in nodes]
            ends = [end for end in ends if np.isfinite(end).all()] or [0 * z[0]]
            low, high = np.min(ends, 0), np.max(ends, 0)
            low, high = (np.minimum(low, 0), high) if from_zero else (low, 1.3 * high)
            if np.all(low == high):  # nothing sets a range, so stay below the symbols' values
                low, high = low + (0 if nodes else 0.15), high + 0.45
            point[f"{x} range"], point[f"{x} middle"] = (low, high), (low + high) / 2
            for below, above in self.working.limits:  # the lines may name places outside these
                if below == tree.sym(x) and above in nodes:
                    high = np.minimum(high, values(above, point, self.budget))
                elif above == tree.sym(x) and below in nodes:
                    low = np.maximum(low, values(below, point, self.budget))
            point[x] = low + (high - low) * (0.05 + 0.9 * np.array(shares(x, PROBES))[:, None])
        at = len(self.symbols)
        for name, order in self.orders.items():
            low, high = point[f"{self.working.functions[name]} range"]
            end = at + grid.count + order
            point[name], at = UnknownFunction(grid, z[at:end], low, high), end
        return point

    def _sides(self, at: Any, signed: set[str], grid: Grid, z: Any) -> list[tuple[Any, Any, bool]]:
        point, rows = at(z), []
        held = point | {x: point[f"{x} middle"] for x in self.ends}
        for pair in self.equations:
            names = names_of(pair)
            spans = {x: point[f"{x} range"] for x in sorted(names & self.ends.keys())}
            along = [held | {x: a + (b - a) * grid.nodes} for x, (a, b) in spans.items()]
            by_ratio = names <= {*self.symbols, *BASE_UNITS} - signed
            searching = bool(names & self.working.functions.keys())
            for where in along or [held]:
                left, right = (values(side, where, self.budget, searching) for side in pair)
                rows.append((left, right, by_ratio))
        return rows

    def _solved(
        self, at: Any, signed: set[str], grid: Grid, seed: int
    ) -> tuple[Any, Sample | None]:
        """The unknowns if the search ends well, and a sample if they resolve every function."""
        draw = random.Random(seed).uniform
        logs = {name: draw(-0.7, 0.7) for name in self.symbols}
        if seed % 2 and not self.ends:  # start far and wide too, to come upon every root
            spread = 7 if len(self.equations) >= len(logs) else 2.5
            logs = {name: spread * (2 * shares(name, 4)[seed // 2 % 4] - 1) for name in logs}
        for below, above in self.working.limits:  # chance would seldom meet one such as k < D/20
            if below[0] == "sym" and names_of((below, above)) <= logs.keys() - signed:
                most = values(
                    self.ready(above), {name: np.exp(x) for name, x in logs.items()}, self.budget
                )
                if 0 < most <= np.exp(logs[below[1]]):
                    logs[below[1]] = np.log(most * draw(0.3, 0.8))
        start = [np.exp(x) if name in signed else x for name, x in logs.items()]
        blocks, rough = [], []
        for order in self.orders.values():
            value, slope = draw(1, 2), (-1) ** (seed + 1) * draw(0.5, 1)
            *constants, top = [value, slope, *(draw(-0.5, 0.5) for _ in range(order))][: order + 1]
            series = top * (0.15 * slope) ** np.arange(grid.count)
            blocks.append(slice(len(start), len(start) + grid.count + order))
            start += [*series, *constants]
            rough += [*(np.arange(grid.count) > 0.7 * grid.count), *[False] * order]
        is_signed = np.array([name in signed for name in self.symbols], bool)

        def scale_of(z: Any, least: float = 1) -> Any:
            symbols = np.where(is_signed, np.maximum(abs(z[: len(logs)]), least), 1)
            return np.concatenate([symbols, *(0 * z[b] + (abs(z[b]).max() or 1) for b in blocks)])

        sides = partial(self._sides, at, signed, grid)
        z, error = newton(sides, np.array(start), scale_of, self.budget, rough)
        point = at(z[:, None])
        vanished = any(abs(point[x]) < 1e-7 for x in signed - self.signed - self.subjects)
        if not error < 1e-9 or vanished or not self._within_limits(point):
            return None, None
        if not all(point[name].is_resolved for name in self.orders):
            return z, None
        shakes = scale_of(z, 1e-4)[:, None] * np.resize(SHAKES, (len(z), SHAKES.shape[1]))
        for block in blocks:
            shakes[block][2 : grid.count] = 0
        sample = Sample(point, at(z[:, None] + shakes))
        for pair in self.rest:  # the search may have taken the wrong sign of a root
            gap, error, _ = sample.gap(pair, {}, self.budget)
            if not np.isfinite(gap).any() or np.any(abs(gap) > 10 * error):
                return None, None
        return z, sample

    def _within_limits(self, point: Point) -> bool:
        gaps = (self.ready(tree.minus(high, low)) for low, high in self.working.limits)
        return all(np.all(values(gap, point, self.budget) > 0) for gap in gaps)


def _calls(node: Node) -> list[Node]:
    return [part for part in tree.walk(node) if part[0] == "call"]


def _isolated(left: Node, right: Node) -> Pair:
    """Undo a fractional power of a function, on which Newton's method overshoots near zero."""
    for inner, other in ((left, right), (right, left)):
        while inner[0] in ("add", "mul", "pow", "subs"):
            holders = [child for child in inner[1:] if _calls(child)]
            if len(holders) != 1 or (inner[0] == "subs" and inner[2] != inner[3]):
                break
            rest = [child for child in inner[1:] if not _calls(child)]
            if inner[0] == "pow":
                if holders[0] == inner[1] and (inner[2][0], inner[2][-1]) != ("rat", 1):
                    return inner[1], ("pow", other, tree.over(tree.ONE, inner[2]))
                break
            if inner[0] == "add":
                other = tree.minus(other, tree.add(*rest))
            elif inner[0] == "mul":
                other = tree.over(other, tree.mul(*rest))
            inner = holders[0]
    return left, right

"""A derivation's symbols: the points at which formulas are compared, and their dimensions."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import Any

from pipeflow_nb.check import equations
from pipeflow_nb.check.agreement import (
    fair_rounding,
    is_zero,
    magnitudes,
    shares,
    unrounded,
    vanishes,
)
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.calculus import with_unknowns, worked_out
from pipeflow_nb.formula.evaluation import Budget, Point, evaluator
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.formula.solvers import MP
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.units import Q_

POINTS = 6
_BASE_UNITS = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K"}
_INFINITY: Node = ("const", "oo")
_POWER = re.compile(r"(?:\*\*|\^) *(-?[A-Za-z]\w*|\([^()]*\))")

Dimension = tuple[float, ...]


@lru_cache(maxsize=512)
def dimension_of(unit: str) -> Dimension:
    """The powers of mass, length, time and temperature in a unit.

    A symbol in a power, as in ``Pa*s**n``, is given its :func:`trial_power`.
    """
    powers = dict(Q_(1, _POWER.sub(_as_number, unit)).dimensionality)
    return tuple(float(powers.get(base, 0)) for base in _BASE_UNITS)


def trial_power(name: str) -> float:
    return round(0.4 + shares(name, 1)[0] / 2, 3)


def names_in_powers(unit: str) -> set[str]:
    return {name for power in _POWER.findall(unit) for name in tree.free_names(parse(power))}


def _as_number(power: re.Match[str]) -> str:
    point = {name: trial_power(name) for name in names_in_powers(power[0])}
    return f"**{evaluator(parse(power[1]), Budget(), quick=True)(point)}" if point else power[0]


def unit_words(dimension: Dimension) -> str:
    """A dimension in SI base units.

    >>> unit_words((1, -1, -2, 0))
    'kg m^-1 s^-2'
    """
    powers = zip(_BASE_UNITS.values(), (round(power, 2) for power in dimension), strict=True)
    words = [unit if power == 1 else f"{unit}^{power:g}" for unit, power in powers if power]
    return " ".join(words) or "a pure number"


@lru_cache(maxsize=256)
def space_of(symbols: tuple[Symbol, ...]) -> "Space":
    return Space(symbols)


class Space:
    """The symbols of one problem, with seeded values inside their physical ranges."""

    def __init__(self, symbols: Sequence[Symbol]) -> None:
        self.symbols = {symbol.name: symbol for symbol in symbols}
        self.aliases: dict[str, Node] = {}
        for symbol in symbols:
            if symbol.equals:
                alias = {
                    symbol.name: tree.replace(parse(symbol.equals, working=True), self.aliases)
                }
                self.aliases = {k: tree.replace(v, alias) for k, v in self.aliases.items()} | alias
        self.bounds = {s.name: self._bounds(s) for s in symbols if not (s.equals or s.of)}
        self._points: list[dict[str, Any]] = [{} for _ in range(POINTS)]
        for name in self.bounds:
            self._place(name, ())

    def _bounds(self, symbol: Symbol) -> tuple[Node, Node]:
        low = (
            parse(str(symbol.above)) if symbol.above != "" else tree.mul(tree.MINUS_ONE, _INFINITY)
        )
        high = parse(str(symbol.below)) if symbol.below != "" else _INFINITY
        return tree.replace(low, self.aliases), tree.replace(high, self.aliases)

    def _place(self, name: str, waiting: tuple[str, ...]) -> None:
        """Give a symbol its values, after the symbols that its range is written in."""
        if name in waiting:
            raise FormulaError(f"The ranges of {' and '.join(waiting)} depend on each other.")
        if name not in self.bounds:
            raise FormulaError(f"The range of {waiting[-1]} uses {name}, which is not declared.")
        if name in self._points[0]:
            return
        for other in sorted(set().union(*map(tree.free_names, self.bounds[name]))):
            self._place(other, (*waiting, name))
        ends = [evaluator(bound, Budget()) for bound in self.bounds[name]]
        draws = zip(self._points, shares(name, POINTS), magnitudes(name, POINTS), strict=True)
        for point, share, magnitude in draws:
            low, high = (end(point) for end in ends)
            if low is None or high is None:
                point[name] = (low or 0) + magnitude if high is None else high - magnitude
            elif low < high:
                point[name] = low + (high - low) * (0.1 + 0.8 * share)
            else:
                raise FormulaError(f"The range of {name} is empty.")

    def points(self, *nodes: Node) -> list[Point]:
        """The points, with values for any unknown functions that these formulas hold."""
        extra = set().union(*map(tree.free_names, nodes)) - self._points[0].keys()
        columns = {name: magnitudes(name, POINTS) for name in extra}
        return [
            point | {name: column[k] for name, column in columns.items()}
            for k, point in enumerate(self._points)
        ]

    def is_positive(self, name: str) -> bool:
        if name not in self.bounds:
            return self.symbols[name].above == "0"
        low = evaluator(self.bounds[name][0], Budget())
        return all((value := low(point)) is not None and value >= 0 for point in self._points)

    def allows(self, point: Point) -> bool:
        """Whether a point is inside every symbol's range."""
        for name, bounds in self.bounds.items():
            low, high = (evaluator(bound, Budget())(point) for bound in bounds)
            margin = 1e-6 * abs(point[name])
            if low is not None and point[name] <= low + margin:
                return False
            if high is not None and point[name] >= high - margin:
                return False
        return True

    def spelled(self, node: Node) -> Node:
        """Write a bare u as u(r), and tau(r) as tau, according to how each was declared."""
        if node[0] in tree.LEAVES:
            of = node[0] == "sym" and node[1] in self.symbols and self.symbols[node[1]].of
            return ("call", node, tree.sym(of)) if of else node
        if node[0] == "call":
            symbol = self.symbols.get(node[1][1])
            if symbol and (len(node) != 3 or not (symbol.of or self._is_variable(node[2]))):
                raise FormulaError(f"{symbol.name}(...) means nothing here. Is a * missing?")
            if symbol and not symbol.of:
                return node[1]
            return (*node[:2], *map(self.spelled, node[2:]))
        if node[0] in ("diff", *tree.BINDERS):
            return (node[0], self.spelled(node[1]), node[2], *map(self.spelled, node[3:]))
        return (node[0], *map(self.spelled, node[1:]))

    def _is_variable(self, node: Node) -> bool:
        symbol = self.symbols.get(node[1]) if node[0] == "sym" else None
        if symbol is None:
            return False
        return bool(symbol.below) or any(s.of == symbol.name for s in self.symbols.values())

    def define(self, node: Node, name: str, formula: Node) -> Node:
        """Write a formula in place of a symbol, or of an unknown function wherever it is called."""
        of = self.symbols[name].of if name in self.symbols else ""

        def calls(part: Node) -> Node:
            if part[0] in tree.LEAVES:
                return part
            if part[:2] != ("call", tree.sym(name)):
                return (part[0], *map(calls, part[1:]))
            return (
                formula
                if part[2] == tree.sym(of)
                else ("subs", formula, tree.sym(of), calls(part[2]))
            )

        result = calls(node) if of else tree.replace(node, {name: formula})
        tree.size(result)
        return result

    def ready(self, node: Node, budget: Budget) -> Node:
        """A formula, or an equation's residual, in the form that can be evaluated."""
        tree.size(node)
        node = tree.replace(tree.residual(node), self.aliases)
        return with_unknowns(worked_out(node, budget), budget)

    def is_zero(self, node: Node, budget: Budget, rounding: float = 0) -> bool:
        node = self.ready(node, budget)
        return vanishes(node, self.points(node), budget, rounding)

    def fair_rounding(self, node: Node, budget: Budget, limit: float) -> float:
        node = self.ready(node, budget)
        return fair_rounding(node, self.points(node), budget, limit)

    def values(self, node: Node, budget: Budget) -> list[Any]:
        node = self.ready(node, budget)
        return list(map(evaluator(node, budget), self.points(node)))

    def compare(
        self, answer: Node, target: Node, budget: Budget, rounding: float = 0
    ) -> equations.Outcome:
        """Compare two expressions, or two equations."""
        if target[0] != "eq":
            return (
                "same"
                if self.is_zero(tree.minus(answer, target), budget, rounding)
                else "different"
            )
        answer, target = self.ready(answer, budget), self.ready(target, budget)
        points = self.points(answer, target)
        signed = {name for name in points[0] if self._is_signed(name)}
        if rounding and any(part[0] == "float" for part in tree.walk(answer)):
            solutions = self._solutions(target, points, signed, budget)
            if solutions and not is_zero(answer, solutions, budget):
                answer = unrounded(answer, solutions, budget, rounding) or answer
        return equations.compare(answer, target, points, budget, signed=signed, allowed=self.allows)

    def _is_signed(self, name: str) -> bool:
        symbol = self.symbols.get(name.partition("(")[0])
        return "'" in name or bool(symbol and symbol.above == "")

    def _solutions(
        self, residual: Node, points: list[Point], signed: Collection[str], budget: Budget
    ) -> list[Point]:
        """The points moved, in one symbol, to where an equation holds."""
        for name in sorted(tree.free_names(residual), key=lambda x: (x not in signed, x)):
            root = evaluator(("solve", residual, tree.sym(name), tree.ZERO, _INFINITY), budget)
            roots = [root(point) for point in points]
            if None not in roots:
                return [{**point, name: x} for point, x in zip(points, roots, strict=True)]
        return []

    def dimension_fault(self, node: Node, unit: str | None, budget: Budget) -> str | None:
        """What is wrong with a formula's dimension. With no unit, its terms need only agree.

        The dimension is found by changing the size of each base unit and seeing how the value
        changes, so that log(R) - log(r) passes as log(R/r) does.
        """
        node = self.ready(node, budget)
        units = [unit or "", *(symbol.unit for symbol in self.symbols.values())]
        held = {x: MP.mpf(trial_power(x)) for each in units for x in names_in_powers(each)}
        value, points = (
            evaluator(node, budget),
            [{**point, **held} for point in self.points(node)[:2]],
        )
        powers = {name: self._dimension(name) for name in points[0]}
        found = []
        for point in points:
            before = value(point)
            after = [value(_rescaled(point, powers, base)) for base in range(len(_BASE_UNITS))]
            if not before or not all(after):
                return None
            found.append(tuple(float(MP.log(abs(x / before), 2)) for x in after))
        if _differ(found[0], found[1], 1e-4):
            return (
                "The dimensions do not agree: this adds or equates unlike quantities, or takes a "
                "function of a quantity that is not a pure number."
            )
        if unit is not None and _differ(found[0], dimension_of(unit), 0.03):
            return (
                f"The dimension is wrong: this comes out as {unit_words(found[0])}, and it should "
                f"be {unit_words(dimension_of(unit))}."
            )
        return None

    def _dimension(self, name: str) -> Dimension:
        """That of a symbol, or of an unknown function's derivative such as u'0(r)."""
        stem, *orders = name.partition("(")[0].split("'")
        symbol = self.symbols[stem]
        per = dimension_of(self.symbols[symbol.of].unit if orders else "")
        return tuple(
            a - len(orders) * b for a, b in zip(dimension_of(symbol.unit), per, strict=True)
        )


def _rescaled(point: Point, powers: Mapping[str, Dimension], base: int) -> Point:
    return {name: value * MP.mpf(2) ** powers[name][base] for name, value in point.items()}


def _differ(a: Dimension, b: Dimension, margin: float) -> bool:
    return any(abs(x - y) > margin for x, y in zip(a, b, strict=True))

"""Evaluate a tree in high precision, within a fixed amount of work.

A sum that cancels to within rounding is made exactly zero. So two formulas agree at a point just
when their difference evaluates to zero, however large or tiny they are.
"""

import operator
import random
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import mpmath

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.solvers import MP, Undefined, first_root, integral
from pipeflow_nb.formula.tree import Node, TooLarge

Point = Mapping[str, Any]
Compiled = Callable[[Point], Any]

EXACT = MP.mpf("1e-32")
INEXACT = MP.mpf("1e-11")  # where a formula holds decimals, integrals or roots found numerically
_LARGEST = 1e6  # of the argument of an exponential or a circular function
_COMPARISONS = {"eq": operator.eq, "ne": operator.ne, "lt": operator.lt, "le": operator.le}
_COSTS = {"add": 3, "call": 40} | dict.fromkeys(tree.FUNCTIONS, 12)


class Budget:
    """A count of arithmetic steps. Being a count, it gives the same verdict on any machine."""

    def __init__(self, steps: float = 150_000) -> None:
        self.left = steps

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            raise TooLarge


def noise_of(node: Node) -> Any:
    """The share of a sum's terms below which it counts as having cancelled."""
    return INEXACT if tree.holds(node, "float", "integral", "solve") else EXACT


def evaluator(node: Node, budget: Budget, *, noise: Any = None, quick: bool = False) -> Compiled:
    """A function from symbols' values to the formula's value, or to None where it has none.

    Derivatives must have been worked out first. ``quick`` uses ordinary floats, for searching.
    """
    budget.spend(tree.size(node))
    context, noise = (mpmath.fp, 1e-15) if quick else (MP, noise)
    noise = noise_of(node) if noise is None else noise
    compiled = _Compiler(context, noise, budget).charged(node)

    def value(point: Point) -> Any:
        try:
            result = compiled(point)
            if isinstance(result, bool) or not abs(result) < context.inf:
                return None
        except TooLarge:  # a ValueError too, but not one to swallow
            raise
        except (ArithmeticError, TypeError, ValueError):
            return None
        return result if abs(result.imag) > noise * abs(result.real) else result.real

    return value


@lru_cache(maxsize=256)
def _stand_in(name: str) -> list[list[float]]:
    """Weights and rates of a sum of exponentials that plays the part of an unknown function."""
    draw = random.Random(name).uniform
    return [[draw(0.5, 2), *(draw(-0.6, 0.6) for _ in range(8))] for _ in range(3)]


def _cost(node: Node) -> int:
    if node[0] in tree.LEAVES:
        return 0 if node[0] == "sym" else 1
    own = _COSTS.get(node[0], 1) * (len(node) - 1)
    if node[0] == "pow":
        own = 3 if node[2][0] == "rat" and node[2][2] == 1 and abs(node[2][1]) < 20 else 25
    return own + sum(map(_cost, node[3:] if node[0] in ("integral", "solve") else node[1:]))


class _Compiler:
    """Builds one closure a node, so that a tree is walked once however often it is evaluated."""

    def __init__(self, context: Any, noise: Any, budget: Budget) -> None:
        self.context, self.noise, self.budget = context, noise, budget

    def charged(self, node: Node) -> Compiled:
        compiled, spend = self.build(node), self.budget.spend
        cost = (3 + _cost(node)) / (1 if self.context is MP else 8)

        def run(point: Point) -> Any:
            spend(cost)
            return compiled(point)

        return run

    def build(self, node: Node) -> Compiled:
        op = node[0]
        if op == "sym":
            return operator.itemgetter(node[1])
        if op in tree.LEAVES:
            number = self.number(node)
            return lambda point: number
        if op in ("integral", "solve"):
            return self.over_a_range(node, integral if op == "integral" else first_root)
        if op in ("pow", "call", "subs"):
            return getattr(self, op)(node)
        parts = [self.build(child) for child in node[1:]]
        if op in ("add", "mul", "piecewise"):
            return getattr(self, op)(parts)
        if op in tree.FUNCTIONS:
            return lambda point: self.function(op, parts[0](point))
        if op in _COMPARISONS:
            return lambda point: _COMPARISONS[op](parts[0](point), parts[1](point))
        combine: Any = {"min": min, "max": max, "and": all, "or": any}[op]
        return lambda point: combine(part(point) for part in parts)

    def number(self, node: Node) -> Any:
        context = self.context
        if node[0] == "const":
            named = {"pi": context.pi, "E": context.e, "I": context.j, "oo": context.inf}
            return +named[node[1]] if node[1] in named else True
        return context.mpf(node[1]) / node[2] if node[0] == "rat" else context.mpf(node[1])

    def add(self, parts: list[Compiled]) -> Compiled:
        noise, zero, infinity = self.noise, self.context.zero, self.context.inf

        def run(point: Point) -> Any:
            terms = [part(point) for part in parts]
            total = sum(terms[1:], terms[0])
            return zero if abs(total) < noise * max(map(abs, terms)) < infinity else total

        return run

    def mul(self, parts: list[Compiled]) -> Compiled:
        return lambda point: reduce(operator.mul, [part(point) for part in parts])

    def piecewise(self, parts: list[Compiled]) -> Compiled:
        def run(point: Point) -> Any:
            for value, holds in zip(parts[::2], parts[1::2], strict=True):
                if holds(point):
                    return value(point)
            raise Undefined

        return run

    def pow(self, node: Node) -> Compiled:
        base, exponent = self.build(node[1]), self.build(node[2])
        if node[2][0] == "rat" and node[2][2] == 1 and abs(node[2][1]) < 1000:
            whole = node[2][1]
            return lambda point: self.moderate(base(point) ** whole)
        return lambda point: self.moderate(base(point) ** self.small(exponent(point)))

    def moderate(self, x: Any) -> Any:
        if self.context is MP and x and _LARGEST < abs(MP.mag(x)) < MP.inf:
            raise Undefined
        return x

    def small(self, x: Any) -> Any:
        if not abs(x) < _LARGEST:
            raise Undefined
        return x

    def function(self, name: str, x: Any) -> Any:
        if name == "abs":
            return abs(x)
        if name == "exp" and x.real < -_LARGEST:
            return self.context.zero
        if x.imag:  # complex arguments take far longer
            self.budget.spend(60)
        context = self.context
        if not hasattr(context, name):  # floats lack this function, so pay for high precision
            context = MP
            self.budget.spend(20)
        value = getattr(context, name)(x if name in ("log", "sign", "atan") else self.small(x))
        if name in ("log", "sin", "cos", "tan") and abs(value) < self.noise * min(abs(x), 1):
            return self.context.zero  # as sin(pi), which is zero but for rounding
        return self.moderate(value)

    def call(self, node: Node) -> Compiled:
        name, *derivatives = node[1][1].split("'")
        arguments = [self.build(child) for child in node[2:]]

        def run(point: Point) -> Any:
            values, total = [argument(point) for argument in arguments], 0
            for weight, *rates in _stand_in(name):
                term = weight * self.function("exp", sum(map(operator.mul, rates, values)))
                for place in derivatives:
                    term *= rates[int(place)]
                total += term
            return total

        return run

    def subs(self, node: Node) -> Compiled:
        body, name, value = self.build(node[1]), node[2][1], self.build(node[3])
        return lambda point: body({**point, name: value(point)})

    def over_a_range(self, node: Node, method: Callable[..., Any]) -> Compiled:
        """Remembers its last result, for it is often constant inside another integral."""
        noise = min(self.noise, EXACT) if method is first_root else self.noise
        body = _Compiler(MP, noise, self.budget).charged(node[1])
        name, low, high = node[2][1], self.build(node[3]), self.build(node[4])
        self.budget.spend(tree.size(node))
        names = sorted(tree.free_names(node))
        last: list[Any] = [None, None]

        def run(point: Point) -> Any:
            state = [point.get(free) for free in names]
            if state != last[0]:
                ends = MP.convert(low(point)), MP.convert(high(point))
                last[:] = state, method(lambda x: body({**point, name: x}), *ends)
            return last[1] if self.context is MP else float(last[1])

        return run

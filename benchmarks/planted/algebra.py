"""Trials of the marker on a derivation.

The answers are made with SymPy. After a planted slip the later steps are worked by SymPy's own
integrate, dsolve and solve, which the marker never uses.
"""

import random
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import sympy as sp

from benchmarks.planted.trial import FORMS, NAMED, SLIP, UNNAMED, WRONG, Trial, lost, marked
from pipeflow_grading.assignment.worked.algebra import solution_code
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.to_sympy import key_of, sympy_symbols

_WITH_A_CLEARANCE = {"journal-torque-derived", "dashpot-derived"}
# SymPy drops a root of the wrong sign, where a student with a pencil would go on.
_UNDAUNTED = SimpleNamespace(
    **vars(sp) | {"solve": lambda *args: sp.solve(*args) or sp.solve(*args, check=False)}
)


def in_order(expression: Any) -> list[Any]:
    return sorted(expression.free_symbols, key=str)


def other_forms(step: Any, key: Any, draw: random.Random) -> Iterator[Any]:
    """The same answer as other students would leave it."""
    yield key.xreplace({x: sp.Symbol(x.name) for x in key.free_symbols})
    if isinstance(key, sp.Eq):
        yield from _other_equations(key, draw)
        return
    yield from (sp.expand(key), sp.factor(key), sp.together(sp.expand(key)), sp.logcombine(key))
    yield from (sp.nfloat(key), sp.N(key, 3), sp.N(sp.expand(key), 4), [key], str(key))
    yield key.subs(sp.pi, sp.Float(3.14))
    yield from (str(key).replace("**", "^"), sp.latex(key))
    yield sp.Eq(sp.Symbol(step.name), key, evaluate=False)
    s = sp.Symbol("s")
    if step.follows and "integrate" not in step.follows:  # else integrating is the work asked for
        yield sp.Integral(3 * key * s**2, (s, 0, 1))
    for x in in_order(key)[:2] if "diff" not in step.follows else ():
        yield sp.Derivative(x * key, x) - x * sp.diff(key, x)


def _other_equations(key: Any, draw: random.Random) -> Iterator[Any]:
    factor = draw.choice(in_order(key)) * sp.pi * draw.randint(2, 9)
    difference = key.lhs - key.rhs
    sides = [
        (key.rhs, key.lhs),
        (-key.lhs, -key.rhs),
        (factor * key.lhs, factor * key.rhs),
        (sp.expand(difference), 0),
        (sp.numer(sp.together(difference)), 0),
        (key.lhs / key.rhs, 1),
        (1 / key.lhs, 1 / key.rhs),
        (sp.N(key.lhs, 3), sp.N(key.rhs, 3)),
    ]
    for x in in_order(key):
        if not any(part.has(x) for part in key.atoms(sp.Derivative)):
            roots = sp.solve(difference, x)
            sides += [(x, roots[0])] if len(roots) == 1 and roots[0].is_real is not False else []
    yield from (sp.Eq(left, right, evaluate=False) for left, right in sides)


def changed(key: Any, change: Any) -> Any:
    """An expression, or an equation's right side, with a change made to it."""
    if isinstance(key, sp.Eq):
        return sp.Eq(key.lhs, change(key.rhs), evaluate=False)
    return change(key)


def random_errors(key: Any, symbols: list[Any], draw: random.Random) -> Iterator[Any]:
    """Answers that are wrong for no particular reason. The nearest is twice the tolerance off."""
    for _ in range(2):
        ratio = draw.uniform(1.05, 3) ** draw.choice([-2, -1, 1, 2])
        x, y = draw.sample(symbols, 2)
        factors = [ratio, sp.Rational(*draw.sample([1, 3, 5, 7, 11], 2)), x, x / y, 1 + x / y]
        for factor in [*factors, draw.choice([0.959, 1.041])]:
            yield changed(key, lambda side, factor=factor: side * factor)
    yield changed(key, lambda side: sp.Integer(0))


def typical_mistakes(problem: Problem, key: Any) -> Iterator[tuple[str, Any]]:
    """Mistakes made by the symbols' names, where the marker goes by their labels."""
    x = SimpleNamespace(**sympy_symbols(problem.symbols))
    sizes = [size for size in in_order(key) if size.name in ("R", "D", "R_1", "R_2")]
    changes = [
        ("radius for diameter", {size: size / 2 for size in sizes}),
        ("diameter for radius", {size: 2 * size for size in sizes}),
        ("pi left out", {sp.pi: 1}),
    ]
    if hasattr(x, "g"):
        changes.append(("g left out", {x.g: 1}))
    if hasattr(x, "f"):
        changes += [("Darcy for Fanning", {x.f: 4 * x.f}), ("Fanning for Darcy", {x.f: x.f / 4})]
    if problem.id in _WITH_A_CLEARANCE:
        changes.append(("diametral for radial clearance", {x.t: 2 * x.t}))
    if problem.topic == "plates":
        changes.append(("half gap for gap", {x.t: x.t / 2}))
    if problem.topic == "pipe-laminar" and hasattr(x, "r") and not isinstance(key, sp.Eq):
        changes.append(("wall distance for radius", {x.r: x.R - x.r}))
    results = [(name, changed(key, lambda side, c=c: side.xreplace(c))) for name, c in changes]
    results.append(("lost sign", changed(key, lambda side: -side)))
    results.append(("log10 for ln", key.replace(sp.log, lambda z: sp.log(z) / sp.log(10))))
    for name, result in results:
        if sp.expand(sp.together(_side(result) - _side(key))) != 0:
            yield name, result


def _side(answer: Any) -> Any:
    return answer.rhs if isinstance(answer, sp.Eq) else answer


def carried_on(
    problem: Problem, key: dict[str, Any], place: int, slip: Any
) -> dict[str, Any] | None:
    """A paper with one slip and sound work after it, or None if the slip leaves no way on."""
    steps = problem.derivation
    answer = SimpleNamespace(**{**key, steps[place].name: slip})
    for step in steps[place + 1 :]:
        names = {"sp": _UNDAUNTED, "answer": answer, **sympy_symbols(problem.symbols)}
        try:
            exec(solution_code(problem.symbols, steps, step), names)
        except (StopIteration, IndexError):  # the equation has no physical root
            return None
    return vars(answer)


def trials(problem: Problem, draw: random.Random) -> Iterator[Trial]:
    key = key_of(problem.symbols, problem.derivation)
    plain = [s.name for s in problem.symbols if not (s.of or s.equals or s.name in key)]
    symbols = [sympy_symbols(problem.symbols)[name] for name in plain]
    for place, (name, right) in enumerate(key.items()):
        for form in other_forms(problem.derivation[place], right, draw):
            verdict = marked(problem, key | {name: form})[name]
            yield Trial(FORMS, verdict.status == "right", f"{name} = {form}")
        for error in random_errors(right, symbols, draw):
            verdict = marked(problem, key | {name: error})[name]
            yield Trial(WRONG, verdict.credit < 1, f"{name} = {error}")
            yield Trial(UNNAMED, not verdict.mistakes, f"{name} = {error}")
        mistakes = list(typical_mistakes(problem, right))
        for mistake, result in mistakes:
            verdict = marked(problem, key | {name: result})[name]
            yield Trial(WRONG, verdict.credit < 1, f"{mistake}: {name} = {result}")
            yield Trial(NAMED, mistake in verdict.mistakes, f"{mistake}: {name} = {result}")
        scaled = changed(right, lambda side: side * sp.Rational(*draw.sample([2, 3, 4, 5], 2)))
        for slip in (scaled, draw.choice(mistakes)[1]) if place < len(key) - 1 else ():
            if paper := carried_on(problem, key, place, slip):
                cost = lost(marked(problem, paper))
                yield Trial(SLIP, cost == [name], f"{name} = {slip} cost {cost}")

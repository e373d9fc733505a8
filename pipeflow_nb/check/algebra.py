"""Compare a student's expression or equation with the expected one, by evaluating both.

Symbols match by name. Each is taken as positive, as a length or a viscosity is, unless the expected
answer declares it negative or turns on its sign, as Q*abs(Q) does. In an equation a derivative, or
a lone unknown, may have either sign.
"""

import sys
from collections import Counter
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any

from pipeflow_nb.check import equations
from pipeflow_nb.check.agreement import constant_ratio, fair_rounding, magnitudes, vanishes
from pipeflow_nb.check.extremes import differ_far_out
from pipeflow_nb.check.verdict import Verdict
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.answer import Formula
from pipeflow_nb.formula.calculus import with_unknowns, worked_out
from pipeflow_nb.formula.evaluation import EXACT, Budget, Point, evaluator, noise_of
from pipeflow_nb.formula.notation import Known, plain_name
from pipeflow_nb.formula.parsing import from_sympy, parse
from pipeflow_nb.formula.plain import Unreadable, from_plain, to_plain
from pipeflow_nb.formula.tree import FormulaError, Node, TooLarge

NOT_AN_EQUATION = "This is an expression, and an equation is wanted. Write sp.Eq(left, right)."
NOT_AN_EXPRESSION = (
    "This is an equation, and an expression is wanted. Solve it, and give the result."
)
EQUATION_FAULTS = {
    "identity": "The two sides are the same whatever the symbols' values, so this says nothing.",
    "extra": "This allows the right solution, but others too. Look for a step that squared both "
    "sides, or multiplied them by something that can be zero.",
    "different": "This equation does not have the same solutions as the right one.",
}


def same_expression(answer: object, expected: object, *, rounding: float = 0) -> Verdict:
    """Whether two expressions are equal. Each decimal may be off by the share ``rounding``.

    >>> same_expression("0.5*sqrt(a/b**2)", "sqrt(a)/(2*b)").correct
    True
    >>> same_expression("G*R", "G*R/2")
    ✗ This is 2 times the right answer.
    """
    key = _expected(expected)
    if key[0] == "eq":
        raise ValueError("The expected answer is an equation. Compare it with same_equation.")
    return _guarded(partial(_expressions, rounding=rounding), answer, key, expected)


def same_equation(answer: object, expected: object) -> Verdict:
    """Whether two equations have the same solutions, however each is arranged.

    >>> same_equation("V**2/(2*g) = h", "V = sqrt(2*g*h)").correct
    True
    >>> same_equation("x**2 = 4", "x = 2").correct
    False
    """
    return _guarded(_equations, answer, _expected(expected), expected)


def as_tree(answer: Any, known: Known | None = None) -> Node:
    """The formula that an answer holds, or a FormulaError that says what it holds instead."""
    sympy = sys.modules.get("sympy")
    if isinstance(answer, list | tuple) and len(answer) == 1:  # as solve() returns
        answer = answer[0]
    if isinstance(answer, int | Fraction) and not isinstance(answer, bool):
        return tree.checked(("rat", answer.numerator, answer.denominator))
    if sympy and isinstance(answer, sympy.Expr | sympy.Rel) and not answer.is_Matrix:
        return from_sympy(answer)
    value = answer if isinstance(answer, Formula | Unreadable) else from_plain(to_plain(answer))
    while isinstance(value, list | dict) and len(value) == 1:
        (value,) = value.values() if isinstance(value, dict) else value
    match value:
        case Formula():
            return value.tree
        case Unreadable():
            raise FormulaError(value.reason)
        case None:
            raise FormulaError("There is no answer yet.")
        case str():
            return parse(value, known)
        case float():
            return ("float", value)
        case list() | dict():
            raise FormulaError(f"This holds {len(value)} answers. Choose one, and give it alone.")
    if value.dimensionless:
        return ("float", float(value.m_as("")))
    raise FormulaError("This is a number with a unit. Give the answer in symbols.")


def right_side(node: Node, is_subject: Callable[[str], bool]) -> Node:
    """An expression as it is, or the other side of an equation such as u(r) = ..."""
    if node[0] != "eq":
        return node
    for subject, other in (node[1:], node[:0:-1]):
        parts = subject[1:] if subject[0] == "call" else [subject]
        if all(part[0] == "sym" for part in parts):
            name = parts[0][1]
            if is_subject(name) and name not in tree.free_names(other):
                return other
    raise FormulaError(NOT_AN_EXPRESSION)


def times_words(ratio: float) -> str:
    """A sentence on an answer that is a fixed multiple of the right one."""
    if abs(ratio + 1) < 1e-9:
        return "This has the wrong sign."
    figures = 3 if abs(ratio - 1) > 0.01 else 12
    return f"This is {ratio:.{figures}g} times the right answer."


def _expected(expected: object) -> Node:
    try:
        return as_tree(expected)
    except FormulaError as error:
        raise ValueError(f"The expected answer cannot be used. {error}") from None


def _known(key: Node) -> Known:
    parts = list(tree.walk(key))
    known = {part[1]: "" for part in parts if part[0] == "sym"}
    for _, (_, name), *arguments in (part for part in parts if part[0] == "call"):
        if len(arguments) == 1 and arguments[0][0] == "sym":
            known[name] = arguments[0][1]
        else:
            known.pop(name, None)
    return known


def _either_sign(key: Node) -> set[str]:
    """The symbols whose sign a formula turns on: in sign(Q), or both in abs(Q) and outside it."""
    parts = Counter(part for part in tree.walk(key) if part[0] in ("sym", "abs", "sign"))
    symbols = (part for part in parts if part[0] == "sym")
    return {x[1] for x in symbols if parts["sign", x] or 0 < parts["abs", x] < parts[x]}


def _guarded(judge: Callable[..., Verdict], answer: object, key: Node, expected: object) -> Verdict:
    """Read the answer and judge it. One that cannot be read or evaluated is wrong."""
    symbols = getattr(expected, "free_symbols", ())
    negative = {plain_name(symbol.name) for symbol in symbols if symbol.is_nonpositive}
    try:
        return judge(as_tree(answer, _known(key)), key, negative)
    except FormulaError as error:
        return Verdict(False, str(error))
    except RecursionError:
        return Verdict(False, str(TooLarge()))


def _points(names: set[str], negative: Collection[str], count: int, span: float) -> list[Point]:
    columns = {name: magnitudes(name, count, span) for name in names}
    return [
        {name: -column[k] if name in negative else column[k] for name, column in columns.items()}
        for k in range(count)
    ]


def _expressions(answer: Node, key: Node, negative: set[str], rounding: float) -> Verdict:
    budget, known = Budget(), tree.free_names(key)
    answer = right_side(answer, lambda name: name not in known)
    used = tree.free_names(answer)
    answer, key = worked_out(answer, budget), worked_out(key, budget)
    difference = tree.minus(answer, key)
    span = 30 if noise_of(difference) == EXACT else 5
    near, wide = _points(used | known, negative, 12, 3), _points(used | known, negative, 40, span)
    points = _where_real(key, near, 6, budget) + _where_real(key, wide, 6, budget)
    if not points:
        value = evaluator(key, budget)
        points = [point for point in near if value(point) is not None]
    if not points:
        return Verdict(False, "The expected answer has no value to compare this with.")
    for name in sorted(_either_sign(key)):
        points += _where_real(key, [{**p, name: -p[name]} for p in points[:2]], 2, budget)
    rounding = fair_rounding(answer, points, budget, rounding)
    agree = vanishes(difference, points, budget, rounding)
    if agree and not differ_far_out(answer, key, points[0], budget):
        return Verdict(True, "This is equal to the right answer.")
    if used - known:
        return Verdict(False, _stray_words(used - known))
    if ratio := constant_ratio(answer, key, points, budget):
        return Verdict(False, times_words(ratio))
    return Verdict(False, "This is not equal to the right answer.")


def _where_real(node: Node, trials: list[Point], most: int, budget: Budget) -> list[Point]:
    """The first few points at which a formula is real, which is where it has a meaning."""
    value = evaluator(node, budget)
    real = (point for point in trials if (x := value(point)) is not None and not x.imag)
    return list(islice(real, most))


def _equations(answer: Node, key: Node, negative: set[str]) -> Verdict:
    if answer[0] != "eq":
        return Verdict(False, NOT_AN_EQUATION)
    budget, stray = Budget(), tree.free_names(answer) - tree.free_names(key)
    answer, key = (
        with_unknowns(worked_out(tree.residual(n), budget), budget) for n in (answer, key)
    )
    known = tree.free_names(key)
    names = tree.free_names(answer) | known
    signed = {name for name in names if "'" in name or known == {name}} - negative
    signed |= _either_sign(key)
    trials = _points(names, negative, 40, 3)
    points = _where_real(key, trials, 6, budget)
    points = points if len(points) > 1 else trials[:6]
    outcome = equations.compare(answer, key, points, budget, signed=signed)
    if outcome == "same":
        return Verdict(True, "This is equivalent to the right equation.")
    if stray and outcome == "different":
        return Verdict(False, _stray_words(stray))
    return Verdict(False, EQUATION_FAULTS[outcome])


def _stray_words(names: set[str]) -> str:
    return f"This uses {', '.join(sorted(names)[:6])}, which the right answer does not."

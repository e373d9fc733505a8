"""A numeric formula as a tree, so that it can be edited and worked out without compiling."""

import ast
import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from numpy.polynomial.legendre import leggauss

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.problem.arithmetic import BUILT_IN, parse

_GAUSS = [(float(x), float(weight)) for x, weight in zip(*leggauss(10), strict=True)]


@cache
def tree_of(formula: str) -> Node:
    """A constant with a unit becomes the leaf ``("sym", "0.26 cSt/s")``."""
    return _tree(parse(formula).body)


def _tree(node: ast.expr) -> Node:
    match node:
        case ast.Name(name):
            return ("const" if name == "pi" else "sym", name)
        case ast.Constant(value):
            return ("rat", value, 1) if isinstance(value, int) else ("float", value)
        case ast.UnaryOp(_, inner):
            return tree.mul(tree.MINUS_ONE, _tree(inner))
        case ast.Call(ast.Name("Q_"), [ast.Constant(str(text))]):
            return tree.sym(text)
        case ast.Call(ast.Name("sqrt"), [inner]):
            return ("pow", _tree(inner), tree.HALF)
        case ast.Call(ast.Name(name), arguments):
            head = [name] if name in tree.FUNCTIONS else ["call", tree.sym(name)]
            return (*head, *map(_tree, arguments))
        case ast.BinOp(
            base, ast.Pow(), ast.BinOp(ast.Constant(int(p)), ast.Div(), ast.Constant(int(q)))
        ):
            return ("pow", _tree(base), ("rat", p, q))
        case ast.BinOp(left, ast.Pow(), right):
            return ("pow", _tree(left), _tree(right))
        case ast.BinOp(left, operator, right):
            kind = "add" if isinstance(operator, ast.Add | ast.Sub) else "mul"
            first, last = _tree(left), _tree(right)
            if isinstance(operator, ast.Sub | ast.Div):
                last = (
                    ("mul", tree.MINUS_ONE, last)
                    if kind == "add"
                    else ("pow", last, tree.MINUS_ONE)
                )
            return (kind, *(first[1:] if first[0] == kind else [first]), last)
    return ("float", math.nan)  # a comparison, which no mistake is looked for in


def value_of(node: Node, values: Mapping[str, Any]) -> Any:
    """A tree's value in plain floats: quick enough to try hundreds, and rough in its integrals."""
    op, first = node[:2]
    if op in ("sym", "const"):
        if first in values:
            return values[first]
        if first.isidentifier():
            return BUILT_IN.get(first, math.nan)
        return values.get("Q_", BUILT_IN["Q_"])(first)
    if op in ("rat", "float"):
        return first / node[2] if op == "rat" else first
    if op in tree.BINDERS:
        rest = [value_of(child, values) for child in node[3:] if op != "solve"]
        name = node[2][1]
        return _roughly(op, lambda x: value_of(first, {**values, name: x}), *rest or [values[name]])
    parts = [value_of(child, values) for child in node[1:]]
    if op in ("add", "mul"):
        return sum(parts) if op == "add" else math.prod(parts)
    return parts[0](*parts[1:]) if op == "call" else (BUILT_IN.get(op) or getattr(math, op))(*parts)


def _roughly(op: str, function: Callable[[float], float], start: float, end: float = 0) -> float:
    """A function's value at ``start``, its integral from there to ``end``, or a root near there."""
    if op == "subs":
        return function(start)
    if op == "integral":
        return (
            sum(w * function(start + (end - start) * (x + 1) / 2) for x, w in _GAUSS)
            * (end - start)
            / 2
        )
    a, b, at_a = start, 1.05 * start, function(start)
    for _ in range(12):  # the secant rule, which need not converge
        at_b = function(b)
        a, b, at_a = b, b - at_b * (b - a) / (at_b - at_a), at_b
        if math.isclose(a, b, rel_tol=1e-6):
            break
    return b

"""Turn text or a SymPy object into a tree. Nothing is evaluated, and the work is bounded."""

import ast
import re
import warnings
from typing import Any

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.notation import Known, in_python, plain_name
from pipeflow_nb.formula.printing import fraction
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, ZERO, FormulaError, Node, TooLarge

MAX_TEXT = 2000
NOT_FINITE = "This holds NaN or a division by zero. Look for the step that produced it."
_SPELLINGS = {"ln": "log", "Abs": "abs", "Min": "min", "Max": "max", "Derivative": "diff"}
_SPELLINGS |= {"Integral": "integral", "integrate": "integral", "Subs": "subs", "Eq": "eq"}
_SYMPY_CONSTANTS = {"Pi": "pi", "Exp1": "E", "ImaginaryUnit": "I", "Infinity": "oo"}
_SYMPY_CONSTANTS["BooleanTrue"] = "true"
_SYMPY_OPERATORS = {
    **{name: name.lower() for name in ("Add", "Mul", "Pow", "Abs", "Min", "Max", "And", "Or")},
    **{name: name for name in tree.FUNCTIONS},
    **{"Equality": "eq", "Unequality": "ne", "StrictLessThan": "lt", "LessThan": "le"},
}


def parse(text: str, known: Known | None = None, *, working: bool = False) -> Node:
    """Read a formula as it is typed. The ``known`` names tell G(R - r) from u(r).

    An author's working is strictly Python, and it alone may use ``solve`` and ``answer.<name>``.
    """
    if len(text) > MAX_TEXT:
        raise TooLarge
    try:
        text = text.replace("^", "**") if working else in_python(text, known or {})
        sides = re.split("=(?: ?=)?", text)
        if len(sides) > 2:
            raise SyntaxError
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parsed = [ast.parse(side.strip(), mode="eval").body for side in sides]
        nodes = [_from_syntax(side, working) for side in parsed]
    except FormulaError:
        raise
    except (RecursionError, MemoryError):
        raise TooLarge from None
    except (SyntaxError, ValueError):
        raise FormulaError(
            "This text cannot be read as a formula. Write it as in Python, with * for every "
            "product, as in a*b**2/(4*c)."
        ) from None
    node = ("eq", *nodes) if len(nodes) == 2 else nodes[0]
    return node if working else tree.checked(node)


def _from_syntax(item: ast.expr, working: bool) -> Node:
    def read(child: ast.expr) -> Node:
        return _from_syntax(child, working)

    match item:
        case ast.Constant(value=int(n)) if not isinstance(n, bool):
            return ("rat", n, 1)
        case ast.Constant(value=float(x)):
            return ("float", x)
        case ast.Name(id=name):
            name = plain_name(name)
            return ("const", name) if name in ("pi", "oo") else tree.sym(name)
        case ast.Attribute(ast.Name("answer"), name) if working:
            return tree.sym(f"answer.{name}")
        case ast.UnaryOp(ast.UAdd(), operand):
            return read(operand)
        case ast.UnaryOp(ast.USub(), operand):
            node = read(operand)
            return ("rat", -node[1], node[2]) if node[0] == "rat" else ("mul", MINUS_ONE, node)
        case ast.BinOp(left, ast.Pow(), right):
            return ("pow", read(left), read(right))
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
            term = read(right) if isinstance(op, ast.Add) else ("mul", MINUS_ONE, read(right))
            return _extended("add", read(left), term)
        case ast.BinOp(left, ast.Mult(), right):
            return _extended("mul", read(left), read(right))
        case ast.BinOp(left, ast.Div(), right):
            top, bottom = read(left), read(right)
            if top[0] == bottom[0] == "rat" and bottom[1] > 0:
                return ("rat", top[1] * bottom[2], top[2] * bottom[1])
            return _extended("mul", top, ("pow", bottom, MINUS_ONE))
        case ast.Call(ast.Attribute(body, "diff" | "subs" as name), args, []):
            return _applied(name, [read(body), *map(read, args)], working)
        case ast.Call(ast.Name(name), args, []):
            flat = [x for arg in args for x in (arg.elts if isinstance(arg, ast.Tuple) else [arg])]
            return _applied(_SPELLINGS.get(name, name), [read(arg) for arg in flat], working)
    raise SyntaxError


def _extended(op: str, left: Node, right: Node) -> Node:
    return (*left, right) if left[0] == op else (op, left, right)


def _applied(name: str, args: list[Node], working: bool) -> Node:
    match name, args:
        case "sqrt", [x]:
            return ("pow", x, HALF)
        case "log10", [x]:
            return _applied("log", [x, ("rat", 10, 1)], working)
        case "log", [x, base]:
            return tree.over(("log", x), ("log", base))
        case "S", [("rat", _, _) as number]:
            return number
        case "diff", [body, ("sym", _) as variable, again] if again == variable:
            return _derivative(body, variable, 2)
        case "Rational", [p, q]:
            return tree.over(p, q)
        case "diff", [body, ("sym", _) as variable, ("rat", order, 1)]:
            return _derivative(body, variable, order)
        case "integral", [body, ("call", variable, _) as function, *limits]:  # by h, of h(t)
            return _applied(name, [_without_call(body, function), variable, *limits], working)
        case "integral", [body, ("sym", _) as variable]:
            return ("integral", body, variable, ZERO, variable)
        case "solve", [_, ("sym", _)] if working:
            return (name, *args)
        case ("diff", [_, ("sym", _)]) | ("subs", [_, ("sym", _), _]) | ("eq" | "pow", [_, _]):
            return (name, *args)
        case ("integral", [_, ("sym", _), _, _]) | ("min" | "max", [_, *_]):
            return (name, *args)
        case _, [x] if name in tree.FUNCTIONS:
            return (name, x)
    if not args or name in {"sqrt", "solve", *_SPELLINGS.values(), *tree.FUNCTIONS}:
        raise SyntaxError
    return ("call", tree.sym(plain_name(name)), *args)


def _without_call(node: Node, call: Node) -> Node:
    if node == call or node[0] in tree.LEAVES:
        return call[1] if node == call else node
    return (node[0], *(_without_call(child, call) for child in node[1:]))


def _derivative(body: Node, variable: Node, order: int) -> Node:
    if not 0 <= order <= 6:
        raise TooLarge
    for _ in range(order):
        body = ("diff", body, variable)
    return body


def from_sympy(expression: Any) -> Node:
    """The tree of a SymPy expression or equation. An indefinite integral starts from zero."""
    from sympy.core.function import AppliedUndef

    left = tree.MAX_NODES

    def read(item: Any, depth: int = 0) -> Node:
        nonlocal left
        left -= 1
        if left < 0 or depth > tree.MAX_DEPTH:
            raise TooLarge
        kind = type(item).__name__
        if leaf := _sympy_leaf(item, kind):
            return leaf

        def each(children: Any) -> list[Node]:
            return [read(child, depth + 1) for child in children]

        if isinstance(item, AppliedUndef):
            return ("call", tree.sym(plain_name(kind)), *each(item.args))
        if kind in _SYMPY_OPERATORS:
            return _arranged(_SYMPY_OPERATORS[kind], each(item.args))
        if kind in ("StrictGreaterThan", "GreaterThan"):
            return ("le" if kind == "GreaterThan" else "lt", *each(item.args[::-1]))
        if kind == "Piecewise":
            return ("piecewise", *each(part for pair in item.args for part in pair.args))
        if kind not in ("Derivative", "Integral", "Subs", "UnevaluatedExpr", "Poly"):
            raise FormulaError(
                f"This uses {kind[:40]}, which cannot be checked. Write it with powers, roots, "
                "logarithms and the other elementary functions."
            )
        body = read(item.args[0], depth + 1)
        if kind == "Derivative":
            for variable, order in item.variable_count:
                body = _derivative(body, read(variable), int(order) if order.is_Integer else -1)
        elif kind == "Integral":
            for variable, *limits in map(each, item.limits):
                low, high = limits if len(limits) == 2 else [ZERO, *(limits or [variable])]
                body = ("integral", body, variable, low, high)
        elif kind == "Subs":
            for variable, value in zip(each(item.variables), each(item.point), strict=True):
                body = ("subs", body, variable, value)
        return body

    return tree.checked(read(expression))


def _sympy_leaf(item: Any, kind: str) -> Node | None:
    if getattr(item, "is_Symbol", False):
        name = plain_name(item.name)
        return ("const", "pi") if name == "pi" else tree.sym(name)
    if getattr(item, "is_Rational", False):
        return ("rat", int(item.p), int(item.q))
    if getattr(item, "is_Float", False):
        if abs(item._mpf_[2] + item._mpf_[3]) > tree.MAX_BITS:
            raise TooLarge
        return ("float", float(item))
    if kind in _SYMPY_CONSTANTS:
        return ("const", _SYMPY_CONSTANTS[kind])
    if kind == "NegativeInfinity":
        return ("mul", MINUS_ONE, ("const", "oo"))
    if kind in ("NaN", "ComplexInfinity"):
        raise FormulaError(NOT_FINITE)
    return None


def _arranged(op: str, children: list[Node]) -> Node:
    """SymPy keeps terms in an order of its own; put them as a person would write them."""
    if op == "add":
        children.sort(key=lambda term: fraction(term)[0])
    elif op == "mul":
        children.sort(key=lambda factor: {"rat": 0, "float": 0, "const": 1}.get(factor[0], 2))
    return (op, *children)

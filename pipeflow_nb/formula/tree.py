"""Formulas as nested tuples, which can be stored, checked and walked without running anything.

A leaf is ``("rat", p, q)``, ``("float", x)``, ``("sym", name)`` or ``("const", name)``. Any other
node is an operator followed by nodes, as ``("pow", base, exponent)``.
"""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

Node = tuple[Any, ...]

MAX_NODES = 1000
MAX_DEPTH = 40
MAX_BITS = 1000
NAME = re.compile(r"[^\W\d]\w{0,59}")

LEAVES = frozenset({"rat", "float", "sym", "const"})
CONSTANTS = frozenset({"pi", "E", "I", "oo", "true"})
CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan")
HYPERBOLIC = ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
FUNCTIONS = frozenset({"exp", "log", "abs", "sign", *CIRCULAR, *HYPERBOLIC})
RELATIONS = {"eq": "=", "ne": "≠", "lt": "<", "le": "≤"}
# These read (operator, body, variable, ...), and the variable has its own meaning in the body.
BINDERS = frozenset({"integral", "subs", "solve"})
_ARITY = {"pow": 2, "diff": 2, "subs": 3, "integral": 4} | dict.fromkeys(FUNCTIONS, 1)
_ARITY |= dict.fromkeys(RELATIONS, 2)
_VARIADIC = frozenset({"add", "mul", "min", "max", "call", "piecewise", "and", "or"})

ZERO: Node = ("rat", 0, 1)
ONE: Node = ("rat", 1, 1)
MINUS_ONE: Node = ("rat", -1, 1)
HALF: Node = ("rat", 1, 2)


class FormulaError(ValueError):
    """A formula cannot be read or used. The message says why, in a student's terms."""


class TooLarge(FormulaError):
    """A formula is past the limit on size or on the work of evaluating it."""

    def __init__(self) -> None:
        super().__init__("This formula is too large to check. Simplify it and enter it again.")


def sym(name: str) -> Node:
    return ("sym", name)


def add(*terms: Node) -> Node:
    kept = [term for term in terms if term != ZERO]
    return ("add", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def mul(*factors: Node) -> Node:
    if ZERO in factors:
        return ZERO
    kept = [factor for factor in factors if factor != ONE]
    return ("mul", *kept) if len(kept) > 1 else kept[0] if kept else ONE


def minus(left: Node, right: Node) -> Node:
    return add(left, mul(MINUS_ONE, right))


def over(top: Node, bottom: Node) -> Node:
    return mul(top, ("pow", bottom, MINUS_ONE))


def residual(node: Node) -> Node:
    """An equation's left side less its right side; an expression as it is."""
    return minus(node[1], node[2]) if node[0] == "eq" else node


def walk(node: Node) -> Iterator[Node]:
    """Every node of a tree. Raises TooLarge rather than follow one that has grown out of hand."""
    stack = [node]
    for _ in range(10 * MAX_NODES):
        if not stack:
            return
        node = stack.pop()
        yield node
        if node[0] not in LEAVES:
            stack.extend(node[:0:-1])
    raise TooLarge


def size(node: Node) -> int:
    return sum(1 for _ in walk(node))


def holds(node: Node, *operators: str) -> bool:
    return any(part[0] in operators for part in walk(node))


def free_names(node: Node) -> set[str]:
    """The symbols and unknown functions that a formula's value rests on."""
    if node[0] in LEAVES:
        return {node[1]} if node[0] == "sym" else set()
    if node[0] in BINDERS:
        return (free_names(node[1]) - {node[2][1]}).union(*map(free_names, node[3:]))
    return set().union(*map(free_names, node[1:]))


def replace(node: Node, formulas: Mapping[str, Node]) -> Node:
    """Write formulas in place of symbols, except where a symbol is a bound variable."""
    if node[0] in LEAVES:
        return formulas.get(node[1], node) if node[0] == "sym" else node
    if node[0] in BINDERS or (node[0] == "diff" and node[2][1] in formulas):
        others = {name: value for name, value in formulas.items() if name != node[2][1]}
        if node[0] == "diff":  # differentiate first, then write the variable's formula in
            return ("subs", replace(node, others), node[2], formulas[node[2][1]])
        limits = (replace(child, formulas) for child in node[3:])
        return (node[0], replace(node[1], others), node[2], *limits)
    if node[0] == "call":
        return (*node[:2], *(replace(child, formulas) for child in node[2:]))
    return (node[0], *(replace(child, formulas) for child in node[1:]))


def checked(data: object) -> Node:
    """Rebuild a tree from untrusted lists, or raise FormulaError."""
    left = MAX_NODES

    def build(item: Any, depth: int, may_relate: bool) -> Node:
        nonlocal left
        left -= 1
        if left < 0 or depth > MAX_DEPTH:
            raise TooLarge
        if type(item) not in (list, tuple) or len(item) < 2 or type(item[0]) is not str:
            raise FormulaError("This formula is damaged.")
        op = item[0]
        if op in LEAVES:
            return _leaf(item)
        if op in (*RELATIONS, "and", "or") and not (may_relate or (op == "eq" and depth == 0)):
            raise FormulaError("Give an expression or one equation, not an inequality or a test.")
        children = [
            build(child, depth + 1, op in ("and", "or") or (op == "piecewise" and place % 2 == 1))
            for place, child in enumerate(item[1 : MAX_NODES + 2])
        ]
        if not _well_formed(op, children):
            raise FormulaError("This formula is damaged.")
        return (op, *children)

    return build(data, 0, False)


def _well_formed(op: str, children: list[Node]) -> bool:
    if op not in _VARIADIC and _ARITY.get(op) != len(children):
        return False
    if op == "call":
        return 1 < len(children) < 8 and children[0][0] == "sym"
    if op == "piecewise":
        return len(children) % 2 == 0
    return op not in ("diff", *BINDERS) or children[1][0] == "sym"


def _leaf(item: Any) -> Node:
    match item:
        case ["rat", int(p), int(q)] if q > 0:
            if max(p.bit_length(), q.bit_length()) > MAX_BITS:
                raise TooLarge
            return ("rat", int(p), int(q))
        case ["float", float(x)] if math.isfinite(x):
            return ("float", float(x))
        case ["sym", str(name)] if NAME.fullmatch(name):
            return ("sym", name)
        case ["const", str(name)] if name in CONSTANTS:
            return ("const", name)
    raise FormulaError("This formula holds a number or a name that cannot be read.")

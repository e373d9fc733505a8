"""Work out the derivatives in a tree, so that what is left can be evaluated."""

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.formula.printing import text
from pipeflow_nb.formula.tree import MINUS_ONE, ONE, ZERO, FormulaError, Node, add, minus, mul

_SLOPES = {
    "exp": "exp(x)",
    "log": "1/x",
    "abs": "sign(x)",
    "sign": "0",
    "sin": "cos(x)",
    "cos": "-sin(x)",
    "tan": "sec(x)**2",
    "cot": "-csc(x)**2",
    "sec": "sec(x)*tan(x)",
    "csc": "-csc(x)*cot(x)",
    "asin": "1/sqrt(1 - x**2)",
    "acos": "-1/sqrt(1 - x**2)",
    "atan": "1/(1 + x**2)",
    "sinh": "cosh(x)",
    "cosh": "sinh(x)",
    "tanh": "1/cosh(x)**2",
    "asinh": "1/sqrt(x**2 + 1)",
    "acosh": "1/sqrt(x**2 - 1)",
    "atanh": "1/(1 - x**2)",
}
_SLOPE_TREES = {name: parse(slope) for name, slope in _SLOPES.items()}


def worked_out(node: Node, budget: Budget) -> Node:
    """The same formula with no ``diff`` in it. The slope of an unknown u is the function u'0."""
    if node[0] in tree.LEAVES:
        return node
    budget.spend(1)
    children = [worked_out(child, budget) for child in node[1:]]
    if node[0] != "diff":
        return (node[0], *children)
    result = _slope(children[0], children[1], budget)
    budget.spend(tree.size(result))
    return result


def _slope(node: Node, x: Node, budget: Budget) -> Node:
    op = node[0]
    if op in tree.LEAVES:
        return ONE if node == x else ZERO
    budget.spend(len(node) ** 2 / 8 if op == "mul" else 2)

    def slope(child: Node) -> Node:
        return _slope(child, x, budget)

    if op == "add":
        return add(*map(slope, node[1:]))
    if op == "mul":
        return add(*(mul(*node[1:i], slope(node[i]), *node[i + 1 :]) for i in range(1, len(node))))
    if op == "pow":
        base, power = node[1:]
        less = ("rat", power[1] - power[2], power[2]) if power[0] == "rat" else minus(power, ONE)
        by_base = mul(power, ("pow", base, less), slope(base))
        return add(by_base, mul(node, ("log", base), slope(power)))
    if op in tree.FUNCTIONS:
        return mul(tree.replace(_SLOPE_TREES[op], {"x": node[1]}), slope(node[1]))
    if op == "call":
        places = enumerate(node[2:])
        return add(*(mul(_primed(node, place), slope(argument)) for place, argument in places))
    if op == "piecewise":
        return (op, *(part if i % 2 else slope(part) for i, part in enumerate(node[1:])))
    if op not in ("subs", "integral"):
        raise FormulaError(f"The derivative of {op}(...) cannot be checked. Work it out first.")
    body, variable = node[1:3]
    inside = ZERO if variable == x else slope(body)
    inside = ZERO if inside == ZERO else (op, inside, *node[2:])
    if op == "subs":
        return add(inside, mul((op, _slope(body, variable, budget), *node[2:]), slope(node[3])))
    low, high = (mul(("subs", body, variable, end), slope(end)) for end in node[3:])
    return add(inside, high, mul(MINUS_ONE, low))


def _primed(call: Node, place: int) -> Node:
    """The derivative of an unknown function by its argument in this place, counted from 0."""
    name, *places = call[1][1].split("'")
    return ("call", tree.sym("'".join([name, *sorted([*places, str(place)])])), *call[2:])


def with_unknowns(node: Node, budget: Budget, bound: frozenset[str] = frozenset()) -> Node:
    """Make each value of an unknown function or its derivatives a symbol of its own, as u'0(r)."""
    budget.spend(1)
    if node[0] in tree.LEAVES:
        return node
    if node[0] == "call":
        return node if bound & tree.free_names(node) else tree.sym(text(node))
    if node[0] in ("integral", "solve"):
        bound |= {node[2][1]}
    if node[0] == "subs":
        budget.spend(tree.size(node))
        body = with_unknowns(tree.replace(node[1], {node[2][1]: node[3]}), budget, bound)
        # Writing the value in is safe only where no inner variable can capture its symbols.
        return node if tree.holds(node[1], *tree.BINDERS) else body
    return (node[0], *(with_unknowns(child, budget, bound) for child in node[1:]))

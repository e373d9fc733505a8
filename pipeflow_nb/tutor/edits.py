"""Every formula that is one mistake away from a right one."""

import re
from collections.abc import Iterator
from itertools import combinations

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, ONE, Node, add, mul, over, sym
from pipeflow_nb.problem.space import dimension_of
from pipeflow_nb.tutor.edit_kinds import Edit, Quantities, edit

TWO: Node = ("rat", 2, 1)
_FOUR: Node = ("rat", 4, 1)
_PI: Node = ("const", "pi")


def edits(formula: Node, quantities: Quantities) -> Iterator[Edit]:
    """Edits at one place in a formula, then those made throughout it."""
    yield from _anywhere(formula, quantities)
    free = tree.free_names(formula)
    used = [name for name in quantities if name in free]
    for name in used:
        for each in _of_name(name, quantities):
            yield each._replace(result=tree.replace(formula, {name: each.result}))
    for a, b in combinations(used, 2):
        if _kinship(a, b, quantities):
            yield edit("exchange", tree.replace(formula, {a: sym(b), b: sym(a)}), sym(a), sym(b))
    for old, new in wrong_powers(formula):
        yield edit("powers", with_power(formula, old, new), new, old)
    for unit in dict.fromkeys(quantities[name][1] for name in used):
        squares = {name: ("pow", sym(name), TWO) for name in used if quantities[name][1] == unit}
        result = tree.replace(formula, squares)
        yield edit("power", result, result, formula, weight=0.3)
    *left, right = formula[1:] if formula[0] == "eq" else [formula]
    for number, weight in ((TWO, 1), (_FOUR, 0.3)):
        for side in (mul(number, right), over(right, number)):
            yield edit("multiple", ("eq", *left, side) if left else side, number, weight=weight)


def _anywhere(node: Node, quantities: Quantities) -> Iterator[Edit]:
    if node[0] == "sym" and node[1] in quantities:
        yield from (each.weighed(0.5) for each in _of_name(node[1], quantities))
    if node[0] in tree.LEAVES:
        return
    yield from {"mul": _of_product, "add": _of_sum, "pow": _of_power}.get(node[0], _of_call)(node)
    for place, child in enumerate(node[1:], 1):
        is_variable = place == 2 and node[0] in ("diff", *tree.BINDERS)
        if not is_variable and (node[0], place) != ("call", 1):
            for each in _anywhere(child, quantities):
                if node[0] == "pow" and node[2] == MINUS_ONE:
                    each = each.below_the_line()
                yield each._replace(result=(*node[:place], each.result, *node[place + 1 :]))


def _of_name(name: str, quantities: Quantities) -> Iterator[Edit]:
    x = sym(name)
    for other in quantities:
        if other != name and (kinship := _kinship(name, other, quantities)):
            yield edit("swap", sym(other), sym(other), x, weight=kinship)
    is_width = re.search(r"gap|clearance|thickness|depth|height|distance", quantities[name][0])
    yield edit("half", mul(HALF, x), x, weight=3.3 if is_width else 1)
    yield edit("twice", mul(TWO, x), x, weight=3.3 if is_width else 1)
    if is_width:
        yield edit("four times", mul(_FOUR, x), x)


def _kinship(a: str, b: str, quantities: Quantities) -> float:
    """How readily one quantity is taken for the other: D_1 for D_2 more than D for L."""
    first, second = (dimension_of(quantities[name][1]) for name in (a, b))
    if first != second:
        return 0
    if a.removeprefix("answer.")[0].lower() == b.removeprefix("answer.")[0].lower():
        return 1
    return 1 / 3 if any(first) else 0.1


def _of_product(node: Node) -> Iterator[Edit]:
    for place, factor in enumerate(node[1:], 1):
        if factor == MINUS_ONE:
            continue
        rest = mul(*node[1:place], *node[place + 1 :])
        divides = factor[0] == "pow" and factor[2] == MINUS_ONE
        base = factor[1] if divides else factor
        yield edit("no factor" if tree.free_names(base) else "no constant", rest, base, node)
        yield edit("factor twice", mul(rest, factor, factor), base)
        yield edit("times" if divides else "over", over(rest, factor), base)
        if divides:
            yield edit("inverse", over(ONE, node), node)
    for start, end in combinations(range(1, len(node) + 1), 2):  # a lever arm D/2, or a ring's 2πr
        run, rest = node[start:end], mul(*node[1:start], *node[end:])
        if len(run) > 1 and rest != ONE and sum(bool(tree.free_names(x)) for x in run) < 2:
            yield edit("no factor", rest, mul(*run), weight=1 if _PI in run else 0.3)


def _of_sum(node: Node) -> Iterator[Edit]:
    terms = node[1:]
    signs, sizes = zip(*map(_sign_and_size, terms), strict=True)
    for place, (term, size) in enumerate(zip(terms, sizes, strict=True)):
        rest = add(*terms[:place], *terms[place + 1 :])
        yield edit("no term", rest, size, node)
        yield edit("minus" if size == term else "plus", tree.minus(rest, term), size)
        yield edit("term twice", add(node, term), size)
        if len(terms) > 2 or size != term:
            yield edit("one term", size, size, node)
    if MINUS_ONE in signs:
        yield edit("sign", mul(MINUS_ONE, node), node)
    if signs.count(MINUS_ONE) > 1:
        yield edit("all plus", add(*sizes), node)
    if all(size[0] == "pow" and size[2] == sizes[0][2] for size in sizes):
        bases = add(*map(mul, signs, (size[1] for size in sizes)))
        result = ("pow", bases, sizes[0][2])
        yield edit("power of a sum", result, result, node)


def _of_power(node: Node) -> Iterator[Edit]:
    _, base, power = node
    if power == MINUS_ONE:
        return
    p, q = power[1:] if power[0] == "rat" else (1, 1)
    yield edit("no root" if q > 1 else "no power", base, node)
    others = [(p, q + 1), (1, 2), (q, p)] if q > 1 else [(p - 1, 1), (p + 1, 1), (2, 1)]
    for top, bottom in others:
        if 0 < top != bottom > 0 and (top, bottom) != (p, q):
            result = ("pow", base, ("rat", top, bottom))
            yield edit("power", result, result, node, weight=0.3 if top > p > 1 else 1)
    if q > 1:  # x**1/7, with no brackets
        result = over(base if p == 1 else ("pow", base, ("rat", p, 1)), ("rat", q, 1))
        yield edit("power", result, result, node)
    if base[0] == "add":
        terms = map(_sign_and_size, base[1:])
        result = add(*(mul(sign, ("pow", size, power)) for sign, size in terms))
        yield edit("power of a sum", result, result, node)


def _of_call(node: Node) -> Iterator[Edit]:
    op, inner = node[:2]
    if other := {"sin": "cos", "cos": "sin"}.get(op):
        for function in (other, "tan"):
            yield edit("angle", (function, inner), (function, inner), node)
        in_degrees = (op, over(mul(("rat", 180, 1), inner), _PI))
        yield from (edit("degrees", mul(sign, in_degrees), node) for sign in (ONE, MINUS_ONE))
    if op in ("log", "exp", "sin", "cos") and tree.free_names(node):
        yield edit("no function", inner, inner, node)
    if op == "exp":
        yield edit("sign", over(ONE, node), node, weight=3)
    for limit in node[3:] if op == "integral" else ():
        result = mul(("subs", inner, node[2], limit), tree.minus(node[4], node[3]))
        yield edit("no integral", result, node[2], limit)


def wrong_powers(formula: Node) -> Iterator[tuple[Node, Node]]:
    """Each power that a formula uses more than once, with one that might be used for it."""
    found = [part[2] for part in tree.walk(formula) if part[0] == "pow" and part[2][0] == "rat"]
    for power in dict.fromkeys(p for p in found if found.count(p) > 1 and p[1] > 0):
        others = [ONE, TWO, ("rat", power[1] - 1, 1)] if power[1] > 2 else [ONE]
        yield from ((power, other) for other in dict.fromkeys(others))


def with_power(node: Node, old: Node, new: Node) -> Node:
    """A formula with one power changed throughout, and the root that undoes it too."""
    if node[0] in tree.LEAVES:
        return node
    parts = [with_power(child, old, new) for child in node[1:]]
    if node[0] == "pow":
        swaps = {("rat", old[2], old[1]): ("rat", new[2], new[1]), old: new}
        parts[1] = swaps.get(node[2], parts[1])
    return (node[0], *parts)


def _sign_and_size(term: Node) -> tuple[Node, Node]:
    return (MINUS_ONE, mul(*term[2:])) if term[:2] == ("mul", MINUS_ONE) else (ONE, term)

"""The ways to get one thing wrong in a formula, with how likely a student is to do each."""

import re
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from pipeflow_nb.formula import printing, tree
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, ONE, Node, add, mul, over, sym
from pipeflow_nb.problem.space import dimension_of

TYPICAL, USUAL, UNUSUAL, RARE = 1.0, 0.3, 0.1, 0.03  # relative likelihoods
TWO: Node = ("rat", 2, 1)
LOST_FACTOR = "factor lost or gained"
WRONG_POWERS = "using powers of {} in place of {}"
_SWAPPED = "one quantity for another"

Quantities = Mapping[str, tuple[str, str]]  # the label and the unit of each name in reach


class Edit(NamedTuple):
    """A wrong formula. Each ``{}`` in ``words`` stands for one of the ``pieces``."""

    result: Node
    likelihood: float
    name: str
    words: str
    pieces: tuple[Node, ...] = ()

    def weighed(self, factor: float) -> "Edit":
        return self._replace(likelihood=self.likelihood * factor)

    def cause(self, quantities: Quantities) -> str:
        def shown(piece: Node) -> str:
            text = printing.text(piece).replace("answer.", "").replace("**", "^").replace("*", " ")
            label = quantities.get(piece[1], ("",))[0].split(", ")[0] if piece[0] == "sym" else ""
            is_plain = label and "$" not in label and len(label.split()) < 9
            return f"the {label} ({text})" if is_plain else re.sub(r"\bpi\b", "π", text)

        return self.words.format(*map(shown, self.pieces)) if self.pieces else self.words


def edits(formula: Node, quantities: Quantities) -> Iterator[Edit]:
    """Every formula that is one mistake away from this one."""
    yield from _anywhere(formula, quantities)
    used = [name for name in quantities if name in tree.free_names(formula)]
    for name in used:
        for edit in _of_name(name, quantities):
            yield edit._replace(result=tree.replace(formula, {name: edit.result}))
    for a, b in combinations(used, 2):
        if _kinship(a, b, quantities):
            result, pair = tree.replace(formula, {a: sym(b), b: sym(a)}), (sym(a), sym(b))
            yield Edit(result, UNUSUAL, "two quantities exchanged", "exchanging {} and {}", pair)
    for old, new in wrong_powers(formula):
        result = with_power(formula, old, new)
        yield Edit(result, UNUSUAL, "wrong power", WRONG_POWERS, (new, old))
    for unit in dict.fromkeys(quantities[name][1] for name in used):
        alike = [name for name in used if quantities[name][1] == unit]
        result = tree.replace(formula, {name: ("pow", sym(name), TWO) for name in alike})
        yield Edit(result, RARE, "wrong power", f"squaring {', '.join(alike)}")
    *left, right = formula[1:] if formula[0] == "eq" else [formula]
    for number, likelihood in ((2, UNUSUAL), (4, RARE)):
        for factor in (("rat", number, 1), ("rat", 1, number)):
            result = ("eq", *left, mul(factor, right)) if left else mul(factor, right)
            yield Edit(result, likelihood, LOST_FACTOR, f"losing or gaining a factor of {number}")


def _anywhere(node: Node, quantities: Quantities) -> Iterator[Edit]:
    """Edits at one place in a tree."""
    if node[0] == "sym" and node[1] in quantities:
        yield from (edit.weighed(0.5) for edit in _of_name(node[1], quantities))
    if node[0] in tree.LEAVES:
        return
    yield from {"mul": _of_product, "add": _of_sum, "pow": _of_power}.get(node[0], _of_call)(node)
    for place, child in enumerate(node[1:], 1):
        is_variable = place == 2 and node[0] in ("diff", *tree.BINDERS)
        if not is_variable and (node[0], place) != ("call", 1):
            for edit in _anywhere(child, quantities):
                yield edit._replace(result=(*node[:place], edit.result, *node[place + 1 :]))


def _of_name(name: str, quantities: Quantities) -> Iterator[Edit]:
    x = sym(name)
    for other in quantities:
        if other != name and (likelihood := _kinship(name, other, quantities)):
            yield Edit(sym(other), likelihood, _SWAPPED, "using {} for {}", (sym(other), x))
    is_width = re.search(r"gap|clearance|thickness|depth|height|distance", quantities[name][0])
    likelihood = UNUSUAL if is_width else RARE
    yield Edit(mul(HALF, x), likelihood, "quantity halved", "using half of {}", (x,))
    yield Edit(mul(TWO, x), likelihood, "quantity doubled", "using twice {}", (x,))
    if is_width:
        yield Edit(mul(("rat", 4, 1), x), RARE, "quantity quadrupled", "using 4 times {}", (x,))


def _kinship(a: str, b: str, quantities: Quantities) -> float:
    """How likely one quantity is to be taken for the other: D_1 for D_2 more than D for L."""
    first, second = (dimension_of(quantities[name][1]) for name in (a, b))
    if first != second:
        return 0
    if a.removeprefix("answer.")[0].lower() == b.removeprefix("answer.")[0].lower():
        return USUAL
    return UNUSUAL if any(first) else RARE


def _of_product(node: Node) -> Iterator[Edit]:
    for place, factor in enumerate(node[1:], 1):
        rest = mul(*node[1:place], *node[place + 1 :])
        divides = factor[0] == "pow" and factor[2] == MINUS_ONE
        base = factor[1] if divides else factor
        if factor == MINUS_ONE:
            continue
        if tree.free_names(base):
            yield Edit(rest, UNUSUAL, "factor left out", "leaving out {}", (base,))
        else:
            yield Edit(rest, USUAL, "factor left out", "leaving out the {} in {}", (base, node))
        yield Edit(
            mul(rest, factor, factor), RARE, "factor counted twice", "counting {} twice", (base,)
        )
        words = "multiplying by {}, not dividing" if divides else "dividing by {}, not multiplying"
        yield Edit(over(rest, factor), UNUSUAL, "factor inverted", words, (base,))
        if divides:
            yield Edit(
                over(ONE, node), UNUSUAL, "ratio upside down", "turning {} upside down", (node,)
            )
    for start, end in combinations(range(1, len(node) + 1), 2):  # such as a lever arm, D/2
        run, rest = node[start:end], mul(*node[1:start], *node[end:])
        if len(run) > 1 and rest != ONE and sum(bool(tree.free_names(x)) for x in run) < 2:
            yield Edit(
                rest,
                UNUSUAL if ("const", "pi") in run else RARE,
                "factor left out",
                "leaving out {}",
                (mul(*run),),
            )


def _of_sum(node: Node) -> Iterator[Edit]:
    terms = node[1:]
    for place, term in enumerate(terms):
        rest, size = add(*terms[:place], *terms[place + 1 :]), _unsigned(term)
        yield Edit(rest, USUAL, "term left out", "leaving {} out of {}", (size, node))
        words = "subtracting {}, not adding it" if size == term else "adding {}, not subtracting it"
        yield Edit(tree.minus(rest, term), USUAL, "sign of a term", words, (size,))
        yield Edit(add(node, term), RARE, "term counted twice", "counting {} twice", (size,))
        if len(terms) > 2 or size != term:
            yield Edit(size, UNUSUAL, "term left out", "keeping only {} of {}", (size, node))
    sizes = tuple(map(_unsigned, terms))
    if sizes != terms:
        yield Edit(mul(MINUS_ONE, node), UNUSUAL, "lost sign", "reversing the sign of {}", (node,))
    if sum(size != term for size, term in zip(sizes, terms, strict=True)) > 1:
        yield Edit(add(*sizes), UNUSUAL, "sign of a term", "adding every term of {}", (node,))
    if all(size[0] == "pow" and size[2] == sizes[0][2] for size in sizes):
        bases = [
            s[1] if s == t else mul(MINUS_ONE, s[1]) for s, t in zip(sizes, terms, strict=True)
        ]
        result = ("pow", add(*bases), sizes[0][2])
        yield Edit(result, USUAL, "power of a sum", "writing {} for {}", (result, node))
        yield Edit(add(*bases), UNUSUAL, "power left out", "leaving out the powers in {}", (node,))


def _of_power(node: Node) -> Iterator[Edit]:
    _, base, power = node
    if power == MINUS_ONE:
        return
    is_root = power[0] == "rat" and power[2] > 1
    what = "root" if is_root else "power"
    yield Edit(base, USUAL, f"{what} left out", f"leaving out the {what} in {{}}", (node,))
    others: list[Node] = [TWO] if power != TWO else []
    if power[0] == "rat":
        _, p, q = power
        others += (
            [("rat", p, q + 1), HALF, ("rat", q, p)]
            if is_root
            else [("rat", p - 1, 1), ("rat", p + 1, 1)]
        )
    if base[0] == "add":
        powers = [(("pow", _unsigned(term), power), _unsigned(term) == term) for term in base[1:]]
        result = add(*(each if adds else mul(MINUS_ONE, each) for each, adds in powers))
        yield Edit(result, USUAL, "power of a sum", "writing {} for {}", (result, node))
    for other in (other for other in others if other != ONE):
        result, is_raised = ("pow", base, other), power[0] == "rat" and other[1] > power[1] > 1
        yield Edit(
            result,
            RARE if is_raised else UNUSUAL,
            "wrong power",
            "writing {} for {}",
            (result, node),
        )


def _of_call(node: Node) -> Iterator[Edit]:
    if other := {"sin": "cos", "cos": "sin"}.get(node[0]):
        yield Edit(
            (other, node[1]), USUAL, "sine and cosine mixed up", f"using {other} for {node[0]}"
        )
        yield Edit(
            over(node, (other, node[1])), UNUSUAL, "sine and cosine mixed up", "using the tangent"
        )
        words = "giving degrees to a function that takes radians"
        result = (node[0], over(mul(("rat", 180, 1), node[1]), ("const", "pi")))
        for signed in (result, mul(MINUS_ONE, result)):
            yield Edit(signed, USUAL, "degrees read as radians", words)
    if node[0] in ("log", "log10", "exp", "sin", "cos") and tree.free_names(node):
        yield Edit(
            node[1], RARE, "function left out", f"leaving out the {node[0]} of {{}}", node[1:]
        )
    if node[0] == "exp":
        yield Edit(over(ONE, node), USUAL, "lost sign", "reversing the sign in {}", (node,))
    if node[0] == "integral":
        for limit in node[3:]:
            result = mul(("subs", *node[1:3], limit), tree.minus(node[4], node[3]))
            words = "taking the value at {} = {} throughout, in place of integrating"
            yield Edit(result, UNUSUAL, "not integrated", words, (node[2], limit))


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
    swaps = {("rat", old[2], old[1]): ("rat", new[2], new[1]), old: new}
    return (
        ("pow", parts[0], swaps.get(node[2], parts[1])) if node[0] == "pow" else (node[0], *parts)
    )


def _unsigned(term: Node) -> Node:
    return mul(*term[2:]) if term[:2] == ("mul", MINUS_ONE) else term

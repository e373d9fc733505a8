"""The answers that typical mistakes lead to, found by spoiling one thing in a right answer."""

import re
from collections.abc import Iterator

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, ONE, Node, mul, sym
from pipeflow_nb.problem.space import Space
from pipeflow_nb.tutor.mistakes import DIAMETER, RADIUS

Spoiled = tuple[str, str, Node]  # the mistake's name, its words, and the answer that it gives

_TWO: Node = ("rat", 2, 1)
_CLEARANCE = ("diametral for radial clearance", "taking the film as twice its thickness")
_HALF_GAP = ("half gap for gap", "using half the gap where the whole gap belongs")
_WHOLE_GAP = ("gap for half gap", "using the whole gap where half of it belongs")
_DARCY = ("Darcy for Fanning", "putting the Darcy factor into a formula meant for Fanning's")
_FANNING = ("Fanning for Darcy", "putting the Fanning factor into a formula meant for Darcy's")
# What a symbol's label says -> the mistakes that it invites, each with the factor on its value.
_SCALINGS: dict[str, list[tuple[tuple[str, str], Node]]] = {
    r"\b(radius|diameter)\b": [(RADIUS, HALF), (DIAMETER, _TWO)],
    r"\bradial clearance\b": [(_CLEARANCE, _TWO)],
    r"^gap\b": [(_HALF_GAP, HALF), (_WHOLE_GAP, _TWO)],
    r"\b(darcy|fanning)\b": [(_DARCY, ("rat", 4, 1)), (_FANNING, ("rat", 1, 4))],
}


def spoiled(space: Space, target: Node) -> Iterator[Spoiled]:
    """Every general mistake that this right answer invites."""
    target = tree.replace(target, space.aliases)
    yield "lost sign", "losing a minus sign", _negated(target)
    used = tree.free_names(target)
    labels = {name: space.symbols[name].label.lower() for name in space.bounds if name in used}
    for pattern, scalings in _SCALINGS.items():
        names = [name for name, label in labels.items() if re.search(pattern, label)]
        for (mistake, words), factor in scalings:
            for group in [[name] for name in names] + ([names] if len(names) > 1 else []):
                yield mistake, words, tree.replace(target, {x: mul(factor, sym(x)) for x in group})
    for name, label in labels.items():
        if label == "distance from the axis" and space.symbols[name].below and target[0] != "eq":
            from_wall = tree.minus(space.bounds[name][1], sym(name))
            words = "measuring from the wall where the distance from the axis belongs"
            yield "wall distance for radius", words, tree.replace(target, {name: from_wall})
    if "g" in labels:
        yield "g left out", "leaving out g", tree.replace(target, {"g": ONE})
    parts = list(tree.walk(target))
    if ("const", "pi") in parts:
        yield "pi left out", "leaving out π", _swapped(target, {("const", "pi"): ONE})
    if logs := [part for part in parts if part[0] == "log"]:
        common = {log: tree.over(log, ("log", ("rat", 10, 1))) for log in logs}
        yield "log10 for ln", "using log10 where ln belongs", _swapped(target, common)


def _negated(node: Node) -> Node:
    if node[0] == "eq":
        return ("eq", node[1], mul(MINUS_ONE, node[2]))
    return mul(MINUS_ONE, node)


def _swapped(node: Node, swaps: dict[Node, Node]) -> Node:
    if node in swaps or node[0] in tree.LEAVES:
        return swaps.get(node, node)
    return (node[0], *(_swapped(child, swaps) for child in node[1:]))

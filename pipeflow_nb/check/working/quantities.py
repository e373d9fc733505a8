"""Numbers with units inside a line, and the dimensions that they and the symbols imply."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.units import Q_, Quantity, UnitError, as_quantity, water_column

BASE_UNITS = ("[mass]", "[length]", "[time]", "[temperature]")  # symbols whose value is 1
_POWER = r"(?:(?:\^|\*\*)(?:[-−]?\d+|\([-−]?\d+\))|[⁻⁰¹²³⁴-⁹]+)"
_NUMBER = rf"\d*\.?\d+(?:[eE][-+]?\d+|\s*[×x*]\s*10{_POWER})?"
_UNIT = rf"[A-Za-zµμ°]+(?:{_POWER}|\d)?"
_WITHIN = re.compile(rf"(?<![\w.^]){_NUMBER} ?{_UNIT}(?:[ /·.*]{_UNIT}|/\({_UNIT}[ ·.*]{_UNIT}\))*")
WORD = re.compile(r"(?<![\d.])[^\W\d]\w*|(?![eE][-+]?\d)[^\W\d]\w*")


def quantity_in(text: str, symbols: Collection[str], measured: bool) -> Quantity | None:
    """The text as a number and a unit. 2 L is twice L, unless other values are ``measured``."""
    found = re.fullmatch(rf"\s*[-−+]?{_NUMBER}(?![\d.]|[eE][-+]?\d)([ *]*)([^\W\d].*|°.*)", text)
    if not found or "pi" in WORD.findall(found[2]):
        return None
    words = [word in symbols for word in WORD.findall(found[2])]
    if all(words) and not (measured and found[1] == " ") or any(words) and "*" in found[1]:
        return None
    try:
        quantity = as_quantity(re.sub(r" of (?!water|mercury)[a-z]+\s*$", "", text))
    except UnitError:
        return None
    return water_column(quantity) or quantity


def with_placeholders(
    text: str, symbols: Collection[str], measured: bool
) -> tuple[str, dict[str, Quantity]]:
    """The text with a name in place of each quantity, and what the names stand for."""
    found: dict[str, Quantity] = {}

    def named(written: str, whole: bool) -> str:
        quantity = quantity_in(written, symbols, measured and whole)
        if quantity is None:
            return written
        found[name := f"Quantity{len(found)}"] = quantity
        return f" {name} "

    text = named(text, True)
    return _WITHIN.sub(lambda match: named(match[0], False), text) if measured else text, found


def in_base_units(quantity: Quantity) -> Node:
    powers = quantity.dimensionality
    units = (("pow", tree.sym(x), ("float", float(powers[x]))) for x in BASE_UNITS if x in powers)
    return tree.mul(("float", float(quantity.to_base_units().magnitude)), *units)


def dimensions_clash(
    givens: Sequence[Sequence[Node]], line: Sequence[Node], units: Mapping[str, str]
) -> bool:
    """Whether the givens and the units fix dimensions that make the line's terms unlike."""
    declared = [(tree.sym(name), in_base_units(Q_(1, unit))) for name, unit in units.items()]
    parts = [part for pair in (*givens, *declared, line) for part in tree.walk(("eq", *pair))]
    names = sorted({part[1] for part in parts if part[0] == "sym"} - {*BASE_UNITS})
    axes = dict(zip([*BASE_UNITS, *names], np.eye(len(names) + 4), strict=True))
    pure = np.zeros(len(axes))
    rules = [pure]  # each is a product of powers that must be a pure number

    def powers(node: Node) -> Any:
        """NaN where nothing can be said: a bare number may stand for a measured value."""
        if node[0] in tree.LEAVES:
            return axes[node[1]] if node[0] == "sym" else pure
        inner = [powers(child) for child in node[1:]]
        match node:
            case ("add" | "eq", *terms):
                like = [x for x, term in zip(inner, terms, strict=True) if tree.free_names(term)]
                rules.extend(x - like[0] for x in like)
                return like[0] if like else pure
            case ("mul", *factors):
                bare = tree.holds(node, "float") and not tree.free_names(node) & {*BASE_UNITS}
                return sum(inner) * (np.nan if bare and factors[0] != ("float", 0.5) else 1)
            case ("pow", _, ("rat" | "float", p, *q)):
                return inner[0] * p / (q[0] if q else 1)
            case ("diff", *_):
                return inner[0] - inner[1]
            case ("integral", *_):
                return inner[0] + inner[1]
        return inner[0] * (
            1 if node[0] in ("call", "subs", "abs") or not inner[0].any() else np.nan
        )

    def clash(pairs: Sequence[Sequence[Node]]) -> bool:
        for pair in pairs:
            powers(("eq", *pair))
        table = np.array([rule for rule in rules if np.isfinite(rule).all()])
        return bool(np.linalg.matrix_rank(table, 0.01) > np.linalg.matrix_rank(table[:, 4:], 0.01))

    rules += [axes[x[1]] - powers(unit) for x, unit in declared]
    return bool(names) and not clash(givens) and clash([line])

"""Numbers with units inside a line."""

import re
from collections.abc import Collection

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.units import Quantity, UnitError, as_quantity, water_column

BASE_UNITS = ("[mass]", "[length]", "[time]", "[temperature]")  # symbols whose value is 1
_POWER = r"(?:(?:\^|\*\*)(?:[-−]?\d+|\([-−]?\d+\))|[⁻⁰¹²³⁴-⁹]+)"
_NUMBER = rf"\d*\.?\d+(?:[eE][-+]?\d+|\s*[×x*]\s*10{_POWER})?"
_UNIT = rf"[A-Za-zµμ°]+(?:{_POWER}|\d)?"
_WITHIN = re.compile(rf"(?<![\w.^]){_NUMBER} ?{_UNIT}(?:[ /·.*]{_UNIT}|/\({_UNIT}[ ·.*]{_UNIT}\))*")
WORD = re.compile(r"(?<![\d.])[^\W\d]\w*|(?![eE][-+]?\d)[^\W\d]\w*")


def quantity_in(text: str, symbols: Collection[str], measured: bool) -> Quantity | None:
    """The text as a number and a unit. Beside a symbol m, 2 m is twice m, but 2.5 m is a
    length if other values are ``measured``.
    """
    found = re.fullmatch(rf"\s*[-−+]?{_NUMBER}(?![\d.]|[eE][-+]?\d)([ *]*)([^\W\d].*|°.*)", text)
    if not found or "pi" in WORD.findall(found[2]):
        return None
    words = [word in symbols for word in WORD.findall(found[2])]
    spaced = measured and re.fullmatch(r".*[\d.]\d [msNW](\W.*)?", text.strip())
    if (all(words) and not spaced) or (any(words) and "*" in found[1]):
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

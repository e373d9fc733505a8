"""Read the user's own equations, typed or in SymPy. Text is parsed into a tree, and never run."""

import math
import re
from collections.abc import Collection
from typing import Any

import sympy as sp

from pipeflow_nb.formula import parsing, tree
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.to_sympy import sympy_of
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.effort import attempt

# Each is a function of position. Named with no place, it is read as a symbol of the same name.
FIELDS = {"u": sym.u, "tau": sym.tau, "u_prime": sym.SLOPE, "rate": sym.RATE}
BARE = {
    "u": sp.Symbol("u", real=True),
    "tau": sym.stress,
    "u_prime": sp.Symbol("u'", real=True),
    "rate": sym.rate,
}
_OWN = {
    name: each
    for name in sym.__all__
    if isinstance(each := getattr(sym, name), sp.Symbol) and name == each.name and name != "C"
}
_OTHER_NAMES = dict.fromkeys(("gammadot", "gamma_dot", "shear_rate"), "rate")
_OTHER_NAMES |= {"dudr": "u_prime", "dudy": "u_prime"}
_HIGHEST_POWER = 60
_MOST_TERMS = 100_000  # in a power that has been multiplied out


def symbol_named(name: str, signed: Collection[str] = ()) -> sp.Symbol:
    """The symbol that a name stands for. It is positive, unless it is one of the `signed` ones."""
    if name in signed:
        return sp.Symbol(name, real=True)
    return _OWN.get(name, sp.Symbol(name, positive=True))


def is_formula(given: object) -> bool:
    """Whether this is meant as mathematics, and not as a word from a menu."""
    if isinstance(given, str):
        return bool(re.search(r"[=*/^(+]|^\s*-|^\s*[\d.]|\s-\s", given))
    return isinstance(given, sp.Basic | int | float) and not isinstance(given, bool)


def read(given: object, what: str, signed: Collection[str] = ()) -> Any:
    """An expression or an equation. Raises ValueError, which names `what` could not be read.

    >>> read("u(R) = -b*u'(R)", "wall condition")
    Eq(u(R), -b*u'(R))
    """
    try:
        node = _in_our_names(_tree_of(given))
        names: dict[str, Any] = {name: symbol_named(name, signed) for name in tree.free_names(node)}
        names |= BARE | {f"at_{name}": field for name, field in FIELDS.items()}
        built = attempt(_built, node, names)
        if built is None:
            raise FormulaError("It is too large, or holds something that cannot be worked with.")
        if built.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I):
            raise FormulaError("It divides by zero, or holds a number that is not real and finite.")
    except FormulaError as error:
        raise ValueError(f"The {what} {str(given)[:80]!r} cannot be read. {error}") from None
    return built


def _tree_of(given: object) -> Node:
    if isinstance(given, sp.logic.boolalg.BooleanAtom):
        raise FormulaError("SymPy has already decided it. Write Eq(..., evaluate=False), or text.")
    if isinstance(given, sp.Basic):
        return parsing.from_sympy(given)
    text = re.sub(r"[d∂]\s*u\s*/\s*[d∂]\s*[ry](?!\w)|(?<!\w)u\s*['′’]", " u_prime", str(given))
    return parsing.parse(re.sub(r"γ̇|\\dot\s*\{?\\gamma\}?", " rate ", text))


def _in_our_names(node: Node) -> Node:
    match node:
        case ("sym", name):
            return tree.sym(_OTHER_NAMES.get(name) or name)
        case ("float", number):
            exact = sp.Rational(repr(number))
            return ("rat", exact.p, exact.q)
        case ("pow", ("sym", "e"), exponent):
            return ("exp", _in_our_names(exponent))
        case ("diff", ("call", ("sym", "u"), place), variable) if place == variable:
            return ("call", tree.sym("at_u_prime"), place)
        case ("diff", ("sym", "u"), _):
            return tree.sym("u_prime")
        case ("diff" | "integral", *_):
            raise FormulaError("It may hold u' or du/dr, but no other derivative or integral.")
        case ("call", ("sym", name), *places):
            name = _OTHER_NAMES.get(name, name)
            if name not in FIELDS or len(places) != 1:
                raise FormulaError(f"No function {name}(...) is known. For a product, write *.")
            return ("call", tree.sym(f"at_{name}"), _in_our_names(places[0]))
    return node if node[0] in tree.LEAVES else (node[0], *map(_in_our_names, node[1:]))


def _built(node: Node, names: dict[str, Any]) -> Any:
    """SymPy would work out 9**9**9 in one call, so the powers are looked at first, inside out."""
    for part in reversed(list(tree.walk(node))):
        if part[0] not in ("pow", "exp"):
            continue
        exponent = sympy_of(part[-1], names)
        is_high = any(abs(number) > _HIGHEST_POWER for number in exponent.atoms(sp.Rational))
        if is_high and (part[0] == "pow" or exponent.has(sp.log)):
            return None
        power = sympy_of(part, names)
        terms = sum(len(each.args) - 1 for each in sympy_of(part[1], names).atoms(sp.Add))
        if exponent.is_Rational and math.comb(terms + int(abs(exponent)), terms) > _MOST_TERMS:
            return None
        sizes = (max(abs(number.p), number.q) for number in power.atoms(sp.Rational))
        if any(size.bit_length() > tree.MAX_BITS for size in sizes):
            return None
    return sympy_of(node, names)

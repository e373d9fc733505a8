"""A derivation's symbols and keys as SymPy objects. Marking itself needs no SymPy."""

from collections.abc import Mapping, Sequence
from typing import Any

from pipeflow_nb.formula.tree import Node
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.derivation import derivation_of
from pipeflow_nb.problem.space import space_of

_NAMES = {"add": "Add", "mul": "Mul", "pow": "Pow", "abs": "Abs", "min": "Min", "max": "Max"}
_NAMES |= {"and": "And", "or": "Or", "lt": "Lt", "le": "Le", "ne": "Ne"}


def sympy_symbols(symbols: Sequence[Symbol]) -> dict[str, Any]:
    """What students work with: a SymPy symbol or unknown function for each name."""
    import sympy as sp

    space = space_of(tuple(symbols))

    def made(symbol: Symbol) -> Any:
        if symbol.of:
            return sp.Function(symbol.name)
        sign = "positive" if space.is_positive(symbol.name) else "real"
        return sp.Symbol(symbol.name, **{sign: True})

    return {symbol.name: made(symbol) for symbol in symbols}


def key_of(symbols: Sequence[Symbol], steps: Sequence[AlgebraStep]) -> dict[str, Any]:
    """Each step's right answer, in the symbols that students are given."""
    names = sympy_symbols(symbols)
    return {name: sympy_of(key, names) for name, key in derivation_of(symbols, steps).keys.items()}


def sympy_of(node: Node, names: Mapping[str, Any]) -> Any:
    """A tree as a SymPy object, in these symbols."""
    import sympy as sp

    match node:
        case ("rat", p, q):
            return sp.Rational(p, q)
        case ("float", x):
            return sp.Float(x)
        case ("sym", name):
            return names[name] if name in names else sp.Symbol(name)
        case ("const", name):
            return getattr(sp, name)
    op: str = node[0]
    first, *rest = [sympy_of(child, names) for child in node[1:]]
    match op:
        case "call":
            return first(*rest)
        case "eq":
            return sp.Eq(first, *rest, evaluate=False)
        case "integral":
            return sp.Integral(first, tuple(rest))
        case "piecewise":
            parts = [first, *rest]
            return sp.Piecewise(*zip(parts[::2], parts[1::2], strict=True))
        case "subs":
            return first.subs(*rest)
    return getattr(sp, _NAMES.get(op, op))(first, *rest)

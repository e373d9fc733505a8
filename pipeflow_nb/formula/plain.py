"""Carry an answer out of a student's process as small JSON data, and read it back with care.

>>> from_plain(to_plain([1, "2 m", ...]))
[1.0, '2 m', None]
"""

import math
import numbers
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np

from pipeflow_nb import units
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.answer import Formula, real_value
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.parsing import MAX_TEXT, from_sympy
from pipeflow_nb.formula.tree import FormulaError
from pipeflow_nb.units.grammar import checked_powers
from pipeflow_nb.units.registry import from_powers

__all__ = ["Formula", "Unreadable", "from_plain", "to_plain"]

MAX_ITEMS = 200  # in all of one answer's lists and dictionaries
MAX_NESTING = 4
_MOST_WORKING = 15_000  # characters
_FORMULA_ITEMS = 25  # what one formula or long text counts for, so that a list of them stays small
_STEPS_PER_ITEM = 400  # the arithmetic allowed for turning SymPy's exact numbers into floats
TRUTH = (
    "This is just True or False. For an equation write sp.Eq(left, right), not ==. SymPy also "
    "gives True when the two sides are the same, and False when their signs cannot agree."
)


@dataclass(frozen=True)
class Unreadable:
    """Something that cannot be an answer: a sentence that says why, and a short name for it."""

    reason: str
    shown: str

    def __str__(self) -> str:
        return self.shown


class _Refused(Exception):
    """Carries the reason and the short name of an Unreadable."""


class _Room:
    """How many more items, and steps of arithmetic, one answer may use."""

    def __init__(self, items: int = MAX_ITEMS) -> None:
        self.left, self.budget = items, Budget(items * _STEPS_PER_ITEM)

    def take(self, items: int, depth: int = 0) -> None:
        self.left -= items
        if self.left < 0 or depth > MAX_NESTING:
            raise _Refused("This holds far too many values to be an answer.", "a long list")

    def shares(self, count: int) -> list["_Room"]:
        """A room for each entry of a table, so that no entry can crowd out another."""
        each = max(self.left // (count + 1), 1)  # one share is left for whatever follows
        self.take(each * count)
        return [_Room(each) for _ in range(count)]


def to_plain(answer: object, room: _Room | None = None, depth: int = 0) -> Any:
    """JSON data for anything a student may leave in an answer. Never raises."""
    try:
        return _encode(answer, room or _Room(), depth)
    except _Refused as refusal:
        reason, shown = refusal.args
    except (FormulaError, units.UnitError) as error:
        reason, shown = str(error), "a formula" if isinstance(error, FormulaError) else "a quantity"
    except Exception:
        reason, shown = "This value cannot be read as an answer.", _kind(answer)
    return {"unreadable": [_clean(reason, 400), _clean(shown, 80)]}


def from_plain(data: object, room: _Room | None = None, depth: int = 0) -> Any:
    """None, text, a float, a Quantity, a Formula, a list or dict of those, or an Unreadable."""
    try:
        return _decode(data, room or _Room(), depth)
    except _Refused as refusal:
        return Unreadable(*refusal.args)
    except FormulaError as error:
        return Unreadable(str(error), "a formula")
    except Exception:
        return Unreadable("The record of this answer is damaged.", "a damaged record")


def _kind(thing: object) -> str:
    return f"a value of type {type(thing).__name__[:40]}"


def _clean(text: str, length: int) -> str:
    """Text that can be stored and shown: no lone surrogates and no control codes."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "" for c in text[:length])


def _text(text: str, room: _Room) -> str:
    """Text keeps its lines only if it may be working, in which each is an equation."""
    lines = text.splitlines() if "=" in text or "#" in text else [text]
    if len(text) > _MOST_WORKING or any(len(line) > MAX_TEXT for line in lines):
        raise _Refused("This text is far too long to be an answer.", _clean(text, 40) + "...")
    room.take(len(text) * _FORMULA_ITEMS // MAX_TEXT)
    return "\n".join(_clean(line, MAX_TEXT) for line in lines)


def _number(value: Any) -> float:
    if isinstance(value, complex | np.complexfloating) or type(value).__name__ == "mpc":
        if value.imag:
            reason = "This is a complex number. Look for the root of a negative number."
            raise _Refused(reason, "a complex number")
        value = value.real
    try:
        number = float(value)
    except OverflowError:
        raise _Refused("This number is far too large.", "a huge number") from None
    if math.isnan(number):
        raise _Refused("This is NaN, not a number. Look for the step that produced it.", "NaN")
    if math.isinf(number):
        raise _Refused("This is infinite. Look for a division by zero.", "infinity")
    return number


def _encode(item: Any, room: _Room, depth: int) -> Any:
    room.take(1, depth)
    sympy = sys.modules.get("sympy")
    if item is None or item is Ellipsis:
        return None
    if isinstance(item, bool | np.bool_) or type(item).__name__ in ("BooleanTrue", "BooleanFalse"):
        raise _Refused(TRUTH, str(bool(item)))
    if isinstance(item, str):
        return _text(item, room)
    if isinstance(item, Formula):
        return _encode_formula(item, room)
    if isinstance(item, np.ndarray) or (sympy and isinstance(item, sympy.MatrixBase)):
        if math.prod(item.shape) > MAX_ITEMS:
            room.take(MAX_ITEMS)
        return _encode(item.tolist() if isinstance(item, np.ndarray) else list(item), room, depth)
    if hasattr(type(item), "to_dict") and getattr(item, "ndim", 0) == 1:  # a pandas column
        return _encode(item.to_dict() if item.index.dtype.kind == "O" else list(item), room, depth)
    if sympy and isinstance(item, sympy.Tuple | sympy.FiniteSet):
        return _encode(item.args, room, depth)
    if sympy and isinstance(item, sympy.Basic):
        return _encode_sympy(item, room, depth)
    if isinstance(item, numbers.Number | Decimal):
        return _number(item)
    if hasattr(type(item), "magnitude") and hasattr(type(item), "units"):
        return _encode_quantity(item, room, depth)
    if isinstance(item, list | tuple | set | frozenset):
        return [_encode(value, room, depth + 1) for value in item]
    if isinstance(item, Mapping):
        entries = zip(room.shares(len(item)), item.items(), strict=False)
        return {"table": {_label(k): to_plain(v, r, depth + 1) for r, (k, v) in entries}}
    if type(item).__name__ == "Unit":
        raise _Refused("This is a unit with no number. Multiply it by the value.", "a unit")
    if callable(item):
        raise _Refused(
            "This is a function, not a value. Call it, and give the result.", "a function"
        )
    raise _Refused(f"This is {_kind(item)}, which cannot be marked.", _kind(item))


def _label(key: Any) -> str:
    if isinstance(key, tuple) and all(isinstance(node, str) for node in key):  # a pipe's two ends
        key = "".join(key)
    name = str(key) if isinstance(key, int | float) else getattr(key, "name", key)
    return _clean(name if isinstance(name, str) else _kind(key), 80)


def _encode_formula(formula: Formula, room: _Room) -> Any:
    room.take(_FORMULA_ITEMS * tree.size(formula.tree) // tree.MAX_NODES)

    def lists(node: tree.Node) -> list[Any]:
        return [lists(part) if isinstance(part, tuple) else part for part in node]

    return {"formula": lists(formula.tree)}


def _encode_sympy(item: Any, room: _Room, depth: int) -> Any:
    if _holds_units(item):
        return _encode_quantity(item, room, depth)
    formula = Formula(from_sympy(item))
    if formula.is_equation or formula.symbols:
        return _encode_formula(formula, room)
    value = real_value(formula.tree, {}, room.budget)
    if value is None:
        raise _Refused("This is not a finite real number.", _clean(str(formula), 80))
    return _number(value)


def _holds_units(expression: Any) -> bool:
    """Whether a small SymPy expression holds any of SymPy's own units."""
    nodes = list(islice(sys.modules["sympy"].preorder_traversal(expression), 100))
    modules = (str(type(node).__module__) for node in nodes)
    return len(nodes) < 100 and any(name.startswith("sympy.physics.units") for name in modules)


def _encode_quantity(item: Any, room: _Room, depth: int) -> Any:
    if isinstance(getattr(item, "magnitude", None), np.ndarray) and item.magnitude.ndim:
        return [_encode(row, room, depth + 1) for row in item]
    if hasattr(item, "magnitude"):
        value = _encode(item.magnitude, room, depth)
        if not isinstance(value, float):
            raise _Refused(
                "This mixes symbols with units. Give a number with a unit, or symbols alone.",
                "a formula with units",
            )
        item = type(item)(value, item.units)
    quantity = item if isinstance(item, units.Quantity) else units.as_quantity(item)
    powers = [[name, float(power)] for name, power in quantity.unit_items()]
    return {"quantity": [_number(quantity.magnitude), powers]}


def _decode(data: Any, room: _Room, depth: int) -> Any:
    room.take(1, depth)
    match data:
        case None:
            return None
        case bool():
            raise _Refused(TRUTH, str(data))
        case str():
            return _text(data, room)
        case int() | float():
            return _number(data)
        case list():
            return [_decode(value, room, depth + 1) for value in data]
        case {"table": dict(table)}:
            entries = zip(room.shares(len(table)), table.items(), strict=True)
            return {_label(k): from_plain(v, r, depth + 1) for r, (k, v) in entries}
        case {"formula": nodes}:
            formula = Formula(tree.checked(nodes))
            room.take(_FORMULA_ITEMS * tree.size(formula.tree) // tree.MAX_NODES)
            return formula
        case {"quantity": [int() | float() as value, list(powers)]} if len(powers) <= 12:
            return _quantity(_number(value), powers)
        case {"unreadable": [str(reason), str(shown)]}:
            return Unreadable(_clean(reason, 400), _clean(shown, 80))
    raise ValueError("not a record of an answer")


def _quantity(value: float, powers: list[Any]) -> units.Quantity:
    """Each unit is looked up by name, so that no stored text is parsed."""
    if not all(tree.NAME.fullmatch(name) and 0 < abs(power) <= 12 for name, power in powers):
        raise _Refused("The unit of this quantity cannot be read.", "a quantity")
    return from_powers(value, checked_powers({n: p for n, p in powers if n != "dimensionless"}))

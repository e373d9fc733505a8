"""Checks on a derived result.

Each one reports in the notebook, and raises if it fails. In an edited chapter it leaves a note.
"""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import sympy as sp
from IPython.display import display

from pipeflow_nb import units
from pipeflow_nb.symbolic.dimensions import (
    as_function,
    dimension_of,
    logarithms_cancel,
    unit_dimension,
)
from pipeflow_nb.symbolic.edits import EDITS, GaveUp, effort
from pipeflow_nb.symbolic.layout import plain
from pipeflow_nb.symbolic.printing import latex, text


class CheckFailed(AssertionError):
    """A result did not stand up to a check."""


@contextmanager
def _or_note(note: str) -> Iterator[None]:
    """In an edited chapter, a failure leaves this note, in which ``{cause}`` is its message."""
    if not EDITS.lenient:
        yield
        return
    try:
        with effort(3):
            yield
    except (Exception, GaveUp) as error:
        EDITS.note(note.replace("{cause}", str(error)))


def _passed(markdown: str, words: str) -> None:
    data = {"text/markdown": f"✓ {markdown}", "text/plain": f"✓ {words}"}
    display(data, raw=True, metadata={"pipeflow": {"check": True}})


def _value(expr: Any) -> Any:
    expr = plain(expr)
    return expr.rhs if isinstance(expr, sp.Eq) else expr


def prove(first: Any, second: Any) -> None:
    """Raise unless SymPy can show that two expressions are equal. An equation means its right side.

    >>> a = sp.Symbol("a")
    >>> prove((a + 1) ** 2, a**2 + 2 * a + 1)
    """
    difference = _value(first) - _value(second)
    if difference == 0 or _value(first) == _value(second) == sp.oo:
        return
    difference = difference.doit()
    for reduce in (sp.expand, sp.cancel, sp.simplify, lambda e: sp.simplify(sp.expand(e))):
        try:
            if reduce(difference).is_zero:
                return
        except sp.PolynomialError:
            continue
    raise CheckFailed(f"SymPy cannot show that {_value(first)} equals {_value(second)}.")


def check_equal(first: Any, second: Any, why: str) -> None:
    """Check that two expressions are equal, and report it in the words ``why`` (Markdown)."""
    with _or_note(f"This check no longer applies: “{why}”"):
        prove(first, second)
        _passed(why, why)


def check_dimensions(expr: Any, unit: str | None = None, given: Mapping | None = None) -> None:
    """Check that an expression can be measured in ``unit``, or that an equation is homogeneous.

    ``given`` maps to a unit any symbol that was not made by :func:`symbol`.
    """
    expr = plain(expr)
    if unit is None and not isinstance(expr, sp.Eq):
        raise TypeError("Give the unit that the expression should have, or give an equation.")
    subject = f"The formula for ${latex(expr.lhs)}$" if expr.is_Equality else "It"
    with _or_note(f"{subject} does not pass the check of its dimensions: `{{cause}}`"):
        _check_dimensions(expr, unit, given, subject)


def _check_dimensions(expr: Any, unit: str | None, given: Mapping | None, subject: str) -> None:
    try:
        found = dimension_of(expr, given)
    except units.UnitError as error:
        raise CheckFailed(str(error)) from None
    if not logarithms_cancel(expr, given):
        raise CheckFailed(f"{expr} takes the logarithm of something that has a unit.")
    if unit is not None and found != unit_dimension(unit):
        raise CheckFailed(f"{expr} has the dimension {found}, not {unit_dimension(unit)}.")
    powers = {str(base): power for base, power in found.as_powers_dict().items()}
    raised = {base: "" if power == 1 else f"^{{{power}}}" for base, power in powers.items()}
    shown = r"\,".join(
        rf"\mathsf{{{latex(sp.Symbol(base))}}}{raised[base]}"
        for base in ("M", "L", "T", "Theta")
        if base in powers
    )
    verdict = f"the dimensions ${shown}$" if shown else "no dimensions"
    _passed(f"{subject} has {verdict}, as it should.", f"Dimensions: {found}")


def check_limit(expr: Any, variable: sp.Symbol, to: Any, expected: Any, why: str = "") -> None:
    """Check the limit of an expression as ``variable`` tends to ``to``."""
    name = f"${latex(plain(expr).lhs)}$" if plain(expr).is_Equality else "it"
    shown = expected if isinstance(expected, sp.Expr) else _value(expected)
    tends = f"As ${latex(variable)} \\to {latex(to)}$, {name} tends to ${latex(shown)}$"
    claim = f"{tends}: {why}." if why else f"{tends}."
    with _or_note(f"This check no longer applies: “{claim}”"):
        prove(sp.limit(_value(expr).doit(), variable, to), expected)
        _passed(claim, f"Limit at {variable} = {to}: {expected}")


def _quantity(value: Any) -> units.Quantity:
    if EDITS.lenient and isinstance(value, sp.Expr):
        value = as_function((), value)()
    is_bare = not isinstance(value, str) and not hasattr(value, "units")
    return units.Q_(float(value), "") if is_bare else units.as_quantity(value)


def _pair(first: Any, second: Any) -> tuple[units.Quantity, units.Quantity]:
    """Both values in the unit of the first. A plain number is in SI units."""
    one, other = _quantity(first), _quantity(second)
    if not isinstance(second, str) and not hasattr(second, "units"):
        other = units.Q_(other.magnitude, one.to_base_units().units)
    if one.dimensionality != other.dimensionality:
        raise CheckFailed(f"{text(one)} and {text(other)} have different dimensions.")
    return one, other.to(one.units)


def check_number(formula: Any, other: Any, how: str, rel: float = 1e-6) -> None:
    """Check a formula's value against one got another way, which ``how`` names."""
    one, two = _pair(formula, other)
    if not abs(one.magnitude - two.magnitude) <= rel * abs(two.magnitude) < math.inf:
        if not EDITS.lenient:
            raise CheckFailed(f"The formula gives {one}, but {how} gives {two}.")
        both = f"the formula gives ${latex(one)}$, but {how} gives ${latex(two)}$"
        EDITS.note(f"This check no longer applies: {both}.")
        return
    _passed(
        f"The formula gives ${latex(one)}$, and {how} gives ${latex(two)}$.",
        f"The formula gives {text(one)}, and {how} gives {text(two)}.",
    )


def check_answer(computed: Any, quoted: str) -> None:
    """Raise unless a number quoted in the prose is the computed one, rightly rounded.

    >>> check_answer(units.Q_(1.2732, "m/s"), "127 cm/s")
    """
    digits = re.match(r"-?\d+(\.\d+)?(e-?\d+)?", quoted)
    if digits is None:
        raise ValueError(f"{quoted!r} must start with a number.")
    stated, value = _pair(units.Q_(float(digits[0]), quoted[digits.end() :].strip()), computed)
    number = Decimal(digits[0])
    if digits[0].isdigit():  # The zeros of 4500 may only hold places, but two figures count.
        last = min(int(number.normalize().as_tuple().exponent), max(len(digits[0]) - 2, 0))
    else:
        last = int(number.as_tuple().exponent)
    if not abs(value.magnitude - stated.magnitude) <= 0.5001 * 10.0**last:
        if not EDITS.lenient:
            raise CheckFailed(f"The text says {quoted}, but the working gives {value}.")
        EDITS.note(f"The text above says ${latex(stated)}$. It is now ${latex(value)}$.")

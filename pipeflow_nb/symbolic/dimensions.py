"""Symbols that know their units, and formulas evaluated with quantities."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb import units
from pipeflow_nb.symbolic.edits import EDITS, stand_ins
from pipeflow_nb.symbolic.layout import plain

_UNITS: dict[Any, str] = {}
_COUNTED_IN: dict[Any, str] = {}
_BASES = {"[mass]": "M", "[length]": "L", "[time]": "T", "[temperature]": "Theta"}


def symbol(name: str, unit: str = "", **assumptions: bool) -> sp.Symbol:
    """A symbol measured in ``unit``. It is positive unless other assumptions are given."""
    made = sp.Symbol(name, **(assumptions or {"positive": True}))
    _UNITS[made] = unit
    _COUNTED_IN.pop(made, None)
    return made


def number_of(name: str, unit: str, stands_for: str = "", **assumptions: bool) -> sp.Symbol:
    """A symbol for the bare number of some unit, in a formula whose constants do the converting.

    :func:`evaluate` takes that number, or any quantity that converts to ``unit``. The formula's
    dimensions are checked as if the symbol were measured in ``stands_for``.

    >>> N = number_of("N", "rpm", "1/s")
    >>> [round(evaluate(N / 60, {N: speed}, "1/s").magnitude, 6) for speed in (600, "600 rpm")]
    [10.0, 10.0]
    """
    made = symbol(name, stands_for, **assumptions)
    _COUNTED_IN[made] = unit
    return made


def function(name: str, unit: str = "") -> Any:
    """An unknown function, such as ``u`` in ``u(r)``, whose values are measured in ``unit``."""
    made = sp.Function(name)
    _UNITS[made] = unit
    return made


def unit_dimension(unit: Any) -> sp.Expr:
    """The dimension of a unit or a quantity, as powers of M, L and T.

    >>> unit_dimension("Pa*s")
    M/(L*T)
    """
    quantity = units.Q_(1, unit) if isinstance(unit, str) else unit
    powers = quantity.dimensionality.items()
    return sp.Mul(
        *(
            sp.Symbol(_BASES.get(base, base), positive=True) ** sp.nsimplify(power)
            for base, power in powers
        )
    )


def dimension_of(expr: Any, given: Mapping[Any, Any] | None = None) -> sp.Expr:
    """The dimension of an expression or equation. Terms that cannot be added raise UnitError."""
    known = {**_UNITS, **(given or {})}

    def common(terms: Any, whole: sp.Basic) -> sp.Expr:
        found = {walk(term) for term in terms if term != 0}
        if len(found) > 1:
            raise units.UnitError(f"{whole} mixes the dimensions {sorted(map(str, found))}.")
        return found.pop() if found else sp.S.One

    def walk(part: Any) -> sp.Expr:
        if part.is_Symbol or isinstance(part, AppliedUndef):
            key = part if part.is_Symbol else part.func
            if key not in known:
                raise units.UnitError(f'{key} has no unit. Make it with symbol("{key}", unit).')
            return unit_dimension(known[key])
        if part.is_number:
            return sp.S.One
        if part.is_Mul:
            return sp.Mul(*map(walk, part.args))
        if part.is_Pow:
            common([part.exp, sp.S.One], part)
            return sp.expand_power_base(walk(part.base) ** sp.nsimplify(part.exp))
        if part.is_Add or isinstance(part, sp.Rel | sp.Abs | sp.Max | sp.Min):
            return common(part.args, part)
        if isinstance(part, sp.Piecewise):
            return common([piece.expr for piece in part.args], part)
        if isinstance(part, sp.Derivative):
            return walk(part.expr) / sp.Mul(*map(walk, part.variables))
        if isinstance(part, sp.Integral):
            return walk(part.function) * sp.Mul(*map(walk, part.variables))
        if isinstance(part, sp.sign | sp.log):  # SymPy writes ln(a/b) as ln(a) - ln(b).
            walk(part.args[0])
            return sp.S.One
        return common([*part.args, sp.S.One], part)

    return sp.powsimp(walk(plain(expr)))


def logarithms_cancel(expr: Any, given: Mapping[Any, Any] | None = None) -> bool:
    """Whether a change of units leaves the logarithms' sum alone, as in ln(a) - ln(b)."""
    expr = expr.lhs - expr.rhs if isinstance(expr, sp.Eq) else expr
    shifts = {each: sp.log(dimension_of(each.args[0], given)) for each in expr.atoms(sp.log)}
    if not any(shifts.values()):
        return True
    moved = expr.xreplace({each: each + shift for each, shift in shifts.items()})
    change = (moved - expr).doit()
    unknowns = sorted(change.atoms(sp.Symbol, AppliedUndef), key=str)
    point = {each: sp.Float(1.5 + sp.sin(n + 1).n() / 3, 40) for n, each in enumerate(unknowns)}
    return bool(abs(change.xreplace(point).evalf(40)) < 1e-10)


def evaluate(expr: Any, values: Mapping[Any, Any], unit: str = "") -> units.Quantity:
    """Put quantities into a formula, and give the result in ``unit``.

    A value is a quantity, text such as ``"50 mm"``, or a plain number in SI units.

    >>> from pipeflow_nb.symbolic.symbols import G, r
    >>> round(evaluate(G * r / 2, {G: "4 kPa/m", r: "50 mm"}, "Pa").magnitude, 6)
    100.0
    """
    formula = _formula(expr)
    missing = _missing(formula, values)
    numbers, given = {}, {}
    for name in formula.free_symbols - set(missing):
        numbers[name], measured_in = _number(name, values[name])
        if measured_in is not None:
            given[name] = measured_in
    EDITS.last_used |= {name: float(number) for name, number in numbers.items()}
    if missing:
        rest = formula.xreplace(numbers)
        found = stand_ins(formula, missing, sp.lambdify(missing, rest), _UNITS)
        numbers |= dict(zip(missing, map(sp.Float, found), strict=True))
    try:
        _check_unit(formula, numbers, given, unit)
    except units.UnitError:
        if not EDITS.lenient:
            raise
        EDITS.note(
            "The units of the edited formula cannot be checked, so all is taken to be in SI."
        )
    base = units.Q_(1, unit).to_base_units().units
    return units.Q_(float(formula.xreplace(numbers)), base).to(units.Q_(1, unit).units)


def as_function(arguments: Any, expr: Any) -> Callable[..., Any]:
    """A fast function of SI numbers or arrays, for a figure. It is ``sp.lambdify``, but it also
    takes a formula into which an edit has brought new symbols.

    >>> from pipeflow_nb.symbolic.symbols import G, r
    >>> float(as_function((G, r), G * r / 2)(4000, 0.05))
    100.0
    """
    names = [arguments] if isinstance(arguments, sp.Basic) else list(arguments)
    formula = _formula(expr)
    missing = _missing(formula, names)
    fast = sp.lambdify([*names, *missing], formula, dummify=True)

    def compute(*numbers: Any) -> Any:
        new = stand_ins(formula, missing, partial(fast, *numbers), _UNITS) if missing else []
        # An edit may leave a constant, which must still give a value at every point.
        return fast(*numbers, *new) + np.zeros(np.broadcast(0, *numbers).shape)

    return compute


def in_si(values: Mapping[Any, Any], *names: sp.Symbol) -> dict[sp.Symbol, float]:
    """Some of the values, as the plain SI numbers that ``subs`` needs.

    >>> from pipeflow_nb.symbolic.symbols import G, r
    >>> in_si({G: "4 kPa/m", r: "50 mm"}, G)
    {G: 4000.0}
    """
    return {name: float(_number(name, values[name])[0]) for name in names}


def suppose(values: Mapping[sp.Symbol, Any]) -> None:
    """Give values to the symbols that an edit brought in, for every later number and figure."""
    for name, value in values.items():
        if not isinstance(name, sp.Symbol):
            raise TypeError(f'Name the symbol itself, as in suppose({{U: "2 m/s"}}), not {name!r}.')
        EDITS.supposed[name] = float(_number(name, value)[0])


def _formula(expr: Any) -> sp.Expr:
    formula = plain(expr)
    return (formula.rhs if isinstance(formula, sp.Eq) else formula).doit()


def _missing(formula: sp.Expr, known: Any) -> list[sp.Symbol]:
    missing = sorted(formula.free_symbols - set(known), key=str)
    if missing and not EDITS.lenient:
        raise ValueError(f"No value was given for {', '.join(map(str, missing))}.")
    return missing


def _number(name: sp.Symbol, value: Any) -> tuple[sp.Float, Any]:
    """The number to put in for a symbol, and its unit if the symbol's own will not serve."""
    if not isinstance(value, str) and not hasattr(value, "units"):
        return sp.Float(float(value)), None if name in _UNITS else ""
    quantity = units.as_quantity(value)
    wanted = _COUNTED_IN.get(name, _UNITS.get(name))
    if wanted is None:
        return sp.Float(float(quantity.to_base_units().magnitude)), quantity
    if unit_dimension(wanted) != unit_dimension(quantity):
        raise units.UnitError(f"{name} takes {wanted or 'no unit'} or the like, not {value}.")
    if wanted in ("rpm", "rad/s") and "Hz" in f"{quantity.units:~}":
        raise units.UnitError(f"Give {name} in rpm or rad/s: {value} could mean turns or radians.")
    converted = quantity.to(wanted) if name in _COUNTED_IN else quantity.to_base_units()
    return sp.Float(float(converted.magnitude)), None


def _check_unit(formula: sp.Expr, numbers: Mapping, given: Mapping, unit: str) -> None:
    exponents = {name for power in formula.atoms(sp.Pow) for name in power.exp.free_symbols}
    found = dimension_of(formula, given).subs({name: numbers[name] for name in exponents})
    if formula != 0 and sp.nsimplify(found) != unit_dimension(unit):
        raise units.UnitError(f"The formula has the dimension {found}, which is not {unit or 1}.")

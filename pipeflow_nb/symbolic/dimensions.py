"""Symbols that know their units, and formulas evaluated with quantities."""

from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb import units
from pipeflow_nb.symbolic.layout import plain

_UNITS: dict[Any, str] = {}
_BASES = {"[mass]": "M", "[length]": "L", "[time]": "T", "[temperature]": "Theta"}


def symbol(name: str, unit: str = "", **assumptions: bool) -> sp.Symbol:
    """A symbol measured in ``unit``. It is positive unless other assumptions are given."""
    made = sp.Symbol(name, **(assumptions or {"positive": True}))
    _UNITS[made] = unit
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
    formula = plain(expr)
    formula = (formula.rhs if isinstance(formula, sp.Eq) else formula).doit()
    if missing := formula.free_symbols - set(values):
        raise ValueError(f"No value was given for {', '.join(sorted(map(str, missing)))}.")
    numbers, given = {}, {}
    for name in formula.free_symbols:
        value = values[name]
        if isinstance(value, str) or hasattr(value, "units"):
            given[name] = units.as_quantity(value).to_base_units()
            value = given[name].magnitude
            if name in _UNITS and unit_dimension(_UNITS[name]) != unit_dimension(given[name]):
                wanted = _UNITS[name] or "no unit"
                raise units.UnitError(f"{name} takes {wanted} or the like, not {values[name]}.")
        elif name not in _UNITS:
            given[name] = ""
        numbers[name] = sp.Float(float(value))
    exponents = {name for power in formula.atoms(sp.Pow) for name in power.exp.free_symbols}
    found = dimension_of(formula, given).subs({name: numbers[name] for name in exponents})
    if formula != 0 and sp.nsimplify(found) != unit_dimension(unit):
        raise units.UnitError(f"The formula has the dimension {found}, which is not {unit or 1}.")
    base = units.Q_(1, unit).to_base_units().units
    return units.Q_(float(formula.xreplace(numbers)), base).to(units.Q_(1, unit).units)

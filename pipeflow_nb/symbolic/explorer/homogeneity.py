"""Find the dimensions of new symbols from the equations in which they appear.

A dimension is a vector of powers, and an equation makes some sums of these vectors equal. So the
unknown ones solve a small linear system.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer.calculator import Array, number

_BASES = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[current]": "A"}
_FIXED = {
    "m": "r y x z s R R_i t L",
    "m/s": "u V",
    "Pa": "tau",
    "1/s": "gammadot u' shear_rate",
    "s": "time",
    "kg/m^3": "rho",
    "m/s^2": "g",
    "m^3/s": "Q",
    "m^2/s": "q",
}


def powers_of(unit: Any) -> Array:
    """The powers of mass, length, time, temperature and current in a unit or a quantity."""
    found = (units.Q_(1, unit) if isinstance(unit, str) else unit).dimensionality
    return np.array([float(found.get(base, 0)) for base in _BASES])


def unit_with(powers: Array) -> str:
    """An SI unit with these powers, in pascals if it has one power of mass.

    >>> unit_with(np.array([1, -1, -1.4, 0, 0]))
    'Pa*s**0.6'
    """
    named = {"Pa": float(powers[0])}
    named |= dict(zip(_BASES.values(), powers - powers[0] * powers_of("Pa"), strict=True))
    if np.allclose(powers, powers_of("kg/m^3")):
        named = {"kg": 1, "m": -3}
    rounded = {unit: round(float(power), 9) for unit, power in named.items()}
    return "*".join(u if p == 1 else f"{u}**{p:.9g}" for u, p in rounded.items() if p)


class Dimensions:
    """What the equations so far say of the dimensions of the named symbols."""

    def __init__(self, names: Iterable[str], numbers: Mapping[str, float]) -> None:
        self._known = {name: powers_of(u) for u, each in _FIXED.items() for name in each.split()}
        self._unknown = sorted(set(names) - set(self._known) | set(names) & {"s", "x", "z", "V"})
        self._known["G"] = powers_of("Pa/m")
        self._numbers = numbers
        self._rows = np.zeros((0, len(_BASES) + len(self._unknown)))
        self.bare_numbers = False  # whether a number in an equation was taken to have a unit

    def require(self, formula: Any, unit: Any = None) -> bool:
        """Add that a formula is homogeneous, and in `unit`. False if that cannot be so."""
        rows: list[Array] = []
        found = self._walk(sp.S(formula), rows)
        if unit is not None and found is not None:
            rows.append(found - self._vector(powers_of(unit)))
        both = np.vstack([self._rows, *rows])
        powers, unknown = both[:, : len(_BASES)], both[:, len(_BASES) :]
        if not np.allclose(unknown @ np.linalg.pinv(unknown, 1e-9) @ powers, powers, atol=1e-6):
            return False
        self._rows = both
        return True

    def unit_of(self, name: str) -> str | None:
        """The SI unit of a symbol, or None if the equations leave it open."""
        if name not in self._unknown:
            return unit_with(self._known[name])
        powers, unknown = self._rows[:, : len(_BASES)], self._rows[:, len(_BASES) :]
        inverse, place = np.linalg.pinv(unknown, 1e-9), self._unknown.index(name)
        if abs((inverse @ unknown)[place, place] - 1) > 1e-6:
            return None
        return unit_with(-(inverse @ powers)[place])

    def _vector(self, powers: Array | None = None, name: str = "") -> Array:
        unknown = [float(name == each) for each in self._unknown]
        return np.concatenate([np.zeros(len(_BASES)) if powers is None else powers, unknown])

    def _walk(self, part: Any, rows: list[Array]) -> Array | None:
        """The dimension of a formula, None for zero. What must cancel is added to `rows`."""

        def common(parts: Iterable[Any]) -> Array | None:
            found = [each for each in (self._walk(p, rows) for p in parts) if each is not None]
            rows.extend(each - found[0] for each in found[1:])
            return found[0] if found else None

        def times(parts: Iterable[Any]) -> Array:
            found = (self._walk(each, rows) for each in parts)
            return sum((each for each in found if each is not None), self._vector())

        if part == 0 or part is sp.true:
            return None
        if part.is_Symbol or isinstance(part, AppliedUndef):
            if not part.is_Symbol and len(part.args) == 1 and not hasattr(part, "_imp_"):
                common([part.args[0], sp.Symbol("R")])
            if part.is_integer:
                return self._vector()
            known = None if part.name in self._unknown else self._known.get(part.name)
            return self._vector(known, part.name)
        if part.is_number:
            return self._vector()
        if part.is_Mul:
            return times(part.args)
        if part.is_Pow:
            common([part.exp, sp.S.One])
            if part.base.is_number:
                return self._vector()
            point = {each: self._numbers.get(each.name, np.nan) for each in part.exp.free_symbols}
            if np.isfinite(power := number(part.exp, point)):
                return power * times([part.base])
            return common([part.base, sp.S.One])
        if part.is_Add or isinstance(part, sp.Rel | sp.Abs | sp.Max | sp.Min | sp.re | sp.im):
            return common(part.args)
        if isinstance(part, sp.Piecewise):
            times(piece.cond for piece in part.args)
            return common(piece.expr for piece in part.args)
        if isinstance(part, sp.Integral):
            return times([part.function, *part.variables])
        if isinstance(part, sp.Sum):
            return self._walk(part.function, rows)
        if isinstance(part, sp.sign | sp.And | sp.Or):
            times(part.args)
            return self._vector()
        return common([*part.args, sp.S.One])

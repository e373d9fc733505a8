"""A value in other units, converted by factors that are written out here."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import pint

from pipeflow_nb import Q_

_FOOT, _INCH, _POUND = 0.3048, 0.0254, 0.45359237
_LBF = _POUND * 9.80665
_SYSTEMS = [
    {"lb": _POUND, "ft": _FOOT, "s": 1},
    {"g": 1e-3, "cm": 1e-2, "s": 1},
    {"kg": 1, "mm": 1e-3, "min": 60},
]
_NAMED: dict[str, dict[str, float]] = {
    "m": {"inches": _INCH, "km": 1e3, "metres": 1},
    "m/s": {"km/h": 1 / 3.6, "ft per s": _FOOT, "m s⁻¹": 1},
    "m**3/s": {"litres/min": 1e-3 / 60, "m3/h": 1 / 3600, "cfs": _FOOT**3, "lps": 1e-3},
    "Pa": {"psi": _LBF / _INCH**2, "bar": 1e5, "N/cm2": 1e4, "kN/m²": 1e3},
    "Pa/m": {"kPa/km": 1, "psi/ft": _LBF / _INCH**2 / _FOOT, "N/m^3": 1},
    "Pa*s": {"poise": 0.1, "cP": 1e-3, "N.s/m2": 1},
    "m**2/s": {"stokes": 1e-4, "cSt": 1e-6},
    "N": {"kN": 1e3, "lbf": _LBF, "kgf": 9.80665},
    "N*m": {"Nm": 1, "lbf ft": _LBF * _FOOT},
    "W": {"kW": 1e3, "hp": 550 * _LBF * _FOOT, "J/s": 1},
    "s": {"minutes": 60, "h": 3600},
}
_TURNING = {"rpm": math.tau / 60, "rad/s": 1, "rev/s": math.tau}
_foreign: Any = cache(pint.UnitRegistry)


def in_other_units(value: float, unit: str) -> Iterator[Any]:
    """An SI value as text, as our quantities, and as a quantity of another registry."""
    like = Q_(1, unit)
    if like.dimensionless:
        yield from (value, f"{value:.5g}", f"{100 * value:.5g} %", Q_(value, "m") / Q_(100, "cm"))
        return
    if unit in _TURNING:
        yield from (f"{value / size:.5g} {name}" for name, size in _TURNING.items())
        return
    powers = [like.dimensionality[f"[{base}]"] for base in ("mass", "length", "time")]
    makers: list[Callable[[float, str], Any]] = [Q_, _foreign().Quantity, "{:.5g} {}".format]
    for system, make in zip(_SYSTEMS, makers, strict=True):
        bases = list(zip(system, powers, strict=True))
        size = math.prod(system[name] ** power for name, power in bases)
        yield make(value / size, " * ".join(f"{name}**{power}" for name, power in bases if power))
    for si, others in _NAMED.items():
        if like.is_compatible_with(Q_(1, si)):
            yield from (f"{value / size:.5g} {name}" for name, size in others.items())

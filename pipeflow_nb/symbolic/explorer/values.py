"""The numbers at which a case is plotted: defaults, units and limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.case import Case


@dataclass(frozen=True)
class Parameter:
    """A value that the user may set. `default` is in the SI unit `unit`."""

    symbol: sp.Symbol
    meaning: str
    unit: str
    default: float


PARAMETERS = {
    "R": Parameter(sym.R, "radius", "m", 0.01),
    "R_i": Parameter(sym.R_i, "inner radius", "m", 0.004),
    "t": Parameter(sym.t, "thickness", "m", 0.01),
    "L": Parameter(sym.L, "length", "m", 10.0),
    "rho": Parameter(sym.rho, "density", "kg/m^3", 1000.0),
    "mu": Parameter(sym.mu, "viscosity", "Pa*s", 0.5),
    "K": Parameter(sym.K, "consistency", "Pa*s^n", 2.0),
    "n": Parameter(sym.n, "power-law index", "", 0.6),
    "tau_y": Parameter(sym.tau_y, "yield stress", "Pa", 6.0),
    "G": Parameter(sym.G, "pressure gradient", "Pa/m", 4000.0),
    "theta": Parameter(sym.theta, "downward slope", "rad", math.radians(20)),
    "U": Parameter(sym.U, "wall speed", "m/s", 0.05),
    "b": Parameter(sym.b, "slip length", "m", 0.001),
}

_NEEDS = {
    "pipe": "R",
    "annulus": "R R_i",
    "slit": "t",
    "film": "t",
    "newtonian": "mu",
    "power-law": "K n",
    "bingham": "mu tau_y",
    "pressure": "G",
    "gravity": "theta",
    "both": "G theta",
    "moving": "U",
    "slipping": "b",
}


def names_in(case: Case) -> list[str]:
    """The names of the values that this case uses."""
    assumptions = (case.geometry, case.fluid, case.drive, *case.walls)
    used = {"L", "rho", *(name for each in assumptions for name in _NEEDS.get(each, "").split())}
    return [name for name in PARAMETERS if name in used]


def read_values(case: Case, given: Mapping[str, object]) -> dict[sp.Symbol, float]:
    """SI numbers for every symbol of the case. Raises ValueError, naming the value at fault."""
    names = names_in(case)
    for name in given:
        if name not in names:
            what = f"The {PARAMETERS[name].meaning} {name}" if name in PARAMETERS else repr(name)
            raise ValueError(
                f"{what} plays no part in this case ({case.title}). It takes {', '.join(names)}."
            )
    numbers = {name: PARAMETERS[name].default for name in names}
    for name in sorted(given, key="K".__eq__):  # K comes last, because its unit depends on n
        unit = PARAMETERS[name].unit
        numbers[name] = to_si(name, given[name], f"Pa*s**{numbers['n']}" if name == "K" else unit)
    _check_limits(numbers)
    gravity = {sym.g: float(units.g.m_as("m/s**2"))}
    return {PARAMETERS[name].symbol: number for name, number in numbers.items()} | gravity


def to_si(name: str, value: object, unit: str) -> float:
    """One finite number in `unit`. A plain number is taken to be in that unit already."""
    try:
        quantity = units.as_quantity(value)
        bare = quantity.units == units.ureg.dimensionless
        number = float(quantity.magnitude if bare else quantity.m_as(unit))
    except (TypeError, ValueError) as error:
        kind = f"in {unit} or a like unit" if unit else "with no unit"
        raise ValueError(f"{name} must be one number {kind}, not {value!r}: {error}") from None
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, not {value!r}.")
    return number


def _check_limits(numbers: Mapping[str, float]) -> None:
    for name, number in numbers.items():
        what = f"The {PARAMETERS[name].meaning} {name}"
        if number and not 1e-12 <= abs(number) <= 1e12:
            raise ValueError(
                f"{what}, {number:g} in SI units, is too large or too small to be meant."
            )
        if name in ("tau_y", "b") and number < 0:
            raise ValueError(f"{what} cannot be negative, but it is {number:g}.")
        if name not in ("tau_y", "b", "G", "theta", "U") and number <= 0:
            raise ValueError(f"{what} must be greater than zero, but it is {number:g}.")
    if "R_i" in numbers and numbers["R_i"] >= numbers["R"]:
        raise ValueError(
            f"The inner radius R_i ({numbers['R_i']:g} m) must be less than the outer radius R "
            f"({numbers['R']:g} m)."
        )
    if not 0.1 <= numbers.get("n", 1) <= 5:
        raise ValueError(f"The power-law index n must lie from 0.1 to 5, not {numbers['n']:g}.")
    if abs(numbers.get("theta", 0)) > math.pi / 2 + 1e-9:
        raise ValueError(
            f"The slope theta is {numbers['theta']:g} radians, which is past the vertical. For "
            'degrees, write theta="30 deg".'
        )

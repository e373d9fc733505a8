"""The numbers at which a case is plotted: defaults, units and limits."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.homogeneity import Dimensions
from pipeflow_nb.symbolic.explorer.typed import symbol_named

# A formula, and the unit that it must have. An equation has None.
Measured = Sequence[tuple[sp.Basic, str | None]]


@dataclass(frozen=True)
class Parameter:
    """A value that the user may leave out. `default` is in the SI unit `unit`."""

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
    "omega": Parameter(sym.omega, "angular frequency", "rad/s", 200.0),
    "omega_i": Parameter(sym.omega_i, "angular velocity", "rad/s", 10.0),
    "omega_o": Parameter(sym.omega_o, "angular velocity", "rad/s", 2.0),
    "v_w": Parameter(sym.v_w, "velocity through the wall", "m/s", 0.2),
}
PARAMETERS |= {
    f"mu_{layer}": Parameter(symbol_named(f"mu_{layer}"), "viscosity", "Pa*s", usual)
    for layer, usual in enumerate((0.5, 0.1, 0.25), 1)
}


class Setting(dict[sp.Symbol, float]):
    """Each symbol's SI number, with what is known of the symbols' dimensions."""

    names: list[str]
    dimensions: Dimensions

    def named(self, name: str) -> float:
        return self[symbol_named(name)]

    def changed(self, numbers: Mapping[str, float]) -> "Setting":
        """A copy with other numbers for these names."""
        copy = Setting({symbol: numbers.get(symbol.name, old) for symbol, old in self.items()})
        copy.names, copy.dimensions = self.names, self.dimensions
        return copy


def names_in(case: Case) -> list[str]:
    """The names of the values that this case uses."""
    return _in_order(case.symbols)


def _in_order(symbols: Iterable[sp.Symbol]) -> list[str]:
    used = {"L", "rho", *(symbol.name for symbol in symbols)} - {"g"}
    return [name for name in PARAMETERS if name in used] + sorted(used - set(PARAMETERS))


def negative_names(given: Mapping[str, object]) -> frozenset[str]:
    """The names whose values are below zero."""
    return frozenset(name for name, value in given.items() if _read(name, value)[0] < 0)


def read_values(
    case: Case,
    given: Mapping[str, object],
    more: Measured = (),
    without: Collection[sp.Symbol] = (),
) -> Setting:
    """SI numbers for every symbol of the case. Raises ValueError, naming the value at fault.

    `more` has the formulas that shape a duct or a taper, and `without` the symbols that they fix.
    """
    measured: Measured = [
        *((layer.law.equation, None) for layer in case.layers),
        *((layer.edge, "m") for layer in case.layers),
        *((each, None) for each in (*case.conditions, case.demand) if each is not None),
        (case.force, "Pa/m"),
        *more,
    ]
    symbols = case.symbols.union(*(formula.free_symbols for formula, _ in more)) - set(without)
    names = _in_order(symbols)
    _check_names(case, names, given)
    read = {name: _read(name, value) for name, value in given.items()}
    numbers = {name: read[name][0] if name in read else PARAMETERS[name].default for name in names}
    dimensions = _dimensions(
        measured, numbers, {name: unit for name, (_, unit) in read.items()}, given
    )
    _check_limits(case, numbers)
    numbers["g"] = float(units.g.m_as("m/s**2"))
    every = [*map(symbol_named, numbers), *symbols]
    setting = Setting({symbol: numbers[symbol.name] for symbol in every})
    setting.names, setting.dimensions = names, dimensions
    return setting


def _check_names(case: Case, names: list[str], given: Mapping[str, object]) -> None:
    for name in given:
        if name not in names:
            what = f"The {PARAMETERS[name].meaning} {name}" if name in PARAMETERS else repr(name)
            raise ValueError(
                f"{what} plays no part in this case ({case.title}). It takes {', '.join(names)}."
            )
    if strays := {"r", "y", "x"}.intersection(names):
        raise ValueError(
            f"The position across this flow is {case.shape.x}, so {min(strays)} has no meaning in "
            "it. The flow is fully developed: only a taper may vary with x."
        )
    if "C" in names:
        raise ValueError("C is the constant in the force balance. Give yours another name.")
    if missing := [name for name in names if name not in given and name not in PARAMETERS]:
        raise ValueError(
            f"No value was given for {', '.join(missing)}. Give each as a keyword, such as "
            f"{missing[0]}=2, in SI units or with its unit. Units cannot go inside an equation."
        )


def _read(name: str, value: object) -> tuple[float, Any]:
    """A value's number in SI units, and its quantity if it has a unit."""
    try:
        quantity = units.as_quantity(value)
        found = float(quantity.to_base_units().magnitude)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be one number, not {value!r}: {error}") from None
    if not math.isfinite(found):
        raise ValueError(f"{name} must be finite, not {value!r}.")
    if name.lower().startswith("omega") and "hertz" in str(dict(quantity.unit_items())):
        found = 2 * math.pi * float(quantity.m_as("Hz"))
    return found, None if quantity.units == units.ureg.dimensionless else quantity


def _dimensions(
    measured: Measured,
    numbers: Mapping[str, float],
    quantities: Mapping[str, Any],
    given: Mapping[str, object],
) -> Dimensions:
    """A plain number has whatever SI unit the equations need. A quantity must have that unit."""
    dimensions = Dimensions(numbers, numbers)
    usual = {name: PARAMETERS[name].unit for name in numbers if name in PARAMETERS and name != "K"}
    for formula, unit in sorted(measured, key=lambda pair: _holds_a_number(pair[0])):
        if _holds_a_number(formula):  # Where a bare number may hide a unit, trust the names first.
            for name in sorted({each.name for each in formula.free_symbols} & usual.keys()):
                dimensions.require(sp.Symbol(name), quantities.get(name) or usual[name])
        if dimensions.require(formula, unit):
            continue
        if not _holds_a_number(formula):
            raise ValueError(
                f"The dimensions do not agree in {as_text(formula)}"
                + (f", which should be in {unit}." if unit else ".")
            )
        dimensions.bare_numbers = True
    for name, quantity in quantities.items():
        if quantity is not None and not dimensions.require(sp.Symbol(name), quantity):
            unit = dimensions.unit_of(name)
            if unit is None:
                raise ValueError(f"The unit of {name}, {given[name]!r}, does not fit the others.")
            kind = f"in {unit} or a like unit" if unit else "with no unit"
            raise ValueError(
                f"{name} must be one number {kind}, not {given[name]!r}, or the dimensions of the "
                "equations do not agree."
            )
    for name, unit in usual.items():
        if not dimensions.require(sp.Symbol(name), unit) and name not in given:
            raise ValueError(
                f"The dimensions do not agree if {name} is the {PARAMETERS[name].meaning}. If it "
                f"is something else, give it a value."
            )
    return dimensions


def _holds_a_number(formula: sp.Basic) -> bool:
    """Whether a number stands where it may be meant in SI units, as in tau = 5 + 2*rate."""
    if formula.is_Number:
        return abs(formula) not in (0, 1)
    if isinstance(formula, sp.Eq) and sp.S.One in map(abs, formula.args):
        return True
    return any(map(_holds_a_number, formula.args[:1] if formula.is_Pow else formula.args))


def to_si(name: str, value: object, unit: str) -> float:
    """One finite number in `unit`. A plain number is taken to be in that unit already."""
    found, quantity = _read(name, value)
    try:
        return found if quantity is None else float(quantity.m_as(unit))
    except (TypeError, ValueError) as error:
        kind = f"in {unit} or a like unit" if unit else "with no unit"
        raise ValueError(f"{name} must be one number {kind}, not {value!r}: {error}") from None


def _check_limits(case: Case, numbers: Mapping[str, float]) -> None:
    """A letter such as n or b keeps its usual limits only where a menu word has brought it in."""
    words = [*case.walls, case.fluid]
    words += [law for _, law in case.fluid] if isinstance(case.fluid, tuple) else []
    for name, found in numbers.items():
        what = f"The {PARAMETERS[name].meaning} {name}" if name in PARAMETERS else name
        reach = 1e12 if name in ("R", "R_i", "t", "L", "rho", "mu", "G", "U") else 1e40
        if found and not 1 / reach <= abs(found) <= reach:
            raise ValueError(
                f"{what}, {found:g} in SI units, is too large or too small to be meant."
            )
        if found < 0 and (name == "tau_y" or (name == "b" and "slipping" in words)):
            raise ValueError(f"{what} cannot be negative, but it is {found:g}.")
        is_size = name in ("R", "R_i", "t", "L", "rho", "mu")
        if found <= 0 and (is_size or (name in ("K", "n") and "power-law" in words)):
            raise ValueError(f"{what} must be greater than zero, but it is {found:g}.")
    if numbers.get("R_i", 0) >= numbers.get("R", math.inf):
        raise ValueError(
            f"The inner radius R_i ({numbers['R_i']:g} m) must be less than the outer radius R "
            f"({numbers['R']:g} m)."
        )
    if "power-law" in words and not 0.1 <= numbers["n"] <= 5:
        raise ValueError(f"The power-law index n must lie from 0.1 to 5, not {numbers['n']:g}.")
    if case.force.has(sp.sin(sym.theta)) and abs(numbers["theta"]) > math.pi / 2 + 1e-9:
        raise ValueError(
            f"The slope theta is {numbers['theta']:g} radians, which is past the vertical. For "
            'degrees, write theta="30 deg".'
        )

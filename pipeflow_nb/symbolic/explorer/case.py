"""The assumptions that define a flow. Each menu word is shorthand for an equation."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.explorer import assumptions
from pipeflow_nb.symbolic.explorer.assumptions import DRIVES, FORCES, LAWS, WALLS
from pipeflow_nb.symbolic.explorer.geometry import GEOMETRIES, Geometry
from pipeflow_nb.symbolic.explorer.laws import FluidLaw, law_of
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, G, rho, stress, time, u, v_w
from pipeflow_nb.symbolic.explorer.typed import BARE, symbol_named

__all__ = ["DRIVES", "GEOMETRIES", "LAWS", "WALLS", "Case", "Geometry", "Layer", "make_case"]

_FLUID_NAMES = {
    "newtonian": "Newtonian fluid",
    "power-law": "Power-law fluid",
    "bingham": "Bingham plastic",
}
_PLACES = {"annulus": "in an annulus", "cylinders": "between cylinders"}
_DRIVE_NAMES = {
    "both": "pressure and gravity",
    "none": "the walls alone",
    "oscillating": "an oscillating pressure",
}


@dataclass(frozen=True)
class Layer:
    """One fluid, from the edge of the layer before it to its own."""

    edge: sp.Expr
    law: FluidLaw


@dataclass(frozen=True)
class Case:
    """One set of assumptions, each a menu word or an equation.

    `fluid` may also be pairs of an outer edge and a fluid. `walls` has a condition for each end; a
    pipe's first is "axis". `demand` is an equation for the discharge, which then fixes G. The
    `signed` symbols have negative values, and so are not taken to be positive.
    """

    geometry: str
    fluid: Any
    walls: tuple[Any, Any]
    drive: Any
    demand: sp.Eq | None = None
    porous: bool = False
    signed: frozenset[str] = frozenset()

    @property
    def shape(self) -> Geometry:
        return GEOMETRIES[self.geometry]

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        pairs = self.fluid if isinstance(self.fluid, tuple) else [(self.shape.ends[1], self.fluid)]
        return tuple(
            Layer(edge, law_of(sp.Eq(stress, LAWS[law], evaluate=False) if law in LAWS else law))
            for edge, law in pairs
        )

    @property
    def law(self) -> sp.Expr:
        """The first layer's stress at a given shear rate; its equation, if that is implicit."""
        law = self.layers[0].law
        return law.equation if law.stress is None else law.stress

    @property
    def is_linear(self) -> bool:
        """Whether the stress is everywhere proportional to the shear rate."""
        return all(layer.law.viscosity is not None for layer in self.layers)

    @cached_property
    def conditions(self) -> tuple[sp.Eq, ...]:
        """The equation for each of `walls`."""
        return tuple(
            assumptions.wall_equation(self.shape, end, wall) if isinstance(wall, str) else wall
            for end, wall in enumerate(self.walls)
        )

    @cached_property
    def force(self) -> sp.Expr:
        """The force that drives each cubic metre of fluid."""
        force = FORCES.get(self.drive, self.drive)
        if not self.is_linear:
            force = force.xreplace({G: symbol_named("G", self.signed)})
        if self.porous:  # The fluid that crosses each layer brings its momentum with it.
            x = self.shape.x
            force -= rho * v_w * (self.shape.ends[0] / x if self.shape.round else 1) * SLOPE(x)
        return force

    @property
    def formulas(self) -> list[sp.Basic]:
        """Everything in which the case's symbols appear."""
        layers = [part for each in self.layers for part in (each.edge, each.law.equation)]
        demand = [] if self.demand is None else [self.demand]
        return [*self.shape.ends, *layers, *self.conditions, self.force, *demand]

    @cached_property
    def symbols(self) -> frozenset[sp.Symbol]:
        """The symbols that need values."""
        found = {symbol for formula in self.formulas for symbol in formula.free_symbols}
        results = assumptions.FLOWS if self.demand is not None else ()
        return frozenset(found - {self.shape.x, time, *BARE.values(), *results})

    @property
    def solid_ends(self) -> list[int]:
        """The ends (0, 1 or both) at which a wall holds the fluid."""
        return [end for end, condition in enumerate(self.conditions) if condition.has(u)]

    @property
    def classic(self) -> "Case":
        """The same geometry and drive with a Newtonian fluid and fixed walls."""
        walls = assumptions.both_ends(self.geometry, "fixed", ())[0]
        force = FORCES.get(self.drive, self.drive)
        drive = force.replace(u, lambda _: 0).replace(SLOPE, lambda _: 0)
        return Case(
            self.geometry,
            "newtonian",
            self.walls if self.shape.turning else walls,
            self.drive if drive == force else drive,
        )

    def wall_name(self, end: int, write: Any = assumptions.as_text) -> str:
        """Words for the condition at one end, or its equation."""
        wall = self.walls[end]
        return f"{wall} {self.shape.end_names[end]}" if isinstance(wall, str) else str(write(wall))

    def describe(self, write: Any = assumptions.as_text) -> str:
        """The assumptions in a sentence, with each equation as `write` gives it."""
        if len(self.layers) > 1:
            fluid = f"{len(self.layers)} layers"
        else:
            fluid = (
                _FLUID_NAMES.get(self.fluid) or f"Fluid with {write(self.layers[0].law.equation)}"
            )
        walls = [self.wall_name(end, write) for end in (0, 1) if self.walls[end] != "axis"]
        walls += ["porous"] if self.porous else []
        walls += [] if self.demand is None else [write(self.demand)]
        is_word = isinstance(self.drive, str)
        drive = _DRIVE_NAMES.get(self.drive, self.drive) if is_word else write(self.drive)
        place = _PLACES.get(self.geometry, f"in a {self.geometry}")
        return f"{fluid} {place}: {', '.join(walls)}; driven by {drive}"

    @property
    def title(self) -> str:
        return self.describe()


def make_case(
    geometry: str, fluid: Any, walls: Any, drive: Any, signed: Collection[str] = ()
) -> Case:
    """Check a set of assumptions, and raise ValueError with the cause if it has no meaning."""
    geometry = assumptions.choose("geometry", geometry, [*GEOMETRIES, "duct"])
    if geometry == "duct":
        raise ValueError("A duct has two coordinates. Give its section to explore.")
    shape = GEOMETRIES[geometry]
    if drive is None:
        drive = {"film": "gravity", "cylinders": "none"}.get(geometry, "pressure")
    if isinstance(fluid, Mapping):
        fluid = assumptions.read_layers(shape, fluid, signed)
    else:
        fluid = assumptions.read_law(shape, fluid, signed)
    ends, demand = assumptions.both_ends(geometry, walls, signed)
    drive = assumptions.read_drive(shape, drive, fluid, signed)
    case = Case(geometry, fluid, ends, drive, demand)
    if "G" in signed and not case.is_linear:
        case = replace(case, signed=frozenset({"G"}))
    if not case.solid_ends and not case.force.has(u):
        raise ValueError(
            "No wall holds the fluid back: no condition says what its velocity is anywhere. It "
            "would speed up for ever, or if the forces balance it could move at any speed. Make a "
            'wall "fixed", "moving" or "slipping", or give a condition on u.'
        )
    if geometry == "film" and drive in ("pressure", "both", "oscillating"):
        raise ValueError(
            "A film is open to the air, so its pressure cannot fall along the flow. Use "
            'drive="gravity", or a slit with walls=("fixed", "free") for a closed channel.'
        )
    if shape.turning and isinstance(drive, str) and drive != "none":
        raise ValueError(
            "Neither pressure nor weight can push the fluid all the way round between cylinders. "
            "Turn a wall, or type the force that acts round the axis."
        )
    if demand is not None and not any(each.name == "G" for each in case.force.free_symbols):
        raise ValueError("A condition on the discharge fixes G, but this drive has no G in it.")
    return case

"""The assumptions that define a flow, and which of them make sense together."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import sympy as sp

from pipeflow_nb.symbolic.explorer.symbols import K, R, R_i, mu, n, r, rate, t, tau_y, y


@dataclass(frozen=True)
class Geometry:
    """A cross-section over which the velocity depends on one coordinate, `x`."""

    x: sp.Symbol
    ends: tuple[sp.Expr, sp.Expr]
    end_names: tuple[str, str]
    round: bool

    @property
    def sign(self) -> int:
        """The sign in tau = sign * mu * du/dx, as chapters 2 and 4 choose it."""
        return -1 if self.round else 1

    @property
    def perimeter(self) -> sp.Expr:
        """The width of the layer at `x`. Flat flows are worked per unit width."""
        return 2 * sp.pi * self.x if self.round else sp.S.One

    @property
    def area(self) -> sp.Expr:
        return sp.integrate(self.perimeter, (self.x, *self.ends))


GEOMETRIES = {
    "pipe": Geometry(r, (sp.S.Zero, R), ("axis", "wall"), round=True),
    "annulus": Geometry(r, (R_i, R), ("inner wall", "outer wall"), round=True),
    "slit": Geometry(y, (sp.S.Zero, t), ("lower wall", "upper wall"), round=False),
    "film": Geometry(y, (sp.S.Zero, t), ("wall", "surface"), round=False),
}

# The size of the shear stress at a given shear rate, wherever the fluid is shearing.
LAWS = {
    "newtonian": mu * rate,
    "power-law": K * rate**n,
    "bingham": tau_y + mu * rate,
}
WALLS = ("fixed", "moving", "slipping", "free")
DRIVES = ("pressure", "gravity", "both")

_FLUID_NAMES = {
    "newtonian": "Newtonian fluid",
    "power-law": "Power-law fluid",
    "bingham": "Bingham plastic",
}
_PLACES = {"pipe": "a pipe", "annulus": "an annulus", "slit": "a slit", "film": "a film"}


@dataclass(frozen=True)
class Case:
    """One set of assumptions. `walls` has a condition for each end; a pipe's first is "axis"."""

    geometry: str
    fluid: str
    walls: tuple[str, str]
    drive: str

    @property
    def shape(self) -> Geometry:
        return GEOMETRIES[self.geometry]

    @property
    def law(self) -> sp.Expr:
        return LAWS[self.fluid]

    @property
    def solid_ends(self) -> list[int]:
        """The ends (0, 1 or both) at which a wall holds the fluid."""
        return [end for end, wall in enumerate(self.walls) if wall not in ("axis", "free")]

    @property
    def classic(self) -> "Case":
        """The same geometry and drive with a Newtonian fluid and fixed walls."""
        return make_case(self.geometry, "newtonian", "fixed", self.drive)

    @property
    def title(self) -> str:
        named = zip(self.walls, self.shape.end_names, strict=True)
        walls = ", ".join(f"{wall} {name}" for wall, name in named if wall != "axis")
        drive = "pressure and gravity" if self.drive == "both" else self.drive
        return f"{_FLUID_NAMES[self.fluid]} in {_PLACES[self.geometry]}: {walls}; driven by {drive}"


def make_case(geometry: str, fluid: str, walls: str | Sequence[str], drive: str | None) -> Case:
    """Check a set of assumptions, and raise ValueError with the cause if it has no meaning."""
    geometry = _choose("geometry", geometry, GEOMETRIES)
    fluid = _choose("fluid", fluid, LAWS)
    if drive is None:
        drive = "gravity" if geometry == "film" else "pressure"
    drive = _choose("drive", drive, DRIVES)
    case = Case(geometry, fluid, _both_ends(geometry, walls), drive)
    if not case.solid_ends:
        raise ValueError(
            "No wall holds the fluid back, so it would speed up for ever and there is no steady "
            'flow. Make a wall "fixed", "moving" or "slipping".'
        )
    if geometry == "film" and drive != "gravity":
        raise ValueError(
            "A film is open to the air, so its pressure cannot fall along the flow. Use "
            'drive="gravity", or a slit with walls=("fixed", "free") for a closed channel.'
        )
    return case


def _both_ends(geometry: str, walls: str | Sequence[str]) -> tuple[str, str]:
    given = walls if isinstance(walls, list | tuple) else [walls]
    names = [_choose("walls", wall, WALLS) for wall in given]
    if geometry == "pipe":
        if len(names) != 1:
            raise ValueError("A pipe has one wall, so give one condition. An annulus has two.")
        return "axis", names[0]
    if len(names) not in (1, 2):
        first, second = GEOMETRIES[geometry].end_names
        raise ValueError(f"Give walls as one condition, or as a pair: ({first}, {second}).")
    if geometry == "film":
        if names[1:] not in ([], ["free"]):
            raise ValueError(
                "The top of a film is a free surface. With a wall there, it is a slit."
            )
        return names[0], "free"
    if len(names) == 2:
        return names[0], names[1]
    # Two moving walls only carry the flow along, and two free ones hold nothing. So one word
    # means the usual case: a sliding core or lid, or a free outer or upper side.
    if names == ["moving"] and geometry == "annulus":
        return "moving", "fixed"
    return ("fixed", names[0]) if names[0] in ("moving", "free") else (names[0], names[0])


def _choose(argument: str, given: object, known: Collection[str]) -> str:
    name = "-".join(str(given).lower().replace("_", " ").split())
    if name not in known:
        options = ", ".join(f'"{option}"' for option in known)
        raise ValueError(f"{argument} must be one of {options}, not {given!r}.")
    return name

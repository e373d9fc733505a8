"""The cross-sections over which the velocity depends on one coordinate."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from pipeflow_nb.symbolic.explorer.symbols import Q, R, R_i, q, r, t, y

INWARD = (1, -1)  # the direction from each end into the fluid


@dataclass(frozen=True)
class Geometry:
    """A section crossed by `x`. If it is `turning`, the fluid goes round the axis, not along it."""

    x: sp.Symbol
    ends: tuple[sp.Expr, sp.Expr]
    end_names: tuple[str, str]
    round: bool
    turning: bool = False

    @property
    def sign(self) -> int:
        """The sign in tau = sign * mu * du/dx, as chapters 2 and 4 choose it."""
        return -1 if self.round else 1

    @property
    def perimeter(self) -> sp.Expr:
        """The width of the layer at `x`. Flat and turning flows are worked per unit width."""
        return 2 * sp.pi * self.x if self.round else sp.S.One

    @cached_property
    def area(self) -> sp.Expr:
        return sp.integrate(self.perimeter, (self.x, *self.ends))

    @property
    def lever(self) -> sp.Expr:
        """The velocity of a solid varies across the section as this does."""
        return self.x if self.turning else sp.S.One

    @property
    def power(self) -> int:
        """The force, or torque, on the face of a layer goes as the stress times x to this power."""
        return 2 if self.turning else int(self.round)

    @property
    def has_axis(self) -> bool:
        return self.end_names[0] == "axis"

    @property
    def discharge(self) -> sp.Symbol:
        return Q if self.round else q

    @property
    def discharge_unit(self) -> str:
        return "m^3/s" if self.round else "m^2/s"


GEOMETRIES = {
    "pipe": Geometry(r, (sp.S.Zero, R), ("axis", "wall"), round=True),
    "annulus": Geometry(r, (R_i, R), ("inner wall", "outer wall"), round=True),
    "slit": Geometry(y, (sp.S.Zero, t), ("lower wall", "upper wall"), round=False),
    "film": Geometry(y, (sp.S.Zero, t), ("wall", "surface"), round=False),
    "cylinders": Geometry(r, (R_i, R), ("inner wall", "outer wall"), round=False, turning=True),
}

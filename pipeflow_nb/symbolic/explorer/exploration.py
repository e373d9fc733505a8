"""What `explore` hands back: the derived expressions, their numbers, and how they are shown."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp
from IPython.display import Markdown, display

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import report
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import Chain
from pipeflow_nb.symbolic.explorer.numeric import Flow, force_for
from pipeflow_nb.symbolic.explorer.symbols import L, g, rho
from pipeflow_nb.symbolic.explorer.values import to_si

if TYPE_CHECKING:
    from pipeflow_nb.plots import Picture


@dataclass(frozen=True, repr=False, eq=False)
class Exploration(Chain):
    """One flow, derived. As the last line of a cell it shows its steps, numbers and plot.

    `balance` and `ode` are equations. `stress`, `profile`, `discharge`, `mean_velocity` and
    `head_loss` are expressions in the symbols of `pipeflow_nb.symbolic.explorer.symbols`. Where
    `closed_form` is false they hold integrals, and perhaps a constant C that solves `condition`.
    `values` gives each symbol its SI number, so `flow.discharge.subs(flow.values)` is a number.
    """

    case: Case
    values: dict[sp.Symbol, float]
    numeric: Flow = field(compare=False)

    @cached_property
    def numbers(self) -> dict[str, units.Quantity]:
        """The discharge, mean and greatest velocity, head loss and Reynolds number."""
        flow = self.numeric
        velocities = flow.velocity(flow.nodes())
        return {
            "discharge": units.Q_(flow.discharge(), self._discharge_unit),
            "mean_velocity": units.Q_(flow.discharge() / flow.area, "m/s"),
            "max_velocity": units.Q_(float(velocities.max()), "m/s"),
            "head_loss": self._head(flow.force),
            "reynolds": units.Q_(flow.reynolds(self.values[rho]), ""),
        }

    def velocity(self, position: Any) -> units.Quantity:
        """The velocity at a radius r or a height y: a length, or plain numbers in metres."""
        is_plain = not isinstance(position, str) and not hasattr(position, "units")
        metres = np.asarray(position if is_plain else units.as_quantity(position).m_as("m"), float)
        first, last = self.numeric.ends
        if not np.all((metres >= first * (1 - 1e-9)) & (metres <= last * (1 + 1e-9))):
            raise ValueError(
                f"The fluid lies from {self.case.shape.x} = {first:g} m to {last:g} m, so there is "
                f"no velocity at {position}."
            )
        velocities = self.numeric.velocity(np.clip(metres, first, last))
        return units.Q_(velocities if velocities.ndim else float(velocities), "m/s")

    def head_loss_for(self, discharge: Any) -> units.Quantity:
        """The head lost over the length L at another discharge (per unit width if flat)."""
        wanted = to_si("discharge", discharge, self._discharge_unit)
        return self._head(force_for(self.case, self.values, wanted))

    def markdown(self) -> str:
        """The derivation and its numbers, as Markdown with LaTeX."""
        return "\n\n".join(report.paragraphs(self))

    def plot(self) -> "Picture":
        """The velocity and the shear stress, beside those of the classic flow."""
        from pipeflow_nb.plots.explorer import beside_classic

        return beside_classic(self.numeric, self.numeric.classic())

    @property
    def _discharge_unit(self) -> str:
        return "m^3/s" if self.case.shape.round else "m^2/s"

    def _head(self, force: float) -> units.Quantity:
        return units.Q_(force * self.values[L] / (self.values[rho] * self.values[g]), "m")

    def __repr__(self) -> str:
        return f"<Exploration: {self.case.title}>"

    def _ipython_display_(self) -> None:
        display(*map(Markdown, report.paragraphs(self)), self.plot())

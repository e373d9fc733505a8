"""What `explore` hands back: the derived expressions, their numbers, and how they are shown."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import cells, report, verification
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import Chain, torque
from pipeflow_nb.symbolic.explorer.notebook import Cell, as_notebook
from pipeflow_nb.symbolic.explorer.numeric import force_for
from pipeflow_nb.symbolic.explorer.steps import Check
from pipeflow_nb.symbolic.explorer.symbols import L, g, rho
from pipeflow_nb.symbolic.explorer.values import to_si


@dataclass(frozen=True, repr=False, eq=False)
class Exploration(Chain):
    """One flow, derived. As the last line of a cell it shows its steps, numbers, checks and plot.

    `balance` and `ode` are equations. `stress`, `profile`, `discharge`, `mean_velocity` and
    `head_loss` are expressions in `symbols`. Where `closed_form` is false they hold integrals, and
    perhaps a constant C that solves `condition`. `values` gives each symbol its SI number, so
    `flow.discharge.subs(flow.values)` is a number.
    """

    case: Case
    values: Any
    numeric: Any = field(compare=False)

    @cached_property
    def symbols(self) -> dict[str, sp.Symbol]:
        """The symbols in the results, by name."""
        used = sp.Tuple(self.stress, self.profile, self.discharge).free_symbols
        return {each.name: each for each in (*self.values, *used)}

    @cached_property
    def numbers(self) -> dict[str, units.Quantity]:
        """The discharge, mean and greatest velocity, head loss and Reynolds number."""
        return self._numbers()

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The tests that it has made of its own answer."""
        return tuple(self._checks())

    @property
    def torque(self) -> sp.Expr:
        """The torque on the inner one of two cylinders."""
        if not self.case.shape.turning:
            raise AttributeError("Only the flow between cylinders has a torque.")
        return torque(self.case, self.stress)

    def velocity(self, position: Any) -> units.Quantity:
        """The velocity at a radius r or a height y: a length, or plain numbers in metres."""
        return speed(self.numeric.velocity(self._across(position)))

    def head_loss_for(self, discharge: Any) -> units.Quantity:
        """The head lost over the length L at another discharge (per unit width if flat)."""
        wanted = to_si("discharge", discharge, self._discharge_unit)
        return self._head(self._force_for(wanted))

    def describe(self, write: Callable[[Any], str] = as_text) -> str:
        """The assumptions in a sentence, with each equation as `write` gives it."""
        return self.case.describe(write)

    def findings(self) -> str:
        """The numbers in words, to follow the values that were given."""
        return report.steady_findings(self)

    def markdown(self) -> str:
        """The derivation, its numbers and its checks, as Markdown with LaTeX."""
        return "\n\n".join(report.paragraphs(self))

    def plot(self) -> Any:
        """A picture of the flow beside the classic one. With no Matplotlib, a note that says so."""
        try:
            from pipeflow_nb.plots import explorer as drawings
        except ImportError as error:
            from IPython.display import Markdown

            missing = error.name or "Matplotlib"
            return Markdown(f"*There is no plot, because {missing} is not installed here.*")
        return self._draw(drawings)

    def notebook(self, path: str | Path | None = None) -> dict[str, Any]:
        """The derivation as a notebook of plain SymPy cells. It is saved to any `path`."""
        notebook = as_notebook(self, self._cells())
        if path is not None:
            if Path(path).exists():
                raise FileExistsError(
                    f"{path} exists, and may hold your work. Choose another name."
                )
            Path(path).write_text(json.dumps(notebook, indent=1) + "\n", encoding="utf-8")
        return notebook

    def _numbers(self) -> dict[str, units.Quantity]:
        flow = self.numeric
        velocities = flow.velocity(flow.nodes())
        greatest = (
            velocities.min() if flow.force < 0 and velocities.max() <= 0 else velocities.max()
        )
        found = {
            "discharge": units.Q_(flow.discharge(), self._discharge_unit),
            "mean_velocity": speed(flow.discharge() / flow.area),
            "max_velocity": speed(greatest),
            "head_loss": self._head(flow.force),
            "reynolds": units.Q_(flow.reynolds(self.values[rho]), ""),
        }
        if self.case.shape.turning:
            inner = flow.ends[0]
            moment = -2 * np.pi * inner**2 * self.values[L] * float(flow.stress(inner))
            found["torque"] = units.Q_(moment, "N*m")
        return found

    def _checks(self) -> Any:
        return verification.steady_checks(self)

    def _cells(self) -> list[Cell]:
        return cells.steady_cells(self)

    def _draw(self, drawings: Any) -> Any:
        return drawings.beside_classic(self.numeric, self.numeric.classic())

    def _force_for(self, discharge: float) -> float:
        return force_for(self.case, self.values, discharge)

    def _across(self, position: Any, ends: Any = None) -> Any:
        first, last = self.numeric.ends if ends is None else ends
        metres = in_unit(position, "m")
        if not np.all((metres >= first * (1 - 1e-9)) & (metres <= last * (1 + 1e-9))):
            raise ValueError(
                f"The fluid lies from {self.case.shape.x} = {first:g} m to {last:g} m, so there is "
                f"no velocity at {position}."
            )
        return np.clip(metres, first, last)

    @property
    def _discharge_unit(self) -> str:
        return self.case.shape.discharge_unit

    def _head(self, force: float) -> units.Quantity:
        return units.Q_(force * self.values[L] / (self.values[rho] * self.values[g]), "m")

    def __repr__(self) -> str:
        return f"<Exploration: {self.describe()}>"

    def _ipython_display_(self) -> None:
        from IPython.display import Markdown, display

        display(*map(Markdown, report.paragraphs(self)), self.plot())


def in_unit(value: Any, unit: str) -> Any:
    """Quantities or text in `unit`. Plain numbers are in that unit already."""
    quantity = units.as_quantity(value)
    is_plain = quantity.units == units.ureg.dimensionless
    return np.asarray(quantity.magnitude if is_plain else quantity.m_as(unit), float)


def speed(velocities: Any) -> units.Quantity:
    """One velocity or an array of them, as a quantity."""
    return units.Q_(velocities if np.ndim(velocities) else float(velocities), "m/s")

"""Flows that change in time: a start from rest, and a drive or a wall that oscillates."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import coupled, report
from pipeflow_nb.symbolic.explorer.assumptions import as_text, choose
from pipeflow_nb.symbolic.explorer.calculator import number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.collocation import resolved, sources
from pipeflow_nb.symbolic.explorer.coupled import LinearExploration
from pipeflow_nb.symbolic.explorer.exploration import in_unit, speed
from pipeflow_nb.symbolic.explorer.linear_cells import linear_cells
from pipeflow_nb.symbolic.explorer.modes import solve_linear, stress_of
from pipeflow_nb.symbolic.explorer.notebook import Cell
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import TERMS, L, g, h_f, rho, tau, time, u
from pipeflow_nb.symbolic.explorer.transients import (
    frequency_of,
    mean_and_swing,
    oscillation,
    settled_flow,
    start_up,
)
from pipeflow_nb.symbolic.explorer.values import Setting, read_values, to_si


@dataclass(frozen=True, repr=False, eq=False)
class UnsteadyExploration(LinearExploration):
    """The results are functions of `time`, and `numbers` are at the time that `values` holds."""

    history: Callable[[float], Any] = field(default=np.zeros, kw_only=True)
    frequency: sp.Expr = field(default=sp.S.Zero, kw_only=True)
    given: list[sp.Expr] = field(default_factory=list, kw_only=True)

    def velocity(self, position: Any, time: Any = None) -> units.Quantity:
        """The velocity at a position, and at a time if not the one in `values`."""
        found = self.velocities if time is None else self._at(time)
        return speed(self.numeric.velocity(found, self._across(position)))

    def discharge_at(self, time: Any) -> units.Quantity:
        """The discharge at any time."""
        return units.Q_(float(self.numeric.weights @ self._at(time)), self._discharge_unit)

    def describe(self, write: Callable[[Any], str] = as_text) -> str:
        return self.case.describe(write) + ("" if self.frequency else ", from rest")

    def findings(self) -> str:
        at = f" and $T = {units.latex_quantity(units.Q_(self.values[time], 's'))}$"
        shown = {key: f"${units.latex_quantity(each)}$" for key, each in self.numbers.items()}
        if self.frequency:
            more = (
                f"The Womersley number is {shown['womersley']}. The discharge swings by "
                f"{shown['discharge_amplitude']} each way, and lags by {shown['phase_lag']}."
            )
        else:
            more = (
                f"The discharge tends to {shown['steady_discharge']}, and the slowest part of what "
                f"is still missing has the time constant {shown['time_constant']}."
            )
        found = {str(self.case.shape.discharge): self.numbers["discharge"]}
        return f"{at}, we get {report.listed(found)}. {more}"

    def _at(self, moment: Any) -> Any:
        seconds = float(in_unit(moment, "s"))
        if seconds < 0 and not self.frequency:
            raise ValueError("The flow starts at time 0, so the time cannot be negative.")
        return self.history(seconds)

    def _numbers(self) -> dict[str, units.Quantity]:
        found, grid, unit = super()._numbers(), self.numeric, self._discharge_unit
        if not self.frequency:
            found["steady_discharge"] = units.Q_(float(grid.weights @ grid.solve(self.given)), unit)
            return found | {"time_constant": units.Q_(1 / float(grid.modes[0].real.min()), "s")}
        frequency = number(self.frequency, self.values)
        swing = complex(grid.weights @ grid.solve(self.given, frequency))
        pushes = (
            complex(grid.on_points(each).mean())
            for each in (self.given[0], *(-e for e in self.given[1:]))
        )
        reach = np.ptp(grid.x) / len(self.case.solid_ends or [0])
        womersley = reach * np.sqrt(abs(frequency) * self.values[rho] / grid.viscosity.mean())
        lag = -np.angle(swing / next((each for each in pushes if each), 1.0), deg=True)
        return found | {
            "discharge_amplitude": units.Q_(abs(swing), unit),
            "phase_lag": units.Q_(float(lag), "deg"),
            "womersley": units.Q_(float(womersley), ""),
        }

    def _force_for(self, discharge: float) -> float:
        if self.frequency:
            raise ValueError("An oscillating flow has no one head loss for a given discharge.")
        return super()._force_for(discharge)

    def _checks(self) -> Iterator[Check]:
        yield from coupled.linear_checks(self, self.given, number(self.frequency, self.values))
        yield from self._formula_checks()

    def _cells(self) -> list[Cell]:
        return linear_cells(self, self.given, self.solution, self.frequency, not self.frequency)

    def _draw(self, drawings: Any) -> Any:
        grid = self.numeric
        if self.frequency:
            span = 2 * np.pi / abs(number(self.frequency, self.values))
            moments = span * np.arange(4) / 4
        else:
            span = 5 * self.numbers["time_constant"].magnitude
            moments = span * np.array([0.02, 0.08, 0.2, 0.5])

        def without_inertia(moment: float) -> Any:
            return grid.solve([each.subs(time, moment) for each in sources(self.case)])

        x, times = np.linspace(grid.ends[0], grid.ends[1], 201), np.linspace(0, span, 97)
        steady = grid.solve(
            [mean_and_swing(each, self.frequency)[0] for each in sources(self.case)]
        )
        swing = grid.solve(self.given, 1e-30) if self.frequency else 0 * steady
        turns = np.exp(1j * number(self.frequency, self.values) * times)
        return drawings.in_time(
            self.case,
            x,
            {moment: grid.velocity(self.history(moment), x) for moment in moments},
            grid.velocity(without_inertia(0.0), x),
            times,
            np.array([grid.weights @ self.history(moment) for moment in times]),
            grid.weights @ steady + (grid.weights @ swing * turns).real,
        )


def explore_unsteady(
    case: Case, start: str | None, given: Mapping[str, object]
) -> UnsteadyExploration:
    """The force balance gains the fluid's inertia, and is solved as a linear equation."""
    values = read_values(case, {name: each for name, each in given.items() if name != "time"})
    moment = to_si("time", given["time"], "s") if "time" in given else None
    frequency = frequency_of(case)
    if start is not None:
        choose("start", start, ["rest"])
        if frequency:
            raise ValueError(
                "An oscillating flow is solved once it has settled, so it has no start."
            )
        if moment is not None and moment < 0:
            raise ValueError("The flow starts at time 0, so the time cannot be negative.")
    flow = _unsteady(case, values, frequency, moment, closed=True)
    if flow.closed_form and not flow.disagreement() <= 1e-5:
        return _unsteady(case, values, frequency, moment, closed=False)
    return flow


def _unsteady(
    case: Case, values: Setting, frequency: sp.Expr, moment: float | None, closed: bool
) -> UnsteadyExploration:
    shape, x = case.shape, case.shape.x
    means, swings = (
        list(part)
        for part in zip(*(mean_and_swing(each, frequency) for each in sources(case)), strict=True)
    )
    given, rate, solution = swings if frequency else means, number(frequency, values), None
    if frequency and not rate:
        raise ValueError("The frequency is zero, so the flow does not oscillate.")
    grid = resolved(case, values, given, rate)
    steady = grid.solve(means)
    settled = settled_flow(case, values, means) if closed else None
    if frequency:
        amplitude = grid.solve(swings, rate)
        solution = settled and solve_linear(case, swings, sp.I * frequency * rho)
        found, steps = oscillation(case, frequency, settled, solution)
    else:
        if not grid.modes[0].real.min() > 0:
            raise ValueError(
                "The drive grows with the velocity faster than friction does, so the flow "
                "never settles."
            )
        found, steps = start_up(case, settled)

    def history(moment: float) -> Any:
        if frequency:
            return steady + (amplitude * np.exp(1j * rate * moment)).real
        return grid.started(steady, moment)

    values = values.changed({})
    usual = 0.0 if frequency else 1 / float(grid.modes[0].real.min())
    values[time], values[TERMS] = usual if moment is None else moment, 20
    if found is None:
        speed_at = implemented_function(
            "u", lambda at, when: float(grid.velocity(history(float(when)), float(at)))
        )
        profile = speed_at(x, time)
        discharge = sp.Integral(shape.perimeter * profile, (x, *shape.ends))
    else:
        profile, discharge = found
    moving = {u(x): u(x, time)}
    viscous, drive = (side.xreplace(moving) for side in coupled.ode_of(case))
    inertia, weight = rho * u(x, time).diff(time), x**shape.power
    forces = (inertia, drive + shape.sign * sp.Derivative(weight * tau(x, time), x) / weight)
    head_loss = sources(case)[0] * L / (rho * g)
    steps = (
        Stage(
            "Force balance",
            "What the drive and the shear leave over now accelerates the layer. $T$ is the time.",
            (forces,),
        ),
        Stage(
            "Fluid law",
            "Put in the stress, which is the viscosity times the shear rate.",
            ((inertia, drive + viscous),),
        ),
        *steps,
        Stage(
            "Head loss",
            "This is the head that the drive supplies over a length $L$. Part of it "
            "accelerates the fluid.",
            ((h_f, head_loss),),
        ),
    )
    return UnsteadyExploration(
        balance=sp.Eq(*forces, evaluate=False),
        stress=stress_of(case, profile),
        ode=sp.Eq(inertia, drive + viscous, evaluate=False),
        profile=profile,
        discharge=discharge,
        mean_velocity=discharge / shape.area,
        head_loss=head_loss,
        condition=None,
        closed_form=found is not None,
        steps=steps,
        case=case,
        values=values,
        numeric=grid,
        velocities=history(values[time]),
        solution=solution,
        history=history,
        frequency=frequency,
        given=given,
    )

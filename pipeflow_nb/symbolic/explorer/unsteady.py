"""Flows that change in time: a start from rest, and a drive or a wall that oscillates."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import coupled, report
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.assumptions import as_text, choose
from pipeflow_nb.symbolic.explorer.calculator import number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import derive
from pipeflow_nb.symbolic.explorer.collocation import linear_parts, resolved, sources
from pipeflow_nb.symbolic.explorer.coupled import LinearExploration
from pipeflow_nb.symbolic.explorer.effort import WHOLE_CHAIN, attempt
from pipeflow_nb.symbolic.explorer.exploration import in_unit, speed
from pipeflow_nb.symbolic.explorer.linear_cells import linear_cells
from pipeflow_nb.symbolic.explorer.notebook import Cell
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, TERMS, L, g, h_f, m, rho, tau, time, u
from pipeflow_nb.symbolic.explorer.values import Setting, read_values, to_si

_BESSEL_ZERO = implemented_function("j", cache(lambda order: mpmath.besseljzero(0, int(order))))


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
        steady = grid.solve([_split(each, self.frequency)[0] for each in sources(self.case)])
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
    frequency = _frequency(case)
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
        for part in zip(*(_split(each, frequency) for each in sources(case)), strict=True)
    )
    given, rate, solution = swings if frequency else means, number(frequency, values), None
    if frequency and not rate:
        raise ValueError("The frequency is zero, so the flow does not oscillate.")
    grid = resolved(case, values, given, rate)
    steady = grid.solve(means)
    settled = _settled(case, values, means) if closed else None
    if frequency:
        amplitude = grid.solve(swings, rate)
        solution = settled and coupled.solve_linear(case, swings, sp.I * frequency * rho)
        found, steps = _oscillation(case, frequency, settled, solution)
    else:
        if not grid.modes[0].real.min() > 0:
            raise ValueError(
                "The drive grows with the velocity faster than friction does, so the flow "
                "never settles."
            )
        found, steps = _start_up(case, settled)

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
        stress=coupled.stress_of(case, profile),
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


def _frequency(case: Case) -> sp.Expr:
    waves = sp.Tuple(*sources(case)).atoms(sp.cos, sp.sin)
    found = {wave.args[0].diff(time) for wave in waves if wave.has(time)}
    if len(found) > 1 or any(each.has(time, case.shape.x) for each in found):
        raise ValueError("The drive and the walls must all oscillate at one constant frequency.")
    return found.pop() if found else sp.S.Zero


def _split(source: sp.Expr, frequency: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """The mean, and the complex amplitude of the rest."""
    waves = {wave: sp.Dummy() for wave in source.atoms(sp.cos, sp.sin) if wave.has(time)}
    plain, amplitude = source.xreplace(waves), sp.S.Zero
    for wave, dummy in waves.items():
        phase = sp.exp(sp.I * sp.expand(wave.args[0] - frequency * time))
        amplitude += plain.diff(dummy) * phase * (1 if wave.func is sp.cos else -sp.I)
    if plain.has(time) or amplitude.has(*waves.values()):
        raise ValueError(
            f"{as_text(source)} must be a constant plus a sine or a cosine of time, such as "
            '"G*cos(omega*time)". For a drive that is switched on, use start="rest".'
        )
    return plain.xreplace(dict.fromkeys(waves.values(), sp.S.Zero)), amplitude


def _settled(case: Case, values: Setting, means: list[sp.Expr]) -> tuple[sp.Expr, sp.Expr] | None:
    """The profile and the discharge of the steady part."""
    if not any(means):
        return sp.S.Zero, sp.S.Zero
    if case.force.has(u, SLOPE):
        found = coupled.solve_linear(case, means)
        return (
            None
            if found is None
            else (found.in_full(found.profile), found.in_full(found.discharge))
        )
    walls = tuple(
        sp.Eq(
            sum(k * f for f, k in linear_parts(wall.lhs - wall.rhs)[1].items()),
            -mean,
            evaluate=False,
        )
        if wall.has(time)
        else word
        for word, wall, mean in zip(case.walls, case.conditions, means[1:], strict=True)
    )
    chain = derive(Case(case.geometry, case.fluid, (walls[0], walls[1]), means[0]), values)
    return (chain.profile, chain.discharge) if chain.closed_form else None


def _oscillation(
    case: Case, frequency: sp.Expr, settled: Any, solution: Any
) -> tuple[Any, tuple[Stage, ...]]:
    x, turn = case.shape.x, sp.exp(sp.I * frequency * time)
    amplitude = sp.Function("u_a")(x)
    text = (
        "Once the start is forgotten, every layer swings at the same frequency, with its own "
        "complex amplitude $u_a$."
    )
    whole = (settled[0] if settled else sp.Function("u_s")(x)) + sp.re(
        amplitude * turn, evaluate=False
    )
    steps = (
        Stage("Trial solution", text, ((u(x, time), whole),)),
        *coupled.solution_steps(case, solution, "u_a"),
    )
    if solution is None:
        return None, steps
    swings = (
        sp.re(solution.in_full(each) * turn, evaluate=False)
        for each in (solution.profile, solution.discharge)
    )
    return tuple(mean + swing for mean, swing in zip(settled, swings, strict=True)), steps


def _start_up(case: Case, settled: Any) -> tuple[Any, tuple[Stage, ...]]:
    shape, x = case.shape, case.shape.x
    series = settled and attempt(_series, case, settled[0], calls=WHOLE_CHAIN)
    first = Stage(
        "Steady flow",
        "In the end the flow is the steady one.",
        ((sp.Function("u_s")(x), settled[0]),) if settled else (),
    )
    if series is None:
        return None, (first, *coupled.solution_steps(case, None))
    wavenumber, share, mode, carried = series
    fading = share * sp.exp(-case.layers[0].law.viscosity * wavenumber**2 * time / rho)
    found = [
        steady - sp.Sum(fading * part, (m, 1, TERMS))
        for steady, part in zip(settled, (mode, carried), strict=True)
    ]
    k, a = sp.Symbol("k_m"), sp.Symbol("A_m")
    shown = [
        steady
        - sp.Sum(
            a * sp.exp(-case.layers[0].law.viscosity * k**2 * time / rho) * part, (m, 1, sp.oo)
        )
        for steady, part in (
            (first.lines[0][0], mode.func(*mode.args[:-1], k * x)),
            (settled[1], carried),
        )
    ]
    text = (
        "What is still missing is a sum of modes that each meet the wall conditions and die away. "
        "Their sizes $A_m$ make them cancel the steady flow at $T = 0$."
    ) + (" Here $j(m)$ is the $m$th zero of $J_0$." if shape.round else "")
    return found, (
        first,
        Stage("Velocity profile", text, ((u(x, time), shown[0]), (k, wavenumber), (a, share))),
        Stage("Discharge", "Add up the layers.", ((shape.discharge, shown[1]),)),
    )


def _series(case: Case, steady: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Expr]:
    """The wavenumber of each mode, its share of the steady flow, its shape and its discharge."""
    shape, x, size = case.shape, case.shape.x, case.shape.ends[1]
    kinds = [list(linear_parts(each.lhs - each.rhs)[1]) for each in case.conditions]
    held = [kind == [u(end)] for kind, end in zip(kinds, shape.ends, strict=True)]
    is_plain = all(
        len(kind) == 1 and kind[0].args[0] == end
        for kind, end in zip(kinds, shape.ends, strict=True)
    )
    if not is_plain or case.force.has(u, SLOPE) or case.layers[0].law.viscosity.has(x):
        raise NoClosedForm
    if shape.has_axis and not (bend := _laplacian(case, steady)).has(x):
        zero = _BESSEL_ZERO(m)
        share = 2 * (steady.subs(x, size) - bend * size**2 / zero**2) / (zero * sp.besselj(1, zero))
        carried = 2 * sp.pi * size**2 * sp.besselj(1, zero) / zero
        return zero / size, share, sp.besselj(0, zero * x / size), carried
    if shape.power:
        raise NoClosedForm
    k, wave = sp.Dummy(positive=True), sp.sin if held[0] else sp.cos
    turns = m if held[0] == held[1] else m - sp.S.Half

    def across(integrand: sp.Expr) -> sp.Expr:
        found = between(antiderivative(integrand, x), x, 0, size)
        ends = {f(k * size): f(sp.expand(sp.pi * turns)) for f in (sp.sin, sp.cos)}
        return arrange(found.xreplace(ends).subs(k, sp.pi * turns / size))

    wavenumber = sp.pi * turns / size
    return (
        wavenumber,
        across(2 * steady * wave(k * x) / size),
        wave(wavenumber * x),
        across(wave(k * x)),
    )


def _laplacian(case: Case, velocity: sp.Expr) -> sp.Expr:
    return sp.expand(coupled.viscous_force(case, velocity) / case.layers[0].law.viscosity)

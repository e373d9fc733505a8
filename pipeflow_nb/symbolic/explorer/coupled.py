"""A steady flow whose drive depends on the velocity: porous walls, a magnet, a porous filling."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import balance, report, verification
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.calculator import number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import balance_step
from pipeflow_nb.symbolic.explorer.collocation import Collocation, resolved, sources
from pipeflow_nb.symbolic.explorer.exploration import Exploration, speed
from pipeflow_nb.symbolic.explorer.linear_cells import linear_cells
from pipeflow_nb.symbolic.explorer.modes import (
    DECAY,
    LinearSolution,
    solve_linear,
    stress_of,
    viscous_force,
)
from pipeflow_nb.symbolic.explorer.notebook import Cell
from pipeflow_nb.symbolic.explorer.numeric import Flow, drive_where, with_gradient
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, L, g, h_f, rho, u
from pipeflow_nb.symbolic.explorer.values import Setting


@dataclass(frozen=True, repr=False, eq=False)
class LinearExploration(Exploration):
    """A flow whose numbers are the velocities at the points of `numeric`."""

    velocities: Any = field(default=None, kw_only=True)
    solution: LinearSolution | None = field(default=None, kw_only=True)

    def velocity(self, position: Any) -> units.Quantity:
        return speed(self.numeric.velocity(self.velocities, self._across(position)))

    def findings(self) -> str:
        names = {
            str(self.case.shape.discharge): "discharge",
            "V": "mean_velocity",
            "h_f": "head_loss",
        }
        return (
            f", we get {report.listed({name: self.numbers[key] for name, key in names.items()})}."
        )

    def _numbers(self) -> dict[str, units.Quantity]:
        grid = self.numeric
        discharge = float(grid.weights @ self.velocities)
        drive = sources(self.case)[0].subs(sym.time, self.values.get(sym.time, 0))
        wetted = sum(
            grid.on_points(self.case.shape.perimeter)[-end] for end in self.case.solid_ends
        )
        carried = self.values[rho] * abs(discharge) / grid.viscosity.mean()
        return {
            "discharge": units.Q_(discharge, self._discharge_unit),
            "mean_velocity": speed(discharge / grid.area),
            "max_velocity": speed(
                grid.velocity(self.velocities, np.linspace(grid.ends[0], grid.ends[1], 801)).max()
            ),
            "head_loss": self._head(float(grid.weights @ grid.on_points(drive)) / grid.area),
            "reynolds": units.Q_(4 * carried / wetted if wetted else 0.0, ""),
        }

    def _force_for(self, discharge: float) -> float:
        def under(gradient: float) -> tuple[float, float]:
            grid = Collocation(self.case, with_gradient(self.values, gradient), len(self.numeric.x))
            given = sources(self.case)
            return grid.weights @ grid.solve(given), grid.weights @ grid.on_points(
                given[0]
            ) / grid.area

        return under(drive_where(lambda each: under(each)[0] - discharge, 1e3, "that flow"))[1]

    def _checks(self) -> Iterator[Check]:
        yield from linear_checks(self, sources(self.case))
        yield from self._formula_checks()

    def _formula_checks(self) -> Iterator[Check]:
        if self.closed_form:
            results = {
                "profile": (self.profile, "m/s"),
                "discharge": (self.discharge, self._discharge_unit),
            }
            yield verification.dimensions(self.values, results)
            claim = "The formulas agree with a numerical solution that does not use them"
            yield verification.within("Numbers", self.disagreement(), 1e-5, claim)

    def disagreement(self) -> float:
        grid = self.numeric
        place = 0.7 * grid.ends[0] + 0.3 * grid.ends[1]
        here = {**self.values, self.case.shape.x: place}
        found = np.array(
            [number(self.profile, here, 15), number(self.discharge, here, 15) / grid.area]
        )
        wanted = [grid.velocity(self.velocities, place), grid.weights @ self.velocities / grid.area]
        return verification.relative(found - wanted, self.velocities)

    def _cells(self) -> list[Cell]:
        return linear_cells(self, sources(self.case), self.solution)

    def _draw(self, drawings: Any) -> Any:
        x = np.linspace(self.numeric.ends[0], self.numeric.ends[1], 301)
        classic = Flow(
            self.case.classic, {**self.values, sym.mu: float(self.numeric.viscosity.mean())}
        )
        found = (self.numeric.velocity(self.velocities, x), self.numeric.stress(self.velocities, x))
        return drawings.profiles(self.case, x, found, classic)


def linear_checks(flow: Any, given: list[sp.Expr], frequency: float = 0.0) -> Iterator[Check]:
    """The residual and the conditions, at points other than those that were solved for."""
    grid, case = flow.numeric, flow.case
    other = Collocation(case, flow.values, len(grid.x) + 7)
    moved = grid.velocity(grid.solve(given, frequency), other.x)
    forces = other.matrix @ moved
    left = forces - 1j * frequency * flow.values[rho] * moved + other.on_points(given[0])
    typical = other.viscosity.max() * np.abs(moved).max() / np.ptp(other.x) ** 2
    error = verification.relative(left[1:-1], np.append(forces[1:-1], typical))
    yield verification.within("Residual", error, 1e-3, "The profile meets the force balance")
    walls = forces[[0, -1]] + [other.on_points(each)[0] for each in given[1:]]
    sizes = np.abs(other.matrix[[0, -1]]).max(axis=1) * (np.abs(moved).max() or 1.0)
    yield verification.within(
        "Conditions", np.abs(walls / sizes).max(), 1e-6, "It meets the wall conditions"
    )
    if case.solid_ends:
        walls = [each if isinstance(each, str) else each.subs(sym.time, 0) for each in case.walls]
        drive = sources(case)[0].subs(sym.time, 0)
        steady = Case(case.geometry, case.fluid, (walls[0], walls[1]), drive)
        plain, wanted = Collocation(steady, flow.values, len(grid.x)), Flow(steady, flow.values)
        speeds = wanted.velocity(plain.x)
        error = verification.relative(plain.solve(sources(steady)) - speeds, speeds)
        claim = "With no inertia, and no force that depends on $u$, it gives the steady profile"
        yield verification.within("Classic limit", error, 1e-6, claim)


def ode_of(case: Case) -> tuple[sp.Expr, sp.Expr]:
    """The shear force, and the drive, on each cubic metre."""
    x = case.shape.x
    return viscous_force(case, u(x)), case.force.xreplace({SLOPE(x): u(x).diff(x)})


def solution_steps(
    case: Case, found: LinearSolution | None, name: str = "u"
) -> tuple[Stage, Stage]:
    """The profile and the discharge."""
    shape, conditions = case.shape, balance.wall_conditions(case)
    velocity = sp.Function(name)(shape.x)
    flow = sp.Symbol(str(shape.discharge) + name[1:])
    integral = sp.Integral(shape.perimeter * velocity, (shape.x, *shape.ends))
    if found is None:
        text = (
            f"**No closed form was found** with {conditions}, so the equation is solved "
            f"numerically."
        )
        return Stage("Velocity profile", text), Stage(
            "Discharge", "Add up the layers.", ((flow, integral),)
        )
    power = 2 if any(not each.exp.is_Integer for each in found.decay.atoms(sp.Pow)) else 1
    decay = (DECAY**power, found.decay**power)
    free = sum(sp.Symbol(f"C_{place}") * mode for place, mode in enumerate(found.modes, 1))
    text = (
        f"The equation is linear. Add its free solutions to a particular one, and meet "
        f"{conditions or 'the conditions'}."
    )
    lines = (decay, (velocity, found.particular + free), (velocity, found.profile))
    return Stage("Velocity profile", text, lines), Stage(
        "Discharge", "Add up the layers.", ((flow, found.discharge),)
    )


def numeric_profile(grid: Collocation, velocities: Any) -> sp.Expr:
    """A function with no formula, which `evalf` can still work out."""
    speed_at = implemented_function("u", lambda x: float(grid.velocity(velocities, float(x))))
    return speed_at(grid.case.shape.x)


def explore_coupled(case: Case, values: Setting, closed: bool = True) -> LinearExploration:
    """The stress cannot be found first, so the law goes straight into the force balance."""
    shape, given = case.shape, sources(case)
    grid = resolved(case, values, given)
    velocities = grid.solve(given)
    found = solve_linear(case, given) if closed else None
    if found is None:
        profile = numeric_profile(grid, velocities)
        discharge = sp.Integral(shape.perimeter * profile, (shape.x, *shape.ends))
    else:
        profile, discharge = found.in_full(found.profile), found.in_full(found.discharge)
    first, (viscous, drive) = balance_step(case), ode_of(case)
    text = (
        "The forces depend on the velocity, so the stress cannot be found first. Put the law "
        "in at once."
    )
    if case.porous:
        text += " Fluid crosses the gap, entering the first wall at the speed $v_w$."
    mean = sp.Integral(shape.perimeter * given[0], (shape.x, *shape.ends)) / shape.area
    head_loss = (mean if given[0].has(shape.x) else given[0]) * L / (rho * g)
    steps = (
        first,
        Stage("Fluid law", text, ((viscous, -drive),)),
        *solution_steps(case, found),
        Stage(
            "Head loss",
            "This is the head that the drive supplies over a length $L$.",
            ((h_f, head_loss),),
        ),
    )
    flow = LinearExploration(
        balance=sp.Eq(*first.lines[0], evaluate=False),
        stress=stress_of(case, profile),
        ode=sp.Eq(viscous, -drive, evaluate=False),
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
        velocities=velocities,
        solution=found,
    )
    return (
        flow
        if found is None or flow.disagreement() <= 1e-5
        else explore_coupled(case, values, False)
    )

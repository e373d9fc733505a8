"""A steady flow whose drive depends on the velocity: porous walls, a magnet, a porous filling."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import balance, report, verification
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.calculator import number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import balance_step
from pipeflow_nb.symbolic.explorer.collocation import Collocation, linear_parts, resolved, sources
from pipeflow_nb.symbolic.explorer.effort import WHOLE_CHAIN, attempt
from pipeflow_nb.symbolic.explorer.exploration import Exploration, speed
from pipeflow_nb.symbolic.explorer.linear_cells import linear_cells
from pipeflow_nb.symbolic.explorer.notebook import Cell
from pipeflow_nb.symbolic.explorer.numeric import Flow, drive_where, with_gradient
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, L, g, h_f, rho, tau, u
from pipeflow_nb.symbolic.explorer.values import Setting

DECAY = sp.Symbol("lambda", nonzero=True)


@dataclass(frozen=True)
class LinearSolution:
    """A particular solution and the free ones, and what the conditions make of them.

    They are in terms of DECAY, which stands for `decay`.
    """

    decay: sp.Expr
    particular: sp.Expr
    modes: tuple[sp.Expr, ...]
    profile: sp.Expr
    discharge: sp.Expr

    def in_full(self, formula: sp.Expr) -> sp.Expr:
        return formula.xreplace({DECAY: self.decay})


def viscous_force(case: Case, velocity: sp.Expr) -> sp.Expr:
    """The net shear force on each cubic metre."""
    shape, x = case.shape, case.shape.x
    stress = stress_of(case, velocity) * shape.sign
    return sp.expand_mul(stress.diff(x) + shape.power * stress / x)


def stress_of(case: Case, velocity: sp.Expr) -> sp.Expr:
    shape = case.shape
    shear = velocity.diff(shape.x) - (velocity / shape.x if shape.turning else 0)
    return shape.sign * case.layers[0].law.viscosity * shear


def solve_linear(
    case: Case, given: list[sp.Expr], inertia: sp.Expr = sp.S.Zero
) -> LinearSolution | None:
    """The closed form under these `sources`, with a force -inertia * u added, or None."""
    return attempt(_solve_linear, case, given, inertia, calls=WHOLE_CHAIN)


def _solve_linear(case: Case, given: list[sp.Expr], inertia: sp.Expr) -> LinearSolution:
    shape, x = case.shape, case.shape.x
    factors = linear_parts(case.force)[1]
    drag, carried = factors.get(u(x), sp.S.Zero) - inertia, factors.get(SLOPE(x), sp.S.Zero)
    decay, pairs = _free_solutions(case, drag, carried)
    pairs = pairs[:1] if shape.has_axis else pairs
    if carried != 0:
        carried = -DECAY * case.layers[0].law.viscosity / x**shape.power
    if not given[0].is_polynomial(x):
        raise NoClosedForm
    unknown = sp.symbols(f"c:{sp.degree(given[0] + 1, x) + 3}", cls=sp.Dummy)
    trial = sp.Add(*(each * x**power for power, each in enumerate(unknown)))
    left = viscous_force(case, trial) + drag * trial + carried * trial.diff(x) + given[0]
    found = sp.linsolve(sp.Poly(sp.expand(left * x**2), x).coeffs(), unknown)
    if not found:
        raise NoClosedForm
    particular = trial.subs(zip(unknown, found.args[0], strict=True)).subs(
        dict.fromkeys(unknown, 0)
    )

    def miss(condition: sp.Eq, velocity: sp.Expr) -> sp.Expr:
        fields = {u: velocity, SLOPE: velocity.diff(x), tau: stress_of(case, velocity)}
        parts = linear_parts(condition.lhs - condition.rhs)[1].items()
        return sum(factor * fields[f.func].subs(x, f.args[0]) for f, factor in parts)

    walls = list(zip(case.conditions, given[1:], strict=True))[-len(pairs) :]
    matrix = sp.Matrix([[miss(wall, mode) for mode, _ in pairs] for wall, _ in walls])
    wanted = sp.Matrix([-miss(wall, particular) - rest for wall, rest in walls])
    constants = matrix.adjugate(method="berkowitz") * wanted / matrix.det(method="berkowitz")
    profile = particular + sum(c * mode for c, (mode, _) in zip(constants, pairs, strict=True))
    swept = antiderivative(shape.perimeter * particular, x)
    swept += sum(c * primitive for c, (_, primitive) in zip(constants, pairs, strict=True))
    discharge = between(swept, x, *shape.ends)
    modes = tuple(mode for mode, _ in pairs)
    return LinearSolution(decay, particular, modes, arrange(profile), arrange(discharge))


def _free_solutions(case: Case, drag: sp.Expr, carried: sp.Expr) -> tuple[sp.Expr, list[Any]]:
    """The solutions with no drive, each with the integral of the perimeter times it."""
    shape, x, k = case.shape, case.shape.x, DECAY
    viscosity, outer = case.layers[0].law.viscosity, shape.ends[1]
    flux = carried * x**shape.power
    if sp.Tuple(viscosity, drag, flux).has(x) or (drag == 0) == (carried == 0):
        raise NoClosedForm
    if carried != 0:
        if shape.turning or shape.has_axis:
            raise NoClosedForm
        if shape.round:
            mode = (x / outer) ** k
            return -flux / viscosity, [
                (sp.S.One, sp.pi * x**2),
                (mode, 2 * sp.pi * x**2 * mode / (k + 2)),
            ]
        return -flux / viscosity, [(sp.S.One, x), (sp.exp(k * x), sp.exp(k * x) / k)]
    decay, bessels = sp.sqrt(-drag / viscosity), ((sp.besseli, 1), (sp.besselk, -1))
    if shape.turning:
        return decay, [(f(1, k * x), sign * f(0, k * x) / k) for f, sign in bessels]
    if shape.round:
        return decay, [(f(0, k * x), sign * 2 * sp.pi * x * f(1, k * x) / k) for f, sign in bessels]
    if not balance.is_symmetric(replace(case, drive="none")):
        back = k * (outer - x)
        return decay, [(sp.sinh(back), -sp.cosh(back) / k), (sp.sinh(k * x), sp.cosh(k * x) / k)]
    across = k * (x - outer / 2)
    return decay, [(sp.cosh(across), sp.sinh(across) / k), (sp.sinh(across), sp.cosh(across) / k)]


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
    dragless = Case(case.geometry, case.fluid, case.walls, sources(case)[0])
    if not frequency and case.solid_ends and not any(each.has(sym.time) for each in case.formulas):
        plain = Collocation(dragless, flow.values, len(grid.x))
        wanted = Flow(dragless, flow.values).discharge()
        error = verification.relative(plain.weights @ plain.solve(given) - wanted, wanted)
        claim = (
            "Without the forces that depend on $u$, the same solver gives the steady chain's "
            "discharge"
        )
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
    free = sum(sp.Symbol(f"C_{place}") * mode for place, mode in enumerate(found.modes, 1))
    text = (
        f"The equation is linear. Add its free solutions to a particular one, and meet "
        f"{conditions or 'the conditions'}."
    )
    lines = ((DECAY, found.decay), (velocity, found.particular + free), (velocity, found.profile))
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

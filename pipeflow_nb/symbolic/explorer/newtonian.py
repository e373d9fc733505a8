"""A Newtonian fluid. The equations are linear, so every case has a closed form."""

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.arrange import arrange, as_multiple
from pipeflow_nb.symbolic.explorer.balance import Stress
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.steps import Line, SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import C, G, U, V, b, rate, u

_LONGEST_LINE = 30  # operations in a profile that can still be read as one formula


def solve(case: Case, stress: Stress) -> SolvedFlow:
    """Integrate du/dx, meet the wall conditions, and add up the layers."""
    shape, x = case.shape, case.shape.x
    slope = shape.sign * balance.shear_rate(case, stress.value)
    primitive = balance.logs_from_wall(balance.antiderivative(slope, x), case)

    def at_wall(end: int) -> sp.Expr:
        return balance.wall_velocity(case, end, slope.subs(x, shape.ends[end]))

    start = case.solid_ends[-1]
    with_c = at_wall(start) + balance.between(primitive, x, shape.ends[start], x)
    layers = balance.antiderivative(shape.perimeter * with_c, x)
    discharge_with_c = balance.between(layers, x, *shape.ends)
    constant = sp.S.Zero
    if stress.zero is None:
        mismatch = with_c.subs(x, shape.ends[0]) - at_wall(0)
        constant = arrange(-mismatch.subs(C, 0) / mismatch.diff(C))

    profile = arrange(with_c.subs(C, constant))
    discharge = discharge_with_c.subs(C, constant)
    mean, discharge = _tidy(discharge / shape.area), _tidy(discharge)
    shown = profile, discharge, mean
    if sp.count_ops(profile) > _LONGEST_LINE:
        shown = tuple(map(arrange, (with_c, discharge_with_c, discharge_with_c / shape.area)))

    ode = (shape.sign * case.law.subs(rate, balance.slope_of(shape)), stress.value)
    found: tuple[Line, ...] = () if stress.zero is not None else ((C, constant),)
    integrate = f"Integrate, with {balance.wall_conditions(case)}."
    steps = (
        Stage("Fluid law", "The stress is the viscosity times the shear rate.", (ode,)),
        Stage("Velocity profile", integrate, (*found, (u(x), shown[0]))),
        balance.discharge_step(shape, *shown[1:]),
    )
    known_stress = arrange(stress.value.subs(C, constant)) if found else stress.value
    ode = (ode[0], known_stress)
    return SolvedFlow(known_stress, ode, profile, discharge, mean, steps, force=_force(mean))


def _tidy(total: sp.Expr) -> sp.Expr:
    total = arrange(total)
    return as_multiple(total, total.subs({U: 0, b: 0})) if total.has(b) else total


def _force(mean: sp.Expr) -> sp.Expr:
    """G from the mean velocity, which is linear in it."""
    dragged, per_force = mean.subs(G, 0), mean.diff(G)
    return (V - dragged) / per_force

"""A Bingham plastic whose stress is known: a sheared layer at the wall, and a solid plug."""

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.arrange import arrange, as_multiple
from pipeflow_nb.symbolic.explorer.balance import INWARD, Stress
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.steps import SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import U, b, phi, rate, tau_0, tau_y, u


def solve(case: Case, stress: Stress) -> SolvedFlow:
    """Integrate from the wall to the edge of the plug, which then moves as one piece."""
    shape, x, end = case.shape, case.shape.x, case.solid_ends[0]
    wall, inward, sides = shape.ends[end], INWARD[end], len(case.solid_ends)
    size = shape.sign * inward * stress.value
    wall_stress = size.subs(x, wall)

    edge = sp.Symbol(f"{x}_p", positive=True)
    roots = sp.solve(size - tau_y, x, check=False, simplify=False)
    edge_value = sp.expand(next(root for root in roots if root.subs(tau_y, 0) == stress.zero))

    slope = inward * balance.shear_rate(case, size)
    primitive = balance.logs_from_wall(balance.antiderivative(slope, x), case)
    at_wall = balance.wall_velocity(case, end, slope.subs(x, wall))
    sheared = arrange(at_wall + balance.between(primitive, x, wall, x))
    plug = arrange(sheared.subs(x, edge).subs(tau_y, size.subs(x, edge)))

    def flow(velocity: sp.Expr, start: sp.Expr, stop: sp.Expr) -> sp.Expr:
        layers = balance.antiderivative(shape.perimeter * velocity, x)
        return sides * inward * balance.between(layers, x, start, stop)

    total = flow(sheared, wall, edge) + flow(sheared.subs(x, edge), edge, stress.zero)
    if len(roots) == 1:  # The stress is linear, and textbooks then use phi = tau_y / tau_0.
        total = total.subs(edge, edge_value).subs(tau_y, phi * wall_stress)
    discharge, mean = _tidy(total), _tidy(total / shape.area)

    ode = (case.law.subs(rate, inward * balance.slope_of(shape)), size)
    half = " We work in the lower half; the upper half is its mirror image." if sides == 2 else ""
    law = (
        r"The plastic shears near the wall, where the stress exceeds the yield stress $\tau_y$. "
        f"The rest moves as a solid plug, whose edge is at ${x} = {edge}$.{half}"
    )
    integrate = (
        f"Integrate from the wall to the plug, with {balance.wall_conditions(case)}. The plug "
        "keeps the velocity $u_p$ of its edge."
    )
    remark = (
        r"These hold while the wall stress $\tau_0$ exceeds $\tau_y$; below that, nothing shears."
    )
    if discharge.has(phi):
        remark += r" Here $\phi = \tau_y/\tau_0$."
    steps = (
        Stage("Fluid law", law, (ode, (tau_0, wall_stress), (edge, edge_value))),
        Stage("Velocity profile", integrate, ((u(x), sheared), (sp.Symbol("u_p"), plug))),
        balance.discharge_step(shape, discharge, mean, remark),
    )

    def whole(unyielded: sp.Expr, *pieces: tuple[sp.Expr, sp.Basic]) -> sp.Expr:
        named = {edge: edge_value, phi: tau_y / wall_stress}
        yielded = [(value.xreplace(named), where) for value, where in pieces]
        return sp.Piecewise((unyielded, wall_stress <= tau_y), *yielded)

    folded = {x: stress.zero - sp.Abs(stress.zero - x)} if sides == 2 else {}
    in_plug = size.xreplace(folded) <= tau_y
    carried = at_wall.subs(b, 0)
    return SolvedFlow(
        stress.value,
        ode,
        whole(carried, (plug, in_plug), (sheared.xreplace(folded), sp.true)),
        whole(carried * shape.area, (discharge, sp.true)),
        whole(carried, (mean, sp.true)),
        steps,
    )


def _tidy(total: sp.Expr) -> sp.Expr:
    total = arrange(total)
    return as_multiple(total, total.subs({U: 0, b: 0, phi: 0})) if total.has(phi) else total

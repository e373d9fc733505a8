"""The cases with no closed form: carry the chain as far as it goes, as unevaluated integrals."""

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.balance import Stress
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.steps import SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import rate, s, tau, u


def slope_under(case: Case, stress: sp.Expr) -> sp.Expr:
    """du/dx under a stress of either sign. A stress too small to shear the fluid gives zero."""
    size = balance.shear_rate(case, sp.Abs(stress))
    if case.law.subs(rate, 0) != 0:
        size = sp.Max(0, size, evaluate=False)
    return case.shape.sign * sp.sign(stress) * size


def solve(case: Case, stress: Stress) -> SolvedFlow:
    """State the integrals, and the condition on C, that are left to do numerically."""
    shape, x = case.shape, case.shape.x
    first = case.solid_ends[0]
    stand_in = sp.Dummy(real=True)
    law = slope_under(case, stand_in)

    def slope(at: sp.Expr) -> sp.Expr:
        with sp.evaluate(False):  # Max and Abs would spend a long time on signs they cannot decide
            return law.xreplace({stand_in: stresses[at]})

    # By parts: shear at s speeds up all the fluid that lies beyond s.
    beyond = arrange(sp.integrate(shape.perimeter, (x, s, shape.ends[1 - first])))
    stresses = {at: stress.value.subs(x, at) for at in (x, s, *shape.ends)}

    def chain(slope_at: dict[sp.Expr, sp.Expr]) -> tuple[sp.Expr, sp.Expr, tuple[sp.Expr, sp.Expr]]:
        walls = [balance.wall_velocity(case, e, slope_at[shape.ends[e]]) for e in case.solid_ends]
        profile = walls[0] + sp.Integral(slope_at[s], (s, shape.ends[first], x))
        gained = sp.Integral(beyond * slope_at[s], (s, *shape.ends))
        across = sp.Integral(slope_at[s], (s, *shape.ends))
        return profile, arrange(shape.area) * walls[0] + gained, (across, walls[-1] - walls[0])

    profile, discharge, condition = chain({at: slope(at) for at in stresses})
    shown_profile, shown_flow, shown_condition = chain({at: balance.SLOPE(at) for at in stresses})

    if stress.zero is None:
        why = (
            "The wall conditions fix $C$, but $C$ decides where the stress changes sign and so "
            "cannot be taken out of the integral. **No closed form was found**: $C$ is found "
            "numerically, as the root of the second equation."
        )
    else:
        why = "**No closed form was found** for this integral, so it is done numerically."
    lines = [(u(x), shown_profile), *([shown_condition] if stress.zero is None else [])]
    turned = "Solve the fluid law for the slope $u'$, allowing for a stress of either sign."
    flow = balance.discharge_step(shape, shown_flow, sp.S.Zero, "Integration by parts gives")
    steps = (
        Stage("Fluid law", turned, ((balance.SLOPE(x), law.xreplace({stand_in: _STRESS})),)),
        Stage(
            "Velocity profile", f"Integrate, with {balance.wall_conditions(case)}. {why}", (*lines,)
        ),
        Stage(flow.title, flow.text, flow.lines[:1]),
    )
    return SolvedFlow(
        stress.value,
        (balance.slope_of(shape), slope(x)),
        profile,
        discharge,
        discharge / shape.area,
        steps,
        condition=condition if stress.zero is None else None,
        closed_form=False,
    )


_STRESS = sp.Symbol(tau.name, real=True)

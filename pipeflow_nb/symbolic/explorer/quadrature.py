"""Where there is no closed form: carry the chain as far as it goes, as unevaluated integrals."""

from functools import cache
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.balance import Stress
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.laws import FlowCurve, FluidLaw
from pipeflow_nb.symbolic.explorer.steps import SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, C, tau, u
from pipeflow_nb.symbolic.explorer.typeset import typeset

START = sp.Symbol("u_0", real=True)  # the velocity at the wall, where no formula gives it
_STRESS = sp.Symbol("tau", real=True)


def slope_under(case: Case, stress: sp.Expr, layer: int = 0) -> sp.Expr:
    """The shear under a stress of either sign. A stress too small to shear the fluid gives zero."""
    law, size = case.layers[layer].law, sp.Abs(stress)
    if law.rate is None:
        rate = _by_root_finding(law, case.shape.x).xreplace({sym.stress: size})
    elif law.is_odd:
        return case.shape.sign * law.rate.xreplace({sym.stress: stress})
    elif law.yield_stress == 0:
        rate = law.rate.xreplace({sym.stress: size})
    else:
        rate = law.rate.xreplace({sym.stress: sp.Max(law.yield_stress, size, evaluate=False)})
    return case.shape.sign * sp.sign(stress) * rate


@cache
def _by_root_finding(law: FluidLaw, x: sp.Symbol) -> sp.Expr:
    """The shear rate as a function that has no formula, but that `evalf` can work out."""
    constants = sorted(law.equation.free_symbols - {sym.stress, sym.rate, x}, key=str)

    def rate(size: Any, place: Any, *numbers: Any) -> Any:
        values = dict(zip(constants, map(float, numbers), strict=True))
        if hasattr(size, "shape"):
            return FlowCurve(law, x, values).rate(size, place)
        return float(FlowCurve(law, x, values).rate(float(size), float(place)))

    return implemented_function("shear_rate", rate)(sym.stress, x, *constants)


def solve(case: Case, stress: Stress) -> SolvedFlow:
    """State the integrals, and the condition on C, that are left to do numerically."""
    shape, x, first = case.shape, case.shape.x, case.solid_ends[0]
    wall, far = shape.ends[first], shape.ends[1 - first]
    s = sym.s if sym.s not in case.symbols and not stress.value.has(sym.s) else sp.Symbol("xi")
    laws = [slope_under(case, _STRESS, layer) for layer in range(len(case.layers))]

    def shear(at: sp.Expr) -> sp.Expr:
        stresses = [stress.in_layer(layer).subs(x, at) for layer in range(len(laws))]
        with sp.evaluate(False):  # Max and Abs would spend a long time on signs they cannot decide
            found = [
                law.xreplace({_STRESS: each, x: at})
                for law, each in zip(laws, stresses, strict=True)
            ]
        ends = {shape.ends[0]: found[0], shape.ends[1]: found[-1]}
        return ends[at] if at in ends else balance.by_layer(case, found, at)

    def chain(shear: Any, stress_at: Any) -> tuple[sp.Expr, sp.Expr, tuple[sp.Expr, sp.Expr]]:
        gain = shear(s) / shape.lever.subs(x, s)

        def velocity(at: sp.Expr, start: sp.Expr) -> sp.Expr:
            rise = sp.Integral(gain, (s, wall, at)) if at != wall else 0
            return shape.lever.subs(x, at) * (start + rise)

        def filled(side: sp.Expr, start: sp.Expr) -> sp.Expr:
            def value(name: Any, at: sp.Expr) -> sp.Expr:
                if name is SLOPE:
                    return shear(at) + (velocity(at, start) / at if shape.turning else 0)
                if name is RATE:
                    return sp.Abs(shear(at), evaluate=False)
                return velocity(at, start) if name is u else stress_at(at)

            return side.xreplace({f: value(f.func, f.args[0]) for f in side.atoms(AppliedUndef)})

        given = balance.wall_velocity(case, first, SLOPE(wall))
        if given is None or (shape.turning and given.has(SLOPE)):
            start = START
        else:
            start = filled(given, START) / shape.lever.subs(x, wall)
        # By parts: shear at s speeds up all the fluid that lies beyond s.
        gained = sp.Integral(arrange(balance.area_beyond(shape, s, far)) * gain, (s, *shape.ends))
        other = case.conditions[1 - first]
        total = arrange(balance.area_beyond(shape, *shape.ends)) * start + gained
        return velocity(x, start), total, (filled(other.lhs, start), filled(other.rhs, start))

    profile, discharge, condition = chain(shear, lambda at: stress.value.subs(x, at))
    named = sp.Function("gammadot") if shape.turning else SLOPE
    shown_profile, shown_flow, shown_condition = chain(named, tau)

    is_open = stress.value.has(C)
    if is_open:
        why = (
            "The wall conditions fix $C$, but $C$ cannot be taken out of the integral. **No closed "
            "form was found**: $C$ is found numerically, as the root of the second equation."
        )
    else:
        why = "**No closed form was found** for this integral, so it is done numerically."
    if profile.has(START):
        why += " So is $u_0$, from its condition."
    lines = [(u(x), shown_profile), *([shown_condition] if is_open else [])]
    flow = balance.discharge_step(shape, shown_flow, sp.S.Zero, "Integration by parts gives")
    steps = (
        _law_step(case, laws, named(x)),
        Stage(
            "Velocity profile", f"Integrate, with {balance.wall_conditions(case)}. {why}", (*lines,)
        ),
        Stage(flow.title, flow.text, flow.lines[:1]),
    )
    return SolvedFlow(
        stress.value,
        (balance.slope_of(shape), shear(x)),
        profile,
        discharge,
        discharge / shape.area,
        steps,
        condition=condition if is_open else None,
        closed_form=False,
    )


def _law_step(case: Case, laws: list[sp.Expr], slope: sp.Expr) -> Stage:
    given = ", then ".join(f"${typeset(layer.law.equation)}$" for layer in case.layers)
    text = f"Solve {given} for the slope, allowing for a stress of either sign."
    implicit = {each for law in laws for each in law.atoms(AppliedUndef)}
    if implicit:
        text += (
            r" No formula was found for the shear rate $\dot\gamma$, so it is found numerically "
            "at each stress."
        )
    short = {each: RATE(each.args[0]) for each in implicit}
    return Stage("Fluid law", text, tuple((slope, law.xreplace(short)) for law in laws))

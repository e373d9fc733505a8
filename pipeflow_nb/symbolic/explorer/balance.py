"""The force balance and the wall conditions: the part of the chain that no fluid law changes."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.case import Case, Geometry
from pipeflow_nb.symbolic.explorer.steps import Line, Stage
from pipeflow_nb.symbolic.explorer.symbols import C, G, Q, U, V, b, q, rate, tau, u
from pipeflow_nb.symbolic.explorer.typeset import typeset

SLOPE = sp.Function("u'")
INWARD = (1, -1)  # the direction from each end into the fluid


@dataclass(frozen=True)
class Stress:
    """The shear stress. `zero` is where it vanishes; if that is not yet known, C remains."""

    value: sp.Expr
    zero: sp.Expr | None
    step: Stage


def force_balance(shape: Geometry) -> Line:
    """The shear force on a thin layer changes by as much as the drive pushes that layer."""
    width = shape.perimeter.as_independent(shape.x)[1]
    return sp.Derivative(width * tau(shape.x), shape.x), -shape.sign * G * width


@cache
def general_stress(shape: Geometry) -> sp.Expr:
    """The integral of the force balance, with its constant C."""
    change, push = force_balance(shape)
    integrated = change.expr - sp.integrate(push, shape.x) - C
    return sp.expand(sp.solve(integrated, tau(shape.x))[0])


def find_stress(case: Case) -> Stress:
    """Integrate the force balance, and fix its constant if the stress is known anywhere."""
    shape, general = case.shape, general_stress(case.shape)
    if len(case.solid_ends) == 1:
        end = 1 - case.solid_ends[0]
        zero, where = shape.ends[end], f"at the {shape.end_names[end]}"
        reason = "by symmetry" if case.geometry == "pipe" else "which is free"
    elif case.geometry == "slit" and case.walls[0] == case.walls[1]:
        zero, where, reason = sum(shape.ends) / 2, "at the mid-plane", "by symmetry"
    else:
        text = (
            "Integrate once. Nothing tells us yet where the stress is zero, so the constant $C$ "
            "must wait for the wall conditions."
        )
        return Stress(general, None, Stage("Shear stress", text, ((tau(shape.x), general),)))
    force_there = sp.expand(general * shape.perimeter).subs(shape.x, zero)
    value = sp.expand(general.subs(C, sp.solve(force_there, C)[0]))
    value = arrange(value) if shape.round else G * sp.expand(value / G)
    text = f"Integrate once. The stress is zero {where}, {reason}. This holds for every fluid."
    return Stress(value, zero, Stage("Shear stress", text, ((tau(shape.x), value),)))


def shear_rate(case: Case, size: sp.Expr) -> sp.Expr:
    """The fluid law turned round: the shear rate under a stress of the given size."""
    return inverse_law(case.law)(size)


@cache
def inverse_law(law: sp.Expr) -> sp.Lambda:
    """Solve a fluid law for the shear rate."""
    size = sp.Dummy(positive=True)
    return sp.Lambda(size, sp.solve(law - size, rate, check=False, simplify=False)[0])


def wall_velocity(case: Case, end: int, slope: sp.Expr) -> sp.Expr:
    """The fluid's velocity at a solid end, where du/dx has the value `slope`."""
    return {"fixed": sp.S.Zero, "moving": U, "slipping": INWARD[end] * b * slope}[case.walls[end]]


def wall_conditions(case: Case) -> str:
    """The wall conditions in words, with their equations."""
    shape, parts = case.shape, []
    for end in case.solid_ends:
        here = shape.ends[end]
        slope = SLOPE(here)
        equation = f"u({sp.latex(here)}) = {typeset(wall_velocity(case, end, slope))}"
        parts.append(f"${equation}$ at the {case.walls[end]} {shape.end_names[end]}")
    slip = ", where $b$ is the slip length" if "slipping" in case.walls else ""
    return " and ".join(parts) + slip


def antiderivative(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """Integrate a sum of products, handing SymPy only the factors that hold `x`."""
    terms = (term.as_independent(x, as_Add=False) for term in _terms(integrand))
    return sp.Add(*(constant * _integrate(varying, x) for constant, varying in terms))


def _terms(integrand: sp.Expr) -> tuple[sp.Expr, ...]:
    return sp.Add.make_args(sp.expand(integrand, log=False))


@cache
def _integrate(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    return sp.integrate(integrand, x)


def between(primitive: sp.Expr, x: sp.Symbol, start: sp.Expr, stop: sp.Expr) -> sp.Expr:
    """A definite integral from its antiderivative."""
    return primitive.subs(x, stop) - primitive.subs(x, start)


def logs_from_wall(expression: sp.Expr, case: Case) -> sp.Expr:
    """Replace ln r in an antiderivative by the log of a ratio, which only shifts the constant."""
    end = case.solid_ends[-1]
    x, inward = case.shape.x, INWARD[end]
    return expression.subs(sp.log(x), inward * sp.log((x / case.shape.ends[end]) ** inward))


def slope_of(shape: Geometry) -> sp.Expr:
    """du/dr or du/dy."""
    return u(shape.x).diff(shape.x)


def discharge_step(shape: Geometry, discharge: sp.Expr, mean: sp.Expr, remark: str = "") -> Stage:
    """The step that adds up the layers."""
    flow = Q if shape.round else q
    integral = sp.Integral(shape.perimeter * u(shape.x), (shape.x, *shape.ends))
    each = "" if shape.round else " for a unit width"
    text = (
        f"Add up the layers{each}, ${flow} = {typeset(integral)}$, and divide by the area for "
        f"the mean velocity. {remark}"
    )
    return Stage("Discharge", text.strip(), ((flow, discharge), (V, mean)))

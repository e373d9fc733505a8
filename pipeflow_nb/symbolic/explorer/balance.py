"""The force balance and the wall conditions: the part of the chain that no fluid law changes."""

from dataclasses import dataclass
from functools import cache

import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between, isolate
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.calculator import Values, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.geometry import INWARD, Geometry
from pipeflow_nb.symbolic.explorer.laws import law_of
from pipeflow_nb.symbolic.explorer.steps import Line, Stage
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, C, G, V, s, stress, tau, u
from pipeflow_nb.symbolic.explorer.typeset import typeset

__all__ = ["INWARD", "SLOPE", "antiderivative", "between"]


@dataclass(frozen=True)
class Stress:
    """The shear stress, in which C may remain. `zero` is where it is known to vanish.

    `layers` has its formula in each layer, if the layers have drives of their own.
    """

    value: sp.Expr
    zero: sp.Expr | None
    step: Stage
    layers: tuple[sp.Expr, ...] = ()

    def in_layer(self, layer: int) -> sp.Expr:
        return self.layers[layer] if self.layers else self.value


def force_balance(shape: Geometry, force: sp.Expr = G) -> Line:
    """The shear force on a thin layer changes by as much as the drive pushes that layer."""
    width = shape.x**shape.power
    return sp.Derivative(width * tau(shape.x), shape.x), -shape.sign * force * width


@cache
def general_stress(shape: Geometry, force: sp.Expr = G) -> sp.Expr:
    """The integral of the force balance, with its constant C."""
    x, push = shape.x, force_balance(shape, force)[1]
    pushed = None if force.has(sp.Piecewise) else attempt(antiderivative, push, x)
    if pushed is None:
        return (C + sp.Integral(push.subs(x, s), (s, shape.ends[0], x))) / x**shape.power
    pushed = pushed.xreplace({sp.log(x): sp.log(x / shape.ends[1])})
    return sp.expand_mul((C + pushed) / x**shape.power)


def layer_forces(case: Case) -> list[sp.Expr]:
    """Each layer's own drive, or one for them all."""
    edges = [(case.shape.x <= layer.edge).canonical for layer in case.layers[:-1]]
    pieces = case.force.args if isinstance(case.force, sp.Piecewise) else ()
    if pieces and [piece.cond.canonical for piece in pieces[:-1]] == edges:
        return [piece.expr for piece in pieces]
    return [case.force]


def by_layer(case: Case, formulas: list[sp.Expr], x: sp.Expr | None = None) -> sp.Expr:
    """One expression from a formula for each layer."""
    x = case.shape.x if x is None else x
    if len(formulas) == 1:
        return formulas[0]
    places = [*(x <= layer.edge for layer in case.layers[:-1]), sp.true]
    return sp.Piecewise(*zip(formulas, places, strict=True), evaluate=False)


def find_stress(case: Case) -> Stress:
    """Integrate the force balance, and fix its constant if the stress is known anywhere."""
    shape, x = case.shape, case.shape.x
    general: list[sp.Expr] = []
    for place, force in enumerate(layer_forces(case)):
        here = general_stress(shape, force)
        if place:  # the stress is the same on both sides of an interface
            edge = case.layers[place - 1].edge
            here += (
                sp.expand(((general[-1] - here) * x**shape.power).subs(x, edge)) / x**shape.power
            )
        general.append(here)
    constant, zero, reason = _known_constant(case, general)
    if constant is None:
        text = (
            "Integrate once. Nothing tells us yet where the stress is zero, so the constant $C$ "
            "must wait for the wall conditions."
        )
    else:
        general = [_tidy(each.subs(C, constant), shape) for each in general]
        text = f"Integrate once. {reason} This holds for every fluid."
    value = by_layer(case, general)
    step = Stage("Shear stress", text, ((tau(x), value),))
    return Stress(value, zero, step, tuple(general) if general[1:] else ())


def _tidy(value: sp.Expr, shape: Geometry) -> sp.Expr:
    if value.has(sp.Integral):
        return value
    over_drive = sp.expand(value / G)
    return arrange(value) if shape.round or over_drive.has(G) else G * over_drive


def _known_constant(
    case: Case, general: list[sp.Expr]
) -> tuple[sp.Expr | None, sp.Expr | None, str]:
    """C, the place of zero stress if it is an end or the middle, and the reason."""
    shape, x = case.shape, case.shape.x

    def at(place: sp.Expr, weight: sp.Expr = sp.S.One) -> sp.Expr:
        ends = {shape.ends[0]: general[0], shape.ends[1]: general[-1]}
        formula = ends.get(place, by_layer(case, general))
        found = sp.expand_mul(formula * weight).subs(x, place)
        return found.xreplace(
            {i: 0 for i in found.atoms(sp.Integral) if len(set(i.limits[0][1:])) == 1}
        )

    for end, condition in enumerate(case.conditions):
        named, residual = condition.atoms(AppliedUndef), condition.lhs - condition.rhs
        if condition.has(u) or (condition.has(SLOPE) and shape.turning):
            continue
        one = next(iter(named))
        is_slack = one.func is tau or all(each.law.yield_stress == 0 for each in case.layers)
        if len(named) == 1 and is_slack and residual.subs(one, 0) == 0:
            place = one.args[0]
            why = "by symmetry" if case.walls[end] == "axis" else "which is free"
            where = f"at the {shape.end_names[end]}, {why}"
            if place != shape.ends[end]:
                where = f"at ${x} = {typeset(place)}$"
            return isolate(at(place, x**shape.power), C), place, f"The stress is zero {where}."
        if not condition.has(SLOPE, RATE):
            constant = isolate(residual.xreplace({f: at(f.args[0]) for f in named}), C)
            return constant, None, f"The condition ${typeset(condition)}$ fixes the constant."
    if is_symmetric(case):
        middle = sum(shape.ends) / 2
        return isolate(at(middle), C), middle, "The stress is zero at the mid-plane, by symmetry."
    return None, None, ""


@cache
def is_symmetric(case: Case) -> bool:
    """Whether a flat flow is its own mirror image in the mid-plane."""
    shape, (first, second) = case.shape, (each.lhs - each.rhs for each in case.conditions)
    if shape.power or len(case.layers) > 1:
        return False
    top, odd = shape.ends[1], (tau, SLOPE)
    image = first.xreplace(
        {
            f: (-1 if f.func in odd else 1) * f.func(top - f.args[0])
            for f in first.atoms(AppliedUndef)
        }
    )
    fields = (case.force, case.layers[0].law.residual)
    changes = [each.subs(shape.x, top - shape.x) - each for each in fields]
    if not all(attempt(sp.expand, change) == 0 for change in changes):
        return False
    return any(attempt(sp.expand, image + sign * second) == 0 for sign in (1, -1))


def shear_rate(case: Case, size: sp.Expr, layer: int = 0) -> sp.Expr:
    """The fluid law turned round: the shear rate under a stress of the given size."""
    return inverse_law(case.layers[layer].law.equation)(size)


@cache
def inverse_law(law: sp.Expr) -> sp.Lambda:
    """Solve a fluid law, or the stress that it gives, for the shear rate. Raises NoClosedForm."""
    found = law_of(law if isinstance(law, sp.Eq) else sp.Eq(stress, law, evaluate=False)).rate
    if found is None:
        raise NoClosedForm
    return sp.Lambda(stress, found)


def wall_velocity(case: Case, end: int, slope: sp.Expr) -> sp.Expr | None:
    """The fluid's velocity at an end where du/dx is `slope`, if its condition gives that."""
    condition, here = case.conditions[end], case.shape.ends[end]
    if any(each.args[0] != here for each in condition.atoms(u, SLOPE, RATE)):
        return None
    found = attempt(isolate, condition.lhs - condition.rhs, u(here))
    return None if found is None else found.xreplace({SLOPE(here): slope})


def wall_conditions(case: Case) -> str:
    """The wall conditions in words, with their equations."""
    parts = []
    for end, (wall, condition) in enumerate(zip(case.walls, case.conditions, strict=True)):
        where = f" at the {wall} {case.shape.end_names[end]}" if isinstance(wall, str) else ""
        if condition.has(u, SLOPE, RATE):
            parts.append(f"${typeset(condition)}${where}")
    slip = ", where $b$ is the slip length" if "slipping" in case.walls else ""
    return " and ".join(parts) + slip


def logs_from_wall(
    expression: sp.Expr, case: Case, wall: sp.Expr | None = None, point: Values | None = None
) -> sp.Expr:
    """Make each logarithm in an antiderivative that of a ratio, which only shifts the constant.

    The ratio is 1 at the wall, and greater than 1 at `point`.
    """
    x, end = case.shape.x, case.solid_ends[-1]
    wall, ratios = case.shape.ends[end] if wall is None else wall, {}
    for each in expression.atoms(sp.log):
        marker = sp.Dummy()
        if each.has(x) and not expression.xreplace({each: marker}).diff(marker).has(x):
            inside = sp.factor(sp.numer(sp.together(each.args[0])))
            inside = inside.as_independent(x, as_Add=False)[1]
            if sp.denom(sp.together(each.args[0])).has(x):
                continue
            ratio = sp.factor(inside / inside.subs(x, wall))
            sign = INWARD[end] if point is None else 1 if number(ratio, point) > 1 else -1
            ratios[each] = sign * sp.log(ratio**sign)
    return expression.xreplace(ratios)


def slope_of(shape: Geometry) -> sp.Expr:
    """du/dr or du/dy; between cylinders, the part of du/dr that shears the fluid."""
    if shape.turning:
        return shape.x * sp.Derivative(u(shape.x) / shape.x, shape.x)
    return u(shape.x).diff(shape.x)


def discharge_step(shape: Geometry, discharge: sp.Expr, mean: sp.Expr, remark: str = "") -> Stage:
    """The step that adds up the layers."""
    flow = shape.discharge
    integral = sp.Integral(shape.perimeter * u(shape.x), (shape.x, *shape.ends))
    each = "" if shape.round else f" for a unit {'length' if shape.turning else 'width'}"
    text = (
        f"Add up the layers{each}, ${flow} = {typeset(integral)}$, and divide by the area for "
        f"the mean velocity. {remark}"
    )
    return Stage("Discharge", text.strip(), ((flow, discharge), (V, mean)))


def area_beyond(shape: Geometry, place: sp.Expr, far: sp.Expr) -> sp.Expr:
    """The discharge of the fluid from `place` to `far` if it moves as a solid, at unit speed."""
    return between(antiderivative(shape.perimeter * shape.lever, shape.x), shape.x, place, far)

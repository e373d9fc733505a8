"""The whole chain: force balance, stress, fluid law, profile, discharge, head loss."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance, quadrature, solving
from pipeflow_nb.symbolic.explorer.algebra import antiderivative, between, isolate
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.assumptions import FORCES
from pipeflow_nb.symbolic.explorer.calculator import Values, calculator
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.steps import Line, SolvedFlow, Stage, Zone
from pipeflow_nb.symbolic.explorer.symbols import G, L, V, g, h_f, rho, tau
from pipeflow_nb.symbolic.explorer.typed import symbol_named
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.values import read_values
from pipeflow_nb.symbolic.explorer.zones import Guide, guide_for

__all__ = ["FORCES", "Chain", "derive"]

_DRIVE_WORDS = {
    "pressure": r"the pressure, which falls at the rate $G = -dp/dx$",
    "gravity": r"its own weight, on a slope that falls at the angle $\theta$",
    "both": r"the pressure ($G = -dp/dx$) and its own weight, on a slope that falls at $\theta$",
}
_LONGEST_LINE = 25  # operations in a head loss that can still be read as one formula
TORQUE = sp.Symbol("M", real=True)


@dataclass(frozen=True)
class Chain:
    """A solved case, in terms of its own drive."""

    balance: sp.Eq
    stress: sp.Expr
    ode: sp.Eq
    profile: sp.Expr
    discharge: sp.Expr
    mean_velocity: sp.Expr
    head_loss: sp.Expr
    condition: sp.Eq | None
    closed_form: bool
    steps: tuple[Stage, ...]
    zones: tuple[Zone, ...] = field(default=(), kw_only=True)


def derive(case: Case, values: Values | None = None, closed: bool = True) -> Chain:
    """Work the chain for one set of assumptions. The values decide where the fluid yields."""
    values = read_values(case, {}) if values is None else values
    plain, point, drive = _standing_in(case, values)
    try:
        guide = guide_for(plain, point) if closed else None
    except ValueError:  # the nearby values, at which the pattern was looked for, have no flow
        guide = None
    return _chain(case, plain, tuple(drive.items()), guide)


def _standing_in(case: Case, values: Values) -> tuple[Case, Values, dict[sp.Symbol, sp.Expr]]:
    """A drive that does not vary is worked as G, and put back at the end."""
    others = replace(case, drive="none", demand=None).symbols
    if case.force.has(case.shape.x) or case.force == 0 or "G" in map(str, others):
        return case, values, {}
    force = float(calculator(case.force, [], values)())
    signed = frozenset({"G"} if force < 0 and not case.is_linear else ())
    plain = replace(case, drive="pressure", demand=None, signed=signed)
    stand_in = symbol_named("G", signed)
    return plain, {**values, G: force, stand_in: force}, {stand_in: case.force}


@lru_cache(maxsize=256)
def _solve(case: Case, guide: Guide | None) -> tuple[balance.Stress, SolvedFlow | None]:
    stress = balance.find_stress(case)
    return stress, None if guide is None else solving.solve(case, stress, guide)


@lru_cache(maxsize=256)
def _chain(case: Case, plain: Case, swap: tuple[Any, ...], guide: Guide | None) -> Chain:
    drive = {old: new for old, new in swap if old != new}

    def driven(formula: Any) -> Any:
        return formula.xreplace(drive)

    def restated(step: Stage) -> Stage:
        return replace(step, lines=tuple((driven(a), driven(b)) for a, b in step.lines))

    stress, solution = _solve(plain, guide)
    first = (balance_step(case), restated(stress.step))
    if solution is None:
        layers = tuple(map(driven, stress.layers))
        solution = quadrature.solve(
            case, replace(stress, value=driven(stress.value), layers=layers)
        )
        plain, drive = case, {}
    head_loss, last = _head_loss(plain, solution)
    if case.shape.turning:
        last = _torque(case, solution)
    steps = (*first, *map(restated, (*solution.steps, last)))
    if case.demand is not None:
        steps = (*steps, _demand(case, driven(solution.discharge), solution.closed_form))

    def equation(line: Line) -> sp.Eq:
        return sp.Eq(*map(driven, line), evaluate=False)

    return Chain(
        balance=sp.Eq(*first[0].lines[0], evaluate=False),
        stress=driven(solution.stress),
        ode=equation(solution.ode),
        profile=driven(solution.profile),
        discharge=driven(solution.discharge),
        mean_velocity=driven(solution.mean_velocity),
        head_loss=driven(head_loss),
        condition=solution.condition and equation(solution.condition),
        closed_form=solution.closed_form,
        steps=steps,
        zones=tuple(_each(zone, driven) for zone in solution.zones),
    )


def _each(zone: Zone, change: Callable[[Any], Any]) -> Zone:
    names = ("entry", "exit", "gain", "primitive")
    return replace(zone, **{name: change(getattr(zone, name)) for name in names})


def balance_step(case: Case) -> Stage:
    """The first step of every flow across one coordinate."""
    layer = "tube" if case.shape.power else "sheet"
    what = "torques" if case.shape.turning else "shear forces"
    push = _DRIVE_WORDS.get(case.drive, f"a force ${typeset(case.force)}$ on each unit of volume")
    text = (
        f"It is pushed by {push}, and held back by the difference between the {what} on its "
        f"two faces."
        if case.force != 0
        else f"Nothing pushes it, so the {what} on its two faces are equal."
    )
    text = f"A thin {layer} of fluid does not accelerate along the flow. {text}"
    return Stage("Force balance", text, (balance.force_balance(case.shape, case.force),))


def mean_force(case: Case) -> sp.Expr:
    """The drive, averaged over the section."""
    shape, x = case.shape, case.shape.x
    if not case.force.has(x):
        return case.force

    def total() -> sp.Expr:
        forces = balance.layer_forces(case)
        edges = [shape.ends[0], *(each.edge for each in case.layers[-len(forces) :])]
        parts = (antiderivative(shape.perimeter * force, x) for force in forces)
        return sum(between(part, x, *edges[k : k + 2]) for k, part in enumerate(parts))

    if (found := attempt(total)) is None:
        return sp.Integral(shape.perimeter * case.force, (x, *shape.ends)) / shape.area
    return arrange(found / shape.area)


def _head_loss(case: Case, solution: SolvedFlow) -> tuple[sp.Expr, Stage]:
    """The head used up by the drive over a length L: in terms of V, where V can be solved for G."""
    used = mean_force(case) * L / (rho * g)
    opening = "Friction uses up all the head that the drive supplies over a length $L$."
    if case.force == 0:
        return used, Stage(
            "Head loss", "The walls do all the work, so no head is lost.", ((h_f, used),)
        )
    if case.force.has(case.shape.x):
        opening += " We take the drive's mean over the section."
    gradient = next((each for each in used.free_symbols if each.name == "G"), None)
    if solution.force is None or gradient is None:
        text = (
            f"{opening} **No closed form in terms of the mean velocity was found**; "
            "`head_loss_for(discharge)` solves for it numerically."
        )
        return used, Stage("Head loss", text, ((h_f, used),))
    head_loss = used.subs(gradient, solution.force)
    lines: list[Line] = [(h_f, used), (h_f, head_loss)]
    text = f"{opening} Solve the last equation for the drive, to put that in terms of $V$."
    mean = solution.mean_velocity
    if case.is_linear and sp.count_ops(head_loss) > _LONGEST_LINE and not mean.diff(G).has(G):
        alone = mean.subs(G, 0)
        k, dragged = sp.Symbol("k_V"), sp.Symbol("V_0") if alone != 0 else 0
        lines[1] = (h_f, used.subs(G, (V - dragged) / k))
        if sp.count_ops(mean) < 2 * _LONGEST_LINE:
            lines += [(k, mean.diff(G)), *([(dragged, alone)] if dragged else [])]
        text += " Here $k_V$ is the mean velocity for each unit of drive"
        text += ", and $V_0$ is what the walls give on their own." if dragged else "."
    return head_loss, Stage("Head loss", text, tuple(lines))


def torque(case: Case, stress: sp.Expr) -> sp.Expr:
    """The torque that must be applied to the inner cylinder."""
    inner = case.shape.ends[0]
    return -2 * sp.pi * inner**2 * L * stress.subs(case.shape.x, inner)


def _torque(case: Case, solution: SolvedFlow) -> Stage:
    text = (
        "The stress on the inner cylinder, times its area over a length $L$ and its radius, is the "
        "torque $M$ that must be applied to it."
    )
    general = torque(case, tau(case.shape.x))
    return Stage("Torque", text, ((TORQUE, general), (TORQUE, torque(case, solution.stress))))


def _demand(case: Case, discharge: sp.Expr, closed_form: bool) -> Stage:
    assert case.demand is not None
    gradient = next(each for each in case.force.free_symbols if each.name == "G")
    flows = {case.shape.discharge: discharge, V: discharge / case.shape.area}
    residual = (case.demand.lhs - case.demand.rhs).xreplace(flows)
    found = attempt(isolate, residual, gradient) if closed_form else None
    text = f"The pressure gradient is whatever makes ${typeset(case.demand)}$."
    if found is None:
        return Stage("Pressure gradient", f"{text} It is found numerically.")
    return Stage("Pressure gradient", text, ((gradient, arrange(found)),))

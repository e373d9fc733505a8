"""The whole chain: force balance, stress, fluid law, profile, discharge, head loss."""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance, bingham, newtonian, power_law, quadrature
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.steps import Line, SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import G, L, U, V, g, h_f, rho, theta

# The force that drives each cubic metre of fluid. The chain is worked once, with G standing for it.
FORCES = {
    "pressure": G,
    "gravity": rho * g * sp.sin(theta),
    "both": G + rho * g * sp.sin(theta),
}
_DRIVE_WORDS = {
    "pressure": r"the pressure, which falls at the rate $G = -dp/dx$",
    "gravity": r"its own weight, on a slope that falls at the angle $\theta$",
    "both": r"the pressure ($G = -dp/dx$) and its own weight, on a slope that falls at $\theta$",
}
_LONGEST_LINE = 25  # operations in a head loss that can still be read as one formula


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


@cache
def derive(case: Case) -> Chain:
    """Work the chain for one set of assumptions."""
    stress_step, solution = _solve(replace(case, drive="pressure"))
    drive = {G: FORCES[case.drive]}

    def driven(line: Line) -> Line:
        return line[0].xreplace(drive), line[1].xreplace(drive)

    def equation(line: Line) -> sp.Eq:
        return sp.Eq(*driven(line), evaluate=False)

    layer = "tube" if case.shape.round else "sheet"
    text = (
        f"A thin {layer} of fluid does not accelerate. It is pushed by {_DRIVE_WORDS[case.drive]}, "
        "and held back by the difference between the shear forces on its two faces."
    )
    forces = balance.force_balance(case.shape)
    head_loss, last = _head_loss(case, solution)
    steps = (Stage("Force balance", text, (forces,)), stress_step, *solution.steps, last)
    return Chain(
        balance=equation(forces),
        stress=solution.stress.xreplace(drive),
        ode=equation(solution.ode),
        profile=solution.profile.xreplace(drive),
        discharge=solution.discharge.xreplace(drive),
        mean_velocity=solution.mean_velocity.xreplace(drive),
        head_loss=head_loss.xreplace(drive),
        condition=solution.condition and equation(solution.condition),
        closed_form=solution.closed_form,
        steps=tuple(replace(step, lines=tuple(map(driven, step.lines))) for step in steps),
    )


@cache
def _solve(case: Case) -> tuple[Stage, SolvedFlow]:
    stress = balance.find_stress(case)
    solution: SolvedFlow | None = None
    if case.fluid == "newtonian":
        solution = newtonian.solve(case, stress)
    elif stress.zero is not None:
        solution = (bingham.solve if case.fluid == "bingham" else power_law.solve)(case, stress)
    return stress.step, solution or quadrature.solve(case, stress)


def _head_loss(case: Case, solution: SolvedFlow) -> tuple[sp.Expr, Stage]:
    """The head used up by the drive over a length L: in terms of V, where V can be solved for G."""
    used = G * L / (rho * g)
    opening = "Friction uses up all the head that the drive supplies over a length $L$."
    if solution.force is None:
        text = (
            f"{opening} **No closed form in terms of the mean velocity was found**; "
            "`head_loss_for(discharge)` solves for it numerically."
        )
        return used, Stage("Head loss", text, ((h_f, used),))
    head_loss = used.subs(G, solution.force)
    lines: list[Line] = [(h_f, used), (h_f, head_loss)]
    text = f"{opening} Solve the last equation for the drive, to put that in terms of $V$."
    if case.fluid == "newtonian" and sp.count_ops(head_loss) > _LONGEST_LINE:
        k, dragged = sp.Symbol("k"), sp.Symbol("V_0") if head_loss.has(U) else 0
        lines[1] = (h_f, used.subs(G, (V - dragged) / k))
        if sp.count_ops(solution.mean_velocity) < 2 * _LONGEST_LINE:
            lines.append((k, solution.mean_velocity.diff(G)))
            lines += [(dragged, solution.mean_velocity.subs(G, 0))] if dragged else []
        text += " Here $k$ is the mean velocity for each unit of drive"
        text += ", and $V_0$ is what the moving wall gives on its own." if dragged else "."
    return head_loss, Stage("Head loss", text, tuple(lines))

"""The book's derivation exercises, and the ``%%working`` cell that checks them at once."""

import re
from typing import Any

from IPython.display import display

from pipeflow_nb.check import check_working
from pipeflow_nb.homework import magic
from pipeflow_nb.homework.notes import BAD, Lines, Note, Prose, show
from pipeflow_nb.homework.practice import ASK_FOR_LINE, verdict_note
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.whole import Milestone, WholeDerivation
from pipeflow_nb.tutor.judge_whole import judge_whole, next_line
from pipeflow_nb.tutor.judgement import Policy

_GIVEN = re.compile(r"(?im)^[ \t]*given\b:?(.*)$")
_GRADIENT = Symbol("G", "fall of pressure per unit length", "Pa/m")
_VISCOSITY = Symbol("mu", "dynamic viscosity", "Pa*s")

EXERCISES = {
    "centre-of-pressure": (
        [
            Symbol("y", "depth below the surface", "m", below="H"),
            Symbol("H", "depth of the water", "m"),
            Symbol("b", "width of the wall", "m"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("p", "pressure at y", "Pa", of="y"),
            Symbol("F", "force on the wall", "N"),
            Symbol("M", "its moment about the surface", "N*m"),
            Symbol("y_p", "depth at which it acts", "m"),
        ],
        WholeDerivation(
            "y_p",
            "depth $y_p$, in terms of $H$",
            given=["p = rho*g*y", "F = rho*g*b*H^2/2"],
            laws=["M = integrate(p*b*y, (y, 0, H))", "y_p = M/F"],
            milestones=[
                Milestone(
                    "the moment",
                    ["M = integrate(p*b*y, (y, 0, H))", "M = rho*g*b*H^3/3"],
                    r"A strip of area $b\,dy$ feels the pressure $p$, at the lever arm $y$.",
                    points=2,
                ),
                Milestone(
                    "the depth",
                    "y_p = M/F = 2*H/3",
                    "The whole force, acting at that depth, has the same moment.",
                ),
            ],
        ),
    ),
    "core-share": (
        [
            Symbol("r", "distance from the axis", "m", below="R"),
            Symbol("R", "pipe radius", "m"),
            *(_GRADIENT, _VISCOSITY),
            Symbol("u", "velocity at r", "m/s", of="r"),
            Symbol("u_max", "centreline velocity", "m/s"),
            Symbol("Q", "whole discharge", "m**3/s"),
            Symbol("Q_c", "discharge inside half the radius", "m**3/s"),
            Symbol("s", "the core's share of the discharge"),
        ],
        WholeDerivation(
            "s",
            "share $s$, as a number",
            given=["u = G*(R^2 - r^2)/(4*mu)", "u_max = u(0)", "Q = pi*G*R^4/(8*mu)"],
            laws=["Q_c = integrate(2*pi*r*u, (r, 0, R/2))", "s = Q_c/Q"],
            milestones=[
                Milestone(
                    "the core's discharge",
                    """
                    Q_c = integrate(2*pi*r*u, (r, 0, R/2))
                    Q_c = pi*G/(2*mu)*(R^4/8 - R^4/64) = 7*pi*G*R^4/(128*mu)
                    """,
                    "Add up the flows in thin rings, as far as half the radius.",
                    points=2,
                ),
                Milestone("the share", "s = Q_c/Q = 7/16", "Divide by the whole discharge."),
            ],
        ),
    ),
    "free-plate": (
        [
            Symbol("y", "distance from the fixed plate", "m", below="t"),
            Symbol("t", "gap between the plates", "m"),
            Symbol("U", "speed of the moving plate", "m/s"),
            *(_GRADIENT, _VISCOSITY),
            Symbol("tau", "shear stress at y", "Pa", of="y", above=""),
            Symbol("u", "velocity at y", "m/s", of="y"),
            Symbol("V", "mean velocity", "m/s"),
        ],
        WholeDerivation(
            "V",
            "mean velocity $V$, in terms of $U$",
            given=["u = U*y/t + G*(t*y - y^2)/(2*mu)", "tau = mu*du/dy"],
            laws=["G*t/2 = mu*U/t", "V = integrate(u, (y, 0, t))/t"],
            milestones=[
                Milestone(
                    "the gradient",
                    ["tau(t) = mu*U/t - G*t/2 = 0", "G = 2*mu*U/t^2"],
                    "Differentiate the profile of Couette flow, and set the stress on the moving "
                    "plate to zero.",
                ),
                Milestone(
                    "the mean of any Couette flow",
                    "V = integrate(u, (y, 0, t))/t = U/2 + G*t^2/(12*mu)",
                    "Average the profile over the gap.",
                    points=2,
                ),
                Milestone("the mean velocity", "V = 2*U/3", "Put in the gradient."),
            ],
        ),
    ),
}


def add_working_cells(shell: Any) -> None:
    magic.register(shell, _take)


def _take(names: list[str], text: str, asked: int) -> None:
    """With no exercise named, the lines that start with "given" are the premises."""
    try:
        if not names:
            display(check_working(_GIVEN.sub("", text), _GIVEN.findall(text)))
        elif len(names) > 1 or names[0] not in EXERCISES:
            show(Note(f"The book's exercises for %%working are {', '.join(EXERCISES)}.", BAD))
        else:
            _check(*EXERCISES[names[0]], text, asked)
    except ValueError as error:
        show(Note(str(error), BAD))


def _check(symbols: list[Symbol], part: WholeDerivation, text: str, asked: int) -> None:
    verdict = judge_whole(symbols, part, text, Policy())
    if verdict.status == "blank":
        names = ", ".join(f"`{symbol.name}` ({symbol.label})" for symbol in symbols)
        show(Prose(f"Derive the {part.label}. The symbols are {names}."))
    else:
        show(Lines(verdict.lines))
        show(verdict_note(verdict, "" if asked else ASK_FOR_LINE))
    if asked:
        show(Prose(next_line(symbols, part, text, asked > 1)))

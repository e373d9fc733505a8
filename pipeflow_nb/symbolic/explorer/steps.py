"""What each link of the chain hands to the next."""

from dataclasses import dataclass

import sympy as sp

Line = tuple[sp.Expr, sp.Expr]  # the two sides of a displayed equation


@dataclass(frozen=True)
class Stage:
    """One stage of the derivation: a sentence or two of Markdown, then its equations."""

    title: str
    text: str
    lines: tuple[Line, ...] = ()


@dataclass(frozen=True)
class SolvedFlow:
    """A flow solved for the driving force G per unit volume.

    `force` is G in terms of the mean velocity, where that has a closed form. `condition` is the
    equation for the constant C, where that has none.
    """

    stress: sp.Expr
    ode: Line
    profile: sp.Expr
    discharge: sp.Expr
    mean_velocity: sp.Expr
    steps: tuple[Stage, ...]
    force: sp.Expr | None = None
    condition: Line | None = None
    closed_form: bool = True

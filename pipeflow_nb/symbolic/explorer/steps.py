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
class Zone:
    """A stretch of one layer over which one formula holds, named from the wall inwards.

    `sense` is the sign of the stress, or 0 in a plug. `gain` is the slope of the velocity (between
    cylinders, of the angular velocity), and `primitive` is its integral.
    """

    entry: sp.Expr
    exit: sp.Expr
    layer: int
    sense: int
    gain: sp.Expr
    primitive: sp.Expr


@dataclass(frozen=True)
class Check:
    """One test that an exploration has made of its own answer. `text` is Markdown."""

    name: str
    passed: bool
    text: str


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
    zones: tuple[Zone, ...] = ()

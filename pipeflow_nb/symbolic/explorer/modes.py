"""The closed form of a linear flow: a particular solution, and the free ones."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.collocation import linear_parts
from pipeflow_nb.symbolic.explorer.effort import WHOLE_CHAIN, attempt
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, tau, u

DECAY = sp.Symbol("lambda", nonzero=True)


@dataclass(frozen=True)
class LinearSolution:
    """A particular solution and the free ones, and what the conditions make of them.

    They are in terms of DECAY, which stands for `decay`.
    """

    decay: sp.Expr
    particular: sp.Expr
    modes: tuple[sp.Expr, ...]
    profile: sp.Expr
    discharge: sp.Expr

    def in_full(self, formula: sp.Expr) -> sp.Expr:
        return formula.xreplace({DECAY: self.decay})


def viscous_force(case: Case, velocity: sp.Expr) -> sp.Expr:
    """The net shear force on each cubic metre."""
    shape, x = case.shape, case.shape.x
    stress = stress_of(case, velocity) * shape.sign
    return sp.expand_mul(stress.diff(x) + shape.power * stress / x)


def stress_of(case: Case, velocity: sp.Expr) -> sp.Expr:
    shape = case.shape
    shear = velocity.diff(shape.x) - (velocity / shape.x if shape.turning else 0)
    return shape.sign * case.layers[0].law.viscosity * shear


def solve_linear(
    case: Case, given: list[sp.Expr], inertia: sp.Expr = sp.S.Zero
) -> LinearSolution | None:
    """The closed form under these `sources`, with a force -inertia * u added, or None."""
    return attempt(_solve_linear, case, tuple(given), inertia, calls=WHOLE_CHAIN)


@lru_cache(maxsize=64)
def _solve_linear(case: Case, given: tuple[sp.Expr, ...], inertia: sp.Expr) -> LinearSolution:
    shape, x = case.shape, case.shape.x
    factors = linear_parts(case.force)[1]
    drag, carried = factors.get(u(x), sp.S.Zero) - inertia, factors.get(SLOPE(x), sp.S.Zero)
    decay, pairs = _free_solutions(case, drag, carried)
    pairs = pairs[:1] if shape.has_axis else pairs
    if carried != 0:
        carried = -DECAY * case.layers[0].law.viscosity / x**shape.power
    if not given[0].is_polynomial(x):
        raise NoClosedForm
    unknown = sp.symbols(f"c:{sp.degree(given[0] + 1, x) + 3}", cls=sp.Dummy)
    trial = sp.Add(*(each * x**power for power, each in enumerate(unknown)))
    left = viscous_force(case, trial) + drag * trial + carried * trial.diff(x) + given[0]
    found = sp.linsolve(sp.Poly(sp.expand(left * x**2), x).coeffs(), unknown)
    if not found:
        raise NoClosedForm
    particular = trial.subs(zip(unknown, found.args[0], strict=True)).subs(
        dict.fromkeys(unknown, 0)
    )

    def miss(condition: sp.Eq, velocity: sp.Expr) -> sp.Expr:
        fields = {u: velocity, SLOPE: velocity.diff(x), tau: stress_of(case, velocity)}
        parts = linear_parts(condition.lhs - condition.rhs)[1].items()
        return sum(factor * fields[f.func].subs(x, f.args[0]) for f, factor in parts)

    walls = list(zip(case.conditions, given[1:], strict=True))[-len(pairs) :]
    matrix = sp.Matrix([[miss(wall, mode) for mode, _ in pairs] for wall, _ in walls])
    wanted = sp.Matrix([-miss(wall, particular) - rest for wall, rest in walls])
    constants = matrix.adjugate(method="berkowitz") * wanted / matrix.det(method="berkowitz")
    profile = particular + sum(c * mode for c, (mode, _) in zip(constants, pairs, strict=True))
    swept = antiderivative(shape.perimeter * particular, x)
    swept += sum(c * primitive for c, (_, primitive) in zip(constants, pairs, strict=True))
    discharge = between(swept, x, *shape.ends)
    modes = tuple(mode for mode, _ in pairs)
    return LinearSolution(decay, particular, modes, arrange(profile), arrange(discharge))


def _free_solutions(case: Case, drag: sp.Expr, carried: sp.Expr) -> tuple[sp.Expr, list[Any]]:
    """The solutions with no drive, each with the integral of the perimeter times it."""
    shape, x, k = case.shape, case.shape.x, DECAY
    viscosity, outer = case.layers[0].law.viscosity, shape.ends[1]
    flux = carried * x**shape.power
    if sp.Tuple(viscosity, drag, flux).has(x) or (drag == 0) == (carried == 0):
        raise NoClosedForm
    if carried != 0:
        if shape.turning or shape.has_axis:
            raise NoClosedForm
        if shape.round:
            mode = (x / outer) ** k
            return -flux / viscosity, [
                (sp.S.One, sp.pi * x**2),
                (mode, 2 * sp.pi * x**2 * mode / (k + 2)),
            ]
        return -flux / viscosity, [(sp.S.One, x), (sp.exp(k * x), sp.exp(k * x) / k)]
    decay, bessels = sp.sqrt(-drag / viscosity), ((sp.besseli, 1), (sp.besselk, -1))
    if shape.turning:
        return decay, [(f(1, k * x), sign * f(0, k * x) / k) for f, sign in bessels]
    if shape.round:
        return decay, [(f(0, k * x), sign * 2 * sp.pi * x * f(1, k * x) / k) for f, sign in bessels]
    if not balance.is_symmetric(replace(case, drive="none")):
        back = k * (outer - x)
        return decay, [(sp.sinh(back), -sp.cosh(back) / k), (sp.sinh(k * x), sp.cosh(k * x) / k)]
    across = k * (x - outer / 2)
    return decay, [(sp.cosh(across), sp.sinh(across) / k), (sp.sinh(across), sp.cosh(across) / k)]

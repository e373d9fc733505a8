"""Numbers for a flow whose forces depend on the velocity itself, as inertia and suction do.

The stress cannot then be found first. With a Newtonian fluid the whole equation is linear, and is
solved at Chebyshev points.
"""

from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from numpy.polynomial import chebyshev
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, calculator, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, rho, tau, time, u


def linear_parts(formula: sp.Expr) -> tuple[sp.Expr, dict[sp.Expr, sp.Expr]]:
    """What is free of u, tau and u', and the factor of each of them."""
    named = {each: sp.Dummy() for each in sp.ordered(formula.atoms(AppliedUndef))}
    plain = formula.xreplace(named)
    factors = {each: plain.diff(dummy) for each, dummy in named.items()}
    if formula.has(RATE) or any(each.has(time, *named.values()) for each in factors.values()):
        raise ValueError(
            f"In a flow that is unsteady, or whose drive depends on u, {as_text(formula)} must be "
            "linear in u, u' and tau, with factors that do not change in time."
        )
    return plain.xreplace(dict.fromkeys(named.values(), sp.S.Zero)), factors


def sources(case: Case) -> list[sp.Expr]:
    """What keeps the fluid moving: the drive's own part, and then that of each condition."""
    formulas = (case.force, *(each.lhs - each.rhs for each in case.conditions))
    return [linear_parts(formula)[0] for formula in formulas]


class Collocation:
    """The force balance and the two conditions, as one matrix."""

    def __init__(self, case: Case, values: Values, points: int) -> None:
        if len(case.layers) > 1 or not case.is_linear or case.demand is not None:
            raise ValueError(
                "A flow that is unsteady, has porous walls or has a drive that depends on u is "
                "solved for one fluid, whose stress is proportional to its shear rate, under a "
                "given drive. The equations are otherwise not linear."
            )
        self.case, self.values, shape = case, values, case.shape
        self.ends = [number(end, values) for end in shape.ends]
        unit = -np.cos(np.linspace(0, np.pi, points))
        self._half = (self.ends[1] - self.ends[0]) / 2
        self.x = self.ends[0] + self._half * (1 + unit)
        self._series = np.linalg.inv(chebyshev.chebvander(unit, points - 1))
        slope = (
            chebyshev.chebvander(unit, points - 2) @ chebyshev.chebder(self._series) / self._half
        )
        over_x = np.diag(1 / np.where(self.x > 0, self.x, np.inf))
        self.viscosity = self.on_points(case.layers[0].law.viscosity)
        if not np.all(self.viscosity > 0):
            raise ValueError("The viscosity must be greater than zero all across the section.")
        viscous = self.viscosity[:, None] * (slope - shape.turning * over_x)
        self._fields = {u: np.eye(points), SLOPE: slope, tau: shape.sign * viscous}
        self.matrix = (slope + shape.power * over_x) @ viscous
        for named, factor in linear_parts(case.force)[1].items():
            self.matrix += self.on_points(factor)[:, None] * self._fields[named.func]
        for row, condition in zip((0, -1), case.conditions, strict=True):
            self.matrix[row] = sum(
                number(factor, values)
                * self._at(number(named.args[0], values))
                @ self._fields[named.func]
                for named, factor in linear_parts(condition.lhs - condition.rhs)[1].items()
            )
        areas = chebyshev.chebval(1.0, chebyshev.chebint(self._series, lbnd=-1)) * self._half
        self.weights = areas * self.on_points(shape.perimeter)
        self.area = float(self.weights.sum())

    def on_points(self, formula: Any) -> Array:
        return calculator(formula, [self.case.shape.x], self.values)(self.x)

    def solve(self, given: list[sp.Expr], frequency: float = 0.0) -> Any:
        """The velocity at the points under these `sources`; its complex amplitude if they swing."""
        load = -self.on_points(given[0]).astype(complex)
        load[[0, -1]] = [-complex(calculator(each, [], self.values)()) for each in given[1:]]
        inertia = 1j * frequency * self.values[rho] * np.r_[0, np.ones(len(self.x) - 2), 0]
        matrix = self.matrix - np.diag(inertia)
        scale = np.abs(matrix).max(axis=1)
        if not np.linalg.cond(matrix / scale[:, None]) < 1e13:
            raise ValueError(
                "These conditions do not fix the flow: they repeat or contradict each other."
            )
        found = np.linalg.solve(matrix / scale[:, None], load / scale)
        return found if frequency else found.real

    def is_resolved(self, velocities: Any) -> bool:
        terms = np.abs(self._series @ velocities)
        return bool(terms[-6:].max() <= 1e-9 * terms.max())

    def velocity(self, velocities: Any, x: Any) -> Any:
        return self._at(x) @ velocities

    def stress(self, velocities: Any, x: Any) -> Any:
        return self._at(x) @ self._fields[tau] @ velocities

    @cached_property
    def modes(self) -> tuple[Any, Any]:
        """The rates at which a disturbance dies away, and its shapes at all the points."""
        walls, count = [0, -1], len(self.x) - 2
        whole = np.zeros((count + 2, count))
        whole[1:-1] = np.eye(count)
        whole[walls] = -np.linalg.solve(self.matrix[np.ix_(walls, walls)], self.matrix[walls, 1:-1])
        rates, shapes = np.linalg.eig(-self.matrix[1:-1] @ whole / self.values[rho])
        return rates, whole @ shapes

    def started(self, steady: Array, elapsed: float) -> Array:
        """The velocity at the points, so long after a start from rest."""
        rates, shapes = self.modes
        shares = np.linalg.solve(shapes[1:-1], steady[1:-1])
        return steady - (shapes @ (shares * np.exp(-rates * elapsed))).real

    def _at(self, x: Any) -> Any:
        unit = (np.asarray(x, float) - self.ends[0]) / self._half - 1
        if not np.all(np.abs(unit) <= 1 + 1e-9):
            raise ValueError(f"A condition names a place, {x} m, that is not in the fluid.")
        rows = chebyshev.chebvander(unit, len(self.x) - 1) @ self._series
        return rows if np.ndim(x) else rows[0]


def resolved(
    case: Case, values: Values, given: list[sp.Expr], frequency: float = 0.0
) -> Collocation:
    """The fewest points that follow the profile."""
    for points in (49, 129, 321):
        grid = Collocation(case, values, points)
        if grid.is_resolved(grid.solve(given, frequency)):
            return grid
    raise ValueError(
        "The profile has a kink, or a layer at the wall too thin to follow. Make the drive smooth, "
        "or lower the frequency, the suction or the drag."
    )

"""Numbers for any case, by quadrature of the derived stress and fluid law. All values are SI."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.case import GEOMETRIES, LAWS, Case
from pipeflow_nb.symbolic.explorer.symbols import C, G, K, U, b, mu, n, rate, tau_y

Array = NDArray[np.float64]

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)
# The slope has a kink or a cusp at each end of a stretch, so the cells are smallest there.
_CELL_EDGES = (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
_FLUID = (mu, K, n, tau_y)


@dataclass(frozen=True)
class _Formulas:
    stress: Callable[..., Any]  # of x, G and C
    level: Callable[..., Any]  # of a stress, G and C: the polynomial whose roots have that stress
    rate: Callable[..., Any]  # of the size of the stress, and the fluid's properties
    law: Callable[..., Any]  # of the shear rate, and the fluid's properties


@cache
def _formulas(geometry: str, fluid: str) -> _Formulas:
    shape, size = GEOMETRIES[geometry], sp.Symbol("size")
    stress = balance.general_stress(shape)
    level = sp.Poly(sp.numer(sp.together(stress - size)), shape.x).all_coeffs()
    inverse = balance.inverse_law(LAWS[fluid])(size)
    return _Formulas(
        sp.lambdify((shape.x, G, C), stress, [np]),
        sp.lambdify((size, G, C), level, [np]),
        sp.lambdify((size, *_FLUID), inverse, [np]),
        sp.lambdify((rate, *_FLUID), LAWS[fluid], [np]),
    )


class Flow:
    """One case at one set of values, under the driving force `force` per unit volume."""

    def __init__(self, case: Case, values: Mapping[sp.Symbol, float], force: float) -> None:
        self.case, self.values, self.force = case, values, force
        self._formulas = _formulas(case.geometry, case.fluid)
        self._fluid = [values.get(symbol, 0.0) for symbol in _FLUID]
        self.yield_stress = values.get(tau_y, 0.0)
        self.ends = [float(sp.S(end.xreplace(values))) for end in case.shape.ends]
        self.wall_speeds = [values[U] if wall == "moving" else 0.0 for wall in case.walls]
        self._slip = [values[b] if wall == "slipping" else 0.0 for wall in case.walls]

        self.area = self._area_to(self.ends[1]) - self._area_to(self.ends[0])
        self.wetted = sum(self._perimeter(self.ends[end]) for end in case.solid_ends)
        dragged = len({self.wall_speeds[end] for end in case.solid_ends}) > 1
        self.threshold = 0.0 if dragged else self.yield_stress * self.wetted / self.area
        self.shears = dragged or force > self.threshold
        self.constant = self._find_constant()

    def stress(self, x: ArrayLike, constant: float | None = None) -> Array:
        """The shear stress at `x`."""
        off_axis = np.maximum(x, 1e-300)
        chosen = self.constant if constant is None else constant
        return np.asarray(self._formulas.stress(off_axis, self.force, chosen))

    def shear_rate(self, stress: ArrayLike) -> Array:
        """The size of du/dx under a stress of either sign."""
        return np.maximum(self._formulas.rate(np.abs(stress), *self._fluid), 0.0)

    def velocity(self, x: ArrayLike) -> Array:
        """The velocity at `x`."""
        nodes = np.union1d(self.nodes(), np.ravel(x))
        rise = np.concatenate([[0.0], np.cumsum(self._cells(nodes, self.constant))])
        end = self.case.solid_ends[0]
        velocities = self._at_wall(end, self.constant) + rise - (rise[-1] if end else 0.0)
        return np.asarray(np.interp(np.asarray(x, dtype=float), nodes, velocities))

    def discharge(self) -> float:
        """The integral of the velocity over the section, by parts."""
        end = self.case.solid_ends[0]
        far = self._area_to(self.ends[1 - end])
        gained = self._cells(self.nodes(), self.constant, lambda x: far - self._area_to(x))
        return float(self.area * self._at_wall(end, self.constant) + gained.sum())

    def plug(self) -> tuple[float, float] | None:
        """The stretch over which a Bingham plastic is solid, if there is one."""
        if not self.yield_stress:
            return None
        if not self.shears:
            return self.ends[0], self.ends[1]
        breaks = self._breaks(self.constant)
        solid = np.abs(self.stress((breaks[:-1] + breaks[1:]) / 2)) <= self.yield_stress
        return (float(breaks[:-1][solid][0]), float(breaks[1:][solid][-1])) if solid.any() else None

    def viscosity(self) -> float:
        """The viscosity, or for a power-law fluid the apparent one where the stress is greatest."""
        if mu in self.values:
            return self.values[mu]
        stress = float(np.abs(self.stress(self.ends)).max())
        return stress / float(self.shear_rate(stress)) if self.shears else self.values[K]

    def classic(self) -> "Flow":
        """A Newtonian fluid of that viscosity, between fixed walls, under the same drive."""
        return Flow(
            self.case.classic, {**self.values, mu: self.viscosity(), tau_y: 0.0}, self.force
        )

    def reynolds(self, density: float) -> float:
        """Re on the hydraulic diameter, the apparent viscosity and the speed past the walls."""
        if not self.shears:
            return 0.0
        stress = float(np.abs(self.stress(self.ends)).max())
        mean = self.discharge() / self.area
        speed = max(abs(mean - self.wall_speeds[end]) for end in self.case.solid_ends)
        return (
            density * speed * 4 * self.area / self.wetted * float(self.shear_rate(stress)) / stress
        )

    def nodes(self, constant: float | None = None) -> Array:
        """Points across the section, crowded wherever the profile bends sharply."""
        breaks = self._breaks(self.constant if constant is None else constant)
        inside = (breaks[:-1, None] + np.diff(breaks)[:, None] * _CELL_EDGES).ravel()
        if self.ends[0] > 0:  # round a thin core the stress goes as 1/r
            inside = np.append(inside, np.geomspace(self.ends[0], self.ends[1], 60))
        return np.unique(np.clip(inside, self.ends[0], self.ends[1]))

    def _breaks(self, constant: float) -> Array:
        levels = {0.0, self.yield_stress, -self.yield_stress}
        polynomials = (self._formulas.level(level, self.force, constant) for level in levels)
        roots = np.concatenate([np.roots(polynomial) for polynomial in polynomials])
        real = roots[np.isreal(roots)].real
        return np.union1d(self.ends, real[(real > self.ends[0]) & (real < self.ends[1])])

    def _slope(self, x: ArrayLike, constant: float) -> Array:
        stress = self.stress(x, constant)
        return self.case.shape.sign * np.sign(stress) * self.shear_rate(stress) * self.shears

    def _cells(
        self, nodes: Array, constant: float, weight: Callable[[Array], Any] = np.ones_like
    ) -> Array:
        """The integral of weight * du/dx over each cell."""
        half = np.diff(nodes)[:, None] / 2
        x = nodes[:-1, None] + half * (1 + _GAUSS_POINTS)
        return np.asarray((half * weight(x) * self._slope(x, constant)) @ _GAUSS_WEIGHTS)

    def _at_wall(self, end: int, constant: float) -> float:
        slope = float(self._slope(self.ends[end], constant))
        return self.wall_speeds[end] + balance.INWARD[end] * self._slip[end] * slope

    def _find_constant(self) -> float:
        def zero_at(x: float) -> float:
            width = x if self.case.shape.round else 1.0
            return float(-self.stress(x, 0.0) * width)

        if len(self.case.solid_ends) == 1:
            return zero_at(self.ends[1 - self.case.solid_ends[0]])
        if not self.shears:
            # A solid's stress is not fixed by the flow equations. Load the two walls equally.
            unit = self.stress(self.ends, 1.0) - self.stress(self.ends, 0.0)
            return float(-self.stress(self.ends, 0.0).sum() / unit.sum())

        def mismatch(constant: float) -> float:
            rise = self._cells(self.nodes(constant), constant).sum()
            return float(self._at_wall(0, constant) + rise - self._at_wall(1, constant))

        drag_rate = abs(self.wall_speeds[1] - self.wall_speeds[0]) / (self.ends[1] - self.ends[0])
        width = self.ends[1] if self.case.shape.round else 1.0
        reach = 2 * (
            abs(zero_at(self.ends[1])) + width * self._formulas.law(drag_rate, *self._fluid)
        )
        return float(brentq(mismatch, -reach, reach, xtol=1e-16 * reach, maxiter=500))

    def _perimeter(self, x: float) -> float:
        return 2 * np.pi * x if self.case.shape.round else 1.0

    def _area_to(self, x: Any) -> Any:
        return np.pi * x**2 if self.case.shape.round else x


def force_for(case: Case, values: Mapping[sp.Symbol, float], discharge: float) -> float:
    """The driving force per unit volume that gives this discharge."""

    def excess(force: float) -> float:
        return Flow(case, values, force).discharge() - discharge

    if excess(0.0) > 0:
        raise ValueError(
            "That discharge is less than the flow with no drive at all. The explorer's drive "
            "only pushes forwards, so give a larger discharge."
        )
    upper = 1.0
    while excess(upper) < 0:
        upper *= 10
    return float(brentq(excess, 0.0, upper, xtol=1e-30, rtol=1e-12, maxiter=500))

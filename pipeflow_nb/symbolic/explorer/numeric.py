"""Numbers for any case, by quadrature of the force balance and the fluid law. All values are SI.

Nothing here uses a derived formula, so the two can be checked against each other.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from pipeflow_nb.symbolic.explorer import calculator as calc
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.calculator import Array, Values
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.constants import find_constants
from pipeflow_nb.symbolic.explorer.laws import FASTEST
from pipeflow_nb.symbolic.explorer.stress_field import StressField
from pipeflow_nb.symbolic.explorer.symbols import mu, u

__all__ = ["Array", "Flow", "force_for"]


class Flow:
    """One case at one set of values. A `force` scales the drive to that mean force per volume."""

    def __init__(self, case: Case, values: Values, force: float | None = None) -> None:
        self.case, self.values = case, values
        self.field = field = StressField(case, values, force)
        self.ends, self.force, self.area = field.ends, field.force, field.area
        self.wetted = sum(field.perimeter(self.ends[end]) for end in case.solid_ends)
        self.constant, self._start = find_constants(field)
        self._nodes = field.nodes(self.constant)
        self._check_laws()
        finer = calc.refined(self._gain, self._nodes)
        if finer is None or np.abs(self._gain((finer[1:] + finer[:-1]) / 2)).max() >= FASTEST / 10:
            raise ValueError(
                "The shear rate grows without limit somewhere in the section, so the velocity is "
                "not finite. Look for a place where the law's viscosity is zero."
            )
        rough, smooth = (calc.running_total(self._gain, each) for each in (self._nodes, finer))
        if abs(rough[-1] - smooth[-1]) > 1e-9 * np.ptp(smooth):
            field.extra_nodes = finer
            self.constant, self._start = find_constants(field)
            finer = field.nodes(self.constant)
        self._nodes = finer
        self._rise = calc.running_total(self._gain, finer)
        self.shears = bool(self._rise.any())

    def stress(self, x: ArrayLike, constant: float | None = None) -> Array:
        """The shear stress at `x`."""
        return self.field.stress(x, self.constant if constant is None else constant)

    def shear_rate(self, stress: ArrayLike, x: ArrayLike | None = None) -> Array:
        """The size of the shear rate under a stress of either sign, by default at the last wall."""
        return self.field.rate(np.abs(stress), self.ends[1] if x is None else x)

    def velocity(self, x: ArrayLike) -> Array:
        """The velocity at `x`."""
        x = np.clip(np.asarray(x, float), self.ends[0], self.ends[1])
        before = np.searchsorted(self._nodes, x, "right") - 1
        rise = self._rise[before] + calc.integrals(self._gain, self._nodes[before], x)
        return np.asarray(self.field.lever(x) * (self._start + rise))

    def discharge(self) -> float:
        """The integral of the velocity over the section, by parts."""
        return self._discharge

    @cached_property
    def _discharge(self) -> float:
        def beyond(x: Any) -> Any:
            return self.field.swept(self.ends[1]) - self.field.swept(x)

        gained = calc.running_total(lambda x: beyond(x) * self._gain(x), self._nodes)[-1]
        return float(beyond(self.ends[0]) * self._start + gained)

    def nodes(self, constant: float | None = None) -> Array:
        """Points across the section, crowded wherever the profile bends sharply."""
        return self._nodes if constant is None else self.field.nodes(constant)

    def zones(self) -> list[tuple[float, float, int, int]]:
        """Each stretch's start, stop and layer, and the sign of its stress: 0 where it is solid."""
        breaks = self.field.breaks(self.constant)
        middles = (breaks[:-1] + breaks[1:]) / 2
        stresses = self.stress(middles)
        senses = np.sign(stresses) * (np.abs(stresses) > self.field.yield_stress(middles))
        zones: list[tuple[float, float, int, int]] = []
        for place, kind in enumerate(zip(self.field.layer(middles), senses, strict=True)):
            start = zones.pop()[0] if zones and zones[-1][2:] == kind else float(breaks[place])
            zones.append((start, float(breaks[place + 1]), int(kind[0]), int(kind[1])))
        return zones

    def plugs(self) -> list[tuple[float, float]]:
        """The stretches over which the fluid is solid."""
        solid = [(start, stop) for start, stop, _, sense in self.zones() if not sense]
        return [each for each in solid if self.field.yield_stress(sum(each) / 2) > 0]

    def plug(self) -> tuple[float, float] | None:
        """The first of these, if there is one."""
        return next(iter(self.plugs()), None)

    @cached_property
    def yield_stress(self) -> float:
        """The greatest yield stress in the section."""
        return float(self.field.yield_stress(self._nodes).max())

    @cached_property
    def wall_speeds(self) -> list[float]:
        """The velocity at each end where a condition gives it outright, and otherwise zero."""
        return [
            float(self.velocity(end)) if each.atoms(sp.Function) == each.atoms(u) else 0.0
            for end, each in zip(self.ends, self.case.conditions, strict=True)
        ]

    @cached_property
    def threshold(self) -> float:
        """The size of the least mean force that shears the fluid."""
        sense = -1 if self.force < 0 else 1

        def shears(force: float) -> bool:
            return Flow(self.case, self.values, sense * force).shears

        if not self.yield_stress or shears(0.0):
            return 0.0
        low, high = 0.0, self.yield_stress / (self.ends[1] - self.ends[0])
        while not shears(high) and high < 1e30:
            low, high = high, 3 * high
        for _ in range(18):
            middle = (low + high) / 2
            low, high = (low, middle) if shears(middle) else (middle, high)
        return (low + high) / 2

    def viscosity(self) -> float:
        """The viscosity `mu`, or failing that the apparent one where the stress is greatest."""
        if mu in self.values:
            return self.values[mu]
        return self.apparent_viscosity()

    def classic(self) -> "Flow":
        """A Newtonian fluid of that viscosity, between fixed walls, under the same drive."""
        return Flow(self.case.classic, {**self.values, mu: self.viscosity()}, self.field.scaled_to)

    def reynolds(self, density: float) -> float:
        """Re on the hydraulic diameter, the apparent viscosity and the speed past the walls."""
        if not self.shears or not self.wetted:
            return 0.0
        mean = self.discharge() / self.area
        speed = max(abs(mean - self.wall_speeds[end]) for end in self.case.solid_ends)
        return density * speed * 4 * self.area / self.wetted / self.apparent_viscosity()

    def apparent_viscosity(self) -> float:
        """The stress over the shear rate, where the stress is greatest."""
        x = self._nodes
        sizes = np.abs(self.stress(x))
        if not self.shears:
            sizes = np.full_like(x, 2 * self.yield_stress or 1.0)
        rates = self.shear_rate(sizes, x)
        most = np.argmax(sizes * (rates > 0))
        return float(sizes[most] / rates[most]) if rates[most] else np.inf

    def _gain(self, x: Array) -> Array:
        return self.field.gain(x, self.constant)

    def _check_laws(self) -> None:
        x = (self._nodes[:-1] + self._nodes[1:]) / 2
        sizes, layers = np.abs(self.stress(x)), self.field.layer(x)
        for place, curve in enumerate(self.field.curves):
            if fault := curve.fault(sizes[layers == place], x[layers == place]):
                raise ValueError(f"The fluid law {as_text(curve.law.equation)} {fault}.")


def with_gradient(values: Values, gradient: float) -> dict[sp.Symbol, float]:
    """The same values with another G."""
    return {symbol: gradient if symbol.name == "G" else old for symbol, old in values.items()}


def drive_where(excess: Callable[[float], float], usual: float, wanted: str) -> float:
    """The drive at which `excess` is zero. One under which there is no flow is passed over."""

    def tried(drive: float) -> float:
        try:
            return excess(drive)
        except ValueError:
            return np.nan

    found = calc.find_root(tried, 0.0, abs(usual) or 1.0)
    if found is None:
        raise ValueError(f"No drive of either sign gives {wanted}.")
    return found


def force_for(case: Case, values: Values, discharge: float) -> float:
    """The mean force per unit volume that gives this discharge, by changing G if there is one."""
    by_gradient = any(symbol.name == "G" for symbol in case.force.free_symbols)

    def under(drive: float) -> Flow:
        return (
            Flow(case, with_gradient(values, drive)) if by_gradient else Flow(case, values, drive)
        )

    usual = StressField(case, values, None).force
    return under(drive_where(lambda d: under(d).discharge() - discharge, usual, "that flow")).force

"""The head loss of one pipe at a given discharge: what every solver here evaluates."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from pipeflow_nb.flow.friction import check_friction, darcy_and_slope
from pipeflow_nb.flow.inputs import GRAVITY, Numbers, Value, require, si
from pipeflow_nb.flow.pipes import area


class ConvergenceError(RuntimeError):
    """A solver gave up before it reached an answer."""


@dataclass(frozen=True)
class Conduit:
    """One pipe, or arrays of them, in plain SI numbers. ``f_darcy`` is NaN unless it is fixed."""

    length: Numbers
    diameter: Numbers
    roughness: Numbers
    f_darcy: Numbers
    minor_k: Numbers

    def reynolds(self, Q: Numbers, nu: Numbers) -> Numbers:
        return abs(Q) * self.diameter / (area(self.diameter) * nu)

    def friction(self, Q: Numbers, nu: Numbers) -> tuple[Numbers, Numbers]:
        """The Darcy factor and d(ln f)/d(ln Q)."""
        f, slope = darcy_and_slope(self.reynolds(Q, nu), self.roughness / self.diameter)
        free = np.isnan(self.f_darcy)
        return np.where(free, f, self.f_darcy), np.where(free, slope, 0.0)

    def loss_and_slope(self, Q: Numbers, nu: Numbers) -> tuple[Numbers, Numbers]:
        """The head loss, with the sign of Q, and dh/dQ."""
        size = np.maximum(abs(Q), 1e-30)  # 64/Re is infinite at rest, but f |Q| is not
        f, slope = self.friction(size, nu)
        per_k = size / (2 * GRAVITY * area(self.diameter) ** 2)
        k = f * self.length / self.diameter
        return (k + self.minor_k) * per_k * Q, (k * (2 + slope) + 2 * self.minor_k) * per_k

    def loss(self, Q: Numbers, nu: Numbers) -> Numbers:
        return self.loss_and_slope(Q, nu)[0]

    def discharge(self, head: float, nu: float) -> float:
        """The discharge at which one pipe loses ``head``, with the sign of the head."""
        size = solve_rising(lambda Q: self.loss(Q, nu), abs(head), area(self.diameter))
        return float(np.sign(head) * size)

    def share(self, Q: float, nu: float) -> np.ndarray:
        """How pipes side by side divide a discharge, so that each loses the same head."""
        weights = self.diameter**2.5 / np.sqrt(self.length)
        flows = Q * weights / weights.sum()
        for _ in range(100):
            h, slope = self.loss_and_slope(flows, nu)
            if np.ptp(h) <= 1e-13 * abs(h).max():
                return flows
            common = (h / slope).sum() / (1 / slope).sum()
            flows = flows + (common - h) / slope
        raise ConvergenceError("The flow could not be divided between the parallel pipes.")

    def check(self, Q: Numbers, nu: Numbers) -> None:
        """Warn where the friction factor, unless it was given, is outside its range."""
        Re = np.where(np.isnan(self.f_darcy), self.reynolds(Q, nu), 0.0)
        check_friction(Re, self.roughness / self.diameter)


def read_wall(roughness: Value | None, f_darcy: Value | None) -> tuple[Numbers, Numbers]:
    """The roughness and fixed Darcy factor of a `Conduit`. With neither, the wall is smooth."""
    if f_darcy is None:
        return si("roughness", 0 if roughness is None else roughness, "m", "not negative"), np.nan
    if roughness is not None:
        raise ValueError("Give roughness or f_darcy, not both: a fixed factor ignores roughness.")
    return 0.0, si("f_darcy", f_darcy, "")


def read_conduit(
    length: Value, diameter: Value, roughness: Value | None, f_darcy: Value | None, minor_k: Value
) -> Conduit:
    """Check the arguments that describe a pipe."""
    L, D = si("length", length, "m"), si("diameter", diameter, "m")
    k, f = read_wall(roughness, f_darcy)
    require(k < D / 2, "roughness must be less than the pipe's radius. A plain number is metres.")
    return Conduit(L, D, k, f, si("minor_k", minor_k, "", "not negative"))


def read_one_conduit(
    length: Value, diameter: Value, roughness: Value | None, f_darcy: Value | None, minor_k: Value
) -> Conduit:
    """Like `read_conduit`, where an array makes no sense."""
    numbers = vars(read_conduit(length, diameter, roughness, f_darcy, minor_k))
    for name, number in numbers.items():
        require(np.ndim(number) == 0, f"{name} must be one value, not an array.")
    return Conduit(*map(float, numbers.values()))


def solve_rising(function: Callable[[float], float], target: float, guess: float) -> float:
    """The x at which a function that rises from zero reaches ``target``, to about 12 figures."""
    if target == 0:
        return 0.0
    low = high = guess
    for _ in range(60):
        if function(low) > target:
            low, high = low / 10, low
        elif function(high) < target:
            low, high = high, high * 10
        else:
            return brentq(lambda x: function(x) - target, low, high, xtol=1e-13 * low)
    raise ConvergenceError("No flow or size gives that head loss. Check the units of the input.")

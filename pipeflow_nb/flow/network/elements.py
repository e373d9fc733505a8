"""The nodes and pipes of a network as checked SI numbers, and the law of loss in each pipe."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pipeflow_nb.flow.inputs import warn
from pipeflow_nb.flow.losses import Conduit
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.flow.pump_curve import PumpCurve
from pipeflow_nb.flow.regimes import LAMINAR_LIMIT, TURBULENT_LIMIT
from pipeflow_nb.units.errors import some_of

# s/m^2. A shut non-return valve is a resistance so high that what it leaks is lost in rounding.
SHUT_RESISTANCE = 1e11


class NetworkError(ValueError):
    """A network that cannot be solved as it is described."""


@dataclass(frozen=True)
class Node:
    """A reservoir if its ``head`` is known, and otherwise a junction."""

    name: str
    head: float | None = None
    demand: float = 0.0
    elevation: float | None = None
    position: tuple[float, float] | None = None


@dataclass(frozen=True)
class Link:
    """A pipe, described by its ``conduit`` or else by h = resistance Q |Q|^(exponent - 1).

    With a ``curve`` it is a pump, whose loss is negative.
    """

    name: str
    start: str
    end: str
    conduit: Conduit | None = None
    resistance: float = 0.0
    exponent: float = 2.0
    curve: PumpCurve | None = None


class Laws:
    """The head losses of all the pipes at once, for flows given as an array in the same order."""

    def __init__(self, links: Sequence[Link], nu: float) -> None:
        self.names, self.nu = [link.name for link in links], nu
        self.sized = np.array([link.conduit is not None for link in links])
        self.resistance = np.array([link.resistance for link in links])
        self.exponent = np.array([link.exponent for link in links])
        sizes = [list(vars(link.conduit).values()) for link in links if link.conduit]
        self.conduit = Conduit(*np.reshape(sizes, (-1, 5)).T)
        self.curves = {index: link.curve for index, link in enumerate(links) if link.curve}
        self.shut_off = np.array([link.curve.shut_off if link.curve else 0.0 for link in links])
        self.shut: set[int] = set()  # the pumps whose non-return valves have closed

    def __call__(self, Q: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The head loss in each pipe, with the sign of its flow, and dh/dQ."""
        per_flow = self.resistance * abs(Q) ** (self.exponent - 1)
        h, slope = per_flow * Q, self.exponent * per_flow
        if self.sized.any():
            h[self.sized], slope[self.sized] = self.conduit.loss_and_slope(Q[self.sized], self.nu)
        for index, curve in self.curves.items():
            h[index], slope[index] = np.negative(curve.head_and_slope(Q[index]))
        for index in self.shut:
            h[index] = SHUT_RESISTANCE * Q[index] - self.shut_off[index]
            slope[index] = SHUT_RESISTANCE
        return h, slope

    def conductance(self, head: float) -> np.ndarray:
        """Roughly Q/h for each pipe when it loses ``head``: a straight line to start from."""
        trial = np.ones(len(self.names))
        trial[self.sized] = area(self.conduit.diameter)
        pipes = self.shut_off == 0
        for _ in range(2):
            h, slope = (each[pipes] for each in self(trial))
            trial[pipes] *= (head / h) ** (h / (slope * trial[pipes]))
        found = trial / head
        for index, curve in self.curves.items():
            chord = curve.discharges[-1] / (curve.shut_off - curve.heads[-1])
            found[index] = 1 / SHUT_RESISTANCE if index in self.shut else chord
        return found

    def by_hand(self, Q: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The r and n of h = r Q^n at these flows: n is 2 for a sized pipe, or 1 if laminar."""
        r, n = self.resistance.copy(), self.exponent.copy()
        size = np.maximum(abs(Q[self.sized]), 1e-30)
        n[self.sized] = np.where(self._reynolds(size) <= LAMINAR_LIMIT, 1, 2)
        r[self.sized] = self.conduit.loss(size, self.nu) / size ** n[self.sized]
        return r, n

    def check(self, Q: np.ndarray) -> None:
        """Warn of the pipes whose friction factor, at these flows, is outside its range."""
        for index, curve in self.curves.items():
            if Q[index] > 0:
                curve.check(Q[index], f"pump {self.names[index]!r}")
        Re, pipes = self._reynolds(Q[self.sized]), self.conduit
        between = (Re > LAMINAR_LIMIT) & (Re < TURBULENT_LIMIT)
        beyond = (Re > 1e8) | ((Re > LAMINAR_LIMIT) & (pipes.roughness > 0.05 * pipes.diameter))
        for outside, holds in (
            (between, "Friction is only an interpolation in transition, 2000 < Re < 4000"),
            (beyond, "The Colebrook equation holds for Re up to 1e8 and k/D up to 0.05"),
        ):
            if names := [self.names[index] for index in np.flatnonzero(self.sized)[outside]]:
                warn(f"{holds}; this affects {some_of(names)}.")

    def _reynolds(self, Q: np.ndarray) -> np.ndarray:
        """Re in each sized pipe, or NaN where its friction factor is fixed."""
        return np.where(np.isnan(self.conduit.f_darcy), self.conduit.reynolds(Q, self.nu), np.nan)

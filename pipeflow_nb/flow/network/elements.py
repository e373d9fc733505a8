"""The nodes and pipes of a network as checked SI numbers, and the law of loss in each pipe."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pipeflow_nb.flow.inputs import warn
from pipeflow_nb.flow.losses import Conduit
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.flow.regimes import LAMINAR_LIMIT, TURBULENT_LIMIT
from pipeflow_nb.units.errors import some_of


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
    """A pipe, described by its ``conduit`` or else by h = resistance Q |Q|^(exponent - 1)."""

    name: str
    start: str
    end: str
    conduit: Conduit | None = None
    resistance: float = 0.0
    exponent: float = 2.0


class Laws:
    """The head losses of all the pipes at once, for flows given as an array in the same order."""

    def __init__(self, links: Sequence[Link], nu: float) -> None:
        self.names, self.nu = [link.name for link in links], nu
        self.sized = np.array([link.conduit is not None for link in links])
        self.resistance = np.array([link.resistance for link in links])
        self.exponent = np.array([link.exponent for link in links])
        sizes = [list(vars(link.conduit).values()) for link in links if link.conduit]
        self.conduit = Conduit(*np.reshape(sizes, (-1, 5)).T)

    def __call__(self, Q: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The head loss in each pipe, with the sign of its flow, and dh/dQ."""
        per_flow = self.resistance * abs(Q) ** (self.exponent - 1)
        h, slope = per_flow * Q, self.exponent * per_flow
        if self.sized.any():
            h[self.sized], slope[self.sized] = self.conduit.loss_and_slope(Q[self.sized], self.nu)
        return h, slope

    def conductance(self, head: float) -> np.ndarray:
        """Roughly Q/h for each pipe when it loses ``head``: a straight line to start from."""
        trial = np.ones(len(self.names))
        trial[self.sized] = area(self.conduit.diameter)
        for _ in range(2):
            h, slope = self(trial)
            trial = trial * (head / h) ** (h / (slope * trial))
        return trial / head

    def by_hand(self, Q: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The r and n of h = r Q^n at these flows: n is 2 for a sized pipe, or 1 if laminar."""
        r, n = self.resistance.copy(), self.exponent.copy()
        size = np.maximum(abs(Q[self.sized]), 1e-30)
        n[self.sized] = np.where(self._reynolds(size) <= LAMINAR_LIMIT, 1, 2)
        r[self.sized] = self.conduit.loss(size, self.nu) / size ** n[self.sized]
        return r, n

    def check(self, Q: np.ndarray) -> None:
        """Warn of the pipes whose friction factor, at these flows, is outside its range."""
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

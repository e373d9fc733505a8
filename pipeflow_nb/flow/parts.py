"""The parts of a pipeline. Each checks its arguments when it is made, and keeps SI numbers."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from pipeflow_nb.flow.inputs import Value, quantity, si, single
from pipeflow_nb.flow.losses import Conduit, read_one_conduit
from pipeflow_nb.flow.pump_curve import Points, PumpCurve, read_curve
from pipeflow_nb.units import Quantity


@dataclass(frozen=True, init=False)
class Pipe:
    """A straight run, with a ``roughness`` (smooth if left out) or a fixed ``f_darcy``.

    It is level unless ``end_elevation`` is given. Join several to go over a hill.
    """

    conduit: Conduit
    end_elevation: float | None

    def __init__(
        self,
        *,
        length: Value,
        diameter: Value,
        roughness: Value | None = None,
        f_darcy: Value | None = None,
        end_elevation: Value | None = None,
    ) -> None:
        end = None if end_elevation is None else single("end_elevation", end_elevation, "m", "any")
        conduit = read_one_conduit(length, diameter, roughness, f_darcy, 0)
        vars(self).update(conduit=conduit, end_elevation=end)


@dataclass(frozen=True, init=False)
class Parallel:
    """Pipes side by side between two junctions. The lines are traced along the first."""

    pipes: tuple[Pipe, ...]
    conduit: Conduit
    end_elevation: float | None

    def __init__(self, *pipes: Pipe) -> None:
        if len(pipes) < 2 or not all(isinstance(pipe, Pipe) for pipe in pipes):
            raise ValueError("Parallel takes two or more pipes: Parallel(Pipe(...), Pipe(...)).")
        ends = {pipe.end_elevation for pipe in pipes} - {None}
        if len(ends) > 1:
            raise ValueError("Parallel pipes meet again, so they need the same end_elevation.")
        conduit = Conduit(*np.array([list(vars(pipe.conduit).values()) for pipe in pipes]).T)
        vars(self).update(pipes=pipes, conduit=conduit, end_elevation=next(iter(ends), None))


@dataclass(frozen=True, init=False)
class Fitting:
    """A loss of ``k`` velocity heads of the single pipe before it, or else the one after it."""

    k: float
    name: str

    def __init__(self, k: Value, name: str = "fitting") -> None:
        vars(self).update(k=single("k", k, "", "not negative"), name=name)


@dataclass(frozen=True, init=False)
class Pump:
    """A pump that adds the same ``head`` at any discharge, or that follows a ``curve``.

    The curve lists (discharge, head) points. One point stands for the parabola with 4/3 of its
    head at shut-off. Three that start at shut-off are joined by H = H0 - B Q^C, and any others by
    straight lines.

    >>> Pump(curve=[("20 L/s", "30 m")]).head_at("10 L/s").round(1)
    <Quantity(37.5, 'meter')>
    """

    head: float  # at shut-off, if there is a curve
    curve: PumpCurve | None

    def __init__(self, *, head: Value | None = None, curve: Points | None = None) -> None:
        if curve is not None and head is None:
            read = read_curve(curve)
            vars(self).update(head=read.shut_off, curve=read)
        elif curve is None and head is not None:
            vars(self).update(head=single("head", head, "m", "not negative"), curve=None)
        else:
            raise ValueError("Give a Pump either a head or a curve.")

    def head_at(self, discharge: Value) -> Quantity:
        """The head added at a discharge. Past the ends of the curve it warns."""
        Q = si("discharge", discharge, "m**3/s", "not negative")
        if self.curve and np.size(Q):
            for end in {np.min(Q), np.max(Q)}:
                self.curve.check(end, "the pump")
        return quantity(np.vectorize(self.gain, otypes=[float])(Q), "m")

    def gain(self, Q: float) -> float:
        """The same in plain SI numbers, unchecked."""
        return self.curve.head_and_slope(Q)[0] if self.curve else self.head


Part = Pipe | Parallel | Fitting | Pump

"""The parts of a pipeline. Each checks its arguments when it is made, and keeps SI numbers."""

from dataclasses import dataclass

import numpy as np

from pipeflow_nb.flow.inputs import Value, single
from pipeflow_nb.flow.losses import Conduit, read_one_conduit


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
    """A pump that adds the same ``head`` at any discharge."""

    head: float

    def __init__(self, *, head: Value) -> None:
        vars(self).update(head=single("head", head, "m", "not negative"))


Part = Pipe | Parallel | Fitting | Pump

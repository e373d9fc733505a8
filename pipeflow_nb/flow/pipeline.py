"""The energy equation along a pipeline that leaves a reservoir."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from pipeflow_nb.flow.display import Readings
from pipeflow_nb.flow.inputs import GRAVITY, Value, quantity, require, single, warn
from pipeflow_nb.flow.lines import PipelineSolution, check_suction
from pipeflow_nb.flow.losses import solve_rising
from pipeflow_nb.flow.minor import K_CONTRACTION, K_ENTRANCE, K_EXIT
from pipeflow_nb.flow.parts import Fitting, Parallel, Part, Pipe, Pump
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.flow.properties import nu_or_water
from pipeflow_nb.flow.regimes import LAMINAR_LIMIT
from pipeflow_nb.units import Quantity


def solve_pipeline(
    parts: Sequence[Part],
    *,
    upstream_level: Value,
    downstream_level: Value | None = None,
    discharge: Value | None = None,
    inlet_elevation: Value = 0,
    minor_losses: bool = True,
    entrance_k: Value = K_ENTRANCE,
    contraction_k: Value = K_CONTRACTION,
    kinematic_viscosity: Value | None = None,
) -> PipelineSolution:
    """Find the discharge, and the energy and gradient lines, of ``parts`` joined end to end.

    The line ends in a reservoir at ``downstream_level``, or in a free jet if that is left out.
    Give the ``discharge`` instead to find the level that it can reach. All levels share one datum.

    The entrance, the exit and each sudden change of bore between single pipes are added for you;
    the junctions of parallel pipes lose nothing. ``minor_losses=False`` leaves out all of these,
    the fittings and the velocity head, so that the two lines coincide. The fluid is water at
    20 degC unless ``kinematic_viscosity`` is given. Suction beyond 7.6 m of head warns. So does a
    pump that runs off the end of its curve; one that cannot reach the far level raises ValueError.

    A main 2340 m long drains a reservoir 72 m above its open end:

    >>> main = Pipe(length=2340, diameter="300 mm", f_darcy=0.02)
    >>> solve_pipeline([main], upstream_level=72).discharge.round(3)
    <Quantity(0.212, 'meter ** 3 / second')>
    """
    if downstream_level is not None and discharge is not None:
        raise ValueError("Give downstream_level or discharge, not both: each fixes the other.")
    level = single("upstream_level", upstream_level, "m", "any")
    line = _Line(
        tuple(parts) if isinstance(parts, Sequence) else (parts,),
        single("inlet_elevation", inlet_elevation, "m", "any"),
        single("entrance_k", entrance_k, "", "not negative"),
        single("contraction_k", contraction_k, "", "not negative"),
        minor_losses,
        single("kinematic_viscosity", nu_or_water(kinematic_viscosity), "m**2/s"),
    )
    require(line.inlet <= level, "upstream_level is below inlet_elevation, so the pipe draws air.")
    if discharge is not None:
        return line.solution(single("discharge", discharge, "m**3/s", "not negative"), level, False)

    end = outlet = line.outlet()
    if downstream_level is not None:
        end = single("downstream_level", downstream_level, "m", "any")
        require(
            outlet <= end,
            f"The outlet, at {outlet:g} m, is above downstream_level. Lower the last pipe's "
            "end_elevation, or leave out downstream_level for a free jet.",
        )
    shut_off = sum(pump.head for pump in line.pumps)
    head = level - end + shut_off
    require(
        head >= 0 or not line.pumps,
        f"The pump cannot meet the system: it gives {shut_off:g} m at the most, with no flow, and "
        f"the lift is {end - level:g} m. So upstream_level is {-head:g} m too low to drive any "
        "flow. Choose a pump of higher head, or add one in series.",
    )
    require(
        head >= 0,
        f"upstream_level is {-head:g} m too low to drive any flow. Add a Pump, or list the "
        "parts from the higher end.",
    )
    Q = solve_rising(line.head_used, head, float(np.min(area(line.runs[0].conduit.diameter))))
    return line.solution(Q, level, free_jet=downstream_level is None)


class _Step(NamedTuple):
    name: str
    loss: float
    velocity_head: float  # just after the step
    run: Pipe | Parallel | None = None  # the pipe, if this step is its friction
    fitted: bool = False  # a Fitting or Pump
    pump: bool = False


@dataclass(frozen=True)
class _Line:
    parts: tuple[Part, ...]
    inlet: float
    entrance_k: float
    contraction_k: float
    minor: bool
    nu: float

    def __post_init__(self) -> None:
        known = all(isinstance(part, Part) for part in self.parts)
        require(known, "parts must be a list of Pipe, Parallel, Fitting and Pump.")
        require(bool(self.runs), "parts must hold at least one Pipe.")
        self.outlet()

    @property
    def runs(self) -> list[Pipe | Parallel]:
        return [part for part in self.parts if isinstance(part, Pipe | Parallel)]

    @property
    def pumps(self) -> list[Pump]:
        return [part for part in self.parts if isinstance(part, Pump)]

    def outlet(self) -> float:
        """The elevation of the far end, once each pipe is known to be long enough to climb."""
        z = self.inlet
        for number, run in enumerate(self.runs, 1):
            end = z if run.end_elevation is None else run.end_elevation
            require(
                abs(end - z) <= run.conduit.length * (1 + 1e-9),
                f"Pipe {number} has too little length to go from {z:g} m to its end_elevation.",
            )
            z = end
        return z

    def flows(self, Q: float) -> list[np.ndarray]:
        """The discharge in each branch of each run."""
        found = []
        for index, run in enumerate(self.runs):
            if isinstance(run, Pipe):
                found.append(np.array([Q]))
                continue
            k = self.entrance_k * (index == 0) + K_EXIT * (index == len(self.runs) - 1)
            found.append(replace(run.conduit, minor_k=k * self.minor).share(Q, self.nu))
        return found

    def steps(self, Q: float) -> Iterator[_Step]:
        """Each change of total head in turn, along the first branch of any parallel pipes."""
        runs, flows = self.runs, self.flows(Q)
        speeds = [(q / area(run.conduit.diameter))[0] for run, q in zip(runs, flows, strict=True)]
        heads = [self.minor * speed**2 / (2 * GRAVITY) for speed in speeds]
        if self.minor:
            yield _Step("entrance", self.entrance_k * heads[0], heads[0])
        passed = 0
        for part in self.parts:
            last = max(passed - 1, 0)
            if isinstance(part, Pump):
                yield _Step("pump", -part.gain(Q), heads[last], fitted=True, pump=True)
            elif isinstance(part, Fitting):
                if self.minor:
                    loss = part.k * heads[self._host(part, passed)]
                    yield _Step(part.name, loss, heads[last], fitted=True)
            else:
                if self.minor and isinstance(part, Pipe) and isinstance(runs[last], Pipe):
                    before, after = runs[last].conduit.diameter, part.conduit.diameter
                    if after < before * (1 - 1e-9):
                        yield _Step(
                            "contraction", self.contraction_k * heads[passed], heads[passed]
                        )
                    elif after > before * (1 + 1e-9):
                        loss = (speeds[last] - speeds[passed]) ** 2 / (2 * GRAVITY)
                        yield _Step("enlargement", loss, heads[passed])
                elif self.minor and passed:
                    yield _Step("junction", 0.0, heads[passed])
                friction = part.conduit.loss(flows[passed], self.nu)[0]
                yield _Step(f"pipe {passed + 1}", friction, heads[passed], part)
                passed += 1
        if self.minor:
            yield _Step("exit", K_EXIT * heads[-1], 0.0)

    def _host(self, fitting: Fitting, passed: int) -> int:
        for index in (passed - 1, passed):
            if 0 <= index < len(self.runs) and isinstance(self.runs[index], Pipe):
                return index
        raise ValueError(f"{fitting.name!r} needs a single Pipe beside it to give its velocity.")

    def total_loss(self, Q: float) -> float:
        return sum(step.loss for step in self.steps(Q) if not step.pump)

    def head_used(self, Q: float) -> float:
        """The losses, and what the pumps have fallen from shut-off. It rises from zero with Q."""
        return self.total_loss(Q) + sum(pump.head - pump.gain(Q) for pump in self.pumps)

    def solution(self, Q: float, level: float, free_jet: bool) -> PipelineSolution:
        steps = list(self.steps(Q))
        if free_jet and self.minor:
            steps.pop()  # the jet carries its velocity head away with it
        x, z, energy, gradient = [0.0], [self.inlet], [level], [level]
        for step in steps:
            end = step.run.end_elevation if step.run else None
            x.append(x[-1] + (np.ravel(step.run.conduit.length)[0] if step.run else 0))
            z.append(z[-1] if end is None else end)
            energy.append(energy[-1] - step.loss)
            gradient.append(energy[-1] - step.velocity_head)
        stations = tuple(_numbered(["reservoir", *(step.name for step in steps)]))
        flows = {
            f"pipe {number}{letter if len(branches) > 1 else ''}": flow
            for number, branches in enumerate(self.flows(Q), 1)
            for letter, flow in zip(_letters(len(branches)), branches, strict=True)
        }
        losses = {name: step.loss for name, step in zip(stations[1:], steps, strict=True)}
        self._check_range(Q, steps)
        check_suction(np.subtract(gradient, z), [f"{at:g} m along the line" for at in x])
        return PipelineSolution(
            discharge=quantity(Q, "m**3/s"),
            flows=Readings("Flows", flows, "m**3/s"),
            losses=Readings("Losses", losses, "m"),
            stations=stations,
            fittings=tuple(name for name, step in zip(losses, steps, strict=True) if step.fitted),
            diameters=tuple(_metres(np.ravel(run.conduit.diameter)) for run in self.runs),
            distance=_metres(x),
            elevation=_metres(z),
            energy_line=_metres(energy),
            gradient_line=_metres(gradient),
            free_jet=free_jet,
        )

    def _check_range(self, Q: float, steps: list[_Step]) -> None:
        for number, pump in enumerate(self.pumps, 1):
            if pump.curve:
                pump.curve.check(Q, f"pump {number}" if len(self.pumps) > 1 else "the pump")
        fastest = 0.0
        for run, flows in zip(self.runs, self.flows(Q), strict=True):
            run.conduit.check(flows, self.nu)
            fastest = max(fastest, run.conduit.reynolds(flows, self.nu).max())
        minor = sum(step.loss for step in steps if not step.run and not step.pump)
        if fastest < LAMINAR_LIMIT and minor > 0.05 * self.total_loss(Q):
            warn(
                "The loss coefficients hold for turbulent flow, Re > 4000, and are too low in "
                f"laminar flow; here Re is at most {fastest:,.0f} and they are not negligible."
            )


def _numbered(names: list[str]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})"


def _letters(count: int) -> list[str]:
    return [ascii_lowercase[index % 26] * (1 + index // 26) for index in range(count)]


def _metres(numbers: Sequence[float] | np.ndarray) -> Quantity:
    array = np.array(numbers, dtype=float)
    array.flags.writeable = False
    return quantity(array, "m")

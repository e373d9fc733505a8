"""A solved pipeline: its losses, and its total energy and hydraulic gradient lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from pipeflow_nb.flow.display import Readings, ResultTable, Tabulated
from pipeflow_nb.flow.inputs import warn
from pipeflow_nb.units import Quantity
from pipeflow_nb.units.columns import column, significant

if TYPE_CHECKING:
    from pipeflow_nb.plots import Picture

AIR_RELEASE_HEAD = -7.6  # m, gauge: the usual design limit for a water siphon
BOILING_HEAD = -10.1  # m, gauge: the vapour pressure of water at 20 degC, at sea level


@dataclass(frozen=True, repr=False, eq=False)
class PipelineSolution(Tabulated):
    """The discharge of a pipeline, and its heads at each station.

    The stations are the upstream reservoir and the point just after each loss or pump, which
    ``stations`` names. Both lines are straight between stations. The arrays are read-only.
    """

    air_release_head: ClassVar[float] = AIR_RELEASE_HEAD

    discharge: Quantity
    flows: Readings  # "pipe 1", and "pipe 2a", "pipe 2b" in parallel
    losses: Readings  # a pump's is negative
    stations: tuple[str, ...]
    fittings: tuple[str, ...]  # the stations that follow a Fitting or a Pump
    diameters: tuple[Quantity, ...]  # for each run, the bores of its one or more pipes
    distance: Quantity  # along the pipe
    elevation: Quantity
    energy_line: Quantity
    gradient_line: Quantity
    free_jet: bool

    @property
    def pressure_head(self) -> Quantity:
        """The gauge pressure head: the height of the gradient line above the pipe."""
        return self.gradient_line - self.elevation

    def draw(self) -> "Picture":
        """The pipeline in elevation, under its two lines."""
        from pipeflow_nb.plots.pipeline_lines import draw_pipeline

        return draw_pipeline(self)

    def tables(self) -> list[ResultTable]:
        heads = (self.energy_line, self.gradient_line, self.pressure_head)
        rows = zip(
            self.stations,
            [f"{x:g}" for x in self.distance.m_as("m")],
            ["", *column(list(self.losses.si().values()))],
            *(column(head.m_as("m")) for head in heads),
            strict=True,
        )
        headings = ("just after", "distance", "head lost", "energy", "gradient", "pressure head")
        caption = (
            f"Discharge {significant(self.discharge.m_as('L/s'))} L/s; distances and heads in m"
        )
        shared = [
            f"{name} carries {significant(1000 * flow)} L/s"
            for name, flow in self.flows.si().items()
            if name[-1].isalpha()
        ]
        return [ResultTable(caption, headings, list(rows), "; ".join(shared))]


def check_suction(pressure_heads: Sequence[float] | np.ndarray, places: Sequence[str]) -> None:
    """Warn of the place where the pressure is lowest, if water would not fill the pipe there."""
    least, place = min(zip(pressure_heads, places, strict=True), default=(0.0, ""))
    if least < AIR_RELEASE_HEAD:
        fate = "boil" if least < BOILING_HEAD else "give up its air"
        warn(
            f"A water line runs full for pressure heads above {AIR_RELEASE_HEAD} m; here it is "
            f"{least:.1f} m at {place}, where the water would {fate} and break the flow."
        )

"""A solved pipeline: its losses, and its total energy and hydraulic gradient lines."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pipeflow_nb.flow.display import Readings, Table, Tabulated, column, figures
from pipeflow_nb.units import Quantity

if TYPE_CHECKING:
    from pipeflow_nb.figures import Picture


@dataclass(frozen=True, repr=False, eq=False)
class PipelineSolution(Tabulated):
    """The discharge of a pipeline, and its heads at each station.

    The stations are the upstream reservoir and the point just after each loss or pump, which
    ``stations`` names. Both lines are straight between stations. The arrays are read-only.
    """

    discharge: Quantity
    flows: Readings  # "pipe 1", and "pipe 2a", "pipe 2b" in parallel
    losses: Readings  # a pump's is negative
    stations: tuple[str, ...]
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
        from pipeflow_nb.figures.pipelines import draw_pipeline  # Matplotlib is slow to import

        return draw_pipeline(self)

    def tables(self) -> list[Table]:
        heads = (self.energy_line, self.gradient_line, self.pressure_head)
        rows = zip(
            self.stations,
            [f"{x:g}" for x in self.distance.m_as("m")],
            ["", *column(list(self.losses.si().values()))],
            *(column(head.m_as("m")) for head in heads),
            strict=True,
        )
        headings = ("just after", "distance", "head lost", "energy", "gradient", "pressure head")
        caption = f"Discharge {figures(self.discharge.m_as('L/s'))} L/s; distances and heads in m"
        shared = [
            f"{name} carries {figures(1000 * flow)} L/s"
            for name, flow in self.flows.si().items()
            if name[-1].isalpha()
        ]
        return [Table(caption, headings, list(rows), "; ".join(shared))]

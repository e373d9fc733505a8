"""A solved network. It is a snapshot: changing the network afterwards does not change it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pipeflow_nb.flow.display import Readings, ResultTable, Tabulated
from pipeflow_nb.flow.lines import check_suction
from pipeflow_nb.flow.network.elements import Laws, Link, Node
from pipeflow_nb.flow.network.graph import Graph
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.units.columns import column

if TYPE_CHECKING:
    from pipeflow_nb.plots import Picture

_LONGEST_TABLE = 40


@dataclass(frozen=True, repr=False, eq=False)
class NetworkSolution(Tabulated):
    """Quantities by the name of the pipe or node.

    A flow, velocity or head loss is positive from the pipe's start to its end. A pump's head
    loss is negative. Heads are piezometric;
    with no reservoir they are measured from the head at the first junction.
    """

    flows: Readings
    head_losses: Readings
    velocities: Readings  # of the pipes that have a diameter
    heads: Readings
    pressure_heads: Readings  # of the junctions that have an elevation, if there is a reservoir
    supplies: Readings  # what each reservoir gives; negative if it is filling
    iterations: int
    nodes: tuple[Node, ...]
    pipes: tuple[Link, ...]

    def draw(self) -> "Picture":
        """A plan of the network, with its flows and heads."""
        from pipeflow_nb.plots.network_plan import draw_network

        return draw_network(self.nodes, self.pipes, self.flows.si(), self.heads.si())

    def tables(self) -> list[ResultTable]:
        drawn = {node.name: node.demand for node in self.nodes}
        drawn |= {name: -supply for name, supply in self.supplies.si().items()}
        datum = "" if self.supplies else f"Heads are measured from that at {self.nodes[0].name}."
        pipe_columns = {
            "from → to": {pipe.name: f"{pipe.start} → {pipe.end}" for pipe in self.pipes},
            "Q (L/s)": _texts(self.flows.si(), 1000),
            "V (m/s)": _texts(self.velocities.si()),
            "head loss (m)": _texts(self.head_losses.si()),
        }
        node_columns = {
            "head (m)": _texts(self.heads.si()),
            "pressure head (m)": _texts(self.pressure_heads.si()),
            "drawn off (L/s)": _texts(drawn, 1000),
        }
        pumps = " ".join(
            f"Pump {link.name} adds {-self.head_losses.si()[link.name]:.4g} m."
            if self.flows.si()[link.name]
            else f"Pump {link.name} delivers nothing."
            for link in self.pipes
            if link.curve
        )
        return [
            _table("pipe", list(self.flows), pipe_columns, pumps),
            _table("node", list(self.heads), node_columns, datum),
        ]


def snapshot(
    graph: Graph, laws: Laws, Q: np.ndarray, iterations: int, h: np.ndarray | None = None
) -> NetworkSolution:
    """Everything that follows from the flows ``Q``, and from ``h`` if the losses are known."""
    h = laws(Q)[0] if h is None else h
    heads, outflows = graph.heads(h), graph.outflows(Q)
    speeds = {
        link.name: flow / area(link.conduit.diameter)
        for link, flow in zip(graph.links, Q, strict=True)
        if link.conduit
    }
    pressures = {
        name: heads[name] - node.elevation
        for name, node in graph.nodes.items()
        if node.elevation is not None and graph.levels
    }
    check_suction(list(pressures.values()), [f"junction {name!r}" for name in pressures])
    return NetworkSolution(
        flows=Readings("Flows", dict(zip(laws.names, Q, strict=True)), "m**3/s"),
        head_losses=Readings("Head losses", dict(zip(laws.names, h, strict=True)), "m"),
        velocities=Readings("Velocities", speeds, "m/s"),
        heads=Readings("Heads", heads, "m"),
        pressure_heads=Readings("Pressure heads", pressures, "m"),
        supplies=Readings("Supplies", {name: outflows[name] for name in graph.levels}, "m**3/s"),
        iterations=iterations,
        nodes=tuple(graph.nodes.values()),
        pipes=graph.links,
    )


def _texts(numbers: dict[str, float], scale: float = 1) -> dict[str, str]:
    return dict(zip(numbers, column([scale * x for x in numbers.values()]), strict=True))


def _table(
    kind: str, names: list[str], columns: dict[str, dict[str, str]], note: str
) -> ResultTable:
    filled = {heading: texts for heading, texts in columns.items() if texts}
    shown = names[:_LONGEST_TABLE]
    rows = [[name, *(texts.get(name, "") for texts in filled.values())] for name in shown]
    more = f" (the first {len(shown)} of {len(names)})" if shown != names else ""
    return ResultTable(f"{kind.capitalize()}s{more}", [kind, *filled], rows, note)

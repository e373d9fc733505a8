"""Describe a network, piece by piece, and ask for its solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from pipeflow_nb.flow.inputs import Value, require, si, single
from pipeflow_nb.flow.losses import read_one_conduit
from pipeflow_nb.flow.network.elements import Laws, Link, NetworkError, Node
from pipeflow_nb.flow.network.graph import Graph, Loop
from pipeflow_nb.flow.network.hardy_cross import HardyCross, hardy_cross
from pipeflow_nb.flow.network.pumping import settle
from pipeflow_nb.flow.network.solution import NetworkSolution, snapshot
from pipeflow_nb.flow.properties import nu_or_water
from pipeflow_nb.flow.pump_curve import Points, read_curve
from pipeflow_nb.units.errors import some_of

if TYPE_CHECKING:
    from pipeflow_nb.plots import Picture


class Network:
    """Reservoirs and junctions joined by pipes, carrying water at 20 degC unless told otherwise.

    Plain numbers are SI. A flow is positive from its pipe's start to its end, so a wrong guess at
    the direction only changes a sign. Velocity heads and losses at junctions are neglected.

    Two mains side by side feed a town. The wider takes most of the flow:

    >>> net = Network()
    >>> net.add_reservoir("R", head=50)
    >>> net.add_junction("town", demand="60 L/s")
    >>> net.add_pipe("old", "R", "town", length=900, diameter="150 mm", f_darcy=0.02)
    >>> net.add_pipe("new", "R", "town", length=900, diameter="200 mm", f_darcy=0.02)
    >>> solution = net.solve()
    >>> solution.flows["new"].to("L/s").round(1)
    <Quantity(40.3, 'liter / second')>
    >>> solution.heads["town"].round(1)
    <Quantity(42.4, 'meter')>
    """

    def __init__(self, *, kinematic_viscosity: Value | None = None) -> None:
        self._nu = single("kinematic_viscosity", nu_or_water(kinematic_viscosity), "m**2/s")
        self._nodes: dict[str, Node] = {}
        self._links: dict[str, Link] = {}

    def __repr__(self) -> str:
        pumps = sum(link.curve is not None for link in self._links.values())
        held = f"{len(self._nodes)} nodes and {len(self._links) - pumps} pipes"
        return f"<Network of {held}{f', with {pumps} pumps' if pumps else ''}>"

    def add_reservoir(self, name: str, head: Value, *, position: Value | None = None) -> None:
        """Add a node whose ``head`` stays fixed. ``position``, (x, y), is only for drawing."""
        with _adding("reservoir", name, self._nodes):
            level = single("head", head, "m", "any")
            self._nodes[name] = Node(name, head=level, position=_point(position))

    def add_junction(
        self,
        name: str,
        demand: Value = 0,
        *,
        elevation: Value | None = None,
        position: Value | None = None,
    ) -> None:
        """Add a node where ``demand`` is drawn off. An inflow is a negative demand."""
        with _adding("junction", name, self._nodes):
            drawn = single("demand", demand, "m**3/s", "any")
            height = None if elevation is None else single("elevation", elevation, "m", "any")
            self._nodes[name] = Node(name, None, drawn, height, _point(position))

    def add_pipe(
        self,
        name: str,
        start: str,
        end: str,
        length: Value | None = None,
        diameter: Value | None = None,
        roughness: Value | None = None,
        *,
        f_darcy: Value | None = None,
        minor_k: Value | None = None,
        resistance: Value | None = None,
        exponent: Value | None = None,
    ) -> None:
        """Join two nodes that have been added already.

        Give the ``length`` and ``diameter``, with a ``roughness`` (friction then follows
        `darcy_factor` in any regime; smooth if left out) or a fixed ``f_darcy``, and any
        ``minor_k``. Or give only the ``resistance`` r of h = r Q^n, for h in m and Q in m^3/s;
        the ``exponent`` n is 2 unless it is given.
        """
        with _adding("pipe", name, self._links):
            self._check_ends(start, end)
            if resistance is None:
                if length is None or diameter is None:
                    raise NetworkError("give its length and diameter, or its resistance.")
                require(exponent is None, "exponent goes with resistance, not with a size.")
                k = 0 if minor_k is None else minor_k
                conduit = read_one_conduit(length, diameter, roughness, f_darcy, k)
                self._links[name] = Link(name, start, end, conduit)
                return
            sizes = length, diameter, roughness, f_darcy, minor_k
            alone = all(size is None for size in sizes)
            require(alone, "resistance stands for its size and friction, so give one or the other.")
            n = 2.0 if exponent is None else single("exponent", exponent, "")
            require(1 <= n <= 3, f"exponent must be from 1 (laminar) to 3, but it is {n:g}.")
            r = single("resistance", resistance, f"s**{n:g}/m**{3 * n - 1:g}")
            self._links[name] = Link(name, start, end, None, r, n)

    def add_pump(self, name: str, start: str, end: str, curve: Points) -> None:
        """Add a pump that draws from ``start`` and delivers to ``end``, with a non-return valve.

        ``curve`` lists (discharge, head) points, as for `Pump`. A pump that cannot meet the head
        across it delivers nothing, and `solve` warns of it.
        """
        with _adding("pump", name, self._links):
            self._check_ends(start, end)
            self._links[name] = Link(name, start, end, curve=read_curve(curve))

    def solve(self, *, max_iterations: int = 100) -> NetworkSolution:
        """Find every flow and head, by Newton's method.

        Raises NetworkError if the network is disconnected, or has no reservoir and demands that
        do not sum to zero; and ConvergenceError if the loops cannot be closed.
        """
        graph = self._graph()
        laws = Laws(graph.links, self._nu)
        Q, h, iterations = settle(graph, laws, _count("max_iterations", max_iterations))
        laws.check(Q)
        return snapshot(graph, laws, Q, iterations, h)

    def hardy_cross(
        self,
        start: Mapping[str, Value] | None = None,
        *,
        loops: Sequence[Sequence[str]] | None = None,
        trials: int | None = None,
        sequential: bool | None = None,
        tolerance: float = 1e-4,
        max_trials: int = 200,
    ) -> HardyCross:
        """Solve as one would by hand, and keep the tables.

        ``start`` (a flow for each pipe) and ``loops`` (each a list of nodes in order) are found
        for you if left out. It does exactly ``trials`` trials if that is given. Otherwise it goes
        on until no correction exceeds ``tolerance`` times the largest flow, or raises.

        Loops are corrected together at the end of a trial, or one by one if ``sequential``, which
        is the default only when some pipe is in more than two loops.
        """
        graph = self._graph()
        if pumps := [link.name for link in graph.links if link.curve]:
            raise NetworkError(f"The table has no row for a pump ({some_of(pumps)}). Use solve().")
        return hardy_cross(
            graph,
            Laws(graph.links, self._nu),
            graph.loops() if loops is None else graph.given_loops(loops),
            start,
            sequential,
            single("tolerance", tolerance, ""),
            limit=_count("max_trials", max_trials) if trials is None else _count("trials", trials),
            must_converge=trials is None,
        )

    def loops(self) -> list[Loop]:
        """Independent loops, with a path for each reservoir after the first.

        They run clockwise where the nodes have positions.
        """
        return self._graph().loops()

    def draw(self) -> Picture:
        """A plan of the network as described. ``solve().draw()`` adds the flows."""
        from pipeflow_nb.plots.network_plan import draw_network

        if not self._nodes:
            raise NetworkError("The network is empty, so there is nothing to draw.")
        return draw_network(list(self._nodes.values()), list(self._links.values()))

    def _check_ends(self, start: str, end: str) -> None:
        for node in (start, end):
            if node not in self._nodes:
                raise NetworkError(
                    f"there is no node {node!r}; add it first. So far there are: "
                    f"{some_of(list(self._nodes))}."
                )
        require(start != end, f"start and end are both {start!r}.")

    def _graph(self) -> Graph:
        return Graph(self._nodes, list(self._links.values()))


@contextmanager
def _adding(kind: str, name: str, taken: Mapping[str, object]) -> Iterator[None]:
    """Check the name, and put it in front of any complaint about the other arguments."""
    if not isinstance(name, str) or not name:
        raise NetworkError(f'The name of a {kind} must be text, such as "A", not {name!r}.')
    if name in taken:
        raise NetworkError(
            f"The name {name!r} is taken. If you are running a cell again, start from Network()."
        )
    try:
        yield
    except ValueError as error:
        raise type(error)(f"{kind.capitalize()} {name!r}: {error}") from None


def _point(position: Value | None) -> tuple[float, float] | None:
    if position is None:
        return None
    point = si("position", position, "m", "any")
    require(np.shape(point) == (2,), "position must be a pair, (x, y).")
    return float(point[0]), float(point[1])


def _count(name: str, count: int) -> int:
    require(isinstance(count, int | np.integer) and count > 0, f"{name} must be 1 or more.")
    return int(count)

"""How a network is joined up: a spanning tree, and the loops that the other pipes close."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from pipeflow_nb.flow.network.elements import Link, NetworkError, Node
from pipeflow_nb.units.columns import significant
from pipeflow_nb.units.errors import some_of

Move = tuple[int, int]  # the index of a pipe, and +1 to go along it or -1 to go against it


@dataclass(frozen=True, repr=False)
class Loop:
    """A closed walk, or a path between two reservoirs whose levels differ by ``fall`` metres."""

    nodes: tuple[str, ...]
    moves: tuple[Move, ...]
    fall: float

    def __repr__(self) -> str:
        return " → ".join(self.nodes)


class Graph:
    """A network that is known to be connected and balanced.

    The tree grows from all the reservoirs at once, so each remaining pipe (a chord) closes a loop
    or joins one reservoir to another. With no reservoir it grows from the first junction.
    """

    def __init__(self, nodes: Mapping[str, Node], links: Sequence[Link]) -> None:
        if not links:
            raise NetworkError("The network has no pipes. Add some with add_pipe.")
        self.nodes, self.links = dict(nodes), tuple(links)
        self.levels = {name: node.head for name, node in nodes.items() if node.head is not None}
        self.roots = list(self.levels) or list(nodes)[:1]
        self._ways: dict[str, list[tuple[str, Move]]] = {name: [] for name in nodes}
        for index, link in enumerate(links):
            self._ways[link.start].append((link.end, (index, 1)))
            self._ways[link.end].append((link.start, (index, -1)))
        self._check()
        self.tree = self._grow(self.roots)
        order = {name: rank for rank, name in enumerate([*self.roots, *self.tree])}
        chords = set(range(len(links))) - {move[0] for _, move in self.tree.values()}
        self.chords = sorted(
            chords, key=lambda i: (*sorted([order[links[i].start], order[links[i].end]])[::-1], i)
        )

    def _grow(self, roots: Sequence[str]) -> dict[str, tuple[str, Move]]:
        """For each node reached from ``roots``, nearest first, the node and move that reach it."""
        tree, seen, queue = {}, set(roots), deque(roots)
        while queue:
            here = queue.popleft()
            for there, move in self._ways[here]:
                if there not in seen:
                    seen.add(there)
                    tree[there] = here, move
                    queue.append(there)
        return tree

    def _check(self) -> None:
        first = next((name for name in [*self.roots, *self.nodes] if self._ways[name]), "")
        reached = {first, *self._grow([first])}
        if cut_off := [name for name in self.nodes if name not in reached]:
            raise NetworkError(
                f"The network is disconnected: no pipes lead from {first!r} to {some_of(cut_off)}. "
                "Add the missing pipe, or solve each piece as its own network."
            )
        demands = np.array([node.demand for node in self.nodes.values()])
        if not self.levels and abs(demands.sum()) > 1e-9 * abs(demands).sum():
            supply, draw = abs(demands[demands < 0].sum()), demands[demands > 0].sum()
            raise NetworkError(
                f"The network is unbalanced: {significant(supply)} m³/s enters and "
                f"{significant(draw)} "
                f"m³/s leaves, a difference of {abs(draw - supply):.3g}. Make the demands sum to "
                "zero (an inflow is a negative demand), or add a reservoir."
            )

    def complete(self, flows: np.ndarray) -> np.ndarray:
        """Keep the chords' flows, and find those in the tree from continuity."""
        Q = np.array(flows, dtype=float)
        drawn = {name: node.demand for name, node in self.nodes.items()}
        for index in self.chords:
            drawn[self.links[index].start] += Q[index]
            drawn[self.links[index].end] -= Q[index]
        for name, (parent, (index, sign)) in reversed(self.tree.items()):
            Q[index] = sign * drawn[name] + 0.0
            drawn[parent] += drawn[name]
        return Q

    def outflows(self, Q: np.ndarray) -> dict[str, float]:
        """What each node sends into its pipes, less what it receives from them."""
        return {
            name: float(sum(sign * Q[index] for _, (index, sign) in ways))
            for name, ways in self._ways.items()
        }

    def heads(self, losses: np.ndarray) -> dict[str, float]:
        """The head at each node, by walking out along the tree."""
        heads = {name: self.levels.get(name, 0.0) for name in self.nodes}
        for name, (parent, (index, sign)) in self.tree.items():
            heads[name] = heads[parent] - sign * losses[index]
        return heads

    def loops(self) -> list[Loop]:
        """One loop for each chord: the shortest through the tree and the chords before it.

        Each has a pipe that no earlier one has, so they are independent; and being short they are
        usually the loops that one would pick by eye.
        """
        shut, found = set(self.chords), []
        walked: set[Move] = set()
        for index in self.chords:
            moves = [(index, 1), *self._route(self.links[index].end, self.links[index].start, shut)]
            shut.remove(index)
            found.append(self._tidy(moves, walked))
            walked.update(found[-1].moves)
        return found

    def _route(self, start: str, goal: str, shut: set[int]) -> list[Move]:
        """The fewest moves from start to goal, where going between reservoirs needs no pipe."""
        came: dict[str, tuple[str, list[Move]]] = {start: (start, [])}
        queue = deque([start])
        while goal not in came:
            here = queue.popleft()
            onward = [(there, [move]) for there, move in self._ways[here] if move[0] not in shut]
            onward += [(other, []) for other in self.levels if here in self.levels]
            for there, moves in onward:
                if there not in came:
                    came[there] = here, moves
                    queue.append(there)
        route: list[Move] = []
        while goal != start:
            goal, moves = came[goal]
            route += moves
        return route[::-1]

    def _ends(self, move: Move) -> tuple[str, str]:
        link = self.links[move[0]]
        return (link.start, link.end) if move[1] > 0 else (link.end, link.start)

    def _loop(self, moves: Sequence[Move]) -> Loop:
        nodes = (self._ends(moves[0])[0], *(self._ends(move)[1] for move in moves))
        fall = 0.0 if nodes[0] == nodes[-1] else self.levels[nodes[0]] - self.levels[nodes[-1]]
        return Loop(nodes, tuple(moves), fall)

    def _tidy(self, moves: list[Move], walked: set[Move]) -> Loop:
        """Run a path downhill, and a loop clockwise from its earliest pipe.

        With no positions, a loop runs against its neighbours, as two clockwise loops do.
        """
        ends = [self._ends(move) for move in moves]
        jumps = [i for i in range(len(moves)) if ends[i - 1][1] != ends[i][0]]
        if jumps:
            moves = moves[jumps[0] :] + moves[: jumps[0]]
            return self._loop(_reverse(moves) if self._loop(moves).fall < 0 else moves)
        corners = [at for start, _ in ends if (at := self.nodes[start].position)]
        turn: float = len(walked.intersection(_reverse(moves))) - len(walked.intersection(moves))
        if len(corners) == len(moves):
            turn = sum(a[1] * b[0] - a[0] * b[1] for a, b in pairwise([*corners, corners[0]]))
        if (turn or min(moves)[1]) < 0:
            moves = _reverse(moves)
        first = moves.index(min(moves))
        return self._loop(moves[first:] + moves[:first])

    def given_loops(self, walks: Sequence[Sequence[str]]) -> list[Loop]:
        """The reader's own loops, each a list of nodes in order, checked to be a full set."""
        loops = []
        for walk in walks:
            nodes = list(walk)
            if len(nodes) < 2 or not set(nodes) <= set(self.nodes):
                raise NetworkError(f"loops: {walk!r} must list two or more nodes of the network.")
            if nodes[0] != nodes[-1] and not {nodes[0], nodes[-1]} <= set(self.levels):
                nodes.append(nodes[0])
            loops.append(self._loop([self._only_way(*ends) for ends in pairwise(nodes)]))
        independent = np.linalg.matrix_rank(self.matrix(loops).toarray()) if loops else 0
        if not len(loops) == independent == len(self.chords):
            raise NetworkError(
                f"loops: the network needs {len(self.chords)} independent loops, counting paths "
                f"between reservoirs. You gave {len(loops)}, with {independent} independent."
            )
        return loops

    def _only_way(self, here: str, there: str) -> Move:
        moves = [move for other, move in self._ways[here] if other == there]
        if len(moves) != 1:
            cause = "several pipes join" if moves else "no pipe joins"
            raise NetworkError(
                f"loops: {cause} {here!r} and {there!r}. Leave out loops to have them found."
            )
        return moves[0]

    def matrix(self, loops: Sequence[Loop]) -> sparse.csr_matrix:
        """A row for each loop, with +1 or -1 in the columns of its pipes."""
        entries = [(row, *move) for row, loop in enumerate(loops) for move in loop.moves]
        rows, columns, signs = np.array(entries, dtype=int).reshape(-1, 3).T
        shape = len(loops), len(self.links)
        return sparse.csr_matrix((signs.astype(float), (rows, columns)), shape)


def _reverse(moves: list[Move]) -> list[Move]:
    return [(index, -sign) for index, sign in reversed(moves)]

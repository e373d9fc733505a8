"""The Hardy Cross method, with its working kept as the table that one writes by hand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pipeflow_nb.flow.display import Readings, ResultTable, Tabulated
from pipeflow_nb.flow.inputs import Value, quantity, single
from pipeflow_nb.flow.losses import ConvergenceError
from pipeflow_nb.flow.network.elements import Laws, NetworkError
from pipeflow_nb.flow.network.graph import Graph, Loop, Move
from pipeflow_nb.flow.network.newton import starting_flows
from pipeflow_nb.units import Quantity
from pipeflow_nb.units.columns import column, fixed, places_for, significant
from pipeflow_nb.units.errors import some_of


@dataclass(frozen=True)
class Row:
    """One pipe of one loop, in SI numbers. Q and h are positive in the direction of the loop."""

    pipe: str
    r: float
    n: float
    Q: float

    @property
    def slope(self) -> float:
        """dh/dQ, which is n |h/Q|."""
        return self.n * self.r * abs(self.Q) ** (self.n - 1)

    @property
    def h(self) -> float:
        return self.slope * self.Q / self.n


@dataclass(frozen=True)
class Balance:
    """The sums round one loop, and the correction that they call for, in m^3/s."""

    loop: Loop
    rows: tuple[Row, ...]
    correction: float


@dataclass(frozen=True, repr=False, eq=False)
class Trial(Tabulated):
    """One pass round all the loops. ``flows`` are those after its corrections."""

    number: int
    balances: tuple[Balance, ...]
    flows: Readings
    sequential: bool

    @property
    def corrections(self) -> Quantity:
        """The correction to each loop, in the direction of that loop."""
        return quantity(np.array([balance.correction for balance in self.balances]), "m**3/s")

    def tables(self) -> list[ResultTable]:
        return [self._table(index, balance) for index, balance in enumerate(self.balances, 1)]

    def _table(self, index: int, balance: Balance) -> ResultTable:
        rows, loop, after = balance.rows, balance.loop, self.flows.si()
        h = column([*(row.h for row in rows), sum(row.h for row in rows)])
        slopes = column([*(row.slope for row in rows), sum(row.slope for row in rows)])
        corrected = [
            sign * after[row.pipe] for row, (_, sign) in zip(rows, loop.moves, strict=True)
        ]
        places = places_for(1000 * max(map(abs, [*corrected, *(row.Q for row in rows)])))
        square = all(row.n == 2 for row in rows)
        columns = {
            "pipe": [row.pipe for row in rows] + ["sum"],
            "r (s²/m⁵)" if square else "r (SI)": [significant(row.r) for row in rows] + [""],
            **({} if square else {"n": [f"{row.n:g}" for row in rows] + [""]}),
            "Q (L/s)": [fixed(1000 * row.Q, places) for row in rows] + [""],
            "h = rQ|Q| (m)" if square else "h = rQ|Q|ⁿ⁻¹ (m)": h,
            "2r|Q| (s/m²)" if square else "nr|Q|ⁿ⁻¹ (s/m²)": slopes,
            "ΔQ (L/s)": [self._applied(index, move, places) for move in loop.moves] + [""],
            "next Q (L/s)": [fixed(1000 * flow, places) for flow in corrected] + [""],
        }
        closed = loop.nodes[0] == loop.nodes[-1]
        misclosure = h[-1] if closed else f"{h[-1]} - {loop.fall:g}".replace("- -", "+ ")
        result = f"{significant(1000 * balance.correction, 3)} L/s"
        note = f"ΔQ = -({misclosure})/{slopes[-1]} m³/s = {result}"
        if not any(row.slope for row in rows):
            note = f"Nothing flows here yet, so ΔQ is the flow that loses the fall: {result}"
        caption = f"Trial {self.number}, {'loop' if closed else 'path'} {index}: {loop}"
        caption += "" if closed else f", with a fall of {loop.fall:g} m"
        return ResultTable(caption, list(columns), list(zip(*columns.values(), strict=True)), note)

    def _applied(self, index: int, move: Move, places: int) -> str:
        """A pipe's own correction, then those of the other loops that its Q does not yet hold."""
        pipe, sign = move
        others = self.balances[index:] + (() if self.sequential else self.balances[: index - 1])
        sizes = [
            1000 * sign * way * balance.correction
            for balance in (self.balances[index - 1], *others)
            for shared, way in balance.loop.moves
            if shared == pipe
        ]
        return " + ".join(fixed(size, places) for size in sizes).replace("+ -", "- ")


@dataclass(frozen=True, repr=False, eq=False)
class HardyCross(Tabulated):
    """The whole calculation. It shows the first two trials; ``trials[i]`` shows any other."""

    loops: tuple[Loop, ...]
    start: Readings
    trials: tuple[Trial, ...]
    sequential: bool
    converged: bool

    @property
    def flows(self) -> Readings:
        """The flows after the last trial, positive from each pipe's start to its end."""
        return self.trials[-1].flows if self.trials else self.start

    def progress(self) -> ResultTable:
        """The flow in every pipe at the start, after the first few trials, and at the end."""
        shown = [*self.trials[:4], *self.trials[4:][-1:]]
        columns = [self.start, *(trial.flows for trial in shown)]
        texts = [column([1000 * flow for flow in flows.si().values()]) for flows in columns]
        headings = ["pipe", "start", *(f"trial {trial.number}" for trial in shown)]
        if not self.loops:
            note = "There are no loops, so continuity alone gives the flows."
        elif self.sequential:
            note = "Each loop is corrected before the next is worked."
        else:
            note = "All the loops are worked from the same flows, then corrected together."
        return ResultTable(
            "Flows (L/s)", headings, list(zip(self.start, *texts, strict=True)), note
        )

    def tables(self) -> list[ResultTable]:
        return [*(table for trial in self.trials[:2] for table in trial.tables()), self.progress()]


def hardy_cross(
    graph: Graph,
    laws: Laws,
    loops: Sequence[Loop],
    start: Mapping[str, Value] | None,
    sequential: bool | None,
    tolerance: float,
    limit: int,
    must_converge: bool,
) -> HardyCross:
    """Correct the loops up to ``limit`` times; the options are those of `Network.hardy_cross`."""
    Q = _round_guess(graph, laws, loops) if start is None else _given_guess(graph, start)
    if sequential is None:
        # Correcting together can overshoot for ever once three loops share a pipe.
        sequential = bool(abs(graph.matrix(loops)).sum(axis=0).max() > 2)
    first, converged = _flows(laws, Q), not loops
    trials: list[Trial] = []
    while loops and len(trials) < limit and not (converged and must_converge):
        balances = tuple(_correct(Q, laws, loops, sequential))
        trials.append(Trial(len(trials) + 1, balances, _flows(laws, Q), sequential))
        worst = max(balances, key=lambda balance: abs(balance.correction))
        converged = bool(abs(worst.correction) <= tolerance * abs(Q).max())
    if must_converge and not converged:
        raise ConvergenceError(
            f"Hardy Cross did not converge in {limit} trials: the correction to {worst.loop} is "
            f"still {significant(1000 * worst.correction, 3)} L/s. Raise max_trials, try "
            "sequential=True, or use solve(), which corrects all the loops at once."
        )
    if converged:
        laws.check(Q)
    return HardyCross(tuple(loops), first, tuple(trials), sequential, converged)


def _correct(
    Q: np.ndarray, laws: Laws, loops: Sequence[Loop], sequential: bool
) -> Iterator[Balance]:
    """Work each loop and add its correction to ``Q``."""
    seen = Q if sequential else Q.copy()
    r, n = laws.by_hand(seen)
    for loop in loops:
        rows = tuple(
            Row(laws.names[i], float(r[i]), float(n[i]), float(sign * seen[i]))
            for i, sign in loop.moves
        )
        misclosure = sum(row.h for row in rows) - loop.fall
        slope = sum(row.slope for row in rows)
        if slope:
            correction = -misclosure / slope
        else:  # every pipe is at rest, where the tangent is flat
            size = (abs(loop.fall) / sum(row.r for row in rows)) ** (1 / rows[0].n)
            correction = float(np.sign(loop.fall)) * size
        for index, sign in loop.moves:
            Q[index] += sign * correction
        yield Balance(loop, rows, correction)


def _flows(laws: Laws, Q: np.ndarray) -> Readings:
    return Readings("Flows", dict(zip(laws.names, Q, strict=True)), "m**3/s")


def _round_guess(graph: Graph, laws: Laws, loops: Sequence[Loop]) -> np.ndarray:
    """A round number in one pipe of each loop, and the rest from continuity."""
    return graph.complete(np.array([float(f"{Q:.0e}") for Q in starting_flows(graph, laws, loops)]))


def _given_guess(graph: Graph, start: Mapping[str, Value]) -> np.ndarray:
    names = [link.name for link in graph.links]
    if unknown := [name for name in start if name not in names]:
        raise NetworkError(f"start: the network has no pipe {some_of(unknown)}.")
    if missing := [name for name in names if name not in start]:
        raise NetworkError(f"start needs a flow for every pipe, and lacks {some_of(missing)}.")
    Q = np.array([single(f"start[{name!r}]", start[name], "m**3/s", "any") for name in names])
    for name, outflow in graph.outflows(Q).items():
        excess = outflow + graph.nodes[name].demand
        if name not in graph.levels and abs(excess) > 1e-6 * abs(Q).max():
            raise NetworkError(
                f"start breaks continuity at {name!r}, "
                f"where {significant(abs(excess), 3)} m³/s more "
                f"{'leaves than arrives' if excess > 0 else 'arrives than leaves'}. No loop "
                "correction can mend that. A flow is positive from its pipe's start to its end."
            )
    return Q

"""Newton's method on the loop equations. Every trial satisfies continuity at every junction."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from pipeflow_nb.flow.losses import ConvergenceError
from pipeflow_nb.flow.network.elements import Laws
from pipeflow_nb.flow.network.graph import Graph, Loop

_TOLERANCE = 1e-12


def starting_flows(graph: Graph, laws: Laws, loops: Sequence[Loop]) -> np.ndarray:
    """The flows there would be if each pipe's loss were proportional to its flow."""
    Q = graph.complete(np.zeros(len(graph.links)))
    if not loops:
        return Q
    C, falls = graph.matrix(loops), np.array([loop.fall for loop in loops])
    falls = falls + C @ laws.shut_off
    typical_loss = max(abs(falls) / [len(loop.moves) for loop in loops]) or 1.0
    slope = 1 / laws.conductance(typical_loss)
    return Q + C.T @ _corrections(C, slope, C @ (slope * Q) - falls)


def newton(graph: Graph, laws: Laws, max_iterations: int) -> tuple[np.ndarray, int]:
    """The flows that close every loop, and the number of corrections that it took."""
    loops = graph.loops()
    Q = starting_flows(graph, laws, loops)
    if not loops or not Q.any():
        return Q, 0
    C, falls = graph.matrix(loops), np.array([loop.fall for loop in loops])
    h, slope = laws(Q)
    for done in range(max_iterations + 1):
        misclosure, least = C @ h - falls, _TOLERANCE * abs(Q).max()
        # A square law has no slope at rest, which would make the matrix singular.
        if (idle := abs(Q) < least).any():
            slope = laws(np.where(idle, least, Q))[1]
        dQ = _corrections(C, slope, misclosure)
        closed = abs(misclosure) <= _TOLERANCE * (abs(C) @ (abs(h) + laws.shut_off))
        if np.all(closed | (abs(dQ) <= least)):
            return graph.complete(Q), done
        # The solution is the least point of a convex function whose gradient is the misclosure,
        # so a step has gone much too far if that function is rising steeply where it lands.
        step, descent = C.T @ dQ, abs(dQ @ misclosure)
        for _ in range(60):
            h, slope = laws(Q + step)
            if dQ @ (C @ h - falls) <= 0.5 * descent:
                break
            step = step / 2
        Q = Q + step
    worst = int(np.argmax(abs(misclosure)))
    raise ConvergenceError(
        f"The network did not converge in {max_iterations} iterations: the losses along "
        f"{loops[worst]} are still out by {abs(misclosure[worst]):.3g} m. Check the sizes and "
        "units of those pipes, or raise max_iterations."
    )


def _corrections(C: sparse.csr_matrix, slope: np.ndarray, misclosure: np.ndarray) -> np.ndarray:
    jacobian = C @ sparse.diags(slope) @ C.T
    # Keeps the matrix regular when a shared pipe is so stiff that rounding hides the others.
    jacobian = jacobian + sparse.diags(1e-14 * jacobian.diagonal())
    return np.atleast_1d(spsolve(jacobian.tocsc(), -misclosure))

"""Solve a network whose pumps have non-return valves, which shut when the flow would reverse."""

import numpy as np

from pipeflow_nb.flow.inputs import warn
from pipeflow_nb.flow.losses import ConvergenceError
from pipeflow_nb.flow.network.elements import SHUT_RESISTANCE, Laws, NetworkError
from pipeflow_nb.flow.network.graph import Graph
from pipeflow_nb.flow.network.newton import newton

_ROUNDING = 1e-14  # m^3/s
_HIGHEST_HEAD = 1e4  # m: more than this across a valve means that the demands force it


def settle(graph: Graph, laws: Laws, max_iterations: int) -> tuple[np.ndarray, np.ndarray, int]:
    """The flows, the head losses, and the number of corrections that it took."""
    total = 0
    for _ in range(1 + 4 * len(laws.curves)):
        Q, iterations = newton(graph, laws, max_iterations)
        total += iterations
        wrong = [i for i in laws.curves if (Q[i] if i in laws.shut else -Q[i]) > _ROUNDING]
        if not wrong:
            h = laws(Q)[0]
            return _without_leaks(laws, Q, h), h, total
        # One at a time: of two pumps in series, shutting the first stops the second too.
        laws.shut ^= {min(wrong, key=lambda index: Q[index])}
    raise ConvergenceError("The pumps keep starting and stopping one another. Check their curves.")


def _without_leaks(laws: Laws, Q: np.ndarray, h: np.ndarray) -> np.ndarray:
    """Report each pump that is shut, and take out the trickle that stood for its valve."""
    for index in sorted(laws.shut):
        name = laws.names[index]
        if Q[index] < -_HIGHEST_HEAD / SHUT_RESISTANCE:
            raise NetworkError(
                f"The demands can be met only by flow backwards through pump {name!r}. A pump "
                "delivers from its start to its end: check their order."
            )
        warn(
            f"Pump {name!r} cannot meet the system, and delivers nothing: it gives "
            f"{laws.shut_off[index]:.4g} m at the most, and faces {-h[index]:.4g} m."
        )
    leak = sum(abs(Q[index]) for index in laws.shut)
    return np.where(abs(Q) <= 2 * leak, 0.0, Q)

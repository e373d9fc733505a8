"""The head that a pump adds at each discharge, from points on its curve, read as EPANET does."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from pipeflow_nb.flow.inputs import Value, require, single, warn
from pipeflow_nb.units.columns import significant

Points: TypeAlias = "list[tuple[Value, Value]] | np.ndarray"  # (discharge, head) pairs


@dataclass(frozen=True)
class PumpCurve:
    """Points in SI, in order of discharge.

    Three points that start at shut-off are joined by H = H0 - B Q^C, and any others by straight
    lines. Both go on past the ends, with the head always falling, so that a solver can cross them.
    """

    discharges: tuple[float, ...]
    heads: tuple[float, ...]

    @property
    def shut_off(self) -> float:
        """The head at no flow."""
        return self.head_and_slope(0.0)[0]

    def head_and_slope(self, Q: float) -> tuple[float, float]:
        """The head added, and dH/dQ."""
        q, h = self.discharges, self.heads
        if len(q) == 3 and q[0] == 0:
            power = np.log((h[0] - h[2]) / (h[0] - h[1])) / np.log(q[2] / q[1])
            per_flow = (h[0] - h[1]) / q[1] * max(abs(Q) / q[1], 1e-12) ** (power - 1)
            return float(h[0] - per_flow * Q), float(-power * per_flow)
        end = int(np.clip(np.searchsorted(q, Q), 1, len(q) - 1))
        slope = (h[end] - h[end - 1]) / (q[end] - q[end - 1])
        return h[end - 1] + slope * (Q - q[end - 1]), slope

    def check(self, Q: float, pump: str) -> None:
        """Warn if the pump runs where its points say nothing."""
        low, high = self.discharges[0], self.discharges[-1]
        if not low * (1 - 1e-9) <= Q <= high * (1 + 1e-9):
            head = self.head_and_slope(Q)[0]
            fate = "it cannot deliver that, and only resists the flow"
            warn(
                f"The curve of {pump} holds from {1000 * low:g} to {1000 * high:g} L/s; here it "
                f"passes {significant(1000 * Q, 3)} L/s, so "
                f"{fate if head < 0 else 'its head is an extrapolation'}."
            )


def read_curve(curve: Points) -> PumpCurve:
    """Check the points. One alone stands for a parabola, with 4/3 of its head at shut-off."""
    form = 'curve must list (discharge, head) pairs, as in [("20 L/s", "30 m")].'
    try:
        pairs = [() if isinstance(pair, str) else tuple(pair) for pair in _rows(curve)]
    except TypeError:
        raise ValueError(form) from None
    require(bool(pairs) and all(len(pair) == 2 for pair in pairs), form)
    points = sorted(
        (
            single("curve's discharge", Q, "m**3/s", "not negative"),
            single("curve's head", H, "m", "not negative"),
        )
        for Q, H in pairs
    )
    if len(points) == 1:
        Q, H = points[0]
        require(Q > 0 and H > 0, "curve's one point must have both a discharge and a head.")
        points = [(0.0, 4 * H / 3), (Q, H), (2 * Q, 0.0)]
    for (Q, H), (next_Q, next_H) in pairwise(points):
        require(
            next_Q > Q and next_H < H,
            f"curve must fall as the discharge rises, but it has {H:g} m at {1000 * Q:g} L/s and "
            f"{next_H:g} m at {1000 * next_Q:g} L/s. Give the falling part only: elsewhere a pump "
            "may have two operating points.",
        )
    return PumpCurve(*zip(*points, strict=True))


def _rows(curve: Points) -> Points:
    """A table's rows: iterating over a pandas DataFrame would give its headings."""
    return curve.to_numpy() if hasattr(curve, "to_numpy") else curve

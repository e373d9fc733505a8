"""Numbers for a slowly varying bore or gap, with any fluid law and any wall conditions."""

from typing import Any

import numpy as np
import sympy as sp
from numpy.polynomial import chebyshev

from pipeflow_nb.symbolic.explorer import calculator as calc
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, calculator
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.numeric import Flow
from pipeflow_nb.symbolic.explorer.symbols import G, L, R_i, x


class Tapered:
    """The gradient along the taper, given its mean `force` or the `discharge`.

    A section's gradient depends only on its size. So it is found for a few sizes, spread over the
    logarithm of the range, and interpolated.
    """

    def __init__(
        self,
        case: Case,
        values: Values,
        size: sp.Expr,
        force: float | None = None,
        discharge: float | None = None,
    ) -> None:
        self.case, self.values = case, values
        self.size = calculator(size, [x], values)
        self.x = np.linspace(0, values[L], 401)
        self._core = values[R_i] if case.geometry == "annulus" else 0.0
        if not np.all(self.size(self.x) > self._core):
            raise ValueError(f"The taper closes the passage between x = 0 and L = {values[L]:g} m.")
        finer = calc.refined(lambda at: (self.size(at) - self._core) ** -3.0, self.x)
        if finer is None:
            raise ValueError("The taper closes the passage at some point, or is not finite.")
        self._cells = finer
        logs = np.log(self.size(finer) - self._core)
        self._middle, self._half = (logs.max() + logs.min()) / 2, max(np.ptp(logs) / 2, 1e-6)
        nodes = chebyshev.chebpts1(min(int(9 + 8 * self._half), 24))
        self._series = np.linalg.inv(chebyshev.chebvander(nodes, len(nodes) - 1))
        self._sizes = self._core + np.exp(self._middle + self._half * nodes)
        points, weights = calc.gauss_points(finer[:-1], finer[1:])
        shares = weights.ravel() @ self._rows(points.ravel()) / values[L]
        self._gradients, self.discharge = self._share_out(shares, force, discharge)
        self.force = float(shares @ self._gradients) if force is None else force

    def gradient(self, along: Any) -> Any:
        return (self._rows(np.ravel(along)) @ self._gradients).reshape(np.shape(along))

    def pressure(self, along: Any) -> Any:
        """Above that at the outlet."""
        nodes = np.union1d(self._cells, along)
        fallen = calc.running_total(self.gradient, nodes)
        return np.interp(along, nodes, fallen[-1] - fallen)

    def load(self) -> float:
        return float(calc.running_total(lambda at: at * self.gradient(at), self._cells)[-1])

    def flow_at(self, along: float) -> Flow:
        return self._flow(float(self.size(along)), float(self.gradient(along)))

    def _flow(self, size: float, gradient: float) -> Flow:
        return Flow(self.case, {**self.values, self.case.shape.ends[1]: size, G: gradient})

    def _rows(self, along: Array) -> Array:
        unit = (np.log(self.size(along) - self._core) - self._middle) / self._half
        return chebyshev.chebvander(unit, len(self._series) - 1) @ self._series

    def _share_out(
        self, shares: Array, force: float | None, discharge: float | None
    ) -> tuple[Array, float]:
        """The secant method, on all the gradients and the discharge together."""

        def carried(gradients: Array) -> Array:
            return np.array(
                [self._flow(*each).discharge() for each in zip(self._sizes, gradients, strict=True)]
            )

        gaps = self._sizes - self._core
        undriven = self._flow(self._sizes[0], 0.0)
        held, dragged = undriven.yield_stress, abs(float(undriven.stress(undriven.ends[1])))
        sense = -1 if (force or discharge or 0) < 0 else 1
        last = sense * (abs(force or 0) * gaps.mean() + 4 * held + dragged + 1e-3) / gaps
        now, before = 1.1 * last, carried(last)
        for _ in range(40):
            flows = carried(now)
            with np.errstate(all="ignore"):
                stiffness = (now - last) / (flows - before)
            if not np.all(np.isfinite(stiffness) & (stiffness > 0)):
                break
            common = discharge
            if common is None:
                common = float((force - shares @ (now - stiffness * flows)) / (shares @ stiffness))
            step = stiffness * (common - flows)
            if self.case.is_linear or np.abs(step).max() < 1e-7 * np.abs(now).max():
                return now + step, common
            reach = 4 * np.abs(now).max() * gaps.min() / gaps
            step = np.clip(step, -reach, reach)
            last, before = now, flows
            now = now + np.where(np.abs(step) < 1e-9 * np.abs(now), 1e-9 * now, step)
        if held:
            raise ValueError(
                "The drive is too weak to make the fluid yield all along the taper, so it does "
                "not flow. Raise the drive, or give the discharge."
            )
        raise ValueError("No pressure was found at which every section carries the same discharge.")

"""The stress and the shear across a section, in numbers, for any value of the constant C."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipeflow_nb.symbolic.explorer import calculator as calc
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, calculator
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.laws import FlowCurve

# The slope has a kink or a cusp at each end of a stretch, so the cells are smallest there.
_CELL_EDGES = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2


class StressField:
    """The force balance integrated once, with the fluid law of each layer."""

    def __init__(self, case: Case, values: Values, force: float | None) -> None:
        self.case, self.values, self.scaled_to, shape = case, values, force, case.shape
        self.ends = [self.position(end) for end in shape.ends]
        self.edges = np.array([self.ends[0], *(self.position(each.edge) for each in case.layers)])
        if not (
            np.all(np.diff(self.edges) > 0) and np.isclose(self.edges[-1], self.ends[1], 1e-9, 0)
        ):
            raise ValueError(
                f"Each layer is named by its outer edge, so the edges must rise from "
                f"{self.ends[0]:g}"
                f" m and end at {shape.ends[1]} = {self.ends[1]:g} m. They are at "
                f"{', '.join(f'{edge:g}' for edge in self.edges[1:])} m."
            )
        self.edges[-1] = self.ends[1]
        self.curves = [FlowCurve(layer.law, shape.x, values) for layer in case.layers]
        self.yields = any(layer.law.yield_stress != 0 for layer in case.layers)
        self.area = float(np.diff(np.pi * np.square(self.ends) if shape.round else self.ends)[0])
        self.extra_nodes = np.array([])
        self._grid = self._between(self.edges)
        self._drive = calculator(case.force, [shape.x], values)
        self._varies, self._scale = case.force.has(shape.x), 1.0
        self.force = self._tabulate_drive() if self._varies else float(self._drive(0.0))
        if not np.isfinite(self.force):
            raise ValueError(f"The drive {case.force} has no finite total over the section.")
        if force is not None and force != self.force:
            if self._varies and not self.force:
                raise ValueError("This drive has a mean of zero, so it cannot be scaled.")
            self._scale, self.force = force / (self.force or 1.0), force

    def position(self, place: Any) -> float:
        return float(calculator(place, [], self.values)())

    def perimeter(self, x: Any) -> Any:
        return 2 * np.pi * x if self.case.shape.round else 1.0

    def lever(self, x: Any) -> Any:
        return x if self.case.shape.turning else 1.0

    def swept(self, x: Any) -> Any:
        """The integral of the perimeter times the lever."""
        shape = self.case.shape
        return np.pi * x**2 if shape.round else x**2 / 2 if shape.turning else x

    def drive(self, x: ArrayLike) -> Array:
        """The force on each cubic metre."""
        return self._scale * self._drive(x) if self._varies else np.full(np.shape(x), self.force)

    def stress(self, x: ArrayLike, constant: float) -> Array:
        shape, x = self.case.shape, np.asarray(x, float)
        if self._varies:
            before = np.clip(np.searchsorted(self._grid, x) - 1, 0, len(self._grid) - 1)
            rest = calc.integrals(self._push, self._grid[before], x)
            pushed = self._scale * (self._pushed[before] + np.nan_to_num(rest))
        else:
            pushed = self.force * x ** (shape.power + 1) / (shape.power + 1)
        return np.asarray((constant - shape.sign * pushed) / np.maximum(x, 1e-150) ** shape.power)

    def layer(self, x: ArrayLike) -> Any:
        return np.searchsorted(self.edges[1:-1], x)

    def yield_stress(self, x: ArrayLike) -> Array:
        if len(self.curves) == 1:
            return np.asarray(self.curves[0].yield_stress(x))
        layers = self.layer(x)
        return np.select(
            [layers == place for place in range(len(self.curves))],
            [curve.yield_stress(x) for curve in self.curves],
        )

    def rate(self, size: ArrayLike, x: ArrayLike) -> Array:
        if len(self.curves) == 1:
            return self.curves[0].rate(size, x)
        size, x = np.broadcast_arrays(size, x)
        found, layers = np.zeros(size.shape), self.layer(x)
        for place, curve in enumerate(self.curves):
            inside = layers == place
            found[inside] = curve.rate(size[inside], x[inside])
        return found

    def gain(self, x: ArrayLike, constant: float) -> Array:
        """The slope of the velocity; between cylinders, that of the angular velocity."""
        stress = self.stress(x, constant)
        return self.case.shape.sign * np.sign(stress) * self.rate(np.abs(stress), x) / self.lever(x)

    def rigid_constants(self) -> tuple[float, float]:
        """The least and the greatest C that leave the whole section below its yield stress."""
        weight = self._grid**self.case.shape.power
        pushed, held = self.stress(self._grid, 0.0), self.yield_stress(self._grid)
        return float(((-held - pushed) * weight).max()), float(((held - pushed) * weight).min())

    def breaks(self, constant: float) -> Array:
        """The layers' edges, and the places where the stress is zero or the yield stress."""
        found = list(self.edges)
        for sense in (1, -1) if self.yields else (0,):

            def excess(x: Any, sense: int = sense) -> Any:
                return self.stress(x, constant) - (sense * self.yield_stress(x) if sense else 0)

            signs = np.sign(excess(self._grid))
            for place in np.flatnonzero(
                (signs[:-1] != signs[1:]) & np.isfinite(signs[:-1] * signs[1:])
            ):
                low, high = self._grid[place : place + 2]
                crosses = excess(low) * excess(high) < 0
                found.append(
                    calc.root_between(excess, low, high)
                    if crosses
                    else (high if signs[place] else low)
                )
        close = 1e-11 * (self.ends[1] - self.ends[0])
        kept = list(self.edges)
        for place_found in found:
            if np.abs(np.array(kept) - place_found).min() > close:
                kept.append(place_found)
        return np.sort(kept)

    def nodes(self, constant: float) -> Array:
        return np.union1d(self._between(self.breaks(constant)), self.extra_nodes)

    def _between(self, breaks: Array) -> Array:
        inside = (breaks[:-1, None] + np.diff(breaks)[:, None] * _CELL_EDGES[:-1]).ravel()
        if self.ends[0] > 0.0:  # round a thin core the stress goes as 1/r
            count = int(12 * np.log(self.ends[1] / self.ends[0]))
            inside = np.append(inside, np.geomspace(self.ends[0], self.ends[1], count + 2)[1:-1])
        return np.union1d(inside, breaks)

    def _push(self, x: Array) -> Array:
        return x**self.case.shape.power * self._drive(x)

    def _tabulate_drive(self) -> float:
        """Integrate a drive that varies across the section, and give its mean."""
        grid = calc.refined(self._push, self._grid)
        if grid is None:
            return np.nan
        self._grid, self._pushed = grid, calc.running_total(self._push, grid)
        total = calc.running_total(lambda x: self.perimeter(x) * self._drive(x), grid)[-1]
        return float(total / self.area)

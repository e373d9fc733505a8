"""An unknown function as a Chebyshev series for its highest derivative, with its constants."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev


class Grid:
    """Nodes on (0, 1). Crowded to the ends they resolve r^(1/n), and with a pole 1/y as well."""

    def __init__(self, crowded: bool, pole: bool) -> None:
        self.crowded, self.pole, self.count = crowded, pole, 80 if crowded else 28
        s = chebyshev.chebpts1(self.count)[:, None]
        self.nodes = 1 / (1 + np.exp(-np.pi * np.sinh(3 * s))) if crowded else (s + 1) / 2
        stretch = 3 * np.pi * np.cosh(3 * s) * self.nodes * self.nodes[::-1] if crowded else 0.5
        self.at_nodes = chebyshev.chebvander(s[:, 0], self.count - 1)
        self.to_series = np.linalg.inv(self.at_nodes)
        self.integral = chebyshev.chebint(self.to_series @ (stretch * self.at_nodes))[:-1]
        over_pole = stretch / self.nodes**pole * self.at_nodes
        self.first_integral = chebyshev.chebint(self.to_series @ over_pole)[:-1]


grid_of = cache(Grid)


@dataclass(frozen=True)
class UnknownFunction:
    """One function for each column of ``unknowns``: its series, and then its constants."""

    grid: Grid
    unknowns: Any
    low: Any
    high: Any

    def __call__(self, order: int, x: Any) -> Any:
        grid, width = self.grid, self.high - self.low
        series, constants = self.unknowns[: grid.count], self.unknowns[grid.count :]
        beyond = order - len(constants)
        if beyond > 0 and grid.crowded:
            step = 1e-4 * width if beyond < 3 else np.nan
            return (self(order - 1, x + step) - self(order - 1, x - step)) / (2 * step)
        for k, constant in enumerate(constants[order:][::-1]):
            series = (grid.integral if k else grid.first_integral) @ series
            series[0] += constant
        if beyond > 0:
            series = chebyshev.chebder(_without_noise(series), beyond, scl=2)
        share = (x - self.low) / width
        inside = np.clip(share, 0, 1)
        s = np.arcsinh(np.log(inside / (1 - inside)) / np.pi) / 3 if grid.crowded else 2 * share - 1
        value = chebyshev.chebval(np.clip(s, -1, 1), series, tensor=False)
        if np.any(outside := abs(share - inside) > 1e-9):  # only a polynomial can be carried on
            plain = not (grid.crowded or _without_noise(series)[9:].any())
            far = chebyshev.chebval(s, series[:9], tensor=False) if plain else np.nan
            value = np.where(outside, far, value)
        return value / width**order / (inside if grid.pole and not beyond else 1)

    @property
    def is_resolved(self) -> bool:
        return bool(
            abs(self.unknowns[: self.grid.count][-4:]).max() < 2e-9 * abs(self.unknowns).max()
        )


def _without_noise(series: Any) -> Any:
    return np.where(abs(series) > 1e-11 * abs(series).max(0), series, 0)

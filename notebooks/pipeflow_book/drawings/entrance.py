"""Laminar flow as it develops from a rounded pipe entrance, computed in order to be drawn."""

from functools import cache

import numpy as np
from scipy.linalg import solve_banded

from pipeflow_nb.plots import GREEN
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import dimension, label, pipe, profile
from pipeflow_nb.plots.style import new_sketch

_RINGS = 80
_EDGES = np.linspace(0, 0.5, _RINGS + 1)  # r/D
_RADII = (_EDGES[1:] + _EDGES[:-1]) / 2


@cache
def _developing_flow() -> tuple[np.ndarray, np.ndarray]:
    """Stations x/(Re D), and the profile u/V at each.

    This marches the boundary-layer equations down the pipe from a flat profile. At each station
    the pressure gradient is the one that keeps the discharge the same.
    """
    stations = np.concatenate([[0], np.geomspace(1e-6, 0.3, 900)])
    width = _EDGES[1]
    areas = _RADII * width
    inner, outer = _EDGES[:-1] / (width * areas), _EDGES[1:] / (width * areas)
    profiles, radial = [np.ones(_RINGS)], np.zeros(_RINGS)
    for step in np.diff(stations):
        old = profiles[-1]
        below, above = -inner - radial / (2 * width), -outer + radial / (2 * width)
        middle = old / step + inner + outer
        middle[0] += below[0]  # symmetry on the axis
        middle[-1] -= above[-1]  # no slip at the wall
        bands = np.array([np.roll(above, 1), middle, np.roll(below, -1)])
        carried, pushed = solve_banded((1, 1), bands, np.c_[old**2 / step, np.ones(_RINGS)]).T
        new = carried + pushed * (areas.sum() - areas @ carried) / (areas @ pushed)
        gained = areas * (new - old) / step
        radial = -(np.cumsum(gained) - gained / 2) / _RADII
        profiles.append(new)
    return stations, np.array(profiles)


def computed_length(share: float) -> float:
    """The x/(Re D) at which the velocity on the axis reaches this share of its final value.

    The long-established figure for 99% is 0.0565.

    >>> round(computed_length(0.99), 2)
    0.06
    """
    stations, profiles = _developing_flow()
    return float(np.interp(2 * share, profiles[:, 0], stations))


def developing_profiles(coefficient: float, Re: float) -> Picture:
    """Profiles along 120 diameters of pipe, and the length ``coefficient * Re`` diameters."""
    stations, profiles = _developing_flow()
    figure, axes = new_sketch((-8, 142), (-29, 27))
    pipe(axes, (0, 0), (140, 0), 13, thickness=2)
    across = np.r_[-13, -26 * _RADII[::-1], 26 * _RADII, 13]
    for x in range(0, 121, 20):
        half = profiles[min(int(np.searchsorted(stations, x / Re)), len(stations) - 1)]
        profile(axes, x, across, 8 * np.r_[0, half[::-1], half, 0], arrows=5)
        label(axes, (x, -15), f"{x} D" if x else "0", "below")
        label(axes, (x, -20.5), f"{half[0]:.2f} V", "below", GREEN)
    length = coefficient * Re
    dimension(axes, (0, 18), (length, 18), "")
    label(axes, (0, 22.5), f"entrance length: {length:.0f} diameters", ha="left")
    alt = "A flat velocity profile at a pipe's entrance rounds into a parabola further along."
    return picture(figure, alt)

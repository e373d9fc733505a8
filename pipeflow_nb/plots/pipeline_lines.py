"""Any solved pipeline in elevation, under its total energy and hydraulic gradient lines."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from pipeflow_nb.plots import sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import GREEN, INK, ORANGE, RED, SKY, WATER, new_plot
from pipeflow_nb.units.columns import significant

_TANK = 0.08  # the width of a reservoir, as a share of the length of the line
_BACKING = {"fc": "white", "lw": 0, "pad": 1, "alpha": 0.85}


def draw_pipeline(line: Any, heights: tuple[float, float] | None = None) -> Picture:
    """Draw the line. ``heights`` fixes the vertical scale, so that a slider does not change it."""
    x, z = line.distance.m_as("m"), line.elevation.m_as("m")
    energy, gradient = line.energy_line.m_as("m"), line.gradient_line.m_as("m")
    low, high = min(z.min(), gradient.min()), max(z.max(), energy.max())
    span, width = (high - low) or 1.0, _TANK * x[-1]
    figure, axes = new_plot("distance along the pipe (m)", "height above datum (m)", height=4.1)
    axes.set(xlim=(-1.2 * width, x[-1] + 1.2 * width))
    axes.set(ylim=heights or (low - 0.12 * span, high + 0.22 * span))
    axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= x[-1] * 1.001])
    axes.grid(False)

    _reservoir(axes, -width, width, z[0], energy[0], span)
    if line.free_jet:
        along = np.linspace(0, 1, 12)
        axes.plot(x[-1] + 0.7 * width * along, z[-1] - 0.08 * span * along**2, color=SKY, lw=4)
    else:
        _reservoir(axes, x[-1], width, min(z[-1], energy[-1]), energy[-1], span)
    _pipes(axes, line, x, z)
    axes.plot(x, energy, color=RED, label="total energy", zorder=5)
    axes.plot(x, gradient, color=GREEN, ls=(0, (4, 1.5)), label="hydraulic gradient", zorder=6)
    _name_fittings(axes, line, x, z)

    litres = significant(line.discharge.m_as("L/s"), 3)
    title, pressure = f"$Q$ = {litres} L/s", gradient - z
    worst = int(np.argmin(pressure))
    suction = pressure[worst] < -1e-6 * span
    if suction:
        shade: dict[str, Any] = {"color": ORANGE, "alpha": 0.35, "lw": 0, "label": "suction"}
        axes.fill_between(x, z, gradient, (pressure < 0).tolist(), interpolate=True, **shade)
        title += f",  least pressure head {significant(pressure[worst], 2)} m".replace("-", "−")
    broken = pressure[worst] < line.air_release_head
    axes.set_title(
        f"{title}: the flow would break" if broken else title, color=RED if broken else INK
    )
    axes.legend(loc="upper right", ncols=3, borderaxespad=0, columnspacing=1.2, frameon=False)
    return picture(
        figure,
        f"A pipeline {x[-1]:g} m long carries {litres} litres a second. "
        f"Its total energy line goes from {energy[0]:.1f} m to {energy[-1]:.1f} m. "
        + (
            f"The pipe is above its gradient line, by {-pressure[worst]:.1f} m at the most."
            if suction
            else "The pipe is nowhere above its gradient line."
        ),
    )


def _reservoir(axes: Axes, left: float, width: float, port: float, top: float, span: float) -> None:
    floor, rim, right = port - 0.07 * span, top + 0.05 * span, left + width
    sketch.fluid(axes, [(left, floor), (right, floor), (right, top), (left, top)])
    axes.plot([left, left, right, right], [rim, floor, floor, rim], color=INK, lw=1.4)
    sketch.surface(axes, left, right, top, mark=left + width / 2)


def _pipes(axes: Axes, line: Any, x: np.ndarray, z: np.ndarray) -> None:
    """Each run as a band whose width shows its bore. Parallel pipes share one, split lengthwise."""
    starts = np.flatnonzero(np.diff(x))
    runs, bores = [], []
    for bore, group in groupby(range(len(starts)), lambda i: list(line.diameters[i].m_as("m"))):
        at = starts[list(group)]
        runs.append([(x[i], z[i]) for i in (at[0], *(at + 1))])
        bores.append(bore)
    widths = 13 * np.array([sum(bore) for bore in bores]) / max(map(sum, bores))
    split = [1.2 if len(bore) > 1 else 0 for bore in bores]
    for colour, points in ((INK, widths + 2.4), (WATER, widths), (INK, split)):
        band = LineCollection(runs, colors=colour, linewidths=points, capstyle="butt", zorder=3)
        axes.add_collection(band, autolim=False)


def _name_fittings(axes: Axes, line: Any, x: np.ndarray, z: np.ndarray) -> None:
    names: dict[tuple[float, float], list[str]] = {}
    for station in line.fittings:
        index = line.stations.index(station)
        names.setdefault((x[index], z[index]), []).append(station)
    for (along, height), here in names.items():
        axes.plot(along, height, "D", color=INK, mfc="white", ms=9, mew=1.5, zorder=7)
        style: dict[str, Any] = {"size": 10, "parse_math": False, "zorder": 6.5}
        style |= {"textcoords": "offset points", "ha": "center", "bbox": _BACKING}
        axes.annotate(", ".join(here), (along, height), (0, 12), **style)

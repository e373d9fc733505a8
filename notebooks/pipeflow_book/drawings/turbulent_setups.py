"""Sketches for the statements of the turbulent flow problems."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipeflow_book.drawings.parts import WIDTH, box, guide
from pipeflow_nb.plots import BLUE, INK, SOLID
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, centreline, dimension, fluid, label, pipe, wall
from pipeflow_nb.plots.style import new_sketch


def _bumps(axes: Axes, left: float, right: float, base: float, height: float) -> None:
    x = np.linspace(left, right, 49)
    axes.fill_between(x, base, base + height * (np.arange(49) % 2), fc=SOLID, ec=INK, lw=0.8)


def _traverse() -> tuple[Figure, Axes]:
    figure, axes = new_sketch((0, 10), (-1.85, 1.85), width=WIDTH)
    pipe(axes, (1.2, 0), (8.8, 0), 1.5)
    centreline(axes, (1, 0), (9, 0))
    across = 1.5 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201))
    axes.plot(2.5 + 3.6 * (1 - (across / 1.5) ** 2) ** (1 / 6), across, color=BLUE)
    axes.plot([2.5, 2.5], [-1.5, 1.5], color=BLUE, lw=0.9)
    arrow(axes, (2.5, 0), (6.1, 0), "$u_{max}$", "above", BLUE)
    arrow(axes, (2.5, -0.85), (5.87, -0.85), "$u$", "above", BLUE)
    guide(axes, (5.9, -0.85), (7.4, -0.85), layer=2)
    dimension(axes, (7.2, -1.5), (7.2, -0.85), "$y$", "right")
    dimension(axes, (0.8, -1.5), (0.8, 1.5), "$D$", "left")
    return figure, axes


def traverse() -> Picture:
    """A turbulent profile, with its velocity on the axis and at one other point."""
    figure, _ = _traverse()
    return picture(
        figure,
        "A blunt velocity profile in a pipe of diameter D: u_max on the axis, and u at a distance "
        "y from the wall.",
    )


def rough_traverse() -> Picture:
    """The same, between rough walls."""
    figure, axes = _traverse()
    _bumps(axes, 1.2, 8.8, -1.5, 0.16)
    _bumps(axes, 1.2, 8.8, 1.5, -0.16)
    for height in (-1.5, -1.34):
        guide(axes, (8.7, height), (9.3, height), layer=2)
    label(axes, (9.3, -1.42), "$k$", "right")
    return picture(
        figure,
        "A pipe of diameter D with bumps of height k. The velocity is u_max on the axis, and u at "
        "a distance y from the wall.",
    )


def two_probes() -> Picture:
    """Two readings of the profile over a rough wall."""
    figure, axes = new_sketch((0, 10), (-0.35, 3.3), width=WIDTH)
    fluid(axes, box(0.5, 0, 9.5, 3.1))
    wall(axes, (9.5, 0), (0.5, 0))
    _bumps(axes, 0.5, 9.5, 0, 0.16)
    y = np.geomspace(0.16, 3.1, 80)
    axes.plot(1.5 + 0.9 * np.log(y / 0.02), y, color=BLUE)
    axes.plot([1.5, 1.5], [0, 3.1], color=BLUE, lw=0.9)
    for number, height, x in ((1, 0.9, 6.8), (2, 2.4, 8.2)):
        tip = 1.5 + 0.9 * np.log(height / 0.02)
        arrow(axes, (1.5, height), (tip, height), f"$u_{number}$", "above", BLUE)
        guide(axes, (tip, height), (x + 0.2, height), layer=2)
        dimension(axes, (x, 0), (x, height), f"$y_{number}$", "right")
    return picture(
        figure,
        "Over a rough wall the velocity is u_1 at the distance y_1, and u_2 at the greater "
        "distance y_2.",
    )


def standpipes() -> Picture:
    """A head loss, read from two standpipes."""
    figure, axes = new_sketch((0, 10), (-1.4, 2.8), width=WIDTH)
    pipe(axes, (1, 0), (9.5, 0), 0.4, thickness=0.1)
    for x, level in ((2.5, 2.3), (7.5, 1.3)):
        axes.fill_between([x - 0.08, x + 0.08], 0.4, level, color=BLUE, alpha=0.45, lw=0, zorder=4)
        for side in (x - 0.08, x + 0.08):
            axes.plot([side, side], [0.4, 2.65], color=INK, lw=1.1, zorder=4)
        guide(axes, (x, level), (8.6, level), layer=2)
    dimension(axes, (8.4, 1.3), (8.4, 2.3), "$h_f$", "right")
    dimension(axes, (2.5, -0.8), (7.5, -0.8), "$L$", "below")
    dimension(axes, (0.75, -0.4), (0.75, 0.4), "$D$", "left")
    arrow(axes, (4.3, 0), (5.7, 0), colour=BLUE)
    return picture(
        figure,
        "Two standpipes a length L apart on a pipe of diameter D. The water stands lower by h_f "
        "in the downstream one.",
    )


def culvert() -> Picture:
    """The section of a full rectangular culvert."""
    figure, axes = new_sketch((0, 10), (-1.1, 2.4), width=WIDTH)
    corners = [(3.3, 0.0), (3.3, 2.0), (6.7, 2.0), (6.7, 0.0)]
    fluid(axes, corners)
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        wall(axes, start, end, 0.2)
    label(axes, (5, 1), "running full", colour=BLUE)
    dimension(axes, (3.3, -0.5), (6.7, -0.5), "$b$", "below")
    dimension(axes, (7.25, 0), (7.25, 2), "$a$", "right")
    return picture(figure, "A rectangular section of width b and height a, full of water.")

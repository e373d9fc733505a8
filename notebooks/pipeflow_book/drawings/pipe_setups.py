"""Sketches for the statements of the laminar pipe problems."""

import numpy as np
from matplotlib.patches import Circle

from pipeflow_nb.plots import BLUE, GREY, INK, OIL
from pipeflow_nb.plots import profile as draw_profile
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, centreline, dimension, label, pipe
from pipeflow_nb.plots.style import new_sketch


def profile() -> Picture:
    """A velocity profile, and the two ways of placing a point in it."""
    figure, axes = new_sketch((0, 10), (-1.5, 1.5))
    pipe(axes, (1.5, 0), (9, 0), 1.2, colour=OIL)
    centreline(axes, (1.3, 0), (9.2, 0))
    across = np.linspace(-1.2, 1.2, 60)
    draw_profile(axes, 2.4, across, 2.2 * (1 - (across / 1.2) ** 2), BLUE)
    label(axes, (5.1, 0), "$u_{max}$", "above", BLUE)
    dimension(axes, (1, -1.2), (1, 1.2), "$D$", "left")
    axes.plot([6.7, 8.1], [0.65, 0.65], ":", color=GREY)
    axes.plot(7.4, 0.65, "o", color=INK)
    dimension(axes, (6.9, 0), (6.9, 0.65), "$r$", "left")
    dimension(axes, (7.9, 0.65), (7.9, 1.2), "$y$", "right")
    return picture(
        figure, "A pipe of diameter D, with r measured from the axis and y from the wall."
    )


def vertical() -> Picture:
    """Two gauges on a vertical pipe."""
    figure, axes = new_sketch((0, 10), (-0.3, 3.6))
    pipe(axes, (4.6, 0), (4.6, 3.4), 0.35, colour=OIL)
    for height, name in ((0.6, "A"), (2.8, "B")):
        axes.plot([4.95, 5.6], [height, height], color=INK)
        axes.add_patch(Circle((5.9, height), 0.3, facecolor="white", edgecolor=INK))
        label(axes, (5.9, height), name, "centre")
        label(axes, (6.25, height), f"$p_{name}$", "right")
        axes.plot([3.2, 4.1], [height, height], ":", color=GREY)
    dimension(axes, (3.4, 0.6), (3.4, 2.8), "$L$", "left")
    dimension(axes, (4.25, 1.7), (4.95, 1.7), "$D$", "above")
    return picture(figure, "A vertical pipe of diameter D, with gauge B a height L above gauge A.")


def uphill() -> Picture:
    """A pump at the foot of a rising line."""
    figure, axes = new_sketch((0, 10), (-0.7, 2.3))
    pipe(axes, (1.2, 0), (8, 1.4), 0.16, thickness=0.06, colour=OIL)
    axes.add_patch(Circle((1, 0), 0.5, facecolor="white", edgecolor=INK, zorder=5))
    axes.text(1, 0, "pump", ha="center", va="center", zorder=6)
    axes.plot([1.5, 8.5], [0, 0], ":", color=GREY)
    dimension(axes, (1.3, 0.6), (7.9, 1.96), "$L$", "above")
    dimension(axes, (8.3, 0), (8.3, 1.4), "slope × $L$", "right")
    arrow(axes, (5, 0.35), (6.2, 0.6), "$Q$", "below", BLUE)
    return picture(
        figure, "A pump drives oil up a straight line of length L that rises by slope × L."
    )

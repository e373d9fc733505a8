"""Sketches for the statements of the problems on plates, leaks and Couette flow."""

import numpy as np

from pipeflow_book.drawings.parts import WIDTH, block, height, liquid
from pipeflow_nb.plots import BLUE, INK, OIL, RED, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, label, pipe, profile, wall
from pipeflow_nb.plots.style import new_sketch


def fixed() -> Picture:
    """The profile between fixed plates."""
    figure, axes = new_sketch((0, 10), (-0.4, 2.6), width=WIDTH)
    pipe(axes, (0.5, 1.1), (9.5, 1.1), 1.1, colour=OIL)
    across = np.linspace(0, 2.2, 60)
    profile(axes, 3.6, across, 2 * across * (2.2 - across) / 1.1**2, arrows=7)
    label(axes, (5.6, 1.1), "$u_{max}$", "right", BLUE)
    arrow(axes, (1.2, 0.02), (1.2, 1.3), "$y$", "left", width=1.1)
    arrow(axes, (1.2, 0.02), (2.5, 0.02), "$x$", width=1.1)
    dimension(axes, (8.3, 0), (8.3, 2.2), "$t$", "right")
    return picture(
        figure,
        "A parabolic profile between fixed plates a gap t apart, with x along the flow and y up "
        "from the lower plate.",
    )


def crack() -> Picture:
    """A crack through a wall, from the side and from the front."""
    figure, axes = new_sketch((-0.4, 12), (-2.4, 2.2), width=WIDTH)
    liquid(axes, 0, -1.5, 6.8, 1.5, WATER)
    for bottom in (-1.5, 0.25):
        block(axes, (1.9, bottom), 3.4, 1.25)
    label(axes, (0.95, 0.9), r"$p + \Delta p$")
    label(axes, (6.1, 0.9), "$p$")
    arrow(axes, (2.6, 0), (4.6, 0), colour=BLUE)
    dimension(axes, (1.9, -1.75), (5.3, -1.75), "$L$", "below")
    label(axes, (3.6, 1.5), "from the side", "above")
    block(axes, (7.6, -1.5), 4, 3)
    axes.fill_between([8, 10.6], -0.25, 0.25, fc=WATER, ec=INK, zorder=3)
    dimension(axes, (8, -0.55), (10.6, -0.55), "$b$", "below")
    height(axes, 10.6, 10.95, -0.25, 0.25, "$t$")
    label(axes, (9.6, 1.5), "from the front", "above")
    return picture(
        figure,
        "A crack of width b and height t runs through a wall of thickness L, with a higher "
        "pressure on one side.",
    )


def plunger() -> Picture:
    """A plunger in its bore."""
    figure, axes = new_sketch((0, 11), (-2.5, 1.9), width=WIDTH)
    pipe(axes, (0.4, 0), (10.6, 0), 1.55, colour=WATER)
    block(axes, (3, -1.05), 5, 2.1)
    label(axes, (1.6, 0), "high\npressure")
    label(axes, (9.4, 0), "low\npressure")
    for y in (-1.3, 1.3):
        arrow(axes, (3.6, y), (5.2, y), colour=BLUE)
    dimension(axes, (6.5, -1.05), (6.5, 1.05), "$D$", "right")
    dimension(axes, (6.5, 1.05), (6.5, 1.55), "$t$", "right")
    dimension(axes, (3, -1.9), (8, -1.9), "$L$", "below")
    return picture(
        figure,
        "Liquid leaks past a plunger of diameter D and length L, through a radial clearance t.",
    )


def couette() -> Picture:
    """A plate that slides over a fixed one. The profile is left for the student to find."""
    figure, axes = new_sketch((0, 10), (-0.7, 2.9), width=WIDTH)
    liquid(axes, 0.5, 0, 9.5, 1.8)
    wall(axes, (9.5, 0), (0.5, 0))
    block(axes, (0.5, 1.8), 9, 0.18)
    arrow(axes, (4.2, 2.25), (5.8, 2.25), "$U$", colour=RED)
    label(axes, (5, -0.15), "fixed", "below")
    label(axes, (5, 0.9), r"oil, $\mu$")
    arrow(axes, (1.2, 0.02), (1.2, 1.3), "$y$", "left", width=1.1)
    arrow(axes, (1.2, 0.02), (2.5, 0.02), "$x$", width=1.1)
    dimension(axes, (8.3, 0), (8.3, 1.8), "$t$", "right")
    return picture(
        figure,
        "A plate slides at U, a gap t above a fixed plate, with x along its motion and y up from "
        "the fixed plate.",
    )


def pocket() -> Picture:
    """A belt that runs over a closed pocket of oil."""
    figure, axes = new_sketch((0, 10), (-1, 2.3), width=WIDTH)
    liquid(axes, 1.5, 0, 8.5, 1.2)
    for start, end in (((8.5, 1.2), (8.5, 0)), ((8.5, 0), (1.5, 0)), ((1.5, 0), (1.5, 1.2))):
        wall(axes, start, end)
    block(axes, (0.4, 1.2), 9.2, 0.15)
    label(axes, (1.2, 1.35), "belt", "above")
    arrow(axes, (4.2, 1.65), (5.8, 1.65), "$U$", colour=RED)
    arrow(axes, (2.4, 0.02), (2.4, 0.9), "$y$", "left", width=1.1)
    dimension(axes, (7.4, 0), (7.4, 1.2), "$t$", "right")
    dimension(axes, (1.5, -0.42), (8.5, -0.42), "$L$", "below")
    return picture(
        figure,
        "A belt runs at U over a pocket of oil of depth t and length L, closed at both ends.",
    )

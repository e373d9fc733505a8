"""Sketches for the statements of the problems on viscosity and flow regimes."""

import numpy as np
from matplotlib.patches import Arc, Polygon

from pipeflow_book.drawings.parts import WIDTH, block, height, liquid, tilted
from pipeflow_nb.plots import BLUE, GREY, INK, OIL, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import (
    arrow,
    dimension,
    fluid,
    label,
    pipe,
    profile,
    surface,
    tank,
    wall,
)
from pipeflow_nb.plots.style import new_sketch


def sliding_plate() -> Picture:
    """A plate on a film of oil."""
    figure, axes = new_sketch((0, 10), (-0.35, 2.2), width=WIDTH)
    liquid(axes, 0.5, 0, 9.5, 0.9)
    wall(axes, (9.5, 0), (0.5, 0))
    block(axes, (2, 0.9), 5, 0.35)
    across = np.linspace(0, 0.9, 2)
    profile(axes, 3.5, across, 2 * across, arrows=3)
    arrow(axes, (7, 1.08), (8.6, 1.08), "$U$", colour=RED)
    dimension(axes, (2, 1.5), (7, 1.5), "$L$")
    dimension(axes, (2.4, 0), (2.4, 0.9), "$t$", "left")
    return picture(
        figure,
        "A plate of length L is pulled at U over an oil film t thick, in which the profile is a "
        "straight line.",
    )


def ramp() -> Picture:
    """A block on an oiled slope."""
    at = tilted((0, 0), 20)
    figure, axes = new_sketch((-1.3, 8.7), (-0.3, 3.7), width=WIDTH)
    fluid(axes, [at(0.3, 0), at(8, 0), at(8, 0.4), at(0.3, 0.4)], OIL)
    wall(axes, at(8, 0), at(0, 0))
    corners = [at(3.6, 0.4), at(6.2, 0.4), at(6.2, 1.5), at(3.6, 1.5)]
    axes.add_artist(Polygon(corners, fc=SOLID, ec=INK, lw=1.4, zorder=2))
    label(axes, at(4.9, 0.95), "$M$")
    arrow(axes, at(3.5, 0.95), at(2, 0.95), "$U$", colour=RED)
    dimension(axes, at(7, 0), at(7, 0.4), "$t$", "right")
    axes.plot([0, 7.5], [0, 0], ":", color=GREY, lw=1)
    axes.add_artist(Arc((0, 0), 5, 5, theta1=0, theta2=20, color=INK, lw=1))
    label(axes, (2.5, 0.38), r"$\theta$", "right")
    return picture(
        figure,
        "A block of mass M slides at U on an oil film t thick, down a ramp at the angle theta to "
        "the horizontal.",
    )


def curved_profile() -> Picture:
    """A layer with a free surface, and half a parabola for its profile."""
    figure, axes = new_sketch((0, 10), (-0.35, 2.9), width=WIDTH)
    liquid(axes, 0.5, 0, 9.5, 2.2)
    wall(axes, (9.5, 0), (0.5, 0))
    surface(axes, 0.5, 9.5, 2.2, mark=1.5)
    share = np.linspace(0, 1, 60)
    profile(axes, 3.5, 2.2 * share, 3 * share * (2 - share), arrows=5)
    arrow(axes, (3.5, 2.2), (6.5, 2.2), "$U$", colour=BLUE)
    dimension(axes, (3, 0), (3, 1.1), "$y$", "left")
    dimension(axes, (8.3, 0), (8.3, 2.2), "$H$", "right")
    return picture(
        figure,
        "In a layer of thickness H the velocity rises along a curve, from zero at the plate to U "
        "at the free surface.",
    )


def entrance() -> Picture:
    """A profile that settles along a tube."""
    figure, axes = new_sketch((-0.3, 10.7), (-1.9, 1.5), width=WIDTH)
    liquid(axes, 0, -1.4, 1.4, 1.4, WATER)
    label(axes, (0.65, 0), "tank")
    pipe(axes, (1.4, 0), (10.4, 0), 0.8)
    wall(axes, (1.4, 0.8), (1.4, 1.4), -0.15)
    wall(axes, (1.4, -1.4), (1.4, -0.8), -0.15)
    across = np.linspace(-1, 1, 80)
    for x, power in ((1.5, 30), (4.2, 4), (7.4, 2)):
        shape = (1 + 2 / power) * (1 - abs(across) ** power)
        profile(axes, x, 0.8 * across, 0.75 * shape, arrows=5)
    dimension(axes, (1.6, -1.25), (7.4, -1.25), "entrance length", "below")
    dimension(axes, (9.6, -0.8), (9.6, 0.8), "$D$", "right")
    return picture(
        figure,
        "The profile is flat where the tube leaves the tank, and takes the entrance length to "
        "reach its final shape.",
    )


def flume() -> Picture:
    """The section of a rectangular channel."""
    figure, axes = new_sketch((0, 10), (-0.9, 2), width=WIDTH)
    tank(axes, (2.8, 0), 4.4, 1.8, 1.2)
    dimension(axes, (2.8, -0.3), (7.2, -0.3), "$b$", "below")
    height(axes, 7.2, 7.7, 0, 1.2, "$y$")
    return picture(figure, "An open, rectangular flume of width b holds water to the depth y.")

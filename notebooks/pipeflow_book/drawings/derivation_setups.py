"""Sketches for the derivations that are set as problems. They show the geometry and no result."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Polygon

from pipeflow_book.drawings.parts import WIDTH, box, guide, shaft_end
from pipeflow_nb.plots import BLUE, INK, OIL, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import (
    Point,
    arrow,
    centreline,
    dimension,
    fluid,
    label,
    pipe,
    surface,
    tank,
    wall,
)
from pipeflow_nb.plots.style import new_sketch


def _solid(axes: Axes, corners: list[Point]) -> None:
    axes.add_artist(Polygon(corners, fc=SOLID, ec=INK, lw=1.4, zorder=2))


def _spin(axes: Axes, x: float, y: float) -> None:
    """A turn about an upright axis."""
    axes.add_artist(Arc((x, y), 1.3, 0.45, theta1=150, theta2=380, color=RED, lw=1.8, zorder=5))
    arrow(axes, (x + 0.6, y + 0.1), (x + 0.25, y + 0.24), colour=RED)
    label(axes, (x + 0.7, y), r"$\omega$", "right", RED)


def fluid_cylinder() -> Picture:
    figure, axes = new_sketch((0, 10), (-1.8, 1.8), width=WIDTH)
    pipe(axes, (0.3, 0), (9.7, 0), 1.5)
    axes.add_artist(Polygon(box(3, -0.7, 7, 0.7), fc="white", ec=BLUE, lw=1.6, zorder=2))
    centreline(axes, (0.3, 0), (9.7, 0))
    dimension(axes, (3, -0.92), (7, -0.92), "$L$", "below")
    dimension(axes, (6.2, 0), (6.2, 0.7), "$r$", "left")
    dimension(axes, (8.8, 0), (8.8, 1.5), "$R$", "right")
    arrow(axes, (0.8, 0.4), (2.2, 0.4), "flow", colour=BLUE)
    arrow(axes, (5.7, 0.86), (4.3, 0.86), r"$\tau$", colour=RED)
    return picture(figure, "A cylinder of fluid of radius r and length L in a pipe of radius R.")


def tapering_pipe() -> Picture:
    figure, axes = new_sketch((-1.7, 9.3), (-2.4, 1.9), width=WIDTH)
    fluid(axes, [(0, -1.5), (8, -0.7), (8, 0.7), (0, 1.5)], OIL)
    wall(axes, (0, 1.5), (8, 0.7))
    wall(axes, (8, -0.7), (0, -1.5))
    centreline(axes, (-0.2, 0), (8.3, 0))
    dimension(axes, (0, 0), (0, 1.5), "$R_1$", "left")
    dimension(axes, (8, 0), (8, 0.7), "$R_2$", "right")
    dimension(axes, (3.5, 0), (3.5, 1.15), "$a$", "right")
    dimension(axes, (0, -0.3), (3.5, -0.3), "$x$", "below")
    dimension(axes, (0, -1.85), (8, -1.85), "$L$", "below")
    arrow(axes, (-1.5, -0.5), (-0.3, -0.5), "$Q$", "below", BLUE)
    return picture(figure, "A pipe that narrows from the radius R_1 to R_2 over the length L.")


def fixed_plates() -> Picture:
    figure, axes = new_sketch((0, 10), (-0.4, 2.6), width=WIDTH)
    pipe(axes, (0.5, 1.1), (9.5, 1.1), 1.1)
    axes.add_artist(Polygon(box(4, 1.3, 6.5, 1.55), fc="white", ec=BLUE, lw=1.4, zorder=2))
    dimension(axes, (5.25, 0), (5.25, 1.3), "$y$", "right")
    dimension(axes, (8.5, 0), (8.5, 2.2), "$t$", "right")
    arrow(axes, (1.2, 1), (2.8, 1), "flow", colour=BLUE)
    return picture(figure, "A thin layer at the height y between fixed plates a gap t apart.")


def radial_flow() -> Picture:
    figure, axes = new_sketch((-5.3, 5.3), (-1.9, 2.2), width=WIDTH)
    fluid(axes, box(-4.3, 0, 4.3, 0.8), OIL)
    fluid(axes, box(-0.8, -1.5, 0.8, 0), OIL)
    wall(axes, (-4.3, 0.8), (4.3, 0.8))
    for side in (1, -1):
        wall(axes, (0.8 * side, 0), (4.3 * side, 0), -0.15 * side)
        wall(axes, (0.8 * side, -1.5), (0.8 * side, 0), -0.15 * side)
        arrow(axes, (1.3 * side, 0.4), (2.6 * side, 0.4), colour=BLUE)
    centreline(axes, (0, -1.7), (0, 2))
    arrow(axes, (-0.2, -1.4), (-0.2, -0.3), "$Q$", "left", BLUE)
    dimension(axes, (0, -0.5), (0.8, -0.5), "$R_1$", "below")
    dimension(axes, (0, 1.35), (4.3, 1.35), "$R_2$")
    dimension(axes, (-3, 1.35), (0, 1.35), "$r$")
    guide(axes, (-3, 0), (-3, 1.5), 0.8)
    dimension(axes, (4.55, 0), (4.55, 0.8), "$t$", "right")
    return picture(figure, "Oil enters at the centre of two discs and spreads out between them.")


def journal() -> Picture:
    figure, axes = new_sketch((-2.4, 9.2), (-2.4, 2.1), width=WIDTH)
    shaft_end(axes, (0, 0), 1.2, 1.7, 1.85)
    axes.add_artist(Arc((0, 0), 1.4, 1.4, theta1=-30, theta2=150, color=RED, lw=1.8))
    arrow(axes, (-0.57, 0.41), (-0.74, 0.05), colour=RED)
    label(axes, (0, 0), r"$\omega$", colour=RED)
    pipe(axes, (4, 0), (7.6, 0), 1.7, colour=OIL)
    _solid(axes, box(3, -1.2, 8.8, 1.2))
    centreline(axes, (2.7, 0), (9.1, 0))
    dimension(axes, (8.2, -1.2), (8.2, 1.2), "")
    label(axes, (8.2, 0.5), "$D$", "left")
    dimension(axes, (5.8, 1.2), (5.8, 1.7), "$t$", "right")
    dimension(axes, (4, -2.1), (7.6, -2.1), "")
    label(axes, (4, -2.1), "$L$", "left")
    return picture(figure, "A shaft in a sleeve, from the end and from the side.")


def footstep() -> Picture:
    figure, axes = new_sketch((-5, 5), (-0.4, 3.4), width=WIDTH)
    fluid(axes, box(-2.2, 0, 2.2, 0.55), OIL)
    wall(axes, (3.4, 0), (-3.4, 0))
    _solid(axes, box(-2.2, 0.55, 2.2, 3.2))
    centreline(axes, (0, -0.3), (0, 3.35))
    _spin(axes, 0, 2.6)
    dimension(axes, (0, 1.3), (2.2, 1.3), "$R$")
    dimension(axes, (-1.4, 0.85), (0, 0.85), "$r$")
    dimension(axes, (2.6, 0), (2.6, 0.55), "$t$", "right")
    return picture(figure, "The flat end of a shaft of radius R on a film of thickness t.")


def conical_pivot() -> Picture:
    figure, axes = new_sketch((-5.2, 5.2), (-1.2, 4.3), width=WIDTH)
    fluid(axes, [(0, -0.8), (2.6, 2.1), (2.2, 2.45), (-2.2, 2.45), (-2.6, 2.1)], OIL)
    wall(axes, (2.6, 2.1), (0, -0.8))
    wall(axes, (0, -0.8), (-2.6, 2.1))
    _solid(axes, [(0, 0), (2.2, 2.45), (2.2, 4.1), (-2.2, 4.1), (-2.2, 2.45)])
    centreline(axes, (0, -0.9), (0, 4.25))
    _spin(axes, 0, 3.6)
    dimension(axes, (0, 2.45), (2.2, 2.45), "$R$")
    dimension(axes, (-1.44, 1.6), (0, 1.6), "$r$")
    axes.add_artist(Arc((0, 0), 1.7, 1.7, theta1=48, theta2=90, color=INK, lw=1, zorder=4))
    label(axes, (0.42, 1.1), r"$\theta$")
    dimension(axes, (2.2, 2.45), (2.6, 2.1), "")
    label(axes, (2.45, 2.5), "$t$", "right")
    return picture(figure, "A cone of radius R and half-angle theta in a matching seat.")


def dashpot() -> Picture:
    figure, axes = new_sketch((-5.5, 5.5), (-0.4, 5.1), width=WIDTH)
    tank(axes, (-2.3, 0), 4.6, 4.2, 3.8, OIL)
    _solid(axes, box(-1.7, 1.3, 1.7, 3.2))
    _solid(axes, box(-0.15, 3.2, 0.15, 4.1))
    arrow(axes, (0, 5), (0, 4.15), "$W$", "right", RED)
    arrow(axes, (0, 1.2), (0, 0.35), "$V$", "right")
    arrow(axes, (-2, 1.6), (-2, 2.9), colour=BLUE)
    label(axes, (-2.3, 2.25), "$U$", "left", BLUE)
    dimension(axes, (-1.7, 2.1), (1.7, 2.1), "$D$")
    dimension(axes, (1.7, 2.1), (2.3, 2.1), "$t$")
    dimension(axes, (2.8, 1.3), (2.8, 3.2), "$L$", "right")
    for height in (1.3, 3.2):
        guide(axes, (1.7, height), (3, height), 0.8)
    return picture(figure, "A loaded piston sinks in a cylinder, and oil rises round it.")


def plate_between_oils() -> Picture:
    figure, axes = new_sketch((0, 10), (-0.4, 2.9), width=WIDTH)
    fluid(axes, box(0.5, 0, 9.5, 0.95), OIL)
    fluid(axes, box(0.5, 0.95, 9.5, 2.5), WATER)
    wall(axes, (0.5, 2.5), (9.5, 2.5))
    wall(axes, (9.5, 0), (0.5, 0))
    _solid(axes, box(2.5, 0.91, 6.5, 0.99))
    arrow(axes, (6.5, 0.95), (7.9, 0.95), "$U$", colour=RED)
    label(axes, (4.8, 0.45), r"$\mu_1$")
    label(axes, (4.8, 1.75), r"$\mu_2$")
    dimension(axes, (3, 0), (3, 0.91), "$y$", "left")
    dimension(axes, (8.8, 0), (8.8, 2.5), "$t$", "right")
    return picture(figure, "A thin plate between two walls, with a different oil on each side.")


def falling_head() -> Picture:
    figure, axes = new_sketch((-1.6, 9.6), (-0.7, 4.2), width=WIDTH)
    tank(axes, (0, 0), 3, 4, 2.7, OIL)
    axes.add_artist(Polygon(box(2.9, 0.3, 8, 0.5), fc=OIL, lw=0, zorder=3))
    for height in (0.3, 0.5):
        axes.plot([3, 8], [height, height], color=INK, lw=1.6, zorder=4)
    centreline(axes, (-1, 0.4), (4.6, 0.4))
    for x, height, name in ((-0.6, 3.6, "$h_0$"), (2.2, 2.7, "$h(t)$"), (4, 1.6, "$h_1$")):
        dimension(axes, (x, 0.4), (x, height), name, "right" if x > 3 else "left")
    guide(axes, (-0.8, 3.6), (3, 3.6), 0.8)
    guide(axes, (2.4, 1.6), (4.2, 1.6), 0.8)
    label(axes, (1.5, 3.6), "area $A$", "above")
    label(axes, (6.3, 0.5), "radius $R$", "above")
    dimension(axes, (3, -0.05), (8, -0.05), "$L$", "below")
    arrow(axes, (8.15, 0.4), (9.2, 0.4), "$Q$", colour=BLUE)
    return picture(figure, "A tank drains through a level capillary as its surface falls.")


def wide_channel() -> Picture:
    figure, axes = new_sketch((0, 10), (-0.4, 3.1), width=WIDTH)
    fluid(axes, box(0.5, 0, 9.5, 2.6))
    wall(axes, (9.5, 0), (0.5, 0))
    surface(axes, 0.5, 9.5, 2.6, mark=1.5)
    heights = np.geomspace(0.005, 2.6, 80)
    axes.plot(3 + 0.5 * np.log(heights / 0.005), heights, color=BLUE)
    axes.plot([3, 3], [0, 2.6], color=BLUE, lw=0.9)
    arrow(axes, (3, 1.6), (3 + 0.5 * np.log(1.6 / 0.005), 1.6), "$u$", colour=BLUE)
    dimension(axes, (2.6, 0), (2.6, 1.6), "$y$", "left")
    dimension(axes, (8.3, 0), (8.3, 2.6), "$H$", "right")
    return picture(figure, "A logarithmic profile in water of depth H, with y up from the bed.")


def penstock() -> Picture:
    figure, axes = new_sketch((-0.3, 10.5), (-0.8, 4), width=WIDTH)
    tank(axes, (0, 2.1), 2.4, 1.7, 1.3)
    for colour, width in ((INK, 11), (WATER, 8)):
        axes.plot([2.4, 8], [2.4, 0], color=colour, lw=width, solid_capstyle="butt", zorder=3)
    axes.add_artist(Circle((8.2, 0), 0.55, fc=SOLID, ec=INK, lw=1.4, zorder=4))
    label(axes, (7.6, -0.4), "turbine", "left")
    label(axes, (4.2, 1), "$L$, $D$, $f$", "left")
    arrow(axes, (4.8, 1.85), (6.2, 1.25), "$V$", colour=BLUE)
    guide(axes, (2.4, 3.4), (9.7, 3.4), 0.8)
    guide(axes, (8.8, 0), (9.7, 0), 0.8)
    dimension(axes, (9.5, 0), (9.5, 3.4), "$H$", "right")
    return picture(figure, "A pipe leads from a reservoir to a turbine H below its surface.")


def draw_off() -> Picture:
    figure, axes = new_sketch((-1.7, 9.5), (-1.8, 1.9), width=WIDTH)
    pipe(axes, (0, 0), (8, 0), 0.35, 0.08)
    for x in np.linspace(0.25, 7.75, 16):
        arrow(axes, (x, -0.35), (x, -1.05), colour=BLUE, width=1.1)
    label(axes, (4, -1.05), "$q$ per unit length", "below", BLUE)
    arrow(axes, (-1.4, 0), (-0.1, 0), "$Q_0$", colour=BLUE)
    arrow(axes, (8.1, 0), (8.9, 0), colour=BLUE)
    dimension(axes, (0, 0.7), (3, 0.7), "$x$")
    dimension(axes, (0, 1.3), (8, 1.3), "$L$")
    guide(axes, (3, -0.35), (3, 0.85), 0.8)
    return picture(figure, "A main of length L that gives off water all along its length.")

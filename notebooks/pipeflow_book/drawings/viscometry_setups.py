"""Sketches for the statements of the viscometer problems."""

from matplotlib.patches import Circle

from pipeflow_book.drawings.bearings_setups import turning
from pipeflow_book.drawings.parts import WIDTH, block, height, liquid
from pipeflow_nb.plots import BLUE, INK, OIL, RED, SOLID
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, label, pipe, tank, wall
from pipeflow_nb.plots.style import new_sketch


def capillary() -> Picture:
    """A tube with a gauge across two tappings."""
    figure, axes = new_sketch((0, 10), (-1.3, 1.9), width=WIDTH)
    pipe(axes, (0.4, 0), (8.4, 0), 0.3, 0.1, OIL)
    axes.plot([3, 3, 7, 7], [0.3, 1.25, 1.25, 0.3], color=INK, lw=1.4)
    axes.add_artist(Circle((5, 1.25), 0.48, fc="white", ec=INK, lw=1.4, zorder=3))
    label(axes, (5, 1.25), r"$\Delta p$")
    dimension(axes, (3, -0.65), (7, -0.65), "$L$", "below")
    dimension(axes, (1.5, -0.3), (1.5, 0.3), "$D$", "right")
    arrow(axes, (8.5, 0), (9.6, 0), "$Q$", colour=BLUE)
    return picture(
        figure,
        "A gauge reads the pressure drop between two tappings, a length L apart on a level tube "
        "of diameter D.",
    )


def constant_head() -> Picture:
    """A tank that drains through a level capillary."""
    figure, axes = new_sketch((-1.5, 9.7), (-0.8, 3.4), width=WIDTH)
    tank(axes, (0, 0), 2.6, 3.2, 2.7, OIL)
    axes.fill_between([2.5, 8], 0.3, 0.5, fc=OIL, lw=0, zorder=3)
    axes.hlines([0.3, 0.5], 2.6, 8, color=INK, lw=1.6, zorder=4)
    height(axes, 2.6, -0.5, 0.4, 2.7, "$H$")
    label(axes, (5.3, 0.5), "diameter $D$", "above")
    dimension(axes, (2.6, -0.15), (8, -0.15), "$L$", "below")
    arrow(axes, (8.15, 0.4), (9.3, 0.4), "$Q$", colour=BLUE)
    return picture(
        figure,
        "Oil stands a height H above a level capillary of diameter D and length L, through which "
        "it drains.",
    )


def falling_sphere() -> Picture:
    """A ball between two marks on a jar."""
    figure, axes = new_sketch((-5.5, 5.5), (-0.2, 4.2), width=WIDTH)
    tank(axes, (-1.7, 0), 3.4, 4, 3.6, OIL)
    axes.hlines([0.7, 2.8], -1.7, 1.7, color=INK, lw=1, ls="--")
    axes.add_artist(Circle((0, 2.15), 0.2, fc=SOLID, ec=INK, lw=1.4, zorder=3))
    label(axes, (0.2, 2.15), "$d$", "right")
    arrow(axes, (0, 1.85), (0, 1.05), colour=RED)
    height(axes, 1.7, 2.3, 0.7, 2.8, "$s$")
    return picture(
        figure, "A sphere of diameter d sinks between two marks a distance s apart on a jar."
    )


def rotating_cylinder() -> Picture:
    """A fixed cylinder in a turning cup."""
    figure, axes = new_sketch((-5.7, 5.7), (-1.5, 5.2), width=WIDTH)
    liquid(axes, -2.3, 0, 2.3, 3.3)
    axes.plot([-2.3, -2.3, 2.3, 2.3], [3.8, 0, 0, 3.8], color=INK, lw=2.4)
    block(axes, (-0.15, -1.3), 0.3, 1.3)
    turning(axes, (0, -0.7), 0.7)
    block(axes, (-1.75, 0.6), 3.5, 3.4)
    axes.plot([0, 0], [4, 4.9], color=INK, lw=1.6)
    wall(axes, (-0.7, 4.9), (0.7, 4.9))
    label(axes, (0, 4.45), "held, with torque $T$", "right")
    dimension(axes, (-1.75, 2.6), (1.75, 2.6), "$D_1$")
    dimension(axes, (-2.3, 1.4), (2.3, 1.4), "$D_2$")
    dimension(axes, (-0.9, 0), (-0.9, 0.6), "$h$", "left")
    height(axes, 2.3, 2.9, 0, 3.3, "depth")
    return picture(
        figure,
        "A cup of diameter D_2 turns round a fixed cylinder of diameter D_1, whose end is h above "
        "the cup's floor. The depth of liquid is measured from that floor.",
    )


def sliding_cylinder() -> Picture:
    """A cylinder on a film, in a pipe that is open at both ends."""
    figure, axes = new_sketch((-5.7, 5.7), (-0.2, 4.8), width=WIDTH)
    wall(axes, (-1.6, 0), (-1.6, 4.6))
    wall(axes, (1.6, 4.6), (1.6, 0))
    liquid(axes, -1.6, 1.3, 1.6, 3.4)
    block(axes, (-1.2, 1.3), 2.4, 2.1)
    dimension(axes, (-1.2, 2.2), (1.2, 2.2), "$D$")
    dimension(axes, (-1.6, 3.9), (1.6, 3.9), "$D_b$")
    height(axes, 1.2, 2.3, 1.3, 3.4, "$L$")
    arrow(axes, (0, 1.2), (0, 0.2), "$V$", "right", RED)
    return picture(
        figure,
        "A cylinder of diameter D and length L slides on a film of liquid down an open pipe of "
        "inside diameter D_b.",
    )

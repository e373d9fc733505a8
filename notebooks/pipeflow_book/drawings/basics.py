"""Figures for the first steps with units and SymPy."""

from collections.abc import Callable

import numpy as np
from matplotlib.patches import FancyBboxPatch, Rectangle

from pipeflow_book.drawings.parts import BODY
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, RED, WATER, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import new_plot, new_sketch


def rounding(velocity_head: Callable, *, figures: int) -> Picture:
    """The error in ``velocity_head(Q, D, keep)`` when ``keep`` rounds each step to ``figures``."""
    figure, axes = new_plot("pipe diameter (mm)", "error in the velocity head (%)")
    bores = np.arange(50, 301, 5)

    def keep(value: float) -> float:
        return float(f"{value:.{figures}g}")

    ratios = [velocity_head(0.02, D, keep) / velocity_head(0.02, D, float) for D in bores / 1000]
    errors = 100 * (np.array(ratios) - 1)
    inside, reach = abs(errors) <= 2, max(4, 1.15 * abs(errors).max())
    axes.axhspan(-2, 2, color=GREEN, alpha=0.15, lw=0)
    axes.plot(bores[inside], errors[inside], "o", color=BLUE, ms=5)
    axes.plot(bores[~inside], errors[~inside], "x", color=RED, ms=6, mew=1.8)
    axes.set(ylim=(-reach, reach))
    verdict = f"{inside.sum()} of {bores.size} answers are within 2%"
    axes.set_title(f"{verdict}; the worst is {abs(errors).max():.2g}% out")
    return picture(
        figure,
        f"The error in a velocity head, for many pipes, when each step is rounded to {figures} "
        f"figures: {verdict}.",
    )


def still_column() -> Picture:
    """A slice of liquid at rest, and the wall beside it."""
    figure, axes = new_sketch((0, 10), (-0.35, 4))
    sketch.tank(axes, (1, 0), 7.6, 3.7, 3.2)
    axes.add_artist(Rectangle((3.3, 1.3), 1.7, 0.55, fc=BODY, ec=BLUE, lw=1.5))
    for x in (3.55, 4.75):
        sketch.arrow(axes, (x, 2.45), (x, 1.88), colour=GREEN, width=2.2)
        sketch.arrow(axes, (x, 0.45), (x, 1.27), colour=GREEN, width=2.2)
    sketch.label(axes, (4.8, 2.25), "$p$", "right", GREEN)
    sketch.label(axes, (4.8, 0.75), r"$p + \delta p$", "right", GREEN)
    sketch.arrow(axes, (4.15, 1.58), (4.15, 0.55), colour=INK, width=2.2)
    sketch.label(axes, (4.15, 0.47), "weight", "below")
    sketch.dimension(axes, (2.2, 3.2), (2.2, 1.85), "depth $y$", "left")
    sketch.dimension(axes, (3.1, 1.3), (3.1, 1.85), r"$\delta y$", "left")
    axes.plot([2.05, 3.3], [1.85, 1.85], color=GREY, lw=0.8)
    sketch.label(axes, (5.05, 1.58), "area $A$", "right")
    axes.plot([8.6, 6.8], [3.2, 0], color=RED, lw=1.5)
    for height in (0.25, 0.85, 1.45, 2.05):
        sketch.arrow(axes, (6.8 + 1.8 * height / 3.2, height), (8.57, height), colour=RED)
    sketch.label(axes, (7.95, 2.5), "on the wall", "left", RED)
    sketch.dimension(axes, (9, 0), (9, 3.2), "$H$", "right")
    return picture(
        figure,
        "A tank filled to a depth H. A thin slice of liquid at depth y is held up against its "
        "weight by a greater pressure below it. The pressure on the wall grows with depth.",
    )


def wall_load(pressure: Callable, force: Callable, *, depth: float, gravity: float) -> Picture:
    """``pressure(y, rho, g)`` down a wall 1 m wide, and ``force(H, b, rho, g)`` upon it."""
    figure, axes = new_plot("gauge pressure (kPa)", "height above the floor (m)")
    down, density = np.linspace(0, depth, 20), 1000 * gravity
    kilopascals = pressure(down, density, 9.81) / 1000
    total = force(depth, 1, density, 9.81) / 1000
    axes.axhspan(0, depth, color=WATER, alpha=0.6, lw=0)
    axes.fill_betweenx(depth - down, kilopascals, color=RED, alpha=0.3, lw=0)
    axes.plot(kilopascals, depth - down, color=RED)
    axes.set(xlim=(0, 70), ylim=(0, 5.2))
    axes.set_title(f"{kilopascals[-1]:.1f} kPa at the floor, {total:.1f} kN on each metre of wall")
    return picture(
        figure,
        f"Pressure grows in a straight line down a wall {depth:g} m deep. The area of the triangle "
        f"is the force, {total:.1f} kN for each metre of width.",
    )


def assignment_cycle() -> Picture:
    """The order in which a student meets a topic."""
    figure, axes = new_sketch((0, 10), (-0.1, 2.1))
    stages = (
        ("Read", "the chapter;\npredict, then\nmove the sliders", WATER),
        ("Practise", "marked at once,\nwith hints and\nsolutions", WATER),
        ("Hand in", "your own\nnumbers; only the\nform is checked", OIL),
        ("Learn", "feedback gives\nthe mark and\nnames each slip", WATER),
    )
    for index, (name, words, colour) in enumerate(stages):
        left = 0.2 + 2.55 * index
        axes.add_artist(FancyBboxPatch((left, 0.2), 1.95, 1.6, "round,pad=0.1", fc=colour, lw=0))
        sketch.label(axes, (left + 0.975, 1.55), name, weight="bold")
        sketch.label(axes, (left + 0.975, 0.75), words, size=11)
        if index:
            sketch.arrow(axes, (left - 0.47, 1), (left - 0.12, 1), colour=GREY)
    return picture(
        figure,
        "Four stages in a row: read the chapter, do the practice set, hand in the graded "
        "assignment, and learn from the feedback.",
    )

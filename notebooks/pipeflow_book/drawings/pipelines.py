"""Figures for pipelines. Each plot is handed a formula that the chapter derived."""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Ellipse, Rectangle

from pipeflow_book.drawings.parts import tube
from pipeflow_nb.flow import PipelineSolution, RangeWarning
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, SKY, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.pipeline_lines import draw_pipeline
from pipeflow_nb.plots.sketch import Point
from pipeflow_nb.plots.style import log_axes, new_plot, new_sketch


def _duct(axes: Axes, top: Sequence[Point]) -> None:
    """A level duct about y = 0, from the corners of its upper wall."""
    x, y = np.array(top).T
    sketch.fluid(axes, [*top, *zip(x[::-1], -y[::-1], strict=True)])
    axes.plot(x, y, x, -y, color=INK, lw=2.2)


def _jet(axes: Axes, through: Sequence[Point]) -> None:
    """The two edges of a stream that has left the wall, eased through these points."""
    x, y = np.array(through).T
    along = np.linspace(0, len(x) - 1, 90)
    eased = np.floor(along) + np.sin(np.pi / 2 * (along % 1)) ** 2
    at, edge = np.interp(along, range(len(x)), x), np.interp(eased, range(len(x)), y)
    axes.plot(at, edge, at, -edge, color=BLUE, lw=1.2)


def _eddies(axes: Axes, x: float, y: float, width: float, height: float) -> None:
    for side in (1, -1):
        for size in (1, 0.5):
            axes.add_artist(Ellipse((x, side * y), size * width, size * height, fc="none", ec=GREY))


def _level(axes: Axes, start: float, end: float, height: float) -> None:
    axes.plot([start, end], [height, height], color=GREY, lw=0.8)


def heads() -> Picture:
    """The three kinds of head at two sections, and the loss between them."""
    figure, axes = new_sketch((0, 10), (-0.5, 4.9))
    sketch.pipe(axes, (1.4, 0.92), (8.2, 1.6), 0.22, 0.08)
    sketch.centreline(axes, (0.3, 0), (9.7, 0))
    sketch.arrow(axes, (4.2, 1.2), (5.4, 1.32), colour=BLUE)
    for n, x, side, stops in (
        (1, 2.2, "left", (0, 1, 3.5, 4.3)),
        (2, 7.2, "right", (0, 1.5, 2.6, 3.4)),
    ):
        names = f"$z_{n}$", rf"$p_{n}/\rho g$", f"$V_{n}^2/2g$"
        for low, high, name in zip(stops, stops[1:], names, strict=False):
            sketch.dimension(axes, (x, low), (x, high), name, side)
        sketch.label(axes, (x, 0), f"section {n}", "below")
    axes.plot([2.2, 7.2], [4.3, 3.4], color=RED)
    axes.plot([2.2, 7.2], [3.5, 2.6], color=GREEN, ls=(0, (4, 1.5)))
    _level(axes, 2.2, 7.6, 4.3)
    sketch.dimension(axes, (7.2, 3.4), (7.2, 4.3), "head lost, $h_L$", "right")
    sketch.label(axes, (4.7, 3.57), "total head", colour=RED, rotation=-10)
    sketch.label(axes, (4.7, 2.77), "piezometric head", colour=GREEN, rotation=-10)
    sketch.label(axes, (9.2, 0), "datum", "above", GREY)
    return picture(
        figure,
        "At two sections of a rising pipe, elevation, pressure head and velocity head are stacked "
        "on a datum. The second stack is lower than the first by the head lost.",
    )


def enlargement() -> Picture:
    """The control volume of a sudden enlargement, and the forces on it."""
    figure, axes = new_sketch((0, 10), (-2.2, 2))
    _duct(axes, [(0.3, 0.65), (3, 0.65), (3, 1.6), (9.7, 1.6)])
    _jet(axes, [(3, 0.65), (7.2, 1.55)])
    _eddies(axes, 4.4, 1.24, 1.1, 0.46)
    axes.add_artist(Rectangle((3.06, -1.53), 4.5, 3.06, fc="none", ec=RED, lw=1.5, ls="--"))
    for height in (-1.2, -0.4, 0.4, 1.2):
        sketch.arrow(axes, (3.06, height), (3.7, height), colour=GREEN, width=2.2)
        sketch.arrow(axes, (8.2, height), (7.56, height), colour=GREEN, width=2.2)
    sketch.label(axes, (3.7, 0), "$p_1$ on the whole of $A_2$", "right", GREEN)
    sketch.label(axes, (8, 0.8), "$p_2$", colour=GREEN)
    sketch.arrow(axes, (0.7, -0.2), (2.5, -0.2), "$V_1$", colour=BLUE)
    sketch.arrow(axes, (8.7, -0.2), (9.4, -0.2), "$V_2$", colour=BLUE)
    sketch.label(axes, (1.6, 0.7), "area $A_1$", "above")
    sketch.label(axes, (8.8, 1.6), "area $A_2$", "above")
    sketch.label(axes, (4.4, 1.6), "eddies", "above", GREY)
    sketch.label(axes, (5.3, -1.6), "control volume", "below", RED)
    return picture(
        figure,
        "A jet leaves a narrow pipe and spreads to fill a wide one, with eddies in the corners. "
        "The upstream pressure acts on the whole of the control volume's left face.",
    )


def necks() -> Picture:
    """The vena contracta after a contraction and after an obstruction."""
    figure, axes = new_sketch((0, 10), (-1.9, 1.8))
    _duct(axes, [(0.2, 1.25), (1.6, 1.25), (1.6, 0.7), (4.7, 0.7)])
    _jet(axes, [(0.3, 1.15), (2.45, 0.4), (4.3, 0.66)])
    _eddies(axes, 2.45, 0.56, 0.7, 0.18)
    sketch.dimension(axes, (2.45, -0.4), (2.45, 0.4), "$C_c A$", "left")
    sketch.arrow(axes, (3.6, -0.2), (4.5, -0.2), "$V$", colour=BLUE)
    sketch.label(axes, (3.9, 0.7), "area $A$", "above")
    _duct(axes, [(5.3, 1), (9.8, 1)])
    for side in (1, -1):
        axes.plot([6.5, 6.5], [side * 0.62, side], color=INK, lw=5, solid_capstyle="butt")
    _jet(axes, [(5.4, 0.92), (7.1, 0.42), (9.3, 0.95)])
    _eddies(axes, 7.25, 0.73, 0.9, 0.34)
    sketch.dimension(axes, (7.1, -0.42), (7.1, 0.42), "$C_c (A - a)$", "right")
    sketch.arrow(axes, (9, -0.2), (9.7, -0.2), "$V$", colour=BLUE)
    sketch.label(axes, (6.5, 1), "blocked area $a$", "above")
    sketch.label(axes, (9.1, 1), "area $A$", "above")
    sketch.label(axes, (2.45, -1.3), "a contraction", "below")
    sketch.label(axes, (7.55, -1.3), "an obstruction", "below")
    return picture(
        figure,
        "After a contraction, and after a plate that blocks part of a pipe, the stream narrows "
        "further to a neck. It then spreads to fill the pipe, with eddies beside it.",
    )


def recovery(loss: Callable, rise: Callable, *, ratio: float) -> Picture:
    """Where the velocity head goes, by ``loss(V_1, V_2, g)`` and ``rise(V_1, V_2, g)`` in head."""
    figure, axes = new_plot("diameter ratio $D_2/D_1$", "share of $V_1^2/2g$ (%)", right=2)
    ratios = np.append(np.linspace(1, 4, 121), ratio)
    V_2 = ratios**-2.0  # with V_1 = 1 and g = 1/2, the velocity head that arrives is 1
    shares = 100 * np.array([loss(1, V_2, 0.5), rise(1, V_2, 0.5), V_2**2])
    fates = "lost", "to pressure", "still velocity"
    names = [f"{fate} {share:.0f}%" for fate, share in zip(fates, shares[:, -1], strict=True)]
    axes.stackplot(ratios[:-1], shares[:, :-1], labels=names, colors=(RED, GREEN, SKY), alpha=0.8)
    axes.axvline(ratio, color=INK)
    axes.set(xlim=(1, 4), ylim=(0, 100))
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), reverse=True, handlelength=1)
    return picture(
        figure,
        f"What becomes of the velocity head at an enlargement to {ratio:g} times the diameter: "
        f"{', '.join(names)}.",
    )


def long_pipe() -> Picture:
    """One pipe from a reservoir, ending under water and in the air."""
    figure, axes = new_sketch((0, 10), (-0.5, 3.2))
    for left, drowned in ((0.2, True), (5.6, False)):
        sketch.tank(axes, (left, 1.2), 1, 1.8, 1.55)
        tube(axes, [(left + 0.97, 1.55), (left + 3.33, 0.55)])
        foot = 1.25 if drowned else 0.55
        if drowned:
            sketch.tank(axes, (left + 3.3, 0.2), 1.2, 1.3, 1.05)
        else:
            axes.plot(left + np.array([3.33, 3.6, 3.85]), [0.55, 0.4, 0.17], color=SKY, lw=6)
            _level(axes, left + 3.4, left + 4.2, foot)
        _level(axes, left + 1.1, left + 4.2, 2.75)
        sketch.dimension(axes, (left + 4, foot), (left + 4, 2.75), "$H$", "left")
        sketch.label(axes, (left + 2.4, 1.2), "$L$, $D$", "above")
        sketch.label(axes, (left + 2.2, 0.1), "to a reservoir" if drowned else "to air", "below")
    return picture(
        figure,
        "A pipe drains a reservoir. If it ends under water, the head H is the difference of the "
        "two levels. If it ends in the air, H is measured down to its outlet.",
    )


def neglect(velocity: Callable, *, f: float, fittings: float, ends: float = 1.5) -> Picture:
    """The error of leaving K out of ``velocity(K, f, L, D, H, g)``. ``ends`` is their K."""
    figure, axes = new_plot("length in diameters, $L/D$", "discharge too high by (%)")
    lengths, K = np.append(np.geomspace(10, 1e5, 100), 1000), ends + fittings
    error = 100 * (velocity(0, f, lengths, 1, 1, 1) / velocity(K, f, lengths, 1, 1, 1) - 1)
    axes.plot(lengths[:-1], error[:-1], color=BLUE)
    axes.plot(1000, error[-1], "o", color=INK)
    log_axes(axes, y=False)
    axes.set(xlim=(10, 1e5), ylim=(0, max(60, 1.1 * error[-1])))
    axes.set_title(f"minor losses left out: {error[-1]:.1f}% too much flow at L/D = 1000")
    return picture(
        figure,
        "The error in discharge from leaving out minor losses falls as the pipe lengthens. It is "
        f"{error[-1]:.1f}% at a thousand diameters.",
    )


def series_and_parallel() -> Picture:
    """What two pipes have in common when they are end to end, and when they are side by side."""
    figure, axes = new_sketch((0, 10), (-1.7, 1.3))
    tube(axes, [(0.3, 0), (2.42, 0)], 20)
    tube(axes, [(2.4, 0), (4.5, 0)], 11)
    tube(axes, [(5.3, 0), (6.2, 0)], 15)
    tube(axes, [(8.8, 0), (9.7, 0)], 15)
    for n, (side, bore, where) in enumerate(((1, 13, "above"), (-1, 9, "below")), 1):
        tube(axes, [(6.1, 0), (6.7, 0.45 * side), (8.3, 0.45 * side), (8.9, 0)], bore)
        sketch.label(axes, (7.5, 0.57 * side), f"$r_{n}$ carries $Q_{n}$", where)
        sketch.label(axes, (2.1 * n - 0.75, 0.22), f"$r_{n}$ loses $h_{n}$", "above")
    for x in (1, 3.1, 5.4, 9.05):
        sketch.arrow(axes, (x, 0), (x + 0.55, 0), colour=BLUE, width=1.3)
    sketch.label(axes, (2.4, -1.35), "in series: the same flow")
    sketch.label(axes, (7.5, -1.35), "in parallel: the same loss")
    return picture(
        figure,
        "Two pipes in series carry the same flow, and their losses add. Two pipes in parallel "
        "lose the same head, and their flows add.",
    )


def twinning(gain: Callable, *, share: float, bore: float) -> Picture:
    """``gain(s, b)`` for a new pipe of b times the old bore, beside the share s of its length."""
    figure, axes = new_plot("length that has a second pipe (%)", "extra discharge (%)")
    shares, extra = np.linspace(0, 1, 101), 100 * (gain(share / 100, bore) - 1)
    axes.plot(100 * shares, 100 * (gain(shares, bore) - 1), color=BLUE)
    axes.plot(share, extra, "o", color=INK, clip_on=False)
    axes.set(xlim=(0, 100), ylim=(0, max(120, 1.1 * extra)), title=f"{extra:.0f}% more water")
    return picture(
        figure,
        f"A second pipe along {share:g}% of a main gives {extra:.0f}% more water. The gain grows "
        "slowly at first, and fastest as the last of the main is doubled.",
    )


def siphon() -> Picture:
    """A pipe that climbs above the reservoir that feeds it."""
    figure, axes = new_sketch((0, 10), (-0.2, 4.3))
    sketch.tank(axes, (0.4, 1.5), 1.6, 1.4, 1.1)
    sketch.tank(axes, (8, 0), 1.6, 1.2, 0.9)
    tube(axes, [(1.9, 1.9), (4, 3.7), (8.15, 0.4)])
    _level(axes, 2.1, 9.5, 2.6)
    sketch.dimension(axes, (4, 2.6), (4, 3.62), "$z_s$", "right")
    sketch.dimension(axes, (9.2, 0.9), (9.2, 2.6), "$H$", "left")
    sketch.label(axes, (4, 3.8), "summit, pressure $p_s$", "above")
    sketch.label(axes, (3.1, 3.2), "$L_s$", "left")
    sketch.arrow(axes, (5.7, 1.9), (6.6, 1.18), "$V$  ", "left", BLUE)
    return picture(
        figure,
        "A siphon climbs for a length L s to a summit z s above its upper reservoir, then falls "
        "to a second reservoir that is H lower than the first.",
    )


def lines(
    solve: Callable[..., PipelineSolution], heights: tuple[float, float], /, **settings: float
) -> Picture:
    """Draw ``solve(**settings)`` on a fixed scale. The figure itself tells of too much suction."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "A water line runs full", RangeWarning)
        return draw_pipeline(solve(**settings), heights)

"""Figures for ducts and unsteady flow. Each plot is handed a formula that the chapter derived."""

from collections.abc import Sequence

import numpy as np
from matplotlib.patches import Polygon, Wedge

from pipeflow_book.drawings.parts import BODY, WIDTH, Formula, block, box, guide, height, tube
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, WATER, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import SOLID, as_sketch, new_panels, new_plot, new_sketch


def sections() -> Picture:
    """Four sections, each with its area and its wetted perimeter."""
    figure, axes = new_sketch((0, 10), (-1.65, 1.5))
    wetted = {"fc": WATER, "ec": RED, "lw": 2.2}
    angles = np.linspace(0, 2 * np.pi, 90)
    radii = 0.85 + 0.12 * np.cos(3 * angles) + 0.08 * np.sin(2 * angles)
    shapes = [
        np.column_stack([1.2 + radii * np.cos(angles), radii * np.sin(angles)]),
        np.array(box(5.2, -0.55, 7.2, 0.55)),
        np.array([(8.7, 0.8), (7.78, -0.8), (9.62, -0.8)]),
    ]
    for corners in shapes:
        axes.add_artist(Polygon(corners, closed=True, **wetted))
    sketch.label(axes, (1.2, 0), "area $A$")
    sketch.label(axes, (1.2, 0.95), "perimeter $P$", "above", RED)
    sketch.fluid(axes, box(2.7, -0.25, 4.6, 0.25))
    axes.hlines([-0.25, 0.25], 2.7, 4.6, color=RED, lw=2.2)
    sketch.dimension(axes, (3.6, -0.25), (3.6, 0.25), "$b$", "right")
    sketch.dimension(axes, (5.2, 0.75), (7.2, 0.75), "$a$")
    sketch.dimension(axes, (6.9, -0.55), (6.9, 0.55), "$b$", "left")
    sketch.dimension(axes, (8.7, -0.8), (8.7, 0.75), "$h$", "right")
    for x, name in ((1.2, "any duct"), (3.65, "slit"), (6.2, "rectangle"), (8.7, "triangle")):
        sketch.label(axes, (x, -1.05), name, "below")
    return picture(
        figure,
        "Four ducts in section, with their wetted perimeters in red: any shape of area A, a slit "
        "of gap b, a rectangle of sides a and b, and an equilateral triangle of height h.",
    )


def rectangle(velocity: Formula, f_re: Formula, *, aspect: float) -> Picture:
    """``velocity(y, z, a, b, G, mu)`` and ``f_re(a, b, G, mu)``, for sides in this ratio."""
    figure, (left, right) = new_panels(widths=(2, 3), left=0.15)
    as_sketch(left, (-0.55, 0.55), (-0.55, 0.55))
    z, y = np.meshgrid(np.linspace(-0.5, 0.5, 61), np.linspace(0, aspect, 31))
    speeds = np.maximum(velocity(y, z, 1.0, aspect, 1.0, 1.0), 0)
    left.contourf(z, y - aspect / 2, speeds / speeds.max(), np.linspace(0, 1, 11), cmap="Blues")
    left.add_artist(Polygon(box(-0.5, -aspect / 2, 0.5, aspect / 2), fill=False, ec=INK, lw=2))
    left.set_title("darker is faster")
    ratios, here = np.linspace(0.005, 1, 100), f_re(1.0, aspect, 1.0, 1.0)
    right.plot(ratios, f_re(1.0, ratios, 1.0, 1.0), color=BLUE, label="rectangle")
    right.axhline(64, color=GREY, ls="--", lw=1.6, label="round pipe")
    right.plot(aspect, here, "o", color=INK, clip_on=False)
    right.set(xlim=(0, 1), ylim=(50, 100), xlabel="ratio of the sides, $b/a$")
    right.set(ylabel=r"$f_\mathrm{Darcy}\,\mathrm{Re}$")
    right.set_title(f"{here:.1f}: using 64 errs by {64 / here - 1:+.0%}".replace("-", "−"))
    right.legend(loc="upper right")
    return picture(
        figure,
        f"Laminar flow in a rectangle whose sides are in the ratio {aspect:g} is slowest in the "
        f"corners. Its friction factor times its Reynolds number is {here:.1f}, on a curve that "
        "falls from 96 for a slit to 56.9 for a square.",
    )


def start_up(missing: Formula, roots: Sequence[float], *, time: float) -> Picture:
    """The parabola less ``missing(r, t, root, R, nu)`` for each root, at a time in R²/nu."""
    figure, (left, right) = new_panels()
    across, radii = np.linspace(-1, 1, 81), np.linspace(0, 1, 41)

    def speeds(r: np.ndarray, t: float | np.ndarray) -> np.ndarray:
        return np.asarray(1 - r**2 - sum(missing(r, t, root, 1.0, 1.0) for root in roots))

    def mean(t: np.ndarray) -> np.ndarray:
        return np.asarray(np.trapezoid(4 * radii * speeds(radii, t[:, None]), radii))

    now, times = speeds(abs(across), time), np.linspace(0, 0.8, 41)
    reached = mean(np.array([time]))[0]
    left.plot(1 - across**2, across, color=GREY, ls="--", lw=1.6)
    left.fill_betweenx(across, now, color=BLUE, alpha=0.15, lw=0)
    left.plot(now, across, color=BLUE)
    left.set(xlim=(0, 1.05), ylim=(-1, 1), xlabel=r"$u$ over its final peak", ylabel="$r/R$")
    left.set_title("now, and in the end")
    right.plot(times, mean(times), color=BLUE)
    right.plot(time, reached, "o", color=INK, clip_on=False)
    right.set(xlim=(0, 0.8), ylim=(0, 1.05), xlabel=r"time $\nu t/R^2$", ylabel=r"$V/V_\infty$")
    right.set_title(f"{reached:.0%} of the final flow")
    return picture(
        figure,
        f"At a time of {time:g} R squared over nu, a flow that started from rest has "
        f"{reached:.0%} of its final discharge. Its profile grows from a flat plug to a parabola.",
    )


def wave_front() -> Picture:
    """The front that runs up a pipe from a valve that has just shut."""
    figure, axes = new_sketch((0, 10), (-1.75, 1.75))
    sketch.pipe(axes, (0.3, 0), (5, 0), 0.7, 0.15)
    sketch.pipe(axes, (5, 0), (9, 0), 0.85, 0.15, BODY)
    axes.plot([5, 5], [-0.85, 0.85], color=RED, lw=2.5, zorder=4)
    block(axes, (9, -1.15), 0.25, 2.3)
    sketch.label(axes, (9.1, 1.15), "shut valve", "above")
    sketch.arrow(axes, (1, -0.2), (2.4, -0.2), "$V$", colour=BLUE)
    sketch.label(axes, (3.6, 0), r"$p$,  $\rho$")
    sketch.label(axes, (7, 0.28), "at rest")
    sketch.label(axes, (7, -0.28), r"$p + \Delta p$,  a little denser")
    sketch.arrow(axes, (5, 1.2), (3.6, 1.2), "front, $c$", colour=RED)
    sketch.label(axes, (7, -1.05), "the wall stretches (exaggerated)", "below", GREY)
    return picture(
        figure,
        "A front moves upstream from a shut valve at the speed c. Ahead of it the liquid still "
        "flows at V. Behind it the liquid is at rest at a higher pressure, in a stretched pipe.",
    )


def half_pipe() -> Picture:
    """The free body that gives the hoop stress."""
    figure, axes = new_sketch((0, 10), (-1.15, 2.1))
    axes.add_artist(Wedge((5, 0), 1.7, 0, 180, fc=BODY, lw=0))
    axes.add_artist(Wedge((5, 0), 1.9, 0, 180, width=0.2, fc=SOLID, ec=INK, lw=1.4))
    for x in np.linspace(3.8, 6.2, 5):
        sketch.arrow(axes, (x, -0.55), (x, 0), colour=GREEN)
    sketch.label(axes, (5, -0.55), r"extra pressure $\Delta p$", "below", GREEN)
    sketch.arrow(axes, (3.2, 0), (3.2, -0.9), r"hoop stress $\sigma$", "left", RED, 2.2)
    sketch.arrow(axes, (6.8, 0), (6.8, -0.9), r"$\sigma$", "right", RED, 2.2)
    sketch.dimension(axes, (3.31, 0.15), (6.69, 0.15), "$D$")
    sketch.label(axes, (6.5, 1.3), "wall of thickness $e$", "right")
    return picture(
        figure,
        "Half of a pipe and of the liquid in it, seen end on. The extra pressure pushes on the "
        "diameter D, and the hoop stress in two walls of thickness e pulls back.",
    )


def valve_pressure(full: float, period: float, *, closure: float) -> Picture:
    """The sum of the waves at a valve, from Joukowsky's ``full`` rise in MPa and a round trip."""
    figure, axes = new_plot("time (s)", "rise at the valve (MPa)")
    times = np.linspace(0, 20, 2001)
    # Each wave comes back a round trip later with its sign changed, and doubles on the valve.
    echoes = np.arange(int(times[-1] / period) + 1)[:, None]
    cut = np.clip((times - echoes * period) / closure, 0, 1)
    pressure = full * (np.where(echoes, 2, 1) * (-1) ** echoes * cut).sum(axis=0)
    axes.axvspan(0, closure, color=GREY, alpha=0.15, lw=0, label="closing")
    axes.axhline(full, color=RED, ls="--", lw=1.4, label="Joukowsky's rise")
    axes.plot(times, pressure, color=BLUE)
    axes.set(xlim=(0, 20), ylim=(-2.7, 3.6))
    kind = "rapid" if closure <= period else "slow"
    axes.set_title(f"round trip {period:.1f} s: {kind} closure, peak {pressure.max():.2f} MPa")
    axes.legend(loc="upper right", ncols=2, borderpad=0.1)
    return picture(
        figure,
        f"Pressure at a valve that cuts the flow of a frictionless main in {closure:g} s. It "
        f"peaks {pressure.max():.2f} MPa above its steady value, and swings with a period of two "
        "round trips.",
    )


def surge_tank() -> Picture:
    """A tunnel from a reservoir, with an open shaft just before its valve."""
    figure, axes = new_sketch((0, 10), (-1, 3.6), width=WIDTH)
    sketch.tank(axes, (0.3, 0), 2, 2.7, 2.2)
    sketch.tank(axes, (7, 0), 1, 3.4, 3)
    tube(axes, [(2.2, 0.3), (7.1, 0.3)])
    tube(axes, [(7.9, 0.3), (9, 0.3)])
    block(axes, (9, -0.05), 0.2, 0.7)
    sketch.label(axes, (9.1, 0.65), "valve", "above")
    guide(axes, (2.3, 2.2), (8, 2.2))
    height(axes, 8, 8.4, 2.2, 3, "$z$")
    sketch.label(axes, (7.5, 1.4), "$A_s$")
    sketch.arrow(axes, (3.2, 0.75), (4.4, 0.75), "$V$", colour=BLUE)
    sketch.label(axes, (5.7, 0.45), "area $A$", "above")
    sketch.dimension(axes, (2.3, -0.35), (7, -0.35), "$L$", "below")
    return picture(
        figure,
        "A tunnel of length L and area A leads from a reservoir to an open tank of area A s, just "
        "before a shut valve. The tank's surface is a height z above the reservoir's.",
    )

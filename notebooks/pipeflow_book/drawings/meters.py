"""Drawings for measuring flow, and for the pipe-friction experiment."""

from collections.abc import Mapping, Sequence

import numpy as np
from fluids.friction import Clamond
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pipeflow_book.drawings import moody_chart
from pipeflow_book.drawings.parts import WIDTH, Formula, box, guide, liquid, tube
from pipeflow_nb import flow
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import Point, arrow, dimension, fluid, label, pipe, tank
from pipeflow_nb.plots.style import log_axes, new_plot, new_sketch


def _column(axes: Axes, points: Sequence[Point], colour: str, bore: float = 8) -> None:
    """Another fluid in part of a tube."""
    axes.plot(*np.transpose(points), color=colour, lw=bore, solid_capstyle="butt", zorder=3.5)


def _standpipe(axes: Axes, path: Sequence[Point], level: float) -> None:
    """An open tube, whose last leg is upright and full to ``level``."""
    tube(axes, path, bore=6, layer=3.2)
    _column(axes, [(path[-1][0], level), path[-1]], "white", bore=6)


def _u_tube(axes: Axes, one: Point, two: Point, bottom: float, low: float, high: float) -> None:
    bend = [(one[0], bottom), (two[0], bottom)]
    tube(axes, [one, *bend, two], layer=3.2)
    _column(axes, [(one[0], low), *bend, (two[0], high)], GREY)
    guide(axes, (one[0], low), (two[0] + 0.7, low))
    guide(axes, (two[0], high), (two[0] + 0.7, high))
    dimension(axes, (two[0] + 0.6, low), (two[0] + 0.6, high), "$x$", "right")


def manometer() -> Picture:
    """A U-tube across two tappings on a sloping pipe."""
    figure, axes = new_sketch((0, 10), (-0.2, 4.4))
    pipe(axes, (1, 2.6), (9, 3.7), 0.4)
    _u_tube(axes, (3.4, 2.6), (6.4, 3), 0.2, 0.8, 1.9)
    label(axes, (3.4, 2.95), "$p_1,\\ z_1$")
    label(axes, (6.4, 3.36), "$p_2,\\ z_2$")
    arrow(axes, (1.3, 2.64), (2.3, 2.78), colour=BLUE)
    label(axes, (3.3, 1.7), r"flowing liquid, $\rho$", "left", BLUE)
    label(axes, (3.3, 0.8), "$z_0$", "left")
    label(axes, (4.9, 0.28), r"gauge liquid, $\rho_m$", "above")
    return picture(
        figure,
        "A U-tube hangs below two tappings on a sloping pipe. The heavy gauge liquid stands "
        "higher, by x, on the downstream side, and the flowing liquid fills both leads.",
    )


def pitot() -> Picture:
    """A Pitot tube beside a piezometer."""
    figure, axes = new_sketch((0, 10), (-1.2, 3.3), width=WIDTH)
    pipe(axes, (0.5, 0), (9.5, 0), 0.85)
    _standpipe(axes, [(4.4, 0.8), (4.4, 3.1)], 1.6)
    _standpipe(axes, [(5.2, 0), (6.4, 0), (6.4, 3.1)], 2.8)
    arrow(axes, (2, 0), (3.6, 0), "$u$", colour=BLUE)
    axes.plot(5.15, 0, "o", color=RED, ms=5, zorder=6)
    label(axes, (5.15, -0.08), "stagnation point", "below", RED)
    guide(axes, (4.4, 1.6), (7.3, 1.6))
    guide(axes, (6.4, 2.8), (7.3, 2.8))
    dimension(axes, (7.2, 1.6), (7.2, 2.8), "$h$", "right")
    label(axes, (4.3, 2.3), "piezometer", "left")
    return picture(
        figure,
        "A bent tube faces upstream on the axis of a pipe. Water stands higher in it, by h, than "
        "in a piezometer on the wall.",
    )


def _walls(axes: Axes, x: ArrayLike, radius: ArrayLike) -> None:
    axes.fill_between(x, np.negative(radius), radius, fc=WATER, lw=0)
    for side in (radius, np.negative(radius)):
        axes.plot(x, side, color=INK, lw=1.8)
    arrow(axes, (0.6, 0), (1.4, 0), "$Q$", colour=BLUE)
    dimension(axes, (2, -0.9), (2, 0.9), "$D$", "right")


def venturi() -> Picture:
    """A Venturi meter and its U-tube."""
    figure, axes = new_sketch((0, 10), (-2.9, 1.2), width=WIDTH)
    _walls(axes, [0.3, 2.8, 4, 4.8, 8.9, 9.7], [0.9, 0.9, 0.5, 0.5, 0.9, 0.9])
    _u_tube(axes, (2.5, -0.85), (4.4, -0.45), -2.6, -2.2, -1.3)
    dimension(axes, (4.3, -0.5), (4.3, 0.5), "$d$", "right")
    label(axes, (4.4, 0.55), "throat", "above")
    label(axes, (7, 0), "diffuser")
    return picture(
        figure,
        "A pipe narrows smoothly to a throat, and widens again in a long cone. A U-tube joins the "
        "inlet to the throat.",
    )


def orifice() -> Picture:
    """An orifice plate, and the jet beyond it."""
    figure, axes = new_sketch((0, 10), (-1.7, 1.6), width=WIDTH)
    _walls(axes, [0.3, 9.7], [0.9, 0.9])
    x = np.linspace(3.6, 8.6, 60)
    edge = np.where(x < 4.6, 0.38 + 0.12 * (4.6 - x) ** 2, 0.64 - 0.26 * np.cos((x - 4.6) * 0.785))
    for side in (1, -1):
        axes.plot([3.6, 3.6], [0.5 * side, 0.9 * side], color=INK, lw=4, solid_capstyle="butt")
        axes.plot(x, side * edge, color=BLUE, lw=1.2, ls="--")
        label(axes, (4.7, 0.66 * side), "eddies", colour=GREY, size=10)
    dimension(axes, (3.45, -0.5), (3.45, 0.5), "$d$", "left")
    arrow(axes, (4.2, 0), (5.4, 0), colour=BLUE)
    label(axes, (5.4, 0), "$V_j$", "right", BLUE)
    label(axes, (3.6, 0.95), "plate", "above")
    label(axes, (4.6, -0.95), "vena contracta", "below")
    label(axes, (8.4, -0.95), "full again", "below")
    return picture(
        figure,
        "Water passes through a hole in a thin plate. The jet goes on narrowing to a vena "
        "contracta, and then spreads among eddies until it fills the pipe.",
    )


def rig() -> Picture:
    """The apparatus of the pipe-friction experiment."""
    figure, axes = new_sketch((0, 10), (-1.5, 3.1), width=WIDTH)
    tank(axes, (0.2, 0), 1.3, 2.9, 2.6)
    tube(axes, [(1.45, 0.4), (9, 0.4), (9, 0)], bore=6)
    _standpipe(axes, [(4, 0.42), (4, 2.8)], 2.1)
    _standpipe(axes, [(7, 0.42), (7, 2.8)], 1.2)
    guide(axes, (4, 2.1), (7.7, 2.1))
    guide(axes, (7, 1.2), (7.7, 1.2))
    dimension(axes, (7.6, 1.2), (7.6, 2.1), "$h_f$", "right")
    dimension(axes, (4, 0), (7, 0), "$L$", "below")
    label(axes, (2.7, 0.3), "entrance\nlength", "below", GREY, size=10)
    label(axes, (5.5, 0.48), "bore $D$", "above")
    fluid(axes, box(8.96, -0.8, 9.04, 0), BLUE)
    liquid(axes, 8.5, -1.3, 9.5, -0.8, WATER)
    axes.plot([8.5, 8.5, 9.5, 9.5], [-0.25, -1.3, -1.3, -0.25], color=INK, lw=1.6)
    label(axes, (8.5, -1), "$W$ in a time $t$", "left")
    return picture(
        figure,
        "A tank feeds a long thin tube. Two piezometers, a length L apart and well past the "
        "entrance, show the head loss. The water is collected in a measuring cylinder.",
    )


def coefficients(ratio: float) -> Picture:
    """Each standard meter's discharge coefficient, over its own range, in a 200 mm pipe."""
    figure, axes = new_plot("Reynolds number of the pipe", "discharge coefficient")
    log_axes(axes, y=False)
    bores = {"diameter": 0.2, "throat_diameter": 0.2 * ratio}
    for meter, low, high, colour, line in (
        ("nozzle", 1e4, 1e7, GREEN, "--"),
        ("Venturi", 2e5, 2e6, BLUE, "-"),
        ("orifice", 1e4, 1e7, RED, "-."),
    ):
        Re = np.geomspace(low, high, 30)
        C_d = flow.discharge_coefficient(meter, Re=Re, **bores)
        axes.plot(Re, C_d, color=colour, ls=line, label=meter)
    axes.set(xlim=(1e4, 1e7), ylim=(0.55, 1.02), title=f"Diameter ratio {ratio:g}")
    axes.legend(loc="center right")
    return picture(
        figure,
        "The discharge coefficients of a Venturi and a nozzle are a little below 1, and that of "
        "an orifice is near 0.6. Each changes little with the Reynolds number.",
    )


def budget(powers: Mapping[str, float], shares: Mapping[str, float], bore: float) -> Picture:
    """What each reading brings to the uncertainty of f, with ``bore`` per cent in D."""
    per_cent = {name: 100 * share for name, share in shares.items()} | {"D": bore}
    parts = {f"${name}$": abs(powers.get(name, 0)) * each for name, each in per_cent.items()}
    total = float(np.hypot.reduce(list(parts.values())))
    figure, axes = new_plot("reading", "uncertainty brought to f (%)")
    bars = axes.bar(
        [*parts, "together"], [*parts.values(), total], color=[BLUE] * len(parts) + [RED]
    )
    axes.bar_label(bars, fmt="%.1f")
    axes.xaxis.grid(False)
    axes.set(
        ylim=(0, 12), title=f"{bore:g}% in the bore leaves {total:.1f}% in the friction factor"
    )
    return picture(
        figure,
        f"Bars show what each reading brings to the friction factor's uncertainty of {total:.1f} "
        "per cent. The largest part nearly sets the total.",
    )


def _points(axes: Axes, Re: ArrayLike, y: ArrayLike, s_Re: ArrayLike, bars: ArrayLike) -> None:
    style = {"fmt": "o", "ms": 3.5, "color": RED, "elinewidth": 1.3, "capsize": 3, "zorder": 7}
    axes.errorbar(Re, y, bars, np.multiply(Re, s_Re), label="measured", **style)  # type: ignore[arg-type]


def on_moody_chart(Re: np.ndarray, f: np.ndarray, s_Re: np.ndarray, s_f: np.ndarray) -> Picture:
    """Measured points, with their relative uncertainties. The chart grows to hold them all."""
    taller = 3.9 * np.clip(np.log10(f.max() / 0.1), 0, 1)  # inches, to keep the labels apart
    figure, axes = new_plot("", "", height=5.9 + taller, right=0.8)
    moody_chart.draw(axes, np.vectorize(Clamond), size=9)
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    left, bottom, top = (
        min(left, Re.min() / 1.3),
        min(bottom, f.min() / 1.3),
        max(top, 1.3 * f.max()),
    )
    beyond = [each for each in (0.002, 0.004, 0.15, 0.2, 0.3, 0.5, 1, 2, 5) if bottom < each < top]
    factors = [*moody_chart.LABELLED, *beyond]
    axes.set_yticks(factors, [f"{each:.3f}" for each in factors], size=9)
    axes.hlines(beyond, left, right, color=GREY, lw=0.55)
    axes.plot([left, 640], [64 / left, 0.1], color=GREEN, lw=1.6)
    _points(axes, Re, f, s_Re, f * s_f)
    axes.set(xlim=(left, max(right, 1.3 * Re.max())), ylim=(bottom, top))
    axes.set_title("Each bar reaches one standard uncertainty to either side")
    axes.legend(loc="lower left")
    return picture(
        figure,
        f"The Moody chart with the measured points and their error bars, at Reynolds numbers "
        f"from {Re.min():.0f} to {Re.max():.0f}.",
    )


def departures(
    law: Formula, Re: np.ndarray, f: np.ndarray, s_Re: np.ndarray, s_f: np.ndarray
) -> Picture:
    """How far each point is from ``law(Re)``. Those in transition have no law, and are left out."""
    settled = (Re <= 2000) | (Re >= 4000)
    ratio = f[settled] / law(Re[settled])
    figure, axes = new_plot("Reynolds number", "f above the law (%)")
    log_axes(axes, y=False)
    axes.axvspan(2000, 4000, color=SOLID, alpha=0.6, lw=0, label="transition")
    axes.axhline(0, color=INK, lw=1.2)
    _points(axes, Re[settled], 100 * (ratio - 1), s_Re[settled], 100 * ratio * s_f[settled])
    axes.legend(loc="upper right", bbox_to_anchor=(1, 1.13), ncols=2)
    return picture(
        figure,
        "Each measured friction factor is shown as a percentage above the law for its regime, "
        "with its error bar, against the Reynolds number.",
    )

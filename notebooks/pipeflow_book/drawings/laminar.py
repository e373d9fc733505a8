"""Figures for laminar flow in a pipe. Each plot is handed a formula that the chapter derived."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.patches import Circle, Ellipse, Rectangle, Wedge

from pipeflow_book.drawings.parts import BODY
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, SKY, WATER, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import as_sketch, new_panels, new_sketch

OIL_DENSITY = 900.0
LAMINAR_LIMIT = 2000


def free_body() -> Picture:
    """The cylinder of fluid, and the forces on it."""
    figure, axes = new_sketch((0, 10), (-2.15, 2.15))
    sketch.pipe(axes, (0.3, 0), (9.7, 0), 1.65, 0.2)
    sketch.centreline(axes, (0.1, 0), (9.9, 0))
    body: dict[str, Any] = {"fc": BODY, "ec": BLUE, "lw": 1.5}
    axes.add_artist(Ellipse((6.4, 0), 0.5, 1.5, **body))
    axes.add_artist(Rectangle((3.6, -0.75), 2.8, 1.5, fc=body["fc"], lw=0))
    axes.add_artist(Ellipse((3.6, 0), 0.5, 1.5, **body))
    for side in (1, -1):
        axes.plot([3.6, 6.4], [0.75 * side] * 2, color=BLUE, lw=1.5)
        sketch.arrow(axes, (5.8, 0.92 * side), (4.2, 0.92 * side), colour=RED, width=2.2)
    sketch.label(axes, (5, 0.98), r"shear stress $\tau$", "above", RED)
    sketch.label(axes, (5, -0.98), r"$\tau$", "below", RED)
    for height in (-0.45, 0, 0.45):
        sketch.arrow(axes, (1.9, height), (3.3, height), colour=GREEN, width=2.2)
        sketch.arrow(axes, (7.6, height), (6.7, height), colour=GREEN, width=2.2)
    sketch.label(axes, (2.5, 0.55), "pressure $p$", "above", GREEN)
    sketch.label(axes, (7.45, 0.55), r"$p - G\,\delta x$", "above", GREEN)
    sketch.dimension(axes, (3.6, -0.42), (6.4, -0.42), r"$\delta x$", "above")
    sketch.dimension(axes, (5.6, 0), (5.6, 0.75), "$r$", "left")
    sketch.dimension(axes, (9.1, 0), (9.1, 1.65), "$R$", "right")
    sketch.arrow(axes, (0.6, -1.25), (1.9, -1.25), "flow, $x$", "above", BLUE)
    return picture(
        figure,
        "A cylinder of fluid, of radius r and length delta x, on the axis of a pipe of radius R. "
        "Pressure pushes harder on its upstream end, and shear stress drags back on its side.",
    )


def ring() -> Picture:
    """The thin ring over which the velocity is uniform."""
    figure, axes = new_sketch((0, 10), (-2.1, 2.1))
    axes.add_artist(Circle((2.2, 0), 1.8, fc="white", ec=GREY, hatch="////", lw=0))
    axes.add_artist(Circle((2.2, 0), 1.6, fc=WATER, ec=INK, lw=1.6))
    axes.add_artist(Wedge((2.2, 0), 1.1, 0, 360, width=0.2, fc=SKY, lw=0))
    sketch.arrow(axes, (2.2, 0), (1.56, 0.64), "$r$", "right", width=1)
    sketch.arrow(axes, (2.2, 0), (1.07, -1.13), width=1)
    sketch.label(axes, (1.9, -0.35), "$R$", "right")
    sketch.label(axes, (2.2, 1.08), "$dr$", "above")
    sketch.pipe(axes, (4.8, 0), (9.8, 0), 1.6, 0.2)
    sketch.centreline(axes, (4.6, 0), (10, 0))
    across = np.linspace(-1.6, 1.6, 60)
    sketch.profile(axes, 5.4, across, 3.4 * (1 - (across / 1.6) ** 2), arrows=5)
    for side in (1, -1):
        band = side * np.array([0.9, 0.9, 1.1, 1.1])
        ends = 5.4 + np.array([0, 1, 1, 0]) * 3.4 * (1 - (band / 1.6) ** 2)
        sketch.fluid(axes, np.column_stack([ends, band]), SKY)
    sketch.label(axes, (7.6, 1.1), r"$dQ = u\;2\pi r\,dr$", "right")
    return picture(
        figure,
        "A pipe seen end on, with a thin ring of radius r and width dr shaded, and from the side, "
        "where the same ring cuts the parabolic profile at a single velocity.",
    )


def piezometers() -> Picture:
    """Head loss as the difference between two standpipes."""
    figure, axes = new_sketch((0, 10), (-1.35, 3.05))
    sketch.pipe(axes, (0.3, 0), (9.7, 0), 0.45, 0.12)
    for x, level in ((2, 2.5), (7.6, 1.3)):
        axes.add_artist(Rectangle((x - 0.13, 0.4), 0.26, level - 0.4, fc=WATER, lw=0, zorder=4))
        axes.plot([x - 0.13, x + 0.13], [level] * 2, color=BLUE, lw=1.5, zorder=5)
        for side in (-0.13, 0.13):
            axes.plot([x + side] * 2, [0.45, 2.9], color=INK, lw=1.3, zorder=5)
    axes.plot([0.8, 8.2], [2.757, 1.171], color=GREEN, lw=1.5, ls="--", zorder=6)
    for start, level in ((2.2, 2.5), (7.8, 1.3)):
        axes.plot([start, 8.9], [level] * 2, color=GREY, lw=0.8)
    sketch.dimension(axes, (8.7, 1.3), (8.7, 2.5), "$h_f$", "right")
    sketch.dimension(axes, (2, -0.85), (7.6, -0.85), "$L$", "below")
    sketch.dimension(axes, (9.1, -0.45), (9.1, 0.45), "$D$", "left")
    sketch.arrow(axes, (3.9, 0), (5.5, 0), colour=BLUE)
    sketch.label(axes, (5.5, 0), "$V$", "right", BLUE)
    sketch.label(axes, (1.85, 1.4), r"$p_1/\rho g$", "left")
    sketch.label(axes, (7.45, 0.98), r"$p_2/\rho g$", "left")
    return picture(
        figure,
        "A level pipe with two standpipes a length L apart. The liquid stands lower in the "
        "downstream one, by the head loss.",
    )


def profiles(
    velocity: Callable, shear: Callable, *, radius: float, gradient: float, viscosity: float
) -> Picture:
    """``velocity(r, R, G, mu)`` and ``shear(r, G)``, for a radius in mm and a gradient in kPa/m."""
    figure, (left, right) = new_panels(widths=(3, 2), gap=0.45)
    R, G = radius / 1000, gradient * 1000
    across = np.linspace(-radius, radius, 81)
    u, tau = velocity(abs(across) / 1000, R, G, viscosity), shear(abs(across) / 1000, G)
    for axes, values, colour in ((left, u, BLUE), (right, tau, RED)):
        axes.axhspan(radius, 27, color="#e3e6e9", lw=0)
        axes.axhspan(-27, -radius, color="#e3e6e9", lw=0)
        axes.fill_betweenx(across, values, color=colour, alpha=0.15, lw=0)
        axes.plot(values, across, color=colour)
        axes.set(ylim=(-27, 27), yticks=(-20, 0, 20))
    radii = np.linspace(0, R, 401)
    mean = np.trapezoid(velocity(radii, R, G, viscosity) * 2 * radii, radii) / R**2
    reynolds = OIL_DENSITY * mean * 2 * R / viscosity
    left.set(xlim=(0, 3.2), xlabel="velocity $u$ (m/s)", ylabel="distance from the axis (mm)")
    left.set_title(f"peak {u.max():.2f} m/s,  Re = {reynolds:.0f}")
    right.set(xlim=(0, 52), xlabel=r"shear stress $\tau$ (Pa)", yticklabels=[])
    right.set_title(f"at the wall {tau.max():.1f} Pa")
    return picture(
        figure,
        f"Across a pipe of radius {radius:g} mm the velocity peaks at "
        f"{u.max():.2f} m/s. The shear stress is a V, zero on the axis and {tau.max():.1f} Pa at "
        "the wall.",
    )


def narrowed_artery(discharge: Callable, *, narrowing: float) -> Picture:
    """What ``discharge(R, G, mu)`` makes of a bore that is ``narrowing`` per cent smaller."""
    figure, (left, right) = new_panels(widths=(2, 3), left=0.1, gap=0.95)
    bore = 1 - narrowing / 100
    as_sketch(left, (-1.2, 1.2), (-1.2, 1.2))
    left.add_artist(Circle((0, 0), 1, fc="#f3dfb8", ec=INK, lw=2))
    left.add_artist(Circle((0, 0), bore, fc=RED, lw=0, alpha=0.85))
    sketch.label(left, (0, -1.05), f"{bore:.0%} of the diameter", "below")
    lost = np.linspace(0, 60, 61)
    healthy = discharge(1.0, 1.0, 1.0)
    share = discharge(bore, 1.0, 1.0) / healthy
    right.plot(lost, (100 - lost) ** 2 / 100, color=GREY, ls="--", lw=1.6, label="area")
    right.plot(lost, 100 * discharge(1 - lost / 100, 1.0, 1.0) / healthy, color=BLUE, label="flow")
    right.plot([narrowing] * 2, [100 * bore**2, 100 * share], "o", color=INK, clip_on=False)
    right.set(xlim=(0, 60), ylim=(0, 100), xlabel="diameter lost (%)", ylabel="what is left (%)")
    right.set_title(f"{bore**2:.0%} of the area, {share:.0%} of the flow")
    right.legend(loc="upper right")
    return picture(
        figure,
        f"An artery that has lost {narrowing:g}% of its diameter keeps {bore**2:.0%} of its area "
        f"but only {share:.0%} of its flow.",
    )


def pipe_sizing(head_loss: Callable, *, flow: float, viscosity: float) -> Picture:
    """``head_loss(Q, D, L, mu, rho, g)`` in 100 m of oil line, for a flow in litres a second."""
    figure, (axes,) = new_panels(1)
    Q, bores = flow / 1000, np.linspace(30, 120, 181)
    loss = head_loss(Q, bores / 1000, 100, viscosity, OIL_DENSITY, 9.81)
    smallest = 4000 * OIL_DENSITY * Q / (np.pi * viscosity * LAMINAR_LIMIT)
    axes.plot(bores, loss, color=GREY, ls=":", lw=1.5)
    axes.plot(bores[bores >= smallest], loss[bores >= smallest], color=BLUE)
    if smallest > bores[0]:
        axes.axvspan(30, smallest, color=RED, alpha=0.1, lw=0, label="Re > 2000: the law fails")
        axes.legend(loc="upper right")
    axes.set(xlim=(30, 120), ylim=(0, 40), xlabel="diameter $D$ (mm)")
    axes.set(ylabel="head lost in 100 m (m)", title=f"{flow:g} L/s of oil at {OIL_DENSITY:g} kg/m³")
    return picture(
        figure,
        f"Head loss against diameter for {flow:g} litres of oil a second. It climbs steeply as the "
        "pipe narrows. Diameters too small for laminar flow are shaded.",
    )

"""Drawings for the chapter on parallel plates and Couette flow. Formulas take SI numbers."""

import numpy as np
from matplotlib.patches import Circle, Rectangle

from pipeflow_book.drawings.parts import Formula, box
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, fluid, label, profile, wall
from pipeflow_nb.plots.style import as_sketch, new_panels, new_sketch


def free_body() -> Picture:
    """The pressures and shear stresses on a small block of fluid between two plates."""
    figure, axes = new_sketch((0, 10), (-0.4, 4.1))
    fluid(axes, box(0.7, 0, 9.8, 3.7), OIL)
    wall(axes, (9.8, 0), (0.7, 0))
    wall(axes, (0.7, 3.7), (9.8, 3.7))
    dimension(axes, (0.45, 0), (0.45, 3.7), "$t$", "left")
    arrow(axes, (1.1, 0.02), (1.1, 0.95), "$y$", "right", GREY, 1.1)
    arrow(axes, (1, 3.05), (2.2, 3.05), "flow, $x$", colour=BLUE)
    axes.add_artist(Rectangle((3.8, 1.4), 2.6, 1, fc="white", ec=INK, lw=1.4))
    dimension(axes, (3.8, 1.6), (6.4, 1.6), r"$\delta x$")
    dimension(axes, (6.1, 1.4), (6.1, 2.4), r"$\delta y$", "left")
    arrow(axes, (2.3, 1.9), (3.8, 1.9), "$p$", colour=GREEN)
    arrow(axes, (7.5, 1.9), (6.4, 1.9), colour=GREEN)
    label(axes, (7.5, 1.9), r"$p + \dfrac{dp}{dx}\,\delta x$", "right", GREEN)
    arrow(axes, (4.2, 2.56), (6, 2.56), r"$\tau + \dfrac{d\tau}{dy}\,\delta y$", colour=RED)
    arrow(axes, (6, 1.24), (4.2, 1.24), r"$\tau$", "below", RED)
    alt = "A block of fluid between plates, with pressure on its ends and shear on top and bottom."
    return picture(figure, alt)


def fixed_plates(velocity: Formula, shear: Formula, gap: float, viscosity: float) -> Picture:
    """``velocity(y, G, t, mu)`` and ``shear(y, G, t)`` under 3.2 kPa/m, for a gap in mm."""
    figure, (left, right) = new_panels(gap=0.5)
    t = gap / 1000
    y = np.linspace(0, t, 201)
    u, tau = velocity(y, 3200, t, viscosity), shear(y, 3200, t)
    mean = np.trapezoid(u, y) / t
    for axes, values, colour in ((left, u, BLUE), (right, tau, RED)):
        axes.fill_betweenx(1000 * y, values, color=colour, alpha=0.12, lw=0)
        axes.plot(values, 1000 * y, color=colour)
        axes.axhspan(gap, 13, color=SOLID, lw=0)
        axes.axhspan(-1, 0, color=SOLID, lw=0)
        axes.set_ylim(-1, 13)
    left.plot([mean, mean], [0, gap], color=INK, ls="--", lw=1.2)
    left.set(xlim=(0, 3), xlabel="velocity u (m/s)", ylabel="height y (mm)")
    left.set_title(f"V = {mean:.3g} m/s,  q = {1000 * mean * t:.3g} L/s per m")
    right.set(xlim=(-22, 22), xlabel="shear stress τ (Pa)", title=f"wall stress {tau[0]:.3g} Pa")
    return picture(figure, "Between fixed plates the velocity is a parabola and the shear a line.")


def couette_sum() -> Picture:
    """Couette flow as the sum of a dragged flow and a pushed one."""
    figure, axes = new_sketch((0, 10), (-0.9, 2.9))
    y = np.linspace(0, 2, 60)
    dragged, pushed = 0.8 * y, 1.0 * y * (2 - y)
    parts = (
        (0.2, dragged, "dragged by the plate", True),
        (3.6, pushed, "pushed by pressure", False),
        (7, dragged + pushed, "both at once", True),
    )
    for x, u, name, moving in parts:
        fluid(axes, box(x, 0, x + 2.7, 2), OIL)
        wall(axes, (x + 2.7, 0), (x, 0))
        wall(axes, (x, 2), (x + 2.7, 2))
        profile(axes, x + 0.4, y, u, arrows=6)
        label(axes, (x + 1.35, -0.2), name, "below")
        if moving:
            arrow(axes, (x + 0.4, 2.35), (x + 2, 2.35), "$U$")
    label(axes, (3.25, 1), "+", fontsize=20)
    label(axes, (6.65, 1), "=", fontsize=20)
    return picture(figure, "A straight profile and a parabola add up to the Couette profile.")


def couette(velocity: Formula, shear: Formula, speed: float, gradient: float) -> Picture:
    """Formulas of ``(y, G, U, t, mu)`` in a 10 mm gap of 0.1 Pa s oil, with G in kPa/m."""
    figure, (left, right) = new_panels(gap=0.5)
    y = np.linspace(0, 0.01, 401)
    u, tau = (each(y, 1000 * gradient, speed, 0.01, 0.1) for each in (velocity, shear))
    discharge = 1000 * np.trapezoid(u, y)
    backflow = ", backflow" if u.min() < -1e-12 else ""
    left.plot([0, speed], [0, 10], color=GREY, ls="--", lw=1.2)
    left.fill_betweenx(1000 * y, np.maximum(u, 0), color=BLUE, alpha=0.12, lw=0)
    left.fill_betweenx(1000 * y, np.minimum(u, 0), fc="none", ec=BLUE, hatch="////", lw=0)
    left.plot(u, 1000 * y, color=BLUE)
    left.set(xlim=(-1.3, 2.6), xlabel="velocity u (m/s)", ylabel="height y (mm)")
    left.set_title(f"q = {discharge:z.2f} L/s per m{backflow}")
    right.plot(tau, 1000 * y, color=RED)
    right.set(xlim=(-55, 75), xlabel="shear stress τ (Pa)")
    right.set_title(f"τ at the fixed plate: {round(tau[0], 1):zg} Pa")
    for axes in (left, right):
        axes.axvline(0, color=INK, lw=0.8)
        axes.set_ylim(0, 10)
    alt = "Velocity and shear under a moving plate. A rising pressure reverses the slowest layers."
    return picture(figure, alt)


def plunger() -> Picture:
    """A plunger in its bore, and the clearance unrolled into a slit."""
    figure, axes = new_sketch((0, 10), (-0.7, 3.6))
    fluid(axes, box(0.1, 0.3, 4.3, 2.7), WATER)
    wall(axes, (4.3, 0.3), (0.1, 0.3))
    wall(axes, (0.1, 2.7), (4.3, 2.7))
    axes.add_artist(Rectangle((1.5, 0.6), 2.8, 1.8, fc=SOLID, ec=INK, lw=1.4))
    label(axes, (0.8, 1.5), r"$p + \Delta p$", colour=GREEN)
    label(axes, (4.3, 1.5), "$p$", "right", GREEN)
    label(axes, (2.5, 1.5), "plunger")
    dimension(axes, (3.9, 0.6), (3.9, 2.4), "$D$", "left")
    dimension(axes, (1.5, 3.05), (4.3, 3.05), "$L$")
    for height in (0.45, 2.55):
        arrow(axes, (3.4, height), (4.9, height), colour=BLUE)
    label(axes, (2.4, 0.1), "a ring-shaped gap, $t$ thick", "below")
    fluid(axes, box(5.7, 0.9, 8.7, 1.2), WATER)
    fluid(axes, [(5.7, 1.2), (8.7, 1.2), (9.8, 2.6), (6.8, 2.6)], SOLID)
    fluid(axes, [(8.7, 0.9), (9.8, 2.3), (9.8, 2.6), (8.7, 1.2)], WATER)
    axes.plot([5.7, 8.7, 9.8, 6.8, 5.7], [1.2, 1.2, 2.6, 2.6, 1.2], color=INK, lw=1.2)
    axes.plot([5.7, 8.7, 9.8], [0.9, 0.9, 2.3], color=INK, lw=1.2)
    label(axes, (5.7, 1.05), "$t$", "left")
    label(axes, (6.2, 2), "$L$", "left")
    dimension(axes, (6.8, 2.85), (9.8, 2.85), r"$b = \pi D$")
    for x in (6.5, 7.3, 8.1):
        arrow(axes, (x, 1.05), (x - 0.45, 0.45), colour=BLUE)
    label(axes, (7.6, 0.1), "the same gap, unrolled", "below")
    return picture(figure, "The thin ring round a plunger unrolls into a slit of width pi D.")


def worn_plunger(leak: Formula, clearance: float, offset: float) -> Picture:
    """``leak(t, e)`` for a radial clearance in mm and an offset e, as a share of it."""
    figure, (section, axes) = new_panels(widths=(2, 3), left=0.1)
    as_sketch(section, (-1.45, 1.45), (-1.45, 1.45)).set_title("  gap much enlarged")
    drawn = 2.2 * clearance
    section.add_artist(Circle((0, 0), 1 + drawn, fc=WATER, ec=INK, lw=1.6))
    section.add_artist(Circle((0, -offset * drawn), 1, fc=SOLID, ec=INK, lw=1.2))
    label(section, (0, -offset * drawn), "plunger")
    gaps = np.linspace(0, 0.16, 80)
    axes.plot(gaps, 1e6 * leak(gaps / 1000, 0), color=GREY, ls="--", lw=1.4, label="centred")
    axes.plot(gaps, 1e6 * leak(gaps / 1000, offset), color=BLUE, label="at this offset")
    now = 1e6 * leak(clearance / 1000, offset)
    axes.plot(clearance, now, "o", color=BLUE, ms=9)
    axes.set(xlim=(0, 0.16), ylim=(0, 55), xlabel="radial clearance t (mm)", ylabel="leak (mL/s)")
    axes.set_title(f"leak = {now:.3g} mL/s")
    axes.legend(loc="upper left")
    return picture(figure, "The leak grows as the cube of the clearance, and with any offset.")

"""Drawings for the chapter on measuring viscosity. Formulas take SI numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from fluids.drag import Clift
from matplotlib.patches import Circle
from numpy.typing import ArrayLike

from pipeflow_book.drawings.parts import Formula, block, box, spin
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, ORANGE, PALETTE, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, centreline, dimension, fluid, label, pipe, tank
from pipeflow_nb.plots.style import log_axes, new_plot, new_sketch

# Rounded density (kg/m^3) and viscosity (Pa s) near 20 degC.
LIQUIDS = {"glycerine": (1260, 1.4), "machine oil": (900, 0.09), "water": (1000, 0.001)}


def capillary() -> Picture:
    """A constant-head tank, a fine tube with two standpipes, and a measuring jar."""
    figure, axes = new_sketch((0, 10), (-0.6, 4.1))
    tank(axes, (0.3, 0.9), 1.9, 2.7, 2.4, OIL)
    label(axes, (1.25, 3.6), "level held steady", "above")
    axes.fill_between([2.1, 8.4], 1.2, 1.4, color=OIL, lw=0, zorder=2.5)
    for height in (1.2, 1.4):
        axes.plot([2.2, 8.4], [height, height], color=INK, lw=1.4, zorder=3)
    for x, level in ((3.6, 2.9), (7, 1.85)):
        axes.fill_between([x - 0.07, x + 0.07], 1.35, level, color=ORANGE, lw=0, zorder=3)
        for side in (-0.07, 0.07):
            axes.plot([x + side, x + side], [1.4, 3.3], color=INK, lw=1.1, zorder=3)
        centreline(axes, (x, level), (7.8, level))
    dimension(axes, (7.6, 1.85), (7.6, 2.9), "$h_f$", "right")
    dimension(axes, (3.6, 0.9), (7, 0.9), "$L$", "below")
    label(axes, (5.3, 1.4), "bore $D$", "above")
    fall = np.linspace(0, 1, 20)
    axes.plot(8.4 + 0.6 * fall, 1.3 - 1.2 * fall**2, color=ORANGE, lw=2.5)
    tank(axes, (8.5, -0.4), 1, 1.1, 0.5, OIL)
    label(axes, (8.5, -0.1), "timed collection gives $Q$", "left")
    alt = "Liquid runs from a tank through a fine tube into a jar. Standpipes show the head lost."
    return picture(figure, alt)


def capillary_error(overestimate: Formula, slenderness: float, Re: float) -> Picture:
    """``overestimate(Re, L/D)``: the viscosity read from the whole drop, over the true one."""
    figure, axes = new_plot("Reynolds number", "error in viscosity (%)", height=3.3)
    numbers = np.array([1, 2000])
    now = 100 * (overestimate(Re, slenderness) - 1)
    axes.axhspan(1e-3, 1, color=WATER, lw=0, zorder=0, label="within 1%")
    axes.plot(numbers, 100 * (overestimate(numbers, slenderness) - 1), color=RED)
    axes.plot(Re, now, "o", color=RED, ms=9, clip_on=False)
    log_axes(axes)
    axes.set(xlim=(1, 2000), ylim=(1e-3, 1e3), title=f"the plain formula reads {now:.3g}% high")
    axes.legend(loc="upper left")
    return picture(figure, "The error from ignoring kinetic energy grows with the Reynolds number.")


def falling_sphere() -> Picture:
    """A sphere timed between two marks, and its free body."""
    figure, axes = new_sketch((0, 10), (-0.2, 4.2))
    tank(axes, (1.4, 0), 2, 4, 3.7, OIL)
    for height in (0.7, 2.7):
        axes.plot([1.2, 3.6], [height, height], color=INK, lw=1, ls="--")
    dimension(axes, (3.85, 0.7), (3.85, 2.7), "timed\ndistance", "right")
    axes.add_artist(Circle((2.4, 2.1), 0.14, fc=GREY, ec=INK))
    arrow(axes, (2.4, 1.9), (2.4, 1.1), "$U$", "right", BLUE)
    axes.add_artist(Circle((7.6, 2.1), 0.7, fc=SOLID, ec=INK, lw=1.4))
    dimension(axes, (6.9, 2.1), (8.3, 2.1), "$d = 2R$")
    arrow(axes, (7.6, 1.4), (7.6, 0), "weight", "right")
    arrow(axes, (7.35, 2.75), (7.35, 3.4), "buoyancy", "left", GREEN)
    arrow(axes, (7.85, 2.75), (7.85, 3.8), "drag $F$", "right", RED)
    alt = "A sphere falls between two marks in a jar. Buoyancy and drag balance its weight."
    return picture(figure, alt)


def streamlines(stream_function: Formula) -> Picture:
    """Level curves of ``stream_function(r, theta)`` round a sphere of unit radius."""
    figure, axes = new_sketch((-6, 6), (-2.7, 2.7))
    radius, angle = np.meshgrid(np.linspace(1, 7, 150), np.linspace(0, 2 * np.pi, 240))
    far_off = np.arange(0.25, 2.4, 0.3)
    x, y = radius * np.cos(angle), radius * np.sin(angle)
    psi = stream_function(radius, angle)
    axes.contour(x, y, psi, far_off**2 / 2, colors=BLUE, linewidths=1, alpha=0.7)
    axes.add_artist(Circle((0, 0), 1, fc=SOLID, ec=INK, lw=1.4, zorder=2.5))
    centreline(axes, (-6, 0), (6, 0))
    paper: dict[str, Any] = {"bbox": {"fc": "white", "ec": "none", "pad": 1.5}}
    arrow(axes, (-5.8, 0), (-4.6, 0), colour=BLUE)
    label(axes, (-4.6, 0), "$U$", "right", BLUE, **paper)
    arrow(axes, (0, 0), (1.9, 1.5), width=1.2)
    label(axes, (1.9, 1.5), "$r$", "right", **paper)
    label(axes, (0.68, 0.22), r"$\theta$")
    label(axes, (-1.05, 0), "high $p$", "left", GREEN, **paper)
    label(axes, (1.05, 0), "low $p$", "right", GREEN, **paper)
    return picture(figure, "Streamlines of creeping flow past a sphere, alike in front and behind.")


def steel_ball(speed: Formula, liquid: tuple[float, float], diameter: float) -> Picture:
    """``speed(d, rho_s, rho_f, mu)`` beside the measured drag curve, for a diameter in mm."""
    (density, viscosity), steel = liquid, 7800
    figure, axes = new_plot("diameter of the steel ball (mm)", "falling speed (m/s)")
    Re = np.geomspace(1e-8, 1e5, 240)
    drag = np.array([Clift(each) for each in Re])
    cubes = 3 * drag * (Re * viscosity) ** 2 / (4 * 9.81 * density * (steel - density))
    sizes = 1000 * np.cbrt(cubes)
    real = 1000 * Re * viscosity / (density * sizes)
    axes.axvspan(0.01, np.interp(0.2, Re, sizes), color=WATER, lw=0, zorder=0, label="Re < 0.2")
    axes.plot(sizes, speed(sizes / 1000, steel, density, viscosity), color=BLUE, label="Stokes")
    axes.plot(sizes, real, color=RED, ls="--", label="from measured drag")
    now = np.exp(np.interp(np.log(diameter), np.log(sizes), np.log(real)))
    axes.plot(diameter, now, "o", color=RED, ms=9, clip_on=False)
    excess = speed(diameter / 1000, steel, density, viscosity) / now
    number = density * now * diameter / 1000 / viscosity
    verdict = f"reads {excess:.{2 if excess < 10 else 0}f} times the true viscosity"
    log_axes(axes)
    axes.set(xlim=(0.03, 20), ylim=(1e-6, 10), title=f"Re = {float(f'{number:.2g}'):g}: {verdict}")
    axes.legend(loc="lower right")
    return picture(figure, "Small balls fall at Stokes' speed, and large ones far more slowly.")


def rotating_cylinder() -> Picture:
    """A cylinder that hangs from a wire inside a turning cup."""
    figure, axes = new_sketch((0, 10), (-1.1, 4.5))
    fluid(axes, box(3.2, 0, 6.8, 2.7), OIL)
    axes.plot([3.2, 3.2, 6.8, 6.8], [3.1, 0, 0, 3.1], color=INK, lw=2.4)
    block(axes, (3.6, 0.45), 2.8, 2.75)
    block(axes, (4.9, -0.9), 0.2, 0.9)
    spin(axes, (5, -0.5), 0.6)
    axes.plot([5, 5], [3.2, 4.3], color=INK, lw=1.2)
    block(axes, (4.5, 4.3), 1, 0.1)
    label(axes, (5, 3.8), "the wire's twist gives the torque $T$", "right", RED)
    centreline(axes, (5, 0), (5, 3.2))
    dimension(axes, (5, 2), (6.4, 2), "$R_1$")
    dimension(axes, (5, 1.1), (6.8, 1.1), "$R_2$")
    dimension(axes, (2.9, 0.45), (2.9, 2.7), "wetted height $H$", "left")
    dimension(axes, (2.9, 0), (2.9, 0.45), "bottom gap $h$", "left")
    label(axes, (4.3, 1.8), "held\nstill")
    label(axes, (6.8, 1.8), "side film, as in\na journal bearing", "right")
    label(axes, (6.8, 0.22), "end film, as in\na foot-step bearing", "right")
    alt = "A cylinder hangs from a wire in a turning cup, with liquid round its side and under it."
    return picture(figure, alt)


def torque_against_depth(torque: Formula, height: float, bottom: float) -> Picture:
    """``torque(H, h)`` against the wetted height in cm, for a bottom gap in mm."""
    figure, axes = new_plot("wetted height H (cm)", "torque T (N m)", height=3.4)
    heights = np.array([0, 30])
    end, now = torque(0, bottom / 1000), torque(height / 100, bottom / 1000)
    line = torque(heights / 100, bottom / 1000)
    axes.fill_between(heights, end, line, color=BLUE, alpha=0.15, lw=0, label="side")
    axes.fill_between(heights, end, color=RED, alpha=0.35, lw=0, label="end face")
    axes.plot(heights, line, color=INK)
    axes.plot(height, now, "o", color=INK, ms=9, clip_on=False)
    axes.set(xlim=(0, 30), ylim=(0, 8))
    axes.set_title(f"T = {now:.3g} N m, of which the end face gives {100 * end / now:.0f}%")
    axes.legend(loc="upper left")
    return picture(figure, "Torque rises in a line with wetted height, from the end face's share.")


def efflux_cup() -> Picture:
    """An oil cup in a warm bath, draining through a short tube into a flask."""
    figure, axes = new_sketch((0, 10), (-0.2, 4.5))
    tank(axes, (3.2, 2.1), 3.6, 2.1, 1.9)
    tank(axes, (4.4, 2.3), 1.2, 2, 1.5, OIL)
    pipe(axes, (5, 1.7), (5, 2.3), 0.07, 0.1, ORANGE)
    axes.plot([5, 5], [2.3, 0.5], color=ORANGE, lw=2.5, zorder=3)
    tank(axes, (4.4, 0), 1.2, 1.3, 0.5, OIL)
    axes.plot([4.3, 5.7], [1, 1], color=INK, lw=1, ls="--")
    label(axes, (5.7, 0.9), r"time $t_e$ to fill the volume $\mathcal{V}$", "right")
    label(axes, (5.2, 1.7), "tube of bore $D$, length $L$", "right")
    label(axes, (6.8, 3.2), "bath at the test\ntemperature", "right")
    label(axes, (5, 3), "oil")
    for height in (1.7, 3.8):
        centreline(axes, (2.6, height), (4.8, height))
    dimension(axes, (2.8, 1.7), (2.8, 3.8), "mean head $H$", "left")
    return picture(figure, "Oil drains from a warmed cup through a short tube into a marked flask.")


def saybolt_errors(times: ArrayLike, standard: ArrayLike, fits: Mapping[str, Formula]) -> Picture:
    """How far each fit, from seconds to centistokes, lies from the standard's centistokes."""
    figure, axes = new_plot("Saybolt Universal time (s)", "error against the standard (%)")
    for (name, fit), colour, dashes in zip(fits.items(), PALETTE, ("-", "--", ":"), strict=False):
        error = 100 * (fit(np.asarray(times)) / np.asarray(standard) - 1)
        axes.plot(times, error, color=colour, ls=dashes, label=name)
    axes.axhline(0, color=INK, lw=0.8)
    log_axes(axes, y=False)
    axes.set(xticks=[40, 100, 200, 500, 1000], ylim=(-5, 25))
    axes.legend(loc="upper right")
    alt = "Our fit stays near the standard, and the other formula lies about a tenth above it."
    return picture(figure, alt)

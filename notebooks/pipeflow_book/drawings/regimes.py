"""Drawings for the chapter on viscosity and flow regimes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pipeflow_book.drawings.parts import Formula, box
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, ORANGE, PURPLE, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, fluid, label, pipe, profile, tank, wall
from pipeflow_nb.plots.style import as_sketch, log_axes, new_panels, new_plot, new_sketch

# Rounded kinematic viscosities near 20 degC, in m^2/s.
FLUIDS = {"water": 1e-6, "air": 1.5e-5, "machine oil": 1e-4, "glycerine": 1.1e-3}


def sliding_plate() -> Picture:
    """A plate drawn over a film, and the free body of one layer."""
    figure, axes = new_sketch((0, 10), (-0.7, 3.2))
    fluid(axes, box(0.8, 0, 5.4, 2), OIL)
    wall(axes, (5.4, 0), (0.8, 0))
    fluid(axes, box(0.8, 2, 5.4, 2.25), SOLID)
    axes.plot([0.8, 5.4], [2, 2], color=INK, lw=1.6)
    label(axes, (3.1, 2.25), "plate of area $A$, speed $U$", "above")
    label(axes, (3.1, -0.15), "fixed floor", "below")
    arrow(axes, (5.4, 2.13), (6.3, 2.13), "$F$")
    dimension(axes, (0.55, 0), (0.55, 2), "$t$", "left")
    arrow(axes, (1.4, 0), (1.4, 0.9), "$y$", "left", GREY, 1.1)
    profile(axes, 2.2, [0, 2], [0, 2.2], arrows=6)
    label(axes, (3.5, 1), "$u(y)$", "right", BLUE)
    fluid(axes, box(7, 0.7, 9.4, 1.3), OIL)
    label(axes, (8.2, 1), "one layer")
    arrow(axes, (7.4, 1.45), (9, 1.45), "the faster layer above\npulls it on", colour=RED)
    arrow(axes, (9, 0.55), (7.4, 0.55), "the slower layer below\nholds it back", "below", RED)
    alt = "A plate slides over a film on a fixed floor. Each layer is pulled on and held back."
    return picture(figure, alt)


def start_up(nu: float, time: float) -> Picture:
    """The velocity in a 10 mm gap, ``time`` seconds after the upper plate starts to move."""
    figure, axes = new_plot("velocity u/U", "height y (mm)", height=3.3)
    height, modes = np.linspace(0, 1, 300), np.pi * np.arange(1, 400)[:, None]
    age = nu * time / 0.01**2
    fading = 2 * np.cos(modes) / modes * np.sin(modes * height) * np.exp(-(modes**2) * age)
    axes.plot([0, 1], [0, 10], color=GREY, ls="--", lw=1.4, label="steady profile")
    axes.plot(height + fading.sum(axis=0), 10 * height, color=BLUE, label=f"after {time:.3g} s")
    axes.set(xlim=(-0.02, 1), ylim=(0, 10), title=f"t²/ν = {0.01**2 / nu:.3g} s for this fluid")
    axes.legend(loc="lower right")
    return picture(
        figure, "The motion of a plate spreads across a gap until the profile is straight."
    )


def temperature_curves(water_fit: Formula, air_fit: Formula) -> Picture:
    """Two fits, each from degrees Celsius to Pa s, over the reference values in `chemicals`."""
    from chemicals.viscosity import mu_air_lemmon

    from pipeflow_nb.flow import water

    figure, panels = new_panels(height=3.3)
    fine, coarse = np.linspace(0, 100), np.linspace(0, 100, 11)
    kelvin = coarse + 273.15
    air = np.array([mu_air_lemmon(each, 101325 / (8.314 * each)) for each in kelvin])
    curves = (
        ("Water thins", water_fit, water(kelvin).viscosity.magnitude, 1e3, "mPa s", BLUE),
        ("Air thickens", air_fit, air, 1e6, "μPa s", RED),
    )
    for axes, (title, fit, known, scale, unit, colour) in zip(panels, curves, strict=True):
        axes.plot(fine, scale * fit(fine), color=colour, label="formula")
        axes.plot(coarse, scale * known, "o", color=INK, ms=4, label="reference values")
        axes.set(xlabel="temperature (°C)", ylabel=f"viscosity μ ({unit})", title=title)
        axes.set_ylim(bottom=0)
    panels[1].legend(loc="lower right")
    return picture(figure, "From 0 to 100 °C water's viscosity falls sixfold and air's rises.")


def apparatus() -> Picture:
    """Reynolds' tank, dye needle, glass tube and valve."""
    figure, axes = new_sketch((0, 10), (-0.5, 4))
    tank(axes, (0.4, 0), 3.4, 2.7, 2.3)
    label(axes, (2.7, 1.85), "still water")
    tank(axes, (1.3, 3.1), 0.7, 0.7, 0.5, PURPLE)
    label(axes, (2, 3.45), "dye", "right")
    along = np.linspace(2.4, 8.8, 120)
    half = 0.22 + 0.3 * np.exp(-(along - 2.4) / 0.2)
    axes.fill_between(along, 0.9 - half, 0.9 + half, color=WATER, lw=0, zorder=2.5)
    for side in (1, -1):
        axes.plot(along, 0.9 + side * half, color=INK, lw=1.4, zorder=3)
    axes.plot([1.65, 1.65, 2.5], [3.1, 0.9, 0.9], color=PURPLE, lw=3, zorder=4)
    axes.plot([2.5, 8.2], [0.9, 0.9], color=PURPLE, lw=1.4, zorder=4)
    axes.fill([8.2, 8.2, 8.8, 8.8], [0.55, 1.25, 0.55, 1.25], color=INK, zorder=5)
    label(axes, (2.6, 0.4), "bell mouth", "below")
    label(axes, (6, 1.12), "glass tube of bore $D$", "above")
    label(axes, (6, 0.68), "thread of dye", "below", PURPLE)
    label(axes, (8.5, 1.3), "valve", "above")
    arrow(axes, (8.95, 0.9), (9.8, 0.9), "$V$", colour=BLUE)
    alt = "Still water leaves a tank through a glass tube and a valve. A needle feeds in dye."
    return picture(figure, alt)


def _dye(axes: Axes, Re: float) -> None:
    """An impression of the thread: straight, then wavering, then mixed across the tube."""
    random = np.random.default_rng(1883)
    along = np.linspace(0.3, 9.7, 500)
    unrest = float(np.clip((Re - 2000) / 2000, 0, 1))
    onset = 1 + 3 * min(1, 3000 / Re)
    growth = np.clip((along - onset) / 2, 0, 1) * np.sqrt(unrest)
    threads, fastest = (14, 22) if Re >= 4000 else (1, 9)
    for _ in range(threads):
        waves, phases = random.uniform(3, fastest, (5, 1)), random.uniform(0, 7, (5, 1))
        offset = 0.6 * np.tanh(0.45 * growth * np.sin(waves * along + phases).sum(axis=0))
        axes.plot(along, offset, color=PURPLE, lw=2 if threads == 1 else 0.8)


def dye_thread(reynolds: Formula, speed: float, bore: float, nu: float) -> Picture:
    """The dye at a speed in m/s and a bore in mm, with ``reynolds(V, D, nu)`` on a scale."""
    Re = reynolds(speed, bore / 1000, nu)
    state = "laminar" if Re <= 2000 else "transitional" if Re < 4000 else "turbulent"
    figure, (tube, scale) = new_panels(1, 2, height=3.1, left=0.3, right=0.3, gap=0.05)
    as_sketch(tube, (0, 10), (-0.8, 0.8)).set_title(f"Re = {Re:,.{0 if Re > 20 else 2}f}: {state}")
    pipe(tube, (0, 0), (10, 0), 0.62)
    _dye(tube, Re)
    for low, high, colour in ((0.01, 2000, WATER), (2000, 4000, ORANGE), (4000, 1e6, SOLID)):
        scale.axvspan(low, high, ymax=0.5, color=colour, lw=0)
    label(scale, (5, 0.25), "laminar")
    label(scale, (6e4, 0.25), "turbulent")
    scale.plot(Re, 0.62, "v", color=INK, ms=13)
    log_axes(scale, y=False)
    scale.set(xlim=(0.01, 1e6), ylim=(0, 1), yticks=[], xlabel="Reynolds number")
    scale.grid(False)
    scale.spines["left"].set_visible(False)
    return picture(figure, f"A thread of dye in {state} flow, above a scale of Reynolds number.")


def _loss_plot() -> tuple[Any, Axes]:
    figure, axes = new_plot("mean velocity V (m/s)", "$h_f/L$", left=1)
    log_axes(axes)
    return figure, axes


def measured_losses(speed: ArrayLike, loss: ArrayLike) -> Picture:
    """Measured head loss per length in a 25 mm water pipe, with lines of slope 1 and 1.75."""
    figure, axes = _loss_plot()
    axes.axvspan(0.08, 0.16, color=OIL, lw=0, label="2000 < Re < 4000")
    axes.plot(speed, loss, "o", color=INK, ms=4, label="measured", zorder=3)
    for span, through, slope, colour in (((3e-4, 0.5), 0.01, 1, BLUE), ((0.04, 3), 1, 1.75, RED)):
        line = np.interp(through, np.asarray(speed), np.asarray(loss) / np.power(speed, slope))
        axes.plot(span, line * np.power(span, slope), color=colour, lw=1.5, label=f"slope {slope}")
    axes.set(xlim=(0.008, 3), ylim=(2e-5, 1), xticks=[0.01, 0.03, 0.1, 0.3, 1, 3])
    axes.legend(loc="upper left")
    alt = "On log scales the measured head loss rises with slope 1, jumps, then rises more steeply."
    return picture(figure, alt)


def hysteresis(speed: float, upper: float) -> Picture:
    """The two routes through transition, for an upper critical Reynolds number ``upper``."""
    figure, axes = _loss_plot()
    bore, nu, g = 0.025, 1e-6, 9.81
    Re = np.geomspace(700, 25000, 300)
    V = Re * nu / bore
    laminar, turbulent = np.array([64 / Re, 0.316 / Re**0.25]) * V**2 / (2 * g * bore)
    routes = (
        (upper, RED, "-", "valve being opened"),
        (2000, BLUE, "--", "valve being closed"),
    )
    marks = []
    for start, colour, dashes, name in routes:
        share = np.clip(np.log(Re / start) / np.log(1.2), 0, 1)
        loss = laminar ** (1 - share) * turbulent**share
        axes.plot(V, loss, color=colour, ls=dashes, label=name)
        marks.append(np.interp(speed, V, loss))
        axes.plot(speed, marks[-1], "o", color=colour, ms=9)
    for critical, name, side in ((2000, "lower critical", "left"), (upper, "upper", "right")):
        axes.axvline(critical * nu / bore, color=GREEN, lw=1, ls=":")
        label(axes, (critical * nu / bore, 1.4e-4), name, side, GREEN)
    ratio = marks[1] / marks[0]
    verdict = "one loss either way" if ratio < 1.005 else f"{ratio:.1f} times the loss when closing"
    axes.set(xlim=(0.025, 1), ylim=(1e-4, 0.06), title=f"Re = {speed * bore / nu:,.0f}: {verdict}")
    axes.set_xticks([0.03, 0.1, 0.3, 1])
    axes.legend(loc="upper left", framealpha=1)
    alt = "Head loss against velocity forms a loop between the lower and upper critical points."
    return picture(figure, alt)

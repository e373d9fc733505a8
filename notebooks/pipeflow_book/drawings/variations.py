"""Drawings for the flows that change one assumption of Hagen-Poiseuille."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch, Polygon, Rectangle

from pipeflow_nb.plots import (
    BLUE,
    GREEN,
    GREY,
    INK,
    OIL,
    RED,
    SOLID,
    WATER,
    Picture,
    arrow,
    centreline,
    dimension,
    fluid,
    label,
    new_panels,
    new_plot,
    new_sketch,
    picture,
    pipe,
    profile,
    wall,
)

Formula = Callable[..., Any]

_RADII = np.linspace(-1, 1, 201)


def chain() -> Picture:
    """The links of the derivation, and the assumption that enters at each."""
    figure, axes = new_sketch((0, 10), (-0.1, 2.5))
    links = (
        "force\nbalance",
        "ODE for\nthe velocity",
        "velocity\nprofile",
        "discharge",
        "head loss",
    )
    for index, name in enumerate(links):
        x = 1 + 2 * index
        box = FancyBboxPatch((x - 0.7, 0.2), 1.4, 0.7, "round,pad=0.1", fc=WATER, ec=BLUE)
        axes.add_artist(box)
        label(axes, (x, 0.55), name)
        if index:
            arrow(axes, (x - 1.2, 0.55), (x - 0.8, 0.55))
    for x, name in ((1, "geometry\nand drive"), (3, "fluid law"), (5, "wall\nconditions")):
        arrow(axes, (x, 1.65), (x, 1.02), colour=RED)
        label(axes, (x, 1.65), name, "above", RED)
    return picture(
        figure,
        "A chain from force balance to ODE, profile, discharge and head loss. Geometry and drive "
        "enter at the first link, the fluid law at the second and the walls at the third.",
    )


def slip_sketch() -> Picture:
    """The slip length, as the depth at which the profile would reach zero."""
    figure, axes = new_sketch((0, 10), (-1.3, 2.1))
    fluid(axes, [(1, 0), (9, 0), (9, 2), (1, 2)])
    wall(axes, (9, 0), (1, 0))
    heights = np.linspace(0, 1.9, 40)
    profile(axes, 3, heights, 1.6 + 1.6 * heights - 0.3 * heights**2, arrows=4)
    axes.plot([3, 3, 4.6], [0, -1, 0], color=BLUE, lw=1.2, ls="--", zorder=4)
    dimension(axes, (2.7, -1), (2.7, 0), "slip length $b$", "left")
    label(axes, (5.3, 0.2), "the fluid slides here", "right", BLUE)
    return picture(
        figure,
        "A velocity profile that is not zero at the wall. Continued in a straight line, it would "
        "reach zero at the depth b inside the wall.",
    )


def annulus_sketch() -> Picture:
    """A thin tube of fluid in the gap round a core."""
    figure, axes = new_sketch((0, 10), (-0.35, 3.35))
    fluid(axes, [(0.3, 0.7), (9.7, 0.7), (9.7, 3), (0.3, 3)])
    wall(axes, (0.3, 3), (9.7, 3))
    axes.add_artist(Rectangle((0.3, 0), 9.4, 0.7, fc=SOLID, lw=0))
    axes.plot([0.3, 9.7], [0.7, 0.7], color=INK, lw=1.6)
    centreline(axes, (0.1, 0), (9.9, 0))
    label(axes, (2.8, 0.35), "core, at rest or sliding at $U$")
    axes.add_artist(Rectangle((2.6, 1.6), 3.4, 0.45, fc=OIL, ec=INK, lw=1.2))
    arrow(axes, (1, 1.82), (2.6, 1.82), "pressure", colour=GREEN)
    arrow(axes, (5.2, 2.2), (3.4, 2.2), r"$2\pi r \tau$ at $r + dr$", colour=RED)
    arrow(axes, (3.4, 1.45), (5.2, 1.45), r"$2\pi r \tau$ at $r$", "below", RED)
    for x, top, name in ((6.5, 1.6, "$r$"), (7.8, 0.7, "$R_i$"), (9, 3, "$R$")):
        dimension(axes, (x, 0), (x, top), "")
        label(axes, (x, top - 0.35), name, "right")
    return picture(
        figure,
        "The upper half of an annulus. A thin tube of fluid is pushed by the pressure, and has "
        "shear forces in opposite directions on its inner and outer faces.",
    )


def film_sketch() -> Picture:
    """The top part of a film on a slope, as a free body."""
    figure, axes = new_sketch((0, 10), (-0.2, 4.5))
    angle = np.radians(16)

    def at(along: float, up: float) -> tuple[float, float]:
        point = 0.5 + 2.6j + (along + 1j * up) * np.exp(-1j * angle)
        return point.real, point.imag

    fluid(axes, [at(0, 0), at(8.8, 0), at(8.8, 1.7), at(0, 1.7)])
    wall(axes, at(8.8, 0), at(0, 0))
    axes.plot(*zip(at(0, 1.7), at(8.8, 1.7), strict=True), color=BLUE, lw=1.2)
    axes.add_artist(
        Polygon([at(2.6, 0.8), at(6.4, 0.8), at(6.4, 1.7), at(2.6, 1.7)], fc=OIL, ec=INK)
    )
    arrow(axes, at(4.9, 1.2), at(6.2, 1.2), colour=GREEN)
    label(axes, at(4.8, 1.2), "weight × sin θ", "left", GREEN, rotation=-16, rotation_mode="anchor")
    arrow(axes, at(5.3, 0.65), at(3.7, 0.65), r"$\tau$", "below", RED)
    dimension(axes, at(2.2, 0), at(2.2, 0.8), "$y$", "left")
    dimension(axes, at(0.8, 0), at(0.8, 1.7), "$t$", "left")
    label(axes, at(6.6, 2.0), "free surface: no drag", "right", BLUE)
    foot = at(8.8, 0)
    axes.plot([4.5, foot[0]], [foot[1]] * 2, color=GREY, lw=0.9)
    label(axes, (6, foot[1]), r"$\theta$", "above")
    return picture(
        figure,
        "A film of thickness t on a slope. The fluid above the height y is pulled down the slope "
        "by part of its weight, and held only by the stress on its underside.",
    )


def layers_sketch() -> Picture:
    """A core of oil inside a sleeve of water."""
    figure, axes = new_sketch((0, 10), (-1.6, 1.6))
    pipe(axes, (0.3, 0), (9.7, 0), 1.3)
    fluid(axes, [(0.3, -0.8), (9.7, -0.8), (9.7, 0.8), (0.3, 0.8)], OIL)
    centreline(axes, (0.1, 0), (9.9, 0))
    radii = 1.3 * _RADII
    sleeve = 2.2 * (1.3**2 - np.maximum(radii**2, 0.8**2))
    profile(axes, 1, radii, sleeve + 0.4 * np.maximum(0.8**2 - radii**2, 0))
    label(axes, (4.3, 0.4), r"core, viscosity $\mu_1$", "right")
    label(axes, (4.3, 1.05), r"sleeve, viscosity $\mu_2$", "right")
    dimension(axes, (7.8, 0), (7.8, 0.8), "$R_i$", "right")
    dimension(axes, (9, 0), (9, 1.3), "")
    label(axes, (9, 0.4), "$R$", "right")
    return picture(
        figure,
        "A viscous core slides along a pipe almost as a solid, inside a thin sleeve of a less "
        "viscous fluid that does nearly all the shearing.",
    )


def fluid_laws() -> Picture:
    """Stress against shear rate for four kinds of fluid."""
    figure, axes = new_plot("shear rate (1/s)", "shear stress (Pa)", right=2.0, height=3.3)
    rate = np.linspace(0, 10, 200)
    for stress, name, colour in (
        (4 + 0.8 * rate, "Bingham plastic", RED),
        (0.2 * rate**1.7, "power law, n > 1", GREEN),
        (0.8 * rate, "Newtonian", GREY),
        (2.3 * rate**0.4, "power law, n < 1", BLUE),
    ):
        axes.plot(rate, stress, color=colour)
        label(axes, (10, stress[-1]), name, "right", colour)
    label(axes, (0.15, 6.6), r"starts at $\tau_y$", colour=RED, ha="left")
    axes.set(xlim=(0, 10), ylim=(0, 13))
    return picture(
        figure,
        "Stress against shear rate. A Newtonian fluid is a straight line through the origin, "
        "power-law fluids curve, and a Bingham plastic is a line that starts at its yield stress.",
    )


def sliding_core(velocity: Formula, discharge: Formula, core: float, speed: float) -> Picture:
    """Flow round a core. The formulas take R_i/R and U, scaled so that the open pipe peaks at 1."""
    figure, axes = _pipe_plot("velocity over the open pipe's peak", 1 - _RADII**2, "open pipe")
    radii = np.geomspace(core, 1, 120)
    axes.plot(velocity(radii, core, speed), radii, color=BLUE, label="with the core")
    axes.plot(velocity(radii, core, speed), -radii, color=BLUE)
    axes.axhspan(-core, core, color=GREY, alpha=0.5, lw=0)
    share = discharge(core, speed) / (np.pi / 2)
    axes.set(xlim=(-1.05, 1.25), title=f"The discharge is {share:.0%} of the open pipe's")
    axes.legend(loc="upper left")
    return picture(
        figure,
        "Velocity in the gap round a core, beside the parabola of the open pipe. Even a very thin "
        "core at rest pulls the profile down to zero along the axis.",
    )


def power_law(shape: Formula, n: float) -> Picture:
    """The power-law profile at a fixed mean velocity. `shape` gives u/V from r/R and n."""
    figure, axes = _pipe_plot("velocity over mean velocity, u / V", 2 - 2 * _RADII**2, "Newtonian")
    axes.plot(shape(np.abs(_RADII), n), _RADII, label=f"n = {n:.2g}")
    axes.set(xlim=(0, 2.7), title=f"The peak is {shape(0.0, n):.2f} V")
    axes.legend(loc="center left")
    return picture(
        figure,
        "A power-law profile beside the parabola of equal mean velocity. It is blunter for n "
        "below 1, and more pointed for n above 1.",
    )


def bingham(sheared: Formula, discharge: Formula, G: float, tau_y: float) -> Picture:
    """A plastic of 0.5 Pa s in a 20 mm pipe, with G in kPa/m. The formulas are in SI units."""
    figure, (across, rating) = new_panels()
    edge, gradients = min(2 * tau_y / (1000 * G), 0.01), np.linspace(0.01, 10, 200)
    outside = np.maximum(0.01 * np.abs(_RADII), edge)
    across.axhspan(-1000 * edge, 1000 * edge, color=OIL, lw=0, zorder=0)
    across.plot(sheared(0.01 * _RADII, 1000 * G, 0), 10 * _RADII, color=GREY, lw=1.4, ls="--")
    across.plot(sheared(outside, 1000 * G, tau_y), 10 * _RADII)
    across.set(
        xlabel="velocity u (m/s)", ylabel="from the axis (mm)", xlim=(-0.01, 0.5), ylim=(-10, 10)
    )
    across.set_title(f"Plug {2000 * edge:.1f} mm across" if edge < 0.01 else "Below yield: no flow")

    def flow(gradient: Any, stress: float) -> Any:
        return 1e6 * discharge(np.maximum(1000 * gradient, 2 * stress / 0.01), stress)

    rating.plot(gradients, flow(gradients, 0), color=GREY, lw=1.4, ls="--", label="no yield stress")
    rating.plot(gradients, flow(gradients, tau_y), label="plastic")
    rating.plot(G, flow(G, tau_y), "o", color=RED)
    rating.set(
        xlabel="gradient G (kPa/m)", ylabel="discharge Q (mL/s)", xlim=(0, 10), ylim=(-2, 80)
    )
    rating.legend(loc="upper left")
    return picture(
        figure,
        "A Bingham plastic has a flat-topped profile with a solid plug. Its discharge is zero up "
        "to a threshold gradient, and then rises parallel to the Newtonian line.",
    )


def _pipe_plot(xlabel: str, classic: np.ndarray, name: str) -> tuple[Any, Axes]:
    figure, axes = new_plot(xlabel, "r / R")
    axes.plot(classic, _RADII, color=GREY, lw=1.4, ls="--", label=name)
    axes.set_ylim(-1, 1)
    return figure, axes

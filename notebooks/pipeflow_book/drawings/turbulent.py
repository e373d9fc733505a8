"""Drawings for turbulent flow near a wall."""

from typing import Any

import numpy as np

from pipeflow_book.drawings.parts import Formula, box
from pipeflow_nb.flow import darcy_factor, wall_type
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, ORANGE, RED, SOLID, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, fluid, label, profile, wall
from pipeflow_nb.plots.style import as_sketch, log_axes, new_panels, new_plot, new_sketch


def made_up_eddies(correlation: float, samples: int = 1200) -> tuple[np.ndarray, np.ndarray]:
    """Smooth random u' and v' (r.m.s. 0.15 and 0.08 m/s) with exactly this correlation."""
    noise = np.random.RandomState(7).standard_normal((2, samples + 11))
    first, second = (np.convolve(row, np.hanning(12), "valid") for row in noise)
    first = (first - first.mean()) / first.std()
    second = second - second.mean() - first * np.mean(first * second)
    mixed = correlation * first + (1 - correlation**2) ** 0.5 * second / second.std()
    return 0.15 * first, 0.08 * mixed


def fluctuations(stress: Formula, correlation: float) -> Picture:
    """A made-up record of u, and its u' against v'. `stress` takes rho and the mean of u'v'."""
    along, across = made_up_eddies(correlation)
    figure, (trace, cloud) = new_panels(gap=1.05)
    trace.plot(np.arange(300), 1.5 + along[:300], lw=1.2)
    trace.axhline(1.5, color=INK, lw=1.2, ls="--")
    label(trace, (300, 1.5), "ū", "right")
    trace.set(xlabel="time (ms)", ylabel="velocity u (m/s)", xlim=(0, 300), ylim=(0.9, 2.1))
    trace.set_title("A made-up record")
    helps = along * across < 0
    cloud.plot(along[helps], across[helps], ".", ms=3, color=RED)
    cloud.plot(along[~helps], across[~helps], ".", ms=3, color=GREY)
    label(cloud, (-0.58, 0.3), "slow, rising", "right", RED)
    label(cloud, (0.58, -0.3), "fast, sinking", "left", RED)
    cloud.set(xlabel="u′ (m/s)", ylabel="v′ (m/s)", xlim=(-0.6, 0.6), ylim=(-0.35, 0.35))
    cloud.set_title(f"Stress in water: {stress(1000, np.mean(along * across)):z.1f} Pa")
    return picture(
        figure,
        "A velocity that wobbles about its mean, and a cloud of its two fluctuations. When slow "
        "fluid tends to rise and fast fluid to sink, the cloud tilts and there is a shear stress.",
    )


def mixing_sketch() -> Picture:
    """Two lumps of fluid that cross a plane and carry their momentum with them."""
    figure, axes = new_sketch((0, 10), (-0.4, 4.1))
    fluid(axes, box(0.6, 0, 9.7, 3.9))
    wall(axes, (9.7, 0), (0.6, 0))
    heights = np.linspace(0, 1, 120) ** 2 * 3.8
    profile(axes, 1.0, heights, 0.75 * np.log1p(heights / 0.12), arrows=7)
    label(axes, (3.65, 3.5), r"$\bar u(y)$", "right", BLUE)
    axes.plot([3.5, 9.7], [1.9, 1.9], color=GREY, lw=1, ls="--")
    dimension(axes, (9.3, 0), (9.3, 1.9), "$y$", "left")
    dimension(axes, (4.5, 0.9), (4.5, 1.9), r"$\ell$", "left")
    dimension(axes, (4.5, 1.9), (4.5, 2.9), r"$\ell$", "left")
    for x, start, colour, words, side in (
        (5.3, 0.9, RED, "slow lump rises:\n$v' > 0$, $u' < 0$", "right"),
        (6.2, 2.9, GREEN, "fast lump sinks:\n$v' < 0$, $u' > 0$", "right"),
    ):
        axes.plot(x, start, "o", ms=20, color=colour)
        arrow(axes, (x, start), (x, 1.9), colour=colour)
        label(axes, (x + 0.25, start), words, side, colour)
    return picture(
        figure,
        "Beside a mean velocity profile, a slow lump rises one mixing length to the plane at "
        "height y, and a fast lump sinks one mixing length to it.",
    )


def walls_sketch() -> Picture:
    """Grains buried in the sublayer, and grains that stand out of it."""
    figure, panels = new_panels(height=2.9, left=0.1, right=0.1, gap=0.2)
    walls = (0.2, 1.0, "Smooth: grains buried"), (1.1, 0.16, "Rough: grains shed eddies")
    for axes, (grain, layer, title) in zip(panels, walls, strict=True):
        as_sketch(axes, (-0.6, 5.6), (-0.3, 2.7))
        axes.set_position(axes.get_position().translated(0, -0.12))
        axes.set_title(title, loc="center")
        fluid(axes, box(0, 0, 5, 2.6))
        fluid(axes, box(0, 0, 5, layer), ORANGE + "66")
        wall(axes, (5, 0), (0, 0))
        turn = np.linspace(0, 1, 60)
        for x in np.arange(0.6 * grain, 5 - 0.5 * grain, 1.55 * grain):
            shape = x + 0.4 * grain * np.cos(np.pi * turn), grain * np.sin(np.pi * turn)
            axes.fill(*shape, fc=SOLID, ec=INK, lw=1, zorder=3)
            if grain > layer:
                swirl = (0.05 + 0.22 * turn) * np.exp(11j * turn)
                axes.plot(x + 0.8 + swirl.real, 0.95 + swirl.imag, color=RED, lw=1.2)
        arrow(axes, (1.3, 2.0), (3.7, 2.0), "turbulent flow", colour=BLUE)
        label(axes, (0, grain / 2), "$k$", "left")
        label(axes, (5, layer / 2), r"$\delta$", "right")
    label(panels[0], (2.5, 0.6), "viscous sublayer")
    return picture(
        figure,
        "On a smooth wall the grains, of height k, lie deep inside the viscous sublayer, of "
        "thickness delta. On a rough wall they stand far out of it and shed eddies.",
    )


def law_of_the_wall(
    smooth: Formula, rough: Formula, u_star: float, k: float, crossing: float = 11.6
) -> Picture:
    """Water over grains `k` mm high. The two laws give u/u* from u* y/nu and from y/k.

    The sublayer ends where u* y/nu is ``crossing``.
    """
    unit, height = 1e-3 / u_star, np.geomspace(1e-3, 100, 300)  # nu/u* and y, in mm
    kind, delta = wall_type(k / unit), crossing * unit
    figure, axes = new_plot("distance from the wall y (mm)", "u / u*")
    log_axes(axes, y=False)
    axes.axvspan(1e-3, delta, color=WATER, lw=0, zorder=0, label="sublayer")
    axes.axvline(k, color=INK, lw=1.2, ls=":", label="top of the grains")
    over_smooth = np.where(height < delta, height / unit, smooth(height / unit))
    above = height[height >= k]
    for name, y, u, colour in (
        ("smooth", height, over_smooth, BLUE),
        ("rough", above, rough(above / k), RED),
    ):
        style: dict[str, Any] = {} if kind == name else {"lw": 1.2, "ls": "--"}
        axes.plot(y, u, color=colour, label=f"{name} law", **style)
    axes.set(xlim=(1e-3, 100), ylim=(0, 35), title=f"u*k/ν = {k / unit:.3g}: the wall is {kind}")
    axes.legend(loc="upper left")
    return picture(
        figure,
        "Velocity against the logarithm of wall distance. The smooth and rough laws are parallel "
        "lines; which applies depends on whether the grains stand out of the sublayer.",
    )


def profiles(log_law: Formula, power_law: Formula, Re: float, n: float) -> Picture:
    """Profiles of equal mean velocity. The laws give u/V from y/R, and f_darcy or n."""
    depth = np.geomspace(1e-5, 1, 150)
    radius = np.concatenate([depth - 1, 1 - depth[::-1]])
    figure, axes = new_plot("velocity over mean velocity, u / V", "r / R")
    curves = (
        (2 * depth * (2 - depth), "laminar", GREY, ":"),
        (np.maximum(log_law(depth, darcy_factor(Re)), 0), "log law", BLUE, "-"),
        (power_law(depth, n), f"1/{n:g} power law", RED, "--"),
    )
    for half, name, colour, line in curves:
        axes.plot(np.concatenate([half, half[::-1]]), radius, color=colour, ls=line, label=name)
    axes.set(xlim=(0, 2.05), ylim=(-1, 1), title=f"Log law: the peak is {curves[1][0][-1]:.2f} V")
    axes.legend(loc="center left")
    return picture(
        figure,
        "Three pipe profiles with the same mean velocity. The log law and the power law are blunt "
        "and nearly coincide; the laminar parabola peaks far higher, at twice the mean.",
    )

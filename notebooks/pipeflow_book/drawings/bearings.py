"""Drawings for the chapter on bearings and dash-pots. Formulas take SI numbers."""

import numpy as np
from matplotlib.patches import Circle, Wedge

from pipeflow_book.drawings.parts import Formula, block, box, shaft_end, spin
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, RED, SOLID
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, centreline, dimension, fluid, label, profile, tank, wall
from pipeflow_nb.plots.style import new_panels, new_sketch


def journal() -> Picture:
    """A shaft in its sleeve, and the film unrolled."""
    figure, axes = new_sketch((0, 10), (-2.4, 2))
    shaft_end(axes, (2.1, 0), 1.25, 1.62, 1.8)
    spin(axes, (2.1, 0.55), 0.35, flatten=1)
    dimension(axes, (0.85, 0), (3.35, 0), "$D$", "below")
    label(axes, (3.535, 0), "$t$")
    label(axes, (2.1, -1.85), "shaft in a sleeve of length $L$", "below")
    fluid(axes, box(5.2, -0.8, 9.6, 0.7), OIL)
    wall(axes, (9.6, -0.8), (5.2, -0.8))
    block(axes, (5.2, 0.7), 4.4, 0.25)
    arrow(axes, (5.8, 1.2), (7.6, 1.2), r"shaft: $U = \omega D/2$", colour=BLUE)
    profile(axes, 5.8, [-0.8, 0.7], [0, 1.8], arrows=5)
    arrow(axes, (9.4, 0.55), (8.2, 0.55), "drag on\nthe shaft", "below", RED)
    dimension(axes, (4.95, -0.8), (4.95, 0.7), "$t$", "left")
    dimension(axes, (5.2, -1.2), (9.6, -1.2), r"$\pi D$", "below")
    label(axes, (7.4, -1.85), "the film, unrolled", "below")
    return picture(figure, "A shaft turns in an oil film, which unrolls into simple Couette flow.")


def journal_losses(
    torque: Formula, power: Formula, speed: float, clearance: float, viscosity: float
) -> Picture:
    """Formulas of ``(N, t, mu)``, against the speed in rpm, for a clearance in mm."""
    figure, panels = new_panels(height=3.4)
    speeds = np.linspace(0, 1500, 60)
    curves = ((torque, "torque", "N m", 4, RED), (power, "power", "W", 600, GREEN))
    for axes, (formula, name, unit, top, colour) in zip(panels, curves, strict=True):
        now = formula(speed, clearance / 1000, viscosity)
        axes.plot(speeds, formula(speeds, clearance / 1000, viscosity), color=colour)
        axes.plot(speed, now, "o", color=colour, ms=9, clip_on=False)
        axes.set(xlim=(0, 1500), ylim=(0, top), xlabel="speed N (rpm)", ylabel=f"{name} ({unit})")
        axes.set_title(f"{name} = {now:.3g} {unit}")
    return picture(figure, "A bearing's torque rises in step with speed, its power as the square.")


def wedge() -> Picture:
    """A runner that drags oil under a tilted pad."""
    figure, axes = new_sketch((0, 10), (-1.15, 3.6))
    fluid(axes, [(2, 0), (8, 0), (8, 0.6), (2, 1.4)], OIL)
    axes.fill([2, 8, 8, 2], [1.4, 0.6, 2, 2], fc=SOLID, ec=INK, lw=1.4)
    block(axes, (0.6, -0.25), 8.8, 0.25)
    label(axes, (6.2, 1.5), "fixed pad")
    arrow(axes, (4, -0.5), (6, -0.5), "runner, at the speed $U$", "below", BLUE)
    arrow(axes, (3.6, 3.4), (3.6, 2), "load $W$", "right")
    dimension(axes, (2, 2.2), (8, 2.2), "$L$")
    dimension(axes, (1.75, 0), (1.75, 1.4), "$t_1$", "left")
    dimension(axes, (8.25, 0), (8.25, 0.6), "$t_2$", "right")
    dimension(axes, (3.2, 0), (3.2, 1.24), "$t$", "left")
    for x in (4.4, 5.4, 6.4):
        top = 1.4 - 0.8 * (x - 2) / 6
        arrow(axes, (x, top - 0.6), (x, top), "$p$", "right", GREEN)
    alt = (
        "A runner drags oil into the narrowing gap under a tilted pad. Its pressure lifts the pad."
    )
    return picture(figure, alt)


def wedge_load(pressure: Formula, load: Formula, ratio: float) -> Picture:
    """``pressure(t, K)`` and ``load(K)`` for a pad 50 mm long whose least gap is 0.025 mm."""
    figure, (left, right) = new_panels(height=3.4)
    along, ratios = np.linspace(0, 50, 81), np.linspace(1.02, 6, 100)
    megapascals = pressure(np.linspace(ratio, 1, 81) * 2.5e-5, ratio) / 1e6
    left.fill_between(along, megapascals, color=GREEN, alpha=0.15, lw=0)
    left.plot(along, megapascals, color=GREEN)
    left.set(xlim=(0, 50), ylim=(0, 6), xlabel="from the inlet (mm)", ylabel="pressure (MPa)")
    left.set_title(f"peak {megapascals.max():.1f} MPa")
    right.plot(ratios, load(ratios) / 1000, color=BLUE)
    right.plot(ratio, load(ratio) / 1000, "o", color=BLUE, ms=9, clip_on=False)
    right.set(xlim=(1, 6), ylim=(0, 36), xlabel="ratio of the gaps K", ylabel="load (kN)")
    right.set_title(f"load {load(ratio) / 1000:.1f} kN")
    alt = (
        "The pressure under a pad peaks towards its outlet. The load is greatest at a modest tilt."
    )
    return picture(figure, alt)


def thrust_bearings() -> Picture:
    """A foot-step bearing, a collar bearing, and the ring that both are made of."""
    figure, axes = new_sketch((0, 10), (-1, 3.5))
    fluid(axes, box(0.6, 0.6, 2.4, 0.9), OIL)
    wall(axes, (2.7, 0.6), (0.3, 0.6))
    block(axes, (0.6, 0.9), 1.8, 1.7)
    label(axes, (0.6, 0.77), "$t$", "left")
    dimension(axes, (1.5, 1.4), (2.4, 1.4), "$R$")
    for start, end in ((3.5, 4.5), (5.3, 6.3)):
        fluid(axes, box(start, 0.6, end, 0.9), OIL)
        wall(axes, (end, 0.6), (start, 0.6))
    x = [4.55, 4.55, 3.5, 3.5, 4.55, 4.55, 5.25, 5.25, 6.3, 6.3, 5.25, 5.25]
    y = [0.2, 0.9, 0.9, 1.4, 1.4, 2.6, 2.6, 1.4, 1.4, 0.9, 0.9, 0.2]
    axes.fill(x, y, fc=SOLID, ec=INK, lw=1.4, zorder=2.5)
    label(axes, (3.5, 0.77), "$t$", "left")
    dimension(axes, (4.9, 0.05), (5.3, 0.05), "")
    label(axes, (5.3, 0.05), "$R_1$", "right")
    dimension(axes, (4.9, 1.6), (6.3, 1.6), "$R_2$")
    for axis, name in ((1.5, "foot-step"), (4.9, "collar")):
        centreline(axes, (axis, -0.1), (axis, 3.3))
        spin(axes, (axis, 3), 0.5)
        label(axes, (axis, -0.35), name, "below")
    axes.add_artist(Circle((8.4, 1.5), 1.4, fc=OIL, ec=INK, lw=1.4))
    axes.add_artist(Wedge((8.4, 1.5), 1, 0, 360, width=0.16, fc=RED, alpha=0.5, lw=0))
    arrow(axes, (8.4, 1.5), (9.25, 1.5), "$r$", "below", GREY, 1.1)
    arrow(axes, (9.32, 1.5), (9.32, 2.9), colour=BLUE)
    label(axes, (9.32, 2.9), r"$\omega r$", "above", BLUE)
    label(axes, (7.6, 1.5), "$dr$", "right", RED)
    label(axes, (8.4, -0.35), "one ring of the face", "below")
    alt = "A shaft's flat end and a collar each turn on an oil film. The face is cut into rings."
    return picture(figure, alt)


def collar_share(ring: Formula, torque: Formula, inner: float) -> Picture:
    """``ring(r)``, the torque per unit radius, and ``torque(R_1, R_2)``, out to 100 mm."""
    figure, (plan, axes) = new_panels(widths=(2, 3), left=0.1, height=3.4)
    plan.set(xlim=(-105, 105), ylim=(-105, 105), aspect="equal")
    plan.set_axis_off()
    plan.add_artist(Circle((0, 0), 100, fc=OIL, ec=INK, lw=1.4))
    plan.add_artist(Circle((0, 0), inner, fc="white", ec=INK, lw=1.4))
    plan.set_title(f"{100 - inner**2 / 100:.0f}% of the area", loc="center")
    radii, kept = np.linspace(0, 100, 80), np.linspace(inner, 100, 80)
    axes.plot(radii, ring(radii / 1000), color=RED)
    axes.fill_between(kept, ring(kept / 1000), color=RED, alpha=0.2, lw=0)
    left = torque(inner / 1000, 0.1)
    axes.set(xlim=(0, 100), xlabel="radius r (mm)", ylabel="dT/dr (N m per m)")
    axes.set_ylim(bottom=0)
    axes.set_title(f"{100 * left / torque(0, 0.1):.0f}% of the torque: {left:.3g} N m")
    return picture(figure, "Torque per ring grows as the cube of radius, so the rim gives most.")


def dashpot() -> Picture:
    """A piston that sinks in a closed pot, and its free body."""
    figure, axes = new_sketch((0, 10), (-0.3, 4.7))
    tank(axes, (1.2, 0), 3.4, 4, 3.6, OIL)
    block(axes, (1.6, 1.3), 2.6, 1.6)
    block(axes, (2.8, 2.9), 0.2, 1.5)
    dimension(axes, (1.6, 1.6), (4.2, 1.6), "$D$")
    dimension(axes, (0.9, 1.3), (0.9, 2.9), "$L$", "left")
    label(axes, (1.4, 2.1), "$t$")
    arrow(axes, (3.35, 4.5), (3.35, 3.75), "$V$", "right", BLUE)
    arrow(axes, (4.4, 1.1), (4.4, 3.2), colour=BLUE)
    label(axes, (4.6, 2.1), "oil\nescapes", "right", BLUE)
    label(axes, (2.9, 0.65), r"trapped oil, at $p + \Delta p$", colour=GREEN)
    label(axes, (3.7, 3.2), "$p$", colour=GREEN)
    block(axes, (6.7, 1.3), 2.6, 1.6)
    arrow(axes, (8, 4.3), (8, 2.9), "$W$", "right")
    for x in np.linspace(7, 9, 5):
        arrow(axes, (x, 0.6), (x, 1.3), colour=GREEN)
    label(axes, (8, 0.6), r"$\Delta p$ on the face", "below", GREEN)
    for x, side in ((6.55, "left"), (9.45, "right")):
        arrow(axes, (x, 1.7), (x, 2.5), r"$\tau$", side, RED, 1.2)
    label(axes, (8, 2.1), "piston")
    alt = "A piston sinks in a closed pot and oil escapes round it. Pressure carries its weight."
    return picture(figure, alt)


def dashpot_gap(velocity: Formula, ratio: Formula, gap: float) -> Picture:
    """The exact ``velocity(r, b)`` for unit piston radius and speed, and ``ratio(t/D)``."""
    figure, (left, right) = new_panels(height=3.5)
    across = np.linspace(0, 1, 80)
    mean = 1 / (4 * gap)
    left.plot(across, 6 * across * (1 - across), color=GREY, ls="--", lw=1.4, label="thin gap")
    left.plot(across, velocity(1 + 2 * gap * across, 1 + 2 * gap) / mean, label="exact")
    left.axhline(0, color=INK, lw=0.8)
    left.set(xlim=(0, 1), ylim=(-0.7, 1.7), ylabel="upward velocity ÷ (VD/4t)")
    left.set(xlabel="position across the gap", title="flow in the gap")
    left.set_xticks([0, 0.5, 1], ["piston", "middle", "pot"])
    left.legend(loc="lower right")
    gaps = np.linspace(0.005, 0.15, 60)
    right.plot(gaps, ratio(gaps), color=RED, label="exact")
    right.plot(gaps, 1 + 3 * gaps, color=GREY, ls="--", lw=1.4, label="1 + 3t/D")
    right.plot(gap, ratio(gap), "o", color=RED, ms=9, clip_on=False)
    right.set(xlim=(0, 0.15), ylim=(1, 1.6), xlabel="t/D", ylabel="exact force ÷ thin-gap force")
    right.set_title(f"force {100 * (ratio(gap) - 1):.1f}% larger")
    right.legend(loc="upper left")
    return picture(figure, "As the gap widens, the exact flow and force leave the thin-gap ones.")

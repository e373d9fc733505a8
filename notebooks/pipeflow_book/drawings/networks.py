"""Figures for pipe networks. Each plot is handed a formula that the chapter derived."""

from collections.abc import Callable, Iterable

import numpy as np
from matplotlib.patches import Arc
from scipy.optimize import brentq

from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import as_sketch, log_axes, new_panels, new_plot, new_sketch


def ring() -> Picture:
    """One loop of three pipes, with every flow counted clockwise."""
    figure, axes = new_sketch((0, 10), (-0.9, 3.7))
    corners = {"A": (2.8, 0), "B": (5, 2.7), "C": (7.2, 0)}
    for n, start, end, side in (
        (1, "A", "B", "left"),
        (2, "B", "C", "right"),
        (3, "C", "A", "below"),
    ):
        here, there = np.array(corners[start]), np.array(corners[end])
        axes.plot(*zip(here, there, strict=True), color=BLUE, lw=2.5)
        tail, tip, middle = (tuple(here + share * (there - here)) for share in (0.4, 0.58, 0.5))
        sketch.arrow(axes, tail, tip, colour=BLUE, width=3)
        sketch.label(axes, (middle[0], middle[1] - 0.08), f"  $r_{n}$, $Q_{n}$  ", side)
        axes.plot(*here, "o", mfc="white", mec=INK, ms=24, zorder=5.5)
        sketch.label(axes, corners[start], start)
    sketch.arrow(axes, (1.2, 0), (2.55, 0), "$q_B + q_C$", colour=RED)
    sketch.arrow(axes, (5.18, 2.85), (6.1, 3.4), colour=RED)
    sketch.label(axes, (6.1, 3.4), "$q_B$", "right", RED)
    sketch.arrow(axes, (7.45, 0), (8.6, 0), "$q_C$", colour=RED)
    axes.add_artist(Arc((5, 1), 1.1, 1.1, theta1=-30, theta2=240, color=GREY, lw=1.4))
    sketch.arrow(axes, (5.51, 0.8), (5.39, 0.56), colour=GREY, width=1.4)
    sketch.label(axes, (5, 1), "+", colour=GREY, size=16)
    return picture(
        figure,
        "Three pipes form a triangle. Water enters at A and is drawn off at B and C. The flows in "
        "AB, BC and CA are all counted as positive clockwise.",
    )


def tangents(misclosure: Callable, correction: Callable, *, guess: float, trials: int) -> Picture:
    """Correct a ``guess`` in L/s by ``correction(Q)``, on the curve of ``misclosure(Q)``."""
    figure, axes = new_plot("flow in AB, $Q_1$ (L/s)", r"misclosure $\Sigma h$ (m)")
    flows = np.linspace(-0.04, 0.16, 101)
    axes.axhline(0, color=GREY, lw=1)
    axes.plot(1000 * flows, misclosure(flows), color=BLUE)
    tried = [guess / 1000]
    for _ in range(trials):
        Q = tried[-1]
        tried.append(Q + correction(Q))
        axes.plot([1000 * Q] * 2, [0, misclosure(Q)], color=GREY, ls=":", lw=1.4)
        axes.plot([1000 * Q, 1000 * tried[-1]], [misclosure(Q), 0], "o-", color=RED, lw=1.5, ms=5)
    steps = " → ".join(f"{1000 * Q:.2f}" for Q in tried)
    axes.set(xlim=(-40, 160), title=f"{steps} L/s".replace("-", "−"))
    return picture(
        figure,
        "The misclosure of the loop rises with the guessed flow. Each trial slides down the "
        f"tangent to zero, giving {steps} litres a second.",
    )


def convergence(corrections: Callable[[float, bool], Iterable[float]], *, shared: float) -> Picture:
    """The sizes, in m^3/s, that ``corrections(shared, newton)`` gives for each trial in turn."""
    figure, axes = new_plot("trial", "largest correction (L/s)", left=1)
    needed = []
    for name, newton, style, colour in (
        ("Hardy Cross", False, "o-", BLUE),
        ("Newton", True, "s--", RED),
    ):
        sizes = np.maximum(1000 * np.fromiter(corrections(shared, newton), float), 1e-12)
        axes.plot(np.arange(len(sizes)) + 1, sizes, style, color=colour, label=name)
        small = np.flatnonzero(sizes < 0.01)
        needed.append(f"{name} {small[0] + 1 if small.size else f'over {len(sizes)}'}")
    log_axes(axes, x=False)
    axes.axhline(0.01, color=GREY, lw=1)
    axes.set(ylim=(1e-7, 100), yticks=(1e-6, 1e-4, 0.01, 1, 100), xticks=range(1, len(sizes) + 1))
    axes.set_title(f"trials to reach 0.01 L/s: {', '.join(needed)}")
    axes.legend(loc="upper right", ncols=2)
    return picture(
        figure,
        "Hardy Cross corrections shrink by a steady factor, and Newton's ever faster. The trials "
        f"needed to reach 0.01 litres a second are: {', '.join(needed)}.",
    )


def three_reservoirs() -> Picture:
    """Three reservoirs, and the standpipe at their junction."""
    figure, axes = new_sketch((0, 10), (-0.3, 4.6))
    junction, head = (4.4, 1.2), 2.75
    tanks = (((0.4, 3.3), 1.7, "1"), ((7.6, 2.5), 7.6, "2"), ((7.6, 0), 7.6, "3"))
    for (left, floor), port, n in tanks:
        sketch.tank(axes, (left, floor), 1.3, 1, 0.8)
        axes.plot([port, junction[0]], [floor + 0.15, junction[1]], color=BLUE, lw=3.5)
        axes.plot([port, junction[0]], [floor + 0.8, head], color=GREEN, lw=1.5, ls=(0, (4, 1.5)))
        sketch.label(axes, (left + 0.85, floor + 0.8), f"$z_{n}$", "above")
        sketch.label(axes, (left + 0.65, floor + 0.35), n, size=14)
    axes.plot([junction[0]] * 2, [junction[1], head], color=BLUE, lw=1.2)
    axes.plot(junction[0], head, "o", color=GREEN)
    axes.plot(*junction, "o", mfc="white", mec=INK, ms=22, zorder=5.5)
    sketch.label(axes, junction, "J")
    sketch.label(axes, (4.5, head + 0.05), "$H_J$", "above", GREEN)
    sketch.label(axes, (5.9, 3.3), "gradient lines", colour=GREEN, rotation=10)
    sketch.arrow(axes, (2.3, 2.55), (3.2, 1.8), "$Q_1$ ", "left", BLUE)
    sketch.arrow(axes, (5.2, 0.65), (6.3, 0.29), "$Q_3$", "below", BLUE)
    sketch.label(axes, (6.9, 2.05), "which way?", "right", RED)
    return picture(
        figure,
        "Pipes from three reservoirs at different levels meet at a junction J. Their gradient "
        "lines meet above it at one head. The highest feeds J and the lowest is fed by it.",
    )


def junction_balance(inflows: Callable, z_1: float, z_3: float, *, middle: float) -> Picture:
    """The root of the sum of ``inflows(H_J, z_2)``, and the three flows that it gives."""
    figure, (left, right) = new_panels(widths=(5, 4), left=1, right=0.05, gap=0.2)
    head = brentq(lambda H: sum(inflows(H, middle)), z_3, z_1)
    heads, flows = np.linspace(z_3, z_1, 161), 1000 * np.array(inflows(head, middle))
    left.axhline(0, color=GREY, lw=1)
    left.plot(heads, 1000 * sum(inflows(heads, middle)), color=BLUE)
    left.plot(head, 0, "o", color=INK)
    left.set(xlim=(z_3, z_1), ylim=(-350, 350), title=f"balance at {head:.1f} m")
    left.set(xlabel="trial head at J (m)", ylabel="net inflow to J (L/s)")
    as_sketch(right, (-1.5, 1.5), (-1.3, 1.3))
    places = ((-1.1, 1), (1.1, 2 * (middle - z_3) / (z_1 - z_3) - 1), (-1.1, -1))
    for n, (place, flow) in enumerate(zip(np.array(places), flows, strict=True), 1):
        tail, tip = (tuple(place * share) for share in ((0.8, 0.18) if flow > 0 else (0.18, 0.8)))
        if abs(flow) >= 0.5:
            sketch.arrow(right, tail, tip, colour=BLUE, width=1 + abs(flow) / 60)
        right.plot(*place, "s", mfc="white", mec=INK, ms=22)
        sketch.label(right, tuple(place), str(n))
        beside = place + (0, -0.35) if n == 2 else place * (0.2, 0.85)
        sketch.label(right, tuple(beside), f"{abs(flow):.0f} L/s", colour=BLUE)
    sketch.label(right, (0, 0), "J")
    state = "is idle" if abs(flows[1]) < 0.5 else "drains" if flows[1] > 0 else "fills"
    right.set_title(f"reservoir 2 {state}", loc="center")
    return picture(
        figure,
        f"The net inflow to the junction falls as its head rises, and is zero at {head:.1f} m. "
        f"The middle reservoir {state}.",
    )

"""Figures for friction factors, slopes and pumps. Each plot is handed a derived formula."""

from collections.abc import Callable

import numpy as np
from matplotlib.patches import Arc, Circle, Polygon

from pipeflow_book.drawings.laminar import LAMINAR_LIMIT, OIL_DENSITY
from pipeflow_book.drawings.parts import BODY, box, tilted
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, ORANGE, PURPLE, RED, sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import as_sketch, log_axes, new_panels, new_plot, new_sketch

GRAVITY = 9.81


def whole_pipe() -> Picture:
    """The forces on all the fluid between two sections."""
    figure, axes = new_sketch((0, 10), (-1.9, 1.45))
    sketch.pipe(axes, (0.3, 0), (9.7, 0), 1, 0.2)
    sketch.fluid(axes, box(2.8, -1, 7.2, 1), BODY)
    for x in (2.8, 7.2):
        axes.plot([x, x], [-1, 1], color=BLUE, lw=1.2, ls="--")
    for height in (-0.6, -0.2, 0.2):
        sketch.arrow(axes, (1.3, height), (2.7, height), colour=GREEN, width=2.2)
        sketch.arrow(axes, (8.2, height), (7.3, height), colour=GREEN, width=2.2)
    sketch.label(axes, (2, 0.35), r"$p + \Delta p$", "above", GREEN)
    sketch.label(axes, (7.75, 0.35), "$p$", "above", GREEN)
    sketch.arrow(axes, (5.9, 0.85), (4.1, 0.85), r"wall stress $\tau_0$", "below", RED, 2.2)
    sketch.arrow(axes, (5.9, -0.85), (4.1, -0.85), r"$\tau_0$", "above", RED, 2.2)
    sketch.arrow(axes, (4.3, 0), (5.5, 0), colour=BLUE)
    sketch.label(axes, (5.5, 0), "$V$", "right", BLUE)
    sketch.dimension(axes, (2.8, -1.42), (7.2, -1.42), "$L$", "below")
    sketch.dimension(axes, (9.1, -1), (9.1, 1), "$D$", "right")
    return picture(
        figure,
        "All the fluid in a length L of a pipe of diameter D. The pressure is higher by delta p on "
        "its upstream end, and the wall stress drags back all round its side.",
    )


def factor_and_loss(
    darcy: Callable, head_loss: Callable, *, velocity: float, viscosity: float
) -> Picture:
    """``darcy(Re)`` and ``head_loss(f, L, D, V, g)`` for oil in 10 m of 50 mm pipe."""
    figure, (left, right) = new_panels()
    speeds = np.linspace(0.02, 2, 50)
    per_speed = OIL_DENSITY * 0.05 / viscosity
    reynolds, factor = velocity * per_speed, darcy(velocity * per_speed)
    span = np.array([10, LAMINAR_LIMIT])
    log_axes(left)
    for share, name, colour in ((1, "Darcy", BLUE), (4, "Fanning", RED)):
        left.plot(span, darcy(span) / share, color=colour, label=f"{name} {factor / share:.3f}")
        left.plot(reynolds, factor / share, "o", color=INK)
    left.set(xlim=span, ylim=(0.005, 10), xlabel="Reynolds number", ylabel="friction factor")
    left.set_title(f"Re = {reynolds:.0f}")
    left.legend(loc="upper right")
    loss = head_loss(factor, 10, 0.05, velocity, GRAVITY)
    right.plot(speeds, head_loss(darcy(speeds * per_speed), 10, 0.05, speeds, GRAVITY), color=GREEN)
    right.plot(velocity, loss, "o", color=INK, clip_on=False)
    right.set(xlim=(0, 2), ylim=(0, 9), xlabel="mean velocity V (m/s)", ylabel="head loss (m)")
    right.set_title(f"{loss:.2f} m lost in 10 m")
    return picture(
        figure,
        f"Both friction factors fall as the Reynolds number rises, with Darcy's four times "
        f"Fanning's. The head loss still rises with velocity, to {loss:.2f} m at {velocity:g} m/s.",
    )


def sloping_body() -> Picture:
    """A cylinder of fluid in a pipe that climbs."""
    figure, axes = new_sketch((0, 10), (-0.5, 5.15))
    at = tilted((5, 2.55), 18)
    sketch.pipe(axes, at(-4.3), at(4.3), 1.1, 0.16)
    sketch.centreline(axes, at(-4.6), at(4.6))
    corners = [at(-2, -0.5), at(2, -0.5), at(2, 0.5), at(-2, 0.5)]
    axes.add_artist(Polygon(corners, fc=BODY, ec=BLUE, lw=1.5))
    sketch.arrow(axes, at(-3.4), at(-2.05), colour=GREEN, width=2.4)
    sketch.arrow(axes, at(3), at(2.05), colour=GREEN, width=2.4)
    sketch.label(axes, at(-2.8, 0.35), "$p_1$", colour=GREEN)
    sketch.label(axes, at(2.6, 0.35), "$p_2$", colour=GREEN)
    for side in (0.68, -0.68):
        sketch.arrow(axes, at(1.7, side), at(0.5, side), colour=RED, width=2.2)
        sketch.label(axes, at(1.9, side * 1.15), r"$\tau$", colour=RED)
    sketch.arrow(axes, at(0), (5, 0.75), colour=INK, width=2.4)
    sketch.label(axes, (5.05, 0.9), "weight", "right")
    sketch.dimension(axes, at(-2, 1.5), at(2, 1.5), "$L$")
    sketch.dimension(axes, at(-1.1), at(-1.1, 0.5), "$r$", "right")
    sketch.centreline(axes, (0.3, -0.1), (9.7, -0.1))
    sketch.label(axes, (9.2, -0.1), "datum", "above", GREY)
    sketch.dimension(axes, (at(-2)[0], -0.1), at(-2), "")
    sketch.dimension(axes, (at(2)[0], -0.1), at(2), "")
    sketch.label(axes, (at(-2)[0], 0.25), "$z_1$", "right")
    sketch.label(axes, (at(2)[0], 0.9), "$z_2$", "right")
    corner = at(2.75, -1.26)
    axes.plot([corner[0], corner[0] + 1.5], [corner[1]] * 2, color=GREY, lw=0.9)
    axes.add_artist(Arc(corner, 2.2, 2.2, theta2=18, color=GREY))
    sketch.label(axes, (corner[0] + 1.1, corner[1] + 0.19), r"$\theta$", "right")
    return picture(
        figure,
        "A cylinder of fluid, of radius r and length L, in a pipe that climbs at an angle theta "
        "from height z1 to z2. Pressure acts on its ends, shear on its side, and weight downwards.",
    )


def tilted_pipe(discharge: Callable, *, angle: float, inlet: float) -> Picture:
    """``discharge(h_1, h_2, D, L, mu, rho, g)`` in 10 m of 40 mm pipe, with 50 kPa at end 2."""
    figure, (left, right) = new_panels(widths=(1, 1), left=0.05, gap=0.8, height=4)
    run, rise = 10 * np.cos(np.radians(angle)), 10 * np.sin(np.radians(angle))
    heights = np.array([-rise, rise]) / 2
    columns = np.array([inlet, 50]) * 1000 / (OIL_DENSITY * GRAVITY)
    heads = heights + columns
    flow = 1000 * discharge(*heads, 0.04, 10, 0.2, OIL_DENSITY, GRAVITY)
    way = "no flow" if abs(flow) < 0.005 else "from 1 to 2" if flow > 0 else "from 2 to 1"
    as_sketch(left, (-7, 7), (-7, 7))
    ends = np.array([(-run, -rise), (run, rise)]) / 2
    sketch.pipe(left, tuple(ends[0]), tuple(ends[1]), 0.7, 0.25, OIL)
    if way != "no flow":
        tail, tip = np.sign(flow) * 0.5 * ends
        sketch.arrow(left, tuple(tail), tuple(tip), colour=BLUE, width=2.6)
    for end, name in zip(1.2 * ends, "12", strict=True):
        sketch.label(left, tuple(end), name, weight="bold")
    title = way if way == "no flow" else f"{abs(flow):.2f} L/s, {way}"
    left.set_title(title, loc="center")
    right.bar((0, 1), columns, 0.5, heights, color=ORANGE, alpha=0.6, label="pressure head")
    right.plot((0, 1), heights, "s-", color=GREY, label="the pipe")
    right.plot((0, 1), heads, "o--", color=GREEN, label="piezometric head")
    right.set_xticks((0, 1), (f"end 1: {inlet:g} kPa", "end 2: 50 kPa"))
    right.set(xlim=(-0.5, 1.5), ylim=(-6, 26), ylabel="height above the datum (m)")
    right.legend(loc="upper right", labelspacing=0.2)
    return picture(
        figure,
        f"A pipe tilted at {angle:g} degrees, beside the height, pressure head and piezometric "
        f"head at each end. The oil runs towards the lower piezometric head: {title}.",
    )


def pumped_line() -> Picture:
    """A pump that must both lift the oil and overcome friction."""
    figure, axes = new_sketch((0, 10), (-0.75, 3.9))
    sketch.pipe(axes, (0.3, 0), (1.3, 0), 0.16, 0.07, OIL)
    sketch.pipe(axes, (1.5, 0), (8.2, 1.5), 0.16, 0.07, OIL)
    axes.add_artist(Circle((1.5, 0), 0.42, fc="white", ec=INK, lw=1.6, zorder=4))
    axes.add_artist(Polygon([(1.3, -0.24), (1.3, 0.24), (1.8, 0)], fc=INK, zorder=5))
    sketch.label(axes, (1.95, -0.4), "pump", "right")
    axes.plot([1.5, 1.5, 8.2], [0.45, 3.5, 1.5], color=GREEN, lw=1.8, ls="--")
    sketch.label(axes, (5.2, 2.62), "piezometric head", colour=GREEN, rotation=-16.5)
    for start, height in ((2.3, 0), (8.3, 1.5), (1.5, 3.5)):
        axes.plot([start, 8.9], [height] * 2, color=GREY, lw=0.8)
    sketch.dimension(axes, (8.7, 0), (8.7, 1.5), r"lift $\Delta z$", "right")
    sketch.dimension(axes, (8.7, 1.5), (8.7, 3.5), "friction\n$h_f$", "right")
    sketch.label(axes, (1.45, 2), r"$\Delta p/\rho g$", "left", GREEN)
    sketch.arrow(axes, (4, 0.56), (5.2, 0.83), colour=BLUE)
    sketch.label(axes, (4.4, 0.95), "$Q$", "above", BLUE)
    return picture(
        figure,
        "A pump feeds a pipe that climbs. The piezometric head jumps at the pump by the lift plus "
        "the friction loss, and then falls steadily to the open outlet.",
    )


def pump_power(power: Callable, *, diameter: float, lift: float) -> Picture:
    """``power(Q, D, L, dz, mu, rho, g)`` for 20 L/s of a 0.15 Pa s oil in a line 10 km long."""
    figure, axes = new_plot("diameter D (mm)", "power given to the oil (kW)")
    bores = np.linspace(150, 400, 101)

    def kilowatts(bore: np.ndarray | float, length: float = 1e4) -> np.ndarray:
        return power(0.02, bore / 1000, length, lift, 0.15, OIL_DENSITY, GRAVITY) / 1000

    lifting, total = kilowatts(diameter, length=0), kilowatts(diameter)
    axes.fill_between(bores, lifting, kilowatts(bores), color=RED, alpha=0.25, label="friction")
    axes.fill_between(bores, 0, lifting, color=BLUE, alpha=0.25, label="lift")
    axes.plot(bores, kilowatts(bores), color=INK)
    axes.plot(diameter, total, "o", color=INK, clip_on=False)
    axes.set(xlim=(150, 400), ylim=(0, 70))
    axes.set_title(f"{total:.1f} kW: {total - lifting:.1f} for friction, {lifting:.1f} for lift")
    axes.legend(loc="upper right")
    return picture(
        figure,
        f"Pumping power against diameter. The share for friction dies away as the pipe widens, "
        f"and leaves the {lifting:.1f} kW that lifts the oil by {lift:g} m.",
    )


def blunt_profile(shape: Callable, alpha: Callable, beta: Callable, *, power: int) -> Picture:
    """The profile ``shape(r/R, n)``, in mean velocities, with ``alpha(n)`` and ``beta(n)``."""
    figure, (left, right) = new_panels()
    across, powers = np.linspace(-1, 1, 161), np.linspace(2, 30, 113)
    velocity = shape(abs(across), power)
    left.fill_betweenx(across, velocity, color=BLUE, alpha=0.15, lw=0)
    left.plot(velocity, across, color=BLUE)
    left.axvline(1, color=GREY, ls="--", lw=1.4)
    left.set(xlim=(0, 2.1), ylim=(-1, 1), xlabel="u / V", ylabel="r / R")
    left.set_title("the parabola" if power == 2 else f"n = {power}")
    for factor, name, colour in ((alpha, "energy, α", RED), (beta, "momentum, β", GREEN)):
        right.plot(powers, factor(powers), color=colour, label=f"{name} = {factor(power):.2f}")
        right.plot(power, factor(power), "o", color=INK, clip_on=False)
    right.set(xlim=(0, 30), ylim=(1, 2.1), xlabel="exponent n", ylabel="correction factor")
    right.legend(loc="upper right", handlelength=1)
    return picture(
        figure,
        f"A velocity profile with exponent {power} has an energy factor of {alpha(power):.2f} and "
        f"a momentum factor of {beta(power):.2f}. Both fall towards 1 as the profile flattens.",
    )


def stability(parameter: Callable) -> Picture:
    """``parameter(y/R)`` as a share of its peak, with the two things that make it."""
    figure, axes = new_plot(
        "distance from the wall, y / R", "share of the greatest value", right=0.45
    )
    out = np.linspace(0, 1, 301)
    share = parameter(out) / parameter(out).max()
    axes.plot(out, 1 - out, color=RED, ls="--", lw=1.6)
    axes.plot(out, out**2, color=GREEN, ls=":", lw=2)
    axes.plot(out, share, color=PURPLE, lw=3)
    axes.plot([out[share.argmax()]] * 2, [0, 1], color=GREY, lw=1)
    sketch.label(axes, (0.1, 0.95), "shear, $du/dy$", "right", RED)
    sketch.label(axes, (0.42, 0.13), "room, $y^2$", "right", GREEN)
    sketch.label(axes, (out[share.argmax()], 1), r"their product, $\chi$", "above")
    axes.set(xlim=(0, 1), ylim=(0, 1.15), yticks=(0, 0.5, 1))
    axes.set_xticks((0, 1 / 3, 2 / 3, 1), ("0 (wall)", "1/3", "2/3", "1 (axis)"))
    return picture(
        figure,
        "From the wall to the axis the shear falls and the room for an eddy grows. Their product, "
        "the stability parameter, is zero at both and peaks two thirds of the way to the axis.",
    )

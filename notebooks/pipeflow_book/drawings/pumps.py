"""Drawings for pumps and systems."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon
from scipy.optimize import brentq

from pipeflow_book.drawings.parts import WIDTH, Formula, guide, tube
from pipeflow_nb import flow
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import Point, arrow, dimension, label, tank
from pipeflow_nb.plots.style import new_panels, new_plot, new_sketch

_FLOWS = np.linspace(0, 0.12, 481)  # m^3/s
_DISCHARGE, _HEAD = "discharge Q (L/s)", "head (m)"


def _pump(axes: Axes, at: Point, radius: float = 0.32) -> None:
    """The usual symbol, which delivers to the right."""
    axes.add_artist(Circle(at, radius, fc="white", ec=INK, lw=1.6, zorder=4))
    corners = np.array([(0.85, 0), (-0.45, 0.65), (-0.45, -0.65)]) * radius + at
    axes.add_artist(Polygon(corners, fc=BLUE, lw=0, zorder=4.1))


def machine() -> Picture:
    """The control volume round a pump."""
    figure, axes = new_sketch((0, 10), (-0.5, 3.6))
    tube(axes, [(0.6, 1.2), (4.6, 1.2)], bore=24)
    tube(axes, [(4.6, 1.2), (6, 1.2), (7, 2.3), (9.4, 2.3)], bore=15)
    _pump(axes, (4.6, 1.2), 0.6)
    axes.plot([1.8, 8.2, 8.2, 1.8, 1.8], [0.35, 0.35, 2.9, 2.9, 0.35], color=GREY, lw=1.2, ls="--")
    arrow(axes, (0.7, 1.2), (1.7, 1.2), colour=BLUE)
    arrow(axes, (8.3, 2.3), (9.3, 2.3), colour=BLUE)
    label(axes, (0.95, 1.5), "$p_1,\\ V_1,\\ z_1$", "above")
    label(axes, (9.05, 2.5), "$p_2,\\ V_2,\\ z_2$", "above")
    arrow(axes, (4.6, 3.4), (4.6, 1.85), colour=GREEN)
    label(axes, (4.6, 3.2), r"work in, $\rho g Q\,h_p$", "right", GREEN)
    arrow(axes, (6.6, 1.3), (6.6, -0.3), colour=RED)
    label(axes, (6.6, -0.05), r"lost as heat, $\rho g Q\,h_L$", "right", RED)
    return picture(
        figure,
        "A control volume round a pump. Liquid enters at section 1 and leaves, higher and faster, "
        "at section 2. The pump puts work in, and friction turns some of it into heat.",
    )


def rising_main() -> Picture:
    """A pump between two open tanks."""
    figure, axes = new_sketch((0, 10), (-0.3, 4.1), width=WIDTH)
    tank(axes, (0.3, 0), 1.7, 1.5, 1.1)
    tank(axes, (7, 2.4), 1.7, 1.5, 1.1)
    tube(axes, [(1.95, 0.4), (4, 0.4), (6.3, 2.8), (7.05, 2.8)])
    _pump(axes, (3, 0.4))
    arrow(axes, (4.3, 1.25), (5.1, 2.08), "$Q$", "left", BLUE)
    label(axes, (5.6, 1.75), "$L,\\ D$", "right")
    guide(axes, (2, 1.1), (9.3, 1.1), layer=1)
    guide(axes, (8.7, 3.5), (9.3, 3.5))
    dimension(axes, (9.2, 1.1), (9.2, 3.5), "$H_s$", "right")
    return picture(
        figure,
        "A pump draws from a low open tank and sends water up a pipe to a high one. The static "
        "lift is the height between the two surfaces.",
    )


def arrangements() -> Picture:
    """Two pumps in series, and two in parallel."""
    figure, axes = new_sketch((0, 10), (-1.6, 1.5))
    tube(axes, [(0.3, 0), (4.3, 0)])
    tube(axes, [(5.4, 0), (6.5, 0)])
    tube(axes, [(8.6, 0), (9.7, 0)])
    tube(axes, [(7.5, 0.6), (6.5, 0.6), (6.5, -0.6), (8.6, -0.6), (8.6, 0.6), (7.5, 0.6)])
    for at in ((1.6, 0), (3, 0), (7.55, 0.6), (7.55, -0.6)):
        _pump(axes, at)
    for at, text in (((0.7, 0.1), "$Q$"), ((3.9, 0.1), "$Q$"), ((5.8, 0.1), "$Q$")):
        label(axes, at, text, "above", BLUE)
    for y in (0.7, -0.5):
        label(axes, (8.2, y), "$Q/2$", "above", BLUE)
    label(axes, (2.3, -1), "series: the heads add", "below")
    label(axes, (7.55, -1), "parallel: the discharges add", "below")
    return picture(
        figure,
        "In series, the whole discharge passes through one pump and then the other. In parallel, "
        "each pump takes half of it.",
    )


def suction() -> Picture:
    """A pump above its sump."""
    figure, axes = new_sketch((0, 10), (-0.3, 4), width=WIDTH)
    tank(axes, (0.8, 0), 3.6, 1.7, 1.3)
    tube(axes, [(3.4, 0.4), (3.4, 3), (9, 3)])
    _pump(axes, (6.4, 3), 0.42)
    arrow(axes, (2.4, 2.2), (2.4, 1.35), "$p_a$", "left", GREEN)
    arrow(axes, (4, 3.3), (4.9, 3.3), "$Q$", colour=BLUE)
    label(axes, (5.5, 2.85), "inlet", "below", RED)
    guide(axes, (4.4, 1.3), (8.2, 1.3))
    dimension(axes, (8, 1.3), (8, 3), "$z_s$", "right")
    return picture(
        figure,
        "A pump stands above an open sump, and the atmosphere pushes water up its suction pipe. "
        "The pressure in the pipework is least at the pump's inlet.",
    )


def _cross(axes: Axes, pump: np.ndarray, system: np.ndarray, colour: str) -> float:
    """Mark where a pump's curve falls through the system's, and give that discharge in L/s."""
    spare = pump - system
    falls = np.flatnonzero((spare[:-1] > 0) & (spare[1:] <= 0))
    if not falls.size:
        return 0.0 if spare[-1] <= 0 else float("nan")
    Q = brentq(np.interp, *_FLOWS[falls[-1] : falls[-1] + 2], args=(_FLOWS, spare))
    axes.plot(
        1000 * Q, np.interp(Q, _FLOWS, system), "o", ms=9, color=colour, mec="white", zorder=5
    )
    return 1000 * Q


def operating(
    pump: Formula, system: Formula, efficiency: Formula, lift: float, resistance: float
) -> Picture:
    """The pump's head and efficiency, each a function of Q, and ``system(Q, H_s, r)``."""
    figure, (heads, shares) = new_panels(2, widths=(3, 2))
    given, needed = pump(_FLOWS), system(_FLOWS, lift, resistance)
    heads.plot(1000 * _FLOWS, given, label="pump")
    heads.plot(1000 * _FLOWS, needed, label="system")
    Q = _cross(heads, given, needed, INK)
    title = f"It runs at {Q:.1f} L/s" if Q else "The pump cannot reach this lift"
    heads.set(xlim=(0, 65), ylim=(0, 60), xlabel=_DISCHARGE, ylabel=_HEAD, title=title)
    heads.legend(loc="lower left", ncols=2)
    share = 100 * float(efficiency(Q / 1000))
    shares.plot(1000 * _FLOWS, 100 * efficiency(_FLOWS), color=GREEN)
    shares.plot(Q, share, "o", ms=9, color=INK, mec="white")
    shares.set(xlim=(0, 65), ylim=(0, 100), xlabel=_DISCHARGE, ylabel="efficiency (%)")
    shares.set_title(f"{share:.0f}% efficient")
    return picture(
        figure,
        f"The pump's curve falls with discharge and the system's rises. {title}. Beside them, the "
        "efficiency rises to a peak and falls again.",
    )


def together(
    one: Formula,
    series: Formula,
    parallel: Formula,
    system: Formula,
    lift: float,
    resistance: float,
) -> Picture:
    """One pump and two, each a function of Q, against ``system(Q, H_s, r)``."""
    figure, axes = new_plot(_DISCHARGE, _HEAD, height=4)
    needed = system(_FLOWS, lift, resistance)
    axes.plot(1000 * _FLOWS, needed, color=RED, label="system")
    found = []
    for curve, name, colour, line in (
        (one, "one pump", BLUE, "-"),
        (series, "series", GREEN, "--"),
        (parallel, "parallel", INK, "-."),
    ):
        axes.plot(1000 * _FLOWS, curve(_FLOWS), color=colour, ls=line, label=name)
        found.append(f"{name} {_cross(axes, curve(_FLOWS), needed, colour):.1f}")
    axes.set(xlim=(0, 105), ylim=(0, 100), title=f"In L/s: {', '.join(found)}")
    axes.legend(loc="upper left", ncols=4, columnspacing=1.2)
    return picture(
        figure,
        "The system's curve crosses those of one pump, two in series and two in parallel. In "
        f"litres a second the discharges are: {', '.join(found)}.",
    )


def slowed(pump: Formula, system: Formula, speed: float, lift: float) -> Picture:
    """``pump(Q, s)`` at full speed and at ``speed`` per cent, against ``system(Q, H_s)``."""
    figure, axes = new_plot(_DISCHARGE, _HEAD)
    needed, full, slow = system(_FLOWS, lift), pump(_FLOWS, 1), pump(_FLOWS, speed / 100)
    axes.plot(1000 * _FLOWS, full, color=GREY, lw=1.4, ls="--", label="full speed")
    axes.plot(1000 * _FLOWS, slow, color=BLUE, label=f"{speed:g}% speed")
    axes.plot(1000 * _FLOWS, needed, color=RED, label="system")
    before, after = _cross(axes, full, needed, GREY), _cross(axes, slow, needed, BLUE)
    title = "The pump cannot reach this lift"
    if before and after:
        title = f"{speed:g}% of the speed gives {100 * after / before:.0f}% of the discharge"
    axes.set(xlim=(0, 65), ylim=(0, 60), title=title)
    axes.legend(loc="upper left", ncols=3)
    return picture(figure, f"A slower pump has a lower curve, of the same shape. {title}.")


def margin(available: Formula, required: Formula, temperature: float, height: float) -> Picture:
    """``available(Q, p_v, rho, z_s)`` against ``required(Q)``, for water at a temperature in °C."""
    kelvin = temperature + 273.15
    p_v, rho = flow.vapour_pressure(kelvin).magnitude, flow.water(kelvin).density.magnitude
    has, needs = available(_FLOWS, p_v, rho, height), required(_FLOWS)
    figure, axes = new_plot(_DISCHARGE, "net positive suction head (m)")
    axes.plot(1000 * _FLOWS, has, label="available")
    axes.plot(1000 * _FLOWS, needs, label="required")
    short = (has < needs).tolist()
    axes.fill_between(1000 * _FLOWS, has, needs, short, color=RED, alpha=0.15, lw=0)
    Q = _cross(axes, has, needs, INK)
    title = f"It cavitates above {Q:.0f} L/s" if Q else "It cavitates at any discharge"
    axes.set(xlim=(0, 65), ylim=(0, 14), title=title)
    axes.legend(loc="upper left", ncols=2)
    return picture(
        figure,
        f"The suction head available falls with discharge, and that required rises. {title}.",
    )

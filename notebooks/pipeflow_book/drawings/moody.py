"""Drawings for Darcy-Weisbach, Chezy and the Moody chart."""

import numpy as np
from fluids.friction import oregon_fd_smooth, oregon_Res
from matplotlib.patches import Circle, Rectangle

from pipeflow_book.drawings import moody_chart
from pipeflow_book.drawings.parts import Formula, box
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, OIL, RED, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, dimension, fluid, label, pipe
from pipeflow_nb.plots.style import log_axes, new_plot, new_sketch

_MEASURED = "measured (McKeon et al. 2004)"


def free_body() -> Picture:
    """All the fluid in a length of pipe, with the forces on it."""
    figure, axes = new_sketch((0, 10), (-1.9, 1.9))
    pipe(axes, (0.2, 0), (9.8, 0), 1.0)
    axes.add_artist(Rectangle((2.6, -1), 4.8, 2, fc=OIL, ec=INK, lw=1.2, ls="--"))
    arrow(axes, (0.6, 0), (2.6, 0), r"$(p + \Delta p)\,A$", colour=GREEN)
    arrow(axes, (8.7, 0), (7.4, 0), r"$p\,A$", colour=GREEN)
    arrow(axes, (4.3, -0.1), (5.7, -0.1), "$V$", colour=BLUE)
    for x in (3.9, 5.5, 7.1):
        for y in (-0.82, 0.82):
            arrow(axes, (x, y), (x - 1, y), colour=RED)
    label(axes, (5, 1.2), r"wall drag $F$, on the wetted area $P\,L$", "above", RED)
    dimension(axes, (2.6, -1.4), (7.4, -1.4), "$L$", "below")
    dimension(axes, (9.3, -1), (9.3, 1), "$D$", "right")
    return picture(
        figure,
        "A length L of the fluid in a pipe is pushed forward by the pressure difference on its "
        "end area A, and held back by the drag on the wetted wall.",
    )


def sections() -> Picture:
    """Flow area and wetted perimeter of a pipe, a duct and an open channel."""
    figure, axes = new_sketch((0, 10), (-1.0, 2.3))
    axes.add_artist(Circle((1.5, 1), 1, fc=WATER, ec=RED, lw=3))
    axes.add_artist(Rectangle((3.5, 0.2), 2.6, 1.6, fc=WATER, ec=RED, lw=3))
    fluid(axes, box(7.1, 0, 9.6, 1.3))
    axes.plot([7.1, 7.1, 9.6, 9.6], [2, 0, 0, 2], color=GREY, lw=1.5)
    axes.plot([7.1, 7.1, 9.6, 9.6], [1.3, 0, 0, 1.3], color=RED, lw=3)
    axes.plot([7.1, 9.6], [1.3, 1.3], color=BLUE, lw=1)
    label(axes, (8.35, 1.3), "not part of $P$", "above", BLUE)
    for x, y, name in ((1.5, 1, "full pipe"), (4.8, 1, "duct"), (8.35, 0.65, "open channel")):
        label(axes, (x, y), "area $A$")
        label(axes, (x, -0.05), "wetted perimeter $P$", "below", RED)
        label(axes, (x, -0.45), name, "below")
    return picture(
        figure,
        "Sections of a pipe, a duct and an open channel, with the wetted perimeter of each drawn "
        "in red. The free surface of the channel does not count.",
    )


def smooth_laws(blasius: Formula, log_law: Formula, fitted: Formula) -> Picture:
    """Three smooth-pipe laws, each a function of Re, over the measurements."""
    figure, axes = new_plot("Reynolds number", "Darcy friction factor")
    log_axes(axes)
    axes.set_yticks((0.006, 0.01, 0.02, 0.04))
    numbers = np.geomspace(4000, 1e7, 25)
    axes.plot(oregon_Res, oregon_fd_smooth, "o", ms=6, mfc="none", color=INK, label=_MEASURED)
    for law, name, colour, line in (
        (blasius, "Blasius", RED, "--"),
        (log_law, "log law, as derived", GREEN, ":"),
        (fitted, "smooth-pipe law", BLUE, "-"),
    ):
        axes.plot(numbers, [law(number) for number in numbers], color=colour, ls=line, label=name)
    axes.set(xlim=(3500, 1e7), ylim=(0.005, 0.05))
    axes.legend(loc="lower left")
    return picture(
        figure,
        "Measured smooth-pipe friction factors follow the logarithmic laws throughout. Blasius' "
        "straight line fits up to a Reynolds number of 100,000, and then falls below them.",
    )


def chart(solve: Formula, Re: float, roughness: float) -> Picture:
    """The Moody chart with one pipe marked. `solve` gives Colebrook's f from Re and k/D."""
    figure, axes = new_plot("", "", height=5.9, right=0.8)
    moody_chart.draw(axes, solve, size=9)
    axes.plot(oregon_Res, oregon_fd_smooth, "o", ms=4, mfc="none", color=INK, label=_MEASURED)
    axes.legend(loc="lower left", fontsize=10)
    axes.plot(moody_chart.TURBULENT, solve(moody_chart.TURBULENT, roughness), color=RED, lw=1.8)
    if 2000 < Re < 4000:
        axes.axvline(Re, color=RED, lw=1.2, ls="--")
        axes.set_title("In transition, no law gives the friction factor")
    else:
        factor = 64 / Re if Re <= 2000 else float(solve(Re, roughness))
        axes.plot(Re, factor, "o", ms=11, color=RED, mec="white", zorder=5)
        axes.set_title(f"Darcy factor {factor:.4f}  (Fanning factor {factor / 4:.5f})")
    return picture(figure, moody_chart.ALT)


def sizing(discharge: Formula, head: float, k: float, need: float = 50) -> Picture:
    """What a main carries at each bore. `discharge` takes D, the head loss and k, all in metres.

    The town's ``need`` is in litres a second.
    """
    scale = (need / 50) ** 0.4  # at one head, the discharge goes nearly as the bore to the 2.5
    bores = scale * np.linspace(100, 350, 126)
    carried, if_smooth = (1000 * discharge(bores / 1000, head, rough) for rough in (k / 1000, 0))
    needed = float(np.interp(need, carried, bores, np.nan, np.nan))
    figure, axes = new_plot("diameter D (mm)", "discharge Q (L/s)")
    axes.plot(bores, carried, label="this pipe")
    axes.plot(bores, if_smooth, color=GREY, lw=1.2, ls="--", label="if it were smooth")
    axes.axhline(need, color=RED, lw=1.2, label="what the town needs")
    axes.plot(needed, need, "o", ms=9, color=RED)
    bore = "a bore that is off this scale" if np.isnan(needed) else f"a bore of {needed:.0f} mm"
    axes.set(xlim=bores[[0, -1]], ylim=(0, 3 * need), title=f"{need:g} L/s needs {bore}")
    axes.legend(loc="upper left")
    return picture(
        figure,
        f"Discharge rises steeply with diameter. It crosses the town's need of {need:g} litres a "
        "second at a bore that changes little with head or roughness.",
    )

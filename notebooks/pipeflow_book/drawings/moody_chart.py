"""The Moody chart, ruled finely enough to be read to 2%."""

import numpy as np
from fluids.friction import Clamond
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipeflow_book.drawings.parts import Formula
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, SOLID
from pipeflow_nb.plots.sketch import label
from pipeflow_nb.plots.style import log_axes, new_plot

A4_LANDSCAPE = (11.69, 8.27)  # inches
ALT = (
    "The Moody chart: Darcy factor against Reynolds number on log scales. The laminar line "
    "falls steeply; each turbulent curve falls and then levels off at a value set by k/D."
)
TURBULENT = np.geomspace(4000, 1e8, 90)
ROUGHNESSES = (
    0.05, 0.04, 0.03, 0.025, 0.02, 0.015, 0.0125, 0.01, 0.008, 0.006, 0.005, 0.004, 0.003, 0.002,
    0.0015, 0.001, 0.0007, 0.0005, 0.0003, 0.0002, 0.00015, 0.0001, 0.00005, 0.00003, 0.00002,
    0.00001, 0.000005, 0.0,
)  # fmt: skip
LABELLED = (
    0.006, 0.007, 0.008, 0.009, 0.01, 0.012, 0.014, 0.016, 0.018, 0.02, 0.025, 0.03, 0.035, 0.04,
    0.045, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1,
)  # fmt: skip
# No two rules are more than 4% apart, so the nearer one is always within 2%.
RULES = np.r_[56:100:2, 100:200:4, 200:300:5, 300:500:10, 500:1001:20] / 1e4
_REYNOLDS, _FACTORS = (600, 1e8), (0.0056, 0.1)
_PAPER = {"fc": "white", "lw": 0, "pad": 1}
_colebrook = np.vectorize(Clamond)


def full_page() -> Figure:
    """The chart on a landscape A4 sheet, to print or to save in any format."""
    figure, axes = new_plot("", "")
    figure.set_size_inches(*A4_LANDSCAPE)
    axes.set_position((0.085, 0.095, 0.825, 0.825))
    draw(axes, _colebrook, size=10)
    axes.set_title("The Moody chart", size=16, pad=12)
    law = r"$1/\sqrt{f} = -2\,\log_{10}\left[k/(3.7D) + 2.51/(\mathrm{Re}\sqrt{f})\right]$"
    words = f"Turbulent curves: Colebrook's equation,\n{law}\nFanning's factor is $f/4$."
    paper = {"fc": "white", "ec": GREY, "lw": 0.6, "pad": 7}
    label(axes, (750, 0.0072), words, "right", size=11, linespacing=1.6, bbox=paper)
    return figure


def draw(axes: Axes, solve: Formula, size: float) -> None:
    """Rule the chart, and draw ``solve(Re, k/D)`` for each roughness. ``size`` is of the labels."""
    log_axes(axes)
    axes.grid(False)
    axes.spines[:].set_visible(True)
    axes.set(xlim=_REYNOLDS, ylim=_FACTORS, xlabel="Reynolds number Re")
    axes.set_ylabel("Darcy friction factor f")
    _rule(axes, size)
    axes.axvspan(2000, 4000, color=SOLID, alpha=0.6, lw=0, zorder=0)
    label(axes, (2830, 0.018), "transition", size=size, rotation=90)
    axes.plot([640, 2000], [64 / 640, 64 / 2000], color=GREEN, lw=1.6)
    label(axes, (1100, 0.0265), "laminar\n64/Re", colour=GREEN, size=size, bbox=_PAPER)
    curves = solve(TURBULENT[:, None], np.array(ROUGHNESSES))
    axes.plot(TURBULENT, curves, color=BLUE, lw=size / 10)
    for roughness, end in zip(ROUGHNESSES, curves[-1], strict=True):
        name = np.format_float_positional(roughness) if roughness else "smooth"
        label(axes, (1e8, end), name, "right", BLUE, size=size - 1)
    label(axes, (1e8, 0.085), "k/D", "right", BLUE, size=size + 2, weight="bold")


def _rule(axes: Axes, size: float) -> None:
    decades = 10.0 ** np.arange(2, 8)[:, None]
    between = (decades * [1.2, 1.4, 1.6, 1.8, 2.5, 3.5, 4.5]).ravel()
    for factors, numbers, colour, width in (
        (RULES, between, "#d9dde2", 0.4),
        ((), (decades * np.arange(2, 10)).ravel(), "#b4bbc3", 0.45),
        (LABELLED, decades.ravel(), GREY, 0.55),
    ):
        axes.hlines(factors, *_REYNOLDS, color=colour, lw=width, zorder=1)
        axes.vlines(numbers, *_FACTORS, color=colour, lw=width, zorder=1)
    axes.set_yticks(LABELLED, [f"{factor:.3f}" for factor in LABELLED], size=size)
    multiples = (decades[1:] * [2, 3, 5]).ravel()
    axes.set_xticks(multiples, [f"{number:.0e}"[0] for number in multiples], minor=True)
    axes.tick_params("x", which="minor", labelsize=size - 1, labelcolor=INK)
    axes.tick_params("x", which="major", labelsize=size + 2)

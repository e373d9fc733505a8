"""The palette, and blank figures to draw on.

Figures have fixed margins and never pass through pyplot. Automatic layout would draw each one
twice, which a slider cannot afford.
"""

from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, NullLocator

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
BLUE, RED, GREEN = "#0072b2", "#d55e00", "#009e73"
ORANGE, PURPLE, SKY = "#e69f00", "#cc79a7", "#56b4e9"
PALETTE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
INK, GREY = "#1f2933", "#6b7580"
WATER, OIL, SOLID = "#dcedf8", "#fbeccb", "#d5d9de"

WIDTH = 7.6  # inches
DOTS_PER_INCH = 140

_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "mathtext.fontset": "dejavusans",
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.titlesize": 12,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=PALETTE),
    "grid.color": "#e6e9ec",
    "lines.linewidth": 2.2,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "legend.fontsize": 11,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.9,
    "hatch.linewidth": 0.6,
}

Span = tuple[float, float]


def _blank(width: float, height: float) -> Figure:
    mpl.rcParams.update(_STYLE)
    return Figure(figsize=(width, height), dpi=DOTS_PER_INCH, facecolor="white")


def new_panels(
    columns: int = 2,
    rows: int = 1,
    *,
    widths: Sequence[float] | None = None,
    height: float = 3.7,
    left: float = 0.9,
    right: float = 0.25,
    gap: float = 0.95,
) -> tuple[Figure, list[Axes]]:
    """A figure and its panels, row by row. Height, margins and gap are in inches."""
    figure = _blank(WIDTH, height)
    bottom, top = 0.62, 0.38
    grid = figure.add_gridspec(
        rows,
        columns,
        width_ratios=widths,
        left=left / WIDTH,
        right=1 - right / WIDTH,
        bottom=bottom / height,
        top=1 - top / height,
        wspace=gap * columns / (WIDTH - left - right - gap * (columns - 1)),
        hspace=gap * rows / (height - bottom - top - gap * (rows - 1)),
    )
    panels = [figure.add_subplot(grid[index]) for index in range(rows * columns)]
    for panel in panels:
        panel.locator_params(nbins=5 if columns > 1 else 7)
    return figure, panels


def new_plot(
    xlabel: str, ylabel: str, *, height: float = 3.7, left: float = 0.9, right: float = 0.25
) -> tuple[Figure, Axes]:
    """A figure with one pair of axes. Give each label its unit, as in ``"radius r (mm)"``."""
    figure, (axes,) = new_panels(1, height=height, left=left, right=right)
    axes.set(xlabel=xlabel, ylabel=ylabel)
    return figure, axes


def new_sketch(x: Span, y: Span, *, width: float = WIDTH) -> tuple[Figure, Axes]:
    """A sheet with no axes and equal scales, that shows exactly the spans ``x`` and ``y``."""
    figure = _blank(width, width * (y[1] - y[0]) / (x[1] - x[0]))
    return figure, as_sketch(figure.add_axes((0, 0, 1, 1)), x, y)


def as_sketch(axes: Axes, x: Span, y: Span) -> Axes:
    """Turn one panel of a figure into a sketch."""
    axes.set(xlim=x, ylim=y, aspect="equal")
    axes.set_axis_off()
    return axes


def log_axes(axes: Axes, *, x: bool = True, y: bool = True) -> None:
    """Use log scales that are quick to draw: a tick at each decade, labelled in plain text."""
    for wanted, set_scale, axis in (
        (x, axes.set_xscale, axes.xaxis),
        (y, axes.set_yscale, axes.yaxis),
    ):
        if wanted:
            set_scale("log")
            axis.set_major_formatter(FuncFormatter(_decade))
            axis.set_minor_locator(NullLocator())


def _decade(value: float, _position: int) -> str:
    if 1e-3 <= value <= 1e3:
        return f"{value:g}"
    mantissa, exponent = f"{value:.1e}".split("e")
    power = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"10{power}" if mantissa == "1.0" else f"{float(mantissa):g}×10{power}"

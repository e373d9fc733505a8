"""What the drawings of several chapters and problems share."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from pipeflow_nb.plots.sketch import Point, arrow, dimension, label
from pipeflow_nb.plots.style import BLUE, GREY, INK, OIL, SOLID, WATER

Formula = Callable[..., Any]
WIDTH = 6.2  # inches, for a sketch in the statement of a problem
BODY = "#b5d9f0"  # the fluid of a free body


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    """The corners of a rectangle."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def tilted(origin: Point, degrees: float) -> Callable[..., Point]:
    """A function that gives the point so far along a slope from ``origin``, and so far off it."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    x, y = origin
    return lambda along, off=0: (x + along * cos - off * sin, y + along * sin + off * cos)


def block(axes: Axes, corner: Point, width: float, height: float) -> None:
    """A solid part in section, with its bottom left at ``corner``."""
    axes.add_artist(Rectangle(corner, width, height, fc=SOLID, ec=INK, lw=1.4, zorder=2.5))


def liquid(
    axes: Axes, left: float, bottom: float, right: float, top: float, colour: str = OIL
) -> None:
    """Fill a rectangle, behind everything else."""
    axes.fill_between([left, right], bottom, top, fc=colour, lw=0, zorder=0.8)


def guide(axes: Axes, start: Point, end: Point, width: float = 1, layer: float = 3) -> None:
    """A dotted line that carries a level across to its dimension."""
    axes.plot(*zip(start, end, strict=True), ":", color=GREY, lw=width, zorder=layer)


def height(axes: Axes, edge: float, x: float, bottom: float, top: float, text: str) -> None:
    """A height marked at ``x``, with dotted lines back to the ``edge`` that it belongs to."""
    axes.hlines([bottom, top], edge, x, color=GREY, lw=0.8, ls=":", zorder=3)
    dimension(axes, (x, bottom), (x, top), text, "right" if x > edge else "left")


def spin(
    axes: Axes,
    centre: Point,
    radius: float,
    flatten: float = 0.35,
    text: str = r"$\omega$",
    colour: str = BLUE,
) -> None:
    """A curved arrow. It is flattened when the shaft is seen from the side."""
    angles = np.radians(np.linspace(140, 400, 50))
    x, y = centre[0] + radius * np.cos(angles), centre[1] + flatten * radius * np.sin(angles)
    axes.plot(x[:-2], y[:-2], color=colour, lw=1.6, zorder=5)
    arrow(axes, (x[-6], y[-6]), (x[-1], y[-1]), colour=colour, width=1.4)
    label(axes, (centre[0] + radius, centre[1]), text, "right", colour)


def shaft_end(axes: Axes, centre: Point, shaft: float, bore: float, sleeve: float) -> None:
    """A shaft, its oil and its sleeve seen from the end, by their three radii."""
    axes.add_artist(Circle(centre, sleeve, fc="white", ec=GREY, hatch="////", lw=0))
    axes.add_artist(Circle(centre, bore, fc=OIL, ec=INK, lw=1.6))
    axes.add_artist(Circle(centre, shaft, fc=SOLID, ec=INK, lw=1.4))


def tube(axes: Axes, points: Sequence[Point], bore: float = 8, layer: float = 3) -> None:
    """A pipe seen from afar, ``bore`` points wide. Pipes that meet are open to each other."""
    for colour, width, order in ((INK, bore + 2.6, layer), (WATER, bore, layer + 0.1)):
        axes.plot(
            *np.transpose(points), color=colour, lw=width, solid_capstyle="butt", zorder=order
        )

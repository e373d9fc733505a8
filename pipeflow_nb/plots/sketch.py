"""The parts that engineering sketches are made of. Positions are in the axes' own units."""

from __future__ import annotations  # so that help() shows ArrayLike, not what it stands for

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.markers import CARETDOWN
from matplotlib.patches import FancyArrowPatch, Polygon
from numpy.typing import ArrayLike

from pipeflow_nb.plots.style import BLUE, GREY, INK, WATER

Point = tuple[float, float]

_SIDES = {
    "centre": (0, 0, "center", "center"),
    "above": (0, 4, "center", "bottom"),
    "below": (0, -5, "center", "top"),
    "left": (-5, 0, "right", "center"),
    "right": (5, 0, "left", "center"),
}


def label(
    axes: Axes, at: Point, text: str, side: str = "centre", colour: str = INK, **style: Any
) -> None:
    """Write at a point, or just ``"above"``, ``"below"``, ``"left"`` or ``"right"`` of it."""
    if text:
        across, up, horizontal, vertical = _SIDES[side]
        style = {"ha": horizontal, "va": vertical, "color": colour, "zorder": 6, **style}
        axes.annotate(
            text, at, (across, up), textcoords="offset points", annotation_clip=False, **style
        )


def _shaft(axes: Axes, start: Point, end: Point, heads: str, colour: str, width: float) -> None:
    shaft = FancyArrowPatch(start, end, arrowstyle=heads, shrinkA=0, shrinkB=0)
    shaft.set(color=colour, linewidth=width, mutation_scale=8 + 4 * width, zorder=5)
    axes.add_artist(shaft)


def _middle(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2


def arrow(
    axes: Axes,
    start: Point,
    end: Point,
    text: str = "",
    side: str = "above",
    colour: str = INK,
    width: float = 1.8,
) -> None:
    """A force or a velocity, with its label on one side of its middle."""
    _shaft(axes, start, end, "-|>", colour, width)
    label(axes, _middle(start, end), text, side, colour)


def dimension(axes: Axes, start: Point, end: Point, text: str, side: str = "above") -> None:
    """A thin double arrow that marks a length."""
    _shaft(axes, start, end, "<|-|>", GREY, 0.9)
    label(axes, _middle(start, end), text, side)


def _normal(start: Point, end: Point) -> np.ndarray:
    """The unit vector to the left of the way from ``start`` to ``end``."""
    along = np.subtract(end, start)
    return np.array([-along[1], along[0]]) / np.hypot(*along)


def wall(axes: Axes, start: Point, end: Point, thickness: float = 0.15) -> None:
    """A hatched wall. The solid is on the left going from start to end, or right if negative."""
    depth = thickness * _normal(start, end)
    corners = np.array([start, end, end + depth, start + depth])
    axes.add_artist(Polygon(corners, fc="white", ec=GREY, hatch="////", lw=0, zorder=2))
    axes.plot(*zip(start, end, strict=True), color=INK, lw=1.6, zorder=3)


def fluid(axes: Axes, corners: ArrayLike, colour: str = WATER) -> None:
    """Fill a polygon, behind everything else."""
    axes.add_artist(Polygon(np.asarray(corners), fc=colour, lw=0, zorder=0.8))


def centreline(axes: Axes, start: Point, end: Point) -> None:
    """An axis of symmetry, or a datum."""
    axes.plot(*zip(start, end, strict=True), color=GREY, lw=0.9, ls=(0, (10, 3, 2, 3)), zorder=3)


def pipe(
    axes: Axes,
    start: Point,
    end: Point,
    radius: float,
    thickness: float = 0.15,
    colour: str = WATER,
) -> None:
    """A full pipe in section, at any slope, whose axis runs from ``start`` to ``end``."""
    out = radius * _normal(start, end)
    corners = [tuple(point) for point in (start + out, end + out, end - out, start - out)]
    fluid(axes, corners, colour)
    wall(axes, corners[0], corners[1], thickness)
    wall(axes, corners[2], corners[3], thickness)


def surface(axes: Axes, left: float, right: float, level: float, mark: float) -> None:
    """A free surface, with its triangle at ``mark``."""
    axes.plot([left, right], [level, level], color=BLUE, lw=1.2)
    axes.plot(mark, level, marker=CARETDOWN, color=BLUE, ms=8)


def tank(
    axes: Axes, corner: Point, width: float, height: float, level: float, colour: str = WATER
) -> None:
    """An open tank with its bottom left at ``corner``, filled to the depth ``level``."""
    left, floor = corner
    right, rim, top = left + width, floor + height, floor + level
    fluid(axes, [(left, floor), (right, floor), (right, top), (left, top)], colour)
    axes.plot([left, left, right, right], [rim, floor, floor, rim], color=INK, lw=1.6)
    surface(axes, left, right, top, mark=left + 0.25 * width)


def profile(
    axes: Axes, x: float, y: ArrayLike, u: ArrayLike, colour: str = BLUE, arrows: int = 9
) -> None:
    """A profile ``u(y)``, as a curve with level arrows that start from the line at ``x``."""
    heights, lengths = np.asarray(y, dtype=float), np.asarray(u, dtype=float)
    axes.plot([x, x], [heights.min(), heights.max()], color=colour, lw=0.9, zorder=4)
    axes.plot(x + lengths, heights, color=colour, zorder=4)
    order = np.argsort(heights)
    at = np.linspace(heights.min(), heights.max(), arrows + 2)[1:-1]
    reach = np.interp(at, heights[order], lengths[order])
    style: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "units": "inches"}
    style |= {"width": 0.014, "headwidth": 5, "headlength": 7, "headaxislength": 6.5}
    axes.quiver(
        np.full_like(at, x), at, reach, 0 * at, color=colour, minlength=0, zorder=4, **style
    )

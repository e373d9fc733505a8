"""Plans for the statements of the network problems. An arrow shows which way counts as positive."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle

from pipeflow_book.drawings.parts import WIDTH
from pipeflow_nb.plots import BLUE, GREY, INK, RED
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import Point, arrow, dimension, label, tank
from pipeflow_nb.plots.style import new_sketch

_NODE = 0.27  # the radius of a junction's circle

Junctions = Mapping[str, tuple[float, float, float]]  # x, y, and the bearing of its draw-off

_GRID: Junctions = {
    "A": (2, 2.4, 180),
    "B": (5, 2.4, 90),
    "C": (8, 2.4, 0),
    "D": (8, 0, 0),
    "E": (5, 0, 270),
    "F": (2, 0, 180),
}
_GRID_PIPES = "AB BC CD AF FE ED BE"


def _towards(at: Point, degrees: float, distance: float) -> Point:
    angle = np.radians(degrees)
    return at[0] + distance * np.cos(angle), at[1] + distance * np.sin(angle)


def _junction(axes: Axes, at: Point, name: str) -> None:
    axes.add_patch(Circle(at, _NODE, facecolor="white", edgecolor=INK, lw=1.6, zorder=5.5))
    label(axes, at, name)


def _clockwise(axes: Axes, at: Point, name: str) -> None:
    axes.add_patch(Arc(at, 0.9, 0.9, theta1=10, theta2=290, color=RED, lw=1.4))
    arrow(axes, _towards(at, 25, 0.46), _towards(at, -20, 0.48), colour=RED, width=1.4)
    label(axes, at, name, colour=RED)


def _plan(junctions: Junctions, pipes: str, loops: Sequence[str], layout: str) -> Picture:
    """A network that is fed at A, with a draw-off at every other junction."""
    places = {name: np.array([x, y]) for name, (x, y, _) in junctions.items()}
    reach = [_towards((x, y), bearing, 1.25)[1] for x, y, bearing in junctions.values()]
    figure, axes = new_sketch((0, 10), (min(reach) - 0.4, max(reach) + 0.4), width=WIDTH)
    for first, second in map(list, pipes.split()):
        start, end = places[first], places[second]
        axes.plot(*np.transpose([start, end]), color=INK, lw=2)
        middle, along = (start + end) / 2, (end - start) / np.hypot(*(end - start))
        arrow(axes, tuple(middle - 0.2 * along), tuple(middle + 0.2 * along), width=2.6)
    for name, (x, y, bearing) in junctions.items():
        _junction(axes, (x, y), name)
        ends = [_towards((x, y), bearing, distance) for distance in (_NODE, 1)]
        start_at, end_at = ends[::-1] if name == "A" else ends
        arrow(axes, start_at, end_at, colour=BLUE)
        text = "in" if name == "A" else f"$q_{name}$"
        label(axes, _towards((x, y), bearing, 1.3), text, colour=BLUE)
    for numeral, loop in zip(("I", "II", "III"), loops, strict=False):
        _clockwise(axes, tuple(np.mean([places[name] for name in loop], axis=0)), numeral)
    alt = f"{layout} Water enters at A and is drawn off at the other junctions. "
    alt += f"The pipes are {', '.join(pipes.split())}, each with an arrow from its first letter."
    if loops:
        alt += f" Clockwise, the loops run {' and '.join('-'.join(loop) for loop in loops)}."
    return picture(figure, alt)


def triangle() -> Picture:
    junctions = {"A": (3, 0, 180), "B": (5, 2.8, 0), "C": (7, 0, 0)}
    return _plan(junctions, "AB BC AC", ["ABC"], "A triangle of pipes.")


def ring() -> Picture:
    junctions = {"A": (3, 2.4, 180), "B": (7, 2.4, 0), "C": (7, 0, 0), "D": (3, 0, 180)}
    return _plan(junctions, "AB BC AD DC", ["ABCD"], "A ring of four pipes.")


def two_loops() -> Picture:
    junctions = {"A": (1.8, 0, 180), "B": (5, 1.6, 20), "C": (5, -1.6, -20), "D": (8.2, 0, 0)}
    return _plan(junctions, "AB AC BC BD CD", ["ABC", "BDC"], "Two triangles that share a pipe.")


def three_loops() -> Picture:
    junctions = {
        "A": (1.8, 0, 180),
        "B": (3.4, 2.6, 180),
        "C": (5, 0, 270),
        "D": (6.6, 2.6, 0),
        "E": (8.2, 0, 0),
    }
    return _plan(
        junctions, "AB AC BC BD CD CE DE", ["ABC", "BDC", "CDE"], "Three triangles in a row."
    )


def grid() -> Picture:
    return _plan(_GRID, _GRID_PIPES, ["ABEF", "BCDE"], "Two rectangles that share a pipe.")


def metered_grid() -> Picture:
    return _plan(_GRID, _GRID_PIPES, [], "Two rectangles that share a pipe.")


def branches() -> Picture:
    junctions = {"A": (2, 0, 180), "J": (5, 0, 110), "B": (8, 1.1, 0), "C": (8, -1.1, 0)}
    return _plan(junctions, "AJ JB JC", [], "A main that forks at J.")


def three_reservoirs() -> Picture:
    figure, axes = new_sketch((0, 10), (-0.6, 4.7), width=WIDTH)
    junction = (4.2, 1.3)
    for name, corner, outlet, x in (
        ("A", (1, 3.4), (2.5, 3.55), 0.7),
        ("B", (7.5, 2.3), (7.5, 2.45), 9.3),
        ("C", (6, 0.25), (6, 0.4), 7.8),
    ):
        tank(axes, corner, 1.5, 1.05, 0.8)
        label(axes, (corner[0] + 0.75, corner[1] + 0.38), name)
        axes.plot(*zip(outlet, junction, strict=True), color=INK, lw=2)
        surface = corner[1] + 0.8
        axes.plot([x, corner[0] + 0.75], [surface, surface], ":", color=GREY, lw=1, zorder=1)
        dimension(axes, (x, -0.1), (x, surface), f"$z_{name}$", "left" if name == "A" else "right")
    _junction(axes, junction, "J")
    axes.plot([0.3, 9.7], [-0.1, -0.1], "--", color=GREY, lw=1)
    label(axes, (3, -0.1), "datum", "below", GREY)
    return picture(
        figure,
        "Reservoir A is the highest, B is next and C is the lowest, with their surfaces at z_A, "
        "z_B and z_C above a datum. A pipe joins each to the junction J.",
    )

"""Sketches for the statements of the pipeline problems. They show the layout and no result."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from pipeflow_book.drawings.parts import guide, tube
from pipeflow_nb.plots import BLUE, INK
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import Point, arrow, centreline, dimension, fluid, label, tank, wall
from pipeflow_nb.plots.style import new_sketch

_run = partial(tube, bore=7, layer=2.5)


def _sheet(bottom: float, top: float) -> tuple[Figure, Axes]:
    return new_sketch((0, 10), (bottom, top), width=6.6)


def _height(axes: Axes, x: float, low: Point, high: Point, text: str, side: str = "right") -> None:
    """The difference in level between two points, marked at ``x``."""
    for point in (low, high):
        guide(axes, point, (x, point[1]))
    dimension(axes, (x, low[1]), (x, high[1]), text, side)


def _dot(axes: Axes, at: Point) -> None:
    axes.plot(*at, "o", color=INK, ms=5, zorder=6)


def _section(axes: Axes, outline: Sequence[Point]) -> None:
    """A pipe seen from close by, from the outline of its upper wall."""
    lower = [(x, -y) for x, y in reversed(outline)]
    fluid(axes, [*outline, *lower])
    for start, end in (*pairwise(outline), *pairwise(lower)):
        wall(axes, start, end, 0.12)
    centreline(axes, (outline[0][0], 0), (outline[-1][0], 0))


def _stream(axes: Axes, x: Sequence[float], y: Sequence[float]) -> None:
    """The two edges of a jet, easing from each point to the next."""
    ease = (1 - np.cos(np.linspace(0, np.pi, 20))) / 2
    along = np.concatenate([np.linspace(a, b, 20) for a, b in pairwise(x)])
    edge = np.concatenate([a + (b - a) * ease for a, b in pairwise(y)])
    axes.plot(along, edge, "--", along, -edge, "--", color=BLUE, lw=1.2)


def _change_of_bore(before: float, after: float, first: float) -> tuple[Figure, Axes]:
    figure, axes = _sheet(-1.5, 1.9)
    _section(axes, [(1.2, before), (4, before), (4, after), (8.8, after)])
    for number, x, radius in ((1, first, before), (2, 8, after)):
        guide(axes, (x, -radius), (x, 1.4))
        label(axes, (x, 1.4), str(number), "above")
    dimension(axes, (0.95, -before), (0.95, before), "$D_1$", "left")
    dimension(axes, (9.05, -after), (9.05, after), "$D_2$", "right")
    arrow(axes, (1.4, 0), (2.3, 0), "$Q$", "above", BLUE)
    return figure, axes


def enlargement() -> Picture:
    figure, axes = _change_of_bore(0.6, 1.15, 3.6)
    _stream(axes, (4, 7.6), (0.6, 1.13))
    return picture(
        figure,
        "A pipe widens suddenly from D_1 to D_2. Section 1 is before the step, and section 2 is "
        "where the jet has spread to the wall.",
    )


def contraction() -> Picture:
    figure, axes = _change_of_bore(1.15, 0.6, 2.5)
    _stream(axes, (2.6, 4.8, 7.4), (1.13, 0.36, 0.58))
    guide(axes, (4.8, -0.36), (4.8, 1.0))
    label(axes, (4.4, 1.0), "vena contracta", "above", ha="left")
    return picture(
        figure,
        "A pipe narrows suddenly from D_1 at section 1 to D_2 at section 2. Between them the jet "
        "necks down to a vena contracta.",
    )


def obstruction() -> Picture:
    figure, axes = _sheet(-1.5, 1.9)
    _section(axes, [(1.2, 1.15), (9.2, 1.15)])
    axes.plot([4, 4], [-0.7, 0.7], color=INK, lw=4, solid_capstyle="butt")
    _stream(axes, (4, 5, 8.4), (0.7, 0.86, 0))
    label(axes, (5, 1.35), "vena contracta", "above")
    guide(axes, (5, 0.86), (5, 1.4))
    dimension(axes, (0.95, -1.15), (0.95, 1.15), "$D$", "left")
    dimension(axes, (3.7, -0.7), (3.7, 0.7), "")
    label(axes, (3.7, 0.3), "$d$", "left")
    arrow(axes, (1.5, 0), (2.6, 0), "$V$", "above", BLUE)
    return picture(
        figure,
        "A disc of diameter d stands across the middle of a pipe of diameter D. The water "
        "squeezes round it and spreads out again.",
    )


def sloping() -> Picture:
    figure, axes = _sheet(-0.6, 2.9)
    _run(axes, [(1, 2.1), (5, 1.5), (9, 0.2)])
    for at, name in (((1, 2.1), "$p_1$"), ((9, 0.2), "$p_2$")):
        _dot(axes, at)
        label(axes, (at[0], at[1] + 0.1), name, "above")
    label(axes, (3.2, 2), "$L/2$ at slope 1", "above")
    label(axes, (7.6, 1.2), "$L/2$ at slope 2", "above")
    arrow(axes, (2.3, 1.5), (3.6, 1.3), "$Q$", "below", BLUE)
    return picture(
        figure,
        "A main falls gently for half its length and more steeply for the rest, from the pressure "
        "p_1 at the top to p_2 at the bottom.",
    )


def _between_tanks() -> tuple[Figure, Axes]:
    figure, axes = _sheet(-0.3, 3)
    tank(axes, (0.3, 0), 1.5, 2.8, 2.5)
    tank(axes, (8.2, 0), 1.5, 1.7, 1.4)
    _height(axes, 9.2, (9.2, 1.4), (1.8, 2.5), "$H$")
    return figure, axes


def two_tanks() -> Picture:
    figure, axes = _between_tanks()
    _run(axes, [(1.76, 0.6), (8.24, 0.6)])
    label(axes, (5, 0.75), "$L$, $D$", "above")
    return picture(
        figure,
        "A pipe of length L and diameter D joins two tanks below their surfaces, which differ in "
        "level by H.",
    )


def series() -> Picture:
    figure, axes = _between_tanks()
    for n, left, right, bore in ((1, 1.76, 4.3, 13), (2, 4.3, 6.1, 7), (3, 6.1, 8.24, 19)):
        _run(axes, [(left, 0.6), (right, 0.6)], bore=bore)
        label(axes, ((left + right) / 2, 0.85), f"$L_{n}$, $D_{n}$, $f_{n}$", "above")
    for x, half in ((4.3, 0.16), (6.1, 0.22)):
        axes.plot(
            [x, x], [0.6 - half, 0.6 + half], color=INK, lw=2.6, zorder=2.5, solid_capstyle="butt"
        )
    _run(axes, [(4.2, 0.6), (6.2, 0.6)], bore=7)
    return picture(
        figure,
        "Two tanks, whose levels differ by H, are joined by pipe 1, then the narrower pipe 2, "
        "then the widest, pipe 3.",
    )


def _from_a_tank(bottom: float = -0.3) -> tuple[Figure, Axes]:
    figure, axes = _sheet(bottom, 3)
    tank(axes, (0.3, 0), 1.5, 2.8, 2.5)
    _height(axes, 9.3, (9.1, 0.6), (1.8, 2.5), "$H$")
    return figure, axes


def to_air() -> Picture:
    figure, axes = _from_a_tank()
    _run(axes, [(1.76, 0.6), (8.2, 0.6)])
    label(axes, (5, 0.75), "$L$, $D$", "above")
    arrow(axes, (8.25, 0.6), (9, 0.6), "$Q$", "below", BLUE)
    return picture(
        figure,
        "A pipe of length L and diameter D leaves a tank and ends in the air, a height H below "
        "the surface.",
    )


def twinned() -> Picture:
    figure, axes = _from_a_tank(-1)
    _run(axes, [(1.76, 0.6), (8.2, 0.6)])
    _run(axes, [(5, 0.6), (5.4, 0.2), (8.2, 0.2)])
    for y in (0.6, 0.2):
        arrow(axes, (8.25, y), (9, y), colour=BLUE)
    label(axes, (6.7, 0.75), "two pipes, side by side", "above")
    dimension(axes, (1.8, -0.35), (5, -0.35), "$L/2$", "below")
    dimension(axes, (5, -0.35), (8.2, -0.35), "$L/2$", "below")
    return picture(
        figure,
        "A pipe leaves a reservoir and forks halfway along into two equal pipes, which end in the "
        "air a height H below the surface.",
    )


def stepped() -> Picture:
    figure, axes = _from_a_tank(-0.5)
    _run(axes, [(4.4, 0.6), (8.2, 0.6)], bore=19)
    axes.plot([4.4, 4.4], [0.38, 0.82], color=INK, lw=2.6, zorder=2.5, solid_capstyle="butt")
    _run(axes, [(1.76, 0.6), (4.5, 0.6)], bore=10)
    for x, name in ((2.1, "A"), (4.15, "B"), (4.75, "C")):
        _dot(axes, (x, 0.6))
        label(axes, (x, 0.85), name, "above")
    label(axes, (3.1, 0.35), "$L_1$, $D_1$", "below")
    label(axes, (6.4, 0.35), "$L_2$, $D_2$", "below")
    arrow(axes, (8.25, 0.6), (9, 0.6), colour=BLUE)
    return picture(
        figure,
        "Pipe 1 leaves a tank a depth H below its surface, and widens into pipe 2, which ends in "
        "the air. A is at the start of pipe 1, B at its end, and C at the start of pipe 2.",
    )


def parallel() -> Picture:
    figure, axes = _sheet(-1.6, 1.6)
    _run(axes, [(1.3, 0), (2.4, 0), (3.2, 0.8), (6.8, 0.8), (7.6, 0), (8.7, 0)], bore=11)
    _run(axes, [(2.4, 0), (3.2, -0.8), (6.8, -0.8), (7.6, 0)])
    for x, name, shift in ((2.4, "A", -0.2), (7.6, "B", 0.2)):
        _dot(axes, (x, 0))
        label(axes, (x + shift, 0.2), name, "above")
    label(axes, (5, 0.95), "pipe 1: $L_1$, $D_1$, $f_1$", "above")
    label(axes, (5, -0.9), "pipe 2: $L_2$, $D_2$, $f_2$", "below")
    for x in (0.4, 8.8):
        arrow(axes, (x, 0), (x + 0.8, 0), "$Q$", "above", BLUE)
    return picture(figure, "A main divides at A into pipes 1 and 2, which join again at B.")


def pumped() -> Picture:
    figure, axes = _sheet(-0.3, 3.4)
    tank(axes, (0.3, 0), 1.5, 1.3, 1)
    tank(axes, (7.6, 1.9), 1.5, 1.3, 1)
    _run(axes, [(1.76, 0.4), (4, 0.4), (6.8, 2.3), (7.64, 2.3)])
    axes.add_patch(Circle((3, 0.4), 0.5, facecolor="white", edgecolor=INK, zorder=5))
    label(axes, (3, 0.4), "pump", fontsize=10)
    arrow(axes, (4.8, 1.45), (5.8, 2.13), "$Q$", "above", BLUE)
    _height(axes, 9.4, (1.8, 1), (9.1, 2.9), "$z$")
    return picture(
        figure, "A pump lifts water from one reservoir to another, whose surface is higher by z."
    )


def siphon() -> Picture:
    figure, axes = _sheet(-0.2, 4.6)
    tank(axes, (0.3, 1.6), 2, 1.3, 1)
    tank(axes, (7.4, 0), 2.2, 1.3, 1)
    _run(axes, [(1.6, 2), (1.6, 3.1), (3.6, 3.9), (8.4, 1.6), (8.4, 0.4)])
    _dot(axes, (3.6, 3.9))
    label(axes, (3.6, 4), "S", "above")
    label(axes, (2.3, 3.6), "$L_1$", "above")
    label(axes, (6.2, 3), "$L - L_1$", "above")
    dimension(axes, (3.6, 2.6), (3.6, 3.78), "$z$", "right")
    _height(axes, 4.4, (7.4, 1), (2.3, 2.6), "$H$")
    return picture(
        figure,
        "A siphon climbs for a length L_1 to its summit S, a height z above the upper reservoir, "
        "and then falls to a reservoir that is lower by H.",
    )

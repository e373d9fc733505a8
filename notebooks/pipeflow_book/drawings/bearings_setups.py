"""Sketches for the statements of the bearing and dash-pot problems."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipeflow_book.drawings.parts import WIDTH, block, height, liquid, shaft_end, spin
from pipeflow_nb.plots import OIL, RED
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import Point, arrow, dimension, pipe, tank, wall
from pipeflow_nb.plots.style import new_sketch


def turning(axes: Axes, centre: Point, radius: float, flatten: float = 0.35) -> None:
    """A curved arrow marked N, flattened when the shaft is seen from the side."""
    spin(axes, centre, radius, flatten, "$N$", RED)


def _sleeve() -> tuple[Figure, Axes]:
    figure, axes = new_sketch((-2.6, 9.4), (-2.8, 2.1), width=WIDTH)
    shaft_end(axes, (0, 0), 1.2, 1.7, 1.85)
    turning(axes, (0, 0), 0.55, 1)
    pipe(axes, (4, 0), (7.6, 0), 1.7, colour=OIL)
    block(axes, (3, -1.2), 5.8, 2.4)
    dimension(axes, (8.3, -1.2), (8.3, 1.2), "$D$", "left")
    dimension(axes, (4, -2.1), (7.6, -2.1), "$L$", "below")
    return figure, axes


def journal() -> Picture:
    """A shaft in a sleeve, with its radial clearance."""
    figure, axes = _sleeve()
    dimension(axes, (5.8, 1.2), (5.8, 1.7), "$t$", "right")
    return picture(
        figure,
        "End and side views of a shaft of diameter D in a sleeve of length L, with an oil film t "
        "thick all round it.",
    )


def journal_in_bore() -> Picture:
    """A shaft in a sleeve, with the two diameters."""
    figure, axes = _sleeve()
    dimension(axes, (5.8, -1.7), (5.8, 1.7), "$D_b$", "left")
    return picture(
        figure,
        "End and side views of a shaft of diameter D in a sleeve of length L and inside diameter "
        "D_b.",
    )


def footstep() -> Picture:
    """The flat foot of a shaft on a film."""
    figure, axes = new_sketch((-5, 5), (-0.4, 3.1), width=WIDTH)
    liquid(axes, -2, 0, 2, 0.5)
    wall(axes, (3.4, 0), (-3.4, 0))
    block(axes, (-2, 0.5), 4, 2.4)
    turning(axes, (0, 2.3), 0.7)
    dimension(axes, (-2, 1), (2, 1), "$D$")
    height(axes, 2, 2.6, 0, 0.5, "$t$")
    return picture(figure, "The flat foot of a shaft of diameter D turns on an oil film t thick.")


def collar() -> Picture:
    """A collar on its seat."""
    figure, axes = new_sketch((-5.2, 5.2), (-1.7, 3.2), width=WIDTH)
    block(axes, (-1.4, -1.5), 2.8, 4.5)
    block(axes, (-2.8, 0.5), 5.6, 1.1)
    for side in (1, -1):
        liquid(axes, 1.4 * side, 0, 2.8 * side, 0.5)
        wall(axes, (1.45 * side, 0), (3.8 * side, 0), -0.2 * side)
    turning(axes, (0, 2.4), 0.6)
    dimension(axes, (-2.8, 0.85), (2.8, 0.85), "$D_2$")
    dimension(axes, (-1.4, -0.9), (1.4, -0.9), "$D_1$")
    height(axes, 2.8, 3.3, 0, 0.5, "$t$")
    return picture(
        figure,
        "A collar bears on a ring of oil t thick, of inner diameter D_1 and outer diameter D_2.",
    )


def cup() -> Picture:
    """A shaft with oil round its side and under its foot."""
    figure, axes = new_sketch((-5.5, 5.5), (-0.4, 4.5), width=WIDTH)
    liquid(axes, -2.3, 0, 2.3, 3)
    for start, end in (((2.3, 3.2), (2.3, 0)), ((2.3, 0), (-2.3, 0)), ((-2.3, 0), (-2.3, 3.2))):
        wall(axes, start, end)
    block(axes, (-1.7, 0.55), 3.4, 3.8)
    turning(axes, (0, 3.7), 0.7)
    dimension(axes, (-1.7, 1.6), (1.7, 1.6), "$D$")
    dimension(axes, (1.7, 1.6), (2.3, 1.6), "$t$")
    dimension(axes, (0, 0), (0, 0.55), "$h$", "right")
    height(axes, 1.7, 3, 0.55, 3, "$L$")
    return picture(
        figure,
        "A shaft of diameter D stands in a cup, with a film t thick along a length L of its side "
        "and a film h thick under its foot.",
    )


def dashpot() -> Picture:
    """A piston in a closed cylinder of oil."""
    figure, axes = new_sketch((-5.5, 5.5), (-0.3, 4.7), width=WIDTH)
    tank(axes, (-2.3, 0), 4.6, 4.2, 3.8, OIL)
    block(axes, (-0.15, 3.2), 0.3, 1.3)
    block(axes, (-1.7, 1.3), 3.4, 1.9)
    arrow(axes, (0, 1.2), (0, 0.3), "motion", "right", RED)
    dimension(axes, (-1.7, 2.1), (1.7, 2.1), "$D$")
    dimension(axes, (1.7, 2.1), (2.3, 2.1), "$t$")
    height(axes, 1.7, 2.9, 1.3, 3.2, "$L$")
    return picture(
        figure,
        "A piston of diameter D and length L moves down a closed cylinder of oil, with a radial "
        "clearance t.",
    )

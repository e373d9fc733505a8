"""Figures for diffusers and bends. Each plot is handed a formula that the chapter reached."""

import numpy as np
from matplotlib.patches import Arc, Wedge

from pipeflow_book.drawings.parts import Formula, guide
from pipeflow_nb.plots import BLUE, GREEN, GREY, INK, RED, WATER
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import arrow, centreline, dimension, fluid, label
from pipeflow_nb.plots.style import new_plot, new_sketch


def diffuser_and_bend() -> Picture:
    """The sizes and angles of a conical diffuser and of a bend."""
    figure, axes = new_sketch((0, 10), (-1.75, 1.9))
    x, y = np.array([0.7, 1.7, 4.7, 5.4]), np.array([0.4, 0.4, 0.95, 0.95])
    fluid(axes, np.c_[np.r_[x, x[::-1]], np.r_[y, -y[::-1]]])
    axes.plot(x, y, x, -y, color=INK)
    dimension(axes, (0.55, -0.4), (0.55, 0.4), "$D_1$", "left")
    dimension(axes, (5.55, -0.95), (5.55, 0.95), "$D_2$", "right")
    arrow(axes, (0.9, -0.2), (1.9, -0.2), "$V_1$", colour=BLUE)
    axes.add_artist(Arc((-0.48, 0), 8.6, 8.6, theta1=-10.4, theta2=10.4, color=GREY))
    label(axes, (3.82, 0), r"$\theta$", "right")
    label(axes, (3, -1.25), "a conical diffuser", "below")
    centre = (7, -1)
    axes.add_artist(Wedge(centre, 2.6, 15, 90, width=0.8, fc=WATER, lw=0))
    for radius in (1.8, 2.6):
        axes.add_artist(
            Arc(centre, 2 * radius, 2 * radius, theta1=15, theta2=90, color=INK, lw=2.2)
        )
    axes.add_artist(Arc(centre, 4.4, 4.4, theta1=15, theta2=90, color=GREY, ls="-."))
    axes.add_artist(Arc(centre, 1, 1, theta1=15, theta2=90, color=GREY))
    centreline(axes, centre, (9.51, -0.33))
    guide(axes, centre, (7, 1.6))
    arrow(axes, centre, (8.1, 0.905), width=1)
    label(axes, (7.7, 0.15), "$R$", "right")
    label(axes, (7.6, -0.5), r"$\theta$")
    dimension(axes, (6.85, 0.8), (6.85, 1.6), "$D$", "left")
    label(axes, (8.2, -1.25), "a bend", "below")
    return picture(
        figure,
        "A cone whose walls part at the angle theta widens a pipe from D 1 to D 2. A bend turns a "
        "pipe of bore D through the angle theta, on a centreline of radius R.",
    )


def _two_losses(
    along: np.ndarray, friction: np.ndarray, total: np.ndarray, xlabel: str, best: str, alt: str
) -> Picture:
    figure, axes = new_plot(xlabel, "loss coefficient K")
    axes.plot(along, friction, color=GREEN, ls="--", lw=1.6, label="wall friction")
    axes.plot(along, total - friction, color=RED, ls=":", lw=2, label="eddies and swirl")
    axes.plot(along, total, color=BLUE, label="together")
    least = total.argmin()
    axes.plot(along[least], total[least], "o", color=INK, clip_on=False)
    axes.set(xlim=(0, along[-1]), ylim=(0, 1.35 * total.max()))
    axes.set_title(f"least loss: K = {total[least]:.2f}, at {best.format(along[least])}")
    axes.legend(loc="upper center", ncols=3)
    return picture(figure, alt)


def diffuser_loss(friction: Formula, total: Formula, *, ratio: float) -> Picture:
    """Coefficients as functions of the angle in radians and of the ``ratio`` of diameters."""
    degrees = np.linspace(1, 20, 191)
    wall, both = (each(np.radians(degrees), ratio) for each in (friction, total))
    alt = "As a cone opens, friction falls and eddies grow. The sum is least at a few degrees."
    return _two_losses(degrees, wall, both, "angle θ (degrees)", "{:.0f}°", alt)


def bend_loss(friction: Formula, total: Formula, *, angle: float) -> Picture:
    """Coefficients as functions of the angle in radians and of R/D, for an ``angle`` in degrees."""
    radii, turn = np.linspace(0.75, 12, 226), np.radians(angle)
    alt = "A wider bend has less swirl but more wall. The sum is least at a few diameters."
    return _two_losses(
        radii, friction(turn, radii), total(turn, radii), "radius R/D", "R/D = {:.1f}", alt
    )

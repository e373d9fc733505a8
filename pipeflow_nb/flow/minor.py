"""Minor losses. Each loss coefficient K multiplies a velocity head, and says which one.

Except where a Reynolds number is asked for, they hold for turbulent flow.
"""

from __future__ import annotations

import numpy as np
from fluids.fittings import Darby3K, bend_rounded

from pipeflow_nb.flow.inputs import (
    GRAVITY,
    Numbers,
    Value,
    choose,
    plain,
    quantity,
    require,
    si,
    warn_where,
)
from pipeflow_nb.flow.regimes import TURBULENT_LIMIT
from pipeflow_nb.units import Quantity

K_ENTRANCE = 0.5  # square-edged, flush with the wall of the tank
K_CONTRACTION = 0.5  # the usual figure when the contraction coefficient is not known
K_EXIT = 1.0

# The course's name for each fitting, and its name in `fluids`. Valves are fully open.
FITTINGS = {
    "threaded elbow": "Elbow, 90°, threaded, standard, (r/D = 1)",
    "flanged elbow": "Elbow, 90°, flanged, welded, bends, (r/D = 1)",
    "long-radius elbow": "Elbow, 90°, (r/D = 2)",
    "mitred elbow": "Elbow, 90°, mitered, 1 weld, (90°)",
    "45-degree elbow": "Elbow, 45°, threaded standard, (r/D = 1)",
    "return bend": "Elbow, 180°, flanged, (r/D = 1)",
    "tee, straight through": "Tee, Run-through, flanged, (r/D = 1)",
    "tee, into the branch": "Tee, Through-branch, (as elbow), flanged, (r/D = 1)",
    "gate valve": "Valve, Gate valve, standard, β = 1",
    "ball valve": "Valve, Ball valve, standard, β = 1",
    "globe valve": "Valve, Globe valve, standard, β = 1",
    "swing check valve": "Valve, Swing check",
}


def minor_loss(*, k: Value, velocity: Value) -> Quantity:
    r"""The head lost at a fitting. It takes the sign of the mean ``velocity``.

    .. math:: h = K V^2 / 2g

    >>> minor_loss(k=K_ENTRANCE, velocity=3).round(3)
    <Quantity(0.229, 'meter')>
    """
    V = si("velocity", velocity, "m/s", "any")
    return quantity(si("k", k, "", "not negative") * V * abs(V) / (2 * GRAVITY), "m")


def enlargement_k(*, upstream_diameter: Value, downstream_diameter: Value) -> Numbers:
    r"""K of a sudden enlargement, on the upstream velocity, so that h = (V1 - V2)^2 / 2g.

    .. math:: K = (1 - A_1 / A_2)^2

    >>> enlargement_k(upstream_diameter="200 mm", downstream_diameter="400 mm")
    0.5625
    """
    narrow = si("upstream_diameter", upstream_diameter, "m")
    wide = si("downstream_diameter", downstream_diameter, "m")
    require(narrow <= wide, "upstream_diameter must not exceed downstream_diameter.")
    return plain((1 - (narrow / wide) ** 2) ** 2)


def contraction_k(*, contraction_coefficient: Value) -> Numbers:
    r"""K of a sudden contraction, on the downstream velocity.

    .. math:: K = (1 / C_c - 1)^2

    >>> round(contraction_k(contraction_coefficient=0.62), 3)
    0.376
    """
    return plain((1 / _contraction(contraction_coefficient) - 1) ** 2)


def obstruction_k(*, blocked_fraction: Value, contraction_coefficient: Value) -> Numbers:
    r"""K of an obstruction that blocks a/A of the section, on the velocity in the clear pipe.

    .. math:: K = \left(\frac{A}{C_c (A - a)} - 1\right)^2

    >>> round(obstruction_k(blocked_fraction=0.5, contraction_coefficient=0.625), 2)
    4.84
    """
    blocked = si("blocked_fraction", blocked_fraction, "", "not negative")
    require(blocked < 1, "blocked_fraction must be less than 1, or nothing flows.")
    return plain((1 / (_contraction(contraction_coefficient) * (1 - blocked)) - 1) ** 2)


def fitting_k(fitting: str, *, diameter: Value, Re: Value) -> Numbers:
    """K of one of the `FITTINGS`, in any regime, by Darby's empirical 3-K method in `fluids`.

    The method wants the nominal size, for which the bore stands in. It holds for bores of about
    12 to 600 mm, and makers' figures scatter round it by a quarter or more.

    >>> round(fitting_k("globe valve", diameter="100 mm", Re=2e5), 1)
    5.8
    """
    name, D = choose("fitting", fitting, FITTINGS), si("diameter", diameter, "m")
    holds = "The table of fittings holds for bores of 0.012 to 0.6 m"
    warn_where((D < 0.012) | (D > 0.6), D, "the bore", holds)
    return plain(Darby3K(NPS=D / 0.0254, Re=si("Re", Re, ""), name=name))


def bend_k(*, diameter: Value, bend_radius: Value, Re: Value, angle: Value = "90 deg") -> Numbers:
    """K of a smooth bend, with the friction along it, by Rennels' empirical fit in `fluids`.

    Holds for Re > 4000 and angles up to 180 degrees. A plain ``angle`` is in radians.

    >>> round(bend_k(diameter="100 mm", bend_radius="200 mm", Re=2e5), 1)
    0.2
    """
    D, radius = si("diameter", diameter, "m"), si("bend_radius", bend_radius, "m")
    turn, number = np.degrees(si("angle", angle, "rad")), si("Re", Re, "")
    require(radius >= D / 2, "bend_radius is to the centreline, so at least half the diameter.")
    require(turn < 180.001, 'angle must be at most "180 deg"; a plain number is in radians.')
    warn_where(number < TURBULENT_LIMIT, number, "Re", "The bend formula holds for Re > 4000")
    bend = np.vectorize(bend_rounded, otypes=[float])
    return plain(bend(Di=D, angle=turn, rc=radius, Re=number))


def equivalent_length(*, k: Value, diameter: Value, f_darcy: Value) -> Quantity:
    r"""The length of straight pipe that loses as much as a fitting.

    .. math:: L_e = K D / f_{Darcy}

    >>> equivalent_length(k=1.5, diameter="200 mm", f_darcy=0.02).round(3)
    <Quantity(15.0, 'meter')>
    """
    K, D = si("k", k, "", "not negative"), si("diameter", diameter, "m")
    return quantity(K * D / si("f_darcy", f_darcy, ""), "m")


def _contraction(coefficient: Value) -> Numbers:
    C_c = si("contraction_coefficient", coefficient, "")
    require(C_c <= 1, "contraction_coefficient is jet area over opening, so it is at most 1.")
    return C_c

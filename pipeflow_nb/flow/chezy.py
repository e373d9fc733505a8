"""The Chezy formula, which is Darcy-Weisbach for a conduit of any shape."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import GRAVITY, Numbers, Value, plain, quantity, si
from pipeflow_nb.units import Quantity


def hydraulic_mean_depth(*, area: Value, wetted_perimeter: Value) -> Quantity:
    r"""Flow area over wetted perimeter; D/4 for a full round pipe.

    .. math:: m = A / P

    >>> hydraulic_mean_depth(area="2 m**2", wetted_perimeter=4)
    <Quantity(0.5, 'meter')>
    """
    return quantity(si("area", area, "m**2") / si("wetted_perimeter", wetted_perimeter, "m"), "m")


def chezy_coefficient(*, f_darcy: Value) -> Quantity:
    r"""The Chezy coefficient that matches a Darcy factor.

    .. math:: C = \sqrt{8 g / f_{Darcy}}

    >>> chezy_coefficient(f_darcy=0.0218).round(1)
    <Quantity(60.0, 'meter ** 0.5 / second')>
    """
    return quantity(np.sqrt(8 * GRAVITY / si("f_darcy", f_darcy, "")), "m**0.5/s")


def darcy_from_chezy(*, chezy: Value) -> Numbers:
    r"""The Darcy factor that matches a Chezy coefficient.

    .. math:: f_{Darcy} = 8 g / C^2

    >>> round(darcy_from_chezy(chezy=60), 4)
    0.0218
    """
    return plain(8 * GRAVITY / si("chezy", chezy, "m**0.5/s") ** 2)


def chezy_velocity(*, chezy: Value, mean_depth: Value, slope: Value) -> Quantity:
    r"""The mean velocity for a head loss per unit length of ``slope``.

    .. math:: V = C \sqrt{m i}

    C is a constant of the conduit only in fully rough turbulent flow.

    >>> chezy_velocity(chezy=60, mean_depth="75 mm", slope=1 / 30).round(3)
    <Quantity(3.0, 'meter / second')>
    """
    C, m = si("chezy", chezy, "m**0.5/s"), si("mean_depth", mean_depth, "m")
    return quantity(C * np.sqrt(m * si("slope", slope, "", "not negative")), "m/s")


def chezy_head_loss(*, chezy: Value, velocity: Value, mean_depth: Value, length: Value) -> Quantity:
    r"""The head loss by the Chezy formula; the range is that of `chezy_velocity`.

    .. math:: h_f = L V^2 / (C^2 m)

    >>> chezy_head_loss(chezy=60, velocity=3, mean_depth="75 mm", length=50).round(3)
    <Quantity(1.667, 'meter')>
    """
    C, m = si("chezy", chezy, "m**0.5/s"), si("mean_depth", mean_depth, "m")
    V = si("velocity", velocity, "m/s", "any")
    return quantity(si("length", length, "m") * V * abs(V) / (C**2 * m), "m")

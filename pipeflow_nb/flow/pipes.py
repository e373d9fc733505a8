"""What holds for a full round pipe in any regime: continuity, shear, head and power."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import GRAVITY, Numbers, Value, quantity, require, si
from pipeflow_nb.units import Quantity


def area(diameter: Numbers) -> Numbers:
    """The area of a circle, in plain numbers."""
    return np.pi * diameter**2 / 4


def mean_velocity(*, discharge: Value, diameter: Value) -> Quantity:
    r"""The mean velocity in a full pipe.

    .. math:: V = 4 Q / (\pi D^2)

    >>> mean_velocity(discharge="3.5 L/s", diameter="50 mm").round(2)
    <Quantity(1.78, 'meter / second')>
    """
    Q, D = si("discharge", discharge, "m**3/s", "any"), si("diameter", diameter, "m")
    return quantity(Q / area(D), "m/s")


def velocity_head(*, velocity: Value) -> Quantity:
    r"""Kinetic energy per unit weight, for a flat velocity profile.

    .. math:: V^2 / 2g

    >>> velocity_head(velocity=3).round(3)
    <Quantity(0.459, 'meter')>
    """
    return quantity(si("velocity", velocity, "m/s", "any") ** 2 / (2 * GRAVITY), "m")


def piezometric_head(*, pressure: Value, elevation: Value, density: Value) -> Quantity:
    r"""Pressure head plus elevation. In a uniform pipe the flow runs towards the lower value.

    .. math:: h = p / (\rho g) + z

    >>> piezometric_head(pressure="98.1 kPa", elevation=5, density=1000).round(3)
    <Quantity(15.0, 'meter')>
    """
    p, z = si("pressure", pressure, "Pa", "any"), si("elevation", elevation, "m", "any")
    return quantity(p / (si("density", density, "kg/m**3") * GRAVITY) + z, "m")


def pipe_shear(*, radius: Value, diameter: Value, driving_gradient: Value) -> Quantity:
    r"""The shear stress at ``radius`` from the axis, in fully developed flow.

    .. math:: \tau = G r / 2

    ``driving_gradient`` is G = -dp/dx, which is positive when the pressure falls along the flow.

    >>> pipe_shear(radius="15 cm", diameter="30 cm", driving_gradient="4 kPa/m").round(0)
    <Quantity(300.0, 'pascal')>
    """
    r, _ = radii(radius, diameter)
    return quantity(si("driving_gradient", driving_gradient, "Pa/m", "any") * r / 2, "Pa")


def pumping_power(
    *, discharge: Value, head_loss: Value, density: Value, lift: Value = 0
) -> Quantity:
    r"""The power given to the fluid to overcome friction and raise it by ``lift``.

    .. math:: P = \rho g Q (h_f + \Delta z)

    >>> pumping_power(discharge="20 L/s", head_loss=86.5, density=900, lift=50).to("kW").round(1)
    <Quantity(24.1, 'kilowatt')>
    """
    Q = si("discharge", discharge, "m**3/s", "not negative")
    head = si("head_loss", head_loss, "m", "not negative") + si("lift", lift, "m", "any")
    return quantity(si("density", density, "kg/m**3") * GRAVITY * Q * head, "W")


def radii(radius: Value, diameter: Value) -> tuple[Numbers, Numbers]:
    """The radius of a point, checked to be inside the pipe, and the radius of the pipe."""
    r, R = si("radius", radius, "m", "not negative"), si("diameter", diameter, "m") / 2
    require(r <= R * (1 + 1e-12), "radius must be inside the pipe: at most half the diameter.")
    return r, R

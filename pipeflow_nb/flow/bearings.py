"""Viscous resistance of bearings and dash-pots.

``speed`` is a speed of rotation: "600 rpm", "10 Hz" (revolutions a second) or "62.8 rad/s".
A plain number is SI, so it is in rad/s and never in rpm.
"""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import Numbers, Value, quantity, radians_per_second, require, si
from pipeflow_nb.flow.plates import check_laminar_gap, check_thin_gap, thin_ring
from pipeflow_nb.flow.regimes import warn_unless_laminar
from pipeflow_nb.units import Quantity


def journal_torque(
    *,
    diameter: Value,
    length: Value,
    radial_clearance: Value,
    speed: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The friction torque on a centred shaft. The clearance is half the difference of diameters.

    .. math:: T = \pi \mu \omega D^3 L / (4 t)

    Holds for t/D < 0.03, until Taylor vortices form at Re = 41 sqrt(R/t), with Re = omega R t/nu.

    >>> bearing = dict(diameter="75 mm", length="100 mm", radial_clearance="0.1 mm")
    >>> journal_torque(speed="1200 rpm", viscosity="0.96 poise", **bearing).round(2)
    <Quantity(4.0, 'newton * meter')>
    """
    D, t = thin_ring(diameter, radial_clearance)
    omega, mu = radians_per_second("speed", speed), si("viscosity", viscosity, "Pa*s")
    holds = "The film is free of Taylor vortices for Re < 41 sqrt(R/t)"
    warn_unless_laminar(omega * D / 2 * t, mu, density, 41 * np.sqrt(D / (2 * t)), holds)
    return quantity(np.pi * mu * omega * D**3 * si("length", length, "m") / (4 * t), "N*m")


def footstep_torque(
    *, diameter: Value, gap: Value, speed: Value, viscosity: Value, density: Value | None = None
) -> Quantity:
    r"""The friction torque on the flat end of a shaft. Holds for a laminar film with t/D < 0.03.

    .. math:: T = \pi \mu \omega R^4 / (2 t)

    >>> footstep_torque(diameter=0.1, gap="0.5 mm", speed="750 rpm", viscosity=0.15).round(3)
    <Quantity(0.231, 'newton * meter')>
    """
    return _thrust_torque(si("diameter", diameter, "m"), 0.0, gap, speed, viscosity, density)


def collar_torque(
    *,
    outer_diameter: Value,
    inner_diameter: Value,
    gap: Value,
    speed: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The friction torque on one face of a collar. Holds for a laminar film with t/D < 0.03.

    .. math:: T = \pi \mu \omega (R_2^4 - R_1^4) / (2 t)

    >>> collar = dict(outer_diameter="200 mm", inner_diameter="150 mm", gap="0.25 mm")
    >>> collar_torque(speed="250 rpm", viscosity="0.9 poise", **collar).round(3)
    <Quantity(1.012, 'newton * meter')>
    """
    outer = si("outer_diameter", outer_diameter, "m")
    inner = si("inner_diameter", inner_diameter, "m", "not negative")
    require(inner < outer, "inner_diameter must be less than outer_diameter.")
    return _thrust_torque(outer, inner, gap, speed, viscosity, density)


def shaft_power(*, torque: Value, speed: Value) -> Quantity:
    r"""The power that a torque absorbs.

    .. math:: P = T \omega

    >>> shaft_power(torque=0.74, speed="600 rpm").round(1)
    <Quantity(46.5, 'watt')>
    """
    return quantity(si("torque", torque, "N*m", "any") * radians_per_second("speed", speed), "W")


def dashpot_force(
    *,
    velocity: Value,
    diameter: Value,
    length: Value,
    radial_clearance: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The force that moves a piston through a closed dash-pot at a steady ``velocity``.

    .. math:: W = 3 \pi \mu L D^3 V / (4 t^3)

    A thin-gap limit, for t/D < 0.03 and Re < 1000: the exact force is larger by about 3t/D.

    >>> piston = dict(diameter="7.5 cm", length="10 cm", radial_clearance="1.2 mm")
    >>> dashpot_force(velocity="0.5 mm/s", viscosity="2.9 poise", **piston).round(2)
    <Quantity(8.34, 'newton')>
    """
    D, t = thin_ring(diameter, radial_clearance)
    V, mu = si("velocity", velocity, "m/s", "any"), si("viscosity", viscosity, "Pa*s")
    check_laminar_gap(V * D / 4, mu, density)
    return quantity(3 * np.pi * mu * si("length", length, "m") * D**3 * V / (4 * t**3), "N")


def dashpot_viscosity(
    *,
    weight: Value,
    velocity: Value,
    diameter: Value,
    length: Value,
    radial_clearance: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The viscosity at which a piston sinks at ``velocity``; the range is `dashpot_force`'s.

    .. math:: \mu = 4 W t^3 / (3 \pi L D^3 V)

    >>> piston = dict(diameter="7.5 cm", length="10 cm", radial_clearance="1.2 mm")
    >>> dashpot_viscosity(weight=8.354, velocity="0.5 mm/s", **piston).round(2)
    <Quantity(0.29, 'pascal * second')>
    """
    D, t = thin_ring(diameter, radial_clearance)
    W, V = si("weight", weight, "N"), si("velocity", velocity, "m/s")
    mu = 4 * W * t**3 / (3 * np.pi * si("length", length, "m") * D**3 * V)
    check_laminar_gap(V * D / 4, mu, density)
    return quantity(mu, "Pa*s")


def dashpot_weight(*, extra_weight: Value, time_alone: Value, time_loaded: Value) -> Quantity:
    r"""The weight of a piston, from its times to sink one distance alone and with a load.

    .. math:: W = W_{extra} \, t_2 / (t_1 - t_2)

    Holds while the flow in the gap is laminar, so that speed is proportional to weight.

    >>> dashpot_weight(extra_weight=1.5, time_alone=80, time_loaded=70).round(3)
    <Quantity(10.5, 'newton')>
    """
    alone, loaded = si("time_alone", time_alone, "s"), si("time_loaded", time_loaded, "s")
    require(loaded < alone, "time_loaded must be less than time_alone: a load speeds the piston.")
    return quantity(si("extra_weight", extra_weight, "N") * loaded / (alone - loaded), "N")


def _thrust_torque(
    outer: Numbers,
    inner: Numbers,
    gap: Value,
    speed: Value,
    viscosity: Value,
    density: Value | None,
) -> Quantity:
    t, mu = si("gap", gap, "m"), si("viscosity", viscosity, "Pa*s")
    omega = radians_per_second("speed", speed)
    check_thin_gap(t, outer)
    check_laminar_gap(omega * outer * t / 4, mu, density)
    return quantity(np.pi * mu * omega * (outer**4 - inner**4) / (32 * t), "N*m")

"""Fully developed laminar flow in a round pipe.

Every formula holds for Re < 2000, past the entrance length. Most do not need the density; give
it anyway and the range is checked exactly.
"""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import GRAVITY, Numbers, Value, quantity, si
from pipeflow_nb.flow.pipes import area, radii
from pipeflow_nb.flow.regimes import LAMINAR_LIMIT, warn_unless_laminar
from pipeflow_nb.units import Quantity


def pressure_drop(
    *,
    velocity: Value,
    diameter: Value,
    length: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""Pressure lost to friction in laminar pipe flow at a mean ``velocity``.

    .. math:: \Delta p = 32 \mu V L / D^2

    Holds for Re < 2000, past the entrance length.

    >>> pressure_drop(velocity=0.5, diameter="100 mm", length=10, viscosity="1 poise").round(0)
    <Quantity(1600.0, 'pascal')>
    """
    V, D = si("velocity", velocity, "m/s", "any"), si("diameter", diameter, "m")
    L, mu = si("length", length, "m"), si("viscosity", viscosity, "Pa*s")
    check_laminar_pipe(V, D, mu, density)
    return quantity(32 * mu * V * L / D**2, "Pa")


def laminar_head_loss(
    *, velocity: Value, diameter: Value, length: Value, viscosity: Value, density: Value
) -> Quantity:
    r"""The Hagen-Poiseuille head loss, in metres of the flowing fluid. Holds for Re < 2000.

    .. math:: h_f = 32 \mu V L / (\rho g D^2)

    >>> oil = dict(viscosity=0.0814, density=869)
    >>> laminar_head_loss(velocity=1, diameter="150 mm", length=45, **oil).round(3)
    <Quantity(0.611, 'meter')>
    """
    rho = si("density", density, "kg/m**3")
    drop = pressure_drop(
        velocity=velocity, diameter=diameter, length=length, viscosity=viscosity, density=rho
    )
    return quantity(drop.magnitude / (rho * GRAVITY), "m")


def laminar_discharge(
    *,
    pressure_drop: Value,
    diameter: Value,
    length: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The discharge that a drop in piezometric pressure drives. Holds for Re < 2000.

    .. math:: Q = \pi \Delta p D^4 / (128 \mu L)

    >>> Q = laminar_discharge(pressure_drop=6867, diameter="2 mm", length=0.1, viscosity=0.025)
    >>> Q.to("mL/s").round(2)
    <Quantity(1.08, 'milliliter / second')>
    """
    drop, D = si("pressure_drop", pressure_drop, "Pa", "any"), si("diameter", diameter, "m")
    L, mu = si("length", length, "m"), si("viscosity", viscosity, "Pa*s")
    Q = np.pi * drop * D**4 / (128 * mu * L)
    check_laminar_pipe(Q / area(D), D, mu, density)
    return quantity(Q, "m**3/s")


def laminar_velocity(*, radius: Value, diameter: Value, mean_velocity: Value) -> Quantity:
    r"""The velocity at ``radius`` from the axis (not from the wall). Holds for Re < 2000.

    .. math:: u = 2 V (1 - r^2 / R^2)

    >>> laminar_velocity(radius="5 cm", diameter="20 cm", mean_velocity=5).round(3)
    <Quantity(7.5, 'meter / second')>
    """
    r, R = radii(radius, diameter)
    return quantity(2 * si("mean_velocity", mean_velocity, "m/s", "any") * (1 - r**2 / R**2), "m/s")


def laminar_wall_shear(
    *, velocity: Value, diameter: Value, viscosity: Value, density: Value | None = None
) -> Quantity:
    r"""The wall shear stress at a mean ``velocity``. Holds for Re < 2000.

    .. math:: \tau_0 = 8 \mu V / D

    >>> laminar_wall_shear(velocity=1, diameter="110 mm", viscosity="10 poise").round(1)
    <Quantity(72.7, 'pascal')>
    """
    V, D = si("velocity", velocity, "m/s", "any"), si("diameter", diameter, "m")
    mu = si("viscosity", viscosity, "Pa*s")
    check_laminar_pipe(V, D, mu, density)
    return quantity(8 * mu * V / D, "Pa")


def check_laminar_pipe(V: Numbers, D: Numbers, mu: Numbers, density: Value | None) -> None:
    """Warn where a laminar formula has been used on a pipe flow that is too fast for it."""
    holds = "The laminar pipe formulas hold for Re < 2000"
    warn_unless_laminar(V * D, mu, density, LAMINAR_LIMIT, holds)

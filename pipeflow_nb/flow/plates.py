"""Laminar flow between wide parallel plates, and leaks through thin gaps.

The plate at y = 0 is fixed; the one at y = t may slide along x at ``plate_speed``, U.
``driving_gradient`` is G = -dp/dx. Every formula holds for Re = V t / nu < 1000; give the
density and that is checked exactly.
"""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import GRAVITY, Numbers, Value, quantity, require, si, warn_where
from pipeflow_nb.flow.regimes import REGIME_LIMITS, warn_unless_laminar
from pipeflow_nb.units import Quantity

THIN_GAP = 0.03  # the greatest ratio of gap to diameter that is treated as flat


def plates_velocity(
    *,
    y: Value,
    gap: Value,
    viscosity: Value,
    driving_gradient: Value = 0,
    plate_speed: Value = 0,
    density: Value | None = None,
) -> Quantity:
    r"""The velocity at ``y`` from the fixed plate. Holds for Re < 1000.

    .. math:: u = U y / t + G (t y - y^2) / (2 \mu)

    >>> plates_velocity(y="5 mm", gap="10 mm", viscosity=0.2, driving_gradient=32e3).round(3)
    <Quantity(2.0, 'meter / second')>
    """
    t, mu, G, U = _flow(gap, viscosity, driving_gradient, plate_speed, density)
    at = _position(y, t)
    return quantity(U * at / t + G * (t * at - at**2) / (2 * mu), "m/s")


def plates_shear(
    *,
    y: Value,
    gap: Value,
    viscosity: Value,
    driving_gradient: Value = 0,
    plate_speed: Value = 0,
    density: Value | None = None,
) -> Quantity:
    r"""The shear stress mu du/dy at ``y`` from the fixed plate. Holds for Re < 1000.

    .. math:: \tau = \mu U / t + G (t/2 - y)

    >>> plates_shear(y=0, gap="100 mm", viscosity=2.4525, driving_gradient=3924).round(1)
    <Quantity(196.2, 'pascal')>
    """
    t, mu, G, U = _flow(gap, viscosity, driving_gradient, plate_speed, density)
    return quantity(mu * U / t + G * (t / 2 - _position(y, t)), "Pa")


def plates_discharge(
    *,
    gap: Value,
    viscosity: Value,
    driving_gradient: Value = 0,
    plate_speed: Value = 0,
    density: Value | None = None,
) -> Quantity:
    r"""The discharge per unit width. Holds for Re < 1000.

    .. math:: q = U t / 2 + G t^3 / (12 \mu)

    >>> plates_discharge(gap="100 mm", viscosity=2.4525, driving_gradient=3924).round(3)
    <Quantity(0.133, 'meter ** 2 / second')>
    """
    t, mu, G, U = _flow(gap, viscosity, driving_gradient, plate_speed, density)
    return quantity(U * t / 2 + G * t**3 / (12 * mu), "m**2/s")


def plates_pressure_drop(
    *, velocity: Value, gap: Value, length: Value, viscosity: Value, density: Value | None = None
) -> Quantity:
    r"""Pressure lost between fixed plates at a mean ``velocity``. Holds for Re < 1000.

    .. math:: \Delta p = 12 \mu V L / t^2

    >>> plates_pressure_drop(velocity=0.2, gap="1.6 mm", length=1, viscosity="1 cP").round(1)
    <Quantity(937.5, 'pascal')>
    """
    V, t = si("velocity", velocity, "m/s", "any"), si("gap", gap, "m")
    L, mu = si("length", length, "m"), si("viscosity", viscosity, "Pa*s")
    check_laminar_gap(V * t, mu, density)
    return quantity(12 * mu * V * L / t**2, "Pa")


def plates_head_loss(
    *, velocity: Value, gap: Value, length: Value, viscosity: Value, density: Value
) -> Quantity:
    r"""Head lost between fixed plates at a mean ``velocity``. Holds for Re < 1000.

    .. math:: h_f = 12 \mu V L / (\rho g t^2)

    >>> plates_head_loss(velocity=1, gap=0.1, length=20, viscosity=2.453, density=1000).round(1)
    <Quantity(6.0, 'meter')>
    """
    rho = si("density", density, "kg/m**3")
    drop = plates_pressure_drop(
        velocity=velocity, gap=gap, length=length, viscosity=viscosity, density=rho
    )
    return quantity(drop.magnitude / (rho * GRAVITY), "m")


def backflow_gradient(*, gap: Value, viscosity: Value, plate_speed: Value) -> Quantity:
    r"""The driving gradient at which Couette flow starts to reverse at the fixed plate.

    .. math:: G = -2 \mu U / t^2

    It is negative because the pressure must rise along the flow. Holds for Re < 1000.

    >>> backflow_gradient(gap="10 mm", viscosity=0.1, plate_speed=1).round(0)
    <Quantity(-2000.0, 'pascal / meter')>
    """
    t, mu, _, U = _flow(gap, viscosity, 0, plate_speed, None)
    return quantity(-2 * mu * U / t**2, "Pa/m")


def crack_leak(
    *,
    pressure_drop: Value,
    gap: Value,
    width: Value,
    length: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The discharge through a crack whose ``length`` is measured along the flow.

    .. math:: Q = b \Delta p \, t^3 / (12 \mu L)

    Holds for Re < 1000 and a crack at least ten times as wide as its gap.

    >>> Q = crack_leak(pressure_drop=3000, gap="30 mm", width=0.5, length=1, viscosity="8 poise")
    >>> Q.to("L/s").round(2)
    <Quantity(4.22, 'liter / second')>
    """
    b, t = si("width", width, "m"), si("gap", gap, "m")
    G = si("pressure_drop", pressure_drop, "Pa", "any") / si("length", length, "m")
    warn_where(b < 10 * t, b / t, "it", "The side walls can be ignored for width/gap > 10")
    q = plates_discharge(gap=t, viscosity=viscosity, driving_gradient=G, density=density)
    return quantity(b * q.magnitude, "m**3/s")


def plunger_leak(
    *,
    pressure_drop: Value,
    diameter: Value,
    radial_clearance: Value,
    length: Value,
    viscosity: Value,
    density: Value | None = None,
) -> Quantity:
    r"""The leak past a still, centred plunger.

    .. math:: Q = \pi D \Delta p \, t^3 / (12 \mu L)

    Holds for Re < 1000 and t/D < 0.03.

    >>> plunger = dict(diameter="100 mm", radial_clearance="0.1 mm", length="300 mm")
    >>> plunger_leak(pressure_drop=88290, viscosity=0.00127, **plunger).to("mL/s").round(2)
    <Quantity(6.07, 'milliliter / second')>
    """
    D, t = thin_ring(diameter, radial_clearance)
    G = si("pressure_drop", pressure_drop, "Pa", "any") / si("length", length, "m")
    q = plates_discharge(gap=t, viscosity=viscosity, driving_gradient=G, density=density)
    return quantity(np.pi * D * q.magnitude, "m**3/s")


def thin_ring(diameter: Value, radial_clearance: Value) -> tuple[Numbers, Numbers]:
    """The diameter and clearance of a ring-shaped gap that is to be unrolled flat."""
    D, t = si("diameter", diameter, "m"), si("radial_clearance", radial_clearance, "m")
    check_thin_gap(t, D)
    return D, t


def check_thin_gap(t: Numbers, D: Numbers) -> None:
    """Warn where a gap is too thick to be treated as a flat film."""
    holds = f"The thin-film formulas hold for gap/diameter < {THIN_GAP}"
    warn_where(t > THIN_GAP * D, t / D, "it", holds)


def check_laminar_gap(q: Numbers, mu: Numbers, density: Value | None) -> None:
    """Warn where a discharge ``q`` per unit width is too much for laminar flow."""
    holds = "Flow in a gap is laminar for Re < 1000, with Re based on the gap"
    warn_unless_laminar(q, mu, density, REGIME_LIMITS["plates"][0], holds)


def _flow(
    gap: Value, viscosity: Value, driving_gradient: Value, plate_speed: Value, density: Value | None
) -> tuple[Numbers, Numbers, Numbers, Numbers]:
    t, mu = si("gap", gap, "m"), si("viscosity", viscosity, "Pa*s")
    G = si("driving_gradient", driving_gradient, "Pa/m", "any")
    U = si("plate_speed", plate_speed, "m/s", "any")
    # Opposed drag and pressure flows can cancel in the mean and still be fast, so add their sizes.
    check_laminar_gap(abs(U) * t / 2 + abs(G) * t**3 / (12 * mu), mu, density)
    return t, mu, G, U


def _position(y: Value, t: Numbers) -> Numbers:
    at = si("y", y, "m", "not negative")
    require(at <= t * (1 + 1e-12), "y must lie between the plates: from 0 to the gap.")
    return at

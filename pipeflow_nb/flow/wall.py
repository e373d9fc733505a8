"""Turbulent flow near a wall. ``y`` is the distance from the wall, never from the axis."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import Numbers, Value, choose, plain, quantity, require, si, warn_where
from pipeflow_nb.units import Quantity

SUBLAYER = 11.6  # the sublayer's thickness in units of nu/u*

# A wall is smooth below the first value of u* k/nu and rough above the second. The "sublayer"
# rule is k/delta of 0.25 and 6.
WALL_RULES = {
    "sublayer": (0.25 * SUBLAYER, 6 * SUBLAYER),
    "5-70": (5.0, 70.0),
    "4-100": (4.0, 100.0),
}


def shear_velocity(*, wall_shear: Value, density: Value) -> Quantity:
    r"""The shear velocity, in any regime.

    .. math:: u_* = \sqrt{\tau_0 / \rho}

    >>> shear_velocity(wall_shear="4.9 Pa", density=1000).round(3)
    <Quantity(0.07, 'meter / second')>
    """
    tau = si("wall_shear", wall_shear, "Pa", "not negative")
    return quantity(np.sqrt(tau / si("density", density, "kg/m**3")), "m/s")


def smooth_wall_velocity(
    *, y: Value, shear_velocity: Value, kinematic_viscosity: Value
) -> Quantity:
    r"""The log law over a smooth wall. Holds outside the sublayer, for u* y/nu > 11.6.

    .. math:: u / u_* = 5.75 \log_{10}(u_* y / \nu) + 5.55

    >>> smooth_wall_velocity(y="10 mm", shear_velocity=0.1, kinematic_viscosity=1e-6).round(2)
    <Quantity(2.28, 'meter / second')>
    """
    u_star = si("shear_velocity", shear_velocity, "m/s")
    y_plus = u_star * si("y", y, "m") / si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
    holds = "The log law holds outside the sublayer, for u* y/nu > 11.6"
    warn_where(y_plus < SUBLAYER * (1 - 1e-9), y_plus, "it", holds)
    return quantity(u_star * (5.75 * np.log10(y_plus) + 5.55), "m/s")


def rough_wall_velocity(
    *, y: Value, shear_velocity: Value, roughness: Value, kinematic_viscosity: Value | None = None
) -> Quantity:
    r"""The log law over a fully rough wall.

    .. math:: u / u_* = 5.75 \log_{10}(y / k) + 8.5

    Holds for y > k, and for u* k/nu > 70, which is checked if the viscosity is given.

    >>> rough_wall_velocity(y="100 mm", shear_velocity=0.1, roughness="1 mm").round(3)
    <Quantity(2.0, 'meter / second')>
    """
    u_star, k = si("shear_velocity", shear_velocity, "m/s"), si("roughness", roughness, "m")
    height = si("y", y, "m") / k
    warn_where(height < 1 - 1e-9, height, "it", "The rough-wall law holds for y/k > 1")
    if kinematic_viscosity is not None:
        k_plus = u_star * k / si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
        check_fully_rough(k_plus)
    return quantity(u_star * (5.75 * np.log10(height) + 8.5), "m/s")


def velocity_defect(*, y: Value, diameter: Value, shear_velocity: Value) -> Quantity:
    r"""How far the velocity at ``y`` falls short of that on the axis, for any wall.

    .. math:: u_{max} - u = 5.75 \, u_* \log_{10}(R / y)

    Holds in turbulent flow, outside the sublayer and above the roughness.

    >>> velocity_defect(y="20 mm", diameter="100 mm", shear_velocity=0.2185).round(3)
    <Quantity(0.5, 'meter / second')>
    """
    depth = _share_of_radius(si("y", y, "m"), diameter)
    return quantity(5.75 * si("shear_velocity", shear_velocity, "m/s") * np.log10(1 / depth), "m/s")


def power_law_velocity(*, y: Value, diameter: Value, max_velocity: Value, n: Value = 7) -> Quantity:
    r"""The empirical power-law profile. With n = 7 it fits smooth pipes up to Re of about 1e5.

    .. math:: u = u_{max} (y / R)^{1/n}

    >>> power_law_velocity(y="25 mm", diameter="100 mm", max_velocity=2).round(2)
    <Quantity(1.81, 'meter / second')>
    """
    depth = _share_of_radius(si("y", y, "m", "not negative"), diameter)
    return quantity(si("max_velocity", max_velocity, "m/s") * depth ** (1 / si("n", n, "")), "m/s")


def sublayer_thickness(*, shear_velocity: Value, kinematic_viscosity: Value) -> Quantity:
    r"""The nominal thickness of the viscous sublayer in turbulent flow.

    .. math:: \delta = 11.6 \, \nu / u_*

    >>> sublayer_thickness(shear_velocity=0.1, kinematic_viscosity=1e-6).to("mm").round(3)
    <Quantity(0.116, 'millimeter')>
    """
    nu = si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
    return quantity(SUBLAYER * nu / si("shear_velocity", shear_velocity, "m/s"), "m")


def roughness_reynolds(
    *, roughness: Value, shear_velocity: Value, kinematic_viscosity: Value
) -> Numbers:
    r"""The roughness Reynolds number, which decides whether a wall is smooth or rough.

    .. math:: k^+ = u_* k / \nu

    >>> round(roughness_reynolds(roughness=15e-5, shear_velocity=0.07, kinematic_viscosity=1e-6), 1)
    10.5
    """
    k = si("roughness", roughness, "m", "not negative")
    nu = si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
    return plain(si("shear_velocity", shear_velocity, "m/s") * k / nu)


def wall_type(k_plus: Value, rule: str = "sublayer") -> str | np.ndarray:
    """Class a wall by its roughness Reynolds number, under one of the `WALL_RULES`.

    >>> wall_type(10.5), wall_type(4), wall_type(4, rule="5-70")
    ('transitional', 'transitional', 'smooth')
    """
    lower, upper = choose("rule", rule, WALL_RULES)
    number = si("k_plus", k_plus, "", "not negative")
    names = np.select([number < lower, number <= upper], ["smooth", "transitional"], "rough")
    return names if names.ndim else str(names)


def check_fully_rough(k_plus: Numbers) -> None:
    """Warn where viscosity still matters at the wall."""
    holds = "The rough-wall law holds for u* k/nu > 70"
    warn_where(k_plus < WALL_RULES["sublayer"][1], k_plus, "it", holds)


def _share_of_radius(y: Numbers, diameter: Value) -> Numbers:
    share = 2 * y / si("diameter", diameter, "m")
    require(share <= 1 + 1e-12, "y is measured from the wall, so it is at most half the diameter.")
    return share

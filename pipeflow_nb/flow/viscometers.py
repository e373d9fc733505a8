"""Viscosity from the readings of capillary, falling-sphere, rotating and efflux viscometers."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import (
    GRAVITY,
    Numbers,
    Value,
    choose,
    quantity,
    radians_per_second,
    require,
    si,
    warn_where,
)
from pipeflow_nb.flow.laminar import check_laminar_pipe
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.flow.plates import check_laminar_gap, check_thin_gap
from pipeflow_nb.units import Quantity

STOKES_LIMIT = 0.2

# Each instrument's scale in `chemicals`, the unit of its reading, and the range of the conversion.
EFFLUX_SCALES = {
    "saybolt": ("saybolt universal", "s", 32.0, 20000.0),
    "saybolt furol": ("saybolt furol", "s", 12.95, 2000.0),
    "redwood": ("redwood standard", "s", 29.0, 18400.0),
    "redwood admiralty": ("redwood admiralty", "s", 5.1, 921.0),
    "engler": ("engler", "", 1.0, 584.0),
}
# Three later rows of the library's Redwood table stray 5 to 8% from the ratio that the rest keep.
_LAST_SOUND_ROW = {"redwood standard": 592.0}


def capillary_viscosity(
    *,
    pressure_drop: Value,
    discharge: Value,
    diameter: Value,
    length: Value,
    density: Value | None = None,
) -> Quantity:
    r"""Viscosity from the discharge through a fine tube.

    .. math:: \mu = \pi \Delta p D^4 / (128 Q L)

    Holds for Re < 2000, in a tube at least ten times its entrance length (checked if the density
    is given).

    >>> tube = dict(diameter="2 mm", length="100 mm")
    >>> capillary_viscosity(pressure_drop=6867, discharge="1.079 mL/s", **tube).round(3)
    <Quantity(0.025, 'pascal * second')>
    """
    drop, Q = si("pressure_drop", pressure_drop, "Pa"), si("discharge", discharge, "m**3/s")
    D, L = si("diameter", diameter, "m"), si("length", length, "m")
    mu = np.pi * drop * D**4 / (128 * Q * L)
    check_laminar_pipe(Q / area(D), D, mu, density)
    if density is not None:
        Re = si("density", density, "kg/m**3") * Q / area(D) * D / mu
        share = 0.05 * Re * D / L
        holds = "The capillary formula holds for entrance length/tube length < 0.1"
        warn_where(share > 0.1, share, "it", holds)
    return quantity(mu, "Pa*s")


def stokes_drag(*, velocity: Value, diameter: Value, viscosity: Value, density: Value) -> Quantity:
    r"""The drag on a rigid sphere far from any wall. Holds for Re < 0.2.

    .. math:: F = 3 \pi \mu U d

    >>> stokes_drag(velocity=0.01, diameter="2 mm", viscosity=1, density=900).to("mN").round(3)
    <Quantity(0.188, 'millinewton')>
    """
    U, d = si("velocity", velocity, "m/s", "any"), si("diameter", diameter, "m")
    mu = si("viscosity", viscosity, "Pa*s")
    _check_creeping(U, d, mu, si("density", density, "kg/m**3"))
    return quantity(3 * np.pi * mu * U * d, "N")


def settling_velocity(
    *, diameter: Value, sphere_density: Value, fluid_density: Value, viscosity: Value
) -> Quantity:
    r"""The steady downward velocity of a rigid sphere; negative if it rises. Holds for Re < 0.2.

    .. math:: U = g d^2 (\rho_s - \rho_f) / (18 \mu)

    >>> sand = dict(diameter="0.06 mm", sphere_density=2650)
    >>> settling_velocity(fluid_density=1000, viscosity="1 cP", **sand).to("mm/s").round(2)
    <Quantity(3.24, 'millimeter / second')>
    """
    d, mu = si("diameter", diameter, "m"), si("viscosity", viscosity, "Pa*s")
    rho_f = si("fluid_density", fluid_density, "kg/m**3")
    rho_s = si("sphere_density", sphere_density, "kg/m**3", "not negative")
    U = GRAVITY * d**2 * (rho_s - rho_f) / (18 * mu)
    _check_creeping(U, d, mu, rho_f)
    return quantity(U, "m/s")


def falling_sphere_viscosity(
    *, diameter: Value, velocity: Value, sphere_density: Value, fluid_density: Value
) -> Quantity:
    r"""Viscosity from the steady speed of a rigid sphere, falling or rising. Holds for Re < 0.2.

    .. math:: \mu = g d^2 |\rho_s - \rho_f| / (18 U)

    For a bubble that moves as a rigid sphere, give a ``sphere_density`` of zero.

    >>> ball = dict(diameter="2 mm", sphere_density=7500)
    >>> falling_sphere_viscosity(velocity="7.5 mm/s", fluid_density=900, **ball).round(3)
    <Quantity(1.918, 'pascal * second')>
    """
    d, U = si("diameter", diameter, "m"), si("velocity", velocity, "m/s")
    rho_f = si("fluid_density", fluid_density, "kg/m**3")
    rho_s = si("sphere_density", sphere_density, "kg/m**3", "not negative")
    require(rho_s != rho_f, "sphere_density must differ from fluid_density, or nothing moves.")
    mu = GRAVITY * d**2 * abs(rho_s - rho_f) / (18 * U)
    _check_creeping(U, d, mu, rho_f)
    return quantity(mu, "Pa*s")


def rotating_cylinder_viscosity(
    *,
    torque: Value,
    speed: Value,
    inner_diameter: Value,
    outer_diameter: Value,
    wetted_height: Value,
    bottom_gap: Value | None = None,
    density: Value | None = None,
) -> Quantity:
    r"""Viscosity from the torque on a fixed inner cylinder while the outer one turns.

    .. math:: T = \mu \omega \, [2 \pi R_1^2 R_2 H / (R_2 - R_1) + \pi R_1^4 / (2 h)]

    ``wetted_height``, H, is measured up from the foot of the inner cylinder. With no
    ``bottom_gap``, h, the end face is left out. Holds for a laminar film with gap/diameter < 0.03.

    >>> cup = dict(inner_diameter=0.2, outer_diameter=0.205, wetted_height=0.295, bottom_gap=0.005)
    >>> rotating_cylinder_viscosity(torque=5.886, speed="400 rpm", **cup).round(4)
    <Quantity(0.1776, 'pascal * second')>
    """
    R_1 = si("inner_diameter", inner_diameter, "m") / 2
    R_2 = si("outer_diameter", outer_diameter, "m") / 2
    require(R_1 < R_2, "inner_diameter must be less than outer_diameter.")
    omega = radians_per_second("speed", speed)
    require(omega > 0, "speed must be positive.")
    side = 2 * np.pi * R_1**2 * R_2 * si("wetted_height", wetted_height, "m") / (R_2 - R_1)
    end = 0 if bottom_gap is None else np.pi * R_1**4 / (2 * si("bottom_gap", bottom_gap, "m"))
    mu = si("torque", torque, "N*m") / (omega * (side + end))
    check_thin_gap(R_2 - R_1, 2 * R_1)
    check_laminar_gap(omega * R_2 * (R_2 - R_1) / 2, mu, density)
    return quantity(mu, "Pa*s")


def efflux_viscosity(*, reading: Value, instrument: str) -> Quantity:
    """Kinematic viscosity from an instrument in `EFFLUX_SCALES`, as `chemicals` converts it.

    The reading is a time, or for Engler a plain number of degrees. Saybolt (Universal) follows
    ASTM D2161 and the others follow tables, each within the range that `EFFLUX_SCALES` gives.
    The textbook fit for Saybolt, 0.24 t - 190/t centistokes, is 11% above this at 500 s.

    >>> efflux_viscosity(reading="500 s", instrument="saybolt").to("cSt").round(1)
    <Quantity(107.9, 'centistokes')>
    """
    from chemicals.viscosity import viscosity_converter  # slow to import, and seldom needed

    scale, unit, low, high = choose("instrument", instrument, EFFLUX_SCALES)
    value = si("reading", reading, unit)
    span = f"{low:g} to {high:g} {unit or 'degrees'}"
    require(value >= 0.9 * low, f"reading is too small for any liquid; the scale covers {span}.")
    holds = f"The {instrument} conversion holds from {span}"
    warn_where((value < low) | (value > high), value, "the reading", holds)

    def convert(one: float) -> float:
        # Past the end of a table the flow is slow, so viscosity is proportional to the reading.
        within = min(one, _LAST_SOUND_ROW.get(scale, high))
        return viscosity_converter(within, scale, "kinematic viscosity", True) * one / within

    return quantity(np.vectorize(convert, otypes=[float])(value), "m**2/s")


def _check_creeping(U: Numbers, d: Numbers, mu: Numbers, rho: Numbers) -> None:
    Re = rho * abs(U) * d / mu
    warn_where(Re > STOKES_LIMIT, Re, "Re", f"Stokes' law holds for Re < {STOKES_LIMIT}")

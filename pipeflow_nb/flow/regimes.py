"""The Reynolds number, and what it says about a flow."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import Numbers, Value, choose, plain, quantity, si, warn_where
from pipeflow_nb.units import Quantity

# Laminar below the first Reynolds number and turbulent above the second. The length in Re is
# the bore, the gap, the hydraulic mean depth and the grain size in turn.
REGIME_LIMITS = {
    "pipe": (2000.0, 4000.0),
    "plates": (1000.0, 2000.0),
    "open channel": (500.0, 2000.0),
    "soil": (1.0, 2.0),
}
LAMINAR_LIMIT, TURBULENT_LIMIT = REGIME_LIMITS["pipe"]

_LIGHTEST_LIQUID = 600.0  # kg/m^3, about that of pentane
_THICKEST_GAS = 1e-4  # Pa s


def reynolds_number(
    *,
    velocity: Value,
    diameter: Value,
    kinematic_viscosity: Value | None = None,
    viscosity: Value | None = None,
    density: Value | None = None,
) -> Numbers:
    r"""The Reynolds number, from the kinematic viscosity or from viscosity and density.

    .. math:: Re = \rho V D / \mu = V D / \nu

    For another shape, give its own length (such as the gap) as ``diameter``.

    >>> round(reynolds_number(velocity=0.5, diameter="100 mm", viscosity="1 poise", density=900))
    450
    """
    if kinematic_viscosity is not None and viscosity is None:
        nu = si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
    elif kinematic_viscosity is None and viscosity is not None and density is not None:
        nu = si("viscosity", viscosity, "Pa*s") / si("density", density, "kg/m**3")
    else:
        raise ValueError("Give either kinematic_viscosity, or both viscosity and density.")
    return plain(abs(si("velocity", velocity, "m/s", "any")) * si("diameter", diameter, "m") / nu)


def regime(Re: Value, geometry: str = "pipe") -> str | np.ndarray:
    """Name the regime by the course's `REGIME_LIMITS`.

    >>> regime(1500), regime(1500, "plates"), regime(1e5)
    ('laminar', 'transitional', 'turbulent')
    """
    lower, upper = choose("geometry", geometry, REGIME_LIMITS)
    number = si("Re", Re, "", "not negative")
    names = np.select([number <= lower, number < upper], ["laminar", "transitional"], "turbulent")
    return names if names.ndim else str(names)


def critical_velocity(
    *, diameter: Value, kinematic_viscosity: Value, geometry: str = "pipe"
) -> Quantity:
    r"""The lower critical velocity: the highest mean velocity that is sure to be laminar.

    .. math:: V_c = Re_c \nu / D

    >>> critical_velocity(diameter="6 mm", kinematic_viscosity="0.01 stokes").round(3)
    <Quantity(0.333, 'meter / second')>
    """
    lower, _ = choose("geometry", geometry, REGIME_LIMITS)
    nu = si("kinematic_viscosity", kinematic_viscosity, "m**2/s")
    return quantity(lower * nu / si("diameter", diameter, "m"), "m/s")


def entrance_length(*, Re: Value, diameter: Value) -> Quantity:
    r"""The length of pipe in which the velocity profile settles (empirical).

    .. math:: L_e = 0.05\,Re\,D \text{ (laminar)}, \qquad L_e = 40 D \text{ (turbulent)}

    The laminar rule holds from Re = 100. Below that viscosity acts along the pipe too, and the
    length is (0.6 + 0.044 Re) D, a straight line from creeping flow to the rule. The turbulent
    figure is the safe end of the 25 to 40 diameters measured up to Re = 1e6. In transition this
    warns and gives the longer, laminar length.

    >>> entrance_length(Re=1000, diameter="20 mm").round(3)
    <Quantity(1.0, 'meter')>
    """
    number, D = si("Re", Re, ""), si("diameter", diameter, "m")
    warn_transitional(number, "No entrance length is reliable")
    warn_where(number > 1e6, number, "Re", "40 diameters are enough for Re up to 1e6")
    laminar = np.maximum(0.05 * number, 0.6 + 0.044 * number)
    return quantity(np.where(number < TURBULENT_LIMIT, laminar, 40) * D, "m")


def viscous_stress(*, viscosity: Value, velocity_gradient: Value) -> Quantity:
    r"""Newton's law of viscosity, which holds for a Newtonian fluid in laminar flow.

    .. math:: \tau = \mu \, du/dy

    >>> viscous_stress(viscosity="2 poise", velocity_gradient=60).round(3)
    <Quantity(12.0, 'pascal')>
    """
    rate = si("velocity_gradient", velocity_gradient, "1/s", "any")
    return quantity(si("viscosity", viscosity, "Pa*s") * rate, "Pa")


def warn_transitional(Re: Numbers, what: str) -> None:
    """Warn where pipe flow is neither surely laminar nor surely turbulent."""
    between = (Re > LAMINAR_LIMIT) & (Re < TURBULENT_LIMIT)
    warn_where(between, Re, "Re", f"{what} in transition, 2000 < Re < 4000")


def warn_unless_laminar(
    speed_by_length: Numbers, mu: Numbers, density: Value | None, limit: Numbers, holds: str
) -> None:
    """Warn where Re passes ``limit``.

    With no density, a fluid too viscous to be a gas is judged as a very light liquid. That gives
    the least Re it could have, so the warning is never a false alarm.
    """
    if density is None:
        rho = np.where(mu > _THICKEST_GAS, _LIGHTEST_LIQUID, 0.0)
        symbol = "Re, even for a very light liquid,"
    else:
        rho, symbol = si("density", density, "kg/m**3"), "Re"
    Re = rho * abs(speed_by_length) / mu
    warn_where(Re > limit * (1 + 1e-9), Re, symbol, holds)

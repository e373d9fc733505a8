"""Properties of fluids and pipe walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from fluids.friction import material_roughness

from pipeflow_nb.flow.inputs import Numbers, Value, choose, quantity, require, si
from pipeflow_nb.units import Quantity

_ATMOSPHERE = 101325.0

# The course's name for each clean, new wall, and its name in the tables of `fluids`. Those have
# no commercial steel, so it has Moody's value in metres; and plastic is as smooth as glass.
MATERIALS: dict[str, str | float] = {
    "glass": "Glass",
    "PVC": "Glass",
    "drawn brass": "Brass",
    "drawn steel": "Steel",
    "commercial steel": 4.5e-5,
    "asphalted cast iron": "Asphalted cast iron",
    "galvanised iron": "Galvanized iron",
    "cast iron": "Cast iron",
    "wood stave": "Wood stave",
    "concrete": "Concrete",
    "rough concrete": "Rough concrete",
    "riveted steel": "Riveted steel",
}
_OTHER_NAMES = {
    "plastic": "PVC",
    "brass": "drawn brass",
    "copper": "drawn brass",
    "drawn copper": "drawn brass",
    "drawn tubing": "drawn brass",
    "wrought iron": "commercial steel",
    "galvanized iron": "galvanised iron",
    "galvanised steel": "galvanised iron",
    "galvanized steel": "galvanised iron",
}


@dataclass(frozen=True)
class Fluid:
    """The density and the two viscosities of a fluid."""

    density: Quantity
    viscosity: Quantity
    kinematic_viscosity: Quantity


def water(temperature: Value = 293.15) -> Fluid:
    """Liquid water (20 degC by default) at one atmosphere, by the IAPWS laws in `chemicals`.

    Holds from 0 to 100 degC. A plain number is in kelvin.

    >>> water("20 degC").viscosity.to("cP").round(3)
    <Quantity(1.002, 'centipoise')>
    """
    from chemicals.iapws import iapws97_region1_rho  # slow to import, and seldom needed
    from chemicals.viscosity import mu_IAPWS

    kelvin = _liquid(temperature)
    rho = np.vectorize(iapws97_region1_rho, otypes=[float])(kelvin, _ATMOSPHERE)
    mu = np.vectorize(mu_IAPWS, otypes=[float])(kelvin, rho)
    return Fluid(quantity(rho, "kg/m**3"), quantity(mu, "Pa*s"), quantity(mu / rho, "m**2/s"))


def vapour_pressure(temperature: Value = 293.15) -> Quantity:
    """The absolute pressure at which water boils, by the IAPWS law in `chemicals`.

    Holds from 0 to 100 degC. A plain number is in kelvin.

    >>> vapour_pressure("20 degC").to("kPa").round(2)
    <Quantity(2.34, 'kilopascal')>
    """
    from chemicals.iapws import Psat_IAPWS

    return quantity(np.vectorize(Psat_IAPWS, otypes=[float])(_liquid(temperature)), "Pa")


def _liquid(temperature: Value) -> Numbers:
    kelvin = si("temperature", temperature, "K", "any")
    require(
        (kelvin > 273.149) & (kelvin < 373.151),
        "temperature must be from 0 to 100 degC for water to be liquid. "
        'A plain number is in kelvin: write "20 degC" or 293.15.',
    )
    return kelvin


def kinematic_viscosity(*, viscosity: Value, density: Value) -> Quantity:
    r"""Kinematic viscosity from dynamic viscosity.

    .. math:: \nu = \mu / \rho

    >>> kinematic_viscosity(viscosity="0.9 poise", density=900).to("stokes").round(3)
    <Quantity(1.0, 'stokes')>
    """
    mu, rho = si("viscosity", viscosity, "Pa*s"), si("density", density, "kg/m**3")
    return quantity(mu / rho, "m**2/s")


def wall_roughness(material: str) -> Quantity:
    """The equivalent sand roughness of a clean, new wall in `MATERIALS`, from `fluids`.

    Real walls scatter by half of this value or more, and roughen with age.

    >>> wall_roughness("cast iron").to("mm").round(2)
    <Quantity(0.26, 'millimeter')>
    """
    others = {other: MATERIALS[name] for other, name in _OTHER_NAMES.items()}
    wall = choose("material", material, MATERIALS | others)
    return quantity(material_roughness(wall) if isinstance(wall, str) else wall, "m")


def nu_or_water(kinematic_viscosity: Value | None) -> Numbers:
    """The checked argument in m^2/s, or that of water at 20 degC if it was left out."""
    if kinematic_viscosity is None:
        return water(293.15).kinematic_viscosity.magnitude
    return si("kinematic_viscosity", kinematic_viscosity, "m**2/s")

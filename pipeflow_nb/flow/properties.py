"""Properties of fluids and pipe walls."""

from dataclasses import dataclass

import numpy as np
from fluids.friction import material_roughness

from pipeflow_nb.flow.inputs import Numbers, Value, choose, quantity, require, si
from pipeflow_nb.units import Quantity

_ATMOSPHERE = 101325.0

# The course's name for each clean, new wall, and its name in the tables of `fluids`.
MATERIALS = {
    "glass": "Glass",
    "drawn brass": "Brass",
    "drawn steel": "Steel",
    "asphalted cast iron": "Asphalted cast iron",
    "galvanised iron": "Galvanized iron",
    "cast iron": "Cast iron",
    "wood stave": "Wood stave",
    "concrete": "Concrete",
    "rough concrete": "Rough concrete",
    "riveted steel": "Riveted steel",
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

    kelvin = si("temperature", temperature, "K", "any")
    require(
        (kelvin > 273.149) & (kelvin < 373.151),
        "temperature must be from 0 to 100 degC for water to be liquid. "
        'A plain number is in kelvin: write "20 degC" or 293.15.',
    )
    rho = np.vectorize(iapws97_region1_rho, otypes=[float])(kelvin, _ATMOSPHERE)
    mu = np.vectorize(mu_IAPWS, otypes=[float])(kelvin, rho)
    return Fluid(quantity(rho, "kg/m**3"), quantity(mu, "Pa*s"), quantity(mu / rho, "m**2/s"))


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
    return quantity(material_roughness(choose("material", material, MATERIALS)), "m")


def nu_or_water(kinematic_viscosity: Value | None) -> Numbers:
    """The checked argument in m^2/s, or that of water at 20 degC if it was left out."""
    if kinematic_viscosity is None:
        return water(293.15).kinematic_viscosity.magnitude
    return si("kinematic_viscosity", kinematic_viscosity, "m**2/s")

"""One pint registry, and the unit spellings of the course."""

import re
from typing import Any

import pint

ureg: Any = pint.UnitRegistry(preprocessors=[lambda s: re.sub(r"(?<=[a-z]{1})(?<![\d.]e)([234])\b", r"**\1", s)])
Quantity = pint.Quantity
Q_ = ureg.Quantity
g = Q_(9.81, "m/s^2")
rho_water = Q_(1000.0, "kg/m^3")


class UnitError(ValueError):
    """Text or an object that cannot be read as a quantity."""


def as_quantity(value: Any) -> Any:
    if isinstance(value, pint.Quantity):
        return Q_(value.magnitude, str(value.units))
    try:
        return Q_(value)
    except Exception as error:
        raise UnitError(str(error)) from error


def format_quantity(q: Any, figures: int = 4) -> str:
    return f"{q.magnitude:.{figures}g} {q.units:~P}".strip()


def latex_quantity(q: Any, figures: int = 4) -> str:
    return rf"{q.magnitude:.{figures}g}\ {q.units:~L}"


def describe_dimension(q: Any) -> str:
    return str(q.dimensionality)

"""Dimensions in words."""

from collections.abc import Mapping

_BASES = ("[mass]", "[length]", "[time]", "[temperature]")

# Powers of mass, length, time and temperature: (what that is, its SI unit).
_KINDS: dict[tuple[float, ...], tuple[str, str]] = {
    (0, 0, 0, 0): ("a pure number", ""),
    (1, 0, 0, 0): ("a mass", "kg"),
    (0, 1, 0, 0): ("a length", "m"),
    (0, 0, 1, 0): ("a time", "s"),
    (0, 0, 0, 1): ("a temperature", "°C"),
    (0, 2, 0, 0): ("an area", "m^2"),
    (0, 3, 0, 0): ("a volume", "m^3"),
    (0, 1, -1, 0): ("a velocity", "m/s"),
    (0, 1, -2, 0): ("an acceleration", "m/s^2"),
    (0, 0, -1, 0): ("a rotational speed or shear rate", "1/s"),
    (0, 2, -1, 0): ("a kinematic viscosity or flow per unit width", "m^2/s"),
    (0, 3, -1, 0): ("a volume flow rate", "m^3/s"),
    (0, 2, -2, 0): ("an energy per unit mass", "J/kg"),
    (0, 0.5, -1, 0): ("a Chezy coefficient", "m^0.5/s"),
    (0, -5, 2, 0): ("a pipe resistance", "s^2/m^5"),
    (1, 0, -1, 0): ("a mass flow rate", "kg/s"),
    (1, -2, -1, 0): ("a mass flow rate per unit area", "kg/(m^2 s)"),
    (1, -3, 0, 0): ("a density", "kg/m^3"),
    (1, -1, -1, 0): ("a dynamic viscosity", "Pa s"),
    (1, 1, -2, 0): ("a force", "N"),
    (1, 0, -2, 0): ("a force per unit length", "N/m"),
    (1, -1, -2, 0): ("a pressure or stress", "Pa"),
    (1, -2, -2, 0): ("a pressure gradient or specific weight", "Pa/m"),
    (1, 2, -2, 0): ("a torque or energy", "N m"),
    (1, 2, -3, 0): ("a power", "W"),
    (1, 1, -3, 0): ("a power per unit length or weight flow rate", "W/m"),
}


def _powers(dimensionality: Mapping[str, float]) -> tuple[float, ...]:
    return tuple(round(dimensionality.get(base, 0), 6) for base in _BASES)


def is_familiar(dimensionality: Mapping[str, float]) -> bool:
    """Whether this is a kind of quantity that the course deals in."""
    return _powers(dimensionality) in _KINDS


def kind(dimensionality: Mapping[str, float]) -> tuple[str, str]:
    """What a quantity of this dimension is called, and its SI unit."""
    powers = _powers(dimensionality)
    if powers in _KINDS:
        return _KINDS[powers]
    unit = " ".join(
        symbol if power == 1 else f"{symbol}^{power:g}"
        for symbol, power in zip(("kg", "m", "s", "K"), powers, strict=True)
        if power
    )
    return f"a quantity in {unit}", unit

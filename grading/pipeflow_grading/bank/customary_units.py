"""The unit that an American textbook would use for each quantity of a problem."""

import math
import re

from pipeflow_nb.problem.arithmetic import si_factor
from pipeflow_nb.problem.space import dimension_of
from pipeflow_nb.units import Q_

SI, US = "SI", "US"
CONSTANT_UNITS = {
    SI: {"g": "m/s**2", "rho_water": "kg/m**3"},
    US: {"g": "ft/s**2", "rho_water": "slug/ft**3"},
}

_METRIC = re.compile(
    "meter|micron|gram|liter|metric|hectare|newton|dyne|pascal|bar|poise|stokes|joule|erg|calorie"
    "|watt|kelvin|Celsius"
)
# For each kind of quantity, its units from the largest down, and the least number of each to use.
_BY_SIZE: list[dict[str, float]] = [
    {"ft**2": 0.5, "in**2": 0},
    {"ft**3": 1, "gal": 0.25, "in**3": 0},
    {"ft/s": 0.2, "in/s": 0},
    {"ft**3/s": 0.3, "gal/min": 0.1, "in**3/min": 0},
    {"psi": 0.5, "lbf/ft**2": 0},
    {"psi/ft": 0.1, "lbf/ft**3": 0},
    {"ft*lbf": 0.5, "in*lbf": 0},
    {"hp": 0.1, "ft*lbf/s": 0},
    {"slug/s": 0.1, "lbm/min": 0},
    {"lbm": 0},
]
_ACROSS = r"diameter|bore|radius|gap|clearance|thickness|distance from (the|a|one) "


def is_metric(unit: str) -> bool:
    """Whether a unit needs replacing. Seconds, rpm, degrees and pure numbers do not."""
    quantity = Q_(1, unit)
    return not quantity.dimensionless and bool(_METRIC.search(f"{quantity.units:D}"))


def base_unit(unit: str) -> str:
    """The unit of the same kind that is made of feet, seconds, and slugs or pounds of force.

    >>> base_unit("poise"), base_unit("kg/m**3"), base_unit("s**2/m**5")
    ('lbf*s/ft**2', 'slug/ft**3', 's**2/ft**5')
    """
    mass, length, time, temperature = dimension_of(unit)
    powers = {"slug": mass, "ft": length, "s": time}
    if mass and time and (length, time) != (0, -1):
        powers = {"ft": length - mass, "lbf": mass, "s": time + 2 * mass}
    powers["degR"] = temperature

    def side(sign: int) -> list[str]:
        sizes = {name: sign * power for name, power in powers.items()}
        return [name if x == 1 else f"{name}**{x:.16g}" for name, x in sizes.items() if x > 0]

    above, below = "*".join(side(1)), side(-1)
    return "/".join([above or "1", *below]) if below else above


def customary_unit(unit: str, size: float, label: str = "") -> str:
    """What takes the place of ``unit`` for a quantity with this label, and this size in SI.

    >>> customary_unit("m", 0.2, "pipe diameter"), customary_unit("m", 0.2, "head loss")
    ('in', 'ft')
    """
    if not is_metric(unit):
        return unit
    kind, size, label = dimension_of(unit), abs(size), label.lower()
    if kind == dimension_of("m"):
        return _length(unit, size, label)
    if kind == dimension_of("K") and Q_(0, unit).m_as("K"):
        return "degF"
    if re.search(r"\b(shear|specific weight|energy|work)\b", label):
        return base_unit(unit)
    for units in _BY_SIZE:
        if kind == dimension_of(next(iter(units))):
            return next(each for each, least in units.items() if size >= least * si_factor(each))
    return base_unit(unit)


def _length(unit: str, size: float, label: str) -> str:
    if "roughness" in label:
        return "ft"
    if si_factor(unit) > 1 and size >= 2 * si_factor("mi"):
        return "mi"
    is_small = not math.isclose(si_factor(unit), 1) or re.search(_ACROSS, label)
    return "in" if is_small and size < 2 else "ft"

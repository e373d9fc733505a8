"""Quantities with units, read as engineers write them.

>>> flow = Q_("3.5 litres per second")
>>> format_quantity(flow.to("m3/s"))
'0.0035 m³/s'
"""

from typing import Any

from pipeflow_nb.units.convert import as_quantity, water_column
from pipeflow_nb.units.dimensions import kind
from pipeflow_nb.units.errors import UnitError
from pipeflow_nb.units.registry import Quantity, ureg

__all__ = [
    "Q_",
    "Quantity",
    "UnitError",
    "as_quantity",
    "describe_dimension",
    "format_quantity",
    "g",
    "latex_quantity",
    "rho_water",
    "ureg",
    "water_column",
]

Q_ = Quantity
g = Q_(9.81, "m/s^2")
rho_water = Q_(1000.0, "kg/m^3")


def format_quantity(q: Any, figures: int = 4) -> str:
    """A quantity as plain text that ``Q_`` reads back, with no trailing zeros.

    >>> format_quantity(Q_(1.00449e-6, "m^2/s"))
    '1.004 × 10⁻⁶ m²/s'
    """
    return as_quantity(q).written(figures)


def latex_quantity(q: Any, figures: int = 4) -> str:
    r"""A quantity as LaTeX, without dollar signs.

    >>> print(latex_quantity(Q_(0.097, "Pa s")))
    0.097\ \mathrm{Pa\,s}
    """
    return as_quantity(q).written(figures, latex=True)


def describe_dimension(q: Any) -> str:
    """What kind of thing a quantity or a unit measures, in words for a message.

    >>> describe_dimension(Q_("3 psi")), describe_dimension("ft/s")
    ('a pressure or stress', 'a velocity')
    """
    if isinstance(q, str):
        q = Q_(1, q) if not q.strip() else Q_(q)
    elif not isinstance(q, Quantity | ureg.Unit):
        q = as_quantity(q)
    return kind(q.dimensionality)[0]

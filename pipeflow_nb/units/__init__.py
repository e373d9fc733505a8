"""One pint registry, and the unit spellings of the course."""

import pint

ureg = pint.UnitRegistry()
Quantity = pint.Quantity
Q_ = ureg.Quantity


class UnitError(ValueError):
    """Text or an object that cannot be read as a quantity."""

"""The quantities of a student's paper, whose products come out in ordinary units."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from pint.util import UnitsContainer

from pipeflow_nb.units.dimensions import is_familiar, kind
from pipeflow_nb.units.display import write_units
from pipeflow_nb.units.registry import Quantity, read, ureg

_CUSTOMARY = re.compile("foot|inch|mile|gallon|slug|pound|^horsepower")
_FEET = {"meter": "ft", "kilogram": "slug", "newton": "lbf", "pascal": "psf", "watt": "ft*lbf/s"}


class ReducingQuantity(Quantity):
    """Units such as L/s or mm² stay. Those that overlap, as in L/(mm²·s), turn into SI or feet.

    >>> ReducingQuantity("2 L/s") / ReducingQuantity("50 mm") ** 2
    0.8 m/s
    """

    def __new__(cls, value: Any, units: Any = None) -> Any:
        pure = isinstance(value, Quantity) and not value._units
        if pure and units is not None and not Quantity(1, units).dimensionless:
            value = value.magnitude  # as in Q_(1000 * given.S, "kg/m^3")
        return super().__new__(cls, value, units)

    def _combined(self, operation: Callable[..., Any], other: Any) -> Any:
        result = operation(self, other)
        if not isinstance(result, Quantity):
            return result
        kept = result._units in (self._units, getattr(other, "_units", None))
        return result if kept else _reduced(result)

    def __array_ufunc__(self, *args: Any, **kwargs: Any) -> Any:
        result = super().__array_ufunc__(*args, **kwargs)
        return _reduced(result) if isinstance(result, Quantity) else result

    def __repr__(self) -> str:
        return self.written(6)

    __str__ = __repr__

    def __format__(self, spec: str) -> str:
        try:
            number = format(self.magnitude, spec)
        except (TypeError, ValueError):  # an array, or one of pint's own formats
            return super().__format__(spec) if spec else str(self)
        return f"{number} {write_units(dict(self._units))}".rstrip() if spec else str(self)


def _reduced(quantity: Quantity) -> ReducingQuantity:
    factor, units = _ordinary(quantity._units)
    reduced = ReducingQuantity(quantity.magnitude * factor, units)
    if units and units != quantity._units and any(map(_CUSTOMARY.search, quantity._units)):
        return reduced.to("*".join(f"({_FEET.get(x, x)})**{n}" for x, n in units.items()))
    return reduced


@lru_cache(maxsize=1024)
def _ordinary(units: UnitsContainer) -> tuple[float, UnitsContainer]:
    """The units that an engineer would write instead, and the factor that converts to them."""
    bases = [set(ureg.get_dimensionality(name)) for name in units]
    counts_turns = "radian" in Quantity(1, units).to_root_units()._units
    apart = len(units) == 2 and all(bases) and not bases[0] & bases[1]
    if len(units) == 1 or (apart and not counts_turns):
        return 1, units
    si = Quantity(1.0, units).to_base_units()
    if "[mass]" in si.dimensionality and is_familiar(si.dimensionality):
        return si.magnitude, read(kind(si.dimensionality)[1])[1]
    if counts_turns and "[length]" in si.dimensionality:  # a radius times rad/s is in m/s
        return si.magnitude, si._units.remove(["radian"])
    return si.magnitude, si._units

"""The one pint registry, which reads text by the course's grammar instead of pint's."""

import math
import operator
from collections.abc import Callable, Mapping
from copy import copy
from functools import lru_cache
from typing import Any

import numpy as np
import pint
from pint.util import UnitsContainer

from pipeflow_nb.units.definitions import pint_definitions
from pipeflow_nb.units.dimensions import is_familiar
from pipeflow_nb.units.display import write
from pipeflow_nb.units.errors import UnitError, quoted
from pipeflow_nb.units.grammar import readings

# pint's annotations describe its own classes, and would mistype every result of these.
_PintQuantity: Any = pint.UnitRegistry.Quantity
_PintUnit: Any = pint.UnitRegistry.Unit
_PintRegistry: Any = pint.UnitRegistry

OFFSET_SCALES = ("degree_Celsius", "degree_Fahrenheit")
_ANGLES = ("radian", "turn", "degree", "revolutions_per_minute", "revolutions_per_second")


class Quantity(_PintQuantity):
    """A number or an array with units: a pint quantity that reads engineers' spellings.

    >>> Quantity("0.97 poise").to("N.s/m2")
    <Quantity(0.097, 'newton * second / meter ** 2')>
    >>> Quantity(100, "mm")
    <Quantity(100, 'millimeter')>
    """

    def __new__(cls, value: Any, units: Any = None) -> "Quantity":
        if isinstance(value, str):
            value = ureg.parse_expression(value)
            if units is not None and not value._units:
                value = value.magnitude
        elif _is_foreign(value):
            try:
                value = _read_foreign(value)
            except UnitError:  # with a unit, any SymPy expression may be the magnitude
                if units is None or not hasattr(value, "free_symbols"):
                    raise
        if isinstance(value, Quantity) and units is None:
            value, units = copy(value.magnitude), value._units
        elif isinstance(value, Quantity):
            value = value.m_as(units)
        return super().__new__(cls, value, units)

    # These make SymPy and pandas hand their arithmetic with a quantity over to it.
    _op_priority = __pandas_priority__ = 10_000

    def _combined(self, operation: Callable[..., Any], other: Any) -> Any:
        return operation(self, other)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        inputs = tuple(_read_foreign(each) if _is_foreign(each) else each for each in inputs)
        return super().__array_ufunc__(ufunc, method, *inputs, **options)

    def _sympy_(self) -> Any:
        """The value in SymPy's SI units, which is how SymPy's functions take it."""
        from sympy import Rational, sympify
        from sympy.physics import units

        si = self.to_base_units()
        powers = [(name, power) for name, power in si.unit_items() if name != "radian"]
        bases = (getattr(units, n) ** Rational(p).limit_denominator(10**6) for n, p in powers)
        return math.prod(bases, start=sympify(si.magnitude))

    def evalf(self, *_: Any) -> "Quantity":
        """The same quantity: SymPy's numbers in it are already worked out."""
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return from_powers, (self.magnitude, dict(self._units))

    def __round__(self, ndigits: int | None = None) -> "Quantity":
        return type(self)(round(self.magnitude, ndigits), self._units)

    def round(self, decimals: int = 0, out: None = None) -> "Quantity":
        """The magnitude rounded, whether it is one number or an array."""
        if hasattr(self.magnitude, "round"):
            return type(self)(self.magnitude.round(decimals), self._units)
        return self.__round__(decimals)

    def written(self, figures: int = 4, latex: bool = False) -> str:
        """The number and the units' symbols, as plain text or as LaTeX."""
        return write(self.magnitude, dict(self._units), figures, latex)

    def _repr_html_(self) -> None:
        """No HTML form, so that notebooks show the typeset one."""

    def _repr_latex_(self) -> str:
        return f"${self.written(latex=True)}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.written())


class Unit(_PintUnit):
    """A unit of the course's registry."""

    _op_priority = __pandas_priority__ = Quantity._op_priority

    def __reduce__(self) -> tuple[Any, ...]:
        return _unit_from_powers, (dict(self._units),)


class _Registry(_PintRegistry):
    read_foreign: Callable[[Any], Quantity]  # set by the convert module, which builds on this one

    def parse_units_as_container(self, input_string: str, *_: Any, **__: Any) -> UnitsContainer:
        if not self._initialized:
            return super().parse_units_as_container(input_string)
        if input_string.strip() in ("-", "–", "[-]"):  # as a table heads a pure number
            return self.UnitsContainer()
        scale, units, _counted = read(input_string)
        if scale != 1:
            raise UnitError(f"{quoted(input_string)} holds a number. Give the unit alone.")
        return units

    def parse_expression(self, input_string: str, *_: Any, **__: Any) -> Quantity:
        if not input_string.strip():
            raise UnitError("The text is empty. Give a number and its unit.")
        scale, units, _counted = read(input_string)
        return Quantity(scale, units)

    __call__ = parse_expression

    def __getattr__(self, item: str) -> Any:
        try:
            return super().__getattr__(item)
        except UnitError:
            raise pint.UndefinedUnitError(item) from None

    def _convert(
        self, value: Any, src: UnitsContainer, dst: UnitsContainer, *args: Any, **kwargs: Any
    ) -> Any:
        """Against an angular speed a hertz is one revolution a second, not one radian."""
        converted = super()._convert(value, src, dst, *args, **kwargs)
        cycles = _count(src, ("hertz",)) - _count(dst, ("hertz",))
        if cycles and cycles == _count(dst, _ANGLES) - _count(src, _ANGLES):
            return converted * math.tau**cycles
        return converted


def _count(units: UnitsContainer, names: tuple[str, ...]) -> Any:
    return sum(power for name, power in units.items() if name.endswith(names))


def _is_foreign(value: Any) -> bool:
    """Whether this is another registry's quantity, a SymPy expression or a pandas column."""
    if isinstance(value, float | int | Quantity | Unit):
        return False
    marks = "free_symbols", "__pandas_priority__"
    return isinstance(value, pint.Quantity) or any(hasattr(type(value), mark) for mark in marks)


def _read_foreign(value: Any) -> Any:
    """A quantity, or plain numbers where the value has no unit."""
    quantity = ureg.read_foreign(value)
    return quantity if quantity._units or isinstance(value, pint.Quantity) else quantity.magnitude


def _mixing(name: str, reflected: bool) -> Callable[[Quantity, Any], Any]:
    """One of pint's operators, made to take foreign values. With symbols, SymPy does the work."""
    forward = getattr(_PintQuantity, f"__{name}__")
    backward = getattr(_PintQuantity, f"__r{name}__", forward)

    def method(self: Quantity, other: Any) -> Any:
        if _is_foreign(other):
            try:
                other = _read_foreign(other)
            except UnitError:
                if not hasattr(other, "free_symbols"):
                    raise
                pair = self._sympy_(), other
                return getattr(operator, name)(*(pair[::-1] if reflected else pair))
        if isinstance(other, Quantity):
            # Both take the class of the more special, so that a subclass is passed on.
            special = type(other) if isinstance(other, type(self)) else type(self)
            self, other = (other, self) if reflected else (self, other)
            self = self if type(self) is special else special(self)
            return self._combined(forward, other)
        return self._combined(backward if reflected else forward, other)

    return method


def _in_place(name: str) -> Callable[[Quantity, Any], Any]:
    """Pint changes an array in place. Anything else makes a new quantity, as a float does."""
    pints = getattr(_PintQuantity, f"__i{name}__")
    return lambda self, other: (
        pints(self, other) if np.ndim(self.magnitude) and not _is_foreign(other) else NotImplemented
    )


for _name in ("add", "sub", "mul", "truediv", "pow"):
    setattr(Quantity, f"__{_name}__", _mixing(_name, reflected=False))
    setattr(Quantity, f"__r{_name}__", _mixing(_name, reflected=True))
    setattr(Quantity, f"__i{_name}__", _in_place(_name))
for _name in ("lt", "le", "gt", "ge"):
    setattr(Quantity, f"__{_name}__", _mixing(_name, reflected=False))


def _container(powers: Mapping[str, float]) -> UnitsContainer:
    # get_name also makes pint define a prefixed unit, which it does only on first use.
    return ureg.UnitsContainer({ureg.get_name(name): power for name, power in powers.items()})


def from_powers(magnitude: Any, powers: Mapping[str, float]) -> Quantity:
    """A quantity from its magnitude and the exponent of each of its units, by name."""
    return Quantity(magnitude, _container(powers))


def _unit_from_powers(powers: Mapping[str, float]) -> Unit:
    return Unit(_container(powers))


@lru_cache(maxsize=4096)
def read(text: str) -> tuple[float, UnitsContainer, bool]:
    """The number and the units in some text, and whether a number was written at all.

    Where the text can be read in two ways, the first that is a quantity of this field wins.
    """
    options = []
    for term in readings(text):
        powers = term.powers
        if list(powers.values()) != [1]:  # in "per °C" a degree is a difference of temperature
            powers = {f"delta_{n}" if n in OFFSET_SCALES else n: p for n, p in powers.items()}
        options.append((term.scale, _container(powers), term.counted))
    if len(options) > 1:
        options.sort(key=lambda option: not is_familiar(ureg.get_dimensionality(option[1])))
    return options[0]


ureg: Any = _Registry(pint_definitions())
Quantity._REGISTRY = Unit._REGISTRY = ureg
ureg.Quantity, ureg.Unit = Quantity, Unit

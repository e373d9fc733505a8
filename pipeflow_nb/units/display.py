"""Write a magnitude and its units as text or as LaTeX."""

import math
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from numbers import Real
from typing import Any

import numpy as np

from pipeflow_nb.units.words import SYMBOLS

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LATEX = str.maketrans(
    {"µ": r"\mu ", "°": r"{}^{\circ}", "%": r"\%", "₂": "_2", "Δ": r"\Delta ", "_": r"\_"}
)
# Units are written in the customary order: N·m, Pa·s, kg/(m·s).
_LATER = ("gram", "meter", "inch", "foot", "second", "minute", "hour")
_MOST_SHOWN = 8
_SPELLED_OUT = ("poise", "stokes")  # P and St would be taken for a power and a Stanton number


def _raised(base: str, power: float, latex: bool) -> str:
    if power == 1:
        return base
    if latex:
        return f"{base}^{{{power:.6g}}}"
    if power == int(power):
        return base + str(int(power)).translate(_RAISED)
    return f"{base}^{power:.6g}"


def _number(value: Any, figures: int, latex: bool) -> str:
    if not isinstance(value, Real):
        return str(value)
    value = float(value)
    if not math.isfinite(value):
        return rf"\mathrm{{{value}}}" if latex else str(value)
    if value == 0:
        return "0"
    # Halves round up, as by hand, and noise in the last bits never decides the last figure.
    exact = Decimal(f"{value:.{min(max(figures, 12), 17)}g}")
    last = Decimal(1).scaleb(exact.adjusted() - min(figures, 17) + 1)
    rounded = exact.quantize(last, ROUND_HALF_UP).normalize()
    exponent = rounded.adjusted()
    if -4 < exponent < 6:
        return f"{rounded:f}"
    times = r" \times " if latex else " × "
    return f"{rounded.scaleb(-exponent):f}{times}{_raised('10', exponent, latex)}"


def _numbers(magnitude: Any, figures: int, latex: bool) -> str:
    if not isinstance(magnitude, np.ndarray):
        return _number(magnitude, figures, latex)
    if magnitude.ndim == 0:
        return _number(magnitude.item(), figures, latex)
    if len(magnitude) > _MOST_SHOWN:
        shown = [_numbers(item, figures, latex) for item in (*magnitude[:3], *magnitude[-3:])]
        shown.insert(3, r"\ldots" if latex else "...")
    else:
        shown = [_numbers(item, figures, latex) for item in magnitude]
    return "[" + (r",\ " if latex else ", ").join(shown) + "]"


def _place(name: str) -> int:
    if name.startswith("force_"):
        return -1
    return next((place for place, end in enumerate(_LATER) if name.endswith(end)), -1)


def write_units(powers: Mapping[str, float], latex: bool = False) -> str:
    """Units by their symbols, with one slash at most.

    >>> write_units({"second": -1, "meter": -1, "kilogram": 1})
    'kg/(m·s)'
    """

    def written(name: str, power: float) -> str:
        symbol = name if name in _SPELLED_OUT else SYMBOLS.get(name, name)
        return _raised(symbol.translate(_LATEX) if latex else symbol, power, latex)

    names = sorted(powers, key=_place)
    above = [written(name, powers[name]) for name in names if powers[name] > 0]
    below = [written(name, -powers[name]) for name in names if powers[name] < 0]
    dot = r"\," if latex else "·"
    if len(below) > 1:
        return f"{dot.join(above) or 1}/({dot.join(below)})"
    if below and not above and names != ["millisecond"]:  # ms⁻¹ would be metres per second
        return written(names[0], powers[names[0]])
    return f"{dot.join(above) or 1}/{below[0]}" if below else dot.join(above)


def write(magnitude: Any, powers: Mapping[str, float], figures: int, latex: bool) -> str:
    """A magnitude to so many significant figures, then its units."""
    if figures < 1:
        raise ValueError(f"figures must be at least 1, not {figures}.")
    number = _numbers(magnitude, figures, latex)
    units = write_units(powers, latex)
    if not units:
        return number
    gap = "" if powers == {"degree": 1} else r"\ " if latex else " "
    return rf"{number}{gap}\mathrm{{{units}}}" if latex else f"{number}{gap}{units}"

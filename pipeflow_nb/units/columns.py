"""Plain numbers for tables and labels."""

from collections.abc import Sequence


def significant(number: float, count: int = 4) -> str:
    """A number to ``count`` significant figures, with no exponent unless it is extreme."""
    if number == 0:
        return "0"
    scientific = f"{number:.{count - 1}e}"
    if not 1e-4 <= abs(float(scientific)) < 1e7:
        return scientific
    return fixed(float(scientific), places_for(number, count))


def fixed(number: float, places: int) -> str:
    """A number to so many decimal places, and never "-0.00"."""
    return f"{round(number, places) + 0.0:.{places}f}"


def places_for(largest: float, count: int = 4) -> int:
    """The decimal places that give a column's largest entry ``count`` significant figures."""
    return max(count - 1 - int(f"{largest or 1:.{count - 1}e}".partition("e")[2]), 0)


def column(numbers: Sequence[float], count: int = 4) -> list[str]:
    """Numbers to the same decimal places, so that they line up and round-off does not show."""
    places = places_for(max(map(abs, numbers), default=0), count)
    return [fixed(number, places) for number in numbers]

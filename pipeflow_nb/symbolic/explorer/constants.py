"""Find, in numbers, the two constants of integration that the wall conditions fix."""

from collections.abc import Callable
from functools import cache

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer import calculator as calc
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.stress_field import StressField
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, tau, u


class _Condition:
    """One wall condition, as a function of C and of the velocity at the first end."""

    def __init__(self, field: StressField, equation: sp.Eq) -> None:
        self.field, self.equation = field, equation
        self.named = sorted(equation.atoms(AppliedUndef), key=str)
        self.places = places_in(field, self.named)
        self.holds = equation.has(u) or (equation.has(SLOPE) and field.case.shape.turning)
        self.sides = [calc.calculator(side, self.named, field.values) for side in equation.args]

    def given(self, constant: float) -> Callable[[float], float]:
        """Its left side less its right, as a function of the velocity at the first end."""
        field, x = self.field, self.places
        stress, gain = field.stress(x, constant), field.gain(x, constant)
        rise = np.zeros_like(x)
        if self.holds and np.any(x > field.ends[0]):
            nodes = np.union1d(field.nodes(constant), x)
            rise = np.interp(x, nodes, calc.running_total(lambda s: field.gain(s, constant), nodes))
        shear = gain * field.lever(x)

        def mismatch(start: float) -> float:
            slope = shear + (start + rise if field.case.shape.turning else 0)
            found = {
                u: field.lever(x) * (start + rise),
                tau: stress,
                SLOPE: slope,
                RATE: abs(shear),
            }
            numbers = [found[each.func][place] for place, each in enumerate(self.named)]
            return float(self.sides[0](*numbers) - self.sides[1](*numbers))

        return mismatch

    def start(self, constant: float) -> float:
        """The velocity at the first end that meets it, or NaN."""
        mismatch = self.given(constant)
        if _is_linear(self.equation):
            at_rest = mismatch(0.0)
            step = abs(at_rest) or 1.0
            change = mismatch(step) - at_rest
            return -at_rest * step / change if abs(change) > 1e-13 * step else np.nan
        # Of several roots, we want the slowest slip in the direction of the drive.
        field, place = self.field, self.places[[each.func for each in self.named].index(u)]
        nodes = field.nodes(constant)
        rise = np.interp(place, nodes, calc.running_total(lambda s: field.gain(s, constant), nodes))
        found = calc.find_root(mismatch, -float(rise), -1e-9 if field.force < 0 else 1e-9)
        return np.nan if found is None else found


@cache
def _is_linear(equation: sp.Eq) -> bool:
    speeds = {each: sp.Dummy() for each in equation.atoms(u)}
    residual = (equation.lhs - equation.rhs).xreplace(speeds)
    return not any(residual.diff(each).has(*speeds.values()) for each in speeds.values())


def places_in(field: StressField, named: list[sp.Expr]) -> calc.Array:
    """Where a condition names u, tau and the rest. Raises ValueError if that is outside."""
    first, last = field.ends
    places = []
    for each in named:
        is_fixed = not each.args[0].atoms(AppliedUndef)
        places.append(field.position(each.args[0]) if is_fixed else np.nan)
        if not first - 1e-9 * last <= places[-1] <= last * (1 + 1e-9):
            raise ValueError(
                f"{as_text(each)} is not in the fluid, which lies from {field.case.shape.x} = "
                f"{first:g} m to {last:g} m."
            )
    return np.clip(places, first, last)


def find_constants(field: StressField) -> tuple[float, float]:
    """C, and the velocity at the first end. Raises ValueError if the conditions do not fix them."""
    conditions = [_Condition(field, each) for each in field.case.conditions]
    low, high = field.rigid_constants()
    middle = (low + high) / 2
    step = abs(high - low) / 2 or field.ends[1] ** field.case.shape.power
    # One condition gives the velocity for any C, and the other then fixes C.
    usable = [
        each
        for each in conditions
        if each.holds and any(np.isfinite(each.start(middle + k * step)) for k in (0, 1, -1))
    ]
    if not usable:
        raise _unmet(field, "No velocity meets")
    first = usable[0]
    (other,) = (each for each in conditions if each is not first)

    def mismatch(constant: float) -> float:
        return other.given(constant)(first.start(constant) if other.holds else 0.0)

    constant: float | None = 0.0
    if not field.case.shape.has_axis:
        # A solid's stress is not fixed by the flow equations, so the middle one is tried first.
        far = 8 * step + abs(low) + abs(high)
        around = [mismatch(middle + k * far) for k in (-1, 1)]
        size = np.nanmax(np.abs([0.0, *around]))
        speed = abs(first.start(middle + far))
        if other.holds and np.all(np.abs([*around, mismatch(middle)]) <= 1e-13 * speed):
            raise ValueError(
                f"The conditions {_both(field)} say the same thing, so the flow is not fixed. "
                "Give a condition for each wall."
            )
        if low < high and abs(mismatch(middle)) <= 1e-15 * size < np.inf:
            constant = middle
        else:
            constant = calc.find_root(mismatch, middle, step)
        if constant is not None and not abs(mismatch(constant)) <= 1e-7 * size:
            constant = None
    if constant is None or not np.isfinite(start := first.start(constant)):
        raise _unmet(field, "No flow meets")
    return constant, start


def _both(field: StressField) -> str:
    return " and ".join(map(as_text, field.case.conditions))


def _unmet(field: StressField, opening: str) -> ValueError:
    return ValueError(
        f"{opening} the conditions {_both(field)}: they contradict each other, or ask more of the "
        "fluid than its law allows. In a condition tau and u' have signs, and rate is a size."
    )

"""A fluid law in any arrangement: what can be said of it in symbols, and its numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from pipeflow_nb.symbolic.explorer.algebra import isolate, roots
from pipeflow_nb.symbolic.explorer.calculator import Array, calculator, number
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.symbols import rate, stress

FASTEST = 1e14  # 1/s. A fluid that would have to shear faster cannot carry the stress.
_RATES = np.concatenate([[0.0], np.logspace(-16, 14, 91)])


@dataclass(frozen=True)
class FluidLaw:
    """An equation between the sizes of the stress and the shear rate, where the fluid shears."""

    equation: sp.Eq

    @cached_property
    def residual(self) -> sp.Expr:
        """Left less right. A max(0, ...) only says that a solid does not shear, which we know."""
        difference = self.equation.lhs - self.equation.rhs
        clipped = [each for each in difference.atoms(sp.Max) if each.args[0] == 0]
        return difference.xreplace({each: sp.Max(*each.args[1:]) for each in clipped})

    @cached_property
    def stress(self) -> sp.Expr | None:
        """The stress in terms of the shear rate, if the law can be turned that way."""
        return attempt(isolate, self.residual, stress)

    @cached_property
    def rate(self) -> sp.Expr | None:
        """The shear rate in terms of the stress, if the law can be turned that way."""
        return (attempt(roots, self.residual, rate) or [None])[0]

    @cached_property
    def yield_stress(self) -> sp.Expr:
        """The stress as the shear rate falls to zero."""
        return attempt(self._stress_at_rest) or sp.S.Zero

    @cached_property
    def viscosity(self) -> Any:
        """The viscosity, if the stress is proportional to the shear rate, and otherwise None."""
        if self.stress is None:
            return None
        ratio = attempt(sp.cancel, self.stress / rate)
        return None if ratio is None or ratio.has(rate) else self.stress.subs(rate, 1)

    @cached_property
    def is_odd(self) -> bool:
        """Whether the formula for the shear rate also holds, with its sign, for either stress."""
        if self.rate is None or self.yield_stress != 0:
            return False
        return bool(attempt(sp.expand, self.rate + self.rate.xreplace({stress: -stress})) == 0)

    def _stress_at_rest(self) -> sp.Expr:
        if self.stress is not None:
            for form in (self.stress, sp.powsimp(sp.expand_mul(self.stress))):
                if not (found := form.subs(rate, 0)).has(sp.nan, sp.zoo):
                    return found
            return sp.limit(self.stress, rate, 0)
        at_rest = self.residual.subs(rate, 0)
        anywhere = dict.fromkeys(at_rest.free_symbols, 1.3) | {stress: 1e-60}
        if not abs(number(at_rest, anywhere)) > 1e-9:
            return sp.S.Zero
        factors = (each.as_base_exp()[0] for each in sp.Mul.make_args(at_rest))
        found = [root for factor in factors if (root := isolate(factor, stress)) is not None]
        return sp.Max(0, *(root for root in found if root.is_positive))


@cache
def law_of(equation: sp.Eq) -> FluidLaw:
    """One object for each law, so that it is turned round only once."""
    return FluidLaw(equation)


class FlowCurve:
    """A law at given values: the shear rate under a stress of a given size, at a position."""

    def __init__(self, law: FluidLaw, x: sp.Symbol, values: Mapping[sp.Symbol, float]) -> None:
        self.law, self._varies = law, law.equation.has(x)
        self.yield_stress = calculator(law.yield_stress, [x], values)
        self._inverse = self._needed = None
        if law.rate is not None and (law.viscosity is not None or law.residual.count(rate) == 1):
            self._inverse = calculator(law.rate, [stress, x], values)
        if law.stress is not None:
            self._needed = calculator(law.stress, [rate, x], values)
        self._residual = calculator(law.residual, [stress, rate, x], values)

    def rate(self, size: ArrayLike, x: ArrayLike) -> Array:
        """Zero below the yield stress, and FASTEST under a stress that no shear rate gives."""
        size, x = np.broadcast_arrays(np.asarray(size, float), np.asarray(x, float))
        found = self._search(size, x) if self._inverse is None else self._inverse(size, x)
        found = np.where(np.isnan(found), FASTEST, np.clip(found, -FASTEST, FASTEST))
        return np.where(size <= np.maximum(self.yield_stress(x), 0.0), 0.0, found)

    def _search(self, size: Array, x: Array) -> Array:
        """The least shear rate that meets the law, by bisection at all the points together."""

        where = x[..., None] if self._varies else 0.0

        def excess(rates: Array) -> Array:
            if self._needed is not None:
                return size[..., None] - self._needed(rates, where)
            return self._residual(size[..., None], rates, where)

        at_rest = excess(np.array([1e-200]))
        crossed = excess(_RATES[1:]) * at_rest <= 0
        first = crossed.argmax(axis=-1)[..., None]
        low, high = _RATES[first], _RATES[first + 1]
        for _ in range(20):
            middle = (low + high) / 2
            beyond = excess(middle) * at_rest <= 0
            low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
        below, above = excess(low), excess(high)
        with np.errstate(all="ignore"):
            share = np.clip(np.nan_to_num(below / (below - above)), 0, 1)
        return np.where(crossed.any(axis=-1), (low + share * (high - low))[..., 0], FASTEST)

    def fault(self, size: Array, x: Array) -> str | None:
        """Why the fluid cannot carry these stresses at these places, or None if it can."""
        rates = self.rate(size, x)
        if np.any(self.yield_stress(x) < 0):
            return "gives a negative yield stress"
        if np.any(rates < 0) or (
            self._needed is not None and np.any(self._needed(1e-9 + 0 * x, x) < 0)
        ):
            return (
                "has the stress and the shear rate of opposite signs, as a negative viscosity "
                "would. In a law, tau and rate are both sizes"
            )
        if np.any(rates >= FASTEST):
            return (
                f"gives no shear rate at a stress of {size[rates >= FASTEST].min():.4g} Pa, so "
                "the fluid cannot carry the stress that the force balance asks of it"
            )
        most, shares = int(np.argmax(size)), np.linspace(0.002, 1, 200)
        curves = [self.rate(size[most] * shares, x[most])]
        if self._needed is not None and rates[most] > 0:
            curves.append(self._needed(rates[most] * shares**4, x[most]))
        if any(np.any(np.diff(curve) < -1e-9 * np.abs(curve).max()) for curve in curves):
            return (
                "has a stress that falls as the shear rate rises, so one stress allows several "
                "shear rates and the flow is not fixed"
            )
        return None

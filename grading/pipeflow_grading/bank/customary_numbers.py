"""Round numbers for a problem's givens in their new units."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import count

from pipeflow_nb.problem.arithmetic import evaluate, si_factor
from pipeflow_nb.problem.parts import Choice, Given
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import right_options
from pipeflow_nb.units import Q_

_PLENTY = 2000  # sets of numbers, beyond which a range can spare some of its values
_LEEWAYS = (0.08, 0.04, 0.02, 0.005, 1e-3, 1e-6)  # how far a stated number may move, in turn
_FIXED_LENGTH, _FIXED = 0.02, 0.005  # one that never varies may be a property of something
_MOST_CHANGE = 1.6  # the factor by which rounding may change any line of working


def round_givens(
    problem: Problem, units: Mapping[str, str], quoted: Collection[float]
) -> list[Given]:
    """The roundest givens with which it is still the same problem.

    Ranges stay inside the author's. A size in SI that the words have ``quoted`` keeps its value.
    """
    sets = math.prod(_count(*given.vary) for given in problem.givens if given.vary)
    share = 0.6 if sets >= _PLENTY else 1
    ranges = {g.name: _range(g, units[g.name], share) for g in problem.givens if g.vary}
    for leeway in _LEEWAYS:
        stated: dict[str, float] = {}
        for given in problem.givens:
            stated[given.name] = _stated(problem, given, units[given.name], stated, leeway, quoted)
        givens = [
            replace(g, value=f"{stated[g.name]:.10g} {units[g.name]}", vary=ranges.get(g.name, ()))
            if units[g.name] != g.unit
            else g
            for g in problem.givens
        ]
        if _same_case(problem, replace(problem, givens=givens)):
            break
    return givens


def roundest(value: float, leeway: float) -> float:
    """The number of fewest figures within a share of a value. A last 5 counts as half a figure.

    >>> roundest(3.937, 0.02), roundest(2624.7, 0.08), roundest(14.69, 0.005)
    (4.0, 2500.0, 14.7)
    """
    if not value:
        return 0.0
    top = math.floor(math.log10(abs(value)))
    steps = (size * 10.0**power for power in count(top, -1) for size in (1, 0.5))
    near = (_tidy(round(value / step) * step) for step in steps)
    return next(x for x in near if abs(x - value) <= leeway * abs(value))


def _stated(
    problem: Problem,
    given: Given,
    unit: str,
    earlier: Mapping[str, float],
    leeway: float,
    quoted: Collection[float],
) -> float:
    if unit == given.unit:
        return given.magnitude
    if not given.vary:
        leeway = min(leeway, _FIXED_LENGTH if Q_(1, unit).check("[length]") else _FIXED)
    if any(math.isclose(given.magnitude * si_factor(given.unit), size) for size in quoted):
        return float(f"{Q_(given.magnitude, given.unit).m_as(unit):.3g}")
    base = problem.named.get(given.above)
    excess = given.magnitude - (base.magnitude if isinstance(base, Given) else 0)
    return _tidy(earlier.get(given.above, 0) + roundest(_in(excess, given, unit), leeway))


def _range(given: Given, unit: str, share: float) -> Sequence[float]:
    """The coarsest steps of 1, 2 or 5 that leave this share of the author's count of values."""
    low, high = (_in(end, given, unit) for end in given.vary[:2])
    wanted = _count(*given.vary)
    if wanted == 1:
        return roundest(low, _FIXED), roundest(low, _FIXED), 1
    top = math.floor(math.log10(high - low))
    steps = (size * 10.0**power for power in count(top, -1) for size in (5, 2, 1))
    inside = ((math.ceil(low / x - 1e-9) * x, math.floor(high / x + 1e-9) * x, x) for x in steps)
    found = next(each for each in inside if _count(*each) >= max(share * wanted, min(wanted, 3)))
    return tuple(map(_tidy, found))


def _same_case(problem: Problem, other: Problem) -> bool:
    """Whether the stated numbers meet the same conditions, and lead to much the same results."""
    old, new = (each.working.values(each.si_givens()) for each in (problem, other))
    choices = [part for part in problem.parts if isinstance(part, Choice)]
    ratios = [new[name] / old[name] for name in problem.asked if abs(old[name]) > 1e-12]
    return (
        all(1 / _MOST_CHANGE < ratio < _MOST_CHANGE for ratio in ratios)
        and all(evaluate(each, new) for each in problem.conditions if evaluate(each, old))
        and all(right_options(part, old) == right_options(part, new) for part in choices)
    )


def _in(magnitude: float, given: Given, unit: str) -> float:
    """What is added to another given is a difference, which a scale's zero does not move."""
    zero = Q_(0, given.unit).m_as(unit) if given.above else 0
    return float(Q_(magnitude, given.unit).m_as(unit) - zero)


def _count(low: float, high: float, step: float) -> int:
    return math.floor((high - low) / step + 1e-9) + 1


def _tidy(value: float) -> float:
    return float(f"{value:.10g}")

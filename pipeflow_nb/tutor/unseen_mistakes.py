"""Work back from a wrong answer to the mistakes in unasked working that could have given it."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import pairwise

from pipeflow_nb.problem.parts import Mistake, Step
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import lines_of

# The logarithms of the factors tried on a line: close together near 1, and up to a few thousand.
_LADDER = sorted([0.0, *(side * 0.02 * 1.25**n for n in range(28) for side in (1, -1))])


def unseen_mistakes(
    problem: Problem,
    givens: Mapping[str, float],
    own: Mapping[str, float],
    name: str,
    value: float,
    most: float = math.inf,
) -> Iterator[Mistake]:
    """For each unasked line that both ``name`` and a later part need, the factor that fits.

    Such a mistake is only a guess, so it is never named. A later answer that agrees with it bears
    it out, and is not charged for it again. ``most`` limits the factor's logarithm.
    """
    working = problem.working
    asked = list(problem.asked)
    later = working.behind(asked[asked.index(name) + 1 :], known=[name, *own])
    shared = {line.name for block in later for line in lines_of(block)} - set(asked)
    for line in working.behind([name], known=list(own)):
        if isinstance(line, Step) and line.name in shared:
            trial = _scaled(line.name, "_factor")  # one formula, since each is compiled and kept

            def miss(power: float, trial: Mistake = trial) -> float:
                data = {**givens, "_factor": math.exp(power)}
                return working.values(data, own=own, mistake=trial)[name] - value

            for power in _roots(miss, [rung for rung in _LADDER if abs(rung) < most]):
                if abs(miss(power)) <= 1e-3 * abs(value):  # a pole changes sign too
                    yield _scaled(line.name, f"{math.exp(power):.7g}")


unseen_slips = unseen_mistakes  # the released name


def _scaled(line: str, factor: str) -> Mistake:
    return Mistake("", "", {line: f"{factor} * {line}"})


def _roots(function: Callable[[float], float], ladder: list[float]) -> Iterator[float]:
    """Where a function changes sign along the ladder."""
    from fluids.numerics import UnconvergedError, brenth

    at = {rung: function(rung) for rung in ladder}
    for left, rung, right in zip(ladder, ladder[1:], ladder[2:], strict=False):
        # A dip may hide two roots between rungs, as where an absolute value turns at zero.
        if 0 < at[rung] <= min(at[left], at[right]) and at[left] + at[right] > 2.001 * at[rung]:
            bottom = _lowest(function, left, right)
            at[bottom] = function(bottom)
    for low, high in pairwise(sorted(at)):
        if at[low] * at[high] < 0:
            with suppress(ArithmeticError, ValueError, UnconvergedError):
                yield brenth(function, low, high, xtol=1e-9)


def _lowest(function: Callable[[float], float], left: float, right: float) -> float:
    """The bottom of a dip, by ternary search: the handout has no SciPy."""
    while right - left > 1e-5:
        first, second = (2 * left + right) / 3, (left + 2 * right) / 3
        left, right = (left, second) if function(first) < function(second) else (first, right)
    return (left + right) / 2

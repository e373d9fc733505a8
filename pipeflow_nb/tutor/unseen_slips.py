"""Work back from a wrong answer to the slips in unasked working that could have given it."""

import math
from collections.abc import Callable, Iterator, Mapping

from pipeflow_nb.tutor.parts import Mistake, Number, Step, Table
from pipeflow_nb.tutor.problem import Problem
from pipeflow_nb.tutor.working import lines_of

# The factors tried on a line, outwards from 1 in each direction, as far as a few thousand.
_LADDERS = [[side * 0.02 * 1.25**n for n in range(28)] for side in (1, -1)]
_HALVINGS = 20


def unseen_slips(
    problem: Problem, givens: Mapping[str, float], own: Mapping[str, float], name: str, value: float
) -> Iterator[Mistake]:
    """For each unasked line that both ``name`` and a later part need, the factor that fits.

    Such a slip is only a guess, so it is never named. A later answer that agrees with it bears it
    out, and is not charged for it again.
    """
    working = problem.working
    asked = [each for part in problem.parts for each in _names_of(part)]
    later = working.behind(asked[asked.index(name) + 1 :], known=[name, *own])
    shared = {line.name for block in later for line in lines_of(block)} - set(asked)
    for line in working.behind([name], known=list(own)):
        if isinstance(line, Step) and line.name in shared:
            trial = _scaled(line.name, "_factor")  # one formula, since each is compiled and kept

            def miss(power: float, trial: Mistake = trial) -> float:
                data = {**givens, "_factor": math.exp(power)}
                return working.values(data, own=own, slip=trial)[name] - value

            for ladder in _LADDERS:
                for power in _roots(miss, ladder):
                    if abs(miss(power)) <= 1e-3 * abs(value):  # a pole changes sign too
                        yield _scaled(line.name, f"{math.exp(power):.7g}")


def _names_of(part: object) -> list[str]:
    if isinstance(part, Table):
        return list(part.entries.values())
    return [part.name] if isinstance(part, Number) else []


def _scaled(line: str, factor: str) -> Mistake:
    return Mistake("", "", {line: f"{factor} * {line}"})


def _roots(function: Callable[[float], float], ladder: list[float]) -> Iterator[float]:
    """Where a function changes sign between zero and the rungs of a ladder."""
    inner, at_inner = 0.0, function(0.0)
    for outer in ladder:
        at_outer = function(outer)
        if at_inner * at_outer < 0:
            same, other = inner, outer
            for _ in range(_HALVINGS):
                middle = (same + other) / 2
                same, other = (middle, other) if function(middle) * at_inner > 0 else (same, middle)
            yield same
        inner, at_inner = outer, at_outer

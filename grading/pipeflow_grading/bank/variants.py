"""Draw a problem's table of per-student numbers."""

import math
import random
from collections import Counter
from collections.abc import Sequence

from pipeflow_grading.bank.customary_units import US
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_nb.problem.arithmetic import evaluate, si_value
from pipeflow_nb.problem.parts import Choice
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import right_options
from pipeflow_nb.tutor.judge_numbers import near, tolerance_of
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.tutor.mistakes import mistakes_for

ROWS = 64
FEWEST_ROWS = 50
_MOST_DRAWS = 6000
_US_CONSTANTS = {"g": si_value("32.2 ft/s**2"), "rho_water": si_value("1.938 slug/ft**3")}  # 62.4/g


def draw_rows(problem: Problem, seed: str, policy: Policy) -> list[list[float]]:
    """Distinct, fair rows of givens in their own units. The same seed gives the same rows."""
    if not any(given.vary for given in problem.givens):
        return [[given.magnitude for given in problem.givens]]
    chance = random.Random(f"{seed}/{problem.id}")
    rows: list[list[float]] = []
    seen = set()
    refused: Counter[str] = Counter()
    for _ in range(_MOST_DRAWS):
        row = _draw(problem, chance)
        if tuple(row) in seen:
            continue
        seen.add(tuple(row))
        if reason := row_fault(problem, row, policy):
            refused[reason] += 1
        else:
            rows.append(row)
        if len(rows) == ROWS:
            break
    if len(rows) < FEWEST_ROWS:
        cause = f"most often {refused.most_common(1)[0][0]}" if refused else "there are no more"
        raise PipeflowError(
            f"{problem.id}: its ranges give only {len(rows)} usable sets of numbers, and "
            f"{FEWEST_ROWS} are needed; {cause}. Widen the ranges or make their steps finer."
        )
    return rows


def row_fault(problem: Problem, row: Sequence[float], policy: Policy) -> str | None:
    """Why these numbers must not be set to a student, if they must not."""
    givens = problem.si_givens(row)
    values = problem.working.values(givens)
    if fault := value_fault(problem, values):
        return fault
    for condition in problem.conditions:
        if not evaluate(condition, values):
            return f'the condition "{condition}" fails'
    constants = {"pi": 3.14} | (_US_CONSTANTS if problem.unit_system == US else {})
    by_hand = problem.working.values(givens | constants, keep=_three_figures)
    for part in problem.parts:
        if isinstance(part, Choice) and right_options(part, by_hand) != right_options(part, values):
            return f"rounding to three figures changes the right option of {part.name}"
    for name, asking in problem.asked.items():
        tolerance = tolerance_of(problem, asking, policy)
        # A loop rounded at every line need not settle, and then says nothing here.
        if math.isfinite(by_hand[name]) and not near(by_hand[name], values[name], tolerance * 0.75):
            return f"rounding to three figures moves {name} too far"
        for mistake in mistakes_for(problem, name):
            spoiled = problem.working.values(givens, mistake=mistake)[name]
            if near(spoiled, values[name], tolerance * 1.5):
                return f'the mistake "{mistake.name}" leaves {name} within the tolerance'
    return None


def value_fault(problem: Problem, values: dict[str, float]) -> str | None:
    """What leaves the problem without a key for these values, if anything does."""
    for name in problem.working.lines:
        if not math.isfinite(values[name]):
            return f"{name} has no real value, or its loop does not settle"
    for part in problem.parts:
        if isinstance(part, Choice) and (count := len(right_options(part, values))) != 1:
            return f"{part.name} has {count} right options, not one"
    return None


def _draw(problem: Problem, chance: random.Random) -> list[float]:
    row: dict[str, float] = {}
    for given in problem.givens:
        value = given.magnitude
        if given.vary:
            low, high, step = given.vary
            steps = math.floor((high - low) / step + 1e-9)
            # Only random() is promised to give the same sequence in every Python version.
            value = row.get(given.above, 0) + low + step * int(chance.random() * (steps + 1))
        row[given.name] = float(f"{value:.10g}")
    return list(row.values())


def _three_figures(value: float) -> float:
    return float(f"{value:.3g}")

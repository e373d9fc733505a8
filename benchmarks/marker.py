"""How fairly the marker marks, over the whole bank, on seeded papers with planted mistakes.

python -m benchmarks.marker [--seed N] [--rows N] [--misses] [--times] [PROBLEM ...]
"""

import argparse
import gc
import random
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from statistics import median
from typing import Any

from benchmarks.planted import algebra, junk, mistakes
from benchmarks.planted.numeric import Sitting
from benchmarks.planted.student import Student
from benchmarks.planted.trial import NAMED, TARGETS, Trial, marked
from pipeflow_grading import load_bank
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.declare import Problem
from pipeflow_nb.homework.practice import PracticePaper
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.tutor.packing import pack, unpack


@dataclass
class Measure:
    """The trials of each figure, and the CPU time that each paper with junk in it took."""

    trials: dict[str, list[Trial]] = field(default_factory=lambda: defaultdict(list))
    seconds: list[float] = field(default_factory=list)

    def misses(self, figure: str) -> list[str]:
        return [trial.case for trial in self.trials[figure] if not trial.passed]


def measure(problems: Iterable[Problem], seed: int = 0, rows: int = 5) -> Measure:
    result = Measure()
    for problem in problems:
        draw = random.Random(f"{seed} {problem.id}")
        for trial in _trials(problem, draw, rows, result.seconds):
            result.trials[trial.figure].append(replace(trial, case=f"{problem.id}: {trial.case}"))
    return result


def _trials(
    problem: Problem, draw: random.Random, rows: int, seconds: list[float]
) -> Iterator[Trial]:
    if any(part.kind == "derivation" for part in problem.parts):
        return  # no mistake can be planted in a whole derivation's one answer
    if problem.derivation:
        yield from algebra.trials(problem, draw)
        pile = junk.anywhere() | junk.in_symbols(problem.symbols[0].name)
        yield from junk.trials(partial(marked, problem), problem.answers(), pile, draw, seconds)
        return
    for place, row in enumerate(draw_rows(problem, str(draw.random()), Policy())[:rows]):
        sitting = Sitting(Student(problem, row, draw), draw)
        yield from sitting.trials()
        if sitting.right and not place:
            yield from junk.trials(sitting.marked, sitting.right, junk.anywhere(), draw, seconds)


def verdict_seconds(problem: Problem) -> float:
    """The CPU time of the slowest verdict as each part in turn is answered wrongly and checked."""
    record = draw_record("timed", [problem], "timed", Policy(), practice=True)
    paper = PracticePaper(unpack(pack(paper_spec(record, [problem], Policy()))), "", {})
    factors, seconds = (1.37 + 0.41 * n for n in count()), []
    gc.collect()  # what the other problems left is not this notebook's to clear
    for name, right in problem.answers().items():
        paper.values.setdefault(problem.id, {})[name] = _scaled(right, factors)
        start = time.process_time()
        paper.verdict(problem.id, name)
        seconds.append(time.process_time() - start)
    return max(seconds)


def _scaled(answer: Any, factors: Iterator[float]) -> Any:
    if isinstance(answer, dict):
        return {key: _scaled(value, factors) for key, value in answer.items()}
    return (
        answer if isinstance(answer, str) else algebra.changed(answer, lambda x: x * next(factors))
    )


def _share(trials: list[Trial]) -> str:
    passed = sum(trial.passed for trial in trials)
    return f"{passed} of {len(trials)} ({passed / len(trials):.2%})"


def report(title: str, result: Measure, misses: bool) -> None:
    print(title)
    for figure in TARGETS:
        if trials := result.trials[figure]:
            print(f"  {figure}: {_share(trials)}; target {TARGETS[figure]:.0%}")
        for kind in mistakes.KINDS if figure == NAMED else ():
            if some := [trial for trial in trials if f": {kind}: " in trial.case]:
                print(f"    {kind}: {_share(some)}")
        for case in result.misses(figure) if misses else ():
            print(f"    missed {case}")
    print(f"  most CPU time for a paper with junk: {max(result.seconds, default=0):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", metavar="PROBLEM")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rows", type=int, default=5, help="students for each numeric problem")
    parser.add_argument("--misses", action="store_true", help="list the trials that failed")
    parser.add_argument("--times", action="store_true", help="only time the practice verdicts")
    options = parser.parse_args()
    bank = load_bank()
    problems = [bank.require(name) for name in options.ids or bank]
    groups = {
        "numbers, tables and choices": [p for p in problems if not p.symbols],
        "derivations": [p for p in problems if p.derivation],
    }
    for title, group in groups.items():
        if times := {p.id: verdict_seconds(p) for p in group if p.answers()}:
            slowest = max(times, key=times.__getitem__)
            print(f"CPU time of a practice verdict on {title}; target 0.3 s")
            print(
                f"  median {median(times.values()):.3f} s, most {times[slowest]:.3f} s ({slowest})"
            )
        if group and not options.times:
            result = measure(group, options.seed, options.rows)
            report(f"{title} ({len(group)} problems)", result, options.misses)


if __name__ == "__main__":
    main()

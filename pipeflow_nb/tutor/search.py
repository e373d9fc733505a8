"""Search a problem's numeric working for the mistakes that would give a wrong answer."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from pipeflow_nb.problem.arithmetic import BUILT_IN, number, si_value
from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import Working, lines_of
from pipeflow_nb.tutor.edit_kinds import RARE, USUAL
from pipeflow_nb.tutor.explanations import Explanation, ranked
from pipeflow_nb.tutor.suspects import Suspect, quantities_of, suspects
from pipeflow_nb.units import Q_

_CHANCE = 0.04  # the largest share of the values near an answer that may be given a name
_SYSTEMS = {"SI": (1, 1, 1, 1), "US": (1 / 14.59390294, 1 / 0.3048, 1, 1.8), "shrunk": (2, 3, 5, 7)}
Values = Mapping[str, Any]


@lru_cache(maxsize=512)
def scale_of(unit: Any, system: str = "shrunk") -> float:
    """What a value in SI is multiplied by to put it in the base units of another system."""
    powers, bases = Q_(1, unit).dimensionality, ("[mass]", "[length]", "[time]", "[temperature]")
    return math.prod(x ** powers.get(k, 0) for k, x in zip(bases, _SYSTEMS[system], strict=True))


class Search:
    """What each mistake would give for the line ``name``, after the student's ``own`` answers."""

    def __init__(self, problem: Problem, givens: Values, own: Values, name: str) -> None:
        self.problem, self.givens, self.own, self.name = problem, givens, own, name
        self.honest = problem.working.values(givens, own=own)
        self.plausible: list[Mistake] = []  # typical ones that fit at all: later work may tell

    def explain(self, value: float, tolerance: float, unit: Any) -> list[Explanation]:
        """The mistakes that give ``value`` in the dimension of ``unit``, too nearly for chance."""
        honest = self.honest[self.name]
        is_sound = math.isclose(scale_of(unit), scale_of(self.problem.named[self.name].unit))
        system = self.problem.unit_system if is_sound else "SI"  # as a calculator is worked
        outcomes = [each for each in self._outcomes(system) if 0.5 < each[2] / value < 2]
        # The values near the answer share _CHANCE of that range by likelihood. So a rare mistake
        # among many must fit to four figures, while a typical one may be worked by hand.
        weights: dict[str, float] = defaultdict(float)
        for suspect, _, target in outcomes:
            weights[f"{target:.5g}"] = min(1, weights[f"{target:.5g}"] + suspect.likelihood)
        share = _CHANCE * math.log(2) / (0.5 + sum(weights.values()))
        is_round = math.isclose(x := value * scale_of(unit, system), float(f"{x:.2g}"))
        fits, shrunken = [], self._in("shrunk")
        for suspect, own, target in outcomes:
            miss = abs(value / target - 1)
            is_typical = suspect.likelihood >= USUAL and not suspect.edit
            if miss <= tolerance and is_typical:
                self.plausible.append(suspect.mistake)
            window = share * weights[f"{target:.5g}"] if is_sound else tolerance
            if miss > min(window, tolerance, abs(1 - honest / target) / 8):
                continue
            if is_round and is_sound and suspect.likelihood <= RARE:
                continue  # round data give many such by chance
            score = suspect.likelihood / (miss + 3e-4 if miss > 1e-8 else 1e-5)
            scale = self._work(suspect, own, shrunken) / self._work(suspect, own, self.honest)
            if math.isclose(scale, scale_of(unit), rel_tol=1e-6):
                fits.append(self._explanation(score, suspect, own))
            elif is_sound:  # possible on a calculator, where no units give it away
                fits.append(self._explanation(score * (1 if is_typical else 0.25), suspect, own))
        return ranked(fits, value / honest if honest and math.isfinite(value / honest) else None)

    def _outcomes(self, system: str) -> Iterator[tuple[Suspect, Values, float]]:
        """Each suspect, the earlier answers that it builds on, and the value that it gives."""
        honest, values = self.honest[self.name], self._in(system)
        scale = scale_of(self.problem.named[self.name].unit, system)
        for suspect in suspects(self.problem, self.name, frozenset(self.own)):
            ways = [(suspect, self.own)]
            if self.own and not suspect.place:  # or worked afresh from the data
                ways.append((suspect._replace(likelihood=suspect.likelihood * 0.75), {}))
            for each, own in ways:
                target = self._work(each, own, values) / scale
                if not math.isclose(target, honest, rel_tol=1e-3):
                    yield each, own, target

    def _work(self, suspect: Suspect, own: Values, values: Values) -> float:
        if suspect.place == self.name:
            return number(suspect.mistake.change[self.name], values)
        working = _between(self.problem, suspect.place, self.name)
        kept = {name: values[name] for name in own}
        return working.values(values, own=kept, mistake=suspect.mistake)[self.name]

    def _in(self, system: str) -> Values:
        """Every value in other base units. How a result changes then shows its dimension."""
        values, quantities = BUILT_IN | self.honest, quantities_of(self.problem)
        scaled = {k: values[k] * scale_of(unit, system) for k, (_, unit) in quantities.items()}
        return scaled | {"Q_": lambda text: si_value(text) * scale_of(Q_(text).units, system)}

    @cached_property
    def _nudged(self) -> Values:
        """The working on slightly other data, where mistakes that agree only by chance part."""
        data = {k: v * (1 + 0.01 * n**0.5) for n, (k, v) in enumerate(self.givens.items(), 1)}
        return self.problem.working.values(data)

    def _explanation(self, score: float, suspect: Suspect, own: Values) -> Explanation:
        mistake, where = suspect.mistake, ""
        if suspect.edit:
            mistake = replace(mistake, cause=suspect.edit.cause(quantities_of(self.problem)))
            label = self.problem.named[suspect.place].label.split(", ")[0].replace("$", "")
            where = "" if suspect.place == self.name else f" in finding the {label}"
        return Explanation(
            score, mistake, where, f"{self._work(suspect, own, self._nudged):.6g}", not suspect.edit
        )


@lru_cache(maxsize=4096)
def _between(problem: Problem, first: str, last: str) -> Working:
    """The working from one line, or from the start, to another."""
    blocks = problem.working.blocks
    at = {line.name: index for index, block in enumerate(blocks) for line in lines_of(block)}
    return Working(blocks[at.get(first, 0) : at[last] + 1])

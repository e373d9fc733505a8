"""Restate any problem in US customary units. Its formulas stay as they are."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from pipeflow_grading.bank.customary_numbers import round_givens
from pipeflow_grading.bank.customary_prose import quoted_sizes, reworded
from pipeflow_grading.bank.customary_units import US, base_unit, customary_unit, is_metric
from pipeflow_nb.problem.arithmetic import in_si, si_factor
from pipeflow_nb.problem.parts import Choice, Given, Mistake, Number, Repeat, Step, Table, Written
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.space import dimension_of
from pipeflow_nb.units import Q_, format_quantity

_CONSTANT = re.compile(r"""Q_\(["'](.*?)["']\)""")
_CENTISTOKES = "cSt"  # efflux viscometers are calibrated in it in America too


def in_units(problem: Problem, system: str) -> Problem:
    """A soundly declared problem, as a course with this setting of ``units`` sets it.

    One that has no numbers reads the same in any units, and is left alone.

    >>> from pipeflow_grading import load_bank
    >>> [given.value for given in in_units(load_bank()["moody-head-loss"], "US").givens]
    ['8 in', '2500 ft', '1.8 ft**3/s', '0.002 ft', '1.2e-05 ft**2/s']
    """
    if system != US or not (problem.givens or problem.working.lines):
        return problem
    return _Restater(problem).restated()


class _Restater:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.values = problem.working.values(problem.si_givens())
        lines = problem.working.lines.values()
        self.constants = [text for line in lines for text in _CONSTANT.findall(line.formula)]
        written = [*self.constants, problem.statement, *(line.unit for line in lines)]
        self.keeps_centistokes = bool(
            re.search(r"cSt[*/]|\d cSt|centistokes", " ".join(written), re.IGNORECASE)
        )
        self.units: dict[str, str] = {}  # of the givens
        for given in problem.givens:
            self.units[given.name] = self.units.get(given.above) or self._unit(given.name)

    def restated(self) -> Problem:
        problem = self.problem
        words = " ".join([problem.statement, *(part.label for part in problem.parts)])
        givens = [
            self._words(x, "label") for x in round_givens(problem, self.units, quoted_sizes(words))
        ]
        return replace(
            self._words(problem, "title", "statement"),
            givens=givens,
            steps=[self._step(step) for step in problem.steps],
            mistakes=[*(self._words(x, "cause") for x in problem.mistakes), *_unconverted(givens)],
            unit_system=US,
        )

    def _unit(self, name: str, unit: str = "") -> str:
        """Quantities of one kind that the author gave in one unit share a unit here too."""
        item = self.problem.named[name]
        unit = unit or item.unit
        if not is_metric(unit) or (self.keeps_centistokes and _CENTISTOKES in unit):
            return unit
        if dimension_of(unit) == dimension_of("m"):
            return customary_unit(unit, self.values[name], item.label)
        named = self.problem.named
        if dimension_of(unit) == dimension_of("m**3/s") and any(
            dimension_of(each.unit) == dimension_of("s**2/m**5") for each in named.values()
        ):
            return base_unit(unit)  # the one that the resistances are for
        largest = max(abs(self.values[k]) for k, x in named.items() if x.unit == unit or k == name)
        return customary_unit(unit, largest, item.label)

    def _step(self, step: Any) -> Any:
        match step:
            case Step():
                unit = self._unit(step.name)
                is_rough = not isinstance(step, Number) and math.isclose(si_factor(step.unit), 1)
                if is_rough and unit != step.unit:
                    unit = base_unit(unit)  # working that was in SI goes on in feet
                step = replace(step, unit=unit, formula=_with_constants(step.formula))
                if isinstance(step, Number):
                    step = replace(step, misprint=None)  # it was of the source's own numbers
                return self._words(step, "label", "why")
            case Repeat():
                start = {name: _with_constants(guess) for name, guess in step.start.items()}
                steps = [self._step(line) for line in step.steps]
                return replace(self._words(step, "why"), start=start, steps=steps)
            case Table():
                largest = max(step.entries.values(), key=lambda name: abs(self.values[name]))
                unit = self._unit(largest, step.unit)
                return replace(self._words(step, "label", "why"), unit=unit)
            case Choice():
                options = [self._words(option, "text", "feedback") for option in step.options]
                return replace(self._words(step, "label", "why"), options=options)
            case Written():
                return self._words(step, "label", "model")
        return step

    def _words(self, item: Any, *fields: str) -> Any:
        reword = partial(reworded, any_units=not self.constants, units=self.units.values())
        return replace(item, **{name: reword(getattr(item, name)) for name in fields})


def _with_constants(formula: str) -> str:
    def converted(constant: re.Match[str]) -> str:
        quantity = Q_(constant[1])
        unit = f"{quantity.units:D}"
        if _CENTISTOKES in constant[1] or not is_metric(unit):
            return constant[0]
        unit = base_unit(unit)
        return f"Q_('{in_si(quantity) / si_factor(unit):.7g} {unit}')"

    return _CONSTANT.sub(converted, formula)


def _unconverted(givens: list[Given]) -> Iterator[Mistake]:
    """A given's number used as if it were in feet, slugs and seconds: each alone, and together."""
    for unit in dict.fromkeys(given.unit for given in givens):
        base = base_unit(unit) or ("rad" if unit == "deg" else "")
        factor = si_factor(unit) / si_factor(base)
        if math.isclose(factor, 1) or not base or unit in ("degF", "rpm"):
            continue
        shown, wanted = (format_quantity(Q_(1, x)).removeprefix("1").strip() for x in (unit, base))
        group = [given for given in givens if given.unit == unit]
        for some in [[given] for given in group] + ([group] if len(group) > 1 else []):
            what = f"the {some[0].label}" if len(some) == 1 else "the data"
            yield Mistake(
                f"{shown} read as {wanted}",
                f"not converting {what} from {shown} to {wanted}",
                {given.name: f"{given.name} / {factor!r}" for given in some},
            )

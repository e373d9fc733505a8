"""Trials of the marker on one student's numbers for a numeric problem."""

import math
import random
import re
from collections.abc import Iterator, Mapping
from typing import Any

from benchmarks.planted import mistakes
from benchmarks.planted.other_units import in_other_units
from benchmarks.planted.student import Habits, Student, lines, unit_size, written
from benchmarks.planted.trial import (
    BY_HAND,
    FORMS,
    NAMED,
    SLIP,
    UNNAMED,
    UNSEEN,
    WRONG,
    Trial,
    lost,
    marked,
)
from pipeflow_grading.declare import Choice, Number, Table
from pipeflow_nb import Q_
from pipeflow_nb.tutor.judgement import Judgement

_TOLERANCE = 0.02


class Sitting:
    """The papers that one student might hand in for one problem."""

    def __init__(self, student: Student, draw: random.Random) -> None:
        self.student, self.problem, self.draw = student, student.problem, draw
        self.true = self._sound(Habits())
        self.right = student.paper(self.true)
        self.parts = [part for part in self.problem.parts if isinstance(part, Number | Table)]

    def trials(self) -> Iterator[Trial]:
        yield from self._by_hand()
        for part in self.parts:
            name = self.draw.choice(_values_of(part))
            yield from self._other_units(part, name)
            if abs(self.true[name]) > 1e-12:  # no factor makes zero wrong
                yield from self._wrong(part, name)
                yield from self._copied_out_wrongly(part, name)
                yield from self._miscalculated(part, name)
        for kind, habits in mistakes.typical(self.problem):
            yield from self._typical(kind, habits)
        yield from self._unseen()

    def marked(self, answers: Mapping[str, Any]) -> dict[str, Judgement]:
        return marked(self.problem, answers, row=self.student.row, orders=self.student.orders)

    def _by_hand(self) -> Iterator[Trial]:
        for pi in (math.pi, 3.14):
            paper = self.student.paper(self._sound(Habits(by_hand=True, pi=pi)))
            for name, verdict in self.marked(paper).items():
                yield Trial(BY_HAND, verdict.credit == 1, f"{name} = {paper[name]}")

    def _other_units(self, part: Number | Table, name: str) -> Iterator[Trial]:
        for answer in in_other_units(self.true[name], part.unit):
            verdict = self.marked(self._with(part, name, answer, self.right))[part.name]
            yield Trial(FORMS, verdict.status == "right", f"{name} = {answer}")

    def _wrong(self, part: Number | Table, name: str) -> Iterator[Trial]:
        """Beside other parts that are exact, worked by hand or blank."""
        least = 2 * (part.tolerance or _TOLERANCE)
        by_hand = self.student.paper(self._sound(Habits(by_hand=True)))
        for others in (self.right, by_hand, {}):
            edge = 1 + self.draw.choice([-1, 1]) * least * self.draw.uniform(1.001, 1.5)
            for factor in (edge, self._factor(part, 10)):
                answer = written(factor * self.true[name], part.unit)
                verdict = self.marked(self._with(part, name, answer, others))[part.name]
                is_fair = verdict.credit < 1 or (
                    others is by_hand and self._follows(part, name, factor)
                )
                yield Trial(WRONG, is_fair, f"{name} times {factor:.4g}")
            yield Trial(UNNAMED, not verdict.mistakes, f"{name} times {factor:.4g}")

    def _follows(self, part: Number | Table, name: str, factor: float) -> bool:
        """Whether some route from the rounded earlier answers strays this far."""
        rounded, asked = self._sound(Habits(by_hand=True)), list(self.problem.asked)
        earlier = {each: repr(rounded[each]) for each in asked[: asked.index(name)]}
        routes = [{line.name: route} for line in lines(self.problem) for route in line.also]
        worked = (self.student.work(Habits(formulas=route | earlier)) for route in routes)
        misses = (abs(factor * self.true[name] / each[name] - 1) for each in worked if each)
        return any(miss < (part.tolerance or _TOLERANCE) for miss in misses)

    def _copied_out_wrongly(self, part: Number | Table, name: str) -> Iterator[Trial]:
        value = self.true[name]
        answers = [("lost sign", written(-value, part.unit))] * (value < 0)
        if not Q_(1, part.unit).dimensionless:
            unit = self.draw.choice([1, unit_size(part.unit)])
            answers.append(("missing unit", float(f"{value / unit:.3g}")))
        for kind, answer in answers:
            verdicts = self.marked(self._with(part, name, answer, self.right))
            yield from self._outcome(kind, f"{name} = {answer}", part, verdicts)

    def _miscalculated(self, part: Number | Table, name: str) -> Iterator[Trial]:
        """A wrong key pressed in one answer, and sound work from that answer on."""
        if part is self.problem.parts[-1] or not isinstance(part, Number):
            return
        formula = next(line.formula for line in lines(self.problem) if line.name == name)
        for factor in (
            self._factor(part, 1.5),
            self._factor(part, 10),
            self.draw.choice([0.1, 10]),
        ):
            if values := self.student.work(Habits(formulas={name: f"{factor} * ({formula})"})):
                cost = lost(self.marked(self.student.paper(values)))
                yield Trial(SLIP, cost == [name], f"{name} times {factor:.4g} cost {cost}")

    def _unseen(self) -> Iterator[Trial]:
        asked = {name for part in self.parts for name in _values_of(part)}
        for line in lines(self.problem) if len(self.parts) > 1 else ():
            formula = f"{self._factor(self.parts[0], 10)} * ({line.formula})"
            values = self.student.work(Habits(formulas={line.name: formula}))
            if values and line.name not in asked:
                cost = lost(self.marked(self.student.paper(values)))
                yield Trial(UNSEEN, len(cost) < 2, f"{line.name} = {formula} cost {cost}")

    def _typical(self, kind: str, habits: Habits) -> Iterator[Trial]:
        """A mistake is judged where it first shows, and must be named if it is plain there."""
        values = self.student.work(habits)
        if values is None:
            return
        paper, how = self.student.paper(values), str(dict(habits.misread) or habits.formulas)[:150]
        excused = False  # by an earlier answer that passed, though the slip had moved it
        for part in self.problem.parts:
            if isinstance(part, Choice) and paper[part.name] != self.right[part.name]:
                cost = lost(self.marked(paper))
                yield Trial(SLIP, cost == [part.name], f"{kind}: {how} cost {cost}")
                return
            if not isinstance(part, Number | Table):
                continue
            errors = (abs(values[x] / self.true[x] - 1) for x in _values_of(part) if self.true[x])
            error = max(errors, default=0) / (part.tolerance or _TOLERANCE)
            if error > 2:
                trials = self._outcome(kind, how, part, self.marked(paper))
                yield from (t for t in trials if not (excused and t.figure == WRONG))
            elif error > 1:
                cost = lost(self.marked(paper))
                yield Trial(SLIP, len(cost) < 2, f"{kind}: {how} cost {cost}")
            if error > 1:
                return
            excused |= error > 0.25

    def _outcome(
        self, kind: str, how: str, part: Number | Table, verdicts: Mapping[str, Judgement]
    ) -> Iterator[Trial]:
        names, cost = verdicts[part.name].mistakes, lost(verdicts)
        named = any(re.search(mistakes.KINDS[kind], name) for name in names)
        yield Trial(NAMED, named, f"{kind}: {how} named {names} in {part.name}")
        yield Trial(WRONG, part.name in cost, f"{kind}: {how} in {part.name}")
        if part is not self.problem.parts[-1]:
            yield Trial(SLIP, len(cost) < 2, f"{kind}: {how} cost {cost}")

    def _sound(self, habits: Habits) -> dict[str, float]:
        values = self.student.work(habits)
        if values is None:
            raise ValueError(f"{self.problem.id} cannot be worked for {self.student.row}")
        return values

    def _factor(self, part: Number | Table, most: float) -> float:
        """Evenly spread in its logarithm, and more than twice the tolerance from 1."""
        least = 1 / (1 - 2.01 * (part.tolerance or _TOLERANCE))
        return math.exp(
            self.draw.choice([-1, 1]) * self.draw.uniform(*map(math.log, (least, most)))
        )

    def _with(
        self, part: Number | Table, name: str, answer: Any, others: Mapping[str, Any]
    ) -> dict[str, Any]:
        if isinstance(part, Table):
            entry = {key: answer for key, value in part.entries.items() if value == name}
            answer = self.right[part.name] | entry
        return {**others, part.name: answer}


def _values_of(part: Number | Table) -> list[str]:
    return [part.name] if isinstance(part, Number) else list(part.entries.values())

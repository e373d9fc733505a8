"""The trusted side of one released assignment: it turns a student's answers into marks."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from pipeflow_grading.assignment.record import ReleaseRecord, bank_indices, cell_id
from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.loading import load_bank
from pipeflow_grading.bank.placement import check_tolerances
from pipeflow_grading.base.code_digest import code_digest
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.people import ids_at_release
from pipeflow_grading.marking.mark import Mark
from pipeflow_grading.marking.origin import Numbers, declared_digest
from pipeflow_nb.formula.answer import Formula
from pipeflow_nb.formula.plain import from_plain
from pipeflow_nb.homework.identity import option_order, row_index
from pipeflow_nb.problem.parts import Choice, Number, Written
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.judge import judge
from pipeflow_nb.tutor.judge_numbers import near
from pipeflow_nb.tutor.judgement import Judgement, Policy
from pipeflow_nb.units import Q_, format_quantity

_UNSEEN = Judgement(
    "fault", 0, "The earlier handout that this paper is from did not set this part."
)
_COPIED = 0.004  # as near to a classmate's key as three figures come


@dataclass(frozen=True, eq=False)
class Key:
    """The numbers as released, with the bank and the policy as they stand now.

    A student has their own numbers from the latest handout, unless ``assigned`` gives them others.
    """

    record: ReleaseRecord
    problems: list[Problem]
    policy: Policy
    older: Mapping[str, ReleaseRecord] = field(default_factory=dict)  # earlier handouts, by draw
    ids_at_release: Mapping[str, str] = field(default_factory=dict)  # of those renamed since
    assigned: dict[str, Numbers] = field(default_factory=dict)
    # The problems in the units of each earlier handout.
    restated: Mapping[str, list[Problem]] = field(default_factory=dict)
    _keys: dict[Any, list[dict[str, float]]] = field(default_factory=dict, init=False, repr=False)
    _judged: dict[bytes, dict[str, Judgement]] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def load(cls, root: Path | str, assignment: str) -> "Key | None":
        """The key of an assignment, or None if pipeflow did not release it."""
        course = Course(root)
        record = ReleaseRecord.load(course.root, assignment)
        if record is None:
            return None
        bank = load_bank(*course.bank_folders)
        check_tolerances(course, bank)
        problems = [
            bank.require(name, f"{assignment} was released, but ") for name in record.problems
        ]
        for problem in problems:
            released = record.problems[problem.id]
            units = {given.name: given.unit for given in problem.givens}
            parts = [part.name for part in problem.parts]
            if not released.rows_in(units) or parts != list(released.points):
                raise PipeflowError(
                    f"{bank.files[problem.id]}: {problem.id} was released with the givens "
                    f"({', '.join(released.units)}) and the parts ({', '.join(released.points)}). "
                    "Keep those names and dimensions; its formulas may be mended."
                )
        older, renamed = record.older_draws(course.root), ids_at_release(course, assignment)
        systems = {each.unit_system for each in (record, *older.values())}
        restated = {units: [in_units(problem, units) for problem in problems] for units in systems}
        problems = restated[record.unit_system]
        return cls(record, problems, course.settings.policy, older, renamed, restated=restated)

    @cached_property
    def sources(self) -> dict[str, str]:
        """A digest of each thing, besides a paper and its numbers, that its marks rest on."""
        tolerances, released = self.policy.tolerances, self.record.problems
        ours = {
            name: tolerances[name] for name in sorted(tolerances) if name.split(".")[0] in released
        }
        return {
            "key": declared_digest([self.problems, [each.points for each in released.values()]]),
            "policy": declared_digest(replace(self.policy, tolerances=ours)),
            "code": code_digest(),
        }

    @cached_property
    def fingerprint(self) -> str:
        """Changes whenever a mark might: with the problems, release, policy or marker."""
        return declared_digest([self.record, self.sources])

    def usual_id(self, student: str) -> str:
        """The id that picks a student's own numbers, which a rename does not change."""
        return self.ids_at_release.get(student, student)

    def numbers(self, student: str) -> Numbers:
        return self.assigned.get(student) or Numbers(self.usual_id(student), self.record.draw)

    def handout(self, student: str) -> ReleaseRecord:
        """The release, with the numbers of the handout that this student's paper is from."""
        return self._handouts.get(self.numbers(student).draw, self.record)

    @cached_property
    def _handouts(self) -> dict[str, ReleaseRecord]:
        return {draw: self.record.with_numbers_of(each) for draw, each in self.older.items()}

    @cached_property
    def cells(self) -> dict[str, tuple[str, str]]:
        """The problem and part that each test cell scores."""
        return {
            cell_id(problem.id, index, "mark"): (problem.id, part.name)
            for problem in self.problems
            for index, part in enumerate(problem.parts)
            if not isinstance(part, Written)
        }

    @cached_property
    def display_cells(self) -> frozenset[str]:
        """The cells that only show things, and bear on no mark."""
        options = [cell.removesuffix("mark") + "options" for cell in self.cells]
        return frozenset(["summary", *options, *(f"{p.id}--givens" for p in self.problems)])

    def mark(self, student: str, answers: object, only: str | None = None) -> dict[str, Mark]:
        """The mark of each test cell, or of ``only`` one problem's. ``answers`` may be anything."""
        marks = {}
        older = self.older.get(self.numbers(student).draw)
        unseen = self.record.parts_not_in(older) if older else set()
        for problem in self._problems(self.handout(student)):
            if only not in (None, problem.id):
                continue
            verdicts = self._verdicts(student, problem, _answers_to(problem, answers))
            for index, (part, points) in enumerate(self.record.problems[problem.id].points.items()):
                if part in verdicts:
                    unfair = (problem.id, part) in unseen and verdicts[part].credit < 1
                    mark = Mark(problem.id, part, points, _UNSEEN if unfair else verdicts[part])
                    marks[cell_id(problem.id, index, "mark")] = mark
        return marks

    def _verdicts(
        self, student: str, problem: Problem, answers: Mapping[str, object]
    ) -> dict[str, Judgement]:
        """A derivation has no numbers of the student's own, so equal answers are judged once."""
        row, orders = self.row(student, problem.id), self.orders(student, problem.id)
        work = partial(judge, problem, answers, row=row, orders=orders, policy=self.policy)
        symbolic = all(each is None or isinstance(each, Formula | str) for each in answers.values())
        if not symbolic or len(problem.derivation) < len(problem.parts):
            return work()
        name = hashlib.sha256(ascii([problem.id, answers]).encode()).digest()
        if name not in self._judged:
            self._judged[name] = work()
        return self._judged[name]

    def lookalikes(self, student: str, answers: object, classmates: Iterable[str]) -> list[str]:
        """Classmates whose numbers explain this student's wrong answers better than chance would.

        A problem counts when two of its parts, or its only one, fit another row's key. Many
        students share any one row, so a classmate must fit in two problems.
        """
        handout = self.handout(student)
        fitting = {p.id: self._rows_like(student, p, answers) for p in self._problems(handout)}
        counts = Counter(
            other
            for other in classmates
            for problem, rows in fitting.items()
            if rows
            and other != student
            and self._index(handout, self.usual_id(other), problem) in rows
        )
        most = max(counts.values(), default=0)
        return sorted(other for other, count in counts.items() if count == most >= 2)

    def row(self, student: str, problem: str) -> list[float]:
        """A student's givens, in the order and units that the bank has now."""
        handout = self.handout(student)
        return self._row(handout, problem, self._index(handout, self.numbers(student).id, problem))

    def orders(self, student: str, problem: str) -> dict[str, list[int]]:
        """For each choice, the bank's index of the student's option A, B, and so on."""
        orders, handout = {}, self.handout(student)
        options = handout.problems[problem].options
        who = "" if self.record.practice else self.numbers(student).id
        for part in self._problem(handout, problem).parts:
            if isinstance(part, Choice):
                indices = bank_indices(part, options.get(part.name, []))
                shown = option_order(handout.salt, who, problem, part.name, len(indices))
                orders[part.name] = [indices[position] for position in shown]
        return orders

    def givens(self, student: str, problem: str) -> dict[str, str]:
        """A student's givens as text."""
        givens = self._problem(self.handout(student), problem).givens
        pairs = zip(givens, self.row(student, problem), strict=True)
        return {given.name: format_quantity(Q_(value, given.unit), 6) for given, value in pairs}

    def worked(self, student: str, problem: str) -> dict[str, str]:
        """Each part's worked solution with a student's own numbers."""
        return worked(self._problem(self.handout(student), problem), self.row(student, problem))

    def _problems(self, handout: ReleaseRecord) -> list[Problem]:
        is_latest = handout.unit_system == self.record.unit_system
        return self.problems if is_latest else self.restated[handout.unit_system]

    def _problem(self, handout: ReleaseRecord, problem: str) -> Problem:
        return {each.id: each for each in self._problems(handout)}[problem]

    def _index(self, handout: ReleaseRecord, who: str, problem: str) -> int:
        return row_index(handout.salt, who, problem, len(handout.problems[problem].rows))

    def _row(self, handout: ReleaseRecord, problem: str, index: int) -> list[float]:
        released = handout.problems[problem]
        values = dict(zip(released.units, released.rows[index], strict=True))
        return [
            values[given.name]
            if given.unit == released.units[given.name]
            else Q_(values[given.name], released.units[given.name]).m_as(given.unit)
            for given in self._problem(handout, problem).givens
        ]

    def _row_keys(self, handout: ReleaseRecord, problem: Problem) -> list[dict[str, float]]:
        if (name := (handout.draw, problem.id)) not in self._keys:
            self._keys[name] = [
                problem.working.values(problem.si_givens(self._row(handout, problem.id, index)))
                for index in range(len(handout.problems[problem.id].rows))
            ]
        return self._keys[name]

    def _rows_like(self, student: str, problem: Problem, answers: object) -> set[int]:
        """The rows whose key these answers fit, where they are wrong for the student's own."""
        numbers = [part for part in problem.parts if isinstance(part, Number)]
        if not numbers:
            return set()
        handout = self.handout(student)
        keys, read = self._row_keys(handout, problem), _answers_to(problem, answers)
        wrong = {}
        own = keys[self._index(handout, self.numbers(student).id, problem.id)]
        for part in numbers:
            try:
                value = form.read_number(read.get(part.name), part.unit).value
            except form.FormError:
                continue
            if not near(value, own[part.name], self.policy.tolerance):
                wrong[part.name] = value
        return {
            index
            for index, key in enumerate(keys)
            if sum(near(v, key[name], _COPIED) for name, v in wrong.items()) >= min(2, len(numbers))
        }


def _answers_to(problem: Problem, answers: Any) -> dict[str, object]:
    entered = answers.get(problem.id) if isinstance(answers, Mapping) else None
    if not isinstance(entered, Mapping):
        return {}
    return {
        part.name: from_plain(entered[part.name]) for part in problem.parts if part.name in entered
    }

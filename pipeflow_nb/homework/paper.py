"""A graded paper: it hands out the data, records answers and checks their form. It has no key."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from pipeflow_nb.formula.plain import from_plain, to_plain
from pipeflow_nb.homework import identity
from pipeflow_nb.homework.notes import BAD, GOOD, NEUTRAL, PARTLY, Note, Prose, show
from pipeflow_nb.homework.sheet import Answers, Givens
from pipeflow_nb.problem.to_sympy import sympy_symbols
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.algebra_form import form_fault
from pipeflow_nb.units import Q_, g, latex_quantity

NO_ID = (
    "Type your id between the quotes of STUDENT_ID at the top of the notebook, "
    "then run that cell and the set-up cell again."
)


class Paper:
    """One student's copy of an assignment."""

    _DONE = "answered in a form that can be marked"  # what the summary says of a finished part

    def __init__(self, spec: dict[str, Any], typed_id: str, values: dict[str, Any]) -> None:
        self.spec, self.typed_id, self.folder = spec, typed_id, Path.cwd()
        self.student = identity.current_student(typed_id, self.folder)
        self.values: dict[str, dict[str, Any]] = values

    def greet(self) -> None:
        """Say whose numbers these are."""
        text = f"These are the numbers for {self.student}. If that is not your id, mend it now."
        if not self._has_numbers:
            show(Note(NO_ID, BAD))
        elif self._unlisted:
            show(Note(f"{text}\n{self._unlisted}", PARTLY))
        else:
            show(Note(text, GOOD))

    def problem(self, problem: str) -> tuple[Givens, Answers]:
        """The data of a problem, and the place for its answers."""
        spec = self._problem(problem)
        makers: dict[str, Callable[[], Any]] = {
            given["name"]: partial(self._given, problem, index)
            for index, given in enumerate(spec["givens"])
        }
        makers["g"] = partial(Q_, g.magnitude, g.units)
        symbols = sympy_symbols(spec["symbols"]) if spec["symbols"] else {}
        makers |= {name: partial(symbols.get, name) for name in symbols}
        return Givens(makers), Answers(list(spec["parts"]), self.values.setdefault(problem, {}))

    def show_givens(self, problem: str) -> None:
        """Display this student's numbers for a problem."""
        if not self._has_numbers:
            return show(Note(NO_ID, BAD))
        lines = ["| Your data | Value | In Python |", "| :-- | :-- | :-- |"]
        for index, given in enumerate(self._problem(problem)["givens"]):
            value = f"${given['latex']} = {latex_quantity(self._given(problem, index), 6)}$"
            lines.append(f"| {given['label']} | {value} | `given.{given['name']}` |")
        return show(Prose("\n".join(lines)))

    def show_options(self, problem: str, part: str) -> None:
        """Display the options of a choice, in this student's order."""
        if not self._has_numbers:
            return show(Note(NO_ID, BAD))
        lettered = zip(form.LETTERS, self._options(problem, part), strict=False)
        return show(Prose("\n\n".join(f"**{letter}.** {text}" for letter, text in lettered)))

    def check(self, problem: str, part: str) -> None:
        """Say whether an answer is there and of the right kind. Its value is not judged."""
        running = os.environ.get("NBGRADER_EXECUTION")
        if running == "autograde":
            return
        answer = self._answer(problem, part)
        fault = self._form_fault(problem, part)
        if fault and running == "validate":
            raise ValueError(fault)
        if fault:
            show(Note(fault, NEUTRAL if form.is_blank(answer) else BAD))
        else:
            entered = form.shown_in(answer, self._part(problem, part).get("unit", ""))
            show(Note(f"Recorded: {entered}\nThe form is fine. It is marked after hand-in.", GOOD))

    def summary(self) -> None:
        """List the parts that still need attention."""
        if os.environ.get("NBGRADER_EXECUTION") == "autograde":
            return
        lines, written, total = [], [], 0
        for problem, spec in self.spec["problems"].items():
            for name, part in spec["parts"].items():
                if part["kind"] == "written":
                    written.append(part["number"])
                    continue
                total += 1
                if form.is_blank(self._answer(problem, name)):
                    lines.append(f"{part['number']}: not answered.")
                elif fault := self._outstanding(problem, name):
                    lines.append(f"{part['number']}: {fault}")
        colour = PARTLY if lines or self._unlisted else GOOD
        lines.insert(0, f"{total - len(lines)} of {total} parts are {self._DONE}.")
        if written:
            lines.append(f"Look over your written answers yourself: {', '.join(written)}.")
        if not self._has_numbers:
            lines.append(NO_ID)
        elif self._unlisted:
            lines.append(self._unlisted)
        show(Note("\n".join(lines), colour if self._has_numbers else BAD))

    @property
    def _has_numbers(self) -> bool:
        return bool(self.student) or "NBGRADER_EXECUTION" in os.environ

    @property
    def _unlisted(self) -> str | None:
        if identity.may_be_in_class(self.spec["salt"], self.student, self.spec.get("class", ())):
            return None
        return (
            f'"{self.student}" is not on the class list. Check it letter by letter. If it is right '
            "and you joined the class late, carry on: the paper works as usual."
        )

    def _outstanding(self, problem: str, part: str) -> str | None:
        return self._form_fault(problem, part)

    def _form_fault(self, problem: str, name: str) -> str | None:
        part, answer = self._part(problem, name), self._answer(problem, name)
        if form.is_blank(answer):
            return f"Not answered yet. Put your result after “answer.{name} =” and run that cell."
        try:
            if part["kind"] == "quantity":
                return _number_fault(answer, part["unit"])
            if part["kind"] == "table":
                entries = form.read_table(answer, part["entries"]).items()
                faults = {key: _number_fault(value, part["unit"]) for key, value in entries}
                return " ".join(f"{key}: {fault}" for key, fault in faults.items() if fault) or None
            if part["kind"] == "choice":
                form.read_choice(answer, self._options(problem, name))
                return None
        except form.FormError as error:
            return str(error)
        symbols = self._problem(problem)["symbols"]
        return form_fault(symbols, part["kind"], part["unit"], answer, name=name)

    def _answer(self, problem: str, part: str) -> object:
        """An answer as the marker will receive it."""
        return from_plain(to_plain(self.values.get(problem, {}).get(part)))

    def _given(self, problem: str, index: int) -> Any:
        if not self._has_numbers:
            raise RuntimeError(NO_ID)
        spec = self._problem(problem)
        row = identity.row_index(self.spec["salt"], self.student, problem, len(spec["rows"]))
        return Q_(float(spec["rows"][row][index]), spec["givens"][index]["unit"])

    def _order(self, problem: str, part: str) -> list[int]:
        count = len(self._part(problem, part)["options"])
        return identity.option_order(self.spec["salt"], self.student, problem, part, count)

    def _options(self, problem: str, part: str) -> list[str]:
        return [self._part(problem, part)["options"][n] for n in self._order(problem, part)]

    def _problem(self, problem: str) -> dict[str, Any]:
        return _look_up(self.spec["problems"], problem, "This assignment has no problem")

    def _part(self, problem: str, part: str) -> dict[str, Any]:
        return _look_up(self._problem(problem)["parts"], part, "This problem has no part")


def _look_up(table: dict[str, dict[str, Any]], name: str, complaint: str) -> dict[str, Any]:
    if name not in table:
        raise ValueError(f"{complaint} {name!r}. It has: {', '.join(table)}.")
    return table[name]


def _number_fault(answer: object, unit: str) -> str | None:
    if form.is_blank(answer):
        return "Not answered yet."
    try:
        return form.needs_unit(unit) if form.read_number(answer, unit).bare else None
    except form.FormError as error:
        return str(error)

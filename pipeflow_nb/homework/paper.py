"""A graded paper: it hands out the data, records answers and checks their form. It has no key."""

import os
import re
import time
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from pipeflow_nb.formula.plain import from_plain, to_plain
from pipeflow_nb.homework import identity
from pipeflow_nb.homework.entries import EntryReader
from pipeflow_nb.homework.history import History, Run
from pipeflow_nb.homework.notes import BAD, GOOD, NEUTRAL, PARTLY, Lines, Note, Prose, show
from pipeflow_nb.homework.sheet import Answers, Givens
from pipeflow_nb.problem.to_sympy import sympy_symbols
from pipeflow_nb.tutor import form
from pipeflow_nb.units import Q_, g, latex_quantity
from pipeflow_nb.units.reducing import ReducingQuantity

NO_ID = (
    "Type your id between the quotes of STUDENT_ID at the top of the notebook, "
    "then run that cell and the set-up cell again."
)


def answer_name(problem: str, part: str) -> str:
    """What the history calls an answer."""
    return f"answer.{part} ({problem})"


class Paper:
    """One student's copy of an assignment."""

    _DONE = "answered in a form that can be marked"  # what the summary says of a finished part

    def __init__(self, spec: dict[str, Any], typed_id: str, values: dict[str, Any]) -> None:
        spec = {"format_version": 1, "assignment": "", "practice": False, **spec}  # if made by hand
        self.spec, self.typed_id, self.folder = spec, typed_id, Path.cwd()
        self.student = identity.current_student(typed_id, self.folder)
        self.values: dict[str, dict[str, Any]] = values
        self.history, self.run, self.problem_in_hand = History(), Run(""), ""
        self.variables: dict[str, Any] = {}  # the notebook's
        self.constants = spec.get("constants", {})  # g and rho_water, if they are not in SI
        self._opened = time.time()
        self._typeset: Lines | None = None  # what a %%working cell last showed
        # Work in an older notebook may convert unreduced magnitudes by hand.
        self.quantity = ReducingQuantity if spec["format_version"] > 1 else Q_

    @cached_property
    def answer_names(self) -> list[str]:
        """Every part, from the top of the notebook down."""
        problems = self.spec["problems"]
        return [answer_name(name, part) for name in problems for part in problems[name]["parts"]]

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
        from pipeflow_nb.homework import toolkit  # which loads SymPy

        spec = self._problem(problem)
        makers: dict[str, Callable[[], Any]] = {
            given["name"]: partial(self._given, problem, index)
            for index, given in enumerate(spec["givens"])
        }
        makers["g"] = partial(self.quantity, *self.constants.get("g", (g.magnitude, g.units)))
        symbols = sympy_symbols(spec["symbols"]) if spec["symbols"] else {}
        makers |= {name: partial(symbols.get, name) for name in symbols}
        self.problem_in_hand, toolkit.symbols_in_hand = problem, symbols
        hooks = partial(self._read, problem), partial(self._written, problem)
        values = self.values.setdefault(problem, {})
        return Givens(makers), Answers(list(spec["parts"]), values, *hooks)

    def _written(self, problem: str, part: str, value: Any) -> None:
        self.run.writes[answer_name(problem, part)] = value

    def _read(self, problem: str, name: str, value: Any) -> Any:
        """An answer in a form that can be worked with, however it was entered."""
        if answer_name(problem, name) not in self.run.writes:
            self.run.reads[answer_name(problem, name)] = value
        return self._reader(problem, name).usable(value, self.quantity)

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
        if self._show_doubt(problem, part):
            return
        self._show_lines(problem, part, self._typeset)
        if fault:
            show(Note(fault, NEUTRAL if form.is_blank(answer) else BAD))
        else:
            text = f"Recorded: {self._as_read(problem, part)}\n"
            show(Note(f"{text}The form is fine. It is marked after hand-in.", GOOD))

    def take_working(self, names: list[str], text: str, asked: int = 0) -> None:
        """Record a ``%%working`` cell, and show its lines. ``asked`` counts its question marks."""
        if len(names) != 2:
            return show(
                Note("Name the problem and the part after %%working, as its check does.", BAD)
            )
        problem, part = names
        self._part(problem, part)
        if re.search(r"(?m)^\s*[^#\s]", text):
            self.problem(problem)[1][part] = f"{text.strip()}\n"
        if "NBGRADER_EXECUTION" not in os.environ:
            self._typeset = self._show_lines(problem, part)
            if asked:
                self._hint_at_line(problem, part, text, asked > 1)
        return None

    def _hint_at_line(self, problem: str, part: str, text: str, whole: bool) -> None:
        show(Note("A graded assignment gives no hints. Its practice set does."))

    def _lines(self, problem: str, part: str) -> Lines:
        return Lines(self._reader(problem, part).lines(self._answer(problem, part)))

    def _show_lines(self, problem: str, part: str, shown: Lines | None = None) -> Lines:
        """A check does not show again what the cell above it has just shown."""
        if (lines := self._lines(problem, part)).lines and lines != shown:
            show(lines)
        return lines

    def _show_doubt(self, problem: str, part: str) -> bool:
        """Say so if what is recorded is not what a run from the top would give."""
        self.history.read_saved(self.folder, self.spec["assignment"])
        if doubt := self._id_doubt() or self._doubt(problem, part):
            entered = self._as_read(problem, part)
            show(
                Note(f"Recorded: {entered}\nDo not rely on it. {doubt}" if entered else doubt, BAD)
            )
        return bool(doubt)

    def _doubt(self, problem: str, part: str) -> str | None:
        if answer_name(problem, part) in self.run.writes:  # set by the cell that is running
            return None
        sheets = self.values.items()
        answers = {answer_name(p, name): x for p, sheet in sheets for name, x in sheet.items()}
        return self.history.doubt(answer_name(problem, part), answers)

    def _id_doubt(self) -> str | None:
        """Whether STUDENT_ID, as it was last run or as it has been saved since, is another id."""
        if self.spec["practice"] or "NBGRADER_EXECUTION" in os.environ:
            return None
        saved = self.history.saved if self.history.saved_at > self._opened else []
        ids = re.findall(r"""(?m)^STUDENT_ID *= *["'](.*?)["']""", "\n".join(saved))[:1]
        ids.append(self.variables.get("STUDENT_ID", self.typed_id) or "")
        students = (identity.current_student(str(each), self.folder) for each in ids)
        if all(identity.same_student(each, self.student) for each in students):
            return None
        return "STUDENT_ID has changed since the set-up cell ran. Restart, and run all the cells."

    def summary(self) -> None:
        """List the parts that still need attention."""
        if os.environ.get("NBGRADER_EXECUTION") == "autograde":
            return
        self.history.read_saved(self.folder, self.spec["assignment"])
        lines, written, total = [], [], 0
        for problem, spec in self.spec["problems"].items():
            for name, part in spec["parts"].items():
                if part["kind"] == "written":
                    written.append(part["number"])
                    continue
                total += 1
                if doubt := self._doubt(problem, name):
                    lines.append(f"{part['number']}: {doubt}")
                elif form.is_blank(self._answer(problem, name)):
                    lines.append(f"{part['number']}: not answered.")
                elif fault := self._outstanding(problem, name):
                    lines.append(f"{part['number']}: {fault}")
        colour = PARTLY if lines or self._unlisted else GOOD
        lines.insert(0, f"{total - len(lines)} of {total} parts are {self._DONE}.")
        if names := ", ".join(self.history.unplaced):
            lines.append(f"You set {names} in cells of your own. Restart and run all, to be sure.")
        if written:
            lines.append(f"Look over your written answers yourself: {', '.join(written)}.")
        if id_fault := self._id_doubt() or (None if self._has_numbers else NO_ID):
            colour = BAD
        show(Note("\n".join(filter(None, [*lines, id_fault or self._unlisted])), colour))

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

    def _form_fault(self, problem: str, part: str) -> str | None:
        return self._reader(problem, part).fault(self._answer(problem, part))

    def _as_read(self, problem: str, part: str) -> str:
        return self._reader(problem, part).shown(self._answer(problem, part))

    def _reader(self, problem: str, name: str) -> EntryReader:
        part = self._part(problem, name)
        options = self._options(problem, name) if part["kind"] == "choice" else []
        return EntryReader(name, part, self._problem(problem)["symbols"], options)

    def _answer(self, problem: str, part: str) -> object:
        """An answer as the marker will receive it."""
        return from_plain(to_plain(self.values.get(problem, {}).get(part)))

    def _given(self, problem: str, index: int) -> Any:
        if not self._has_numbers:
            raise RuntimeError(NO_ID)
        spec = self._problem(problem)
        row = identity.row_index(self.spec["salt"], self.student, problem, len(spec["rows"]))
        return self.quantity(float(spec["rows"][row][index]), spec["givens"][index]["unit"])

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

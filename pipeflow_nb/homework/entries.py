"""What a paper makes of an entry: whether its form will do, how it reads, and its value to use."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pipeflow_nb.check.working import WrittenWorking
from pipeflow_nb.check.working.report import CheckedLine, LineMark
from pipeflow_nb.formula.plain import Formula, from_plain, to_plain
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.space import space_of
from pipeflow_nb.problem.to_sympy import sympy_of, sympy_symbols
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.algebra_form import form_fault, read_answer
from pipeflow_nb.tutor.working_form import is_working, read_working, results_of
from pipeflow_nb.units import Quantity


@dataclass(frozen=True)
class EntryReader:
    """Reads one part's entries from public facts alone."""

    name: str
    part: Mapping[str, Any]
    symbols: Sequence[Symbol]
    options: Sequence[str]  # in the student's order

    def fault(self, answer: object) -> str | None:
        kind, unit = self.part["kind"], self.part.get("unit", "")
        if self.is_working(answer):
            return self._working_fault(answer)
        if form.is_blank(answer):
            return (
                f"Not answered yet. Put your result after “answer.{self.name} =” and run that cell."
            )
        try:
            if kind == "quantity":
                return _number_fault(answer, unit)
            if kind == "table":
                entries = form.read_table(answer, self.part["entries"]).items()
                faults = {key: _number_fault(value, unit) for key, value in entries}
                return " ".join(f"{key}: {fault}" for key, fault in faults.items() if fault) or None
            if kind == "choice":
                form.read_choice(answer, self.options)
                return None
        except form.FormError as error:
            return str(error)
        return form_fault(self.symbols, kind, unit, answer, name=self.name)

    def is_working(self, answer: object) -> bool:
        kind = self.part["kind"]
        return kind == "derivation" or (kind in ("expression", "equation") and is_working(answer))

    def _working_fault(self, answer: object) -> str | None:
        if form.is_blank(answer):
            return "Not answered yet. Write your lines below %%working, and run that cell."
        try:
            faults = [line for line in self._working(answer).lines if line.fault]
        except FormulaError as error:
            return str(error)
        return f"Line {faults[0].number} cannot be read. {faults[0].fault}" if faults else None

    def lines(self, answer: object) -> list[LineMark]:
        """Working as it is read. Only a line that cannot be read has a sign beside it."""
        with suppress(FormulaError):
            lines = self._working(answer).lines if self.is_working(answer) else []
            marks = [CheckedLine(x, "undecided", x.fault).to_plain() for x in lines]
            return [x if x["message"] else x | {"verdict": "read"} for x in marks]
        return []

    def _working(self, answer: object) -> WrittenWorking:
        return read_working(self.symbols, answer)

    def shown(self, answer: object) -> str:
        """What an answer is taken to mean, so that the student can see a misreading."""
        with suppress(form.FormError, FormulaError, RecursionError):
            if self.is_working(answer):
                count = len(self._working(answer).lines)
                return f"{count} {'line' if count == 1 else 'lines'} of working"
            if self.part["kind"] == "choice":
                position = form.read_choice(answer, self.options)
                return f"{form.LETTERS[position]}. {self.options[position]}"
            if self.part["kind"] == "table":
                return form.shown(form.read_table(answer, self.part["entries"]))
            if self.part["kind"] != "quantity":
                return form.shown(Formula(self._tree(answer)))
        return form.shown_in(answer, self.part.get("unit", ""))

    def usable(self, value: Any, quantity: type[Quantity]) -> Any:
        """An entry as a quantity or an expression, however it was entered."""
        if self.part["kind"] == "quantity":
            return _usable_number(value, quantity)
        if self.part["kind"] == "table" and isinstance(value, dict):
            # In place, since the student may go on to fill it in.
            value.update({key: _usable_number(entry, quantity) for key, entry in value.items()})
        elif self.part["kind"] in ("expression", "equation") and isinstance(
            value, str | list | tuple
        ):
            with suppress(FormulaError, StopIteration):
                if is_working(answer := from_plain(to_plain(value))):
                    result = next(results_of(self._working(answer), self.part["kind"], self.name))
                    return sympy_of(result, sympy_symbols(self.symbols))
                if isinstance(value, str):
                    return sympy_of(self._tree(value), sympy_symbols(self.symbols))
        return value

    def _tree(self, answer: object) -> Node:
        return read_answer(space_of(tuple(self.symbols)), self.part["kind"], answer, self.name)


def _usable_number(value: Any, quantity: type[Quantity]) -> Any:
    typed = isinstance(value, str | tuple)
    if typed or hasattr(type(value), "free_symbols"):
        with suppress(form.FormError):
            read = form.read_quantity(from_plain(to_plain(value)))
            if dict(read.unit_items()):
                return quantity(read)
            return read.magnitude if typed else value
    return value


def _number_fault(answer: object, unit: str) -> str | None:
    if form.is_blank(answer):
        return "Not answered yet."
    try:
        return form.needs_unit(unit) if form.read_number(answer, unit).bare else None
    except form.WrongDimension as error:
        return f"{error}{form.constant_hint(error.quantity, unit)}"
    except form.FormError as error:
        return str(error)

"""Build an assignment's nbgrader source notebook, with its solutions and hidden tests."""

import html
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode, v4

from pipeflow_book.chart import CHART_PDF, allows_chart
from pipeflow_grading.assignment import cells, wording
from pipeflow_grading.assignment.handout import BOOTSTRAP
from pipeflow_grading.assignment.record import cell_id
from pipeflow_grading.assignment.spec import part_number
from pipeflow_grading.assignment.worked import solution_code
from pipeflow_grading.bank.loading import Bank
from pipeflow_grading.base.storage import FORMAT_VERSION
from pipeflow_nb.homework import toolkit
from pipeflow_nb.problem.algebra import Equation, Expression
from pipeflow_nb.problem.parts import Choice, Table, Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.packing import pack

_IMPORTS = f"""\
import sympy as sp

from pipeflow_nb.homework.toolkit import {", ".join(toolkit.__all__)}"""
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


@dataclass(frozen=True)
class Builder:
    """With a ``spec`` it builds a notebook to release; with none, the instructor's worked copy."""

    assignment: str
    problems: list[Problem]
    bank: Bank
    spec: dict[str, Any] | None = None

    def notebook(self) -> NotebookNode:
        body = [cell for n, p in enumerate(self.problems, 1) for cell in self._problem(n, p)]
        closing = [
            cells.locked("closing", "---\n## Summary\n\nRun this last, to see what is left to do."),
            cells.locked("summary", "paper.summary()", code=True),
        ]
        metadata = {
            "kernelspec": _KERNEL,
            "language_info": {"name": "python"},
            "pipeflow": {"format_version": FORMAT_VERSION, "assignment": self.assignment},
        }
        return v4.new_notebook(cells=[*self._opening(), *body, *closing], metadata=metadata)

    @property
    def _has_symbol_g(self) -> bool:
        return any(x.name == "g" for p in self.problems if p.derivation for x in p.symbols)

    def _opening(self) -> Iterator[NotebookNode]:
        if self.spec is None:
            yield cells.locked(
                "intro",
                f"# Worked solutions: {self.assignment}\n\nEach problem is solved with the numbers "
                "of the bank, first in code as a student might write it, then in full.",
            )
            opening = "from pipeflow_grading.assignment.solutions import worked_paper\n\n"
            opening += f'paper = worked_paper("{self.assignment}")'
            imports = _IMPORTS.replace(" g,", "") if self._has_symbol_g else _IMPORTS
            yield cells.locked("setup", f"{imports}\n{opening}", code=True)
            return
        practice = self.spec["practice"]
        yield cells.locked("intro", wording.introduction(self.assignment, self.problems, practice))
        if not practice:
            line = 'STUDENT_ID = ""  # your login name, between the quotes'
            yield v4.new_code_cell(line, id="student-id")
        setup = cells.locked(
            "setup",
            f"{BOOTSTRAP}\n{_IMPORTS}\nfrom pipeflow_nb.homework import open_paper\n\n"
            f'paper = open_paper("{pack(self.spec)}", globals().get("STUDENT_ID"))',
            code=True,
        )
        setup.metadata.update(jupyter={"source_hidden": True}, cellView="form")
        yield setup

    def _problem(self, number: int, problem: Problem) -> Iterator[NotebookNode]:
        text = [f"---\n## {number}. {problem.title}", wording.statement(problem)]
        if self.spec is not None and allows_chart(problem.statement):
            text.append(f"A [full-page Moody chart]({CHART_PDF}) is in the handout: `{CHART_PDF}`.")
        if drawn := wording.sketch(problem, self.bank.files[problem.id].parent):
            text.append(
                f'<img alt="{html.escape(drawn[1])}" src="data:image/png;base64,{drawn[0]}">'
            )
        if problem.symbols:
            text.append(wording.symbol_table(problem))
        yield cells.locked(f"{problem.id}--statement", "\n\n".join(text))
        if problem.givens:
            call = f'paper.show_givens("{problem.id}")'
            yield cells.locked(f"{problem.id}--givens", call, code=True)
        for index, part in enumerate(problem.parts):
            label = part_number(number, problem, index)
            question = wording.question(part)
            public = self.spec["problems"][problem.id]["parts"][part.name] if self.spec else {}
            if "tolerance" in public:
                question += f" An answer within {100 * public['tolerance']:g}% earns full marks."
            ask = f"**{label}** {question} *({wording.points(part.points)})*"
            if isinstance(part, WholeDerivation):
                ask += f"\n\n{wording.HOW_TO_DERIVE}"
            yield cells.locked(cell_id(problem.id, index, "ask"), ask)
            yield from self._part(problem, index, part)

    def _part(self, problem: Problem, index: int, part: Part) -> Iterator[NotebookNode]:
        def name(role: str) -> str:
            return cell_id(problem.id, index, role)

        if isinstance(part, Written):
            text = f"{solution_code(problem, part)}\n\n{mark_scheme(part)}"
            yield cells.written(name("answer"), text, part.points)
            return
        which = f'"{problem.id}", "{part.name}"'
        if isinstance(part, Choice):
            yield cells.locked(name("options"), f"paper.show_options({which})", code=True)
        solution = f"### BEGIN SOLUTION\n{solution_code(problem, part)}\n### END SOLUTION"
        if self.spec is None:
            hidden = f'assert paper.verdict({which}).status == "right"\npaper.solution({which})'
        else:
            solution += f"\n{blank_line(part)}".rstrip()
            hidden = f"from pipeflow_grading.stock import score\nscore({which})"
        start = first_lines(problem, part)
        if problem.givens and self._has_symbol_g and not isinstance(part, WholeDerivation):
            # A derivation in the same notebook leaves g as a symbol.
            start += "\ng = given.g  # " + (
                "9.81 m/s²" if problem.unit_system == "SI" else "32.2 ft/s²"
            )
        yield cells.answer(name("answer"), f"{start}\n\n{solution}")
        check = f"paper.check({which})\n### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS"
        yield cells.test(name("mark"), check, part.points)


def first_lines(problem: Problem, part: Part) -> str:
    """The start of an answer cell, which makes it independent of whatever ran before."""
    if isinstance(part, WholeDerivation):
        return f"%%working {problem.id} {part.name}"
    lines = f'given, answer = paper.problem("{problem.id}")'
    if isinstance(part, Expression | Equation):
        names = [symbol.name for symbol in problem.symbols]
        lines += f'\n{", ".join(names)} = given["{" ".join(names)}"]'
    return lines


def blank_line(part: Part) -> str:
    """The line that a student completes."""
    if isinstance(part, WholeDerivation):
        return ""
    if isinstance(part, Table):
        entries = "".join(f'    "{key}": ...,\n' for key in part.entries)
        return f"answer.{part.name} = {{\n{entries}}}"
    advice = {"choice": '  # a letter in quotes, like "A"', "equation": "  # sp.Eq(left, right)"}
    return f"answer.{part.name} = ...{advice.get(part.kind, '')}"


def mark_scheme(part: Written) -> str:
    lines = [f"- {wording.points(points)}: {what}" for points, what in part.scheme]
    return "\n".join(["**Mark scheme**", "", *lines])

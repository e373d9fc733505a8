"""Worked solutions, solution code and hints, for every kind of part."""

import textwrap
from collections.abc import Sequence

from pipeflow_book.contents import SECTIONS
from pipeflow_grading.assignment.worked import algebra, code, numeric, whole
from pipeflow_nb.problem.parts import Choice, Number, Table, Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation


def worked(problem: Problem, row: Sequence[float] | None = None) -> dict[str, str]:
    """Each part's worked solution in Markdown. A written part shows a model answer, no scheme."""
    solution = numeric.WorkedSolution(problem, row)

    def one(part: Part) -> str:
        if isinstance(part, Number | Table | Choice):
            return solution.of(part)
        if isinstance(part, Written):
            return textwrap.dedent(part.model).strip()
        if isinstance(part, WholeDerivation):
            return whole.worked_markdown(problem.symbols, part)
        return algebra.worked_markdown(problem.symbols, problem.derivation, part)

    return {part.name: one(part) for part in problem.parts}


def solution_code(problem: Problem, part: Part) -> str:
    """What goes in the part's answer cell."""
    if isinstance(part, Number | Table | Choice):
        return code.solution_code(problem, part)
    if isinstance(part, Written):
        return textwrap.dedent(part.model).strip()
    if isinstance(part, WholeDerivation):
        return whole.solution_code(part)
    return algebra.solution_code(problem.symbols, problem.derivation, part)


def hints(problem: Problem, part: Part) -> list[str]:
    """Hints from the gentlest to the broadest."""
    section = SECTIONS.get(problem.section_of(part.name))
    found = [f"This is taught in {section.name}."] if section else []
    if isinstance(part, Number | Table | Choice):
        return found + numeric.hints(problem, part)
    if isinstance(part, Written):
        return found
    if isinstance(part, WholeDerivation):
        return found + whole.hints(part)
    return found + algebra.hints(problem.symbols, problem.derivation, part)

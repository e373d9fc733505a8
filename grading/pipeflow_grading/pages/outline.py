"""What an assignment asks, which is the same for every student."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipeflow_book.citing import NumberedResult, results_in
from pipeflow_book.contents import SECTIONS, Section
from pipeflow_grading.assignment import wording
from pipeflow_grading.assignment.record import cell_id
from pipeflow_grading.assignment.spec import part_number
from pipeflow_grading.engine.results import Cell
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.parts import Written
from pipeflow_nb.problem.problem import Part, Problem


@dataclass(frozen=True, eq=False)
class Question:
    """One graded cell. An instructor's own nbgrader cell has no problem or part."""

    cell: Cell
    number: str
    points: float
    working: str  # the id of the cell that the student writes in
    problem: Problem | None = None
    part: Part | None = None

    @property
    def text(self) -> str:
        return wording.question(self.part) if self.part else ""

    @property
    def title(self) -> str:
        """The question in a few words."""
        return " ".join(self.part.label.split()).partition(", in terms of")[0] if self.part else ""

    @property
    def section(self) -> Section | None:
        if self.problem is None or self.part is None:
            return None
        return SECTIONS.get(self.problem.section_of(self.part.name))

    @property
    def results(self) -> tuple[NumberedResult, ...]:
        """The numbered results of that section."""
        if self.problem is None or self.part is None:
            return ()
        return results_in(self.problem.section_of(self.part.name))


@dataclass(frozen=True)
class Group:
    """A problem of the bank, or the other graded cells of one notebook."""

    title: str
    questions: list[Question]
    problem: Problem | None = None

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    @property
    def statement(self) -> str:
        if self.problem is None:
            return ""
        symbols = wording.symbol_table(self.problem) if self.problem.symbols else ""
        return f"{wording.statement(self.problem)}\n\n{symbols}"


def outline(assignment: str, key: Key | None, points: Mapping[Cell, float]) -> list[Group]:
    """Every cell that the gradebook has points for, in order."""
    groups, rest = [], dict(points)
    for number, problem in enumerate(key.problems if key else [], 1):
        questions = []
        for index, part in enumerate(problem.parts):
            working = cell_id(problem.id, index, "answer")
            name = working if isinstance(part, Written) else cell_id(problem.id, index, "mark")
            if (cell := (assignment, name)) in rest:
                label = part_number(number, problem, index)
                questions.append(Question(cell, label, rest.pop(cell), working, problem, part))
        groups.append(Group(f"{number}. {problem.title}", questions, problem))
    for notebook in dict.fromkeys(notebook for notebook, _ in rest):
        cells = [cell for cell in rest if cell[0] == notebook]
        questions = [Question(cell, cell[1], rest[cell], cell[1]) for cell in cells]
        groups.append(Group("Other questions" if key else notebook, questions))
    return groups

"""An exam's parts, as its papers and its spreadsheet number them."""

from dataclasses import dataclass

from pipeflow_grading.assignment.record import cell_id
from pipeflow_grading.assignment.spec import part_number
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.parts import Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation


@dataclass(frozen=True)
class ExamPart:
    """One part. ``number`` is as printed, such as 3(b)."""

    problem: Problem
    part: Part
    index: int
    number: str
    points: float

    @property
    def by_hand(self) -> bool:
        """Whether a person marks it, since it has no final answer to type."""
        return isinstance(self.part, Written | WholeDerivation)

    @property
    def answer_cell(self) -> str:
        return cell_id(self.problem.id, self.index, "answer")

    @property
    def scored_cell(self) -> str:
        """The cell under which the gradebook has its mark."""
        role = "answer" if isinstance(self.part, Written) else "mark"
        return cell_id(self.problem.id, self.index, role)


def exam_parts(key: Key) -> list[ExamPart]:
    return [
        ExamPart(
            problem,
            part,
            index,
            part_number(number, problem, index),
            key.record.problems[problem.id].points[part.name],
        )
        for number, problem in enumerate(key.problems, 1)
        for index, part in enumerate(problem.parts)
    ]


def set_code(key: Key) -> str:
    """Printed on the papers and the spreadsheet, to tell them from those of other numbers."""
    return key.record.salt[:6].upper()

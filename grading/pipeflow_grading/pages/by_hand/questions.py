"""Each graded cell as its marker needs it: what was asked, a model answer and a mark scheme."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile

from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.results import Cell
from pipeflow_grading.marking.key import Key
from pipeflow_grading.pages.by_hand.excerpts import (
    Cells,
    Excerpt,
    excerpt,
    grade_id,
    read_cells,
    role,
    source,
)
from pipeflow_grading.pages.outline import Question, outline
from pipeflow_nb.problem.parts import Written

_DELIMITER = re.compile(r"(?m)^.*(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME).*\n?")
_HIDDEN = re.compile(r"(?ms)^[^\n]*BEGIN (SOLUTION|MARK SCHEME).*?END \1[^\n]*")


@dataclass(frozen=True)
class HandQuestion:
    """An automatic test is one too, since any of them may leave an answer to a person."""

    question: Question
    title: str
    statement: str  # Markdown, as is what was asked
    asked: str
    model: tuple[Excerpt, ...]  # empty for a problem of the bank, which has a worked solution
    scheme: tuple[tuple[float, str], ...]  # as declared
    is_written: bool

    @property
    def id(self) -> str:
        return "/".join(self.question.cell)

    @property
    def points(self) -> float:
        return self.question.points


def hand_questions(
    course: NbgraderCourse, key: Key | None, points: Mapping[Cell, float]
) -> list[HandQuestion]:
    """Every graded cell, in the order of the paper."""
    paths = [p for step in ("release", "source") for p in course.folder(step).glob("*.ipynb")]
    notebooks = {path.stem: read_cells(path) for path in paths}  # the source, where there is one
    cells = [(name, grade_id(cell)) for name in sorted(notebooks) for cell in notebooks[name]]
    ordered = {cell: points[cell] for cell in [*cells, *points] if cell in points}
    return [
        _from_bank(question, group.title, group.statement)
        if question.part
        else _from_notebook(question, notebooks.get(question.cell[0], []))
        for group in outline(course.assignment, key, ordered)
        for question in group.questions
    ]


def _from_bank(question: Question, title: str, statement: str) -> HandQuestion:
    part = question.part
    if isinstance(part, Written):
        scheme = [(points, what) for points, what in part.scheme]
    else:
        scheme = [(each.points, each.label) for each in getattr(part, "milestones", ())]
    items = tuple(scheme or [(question.points, "Right.")])
    return HandQuestion(
        question, title, statement, question.text, (), items, isinstance(part, Written)
    )


def _from_notebook(question: Question, cells: Cells) -> HandQuestion:
    """The question is the Markdown above the cell, and the model is the instructor's own cell."""
    notebook, name = question.cell
    own = next((cell for cell in cells if grade_id(cell) == name), {})
    above = list(takewhile(lambda cell: cell is not own, cells))
    since = list(takewhile(lambda cell: role(cell) in ("", "answer"), reversed(above)))[::-1]
    asked = [source(c) for c in since if c["cell_type"] == "markdown" and not role(c)]
    if role(own) == "task":  # its own cell sets it, and holds any model answer between delimiters
        asked.append(_HIDDEN.sub("", source(own)))
    model = [own] if role(own) != "test" else [*(c for c in since if role(c)), own]
    return HandQuestion(
        question,
        title=notebook,
        statement="\n\n".join(asked[:-1]),
        asked="".join(asked[-1:]),
        model=tuple(excerpt(c | {"source": _DELIMITER.sub("", source(c))}) for c in model),
        scheme=((question.points, "Right."),),
        is_written=role(own) in ("written", "task"),
    )

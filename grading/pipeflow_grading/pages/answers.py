"""What one student answered, from the autograded notebooks that either grader leaves."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pipeflow_grading.course import Course
from pipeflow_grading.engine.results import Cell, Score, Standing, graded_cells
from pipeflow_grading.marking.mark import Mark
from pipeflow_grading.pages.outline import Question
from pipeflow_nb.homework.identity import same_student
from pipeflow_nb.tutor.judgement import Judgement

STUB = "Write your answer here."
_LONGEST_TEXT, _LONGEST_ERROR = 20_000, 300

# Each verdict's words, and the colour that it shares with its like.
VERDICTS = {
    "right": ("Right", "good"),
    "follow-through": ("Followed through", "good"),
    "mistake": ("Recognised mistake", "part"),
    "partly": ("Partly right", "part"),
    "wrong": ("Not right", "bad"),
    "invalid": ("Could not be read", "bad"),
    "blank": ("Not answered", "none"),
    "awaiting": ("Not marked yet", "wait"),
}


@dataclass(frozen=True)
class Answer:
    """One part of one paper. The points are the gradebook's, so a mark by hand prevails."""

    question: Question
    score: Score
    judgement: Judgement | None
    written: str = ""  # Markdown
    error: str = ""
    comment: str = ""

    @property
    def verdict(self) -> str:
        points, available = self.score.points, self.question.points
        if self.score.awaiting:
            return "awaiting"
        if self.judgement and not self.overruled:
            status = self.judgement.status
            return "partly" if points and status in ("wrong", "invalid") else status
        if points >= available:
            return "right"
        return "partly" if points else "blank" if self.written.strip() == STUB else "wrong"

    @property
    def overruled(self) -> bool:
        """Whether the points are no longer those that the automatic verdict gave."""
        if self.judgement is None:
            return False
        automatic = self.judgement.credit * self.question.points
        return self.judgement.needs_person or abs(self.score.points - automatic) > 1e-3

    @property
    def label(self) -> str:
        return VERDICTS[self.verdict][0]

    @property
    def tone(self) -> str:
        return VERDICTS[self.verdict][1]

    @property
    def lost(self) -> float:
        return 0 if self.score.awaiting else max(0, self.question.points - self.score.points)

    @property
    def mistakes(self) -> tuple[str, ...]:
        return self.judgement.mistakes if self.judgement and self.lost else ()


@dataclass(frozen=True)
class PaperAnswers:
    """A graded paper's answers."""

    paper: Standing
    answers: dict[Question, Answer]
    typed_id: str
    code: tuple[str, ...] = ()  # the cells that are not locked


def is_other_id(typed: str | None, paper: Standing) -> bool:
    """Whether a typed id is neither the student's nor the one whose numbers marked the paper."""
    own = paper.person.id, paper.numbers_id
    return bool(typed) and not any(same_student(typed or "", each) for each in own)


def read_script(
    course: Course, assignment: str, paper: Standing, questions: Iterable[Question]
) -> PaperAnswers:
    cells = graded_cells(course.folder("autograded", paper.person.id, assignment))
    line = _source(cells.get((assignment, "student-id"), {}))
    typed = re.search(r"""(?m)^STUDENT_ID *= *["']([^"'\n]{1,80})["']""", line)
    answers = {question: _answer(question, paper, cells) for question in questions}
    code = tuple(
        _source(cell)
        for cell in cells.values()
        if cell.get("cell_type") == "code"
        if not cell["metadata"].get("nbgrader", {}).get("locked")
    )
    return PaperAnswers(paper, answers, typed[1] if typed else "", code)


def _answer(question: Question, paper: Standing, cells: Mapping[Cell, Any]) -> Answer:
    own = question.cell[0], question.working
    test, working = cells.get(question.cell, {}), cells.get(own, {})
    mark = Mark.from_outputs(test.get("outputs", [])) if question.part else None
    is_solution = working.get("metadata", {}).get("nbgrader", {}).get("solution")
    written = _source(working)[:_LONGEST_TEXT] if is_solution and own == question.cell else ""
    if written and working["cell_type"] == "code":
        written = re.sub("(?m)^", "    ", written)
    # An error in a test cell is given by its name alone, since its text may quote a hidden test.
    error = _error(working, "{}: {}") if is_solution else ""
    if mark is None:
        error = error or _error(test, "{}")
    score = paper.scores.get(question.cell, Score(0, by_hand=False, awaiting=True))
    comment = paper.comments.get(own, "")
    return Answer(question, score, mark.judgement if mark else None, written, error, comment)


def _source(cell: Mapping[str, Any]) -> str:
    return "".join(cell.get("source", ""))


def _error(cell: Mapping[str, Any], form: str) -> str:
    for output in cell.get("outputs", []):
        if output.get("output_type") == "error":
            text = form.format(output.get("ename", ""), output.get("evalue", ""))
            return text.removesuffix(": ")[:_LONGEST_ERROR]
    return ""

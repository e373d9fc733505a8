"""What each student wrote for a question, and a digest that is equal for identical answers."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from typing import Any

from pipeflow_grading.assignment.record import cell_id
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import is_exam
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.notes import load_record
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.mark import Mark
from pipeflow_grading.pages.by_hand.excerpts import (
    Cells,
    Excerpt,
    excerpt,
    grade_id,
    read_cells,
    role,
    source,
)
from pipeflow_grading.pages.by_hand.questions import HandQuestion
from pipeflow_nb.tutor.judgement import Judgement


@dataclass(frozen=True)
class Response:
    """One student's answer. ``context`` is other work of theirs on which its mark may rest."""

    cells: tuple[Excerpt, ...]
    context: tuple[Excerpt, ...] = ()
    judgement: Judgement | None = None
    numbers: tuple[float, ...] | None = None  # the givens that this student had
    digest: str = ""

    @property
    def is_blank(self) -> bool:
        return not (self.cells or self.context or self.judgement)


class ResponseReader:
    """Reads a paper once, and again when grading has replaced it."""

    def __init__(
        self, course: NbgraderCourse, key: Key | None, questions: list[HandQuestion]
    ) -> None:
        self.course, self.key, self.questions = course, key, questions
        self._is_exam = is_exam(Course(course.root), course.assignment)
        released = course.folder("release").glob("*.ipynb")
        self._released = {(grade_id(c), source(c)) for path in released for c in read_cells(path)}
        self._papers: dict[str, tuple[object, dict[str, Response]]] = {}

    def of(self, student: str, wanted: set[str]) -> dict[str, Response]:
        """By question: the written answers, any that the key left open, and any ``wanted``."""
        paths = sorted(self.course.folder("autograded", student).glob("*.ipynb"))
        stamp = wanted, [(s.st_ino, s.st_mtime_ns, s.st_size) for s in map(Path.stat, paths)]
        if student not in self._papers or self._papers[student][0] != stamp:
            notebooks = {path.stem: read_cells(path) for path in paths}
            found = {
                each.id: response
                for each in self.questions
                if (cells := notebooks.get(each.question.cell[0]))
                if (response := self._response(student, each, cells, each.id in wanted))
            }
            self._papers[student] = stamp, found
        return self._papers[student][1]

    def _response(
        self, student: str, asked: HandQuestion, cells: Cells, wanted: bool
    ) -> Response | None:
        question, names = asked.question, list(map(grade_id, cells))
        if question.cell[1] not in names:  # stock nbgrader does not put back a deleted cell
            return _signed(Response((), self._own(cells))) if asked.is_written or wanted else None
        at = names.index(question.cell[1])
        if role(cells[at]) == "task":  # it may be done anywhere in the notebook
            end = at + 1 + len(list(takewhile(lambda c: role(c) != "task", cells[at + 1 :])))
            return _signed(Response(self._own(cells[at:end]), self._own(cells[:at] + cells[end:])))
        if asked.is_written:
            return _signed(Response(self._around(cells, at)))
        mark = Mark.from_outputs(cells[at].get("outputs", [])) if question.part else None
        if not (wanted or (mark and mark.judgement.needs_person)):
            return None
        if not (self.key and question.problem and question.part and question.working in names):
            return _signed(Response((*self._own(cells[:at]), excerpt(cells[at]))))
        record = load_record(self.course.root, self.course.assignment, student)
        if record and record.origin and record.origin.numbers:
            self.key.assigned[student] = record.origin.numbers
        problem, at = question.problem, names.index(question.working)
        earlier = [cell_id(problem.id, i, "answer") for i in range(len(problem.parts))]
        on_paper = Excerpt(f"On the exam paper of `{self.key.usual_id(student)}`.", True)
        return _signed(
            Response(
                (on_paper,) if self._is_exam else self._around(cells, at),
                self._own(cell for cell in cells[:at] if grade_id(cell) in earlier),
                mark.judgement if mark else None,
                tuple(self.key.row(student, problem.id)),
            )
        )

    def _around(self, cells: Cells, at: int) -> tuple[Excerpt, ...]:
        """A cell with any that were added beside it, where students often write their answer."""

        def is_added(cell: dict[str, Any]) -> bool:
            return not source(cell) or not (grade_id(cell) or ("", source(cell)) in self._released)

        above = list(takewhile(is_added, reversed(cells[:at])))[::-1]
        return self._own([*above, cells[at], *takewhile(is_added, cells[at + 1 :])])

    def _own(self, cells: Iterable[dict[str, Any]]) -> tuple[Excerpt, ...]:
        """Those that are the student's work, and not as they were handed out."""
        theirs = (
            cell for cell in cells if not grade_id(cell) or role(cell) in ("written", "answer")
        )
        changed = (
            cell
            for cell in theirs
            if cell.get("attachments") or (grade_id(cell), source(cell)) not in self._released
        )
        return tuple(filter(None, map(excerpt, changed)))


def _signed(response: Response) -> Response:
    """Spacing does not tell two pieces of prose apart. In code it may."""
    cells = [
        [(" ".join(c.text.split()) if c.is_markdown else c.text, c.printed, c.pictures) for c in cs]
        for cs in (response.cells, response.context)
    ]
    content = [cells, response.numbers, response.judgement and response.judgement.answer]
    return replace(response, digest=hashlib.sha256(json.dumps(content).encode()).hexdigest())

"""Marks and comments by hand in nbgrader's gradebook, written as its formgrader writes them.

The formgrader takes no lock of ours, so a row is changed only if it is still as it was read.
"""

from dataclasses import dataclass
from typing import Any

from nbgrader import api
from sqlalchemy import select, update

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.engine.results import Cell

_Grade, _Comment, _Cell = api.Grade.__table__, api.Comment.__table__, api.BaseCell.__table__
_Book, _Paper = api.SubmittedNotebook.__table__, api.SubmittedAssignment.__table__


class ChangedMeanwhile(PipeflowError):
    def __init__(self, what: str = "This answer, or its mark,") -> None:
        super().__init__(f"{what} was changed elsewhere just now. Look at it again.")


@dataclass
class GradeRow:
    id: str
    student: str
    name: str
    book: str  # the id of the submitted notebook
    cell: Cell
    automatic: float | None
    manual: float | None
    unconfirmed: bool  # grading has run since the mark by hand was given


class ManualRows:
    """One assignment's rows. Nothing here commits."""

    def __init__(self, gradebook: api.Gradebook, assignment: str) -> None:
        self.db = db = gradebook.db
        books = select(api.Notebook.id, api.Notebook.name).join(api.Assignment)
        names = dict(db.execute(books.where(api.Assignment.name == assignment)).all())
        cells = db.execute(select(_Cell).where(_Cell.c.notebook_id.in_(names)))
        places = {cell.id: (names[cell.notebook_id], cell.name) for cell in cells}
        self.points: dict[Cell, float] = {
            places[cell]: points
            for table in (api.GradeCell.__table__, api.TaskCell.__table__)
            for cell, points in db.execute(select(table.c.id, table.c.max_score))
            if cell in places
        }
        people = select(api.Student.id, api.Student.first_name, api.Student.last_name)
        called = {who: " ".join(filter(None, name)) for who, *name in db.execute(people)}
        ours = _Book.c.notebook_id.in_(names)
        query = select(_Paper.c.student_id, _Grade.c.id, _Grade.c.notebook_id, _Grade.c.cell_id)
        query = query.add_columns(
            _Grade.c.auto_score, _Grade.c.manual_score, _Grade.c.needs_manual_grade
        )
        query = query.select_from(_Grade.join(_Book).join(_Paper)).where(ours)
        self.grades = [
            GradeRow(row, who, called.get(who, ""), book, places[cell], auto, manual, bool(needed))
            for who, row, book, cell, auto, manual, needed in db.execute(query).all()
            if cell in places
        ]
        query = select(_Comment.c.notebook_id, _Comment.c.cell_id, _Comment.c.id)
        query = query.add_columns(_Comment.c.manual_comment).select_from(_Comment.join(_Book))
        self._comments = {
            (book, places[cell][1]): (row, text)
            for book, cell, row, text in db.execute(query.where(ours)).all()
            if cell in places
        }

    def set_mark(self, row: GradeRow, points: float | None) -> None:
        needed = points is None and row.automatic is None
        self._change(_Grade.c.manual_score, row.id, row.manual, points, needs_manual_grade=needed)
        row.manual, row.unconfirmed = points, needed

    def comments(self, row: GradeRow, cell: str) -> list[str] | None:
        """A comment is one line of nbgrader's. None if the cell can have none, as a test cannot."""
        if (row.book, cell) not in self._comments:
            return None
        lines = (self._comments[row.book, cell][1] or "").splitlines()
        return [line.strip() for line in lines if line.strip()]

    def set_comments(self, row: GradeRow, cell: str, lines: list[str]) -> None:
        if self.comments(row, cell) not in (None, lines):
            name, old = self._comments[row.book, cell]
            new = "\n".join(lines) or None
            self._change(_Comment.c.manual_comment, name, old, new)
            self._comments[row.book, cell] = name, new

    def _change(self, column: Any, row: str, old: object, new: object, **more: object) -> None:
        change = update(column.table).where(column.table.c.id == row, column == old)
        if self.db.execute(change.values({column.name: new, **more})).rowcount != 1:
            raise ChangedMeanwhile

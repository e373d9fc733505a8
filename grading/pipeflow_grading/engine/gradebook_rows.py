"""One assignment's rows in nbgrader's gradebook. Manual marks and comments are never written.

nbgrader's own methods commit after every cell, so these statements go to its tables directly.
"""

from collections import defaultdict
from typing import Any

from nbgrader import api
from sqlalchemy import bindparam, delete, insert, select, update

from pipeflow_grading.engine.scoring import PaperScores
from pipeflow_grading.engine.standing import Cell

Scores = dict[Cell, float | None]
_Paper, _Book = api.SubmittedAssignment.__table__, api.SubmittedNotebook.__table__
_Grade, _Comment = api.Grade.__table__, api.Comment.__table__


class GradebookRows:
    """Nothing here commits."""

    def __init__(self, gradebook: api.Gradebook, assignment: str) -> None:
        self.db = db = gradebook.db
        self.id = db.scalar(select(api.Assignment.id).where(api.Assignment.name == assignment))
        query = select(api.Notebook.id, api.Notebook.name)
        self.books = dict(db.execute(query.where(api.Notebook.assignment_id == self.id)).all())
        cell = api.BaseCell.__table__
        rows = db.execute(select(cell).where(cell.c.notebook_id.in_(self.books))).all()
        self.places = {row.id: (self.books[row.notebook_id], row.name) for row in rows}
        self.graded = [row for row in rows if row.type != "SolutionCell"]
        self.commented = [row for row in rows if row.type != "GradeCell"]
        self.students = set(db.scalars(select(api.Student.id)))

    def scores(self) -> dict[str, Scores]:
        """Every student's automatic scores."""
        query = select(_Paper.c.student_id, _Grade.c.cell_id, _Grade.c.auto_score)
        query = query.select_from(_Grade.join(_Book).join(_Paper))
        found: dict[str, Scores] = defaultdict(dict)
        for student, cell, score in self.db.execute(query.where(_Paper.c.assignment_id == self.id)):
            if cell in self.places:
                found[student][self.places[cell]] = score
        return found

    def has_manual_work(self, student: str) -> bool:
        books = list(self._books(self._paper(student)).values())
        marks = select(_Grade.c.id).where(
            _Grade.c.notebook_id.in_(books),
            _Grade.c.manual_score.is_not(None) | _Grade.c.extra_credit.is_not(None),
        )
        words = select(_Comment.c.id).where(
            _Comment.c.notebook_id.in_(books), _Comment.c.manual_comment != ""
        )
        return bool(books and (self.db.scalar(marks) or self.db.scalar(words)))

    def enter(self, student: str, marks: PaperScores, same_paper: bool) -> str:
        """Write a student's automatic scores and comments. Give the submission's id."""
        if not self.db.scalar(select(api.Student.id).where(api.Student.id == student)):
            self.db.execute(insert(api.Student.__table__).values(id=student))
        paper = self._paper(student) or self._add(_Paper, assignment_id=self.id, student_id=student)
        books = self._books(paper)
        for book in self.books.keys() - books.keys():
            books[book] = self._add(_Book, assignment_id=paper, notebook_id=book)

        def grade(place: Cell, old: Any) -> dict[str, Any]:
            score = marks.scores.get(place)
            needed = score is None or (old is not None and old.manual_score is not None)
            if same_paper and old is not None and old.auto_score == score:
                needed = old.needs_manual_grade  # nothing new for the instructor to look at
            return {"auto_score": score, "needs_manual_grade": needed}

        self._set(_Grade, self.graded, books, grade)
        said = marks.comments
        self._set(_Comment, self.commented, books, lambda at, _: {"auto_comment": said.get(at)})
        return paper

    def withdraw(self, student: str) -> None:
        """Take away the automatic marks of a paper that is now ungraded."""
        paper = self._paper(student)
        books = list(self._books(paper).values())
        row = self.db.execute(select(_Paper.c.extension).where(_Paper.c.id == paper)).first()
        if self.has_manual_work(student) or (row and row.extension):
            change = update(_Grade).where(_Grade.c.notebook_id.in_(books))
            self.db.execute(change.values(auto_score=None, needs_manual_grade=True))
        elif paper:
            for table in (_Grade, _Comment):
                self.db.execute(delete(table).where(table.c.notebook_id.in_(books)))
            self.db.execute(delete(_Book).where(_Book.c.assignment_id == paper))
            self.db.execute(delete(_Paper).where(_Paper.c.id == paper))

    def _set(self, table: Any, cells: list[Any], books: dict[str, str], values: Any) -> None:
        query = select(table).where(table.c.notebook_id.in_(books.values()))
        existing = {row.cell_id: row for row in self.db.execute(query)}
        added, changed = [], []
        for cell in cells:
            old = existing.get(cell.id)
            new = values(self.places[cell.id], old)
            if old is None:
                added.append({"notebook_id": books[cell.notebook_id], "cell_id": cell.id, **new})
            elif any(getattr(old, name) != value for name, value in new.items()):
                changed.append({"row": old.id, **new})
        if added:
            self.db.execute(insert(table), added)
        if changed:
            self.db.execute(update(table).where(table.c.id == bindparam("row")), changed)

    def _paper(self, student: str) -> str | None:
        mine = _Paper.c.assignment_id == self.id, _Paper.c.student_id == student
        return self.db.scalar(select(_Paper.c.id).where(*mine))

    def _books(self, paper: str | None) -> dict[str, str]:
        """A submission's notebooks, by the id of the released notebook."""
        query = select(_Book.c.notebook_id, _Book.c.id).where(_Book.c.assignment_id == paper)
        query = query.where(_Book.c.notebook_id.in_(self.books))  # lets it use an index
        return dict(self.db.execute(query).all()) if paper else {}

    def _add(self, table: Any, **values: str) -> str:
        self.db.execute(insert(table), {"id": (made := api.new_uuid()), **values})
        return made

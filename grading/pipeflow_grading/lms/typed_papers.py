"""Turn the rows of an exam's spreadsheet into papers, which are then graded like any others.

A paper is the exam's notebook with each answer as a quoted string, so nothing typed is ever run.
"""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from nbgrader.api import Gradebook, MissingEntry

from pipeflow_grading import engine
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import SheetsRead, sheet_digest
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import (
    holds_simulated,
    next_shelf,
    set_aside,
    withdraw_simulated,
)
from pipeflow_grading.course.people import everyone, former_ids
from pipeflow_grading.lms.answer_sheet import (
    NO_ANSWER,
    AnswerColumn,
    TypedRow,
    answer_columns,
    hand_mark,
    read_answers,
)
from pipeflow_grading.lms.spreadsheet import ReadOptions
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.parts import Choice, Number, Table, Written
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.algebra_form import form_fault


@dataclass
class SheetMarked:
    """What marking a sheet did."""

    run: engine.GradeRun = field(default_factory=engine.GradeRun)
    withdrawn: list[str] = field(default_factory=list)  # their rows have been emptied
    replaced: list[str] = field(default_factory=list)  # their answers were from another file
    doubts: list[str] = field(default_factory=list)  # cells that may be slips of the typist's


def mark_sheet(
    course: Course,
    key: Key,
    path: Path,
    reading: ReadOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> SheetMarked:
    """Mark the answers in a sheet. An empty row leaves alone a paper that another file gave."""
    exam, columns, done = key.record.assignment, answer_columns(key), SheetMarked()
    ids = former_ids(course) | {person.id: person.id for person in everyone(course)}
    digest, whole = sheet_digest(path), path.resolve()
    rows = read_answers(path, key, ids, reading or ReadOptions())
    source = (whole.relative_to(course.root) if course.root in whole.parents else whole).as_posix()
    blank = (course.root / "release" / exam / f"{exam}.ipynb").read_bytes()
    present = {student: row for student, row in rows.items() if row}
    with course_lock(course.root):
        read, changed = SheetsRead.load(course, exam), []
        for student in (s for s in rows if s not in present and read.sources.get(s) == source):
            _withdraw(course, student, exam)
            del read.sources[student]
            read.marks.pop(student, None)
            done.withdrawn.append(student)
        for student, row in present.items():
            if _file(course, student, exam, _paper(blank, student, row, columns)):
                changed.append(student)
                if read.sources.get(student, source) != source:
                    done.replaced.append(student)
            read.sources[student] = source
            done.doubts += _doubts(key, student, row, columns)
        read.digests[source] = ""
        read.save(course, exam)
        with course.gradebook() as gradebook:
            for student in changed:  # or grading would ask for these marks to be confirmed
                _enter_marks(gradebook, exam, student, read.marks.get(student, {}), {})
            gradebook.db.commit()
        done.run = engine.grade(course.root, exam, progress=progress)
        with course.gradebook() as gradebook:
            for student, row in present.items():
                marks = _hand_marks(row, columns)
                _enter_marks(gradebook, exam, student, read.marks.get(student, {}), marks)
                read.marks[student] = marks
            gradebook.db.commit()
        read.digests[source] = digest
        read.save(course, exam)
    return done


def _paper(blank: bytes, student: str, row: TypedRow, columns: Sequence[AnswerColumn]) -> bytes:
    sources, tables = {"student-id": f"STUDENT_ID = {student!a}"}, dict[str, dict[str, str]]()
    for column in columns:
        each, text = column.of, row.get(column.header, "")
        if isinstance(each.part, Written):
            # With the id, since answers that read the same are marked together.
            sources[each.answer_cell] = f"On the exam paper of `{student}`."
        elif not each.by_hand and text not in ("", NO_ANSWER):
            table = tables.setdefault(each.answer_cell, {})
            table[column.entry] = text
            answer = table if isinstance(each.part, Table) else text
            sources[each.answer_cell] = (
                f"given, answer = paper.problem({each.problem.id!a})\n\n"
                f"answer.{each.part.name} = {answer!a}"
            )
    notebook = json.loads(blank)
    for cell in notebook["cells"]:
        cell["source"] = sources.get(cell["id"], cell["source"])
    return json.dumps(notebook, indent=1).encode()


def _file(course: Course, student: str, exam: str, paper: bytes) -> bool:
    """Put a paper in submitted/, keeping any that it replaces. Say whether it is a new one."""
    if holds_simulated(course, student, exam):
        withdraw_simulated(course, student, exam)
    path = course.folder("submitted", student, exam) / f"{exam}.ipynb"
    if path.is_file():
        if (old := path.read_bytes()) == paper:
            return False
        write_whole(next_shelf(course, student, exam) / "submitted" / path.name, old)
    write_whole(path, paper)
    return True


def _withdraw(course: Course, student: str, exam: str) -> None:
    with course.gradebook() as gradebook:
        try:
            gradebook.remove_submission(exam, student)
        except MissingEntry:
            gradebook.db.rollback()
    set_aside(course, student, exam)


def _hand_marks(row: TypedRow, columns: Sequence[AnswerColumn]) -> dict[str, float]:
    """A row of nothing but dashes is a paper with nothing on it, which waits for no mark."""
    unsaid = NO_ANSWER if set(row.values()) == {NO_ANSWER} else ""
    marks = {
        column.of.scored_cell: hand_mark(row.get(column.header, unsaid), column.of.points)
        for column in columns
        if column.of.by_hand
    }
    return {cell: mark for cell, mark in marks.items() if mark is not None}


def _enter_marks(
    gradebook: Gradebook,
    exam: str,
    student: str,
    before: Mapping[str, float],
    now: Mapping[str, float],
) -> None:
    """A mark given in the formgrader stays, unless the sheet has a new one for that part."""
    for cell in {*before, *now}:
        try:
            grade = gradebook.find_grade(cell, exam, exam, student)
        except MissingEntry:
            continue  # The paper is ungraded.
        is_new = cell in now and now[cell] != before.get(cell)
        if is_new or grade.manual_score in (None, before.get(cell)):
            grade.manual_score, grade.needs_manual_grade = now.get(cell), cell not in now


def _doubts(
    key: Key, student: str, row: TypedRow, columns: Sequence[AnswerColumn]
) -> Iterator[str]:
    """Answers whose form costs marks, which may be the student's doing or the typist's."""
    for column in columns:
        text, problem, part = row.get(column.header, NO_ANSWER), column.of.problem, column.of.part
        if text == NO_ANSWER or column.of.by_hand:
            continue
        doubt = ""
        try:
            if isinstance(part, Number | Table):
                doubt = "has no unit" if form.read_number(text, part.unit).bare else ""
            elif isinstance(part, Choice):
                order = key.orders(student, problem.id)[part.name]
                form.read_choice(text, [part.options[index].text for index in order])
            elif form_fault(
                problem.symbols, part.kind, getattr(part, "unit", ""), text, name=part.name
            ):
                doubt = f"is not an {part.kind} of the kind asked for"
        except form.WrongDimension:
            doubt = "has a unit of the wrong kind"
        except form.FormError:
            doubt = "cannot be read"
        if doubt:
            yield f"{student}, {column.header}: {text[:60]!r} {doubt}."

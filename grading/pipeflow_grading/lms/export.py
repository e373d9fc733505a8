"""Marks into a grades file of our own, or into the instructor's LMS gradebook."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pipeflow_grading.assignment.record import ReleaseRecord
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.people import everyone, former_ids
from pipeflow_grading.engine.results import Results, Standing, load_results
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.gradebook import Column, decimal_mark, mark_columns, number
from pipeflow_grading.lms.pairing import named_column, titled_columns, worksheet_assignment
from pipeflow_grading.lms.roster import ClassList
from pipeflow_grading.lms.spreadsheet import ReadOptions, format_mark, read_table

_EXCUSED = ("ex", "excused", "exempt")


@dataclass
class Filled:
    """What was done to one column of a gradebook. The lists hold student ids."""

    results: Results
    column: Column
    out_of: float
    written: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)  # held another mark before
    excused: list[str] = field(default_factory=list)
    untouched: list[str] = field(default_factory=list)  # hold a mark, where we have none
    no_row: list[str] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)  # held N/A, which Canvas shows for any mark


def graded_results(
    course: Course, assignment: str | None = None, *, provisional: bool = False
) -> list[Results]:
    """The results of one assignment, or of each that has papers and is not a practice set.

    With ``provisional``, a paper that waits for the formgrader counts with its marks so far.
    """
    names = [assignment] if assignment else course.released()
    loaded = [
        load_results(course, name) for name in names if assignment or not _practice(course, name)
    ]
    for paper in (paper for each in loaded for paper in each.papers):
        if provisional and paper.state == "awaiting":
            paper.state = "marked"
    found = [each for each in loaded if any(paper.state != "missing" for paper in each.papers)]
    if not found:
        raise PipeflowError(
            "There are no papers to export. Run `pipeflow collect` and `pipeflow grade` first."
        )
    return found


def _practice(course: Course, assignment: str) -> bool:
    record = ReleaseRecord.load(course.root, assignment)
    return record is not None and record.practice


def write_grades(results: Sequence[Results], output: Path) -> None:
    """A row for each student and a column for each assignment, as CSV or .xlsx."""
    header = ["id", "last_name", "first_name", "email"]
    header += [f"{each.assignment} (out of {each.available:g})" for each in results]
    people = {paper.person.id: paper.person for each in results for paper in each.papers}
    totals = [
        {p.person.id: p.total for p in each.papers if p.state == "marked"} for each in results
    ]
    rows: list[Sequence[str | float | None]] = [header]
    for login, person in people.items():
        details = login, person.last_name, person.first_name, person.email
        rows.append([*details, *(marks.get(login) for marks in totals)])
    write_whole(output, _workbook(rows) if output.suffix.lower() == ".xlsx" else _csv(rows))


def fill_gradebook(
    course: Course,
    results: Sequence[Results],
    gradebook: Path,
    output: Path,
    *,
    column: str | None = None,
    points: float | None = None,
    reading: ReadOptions | None = None,
    chosen: bool = False,
    check: Callable[[list[Results]], object] | None = None,
) -> list[Filled]:
    """Copy a gradebook with our marks in it. Only the cells of finished marks differ.

    ``chosen`` says that the user named the assignment, which a Moodle worksheet may need.
    ``check`` sees the results that have a column before anything is written, and may refuse them.
    """
    reading = reading or ReadOptions()
    listing = ClassList(read_table(gradebook, reading), reading.id_column)
    columns = mark_columns(listing)
    rows = _student_rows(listing, Directory(everyone(course), former_ids(course)))
    changes: dict[tuple[int, int], float] = {}
    report = []
    targets = _targets(course, listing, rows, [r.assignment for r in results], column, chosen)
    for each in results:
        if (target := targets.get(each.assignment)) is None:
            continue
        filled = Filled(each, target, _out_of(listing, target, each, points))
        for paper in each.papers:
            row = rows.get(paper.person.id)
            old = None if row is None else listing.table.cell(row, target.index)
            if (mark := _decide(filled, paper, old)) is not None and row is not None:
                changes[row, target.index] = mark
        report.append(filled)
    if check:
        check([filled.results for filled in report])
    write_whole(output, listing.table.changed(changes, decimal_mark(listing, columns)))
    return report


def _decide(filled: Filled, paper: Standing, old: str | None) -> float | None:
    """The mark to write in a student's cell, if any. ``old`` is None where they have no row."""
    student = paper.person.id
    marked = paper.state == "marked"
    if old is None:
        if marked:
            filled.no_row.append(student)
    elif plain(old) in _EXCUSED:
        filled.excused.append(student)
    elif marked:
        mark = paper.total * filled.out_of / (filled.results.available or 1)
        filled.written.append(student)
        if plain(old) == "na":
            filled.hidden.append(student)
        if number(old) != float(format_mark(mark)):
            if number(old) is not None:
                filled.changed.append(student)
            return mark
    elif number(old) is not None:
        filled.untouched.append(student)
    return None


def _student_rows(listing: ClassList, directory: Directory) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row in listing.student_rows():
        person = directory.on_row(listing, row)
        if person and (first := rows.setdefault(person.id, row)) != row:
            listing.table.refuse(row, f"{person.id} is also on row {first + 1}. Remove one.")
    if not rows:
        listing.table.refuse(
            listing.top,
            "nobody below is in this course's class. Check the file, or give --id-column.",
        )
    return rows


def _targets(
    course: Course,
    listing: ClassList,
    rows: dict[str, int],
    assignments: list[str],
    wanted: str | None,
    chosen: bool,
) -> dict[str, Column]:
    """Each assignment's column. One that the gradebook has no column for is left out."""
    columns = mark_columns(listing)
    if not columns:
        cause = "no column here takes marks. Add the assignment in your LMS."
        listing.table.refuse(listing.top, cause)
    if wanted and len(assignments) > 1:
        raise PipeflowError("--column takes one assignment's marks. Say which with --assignment.")
    column = named_column(listing, columns, wanted) if wanted else None
    if listing.participants:
        name = worksheet_assignment(
            course, listing, rows, assignments, chosen=chosen, insisted=bool(wanted)
        )
        return {name: columns[0]}
    return {assignments[0]: column} if column else titled_columns(listing, columns, assignments)


def _out_of(listing: ClassList, column: Column, results: Results, points: float | None) -> float:
    if column.scaled and not (points or column.points):
        listing.table.refuse(
            listing.top, f'the file does not say what "{column.header}" is out of. Give --points.'
        )
    return points or column.points or results.available


def _csv(rows: Sequence[Sequence[str | float | None]]) -> bytes:
    def cell(value: str | float | None) -> str:
        if isinstance(value, str):  # a spreadsheet may split at a semicolon or tab as well
            return re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", value)
        return "" if value is None else format_mark(value)

    text = io.StringIO()
    csv.writer(text).writerows([map(cell, row) for row in rows])
    content = text.getvalue()
    return content.encode("ascii" if content.isascii() else "utf-8-sig")  # Excel needs a BOM


def _workbook(rows: Sequence[Sequence[str | float | None]]) -> bytes:
    import openpyxl

    book, saved = openpyxl.Workbook(), io.BytesIO()
    for i, row in enumerate(rows, 1):
        for j, value in enumerate(row, 1):
            cell = book.active.cell(i, j)
            if isinstance(value, str):
                cell.value = re.sub(r"[\x00-\x1f]", " ", value)
                cell.data_type, cell.quotePrefix = "s", True
            elif value is not None:
                cell.value = float(format_mark(value))
    book.save(saved)
    return saved.getvalue()

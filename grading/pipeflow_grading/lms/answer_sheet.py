"""The spreadsheet into which an exam's final answers are typed: a row a student, a column a box."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.people import Person, fold
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.lms.spreadsheet import ReadOptions, Spreadsheet, Workbook, read_table
from pipeflow_grading.marking.exam_parts import ExamPart, exam_parts, set_code
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.parts import Table

NO_ANSWER = "-"
_ID, _MOST_FAULTS = "Student id", 20
_NOTES = """\
Type each final answer as the student wrote it, with its unit: 0.36 m/s, 1.2e-3 Pa s, 3042.
For a choice, type its letter. For algebra, type G*(R^2 - r^2)/(4*mu), or mu*du/dr = -G*r/2.
In a shaded column, type the mark that you gave by hand. An empty one waits for a mark.
Leave an absent student's row empty. If a student sat the exam and wrote nothing, type a dash.
Keep the cells as text, and start none with =. Rows and columns may be sorted or moved."""
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez)[a-z]*\\.?"
_DATE = re.compile(
    rf"(\d{{4}}-\d\d?-\d\d?|\d\d?([/.-])\d\d?\2(\d\d){{1,2}}|\d\d?[-. ]+{_MONTH}([- ]\d+)?"
    rf"|{_MONTH}[- ]\d+(, \d+)?|\d+:\d\d(:\d\d)?|\d+ days?,)([ T]\d+:[\d:.]+)?( ?[ap]m)?",
    re.IGNORECASE,
)
_TWO_READINGS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")
_FORMULA = re.compile(r"=.*|#[A-ZÀ-Ý/0_¡¿]+[!?]?|#+|Err:\d+|<openpyxl.*")


@dataclass(frozen=True)
class AnswerColumn:
    """One box of the paper. A table has one for each ``entry``."""

    of: ExamPart
    entry: str = ""

    @property
    def header(self) -> str:
        what = f"mark out of {self.of.points:g}" if self.of.by_hand else self.of.part.name
        return f"{self.of.number} {what} {self.entry}".strip()


TypedRow = dict[str, str]  # what is typed under each column's header; never empty text


def answer_columns(key: Key) -> list[AnswerColumn]:
    return [
        AnswerColumn(each, entry)
        for each in exam_parts(key)
        for entry in (each.part.entries if isinstance(each.part, Table) else [""])
    ]


def blank_sheet(key: Key, people: Sequence[Person]) -> bytes:
    """An .xlsx file. Every cell is text, so that 1/2 stays 1/2 and no name is a formula."""
    book, columns = openpyxl.Workbook(), answer_columns(key)
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Answers", "C2"
    rows = [[_ID, f"Name (set {set_code(key)})", *(column.header for column in columns)]]
    rows += [[person.id, person.name, *[""] * len(columns)] for person in people]
    shaded = {place for place, column in enumerate(columns, 3) if column.of.by_hand}
    for number, row in enumerate(rows, 1):
        for place, text in enumerate(row, 1):
            cell = sheet.cell(number, place, ILLEGAL_CHARACTERS_RE.sub("", text) or None)
            cell.number_format = "@"
            if cell.value:
                cell.data_type, cell.quotePrefix = "s", True
            if place in shaded:
                cell.fill = PatternFill("solid", fgColor="FFF2CC")
    for place, cell in enumerate(sheet[1], 1):
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True)
        dimensions = sheet.column_dimensions[get_column_letter(place)]
        dimensions.width, dimensions.number_format = 28 if place == 2 else 18, "@"
    notes = book.create_sheet("How to type")
    for line in _NOTES.splitlines():
        notes.append([line])
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def has_typing(path: Path) -> bool:
    """Whether writing this file anew might lose something."""
    if not path.exists():
        return False
    try:
        return any(any(row[2:]) for row in _read(path, ReadOptions()).rows[1:])
    except PipeflowError:
        return True


def read_answers(
    path: Path, key: Key, ids: Mapping[str, str], reading: ReadOptions
) -> dict[str, TypedRow]:
    """Each listed student's row, which is empty if they were absent. Any doubt is refused.

    ``ids`` gives the student for each id that may be in the sheet.
    """
    table, columns = _read(path, reading), answer_columns(key)
    top, id_place, places = _layout(table, key, columns)
    rows: dict[str, TypedRow] = {}
    found_on: dict[str, int] = {}
    faults = []
    for number in range(top + 1, len(table.rows)):
        typed = table.cell(number, id_place)
        cells = {c.header: text for c in columns if (text := table.cell(number, places[c.header]))}
        if all(fold(text) in ("absent", "abs", fold(name)) for name, text in cells.items()):
            cells = {}  # or the header again
        student = _student(typed, ids)
        if student is None:
            if cells:
                hint = suggestion(typed, ids)
                faults.append(f'row {number + 1}: no student has the id "{typed}".{hint}')
        elif cells and student in found_on:
            faults.append(f"row {number + 1}: {student} is also on row {found_on[student]}.")
        elif cells:
            found_on[student] = number + 1
            rows[student] = {h: re.sub(r"^[-–—]+$", NO_ANSWER, x) for h, x in cells.items()}
            for column, fault in _faults(rows[student], columns):
                address = f"{get_column_letter(places[column.header] + 1)}{number + 1}"
                faults.append(f"cell {address} ({student}, {column.header}): {fault}")
        else:
            rows.setdefault(student, {})
    if faults:
        more = [f"{len(faults) - _MOST_FAULTS} more."] if len(faults) > _MOST_FAULTS else []
        lines = [*(f"{path.name}, {fault}" for fault in faults[:_MOST_FAULTS]), *more]
        raise PipeflowError(
            " ".join([*lines, "Mend the sheet and run again. Nothing was changed."])
        )
    return rows


def hand_mark(text: str, points: float) -> float | None:
    """The mark that a cell gives, or None if it is not one from 0 to ``points``.

    >>> hand_mark("1,5", 3), hand_mark("2/3", 3), hand_mark("2/4", 3), hand_mark("4", 3)
    (1.5, 2.0, None, None)
    """
    found = re.fullmatch(rf"\+?(\d*[.,]?\d+)(?: ?/ ?{points:g})?", text)
    mark = float(found[1].replace(",", ".")) if found else 0.0 if text == NO_ANSWER else None
    return mark if mark is not None and mark <= points else None


def _faults(row: TypedRow, columns: Sequence[AnswerColumn]) -> Iterator[tuple[AnswerColumn, str]]:
    for column in (column for column in columns if column.header in row):
        text, again = row[column.header], "Format the cell as text, and type it again."
        if _DATE.fullmatch(text):
            yield column, f'"{text}" is a date or a time, which was not what was typed. {again}'
        elif _FORMULA.fullmatch(text):
            yield column, f'"{text[:60]}" is a spreadsheet formula, or its error. {again}'
        elif odd := _TWO_READINGS.search(text):
            either = f"{odd[0].replace(',', '.')} or {odd[0].replace(',', '')}"
            yield column, f'"{odd[0]}" may mean {either}. Type the one that the student meant.'
        elif column.of.by_hand and hand_mark(text, column.of.points) is None:
            yield column, f'"{text[:60]}" is not a mark from 0 to {column.of.points:g}.'


class _AsTyped(Workbook):
    """Shows a formula itself, since its result is not what the student wrote."""

    def _open(self, values: bool) -> Any:
        return super()._open(values=False)


def _read(path: Path, reading: ReadOptions) -> Spreadsheet:
    table = read_table(path, reading)
    return (
        _AsTyped(path, path.read_bytes(), reading.sheet) if isinstance(table, Workbook) else table
    )


def _layout(
    table: Spreadsheet, key: Key, columns: Sequence[AnswerColumn]
) -> tuple[int, int, dict[str, int]]:
    """The header's row, the place of the ids, and that of each column."""
    headers = [[re.sub(r"[\W_]", "", fold(cell)) for cell in row] for row in table.rows[:50]]
    top = next((number for number, row in enumerate(headers) if "studentid" in row), None)
    if top is None:
        raise PipeflowError(
            f'{table.path.name} has no column "{_ID}". Use the answers.xlsx that was made with the '
            "papers. Nothing was changed."
        )
    code = re.search(r"\(set (\w{6})\)", " ".join(table.rows[top]), re.IGNORECASE)
    if code and code[1].upper() != set_code(key):
        table.refuse(
            top, f"it is for the papers of set {code[1]}, and this exam is set {set_code(key)}."
        )
    places = {}
    for header in (_ID, *(column.header for column in columns)):
        wanted = re.sub(r"[\W_]", "", fold(header))
        found = [place for place, cell in enumerate(table.rows[top]) if cell == header]
        found = found or [place for place, cell in enumerate(headers[top]) if cell == wanted]
        if len(found) != 1:
            table.refuse(top, f'there is {"more than one" if found else "no"} column "{header}".')
        places[header] = found[0]
    return top, places.pop(_ID), places


def _student(typed: str, ids: Mapping[str, str]) -> str | None:
    """A spreadsheet drops the zeros from the front of an id that it takes for a number."""
    for tidy in (fold, lambda text: fold(text).lstrip("0") if text.isdecimal() else None):
        found = {student for each, student in ids.items() if tidy(each) == (tidy(typed) or "")}
        if len(found) == 1:
            return found.pop()
    return None

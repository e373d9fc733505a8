"""The columns of an LMS gradebook that hold marks, and what each is out of."""

import re
import unicodedata
from dataclasses import dataclass

from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.roster import ClassList

_BLACKBOARD = re.compile(r"(.*?) ?\[[^\[\]:]*: ?[^\d\]]*([\d.,]+) ?([^\]]*)\] ?\| ?\d+")
_MOODLE = re.compile(r"[^:]+ ?: (.*) \(([^()\d]+)\)")
_BRIGHTSPACE = re.compile(
    r"(.*) Points Grade(?: <Numeric\b(?: Max ?Points: ?([\d.,]+))?.*>)?", re.IGNORECASE
)
_OUT_OF = re.compile(r"(.*?) ?[(\[]?(?:out of|/) ?([\d.,]+)[)\]]?", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """A column that could take an assignment's marks."""

    index: int
    header: str
    title: str  # the header without what the LMS adds to it
    points: float | None = None
    scaled: bool = False  # the LMS has a maximum for it, whether or not the file says which


def number(text: str) -> float | None:
    """A number with a decimal point or comma.

    >>> number("12,5"), number("1,000.00"), number("EX")
    (12.5, 1000.0, None)
    """
    text = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"\d([.,]\d+)?E[+-]?\d\d?", text, re.IGNORECASE):
        return float(text.replace(",", "."))
    found = re.fullmatch(r"(\d[\d., ]*?)(?:[.,](\d+))?", text)
    return float(re.sub(r"\D", "", found[1]) + "." + (found[2] or "0")) if found else None


def mark_columns(listing: ClassList) -> list[Column]:
    """Every column that is not a detail of the student or one of the LMS's own totals."""
    if listing.participants:
        return _worksheet_column(listing)
    taken = {*listing.columns.values(), listing.id_column}
    headers = [(i, text) for i, text in enumerate(listing.header) if text and i not in taken]
    if listing.is_canvas:
        return _canvas_columns(listing, headers)
    columns = []
    for index, header in headers:
        if found := _BRIGHTSPACE.fullmatch(header):
            columns.append(Column(index, header, found[1], number(found[2] or ""), True))
        elif listing.is_brightspace:
            # A heading in another language is offered whole. Totals and symbols take no marks.
            if header.endswith(">") and not re.search(r"(?i) (Grade|Symbol) <", header):
                columns.append(Column(index, header, header, None, True))
        elif found := _BLACKBOARD.fullmatch(header):
            in_points = not re.search("percent|letter|complete|text", found[3], re.IGNORECASE)
            points = number(found[2]) if in_points else None
            columns.append(Column(index, header, found[1], points, True))
        elif found := _MOODLE.fullmatch(header):
            if plain(found[2]) not in ("percentage", "letter", "feedback"):
                columns.append(Column(index, header, found[1], None, True))
        elif found := _OUT_OF.fullmatch(header):
            columns.append(Column(index, header, found[1], number(found[2]), True))
        else:
            columns.append(Column(index, header, header))
    return columns


def decimal_mark(listing: ClassList, columns: list[Column]) -> str:
    """Whichever the file's own numbers use. Failing any, a semicolon goes with a comma."""
    table = listing.table
    indices = {column.index + step for column in columns for step in (0, 1)}
    cells = [table.cell(row, i) for row in range(listing.top + 1, len(table.rows)) for i in indices]
    marks = [found[1] for cell in cells if (found := re.fullmatch(r"\d+([.,])\d+", cell))]
    usual = "," if getattr(table, "separator", "") == ";" else "."
    return max(marks, key=marks.count) if marks else usual


def _canvas_columns(listing: ClassList, headers: list[tuple[int, str]]) -> list[Column]:
    """The last row above the students gives the points, and "(read only)" for totals."""
    students = set(listing.student_rows())
    rows = range(listing.top + 1, min(students, default=len(listing.table.rows)))
    columns = []
    for index, header in headers:
        cells = [listing.table.cell(row, index) for row in rows]
        points = next((x for cell in cells if (x := number(cell)) is not None), None)
        found = re.fullmatch(r"(.*) \(\d+\)", header)
        if found or points is not None:
            columns.append(Column(index, header, found[1] if found else header, points, True))
    return columns


def _worksheet_column(listing: ClassList) -> list[Column]:
    """The grade comes just before its maximum, the last column with one number throughout."""
    rows = list(listing.student_rows())
    names = listing.names
    english = "maximumgrade" in names
    for index in [names.index("maximumgrade")] if english else reversed(range(2, len(names))):
        values = {number(listing.table.cell(row, index)) for row in rows}
        if english or (len(values) == 1 and None not in values):
            grade = names.index("grade") if "grade" in names else index - 1
            header, points = listing.header[grade], values.pop() if len(values) == 1 else None
            return [Column(grade, header, listing.table.path.stem, points, True)]
    return []

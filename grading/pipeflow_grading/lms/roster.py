"""The students in a class list: a plain table, or a gradebook from an LMS."""

import re
from collections.abc import Iterator
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.people import Person, fold
from pipeflow_grading.lms.archive import WINDOWS_DEVICE
from pipeflow_grading.lms.columns import EMAIL, find_header, plain, roles
from pipeflow_grading.lms.spreadsheet import ReadOptions, Spreadsheet, read_table

_PARTICIPANT = re.compile(r"([^\W\d][^\d@]*)(\d+)")
_LOGIN_STEM = re.compile(r"[a-z._-]*|[A-Z._-]*|[A-Za-z._-]{1,8}")


class ClassList:
    """A table with a row for each student."""

    def __init__(self, table: Spreadsheet, id_column: str | None = None) -> None:
        self.table = table
        header = find_header(table.rows, id_column)
        self.top = self._header_by_content() if header is None else header
        self.header = table.rows[self.top]
        self.names = [plain(cell) for cell in self.header]
        self.columns = roles(self.header)
        if "email" not in self.columns and (column := self._email_column()) is not None:
            self.columns["email"] = column
        self.is_canvas = "lms_id" in self.columns
        self.is_brightspace = "endoflineindicator" in self.names or "orgdefinedid" in self.names
        self.participants = self._participants()
        self.id_column = self._named(id_column) if id_column else self._usual_id_column()

    def column(self, name: str) -> int | None:
        return self.names.index(plain(name)) if plain(name) in self.names else None

    def value(self, row: int, role: str) -> str:
        return self._detail(row, self.columns.get(role))

    def student_rows(self) -> Iterator[int]:
        """Skip empty rows, repeated headers, and the rows of Canvas that are not students."""
        for row in range(self.top + 1, len(self.table.rows)):
            cells = self.table.rows[row]
            filled = [cell for cell in cells if cell]
            if not any(map(plain, filled)) or list(map(plain, cells)) == self.names:
                continue
            comment = filled[0].startswith("#") and not self.is_brightspace
            if comment or _is_footer(filled):
                continue
            if self.is_canvas and self._is_canvas_extra(row):
                continue
            yield row

    def person(self, row: int) -> Person:
        """The student on a row, whose id may be blank or unusable."""
        first, last = self.value(row, "first_name"), self.value(row, "last_name")
        if first and not last:
            last = self.value(row, "name").removeprefix(first).strip()
        elif not last:
            last, _, first = (part.strip() for part in self.value(row, "name").partition(","))
        login = self._detail(row, self.id_column)
        if self.id_column == self.columns.get("email"):
            login = login.partition("@")[0]
        email, lms_id, number = (self.value(row, role) for role in ("email", "lms_id", "number"))
        # A spreadsheet may have given these a decimal point.
        lms_id, number = (re.sub(r"^(\d+)[.,]0+$", r"\1", each) for each in (lms_id, number))
        return Person(login, first, last, email, lms_id, number)

    def _detail(self, row: int, column: int | None) -> str:
        """Brightspace puts # before an id, so that a spreadsheet keeps its zeros."""
        return self.table.cell(row, column).removeprefix("#" if self.is_brightspace else "")

    def _is_canvas_extra(self, row: int) -> bool:
        name = plain(self.value(row, "name"))
        if name in ("studenttest", "teststudent") and not self.value(row, "number"):
            return True
        known = any(self.value(row, role) for role in ("lms_id", "login", "number"))
        return not known and (row <= self.top + 2 or name in ("", "pointspossible"))

    def _participants(self) -> dict[int, str]:
        """In Moodle's grading worksheet, the 123 of each row's "Participant 123" in any language.

        That number belongs to one assignment, so it never serves as an id.
        """
        column = self.column("identifier") or 0
        cells = {row: self.table.cell(row, column) for row in self.student_rows()}
        found = {row: m for row, cell in cells.items() if (m := _PARTICIPANT.fullmatch(cell))}
        words = {match[1] for match in found.values()}
        if len(found) < len(cells) or len(words) != 1:
            return {}
        if _LOGIN_STEM.fullmatch(words.pop()) and not self._has_worksheet_layout():
            return {}
        if column in (self.columns.get(role) for role in ("name", "first_name", "last_name")):
            return {}
        self.columns = {role: at for role, at in self.columns.items() if at != column}
        return {row: match[2] for row, match in found.items()}

    def _has_worksheet_layout(self) -> bool:
        """Tells a short word for "Participant" from the stem of logins such as s1 and s2."""
        bracketed = [name for name in self.header if name.endswith((")", "）"))]
        if "maximumgrade" in self.names or not bracketed:
            return "maximumgrade" in self.names
        # The grade's maximum is the same on every row, and comes before the times of changes.
        rows, end = list(self.student_rows()), self.header.index(bracketed[0])
        columns = [{self.table.cell(row, column) for row in rows} for column in range(3, end)]
        constants = [cells.pop() for cells in columns if len(cells) == 1]
        times = [self.table.cell(row, end) for row in rows]
        return any(re.fullmatch(r"\d+([.,]\d+)?", cell) for cell in constants) and all(
            re.search(r"^-?$|\d{4}", cell) for cell in times
        )

    def _email_column(self) -> int | None:
        rows = self.table.rows[self.top + 1 :]
        hits = [i for cells in rows for i, cell in enumerate(cells) if EMAIL.fullmatch(cell)]
        return max(hits, key=hits.count) if hits else None

    def _header_by_content(self) -> int:
        """In a language that we do not know, the header is the row above the first address."""
        rows = self.table.rows
        first = next((i for i, row in enumerate(rows) if any(map(EMAIL.fullmatch, row))), 0)
        if not first and len(rows) > 1 and len(rows[0]) > 4 and _PARTICIPANT.fullmatch(rows[1][0]):
            return 0  # the worksheet of an assignment that Moodle marks anonymously
        if first and sum(map(bool, rows[first - 1])) > 1:
            return first - 1
        raise PipeflowError(
            f"{self.table.path.name} has no header row that names a column of ids. Put one such "
            'as "id,first_name,last_name,email" above the students, or name the column with '
            "--id-column. Nothing was changed."
        )

    def _named(self, name: str) -> int:
        if (column := self.column(name)) is None:
            listed = ", ".join(filter(None, self.header))
            self.table.refuse(self.top, f'there is no column "{name}" among {listed}.')
        return column

    def _usual_id_column(self) -> int | None:
        """Login names if the list has them. Moodle's has none, and its addresses serve."""
        rows = list(self.student_rows())
        order = ["login", "id", "number", "email", "lms_id"]
        is_moodle = "institution" in self.names or "department" in self.names
        if "number" in self.columns and is_moodle and "studentid" not in self.names:
            order = ["login", "id", "email", "number"]
        for role in order:
            if any(self.value(row, role) for row in rows):
                return self.columns[role]
        return None


def _is_footer(filled: list[str]) -> bool:
    """Whether a row's filled cells are a line under the table, such as "Total: 12 students"."""
    first, *rest = filled
    words = r"(grand )?totals?\b|count\b|overall average|(generated|exported|printed)\b"
    sums = all(re.fullmatch(r"[\d., ]+", cell) for cell in rest) and plain(first) == "total"
    lone = (len(rest) <= 1 or sums) and not any(map(EMAIL.fullmatch, filled))
    return lone and bool(re.match(rf"{words}|\(?\d+ (students|rows|records)", first, re.I))


def read_roster(path: Path, reading: ReadOptions | None = None) -> list[Person]:
    """Everyone in a class list. Anything doubtful raises an error that names the row."""
    reading = reading or ReadOptions()
    table = read_table(path, reading)
    class_list = ClassList(table, reading.id_column)
    rows = list(class_list.student_rows())
    if not rows:
        table.refuse(class_list.top, "there are no students below this header.")
    if class_list.id_column is None:
        table.refuse(class_list.top, 'no column holds ids. Head one "id", or give --id-column.')
    title = class_list.header[class_list.id_column]
    if class_list.names.count(plain(title)) > 1:
        table.refuse(class_list.top, f'two columns are headed "{title}". Rename one and run again.')
    people, seen = [], dict[tuple[str, str], int]()
    for row in rows:
        person = class_list.person(row)
        if any(table.rows[row][len(class_list.header) :]):
            table.refuse(row, "it has more cells than the header. Put quotes round any comma.")
        if fault := id_fault(person.id):
            table.refuse(row, f'{fault} Mend it under "{title}", or give another --id-column.')
        for kind, value in (("id", person.id), ("Canvas id", person.lms_id)):
            if value and (first := seen.setdefault((kind, fold(value)), row)) != row:
                table.refuse(
                    row,
                    f'the {kind} "{value}" is also on row {first + 1}. Remove one and run again.',
                )
        people.append(person)
    return people


def id_fault(login: str) -> str | None:
    """Why this cannot be an id, which names a folder and appears in nbgrader's file patterns."""
    if not login:
        return "the id is blank."
    if re.fullmatch(r"\d[.,]\d+E\+?\d+|\d+[.,]0+|\d{1,3}(,\d{3})+", login, re.IGNORECASE):
        return f'the id "{login}" has been turned into a number by a spreadsheet.'
    if (
        re.search(r'[\s\x00-\x1f\x7f/\\:*?"<>|+\[\]{},;=\ufffd]|^[.@-]|\.$', login)
        or len(login.encode()) > 128
        or WINDOWS_DEVICE.fullmatch(login)
    ):
        return f'"{login[:60]}" cannot be an id, which has only letters, digits and . _ - @ inside.'
    return None

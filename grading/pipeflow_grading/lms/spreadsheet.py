"""Tables as people save them: CSV in any dialect, or an Excel workbook.

A table can be written back with some cells changed and every other byte as it was.
"""

import codecs
import csv
import io
import re
import unicodedata
import warnings
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.lms.columns import find_header
from pipeflow_grading.lms.encoding import decode

MAX_TABLE_BYTES = 50_000_000
Changes = Mapping[tuple[int, int], float]  # (row, column) -> a mark
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\ufeff\u200b\u200e\u200f\u2060]")


@dataclass(frozen=True)
class ReadOptions:
    """What the user has said about a file that could be read in more than one way."""

    encoding: str | None = None
    id_column: str | None = None
    sheet: str | None = None


class Spreadsheet(ABC):
    """Rows of tidied text, counted from 0. Messages count them from 1, as a spreadsheet does."""

    def __init__(self, path: Path, rows: list[list[str]]) -> None:
        self.path = path
        self.rows = [[_tidy(cell) for cell in row] for row in rows]

    def cell(self, row: int, column: int | None) -> str:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""

    def refuse(self, row: int, complaint: str) -> NoReturn:
        raise PipeflowError(f"{self.path.name}, row {row + 1}: {complaint} Nothing was changed.")

    @abstractmethod
    def changed(self, changes: Changes, decimal: str = ".") -> bytes:
        """The file with these cells changed."""


class CsvFile(Spreadsheet):
    """A CSV or tab-separated file."""

    def __init__(self, path: Path, data: bytes, encoding: str | None) -> None:
        text, self._encoding, self._bom = decode(data, path.name, encoding)
        self.separator = _separator(text)
        self._raw, self._ends = _split(text, self.separator)
        super().__init__(path, [[_unquoted(cell) for cell in row] for row in self._raw])
        for number, row in enumerate(self._raw):
            if any(cell.lstrip().startswith('"') and cell.count('"') % 2 for cell in row):
                self.refuse(number, "a quotation mark is never closed. Mend it and run again.")

    def changed(self, changes: Changes, decimal: str = ".") -> bytes:
        rows = [list(row) for row in self._raw]
        for (row, column), mark in changes.items():
            cells = rows[row]
            cells += [""] * (column + 1 - len(cells))
            text = format_mark(mark).replace(".", decimal)
            quoted = cells[column].startswith('"') or all(c.startswith('"') for c in cells if c)
            cells[column] = f'"{text}"' if quoted or self.separator in text else text
        lines = (self.separator.join(row) + end for row, end in zip(rows, self._ends, strict=True))
        return self._bom + "".join(lines).encode(self._encoding)


class Workbook(Spreadsheet):
    """One sheet of an .xlsx file."""

    def __init__(self, path: Path, data: bytes, sheet: str | None) -> None:
        self._data = data
        try:
            book = self._open(values=True)
        except Exception as error:  # openpyxl has no error class of its own for a damaged file
            raise PipeflowError(
                f"{path.name} is not an Excel workbook that can be read ({error}). "
                "Save it as .xlsx or CSV."
            ) from None
        sheets = {
            each.title: [[_shown(cell) for cell in row] for row in each.iter_rows()]
            for each in book.worksheets
            if each.sheet_state == "visible"
        }
        self._sheet = _choose_sheet(path, sheets, sheet)
        super().__init__(path, sheets[self._sheet])

    def _open(self, values: bool) -> Any:
        import openpyxl

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles, which LMS exports often lack
            return openpyxl.load_workbook(io.BytesIO(self._data), data_only=values)

    def changed(self, changes: Changes, decimal: str = ".") -> bytes:
        book, saved = self._open(values=False), io.BytesIO()
        for (row, column), mark in changes.items():
            book[self._sheet].cell(row + 1, column + 1).value = float(format_mark(mark))
        book.save(saved)
        return saved.getvalue()


def read_table(path: Path, reading: ReadOptions | None = None) -> Spreadsheet:
    """Read a table by what the file holds, whatever its name ends in."""
    reading = reading or ReadOptions()
    if path.stat().st_size > MAX_TABLE_BYTES:
        raise PipeflowError(f"{path.name} is over {MAX_TABLE_BYTES // 10**6} MB: it is no table.")
    data = path.read_bytes()
    if data.startswith(b"PK\x03\x04"):
        return Workbook(path, data, reading.sheet)
    start = data.removeprefix(codecs.BOM_UTF8).lstrip().lower()
    if start.startswith((b"\xd0\xcf\x11\xe0", b"%pdf", b"<html", b"<!doctype", b"<?xml")):
        raise PipeflowError(f"{path.name} is neither CSV nor .xlsx. Save it as one of those.")
    return CsvFile(path, data, reading.encoding)


def format_mark(mark: float) -> str:
    """A mark to two decimal places at most, with a half rounded up.

    >>> format_mark(7.0), format_mark(2 / 3), format_mark(8.125)
    ('7', '0.67', '8.13')
    """
    return f"{mark + 1e-9:.2f}".rstrip("0").rstrip(".")


def _tidy(cell: str) -> str:
    """Drop invisible marks, odd spaces and the ="007" or '007 that keeps an id's zeros."""
    text = " ".join(_INVISIBLE.sub("", cell).split())
    return unicodedata.normalize("NFC", re.sub(r"""^(?:="(.*)"|'(\d+))$""", r"\1\2", text))


def _split(text: str, separator: str) -> tuple[list[list[str]], list[str]]:
    """Cells as they are spelt, and each row's ending. The csv module keeps neither."""
    field = re.compile(
        rf'( *"(?:[^"]|"")*+" *|[^{separator}\r\n]*)([{separator}]|\r*\n|\r|\Z)', re.DOTALL
    )
    rows: list[list[str]] = []
    ends: list[str] = []
    row: list[str] = []
    for match in field.finditer(text):
        row.append(match[1])
        if match[2] != separator:
            rows.append(row)
            ends.append(match[2])
            row = []
            if match.end() == len(text):
                break
    return rows, ends


def _unquoted(cell: str) -> str:
    text = cell.strip()
    quoted = len(text) > 1 and text[0] == text[-1] == '"'
    return text[1:-1].replace('""', '"') if quoted else text


def _separator(text: str) -> str:
    """The one that Excel's ``sep=`` line names, or that splits the most rows alike."""
    if named := re.match(r'"?sep=([,;\t|])', text, re.IGNORECASE):
        return named[1]

    def evenness(separator: str) -> tuple[int, int]:
        rows = csv.reader(io.StringIO(text[:100_000], newline=None), delimiter=separator)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return max("\t;,|", key=lambda mark: (*evenness(mark), mark == ","))


def _shown(cell: Any) -> str:
    """A cell as Excel shows it, so that 42 in the format 00000 is the id 00042."""
    value = cell.value
    if type(value) in (int, float) and value == int(value):
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value)


def _choose_sheet(path: Path, sheets: dict[str, list[list[str]]], wanted: str | None) -> str:
    if wanted:
        found = [name for name in sheets if name.casefold() == wanted.casefold()]
    else:
        found = [name for name, rows in sheets.items() if find_header(rows) is not None]
        found = found or [name for name, rows in sheets.items() if any(map(any, rows))][:1]
    if len(found) != 1:
        raise PipeflowError(
            f"{path.name} has the sheets {', '.join(sheets)}. Name the one that lists the class "
            "with --sheet. Nothing was changed."
        )
    return found[0]

"""From a saved CSV file to cells: its encoding, its separator and its decimal mark."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO

from pipeflow_nb.flow.inputs import require

_NUMBER = re.compile(r"[-+]?([\d.,]*\d)")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,250 may be above a thousand or below two
_INVISIBLE = re.compile(r"[\x00\x1a\ufeff\u200b\u200e\u200f\u2060]")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(file: str | Path | IO) -> tuple[str, str]:
    """The file's name for messages, and its text."""
    if isinstance(file, str | Path):
        path = Path(file).expanduser()
        if not path.is_file():
            raise FileNotFoundError(
                f"There is no file {str(file)!r}. Put it beside the notebook, or give its path."
            )
        name, data = path.name, path.read_bytes()
    else:
        name, data = "The file", file.read()
    if isinstance(data, str):
        return name, data
    require(not data.startswith(_WORKBOOKS), f"{name} is a workbook. Save its sheet as CSV.")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return name, data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return name, data.decode("utf-16", "replace")
    try:
        return name, data.decode("utf-8")
    except UnicodeDecodeError:
        return name, data.decode("cp1252", "replace")  # digits are the same in every code page


def splittings(name: str, text: str) -> Iterator[tuple[str, list[list[str]]]]:
    """Each separator that the text might use, with the rows of tidied cells that it gives."""
    text = _INVISIBLE.sub("", text).replace("−", "-").replace("\r\r\n", "\n")
    for separator in [mark for mark in "\t;|," if mark in text] or [";"]:
        lines = io.StringIO(text, newline=None)
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"{name} is not a CSV file ({error}).") from None
        yield separator, [[_tidy(cell) for cell in row] for row in rows]


def _tidy(cell: str) -> str:
    """Drop odd spaces, and the ="5" or '5 with which a spreadsheet keeps a number as text."""
    return re.sub(r"""^(?:="(.*)"|'(.*?)'?)$""", r"\1\2", " ".join(cell.split()))


def decimal_mark(cells: Sequence[str], separator: str) -> str | None:
    """The decimal mark that these numbers show, or None if they leave it in doubt."""
    shown = set()
    for cell in cells:
        match = _NUMBER.match(cell)
        if match and not _EITHER_WAY.fullmatch(match[1]):
            marks = re.findall("[.,]", match[1])
            if marks and marks.count(marks[-1]) == 1:
                shown.add(marks[-1])
    if not shown and separator != ";" and not any("," in cell for cell in cells):
        return "."
    return shown.pop() if len(shown) == 1 else None


def with_point(cell: str, mark: str | None) -> str:
    """A cell in which any number that could be read two ways is written in the one way."""
    match = _NUMBER.match(cell)
    if not match or not _EITHER_WAY.fullmatch(match[1]):
        return cell
    require(
        mark is not None,
        f'{cell!r} could hold thousands or decimals. Give decimal="," or decimal=".".',
    )
    return cell.replace(match[1], re.sub("[.,]", "." if str(mark) in match[1] else "", match[1]), 1)

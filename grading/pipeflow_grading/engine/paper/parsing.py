"""Read a notebook's cells from whatever an editor, a browser or another system made of the file."""

import codecs
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pipeflow_grading.engine.paper import Ungradable
from pipeflow_grading.sandbox import limits

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"PK\3\4": "an archive or an Office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "rich text",
    b"<": "a web page",
    b"version https://git-lfs": "a Git LFS pointer",
}
_LAST_COMMA = re.compile(r'("(?:[^"\\]++|\\.)*+"?)|,(?=\s*+[\]}])', re.DOTALL)


@dataclass
class Cell:
    """What matters of a submitted cell. Its outputs, tags and other metadata are never read."""

    kind: str
    source: str
    id: str = ""
    grade_id: str = ""
    attachments: dict[str, dict[str, str]] = field(default_factory=dict)


@dataclass
class Submitted:
    """A notebook file, and what had to be done to read it."""

    name: str
    cells: list[Cell] = field(default_factory=list)
    metadata: dict[str, Any] = field(default_factory=dict)
    repairs: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def read_notebook(name: str, data: bytes) -> Submitted:
    notebook = Submitted(name)
    for start, what in _OTHER_FORMATS.items():
        if data[:200].removeprefix(codecs.BOM_UTF8).lstrip().startswith(start):
            raise Ungradable(f"{name} is {what}, not a notebook")
    document = _parse(notebook, _decode(notebook, data))
    if isinstance(document, str) and document.lstrip().startswith("{"):
        notebook.repairs.append("The notebook was unwrapped from a JSON string.")
        document = _parse(notebook, document)
    if isinstance(inner := _mapping(document).get("content"), dict):
        notebook.repairs.append("The notebook was unwrapped from a Jupyter server's reply.")
        document = inner
    raw = _raw_cells(notebook, _mapping(document))
    if len(raw) > limits.CELLS:
        raise Ungradable(f"{name} has more than {limits.CELLS} cells")
    notebook.metadata = _mapping(document.get("metadata"))
    notebook.cells = [_cell(notebook, cell) for cell in raw if isinstance(cell, dict)]
    if len(notebook.cells) < len(raw):
        notebook.repairs.append("Entries that were not cells were left out.")
    if sum(len(cell.source) for cell in notebook.cells) > limits.SOURCE_CHARACTERS:
        raise Ungradable(f"{name} has more than {limits.SOURCE_CHARACTERS // limits.MB} MB of text")
    return notebook


def _decode(notebook: Submitted, data: bytes) -> str:
    mark = next((mark for mark in _BYTE_ORDER_MARKS if data.startswith(mark)), b"")
    encoding = _BYTE_ORDER_MARKS.get(mark) or json.detect_encoding(data)
    data = data.removeprefix(mark)
    if encoding != "utf-8":
        notebook.repairs.append(f"The file was read as {encoding.upper()}.")
    elif mark:
        notebook.repairs.append("A byte-order mark was skipped.")
    try:
        return data.decode(encoding, errors="strict" if encoding == "utf-8" else "replace")
    except UnicodeDecodeError:
        pass
    # Valid UTF-8 stays as it is, since an editor may have added only a few bytes of its own.
    text = data.decode(errors="surrogateescape")
    notebook.repairs.append("Bytes that were not UTF-8 were read as Windows-1252.")
    notebook.flags.append("The file is in an old code page. Check any accents and symbols.")
    western = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(128, 256)}
    return text.translate(western)


def _parse(notebook: Submitted, text: str) -> Any:
    name, text = notebook.name, text.strip("\ufeff\0\x1a \t\r\n")
    if not text:
        raise Ungradable(f"{name} is empty")
    if 5 * (text.count("[") + text.count("{")) + text.count(",") > limits.JSON_VALUES:
        raise Ungradable(f"{name} holds more than {limits.JSON_VALUES:,} values")
    too_deep = Ungradable(f"{name} is nested more than {limits.JSON_DEPTH} deep")
    decode = json.JSONDecoder(strict=False, parse_int=float).raw_decode
    try:
        try:
            document, end = decode(text)
        except json.JSONDecodeError as error:
            if not text[: error.pos + 1].rstrip("]} \t\r\n").endswith(","):
                raise
            text = _LAST_COMMA.sub(lambda match: match[1] or "", text)
            document, end = decode(text)
            notebook.repairs.append("Stray commas in the file's JSON were skipped.")
    except RecursionError:
        raise too_deep from None
    except json.JSONDecodeError as error:
        raise Ungradable(f"{name} {_damage(text, error)}") from None
    if '"cells"' in text[end:]:
        raise Ungradable(f"{name} holds more than one notebook, end to end")
    if text[end:]:
        notebook.repairs.append("Text after the end of the notebook was skipped.")
    if limits.nests_beyond(limits.JSON_DEPTH, document):
        raise too_deep
    return document


def _damage(text: str, error: json.JSONDecodeError) -> str:
    if not text.startswith("{"):
        return "is not a notebook (it may be a script or plain text)"
    if "\n<<<<<<< " in text:
        return f"holds an unresolved merge conflict at line {error.lineno}"
    if not text.endswith("}") or error.pos >= len(text):
        return f"is cut short at line {error.lineno}"
    return f"is damaged at line {error.lineno} ({error.msg})"


def _raw_cells(notebook: Submitted, document: dict[str, Any]) -> list[Any]:
    if isinstance(cells := document.get("cells"), list):
        if document.get("nbformat") != 4:
            notebook.repairs.append("The format version was missing or unknown, and taken as 4.")
        return cells
    sheets = document.get("worksheets")
    if isinstance(sheets, list) and all(isinstance(_mapping(s).get("cells"), list) for s in sheets):
        notebook.repairs.append("The notebook was converted from format 3.")
        return [cell for sheet in sheets for cell in sheet["cells"]]
    raise Ungradable(f"{notebook.name} is not a notebook (it has no list of cells)")


def _cell(notebook: Submitted, raw: dict[str, Any]) -> Cell:
    metadata, source = _mapping(raw.get("metadata")), raw.get("source", raw.get("input"))
    if isinstance(source, list):
        lines = [line for line in source if isinstance(line, str)]
        bare = len(lines) > 1 and not any("\n" in line or "\r" in line for line in lines)
        source = ("\n" if bare else "").join(lines)
    source = _text(source).replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    if not source.isascii():
        with suppress(UnicodeError):
            source = source.encode("cp1252").decode()
            notebook.repairs.append("Text that had been encoded twice was decoded.")
    kind = _text(raw.get("cell_type")).strip().lower()
    if kind == "heading":
        kind, source = "markdown", f"# {source}"
    elif kind not in ("code", "markdown", "raw"):
        kind = "code" if "outputs" in raw or "execution_count" in raw else "markdown"
        notebook.repairs.append("A cell with no known type was given one.")
    pictures = {
        _text(name): {
            _text(mime): _text("".join(map(_text, data)) if isinstance(data, list) else data)
            for mime, data in _mapping(bundle).items()
            if mime.startswith("image/")
        }
        for name, bundle in _mapping(raw.get("attachments")).items()
    }
    grade_id = _text(_mapping(metadata.get("nbgrader")).get("grade_id"))
    return Cell(kind, source, _text(raw.get("id") or metadata.get("id")), grade_id, pictures)


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _text(value: object) -> str:
    return value.encode(errors="replace").decode() if isinstance(value, str) else ""

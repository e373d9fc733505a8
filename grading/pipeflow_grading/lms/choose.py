"""Pick the paper from everything that one student handed in."""

import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from pipeflow_grading.lms.archive import Refused, is_helper, unpack
from pipeflow_grading.lms.upload import Upload

_TYPED_ID = re.compile(r"""(?m)^STUDENT_ID *= *["']? *([\w.@-]{1,80})""")
# Blank lines, comments, and the lines with which any draw of a handout starts its cells.
_NOT_WORK = re.compile(
    r"|#.*|STUDENT_ID *=.*|given, answer = .*|.* = given\[.*\]"
    r"|.*[=:] \.\.\.,?( +#.*)?|answer\.\w+ = \{|\}"
)
_NEVER = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Outline:
    """Enough of a notebook to tell which one it is."""

    assignment: str
    grade_ids: frozenset[str]
    sources: frozenset[str]
    lines: frozenset[str] = frozenset()  # of the cells that a student may change

    @property
    def typed_id(self) -> str:
        found = _TYPED_ID.search("\n".join(sorted(self.sources)))
        return found[1] if found else ""

    def work(self, handout: "Outline") -> int:
        """The lines added to a handout. An id is no work, and neither is some other notebook."""
        related = self.grade_ids & handout.grade_ids or self.sources & handout.sources
        if handout.sources and not related:
            return 0
        return sum(not _NOT_WORK.fullmatch(line) for line in self.lines - handout.lines)


@dataclass(eq=False)
class File:
    """One file from an upload, which may have been a zip."""

    upload: Upload
    name: PurePosixPath
    data: bytes

    @cached_property
    def digest(self) -> str:
        return _digest(self.data)

    @cached_property
    def outline(self) -> Outline | None:
        return outline(self.data)

    @property
    def is_notebook(self) -> bool:
        return self.name.suffix.lower() == ".ipynb" or self.outline is not None

    @property
    def order(self) -> tuple[datetime, int]:
        return self.upload.handed_in or _NEVER, self.upload.serial


@dataclass
class Selection:
    """What becomes of a student's files."""

    notebooks: dict[str, File] = field(default_factory=dict)  # by the released notebook's name
    extras: list[File] = field(default_factory=list)  # handed in with the paper
    others: list[File] = field(default_factory=list)  # other notebooks and other attempts
    refused: list[tuple[Upload, str]] = field(default_factory=list)
    doubt: str = ""

    @property
    def latest(self) -> File:
        return max(self.notebooks.values(), key=lambda file: file.order)

    @property
    def files(self) -> list[File]:
        return [*self.notebooks.values(), *self.extras]

    @property
    def digest(self) -> str:
        return _digest(" ".join(sorted(file.digest for file in self.files)).encode())


def outline(data: bytes) -> Outline | None:
    """None when the data is not a notebook, or is too damaged to tell."""
    try:
        try:
            notebook = json.loads(data)
        except UnicodeDecodeError:
            notebook = json.loads(data.decode("latin-1"))
        cells = notebook["cells"] if "cells" in notebook else notebook["worksheets"][0]["cells"]
        return Outline(
            _text_at(notebook, "metadata", "pipeflow", "assignment"),
            frozenset(_text_at(cell, "metadata", "nbgrader", "grade_id") for cell in cells) - {""},
            frozenset(_text_at(cell, "source").strip() for cell in cells) - {""},
            frozenset(
                line.strip()
                for cell in cells
                if _value_at(cell, "metadata", "nbgrader", "locked") is not True
                for line in _text_at(cell, "source").splitlines()
            ),
        )
    except (ValueError, LookupError, TypeError, RecursionError):
        return None


def released_outlines(folder: Path) -> dict[str, Outline]:
    """The notebooks that were handed out, by file name."""
    found = {path.name: outline(path.read_bytes()) for path in sorted(folder.glob("*.ipynb"))}
    unknown = {f"{folder.name}.ipynb": Outline("", frozenset(), frozenset())}
    return {name: each for name, each in found.items() if each} or unknown


def choose(uploads: Sequence[Upload], assignment: str, released: dict[str, Outline]) -> Selection:
    """Take the latest notebook that is this assignment's and has work in it."""
    selection, files = Selection(), []
    for upload in uploads:
        try:
            files += _files(upload)
        except Refused as error:
            selection.refused.append((upload, str(error)))
    files.sort(key=lambda file: file.name)
    candidates = [f for f in files if f.is_notebook and not other_assignment(f, assignment)]
    for name, original in released.items():
        mine = [file for file in candidates if _target(file, released) == name]
        if not mine:
            continue
        ranks = {file: _rank(file, original) for file in mine}
        best = max(mine, key=lambda f: (ranks[f], _edits(f, original), f.name.name == name))
        selection.notebooks[name] = best
        rivals = [f for f in mine if f.digest != best.digest and f.order >= best.order]
        if any(ranks[file] == ranks[best] for file in rivals):
            selection.doubt = f"several notebooks could be the paper; took the fullest, {best.name}"
        elif any(file.order > best.order for file in rivals):
            selection.doubt = f"a later notebook is blank, foreign or unreadable; took {best.name}"
    if not selection.notebooks:
        selection.others = files
        return selection
    attempt = selection.latest.upload.handed_in
    for file in files:
        if file not in selection.notebooks.values():
            together = not file.is_notebook and file.upload.handed_in == attempt
            (selection.extras if together else selection.others).append(file)
    return selection


def other_assignment(file: File, assignment: str) -> str:
    """The assignment that a notebook says it is, if that is not this one."""
    named = file.outline.assignment if file.outline else ""
    return "" if named == assignment else named


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _files(upload: Upload) -> list[File]:
    return [
        File(upload, upload.name / entry.path.relative_to(upload.entry.path), entry.read())
        for entry in unpack(upload.entry)
        if entry.path.suffix == ".ipynb" or not is_helper(entry.path)
    ]


def _shared(file: File, original: Outline) -> int:
    """How many cells a notebook has in common with the handout."""
    if file.outline is None:
        return 0
    ids, sources = file.outline.grade_ids, file.outline.sources
    return len(ids & original.grade_ids) + len(sources & original.sources)


def _edits(file: File, original: Outline) -> int:
    return len(file.outline.sources - original.sources) if file.outline else 0


def _target(file: File, released: dict[str, Outline]) -> str:
    return max(released, key=lambda name: (_shared(file, released[name]), file.name.name == name))


def _rank(file: File, original: Outline) -> tuple[object, ...]:
    """Readable, then worked on, then changed at all, then like the handout, then latest."""
    worked = bool(file.outline and file.outline.work(original))
    changed, alike = _edits(file, original) > 0, _shared(file, original) > 0
    return bool(file.outline), worked, changed, alike, file.order


def _value_at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _text_at(value: Any, *keys: str) -> str:
    value = _value_at(value, *keys)
    if isinstance(value, list):
        value = "".join(line for line in value if isinstance(line, str))
    return value if isinstance(value, str) else ""

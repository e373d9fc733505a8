"""Write the HTML book and its slides into a folder."""

import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from importlib.metadata import PackageNotFoundError
from pathlib import Path
from typing import Any

from pipeflow_book.contents import CHAPTERS
from pipeflow_book.site.blocks import Page, page_from
from pipeflow_book.site.pages import site_files
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.cli.book_chapters import chapters_to_show
from pipeflow_grading.cli.working_copy import edited_file
from pipeflow_nb.problem.problem import Problem

RECORD = ".pipeflow-html.json"


def build_book(
    folder: Path,
    copy: Path | None = None,
    frames: bool = False,
    announce: Callable[[str], None] | None = None,
    assignments_url: str = "",
    released: Collection[str] | None = None,
    assignments: Mapping[str, Sequence[Problem]] | None = None,
    extra: Mapping[str, bytes] | None = None,
    pdfs: bool = False,
) -> Path:
    """Write the book into a new, empty or earlier book folder, and give its front page.

    ``copy`` is a lecturer's edited copy to build from. ``frames`` makes the sliders move, which
    takes minutes the first time. ``announce`` is told of slow steps and of warnings.
    ``assignments`` stand in for the default course's, and ``extra`` files join the book's own.
    :func:`pipeflow_book.site.pages.site_files` explains ``assignments_url`` and ``released``.
    """
    earlier, notes = earlier_files(folder), _notes(copy)
    notebooks = chapters_to_show(copy, frames, announce)
    pages = [page_from(chapter, notebooks[chapter.stem]) for chapter in CHAPTERS]
    files = _pdfs(notebooks, notes, announce or warnings.warn) if pdfs else {}
    files |= render(
        pages,
        default_assignments() if assignments is None else assignments,
        notes,
        assignments_url=assignments_url,
        released=released,
        with_pdfs=pdfs,
    )
    files |= extra or {}
    # Recorded first, so that an interrupted build leaves a folder that the next one accepts.
    write_record(folder / RECORD, {"files": sorted({*earlier, *files})})
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    for name in earlier - set(files):
        if (folder / name).resolve().is_relative_to(folder.resolve()):
            (folder / name).unlink(missing_ok=True)
    write_record(folder / RECORD, {"files": sorted(files)})
    return folder / "index.html"


def earlier_files(folder: Path) -> set[str]:
    """The files of the last build here. They are the only ones that a build may remove."""
    if (folder / RECORD).is_file():
        return set(read_record(folder / RECORD).get("files", ()))
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise PipeflowError(
            f"{folder} is already in use, and pipeflow did not make it. "
            "Name a new or empty folder. Nothing was changed."
        )
    return set()


def _notes(copy: Path | None) -> str:
    return edited_file(copy, "assignments.md").read_text(encoding="utf-8-sig", errors="replace")


def _pdfs(
    notebooks: Mapping[str, Any], notes: str, warn: Callable[[str], None]
) -> dict[str, bytes]:
    from pipeflow_book.pdf.book import book_pdfs
    from pipeflow_book.pdf.draft import CannotTypeset

    try:
        return book_pdfs(notebooks, notes, warn)
    except CannotTypeset as error:
        raise PipeflowError(f"{error}\nWith --no-pdf, the rest of the book is built.") from None


def render(
    pages: Sequence[Page],
    assignments: Mapping[str, Sequence[Problem]],
    notes: str | None = None,
    **options: Any,
) -> dict[str, bytes]:
    """Each file of the book, by its path. The options are those of ``site_files``."""
    try:
        return site_files(pages, assignments, _notes(None) if notes is None else notes, **options)
    except PackageNotFoundError as missing:
        raise PipeflowError(f"MathJax is missing. Run: pip install {missing.name}") from None

"""Write the HTML book and its slides into a folder."""

from collections.abc import Callable, Collection, Mapping, Sequence
from importlib.metadata import PackageNotFoundError
from pathlib import Path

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
_NOTES = "assignments.md"


def build_book(
    folder: Path,
    copy: Path | None = None,
    frames: bool = False,
    announce: Callable[[str], None] | None = None,
    assignments_url: str = "",
    released: Collection[str] = (),
) -> Path:
    """Write the book into a new, empty or earlier book folder, and give its front page.

    ``copy`` is a lecturer's edited copy to build from. ``frames`` makes the sliders move, which
    takes minutes the first time; ``announce`` is told of each chapter that has to be run. For the
    last two, see :func:`pipeflow_book.site.pages.site_files`.
    """
    earlier = _earlier_files(folder)
    edited_file(copy, _NOTES)  # If it is missing, say so before the slow part.
    notebooks = chapters_to_show(copy, frames, announce)
    pages = [page_from(chapter, notebooks[chapter.stem]) for chapter in CHAPTERS]
    files = render(pages, default_assignments(), copy, assignments_url, released)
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


def _earlier_files(folder: Path) -> set[str]:
    """The files of the last build here. They are the only ones that a build may remove."""
    if (folder / RECORD).is_file():
        return set(read_record(folder / RECORD).get("files", ()))
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise PipeflowError(
            f"{folder} is already in use, and pipeflow book did not make it. "
            "Name a new or empty folder. Nothing was changed."
        )
    return set()


def render(
    pages: Sequence[Page],
    assignments: Mapping[str, Sequence[Problem]],
    copy: Path | None = None,
    assignments_url: str = "",
    released: Collection[str] = (),
) -> dict[str, bytes]:
    """Each file of the book, by its path."""
    notes = edited_file(copy, _NOTES).read_text(encoding="utf-8-sig", errors="replace")
    try:
        return site_files(pages, assignments, notes, assignments_url, released)
    except PackageNotFoundError as missing:
        raise PipeflowError(f"MathJax is missing. Run: pip install {missing.name}") from None

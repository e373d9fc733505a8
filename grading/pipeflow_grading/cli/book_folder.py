"""Write the HTML book and its slides into a folder."""

from collections.abc import Mapping, Sequence
from importlib.metadata import PackageNotFoundError
from pathlib import Path

from pipeflow_book.contents import CHAPTERS
from pipeflow_book.site.blocks import Page, read_page
from pipeflow_book.site.pages import site_files
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_nb.problem.problem import Problem

RECORD = ".pipeflow-html.json"


def build_book(folder: Path) -> Path:
    """Write the book into a new, empty or earlier book folder, and give its front page."""
    earlier = _earlier_files(folder)
    pages = [read_page(chapter, NOTEBOOKS / f"{chapter.stem}.ipynb") for chapter in CHAPTERS]
    files = render(pages, default_assignments())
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


def render(pages: Sequence[Page], assignments: Mapping[str, Sequence[Problem]]) -> dict[str, bytes]:
    """Each file of the book, by its path."""
    notes = (NOTEBOOKS / "assignments.md").read_text(encoding="utf-8")
    try:
        return site_files(pages, assignments, notes)
    except PackageNotFoundError as missing:
        raise PipeflowError(f"MathJax is missing. Run: pip install {missing.name}") from None

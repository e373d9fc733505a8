"""Build the HTML book and its slides from the committed notebooks."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pipeflow_grading.book import lookup, markup, slides
from pipeflow_grading.book.assets import assets
from pipeflow_grading.book.reading import Page, read_page
from pipeflow_grading.contents import CHAPTERS, SECTIONS
from pipeflow_grading.errors import PipeflowError
from pipeflow_grading.resources import NOTEBOOKS
from pipeflow_grading.storage import read_record, write_record

if TYPE_CHECKING:
    from pipeflow_nb.tutor.problem import Problem

RECORD = ".pipeflow-html.json"

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"maths": markup.maths, "phrase": markup.phrase, "anchor": markup.anchor}
_TEMPLATES.globals |= {"row_anchor": lookup.row_anchor, "SECTIONS": SECTIONS}


def build_book(folder: Path) -> Path:
    """Write the book into a new, empty or earlier book folder, and give its front page."""
    from pipeflow_grading.placement import default_assignments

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


def render(
    pages: Sequence[Page], assignments: Mapping[str, Sequence["Problem"]]
) -> dict[str, bytes]:
    """Each file of the book, by its path."""
    files = assets()

    def add(name: str, template: str, **context: Any) -> None:
        text = _TEMPLATES.get_template(template).render(here=name, pages=pages, **context)
        files[name] = text.encode()

    for page in pages:
        add(f"{page.chapter.stem}.html", "chapter.html", page=page)
        add(f"{page.chapter.stem}-slides.html", "slides.html", page=page, slides=slides.cut(page))
        files |= page.images
    index = lookup.source_index(assignments, pages)
    for name in ("index.html", "formulas.html", "search.html"):
        add(name, name)
    add("sources.html", "sources.html", index=index)
    add("assignments.html", "assignments.html", parts=_assignment_notes(), assignments=assignments)
    entries = json.dumps(lookup.search_entries(pages, index))
    # A script, because a page opened from the disk may not fetch JSON.
    files["static/search-entries.js"] = f"const ENTRIES = {entries};\n".encode()
    return files


def _assignment_notes() -> list[tuple[str, str]]:
    """The notes on the assignments: each heading, and the HTML under it."""
    text = (NOTEBOOKS / "assignments.md").read_text(encoding="utf-8")
    pieces = re.split(r"^#{1,2} (.+)\n", text, flags=re.MULTILINE)[1:]
    return list(zip(pieces[::2], map(markup.prose, pieces[1::2]), strict=True))

"""Fill the templates of the HTML book and its slides."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pipeflow_book.contents import SECTIONS
from pipeflow_book.site import lookup, markup, slides
from pipeflow_book.site.assets import assets
from pipeflow_book.site.blocks import Page
from pipeflow_nb.problem.problem import Problem

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"maths": markup.maths, "phrase": markup.phrase, "anchor": markup.anchor}
_TEMPLATES.globals |= {"row_anchor": lookup.row_anchor, "SECTIONS": SECTIONS}


def site_files(
    pages: Sequence[Page], assignments: Mapping[str, Sequence[Problem]], notes: str
) -> dict[str, bytes]:
    """Each file of the book, by its path. ``notes`` is Markdown about the assignments."""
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
    add("assignments.html", "assignments.html", parts=_sections(notes), assignments=assignments)
    entries = json.dumps(lookup.search_entries(pages, index))
    # A script, because a page opened from the disk may not fetch JSON.
    files["static/search-entries.js"] = f"const ENTRIES = {entries};\n".encode()
    return files


def _sections(text: str) -> list[tuple[str, str]]:
    """Each heading of some Markdown, and the HTML under it."""
    pieces = re.split(r"^#{1,2} (.+)\n", text, flags=re.MULTILINE)[1:]
    return list(zip(pieces[::2], map(markup.prose, pieces[1::2]), strict=True))

"""Fill the templates of the HTML book and its slides."""

import json
import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pipeflow_book.chart import CHART_PAGE, CHART_PDF, allows_chart, chart_file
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
_TEMPLATES.globals |= {"CHART_PAGE": CHART_PAGE, "CHART_PDF": CHART_PDF}
_TEMPLATES.tests["allowing_chart"] = lambda problem: allows_chart(problem.statement)


def site_files(
    pages: Sequence[Page],
    assignments: Mapping[str, Sequence[Problem]],
    notes: str,
    assignments_url: str = "",
    released: Collection[str] = (),
) -> dict[str, bytes]:
    """Each file of the book, by its path. ``notes`` is Markdown about the assignments.

    With ``assignments_url``, the book links to each practice set, and to the graded assignments
    that are ``released``. A name goes in place of each ``{name}`` in it, or else at its end.
    """
    files = assets() | {CHART_PDF: chart_file("pdf"), "moody-chart.svg": chart_file("svg")}
    pattern = assignments_url if "{name}" in assignments_url else assignments_url + "{name}"
    addresses = {
        name: pattern.replace("{name}", quote(name))
        for name in assignments
        if assignments_url and (name.endswith("-practice") or name in released)
    }
    charted = {p.id for each in assignments.values() for p in each if allows_chart(p.statement)}

    def add(name: str, template: str, **context: Any) -> None:
        text = _TEMPLATES.get_template(template).render(
            here=name, pages=pages, addresses=addresses, **context
        )
        files[name] = text.encode()

    for page in pages:
        add(
            f"{page.chapter.stem}.html",
            "chapter.html",
            page=page,
            chart_at=_chart_places(page, charted),
        )
        add(f"{page.chapter.stem}-slides.html", "slides.html", page=page, slides=slides.cut(page))
        files |= page.images
    index = lookup.source_index(assignments, pages)
    for name in ("index.html", "formulas.html", "search.html", CHART_PAGE):
        add(name, name)
    add("sources.html", "sources.html", index=index)
    add("assignments.html", "assignments.html", parts=_sections(notes), assignments=assignments)
    entries = json.dumps(lookup.search_entries(pages, index))
    # A script, because a page opened from the disk may not fetch JSON.
    files["static/search-entries.js"] = f"const ENTRIES = {entries};\n".encode()
    return files


def _chart_places(page: Page, problems: Collection[str]) -> set[str]:
    """The anchors of the exercises, examples and headings at which a reader wants the chart."""
    anchors = {anchor for problem, anchor in page.problems.items() if problem in problems}
    for block in page.blocks:
        if block.kind == "exercise" and re.search(r"Moody|Colebrook|the chart", block.source):
            anchors.add(block.anchor)
        if block.level > 1 and allows_chart(block.html):
            anchors.add(block.anchor)
    return anchors - {""}


def _sections(text: str) -> list[tuple[str, str]]:
    """Each heading of some Markdown, and the HTML under it."""
    pieces = re.split(r"^#{1,2} (.+)\n", text, flags=re.MULTILINE)[1:]
    return list(zip(pieces[::2], map(markup.prose, pieces[1::2]), strict=True))

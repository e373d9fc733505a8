"""Fill the templates of the HTML book and its slides."""

import json
import re
from collections.abc import Collection, Mapping, Sequence
from html import escape, unescape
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
    released: Collection[str] | None = None,
    with_pdfs: bool = False,
) -> dict[str, bytes]:
    """Each file of the book, by its path. ``notes`` is Markdown about the assignments.

    ``assignments_url`` is the address of a folder in which assignments can be opened. The book
    links to its ``index.html``, and to ``NAME.html`` for each that is ``released`` (by default,
    all). ``with_pdfs`` adds links to the PDFs, which are made elsewhere.
    """
    files = assets() | {CHART_PDF: chart_file("pdf"), "moody-chart.svg": chart_file("svg")}
    base = assignments_url and assignments_url.removesuffix("/") + "/"
    names = assignments if released is None else released
    addresses = {name: f"{base}{quote(name)}.html" for name in names if base}
    charted = {p.id for each in assignments.values() for p in each if allows_chart(p.statement)}
    shared = {"pages": pages, "base": base, "addresses": addresses, "with_pdfs": with_pdfs}

    def add(name: str, template: str, **context: Any) -> None:
        text = _TEMPLATES.get_template(template).render(here=name, **shared, **context)
        files[name] = _link_assignments(text, addresses).encode()

    for page in pages:
        stem, chart_at = page.chapter.stem, _chart_places(page, charted)
        add(f"{stem}.html", "chapter.html", page=page, chart_at=chart_at)
        add(deck := f"{stem}-slides.html", "slides.html", page=page, slides=slides.cut(page))
        # A link to another place in the chapter leads from a slide to the chapter's page.
        files[deck] = files[deck].replace(b'<a href="#', f'<a href="{stem}.html#'.encode())
        files |= page.images
    index = lookup.source_index(assignments, pages)
    for name in ("index.html", "formulas.html", "search.html", CHART_PAGE):
        add(name, name)
    add("sources.html", "sources.html", index=index)
    parts = _sections(notes)
    topics = dict.fromkeys(name.removesuffix("-practice") for name in assignments)
    parts += [(topic, "") for topic in topics if topic not in dict(parts)]
    add("assignments.html", "assignments.html", parts=parts, assignments=assignments)
    entries = json.dumps(lookup.search_entries(pages, index))
    # A script, because a page opened from the disk may not fetch JSON.
    files["static/search-entries.js"] = f"const ENTRIES = {entries};\n".encode()
    return files


def _link_assignments(html: str, addresses: Mapping[str, str]) -> str:
    """Lead each link whose words are an assignment's name straight to it, if it can be opened."""

    def relink(link: re.Match[str]) -> str:
        address = addresses.get(unescape(link[1]))
        return f'<a href="{escape(address)}">{link[1]}</a>' if address else link[0]

    return re.sub(r'<a href="assignments\.html#[^"]*">([^<]+)</a>', relink, html)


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

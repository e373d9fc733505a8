"""The book's two ways to find things: by a source's problem number, and by searching."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pipeflow_book.chart import CHART_PAGE
from pipeflow_book.contents import SECTIONS, Chapter, Section
from pipeflow_book.site import markup
from pipeflow_book.site.blocks import CODE_KINDS, Page

if TYPE_CHECKING:
    from pipeflow_nb.problem.problem import Problem

_NUMBERED = re.compile(r"(.*?)\s*((?:(?:example|exercise|problem) )?[A-Z]?\d\S*)")


@dataclass(frozen=True)
class SourceItem:
    """Where one numbered item of a source is in the course."""

    number: str
    problem: "Problem"
    assignment: str
    section: Section | None
    worked: list[tuple[Chapter, str]]  # each chapter that works it, and the link


def citations(source: str) -> Iterator[tuple[str, str]]:
    """Each text and number that a problem's ``source`` names.

    >>> list(citations("textbook exercise B1, A5; lecture notes"))
    [('textbook', 'exercise B1'), ('textbook', 'A5'), ('lecture notes', '')]
    """
    text = ""
    for citation in filter(None, map(str.strip, re.split(r"[;,]| and ", source))):
        match = _NUMBERED.fullmatch(citation)
        text = (match[1] or text) if match else citation
        yield text, match[2] if match else ""


def source_index(
    assignments: Mapping[str, Sequence["Problem"]], pages: Sequence[Page]
) -> dict[str, list[SourceItem]]:
    """For each source text, its problems in the order of their numbers."""
    index: dict[str, list[SourceItem]] = {}
    for name, problems in assignments.items():
        for problem in problems:
            worked = [
                (page.chapter, f"{page.chapter.stem}.html#{page.problems[problem.id]}")
                for page in pages
                if problem.id in page.problems
            ]
            for text, number in citations(problem.source):
                entry = SourceItem(number, problem, name, SECTIONS.get(problem.section), worked)
                index.setdefault(text, []).append(entry)
    longest_first = sorted(index, key=lambda text: (-len(index[text]), text))
    return {text: sorted(index[text], key=_natural_order) for text in longest_first}


def _natural_order(entry: SourceItem) -> list[str]:
    number = entry.number.removeprefix("exercise ").removeprefix("example ")
    return [piece.zfill(4) if piece.isdigit() else piece for piece in re.split(r"(\d+)", number)]


def search_entries(
    pages: Sequence[Page], index: Mapping[str, list[SourceItem]]
) -> list[dict[str, str]]:
    """What the search page looks through: every section, formula and source problem."""
    entries = []
    for page in pages:
        chapter = page.chapter
        place = f"Chapter {chapter.number}: {chapter.title}"
        if not page.blocks or page.blocks[0].kind != "heading":
            entries.append(_entry(chapter.title, place, f"{chapter.stem}.html"))
        for block in page.blocks:
            if block.kind == "heading":
                link = f"{chapter.stem}.html#{block.anchor}"
                entries.append(_entry(markup.words(block.html), place, link))
            elif block.kind not in CODE_KINDS:
                entries[-1]["text"] += f"{markup.words(block.html)} "
        for formula in page.formulas:
            name, valid = (markup.words(markup.phrase(x)) for x in (formula.name, formula.valid))
            place, link = f"Formula in chapter {chapter.number}", f"{chapter.stem}.html#"
            title = f"({formula.number}) {name}" if formula.number else name
            valid = "the edited case" if formula.edited else valid
            entries.append(_entry(title, f"{place}: {valid}", link + formula.anchor))
    entries.append(_entry("The full-page Moody chart", "To read from, or to print", CHART_PAGE))
    for text, items in index.items():
        for item in items:
            cited = f"{text} {item.number}".strip()
            link = f"sources.html#{row_anchor(text, item)}"
            entries.append(_entry(f"{cited}: {item.problem.title}", "Source problems", link))
    return entries


def row_anchor(text: str, entry: SourceItem) -> str:
    """The id of an entry's row in the index."""
    return markup.anchor(f"{text} {entry.number} {entry.problem.id}")


def _entry(title: str, place: str, link: str) -> dict[str, str]:
    return {"title": title, "place": place, "link": link, "text": ""}

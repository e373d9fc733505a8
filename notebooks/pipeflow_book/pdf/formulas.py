"""The formula sheet: every result that the chapters box."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from pipeflow_book.chart import chart_file
from pipeflow_book.citing import NOTEBOOKS
from pipeflow_book.contents import CHAPTERS, Chapter
from pipeflow_book.pdf.draft import Draft, Warn
from pipeflow_book.pdf.markup import quoted

Notebook = Mapping[str, Any]

_NOTATION = (
    "Unless a formula says otherwise, $G = -dp/dx$ is the fall in pressure for each unit of "
    "length, $V$ is the mean velocity, $r$ is measured from the axis and $y$ from a wall, and $t$ "
    "is a gap. A friction factor is always named as Darcy's or Fanning's. \"Laminar flow\" means "
    "steady, fully developed flow of a Newtonian fluid, below the critical Reynolds number."
)


def installed_chapters(chapters: Iterable[Chapter] = CHAPTERS) -> dict[str, Notebook]:
    """The executed chapters that come with pipeflow, by their stems."""
    paths = (NOTEBOOKS / f"{chapter.stem}.ipynb" for chapter in chapters)
    return {path.stem: json.loads(path.read_bytes()) for path in paths}


def result_parts(draft: Draft, ours: Mapping[str, Any]) -> tuple[str, str, str]:
    """A boxed result's number, name and formula in Typst, from its output's metadata."""
    result = ours["result"]
    name = result["name"] + (" (empirical)" if result["empirical"] else "")
    name += " (edited)" if ours.get("edited") else ""
    return quoted(ours.get("number", "")), draft.prose(name), draft.prose(f"$${result['latex']}$$")


def formula_sheet(draft: Draft, notebooks: Mapping[str, Notebook]) -> str:
    """The sheet for these chapters, in Typst."""
    lines = []
    for chapter in (each for each in CHAPTERS if each.stem in notebooks):
        cells = notebooks[chapter.stem]["cells"]
        outputs = (output for cell in cells for output in cell.get("outputs", ()))
        marks = (output.get("metadata", {}).get("pipeflow", {}) for output in outputs)
        results = {ours["result"]["name"]: ours for ours in marks if "result" in ours}
        if results:
            lines.append(f"#heading(level: 2, {quoted(f'{chapter.number}. {chapter.title}')})")
        for ours in results.values():
            number, name, formula = result_parts(draft, ours)
            valid = "the edited case" if ours.get("edited") else ours["result"]["valid"]
            lines.append(f"#sheet-entry({number}, {name}, {draft.prose(valid)}, {formula})")
    body = "\n".join(lines)
    return f"#formula-sheet({draft.prose(_NOTATION)})[\n{body}\n]\n"


def chart_page(draft: Draft) -> str:
    """The Moody chart on a page of its own, in Typst."""
    return f"#chart-page({draft.file(chart_file('pdf'), 'pdf')})\n"


def reference_pdf(chapters: Iterable[Chapter], warn: Warn) -> bytes:
    """The sheet for any ``chapters``, and the chart, to go at the back of an exam."""
    draft, notebooks = Draft(warn), installed_chapters(chapters)
    sheet = formula_sheet(draft, notebooks) if notebooks else ""
    (pdf,) = draft.pdfs([f'#show: plain.with("Formula sheet")\n{sheet}{chart_page(draft)}'], False)
    return pdf

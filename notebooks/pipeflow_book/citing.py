"""The book's numbered results, for pages that cite them. Neither SymPy nor Matplotlib is loaded."""

import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pipeflow_book.contents import SECTIONS

_BESIDE = Path(__file__).resolve().parents[1]
_IN_A_WHEEL = _BESIDE / "pipeflow_grading" / "_data" / "notebooks"
NOTEBOOKS = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else _BESIDE


@dataclass(frozen=True)
class NumberedResult:
    """A boxed result of the book."""

    number: str  # such as "2.3"
    name: str  # in Markdown
    link: str  # its address inside the HTML book


def results_in(key: str) -> tuple[NumberedResult, ...]:
    """The results that a section derives, in order. ``key`` is one of ``contents.SECTIONS``.

    >>> first = results_in("pipe-shear")[0]
    >>> first.number, first.link
    ('2.1', '02-laminar-pipe-flow.html#result-shear-stress-across-a-pipe')
    >>> results_in("a section of the instructor's own")
    ()
    """
    section = SECTIONS.get(key)
    return _by_heading(section.chapter.stem).get(section.heading, ()) if section else ()


def result_anchor(name: str) -> str:
    """A result's id on its page. It comes from the name, so a link outlives a renumbering."""
    return re.sub(r"[^a-z0-9]+", "-", f"result {name}".lower()).strip("-")


@cache
def _by_heading(stem: str) -> dict[str, tuple[NumberedResult, ...]]:
    found: dict[str, tuple[NumberedResult, ...]] = {}
    for cell in json.loads((NOTEBOOKS / f"{stem}.ipynb").read_bytes())["cells"]:
        for output in cell.get("outputs", ()):
            ours = output.get("metadata", {}).get("pipeflow", {})
            if "number" in ours:
                name, heading = ours["result"]["name"], ours["section"]
                result = NumberedResult(ours["number"], name, f"{stem}.html#{result_anchor(name)}")
                found[heading] = (*found.get(heading, ()), result)
    return found

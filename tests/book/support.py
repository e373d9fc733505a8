"""The chapters as they are committed, and a page that may not leave the disk."""

import json
from contextlib import contextmanager

from pipeflow_book.contents import CHAPTERS
from pipeflow_grading.base.resources import NOTEBOOKS

WRITTEN = [chapter for chapter in CHAPTERS if (NOTEBOOKS / f"{chapter.stem}.ipynb").exists()]


def source_of(chapter):
    return NOTEBOOKS / "src" / f"{chapter.stem}.py"


def cells_of(chapter, kind=None):
    """The committed cells, each with its source as one string."""
    notebook = json.loads((NOTEBOOKS / f"{chapter.stem}.ipynb").read_text(encoding="utf-8"))
    cells = [cell | {"source": "".join(cell["source"])} for cell in notebook["cells"]]
    return [cell for cell in cells if kind in (None, cell["cell_type"])]


@contextmanager
def watched_page(browser, home, **options):
    """A page, and a list of its faults. A request outside ``home`` is stopped, and is a fault."""
    faults = []

    def stop(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    context = browser.new_context(**options)
    context.route(lambda url: not url.startswith((home, "data:", "blob:")), stop)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    try:
        yield page, faults
    finally:
        context.close()

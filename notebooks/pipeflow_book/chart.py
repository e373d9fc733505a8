"""The full-page Moody chart as a file, and the problems that need it."""

import io
from functools import cache
from typing import Literal

CHART_PAGE = "moody-chart.html"  # in the HTML book
CHART_PDF = "moody-chart.pdf"  # in a handout


def allows_chart(statement: str) -> bool:
    """Whether a problem's statement offers the chart, which it does by naming it.

    >>> allows_chart("Use the Colebrook equation or the Moody chart.")
    True
    >>> allows_chart("The chart is too coarse, so use the Colebrook equation.")
    False
    """
    words = " ".join(statement.lower().split())
    return "moody chart" in words or "moody diagram" in words


@cache
def chart_file(kind: Literal["pdf", "svg"]) -> bytes:
    """The chart on an A4 sheet, in the same bytes every time."""
    import matplotlib as mpl  # Slow to load, and most callers only ask about a statement.

    from pipeflow_book.drawings.moody_chart import full_page

    buffer = io.BytesIO()
    undated = {"CreationDate" if kind == "pdf" else "Date": None}
    with mpl.rc_context({"svg.hashsalt": "pipeflow"}):
        full_page().savefig(buffer, format=kind, metadata=undated)
    return buffer.getvalue()

"""The full-page Moody chart as a file, and the problems that need it.

Drawing it takes seconds, so its files are kept. ``python -m pipeflow_book.chart`` renews them.
"""

import io
from pathlib import Path
from typing import Literal

CHART_PAGE = "moody-chart.html"  # in the HTML book
CHART_PDF = "moody-chart.pdf"  # in a handout, and beside that page
Format = Literal["pdf", "svg"]


def allows_chart(statement: str) -> bool:
    """Whether a problem's statement offers the chart, which it does by naming it.

    >>> allows_chart("Use the Colebrook equation or the Moody chart.")
    True
    >>> allows_chart("The chart is too coarse, so use the Colebrook equation.")
    False
    """
    words = " ".join(statement.lower().split())
    return "moody chart" in words or "moody diagram" in words


def chart_file(kind: Format) -> bytes:
    """The chart on a landscape A4 sheet."""
    return _path(kind).read_bytes()


def draw_chart(kind: Format) -> bytes:
    """Draw it afresh. One version of Matplotlib gives the same bytes every time."""
    import matplotlib as mpl

    from pipeflow_book.drawings.moody_chart import full_page

    buffer = io.BytesIO()
    undated = {"CreationDate" if kind == "pdf" else "Date": None}
    with mpl.rc_context({"svg.hashsalt": "pipeflow"}):
        full_page().savefig(buffer, format=kind, metadata=undated)
    return buffer.getvalue()


def _path(kind: Format) -> Path:
    return Path(__file__).with_name("drawings") / f"moody-chart.{kind}"


if __name__ == "__main__":
    _path("pdf").write_bytes(draw_chart("pdf"))
    _path("svg").write_bytes(draw_chart("svg"))

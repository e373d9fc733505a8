"""What a paper displays in the notebook."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from IPython.display import display

from pipeflow_nb.check.working.report import LineMark, as_html, as_text

GOOD, PARTLY, BAD, NEUTRAL = "#009e73", "#e69f00", "#d55e00", "#8a8f98"


@dataclass(frozen=True)
class Note:
    """Plain text with a coloured edge. It may quote an answer, so it is never read as markup."""

    text: str
    colour: str = NEUTRAL

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {self.colour};padding:.3em .8em;white-space:pre-wrap"
        text = html.escape(self.text).replace("$", "<span>$</span>")
        return f'<div style="{style};background:{self.colour}18">{text}</div>'


@dataclass(frozen=True)
class Prose:
    """The course's own Markdown, with mathematics."""

    markdown: str

    def __repr__(self) -> str:
        return self.markdown

    def _repr_markdown_(self) -> str:
        return self.markdown


@dataclass(frozen=True)
class Lines:
    """Working, typeset."""

    lines: Sequence[LineMark]

    def __repr__(self) -> str:
        return as_text(self.lines)

    def _repr_html_(self) -> str:
        return as_html(self.lines)


def show(item: Note | Prose | Lines) -> None:
    display(item)

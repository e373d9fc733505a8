"""The verdicts on a working, as a value that shows itself in a notebook."""

from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from pipeflow_nb.check.working.reading import WrittenLine

_MARKS = {"right": ("✓", "#00805c"), "wrong": ("✗", "#c94a00"), "undecided": ("?", "#777")}


@dataclass(frozen=True)
class CheckedLine:
    """A line's verdict. ``follows`` is the number of an earlier wrong line that accounts for it."""

    written: WrittenLine
    verdict: Literal["right", "wrong", "undecided"]
    message: str
    follows: int | None = None

    @property
    def number(self) -> int:
        return self.written.number

    def __repr__(self) -> str:
        return f"{self.number:>2} {_MARKS[self.verdict][0]} {self.written.text}    {self.message}"


@dataclass(frozen=True)
class WorkingReport:
    """A verdict and a message for each line."""

    lines: tuple[CheckedLine, ...]

    @property
    def correct(self) -> bool:
        """Whether there is some working, and no line of it is wrong or undecided."""
        return bool(self.lines) and all(line.verdict == "right" for line in self.lines)

    @property
    def first_wrong(self) -> int | None:
        return next((line.number for line in self.lines if line.verdict == "wrong"), None)

    def to_plain(self) -> dict[str, Any]:
        """The report as JSON data."""
        lines = [
            {"number": x.number, "text": x.written.text, "latex": x.written.latex}
            | {"verdict": x.verdict, "message": x.message, "follows": x.follows}
            for x in self.lines
        ]
        return {"correct": self.correct, "first_wrong": self.first_wrong, "lines": lines}

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.lines)) or "There is no working yet."

    def _repr_html_(self) -> str:
        return f"<table>{''.join(map(_row, self.lines))}</table>" if self.lines else repr(self)


def _row(line: CheckedLine) -> str:
    (mark, colour), written = _MARKS[line.verdict], line.written
    typeset = rf"\(\displaystyle {escape(written.latex)}\)"
    cells = [
        line.number,
        f'<b style="color:{colour};font-size:1.4em" title="{line.verdict}">{mark}</b>',
        typeset if written.latex else f"<code>{escape(written.text)}</code>",
        escape(line.message),
    ]
    return "<tr>" + "".join(f'<td style="text-align:left">{x}</td>' for x in cells) + "</tr>"

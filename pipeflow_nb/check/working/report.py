"""The verdicts on a working, as a value that shows itself in a notebook."""

from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import Any, Literal, TypedDict

from pipeflow_nb.check.working.reading import WrittenLine

_MARKS = {"right": ("✓", "#00805c"), "wrong": ("✗", "#c94a00"), "undecided": ("?", "#777")}


class LineMark(TypedDict):
    """A checked line as JSON data."""

    number: int
    text: str
    latex: str
    verdict: str
    message: str
    follows: int | None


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

    def to_plain(self) -> LineMark:
        return LineMark(
            number=self.number,
            text=self.written.text,
            latex=self.written.latex,
            verdict=self.verdict,
            message=self.message,
            follows=self.follows,
        )

    def __repr__(self) -> str:
        return as_text([self.to_plain()])


@dataclass(frozen=True)
class WorkingReport:
    """A verdict and a message for each line."""

    lines: tuple[CheckedLine, ...]
    traced: bool = True  # False if the effort ran out, so that a line may follow unnoticed

    @property
    def correct(self) -> bool:
        """Whether there is some working, and no line of it is wrong or undecided."""
        return bool(self.lines) and all(line.verdict == "right" for line in self.lines)

    @property
    def first_wrong(self) -> int | None:
        return next((line.number for line in self.lines if line.verdict == "wrong"), None)

    def to_plain(self) -> dict[str, Any]:
        """The report as JSON data."""
        lines = [line.to_plain() for line in self.lines]
        return {"correct": self.correct, "first_wrong": self.first_wrong, "lines": lines}

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.lines)) or "There is no working yet."

    def _repr_html_(self) -> str:
        return as_html(line.to_plain() for line in self.lines) if self.lines else repr(self)


def as_text(lines: Iterable[LineMark]) -> str:
    signed = ((line, _MARKS.get(line["verdict"], " ")[0]) for line in lines)
    return "\n".join(f"{x['number']:>2} {sign} {x['text']}    {x['message']}" for x, sign in signed)


def as_html(lines: Iterable[LineMark]) -> str:
    return f"<table>{''.join(map(_row, lines))}</table>"


def _row(line: LineMark) -> str:
    mark, colour = _MARKS.get(line["verdict"], ("", ""))
    typeset = rf"\(\displaystyle {escape(line['latex'])}\)"
    cells = [
        line["number"],
        f'<b style="color:{colour};font-size:1.4em" title="{line["verdict"]}">{mark}</b>',
        typeset if line["latex"] else f"<code>{escape(line['text'])}</code>",
        escape(line["message"]),
    ]
    return "<tr>" + "".join(f'<td style="text-align:left">{x}</td>' for x in cells) + "</tr>"

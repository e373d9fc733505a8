"""Read-only results that show themselves as tables, in a notebook or a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from pipeflow_nb.units import Q_, Quantity
from pipeflow_nb.units.columns import column
from pipeflow_nb.units.errors import some_of


@dataclass(frozen=True, repr=False)
class ResultTable:
    """Rows of plain text under a caption, with a note below."""

    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""

    def __repr__(self) -> str:
        grid = [self.headings, *self.rows]
        widths = [max(len(row[index]) for row in grid) for index in range(len(self.headings))]
        lines = [
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
            for row in grid
        ]
        return "\n".join(filter(None, [self.caption, *lines, self.note]))

    def _repr_html_(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            cells = (
                f'<{tag} style="text-align:{"right" if index else "left"}">{escape(text)}</{tag}>'
                for index, text in enumerate(row)
            )
            return f"<tr>{''.join(cells)}</tr>"

        return (
            f'<div class="mathjax_ignore"><p><strong>{escape(self.caption)}</strong></p>'
            f'<table style="margin-left:0"><thead>{line("th", self.headings)}</thead>'
            f"<tbody>{''.join(line('td', row) for row in self.rows)}</tbody></table>"
            + (f"<p>{escape(self.note)}</p>" if self.note else "")
            + "</div>"
        )


class Tabulated:
    """A result whose display is its `tables`."""

    def tables(self) -> Sequence[ResultTable]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self.tables()))

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self.tables())


class Readings(Tabulated, Mapping[str, Quantity]):
    """A read-only mapping from the name of a pipe or node to a quantity."""

    def __init__(self, caption: str, numbers: Mapping[str, float], unit: str) -> None:
        self._caption, self._unit = caption, unit
        self._numbers = {name: float(number) for name, number in numbers.items()}

    def __getitem__(self, name: str) -> Quantity:
        if name not in self._numbers:
            raise KeyError(f"{self._caption} has no {name!r}; it has {some_of(list(self))}.")
        return Q_(self._numbers[name], self._unit)

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def si(self) -> dict[str, float]:
        """The same as plain SI numbers."""
        return dict(self._numbers)

    def tables(self) -> list[ResultTable]:
        rows = list(zip(self, column(list(self._numbers.values())), strict=True))
        return [ResultTable(self._caption, ("name", self._unit.replace("**3", "³")), rows)]

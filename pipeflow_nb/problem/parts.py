"""What a problem is declared with: its givens, its lines of working and the parts that it asks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

_NUMBER = r"[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?"


def as_formula(value: Any) -> str:
    """A number, a quantity, ``"2 m/s"`` or ``Q_(2, "m/s")`` as the text of a formula."""
    text = f"{value:~D}" if hasattr(value, "units") else str(value)
    if re.fullmatch(rf"{_NUMBER} +(?!and |or )[^\W\d].*", text):
        return f"Q_({text!r})"
    return re.sub(rf"""Q_\(({_NUMBER}), *(["'])""", r"Q_(\2\1 ", text)


@dataclass(frozen=True)
class Given:
    """A number in the statement.

    ``vary`` is (lowest, highest, step) for the per-student values, in the unit of ``value``.
    With ``above``, that range is added to an earlier given in the same unit, as a bore to a shaft.
    """

    name: str
    label: str
    value: str
    vary: Sequence[float] = ()
    above: str = ""

    def __post_init__(self) -> None:
        text = f"{self.value:~D}" if hasattr(self.value, "units") else str(self.value)
        object.__setattr__(self, "value", text)

    @property
    def magnitude(self) -> float:
        return float(self.value.partition(" ")[0])

    @property
    def unit(self) -> str:
        return self.value.partition(" ")[2].strip()


@dataclass(frozen=True)
class Step:
    """A line of working that is not asked for. ``also`` lists other routes to the same value."""

    name: str
    label: str
    formula: str
    unit: str
    why: str = ""
    _: KW_ONLY
    also: Sequence[str] = ()

    def __post_init__(self) -> None:
        routes = [self.also] if isinstance(self.also, str) else self.also
        object.__setattr__(self, "formula", as_formula(self.formula))
        object.__setattr__(self, "also", tuple(map(as_formula, routes)))


@dataclass(frozen=True)
class Misprint:
    """The wrong answer that a source prints, in the part's unit, and why it is wrong."""

    value: float
    reason: str


@dataclass(frozen=True, kw_only=True)
class Number(Step):
    """A line of working whose value is asked for."""

    kind: ClassVar[str] = "quantity"
    points: float = 2
    tolerance: float | None = None
    misprint: Misprint | None = None

    @property
    def entries(self) -> Mapping[str, str]:
        """As a table's: the one line whose value is asked for."""
        return {"": self.name}


@dataclass(frozen=True)
class Repeat:
    """Steps that are repeated, from the first guesses in ``start``, until the values settle."""

    start: Mapping[str, str]
    steps: Sequence[Step]
    why: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "start", {name: as_formula(x) for name, x in self.start.items()})


@dataclass(frozen=True)
class Table:
    """Several quantities of one kind, asked together: ``entries`` maps a key to an earlier step."""

    kind: ClassVar[str] = "table"
    name: str
    label: str
    entries: Mapping[str, str]
    unit: str
    why: str = ""
    points: float = 4
    tolerance: float | None = None


@dataclass(frozen=True)
class Option:
    """One option of a choice. ``right`` is True, or a condition such as ``"Re < 2000"``."""

    text: str
    feedback: str = ""
    right: bool | str = False

    def __post_init__(self) -> None:
        if isinstance(self.right, str):
            object.__setattr__(self, "right", as_formula(self.right))


@dataclass(frozen=True)
class Choice:
    """A question, its ``label``, with exactly one right option."""

    kind: ClassVar[str] = "choice"
    name: str
    label: str
    options: Sequence[Option]
    why: str
    points: float = 1


@dataclass(frozen=True)
class Written:
    """A question answered in words. ``scheme`` lists (points, what earns them), for markers."""

    kind: ClassVar[str] = "written"
    name: str
    label: str
    model: str
    scheme: Sequence[tuple[float, str]]

    @property
    def points(self) -> float:
        return sum(points for points, _ in self.scheme)


@dataclass(frozen=True)
class Mistake:
    """A mistake to recognise. ``cause`` finishes the sentence "That is what comes of ...".

    In numeric working, ``change`` maps a name to the formula that the student used in its place,
    in which the name stands for its true value. With ``only``, just the line of that name reads
    the changed values. In a step of a derivation, ``change`` is the answer that results.
    """

    name: str
    cause: str
    change: Any
    only: str = ""

    def __post_init__(self) -> None:
        if isinstance(self.change, dict):
            change = {k: x if callable(x) else as_formula(x) for k, x in self.change.items()}
            object.__setattr__(self, "change", change)


@dataclass(frozen=True)
class Sketch:
    """A picture for the statement.

    ``drawing`` is ``"module.function"`` in ``pipeflow_book.drawings``, or the name of a PNG
    file beside the problem's own file.
    """

    drawing: str
    alt: str = ""

"""What the marker says about one part, and the rules that it marks by."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypedDict

from pipeflow_nb.check.working.report import LineMark

Status = Literal[
    "right", "follow-through", "mistake", "wrong", "blank", "invalid", "fault", "undecided"
]


class MilestoneMark(TypedDict):
    """What one milestone of a whole derivation earned, and on which line."""

    label: str
    points: float
    earned: float
    state: str  # reached, followed, bypassed, asserted, slip or missed
    line: int | None


@dataclass(frozen=True)
class Judgement:
    """The verdict on one part. Every text field is plain text, to be escaped where it is shown.

    ``invalid`` is an answer of the wrong kind. ``fault`` is a failure of the marker itself, which
    the instructor must see and which says nothing about the student. ``undecided`` is working that
    a person must mark, and its credit is what the decided lines earn.
    """

    status: Status
    credit: float  # the share of the part's points, from 0 to 1
    message: str
    mistakes: tuple[str, ...] = ()  # short names, such as "radius for diameter"
    answer: str = ""  # the student's answer as text
    latex: str = ""  # the same typeset, for an expression or an equation
    ratio: float | None = None  # a number's ratio to the key, which compares across students
    lines: tuple[LineMark, ...] = field(default=(), hash=False)  # if the answer is working
    milestones: tuple[MilestoneMark, ...] = field(default=(), hash=False)

    @property
    def needs_person(self) -> bool:
        return self.status in ("fault", "undecided")


@dataclass(frozen=True)
class Policy:
    """The instructor's choices about tolerance and part marks."""

    tolerance: float = 0.02
    mistake_credit: float = 0.5
    credits: Mapping[str, float] = field(default_factory=dict)  # by the mistake's name
    tolerances: Mapping[str, float] = field(default_factory=dict)  # by "problem" or "problem.part"

    def credit(self, mistakes: Sequence[str]) -> float:
        """The share of the points for an answer that fits these mistakes: the kindest of them."""
        return max(self.credits.get(name, self.mistake_credit) for name in mistakes)

"""Where each student stands in an assignment."""

from dataclasses import dataclass, field
from typing import Literal

from pipeflow_grading.course.late import Lateness
from pipeflow_grading.course.people import Person
from pipeflow_grading.marking.origin import Numbers

State = Literal["missing", "ungraded", "awaiting", "marked"]
Cell = tuple[str, str]  # a notebook's name and a grade id


@dataclass(frozen=True)
class Score:
    """The points for one cell."""

    points: float
    by_hand: bool
    awaiting: bool  # a written answer, or a fault of the marker, that nobody has marked yet


@dataclass
class Standing:
    """One student's standing in one assignment."""

    person: Person
    state: State = "missing"
    cause: str = ""  # why it is ungraded
    scores: dict[Cell, Score] = field(default_factory=dict)
    comments: dict[Cell, str] = field(default_factory=dict)
    penalty: float = 0.0
    late: Lateness | None = None
    flagged: bool = False  # in the formgrader
    numbers: Numbers | None = None  # those that it was marked by, if that is known
    remarks: list[str] = field(default_factory=list)  # on the choice of those numbers
    marked_before: bool = False  # a mark by hand is for an earlier paper, and not yet confirmed

    @property
    def numbers_id(self) -> str:
        return self.numbers.id if self.numbers else self.person.id

    @property
    def graded(self) -> bool:
        return self.state in ("awaiting", "marked")

    @property
    def earned(self) -> float:
        return sum(score.points for score in self.scores.values())

    @property
    def total(self) -> float:
        return max(0.0, self.earned - self.penalty)


@dataclass(frozen=True)
class Stale:
    """A reason to doubt some marks, or all of them if it names no students."""

    assignment: str
    cause: str
    advice: str
    students: tuple[str, ...] = ()
    command: str = ""  # the one that mends it, if any does
    certain: bool = False  # what the marks came from has changed, so they are not to be exported

    def __str__(self) -> str:
        ids = ", ".join(self.students[:5]) + (", ..." if len(self.students) > 5 else "")
        whose = f" ({len(self.students)}: {ids})" if ids else ""
        return f"{self.assignment}: {self.cause}{whose}. {self.advice}"


@dataclass(frozen=True)
class Results:
    """The class's papers, in the roster's order. A leaver is here only with a paper."""

    assignment: str
    points: dict[Cell, float]
    papers: list[Standing]
    stale: list[Stale] = field(default_factory=list)

    @property
    def available(self) -> float:
        return sum(self.points.values())

    @property
    def graded(self) -> list[Standing]:
        return [paper for paper in self.papers if paper.graded]

    def ids(self, state: State) -> list[str]:
        return [paper.person.id for paper in self.papers if paper.state == state]

"""What a grading run did."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class MarkChange:
    """A paper whose marks differ from the last time. Totals are of automatic scores."""

    student: str
    before: float
    after: float | None  # None when the paper is now ungraded
    cells: dict[str, tuple[float | None, float | None]]  # grade id -> automatic score then and now


@dataclass
class GradeRun:
    """Each student with a submission is in just one of graded, unchanged and ungraded."""

    graded: list[str] = field(default_factory=list)
    remarked: list[str] = field(default_factory=list)  # those graded from stored answers
    unchanged: list[str] = field(default_factory=list)
    ungraded: dict[str, str] = field(default_factory=dict)  # student -> the cause
    flagged: dict[str, list[str]] = field(default_factory=dict)  # student -> what to look at
    repaired: list[str] = field(default_factory=list)
    changed: list[MarkChange] = field(default_factory=list)
    unconfined: list[str] = field(default_factory=list)  # what student code was free to do
    warnings: list[str] = field(default_factory=list)
    seconds: dict[str, float] = field(default_factory=dict)  # processor time, by stage

"""Mark schemes as edited while marking, and the ticks behind each mark.

The gradebook alone says what a mark is. Ticks are filed under the id of its row there, so they
name no student, and they count only while they add up to that mark for that very answer.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from pipeflow_grading.base.storage import opened_record, write_record
from pipeflow_grading.pages.by_hand import SCHEMES, TICKS
from pipeflow_grading.pages.by_hand.questions import HandQuestion


@dataclass
class SchemeItem:
    text: str
    points: float


@dataclass
class Ticks:
    """``adjustment`` is points beyond the items. As zero, it says that nothing earns any."""

    question: str
    digest: str  # of the answer
    shares: dict[str, float] = field(default_factory=dict)  # of each item's points, by its id
    adjustment: float | None = None
    replaced: float | None = None  # a mark that was cleared to make way for these


@dataclass
class Scheme:
    items: dict[str, SchemeItem]
    declared: list[list[float | str]]  # the problem's own scheme, when this was copied from it

    @classmethod
    def of(cls, question: HandQuestion) -> "Scheme":
        items = {str(n): SchemeItem(text, p) for n, (p, text) in enumerate(question.scheme, 1)}
        return cls(items, [[points, text] for points, text in question.scheme])

    @property
    def total(self) -> float:
        return round(sum(max(0, item.points) for item in self.items.values()), 4)

    def score(self, ticks: Ticks, most: float) -> float | None:
        """The mark that some ticks make, or None if they are no mark at all."""
        if not ticks.shares and ticks.adjustment is None:
            return None
        earned = sum(item.points * ticks.shares.get(n, 0) for n, item in self.items.items())
        return float(min(most, max(0, round(earned + (ticks.adjustment or 0), 4))))


class SchemeFiles:
    """One assignment's schemes, by question, and ticks, by row. The caller holds the course."""

    def __init__(self, root: Path, assignment: str) -> None:
        self._paths = [root / folder / f"{assignment}.json" for folder in (SCHEMES, TICKS)]
        self.schemes: dict[str, Scheme] = {}
        self.ticks: dict[str, Ticks] = {}
        if self._paths[0].is_file():
            with opened_record(self._paths[0]) as record:
                for name, each in record["schemes"].items():
                    items = {n: SchemeItem(**item) for n, item in each["items"].items()}
                    self.schemes[name] = Scheme(items, each["declared"])
        if self._paths[1].is_file():
            with opened_record(self._paths[1]) as record:
                self.ticks = {row: Ticks(**each) for row, each in record["ticks"].items()}
        self._stored = self._records()

    def scheme(self, question: HandQuestion) -> Scheme:
        """It follows the problem's own scheme until there are ticks that rest on it."""
        declared, kept = Scheme.of(question), self.schemes.get(question.id)
        if kept and kept.declared == declared.declared:
            return kept
        if kept and any(t.question == question.id and t.shares for t in self.ticks.values()):
            return kept
        self.schemes[question.id] = declared
        return declared

    @contextmanager
    def saved(self) -> Iterator[None]:
        """Write what has changed, and take it back if the gradebook then refuses the marks."""
        written = []
        try:
            for path, old, new in zip(self._paths, self._stored, self._records(), strict=True):
                if new != old:
                    write_record(path, new)
                    written.append((path, old))
            yield
        except BaseException:
            for path, old in written:
                write_record(path, old)
            raise

    def _records(self) -> list[dict[str, object]]:
        return [
            {"schemes": {name: asdict(scheme) for name, scheme in self.schemes.items()}},
            {"ticks": {row: asdict(ticks) for row, ticks in self.ticks.items()}},
        ]

"""The answers to one question, with identical ones gathered so that they are marked once."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pipeflow_grading.pages.by_hand.responses import Response
from pipeflow_grading.pages.by_hand.rows import GradeRow
from pipeflow_grading.pages.by_hand.schemes import Ticks

# The last two have a mark that no ticks account for: from the formgrader, or for an earlier paper.
MarkSource = Literal["unmarked", "automatic", "ticked", "formgrader", "earlier"]


@dataclass
class HandAnswer:
    row: GradeRow
    response: Response
    source: MarkSource
    ticks: Ticks | None  # only those that were made for this very answer

    @property
    def is_held(self) -> bool:
        return self.source in ("formgrader", "earlier")


@dataclass
class AnswerGroup:
    """The first answer has the group's mark, if any has. One that came late may lack it."""

    answers: list[HandAnswer]

    @property
    def first(self) -> HandAnswer:
        return self.answers[0]

    @property
    def waiting(self) -> int:
        return sum(answer.source in ("unmarked", "earlier") for answer in self.answers)

    @property
    def version(self) -> str:
        """Changes with anything that a marker should see before changing the mark."""
        seen = [(a.row.id, a.response.digest, a.row.manual, a.ticks) for a in self.answers]
        return hashlib.sha256(repr(seen).encode()).hexdigest()[:16]

    def __contains__(self, row: object) -> bool:
        return any(answer.row.id == row for answer in self.answers)


def gather(answers: Iterable[HandAnswer]) -> list[AnswerGroup]:
    """Blank answers first, then an order that says nothing about whose they are.

    An answer whose mark was not made here stands alone, so that no tick for another replaces it.
    """
    found = defaultdict(list)
    for answer in sorted(answers, key=lambda each: (each.source != "ticked", each.row.id)):
        response = answer.response
        alone = answer.row.id if answer.is_held else ""
        found[not response.is_blank, response.digest, alone].append(answer)
    return [AnswerGroup(found[name]) for name in sorted(found)]

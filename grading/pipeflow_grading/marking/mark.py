"""One part's mark, and how it is kept in an autograded notebook as its test cell's output."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from pipeflow_grading.base.storage import FORMAT_VERSION
from pipeflow_nb.check.working.report import as_text
from pipeflow_nb.tutor.judgement import Judgement

MIME = "application/vnd.pipeflow.mark+json"
_LISTS = "mistakes", "lines", "milestones"


@dataclass(frozen=True)
class Mark:
    """The marker's verdict on one part, with the points that were at stake."""

    problem: str
    part: str
    points: float
    judgement: Judgement

    @property
    def score(self) -> float:
        """A built-in float within the points: nbgrader gives full marks for much else."""
        return float(min(self.points, max(0, round(self.points * self.judgement.credit, 4))))

    def bundle(self) -> dict[str, Any]:
        """The verdict as text for people and as data for the feedback and the report."""
        verdict = self.judgement
        answer = f"Your answer: {verdict.answer}\n" if verdict.answer else ""
        if verdict.lines:
            answer = f"Your working:\n{as_text(verdict.lines)}\n"
        data: dict[str, Any] = asdict(self) | {"format_version": FORMAT_VERSION}
        data["judgement"] |= {name: list(data["judgement"][name]) for name in _LISTS}
        return {"text/plain": answer + verdict.message, MIME: data}

    def outputs(self) -> list[dict[str, Any]]:
        """The test cell's outputs, from which nbgrader reads the score."""
        result = {"data": {"text/plain": repr(self.score)}, "execution_count": None, "metadata": {}}
        return [
            {"output_type": "display_data", "data": self.bundle(), "metadata": {}},
            {"output_type": "execute_result", **result},
        ]

    @classmethod
    def from_outputs(cls, outputs: Iterable[Mapping[str, Any]]) -> "Mark | None":
        """The mark in a test cell's outputs, if there is one that can be read."""
        try:
            data = [o["data"][MIME] for o in outputs if MIME in o.get("data", {})][-1]
            stored = data["judgement"]
            verdict = stored | {name: tuple(stored.get(name, ())) for name in _LISTS}
            return cls(data["problem"], data["part"], data["points"], Judgement(**verdict))
        except (LookupError, TypeError):
            return None

"""What a release fixes for good: every student's numbers, the options' order and the parts."""

import hmac
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_nb.homework.identity import option_order
from pipeflow_nb.problem.parts import Choice
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.judgement import Policy


@dataclass(frozen=True)
class ReleasedProblem:
    """One problem as it was handed out."""

    units: dict[str, str]  # of the givens, in the order of a row
    rows: list[list[float]]
    points: dict[str, float]  # by part, in order
    options: dict[str, list[tuple[int, str]]]  # by part: each one's index in the bank, and its text


@dataclass(frozen=True)
class ReleaseRecord:
    """One assignment as it was handed out. The salt is public; the seed behind it is not."""

    assignment: str
    practice: bool
    salt: str
    problems: dict[str, ReleasedProblem]

    @classmethod
    def load(cls, root: Path, assignment: str) -> "ReleaseRecord | None":
        path = record_path(root, assignment)
        if not path.is_file():
            return None
        data = read_record(path)
        problems = {name: ReleasedProblem(**entry) for name, entry in data.pop("problems").items()}
        return cls(**data, problems=problems)

    def save(self, root: Path) -> None:
        write_record(record_path(root, self.assignment), asdict(self))


def cell_id(problem: str, index: int, role: str) -> str:
    """The id of a part's cell. Parts go by number, since two names may differ only in case."""
    return f"{problem}--{index + 1}--{role}"


def record_path(root: Path, assignment: str) -> Path:
    return root / ".pipeflow" / "releases" / f"{assignment}.json"


def draw_record(
    assignment: str,
    problems: Sequence[Problem],
    seed: str,
    policy: Policy,
    *,
    practice: bool,
    earlier: ReleaseRecord | None = None,
) -> ReleaseRecord:
    """Draw an assignment's numbers. Those of an ``earlier`` release stay where they fit."""

    def secret(purpose: str) -> str:
        return hmac.digest(seed.encode(), f"{assignment}/{purpose}".encode(), "sha256").hex()

    def release(problem: Problem) -> ReleasedProblem:
        units = {given.name: given.unit for given in problem.givens}
        before = earlier.problems.get(problem.id) if earlier else None
        if practice:
            rows = [[given.magnitude for given in problem.givens]]
        elif before and before.units == units:
            rows = [[row[list(before.units).index(name)] for name in units] for row in before.rows]
        else:
            rows = draw_rows(problem, secret("rows"), policy)
        options = {}
        for part in problem.parts:
            if isinstance(part, Choice):
                order = option_order(secret("order"), "", problem.id, part.name, len(part.options))
                kept = before.options.get(part.name, []) if before else []
                order = bank_indices(part, kept) if len(kept) == len(order) else order
                options[part.name] = [(index, part.options[index].text) for index in order]
        points = {part.name: part.points for part in problem.parts}
        return ReleasedProblem(units, rows, points, options)

    salt = earlier.salt if earlier else secret("salt")[:16]
    return ReleaseRecord(assignment, practice, salt, {p.id: release(p) for p in problems})


def bank_indices(part: Choice, released: Sequence[tuple[int, str]]) -> list[int]:
    """Where the released options are in the bank now: by text or, if reworded, by place."""
    texts = [option.text for option in part.options]
    return [texts.index(text) if text in texts else index for index, text in released]

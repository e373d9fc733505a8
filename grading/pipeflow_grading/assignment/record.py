"""What a release fixes for good: every student's numbers, the options' order and the parts."""

import hashlib
import hmac
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path

from pipeflow_grading.bank.customary_units import CONSTANT_UNITS, SI
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.base.storage import opened_record, write_record
from pipeflow_nb.homework.identity import option_order
from pipeflow_nb.problem.arithmetic import BUILT_IN, si_factor
from pipeflow_nb.problem.parts import Choice
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.units import Q_


@dataclass(frozen=True)
class ReleasedProblem:
    """One problem as it was handed out."""

    units: dict[str, str]  # of the givens, in the order of a row
    rows: list[list[float]]
    points: dict[str, float]  # by part, in order
    options: dict[str, list[tuple[int, str]]]  # by part: each one's index in the bank, and its text

    def rows_in(self, units: Mapping[str, str]) -> list[list[float]] | None:
        """The same numbers in another order and other units, or None if the givens are others."""
        if units.keys() != self.units.keys():
            return None
        columns = dict(zip(self.units, zip(*self.rows, strict=True), strict=True))
        for name, unit in units.items():
            if unit != (old := self.units[name]):
                if Q_(1, old).dimensionality != Q_(1, unit).dimensionality:
                    return None
                columns[name] = tuple(float(f"{Q_(x, old).m_as(unit):.12g}") for x in columns[name])
        return [[columns[name][row] for name in units] for row in range(len(self.rows))]

    def shapes(self) -> dict[str, int]:
        """Each part, with its number of options."""
        return {part: len(self.options.get(part, ())) for part in self.points}


@dataclass(frozen=True)
class ReleaseRecord:
    """One assignment as it was handed out. The salt is public; the seed behind it is not."""

    assignment: str
    practice: bool
    salt: str
    problems: dict[str, ReleasedProblem]
    unit_system: str = SI

    @property
    def constants(self) -> dict[str, tuple[float, str]]:
        """The magnitude and unit of g and rho_water, for a notebook that is not in SI."""
        units = {} if self.unit_system == SI else CONSTANT_UNITS[self.unit_system]
        return {name: (BUILT_IN[name] / si_factor(unit), unit) for name, unit in units.items()}

    @classmethod
    def load(cls, root: Path, assignment: str) -> "ReleaseRecord | None":
        path = record_path(root, assignment)
        return cls._read(path) if path.is_file() else None

    @classmethod
    def _read(cls, path: Path) -> "ReleaseRecord":
        with opened_record(path) as data:
            problems = {
                name: ReleasedProblem(**each) for name, each in data.pop("problems").items()
            }
            return cls(**data, problems=problems)

    def save(self, root: Path) -> None:
        write_record(record_path(root, self.assignment), asdict(self))

    @cached_property
    def draw(self) -> str:
        """A name for these numbers, which a notebook's set-up cell is enough to work out."""
        facts = [
            (name, sorted(p.units.items()), p.rows_in(dict(sorted(p.units.items()))), p.shapes())
            for name, p in sorted(self.problems.items())
        ]
        return hashlib.sha256(ascii([self.salt, facts]).encode()).hexdigest()[:16]

    def keep(self, root: Path) -> None:
        """Store a draw that is about to be replaced, since students may still hold it."""
        folder = record_path(root, self.assignment).with_suffix("")
        write_record(folder / f"{self.draw}.json", asdict(self))

    def older_draws(self, root: Path) -> dict[str, "ReleaseRecord"]:
        paths = sorted(record_path(root, self.assignment).with_suffix("").glob("[!.]*.json"))
        return {each.draw: each for each in map(self._read, paths) if each.draw != self.draw}

    def with_numbers_of(self, older: "ReleaseRecord") -> "ReleaseRecord":
        """These problems and points, with an older draw's numbers and options where they fit."""
        problems = dict(self.problems)
        for name, now in self.problems.items():
            if (then := older.problems.get(name)) and then.rows_in(now.units):
                shapes = now.shapes().items() & then.shapes().items()
                options = {part: then.options[part] for part, count in shapes if count}
                problems[name] = replace(then, points=now.points, options=now.options | options)
        return replace(self, salt=older.salt, problems=problems, unit_system=older.unit_system)

    def parts_not_in(self, older: "ReleaseRecord") -> set[tuple[str, str]]:
        """The problems and parts that an older handout lacked, or set with other givens."""
        unseen = set()
        for name, now in self.problems.items():
            then = older.problems.get(name)
            seen = then.shapes() if then and then.rows_in(now.units) else {}
            unseen |= {(name, part) for part, _ in now.shapes().items() - seen.items()}
        return unseen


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
    unit_system: str = SI,
) -> ReleaseRecord:
    """Draw an assignment's numbers. Those of an ``earlier`` release stay where they fit."""

    def secret(purpose: str) -> str:
        return hmac.digest(seed.encode(), f"{assignment}/{purpose}".encode(), "sha256").hex()

    def release(problem: Problem) -> ReleasedProblem:
        units = {given.name: given.unit for given in problem.givens}
        before = earlier.problems.get(problem.id) if earlier else None
        if practice:
            rows = [[given.magnitude for given in problem.givens]]
        else:
            rows = (before and before.rows_in(units)) or draw_rows(problem, secret("rows"), policy)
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
    released = {problem.id: release(problem) for problem in problems}
    return ReleaseRecord(assignment, practice, salt, released, unit_system)


def bank_indices(part: Choice, released: Sequence[tuple[int, str]]) -> list[int]:
    """Where the released options are in the bank now: by text or, if reworded, by place."""
    texts = [option.text for option in part.options]
    return [texts.index(text) if text in texts else index for index, text in released]

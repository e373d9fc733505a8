"""What a paper's marks came from, kept so that we can tell when they no longer hold."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

STOCK_ORIGIN = ".pipeflow-origin.json"  # left beside a paper that stock nbgrader has run


@dataclass(frozen=True)
class Numbers:
    """Whose numbers a paper is marked by, and from which handout."""

    id: str
    draw: str


@dataclass(frozen=True)
class Clues:
    """What a paper itself says of the numbers that it was worked with."""

    draw: str = ""
    typed_id: str = ""
    greeting: str = ""  # the set-up cell's saved output, which names the id that it used
    paper_format: int = 0  # of its handout, which decides how the givens print and combine


@dataclass(frozen=True)
class Origin:
    """Dates, the time zone and the late policy need no record: they are applied at each reading."""

    paper: str  # a digest of the work handed in
    dated: str  # the due date when it was first graded, which tells one year's work from the next's
    sources: dict[str, str] = field(default_factory=dict)  # digests of the key, policy and code
    clues: Clues = field(default_factory=Clues)
    numbers: Numbers | None = None

    @classmethod
    def from_plain(cls, data: dict[str, Any]) -> "Origin":
        numbers = data["numbers"] and Numbers(**data["numbers"])
        return cls(data["paper"], data["dated"], data["sources"], Clues(**data["clues"]), numbers)


def declared_digest(value: object) -> str:
    """Of declarations. Fields at their defaults are left out, as an upgrade may add some."""

    def plain(item: Any) -> object:
        if isinstance(item, Mapping):
            return dict(item)
        stated = {}
        for each in fields(item):
            default = each.default_factory() if callable(each.default_factory) else each.default
            if each.init and getattr(item, each.name) != default:
                stated[each.name] = getattr(item, each.name)
        return [type(item).__name__, stated]

    return hashlib.sha256(json.dumps(value, default=plain).encode()).hexdigest()


def notebook_digest(folder: Path) -> str:
    """Of the one file in a submission that stock nbgrader marks."""
    path = folder / f"{folder.name}.ipynb"
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""

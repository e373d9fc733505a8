"""One paper's job and its result: plain data, with no key in it, fit to send to a cluster."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from pipeflow_grading.sandbox.limits import Limits

Role = Literal["student", "locked", "display", "test"]


@dataclass(frozen=True)
class SandboxOptions:
    """What every paper of an assignment shares."""

    limits: Limits
    imports: tuple[str, ...]  # loaded once, and guarded against patching
    pinned: tuple[str, ...]  # names that a student's cell may not rebind
    hidden: tuple[str, ...]
    readable: tuple[str, ...]
    answers: bool  # whether the notebook records answers for the marker


@dataclass(frozen=True)
class CodeCell:
    """A code cell to run. ``number`` is its place among all the notebook's cells."""

    number: int
    role: Role
    source: str
    count: int = 0  # its number in IPython's history, or 0 to leave it out
    id: str | None = None
    seconds: float | None = None  # its own time limit, if the course gives each cell one


@dataclass(frozen=True)
class Job:
    """Each notebook comes in one or two orders, the second for use if the first has errors."""

    student: str
    setup: SandboxOptions
    notebooks: list[list[list[CodeCell]]]
    files: dict[str, Path | bytes]
    folder: str = "work"  # where the files go and the cells run, within the scratch folder


@dataclass
class CellResult:
    """What one cell did."""

    outputs: list[dict[str, Any]] = field(default_factory=list)
    error: str = ""
    stopped: str = ""  # why the grader had to stop it
    answers: list[tuple[str, str, str]] = field(default_factory=list)  # problem, part, JSON
    refused: str = ""  # the rule of confinement that made it fail


@dataclass
class Execution:
    """The results of one notebook's cells, by their numbers."""

    steps: dict[int, CellResult] = field(default_factory=dict)
    order: int = 0
    forged: bool = False  # a test that must fail was reported as passed


@dataclass
class JobResult:
    """``failure`` says why the paper could not be run to its end."""

    notebooks: list[Execution] = field(default_factory=list)
    failure: str = ""
    gaps: list[str] = field(default_factory=list)
    seconds: float = 0.0  # of processor time

"""Refuse a course that has lost part of itself, since it would give wrong marks in silence."""

import json
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.database import RESTORE

_HELD = {
    ".pipeflow/seed.json": "the seed of everyone's numbers",
    ".pipeflow/roster.json": "the class list",
    "course.toml": "the dates and the marking policy",
    "nbgrader_config.py": "the settings that make nbgrader apply the late policy",
}


def require_whole(root: Path, *, gradebook: bool = True) -> None:
    """A plain nbgrader course passes, as it has none of these parts to lose."""
    if not any((root / name).exists() for name in ("course.toml", ".pipeflow/seed.json")):
        return
    state = root / ".pipeflow"
    if not any((state / name).exists() for name in ("seed.json", "roster.json", "releases")):
        raise PipeflowError(
            f"{root} has lost its hidden folder .pipeflow, which holds everyone's numbers. A copy "
            "made with * leaves it out. Copy it from the original or a backup, and run again."
        )
    lost = {name: held for name, held in _HELD.items() if not (root / name).is_file()}
    for path in sorted([*root.glob("source/*/*.ipynb"), *root.glob("release/*/*.ipynb")]):
        record = f".pipeflow/releases/{path.parent.name}.json"
        if not (root / record).is_file() and released_as(path) == path.parent.name:
            lost[record] = f"the numbers handed out for {path.parent.name}"
    for name, held in lost.items():
        raise PipeflowError(
            f"{root} has lost {name}, which holds {held}. Restore it from a backup."
        )
    marks = root / "gradebook.db"
    if gradebook and not (marks.is_file() and marks.stat().st_size):
        raise PipeflowError(f"The gradebook {marks} is missing or empty. {RESTORE}")


def released_as(notebook: Path) -> str | None:
    """The assignment for which ``pipeflow release`` wrote this notebook, if it did."""
    try:
        return str(json.loads(notebook.read_bytes())["metadata"]["pipeflow"]["assignment"])
    except (OSError, ValueError, LookupError, TypeError):
        return None

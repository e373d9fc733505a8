"""The demo's folder. A second demo replaces only the files that the first one wrote."""

import hashlib
import shutil
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.papers import holds_simulated
from pipeflow_grading.course.people import load_roster

RECORD, KEPT = ".pipeflow-demo.json", "kept"


def claim(folder: Path) -> Path | None:
    """Empty the folder for a demo. Say where any added or changed files were moved."""
    kept = None
    if (folder / RECORD).is_file():
        _refuse_real_course(Course(folder))
        kept = _clear(folder, read_record(folder / RECORD).get("files", {}))
    elif folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise PipeflowError(
            f"{folder} is already in use, and pipeflow demo did not make it. "
            "Name a new or empty folder. Nothing was changed."
        )
    write_record(folder / RECORD, {"files": {}})
    return kept


def remember(folder: Path) -> None:
    """Record the files that are here now as the demo's own."""
    files = {path.relative_to(folder).as_posix(): _digest(path) for path in _files(folder)}
    write_record(folder / RECORD, {"files": files})


def _refuse_real_course(course: Course) -> None:
    roster, papers = load_roster(course), (course.root / "submitted").glob("*/*/")
    if (roster.people and not roster.sample) or not all(
        holds_simulated(course, paper.parent.name, paper.name) for paper in papers
    ):
        raise PipeflowError(
            f"{course.root} began as a demo, but now holds a real class or real papers. "
            "Name another folder. Nothing was changed."
        )


def _clear(folder: Path, own: dict[str, str]) -> Path | None:
    kept = next(path for n in count(1) if not (path := folder / KEPT / str(n)).exists())
    for path in list(_files(folder)):
        name = path.relative_to(folder)
        if path.parent.name == "__pycache__" or own.get(name.as_posix()) == _digest(path):
            path.unlink()
        else:
            (kept / name).parent.mkdir(parents=True, exist_ok=True)
            path.rename(kept / name)
    for path in folder.iterdir():
        if path.name not in (RECORD, KEPT):
            shutil.rmtree(path)  # only empty folders are left
    return kept if kept.exists() else None


def _files(folder: Path, top: bool = True) -> Iterator[Path]:
    """A link counts as a file, and is never followed."""
    for path in sorted(folder.iterdir()):
        if top and path.name in (RECORD, KEPT):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files(path, top=False)
        else:
            yield path


def _digest(path: Path) -> str:
    regular = path.is_file() and not path.is_symlink()
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16] if regular else ""

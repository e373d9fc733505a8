"""Put one student's paper in place, keeping whatever it replaces."""

import shutil
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import Literal

from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.papers import (
    SECRET,
    TIMESTAMP,
    Receipt,
    load_receipts,
    next_shelf,
    read_timestamp,
    save_receipts,
    set_aside,
)
from pipeflow_grading.lms.archive import safe_path
from pipeflow_grading.lms.choose import File, Selection

Outcome = Literal["new", "replaced", "unchanged", "older", "unreadable"]
BY_HAND = "by hand"


class Submissions:
    """The submitted papers of one assignment. Call `close` to store the receipts."""

    def __init__(self, course: Course, assignment: str) -> None:
        self._course, self._assignment = course, assignment
        self.receipts = load_receipts(course, assignment)

    def close(self) -> None:
        save_receipts(self._course, self._assignment, self.receipts)

    def file(self, student: str, choice: Selection, source: str) -> tuple[Outcome, Path | None]:
        """Say what happened, and where under superseded/ anything was put."""
        folder = self._course.folder("submitted", student, self._assignment)
        upload, old = choice.latest.upload, self.receipts.get(student)
        new = Receipt(source, str(upload.entry.path), choice.digest, upload.late, upload.serial)
        new.lms_folder = upload.folder or (old.lms_folder if old else "")
        outcome = self._outcome(folder, choice, old, new) if folder.is_dir() else "new"
        seen = set(old.seen if old else ())
        spare = choice.others + (choice.files if outcome in ("older", "unreadable") else [])
        shelf = self._shelve(student, [file for file in spare if file.digest not in seen])
        if outcome in ("new", "replaced"):
            shelf = self._place(student, folder, choice) or shelf
            new.serial = new.serial or (old.serial if old else 0)
        elif outcome == "unchanged":
            # The same work handed in again is no later than it was, but may now be excused.
            new = replace(new, source=old.source, origin=old.origin) if old else new
            if old and source in ("Canvas", "Moodle"):
                new.flagged_late = upload.late and (old.flagged_late or upload.serial == old.serial)
            elif old:
                new.flagged_late = old.flagged_late
            if upload.handed_in and (source == BY_HAND or not read_timestamp(folder)):
                _stamp(folder, upload.handed_in)
        else:
            new = old or Receipt("folder", "", "")
        new.seen = sorted(seen | {file.digest for file in choice.files + choice.others})
        self.receipts[student] = new
        return outcome, shelf

    def _outcome(
        self, folder: Path, selection: Selection, old: Receipt | None, new: Receipt
    ) -> Outcome:
        in_place = all(_holds(folder / n, file.data) for n, file in selection.notebooks.items())
        if new.source == BY_HAND:
            return "unchanged" if in_place else "replaced"
        if (old.digest == new.digest) if old else in_place:
            return "unchanged"
        if selection.latest.outline is None:
            return "unreadable"
        then, now = read_timestamp(folder), selection.latest.upload.handed_in
        known = old is not None and all(file.digest in old.seen for file in selection.files)
        if known and old and old.source == BY_HAND:
            return "older"  # the instructor has chosen between these already
        if then and now and then != now:
            return "replaced" if now > then else "older"
        if old and old.serial and new.serial and old.serial != new.serial:
            return "replaced" if new.serial > old.serial else "older"
        return "older" if known else "replaced"

    def _place(self, student: str, folder: Path, selection: Selection) -> Path | None:
        draft = self._course.state / "incoming"
        shutil.rmtree(draft, ignore_errors=True)  # what an interrupted run left
        for notebook, file in selection.notebooks.items():
            write_whole(draft / notebook, file.data)
        home = selection.latest.name.parent
        for file in selection.extras:
            name = file.name.relative_to(home) if file.name.is_relative_to(home) else file.name
            if name.parts[0].lower() in (TIMESTAMP, SECRET):  # nbgrader would believe these
                name = PurePosixPath(f"uploaded-{name}")
            keep(draft, name, file.data)
        if handed_in := selection.latest.upload.handed_in:
            _stamp(draft, handed_in)
        shelf = set_aside(self._course, student, self._assignment) if folder.is_dir() else None
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft.rename(folder)
        return shelf

    def _shelve(self, student: str, files: Iterable[File]) -> Path | None:
        shelf = None
        for file in files:
            shelf = shelf or next_shelf(self._course, student, self._assignment)
            keep(shelf, _label(file), file.data)
        return shelf


def keep(folder: Path, name: PurePosixPath, data: bytes) -> Path:
    """Store a file under a name of its own, unless the same file is there already."""
    relative = safe_path(name)
    if any((folder / parent).is_file() for parent in relative.parents):
        relative = Path(relative.name)
    path, number = folder / relative, 1
    while path.exists() and not _holds(path, data):
        number += 1
        path = (folder / relative).with_stem(f"{relative.stem}-{number}")
    write_whole(path, data)
    return path


def _label(file: File) -> PurePosixPath:
    """The name in the download, which carries the LMS's time or late flag."""
    return file.upload.entry.path.name / file.name.relative_to(file.upload.name)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data


def _stamp(folder: Path, moment: datetime) -> None:
    write_whole(folder / TIMESTAMP, f"{moment:%Y-%m-%d %H:%M:%S.%f} UTC")

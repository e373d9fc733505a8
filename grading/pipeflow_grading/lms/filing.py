"""Put one student's paper in place, keeping whatever it replaces."""

import shutil
from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC
from pathlib import Path, PurePosixPath
from typing import Literal

from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.late import lateness
from pipeflow_grading.course.papers import (
    SECRET,
    TIMESTAMP,
    Receipt,
    hand_in_time,
    load_receipts,
    next_shelf,
    save_receipts,
    set_aside,
)
from pipeflow_grading.lms.archive import safe_path
from pipeflow_grading.lms.choose import File, Selection, outline, released_outlines
from pipeflow_grading.lms.upload import Upload

Outcome = Literal["new", "replaced", "unchanged", "older", "unreadable", "blank"]
BY_HAND = "by hand"


class Submissions:
    """The submitted papers of one assignment. Call `close` to store the receipts."""

    def __init__(self, course: Course, assignment: str) -> None:
        self._course, self._assignment = course, assignment
        self.receipts = load_receipts(course, assignment)
        self.notes: list[tuple[str, str]] = []  # student, what to know
        self._released = released_outlines(course.root / "release" / assignment)
        self._late = lateness(course, assignment)

    def close(self) -> None:
        save_receipts(self._course, self._assignment, self.receipts)

    def file(self, student: str, choice: Selection, source: str) -> tuple[Outcome, Path | None]:
        """Say what happened, and where under superseded/ anything was put."""
        folder, upload = self._folder(student), choice.latest.upload
        old = self.receipts.get(student) or Receipt("folder", "", "")
        outcome = self._outcome(student, choice, old, source) if folder.is_dir() else "new"
        refused = outcome in ("older", "unreadable", "blank")
        spare = choice.others + (choice.files if refused else [])
        shelf = self._shelve(student, [file for file in spare if file.digest not in old.seen])
        seen = sorted({*old.seen, *(file.digest for file in choice.files + choice.others)})
        new = replace(old, seen=seen, lms_folder=upload.folder or old.lms_folder)
        if not new.lms_file or upload.serial >= old.serial:
            new.lms_file = upload.lms_file or old.lms_file
        if outcome == "unchanged":
            self._confirm(student, new, upload, source)
            new.digest = choice.digest
        elif not refused:
            new.source, new.origin, new.digest = source, str(upload.entry.path), choice.digest
            new.serial = upload.serial or old.serial
            if outcome == "new":
                new.flagged_late, new.local_time = False, ""
            shelf = self._replace(student, new, choice) or shelf
        self.receipts[student] = new
        return outcome, shelf

    def _folder(self, student: str) -> Path:
        return self._course.folder("submitted", student, self._assignment)

    def _work(self, student: str, selection: Selection) -> tuple[list[int], list[int]]:
        """The work in each notebook: of the paper in place, and of the one that has come."""
        before, after = [], []
        for name, handout in self._released.items():
            path, file = self._folder(student) / name, selection.notebooks.get(name)
            placed = outline(path.read_bytes()) if path.is_file() else None
            before.append(placed.work(handout) if placed else 0)
            after.append(file.outline.work(handout) if file and file.outline else 0)
        return before, after

    def _outcome(self, student: str, selection: Selection, old: Receipt, source: str) -> Outcome:
        folder, upload = self._folder(student), selection.latest.upload
        in_place = all(_holds(folder / n, file.data) for n, file in selection.notebooks.items())
        if source == BY_HAND:
            return "unchanged" if in_place else "replaced"
        if (old.digest == selection.digest) if old.digest else in_place:
            return "unchanged"
        if selection.latest.outline is None:
            return "unreadable"
        before, after = self._work(student, selection)
        if any(had and not has for had, has in zip(before, after, strict=True)):
            return "blank"
        known = all(file.digest in old.seen for file in selection.files)
        if known and old.source == BY_HAND:
            return "older"  # the instructor has chosen between these already
        if any(after) and not any(before):
            return "replaced"
        then, now = hand_in_time(self._course, student, self._assignment, old), upload.handed_in
        if then and now and then != now:
            return "replaced" if now > then else "older"
        if old.serial and upload.serial and old.serial != upload.serial:
            return "replaced" if upload.serial > old.serial else "older"
        return "older" if known else "replaced"

    def _confirm(self, student: str, receipt: Receipt, upload: Upload, source: str) -> None:
        """The same work handed in again is no later than it was, but may now be excused."""
        if not receipt.digest:
            receipt.source, receipt.origin = source, str(upload.entry.path)
        if _says_whether_late(upload, source):
            same_upload = upload.serial == receipt.serial or not receipt.serial
            receipt.flagged_late = upload.late and (receipt.flagged_late or same_upload)
        elif source == BY_HAND and upload.late:
            receipt.flagged_late = True
        receipt.serial = receipt.serial or upload.serial
        known = hand_in_time(self._course, student, self._assignment, receipt)
        if upload.handed_in and (source == BY_HAND or not known):
            write_whole(self._folder(student) / TIMESTAMP, self._stamp(receipt, upload))

    def _replace(self, student: str, receipt: Receipt, selection: Selection) -> Path | None:
        """Put a paper in place. One that does not say when it came keeps the earlier one's time."""
        folder, upload = self._folder(student), selection.latest.upload
        before, after = self._work(student, selection)
        if 2 * sum(after) < sum(before):
            self.notes.append((student, "the new paper has under half the work of the earlier one"))
        told = _says_whether_late(upload, receipt.source)
        stamp = self._stamp(receipt, upload) if upload.handed_in else None
        keeps_time = not stamp and (folder / TIMESTAMP).is_file()
        # Canvas's flag overrules a time with which it disagrees.
        if keeps_time and (not told or upload.late == (student in self._late)):
            stamp = (folder / TIMESTAMP).read_bytes()
        if not told and (stamp or receipt.flagged_late):
            self.notes.append((student, "the new paper has no time, so the earlier one's stands"))
        receipt.flagged_late = upload.late or (receipt.flagged_late and not told)
        return self._place(student, folder, selection, stamp)

    def _stamp(self, receipt: Receipt, upload: Upload) -> bytes:
        """The text of an upload's timestamp.txt. The receipt keeps the time as it was given."""
        assert upload.handed_in
        local = upload.handed_in.astimezone(self._course.settings.timezone)
        receipt.local_time = local.isoformat() if upload.local_clock else ""
        return f"{upload.handed_in.astimezone(UTC):%Y-%m-%d %H:%M:%S.%f} UTC".encode()

    def _place(
        self, student: str, folder: Path, selection: Selection, stamp: bytes | None
    ) -> Path | None:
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
        if stamp:
            write_whole(draft / TIMESTAMP, stamp)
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


def _says_whether_late(upload: Upload, source: str) -> bool:
    return source == "Canvas" or upload.handed_in is not None

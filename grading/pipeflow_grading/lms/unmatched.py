"""Files that became nobody's paper, and what the LMS said of each, for when it is placed."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.course import Course
from pipeflow_grading.lms.archive import Refused
from pipeflow_grading.lms.filing import keep
from pipeflow_grading.lms.upload import Upload

_FACTS = "student", "late", "serial", "folder", "lms_file"


class UnmatchedFiles:
    """The folder unmatched/<assignment>. Call `close` to store what is known of its files."""

    def __init__(self, course: Course, assignment: str) -> None:
        self._folder = course.root / "unmatched" / assignment
        self._record = course.state / "unmatched" / f"{assignment}.json"
        self._zone = course.settings.timezone
        self._facts = read_record(self._record)["files"] if self._record.is_file() else {}

    def close(self) -> None:
        if self._facts:
            write_record(self._record, {"files": self._facts})

    def keep(self, upload: Upload) -> Path | None:
        """Copy a file here, if it can be read."""
        try:
            path = keep(self._folder, upload.entry.path, upload.entry.read())
        except Refused:
            return None
        facts = self._facts.setdefault(path.relative_to(self._folder).as_posix(), {})
        if upload.handed_in or "handed_in" not in facts:
            facts |= {name: getattr(upload, name) for name in _FACTS}
        if moment := upload.handed_in:
            clock = moment.astimezone(self._zone).replace(tzinfo=None)
            facts["handed_in"] = (clock if upload.local_clock else moment).isoformat()
        return path

    def recall(self, upload: Upload, download: Path) -> Upload:
        """An upload with what its download said of it, if it was taken from this folder."""
        path = (download / upload.entry.path if download.is_dir() else download).resolve()
        if not path.is_relative_to(self._folder):
            return upload
        facts = dict(self._facts.get(path.relative_to(self._folder).as_posix(), {}))
        if moment := facts.pop("handed_in", None):
            upload = upload.at(datetime.fromisoformat(moment), self._zone)
        return replace(upload, **facts)

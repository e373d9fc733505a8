"""One file of a download."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime, tzinfo
from pathlib import PurePosixPath

from pipeflow_grading.lms.archive import ArchiveFile


@dataclass(frozen=True)
class Upload:
    """A file in a download, and what its name says about it."""

    entry: ArchiveFile
    name: PurePosixPath  # as the student named it
    student: str | None = None
    doubt: str = ""  # why there is no student
    account: str = ""  # the LMS's own number for the uploader
    folder: str = ""  # Moodle's folder for the uploader, which returned files must share
    handed_in: datetime | None = None
    serial: int = 0  # Canvas numbers attachments in order
    late: bool = False
    by_name: bool = False
    local_clock: bool = False  # its time came with no zone, and was read in the course's
    lms_file: str = ""  # Canvas's or Brightspace's name for it, which a returned file must match
    masked: frozenset[str] = frozenset()  # who it could be, where the LMS does not say which

    def at(self, moment: datetime, zone: tzinfo) -> "Upload":
        """The same upload, handed in at this time."""
        utc = moment.replace(tzinfo=moment.tzinfo or zone).astimezone(UTC)
        return replace(self, handed_in=utc, local_clock=moment.tzinfo is None)


def named_like(
    pattern: re.Pattern[str], entry: ArchiveFile
) -> tuple[re.Match[str] | None, tuple[str, ...]]:
    """The outermost part of a file's path that fits a pattern, and the parts below it."""
    for i, part in enumerate(entry.path.parts):
        if found := pattern.fullmatch(part):
            return found, entry.path.parts[i + 1 :]
    return None, ()

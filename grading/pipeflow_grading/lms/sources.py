"""Tell which LMS a download came from, and whose each file is."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, tzinfo
from pathlib import PurePosixPath

from pipeflow_grading.course.people import Person
from pipeflow_grading.lms.archive import ArchiveFile
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.directory import Directory, spellings
from pipeflow_grading.lms.worksheet import Participant

_CANVAS = re.compile(r"(?=_(\d+)_(\d+)_(.+))")
_MOODLE = re.compile(r"(.*)_(\d+)_assignsubmission(?:_([a-z]*))?_?(.*)")
_BLACKBOARD = re.compile(r"(.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)")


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


class DownloadNames:
    """Reads the file names of one download."""

    def __init__(
        self, directory: Directory, zone: tzinfo, worksheet: Mapping[str, Participant] | None = None
    ) -> None:
        self._directory, self._zone, self._worksheet = directory, zone, worksheet
        self._title = ""

    def sort(self, entries: Sequence[ArchiveFile]) -> tuple[str, list[Upload]]:
        """The download's source, and its files with their owners, less the LMS's own notes."""
        self._title = self._blackboard_title(entries)
        readers = {"Moodle": self._moodle, "Blackboard": self._blackboard, "Canvas": self._canvas}
        loose = [self._loose(entry) for entry in entries]
        for source, reader in readers.items():
            read = [reader(entry) for entry in entries]
            fitting = [upload for upload in read if upload]
            if not fitting or (source == "Canvas" and not _is_canvas(fitting, loose)):
                continue
            uploads = [upload or other for upload, other in zip(read, loose, strict=True)]
            return source, _without_namesakes([each for each in uploads if each.name.parts])
        return "folder", loose

    def _canvas(self, entry: ArchiveFile) -> Upload | None:
        """``<name>[_LATE]_<user>_<attachment>_<file>``, where both names may hold numbers too."""
        for i, part in enumerate(entry.path.parts):
            readings = []
            for found in _CANVAS.finditer(part):
                label = part[: found.start()]
                name = re.sub("_(LATE|late)$", "", label)
                path = PurePosixPath(found[3], *entry.path.parts[i + 1 :])
                upload = Upload(entry, path, account=found[1], serial=int(found[2][:18]))
                readings.append((name, replace(upload, late=name != label)))
            if readings and (i == len(entry.path.parts) - 1 or entry.depth):
                return self._canvas_owner(readings)
        return None

    def _canvas_owner(self, readings: list[tuple[str, Upload]]) -> Upload:
        known = []
        for name, upload in readings:
            find = self._directory.find
            person = find("lms_id", upload.account) or find("id", upload.account)
            if person and person.lms_id in ("", upload.account):
                if plain(name) in spellings(person):
                    return replace(upload, student=person.id)
                if person.lms_id and not re.search(r"_\d+_\d+(_|$)", name):
                    known.append(replace(upload, student=person.id))
        if len(known) == 1:
            return known[0]
        for name, upload in readings:
            if (person := self._directory.find("name", name)) and not person.lms_id:
                return replace(upload, student=person.id, by_name=True)
        upload = readings[0][1]
        if known:
            return replace(upload, doubt="its name fits more than one student")
        advice = "give Canvas's gradebook export to `pipeflow roster`"
        return replace(upload, doubt=f"nobody has the Canvas id {upload.account}; {advice}")

    def _moodle(self, entry: ArchiveFile) -> Upload | None:
        """``<Full Name>_<participant>_assignsubmission_file``, as a folder or before a name."""
        found, below = _named_like(_MOODLE, entry)
        if not found:
            return None
        name, number = found[1], found[2]
        path = PurePosixPath(found[4], *below)
        folder = f"{name}_{number}_assignsubmission_file_"
        upload = Upload(entry, path if path.parts else entry.path, account=number, folder=folder)
        if self._worksheet is None:
            if person := self._directory.find("name", name):
                return replace(upload, student=person.id, by_name=True)
            who = "more than one student" if self._directory.namesakes(name) else "nobody"
            return replace(upload, doubt=f'{who} is called "{name}"; give --worksheet')
        row = self._worksheet.get(number)
        if row is None or row.person is None:
            where = "this worksheet" if row is None else "the roster"
            return replace(upload, doubt=f"participant {number} is not on {where}")
        return replace(upload, student=row.person.id, handed_in=row.handed_in, late=row.late)

    def _blackboard(self, entry: ArchiveFile) -> Upload | None:
        """``<assignment>_<username>_attempt_<time>_<file>``, beside a note with no file name."""
        found, below = _named_like(_BLACKBOARD, entry)
        if not found:
            return None
        upload = Upload(entry, PurePosixPath(found[3] or "", *below))
        try:
            local = datetime.strptime(found[2], "%Y-%m-%d-%H-%M-%S").replace(tzinfo=self._zone)
            upload = replace(upload, handed_in=local.astimezone(UTC))
        except (ValueError, OverflowError):
            return replace(upload, doubt=f"{found[2]} is not a time")
        login = found[1].removeprefix(self._title + "_")
        if person := self._directory.find("id", login):
            return replace(upload, student=person.id)
        return replace(upload, doubt=f'nobody has the user name in "{found[1]}"')

    def _blackboard_title(self, entries: Sequence[ArchiveFile]) -> str:
        """Titles and user names both hold underscores, so take the title that fits most names."""
        parts = {part for entry in entries for part in entry.path.parts}
        labels = {found[1] for part in parts if (found := _BLACKBOARD.fullmatch(part))}
        votes = Counter(
            label[: cut.start()]
            for label in labels
            for cut in re.finditer("_", label)
            if self._directory.find("id", label[cut.end() :])
        )
        return max(sorted(votes), key=lambda title: (votes[title], -len(title)), default="")

    def _loose(self, entry: ArchiveFile) -> Upload:
        """A folder or file named after a student. The outermost such name decides."""
        parts = entry.path.parts
        for i, part in enumerate(parts):
            name = PurePosixPath(*parts[min(i + 1, len(parts) - 1) :])
            people, by_name = self._named_in(part)
            if len(people) > 1:
                ids = " and ".join(sorted(person.id for person in people))
                return Upload(entry, name, doubt=f"its name fits {ids}")
            if people:
                return Upload(entry, name, people.pop().id, by_name=by_name)
        return Upload(entry, entry.path, doubt="no student's id is in its name")

    def _named_in(self, text: str) -> tuple[set[Person], bool]:
        """Those whose id, address or else full name is a run of the text's words."""
        words = [word.span() for word in re.finditer(r"[^\s._,()\[\]-]+", text)][:24]
        runs = [(first[0], last[1]) for i, first in enumerate(words) for last in words[i:]]
        for traits in (("id", "email"), ("name",)):
            found: dict[tuple[int, int], list[Person]] = {}
            for start, end in runs:
                run = text[start:end]
                if traits == ("name",):
                    found[start, end] = self._directory.namesakes(run)
                elif not (run.isdecimal() and len(run) < 3 and start):  # the 1 of "copy (1)"
                    found[start, end] = [p for t in traits if (p := self._directory.find(t, run))]
            spans = [span for span in found if found[span]]
            people = {
                person
                for start, end in spans
                if not any(a <= start and end <= b and (a, b) != (start, end) for a, b in spans)
                for person in found[start, end]
            }
            if people:
                return people, traits == ("name",)
        return set(), False


def _named_like(
    pattern: re.Pattern[str], entry: ArchiveFile
) -> tuple[re.Match[str] | None, tuple[str, ...]]:
    """The outermost part of a file's path that fits a pattern, and the parts below it."""
    for i, part in enumerate(entry.path.parts):
        if found := pattern.fullmatch(part):
            return found, entry.path.parts[i + 1 :]
    return None, ()


def _is_canvas(fitting: Sequence[Upload], loose: Sequence[Upload]) -> bool:
    """A name such as ``s1042_2027_03_work.ipynb`` has Canvas's shape by chance."""
    if any(upload.student for upload in fitting):
        return True
    return not any(upload.student for upload in loose) and 2 * len(fitting) >= len(loose)


def _without_namesakes(uploads: list[Upload]) -> list[Upload]:
    """Two accounts that bear one student's name cannot both be that student."""
    accounts = defaultdict(set)
    for upload in uploads:
        if upload.student and upload.account:
            accounts[upload.student].add(upload.account)
    return [
        replace(each, student=None, doubt=f"two accounts have the name of {each.student}")
        if each.by_name and len(accounts[each.student or ""]) > 1
        else each
        for each in uploads
    ]

"""Tell which LMS a download came from, and whose each file is."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, tzinfo
from pathlib import PurePosixPath

from pipeflow_grading.lms.archive import ArchiveFile
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.dates import read_clock_time
from pipeflow_grading.lms.directory import Directory, spellings
from pipeflow_grading.lms.moodle_folders import moodle_upload
from pipeflow_grading.lms.upload import Upload, named_like
from pipeflow_grading.lms.worksheet import Participant

CANVAS_ANONYMOUS = re.compile(
    r"(?P<late>LATE_)?anon_(?P<account>[A-Za-z0-9]+)_(?P<serial>\d{1,18})_(?P<file>.+)"
)
BRIGHTSPACE = re.compile(
    r"(?P<label>(?P<account>\d+)-\d+ - (?P<who>.+?) ?- (?P<when>(?:(?! - ).)*\b\d{4}\b.*?))"
    r"(?: - (?P<file>.+)|\.zip)?"
)
_CANVAS = re.compile(r"(?=_(\d+)_(\d+)_(.+))")
_BLACKBOARD = re.compile(r"(.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)")


class DownloadNames:
    """Reads the file names of one download."""

    def __init__(
        self, directory: Directory, zone: tzinfo, worksheet: Mapping[str, Participant] | None = None
    ) -> None:
        self._directory, self._zone, self._worksheet = directory, zone, worksheet
        self._title = ""
        self._everyone = frozenset(person.id for person in directory.people)

    def sort(self, entries: Sequence[ArchiveFile]) -> tuple[str, list[Upload]]:
        """The download's source, and its files with their owners, less the LMS's own notes."""
        self._title = self._blackboard_title(entries)
        readers = {
            "Moodle": lambda entry: moodle_upload(entry, self._directory, self._worksheet),
            "Blackboard": self._blackboard,
            "Brightspace": self._brightspace,
            "Canvas": self._canvas,
        }
        loose = [self._loose(entry) for entry in entries]
        for source, reader in readers.items():
            read = [reader(entry) for entry in entries]
            fitting = [upload for upload in read if upload]
            if not fitting or (source == "Canvas" and not self._is_canvas(fitting, loose)):
                continue
            uploads = [upload or other for upload, other in zip(read, loose, strict=True)]
            if source == "Brightspace":
                uploads = [u for u in uploads if u.account or u.entry.path.name != "index.html"]
            return source, _without_namesakes([each for each in uploads if each.name.parts])
        return "folder", loose

    def _is_canvas(self, fitting: Sequence[Upload], loose: Sequence[Upload]) -> bool:
        """A name such as ``s1042_2027_03_work.ipynb`` has Canvas's shape by chance."""
        if any(u.student or u.masked or self._directory.find("lms_id", u.account) for u in fitting):
            return True
        return not any(upload.student for upload in loose) and 2 * len(fitting) >= len(loose)

    def _canvas(self, entry: ArchiveFile) -> Upload | None:
        """``<name>[_LATE]_<user>_<attachment>_<file>``, where both names may hold numbers too."""
        for i, part in enumerate(entry.path.parts):
            if hidden := CANVAS_ANONYMOUS.fullmatch(part):
                return self._anonymous(entry, hidden, entry.path.parts[i + 1 :])
            readings = []
            for found in _CANVAS.finditer(part):
                label = part[: found.start()]
                name = re.sub("_(LATE|late)$", "", label)
                path = PurePosixPath(found[3], *entry.path.parts[i + 1 :])
                upload = Upload(entry, path, account=found[1], serial=int(found[2][:18]))
                readings.append((name, replace(upload, late=name != label, lms_file=part)))
            if readings and (i == len(entry.path.parts) - 1 or entry.depth):
                return self._canvas_owner(readings)
        return None

    def _anonymous(self, entry: ArchiveFile, found: re.Match[str], below: Sequence[str]) -> Upload:
        """``[LATE_]anon_<id>_<attachment>_<file>``, where the id is in no export of Canvas's."""
        return Upload(
            entry,
            PurePosixPath(found["file"], *below),
            doubt="Canvas grades it anonymously, and no student's id is typed in it",
            account=found["account"],
            serial=int(found["serial"]),
            late=bool(found["late"]),
            lms_file=found[0],
            masked=self._everyone,
        )

    def _canvas_owner(self, readings: list[tuple[str, Upload]]) -> Upload:
        known = []
        for name, upload in readings:
            find = self._directory.find
            person = find("lms_id", upload.account) or find("id", upload.account)
            if person and person.lms_id in ("", upload.account):
                if plain(name) in spellings(person):
                    return replace(upload, student=person.id)
                if person.lms_id and (other := find("name", name)):
                    cause = f"it has the Canvas id of {person.id}, but the name of {other.id}"
                    return replace(upload, doubt=cause)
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

    def _brightspace(self, entry: ArchiveFile) -> Upload | None:
        """``<user>-<folder> - <name> - <time>``, as a folder or before `` - <file>``."""
        found, below = named_like(BRIGHTSPACE, entry)
        if not found:
            return None
        path, who = PurePosixPath(found["file"] or "", *below), found["who"]
        path = path if path.parts else PurePosixPath(entry.path.name)
        upload = Upload(entry, path, account=found["account"], lms_file=found[0])
        # A file's name cannot hold a colon, so 4:05 is 405.
        moment = read_clock_time(
            re.sub(r"(?<= )(\d\d?)[_ ]?(\d\d)(?=\D*$)", r"\1:\2", found["when"])
        )
        if moment is None:
            return replace(upload, doubt=f'the time "{found["when"]}" cannot be read; give --time')
        upload = upload.at(moment, self._zone)
        ids = frozenset(person.id for person in self._directory.namesakes(who))
        if len(ids) == 1:
            return replace(upload, student=min(ids), by_name=True)
        if ids:
            return replace(upload, masked=ids, doubt=f'more than one student is called "{who}"')
        login, _, name = who.partition(" ")  # some sites put an id before the name
        person = self._directory.identify(login)
        if person and (plain(name) in spellings(person) or not (person.name or login.isalpha())):
            return replace(upload, student=person.id)
        return replace(upload, doubt=f'nobody is called "{who}"')

    def _blackboard(self, entry: ArchiveFile) -> Upload | None:
        """``<assignment>_<username>_attempt_<time>_<file>``, beside a note with no file name."""
        found, below = named_like(_BLACKBOARD, entry)
        if not found:
            return None
        upload = Upload(entry, PurePosixPath(found[3] or "", *below))
        try:
            upload = upload.at(datetime.strptime(found[2], "%Y-%m-%d-%H-%M-%S"), self._zone)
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
        """A file that is named after a student, or whose folder is. All such names must agree."""
        parts = entry.path.parts
        found = [
            (i, each) for i, part in enumerate(parts) for each in self._directory.mentions(part)
        ]
        if not found:
            return Upload(entry, entry.path, doubt="no student's id is in its name")
        name = PurePosixPath(*parts[min(found[0][0] + 1, len(parts) - 1) :])
        agreed = frozenset.intersection(*(mention.ids for _, mention in found))
        if len(agreed) != 1:
            ids = sorted(agreed or {student for _, each in found for student in each.ids})
            return Upload(entry, name, doubt=f"its name fits {' and '.join(ids)}")
        return Upload(entry, name, min(agreed), by_name=all(each.by_name for _, each in found))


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

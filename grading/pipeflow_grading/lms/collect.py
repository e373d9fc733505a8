"""From an LMS download to submitted/. Every file ends up as a paper, kept, or listed."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.enrol import withdraw_simulation
from pipeflow_grading.course.late import check_extensions, lateness
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import TIMESTAMP, is_simulated, parse_timestamp
from pipeflow_grading.course.people import everyone
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.engine.results import marked_by_hand
from pipeflow_grading.lms.archive import ArchiveFile, Refused, open_download, open_inner
from pipeflow_grading.lms.choose import Selection, choose, other_assignment, released_outlines
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.filing import BY_HAND, Outcome, Submissions, keep
from pipeflow_grading.lms.roster import ClassList
from pipeflow_grading.lms.sources import DownloadNames, Upload
from pipeflow_grading.lms.spreadsheet import ReadOptions, read_table
from pipeflow_grading.lms.worksheet import participants


@dataclass(frozen=True)
class UnusedFile:
    """A file that did not become a paper."""

    name: str
    cause: str
    kept: Path | None


@dataclass
class Collection:
    """What one download held."""

    source: str
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    notes: list[tuple[str, str]] = field(default_factory=list)  # student, what to know
    strays: list[UnusedFile] = field(default_factory=list)
    by_name: list[str] = field(default_factory=list)
    late: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    simulated_withdrawn: int = 0


def collect(
    course: Course,
    assignment: str,
    download: Path,
    *,
    worksheet: Path | None = None,
    reading: ReadOptions | None = None,
    student: str | None = None,
    handed_in: datetime | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Collection:
    """File a download's papers. With ``student``, the whole download is that student's paper."""
    course.require_released(assignment)
    check_extensions(course, assignment)
    if (course.root / "submitted").is_relative_to(download.resolve()):
        raise PipeflowError(f"{download} holds this course's own papers. Name the download itself.")
    with course_lock(course.root), open_download(download) as entries:
        directory, zone = Directory(everyone(course)), course.settings.timezone
        rows = None
        if worksheet:
            rows = participants(ClassList(read_table(worksheet, reading)), directory, zone)
        names = DownloadNames(directory, zone, rows)
        source, uploads = names.sort(entries) if student else _sort(names, entries)
        if not uploads:
            raise PipeflowError(f"{download} holds no files to collect. Nothing was changed.")
        if student:
            source, uploads = BY_HAND, _assigned(uploads, student, directory)
        uploads = _dated(uploads) if source in ("folder", BY_HAND) else uploads
        uploads = [replace(each, handed_in=handed_in or each.handed_in) for each in uploads]
        result = _Collector(course, assignment, source).run(uploads, progress)
        result.missing = sorted(set(course.students()) - set(course.submitters(assignment)))
        result.late = sorted(set(lateness(course, assignment)) & result.outcomes.keys())
        leavers = {person.id for person in directory.people if person.left} & result.outcomes.keys()
        result.notes += [(each, "has left the class, but is collected") for each in sorted(leavers)]
        return result


class _Collector:
    def __init__(self, course: Course, assignment: str, source: str) -> None:
        self.course, self.assignment, self.result = course, assignment, Collection(source)
        self.released = released_outlines(course.root / "release" / assignment)

    def run(
        self, uploads: Sequence[Upload], progress: Callable[[int, int], None] | None
    ) -> Collection:
        owned: dict[str, list[Upload]] = defaultdict(list)
        for upload in uploads:
            if upload.student:
                owned[upload.student].append(upload)
        if self._survey(owned):
            withdrawn = withdraw_simulation(self.course, self.assignment, keep=owned)
            self.result.simulated_withdrawn = withdrawn
        by_hand = marked_by_hand(self.course, self.assignment)
        with closing(Submissions(self.course, self.assignment)) as submissions:
            for done, student in enumerate(sorted(owned), 1):
                self._file(submissions, student, owned[student], student in by_hand)
                if progress:
                    progress(done, len(owned))
        placed = [each for each in submissions.receipts.values() if each.source == BY_HAND]
        settled = {digest for receipt in placed for digest in receipt.seen}
        for upload in uploads:
            if not upload.student:
                selection = self._choose([upload])
                if not selection.notebooks or selection.latest.digest not in settled:
                    self._stray(upload, upload.doubt + _typed_id(selection))
        return self.result

    def _choose(self, uploads: Sequence[Upload]) -> Selection:
        return choose(uploads, self.assignment, self.released)

    def _other_assignments(self, selection: Selection) -> list[str]:
        return sorted({other_assignment(file, self.assignment) for file in selection.others} - {""})

    def _survey(self, owned: dict[str, list[Upload]]) -> bool:
        """Refuse another assignment's download. Say whether any paper is a real one."""
        names, real = Counter[str](), False
        for uploads in owned.values():
            selection = self._choose(uploads)
            if selection.notebooks:
                names[self.assignment] += 1
                real = real or not is_simulated(selection.latest.data)
            else:
                names.update(self._other_assignments(selection))
        for name, count in names.most_common(1):
            if count > max(1, names[self.assignment]):
                raise PipeflowError(
                    f"Most notebooks in this download are for {name[:60]!r}, not "
                    f"{self.assignment}. Check both names and run again. Nothing was changed."
                )
        return real

    def _file(
        self, submissions: Submissions, student: str, uploads: list[Upload], marked: bool
    ) -> None:
        selection, notes = self._choose(uploads), []
        for upload, cause in selection.refused:
            self._stray(upload, f"from {student}, but {cause}")
        if not selection.notebooks:
            names = self._other_assignments(selection)
            cause = f"is the notebook for {names[0][:60]!r}" if names else "is not a notebook"
            refused = [upload for upload, _ in selection.refused]
            for upload in uploads:
                if upload not in refused:
                    self._stray(upload, f"from {student}, but it {cause}")
            return
        outcome, shelf = submissions.file(student, selection, self.result.source)
        self.result.outcomes[student] = outcome
        place = shelf.parent.relative_to(self.course.root).as_posix() if shelf else ""
        if selection.doubt and shelf:
            notes.append(selection.doubt)
        if outcome == "replaced":
            notes.append(f"replaces an earlier paper, which is kept in {place}")
            if marked:
                notes.append("the earlier paper was marked by hand; look again in the formgrader")
        elif shelf and outcome in ("older", "unreadable"):
            notes.append(f"this paper is {outcome}, so the one in place stays; see {place}")
        elif shelf:
            notes.append(f"other attempts or notebooks are kept in {place}")
        self.result.notes += [(student, note) for note in notes]
        if selection.latest.upload.by_name:
            self.result.by_name.append(student)

    def _stray(self, upload: Upload, cause: str) -> None:
        folder = self.course.root / "unmatched" / self.assignment
        try:
            kept = keep(folder, upload.entry.path, upload.entry.read())
        except Refused:
            kept = None
        self.result.strays.append(UnusedFile(str(upload.entry.path), cause, kept))


def _sort(names: DownloadNames, entries: list[ArchiveFile]) -> tuple[str, list[Upload]]:
    """A zip that is nobody's may be the real download, wrapped once more."""
    source, uploads = names.sort(entries)
    for upload in uploads:
        if upload.entry.is_zip and not upload.student and source == "folder":
            try:
                inner = open_inner(upload.entry)
            except Refused as error:
                uploads[uploads.index(upload)] = replace(upload, doubt=str(error))
                continue
            if any(each.student for each in _sort(names, inner)[1]):
                return _sort(names, [e for e in entries if e is not upload.entry] + inner)
    return source, uploads


def _assigned(uploads: list[Upload], student: str, directory: Directory) -> list[Upload]:
    person = directory.find("id", student)
    if person is None:
        hint = suggestion(student, [each.id for each in directory.people])
        raise PipeflowError(
            f'No student has the id "{student}".{hint} Add a new one with `pipeflow roster`.'
        )
    return [replace(upload, student=person.id, by_name=False) for upload in uploads]


def _dated(uploads: list[Upload]) -> list[Upload]:
    """In the instructor's own folder, a timestamp.txt dates the files beside it."""
    times, rest = {}, []
    for upload in uploads:
        path = upload.entry.path
        if path.name == TIMESTAMP and upload.student and not upload.entry.depth:
            try:
                times[path.parent] = parse_timestamp(upload.entry.read())
            except (ValueError, OverflowError, Refused):
                rest.append(replace(upload, student=None, doubt="it holds no time"))
        else:
            rest.append(upload)
    for i, upload in enumerate(rest):
        if folder := next((each for each in upload.entry.path.parents if each in times), None):
            rest[i] = replace(upload, handed_in=times[folder])
    return rest


def _typed_id(selection: Selection) -> str:
    """A hint for the instructor. What a student typed is never trusted to file a paper."""
    file = selection.latest if selection.notebooks else None
    cells = "\n".join(sorted(file.outline.sources)) if file and file.outline else ""
    typed = re.search(r"""(?m)^STUDENT_ID *= *["']([\w.@-]{1,60})["']""", cells)
    return f' (the id typed in it is "{typed[1]}")' if typed else ""

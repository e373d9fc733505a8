"""From an LMS download to submitted/. Every file ends up as a paper, kept, or listed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.enrol import withdraw_simulation
from pipeflow_grading.course.late import check_extensions, lateness
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import (
    Receipt,
    is_simulated,
    load_receipts,
)
from pipeflow_grading.course.people import everyone, former_ids
from pipeflow_grading.engine.results import marked_by_hand
from pipeflow_grading.lms.archive import open_download
from pipeflow_grading.lms.choose import Selection, choose, other_assignment, released_outlines
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.download import assigned_to, sort_download, with_timestamps
from pipeflow_grading.lms.filing import BY_HAND, Outcome, Submissions
from pipeflow_grading.lms.owners import dispute, typed_id, unmask
from pipeflow_grading.lms.roster import ClassList
from pipeflow_grading.lms.sources import DownloadNames
from pipeflow_grading.lms.spreadsheet import ReadOptions, read_table
from pipeflow_grading.lms.unmatched import UnmatchedFiles
from pipeflow_grading.lms.upload import Upload
from pipeflow_grading.lms.worksheet import (
    Participant,
    check_worksheet,
    moodle_folder,
    participants,
)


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
    by_typed_id: list[str] = field(default_factory=list)
    extended: list[str] = field(default_factory=list)  # by the LMS
    undated: list[str] = field(default_factory=list)  # though a worksheet was given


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
    """File a download's papers. With ``student``, the whole download is that student's paper.

    A ``handed_in`` with no zone is in the course's.
    """
    course.require_released(assignment)
    check_extensions(course, assignment)
    if (course.root / "submitted").is_relative_to(download.resolve()):
        raise PipeflowError(f"{download} holds this course's own papers. Name the download itself.")
    with course_lock(course.root), open_download(download) as entries:
        directory = Directory(everyone(course), former_ids(course))
        zone, rows = course.settings.timezone, None
        if worksheet:
            rows = participants(ClassList(read_table(worksheet, reading)), directory, zone)
            check_worksheet(course, assignment, worksheet, rows)
        names = DownloadNames(directory, zone, rows)
        source, uploads = names.sort(entries) if student else sort_download(names, entries)
        if not uploads:
            raise PipeflowError(f"{download} holds no files to collect. Nothing was changed.")
        collector = _Collector(course, assignment, BY_HAND if student else source, directory)
        if student:
            uploads = [collector.unmatched.recall(each, download) for each in uploads]
            uploads = assigned_to(uploads, student, directory)
        uploads = with_timestamps(uploads) if student or source == "folder" else uploads
        uploads = [each.at(handed_in, zone) if handed_in else each for each in uploads]
        result = collector.run(uploads, rows or {}, progress)
        result.missing = sorted(set(course.students()) - set(course.submitters(assignment)))
        result.late = sorted(set(lateness(course, assignment)) & result.outcomes.keys())
        leavers = {person.id for person in directory.people if person.left} & result.outcomes.keys()
        result.notes += [(each, "has left the class, but is collected") for each in sorted(leavers)]
        return result


class _Collector:
    def __init__(self, course: Course, assignment: str, source: str, directory: Directory) -> None:
        self.course, self.assignment, self.directory = course, assignment, directory
        self.result = Collection(source)
        self.released = released_outlines(course.root / "release" / assignment)
        self.unmatched = UnmatchedFiles(course, assignment)

    def run(
        self,
        uploads: Sequence[Upload],
        rows: Mapping[str, Participant],
        progress: Callable[[int, int], None] | None,
    ) -> Collection:
        receipts = load_receipts(self.course, self.assignment)
        if self.result.source != BY_HAND:
            uploads = unmask(uploads, self.directory, receipts, self._choose)
        owned: dict[str, list[Upload]] = defaultdict(list)
        for upload in uploads:
            if upload.student:
                owned[upload.student].append(upload)
        if self._survey(owned):
            withdrawn = withdraw_simulation(self.course, self.assignment, keep=owned)
            self.result.simulated_withdrawn = withdrawn
        by_hand = marked_by_hand(self.course, self.assignment)
        submissions = Submissions(self.course, self.assignment)
        with closing(submissions), closing(self.unmatched):
            if any(upload.handed_in or upload.folder for upload in uploads):
                self._take_extensions(submissions.receipts, rows)
            for done, student in enumerate(sorted(owned), 1):
                self._file(submissions, student, owned[student], student in by_hand)
                if progress:
                    progress(done, len(owned))
            for upload in uploads:
                if not upload.student:
                    self._hold(submissions, [upload], upload.doubt)
        self.result.notes += submissions.notes
        for row in rows.values():
            if row.person and row.person.id in self.result.outcomes:
                if row.unknown_status:
                    note = f'Moodle\'s status "{row.unknown_status}" is taken to mean handed in'
                    self.result.notes.append((row.person.id, note))
                if not row.handed_in:
                    self.result.undated.append(row.person.id)
        return self.result

    def _take_extensions(
        self, receipts: dict[str, Receipt], rows: Mapping[str, Participant]
    ) -> None:
        """Keep each row's extension and number, for a paper that comes some other way too."""
        zone = self.course.settings.timezone
        for number, row in rows.items():
            if row.person:
                receipt = receipts.setdefault(row.person.id, Receipt("Moodle", "", ""))
                receipt.lms_folder = moodle_folder(row.name, number)
                if row.extension:
                    receipt.extension = f"{row.extension.astimezone(zone):%Y-%m-%dT%H:%M:%S}"
                    self.result.extended.append(row.person.id)
                elif receipt.extension:
                    receipt.extension = ""
                    self.result.notes.append((row.person.id, "Moodle's extension has gone"))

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
        if cause := self._dispute(submissions, student, selection):
            self._hold(submissions, uploads, cause)
            return
        outcome, shelf = submissions.file(student, selection, self.result.source)
        self.result.outcomes[student] = outcome
        if selection.doubt and shelf:
            notes.append(selection.doubt)
        if outcome == "replaced" and marked:
            notes.append("the earlier paper was marked by hand; look again in the formgrader")
        elif outcome == "blank" or (shelf and outcome in ("older", "unreadable")):
            notes.append(f"this paper is {outcome}, so the one in place stays; see superseded/")
        elif shelf and outcome != "replaced":
            notes.append("other attempts or notebooks are kept in superseded/")
        self.result.notes += [(student, note) for note in notes]
        if selection.latest.upload.by_name:
            self.result.by_name.append(student)
        elif selection.latest.upload.masked:
            self.result.by_typed_id.append(student)

    def _dispute(self, submissions: Submissions, student: str, selection: Selection) -> str:
        """Why a paper may not be this student's, unless the instructor has said that it is."""
        receipt = submissions.receipts.get(student)
        if self.result.source == BY_HAND or (receipt and selection.latest.digest in receipt.seen):
            return ""
        files = selection.notebooks.values()
        return max(dispute(self.directory, student, file, self.assignment) for file in files)

    def _hold(self, submissions: Submissions, uploads: list[Upload], cause: str) -> None:
        """Leave files for the instructor to place, unless that has been done already."""
        selection = self._choose(uploads)
        placed = [each.seen for each in submissions.receipts.values() if each.source == BY_HAND]
        if selection.notebooks and any(selection.latest.digest in seen for seen in placed):
            return
        if (typed := typed_id(selection)) and "id typed" not in cause:
            cause += f' (the id typed in it is "{typed}")'
        for upload in uploads:
            self._stray(upload, cause)

    def _stray(self, upload: Upload, cause: str) -> None:
        kept = self.unmatched.keep(upload)
        self.result.strays.append(UnusedFile(str(upload.entry.path), cause, kept))

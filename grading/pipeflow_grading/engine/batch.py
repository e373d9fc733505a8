"""Take a class through grading: decide what each paper needs, and keep the runner fed."""

import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager
from dataclasses import asdict, replace
from datetime import UTC, datetime
from pathlib import Path

from nbgrader.api import Gradebook

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import is_exam
from pipeflow_grading.course.papers import read_timestamp
from pipeflow_grading.engine.context import GradingContext
from pipeflow_grading.engine.freshness import first_dated, setting_changes, work_digest
from pipeflow_grading.engine.gradebook_rows import GradebookRows, Scores
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.notes import MARKED_BEFORE, GradingRecord, PaperNotes, load_record
from pipeflow_grading.engine.outcome import GradeRun, MarkChange
from pipeflow_grading.engine.paper import Ungradable, files
from pipeflow_grading.engine.paper.finding import find
from pipeflow_grading.engine.penalties import Penalties
from pipeflow_grading.engine.planning import ExecutedPaper, Plan
from pipeflow_grading.engine.scoring import PaperScores, Scorer
from pipeflow_grading.engine.submission import PaperInHand
from pipeflow_grading.engine.writer import GradedPaper, Writer, stored_digest
from pipeflow_grading.marking.exam_parts import exam_parts
from pipeflow_grading.marking.origin import Origin
from pipeflow_grading.sandbox.runner.cluster import DaskRunner
from pipeflow_grading.sandbox.runner.job import JobResult
from pipeflow_grading.sandbox.runner.local import LocalRunner


class Batch:
    """One run over one assignment. Only the runner's waiting happens outside the main thread."""

    def __init__(
        self,
        room: NbgraderCourse,
        gradebook: Gradebook,
        runner: LocalRunner | DaskRunner,
        force: bool,
    ) -> None:
        self.course, self.runner, self.force = room, runner, force
        self.run = GradeRun(warnings=room.warnings())
        self.context = context = GradingContext(room, gradebook)
        self.rows = GradebookRows(gradebook, room.assignment)
        self.writer = Writer(room, self.rows, Penalties(room, gradebook))
        self.scores, self.submissions = self.rows.scores(), room.submissions()
        self.running: dict[Future[JobResult], tuple[PaperInHand, Plan]] = {}
        self.warmed = False
        self.ours = Course(room.root) if (room.root / "course.toml").is_file() else None
        classmates = sorted({*self.rows.students, *self.submissions})
        self.scorer = Scorer(context.templates, context.key, classmates, context.harmless)

    def grade(self, progress: Callable[[int, int], None]) -> GradeRun:
        run = self.run

        def wait_until_running(at_most: int) -> None:
            while True:
                done = len(run.graded) + len(run.unchanged) + len(run.ungraded)
                progress(done, len(self.submissions))
                if len(self.running) <= at_most:
                    return
                for future in wait(self.running, 0.5, FIRST_COMPLETED).done:
                    self._finish(future, *self.running.pop(future))
                with self._stage("storing"):
                    self.writer.flush_if_due()
                self.runner.check()

        try:
            for student, folder in self.submissions.items():
                self._begin(student, folder)
                wait_until_running(2 * self.runner.width + 1)
            wait_until_running(0)
            with self._stage("storing"):
                self.writer.flush()
                try:
                    self.writer.penalties.refresh()
                except PipeflowError as error:
                    run.warnings.append(f"Late penalties were not refreshed: {error}")
        finally:
            self.writer.tidy()
        if self.ours:
            run.warnings += map(
                str, setting_changes(self.ours, self.course.assignment, self.context.key)
            )
        run.graded.sort()
        run.repaired.sort()
        run.changed.sort(key=lambda change: change.student)
        return run

    def _begin(self, student: str, folder: Path) -> None:
        before = load_record(self.course.root, self.course.assignment, student)
        paper = PaperInHand(student, folder, before)
        with self._or_ungraded(paper):
            with self._stage("reading"):
                listing = self._read_folder(paper)
                reusable = self._reusable(paper)
            if reusable and reusable.key == self.context.key_digest:
                self.run.unchanged.append(student)
                self._report(student, reusable.notes)
            elif reusable:
                self._mark_again(paper, reusable)
            else:
                if not self.warmed:
                    self.runner.warm(self.context.setup.imports)
                    self.warmed = True
                with self._stage("reading"):
                    found = find(listing, self.context.templates, self.course.directory.ignore)
                    if folder != self.course.folder("submitted", student):
                        found.repairs.append(f"The paper was found as {folder.name}.")
                    paper.found = found
                    if self.context.key:
                        paper.read_clues(listing, self.context.key)
                self._submit(paper)

    def _submit(self, paper: PaperInHand) -> None:
        with self._stage("reading"):
            plan, job = paper.plan(self.context)
        self.running[self.runner.submit(job)] = paper, plan

    def _read_folder(self, paper: PaperInHand) -> files.FileListing:
        if paper.student not in self.rows.students and not self.context.adds_students:
            raise Ungradable("the gradebook has no student with this id")
        listing = files.list_files(paper.folder)
        paper.digest = files.digest(listing.files)
        if "timestamp.txt" in listing.files:
            try:
                moment = read_timestamp(paper.folder)
            except PipeflowError:
                raise Ungradable("its timestamp.txt holds no time") from None
            paper.handed_in = moment.replace(tzinfo=None) if moment else None
        return listing

    def _reusable(self, paper: PaperInHand) -> GradingRecord | None:
        """The last record, if the paper would run as it did and its results are still in place."""
        old = paper.before
        if old and old.origin and old.paper == paper.digest:
            paper.clues, paper.numbers = old.origin.clues, old.origin.numbers
        if self.force or not old or (old.paper, old.setting) != (paper.digest, self.context.digest):
            return None
        if old.notes.ungraded and old.run:
            raise Ungradable(old.notes.ungraded, old.run)
        if paper.numbers != self.context.choose(paper.student, paper.clues)[0]:
            return None
        folder = self.course.folder("autograded", paper.student)
        fits = old.stored == stored_digest(folder, self.scores.get(paper.student, {}))
        return old if fits else None

    def _mark_again(self, paper: PaperInHand, old: GradingRecord) -> None:
        """Only the key has changed, so the stored answers will do."""
        folder, kept = self.course.folder("autograded", paper.student), json.loads(old.run)
        held = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
        notebooks = {path.stem: json.loads(path.read_bytes()) for path in folder.glob("*.ipynb")}
        executed = ExecutedPaper(
            **kept | {"notebooks": notebooks, "notes": PaperNotes(**kept["notes"])}
        )
        self._store(paper, executed, dict(held))
        self.run.remarked.append(paper.student)

    def _finish(self, future: Future[JobResult], paper: PaperInHand, plan: Plan) -> None:
        try:
            result = future.result()
        except (PipeflowError, OSError):
            raise
        except Exception as error:  # such as Dask giving up; whatever is stored stays
            self.run.ungraded[paper.student] = f"it could not be run ({error!r}); grade again"
            return
        self.run.unconfined += [gap for gap in result.gaps if gap not in self.run.unconfined]
        self.run.seconds["running"] = self.run.seconds.get("running", 0) + result.seconds
        with self._or_ungraded(paper):
            if result.failure:
                raise Ungradable(result.failure, "past a limit")
            with self._stage("reading"):
                executed = plan.sitting(result)
            paper.clues = replace(paper.clues, typed_id=executed.notes.typed_id or "")
            numbers = self.context.choose(paper.student, paper.clues)[0]
            if numbers != paper.numbers and paper.runs == 1:
                self._submit(paper)
                return
            self._store(paper, executed, plan.files)

    def _store(
        self, paper: PaperInHand, executed: ExecutedPaper, others: dict[str, files.Content]
    ) -> None:
        context, before, work = self.context, paper.before, work_digest(paper.folder)
        same = bool(
            before
            and (before.paper == paper.digest or (before.origin and before.origin.paper == work))
        )
        if context.key and paper.numbers:
            context.key.assigned[paper.student] = paper.numbers
        with self._stage("marking"):
            marks = self.scorer.mark(paper.student, executed)
        self._leave_to_a_person(marks, executed)
        marks.notes.flags += context.choose(paper.student, paper.clues)[1]
        changed = before and (not same or MARKED_BEFORE in before.notes.flags)
        if changed and self.rows.has_manual_work(paper.student):
            marks.notes.flags.append(MARKED_BEFORE)
        dated = self._dated(paper.student, same).isoformat()
        origin = Origin(work, dated, context.sources, paper.clues, paper.numbers)
        run = json.dumps(asdict(replace(executed, notebooks={})))
        digests = paper.digest, context.digest, context.key_digest
        record = GradingRecord(marks.notes, *digests, run=run, origin=origin)
        with self._stage("storing"):
            entry = GradedPaper(paper.student, record, marks, paper.handed_in, same)
            self.writer.add(entry, executed.notebooks, others)
        self.run.graded.append(paper.student)
        self._report(paper.student, marks.notes)
        self._note_change(paper.student, marks.scores)

    def _leave_to_a_person(self, marks: PaperScores, executed: ExecutedPaper) -> None:
        """An exam's whole derivations are on paper, so their empty cells must not score 0."""
        name = self.course.assignment
        if self.context.key and self.ours and is_exam(self.ours, name):
            unseen = {each.scored_cell for each in exam_parts(self.context.key) if each.by_hand}
            for cell in executed.notebooks.get(name, {}).get("cells", ()):
                grade_id = cell["metadata"].get("nbgrader", {}).get("grade_id")
                if grade_id in unseen and "outputs" in cell:
                    marks.scores[name, grade_id], cell["outputs"] = None, []

    def _dated(self, student: str, same_paper: bool) -> datetime:
        """The due date that a paper belongs to. It keeps its first, unless grading is forced."""
        if self.ours is None:
            return datetime.now(UTC)
        name = self.course.assignment
        first = first_dated(self.ours, name, student) if same_paper and not self.force else None
        settings = self.ours.settings.assignments.get(name)
        return first or (settings and settings.due) or datetime.now(UTC)

    @contextmanager
    def _or_ungraded(self, paper: PaperInHand) -> Iterator[None]:
        try:
            yield
        except Ungradable as fault:
            cause = fault.args[0].encode(errors="replace").decode()
            record = GradingRecord(PaperNotes(ungraded=cause), paper.digest, self.context.digest)
            record.run = "".join(fault.args[1:])  # set if it ran, so that it need not run again
            self.run.ungraded[paper.student] = cause
            self._note_change(paper.student, None)
            if record != paper.before or paper.student in self.scores:
                self.writer.add(GradedPaper(paper.student, record), {}, {})

    def _report(self, student: str, notes: PaperNotes) -> None:
        if notes.flags:
            self.run.flagged[student] = notes.flags
        if notes.repairs:
            self.run.repaired.append(student)

    def _note_change(self, student: str, now: Scores | None) -> None:
        then = self.scores.get(student, {})
        if all(score is None for score in then.values()):
            return
        several = len(self.context.templates) > 1
        pairs = {place: (then.get(place), (now or {}).get(place)) for place in then | (now or {})}
        cells = {"/".join(at) if several else at[1]: p for at, p in pairs.items() if p[0] != p[1]}
        if cells:
            before, after = (sum(filter(None, each.values())) for each in (then, now or {}))
            self.run.changed.append(MarkChange(student, before, after if now else None, cells))

    @contextmanager
    def _stage(self, name: str) -> Iterator[None]:
        start = time.thread_time()
        try:
            yield
        finally:
            self.run.seconds[name] = self.run.seconds.get(name, 0) + time.thread_time() - start

"""Answer each request of the page: read the course as it now is, make one change, and draw it."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.results import Cell
from pipeflow_grading.marking.key import Key
from pipeflow_grading.pages.by_hand.groups import AnswerGroup
from pipeflow_grading.pages.by_hand.marking import QuestionMarks
from pipeflow_grading.pages.by_hand.presence import Presence
from pipeflow_grading.pages.by_hand.questions import hand_questions
from pipeflow_grading.pages.by_hand.responses import ResponseReader
from pipeflow_grading.pages.by_hand.rows import ChangedMeanwhile, GradeRow, ManualRows
from pipeflow_grading.pages.by_hand.schemes import SchemeFiles
from pipeflow_grading.pages.rendering import render

_Place = tuple[QuestionMarks, AnswerGroup]
_MOVES = ("look", "next", "forward", "back", "open")
_SET_A_MARK = ("tick", "half", "zero", "adjust", "keep", "afresh")


@dataclass(frozen=True)
class PageRequest:
    """What a marker did, and what their page showed when they did it."""

    action: str = "look"
    window: str = ""
    row: str = ""  # of one of the answers shown
    version: str = ""
    names: str = ""  # anything, to be shown names
    target: str = ""  # an item, a comment or a question
    was: str = ""
    text: str = ""
    points: str = ""


class MarkingSession:
    """It keeps no marks itself, so any number may be open on one course."""

    def __init__(self, root: Path, assignment: str) -> None:
        self.root, self.assignment = root, assignment
        if (root / "course.toml").is_file():
            Course(root).require_released(assignment)
        self.course = NbgraderCourse(root, assignment)
        with self.course.gradebook() as gradebook:
            names = [each.name for each in gradebook.assignments]
        if assignment not in names:
            hint = suggestion(assignment, names)
            raise PipeflowError(f'There is no assignment "{assignment}".{hint}')
        self._readers: dict[tuple[tuple[Cell, float], ...], ResponseReader] = {}

    @contextmanager
    def questions(self) -> Iterator[list[QuestionMarks]]:
        """Those that have answers for a person. Changes to them are saved together, or none is."""
        with course_lock(self.root):
            Course(self.root).check()
            with self.course.gradebook() as gradebook:
                files = SchemeFiles(self.root, self.assignment)
                yield self._read(ManualRows(gradebook, self.assignment), files)
                with files.saved():
                    gradebook.db.commit()

    def papers(self) -> dict[str, bool]:
        """Who has handed in a paper, and whether it is graded."""
        students = self.course.submissions()
        return {s: self.course.folder("autograded", s).is_dir() for s in students}

    def respond(self, request: PageRequest) -> str:
        """The page's contents after the request."""
        with self.questions() as questions:
            places = [(marks, group) for marks in questions for group in marks.groups]
            here = next((place for place in places if request.row in place[1]), None)
            presence, row, note = Presence(self.root, request.window), request.row, ""
            if request.action not in _MOVES:
                if here is None:
                    raise ChangedMeanwhile
                _change(*here, request)
                here[0].regroup()
                here = here[0], next(group for group in here[0].groups if row in group)
            elif not places:
                raise PipeflowError(f"No answer to {self.assignment} needs a mark by hand now.")
            else:
                here, note = _move(places, here, request, presence.taken)
            marks, group = here
            row = row if row in group else group.first.row.id
            presence.take(row)
            problem, part = marks.asked.question.problem, marks.asked.question.part
            numbers = group.first.response.numbers
            return render(
                "by_hand/answer.html",
                assignment=self.assignment,
                questions=questions,
                marks=marks,
                group=group,
                row=row,
                names=bool(request.names),
                note=note,
                shared=any(other in group for other in presence.taken),
                solution=worked(problem, numbers)[part.name] if problem and part else "",
            ).decode()

    def _read(self, rows: ManualRows, files: SchemeFiles) -> list[QuestionMarks]:
        if (release := tuple(sorted(rows.points.items()))) not in self._readers:
            key = Key.load(self.root, self.assignment)
            asked = hand_questions(self.course, key, rows.points)
            self._readers = {release: ResponseReader(self.course, key, asked)}
        reader = self._readers[release]

        def is_wanted(row: GradeRow) -> bool:
            """A mark by hand goes on overruling the automatic mark of a newer paper."""
            overrules = row.manual is not None and row.unconfirmed
            return row.automatic is None or overrules or row.id in files.ticks

        papers, answers = defaultdict(list), defaultdict(list)
        for row in rows.grades:
            papers[row.student].append(("/".join(row.cell), row))
        for student, grades in papers.items():
            responses = reader.of(student, {name for name, row in grades if is_wanted(row)})
            for name, row in grades:
                if name in responses:
                    answers[name].append((row, responses[name]))
        return [
            QuestionMarks(q, answers[q.id], rows, files) for q in reader.questions if answers[q.id]
        ]


def _change(marks: QuestionMarks, group: AnswerGroup, request: PageRequest) -> None:
    if request.action in _SET_A_MARK and request.version != group.version:
        raise ChangedMeanwhile
    match request.action:
        case "tick":
            marks.tick(group, request.target, 1)
        case "half":
            marks.tick(group, request.target, 0.5)
        case "zero":
            marks.zero(group)
        case "adjust":
            marks.adjust(group, request.points)
        case "keep":
            marks.keep(group)
        case "afresh":
            marks.afresh(group)
        case "comment":
            marks.comment(group, request.text or request.target)
        case "uncomment":
            marks.uncomment(group, request.target)
        case "reword":
            marks.reword(request.target, request.text)
        case "add-item":
            marks.add_item(request.text, request.points)
        case "edit-item":
            marks.edit_item(request.target, request.was, request.text, request.points)
        case "remove-item":
            marks.remove_item(request.target)
        case _:
            raise PipeflowError(f'There is no action "{request.action}".')


def _move(
    places: list[_Place], here: _Place | None, request: PageRequest, taken: list[str]
) -> tuple[_Place, str]:
    """Where a move leads, and anything to say about it."""

    def first_free(among: list[_Place]) -> _Place | None:
        free = (p for p in among if p[1].waiting and not any(row in p[1] for row in taken))
        return next(free, None)

    if request.action == "open" or here is None:
        among = [place for place in places if place[0].asked.id == request.target] or places
        return first_free(among) or among[0], ""
    at = next(index for index, place in enumerate(places) if place is here)
    if request.action != "next":
        step = {"look": 0, "forward": 1, "back": -1}[request.action]
        return places[(at + step) % len(places)], ""
    onward = sorted(places[at + 1 :] + places[:at], key=lambda place: place[0] is not here[0])
    if found := first_free(onward):
        return found, "" if found[0] is here[0] else "On to another question."
    if any(group.waiting for _, group in onward):
        return here, "Another marker has the rest open."
    return here, "This is the last answer to mark." if here[1].waiting else "Everything is marked."

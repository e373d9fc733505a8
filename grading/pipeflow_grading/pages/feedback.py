"""One self-contained page for each student, where nbgrader's exchange looks for it."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from pipeflow_book.contents import Section
from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.assignment.worked.typeset import symbol
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import SECRET, TIMESTAMP
from pipeflow_grading.engine.results import Results, key_as_marked, require_graded
from pipeflow_grading.lms.returns import pack_returns
from pipeflow_grading.pages.answers import STUB, Answer, PaperAnswers, is_other_id, read_script
from pipeflow_grading.pages.outline import outline
from pipeflow_grading.pages.rendering import GENERATOR, render
from pipeflow_grading.pages.site.addresses import practice_page
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.units import Q_, latex_quantity


@dataclass
class Feedback:
    """What was written."""

    results: Results
    with_solutions: bool
    archive: Path
    pages: dict[str, Path] = field(default_factory=dict)


@dataclass
class Lesson:
    """A section of the book, and the answers that lost points for want of it."""

    section: Section
    answers: list[Answer]

    @property
    def lost(self) -> float:
        return sum(answer.lost for answer in self.answers)

    @property
    def mistakes(self) -> list[str]:
        """The commonest first."""
        counts = Counter(" or ".join(a.mistakes) for a in self.answers if a.mistakes)
        return [name for name, _ in counts.most_common()]


def write_feedback(
    course: Course, assignment: str, progress: Callable[[int, int], None] | None = None
) -> Feedback:
    """Write a page for every graded paper, and one zip of them all to upload to an LMS."""
    with course_lock(course.root):
        results = require_graded(course, assignment)
        writer = _Writer(course, results)
        archive = course.root / "returns" / f"{assignment}.zip"
        made = Feedback(results, writer.with_solutions, archive)
        for done, paper in enumerate(results.graded, 1):
            script = read_script(course, assignment, paper, writer.questions)
            made.pages[paper.person.id] = writer.write(script)
            if progress:
                progress(done, len(results.graded))
        for student in results.ids("ungraded") + results.ids("missing"):
            _withdraw(course.folder("feedback", student, assignment))
        write_whole(archive, pack_returns(course, assignment, made.pages))
        return made


def book_address(course: Course) -> str:
    """What goes before a section's link, or nothing if the book has no address."""
    return _folder(course.settings.book_url or course.settings.site_url)


def _folder(url: str) -> str:
    address = re.sub(r"/[^/]*\.html$", "", url).rstrip("/")
    return address and address + "/"


def lessons(answers: Iterable[Answer]) -> list[Lesson]:
    """The sections in which points were lost, the costliest first."""
    found = defaultdict(list)
    for answer in answers:
        if answer.lost and (section := answer.question.section):
            found[section.link].append(answer)
    listed = [Lesson(s, each) for each in found.values() if (s := each[0].question.section)]
    return sorted(listed, key=lambda lesson: -lesson.lost)


class _Writer:
    def __init__(self, course: Course, results: Results) -> None:
        self.course, self.results, self.assignment = course, results, results.assignment
        self.key = key_as_marked(course, results)
        self.groups = outline(self.assignment, self.key, results.points)
        self.questions = [question for group in self.groups for question in group.questions]
        settings = course.settings.assignments.get(self.assignment)
        self.practice = bool(self.key and self.key.record.practice)
        self.with_solutions = self.practice or bool(settings and settings.show_solutions)
        site = _folder(course.settings.site_url)
        self.practice_link = site and site + practice_page(course, self.assignment)

    def write(self, script: PaperAnswers) -> Path:
        student, key = script.paper.person.id, self.key
        rows = {p: tuple(key.row(student, p.id)) for p in key.problems} if key else {}
        mistyped = is_other_id(script.typed_id, script.paper)
        stale = [notice for notice in self.results.stale if notice.certain]
        page = render(
            "feedback.html",
            course=self.course.settings.name,
            book=book_address(self.course),
            results=self.results,
            paper=script.paper,
            groups=self.groups,
            answers=script.answers,
            lessons=lessons(script.answers.values()),
            other_id=script.typed_id if mistyped and not self.practice else "",
            givens={problem: _givens(problem, row) for problem, row in rows.items()},
            solutions={p: _worked(p, row) for p, row in rows.items() if self.with_solutions},
            stub=STUB,
            practice_link=self.practice_link,
            provisional=any(not notice.students or student in notice.students for notice in stale),
        )
        folder = self.course.folder("feedback", student, self.assignment)
        # The exchange returns a page only under a notebook's name, and with these two beside it.
        for name in (TIMESTAMP, SECRET):
            source = self.course.folder("submitted", student, self.assignment) / name
            if source.is_file():
                write_whole(folder / name, source.read_bytes())
        notebooks = [notebook for notebook, _ in self.results.points] or [self.assignment]
        write_whole(path := folder / f"{min(notebooks)}.html", page)
        return path


# Many students share each row of numbers.
_worked = lru_cache(maxsize=2048)(worked)


@lru_cache(maxsize=2048)
def _givens(problem: Problem, row: tuple[float, ...]) -> list[tuple[str, str]]:
    """Each given's label, and its value in LaTeX."""
    return [
        (given.label, f"{symbol(given.name)} = {latex_quantity(Q_(value, given.unit), 6)}")
        for given, value in zip(problem.givens, row, strict=True)
    ]


def _withdraw(folder: Path) -> None:
    """Remove our page for a paper whose marks no longer stand."""
    for page in folder.glob("*.html"):
        if GENERATOR.encode() in page.read_bytes()[:1000]:
            page.unlink()

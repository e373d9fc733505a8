"""An exam's papers and worked keys, as PDF."""

import base64
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain
from pathlib import Path
from string import ascii_uppercase as LETTERS

from pipeflow_book.contents import CHAPTERS, SECTIONS, Chapter
from pipeflow_book.pdf.binding import bound_together, ready_made
from pipeflow_book.pdf.draft import CannotTypeset, Draft, Warn
from pipeflow_book.pdf.fonts import code_point, in_any_script, unprintable
from pipeflow_book.pdf.formulas import reference_pdf
from pipeflow_book.pdf.markup import quoted
from pipeflow_grading.assignment import wording
from pipeflow_grading.assignment.notebook import mark_scheme
from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.assignment.worked.numeric import new_blocks
from pipeflow_grading.assignment.worked.typeset import symbol
from pipeflow_grading.bank.customary_units import CONSTANT_UNITS
from pipeflow_grading.bank.loading import load_bank
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import exam_folder, set_from
from pipeflow_grading.course.people import Person
from pipeflow_grading.marking.exam_parts import ExamPart, exam_parts, set_code
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.arithmetic import BUILT_IN
from pipeflow_nb.problem.parts import Choice, Number, Repeat, Table, Written
from pipeflow_nb.problem.problem import Problem, in_unit
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.problem.working import right_options
from pipeflow_nb.tutor.judge_numbers import tolerance_of
from pipeflow_nb.units import Q_, latex_quantity

ALL_PAPERS, KEYS = "all-papers.pdf", "keys"
_INSTRUCTIONS = """\
{size} The numbers on this paper are your own, so check that it has your name.

Work in the space below each part, and write the final answer in its box, **with its unit** and to
at least three figures. Any unit of the right kind will do. A wrong answer costs marks once: later
parts are marked from your own earlier results.

Unless a problem says otherwise, take $g = {g}$ and the density of water as ${rho_water}$.
{reference} at the back."""


def write_papers(
    course: Course,
    key: Key,
    people: Sequence[Person],
    warn: Warn,
    *,
    formulas: bool = True,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> Path:
    """Write each student's paper and key, and one file of all the papers. Give their folder."""
    folder, draft = exam_folder(course, key.record.assignment), Draft(warn)
    for person in people:
        if f"{person.id}.pdf".casefold() == ALL_PAPERS:
            raise PipeflowError(f"The id {person.id} is the name of the file of all the papers.")
        if lacking := ", ".join(map(code_point, unprintable(f"{person.name} {person.id}"))):
            warn(
                f"{person.id}: no installed font has {lacking} of this name, so the paper gives "
                "the number in its place. Install a font for that script, and print again."
            )
    try:
        writer = _ScriptWriter(course, key, draft, formulas)
        papers = {folder / f"{person.id}.pdf": writer.paper(person) for person in people}
        keys = {folder / KEYS / f"{person.id}.pdf": writer.worked_key(person) for person in people}
        sources = papers | keys
        opening = f"#show: plain.with({quoted(writer.title)})\n"
        pdfs = draft.pdfs((opening + source for source in sources.values()), tagged=False)
        for done, (path, pdf) in enumerate(zip(sources, pdfs, strict=True), 1):
            write_whole(path, pdf)
            progress(done, len(sources))
        each_paper = map(Path.read_bytes, papers)
        together = bound_together(writer.title, each_paper, writer.reference, warn)
        write_whole(folder / ALL_PAPERS, together)
    except CannotTypeset as error:
        raise PipeflowError(str(error)) from None
    return folder


class _ScriptWriter:
    """Writes Typst. Many students share each row of numbers, so its text is made once."""

    def __init__(self, course: Course, key: Key, draft: Draft, formulas: bool) -> None:
        self.course, self.key, self.draft, self.formulas = course, key, draft, formulas
        self.title, self.parts = f"Exam: {set_from(key.record.assignment)}", exam_parts(key)
        self.prose, self.worked, self.givens = cache(draft.prose), cache(worked), cache(_givens)
        self.reference = reference_pdf(_chapters(key.problems) if formulas else (), draft.warn)
        files = load_bank(*course.bank_folders).files
        self.sketches = {p.id: self._sketch(p, files[p.id].parent) for p in key.problems}

    def paper(self, person: Person) -> str:
        total = wording.points(sum(each.points for each in self.parts))
        units = CONSTANT_UNITS[self.key.record.unit_system].items()
        instructions = _INSTRUCTIONS.format(
            size=f"Answer every part. There are {total} in all.",
            reference="A formula sheet and the Moody chart are"
            if self.formulas
            else "The Moody chart is",
            **{name: latex_quantity(in_unit(BUILT_IN[name], unit), 3) for name, unit in units},
        )
        body = [f"#{self.prose(instructions)}", "#pagebreak()"]  # The cover shows no question.
        body += self._problems(person.id, self._to_answer, sketches=True)
        body.append("#align(center, emph[End of the paper])")
        return self._script(person, self.title, body) + ready_made(self.draft, self.reference)

    def worked_key(self, person: Person) -> str:
        body = list(self._problems(person.id, self._solved, sketches=False))
        return self._script(person, f"Worked key: {set_from(self.key.record.assignment)}", body)

    def _script(self, person: Person, title: str, body: list[str]) -> str:
        course, name, login = map(
            in_any_script, (self.course.settings.name, person.name, person.id)
        )
        heading = ", ".join([course, quoted(title), name, login, quoted(set_code(self.key))])
        return "\n\n".join([f"#script({heading})[", *body, "]\n"])

    def _problems(
        self, student: str, write: Callable[[str, ExamPart], str], sketches: bool
    ) -> Iterator[str]:
        for number, problem in enumerate(self.key.problems, 1):
            parts = [each for each in self.parts if each.problem is problem]
            opening = [f"#{self.prose(_statement(problem))}"]
            opening += [self.sketches[problem.id]] if sketches else []
            if problem.symbols:
                table = wording.symbol_table(problem).replace("In Python", "In plain text")
                opening.append(f"#{self.prose(table)}")
            if problem.givens:
                opening.append(f"#{self.prose(self.givens(problem, self._row(student, problem)))}")
            points = quoted(wording.points(sum(each.points for each in parts)))
            title = f"[{number}\\. #{self.prose(problem.title)}]"
            yield "\n\n".join([f"#problem({title}, {points})[", *opening, "]"])
            yield from (write(student, each) for each in parts)

    def _sketch(self, problem: Problem, folder: Path) -> str:
        if not (drawn := wording.sketch(problem, folder)):
            return ""
        path = self.draft.file(base64.b64decode(drawn[0]), "png")
        return f"#sketch({path}, {quoted(drawn[1])})"

    def _row(self, student: str, problem: Problem) -> tuple[float, ...]:
        return tuple(self.key.row(student, problem.id))

    def _asked(self, student: str, each: ExamPart) -> str:
        """A part's number, points and question, as the first arguments of a call."""
        part, question = each.part, wording.question(each.part)
        if isinstance(part, Number | Table):
            tolerance = tolerance_of(each.problem, part, self.key.policy)
            if tolerance != self.key.policy.tolerance:
                question += f" An answer within {100 * tolerance:g}% earns full marks."
        if isinstance(part, Choice):
            order = self.key.orders(student, each.problem.id)[part.name]
            options = (f"**{LETTERS[n]}.** {part.options[i].text}" for n, i in enumerate(order))
            question = "\n\n".join(chain([question], options))
        points = quoted(wording.points(each.points))
        return f"{quoted(each.number)}, {points}, {self.prose(question)}"

    def _to_answer(self, student: str, each: ExamPart) -> str:
        part, labels, width = each.part, ["Answer"], 110
        if each.by_hand:
            labels = []
        elif isinstance(part, Number):
            labels, width = [f"${symbol(part.name)} =$"], 55
        elif isinstance(part, Table):
            labels, width = list(part.entries), 38
        elif isinstance(part, Choice):
            labels, width = ["Letter"], 15
        boxes = "".join(f"{self.prose(label)}, " for label in labels)
        room = _room(each.problem, each.index)
        return f"#part({self._asked(student, each)}, {room}mm, {width}mm, ({boxes}))"

    def _solved(self, student: str, each: ExamPart) -> str:
        part, row = each.part, self._row(student, each.problem)
        solution = self.worked(each.problem, row)[part.name]
        if isinstance(part, Written):
            solution += f"\n\n{mark_scheme(part)}"
        elif isinstance(part, WholeDerivation):
            scheme = (f"- {wording.points(m.points)}: {m.label}" for m in part.milestones)
            solution += "\n\n**Mark scheme**, for this route or any other\n\n" + "\n".join(scheme)
        elif isinstance(part, Choice):
            values = each.problem.working.values(each.problem.si_givens(row))
            order = self.key.orders(student, each.problem.id)[part.name]
            right = (part.options.index(option) for option in right_options(part, values))
            solution += f" (**{' or '.join(LETTERS[order.index(index)] for index in right)}**)"
        return f"#solved({self._asked(student, each)}, {self.prose(solution)})"


def _statement(problem: Problem) -> str:
    """Without the sentences that tell how to use a notebook's ``given`` and ``answer``."""
    sentences = re.split(r"(?<=[.?!])(?=\s)", wording.statement(problem))
    return "".join(each for each in sentences if not re.search(r"`(given|answer)\.", each))


def _givens(problem: Problem, row: tuple[float, ...]) -> str:
    lines = [
        f"| {given.label} | ${symbol(given.name)} = {latex_quantity(Q_(value, given.unit), 6)}$ |"
        for given, value in zip(problem.givens, row, strict=True)
    ]
    return "\n".join(["| Your data | Value |", "| :-- | :-- |", *lines])


@cache
def _room(problem: Problem, index: int) -> int:
    """Millimetres to work in, by the length of the key's own working."""
    part = problem.parts[index]
    if isinstance(part, Number | Table | Choice):
        blocks = new_blocks(problem, part)
        lines = sum(3 * len(b.steps) if isinstance(b, Repeat) else 1 for b in blocks)
        return min(170, 16 * lines + (2 if isinstance(part, Choice) else 16))
    return round(min(200, (30 if isinstance(part, WholeDerivation) else 20) * max(2, part.points)))


def _chapters(problems: Sequence[Problem]) -> list[Chapter]:
    """From chapter 1 to the last that the problems draw on, or all if the book cannot tell."""
    sections = [SECTIONS.get(p.section_of(part.name)) for p in problems for part in p.parts]
    last = max(section.chapter.number if section else len(CHAPTERS) for section in sections)
    return [chapter for chapter in CHAPTERS if 1 <= chapter.number <= last]

"""Which notebooks a course may publish, and each of them as the public may see it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors, utils

from pipeflow_grading.assignment.notebook import Builder
from pipeflow_grading.assignment.record import ReleaseRecord, draw_record, record_path
from pipeflow_grading.assignment.release import checked_problems
from pipeflow_grading.assignment.setup_cell import without_class_list
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.bank.placement import course_assignments
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import is_exam
from pipeflow_grading.pages.answers import STUB
from pipeflow_nb.problem.problem import Problem


@dataclass(frozen=True)
class PublicNotebook:
    """A released assignment or a practice set."""

    name: str
    practice: bool
    problems: list[Problem]
    notebook: NotebookNode


@dataclass
class Publication:
    """What goes on the site, and what is kept off it."""

    notebooks: list[PublicNotebook] = field(default_factory=list)
    unreleased: list[str] = field(default_factory=list)
    graded_problems: set[str] = field(default_factory=set)  # whose keys must not be published
    withheld: list[str] = field(default_factory=list)  # those that only a past release has

    def names(self, *, practice: bool) -> list[str]:
        return [each.name for each in self.notebooks if each.practice == practice]


def publication(course: Course) -> Publication:
    """The released assignments of course.toml, and every practice set, released or not.

    Practice sets are made afresh, because one released earlier may hold a key that is now graded.
    """
    course.check()
    bank = load_bank(*course.bank_folders)
    made = Publication(graded_problems=_graded_problems(course))
    for name in course_assignments(course, bank):
        record = ReleaseRecord.load(course.root, name)
        if name not in course.settings.assignments:
            problems = checked_problems(course, bank, name)
            made.withheld += [p.id for p in problems if p.id in made.graded_problems]
            if safe := [p for p in problems if p.id not in made.graded_problems]:
                notebook = _practice(course, bank, name, safe, record)
                made.notebooks.append(PublicNotebook(name, True, safe, notebook))
        elif record and _is_handed_out(course, record):
            handed_out = [bank[each] for each in record.problems if each in bank]
            made.notebooks.append(PublicNotebook(name, False, handed_out, _graded(course, name)))
        else:
            made.unreleased.append(name)
    return made


def note_practice(course: Course, published: Publication) -> list[str]:
    """Remember whose keys are public, and give the graded problems that are among them."""
    path = course.state / "site.json"
    public = set(read_record(path).get("practice", ())) if path.is_file() else set()
    public |= {p.id for each in published.notebooks if each.practice for p in each.problems}
    write_record(path, {"practice": sorted(public)})
    return sorted((public | _released_problems(course, practice=True)) & published.graded_problems)


def _graded_problems(course: Course) -> set[str]:
    """Those in course.toml, and in any graded release: students may still be working on it."""
    listed = {name for entry in course.settings.assignments.values() for name in entry.problems}
    return listed | _released_problems(course, practice=False)


def _released_problems(course: Course, *, practice: bool) -> set[str]:
    paths = record_path(course.root, "any").parent.glob("[!.]*.json")
    records = filter(None, (ReleaseRecord.load(course.root, path.stem) for path in paths))
    return {name for record in records if record.practice == practice for name in record.problems}


def _is_handed_out(course: Course, record: ReleaseRecord) -> bool:
    folder = course.root / "release" / record.assignment
    return folder.is_dir() and not record.practice and not is_exam(course, record.assignment)


def _graded(course: Course, name: str) -> NotebookNode:
    """The released notebook, without the digests by which anyone could test who is in the class."""
    path = course.root / "release" / name / f"{name}.ipynb"
    advice = f"Run `pipeflow release {name}`, which keeps everyone's numbers."
    try:
        notebook = nbformat.read(path, 4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        raise PipeflowError(f"{path} is missing or damaged. {advice}") from None
    if any(map(_is_worked_in, notebook.cells)):
        raise PipeflowError(f"{path} has been run or changed, and may give answers away. {advice}")
    for cell in notebook.cells:
        if (public := without_class_list(cell.source)) != cell.source:
            cell.source = public
            cell.metadata.get("nbgrader", {}).pop("checksum", None)  # it covers the digests too
    return notebook


def _is_worked_in(cell: NotebookNode) -> bool:
    if cell.get("outputs") or cell.get("execution_count"):
        return True
    if not utils.is_solution(cell):
        return False
    return cell.metadata.nbgrader.get("checksum") != utils.compute_checksum(cell)


def _practice(
    course: Course,
    bank: Bank,
    name: str,
    problems: Sequence[Problem],
    earlier: ReleaseRecord | None,
) -> NotebookNode:
    """What a release would give, with nothing written to the course."""
    policy = course.settings.policy
    units = earlier.unit_system if earlier else course.settings.units
    problems = [in_units(problem, units) for problem in problems]
    record = draw_record(
        name, problems, course.seed, policy, practice=True, earlier=earlier, unit_system=units
    )
    notebook = Builder(name, list(problems), bank, paper_spec(record, problems, policy)).notebook()
    for step in (
        preprocessors.LockCells(),
        preprocessors.ClearSolutions(code_stub={"python": "# Your working"}, text_stub=STUB),
        preprocessors.ClearHiddenTests(),
    ):
        notebook, _ = step.preprocess(notebook, {})
    return notebook

"""Release an assignment: draw its numbers, build its notebook, and pack the handout."""

import logging
from dataclasses import dataclass
from pathlib import Path

import nbformat

from pipeflow_grading.assignment import handout, wording
from pipeflow_grading.assignment.notebook import Builder, mark_scheme
from pipeflow_grading.assignment.record import ReleaseRecord, draw_record
from pipeflow_grading.assignment.spec import paper_spec, part_number
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.bank.placement import PRACTICE, check_tolerances, course_assignments
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.late import apply_late_policy, check_extensions
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.values import suggestion
from pipeflow_nb.problem.parts import Written
from pipeflow_nb.problem.problem import Problem


@dataclass(frozen=True)
class Release:
    """What a release made."""

    problems: list[Problem]
    handout: Path
    mark_schemes: Path | None
    numbers_kept: bool


def release(course: Course, assignment: str, *, redraw: bool = False) -> Release:
    """Make ``source/``, ``release/`` and the handout. A second release keeps everyone's numbers."""
    bank = load_bank(*course.bank_folders)
    problems = _checked_problems(course, bank, assignment)
    check_extensions(course, assignment)
    policy, practice = course.settings.policy, assignment not in course.settings.assignments
    with course_lock(course.root):
        earlier = ReleaseRecord.load(course.root, assignment)
        source = course.root / "source" / assignment / f"{assignment}.ipynb"
        if earlier is None and source.exists():
            raise PipeflowError(f"{source} was not made by pipeflow. Move it, or use another name.")
        kept = None if redraw else earlier
        record = draw_record(
            assignment, problems, course.seed, policy, practice=practice, earlier=kept
        )
        if earlier and course.submitters(assignment):
            _check_unchanged(earlier, record)
        spec = paper_spec(record, problems, policy)
        notebook = Builder(assignment, problems, bank, spec).notebook()
        record.save(course.root)
        write_whole(source, nbformat.writes(notebook) + "\n")
        _generate(course, assignment)
        apply_late_policy(course, assignment)

        released = course.root / "release" / assignment / source.name
        # A hub's students fetch this folder, and their kernel need not have pipeflow installed.
        write_whole(released.with_name("pipeflow_nb.zip"), handout.zipped(handout.package_files()))
        archive = course.root / "handouts" / f"{assignment}.zip"
        write_whole(archive, handout.handout(assignment, released.read_bytes()))
        return Release(problems, archive, _write_schemes(course, assignment, problems), bool(kept))


def _checked_problems(course: Course, bank: Bank, assignment: str) -> list[Problem]:
    sets = course_assignments(course, bank)
    if assignment not in sets:
        if assignment.removesuffix(PRACTICE) in sets:
            raise PipeflowError(f"{assignment} would be empty: its topic has no other problems.")
        raise PipeflowError(f'There is no assignment "{assignment}".{suggestion(assignment, sets)}')
    if not sets[assignment]:
        raise PipeflowError(f"course.toml, assignments.{assignment}.problems: the list is empty.")
    check_tolerances(course, bank)
    for problem in sets[assignment]:
        if found := faults(problem, course.settings.policy):
            raise PipeflowError(f"{bank.files[problem.id]}, {problem.id}: {found[0]}")
    return sets[assignment]


def _check_unchanged(earlier: ReleaseRecord, record: ReleaseRecord) -> None:
    """Papers that are in were written against the earlier release, so it must still hold."""

    def fixed(record: ReleaseRecord) -> dict[str, object]:
        return {
            name: (p.rows, list(p.points), [len(options) for options in p.options.values()])
            for name, p in record.problems.items()
        }

    before, after = fixed(earlier), fixed(record)
    if changed := sorted(name for name in {*before, *after} if before.get(name) != after.get(name)):
        raise PipeflowError(
            f"Papers for {record.assignment} are in, and this release would change the numbers or "
            f"parts of {', '.join(changed)}. Undo that change. A mended key or tolerance needs no "
            "release, only `pipeflow grade`. Nothing was changed."
        )


def _generate(course: Course, assignment: str) -> None:
    """Run nbgrader's own generate_assignment, with the course's configuration."""
    from nbgrader.converters import GenerateAssignment, NbGraderException
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import PyFileConfigLoader

    config = PyFileConfigLoader("nbgrader_config.py", str(course.root)).load_config()
    config.CourseDirectory.assignment_id = assignment
    converter = GenerateAssignment(CourseDirectory(config=config), config=config, force=True)
    converter.log.setLevel(logging.ERROR)
    try:
        converter.start()
    except NbGraderException as error:
        raise PipeflowError(f"nbgrader could not release {assignment}: {error}") from error


def _write_schemes(course: Course, assignment: str, problems: list[Problem]) -> Path | None:
    sections = [
        f"## {part_number(number, problem, index)} {problem.title}\n\n{wording.question(part)}\n\n"
        f"{mark_scheme(part)}\n"
        for number, problem in enumerate(problems, 1)
        for index, part in enumerate(problem.parts)
        if isinstance(part, Written)
    ]
    if not sections:
        return None
    path = course.root / "mark-schemes" / f"{assignment}.md"
    write_whole(path, "\n".join([f"# Mark schemes: {assignment}\n", *sections]))
    return path

"""Release an assignment: draw its numbers, build its notebook, and pack the handout."""

from dataclasses import dataclass, field
from pathlib import Path

import nbformat

from pipeflow_grading.assignment import handout, wording
from pipeflow_grading.assignment.generating import generate
from pipeflow_grading.assignment.notebook import Builder, mark_scheme
from pipeflow_grading.assignment.record import ReleaseRecord, draw_record
from pipeflow_grading.assignment.spec import paper_spec, part_number
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.bank.placement import PRACTICE, check_tolerances, course_assignments
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.database import require_writable
from pipeflow_grading.course.exams import is_exam
from pipeflow_grading.course.late import apply_late_policy, check_extensions
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.people import former_ids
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
    redrawn: list[str] = field(default_factory=list)  # problems released before with other numbers
    out_of_range: list[str] = field(
        default_factory=list
    )  # those whose numbers outlive their ranges
    units_kept: str = ""  # those of the earlier release, if course.toml now asks for others


def release(course: Course, assignment: str, *, redraw: bool = False) -> Release:
    """Make ``source/``, ``release/`` and the handout. A second release keeps everyone's numbers.

    With ``redraw`` they are new, and in the units that the course now asks for. Numbers that are
    replaced are kept, to mark papers that use them.
    """
    course.check()
    if is_exam(course, assignment):
        raise PipeflowError(
            f"{assignment} is an exam on paper, so it has no handout. See `pipeflow exam --help`."
        )
    bank = load_bank(*course.bank_folders)
    problems = checked_problems(course, bank, assignment)
    check_extensions(course, assignment)
    policy, practice = course.settings.policy, assignment not in course.settings.assignments
    with course_lock(course.root):
        earlier = ReleaseRecord.load(course.root, assignment)
        source = course.root / "source" / assignment / f"{assignment}.ipynb"
        if earlier is None and source.exists():
            raise PipeflowError(f"{source} was not made by pipeflow. Move it, or use another name.")
        kept = None if redraw else earlier
        seed = f"{course.seed}/{earlier.salt}" if redraw and earlier else course.seed
        units = kept.unit_system if kept else course.settings.units
        problems = [in_units(problem, units) for problem in problems]
        record = draw_record(
            assignment, problems, seed, policy, practice=practice, earlier=kept, unit_system=units
        )
        if earlier and course.submitters(assignment):
            check_unchanged(earlier, record)
        spec = paper_spec(record, problems, policy, [*course.students(), *former_ids(course)])
        notebook = Builder(assignment, problems, bank, spec).notebook()
        require_writable(course.database)
        if earlier and earlier.draw != record.draw and not practice:
            earlier.keep(course.root)
        before = source.read_bytes() if source.is_file() else None
        try:
            publish(course, record, source, nbformat.writes(notebook).encode() + b"\n")
        except PipeflowError:
            if earlier and before:
                publish(course, earlier, source, before)
            raise
        apply_late_policy(course, assignment)

        released = course.root / "release" / assignment / source.name
        archive = course.root / "handouts" / f"{assignment}.zip"
        write_whole(archive, handout.handout(assignment, released.read_bytes(), practice))
        redrawn = _redrawn(earlier, record) if earlier and not practice else []
        return Release(
            problems,
            archive,
            _write_schemes(course, assignment, problems),
            bool(kept) and not redrawn,
            redrawn,
            [p.id for p in problems if not _in_range(p, record.problems[p.id].rows)],
            "" if units == course.settings.units else units,
        )


def publish(course: Course, record: ReleaseRecord, source: Path, notebook: bytes) -> None:
    record.save(course.root)
    write_whole(source, notebook)
    generate(course, record.assignment)


def _redrawn(earlier: ReleaseRecord, record: ReleaseRecord) -> list[str]:
    return [
        name
        for name, now in record.problems.items()
        if (then := earlier.problems.get(name)) and then.rows_in(now.units) != now.rows
    ]


def _in_range(problem: Problem, rows: list[list[float]]) -> bool:
    """Whether the bank could draw these numbers now, give or take the rounding of a new unit."""
    for row in rows:
        values = {given.name: value for given, value in zip(problem.givens, row, strict=True)}
        for given in problem.givens:
            low, high = given.vary[:2] if given.vary else (given.magnitude, given.magnitude)
            slack = 1e-3 * max(abs(low), abs(high))
            above = values.get(given.above, 0) if given.vary else 0
            if not low - slack <= values[given.name] - above <= high + slack:
                return False
    return True


def checked_problems(course: Course, bank: Bank, assignment: str) -> list[Problem]:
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


def check_unchanged(earlier: ReleaseRecord, record: ReleaseRecord) -> None:
    """Papers that are in were written against the earlier release, so it must still hold."""

    def parts(record: ReleaseRecord) -> dict[str, object]:
        return {name: list(problem.shapes().items()) for name, problem in record.problems.items()}

    before, after = parts(earlier), parts(record)
    changed = {name for name in {*before, *after} if before.get(name) != after.get(name)}
    if changed := changed | {name for name, _ in record.parts_not_in(earlier)}:
        raise PipeflowError(
            f"Papers for {record.assignment} are in, and this release would change the givens or "
            f"parts of {', '.join(sorted(changed))}. Undo that change. A mended key or tolerance "
            "needs no release, only `pipeflow grade`. Nothing was changed."
        )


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

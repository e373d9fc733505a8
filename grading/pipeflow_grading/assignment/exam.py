"""Set an assignment's problems as an exam, with numbers that are nobody's own from homework."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import nbformat

from pipeflow_grading.assignment.notebook import Builder
from pipeflow_grading.assignment.record import ReleaseRecord, draw_record
from pipeflow_grading.assignment.release import check_unchanged, checked_problems, publish
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.loading import load_bank
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.database import require_writable
from pipeflow_grading.course.exams import SheetsRead, exam_name, is_exam
from pipeflow_grading.course.people import former_ids, ids_at_release
from pipeflow_nb.homework.identity import row_index
from pipeflow_nb.problem.problem import Problem

Row = tuple[float, ...]


def set_exam(course: Course, assignment: str, *, redraw: bool = False, sat: bool = False) -> None:
    """Fix the exam's numbers, or keep those it has, and enter it in the gradebook.

    Once it has been ``sat``, its problems and numbers may not change. Hold the course's lock.
    """
    exam, settings = exam_name(assignment), course.settings
    bank = load_bank(*course.bank_folders)
    problems = checked_problems(course, bank, assignment)
    _check_name_is_free(course, exam)
    earlier = ReleaseRecord.load(course.root, exam)
    sat = sat or bool(course.submitters(exam))
    if redraw and sat:
        raise PipeflowError(
            f"Answers to {exam} have been typed in, so its numbers must stay. For a resit, list "
            "the problems under another name in course.toml. Nothing was changed."
        )
    kept = None if redraw else earlier
    seed = f"{course.seed}/{earlier.salt}" if redraw and earlier else course.seed
    units = kept.unit_system if kept else settings.units
    problems = [in_units(problem, units) for problem in problems]
    record = draw_record(
        exam, problems, seed, settings.policy, practice=False, earlier=kept, unit_system=units
    )
    new = [p for p in problems if not kept or not _keeps(kept, record, p.id)]
    homework = list(_homework(course, assignment, new, units)) if new else []
    for problem in new:
        rows = _rows_apart(course, record, problem, homework, f"{seed}/{exam}/spare")
        record.problems[problem.id] = replace(record.problems[problem.id], rows=rows)
    if earlier and sat:
        check_unchanged(earlier, record)
    spec = paper_spec(record, problems, settings.policy, [*course.students(), *former_ids(course)])
    notebook = nbformat.writes(Builder(exam, problems, bank, spec).notebook()).encode() + b"\n"
    require_writable(course.database)
    if earlier and earlier.draw != record.draw:
        earlier.keep(course.root)
    SheetsRead.load(course, exam).save(course, exam)
    publish(course, record, course.root / "source" / exam / f"{exam}.ipynb", notebook)


def _check_name_is_free(course: Course, exam: str) -> None:
    listed = course.settings.assignments.get(exam)
    in_use = (course.root / "source" / exam).exists() or exam in course.released()
    if (listed and listed.problems) or (in_use and not is_exam(course, exam)):
        raise PipeflowError(
            f"The exam would be called {exam}, which is another assignment's name. List its "
            "problems under a new name in course.toml. Nothing was changed."
        )


def _keeps(earlier: ReleaseRecord, record: ReleaseRecord, problem: str) -> bool:
    then = earlier.problems.get(problem)
    return bool(then and then.rows_in(record.problems[problem].units))


def _homework(
    course: Course, assignment: str, problems: Sequence[Problem], units: str
) -> Iterator[ReleaseRecord]:
    """Every draw that the class has had, and the one that releasing the assignment would give."""
    released = course.released()
    for name in released:
        if record := ReleaseRecord.load(course.root, name):
            yield from (record, *record.older_draws(course.root).values())
    if assignment not in released:
        seed, policy = course.seed, course.settings.policy
        yield draw_record(assignment, problems, seed, policy, practice=False, unit_system=units)


def _rows_apart(
    course: Course,
    record: ReleaseRecord,
    problem: Problem,
    homework: Sequence[ReleaseRecord],
    seed: str,
) -> list[list[float]]:
    """Rows that no homework has or, if the ranges are too narrow, that are not a student's own."""
    drawn, students = record.problems[problem.id], course.students()
    count, exam_ids = len(drawn.rows), ids_at_release(course, record.assignment)
    worked_in_book = tuple(given.magnitude for given in problem.givens)
    used: set[Row] = {worked_in_book}
    own: dict[int, set[Row]] = defaultdict(lambda: {worked_in_book})  # by place in the new table
    for other in homework:
        then = other.problems.get(problem.id)
        if rows := [tuple(row) for row in (then and then.rows_in(drawn.units)) or ()]:
            used.update(rows)
            ids = ids_at_release(course, other.assignment)
            for each in students:
                place = row_index(record.salt, exam_ids.get(each, each), problem.id, count)
                own[place].add(
                    rows[row_index(other.salt, ids.get(each, each), problem.id, len(rows))]
                )
    pool = list(map(tuple, drawn.rows))
    if used.intersection(pool):
        pool += map(tuple, draw_rows(problem, seed, course.settings.policy))
    pool = sorted(dict.fromkeys(pool), key=used.__contains__)
    chosen = []
    for place in range(count):
        row = next((row for row in pool if row not in own[place]), pool[0])
        pool.append(pool.pop(pool.index(row)))
        chosen.append(list(row))
    return chosen

"""``pipeflow exam``"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.grade import say, show_run
from pipeflow_grading.cli.options import Assignment, Encoding, Sheet, near, show_ids

if TYPE_CHECKING:
    from pipeflow_grading.course import Course
    from pipeflow_grading.marking.key import Key


def exam(
    assignment: Assignment,
    answers: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Print nothing, and mark this filled-in spreadsheet."),
    ] = None,
    formulas: Annotated[bool, typer.Option(help="Attach the formula sheet.")] = True,
    redraw: Annotated[bool, typer.Option("--redraw", help="Give everyone new numbers.")] = False,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Print an assignment as an exam, with new numbers, or mark its typed-in answers.

    exams/ASSIGNMENT gets each student's paper, one file of them all, the worked keys, and a
    spreadsheet for the final answers. The gradebook calls the exam ASSIGNMENT-exam.
    """
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.exams import is_exam, set_from

    course = Course.find()
    course.check()
    if is_exam(course, assignment):
        assignment = set_from(assignment)
    if answers is None:
        _print(course, assignment, formulas, redraw)
    elif redraw:
        raise PipeflowError("--redraw is for printing. Leave it out to mark the answers.")
    else:
        _mark(course, assignment, answers, encoding, sheet)


def _key(course: "Course", assignment: str) -> "Key":
    from pipeflow_grading.course.exams import exam_name, is_exam
    from pipeflow_grading.marking.key import Key

    name = exam_name(assignment)
    if key := is_exam(course, name) and Key.load(course.root, name):
        return key
    raise PipeflowError(f"No exam has been printed. Run `pipeflow exam {assignment}` first.")


def _print(course: "Course", assignment: str, formulas: bool, redraw: bool) -> None:
    from pipeflow_grading.assignment.exam import set_exam
    from pipeflow_grading.assignment.record import ReleaseRecord
    from pipeflow_grading.base.storage import write_whole
    from pipeflow_grading.course.exams import exam_name, marking_command, sheet_path
    from pipeflow_grading.course.lock import course_lock
    from pipeflow_grading.course.people import everyone
    from pipeflow_grading.lms.answer_sheet import blank_sheet, has_typing
    from pipeflow_grading.marking.exam_parts import set_code
    from pipeflow_grading.pages.exam import ALL_PAPERS, KEYS, write_papers

    name, warnings = exam_name(assignment), list[str]()
    people = [person for person in everyone(course) if not person.left]
    if not people:
        raise PipeflowError("The class is empty. Load it with `pipeflow roster FILE`.")
    with course_lock(course.root), progress("Printing") as advance:
        earlier, sheet = ReleaseRecord.load(course.root, name), sheet_path(course, name)
        typed = has_typing(sheet)
        set_exam(course, assignment, redraw=redraw, sat=typed)
        key = _key(course, assignment)
        if not typed:
            write_whole(sheet, blank_sheet(key, people))
        folder = write_papers(
            course, key, people, warnings.append, formulas=formulas, progress=advance
        )
    points = sum(problem.points for problem in key.problems)
    console.print(f"{name}, set {set_code(key)}: {len(people)} papers of {points:g} points.")
    if earlier and earlier.draw == key.record.draw:
        console.print("It was printed before, and everyone keeps their numbers.")
    elif earlier:
        console.print("Its problems or numbers have changed. Discard any papers printed before.")
    if earlier and key.record.unit_system != course.settings.units:
        console.print(f"It stays in {key.record.unit_system} units; see --redraw.")
    fixed = [p.id for p in key.problems if p.givens and not any(g.vary for g in p.givens)]
    show_ids("Problems whose numbers never vary, so are those of the homework", fixed)
    if formulas:
        derived = [problem.id for problem in key.problems if problem.symbols]
        show_ids(
            "Derivations whose results may be on the formula sheet; see --no-formulas", derived
        )
    for warning in warnings:
        say(f"Warning: {warning}")
    console.print(f"Print {near(folder / ALL_PAPERS)}. Keep {near(folder / KEYS)} for the markers.")
    if typed:
        console.print(f"{near(sheet)} has answers in it and was kept. Add any new student's row.")
    console.print(f"Type in the answers, then: {marking_command(name, str(near(sheet)))}")


def _mark(
    course: "Course", assignment: str, path: Path, encoding: str | None, sheet: str | None
) -> None:
    from pipeflow_grading.engine.results import load_results
    from pipeflow_grading.lms.spreadsheet import ReadOptions
    from pipeflow_grading.lms.typed_papers import mark_sheet

    key = _key(course, assignment)
    name = key.record.assignment
    course.require_released(name)
    with progress("Marking") as advance:
        done = mark_sheet(course, key, path, ReadOptions(encoding, sheet=sheet), advance)
    show_run(done.run, name)
    for doubt in done.doubts:
        say(f"Check against the paper: {doubt}")
    show_ids("Answers from another file were replaced", done.replaced)
    show_ids("Marks withdrawn, as the row is now empty", done.withdrawn)
    results = load_results(course, name)
    show_ids("Absent or not typed in, so left blank", results.ids("missing"), most=20)
    show_ids("Waiting for a mark by hand", results.ids("awaiting"), most=20)
    if results.graded:
        console.print(f"Next: pipeflow feedback {name}")

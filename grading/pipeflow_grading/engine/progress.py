"""How far each assignment has got, what is out of date or waiting, and what to run next."""

import hashlib
from dataclasses import dataclass, field
from typing import Literal, get_args

from pipeflow_grading.base.storage import read_record, write_record
from pipeflow_grading.course import Course
from pipeflow_grading.course.exams import is_exam, marking_command, sheet_path
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.engine.freshness import work_digest
from pipeflow_grading.engine.notes import load_notes, load_record
from pipeflow_grading.engine.results import Results, Standing, load_results

Output = Literal["report", "feedback", "export"]


@dataclass
class Progress:
    """One assignment. ``steps`` lists what is left to do, in order."""

    done: list[str] = field(default_factory=list)
    stale: list[str] = field(default_factory=list)
    waiting: dict[str, list[str]] = field(default_factory=dict)  # what for -> the students
    steps: list[str] = field(default_factory=list)


def note_written(course: Course, output: Output, results: Results) -> None:
    """Remember which marks went into the report, the feedback or an export."""
    with course_lock(course.root):
        written = _written(course, results.assignment) | {output: _digest(course, output, results)}
        write_record(course.state / "written" / f"{results.assignment}.json", written)


def progress_of(course: Course, assignment: str) -> Progress:
    """Of an assignment that has been released."""
    results = load_results(course, assignment)
    on_paper = is_exam(course, assignment)
    progress = Progress(
        ["printed" if on_paper else "released"],
        [str(n).removeprefix(f"{assignment}: ") for n in results.stale],
    )
    progress.steps += [notice.command for notice in results.stale if notice.command]
    missing, notes = results.ids("missing"), load_notes(course.root, assignment)
    if len(missing) == len(results.papers):
        if on_paper:
            sheet = sheet_path(course, assignment).relative_to(course.root).as_posix()
            progress.steps.append(marking_command(assignment, sheet))
        elif not assignment.endswith("-practice"):
            progress.steps.append(f"pipeflow collect {assignment} ZIP")
        return progress
    progress.done.append(f"{len(results.papers) - len(missing)} of {len(results.papers)} handed in")
    progress.done.append(f"{len(results.graded)} graded")
    unreadable = [p.person.id for p in results.papers if _needs_new_paper(course, results, p)]
    ungraded = [student for student in results.ids("ungraded") if student not in unreadable]
    flagged = [
        p.person.id
        for p in results.graded
        if p.flagged or p.remarks or (p.person.id in notes and notes[p.person.id].flags)
    ]
    progress.waiting = {
        "Not handed in": missing,
        "Not graded yet": ungraded,
        "Could not be graded, so ask for the paper again": unreadable,
        "Waiting for `pipeflow mark` or the formgrader": results.ids("awaiting"),
        "Flagged for a look": flagged,
    }
    if ungraded:
        progress.steps.append(f"pipeflow grade {assignment}")
    if results.ids("awaiting") and on_paper:
        progress.steps.append("type the marks given by hand into the spreadsheet")
    elif results.ids("awaiting"):
        progress.steps.append(f"pipeflow mark {assignment}")
    written = _written(course, assignment)
    for output in get_args(Output) if results.graded else ():
        if written.get(output) == _digest(course, output, results):
            progress.done.append(f"{output} written")
            continue
        if output in written:
            progress.stale.append(f"the {output} is out of date.")
        progress.steps.append(
            "pipeflow export" if output == "export" else f"pipeflow {output} {assignment}"
        )
    return progress


def _needs_new_paper(course: Course, results: Results, paper: Standing) -> bool:
    """Whether grading has already failed on the very files that are there now."""
    student, assignment = paper.person.id, results.assignment
    record = load_record(course.root, assignment, student) if paper.state == "ungraded" else None
    folder = course.folder("submitted", student, assignment)
    if not (record and record.notes.ungraded):
        return False
    return record.paper == work_digest(folder, with_time=True)


def _written(course: Course, assignment: str) -> dict[str, str]:
    path = course.state / "written" / f"{assignment}.json"
    return read_record(path) if path.is_file() else {}


def _digest(course: Course, output: Output, results: Results) -> str:
    """Of what the output shows. An export holds totals alone."""
    if output == "export":
        shown: object = [(p.person.id, p.total) for p in results.papers if p.state == "marked"]
    else:
        settings = course.settings.assignments.get(results.assignment)
        solutions = output == "feedback" and settings and settings.show_solutions
        papers = [
            (
                p.person.id,
                sorted(p.scores.items()),
                sorted(p.comments.items()),
                p.penalty,
                p.numbers,
            )
            for p in results.graded
        ]
        shown = papers, solutions, any(notice.certain for notice in results.stale)
    return hashlib.sha256(ascii(shown).encode()).hexdigest()

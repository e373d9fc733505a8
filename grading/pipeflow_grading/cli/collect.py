"""``pipeflow collect``"""

from collections import Counter, defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.options import Assignment, Encoding, near, show_ids

if TYPE_CHECKING:
    from pipeflow_grading.lms.collect import Collection


def collect(
    assignment: Assignment,
    download: Annotated[
        Path,
        typer.Argument(
            metavar="ZIP_OR_FOLDER",
            help="The download from your LMS, or a plain folder.",
        ),
    ],
    worksheet: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Moodle's grading worksheet, for ids, times and extensions."
        ),
    ] = None,
    student: Annotated[
        str | None, typer.Option(metavar="ID", help="Take the file as this student's paper.")
    ] = None,
    time: Annotated[
        str | None,
        typer.Option(metavar="WHEN", help='With --student: the hand-in, as "2027-03-01 16:45".'),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """File the papers in a download under submitted/. Nothing is overwritten or dropped."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.lms.collect import collect as collect_papers
    from pipeflow_grading.lms.dates import read_clock_time
    from pipeflow_grading.lms.spreadsheet import ReadOptions

    course = Course.find()
    handed_in = read_clock_time(time) if time else None
    if time and not (student and handed_in):
        raise PipeflowError('--time goes with --student, and is written as "2027-03-01 16:45".')
    with progress("Collecting") as advance:
        found = collect_papers(
            course,
            assignment,
            download,
            worksheet=worksheet,
            reading=ReadOptions(encoding),
            student=student,
            handed_in=handed_in,
            progress=advance,
        )
    show_collection(found, assignment)
    if found.outcomes:
        console.print(f"Next: `pipeflow grade {assignment}`.")


def show_collection(found: "Collection", assignment: str) -> None:
    """Print what a download held."""
    counts = Counter(found.outcomes.values())
    kept = len(found.outcomes) - counts["new"] - counts["replaced"]
    source = {"folder": "Plain folder", "by hand": "Paper"}.get(found.source)
    console.print(
        f"{source or found.source + ' download'} for {assignment}: {counts['new']} new, "
        f"{counts['replaced']} resubmitted, {kept} already here."
    )
    if found.simulated_withdrawn:
        console.print(f"Simulated papers moved to superseded/: {found.simulated_withdrawn}.")
    replaced = [student for student, outcome in found.outcomes.items() if outcome == "replaced"]
    show_ids("Resubmitted, with the earlier paper kept in superseded/", replaced, most=8)
    notes = defaultdict(list)
    for student, note in found.notes:
        notes[note].append(student)
    for note, students in notes.items():
        console.print(f"  {', '.join(students)}: {note}")
    if found.source == "Moodle" and found.by_name:
        console.print("Matched by name. For ids, times, extensions and drafts, give --worksheet.")
    else:
        show_ids("Matched by name", found.by_name, most=20)
    show_ids("Matched by the id typed in the paper", found.by_typed_id, most=20)
    show_ids("No hand-in time in the worksheet", found.undated, most=20)
    show_ids("Extension granted in Moodle", found.extended)
    show_ids("Late", found.late)
    if found.late:
        console.print("A late day is 24 hours from the due time, and part of one counts as one.")
    show_ids("Missing", found.missing)
    if found.strays:
        console.print(f"Not matched to a paper ({len(found.strays)}):")
        for stray in found.strays:
            console.print(f"  {near(stray.kept) if stray.kept else stray.name}: {stray.cause}")
        console.print(f"To place one, run `pipeflow collect {assignment} FILE --student ID`.")

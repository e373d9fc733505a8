"""``pipeflow roster``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import Encoding, IdColumn, Sheet, show_ids
from pipeflow_grading.cli.rename import show_renamed


def roster(
    file: Annotated[
        Path | None,
        typer.Argument(help="The class as it is now: CSV, xlsx, or your LMS's gradebook export."),
    ] = None,
    add: Annotated[
        bool, typer.Option("--add", help="The file lists only newcomers, so nobody leaves.")
    ] = False,
    id_column: IdColumn = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """List the class, or update it from a file. Leavers keep their work and marks."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.enrol import enrol
    from pipeflow_grading.course.people import everyone
    from pipeflow_grading.lms.roster import read_roster
    from pipeflow_grading.lms.spreadsheet import ReadOptions

    course = Course.find()
    if file is None:
        people = everyone(course)
        width = max((len(person.id) for person in people), default=0)
        for person in people:
            details = filter(None, (person.id.ljust(width), person.name, person.email))
            console.print("  ".join(details) + ("  (left)" if person.left else ""))
    else:
        changes = enrol(course, read_roster(file, ReadOptions(encoding, id_column, sheet)), add=add)
        if changes.samples_removed:
            console.print(f"Sample students removed: {len(changes.samples_removed)}.")
        for old, new in changes.renamed.items():
            show_renamed(old, new)
        show_ids("Joined", changes.joined, most=20)
        show_ids("Details updated", changes.updated, most=20)
        show_ids("Left, with their work kept", changes.left)
        if len(changes.left) > len(course.students()) / 2 and any(course.root.glob("autograded/*")):
            console.print(
                "Warning: this course holds marks, which a repeating student would keep. If this "
                "is next year's class, load the old list again and run `pipeflow new-year DIR`."
            )
    console.print(f"Class size: {len(course.students())}.")

"""``pipeflow init``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import ClassFile, Encoding, IdColumn, Sheet


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to make the course.")],
    roster: ClassFile = None,
    id_column: IdColumn = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Make a course folder. The other commands run inside it."""
    from pipeflow_grading.cli.new_course import create_course
    from pipeflow_grading.lms.spreadsheet import ReadOptions

    students = create_course(folder, roster, ReadOptions(encoding, id_column, sheet)).students()
    show_course(folder, students, sample=roster is None)
    console.print(
        "Next: change to that folder, set the time zone and due dates in course.toml, "
        "and run `pipeflow release pipe-laminar`."
    )


def show_course(folder: Path, students: list[str], *, sample: bool) -> None:
    """Say what was made."""
    if sample:
        console.print(f"Made a course in {folder}, with {len(students)} sample students.")
        console.print("`pipeflow roster FILE` puts your own class in their place.")
    else:
        console.print(f"Made a course in {folder}. Class size: {len(students)}.")
        console.print(f"Students will type ids such as {students[0]} into their notebooks.")

"""``pipeflow new-year``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.init import show_course
from pipeflow_grading.cli.options import ClassFile, Encoding, IdColumn, Sheet


def new_year(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Where to make next year's course.")
    ],
    roster: ClassFile = None,
    id_column: IdColumn = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Start next year's course from this one's settings and problems, with new numbers."""
    from pipeflow_grading.cli.new_course import create_course
    from pipeflow_grading.course import Course
    from pipeflow_grading.lms.spreadsheet import ReadOptions

    last = Course.find()
    course = create_course(folder, roster, ReadOptions(encoding, id_column, sheet), after=last)
    show_course(folder, course.students(), sample=roster is None)
    console.print(
        "It has this year's settings and problems, a new seed, and no papers or marks. Due dates "
        "and extensions are left out, and solutions are hidden again. This year's is unchanged."
    )
    console.print(
        "If you use a shared exchange, give it a new `id` in course.toml, or this year's papers "
        "will be collected again."
    )
    console.print("Next: change to that folder, set the due dates, and run `pipeflow status`.")

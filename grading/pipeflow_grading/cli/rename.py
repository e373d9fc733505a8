"""``pipeflow rename``"""

import re
from typing import Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console


def rename(
    old: Annotated[str, typer.Argument(help="The student's id until now.")],
    new: Annotated[str, typer.Argument(help="Their new login.")],
) -> None:
    """Change a student's id. They keep their papers, marks, extensions and numbers."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.rename import rename_student

    if not (new.isprintable() and re.fullmatch(r'(?!\.)[^\s/\\:*?"<>|]{1,100}(?<!\.)', new)):
        raise PipeflowError(f"{new!r} cannot be an id, which names a folder and holds no spaces.")
    done = rename_student(Course.find(), old, new)
    show_renamed(done.old, done.new)


def show_renamed(old: str, new: str) -> None:
    console.print(
        f"Renamed {old} to {new}, with their papers and marks. In a notebook that they have "
        f"begun, they should leave {old} as the id, to keep its numbers."
    )

"""``pipeflow release``"""

from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import Assignment


def release(
    assignment: Assignment,
    redraw: Annotated[
        bool, typer.Option("--redraw", help="Draw the numbers afresh. Not once handed out.")
    ] = False,
) -> None:
    """Draw each student's numbers, and make the notebook and the zip to hand out."""
    from pipeflow_grading.assignment import release as releasing
    from pipeflow_grading.course import Course

    course = Course.find()
    with console.status(f"Releasing {assignment}"):
        made = releasing.release(course, assignment, redraw=redraw)
    points = sum(problem.points for problem in made.problems)
    console.print(f"Released {assignment}: {len(made.problems)} problems, {points:g} points.")
    if made.numbers_kept:
        console.print("It was released before, and everyone keeps their numbers.")
    console.print(f"Give students {made.handout.relative_to(course.root)}")
    if made.mark_schemes:
        console.print(f"Keep {made.mark_schemes.relative_to(course.root)} for the markers.")

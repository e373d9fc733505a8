"""``pipeflow release``"""

from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import Assignment, show_ids, show_stale


def release(
    assignment: Assignment,
    redraw: Annotated[bool, typer.Option("--redraw", help="Give everyone new numbers.")] = False,
) -> None:
    """Draw each student's numbers, and make the notebook and the zip to hand out."""
    from pipeflow_grading.assignment import release as releasing
    from pipeflow_grading.course import Course
    from pipeflow_grading.engine.freshness import setting_changes

    course = Course.find()
    with console.status(f"Releasing {assignment}"):
        made = releasing.release(course, assignment, redraw=redraw)
    points = sum(problem.points for problem in made.problems)
    console.print(f"Released {assignment}: {len(made.problems)} problems, {points:g} points.")
    if made.numbers_kept:
        console.print("It was released before, and everyone keeps their numbers.")
    elif made.redrawn:
        show_ids("Problems with new numbers", made.redrawn)
        console.print("A paper from an earlier handout is still marked by that one's numbers.")
    if made.units_kept:
        console.print(
            f"It stays in {made.units_kept} units, as it was handed out. "
            f"For new numbers in {course.settings.units} units, add --redraw."
        )
    show_ids("Kept numbers that the bank's ranges no longer give; see --redraw", made.out_of_range)
    console.print(f"Give students {made.handout.relative_to(course.root)}")
    if made.mark_schemes:
        console.print(f"Keep {made.mark_schemes.relative_to(course.root)} for the markers.")
    show_stale(setting_changes(course, assignment))

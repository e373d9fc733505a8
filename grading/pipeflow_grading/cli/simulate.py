"""``pipeflow simulate``"""

from typing import Annotated

import typer

from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.options import Assignment


def simulate(
    assignment: Assignment,
    students: Annotated[int, typer.Option(metavar="N", min=1, help="How many papers.")] = 12,
    perfect: Annotated[bool, typer.Option("--perfect", help="Make every answer right.")] = False,
) -> None:
    """Write sample papers into submitted/, to try the course out."""
    from pipeflow_grading.cli import sample_papers
    from pipeflow_grading.course import Course

    with progress("Writing papers") as advance:
        ids = sample_papers.simulate(Course.find(), assignment, students, perfect, advance)
    console.print(f"Sample papers written: {len(ids)}. Next: pipeflow grade {assignment}")

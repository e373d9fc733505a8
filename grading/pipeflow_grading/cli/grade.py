"""``pipeflow grade``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading import engine
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.options import Assignment, show_ids

_COURSE_FILES = ("course.toml", "nbgrader_config.py", "gradebook.db")


def grade(
    assignment: Assignment,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Papers to run at once. By default, one a core."),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Run every paper again, changed or not.")
    ] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the papers on this Dask cluster.")
    ] = None,
    timings: Annotated[
        bool, typer.Option("--timings", help="Say where the processor's time went.")
    ] = False,
) -> None:
    """Grade the papers that are new or have changed, here or in any nbgrader course."""
    root = find_course_root()
    with progress("Grading") as advance:
        run = engine.grade(
            root, assignment, jobs=jobs, force=force, scheduler=scheduler, progress=advance
        )
    show_run(run, assignment)
    if timings:
        for stage, seconds in run.seconds.items():
            say(f"Time in {stage}: {seconds:.2f} s")
    if run.graded and (root / "course.toml").is_file():
        say(f"Next: pipeflow feedback {assignment}")


def find_course_root() -> Path:
    here = Path.cwd()
    for folder in (here, *here.parents):
        if any((folder / name).is_file() for name in _COURSE_FILES):
            return folder
    raise PipeflowError(
        f"{here} is not in a course folder. Change to one, or make one with `pipeflow init DIR`."
    )


def show_run(run: engine.GradeRun, assignment: str) -> None:
    if not (run.graded or run.unchanged or run.ungraded):
        say(f"No papers have been handed in for {assignment}.")
        return
    again = f" ({len(run.remarked)} from stored answers)" if run.remarked else ""
    say(
        f"{assignment}: {len(run.graded)} graded{again}, {len(run.unchanged)} unchanged, "
        f"{len(run.ungraded)} left ungraded."
    )
    show_ids("Repaired", run.repaired, 20)
    for student, cause in sorted(run.ungraded.items()):
        say(f"Ungraded, {student}: {cause}.")
    for student, flags in sorted(run.flagged.items()):
        more = f" ({len(flags) - 3} more flags)" if len(flags) > 3 else ""
        say(f"Look at {student}: {' '.join(flags[:3])}{more}")
    if run.changed:
        say(f"Automatic marks changed ({len(run.changed)}):")
    for change in run.changed:
        if change.after is None:
            say(f"  {change.student}: {change.before:g} -> ungraded")
        else:
            cells = ", ".join(list(change.cells)[:3]) + (", ..." if len(change.cells) > 3 else "")
            say(f"  {change.student}: {change.before:g} -> {change.after:g} ({cells})")
    if run.unconfined:
        say(f"Not confined on this system. Student code could: {'; '.join(run.unconfined)}.")
    for warning in run.warnings:
        say(f"Warning: {warning}")


def say(text: str) -> None:
    """A paper's own words must not reach the terminal as control codes."""
    console.print("".join(c if c.isprintable() else " " for c in text))

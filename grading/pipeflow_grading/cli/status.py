"""``pipeflow status``"""

from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import show_ids


def status(
    assignment: Annotated[str | None, typer.Argument(help="Only this assignment.")] = None,
) -> None:
    """Say for each assignment what is done, what is stale or waiting, and what to run next."""
    from pipeflow_grading.assignment.record import record_path
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.exams import exam_name, is_exam, set_from
    from pipeflow_grading.engine.progress import progress_of

    course = Course.find()
    released, listed = course.released(), course.settings.assignments
    console.print(f"{course.settings.name}. Class size: {len(course.students())}.")
    for name in [assignment] if assignment else dict.fromkeys([*listed, *released]):
        if name in listed and name not in released:
            lost = record_path(course.root, name).is_file()
            if not lost and name == exam_name(set_from(name)) and not listed[name].problems:
                console.print(f"{name}: not printed. Next: pipeflow exam {set_from(name)}")
                continue
            if not lost and is_exam(course, exam_name(name)):
                console.print(f"{name}: set as an exam, and not released as homework.")
                continue
            state = "released, but no longer in the gradebook" if lost else "not released"
            console.print(f"{name}: {state}. Next: pipeflow release {name}")
            continue
        progress = progress_of(course, name)
        console.print(f"{name}: {', '.join(progress.done)}.", style="bold")
        for line in progress.stale:
            console.print(f"  Stale: {line}")
        for label, students in progress.waiting.items():
            show_ids(f"  {label}", students, most=10)
        console.print(f"  Next: {progress.steps[0]}" if progress.steps else "  Nothing to run.")

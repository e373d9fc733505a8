"""``pipeflow mark``"""

import asyncio
import threading
import webbrowser
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.grade import find_course_root
from pipeflow_grading.cli.options import Assignment, show_ids

if TYPE_CHECKING:
    from pipeflow_grading.pages.by_hand.session import MarkingSession


def mark(
    assignment: Assignment,
    browser: Annotated[bool, typer.Option(help="Open a browser, or only print the link.")] = True,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default, any that is free.")
    ] = None,
) -> None:
    """Mark written answers one question at a time, here or in any nbgrader course."""
    from pipeflow_grading.pages.by_hand.server import private_redirect, serve
    from pipeflow_grading.pages.by_hand.session import MarkingSession

    session = MarkingSession(find_course_root(), assignment)
    graded = session.papers()
    show_ids("Not graded, so not shown", [s for s in graded if not graded[s]], most=10)
    if not _show_progress(session):
        if not any(graded.values()):
            raise PipeflowError(
                f"No paper for {assignment} is graded. Run `pipeflow grade {assignment}` first."
            )
        console.print(f"No answer to {assignment} needs a mark by hand.")
        return
    with ExitStack() as stack, suppress(KeyboardInterrupt):

        def announce(link: str) -> None:
            console.print(f"Open {link}")
            console.print("Keep that link to yourself. Each tick is saved at once. Ctrl+C stops.")
            if browser:
                file = stack.enter_context(private_redirect(link))
                threading.Thread(target=webbrowser.open, args=[file], daemon=True).start()

        asyncio.run(serve(session, port or 0, announce))
    _show_progress(session)


def _show_progress(session: "MarkingSession") -> int:
    """Say how much is marked, and give the number of answers."""
    with session.questions() as questions:
        total = sum(len(marks.answers) for marks in questions)
        waiting = sum(marks.waiting for marks in questions)
    if total:
        console.print(f"{session.assignment}: {total - waiting} of {total} answers are marked.")
    return total

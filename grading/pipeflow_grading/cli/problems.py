"""``pipeflow problems``"""

from typing import Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console, errors, progress


def problems(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME]", help="A problem to show, or an assignment to list."),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Check every problem listed, not just your own.")
    ] = False,
) -> None:
    """List the bank, or show one problem. In a course, your own problems are checked too."""
    from pipeflow_grading.cli.browsing import Catalogue

    shelf = Catalogue.here()
    chosen = shelf.select(name)
    checked = chosen if check or name in shelf.bank else list(filter(shelf.is_own, chosen))
    found = []
    with progress("Checking") as advance:
        for done, problem in enumerate(checked, 1):
            found += shelf.faults(problem)
            advance(done, len(checked))
    if name not in shelf.bank:
        console.print(shelf.listing(chosen))
    elif not found:
        console.print(shelf.description(chosen[0]))
    for fault in found:
        errors.print(fault)
    if found:
        raise PipeflowError(f"Faults found: {len(found)}. Mend them and run this again.")
    if checked:
        console.print(f"Problems checked: {len(checked)}. Dimensions, ranges and conditions hold.")

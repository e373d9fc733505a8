"""``pipeflow lab``"""

import os
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console

DEFAULT_COPY = Path("pipeflow-book")


def lab(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="Where your copy of the book is kept.")
    ] = DEFAULT_COPY,
    browser: Annotated[bool, typer.Option(help="Open a browser, or only print the link.")] = True,
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="The port to try.")] = None,
) -> None:
    """Open a working copy of the book in JupyterLab.

    A chapter that you have changed is never overwritten. Delete it to get a fresh one.
    """
    from pipeflow_grading.cli.working_copy import copy_book, lab_command

    copied = copy_book(folder)
    console.print(f"Your copy of the book is in {folder.resolve()}. Press Ctrl+C to stop.")
    if copied.kept:
        console.print(f"Kept with your changes: {', '.join(copied.kept)}")
    command = lab_command(folder, browser=browser, port=port)
    if sys.platform == "win32":
        raise typer.Exit(subprocess.call(command))
    sys.stdout.flush()
    os.execv(command[0], command)  # So that Ctrl+C and other signals reach JupyterLab alone.

"""``pipeflow book``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console


def book(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A new or empty folder, or an earlier build.")
    ] = Path("book"),
) -> None:
    """Build the HTML book and the lecture slides.

    The book is searchable, and has a formula sheet and an index of the source problems. It needs
    no network and no server: open index.html, or copy the folder to any web host.
    """
    from pipeflow_grading.cli.book_folder import build_book

    front_page = build_book(folder)
    console.print(f"Built the book and its slides. Open {front_page.resolve().as_uri()}")

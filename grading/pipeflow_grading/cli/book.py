"""``pipeflow book``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.lab import DEFAULT_COPY


def book(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A new or empty folder, or an earlier build.")
    ] = Path("book"),
    copy: Annotated[
        Path | None,
        typer.Option(
            "--from", metavar="COPY", help="Your edited copy: the folder of pipeflow lab."
        ),
    ] = None,
    stills: Annotated[
        bool, typer.Option("--stills", help="Be quick: show a still in place of moving sliders.")
    ] = False,
    pdf: Annotated[bool, typer.Option(help="Also write the book and formula sheet as PDF.")] = True,
) -> None:
    """Build the HTML book, the lecture slides and the PDFs.

    The book is searchable, and has a formula sheet and an index of the source problems. It needs
    no network and no server: open index.html, or copy the folder to any web host.

    The first build takes some minutes to draw the sliders' frames. They are kept for later ones.
    """
    from pipeflow_grading.cli.book_folder import build_book
    from pipeflow_grading.cli.working_copy import RECORD

    if copy is None and (DEFAULT_COPY / RECORD).is_file():
        console.print(f"This is the installed book. For your own, add: --from {DEFAULT_COPY}")
    front_page = build_book(folder, copy, frames=not stills, announce=console.print, pdfs=pdf)
    console.print(f"Built the book and its slides. Open {front_page.resolve().as_uri()}")

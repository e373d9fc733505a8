"""Arguments and options that several commands share, and how they list students."""

from collections.abc import Sequence
from typing import Annotated

import typer

Assignment = Annotated[str, typer.Argument(help="The assignment, such as pipe-laminar.")]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The table's encoding, if it is an old one such as cp1251."),
]
IdColumn = Annotated[
    str | None,
    typer.Option(metavar="HEADER", help="The column of student ids, if it is not found unaided."),
]
Sheet = Annotated[
    str | None, typer.Option(metavar="NAME", help="The sheet to read, if a workbook has several.")
]

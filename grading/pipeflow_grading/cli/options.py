"""Arguments and options that several commands share, and how they list students."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeflow_grading.cli.console import console

if TYPE_CHECKING:
    from pipeflow_grading.engine.results import Results

Assignment = Annotated[str, typer.Argument(help="The assignment, such as pipe-laminar.")]
ClassFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The class: CSV, xlsx, or your LMS's gradebook export."),
]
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


def show_ids(label: str, ids: Sequence[str], most: int | None = None) -> None:
    """Print a labelled list of students, or nothing if there are none."""
    if ids:
        rest = ", ..." if most and len(ids) > most else ""
        console.print(f"{label} ({len(ids)}): {', '.join(ids[:most])}{rest}")


def show_unfinished(results: "Results", outcome: str) -> None:
    """Print who has no final mark, and why."""
    show_ids(f"{outcome}, as nothing was handed in", results.ids("missing"))
    show_ids(f"{outcome}, as the paper is ungraded", results.ids("ungraded"))
    show_ids("Waiting for `pipeflow mark` or the formgrader", results.ids("awaiting"))


def show_stale(notices: Iterable[object]) -> None:
    """Print each reason to doubt the marks, with what to run."""
    for notice in notices:
        console.print(f"Warning: {notice}")


def near(path: Path) -> Path:
    """A path as seen from the current folder, when it lies inside it."""
    whole = path.resolve()
    return whole.relative_to(Path.cwd()) if whole.is_relative_to(Path.cwd()) else path

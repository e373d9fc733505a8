"""``pipeflow export``"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import Encoding, IdColumn, Sheet, near, show_ids, show_unfinished

if TYPE_CHECKING:
    from pipeflow_grading.engine.results import Results
    from pipeflow_grading.lms.export import Filled


def export(
    into: Annotated[
        Path | None,
        typer.Option(metavar="LMS_GRADEBOOK", help="Your LMS's export, to fill a copy of."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="In place of grades.csv, or of <gradebook>-filled."),
    ] = None,
    assignment: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Only this assignment, which may be a practice set."),
    ] = None,
    column: Annotated[
        str | None,
        typer.Option(metavar="HEADER", help="The column to fill, if it has another name."),
    ] = None,
    points: Annotated[
        float | None,
        typer.Option(min=0.01, max=1e6, metavar="N", help="What the column is out of."),
    ] = None,
    provisional: Annotated[
        bool,
        typer.Option(
            "--provisional", help="Give marks that wait or are out of date as they stand."
        ),
    ] = False,
    id_column: IdColumn = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Write the marks to a grades file, or into a copy of your LMS's gradebook."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.lock import course_lock
    from pipeflow_grading.course.papers import holds_simulated
    from pipeflow_grading.engine.freshness import check_fresh
    from pipeflow_grading.engine.progress import note_written
    from pipeflow_grading.lms.export import fill_gradebook, graded_results, write_grades
    from pipeflow_grading.lms.spreadsheet import ReadOptions

    if into is None and (column or points):
        raise PipeflowError("--column and --points describe an LMS gradebook. Name it with --into.")
    if output and (output.is_dir() or output.suffix in (".db", ".toml", ".py", ".ipynb", ".json")):
        raise PipeflowError(f"{output} is no place for marks. Name a file such as grades.csv.")
    if output and into and output.resolve() == into.resolve():
        raise PipeflowError(
            f"--output would overwrite {into}, your copy of the marks as they were."
        )
    course, warnings = Course.find(), []

    def check(to_write: "list[Results]") -> None:
        warnings.extend(check_fresh(to_write, provisional=provisional))

    with course_lock(course.root):
        results = graded_results(course, assignment, provisional=provisional)
        filled = {}
        if into is None:
            output = output or course.root / "grades.csv"
            check(results)
            write_grades(results, output)
        else:
            output = output or into.with_stem(f"{into.stem}-filled")
            reading = ReadOptions(encoding, id_column, sheet)
            columns = fill_gradebook(
                course,
                results,
                into,
                output,
                column=column,
                points=points,
                reading=reading,
                chosen=bool(assignment),
                check=check,
            )
            filled = {each.results.assignment: each for each in columns}
        for each in results:
            if into is None or each.assignment in filled:
                note_written(course, "export", each)
    for each in results:
        name, marked = each.assignment, each.ids("marked")
        if name in filled:
            _show_column(filled[name])
        elif into:
            console.print(f"{name}: no column is named after it. See --assignment and --column.")
            continue
        else:
            console.print(f"{name}, out of {each.available:g}. Marks written: {len(marked)}.")
        show_unfinished(each, "No mark")
        simulated = [student for student in marked if holds_simulated(course, student, name)]
        show_ids("Marks of simulated papers, not of real work", simulated, most=5)
    if any(each.ids("awaiting") for each in results):
        console.print("Papers that wait are left blank. --provisional gives their marks so far.")
    for warning in warnings:
        console.print(f"Warning: {warning}")
    console.print(f"Wrote {near(output)}.{' Import that file into your LMS.' if into else ''}")


def _show_column(filled: "Filled") -> None:
    console.print(
        f'{filled.results.assignment}, in "{filled.column.header}" out of {filled.out_of:g}. '
        f"Marks written: {len(filled.written)}."
    )
    show_ids("Replaced another mark", filled.changed)
    show_ids("Written over N/A, which may hide an unposted mark", filled.hidden)
    show_ids("Excused, and left so", filled.excused)
    show_ids("The gradebook's own mark stays", filled.untouched)
    show_ids("Marked, but not in the gradebook", filled.no_row)

"""``pipeflow demo``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.options import near

ASSIGNMENT, STUDENTS = "pipe-laminar", 12


def demo(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A new or empty folder, or an earlier demo.")
    ] = Path("pipeflow-demo"),
) -> None:
    """Run the whole cycle on a sample class, from an LMS zip to the class report."""
    from pipeflow_grading.cli.demo_folder import claim, remember

    if kept := claim(folder):
        console.print(f"Files added or changed since the last demo were moved to {near(kept)}.")
    try:
        _run(folder)
    finally:
        remember(folder)


def _step(command: str, outcome: str) -> None:
    console.print(f"pipeflow {command:<9}", style="bold", end=" ")
    console.print(outcome)


def _run(folder: Path) -> None:
    from pipeflow_grading import engine
    from pipeflow_grading.assignment.release import release
    from pipeflow_grading.cli.book_folder import build_book
    from pipeflow_grading.cli.new_course import create_course
    from pipeflow_grading.cli.report import show_summary
    from pipeflow_grading.cli.sample_papers import simulate
    from pipeflow_grading.course import Course
    from pipeflow_grading.engine.progress import note_written
    from pipeflow_grading.lms import export, sample
    from pipeflow_grading.lms.collect import collect
    from pipeflow_grading.pages.feedback import write_feedback
    from pipeflow_grading.pages.report import write_report

    book, canvas, grades = folder / "book", folder / "canvas", folder / "grades.csv"
    gradebook, download = canvas / "gradebook.csv", canvas / "submissions.zip"
    sample.set_up(create_course(folder, seed="demo"), ASSIGNMENT, gradebook, book)
    course = Course(folder)  # with the settings as they are now
    _step("init", f"made a course for {STUDENTS} sample students in {folder}")

    with console.status("Building the book"):
        front_page = build_book(book)
    _step(
        "book", "built the book that feedback links to; a full build adds moving sliders and PDFs"
    )

    with console.status("Drawing each student's numbers"):
        made = release(course, ASSIGNMENT)
    _step("release", f"packed the {len(made.problems)} problems of {ASSIGNMENT} as one handout")

    with progress("Writing papers") as advance:
        simulate(course, ASSIGNMENT, STUDENTS, False, advance)
    sample.hand_in(course, ASSIGNMENT, download)
    _step("simulate", f"wrote {STUDENTS} papers, here zipped as Canvas would give them")

    found = collect(course, ASSIGNMENT, download)
    _step(
        "collect", f"filed {len(found.outcomes)} papers from {found.source}, {len(found.late)} late"
    )

    with progress("Grading") as advance:
        run = engine.grade(course.root, ASSIGNMENT, progress=advance)
    _step("grade", f"graded {len(run.graded)}, of which {len(run.repaired)} needed repair")
    if marked := sample.mark_written(course, ASSIGNMENT):
        _step("", f"(gave {marked} written answers sample marks, in place of the formgrader)")

    with progress("Writing feedback") as advance:
        pages = write_feedback(course, ASSIGNMENT, advance).pages
    _step("feedback", f"wrote {len(pages)} pages, with solutions in each student's own numbers")

    report, summary = write_report(course, ASSIGNMENT)
    _step("report", "wrote the class report")

    export.write_grades([summary.results], grades)
    export.fill_gradebook(course, [summary.results], gradebook, canvas / "gradebook-filled.csv")
    _step("export", "wrote the grades file, and filled a copy of Canvas's gradebook")

    for output in ("feedback", "report", "export"):
        note_written(course, output, summary.results)

    console.print()
    show_summary(summary)
    most_varied = max(summary.scripts, key=lambda s: len({a.verdict for a in s.answers.values()}))
    console.print("\nOpen next:", style="bold")
    for label, path in (
        ("the class report", report),
        ("a student's feedback", pages[most_varied.paper.person.id]),
        ("the book", front_page),
        ("the marks", grades),
        ("what students get", made.handout),
    ):
        console.print(f"  {label:<22}{near(path)}")
    console.print("For a course of your own: pipeflow init DIR --roster FILE")

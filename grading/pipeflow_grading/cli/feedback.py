"""``pipeflow feedback``"""

from pipeflow_grading.cli.console import console, progress
from pipeflow_grading.cli.options import Assignment, near, show_stale, show_unfinished


def feedback(assignment: Assignment) -> None:
    """Write each student's feedback page, and one zip of them all for your LMS."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.engine.progress import note_written
    from pipeflow_grading.pages.feedback import write_feedback

    course = Course.find()
    with progress("Writing feedback") as advance:
        made = write_feedback(course, assignment, advance)
    note_written(course, "feedback", made.results)
    solutions = "with" if made.with_solutions else "without"
    console.print(f"Feedback pages written: {len(made.pages)}, {solutions} worked solutions.")
    show_unfinished(made.results, "No page")
    if not course.settings.book_url:
        console.print("To link the pages to the book, set book_url in course.toml.")
    console.print(f"Look at one: {near(next(iter(made.pages.values())))}")
    console.print(f"All of them, for your LMS: {near(made.archive)}")
    show_stale(made.results.stale)

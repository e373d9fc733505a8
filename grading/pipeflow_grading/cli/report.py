"""``pipeflow report``"""

from typing import TYPE_CHECKING

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import Assignment, near, show_ids, show_stale

if TYPE_CHECKING:
    from pipeflow_grading.pages.summary import Summary


def report(assignment: Assignment) -> None:
    """Write one page on how the class did, and what to teach again."""
    from pipeflow_grading.course import Course
    from pipeflow_grading.engine.progress import note_written
    from pipeflow_grading.pages.report import write_report

    course = Course.find()
    with console.status("Reading the papers"):
        path, summary = write_report(course, assignment)
    note_written(course, "report", summary.results)
    show_summary(summary)
    console.print(f"Open {near(path)}")
    show_stale(summary.results.stale)


def show_summary(summary: "Summary") -> None:
    """Print the report's headlines."""
    results, totals = summary.results, summary.totals
    console.print(
        f"{results.assignment}: {len(totals)} of {len(results.papers)} graded. "
        f"Mean {summary.mean:.1f} out of {results.available:g}, "
        f"from {totals[0]:.1f} to {totals[-1]:.1f}."
    )
    for lesson, share in summary.weakest[:1]:
        console.print(f"Teach again: {lesson.section.name}, where {share:.0%} of points were lost.")
    if mistakes := [f"{each.name} ({len(each.students)})" for each in summary.mistakes[:3]]:
        console.print(f"Commonest mistakes: {', '.join(mistakes)}.")
    suspects = [question.number for question, part in summary.parts.items() if part.suspect]
    show_ids("Check the key, as almost nobody got these right", suspects)
    show_ids("Another student's numbers", list(summary.borrowed), most=10)
    show_ids("Working that matches the published solutions", list(summary.pasted), most=10)
    show_ids("Ungraded", results.ids("ungraded"), most=10)
    show_ids("Waiting for `pipeflow mark` or the formgrader", results.ids("awaiting"), most=10)

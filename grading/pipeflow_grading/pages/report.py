"""One page that tells the lecturer what to teach again."""

from pathlib import Path

from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.pages.feedback import book_address
from pipeflow_grading.pages.rendering import render
from pipeflow_grading.pages.summary import Summary, summarise


def write_report(course: Course, assignment: str) -> tuple[Path, Summary]:
    """Write ``reports/<assignment>.html``, and give the figures that it shows."""
    with course_lock(course.root):
        summary = summarise(course, assignment)
        page = render(
            "report.html",
            course=course.settings.name,
            book=book_address(course),
            summary=summary,
            results=summary.results,
        )
        path = course.root / "reports" / f"{assignment}.html"
        write_whole(path, page)
    return path, summary

"""Where things are in the site. The book is at its root."""

from pipeflow_grading.bank.loading import load_bank
from pipeflow_grading.bank.placement import PRACTICE, course_assignments
from pipeflow_grading.course import Course

RUN = "run/"  # NAME.html opens a notebook, and index.html lists them: the addresses to give out
LITE = "lite/"  # JupyterLite


def practice_page(course: Course, assignment: str) -> str:
    """The page that opens an assignment's practice set, or the list of sets if it has none."""
    twin = assignment.removesuffix(PRACTICE) + PRACTICE
    sets = course_assignments(course, load_bank(*course.bank_folders))
    has_twin = twin in sets and twin not in course.settings.assignments
    return f"{RUN}{twin if has_twin else 'index'}.html"

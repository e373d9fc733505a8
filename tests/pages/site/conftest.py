import pytest

from pipeflow_grading.assignment.release import release
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.course import Course

SETTINGS = """\
format_version = 1
[course]
name = "Flow <b>&</b> friction"
[assignments.networks]
problems = ["junction-continuity"]
[assignments.quiz]
problems = ["parabolic-profile"]
[assignments.later]
problems = ["two-tanks"]
"""


@pytest.fixture(scope="module")
def quiz_course(tmp_path_factory):
    """`quiz` is released, `networks` and `later` are not, and `networks` has a practice twin."""
    root = create_course(tmp_path_factory.mktemp("site") / "course").root
    (root / "course.toml").write_text(SETTINGS)
    release(Course(root), "quiz")
    return Course(root)

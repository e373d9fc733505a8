import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment.release import release
from tests.course.support import PROBLEMS, SCHEME, copy_of, paper, submit
from tests.pages.by_hand_support import ESSAYS


@pytest.fixture(scope="session")
def essays_once(released, tmp_path_factory):
    course = copy_of(released, tmp_path_factory.mktemp("essays") / "course")
    scheme = f'(2, "{SCHEME}"), (1, "links it to the wall stress")'
    (course.root / "problems/own.py").write_text(PROBLEMS.replace(f'(3, "{SCHEME}")', scheme))
    release(course, "hw")
    for student, essay in ESSAYS.items():
        submit(course, student, paper(course, student, {}, essay))
    engine.grade(course.root, "hw", jobs=1)
    return course


@pytest.fixture
def essays(essays_once, tmp_path):
    """One question out of 2 + 1: two identical answers, two blank ones, and one full of markup."""
    return copy_of(essays_once, tmp_path / "course")

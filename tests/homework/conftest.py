import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from pipeflow_grading.assignment.release import release
from pipeflow_nb import homework
from tests.assignment.support import course_with, released
from tests.homework.desk import LINE, OIL, Desk


@pytest.fixture(scope="module", autouse=True)
def shell():
    shell = InteractiveShell.instance(
        config=Config(HistoryManager={"enabled": False}), xmode="Minimal"
    )
    yield
    shell.restore_sys_module_state()
    InteractiveShell.clear_instance()


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    course = course_with(tmp_path_factory.mktemp("course"), "hagen-poiseuille", OIL, LINE)
    release(course, "pipe-laminar-practice")
    return course


@pytest.fixture(autouse=True)
def no_open_paper(monkeypatch):
    monkeypatch.setattr(homework, "_current", None)
    monkeypatch.delenv("JUPYTERHUB_USER", raising=False)


@pytest.fixture
def graded(course):
    desk = Desk(released(course, "quiz"))
    desk.type('STUDENT_ID = "sample01"')
    assert "numbers for sample01" in desk.run("setup")
    return desk


@pytest.fixture
def practice(course):
    desk = Desk(released(course, "pipe-laminar-practice"))
    desk.run("setup")
    return desk

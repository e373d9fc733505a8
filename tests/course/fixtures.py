import sys

import pytest

from pipeflow_grading import engine
from pipeflow_grading.cli import main
from tests.course.support import RIGHT, borrowed, copy_of, mark_by_hand, paper, small_course, submit

ESSAY = "Eddies mix *momentum*: $\\tau = -\\rho u v$ <script>document.title = 'ran'</script>"


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    return small_course(tmp_path_factory.mktemp("released") / "course")


@pytest.fixture
def course(released, tmp_path):
    return copy_of(released, tmp_path / "course")


@pytest.fixture(scope="session")
def handed_in(released, tmp_path_factory):
    """The papers of five students. s6 hands in nothing."""
    course = copy_of(released, tmp_path_factory.mktemp("handed-in") / "course")
    odd = {
        "speed--3": "answer.where = 'At the wall'",
        "drag--1": "answer.tau = 1.37 * given.dp * given.D / (4 * given.L)",
        "split--1": "answer.flows = {'left': given.Q / 4, 'right': 0.61 * given.Q}",
    }
    script = "display({'text/html': '<script>document.title = `ran`</script>'}, raw=True)"
    showy = {"drag--2": f"{RIGHT['drag--2']}\n{script}"}
    radius = {"speed--1": "answer.V = given.Q / (pi * (given.D / 2)**2 / 4)"}
    tags = {"speed--1": "answer.V = '<img src=x onerror=alert(1)>'", "drag--1": "1 / 0"}
    # 13 points, and a written answer.
    submit(course, "s1", paper(course, "s1", RIGHT | showy, ESSAY), "2027-03-01 15:59:00 UTC")
    # 1 + 2 + 0, 0 + 2, 2 make 7, less 20% for 25 hours.
    submit(course, "s2", paper(course, "s2", RIGHT | odd | radius), "2027-03-02 17:00:00 UTC")
    # 2 + 2 + 0, 0 + 2, 2 make 8, inside an extension.
    submit(course, "s3", paper(course, "s3", RIGHT | odd), "2027-03-04 15:00:00 UTC")
    submit(course, "a_b", paper(course, "a_b", tags))
    # 0 + 2 + 1 make 3, since the velocity head follows from the velocity alone.
    lender, copied = borrowed(course, "007")
    submit(course, "007", paper(course, lender, copied))
    return course


@pytest.fixture(scope="session")
def graded_once(handed_in, tmp_path_factory):
    course = copy_of(handed_in, tmp_path_factory.mktemp("graded") / "course")
    engine.grade(course.root, "hw", jobs=1)
    return course


@pytest.fixture
def graded(graded_once, tmp_path):
    """Graded, with s1's written answer still to mark."""
    return copy_of(graded_once, tmp_path / "course")


@pytest.fixture
def marked(graded):
    """With 2.5 for that answer, s1 has 15.5."""
    mark_by_hand(graded, "s1", "why--1--answer", 2.5, "Good, but say <b>why</b>.")
    return graded


@pytest.fixture
def pipeflow(monkeypatch, capsys):
    """Run a command in a folder, and give what it printed."""

    def run(folder, *arguments, status=0):
        monkeypatch.chdir(folder)
        monkeypatch.setattr(sys, "argv", ["pipeflow", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        printed = capsys.readouterr()
        assert ended.value.code == status, printed
        if status == 1:
            assert printed.err.startswith("Error: ") and printed.err.count("\n") == 1
        return printed.err if status else printed.out

    return run

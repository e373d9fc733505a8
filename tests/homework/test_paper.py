"""What a student sees while working a released notebook."""

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from pipeflow_grading.assignment.release import release
from pipeflow_nb import homework
from tests.assignment.support import cell, course_with, released

OIL, LINE = "crude-oil-collected", "oil-line-wall-shear"


class Desk:
    """A released notebook in an IPython shell, whose cells can be run in any order."""

    def __init__(self, notebook):
        self.notebook, self.shell = notebook, InteractiveShell.instance()
        self.shell.reset()

    def type(self, code):
        """Run code, and give what it displayed."""
        with capture_output() as captured:
            result = self.shell.run_cell(code)
        result.raise_error()
        return "\n".join(output.data["text/plain"] for output in captured.outputs)

    def run(self, name, then=""):
        return self.type(f"{cell(self.notebook, name).source}\n{then}")


@pytest.fixture(scope="module", autouse=True)
def shell():
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    yield
    shell.restore_sys_module_state()
    InteractiveShell.clear_instance()


@pytest.fixture(scope="module")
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


def enter(desk, problem, number, code):
    """Complete an answer cell, run it, and give what its check says."""
    desk.run(f"{problem}--{number}--answer", code)
    return desk.run(f"{problem}--{number}--mark")


def test_with_no_id_there_are_no_numbers(course):
    desk = Desk(released(course, "quiz"))
    desk.run("student-id")
    assert "Type your id" in desk.run("setup")
    assert "Type your id" in desk.run(f"{OIL}--givens")
    assert "Type your id" in desk.run("summary")


def test_a_hub_supplies_the_id(course, monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_USER", "sample07")
    desk = Desk(released(course, "quiz"))
    desk.run("student-id")
    assert "numbers for sample07" in desk.run("setup")


def test_the_givens_are_shown_with_units(graded):
    table = graded.run(f"{OIL}--givens")
    assert r"\mathrm{poise}" in table
    assert "`given.mu`" in table


def test_a_graded_check_says_the_same_of_any_value(graded):
    said = {enter(graded, OIL, 1, f'answer.V = "{v} m/s"').split("\n")[1] for v in (1e-6, 0.5, 99)}
    assert said == {"The form is fine. It is marked after hand-in."}
    assert not hasattr(homework.current_paper(), "verdict")


@pytest.mark.parametrize(
    ("problem", "code", "words"),
    [
        (OIL, "", "Not answered yet"),
        (OIL, "answer.V = 0.47", "has no unit"),
        (OIL, 'answer.V = Q_(4, "kg")', "dimension is wrong"),
        (OIL, "answer.V = [1, 2]", "a list"),
        (OIL, 'answer.V = Q_(float("nan"), "m/s")', "NaN"),
        ("hagen-poiseuille", 'answer.tau = sp.Symbol("zeta") * r', "zeta"),
        ("hagen-poiseuille", "answer.tau = G * r**2", "dimension"),
    ],
)
def test_a_graded_check_catches_a_slip_of_form(graded, problem, code, words):
    assert words in enter(graded, problem, 1, code)


def test_a_misspelt_name_lists_the_right_ones(graded):
    with pytest.raises(AttributeError, match="no part v. It has: V, Re, dp"):
        graded.run(f"{OIL}--1--answer", "answer.v = 1")
    with pytest.raises(AttributeError, match="no given d. It has: mu, S, D"):
        graded.type("given.d")


def test_order_and_reused_names_confuse_nothing(graded):
    enter(graded, LINE, 1, "Re = 800\nanswer.Re = Re")
    enter(graded, OIL, 2, "Re = 400\nanswer.Re = Re")
    enter(graded, "hagen-poiseuille", 1, "answer.tau = G * r / 2")
    graded.run("setup")
    graded.run(f"{OIL}--2--answer")  # as released, with its dots
    assert "Recorded: 800" in graded.run(f"{LINE}--1--mark")
    assert "Recorded: 400" in graded.run(f"{OIL}--2--mark")
    assert "9.81" in graded.run(f"{OIL}--1--answer", "display(g)")


def test_changing_a_given_in_place_changes_nothing(graded):
    before = graded.run(f"{OIL}--givens")
    graded.run(f"{OIL}--1--answer", 'D = given.D\nD *= 2\nD.ito("m")')
    assert graded.run(f"{OIL}--givens") == before


def test_the_summary_lists_what_is_left(graded):
    enter(graded, OIL, 1, 'answer.V = "1 m/s"')
    enter(graded, OIL, 3, "answer.dp = 5")
    lines = graded.run("summary").splitlines()
    assert lines[0].startswith("1 of 12 parts")
    assert "2(b): not answered." in lines
    assert any(line.startswith("2(c): This number has no unit") for line in lines)
    assert not any(line.startswith("2(a)") for line in lines)


def test_practice_gives_the_verdict_at_once(practice):
    problem = "crude-oil-collected-2"
    assert enter(practice, problem, 1, 'answer.dp = "5.59 kPa"').startswith("✓")
    assert "poise to Pa s" in enter(practice, problem, 1, 'answer.dp = "55.9 kPa"')


def test_practice_gives_hints_one_at_a_time_then_the_solution(practice):
    call = 'paper.hint("crude-oil-collected-2", "dp")'
    seen = [practice.type(call) for _ in range(12)]
    assert [text.count("**Hint") for text in seen[:3]] == [1, 2, 3]
    assert "paper.solution" not in seen[0]
    assert "paper.solution" in seen[-1]
    assert "0.5595" not in seen[-1]
    assert "0.5595" in practice.type('paper.solution("crude-oil-collected-2", "dp")')


def test_an_answer_is_shown_as_text(graded):
    graded.run(f"{OIL}--1--answer", 'answer.V = "<b>1</b> m/s"')
    with capture_output() as seen:
        homework.current_paper().check(OIL, "V")
    assert "&lt;b&gt;" in seen.outputs[0].data["text/html"]

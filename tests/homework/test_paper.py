"""What a student sees while working a released notebook."""

import pytest
from IPython.utils.capture import capture_output

from pipeflow_grading import load_bank
from pipeflow_grading.assignment.notebook import Builder
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_nb import homework
from pipeflow_nb.homework.identity import class_digests, may_be_in_class
from pipeflow_nb.tutor.judgement import Policy
from tests.assignment.support import cell, released
from tests.homework.desk import LINE, OIL, Desk, enter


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


def built(name, policy=Policy(), students=()):  # noqa: B008
    bank = load_bank()
    record = draw_record("quiz", [bank[name]], "seed", policy, practice=False)
    spec = paper_spec(record, [bank[name]], policy, students)
    return Builder("quiz", [bank[name]], bank, spec)


def test_an_id_that_is_not_on_the_list_is_warned_of_and_still_works():
    builder = built(OIL, students=["sample01", "sample02"])
    assert "sample0" not in str(builder.spec)
    desk = Desk(builder.notebook())
    desk.type('STUDENT_ID = " Sample02"')
    assert "class list" not in desk.run("setup")
    desk.type('STUDENT_ID = "sample002"')
    assert "not on the class list" in desk.run("setup")
    desk.run(f"{OIL}--1--answer")
    assert "form is fine" in desk.type(f'paper.check("{OIL}", "V")')
    assert "not on the class list" in desk.run("summary")


def test_the_class_list_lets_few_strangers_by():
    digests = class_digests("salt", [f"s{n}" for n in range(300)])
    assert all(may_be_in_class("salt", f"s{n}", digests) for n in range(300))
    assert 0 < sum(may_be_in_class("salt", f"x{n}", digests) for n in range(10_000)) < 25


def test_a_tolerance_that_is_not_the_usual_one_is_stated():
    notebook = built(OIL, Policy(tolerances={f"{OIL}.dp": 0.05})).notebook()
    assert "within 5% earns full marks" in cell(notebook, f"{OIL}--3--ask").source
    assert "within" not in cell(notebook, f"{OIL}--1--ask").source

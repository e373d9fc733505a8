"""The derivation marker, on papers worked by hand."""

import random
from dataclasses import replace
from pathlib import Path

import pytest
import sympy as sp

from benchmarks.planted import junk
from benchmarks.planted.algebra import carried_on
from benchmarks.planted.trial import lost
from pipeflow_grading import load_bank
from pipeflow_grading.bank.algebra_faults import faults
from pipeflow_grading.declare import Need
from pipeflow_nb.problem.to_sympy import sympy_symbols
from pipeflow_nb.tutor.algebra_form import form_fault
from tests.bank.support import bank, verdicts

PIPE = "hagen-poiseuille"
RIGHT = {
    "tau": "G r/2",
    "ode": "du/dr = -G r/(2μ)",
    "u": "G(R² − r²)/(4μ)",
    "Q": "πGD^4/(128μ)",
    "V": "0.125 G R^2/mu",
    "h_f": "8 mu V L/(rho g R^2)",
}
FOLLOWS = "follow-through"


def statuses(problem, **answers):
    judged = verdicts(problem, answers)
    return [judged[name].status for name in answers]


def test_a_paper_typed_as_text_is_right():
    assert statuses(PIPE, **RIGHT) == ["right"] * 6


def test_a_step_may_be_written_in_the_earlier_ones():
    paper = RIGHT | {"ode": "tau = -mu u'", "V": "Q/(pi R^2)"}
    assert statuses(PIPE, **paper) == ["right"] * 6
    assert statuses(PIPE, V="Q/(pi R^2)") == ["wrong"]


@pytest.mark.parametrize(
    ("answer", "status"),
    [("0.393 G R^4/mu", "right"), ("0.4 G R^4/mu", "wrong"), ("(100.5 - 100.0) G R^4/mu", "wrong")],
)
def test_a_coefficient_may_be_rounded_but_not_left_open(answer, status):
    assert statuses(PIPE, Q=answer) == [status]


def test_an_earlier_answer_cannot_leave_a_coefficient_open():
    assert statuses(PIPE, Q="(100.5 - 100.0) G R^4/mu", V="G R^2/(3 mu)") == ["wrong", "wrong"]


def test_one_slip_is_paid_for_once():
    paper = {
        "tau": "G r",
        "ode": "mu u' = -G r",
        "u": "G (R^2 - r^2)/(2 mu)",
        "Q": "pi G R^4/(4 mu)",
        "V": "G R^2/(4 mu)",
        "h_f": "16 mu V L/(rho g D^2)",
    }
    assert statuses(PIPE, **paper) == ["mistake"] + [FOLLOWS] * 5
    assert "your own shear stress on the side" in verdicts(PIPE, paper)["Q"].message


def test_a_slip_is_followed_across_a_blank_step():
    assert statuses(PIPE, tau="G r", u="G (R^2 - r^2)/(2 mu)") == ["mistake", FOLLOWS]


def test_a_second_slip_is_paid_for_too():
    paper = {"tau": "G r", "u": "G (R^2 - r^2)/(2 mu)", "Q": "pi G R^4/(5 mu)", "V": "GR^2/(5mu)"}
    assert statuses(PIPE, **paper) == ["mistake", FOLLOWS, "wrong", FOLLOWS]


def test_a_slip_that_loses_the_variable_is_followed():
    paper = {"tau": "G R/2", "ode": "u' = -G R/(2 mu)", "u": "G R (R - r)/(2 mu)"}
    assert statuses(PIPE, **paper) == ["mistake", FOLLOWS, FOLLOWS]


def test_a_true_answer_after_a_slip_is_right():
    assert statuses(PIPE, **RIGHT | {"tau": "G r"}) == ["mistake"] + ["right"] * 5


@pytest.mark.parametrize(
    "paper",
    [
        dict.fromkeys(RIGHT, 0) | {"ode": "u' = 0"},
        dict.fromkeys(RIGHT, 1) | {"ode": "0 = 0"},
        {name: name for name in RIGHT} | {"ode": "u' = u'"},
        {"Q": "R^2", "V": "1/pi"},
        {"Q": "V pi R^2", "V": "Q/(pi R^2)"},
    ],
)
def test_trivial_and_circular_papers_earn_nothing(paper):
    assert not any(verdict.credit for verdict in verdicts(PIPE, paper).values())


@pytest.mark.parametrize("problem", [p.id for p in bank().values() if p.derivation])
def test_restating_an_earlier_step_earns_nothing(problem):
    key = bank()[problem].answers()
    for earlier, name in zip(key, list(key)[1:], strict=False):
        again = [key[earlier]]
        if not isinstance(key[earlier], sp.Eq):
            again += [earlier, sp.Eq(sp.Symbol(earlier), key[earlier], evaluate=False)]
        for answer in again:
            assert verdicts(problem, key | {name: answer})[name].credit < 1, (name, answer)


@pytest.mark.parametrize(
    ("part", "answer", "words"),
    [
        ("u", "G (3R^2 - r^2)/(4 mu)", "the differential equation, but not the no-slip condition"),
        ("u", "G R (R - r)/(4 mu)", "u(R) = 0, but not the differential equation"),
        ("u", "C1 - G r^2/(4 mu)", "constant of integration"),
        ("u", "G (r^2 - R^2)/(4 mu)", "minus sign"),
        ("Q", "2 pi G R^4/mu", "diameter where the radius"),
        ("Q", "pi G R^4/(4 mu)", "centreline velocity"),
        ("Q", "pi G R^3/(8 mu)", "m^2 s^-1, and it should be m^3 s^-1"),
        ("Q", "pi G R^4/(8 nu)", "uses nu"),
        ("ode", "tau = G r/2", "only says again"),
        ("ode", "-G r/(2 mu)", "equation is wanted"),
        ("h_f", "G L/(rho g)", "true, but it is not what was asked"),
    ],
)
def test_feedback_speaks_of_the_physics(part, answer, words):
    verdict = verdicts(PIPE, RIGHT | {part: answer})[part]
    assert verdict.credit < 1 and words in verdict.message


def test_junk_earns_nothing_and_harms_no_other_step():
    pile = junk.anywhere() | junk.in_symbols("r")
    trials = junk.trials(lambda paper: verdicts(PIPE, paper), RIGHT, pile, random.Random(1), [])
    assert [trial.case for trial in trials if not trial.passed] == []


@pytest.mark.parametrize("problem", [p.id for p in bank().values() if p.derivation])
def test_each_declared_mistake_is_named_and_costs_its_own_step(problem):
    problem = bank()[problem]
    key, names = problem.answers(), sympy_symbols(problem.symbols)
    for place, step in enumerate(problem.derivation):
        for mistake in (each for each in step.mistakes if "answer." not in each.change):
            assert (
                mistake.name in verdicts(problem, {step.name: mistake.change})[step.name].mistakes
            )
            if step.kind == "expression":
                paper = carried_on(problem, key, place, sp.sympify(mistake.change, names))
                assert not paper or lost(verdicts(problem, paper)) == [step.name], mistake.name


def test_the_check_before_hand_in_sees_form_and_not_value():
    symbols = bank()[PIPE].symbols
    assert form_fault(symbols, "expression", "Pa", "17 G L", "tau") is None
    assert "dimension" in form_fault(symbols, "expression", "Pa", "G", "tau")
    assert "uses p" in form_fault(symbols, "expression", "Pa", "p/2", "tau")
    assert "says nothing" in form_fault(symbols, "equation", "", "u' = u'", "ode")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"key": "G*r/3"}, "does not follow"),
        ({"key": "G*x/2"}, "uses x"),
        ({"key": "G*r/"}, "cannot be read"),
        ({"unit": "N"}, "dimension is wrong"),
        ({"follows": "answer.Q"}, "not an earlier step"),
        ({"needs": [Need("answer.tau = 0", "a false need")]}, "does not satisfy a false need"),
    ],
)
def test_an_authors_fault_is_found(change, words):
    first, *rest = bank()[PIPE].derivation
    assert words in faults(bank()[PIPE].symbols, [replace(first, **change), *rest])[0]


def test_the_example_in_the_docs_is_sound_and_follows_through(tmp_path):
    page = Path(__file__).parents[2] / "docs" / "derivations.md"
    code = page.read_text(encoding="utf-8").split("```python")[1].split("```")[0]
    (tmp_path / "film.py").write_text(code, encoding="utf-8")
    film = load_bank(tmp_path)["film"]
    assert faults(film.symbols, film.derivation) == []
    assert statuses(film, u="g t y/nu", q="g t^3/(2 nu)") == ["mistake", FOLLOWS]

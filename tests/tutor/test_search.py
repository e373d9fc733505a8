"""The general search, on answers worked by hand from the stated numbers."""

import math
import tomllib
from dataclasses import replace

import pytest
import sympy as sp

from benchmarks import fresh
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.declare import Given, Number, Problem, Step
from pipeflow_nb import Q_
from pipeflow_nb.problem.to_sympy import sympy_symbols
from pipeflow_nb.tutor.judgement import Policy
from tests.bank.support import bank, verdicts

# handbook-factor: D = 0.25 m, L = 1200 m, Q = 0.07 m³/s and a Fanning factor of 0.0055.
V = 0.07 / (math.pi * 0.25**2 / 4)
H_F = 4 * 0.0055 * 1200 * V**2 / (2 * 9.81 * 0.25)


def undeclared(name):
    return replace(bank()[name], mistakes=())


@pytest.mark.parametrize(
    ("problem", "part", "answer", "words"),
    [
        ("which-regime", "V", "63.7 m/s", "in L/min as if it were in L/s"),
        ("crude-oil-collected", "Re", "0.486 m^3/kg", "dynamic viscosity for the kinematic"),
        ("crude-oil-collected", "dp", "0.1658 m", "rho g"),
        ("handbook-factor", "h_f", Q_(H_F / V, "s"), "the power in V^2"),
        ("handbook-factor", "h_f", Q_(H_F / V, "m"), "the power in V^2"),
        ("moody-head-loss", "f_darcy", 0.0188, "k where k/D belongs"),
        ("moody-head-loss", "f_darcy", 0.01362, "Blasius"),
        ("plates-unit-discharge", "q", "0.1 m^2/s", "laminar flow in a pipe"),
        ("sudden-contraction", "V_c", "2.368 m/s", "multiplying by the coefficient of contraction"),
        ("sudden-enlargement", "h_L", "0.7339 m", "V_1^2 - V_2^2 for (V_1 - V_2)^2"),
        ("handbook-factor", "h_f", Q_(H_F * 9.81**2, "m"), "multiplying by g, not dividing"),
        ("seventh-power-gauging", "u_max", Q_(1.1 * 2.5 / 7, "m/s"), "writing R/(y 7) for"),
        ("falling-sphere", "mu", "2.18 Pa s", "leaving the density of the liquid"),
        ("collar-torque", "T", "1.48 N m", "leaving R_1^4 out"),
    ],
)
def test_a_mistake_that_nobody_declared_is_named(problem, part, answer, words):
    verdict = verdicts(undeclared(problem), {part: answer})[part]
    assert (verdict.status, verdict.credit) == ("mistake", 0.5)
    assert words in verdict.message


def test_a_ratio_of_two_is_offered_as_possibilities():
    message = verdicts("handbook-factor", {"V": Q_(V, "m/s"), "h_f": Q_(2 * H_F, "m")})[
        "h_f"
    ].message
    assert "may come of" in message and "the 2 in 2 g" in message and "radius" in message


@pytest.mark.parametrize("head", [(50 + 28 + 10) / 3, 29.3, 28, 25])
def test_a_guess_at_the_junctions_head_earns_nothing(head):
    verdict = verdicts("three-reservoirs", {"H_J": Q_(head, "m")})["H_J"]
    assert verdict.credit == 0 and "leaving out g" not in verdict.message


def test_a_constant_without_its_unit_is_charged_once():
    paper = {"h_f": Q_(H_F, "m**2/s**2"), "P": Q_(1000 * 9.81 * 0.07 * H_F, "W*m/s**2")}
    marked = verdicts("handbook-factor", paper)
    assert (marked["h_f"].mistakes, marked["h_f"].credit) == (("missing unit",), 0.5)
    assert "Use g" in marked["h_f"].message and marked["P"].credit == 1
    assert verdicts("handbook-factor", {"h_f": Q_(H_F, "kg")})["h_f"].credit == 0


def test_a_wrong_unit_throughout_a_table_is_not_excused_by_its_own_first_entry():
    flows = {"AF": "65 mm", "BE": "-8 mm", "CD": "18 mm", "FE": "50 mm", "ED": "12 mm"}
    assert verdicts("junction-continuity", {"flows": flows})["flows"].credit == 0


def test_one_mistake_made_in_two_formulas_is_charged_once():
    # The velocity head of 1.989 m/s is 0.2017 m; these take it as V/2g. fL/D = 8.25 and K = 12.4.
    head = 0.01 / (math.pi * 0.04**2) / (2 * 9.81)
    marked = verdicts(
        "plant-room-fittings", {"h_f": Q_(8.25 * head, "m"), "h_m": Q_(12.4 * head, "m")}
    )
    assert (marked["h_f"].credit, marked["h_m"].credit) == (0.5, 1)


def test_what_follows_from_accepted_answers_is_right_by_either_pipe():
    # The true flows are 115.7 and 34.28 L/s, and r_2 = 6197 s²/m⁵, so h_f = 7.28 m.
    flows = {"Q_1": "115.1 L/s", "Q_2": "34.9 L/s"}
    assert verdicts("parallel-pipes", flows | {"h_f": "7.548 m"})["h_f"].status == "right"
    assert verdicts("parallel-pipes", {"h_f": "7.548 m"})["h_f"].credit < 1


def test_what_follows_back_through_unasked_working_is_right():
    steps = [
        Step("a", "side", "b / 2", "m"),
        Number("p", "girth", "4 * a", "m"),
        Number("c", "volume", "a**3", "m**3"),
    ]
    cube = Problem(
        id="cube", title="", topic="", statement="", givens=[Given("b", "", "2 m")], steps=steps
    )
    # A girth of 4.06 m is accepted, and gives a side of 1.015 m.
    assert verdicts(cube, {"p": "4.06 m", "c": "1.046 m^3"})["c"].status == "right"
    assert verdicts(cube, {"p": "4 m", "c": "1.046 m^3"})["c"].credit == 0


def test_an_integral_must_be_done_and_is_charged_once():
    problem = bank()["tapering-pipe"]
    key, s = problem.answers(), sympy_symbols(problem.symbols)
    undone = sp.Integral(key["G"], (s["x"], 0, s["L"]))
    radius = (8 * s["mu"] * s["Q"] * s["L"] / (sp.pi * undone)) ** sp.Rational(1, 4)
    marked = verdicts(problem, key | {"dp": undone, "R_e": radius})
    assert (marked["dp"].credit, marked["dp"].mistakes) == (0.5, ("integral not done",))
    assert marked["R_e"].credit == 1


@pytest.mark.parametrize(
    ("problem", "part", "answer"),
    [
        ("tapering-pipe", "R_e", "(8 mu Q L/(pi dp))^(1/4)"),
        ("dashpot-derived", "mu", "dp t^2/(12 U L)"),
        ("laminar-friction-factors", "f_fanning", "16 mu/(rho V D)"),
        ("plates-peak-and-mean", "ratio", "u_max/V"),
    ],
)
def test_an_elimination_must_be_done(problem, part, answer):
    verdict = verdicts(problem, bank()[problem].answers() | {part: answer})[part]
    assert (verdict.credit, verdict.mistakes) == (0.5, ("elimination not done",))


@pytest.mark.parametrize(
    ("problem", "part", "answer", "words"),
    [
        ("uniform-draw-off", "S", "8 f (Q_0^2 - q^2 x^2)/(pi^2 g D^5)", "for (Q_0 - q x)^2"),
        ("plates-head-loss", "tau_0", "8 mu V/t", "laminar flow in a pipe"),
        ("dashpot-derived", "mu", "W t^3/(2 pi L D^3 V)", "32 where this case has 12"),
        ("hagen-poiseuille", "ode", "du/dr = -mu G r/2", "viscosity (mu), not multiplying"),
    ],
)
def test_a_mistake_in_symbols_is_found_from_the_working(problem, part, answer, words):
    assert words in verdicts(problem, {part: answer})[part].message


def test_the_neighbouring_friction_laws_are_the_books():
    problem = bank()["moody-head-loss"]
    values = problem.working.values(problem.si_givens())
    found = {
        round(problem.working.values(problem.si_givens(), mistake=each)["f_darcy"], 4)
        for each in problem.neighbours
    }
    assert {round(64 / values["Re"], 4), round(0.316 / values["Re"] ** 0.25, 4)} <= found
    assert found & {0.0261, 0.0262}  # the Moody chart's fully rough line for k/D = 0.003


def test_a_graded_notebook_holds_no_neighbouring_formula():
    problems = [bank()["moody-head-loss"]]
    graded, practice = (
        repr(paper_spec(draw_record("a", problems, "s", Policy(), practice=p), problems, Policy()))
        for p in (False, True)
    )
    assert "0.316" in practice and "0.316" not in graded


def test_a_sample_of_the_development_list_is_named():
    cases = tomllib.loads(fresh.DEVELOPMENT.read_text(encoding="utf-8"))
    scored = fresh.score({"mistake": cases["mistake"][::8], "entry": cases["entry"][:6]})
    assert {case["outcome"] for case in scored["mistake"]} == {"named"}
    assert {case["outcome"] for case in scored["entry"]} == {"as a tutor would"}


def test_an_unsound_case_is_left_out():
    case = {"problem": "laminar-friction-factor", "part": "f_darcy", "what": ""}
    right, wrong = "answer.f_darcy = 64 / given.Re", "answer.f_darcy = 16 / given.Re"
    cases = [case | {"right": code, "wrong": code} for code in (right, wrong)]
    outcomes = [each["outcome"] for each in fresh.score({"mistake": cases})["mistake"]]
    assert "gives a right value" in outcomes[0] and "does not earn full marks" in outcomes[1]


def test_a_mistake_that_merely_cancels_a_term_is_not_blamed():
    # 70 L/s from 150 mm to 280 mm at 8 kPa, less the loss, with no change of velocity head.
    V_1, V_2 = (0.07 / (math.pi * D**2 / 4) for D in (0.15, 0.28))
    answer = Q_(8000 - 1000 * (V_1 - V_2) ** 2 / 2, "Pa")
    message = verdicts("sudden-enlargement", {"p_2": answer})["p_2"].message
    assert "leaving" in message and "discharge" not in message


@pytest.mark.parametrize(
    ("problem", "part", "answer", "credit"),
    [
        ("plates-unit-discharge", "q", Q_(2 / 3 * 2 * 0.1, "m**3/s"), 1),  # for one metre of width
        ("plates-unit-discharge", "q", Q_(0.31, "m**3/s"), 0),
        ("handbook-factor", "V", Q_(V, "m**2/s"), 0),
        ("handbook-factor", "V", (V, "kg"), 0),
        ("entrance-length", "Re_2", (18, 100), 1),  # typed as 18,100
        ("laminar-friction-factor", "f_darcy", Q_(0.0427, "-"), 1),
    ],
)
def test_what_a_tutor_would_take_for_the_answer(problem, part, answer, credit):
    verdict = verdicts(problem, {part: answer})[part]
    assert verdict.credit == credit and verdict.status != "fault"

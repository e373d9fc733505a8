"""The marking order, on answers worked by hand.

crude-oil-collected has V = 0.4716 m/s, Re = 437.5 and dp = 1464 Pa.
"""

import math
from dataclasses import replace

import numpy as np
import pint
import pytest
import sympy as sp
from sympy.physics import units as su

from pipeflow_grading.declare import Choice, Given, Number, Option, Problem, Repeat, Step, Table
from pipeflow_nb import Q_
from pipeflow_nb.tutor.judgement import Policy
from tests.bank.support import bank, verdicts

CRUDE = "crude-oil-collected"

SPLIT = Problem(
    id="split",
    title="Two pipes",
    topic="networks",
    statement="With h = Q^2 and h = 4 Q^2.",
    givens=[Given("Q", "discharge", "30 L/s")],
    steps=[
        Repeat(
            {"Q_1": "Q / 2"},
            [
                Step("dQ", "correction", "(4 * (Q - Q_1)**2 - Q_1**2) / (8 * Q - 6 * Q_1)", "L/s"),
                Step("Q_1", "first flow", "Q_1 + dQ", "L/s"),
            ],
            "",
        ),
        Step("Q_2", "second flow", "Q - Q_1", "L/s"),
        Table("flows", "flows", {"AB": "Q_1", "AC": "Q_2"}, "L/s"),
        Number("ratio", "ratio", "Q_1 / Q_2", ""),
        Choice(
            "more",
            "Which carries more?",
            [
                Option("AB", "no", right="ratio > 1"),
                Option("AC", "AC resists more.", right="ratio < 1"),
            ],
            "",
        ),
    ],
)


def statuses(problem, answers, **options):
    judged = verdicts(problem, answers, **options)
    return [judged[part].status for part in answers]


@pytest.mark.parametrize(
    "answer",
    ["0.472 m/s", "1.547 ft/s", Q_(1.698, "km/hour"), 0.4716 * su.meter / su.second, "47 cm per s"],
)
def test_any_unit_is_right(answer):
    assert statuses(CRUDE, {"V": answer}) == ["right"]


def test_another_registry_is_right():
    assert statuses(CRUDE, {"V": pint.UnitRegistry().Quantity(471.6, "mm/s")}) == ["right"]


@pytest.mark.parametrize(
    ("value", "status"), [(0.4809, "right"), (0.4812, "wrong"), (0.462, "wrong")]
)
def test_the_tolerance_is_two_percent(value, status):
    assert statuses(CRUDE, {"V": Q_(value, "m/s")}) == [status]


@pytest.mark.parametrize("name", [CRUDE, f"{CRUDE}.V"])
def test_a_tolerance_can_be_mended(name):
    assert statuses(CRUDE, {"V": "0.49 m/s"}, policy=Policy(tolerances={name: 0.05})) == ["right"]


def test_a_wrong_answer_is_followed_through():
    answers = {"V": "0.6 m/s", "Re": 556.7, "dp": "1862 Pa"}
    assert statuses(CRUDE, answers) == ["wrong", "follow-through", "follow-through"]


def test_a_true_answer_after_a_wrong_one_is_right():
    assert statuses(CRUDE, {"V": "0.6 m/s", "Re": 437.5}) == ["wrong", "right"]


def test_another_route_is_followed_through():
    # dp = (64 / 600) (L / D) rho V^2 / 2
    answers = {"V": "0.4716 m/s", "Re": 600, "dp": "1067.5 Pa"}
    assert statuses(CRUDE, answers) == ["right", "wrong", "follow-through"]


def test_a_misread_given_is_paid_for_once():
    answers = {"V": "0.4716 m/s", "Re": 43.75, "dp": "14640 Pa"}
    assert statuses(CRUDE, answers) == ["right", "mistake", "follow-through"]


@pytest.mark.parametrize("velocity", [0, 1e-200])
def test_a_trivial_answer_is_not_followed_through(velocity):
    answers = {"V": Q_(velocity, "m/s"), "Re": 927.8 * velocity, "dp": Q_(3104 * velocity, "Pa")}
    assert statuses(CRUDE, answers) == ["wrong"] * 3


def test_right_answers_do_not_widen_the_tolerance_of_later_ones():
    assert statuses(CRUDE, {"V": "0.480 m/s", "Re": 453}) == ["right", "wrong"]


@pytest.mark.parametrize(
    ("problem", "part", "answer", "mistake"),
    [
        (CRUDE, "V", "1.886 m/s", "radius for diameter"),
        (CRUDE, "V", "4.716e-7 m/s", "mm read as m"),
        (CRUDE, "V", "471.6 m/s", "specific gravity as density"),
        (CRUDE, "V", 0.4716, "missing unit"),
        (CRUDE, "dp", 0.1464, "missing unit"),
        (CRUDE, "Re", 43.75, "poise read as Pa s"),
        (CRUDE, "dp", "366 Pa", "Fanning for Darcy"),
        ("glycerine-power", "Re", 0.02122, "stokes read as m²/s"),
        ("wall-shear-given", "dpdx", "7848 Pa/m", "lost sign"),
        ("parabolic-profile", "u", "1.26 m/s", "wall distance for radius"),
        ("shear-from-axis", "Re", 1600, "Fanning for Darcy"),
        ("uphill-oil-line", "P", "15.28 kW", "lift left out"),
    ],
)
def test_a_typical_mistake_is_named(problem, part, answer, mistake):
    verdict = verdicts(problem, {part: answer})[part]
    assert (verdict.status, verdict.credit) == ("mistake", 0.5)
    assert mistake in verdict.mistakes


def test_two_mistakes_that_fit_are_both_offered():
    verdict = verdicts(CRUDE, {"dp": "366 Pa"})["dp"]
    assert {"Fanning for Darcy", "diameter for radius"} <= set(verdict.mistakes)
    assert "4 times too small" in verdict.message and ", or of " in verdict.message


def test_part_marks_are_the_instructors():
    policy = Policy(mistake_credit=0.1, credits={"missing unit": 0.75})
    judged = verdicts(CRUDE, {"V": 0.4716, "Re": 43.75}, policy=policy)
    assert (judged["V"].credit, judged["Re"].credit) == (0.75, 0.1)


@pytest.mark.parametrize(
    ("answer", "words"),
    [("0.4716 m", "dimension is wrong"), ("0.6 m/s", "too large"), ("0.3 m/s", "too small")],
)
def test_a_wrong_answer_is_told_what_can_be_said(answer, words):
    verdict = verdicts(CRUDE, {"V": answer})["V"]
    assert (verdict.status, verdict.credit) == ("wrong", 0)
    assert words in verdict.message


JUNK = {
    "None": None,
    "dots": ...,
    "text": "no idea",
    "nan": math.nan,
    "list": [1, 2],
    "function": len,
    "infinite": Q_(math.inf, "m/s"),
    "bool": True,
    "complex": 1j,
    "array": np.ones(9),
    "dict": {"a": 1},
    "symbol": sp.Symbol("x"),
    "giant": 10**5000,
    "long": "9" * 10**6,
    "tower": "9**9**9**9 m/s",
    "huge": sp.Add(*sp.symbols("x:3000"), evaluate=False),
    "largest": Q_(1e308, "km/s"),
}


@pytest.mark.parametrize("kind", JUNK)
def test_junk_earns_nothing_and_harms_no_other_part(kind):
    judged = verdicts(CRUDE, {"V": JUNK[kind], "Re": 437.5, "dp": "1464 Pa"})
    assert judged["V"].status in ("blank", "invalid")
    assert judged["V"].message.endswith(".") and len(judged["V"].message + judged["V"].answer) < 700
    assert [verdict.credit for verdict in judged.values()] == [0, 1, 1]
    judged = verdicts(SPLIT, {"flows": JUNK[kind], "ratio": 2, "more": JUNK[kind]})
    assert [verdict.credit for verdict in judged.values()] == [0, 1, 0]
    assert {judged["flows"].status, judged["more"].status} <= {"blank", "invalid"}


def test_each_entry_of_a_table_earns_its_share():
    assert statuses(SPLIT, {"flows": {"ab": "20 L/s", "AC": "0.01 m3/s"}}) == ["right"]
    for flows in ({"AB": "20 L/s", "AC": "13 L/s"}, {"AB": "20 L/s"}, {"AB": "20 L/s", "AC": len}):
        verdict = verdicts(SPLIT, {"flows": flows})["flows"]
        assert verdict.credit == 0.5 and verdict.message.startswith("AC: ")


def test_a_table_is_followed_through_into_a_number_and_a_choice():
    answers = {"flows": {"AB": "12 L/s", "AC": "18 L/s"}, "ratio": 0.667, "more": "B"}
    assert statuses(SPLIT, answers) == ["wrong", "follow-through", "follow-through"]


@pytest.mark.parametrize(
    ("answer", "order", "status"),
    [
        ("A", [0, 1], "right"),
        ("(b)", [1, 0], "right"),
        ("A", [1, 0], "wrong"),
        ("ab", [1, 0], "right"),
        ("C", [0, 1], "invalid"),
        ("A or B", [0, 1], "invalid"),
    ],
)
def test_a_letter_means_the_option_that_the_student_saw(answer, order, status):
    assert statuses(SPLIT, {"more": answer}, orders={"more": order}) == [status]


def test_a_wrong_option_gets_its_own_feedback():
    assert verdicts(SPLIT, {"more": "B"})["more"].message == "AC resists more."


def test_a_broken_key_is_a_fault_and_not_the_students_error():
    problem = bank()["wall-shear-from-drop"]
    broken = replace(problem, steps=[replace(problem.steps[0], formula="dp / (L - L)")])
    verdict = verdicts(broken, {"tau_0": "300 Pa"})["tau_0"]
    assert (verdict.status, verdict.credit) == ("fault", 0)
    assert "instructor" in verdict.message

"""Every problem of the bank, and any of an instructor's own, can be set in US customary units."""

import re
from functools import cache

import pytest

from pipeflow_grading.assignment.notebook import first_lines
from pipeflow_grading.assignment.record import ReleasedProblem, ReleaseRecord
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.assignment.worked import solution_code, worked
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.customary_prose import reworded
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.declare import Given, Number, Problem
from pipeflow_nb.homework import Paper, toolkit
from pipeflow_nb.problem.arithmetic import evaluate
from pipeflow_nb.tutor.form import constant_hint
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.units import Q_
from pipeflow_nb.units.reducing import ReducingQuantity
from tests.bank.support import bank, verdicts

FOOT, SLUG = 0.3048, 14.5939
METRIC = r"\b([mck]?m|m?L|k?g|[kMG]?Pa|k?N|k?W|bar|poise|cP|stokes|tonne)\b"


@cache
def american(name):
    return in_units(bank()[name], "US")


def figures(value):
    return len(f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0"))


@pytest.mark.parametrize("name", [problem.id for problem in bank().values() if problem.givens])
def test_it_has_round_fair_numbers_and_a_solution_in_feet(name):
    problem, original = american(name), bank()[name]
    assert not re.search(METRIC, " ".join(item.unit for item in problem.named.values()))
    shown = re.findall(r"\\mathrm\{(.*?)\}", " ".join(worked(problem).values()))
    assert not re.search(METRIC, " ".join(shown).replace(r"\,", " "))

    rows = draw_rows(problem, "seed", Policy())
    for index, (given, was) in enumerate(zip(problem.givens, original.givens, strict=True)):
        if given.unit != was.unit and not given.above:
            column = [row[index] for row in rows]
            assert max(map(figures, [given.magnitude, *column])) <= 3, given
            low, high = was.vary[:2] if was.vary else (0.98 * was.magnitude, 1.02 * was.magnitude)
            size = Q_(1, given.unit).m_as(was.unit)
            assert low - 1e-9 <= min(column) * size and max(column) * size <= high + 1e-9

    textbook = {"g": 32.2 * FOOT, "rho_water": 62.4 / 32.2 * SLUG / FOOT**3}
    for row in [*rows[:4], None]:
        key = original.working.values(problem.si_givens(row))
        assert original.erratum or all(evaluate(each, key) for each in original.conditions)
        by_hand = problem.working.values(problem.si_givens(row) | textbook)
        assert all(by_hand[x] == pytest.approx(key[x], rel=0.02) for x in problem.asked)

    units = {given.name: given.unit for given in problem.givens}
    options = {
        p.name: list(enumerate(o.text for o in getattr(p, "options", ()))) for p in problem.parts
    }
    released = {name: ReleasedProblem(units, rows[:1], {}, options)}
    record = ReleaseRecord("set", False, "salt", released, "US")
    paper = Paper(paper_spec(record, [problem], Policy()), "sample01", {})
    names = {each: getattr(toolkit, each) for each in toolkit.__all__} | {"paper": paper}
    names |= {each: paper.quantity(*value) for each, value in paper.constants.items()}
    for part in problem.parts:
        exec(f"{first_lines(problem, part)}\n{solution_code(problem, part)}", names)
    judged = verdicts(problem, paper.values[name], row=rows[0])
    assert {verdict.status for verdict in judged.values()} == {"right"}


def test_the_words_and_the_data_share_their_units():
    assert "0.00177 ft³/s (0.05 L/s)" in american("ring-main").statement
    assert american("hammer-in-a-steel-main").named["p"].value == "90 psi"


def test_a_question_with_no_numbers_is_left_alone():
    assert american("viscosity-defined") is bank()["viscosity-defined"]


def test_an_instructors_own_problem():
    givens = [
        Given("T", "temperature", "20 degC"),
        Given("p", "atmospheric pressure", "101.3 kPa"),
        Given("D", "pipe diameter", "0.1 m"),
        Given("d", "orifice diameter", "50 mm"),
        Given("n", "Manning coefficient", "0.013 s/m**(1/3)"),
        Given("L", "length", "30 ft", (10, 90, 1)),
    ]
    step = Number("F", "force", "p * pi * D**2 / 4", "kN")
    words = {"id": "own", "title": "Own", "topic": "", "statement": "It has a 50 mm orifice."}
    problem = in_units(Problem(givens=givens, steps=[step], **words), "US")
    assert [given.value for given in problem.givens[:4]] == [
        "68 degF",
        "14.7 psi",
        "4 in",
        "1.97 in",
    ]
    assert problem.givens[4].magnitude == pytest.approx(0.013 / 1.486, rel=0.005)
    assert problem.givens[5] == givens[5]
    assert problem.statement == "It has a 1.97 in (50 mm) orifice."
    assert problem.answers()["F"].magnitude == pytest.approx(14.7 * 12.566, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("to the nearest 0.1 m.", "to the nearest 0.328 ft (0.1 m)."),
        ("water at 20 °C", "water at 68 °F (20 °C)"),
        ("a 1,200 m main", "a 3940 ft (1,200 m) main"),
        ("It is 1000 kg/m³.", "It is 1.94 slug/ft³ (1000 kg/m³)."),
        ("Each metre has $t$ times one metre.", "Each foot has $t$ times one foot."),
        ("Put it in cubic metres a second.", "Put it in cubic feet a second."),
        ("Each metre of the last two metres.", None),
        ("It is in newtons per square metre.", None),
        ("Write $4 m$ for the diameter.", None),
        ("It is 2 × 10^-6 m²/s, or 3 m per second, or 5 kg/(m s).", None),
    ],
)
def test_the_words_stay_true(text, expected):
    assert reworded(text, any_units=True) == (expected or text)


def test_a_formula_that_needs_metres_keeps_them():
    assert reworded("Put $D$ in metres.", any_units=False) == "Put $D$ in metres."


# 1.8 ft³/s in 2500 ft of 8 in pipe: V = 5.157 ft/s, Re = 286,500, f = 0.02665, h_f = 41.27 ft.
@pytest.mark.parametrize(
    ("part", "answer", "credit", "words"),
    [
        ("h_f", "41.3 ft", 1, "Right"),
        ("h_f", "12.6 m", 1, "Right"),
        ("h_f", 41.3, 0.5, "no unit"),
        ("h_f", f"{41.27 * 32.2} ft", 0.5, "leaving out g"),
        ("h_f", "41.27 ft**2/s**2", 0.5, "Use g"),
        ("Re", 286_500 / 12, 0.5, "from in to ft"),
    ],
)
def test_mistakes_are_those_of_working_in_feet(part, answer, credit, words):
    verdict = verdicts(american("moody-head-loss"), {part: answer})[part]
    assert verdict.credit == credit and words in verdict.message, verdict.message


def test_the_check_of_form_knows_the_number_for_g_in_feet():
    assert "If you typed 32.2, write g" in constant_hint(Q_("3 slug/ft**2"), "psi")


def test_the_specific_gravity_is_short_of_194_not_1000():
    problem = american("oil-line-wall-shear")
    verdict = verdicts(problem, {"Re": problem.answers()["Re"].magnitude / 1.94})["Re"]
    assert "specific gravity as density" in verdict.mistakes


@pytest.mark.parametrize(
    ("first", "second", "product"),
    [
        ("60 gal/min", "1 / in**2", "19.25 ft/s"),
        ("1.94 slug/ft**3", "32.2 ft/s**2", "62.468 lbf/ft³"),
        ("2 L/s", "1 / mm**2", "2000 m/s"),
    ],
)
def test_products_of_the_data_stay_in_their_system(first, second, product):
    assert str(ReducingQuantity(first) * ReducingQuantity(second)) == product

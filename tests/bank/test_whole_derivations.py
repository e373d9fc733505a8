"""Every whole derivation of the bank, worked in the ways that students do."""

import re
from dataclasses import replace

import pytest

from pipeflow_book.exercises import EXERCISES
from pipeflow_grading import load_bank
from pipeflow_grading.bank import whole_faults
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.resources import ROOT
from pipeflow_grading.declare import Milestone
from tests.bank.other_routes import ROUTES
from tests.bank.support import bank, verdicts

SOURCES = "9.13 A3 A4 A5 A6 A7 A8 A10 A11 A12 A13 A14 A16 A17 A19 Q1a"
PIPE = "derive-hagen-poiseuille"


def marked(lines, problem=PIPE, part="h_f"):
    return verdicts(problem, {part: lines})[part]


def states(verdict):
    return [mark["state"] for mark in verdict.milestones]


def test_the_sources_are_all_set_and_each_topic_grades_one():
    problems = [bank()[name] for name, _ in ROUTES]
    assert set(SOURCES.split()) <= set(re.split("[ ,;]+", " ".join(p.source for p in problems)))
    sets = default_assignments(bank())
    for topic in {problem.topic for problem in problems}:
        assert sum(problem in problems for problem in sets[topic]) == 1


@pytest.mark.parametrize(("problem", "part"), ROUTES)
def test_another_route_a_slip_the_bare_result_and_padding(problem, part):
    other, slipped = ROUTES[problem, part]
    assert marked(other, problem, part).status == "right"

    verdict = marked(slipped, problem, part)
    place = ["# slip" in line for line in slipped.strip().splitlines()].index(True) + 1
    assert verdict.message.startswith(f"Line {place} is the first that is wrong.")
    short = [mark for mark in verdict.milestones if mark["earned"] < mark["points"]]
    assert [(mark["state"], mark["line"]) for mark in short] == [("slip", place)]

    declared = next(each for each in bank()[problem].parts if each.name == part)
    left, *_, right = declared.model[-1].split("=")
    bare = marked(f"{left}={right}", problem, part)
    assert bare.status == "wrong" and 0 < bare.credit < 0.2
    idle = [*declared.given, "1 + 1 = 2", f"{left}={left}", f"2*{left}=2*({right})"]
    padded = marked([*idle, f"{left}-({right})=0", f"{left}={right}"], problem, part)
    assert (padded.status, padded.credit) == ("wrong", bare.credit)


MODEL = bank()[PIPE].parts[0].model
GOAL = "h_f = 32*mu*V*L/(rho*g*D^2)"


@pytest.mark.parametrize(
    ("lines", "points"),
    [
        ([GOAL, *MODEL], 8),  # says first what is to be proved
        (MODEL[:7], 4),  # stops at the profile
        ([*bank()[PIPE].parts[0].laws, GOAL], 1.25),  # neither integration is done
        (["Q = pi*G*R^4/(8*mu)", "V = G*R^2/(8*mu)", GOAL], 2.5),  # quotes the discharge
        (["tau = G*r", *MODEL], 7.5),  # a slip that is mended
        (["tau = G*r", "tau = G*r/3", *MODEL], 7),  # guesses
        (["h_f = 7*mu*V*L/(rho*g*D^2)", "h_f*G = 7*G*mu*V*L/(rho*g*D^2)"] * 3, 0),
        ([*MODEL[:-1], "h_f = G*L/(rho*g)"], 7),  # not in the terms asked for
    ],
)
def test_points_out_of_eight(lines, points):
    assert marked("\n".join(lines)).credit * 8 == points


def test_a_second_slip_is_charged_too():
    lines = ["tau = G*r", "du/dr = -G*r/mu", "u = G*(R^2 - r^2)/(2*mu)", "Q = pi*G*R^4/(5*mu)"]
    verdict = marked([*lines, "V = G*R^2/(5*mu)"])
    assert states(verdict) == ["slip", "followed", "followed", "slip", "followed", "missed"]


@pytest.mark.parametrize("line", ["so we integrate", "u = sum(r, !)", "tau_0 = f*rho*V^2/2"])
def test_an_undecided_line_goes_to_a_person(line):
    verdict = marked([*MODEL[:2], line, *MODEL[2:]])
    assert (verdict.status, verdict.needs_person, verdict.credit) == ("undecided", True, 1)
    assert [each["number"] for each in verdict.lines if each["verdict"] != "right"] == [3]


def test_a_route_that_cannot_be_followed_goes_to_a_person():
    lines = ["drag = mu*omega*R/t*2*pi*R*L", "P = drag*omega*R"]
    assert marked(lines, "derive-journal-power", "P").status == "undecided"


@pytest.mark.parametrize(
    ("answer", "status"),
    [(None, "blank"), ("# no idea", "blank"), (3.0, "invalid"), ("R = R\n" * 61, "undecided")],
)
def test_what_is_not_a_derivation(answer, status):
    assert marked(answer).status == status


@pytest.mark.parametrize("name", EXERCISES)
def test_the_books_exercises_are_sound(name):
    assert whole_faults.faults(*EXERCISES[name]) == []


@pytest.fixture(scope="module")
def film(tmp_path_factory):
    """The example in the manual."""
    folder = tmp_path_factory.mktemp("problems")
    manual = (ROOT / "docs" / "whole-derivations.md").read_text(encoding="utf-8")
    (folder / "film.py").write_text(re.search(r"```python\n(.*?)```", manual, re.S)[1])
    return load_bank(folder)["film-flow"]


def test_the_manuals_example_is_sound(film):
    assert faults(film) == []


BALANCE, LAYERS = "nu*du/dy = g*(t - y)", "q = integrate(u, (y, 0, t))"
GOAL_ALONE = Milestone("the discharge", "q = g*t^3/(3*nu)", "")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"laws": []}, "give the laws"),
        ({"laws": ["nu*du/dy = g*(h - y)", LAYERS]}, "uses h, which the symbols do not declare"),
        ({"laws": ["du/dy = g*(t - y)", LAYERS]}, "dimensions"),
        ({"laws": ["nu*du/dy - g*(t - y) = 0", LAYERS]}, "neither side zero"),
        ({"laws": ["nu*du/dy = g*(", LAYERS]}, "cannot be used"),
        ({"laws": [BALANCE, "q = integrate(2*u, (y, 0, t))"]}, "is wrong"),
        ({"milestones": [Milestone("a", BALANCE, ""), GOAL_ALONE]}, "smaller steps"),
        ({"milestones": [Milestone("a", "t = t", ""), GOAL_ALONE]}, "rests on a law"),
        ({"laws": [LAYERS], "given": ["u = g*(t*y - y^2/2)/nu"]}, "rests on a law"),
    ],
)
def test_an_author_is_told_what_is_wrong(film, change, words):
    assert words in faults(replace(film, steps=[replace(film.parts[0], **change)]))[0]

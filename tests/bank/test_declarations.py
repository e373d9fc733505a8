"""What must hold for every problem in the bank."""

import pytest
import sympy as sp
from latex2mathml.converter import convert

from pipeflow_grading.assignment.notebook import first_lines
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.assignment.worked import solution_code, worked
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.declare import Choice, Number, Table, Written
from pipeflow_nb.homework import Paper, toolkit
from pipeflow_nb.tutor.judgement import Policy
from tests.bank.support import bank, verdicts

NUMERIC = [p.id for p in bank().values() if any(isinstance(x, Number | Table) for x in p.parts)]


@pytest.mark.parametrize("name", bank())
def test_it_is_soundly_declared(name):
    problem = bank()[name]
    assert faults(problem) == []
    assert problem.section
    for part in problem.parts:
        if isinstance(part, Choice):
            assert all(option.feedback for option in part.options if option.right is not True)
    for text in worked(problem).values():
        assert len(text) > 40
        for formula in text.split("$$")[1::2]:
            assert "\\" not in convert(formula), formula


@pytest.mark.parametrize("name", NUMERIC)
def test_it_has_fifty_rows_and_its_solution_code_is_right_for_a_students(name):
    problem = bank()[name]
    record = draw_record("set", [problem], "seed", Policy(), practice=False)
    rows = record.problems[name].rows
    assert len(set(map(tuple, rows))) == len(rows) >= 50
    assert all(float(f"{value:.5g}") == value for row in rows for value in row)

    # The code works in pint quantities, and the key in plain floats.
    spec = paper_spec(record, [problem], Policy())
    spec["problems"][name]["rows"] = rows[:1]
    paper = Paper(spec, "sample01", {})
    parts = [part for part in problem.parts if not isinstance(part, Written)]
    for part in parts:
        names = {"paper": paper, "sp": sp} | {n: getattr(toolkit, n) for n in toolkit.__all__}
        exec(f"{first_lines(problem, part)}\n{solution_code(problem, part)}", names)
    judged = verdicts(problem, paper.values[name], row=rows[0])
    assert [verdict.status for verdict in judged.values()] == ["right"] * len(parts)


def test_the_seed_fixes_the_rows():
    problem = bank()["crude-oil-collected"]
    assert draw_rows(problem, "one", Policy()) == draw_rows(problem, "one", Policy())
    assert draw_rows(problem, "one", Policy()) != draw_rows(problem, "two", Policy())


def test_every_row_meets_the_conditions():
    for mu, gravity, diameter, _, litres in draw_rows(bank()["oil-line-wall-shear"], "s", Policy()):
        assert 4 * (1000 * gravity) * litres / (3.1416 * diameter * mu) < 2000

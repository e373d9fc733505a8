"""What an author would naturally write either works, or is refused by the name of its step."""

import pytest

from pipeflow_grading.assignment.worked import hints, solution_code, worked
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.declare import (
    Choice,
    Equation,
    Expression,
    Given,
    Mistake,
    Number,
    Option,
    Problem,
    Repeat,
    Slip,
    Step,
    Symbol,
)
from pipeflow_nb import Q_
from pipeflow_nb.tutor.algebra_form import form_fault
from pipeflow_nb.tutor.packing import pack, unpack
from tests.bank.support import verdicts

BORE = Given("D", "pipe diameter", "80 mm")


def problem(*steps, givens=(BORE,), **more):
    return Problem(id="own", title="", topic="", statement="", givens=givens, steps=steps, **more)


def solved(own):
    """The answers that the published solution's code gives."""
    names = {"Q_": Q_, "given": {"D": Q_(80, "mm")}, "answer": type("Answers", (), {})}
    for part in own.parts:
        exec(solution_code(own, part), names)
    return {part.name: getattr(names["answer"], part.name) for part in own.parts}


@pytest.mark.parametrize("guess", [0.02, 1, "2 cm", Q_(2, "cm"), 'Q_(2, "cm")'], ids=str)
def test_a_loop_starts_from_a_number_or_a_quantity(guess):
    loop = Repeat({"x": guess}, [Step("x", "mean", "(x + D) / 2", "m")], "")
    own = problem(loop, Number("y", "limit", "x", "mm"))
    assert faults(own) == [] and "80" in worked(own)["y"]
    assert solved(own)["y"].m_as("mm") == pytest.approx(80)


@pytest.mark.parametrize(
    "test", ["D > 0.05", "0.05 < D < 1 / 10", 'D > Q_(50, "mm")', "D**2 > 2e-3 and D > 0"]
)
def test_an_options_condition_is_in_si(test):
    own = problem(Choice("c", "Which?", [Option("wide", right=test), Option("narrow")], ""))
    assert faults(own) == [] and solved(own) == {"c": "wide"}


@pytest.mark.parametrize(
    ("formula", "mm"),
    [('D + Q_(2, "cm")', 100), ('D**2 / Q_("4 cm")', 160), ('Q_("2 cm")**2 / D', 5), ("3 cm", 30)],
)
def test_a_constant_with_a_unit_takes_part_in_arithmetic(formula, mm):
    own = problem(Number("y", "length", formula, "mm"))
    assert faults(own) == [] and worked(own)["y"]
    assert [key["y"].m_as("mm") for key in (own.answers(), solved(own))] == pytest.approx([mm, mm])


def test_single_values_and_plain_numbers_are_taken_as_meant():
    own = problem(
        Number("y", "length", "n * D", "mm", also="D * n"),
        givens=[Given("D", "bore", Q_(80, "mm")), Given("n", "count", 3)],
        conditions="D > 0.05",
        mistakes=[Mistake("one only", "counting one", {"n": 1})],
    )
    assert faults(own) == []
    assert verdicts(own, {"y": "80 mm"})["y"].mistakes[0] == "one only"


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ('Q_(D, "m")', "Q_ takes a constant"),
        ('Q_("2 blobs")', "is not a quantity"),
        ("D(1 + 2)", "Is a * missing?"),
        ("D + 0.5", "does not work out"),
        ('D.to("m")', "more than arithmetic"),
    ],
)
def test_a_formula_that_cannot_work_names_its_step(formula, words):
    fault = faults(problem(Number("y", "length", formula, "mm")))[0]
    assert fault.startswith("step y: ") and words in fault


def power_law(unit="Pa*s**n"):
    symbols = [
        Symbol("K", "consistency", unit),
        Symbol("n", "index"),
        Symbol("tau", "stress", "Pa"),
    ]
    steps = [
        Equation("law", "law", "s**n = tau/K", follows="tau = K*s**n"),
        Expression("rate", "shear rate", "(tau/K)**(1/n)", "1/s", follows="solve(answer.law, s)"),
        Expression("k", "consistency", "tau/s**n", unit, follows="solve(answer.law, K)"),
    ]
    return problem(*steps, givens=(), symbols=[*symbols, Symbol("s", "shear rate", "1/s")])


@pytest.mark.parametrize("unit", ["Pa*s**n", "Pa s^n", "kg*s**(n - 2)/m"])
def test_a_unit_may_have_a_symbol_as_its_power(unit):
    own = power_law(unit)
    assert faults(own) == [] and all(hints(own, part) is not None for part in own.parts)
    assert verdicts(own, {"rate": "tau^(1/n)/K^(1/n)"})["rate"].status == "right"
    assert "dimension" in form_fault(own.symbols, "expression", "1/s", "tau/K")


def test_the_power_in_a_unit_must_be_declared():
    assert faults(power_law("Pa*s**p"))[0].startswith("symbol K: the power p")


def test_a_stored_banks_slips_are_mistakes():
    step = Expression("a", "", "2*b", follows="2*b", slips=[Slip("one", "b", "counting one")])
    assert step.mistakes == unpack(pack(step)).mistakes == (Mistake("one", "counting one", "b"),)

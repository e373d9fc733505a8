"""Working, given as the answer to one step of a derivation."""

import pytest
import sympy as sp

from pipeflow_nb.formula import printing
from pipeflow_nb.problem.derivation import derivation_of
from tests.bank.support import bank, verdicts

PIPE = "hagen-poiseuille"
G, R, r, mu, Q, C = sp.symbols("G R r mu Q C")


def marked(part, answer, problem=PIPE, **earlier):
    return verdicts(problem, earlier | {part: answer})[part]


def signs(verdict):
    return "".join(line["verdict"][0] for line in verdict.lines)


@pytest.mark.parametrize(
    ("part", "answer"),
    [
        ("Q", "Q = integrate(2*pi*r*u, (r, 0, R)) = pi*G*R^4/(8*mu)"),
        ("Q", [sp.Eq(8 * mu * Q, sp.pi * G * R**4), sp.Eq(Q, sp.pi * G * R**4 / (8 * mu))]),
        ("Q", "A = pi*R^2  # the section\nQ = A*V\n= A*G*R^2/(8*mu)"),
        ("u", "u = -G*r^2/(4*mu) + C\nu(R) = 0\nC = G*R^2/(4*mu)"),
        ("ode", "tau = -mu*du/dr = G*r/2"),
        ("ode", ["tau = -mu*du/dr", "du/dr = -G*r/(2*mu)"]),
        ("h_f", "G = 8*mu*V/R^2\nh_f = G*L/(rho*g) = 32*mu*V*L/(rho*g*D^2)"),
    ],
)
def test_right_working_is_right(part, answer):
    verdict = marked(part, answer)
    assert (verdict.status, set(signs(verdict))) == ("right", {"r"})


def test_a_wrong_middle_line_is_seen():
    verdict = marked("Q", "Q = pi*R^2*V\nV = G*R^2/(4*mu)\nQ = pi*G*R^4/(8*mu)")
    assert (signs(verdict), verdict.credit) == ("rwr", 0.5)
    assert verdict.mistakes == ("wrong line in the working",)


def test_a_wrong_result_keeps_its_named_mistake():
    verdict = marked("Q", "u(0) = G*R^2/(4*mu)\nQ = pi*R^2*u(0) = pi*G*R^4/(4*mu)")
    assert signs(verdict) == "rw" and "centreline for mean velocity" in verdict.mistakes


def test_the_last_of_several_guesses_counts():
    assert marked("V", ["V = G*R^2/(8*mu)", "V = G*R^2/(7*mu)"]).credit == 0


def test_lines_are_judged_from_the_students_earlier_answers():
    lines = "Q = integrate(2*pi*r*u, (r, 0, R))\n= pi*G/mu*(R^4/2 - R^4/4)\n= pi*G*R^4/(4*mu)"
    verdict = marked("Q", lines, u="G*(R^2 - r^2)/(2*mu)")
    assert (verdict.status, signs(verdict)) == ("follow-through", "rrr")
    assert signs(marked("Q", lines)) == "rww"


def test_an_integration_with_its_constant_left_in_earns_part_marks():
    verdict = marked("u", C - G * r**2 / (4 * mu))
    assert (verdict.credit, verdict.mistakes) == (0.5, ("constant not found",))
    assert marked("u", C * (R**2 - r**2)).credit == 0


def test_a_line_may_hold_only_at_the_place_that_is_sought():
    lines = "u_max*(1 - r^2/R^2) = u_max/2\nr^2 = R^2/2\nr = R/sqrt(2)"
    assert marked("r_V", lines, "pipe-peak-and-mean").status == "right"
    lines = "dF/dy = 0\nmu_1/y^2 = mu_2/(t - y)^2"
    assert marked("condition", lines, "plate-between-oils").status == "right"


def test_an_undecided_line_goes_to_a_person():
    verdict = marked("V", "V = mean of u, surely\nV = G*R^2/(8*mu)")
    assert verdict.needs_person and signs(verdict) == "ur"


def test_a_formula_broken_over_lines_is_still_one_formula():
    assert marked("V", "V = G*R^2\n  /(8*mu)").status == "right"


@pytest.mark.parametrize("name", [p.id for p in bank().values() if p.derivation])
def test_every_steps_premises_bear_out_its_key(name):
    problem = bank()[name]
    keys = derivation_of(problem.symbols, problem.derivation).keys
    lines = {k: ("" if x[0] == "eq" else f"{k} = ") + printing.text(x) for k, x in keys.items()}
    judged = verdicts(problem, {part: f"{line}  # the key" for part, line in lines.items()})
    assert {(judged[part].status, signs(judged[part])) for part in keys} == {("right", "r")}

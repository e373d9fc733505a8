"""check_working on derivations from the syllabus. The expected results are the textbook's."""
# ruff: noqa: E501

import dataclasses
import json

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeflow_nb import check_working
from pipeflow_nb.check.working import WrittenWorking
from tests.check.workings import PIPE, U_OF_R, WORKINGS, right_lines, spoiled

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=8)


def verdicts(*arguments, **options):
    return " ".join(line.verdict for line in check_working(*arguments, **options).lines)


@pytest.mark.parametrize("name", WORKINGS)
def test_right_working_passes_and_its_last_spoiled_line_is_found(name):
    givens, functions, _ = WORKINGS[name]
    report = check_working(right_lines(name), givens, functions)
    assert report.correct, report
    number, lines = list(spoiled(name))[-1]
    assert check_working(lines, givens, functions).first_wrong == number


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("du/dr = G*r/(2*mu)", "sign of the right side"),
        ("u = G*(R^2 + r^2)/(4*mu)", "sign of the term r**2"),
        ("Q = pi*G*R^4/(4*mu)", "too large by a factor of 2"),
        ("Q = pi*G*R^3/(8*mu)", "power of R"),
        ("u = -G*r^2/(4*mu)", "constant of integration"),
        ("u = G*(2*R^2 - r^2)/(4*mu)", "condition u(R) = 0"),
        ("u = C*r", "No constant value of C"),
    ],
)
def test_the_message_names_the_slip(line, words):
    (checked,) = check_working(line, PIPE, U_OF_R).lines
    assert checked.verdict == "wrong" and words in checked.message


def test_units_name_a_wrong_dimension():
    units = {"G": "Pa/m", "R": "m", "mu": "Pa s"}
    report = check_working("u = G*(R - r^2)/(4*mu)", PIPE, U_OF_R, units)
    assert "dimensions do not agree" in report.lines[0].message


def test_later_lines_are_traced_to_the_slip_that_they_follow_from():
    lines = """
        # integrate, forgetting the half
        u = C - G*r^2/(2*mu)
        C = G*R^2/(2*mu)  # no slip

        u = G*(R^2 - r^2)/(2*mu)
        Q = pi*G*R^4/(4*mu)
        Q/(pi*R^2) = G*R^2/(3*mu)
    """
    report = check_working(lines, PIPE, U_OF_R)
    assert report.first_wrong == 1
    assert [line.follows for line in report.lines] == [None, 1, 1, 1, None]


@pytest.mark.parametrize(
    ("lines", "givens", "expected"),
    [
        (["x = 2", "x = 2 or x = 3", "x = 4"], "x^2 - 5*x + 6 = 0", "undecided right wrong"),
        (["x = 3", "x = 2"], ["x^2 - 5*x + 6 = 0", "x > 2.5"], "right wrong"),
        (["x = 2", "x = -2"], "x^2 = 4", "right wrong"),
        (["Q = A*U", "so it flows", "Q > 0"], "Q = pi*R^2*V", "undecided undecided undecided"),
        (["Q = A*V", "A = pi*R^2"], "Q = pi*R^2*V", "right right"),
        (["x = 1"], ["x = 1", "x = 2"], "undecided"),
        (["(a + b)^2", "= a^2 + 2ab + b^2", "= a^2 + b^2"], None, "right right wrong"),
        (["du/dr = -k*r", "u = C - k*r^2/2", "u(1) = 0", "C = k/2"], None, "right right undecided right"),
        (["p(0) - p(L) = Q*L/a^4"], ["diff(p(x), x) = -Q/(a + k*x)^4", "L > 0"], "wrong"),
        (["h = 0.02 m", "h = 0.03 m"], ["h = m", "m = 20 mm"], "right wrong"),
        (["L_e = 100 D", "L_e = 8.00 m", "L_e = 8.2 m"], ["L_e = 100*D", "D = 80 mm"], "right right wrong"),
        (["r*du/dr = C - r^2", "C = 0", "u = C - r^2/2", "C = 1/2"], ["d(r*du/dr)/dr = -2*r", "u(1) = 0"], "right right right right"),
    ],
)  # fmt: skip
def test_verdicts(lines, givens, expected):
    assert verdicts(lines, givens) == expected


def test_a_signed_symbol_is_still_checked():
    assert verdicts("b = a - c", "a = b + c", signed=["b"]) == "right"
    assert verdicts("sqrt(b^2) = b", "a = b + c", signed=["b"]) == "undecided"


def test_sympy_equations_serve_as_lines_and_givens():
    r, G, mu, R = sp.symbols("r G mu R")
    u = sp.Function("u")
    givens = [sp.Eq(-mu * u(r).diff(r), G * r / 2), sp.Eq(u(R), 0)]
    lines = [sp.Eq(u(r), G * (R**2 - r**2) / (4 * mu)), sp.Eq(u(0), G * R**2 / mu)]
    assert verdicts(lines, givens) == "right wrong"


def test_the_report_is_frozen_plain_and_keeps_text_as_text():
    report = check_working(["2*x = 2*y", "<script>"], "x = y")
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.lines = ()
    plain = json.loads(json.dumps(report.to_plain()))
    assert (plain["correct"], plain["first_wrong"]) == (False, None)
    assert "<script>" not in report._repr_html_() and "2 x = 2 y" in report._repr_html_()
    assert not check_working("# nothing yet", "x = y").correct


def test_limits_give_an_error_or_an_undecided_line():
    with pytest.raises(ValueError, match="more than 60 lines"):
        check_working(["x = x"] * 61)
    with pytest.raises(ValueError, match="The given 'x =' cannot"):
        check_working("x = 1", "x = ")
    nested = "integrate(" * 6 + "a*b*c*d*f*x" + "".join(f", ({v}, 0, y))" for v in "abcdfx")
    lines = ["x = 9^9^9^9", "x = " + "y + " * 600 + "y", f"x = {nested}", "x = y"]
    assert verdicts(lines, "x = y") == "undecided undecided undecided right"


@seeded
@given(st.lists(st.integers(1, 9), min_size=2, max_size=5), st.integers(2, 9))
def test_sympys_integral_is_right_and_a_multiple_of_it_is_wrong(coefficients, factor):
    y, a, t = sp.symbols("y a t")
    slope = sum(c * (a * y) ** k for k, c in enumerate(coefficients))
    integral = sp.integrate(slope, y)
    lines = [f"u = {integral} + C", f"C = -({integral.subs(y, t)})", f"u = {factor * integral} + C"]
    assert verdicts(lines, [f"du/dy = {slope}", "u(t) = 0"]) == "right right wrong"


@seeded
@given(st.lists(st.sampled_from(["*g", "/D", " + L", " - V", "^2", "^(1/3)"]), max_size=5))
def test_doing_the_same_to_both_sides_is_right_and_to_one_side_is_never_right(steps):
    left, right, lines = "h", "f*L*V^2/(2*g*D)", []
    for step in ["*2", *sorted(steps, key=lambda step: "-" in step)]:
        left, right = f"({left}){step}", f"({right}){step}"
        lines.append(f"{left} = {right}")
    report = check_working([*lines, f"{left} = 3*({right})"], "h = f*L*V^2/(2*g*D)")
    assert [line.verdict for line in report.lines] == ["right"] * len(lines) + ["wrong"]


PIECES = [
    "u",
    "Q",
    "r",
    "R",
    "G",
    "C",
    "du/dr",
    "u'",
    "(",
    ")",
    "=",
    "=",
    "+",
    "-",
    "*",
    "/",
    "^",
    "2",
    "0.5",
    ",",
    "#",
    "±",
    "mm",
    "sqrt(",
    "integrate(",
    "at",
    "\n",
]


@settings(seeded, max_examples=80)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=12).map(" ".join))
def test_any_text_is_read_or_given_a_reason(text):
    for line in WrittenWorking(text, PIPE, U_OF_R).lines:
        assert bool(line.fault) != bool(line.chains and line.latex)

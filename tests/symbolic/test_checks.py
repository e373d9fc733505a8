"""The checks that guard the chapters reject wrong results, and the printer changes no value."""

import math
import random
import re

import pytest
import sympy as sp
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from pipeflow_nb import Q_
from pipeflow_nb.symbolic import (
    CheckFailed,
    check_answer,
    check_dimensions,
    check_equal,
    check_limit,
    check_number,
    evaluate,
    impose,
    latex,
    log10,
    number_of,
    over,
    product,
    result,
    show,
    summary,
    terms,
)
from pipeflow_nb.symbolic.layout import plain
from pipeflow_nb.symbolic.symbols import D, G, L, Q, R, V, dp, g, h_f, mu, r, rho, tau, u, x, y
from pipeflow_nb.units import UnitError

PROFILE = G * (R**2 - r**2) / (4 * mu)


@pytest.mark.parametrize(
    "wrong",
    [
        G * (R**2 - r**2) / (2 * mu),
        G * (r**2 - R**2) / (4 * mu),
        G * (R - r) ** 2 / (4 * mu),
        PROFILE * (1 + sp.Rational(1, 10**12)),
        PROFILE * 1.0001,
        product(G / (4 * mu), terms(R**2, r**2)),
        sp.nan,
        0,
    ],
    ids=str,
)
def test_a_wrong_arrangement_is_never_shown(wrong):
    with pytest.raises(CheckFailed):
        show(u(r), PROFILE, wrong)
    with pytest.raises(CheckFailed):
        result(u(r), PROFILE, PROFILE, wrong, name="Wrong", valid="nowhere")
    with pytest.raises(CheckFailed):
        check_equal(PROFILE, wrong, "They agree.")
    assert "Wrong" not in summary().data


def test_a_right_arrangement_is_shown_and_summarised():
    derived = -G * (r - R) * (R + r) / (4 * mu)
    shown = result(u(r), derived, PROFILE, name="Profile", valid="$|r| < R$")
    assert shown.latex.endswith(r"= \frac{G \left(R^{2} - r^{2}\right)}{4 \mu}")
    assert sp.expand(shown.rhs - derived) == 0
    (row,) = [line for line in summary().data.splitlines() if line.startswith("| Profile")]
    assert shown.latex in row and row.count("|") == 4


@pytest.mark.parametrize(
    "wrong",
    [
        sp.Eq(h_f, 32 * mu * V * L / D**2),
        sp.Eq(u(r), G * (R**2 - r) / (4 * mu)),
        sp.Eq(tau, mu * u(r).diff(r, 2)),
        sp.Eq(Q, sp.Integral(u(r), (r, 0, R))),
        sp.Eq(y, R * sp.exp(r)),
        sp.Eq(y, R * sp.log(r)),
        sp.Eq(y, R * log10(r * R)),
        sp.Eq(y, R * 2**r),
        sp.Eq(y, sp.Symbol("unmeasured")),
    ],
    ids=str,
)
def test_wrong_dimensions_fail(wrong):
    with pytest.raises(CheckFailed):
        check_dimensions(wrong)


def test_right_dimensions_are_named(capsys):
    check_dimensions(sp.Eq(dp, 32 * mu * V * L / D**2))
    assert "M/(L*T**2)" in capsys.readouterr().out
    check_dimensions(sp.Eq(y, R * sp.log(R) - R * sp.log(r)))
    check_dimensions(sp.Eq(y, r * (sp.log(R) - 2 * sp.log(r) + sp.log(D))))
    with pytest.raises(CheckFailed):
        check_dimensions(PROFILE, "m^2/s")


@pytest.mark.parametrize("to, expected", [(R, G), (0, 0), (0, G * R**2 / mu), (sp.oo, sp.oo)])
def test_a_wrong_limit_fails(to, expected):
    with pytest.raises(CheckFailed):
        check_limit(PROFILE, r, to, expected)


@pytest.mark.parametrize(
    "formula, other",
    [
        (Q_("2 kPa"), 2),
        (Q_("2 kPa"), "2.001 kPa"),
        (Q_("2 kPa"), "2000 m"),
        (Q_("2 kPa"), float("nan")),
        (Q_("2 kPa"), float("inf")),
        (0, 1e-12),
        (1, -1),
    ],
    ids=str,
)
def test_a_wrong_number_fails(formula, other):
    with pytest.raises(CheckFailed):
        check_number(formula, other, "another way")


@pytest.mark.parametrize("quoted", ["1.46 kPa", "1.5 kPa", "1460 Pa", "1463.8 Pa", "1.46e3 Pa"])
def test_a_rightly_rounded_quotation_passes_and_its_neighbour_does_not(quoted):
    check_answer(Q_("1463.75001 Pa"), quoted)
    with pytest.raises(CheckFailed):
        check_answer(Q_("1443 Pa"), quoted)


@pytest.mark.parametrize("quoted", ["1.47 kPa", "1.460 kPa", "1000 Pa", "-1.46 kPa", "1.46 Pa"])
def test_a_wrong_quotation_fails(quoted):
    with pytest.raises(CheckFailed):
        check_answer(Q_("1463.75 Pa"), quoted)


def test_evaluate_converts_units_and_refuses_the_wrong_ones():
    loss = 32 * mu * V * L / (rho * g * D**2)
    data = {mu: "0.814 poise", V: 1, L: Q_("45 m"), rho: 869, g: "9.81 m/s^2", D: "150 mm"}
    assert evaluate(loss, data, "cm").magnitude == pytest.approx(61.1105, rel=1e-5)
    with pytest.raises(UnitError, match="mu takes"):
        evaluate(loss, data | {mu: "1 stokes"}, "m")
    with pytest.raises(UnitError, match="not Pa"):
        evaluate(loss, data, "Pa")
    with pytest.raises(ValueError, match="No value was given for x"):
        evaluate(loss + x, data, "m")


LETTERS = {letter.name: letter for letter in (D, L, R, V, y)}


def random_formula(draw, depth):
    if depth == 0:
        return draw.choice([*LETTERS.values(), *map(sp.Rational, ("2", "3", "-1", "4/3"))])
    a, b = random_formula(draw, depth - 1), random_formula(draw, draw.randrange(depth))
    makers = (
        *(lambda: a + b, lambda: a - b, lambda: a * b, lambda: a / b, lambda: -a, lambda: a**2),
        *(lambda: terms(a, b), lambda: terms(a, -b), lambda: product(a, b), lambda: product(a)),
        *(lambda: over(a, b), lambda: sp.sqrt(a)),
    )
    return draw.choice(makers)()


def as_read(page):
    """What a reader takes some LaTeX to mean."""
    for mark, meaning in {
        r"\\left|\\right|\\,": " ",
        r"\\times|\\cdot": "*",
        r"\\sqrt\[(\d+)\]": r"\\root{\1}",
    }.items():
        page = re.sub(mark, meaning, page)
    while "{" in page:
        before = page
        page = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r" ((\1)/(\2)) ", page)
        page = re.sub(r"\\root\{([^{}]*)\}\{([^{}]*)\}", r" ((\2)**(1/\1)) ", page)
        page = re.sub(r"\\sqrt\{([^{}]*)\}", r" (sqrt(\1)) ", page)
        page = re.sub(r"\^\{([^{}]*)\}", r"**(\1) ", page)
        assert page != before, page
    rules = (*standard_transformations, implicit_multiplication)
    return parse_expr(page.strip().replace("i", "I"), dict(LETTERS), rules)


def test_what_is_printed_has_the_value_of_what_was_proved():
    draw, compared = random.Random(3), 0
    point = dict(zip(LETTERS.values(), map(sp.Float, (1.3, 2.9, 0.7, 5.3, 3.1)), strict=True))
    for _ in range(600):
        formula = random_formula(draw, 3)
        value = plain(formula).xreplace(point).evalf()
        if value.is_real and not formula.has(sp.zoo, sp.nan, sp.Abs):
            read = as_read(latex(formula)).xreplace(point).evalf()
            assert complex(read) == pytest.approx(float(value)), f"{formula}: {latex(formula)}"
            compared += 1
    assert compared > 450


@pytest.mark.parametrize("speed", [600, "600 rpm", Q_(20 * math.pi, "rad/s")], ids=str)
def test_a_formula_in_rpm_takes_a_bare_number_or_any_angular_speed(speed):
    N = number_of("N", "rpm", "1/s")
    torque = sp.pi**2 * mu * N * D**3 * L / (120 * y)
    data = {mu: "0.9 poise", D: "50 mm", L: "100 mm", y: "0.075 mm"}
    assert evaluate(torque, data | {N: speed}, "N*m").magnitude == pytest.approx(0.740, abs=5e-4)
    with pytest.raises(UnitError, match="turns or radians"):
        evaluate(torque, data | {N: "10 Hz"}, "N*m")


@pytest.mark.parametrize("warmth", [20, "20 degC", "293.15 K", "68 degF"])
def test_a_fit_in_celsius_takes_any_temperature(warmth):
    celsius = number_of("c", "degC", real=True)
    assert evaluate(1 + celsius / 10, {celsius: warmth}).magnitude == pytest.approx(3)


def test_a_slope_at_the_wall_does_not_differentiate_the_radius():
    (equation,) = impose({u(r).diff(r).subs(r, R): x}, u(r), y * r**2 / R)
    assert equation == sp.Eq(2 * y, x)

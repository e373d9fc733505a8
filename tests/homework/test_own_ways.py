"""Right work earns its marks, whichever library and notation a student reaches for."""

import math

import pytest

from pipeflow_nb import homework
from tests.homework.desk import LINE, OIL, enter

HP = "hagen-poiseuille"
DATA = 'Q, D, H = Q_(2.0, "L/s"), Q_(50.0, "mm"), Q_(300.0, "cm")\nimport math, numpy as np\n'
MEAN, TORRICELLI = 0.002 / (math.pi * 0.025**2), math.sqrt(2 * 9.81 * 3)


def recorded(part="V", problem=OIL):
    return homework.current_paper()._answer(problem, part)


@pytest.mark.parametrize(
    ("code", "speed"),
    [
        ("Q / (sp.pi * D**2 / 4)", MEAN),
        ("sp.Rational(4) / sp.pi * Q / D / D", MEAN),
        ("(Q / (sp.pi * D**2 / 4)).evalf()", MEAN),
        ("sp.N(Q / (sp.pi * D**2 / 4)).to('m/s')", MEAN),
        ("Q / (math.pi * math.pow(D, 2) / 4)", MEAN),
        ("Q / (pi * D^2 / 4)  # it's ^", MEAN),
        ("Q_(2 * 10^-3, 'm^3/s') / (pi * D^2 / 4)", MEAN),
        ("round(Q / (pi * D**2 / 4), 6)", MEAN),
        ("Q_((Q / (pi * D**2 / 4)).magnitude, 'm/s')", MEAN),
        ("f'{Q / (pi * D**2 / 4):.6f}'", MEAN),
        ("sp.solve(sp.Eq(Q, sp.Symbol('x') * pi * D**2 / 4))", MEAN),
        ("(4 * Q / sp.pi / sp.Symbol('d')**2).subs('d', D)", MEAN),
        ("sp.integrate(2 * sp.Symbol('x'), ('x', 0, D)) * 4 * Q / pi / D**4", MEAN),
        ("math.sqrt(2 * g * H)", TORRICELLI),
        ("Q_(sqrt(2 * 9.81 * 0.05 * H / D), 'm/s')", TORRICELLI),
        ("math.sqrt(2 * g) * math.sqrt(H)", TORRICELLI),
        ("Q_(np.sqrt(2 * g * H).magnitude, 'm/s')", TORRICELLI),
        ("sp.sqrt(2 * g * H).to('m/s')", TORRICELLI),
        ("sp.sqrt(2) * (g * H) ** sp.Rational(1, 2)", TORRICELLI),
        ("max(sp.solve(sp.Symbol('x')**2 / (2 * g) - H))", TORRICELLI),
        ("sqrt(2 * g * H) * ln(math.e) * log(100, 10) / math.ln(math.e**2)", TORRICELLI),
        ("sqrt(2 * g * H) * sp.log(H / D) / np.log(sp.Integer(60))", TORRICELLI),
        ("sqrt(2 * g * H) * 2 * math.sin(math.radians(Q_(30, 'deg')))", TORRICELLI),
        ("sqrt(2 * g * H) * 2 * sp.sin(Q_(30, 'deg'))", TORRICELLI),
    ],
)
def test_any_library_keeps_the_units(graded, code, speed):
    assert "form is fine" in enter(graded, OIL, 1, f"{DATA}answer.V = {code}")
    assert graded.shell.ev("Q_(answer.V[0] if type(answer.V) is list else answer.V)").m_as(
        "m/s"
    ) == pytest.approx(speed, rel=1e-5)


@pytest.mark.parametrize("library", ["sympy", "math", "numpy"])
def test_a_star_import_spoils_nothing(graded, library):
    star = f"from {library} import *\n"
    enter(graded, OIL, 1, f"{star}{DATA}answer.V = round(sqrt(2 * g * H) * sin(pi / 2), 4)")
    assert recorded().m_as("m/s") == pytest.approx(TORRICELLI, abs=1e-4)
    enter(graded, HP, 1, f"{star}answer.tau = sqrt(G**2) * r / 2 + tau - given.tau + V - given.V")
    assert recorded("tau", HP).value(G=3, r=4) == pytest.approx(6)


@pytest.mark.parametrize(
    "own",
    ['r = sp.Symbol("r")', 'r, R = sp.symbols("r R", real=True)', "from sympy.abc import r, R"],
)
def test_a_students_own_symbol_is_the_problems(graded, own):
    enter(graded, HP, 3, 'answer.u = "G*(R^2 - r^2)/(4*mu)"')
    enter(graded, HP, 4, f"{own}\nanswer.Q = sp.integrate(answer.u * 2 * sp.pi * r, (r, 0, R))")
    assert recorded("Q", HP).value(G=8, R=2, mu=1) == pytest.approx(16 * math.pi)


@pytest.mark.parametrize("entered", ['"0.36 m/s"', '36, "cm/s"', '"V = Q/A = 0.36 m/s (mean)"'])
def test_an_answer_set_as_text_can_be_worked_with(graded, entered):
    enter(graded, OIL, 1, f"answer.V = {entered}")
    enter(graded, OIL, 2, 'answer.Re = (answer.V * Q_("50 mm") / Q_("10 cSt")).magnitude')
    assert recorded("Re") == pytest.approx(1800)


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        ("float(given.D)", 'given.D.m_as("m")'),
        ("import math; math.log(given.D)", "use a ratio"),
        ("given.L + 2", 'Q_(2, "m")'),
        ("given.L + given.time", "different kinds"),
        ("answer.V = 2(given.L)", "Write * for every product"),
        ("answer.V = 0.5 m/s", 'Q_(2, "m/s")'),
        ("answer.V = L / given.time", "Write given.L"),
        ("float(sp.Symbol('x').subs('x', given.L))", "Q_(x)"),
    ],
)
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_an_error_comes_with_what_to_type(graded, code, advice):
    assert advice in graded.run(f"{OIL}--1--answer", code, fails=True)


def test_a_constant_without_its_unit_is_pointed_out(graded):
    said = enter(graded, LINE, 2, 'answer.dp = rho_water * 9.81 * Q_("2 m")')
    assert "If you typed 9.81, write g" in said


def test_text_and_a_students_own_functions_are_left_alone(graded):
    graded.type("def sqrt(x):\n    return x, '^', '''\n^''', \"\\\"^\"\nkept = sqrt(2^3)")
    assert graded.shell.user_ns["kept"] == (8, "^", "\n^", '"^')


def test_an_older_notebook_keeps_its_unreduced_arithmetic(graded):
    graded.type("from pipeflow_nb.homework import open_paper")
    graded.type('paper = open_paper(paper.spec | {"format_version": 1}, "sample01")')
    graded.run(f"{OIL}--1--answer", "ratio = given.L / given.D")
    assert graded.type("import math\ndisplay(math.floor(Q_('1.5 m') / Q_('2 mm') + 0.5))") == "750"
    assert dict(graded.shell.user_ns["ratio"].unit_items()) == {"meter": 1, "millimeter": -1}

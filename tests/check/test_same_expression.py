"""same_expression on forms whose equality is plain by hand."""

import pytest
import sympy as sp

from pipeflow_nb import same_expression

PROFILE = "G*(R**2 - r**2)/(4*mu)"
a, b, x, y = sp.symbols("a b x y")


@pytest.mark.parametrize("assumption", ["positive", "real", "integer", "nonzero", "negative"])
def test_symbols_match_by_name(assumption):
    theirs = sp.Symbol("x", **{assumption: True})
    assert same_expression(2 * theirs, 2 * x) and same_expression(2 * x, 2 * theirs)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (0.5 * x, x / 2),
        (0.1 * x + 0.2 * x, 3 * x / 10),
        (x ** (1 / 3), sp.cbrt(x)),
        (sp.sqrt(a / b**2), sp.sqrt(a) / b),
        (sp.sqrt(a * b), sp.sqrt(a) * sp.sqrt(b)),
        (sp.log(a) - sp.log(b), sp.log(a / b)),
        (sp.sin(x) ** 2 + sp.cos(x) ** 2, 1),
        (sp.sin(x) ** 2 + sp.cos(x) ** 2 - 1, 0),
        (2 * sp.sqrt(x - 20), sp.sqrt(4 * x - 80)),
        (sp.Integral(x * y, (y, 0, a)), x * a**2 / 2),
        (sp.Integral(sp.log(y), (y, 0, a)), a * sp.log(a) - a),
        (sp.Derivative(x**3, x, 2), 6 * x),
        (sp.Derivative(x * sp.Function("u")(x), x), "u(x) + x*diff(u(x), x)"),
        (sp.Piecewise((x, x > 0), (0, True)), x),
        (sp.Poly(x**2 + 1), x**2 + 1),
        (sp.Symbol(r"\mu") * sp.Symbol("tau_{0}"), sp.Symbol("μ") * sp.Symbol("tau_0")),
        ((1000.1 * x + y) ** 2 - y**2, 1000.1 * x * (1000.1 * x + 2 * y)),
        (1e-40 * x, x / 10**40),
    ],
)
def test_equal_forms_are_accepted_either_way_round(one, other):
    assert same_expression(one, other) and same_expression(other, one)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("0", "1e-40*x"),
        ("0", "exp(-1000*x)"),
        ("1e-30*x", "2e-30*x"),
        ("x + 1e-20", "x"),
        ("x + 10**-40", "x"),
        ("1e15*y + x", "1e15*y + 2*x"),
        ("x*(1 + 10**-25)", "x"),
        ("0.333*x", "x/3"),
        ("abs(x - y)", "x - y"),
        ("sqrt((x - y)**2)", "y - x"),
        ("min(x, 100)", "x"),
        ("abs(x - 100)", "100 - x"),
        ("f(x)", "f(y)"),
        ("R", "r"),
    ],
)
def test_unequal_forms_are_refused_either_way_round(one, other):
    assert not same_expression(one, other) and not same_expression(other, one)


def test_a_loss_that_keeps_its_sign_is_not_a_square():
    assert not same_expression("k*Q**2", "k*Q*abs(Q)")
    assert same_expression("k*sign(Q)*Q**2", "k*Q*abs(Q)")


@pytest.mark.parametrize(
    "typed",
    [
        "G(R^2-r^2)/(4mu)",
        "G (R² − r²)/(4 μ)",
        "G·(R²–r²)÷(4·µ)",
        "G*[R^2-r^2]/(4*mu);",
        "¼G(R−r)(R+r)μ⁻¹",
        "(G/(4mu))(R^2-r^2)",
        "u(r) = 0.25*G*(R**2-r**2)/mu",
        "u = GR^2 (1 - (r/R)^2) / 4 / mu",
        " G*(pow(R, 2) - r**2)\n/(4*mu). ",
        r"$\frac{G}{4\mu}\left(R^{2} - r^{2}\right)$",
    ],
)
def test_text_is_read_as_it_is_typed(typed):
    assert same_expression(typed, PROFILE)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((root, "sqrt(2*g*h)") for root in ("√(2gh)", "np.sqrt(2*g*h)", "Sqrt(2 g h)")),
        ("R/√2", "R/sqrt(2)"),
        ("2πr", "2*pi*r"),
        ("e^(-kt)", "exp(-k*t)"),
        ("e^2", "e*e"),
        ("Δp/L", "dp/L"),
        ("τ₀ + tau0", "2*tau_0"),
        ("64/Re", "64/Re"),
        ("λ/2", "lambda/2"),
        ("|x - y|", "abs(y - x)"),
        ("rhogh", "rho*g*h"),
        ("25%", "1/4"),
        (r"\sqrt[3]{x^{2}}", "x**(2/3)"),
    ],
)
def test_notation_is_understood(typed, meant):
    assert same_expression(typed, meant)


@pytest.mark.parametrize("typed", ["a/2b", "a/2 b", "1/2 a b", "a/(2)(b)", "a^bx", "e^-bx", "e^2x"])
def test_ambiguous_text_is_not_guessed_at(typed):
    assert "two ways" in same_expression(typed, "a*b*x").message


@pytest.mark.parametrize("typed", ["0,5*x", "1 000*x", "x 2", "2½x", "√2x", "x!", "(x", "x +"])
def test_text_that_is_no_formula_says_how_to_write_one(typed):
    assert "cannot be read" in same_expression(typed, "x").message


def test_rounding_is_allowed_only_when_asked_for_and_only_so_far():
    key = "pi*R**4/8"
    assert not same_expression("0.393*R**4", key)
    assert same_expression("0.393*R**4", key, rounding=0.01)
    for wrong in ("0.4*R**4", "0.393*R**3", "(100.5 - 100.0)*R**4", "0.3*R**4*1.001**200"):
        assert not same_expression(wrong, key, rounding=0.01)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("-x/2", "wrong sign"),
        ("2*x", "4 times"),
        ("y/2", "uses y"),
        ("x**2 = 1", "an expression is wanted"),
        ([x, -x], "2 answers"),
        (None, "no answer"),
        (True, "sp.Eq"),
    ],
)
def test_a_refusal_says_why(answer, words):
    verdict = same_expression(answer, x / 2)
    assert not verdict.correct and words in verdict.message


def test_the_list_that_solve_returns_is_an_answer():
    assert same_expression(sp.solve(2 * y - x, y), x / 2)
    assert same_expression(sp.solve(2 * y - x, y, dict=True), x / 2)


@pytest.mark.parametrize("expected", [None, "x +", "x = 1"])
def test_a_faulty_key_is_the_authors_error(expected):
    with pytest.raises(ValueError, match="expected answer"):
        same_expression("x", expected)

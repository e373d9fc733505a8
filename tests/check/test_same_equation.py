"""same_equation on equations whose solutions are plain by hand."""

import pytest
import sympy as sp

from pipeflow_nb import same_equation

LAW = "Q = pi*G*R**4/(8*mu)"
ODE = "diff(u(r), r) = -G*r/(2*mu)"
COLEBROOK = "1/sqrt(f) = -2*log10(k/3.7 + 2.51/(Re*sqrt(f)))"
ENERGY = "p/(rho*g) + z + V**2/(2*g) = H"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("-Q = -pi*G*R^4/(8*mu)", LAW),
        ("8*mu*Q - pi*G*R**4 == 0", LAW),
        ("1e-30*Q = 1e-30*pi*G*R**4/(8*mu)", LAW),
        ("R = (8*mu*Q/(pi*G))**0.25", LAW),
        ("log(Q) = log(pi*G/(8*mu)) + 4*log(R)", LAW),
        ("Q**2 = (pi*G*R**4/(8*mu))**2", LAW),
        ("Q*(1 + R) = (1 + R)*pi*G*R**4/(8*mu)", LAW),
        ("Q + x = x + pi*G*R**4/(8*mu)", LAW),
        ("du/dr = -Gr/(2μ)", ODE),
        ("2 mu u'(r) + G r = 0", ODE),
        ("u(r).diff(r) = -G*r/(2*mu)", ODE),
        (r"\mu \frac{du}{dr} = -\frac{G r}{2}", ODE),
        ("μ d²u/dy² = −G", "diff(u(y), y, 2) = -G/mu"),
        ("diff(r*u', r) = -G*r", "diff(u(r), r, 2) + diff(u(r), r)/r = -G"),
        ("10**(-1/(2*sqrt(f))) = k/3.7 + 2.51/(Re*sqrt(f))", COLEBROOK),
        ("V = sqrt(2*g*(H - z) - 2*p/rho)", ENERGY),
        ("(x - 1)*(x - 2) = 0", "x**2 + 2 = 3*x"),
        ("x**3 = 8", "x = 2"),
        ("x**2 = 0", "x = 0"),
        ("2*x = 2e-30", "x = 1e-30"),
    ],
)
def test_any_arrangement_is_accepted(answer, expected):
    assert same_equation(answer, expected)


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        *((trivial, LAW) for trivial in ("0 = 0", "Q = Q", "1 = 2", "Q = 0", "Q = 1/0", "Q = oo")),
        ("Q = -pi*G*R**4/(8*mu)", LAW),
        ("Q = 1.0001*pi*G*R**4/(8*mu)", LAW),
        ("Q*(R - G) = (R - G)*pi*G*R**4/(8*mu)", LAW),
        ("sin(Q - pi*G*R**4/(8*mu)) = 0", LAW),
        ("1/(Q - pi*G*R**4/(8*mu)) = 0", LAW),
        ("du/dr = G*r/(2*mu)", ODE),
        ("(du/dr)**2 = (G*r/(2*mu))**2", ODE),
        ("u'' = -G/(2*mu)", ODE),
        (COLEBROOK.replace("log10", "log"), COLEBROOK),
        ("x = 1", "x**2 + 2 = 3*x"),
        ("x + 2*y = 0", "x + y = 0"),
        ("y = 0", "x = 0"),
        ("x = 0", "x = 1e-30"),
        ("x = 1e-30", "x = 2e-30"),
        ("Q = 1e-20*a", "Q = 2e-20*a"),
        ("x = 1e70", "x = 2e70"),
        ("h = Q**2", "h = Q*abs(Q)"),
    ],
)
def test_other_solutions_are_refused(answer, expected):
    assert not same_equation(answer, expected)


def test_sympy_equations_match_by_name():
    r, G, mu = sp.symbols("r G mu", positive=True)
    s, H, nu = sp.symbols("r G mu")
    answer = sp.Eq(-mu * sp.Function("u", real=True)(r).diff(r), G * r / 2)
    assert same_equation(answer, sp.Eq(sp.Function("u")(s).diff(s), -H * s / (2 * nu)))


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("x - 2", "equation is wanted"),
        ("x = x", "says nothing"),
        ("x**2 = 4", "others too"),
        ("y = 2", "uses y"),
        (sp.Symbol("x") == 2, "not =="),
        (sp.Symbol("x") > 2, "inequality"),
    ],
)
def test_a_refusal_says_why(answer, words):
    verdict = same_equation(answer, "x = 2")
    assert not verdict.correct and words in verdict.message

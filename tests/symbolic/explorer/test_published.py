"""Typed cases against published closed forms, and against solvers that share nothing with ours.

The formulas are the standard ones of transport phenomena and rheology, written out here by hand.
"""

from math import cosh, exp, log, pi, sin, sinh, sqrt, tanh

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad, solve_bvp
from scipy.optimize import brentq, fsolve
from scipy.special import i0, i1, jn_zeros, jv

from pipeflow_nb.symbolic.explorer import explore
from tests.symbolic.explorer.support import run_notebook

R, R_i, t, G, mu, U, L, rho = 0.01, 0.004, 0.01, 4000.0, 0.5, 0.05, 10.0, 1000.0  # the defaults
WALL = G * R / 2
POISEUILLE = pi * G * R**4 / (8 * mu)
WEIGHT = rho * 9.81 * sin(pi / 9)
N = "newtonian"


def herschel_bulkley(held, K, n):
    over = WALL - held
    bracket = over**2 / (3 * n + 1) + 2 * held * over / (2 * n + 1) + held**2 / (n + 1)
    return pi * R**3 * n * over ** (1 + 1 / n) * bracket / (K ** (1 / n) * WALL**3)


def casson(phi):
    return POISEUILLE * (1 - 16 / 7 * sqrt(phi) + 4 / 3 * phi - phi**4 / 21)


def by_rabinowitsch(stress):
    """The Rabinowitsch-Mooney integral, by parts, over the shear rate."""
    top = brentq(lambda rate: stress(rate) - WALL, 1e-9, 1e7)
    cubes = quad(lambda rate: stress(rate) ** 3, 0, top, limit=200, epsrel=1e-10)[0]
    return pi * R**3 / 3 * (top - cubes / WALL**3)


def plastic_annulus(held):
    """Fredrickson and Bird: the plug's two faces move together."""
    kappa, T = R_i / R, 2 * held / (G * R)

    def unequal(outer):
        inner = outer - T
        gap = 2 * outer * inner * log(inner / (outer * kappa))
        return gap - 1 + (T + kappa) ** 2 + 2 * T * (1 - outer)

    outer = brentq(unequal, kappa + T, 1)
    bracket = 1 - kappa**4 - 2 * outer * (outer - T) * (1 - kappa**2)
    return POISEUILLE * (bracket - 4 / 3 * (1 + kappa**3) * T + (2 * outer - T) ** 3 * T / 3)


def power_law_annulus(K, n):
    """Hanks and Larsen."""
    kappa = R_i / R

    def rise(peak):
        slope = lambda x: np.sign(peak - x) * abs(peak**2 / x - x) ** (1 / n)  # noqa: E731
        return quad(slope, kappa, peak)[0] + quad(slope, peak, 1)[0]

    peak = brentq(rise, kappa, 1)
    bracket = (1 - peak**2) ** (1 + 1 / n) - kappa ** (1 - 1 / n) * (peak**2 - kappa**2) ** (
        1 + 1 / n
    )
    return pi * R**3 / (3 + 1 / n) * (WALL / K) ** (1 / n) * bracket


def by_shooting(slope, top=0.0, breaks=None):
    """A slit's discharge, given du/dy as a function of y and of the stress on the lower wall."""

    def total(weight, start):
        return quad(lambda y: weight(y) * slope(y, start), 0, t, points=breaks, limit=200)[0]

    start = fsolve(lambda start: total(np.ones_like, start[0]) - top, 15.0, xtol=1e-11)[0]
    return total(lambda y: t - y, start)


def three_layers(y, start):
    return (start - G * y) / (1.0 if y < 0.002 else 0.1 if y < 0.007 else 0.4)


def adverse(y, start):
    return np.sign(start + 2000 * y) * (abs(start + 2000 * y) / 2) ** (1 / 0.6)


def case(name, expected, *assumptions, closed=True, **values):
    return pytest.param(assumptions, values, expected, closed, id=name)


CARREAU = "tau = (mu_inf + (mu_0 - mu_inf)*(1 + (lam*rate)^2)^((n - 1)/2))*rate"
TWO = {"a": "tau = mu_1*rate", "R": "tau = mu_2*rate"}
THREE = {"a": "tau = mu_1*rate", "b": "tau = mu_2*rate", "t": "tau = mu_3*rate"}
X = WALL / 10  # Eyring's stress ratio
CASES = [
    case(
        "Herschel-Bulkley",
        herschel_bulkley(5, 2, 0.6),
        "pipe",
        "tau = tau_y + K*rate**n",
        tau_y="5 Pa",
        K=2,
        n=0.6,
    ),
    case(
        "the same backwards",
        -herschel_bulkley(5, 2, 0.5),
        "pipe",
        "rate = ((tau - tau_y)/K)^(1/n)",
        tau_y=5,
        n=0.5,
        G=-G,
    ),
    case("the same in numbers", herschel_bulkley(5, 2, 0.6), "pipe", "τ = 5 + 2 γ̇^0.6"),
    case("Casson", casson(0.3), "pipe", "sqrt(tau) = sqrt(tau_y) + sqrt(mu*rate)"),
    case("Casson turned round", casson(0.3), "pipe", "rate = (sqrt(tau) - sqrt(tau_y))**2/mu"),
    case(
        "Ellis",
        POISEUILLE * (1 + 4 / 5.4 * (WALL / 8) ** 1.4),
        "pipe",
        "rate = tau/mu*(1 + (tau/tau_h)**(alpha - 1))",
        tau_h=8,
        alpha=2.4,
    ),
    case(
        "Eyring",
        pi * R**3 * 20 * ((X**2 + 2) * cosh(X) - 2 * X * sinh(X) - 2) / X**3,
        "pipe",
        "tau = A*asinh(rate/B)",
        A=10,
        B=20,
    ),
    case(
        "Rabinowitsch",
        G * t**3 / (12 * mu) * (1 + 0.6 * 0.01 * WALL**2),
        "slit",
        "mu*rate = tau + k*tau**3",
        k=0.01,
    ),
    case(
        "Carreau",
        by_rabinowitsch(lambda x: (0.01 + 0.99 * (1 + x**2 / 4) ** -0.3) * x),
        "pipe",
        CARREAU,
        mu_inf=0.01,
        mu_0=1,
        lam=0.5,
        n=0.4,
        closed=False,
    ),
    case(
        "Cross",
        by_rabinowitsch(lambda x: mu * x / (1 + (x / 9) ** 0.7)),
        "pipe",
        "tau*(1 + (rate/c)**m) = mu*rate",
        c=9,
        m=0.7,
        closed=False,
    ),
    case(
        "Papanastasiou",
        by_rabinowitsch(lambda x: mu * x + 6 * (1 - exp(-9 * x))),
        "pipe",
        "tau = mu*rate + tau_y*(1 - exp(-m*rate))",
        m=9,
        closed=False,
    ),
    case(
        "truncated power law",
        by_rabinowitsch(lambda x: min(mu * x, 2 * x**0.6)),
        "pipe",
        "tau = min(mu*rate, K*rate**n)",
        closed=False,
    ),
    case("plastic annulus", plastic_annulus(6), "annulus", "tau = tau_y + mu*rate", closed=False),
    case(
        "power-law annulus", power_law_annulus(2, 0.6), "annulus", "tau = K*rate**n", closed=False
    ),
    case(
        "viscosity rising across",
        by_shooting(lambda y, s: (s - G * y) / (mu * (1 + 2 * y / t))),
        "slit",
        "tau = mu*(1 + k*y/t)*rate",
        k=2,
    ),
    case(
        "film cooled from below",
        WEIGHT * t**3 / mu * (2 * exp(2) - 10) / 8,
        "film",
        "tau = mu*exp(-alpha*y/t)*rate",
        alpha=2,
    ),
    case(
        "core and sleeve",
        pi * G / 8 * (0.008**4 / 5 + (R**4 - 0.008**4) / 0.5),
        "pipe",
        TWO,
        a="8 mm",
        mu_1=5,
        mu_2=0.5,
    ),
    case(
        "three layers",
        by_shooting(three_layers, breaks=[0.002, 0.007]),
        "slit",
        THREE,
        a="2 mm",
        b="7 mm",
        mu_1=1,
        mu_2=0.1,
        mu_3=0.4,
    ),
    case(
        "wind against a film",
        WEIGHT * t**3 / (3 * mu) - 30 * t**2 / (2 * mu),
        "film",
        N,
        ["u(0) = 0", "tau(t) = tau_s"],
        tau_s="-30 Pa",
    ),
    case("Navier slip", POISEUILLE * 1.4, "pipe", N, "u(R) = -b*du/dr"),
    case(
        "power-law slip",
        POISEUILLE + pi * R**2 * 1e-4 * WALL**2,
        "pipe",
        N,
        "u(R) = k*tau(R)**m",
        k=1e-4,
        m=2,
    ),
    case(
        "quadratic wall drag",
        POISEUILLE + pi * R**2 * sqrt(WALL / 900),
        "pipe",
        N,
        "tau(R) = c*u(R)**2",
        c=900,
    ),
    case("adverse gradient", U * t / 2 - G * t**3 / (12 * mu), "slit", N, "moving", G=-G),
    case(
        "adverse and thinning",
        by_shooting(adverse, U),
        "slit",
        "power-law",
        "moving",
        G=-2000,
        closed=False,
    ),
    case("drive rising across", G * t**3 / (8 * mu), "slit", N, "fixed", "G*(1 + y/t)"),
    case("free convection", 0.0, "slit", N, "fixed", "G*(1 - 2*y/t)"),
    case(
        "Hartmann",
        G * t / 25e4 * (1 - tanh(sqrt(12.5)) / sqrt(12.5)),
        "slit",
        N,
        "fixed",
        "G - sigma*B**2*u",
        sigma=1e6,
        B=0.5,
    ),
    case(
        "Brinkman",
        pi * R**2 * G * 4e-6 / mu * (1 - 2 * i1(5) / (5 * i0(5))),
        "pipe",
        N,
        "fixed",
        "G - mu*u/k",
        k=4e-6,
    ),
    case(
        "Couette with suction",
        U * t * (1 / 4 - 1 / (exp(4) - 1)),
        "slit",
        N,
        "moving",
        "none",
        v_w=0.2,
    ),
    case(
        "ellipse",
        pi * G * (0.01 * 0.004) ** 3 / (4 * mu * (1e-4 + 1.6e-5)),
        "duct",
        section="y**2/A**2 + z**2/B**2 = 1",
        A="10 mm",
        B="4 mm",
    ),
    case(
        "triangle",
        sqrt(3) * G * 0.02**4 / (320 * mu),
        "duct",
        section=[(0, 0), (0.02, 0), (0.01, 0.01 * sqrt(3))],
    ),
    case(
        "cone",
        3 * pi * G * (0.01 * 0.005) ** 3 / (8 * mu * (1e-4 + 5e-5 + 2.5e-5)),
        "pipe",
        taper="R = R_1 + (R_2 - R_1)*x/L",
        R_1=0.01,
        R_2=0.005,
    ),
    case(
        "power-law cone",
        pi * 0.6 / 2.8 * (G * 1.8 * 0.005 / (4 * (0.005**-1.8 - 0.01**-1.8))) ** (1 / 0.6),
        "pipe",
        "power-law",
        taper="R_1 + (R_2 - R_1)*x/L",
        R_1=0.01,
        R_2=0.005,
    ),
]


@pytest.mark.parametrize(("assumptions", "values", "expected", "closed"), CASES)
def test_the_discharge(assumptions, values, expected, closed):
    flow = explore(*assumptions, **values)
    expected = pytest.approx(expected, rel=2e-6, abs=1e-15)
    assert flow.numbers["discharge"].magnitude == expected
    assert flow.closed_form == closed
    if closed:
        assert float(flow.discharge.subs(flow.values)) == expected
    assert [check for check in flow.checks if not check.passed] == []
    assert ("**No closed form was found**" in flow.markdown()) != closed


def test_an_integral_over_an_implicit_law_gives_its_number():
    flow = explore("pipe", "tau = mu*rate + K*rate**n")
    (integral,) = flow.discharge.subs(flow.values).atoms(sp.Integral)
    found = quad(
        lambda at: float(integral.function.subs(integral.variables[0], at)), 0, R, epsrel=1e-3
    )[0]
    assert found == pytest.approx(by_rabinowitsch(lambda x: mu * x + 2 * x**0.6), rel=1e-4)


@pytest.mark.parametrize(
    ("fluid", "values", "expected"),
    [
        (N, {}, 4 * pi * mu * L * 10 / (R_i**-2 - R**-2)),
        ("power-law", {}, 4 * pi * L * (20 / 0.6 / (R_i ** (-2 / 0.6) - R ** (-2 / 0.6))) ** 0.6),
        ("bingham", {"tau_y": 0.1}, 4 * pi * L * (5 + 0.1 * log(R / R_i)) / (R_i**-2 - R**-2)),
        # Part of this one stands still. Its stress at the inner wall is k times the yield stress.
        ("bingham", {}, 12 * pi * R_i**2 * L * brentq(lambda k: 6 * (k - 1 - log(k)) - 10, 1, 9)),
    ],
)
def test_the_torque_between_cylinders(fluid, values, expected):
    flow = explore("cylinders", fluid, "moving", **values)
    assert flow.numbers["torque"].m_as("N m") == pytest.approx(expected)
    assert float(flow.torque.subs(flow.values)) == pytest.approx(expected)


def test_a_closed_channel_fixes_its_own_gradient():
    flow = explore("slit", N, ["u(0) = 0", "u(t) = U", "q = 0"])
    assert flow.values[flow.symbols["G"]] == pytest.approx(-6 * mu * U / t**2)
    assert flow.velocity(2 * t / 3).magnitude == pytest.approx(0, abs=1e-12)


def test_the_slider_bearing_carries_reynolds_load():
    wedge = {"taper": "t = t_1 + (t_2 - t_1)*x/L", "t_1": 2.2e-4, "t_2": 1e-4, "L": 0.1, "U": 2}
    flow = explore("slit", N, ("moving", "fixed"), "none", **wedge)
    load = 6 * mu * 2 * 0.1**2 / (1e-4 * 1.2) ** 2 * (log(2.2) - 2 * 1.2 / 3.2)
    assert flow.numbers["load"].m_as("N/m") == pytest.approx(load)
    assert float(flow.load.subs(flow.values)) == pytest.approx(load)
    assert run_notebook(flow)["load"] == pytest.approx(load, rel=1e-4)
    assert flow.plot().png


def eccentric(a, b, c):
    """The discharge between circles of radii a and b whose centres are c apart, when G = mu."""
    F = (a**2 - b**2 + c**2) / (2 * c)
    M = sqrt(F**2 - a**2)
    alpha, beta = log((F + M) / (F - M)) / 2, log((F - c + M) / (F - c - M)) / 2
    series = sum(n * exp(-n * (beta + alpha)) / sinh(n * (beta - alpha)) for n in range(1, 60))
    return pi / 8 * (a**4 - b**4 - 4 * c**2 * M**2 / (beta - alpha) - 8 * c**2 * M**2 * series)


HEXAGON = [(0.01 * np.cos(k * pi / 3), 0.01 * np.sin(k * pi / 3)) for k in range(6)]


@pytest.mark.parametrize(
    ("section", "fanning", "exact"),
    [
        ([(0, 0), (0.01, 0.01), (0, 0.02), (-0.01, 0.01)], 14.227, True),
        (
            [("0 mm", "0 mm"), ("10 mm", "0 mm"), ("10 mm", "40 mm"), ("0 mm", "40 mm")],
            18.233,
            True,
        ),
        ("z*(sqrt(3)*y - z)*(sqrt(3)*(y - 0.02) + z) = 0", 40 / 3, True),
        ([(0, 0), (0.02, 0), (0, 0.02)], 13.154, False),
        (HEXAGON, 15.054, False),
    ],
)
def test_f_re_of_a_duct(section, fanning, exact):
    flow = explore("duct", section=section)
    assert flow.numbers["f_re"].magnitude == pytest.approx(4 * fanning, rel=2e-4)
    assert flow.closed_form == exact
    assert all(check.passed for check in flow.checks)
    assert "hydraulic-diameter estimate is 64" in flow.markdown()


def test_ducts_by_finite_elements():
    flow = explore("duct", section=["y^2 + z^2 = R^2", "(y - c)^2 + z^2 = a^2"], a=0.005, c=0.003)
    expected = G / mu * eccentric(R, 0.005, 0.003)
    assert flow.numbers["discharge"].magnitude == pytest.approx(expected, rel=1e-3)
    assert flow.plot().png
    paste = explore("duct", "tau = tau_y + K*rate**n", section="y^2 + z^2 = R^2", tau_y=5)
    expected = herschel_bulkley(5, 2, 0.6)
    assert paste.numbers["discharge"].magnitude == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(("share", "flows"), [(0.9, False), (1.1, True)])
def test_a_plastic_starts_in_a_square_at_mosolov_and_miasnikovs_gradient(share, flows):
    threshold = (2 + sqrt(pi)) * 6 / 0.02
    flow = explore("duct", "bingham", section="rectangle", W=0.02, H=0.02, G=share * threshold)
    assert (flow.numbers["discharge"].magnitude > 0) == flows
    assert ("below yield" in flow.markdown()) != flows
    assert flow.plot().png


def test_start_up_in_a_pipe_follows_szymanski():
    flow, zeros = explore("pipe", start="rest", time="20 ms"), jn_zeros(0, 50)
    left = 32 * np.sum(np.exp(-(zeros**2) * mu * 0.02 / (rho * R**2)) / zeros**4)
    expected = pytest.approx(POISEUILLE * (1 - left))
    assert flow.numbers["discharge"].magnitude == expected
    assert float(flow.discharge.subs(flow.values).n()) == expected
    assert flow.plot().png


def test_a_wall_that_starts_to_move_follows_stokes():
    from math import erfc

    flow = explore("slit", N, ("moving", "fixed"), "none", start="rest")
    expected = U * erfc(0.001 / (2 * sqrt(mu / rho * 0.002)))
    assert flow.velocity("1 mm", "2 ms").magnitude == pytest.approx(expected)
    assert flow.closed_form
    assert all(check.passed for check in flow.checks)


def test_an_oscillating_pipe_follows_womersley():
    flow = explore("pipe", drive="oscillating", omega="30 Hz", time=0.004)
    omega = 60 * pi
    k = 1j**1.5 * R * sqrt(rho * omega / mu)
    swing = pi * R**2 * G / (1j * rho * omega) * (1 - 2 * jv(1, k) / (k * jv(0, k)))
    expected = (swing * np.exp(0.004j * omega)).real
    assert flow.numbers["discharge_amplitude"].magnitude == pytest.approx(abs(swing))
    assert float(flow.discharge.subs(flow.values).n()) == pytest.approx(expected)
    assert run_notebook(flow)["discharge"] == pytest.approx(expected)


def test_a_porous_annulus_agrees_with_a_boundary_value_solver():
    def slopes(r, state):
        u, slope, _ = state
        return [slope, (rho * 0.3 * R_i / r * slope - G) / mu - slope / r, 2 * pi * r * u]

    r = np.linspace(R_i, R, 50)
    found = solve_bvp(slopes, lambda a, b: [a[0], b[0], a[2]], r, np.zeros((3, 50)), tol=1e-6)
    flow = explore("annulus", v_w=0.3)
    assert flow.numbers["discharge"].magnitude == pytest.approx(found.y[2, -1], rel=1e-5)

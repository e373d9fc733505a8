"""The metering problems against `fluids`, balances solved numerically, and sampling."""

from math import pi, sin

import fluids
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems
from tests.bank.support import verdicts


def u_tube(rho, rho_m, x, depth=1.7):
    """Walk down one lead, across, and up the other."""
    return brentq(lambda dp: dp + rho * G * (depth + x) - rho_m * G * x - rho * G * depth, 0, 1e6)


def metered(D, d, dp, rho, C):
    return fluids.flow_meter_discharge(D, d, 1e6, 1e6 - dp, rho, C) / rho


def u_tube_under_oil(rho, rho_m, x):
    return {"dp": (dp := u_tube(rho, rho_m, x)), "h": fluids.head_from_P(dp, rho, g=G)}


def sloping_gauge(A, a, theta, rho_m, s):
    fall = brentq(lambda fall: A * fall - a * s, 0, 1)
    return {"x": (x := s * sin(theta) + fall), "dp": fluids.P_from_head(x, rho_m, g=G)}


def pitot_in_air(rho, x):
    dp = u_tube(rho, RHO, x)
    return {"dp": dp, "u": brentq(lambda u: fluids.dP_from_K(1, rho, u) - dp, 0, 200)}


def pitot_on_the_axis(D, h):
    u_max = brentq(lambda u: fluids.head_from_K(1, u, g=G) - h, 0, 20)
    Q = quad(lambda r: u_max * (1 - 2 * r / D) ** (1 / 7) * 2 * pi * r, 0, D / 2)[0]
    return {"u_max": u_max, "Q": Q}


def one_friction_run(W, t, D, L, h_f, nu):
    V = W / t / (pi * (D / 2) ** 2)
    f = brentq(lambda f: fluids.head_from_K(fluids.K_from_f(f, L, D), V, g=G) - h_f, 0, 1)
    return {"V": V, "Re": fluids.Reynolds(V, D, nu=nu), "f_darcy": f}


def error_bar(W, e_W, t, e_t, h_f, e_h, D, e_D):
    rng = np.random.default_rng(0)
    W, t, h_f, D = rng.normal((W, t, h_f, D), (e_W, e_t, e_h, e_D), (200_000, 4)).T
    f = 2 * G * D * h_f / (W / t / (pi * D**2 / 4)) ** 2
    return {"s_Q": np.log(W / t).std(), "s_f": np.log(f).std()}


def venturi_with_mercury(D, d, C_d, rho_m, x):
    dp = u_tube(RHO, rho_m, x)
    return {"h": dp / (RHO * G), "Q": metered(D, d, dp, RHO, C_d)}


def upright_venturi(D, d, C_d, rho, z, dp):
    speeding = dp - fluids.P_from_head(z, rho, g=G)
    return {"h": speeding / (rho * G), "Q": metered(D, d, speeding, rho, C_d)}


def cost_of_an_orifice(D, d, C_d, dp):
    Q, p_L = metered(D, d, dp, RHO, C_d), fluids.dP_orifice(D, d, 1e6, 1e6 - dp, C_d)
    return {"Q": Q, "p_L": p_L, "P": Q * p_L}


def calibrating_a_nozzle(D, d, dp, m, t):
    C_d = brentq(lambda C: RHO * metered(D, d, dp, RHO, C) * t - m, 0.1, 2)
    return {"Q": metered(D, d, dp, RHO, C_d), "Q_ideal": metered(D, d, dp, RHO, 1), "C_d": C_d}


def sizing_a_throat(D, C_d, Q, dp, dp_0):
    d = brentq(lambda d: metered(D, d, dp, RHO, C_d) - Q, 0.01 * D, 0.99 * D)
    return {"d": d, "Q_min": metered(D, d, dp_0, RHO, C_d)}


CHECKS = {
    check.__name__.replace("_", "-"): check
    for check in (
        *(u_tube_under_oil, sloping_gauge, pitot_in_air, pitot_on_the_axis, one_friction_run),
        *(error_bar, venturi_with_mercury, upright_venturi, cost_of_an_orifice),
        *(calibrating_a_nozzle, sizing_a_throat),
    )
}


def test_every_new_problem_has_a_check():
    assert new_numeric_problems("metering") == CHECKS.keys()


@pytest.mark.parametrize("name", CHECKS)
def test_the_key_agrees_with_another_calculation(name):
    assert_key_agrees(name, CHECKS[name], rel=5e-3 if name == "error-bar" else 1e-6)


def test_a_reading_taken_for_a_head_loses_marks_once():
    # 0.98 x 0.007854 x sqrt(19.62 x 0.12 / 0.8025) = 0.01318
    judged = verdicts("venturi-with-mercury", {"h": "0.12 m", "Q": "13.2 L/s"})
    assert "reading for head" in judged["h"].mistakes
    assert judged["Q"].status == "follow-through"

"""The new problems on bearings, against the exact flow in a curved gap."""

import numpy as np
import pytest
from scipy.integrate import quad, solve_bvp

from pipeflow_nb import Q_
from tests.bank.laminar_support import close, film, papers
from tests.bank.support import verdicts


def exact_journal_torque(mu, omega, inner, outer, length):
    """Circular Couette flow, with no thin-film assumption."""
    return 4 * np.pi * mu * omega * length / (inner**-2 - outer**-2)


def cup_torques(given, omega):
    radius = given.D / 2
    side = exact_journal_torque(given.mu, omega, radius, radius + given.t, given.L)
    per_speed = film(given.mu, given.h, 1.0).tau(given.h)
    foot, _ = quad(lambda r: per_speed * omega * r * (2 * np.pi * r) * r, 0, radius)
    return side, foot


def test_a_shaft_in_a_cup():
    for given, key in papers("shaft-in-a-cup"):
        side, foot = cup_torques(given, given.N)
        curvature = 3.1 * given.t / given.D
        assert key.T_side == close(side, curvature)
        assert key.T_foot == close(foot)
        assert close((side + foot) * given.N, curvature) == key.P
        assert sum(cup_torques(given, key.N_max)) * key.N_max == close(given.P_max, curvature)


def exact_dashpot(given):
    """The oil's velocity, the pressure and the force, with a curved gap and a moving piston."""
    inner, outer = given.D / 2, given.D / 2 + given.t

    def slopes(s, state, gradient):  # of velocity, stress and discharge, across the gap
        u, tau, _ = state
        r = inner + s * given.t
        return given.t * np.array([tau / given.mu, -gradient[0] - tau / r, 2 * np.pi * r * u])

    displaced = given.V * np.pi * inner**2
    solved = solve_bvp(
        slopes,
        lambda piston, wall, _: [piston[0] + given.V, wall[0], piston[2], wall[2] / displaced - 1],
        np.linspace(0, 1, 21),
        np.zeros((3, 21)),
        p=[1e6],
    )
    assert solved.success, solved.message
    dp = solved.p[0] * given.L
    force = dp * np.pi * inner**2 + solved.y[1, 0] * 2 * np.pi * inner * given.L
    return displaced / (np.pi * (outer**2 - inner**2)), dp, force


def test_a_damper():
    for given, key in papers("dashpot-damper"):
        assert [key.U, key.dp, key.F] == close(exact_dashpot(given), 3.1 * given.t / given.D)


@pytest.mark.parametrize(
    "name",
    ["journal-torque", "journal-bore", "journal-bore-2", "journal-sleeve", "journal-light-oil"],
)
def test_a_student_who_allows_for_the_films_curvature_is_within_the_tolerance(name):
    for given, key in papers(name, 64):
        bore = given.D_b if hasattr(given, "D_b") else given.D + 2 * given.t
        exact = exact_journal_torque(given.mu, given.N, given.D / 2, bore / 2, given.L)
        assert exact == close(key.T if hasattr(key, "T") else key.P / given.N, 0.02)


def test_the_rpm_formula_fed_with_a_quantity_is_named():
    # T = mu pi^2 D^3 N L / (120 t) wants a plain N, and converts it a second time otherwise.
    mu, D, N, L, t = map(Q_, ["0.8 poise", "10 cm", "500 rpm", "20 cm", "0.1 mm"])
    torque = mu * np.pi**2 * D**3 * N * L / (120 * t)
    judged = verdicts("journal-bore-2", {"T": torque, "P": torque * N})
    assert "rpm converted twice" in judged["T"].mistakes
    assert judged["P"].status == "follow-through"

"""The new problems on plates, against a boundary-value solver."""

import numpy as np

from tests.bank.laminar_support import close, film, papers, root
from tests.bank.support import verdicts


def test_plain_couette_flow():
    for given, key in papers("couette-plain"):
        flow = film(given.mu, given.t, given.U)
        assert [key.u, key.tau, key.q] == close([flow.u(given.y), flow.tau(given.y), flow.q])


def test_a_favourable_gradient():
    for given, key in papers("couette-favourable"):
        flow = film(given.mu, given.t, given.U, -given.dp / given.L)
        heights = np.linspace(0, given.t, 20001)
        speeds = flow.u(heights)
        assert key.q == close(flow.q)
        assert [key.tau_fixed, key.tau_moving] == close([flow.tau(0), flow.tau(given.t)])
        assert [key.y_peak, key.u_peak] == close([heights[speeds.argmax()], speeds.max()], 1e-4)


def test_an_adverse_gradient():
    seen = set()
    for given, key in papers("couette-adverse", 12):
        flow = film(given.mu, given.t, given.U, given.dp / given.L)
        assert key.q == close(flow.q)
        assert [key.tau_fixed, key.tau_moving] == close([flow.tau(0), flow.tau(given.t)])
        backwards = flow.u(np.linspace(0, given.t, 200)).min() < -1e-9
        assert key.backflow.startswith("Yes, next to the fixed" if backwards else "No")
        seen.add(backwards)
    assert seen == {True, False}


def test_the_onset_of_backflow():
    for given, key in papers("couette-backflow-onset"):
        before, at, after = (
            film(given.mu, given.t, given.U, key.dpdx * k) for k in (0.999, 1, 1.001)
        )
        assert after.u(1e-5 * given.t) < 0 < before.u(1e-5 * given.t)
        assert [key.q, key.tau_moving] == close([at.q, at.tau(given.t)])


def test_a_closed_pocket():
    for given, key in papers("couette-no-net-flow"):
        flow = film(given.mu, given.t, given.U, key.dp / given.L)
        assert abs(flow.q) < 1e-7 * given.U * given.t
        assert key.y_still == close(root(flow.u, 0.01 * given.t, given.t))
        assert close(flow.tau(given.t) * given.L * given.b) == key.F


def test_the_clearance_of_a_valve():
    for given, key in papers("spool-clearance"):
        new, worn = (
            film(given.mu, gap, dpdx=-given.dp / given.L).q * np.pi * given.D
            for gap in (key.t, key.t + given.w)
        )
        assert [given.Q, key.Q_worn] == close([new, worn])


def test_a_reversed_gradient_is_named_and_costs_marks_once():
    # 24 kPa/m taken as helping the plate: 0.0048 + 0.00256 m^2/s, and 60 +/- 96 Pa.
    answers = {"q": "0.00736 m^2/s", "tau_fixed": "156 Pa", "tau_moving": "-36 Pa"}
    judged = verdicts("couette-adverse", answers)
    assert "gradient's sign reversed" in judged["q"].mistakes
    assert [judged[part].status for part in ("tau_fixed", "tau_moving")] == ["follow-through"] * 2

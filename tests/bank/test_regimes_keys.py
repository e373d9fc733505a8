"""The new problems on viscosity and regimes, against `fluids` and numerical solutions."""

import fluids
import numpy as np
from scipy.integrate import solve_ivp

from pipeflow_nb import flow
from tests.bank.laminar_support import close, film, papers


def pipe_reynolds(discharge, diameter, nu):
    return fluids.Reynolds(
        V=discharge / fluids.geometry.A_partial_circle(diameter, diameter), D=diameter, nu=nu
    )


def test_the_sliding_plate():
    for given, key in papers("sliding-plate"):
        oil = film(given.mu, given.t, given.U)
        heights = np.linspace(0, given.t, 11)
        slopes = np.gradient(oil.u(heights), heights)
        heat = np.trapezoid(given.mu * slopes**2, heights) * given.L * given.b
        assert [key.dudy, key.tau] == close([slopes[5], oil.tau(given.t)])
        assert close([heat, heat / given.U]) == [key.P, key.F]


def test_the_two_viscosities():
    for given, key in papers("two-viscosities"):
        assert film(key.mu, 0.001, 0.001 * given.dudy).tau(0) == close(given.tau)
        assert key.rho * given.volume == close(given.M)
        assert key.nu == close(fluids.nu_mu_converter(key.rho, mu=key.mu))


def speed_after_release(given, mu):
    drag = film(mu, given.t, 1.0).tau(given.t) * given.A / given.M
    slide = solve_ivp(
        lambda _, v: 9.81 * np.sin(given.theta) - drag * v,
        (0, 30 / drag),
        [0],
        rtol=1e-8,
        atol=1e-10,
    )
    return slide.y[0, -1]


def test_the_block_on_a_ramp():
    for given, key in papers("block-on-a-ramp"):
        assert speed_after_release(given, key.mu) == close(given.U)
        assert key.tau == close(film(key.mu, given.t, given.U).tau(given.t))


def test_the_curved_profile():
    for given, key in papers("curved-profile"):
        profile = np.polynomial.Polynomial([0, 2 * given.U / given.H, -given.U / given.H**2])
        mu = fluids.nu_mu_converter(1000 * given.S, nu=given.nu)
        assert [key.mu, key.tau_0, key.tau] == close([mu, *mu * profile.deriv()([0, given.y])])


def test_which_regime():
    seen = set()
    for given, key in papers("which-regime", 20):
        nu = fluids.nu_mu_converter(1000 * given.S, mu=given.mu)
        assert key.Re == close(pipe_reynolds(given.Q, given.D, nu))
        assert fluids.Reynolds(V=key.V, D=given.D, nu=nu) == close(key.Re)
        assert pipe_reynolds(key.Q_c, given.D, nu) == close(2000)
        assert key.regime.lower() == flow.regime(key.Re)
        seen.add(key.regime)
    assert len(seen) == 3


def test_laminar_all_year():
    for given, key in papers("laminar-all-year"):
        seasons = (given.nu_warm, given.nu_cold)
        assert [pipe_reynolds(given.Q, key.D, nu) for nu in seasons] == close([2000, key.Re_cold])
        assert pipe_reynolds(given.Q, 1.1 * key.D, given.nu_warm) < 2000
        assert key.side == "Any wider pipe"


def test_the_water_model():
    for given, key in papers("water-model"):
        assert key.Re == close(fluids.Reynolds(given.V, given.D, given.rho, given.mu))
        assert key.Re == close(fluids.Reynolds(key.V_m, given.D_m, 1000, given.mu_m))
        # Any shape must scale in the same way, so try ten diameters of plain pipe.
        real, model = (
            fluids.one_phase_dP(rho * V * np.pi * D**2 / 4, rho, mu, D, L=10 * D)
            for rho, V, D, mu in [
                (given.rho, given.V, given.D, given.mu),
                (1000, key.V_m, given.D_m, given.mu_m),
            ]
        )
        assert key.dp / given.dp_m == close(real / model)


def test_the_loss_exponent():
    for given, key in papers("loss-exponent"):
        line = np.polyfit(np.log10([given.V_1, given.V_2]), np.log10([given.h_1, given.h_2]), 1)
        assert [key.n, key.h_3] == close([line[0], 10 ** np.polyval(line, np.log10(given.V_3))])
        assert key.regime == "Turbulent"


def test_the_entrance_lengths():
    for given, key in papers("entrance-length"):
        numbers = [pipe_reynolds(Q, given.D, given.nu) for Q in (given.Q_1, given.Q_2)]
        assert [key.Re_1, key.Re_2] == close(numbers)
        lengths = flow.entrance_length(Re=np.array(numbers), diameter=given.D).m_as("m")
        assert close(list(lengths)) == [key.L_1, key.L_2]


def test_the_shallow_flume():
    for given, key in papers("shallow-flume", 20):
        # The flume is half of a closed duct twice as deep, whose hydraulic diameter is 4 m.
        duct = 2 * given.b * (2 * given.y) / (given.b + 2 * given.y)
        assert key.m == close(duct / 4)
        speed = given.Q / given.b / given.y
        assert key.Re == close(fluids.Reynolds(V=speed, D=duct, nu=given.nu) / 4)
        assert key.regime.lower() == flow.regime(key.Re, "open channel")


def test_four_speed_limits():
    for given, key in papers("four-speed-limits"):
        places = {"pipe": given.D, "plates": given.t, "open channel": given.y, "soil": given.d}
        for speed, (shape, length) in zip(vars(key.limits).values(), places.items(), strict=True):
            below, above = (
                fluids.Reynolds(V=k * speed, D=length, nu=given.nu) for k in (0.999, 1.001)
            )
            assert flow.regime(below, shape) == "laminar"
            assert flow.regime(above, shape) == "transitional"

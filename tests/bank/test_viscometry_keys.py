"""The new problems on viscometers, against `fluids` and the conversion tables in `chemicals`."""

import fluids
import numpy as np
import pytest
from chemicals.viscosity import viscosity_converter

from tests.bank.laminar_support import close, papers
from tests.bank.support import verdicts


def tabled(reading, scale):
    return viscosity_converter(reading, scale, "kinematic viscosity")


def test_the_capillary_on_the_bench():
    for given, key in papers("capillary-bench-test"):
        mass_rate = given.rho * given.volume / given.time
        drop = fluids.one_phase_dP(mass_rate, given.rho, key.mu, given.D, L=given.L)
        assert fluids.head_from_P(drop, given.rho, g=9.81) == close(given.H)
        assert key.Re == close(4 * mass_rate / (np.pi * given.D * key.mu))
        # 0.05 Re D is how far the oil travels in a twentieth of the time D^2/nu.
        speed = mass_rate / given.rho / (np.pi * given.D**2 / 4)
        assert key.L_e == close(speed * given.D**2 * given.rho / key.mu / 20)


def test_saybolt_to_redwood():
    for given, key in papers("saybolt-to-redwood", 20):
        assert key.nu == close(tabled(given.t_S, "saybolt universal"), 0.01)
        assert key.mu == close(fluids.nu_mu_converter(1000 * given.S, nu=key.nu))
        assert 0.26 * key.t_R - 179 / key.t_R == close(1e6 * key.nu)
        assert key.t_R == close(
            viscosity_converter(given.t_S, "saybolt universal", "redwood standard"), 0.03
        )


def test_degrees_engler():
    for given, key in papers("engler-degrees", 20):
        assert key.E * given.t_water == close(given.t_oil)
        assert key.nu == close(tabled(key.E, "engler"), 0.04)
        assert key.mu == close(fluids.nu_mu_converter(1000 * given.S, nu=key.nu))


def test_the_redwood_calibration():
    for given, key in papers("redwood-calibration"):
        terms = np.array([[t, -1 / t] for t in (given.t_1, given.t_2, given.t_3)])
        constants = np.linalg.solve(terms[:2], [given.nu_1, given.nu_2])
        assert [key.A, key.B, key.nu_3] == close([*constants, terms[2] @ constants])
        assert key.nu_3 == close(tabled(given.t_3, "redwood standard"), 0.12)  # a believable cup


def test_the_textbooks_saybolt_rule():
    for given, key in papers("saybolt-rule-tested"):
        standard = tabled(given.t, "saybolt universal")
        assert key.scale == "Centistokes"
        assert key.nu == close(standard, 0.002)
        assert key.nu_rule == close(1.11 * standard, 0.006)
        assert key.mu == close(fluids.nu_mu_converter(1000 * given.S, nu=standard), 0.002)


@pytest.mark.parametrize("name", ["falling-sphere", "falling-sphere-3"])
def test_the_spheres_reynolds_number_gives_a_drag_that_holds_it_up(name):
    for given, key in papers(name):
        by_gravity = hasattr(given, "S_s")
        ratio = given.S_s / given.S_f if by_gravity else given.rho_s / given.rho_f
        needed = 4 * 9.81 * given.d * (ratio - 1) / (3 * (given.s / given.time) ** 2)
        assert fluids.drag.Stokes(key.Re) == close(needed)


def test_believing_the_textbooks_unit_is_named():
    verdict = verdicts("saybolt-rule-tested", {"nu_rule": "119.6 stokes"})["nu_rule"]
    assert "centistokes read as stokes" in verdict.mistakes

"""The turbulent problems that no source prints, against `fluids`, quadrature and root finding."""

from math import log, pi, sqrt

import fluids
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, fsolve

from pipeflow_nb import Q_
from pipeflow_nb.flow.wall import WALL_RULES, wall_type
from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems, rows
from tests.bank.support import bank, verdicts

KAPPA = log(10) / 5.75


def area(D):
    return pi * D**2 / 4


def loss(f, L, D, V):
    return fluids.head_from_K(fluids.K_from_f(f, L, D), V, g=G)


def section_mean(profile, R):
    return quad(lambda y: profile(y) * 2 * (R - y), 0, R)[0] / R**2


def rough_profile(y, u_star, k):
    """Integrate the mixing length's gradient out from the tops of the bumps."""
    return 8.5 * u_star + quad(lambda s: u_star / (KAPPA * s), k, y)[0]


def sublayer(u_star, nu):
    """Where the straight profile crosses the log law, which is 11.6 to three figures."""
    return brentq(lambda y: y - 2.5 * log(y) - 5.5, 5, 30) * nu / u_star


def colebrook(Re, eps):
    return fluids.Colebrook(Re, eps, tol=1e-12)


def pipe_state(Q, D, L, k, nu, law=colebrook):
    V = Q / area(D)
    Re = fluids.Reynolds(V=V, D=D, nu=nu)
    f = law(Re, k / D)
    return {"V": V, "Re": Re, "f_darcy": f, "h_f": loss(f, L, D, V)}


def only(state, names):
    return {name: state[name] for name in names.split()}


def mixing_length(mu, y, dudy):
    u_star = brentq(lambda u: u / (0.4 * y) - dudy, 0, 10)
    return {"l_m": u_star / dudy, "tau_t": RHO * u_star**2, "tau_v": mu * dudy}


def seventh_power_gauging(D, y, u):
    def profile(s):
        return u * (s / y) ** (1 / 7)

    V = section_mean(profile, D / 2)
    return {"u_max": profile(D / 2), "V": V, "Q": V * area(D)}


def rough_pipe_profile(D, k, y, u):
    u_star = brentq(lambda s: rough_profile(y, s, k) - u, 1e-3, 1)
    V = section_mean(lambda s: u_star * (log(s / k) / KAPPA + 8.5), D / 2)
    gradient = 4 * u_star**2 / (G * D)
    return {
        "u_star": u_star,
        "tau_0": RHO * u_star**2,
        "u_max": rough_profile(D / 2, u_star, k),
        "V": V,
        "f_darcy": gradient / loss(1, 1, D, V),
    }


def roughness_from_traverse(y_1, y_2, u_1, u_2):
    def misfit(x):
        return [rough_profile(y, x[0], 10 ** x[1]) - u for y, u in ((y_1, u_1), (y_2, u_2))]

    u_star, log_k = fsolve(misfit, [0.1, -3])
    return {"u_star": u_star, "tau_0": RHO * u_star**2, "k": 10**log_k}


def sublayer_in_a_main(D, L, h_f, k, nu):
    tau_0 = fluids.P_from_head(h_f, RHO, g=G) * area(D) / (pi * D * L)
    return {"tau_0": tau_0, "u_star": sqrt(tau_0 / RHO), "delta": sublayer(sqrt(tau_0 / RHO), nu)}


def smooth_enough(D, V, nu):
    f = fluids.Blasius(fluids.Reynolds(V=V, D=D, nu=nu))
    u_star = sqrt(G * loss(f, 1, D, V) * area(D) / (pi * D))
    delta = sublayer(u_star, nu)
    return {"f_darcy": f, "u_star": u_star, "delta": delta, "k_max": 0.25 * delta}


def handbook_factor(D, L, Q, f_fanning):
    V = Q / area(D)
    dp = fluids.dP_from_K(fluids.K_from_f(4 * f_fanning, L, D), RHO, V)
    return {"V": V, "h_f": dp / (RHO * G), "tau_0": dp * area(D) / (pi * D * L), "P": dp * Q}


def box_culvert(b, a, L, h_f, C):
    m = 1 / (2 / b + 2 / a)
    V = fluids.V_Chezy(m, h_f / L, C)
    return {"m": m, "V": V, "Q": V * b * a, "f_darcy": h_f / loss(1, L, 4 * m, V)}


def warm_and_cold_oil(D, L, Q, nu_1, nu_2):
    cold = pipe_state(Q, D, L, 0, nu_1, fluids.friction_factor)
    warm = pipe_state(Q, D, L, 0, nu_2, lambda Re, _: fluids.Blasius(Re))
    return {
        "V": cold["V"],
        "Re_1": cold["Re"],
        "h_1": cold["h_f"],
        "Re_2": warm["Re"],
        "h_2": warm["h_f"],
    }


def rock_tunnel(D, L, Q, k, nu):
    state = pipe_state(Q, D, L, k, nu, lambda _, eps: fluids.von_Karman(eps))
    return only(state, "f_darcy h_f") | {"k_plus": sqrt(G * state["h_f"] * D / (4 * L)) * k / nu}


def moody_head_loss(D, L, Q, k, nu, law=colebrook):
    return only(pipe_state(Q, D, L, k, nu, law), "Re f_darcy h_f")


def moody_discharge(D, L, h_f, k, nu, law=colebrook):
    Q = brentq(lambda Q: pipe_state(Q, D, L, k, nu, law)["h_f"] - h_f, 1e-3, 1)
    return only(pipe_state(Q, D, L, k, nu, law), "f_darcy V") | {"Q": Q}


def moody_diameter(Q, L, h_f, k, nu, law=colebrook):
    D = brentq(lambda D: pipe_state(Q, D, L, k, nu, law)["h_f"] - h_f, 0.05, 1)
    return only(pipe_state(Q, D, L, k, nu, law), "f_darcy V") | {"D": D}


def aged_main(D, L, Q, h_f, nu):
    k = brentq(lambda k: pipe_state(Q, D, L, k, nu)["h_f"] - h_f, 1e-5, 0.02)
    return only(pipe_state(Q, D, L, k, nu), "Re f_darcy") | {"k": k}


# Each calculation, and how far the rounded constants of the statement may take the key from it.
CHECKS = {
    "mixing-length": (mixing_length, 1e-6),
    "seventh-power-gauging": (seventh_power_gauging, 1e-6),
    "rough-pipe-profile": (rough_pipe_profile, 1e-3),
    "roughness-from-traverse": (roughness_from_traverse, 1e-6),
    "sublayer-in-a-main": (sublayer_in_a_main, 4e-3),
    "smooth-enough": (smooth_enough, 4e-3),
    "handbook-factor": (handbook_factor, 1e-6),
    "box-culvert": (box_culvert, 1e-6),
    "warm-and-cold-oil": (warm_and_cold_oil, 2e-3),
    "rock-tunnel": (rock_tunnel, 1e-3),
    "moody-head-loss": (moody_head_loss, 1e-6),
    "moody-discharge": (moody_discharge, 1e-6),
    "moody-diameter": (moody_diameter, 1e-6),
    "aged-main": (aged_main, 1e-6),
}


def test_every_new_problem_has_a_check():
    assert new_numeric_problems("turbulent") == CHECKS.keys()


@pytest.mark.parametrize("name", CHECKS)
def test_the_key_agrees_with_another_calculation(name):
    assert_key_agrees(name, *CHECKS[name])


@pytest.mark.parametrize("name", ["moody-head-loss", "moody-discharge", "moody-diameter"])
@pytest.mark.parametrize(
    "law",
    [
        fluids.Haaland,
        fluids.Swamee_Jain_1976,
        lambda Re, eps: 1.03 * colebrook(Re, eps),
        lambda Re, eps: 0.97 * colebrook(Re, eps),
    ],
    ids=["Haaland", "Swamee-Jain", "chart read high", "chart read low"],
)
def test_any_honest_friction_factor_earns_full_marks(name, law):
    problem = bank()[name]
    units = {"Re": "", "f_darcy": "", "h_f": "m", "D": "m", "V": "m/s", "Q": "m**3/s"}
    for row in rows(name)[::3]:
        found = CHECKS[name][0](**problem.si_givens(row), law=law)
        judged = verdicts(name, {k: Q_(v, units[k]) for k, v in found.items()}, row=row)
        assert {verdict.status for verdict in judged.values()} == {"right"}, row


@pytest.mark.parametrize("name", ["boundary-type", "sublayer-in-a-main"])
def test_every_rule_classes_a_students_wall_alike(name):
    problem = bank()[name]
    seen = set()
    for row in rows(name):
        givens = problem.si_givens(row)
        key = problem.answers(**givens)
        k_plus = key["u_star"].m_as("m/s") * givens["k"] / givens["nu"]
        (kind,) = {wall_type(k_plus, rule) for rule in WALL_RULES}
        assert kind in key["wall"].lower()
        seen.add(kind)
    assert len(seen) > 1


def test_the_source_wall_is_transitional():
    assert bank()["boundary-type"].answers()["wall"] == "Transitional"


def test_the_other_constants_of_the_smooth_law_pass():
    u_star = sqrt(5.86924 / RHO)
    u_max, u = (u_star * (2.5 * log(u_star * y / 1.5e-6) + 5.5) for y in (0.04, 0.03))
    judged = verdicts("smooth-pipe-survey", {"u_max": Q_(u_max, "m/s"), "u": Q_(u, "m/s")})
    assert judged["u_max"].status == judged["u"].status == "right"

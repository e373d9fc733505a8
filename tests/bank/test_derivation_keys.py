"""Every derivation's key against the same physics worked numerically by SciPy."""

import re
from math import log, pi, sin, sqrt

import pytest
import sympy as sp
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, minimize_scalar

from pipeflow_book.contents import TOPICS
from pipeflow_grading.assignment.worked.algebra import hints, worked_markdown
from pipeflow_nb.formula.printing import latex_name
from tests.bank.support import bank

DERIVATIONS = {name: problem for name, problem in bank().items() if problem.derivation}

G, L, R, r, mu, rho, g, t, y, omega = 3.1, 7.3, 0.9, 0.37, 1.3, 2.3, 9.8, 0.6, 0.17, 4.1
D = 2 * R
COMMON = {"G": G, "L": L, "R": R, "D": D, "r": r, "mu": mu, "rho": rho, "g": g, "t": t, "y": y}


def total(f, low, high):
    return quad(f, low, high)[0]


def over_disc(f):
    return total(lambda s: f(s) * 2 * pi * s, 0, R)


def least(f, low, high):
    return minimize_scalar(f, bounds=(low, high), options={"xatol": 1e-12}).x


def shear(s):
    """The push on a cylinder's end over the area of its side."""
    return G * L * pi * s**2 / (2 * pi * s * L)


def in_pipe(s):
    return total(lambda z: shear(z) / mu, s, R)


def slit_slope(z):
    at_wall = brentq(lambda s: total(lambda z: s - G * z / mu, 0, t), 0, 99)  # so that u(t) = 0
    return at_wall - G * z / mu


def in_slit(z):
    return total(slit_slope, 0, z)


Q = over_disc(in_pipe)
V, HEAD = Q / (pi * R**2), G * L / (rho * g)
MOMENTUM, ENERGY = (rho * over_disc(lambda s, n=n: in_pipe(s) ** n) for n in (2, 3))
PIPE = {
    **{"dp": G * L, "tau": shear(r), "tau_0": shear(R), "u": in_pipe(r), "u'": -shear(r) / mu},
    **{"u_max": in_pipe(0), "Q": Q, "V": V, "h_f": HEAD, "Re": rho * V * D / mu},
    "r_V": brentq(lambda s: in_pipe(s) - V, 0, R),
    "f_fanning": shear(R) / (rho * V**2 / 2),
    "f_darcy": HEAD * D / L * 2 * g / V**2,
    **{"M": MOMENTUM, "beta": MOMENTUM / (rho * Q * V)},
    **{"K": ENERGY / 2, "alpha": ENERGY / (rho * Q * V**2)},
}
q = total(in_slit, 0, t)
SLIT = {
    **{"u": in_slit(y), "u''": (slit_slope(t) - slit_slope(0)) / t, "u_max": in_slit(t / 2)},
    **{"tau": mu * slit_slope(y), "tau'": -G, "tau_0": mu * slit_slope(0)},
    **{"q": q, "V": q / t, "ratio": in_slit(t / 2) * t / q, "dp": G * L, "h_f": HEAD},
}


def taper(R_1=1.1, R_2=0.5, x=2.9):
    def gradient(radius):  # in a uniform pipe the discharge goes as G R^4
        return G * (R / radius) ** 4

    a = R_1 + (R_2 - R_1) * x / L
    dp = total(gradient, R_2, R_1) * L / (R_1 - R_2)
    R_e = brentq(lambda radius: gradient(radius) * L - dp, R_2, R_1)
    return {"R_1": R_1, "R_2": R_2, "x": x, "Q": Q, "a": a, "G": gradient(a), "dp": dp, "R_e": R_e}


def discs(R_1=0.2, R_2=1.4):
    def gradient(s):
        return G * Q / (2 * pi * s) / q

    F = total(lambda s: total(gradient, s, R_2) * 2 * pi * s, R_1, R_2)
    found = {"V": Q / (2 * pi * r * t), "p'": -gradient(r), "p": total(gradient, r, R_2), "F": F}
    return {"R_1": R_1, "R_2": R_2, "Q": Q, **found}


def journal():
    tau = mu * omega * R / t
    F = total(lambda angle: tau * L * R, 0, 2 * pi)
    return {"omega": omega, "tau": tau, "F": F, "T": F * R, "P": F * omega * R}


def pivot(theta):
    """By the heat that the shear makes, summed along the slope."""
    heat = total(
        lambda s: mu * (omega * s * sin(theta) / t) ** 2 * t * 2 * pi * s * sin(theta),
        0,
        R / sin(theta),
    )
    found = {"tau": mu * omega * r / t, "dA_dr": 2 * pi * r / sin(theta), "T": heat / omega}
    return {"omega": omega, "theta": theta, "P": heat, **found}


def dashpot():
    return {"W": G * L * pi * R**2, "V": q * pi * D / (pi * R**2), "dp": G * L, "U": q / t}


def oils(A=1.7, U=0.8, mu_1=0.4, mu_2=1.9):
    def drag(height):
        return A * (mu_1 * U / height + mu_2 * U / (t - height))

    best = least(drag, 0, t)
    found = {"y": best, "F": drag(best), "y_best": best, "F_least": drag(best)}
    return {"A": A, "U": U, "mu_1": mu_1, "mu_2": mu_2, **found}


def tank(A=5.0, h_0=2.2, T=3.0):
    def discharge(h):
        return Q * rho * g * h / L / G

    level = solve_ivp(lambda _, h: -discharge(h) / A, (0, T), [h_0], t_eval=[t, T], rtol=1e-10)
    h, h_1 = level.y[0]
    found = {"h": h, "h_1": h_1, "Q": discharge(h), "h'": -discharge(h) / A}
    return {"A": A, "h_0": h_0, "T": T, **found}


def channel(H=2.1, y_0=0.003, S=0.002, kappa=0.4):
    tau_0 = rho * g * H * S
    u_star = sqrt(tau_0 / rho)
    mean = total(lambda z: u_star / kappa * log(z / y_0), 0, H) / H
    y_V = brentq(lambda z: u_star / kappa * log(z / y_0) - mean, y_0, H)
    found = {"tau_0": tau_0, "u_star": u_star, "V": mean, "y_V": y_V, "C": mean / sqrt(H * S)}
    return {"H": H, "y_0": y_0, "S": S, "kappa": kappa, **found}


def friction_slope(velocity, f=0.02):
    return f * velocity**2 / (2 * g * D)


def tower():
    H_0, H, z, B, A = 5.3, 3.1, 1.2, 0.8, 2.6

    def delivered(level):
        return brentq(lambda Q: H_0 - B * Q**2 - level - r * Q**2, 0, 99)

    def full(_time, level):
        return level[0] - H

    full.terminal = True
    run = solve_ivp(
        lambda _, level: delivered(level[0]) / A, (0, 99), [0], events=full, max_step=0.2, rtol=1e-9
    )
    state = {"H_0": H_0, "H": H, "z": z, "B": B, "A": A, "Q": delivered(z)}
    return state | {"rise": delivered(z) / A, "T": run.t[-1]}


def float_meter():
    rho_f, W, d, c, z = 7.9, 0.4, 0.8, 0.3, 1.1
    dp = brentq(lambda dp: dp * pi * (d / 2) ** 2 + rho * g * W - rho_f * g * W, 0, 1e4)
    V = brentq(lambda V: rho * V**2 / 2 - dp, 0, 99)
    A = total(lambda s: 2 * pi * s, d / 2, (d + c * z) / 2)
    return {"rho_f": rho_f, "W": W, "d": d, "c": c, "z": z, "dp": dp, "V": V, "A": A, "Q": A * V}


def surge_tank():
    A, A_s, V_0, z, V = 0.7, 5.1, 1.9, 0.4, 1.2

    def rates(_time, state):
        level, velocity = state
        return A * velocity / A_s, -rho * g * level * A / (rho * A * L)

    run = solve_ivp(rates, (0, 9), [0, V_0], events=lambda _, state: state[1], rtol=1e-9)
    top = {"omega": pi / 2 / run.t_events[0][0], "z_max": run.y_events[0][0][0]}
    w, a = rates(0, (z, V))
    return {"A": A, "A_s": A_s, "V_0": V_0, "z": z, "V": V, "w": w, "a": a} | top


def penstock(H=3.0):
    def power(v):
        return rho * g * pi * R**2 * v * (H - L * friction_slope(v))

    best = least(lambda v: -power(v), 0, 99)
    found = {"h_f": L * friction_slope(V), "P": power(V), "V_best": best}
    return {"H": H, "f": 0.02, "V": V, "efficiency": 1 - L * friction_slope(best) / H, **found}


def draw_off(Q_0=4.0, rate=0.3, x=2.9):
    def loss(rate):
        return total(lambda z: friction_slope((Q_0 - rate * z) / (pi * R**2)), 0, L)

    here = Q_0 - rate * x
    found = {"Q": here, "S": friction_slope(here / (pi * R**2)), "h_f": loss(rate)}
    return {"Q_0": Q_0, "q": rate, "x": x, "f": 0.02, "ratio": loss(Q_0 / L) / loss(0), **found}


STATES = {
    "hagen-poiseuille": PIPE,
    "pipe-profiles": PIPE,
    "pipe-peak-and-mean": PIPE,
    "profile-from-head-loss": PIPE,
    "laminar-friction-factors": PIPE,
    "pipe-correction-factors": PIPE,
    "tapering-pipe": taper(),
    "plates-profile": SLIT,
    "plates-peak-and-mean": SLIT,
    "plates-head-loss": SLIT,
    "radial-flow": discs(),
    "journal-torque-derived": journal(),
    "footstep-torque-derived": pivot(pi / 2),
    "conical-pivot": pivot(0.6),
    "dashpot-derived": dashpot(),
    "plate-between-oils": oils(),
    "falling-head": tank(),
    "wide-channel": channel(),
    "greatest-power": penstock(),
    "uniform-draw-off": draw_off(),
    "filling-a-tower": tower(),
    "float-meter": float_meter(),
    "surge-tank": surge_tank(),
}


def value(formula, state):
    calls = formula.atoms(sp.core.function.AppliedUndef)
    slopes = formula.atoms(sp.Derivative)
    known = {d: state[d.expr.name + "'" * d.derivative_count] for d in slopes}
    known |= {x: state[x.name] for x in calls | formula.free_symbols}
    return float(sp.sympify(formula.xreplace(known)))


@pytest.mark.parametrize("name", DERIVATIONS)
def test_the_key_agrees_with_the_numbers(name):
    state = COMMON | STATES[name]
    for part, key in DERIVATIONS[name].answers().items():
        if isinstance(key, sp.Eq):
            assert value(key.lhs, state) == pytest.approx(value(key.rhs, state), rel=1e-5), part
        else:
            assert value(key, state) == pytest.approx(state[part], rel=1e-5), part


def test_the_sixteen_source_derivations_are_set():
    textbook = "9.13 A3 A4 A5 A6 A7 A8 A10 A11 A12 A13 A14 A16 A17 A19"
    wanted = {"exam script Q1a", *(f"textbook {number}" for number in textbook.split())}
    assert {s for p in DERIVATIONS.values() if p.source for s in p.source.split("; ")} == wanted


def test_every_topic_has_a_derivation_of_its_own():
    assert {p.topic for p in DERIVATIONS.values() if not p.source} == set(TOPICS)


@pytest.mark.parametrize("name", DERIVATIONS)
def test_each_question_lists_just_the_symbols_of_its_answer(name):
    problem = DERIVATIONS[name]

    def bare(latex):
        return re.sub(r"\\mathrm|[{}]|\(\w\)", "", latex)

    for step, key in zip(problem.derivation, problem.answers().values(), strict=True):
        listed = set(map(bare, re.findall(r"\$(.+?)\$", step.label.partition("in terms of")[2])))
        slopes = key.atoms(sp.Derivative)
        rest = key.xreplace({slope: sp.Symbol("slope") for slope in slopes})
        calls = rest.atoms(sp.core.function.AppliedUndef)
        rest = rest.xreplace({call: sp.Symbol("slope" if slopes else call.name) for call in calls})
        assert listed == {bare(latex_name(x.name)) for x in rest.free_symbols if x.name != "slope"}


@pytest.mark.parametrize("name", DERIVATIONS)
def test_every_step_has_a_hint_and_worked_mathematics(name):
    problem = DERIVATIONS[name]
    for step in problem.derivation:
        assert hints(problem.symbols, problem.derivation, step)[0] == step.why != ""
        worked = worked_markdown(problem.symbols, problem.derivation, step)
        assert "$$" in worked and "answer." not in worked

"""Ducts and unsteady flow, against `fluids`, grids, time stepping and stored energy."""

import fluids
import numpy as np
import pytest
import sympy as sp
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve

from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems
from tests.bank.support import bank


def grid_flow(inside, neighbours, spacing, cell):
    """The integral of u, where its Laplacian is -1 at these lattice points and u = 0 outside."""
    index = {point: n for n, point in enumerate(inside)}
    matrix = sparse.lil_matrix((len(index), len(index)))
    for (i, j), n in index.items():
        matrix[n, n] = -len(neighbours)
        for other in filter(index.__contains__, ((i + di, j + dj) for di, dj in neighbours)):
            matrix[n, index[other]] = 1
    load = np.full(len(index), -(spacing**2) * len(neighbours) / 4)
    return spsolve(matrix.tocsc(), load).sum() * cell


# The discharges through a square and a triangle of unit side, for G/mu = 1.
N, STEPS = 60, [(1, 0), (-1, 0), (0, 1), (0, -1)]
POINTS = [(i, j) for i in range(1, N) for j in range(1, N)]
SQUARE = grid_flow(POINTS, STEPS, 1 / N, 1 / N**2)
TRIANGLE = grid_flow(
    [p for p in POINTS if sum(p) < N], [*STEPS, (1, -1), (-1, 1)], 1 / N, 3**0.5 / 2 / N**2
)

# The share of its final discharge that a pipe has at a time in R^2/nu, by rings.
EDGES = np.linspace(0, 1, 121)
RINGS = np.diff(EDGES**2) / 2
STARTED = solve_ivp(
    lambda _, u: 8 + np.diff(EDGES * np.diff(u, prepend=u[0], append=-u[-1]) * 120) / RINGS,
    (0, 1),
    np.zeros(120),
    "LSODA",
    dense_output=True,
    rtol=1e-7,
).sol
NEARLY = brentq(lambda time: 2 * RINGS @ STARTED(time) - 0.99, 0, 1)


def rise_by_energy(rho, V, K, D=0, e=1, E=1):
    """The pressure at which the liquid and the wall have stored all the kinetic energy."""

    def stored(p):
        return p**2 / (2 * K) + (4 * e / D * (p * D / (2 * e)) ** 2 / (2 * E) if D else 0)

    return brentq(lambda p: stored(p) - rho * V**2 / 2, 0, 1e9)


def by_characteristics(L, c, V, t_c, left=0.0, reaches=200):
    """The peak pressure at a valve that cuts the velocity at a steady rate."""
    p, v, tick, peak = np.zeros(reaches + 1), np.full(reaches + 1, V), L / c / reaches, 0
    for step in range(1, 5 * reaches):
        down, up = (p + RHO * c * v)[:-1], (p - RHO * c * v)[1:]
        p[1:-1], v[1:-1] = (down[:-1] + up[1:]) / 2, (down[:-1] - up[1:]) / (2 * RHO * c)
        v[0], v[-1] = -up[0] / (RHO * c), V + (left - V) * min(1, step * tick / t_c)
        p[-1] = down[-1] - RHO * c * v[-1]
        peak = max(peak, p[-1])
    return peak


def ventilation_duct(a, b, L, Q, k, rho, nu):
    D_h, V = 2 / (1 / a + 1 / b), Q / a / b
    Re = fluids.Reynolds(V, D_h, nu=nu)
    f = fluids.Colebrook(Re, k / D_h)
    dp = fluids.dP_from_K(fluids.K_from_f(f, L, D_h), rho, V)
    return {"D_h": D_h, "Re": Re, "f_darcy": f, "dp": dp}


def double_pipe_cooler(D_1, D_2, L, Q, nu):
    V = Q / (np.pi * (D_1 + D_2) / 2 * (D_2 - D_1) / 2)
    Re = fluids.Reynolds(V, D_2 - D_1, nu=nu)
    loss = fluids.head_from_K(fluids.K_from_f(fluids.Blasius(Re), L, D_2 - D_1), V, G)
    return {"D_h": D_2 - D_1, "Re": Re, "h_f": loss}


def triangular_passage(s, L, V, rho, mu):
    D_h = s * np.tan(np.pi / 6)  # that of the inscribed circle
    dp = mu * L * V * np.sin(np.pi / 3) / 2 / (TRIANGLE * s**2)
    f = dp / fluids.dP_from_K(L / D_h, rho, V)
    return {"D_h": D_h, "Re": fluids.Reynolds(V, D_h, rho, mu), "f_darcy": f, "dp": dp}


def square_channel(a, L, dp, mu):
    Q = SQUARE * a**4 * dp / (mu * L)
    return {"V": Q / a**2, "Q": Q, "Re": fluids.Reynolds(Q / a**2, a, RHO, mu)}


def oil_from_rest(D, L, dp, S, nu, t):
    def drop(V):
        return fluids.one_phase_dP(S * RHO * V * np.pi * D**2 / 4, S * RHO, S * RHO * nu, D, L=L)

    final, scale = brentq(lambda V: drop(V) - dp, 1e-6, 2000 * nu / D), D**2 / 4 / nu
    return {"V_final": final, "t_99": NEARLY * scale, "V": final * 2 * RINGS @ STARTED(t / scale)}


def waiting_for_steady_flow(nu, t, Re):
    D = brentq(lambda D: NEARLY * D**2 / 4 / nu - t, 0, 1)
    return {"D": D, "V": Re / fluids.Reynolds(1, D, nu=nu)}


def hammer_in_a_fuel_line(S, K, V):
    dp = rise_by_energy(S * RHO, V, K)
    return {"c": V / (dp / K), "dp": dp, "h": fluids.head_from_P(dp, S * RHO, G)}


def hammer_in_a_steel_main(D, e, Q, p, E, K):
    V = 4 * Q / (np.pi * D**2)
    dp = rise_by_energy(RHO, V, K, D, e, E)
    room = dp / K + 2 * dp * (D / 2) / e / E  # made in each unit of volume behind the front
    return {"c": V / room, "dp": dp, "sigma": (p + dp) * (D / 2) / e}


def part_closure(D, Q, Q_2, c):
    before, after = (4 * each / (np.pi * D**2) for each in (Q, Q_2))
    return {"dV": before - after, "dp": by_characteristics(1000, c, before, 1e-3, after, 4)}


def rapid_or_slow(L, V, c, t_c):
    return {"T_r": (L + L) / c, "dp": by_characteristics(L, c, V, t_c, reaches=20)}


def safe_closing_time(D, L, Q, c, dp):
    V = 4 * Q / (np.pi * D**2)
    t_c = brentq(lambda t: by_characteristics(L, c, V, t, reaches=4) - dp, 0.01, 200)
    return {"dp_J": by_characteristics(L, c, V, 1e-3, reaches=4), "T_r": (L + L) / c, "t_c": t_c}


def listening_to_a_pipe(D, e, L, T, K):
    c = L / (T / 4)  # a pipe that is open at one end holds a quarter of a wave
    return {"c": c, "E": brentq(lambda E: rise_by_energy(RHO, 1, K, D, e, E) - RHO * c, 1e8, 1e12)}


@pytest.mark.parametrize("name", sorted(new_numeric_problems("unsteady")))
def test_the_key(name):
    assert_key_agrees(name, globals()[name.replace("-", "_")], rel=4e-3)


def test_the_rise_by_energy_is_that_of_the_momentum_and_mass_behind_a_front():
    last = bank()["derive-hammer-by-energy"].answers()["dp"].splitlines()[-1]
    data = {"V": 2, "rho": RHO, "K": 2.2e9, "E": 2e11, "D": 0.5, "t": 0.01}
    dp = float(sp.sympify(last.partition("=")[2], locals=data))
    c = dp / (RHO * 2)
    assert (1 + dp / 2.2e9) * (1 + dp * 25 / 2e11) ** 2 * (c - 2) == pytest.approx(c, abs=0.01)

"""The network problems, against solutions for the junctions' heads and numeric derivatives."""

import random
from functools import partial
from itertools import pairwise
from math import copysign, pi, sqrt

import fluids
import numpy as np
import pytest
from scipy.optimize import brentq, root

from pipeflow_nb import Q_
from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems, rows
from tests.bank.support import bank, verdicts

# Each network's loops, clockwise as its sketch shows them, and the junction whose head is asked.
LOOPED = {
    "ring-main": (["ABCDA"], "C"),
    "two-loop-network": (["ABCA", "BDCB"], "D"),
    "two-loop-grid": (["ABEFA", "BCDEB"], "C"),
    "three-loop-network": (["ABCA", "BDCB", "CDEC"], "E"),
}


def named(prefix, givens):
    return {name[2:]: value for name, value in givens.items() if name.startswith(f"{prefix}_")}


def friction(f, L, D, Q):
    return fluids.head_from_K(fluids.K_from_f(f, L, D), Q / (pi * D**2 / 4), g=G)


def flow(fall, r):
    return copysign(sqrt(abs(fall) / r), fall)


def incidence(junctions, pipes):
    return np.array([[(p[1] == j) - (p[0] == j) for p in pipes] for j in junctions], dtype=float)


def nodal(resistances, draw_offs):
    """Heads relative to A, and flows, from continuity at the junctions. No loop is used."""
    joins, demand = incidence(draw_offs, resistances), np.array(list(draw_offs.values()))

    def flows(heads):
        return np.array(list(map(flow, -joins.T @ heads, resistances.values())))

    conductances = np.diag([1 / (0.03 * r) for r in resistances.values()])
    start = -np.linalg.solve(joins @ conductances @ joins.T, demand)
    heads = root(lambda heads: joins @ flows(heads) - demand, start, method="lm", tol=1e-14).x
    assert joins @ flows(heads) == pytest.approx(demand)
    return dict(zip(draw_offs, heads, strict=True)), dict(
        zip(resistances, flows(heads), strict=True)
    )


def circulation(loop, pipes):
    """A unit flow round a loop, as each pipe's arrow sees it."""
    legs = [a + b for a, b in pairwise(loop)]
    return np.array([(pipe in legs) - (pipe[::-1] in legs) for pipe in pipes])


def newton_step(way, Q, r, n=2):
    """A loop's imbalance, its slope by central differences, and the correction."""

    def imbalance(extra):
        flows = Q + extra * way
        return way @ (r * np.sign(flows) * abs(flows) ** n)

    slope = (imbalance(1e-7) - imbalance(-1e-7)) / 2e-7
    return imbalance(0), slope, -imbalance(0) / slope


def one_step(givens, loops, n=2):
    trial, losses = named("Q", givens), named("h", givens)
    r = np.array([givens.get(f"r_{p}") or losses[p] / q**n for p, q in trial.items()])
    Q, ways = np.array(list(trial.values())), [circulation(loop, trial) for loop in loops]
    steps = [newton_step(way, Q, r, n) for way in ways]
    after = Q + sum(way * step[2] for way, step in zip(ways, steps, strict=True))
    return steps, dict(zip(trial, after, strict=True))


def junction_continuity(**givens):
    unknown, metered = ["AF", "BE", "CD", "FE", "ED"], ["AB", "BC"]
    leaving = named("q", givens) | {"A": -givens["Q_0"], "D": 0}
    matrix = np.column_stack([incidence(leaving, unknown), [-(j == "D") for j in leaving]])
    known = incidence(leaving, metered) @ [givens[f"Q_{pipe}"] for pipe in metered]
    *flows, q_D = np.linalg.solve(matrix, list(leaving.values()) - known)
    return {"q_D": q_D, "flows": dict(zip(unknown, flows, strict=True))}


def pipe_resistance(D, L, f_darcy, Q_day, H_A, H_B):
    loss = partial(friction, f_darcy, L, D)
    Q_night = brentq(lambda Q: H_A - copysign(loss(Q), Q) - H_B, -1, 1)
    return {"r": loss(1), "h_f": loss(Q_day), "Q_night": Q_night}


def branching_main(z_A, z_C, **givens):
    heads, flows = nodal(named("r", givens), named("q", givens))
    p_C = fluids.P_from_head(z_A + heads["C"] - z_C, RHO, g=G)
    return {"Q_AJ": flows["AJ"], "h_AJ": -heads["J"], "h_AB": -heads["B"], "p_C": p_C}


def unmetered_pipe(Q_AB, Q_BC, Q_AD, **givens):
    """Find the draw-offs at which the whole network gives the meters' readings."""

    def solved(Q_DC):
        return nodal(named("r", givens), {"B": Q_AB - Q_BC, "C": Q_BC + Q_DC, "D": Q_AD - Q_DC})

    heads, flows = solved(brentq(lambda Q_DC: solved(Q_DC)[1]["AB"] - Q_AB, 0.005, Q_AD))
    return {"h_DC": heads["D"] - heads["C"], "Q_DC": flows["DC"], "q_D": flows["AD"] - flows["DC"]}


def hardy_cross_step(**givens):
    [(h_loop, S, dQ)], flows = one_step(givens, ["ABCDA"])
    return {"h_loop": h_loop, "S": S, "dQ": dQ, "flows": flows}


def hardy_cross_exponent(**givens):
    [(h_loop, _, dQ)], flows = one_step(givens, ["ABCA"], n=1.85)
    return {"h_loop": h_loop, "dQ": dQ, "flows": flows}


def hardy_cross_shared_pipe(**givens):
    (first, second), flows = one_step(givens, ["ABCA", "BDCB"])
    return {"dQ_I": first[2], "dQ_II": second[2], "flows": flows}


def looped(far, **givens):
    heads, flows = nodal(named("r", givens), named("q", givens))
    return {"flows": flows, "h_L": -heads[far]}


def junction(levels, r):
    """The head at which three reservoirs' flows balance, and the sizes of those flows."""
    H_J = brentq(lambda H: sum(flow(z - H, r[name]) for name, z in levels.items()), -100, 100)
    return H_J, {name: abs(flow(z - H_J, r[name])) for name, z in levels.items()}


def third_reservoir_level(z_A, z_B, Q_A, **givens):
    def solved(z_C):
        return junction({"A": z_A, "B": z_B, "C": z_C}, named("r", givens))

    z_C = brentq(lambda z_C: solved(z_C)[1]["A"] - Q_A, 0, z_B)
    H_J, flows = solved(z_C)
    return {"H_J": H_J, "Q_B": flows["B"], "Q_C": flows["C"], "z_C": z_C}


def three_reservoirs(f_darcy, **givens):
    r = {p: friction(f_darcy, givens[f"L_{p}"], givens[f"D_{p}"], 1) for p in "ABC"}
    H_J, flows = junction(named("z", givens), r)
    return {"resistances": r, "H_J": H_J, "flows": flows}


CHECKS = {
    "junction-continuity": junction_continuity,
    "pipe-resistance": pipe_resistance,
    "branching-main": branching_main,
    "unmetered-pipe": unmetered_pipe,
    "hardy-cross-step": hardy_cross_step,
    "hardy-cross-exponent": hardy_cross_exponent,
    "hardy-cross-shared-pipe": hardy_cross_shared_pipe,
    **{name: partial(looped, far) for name, (_, far) in LOOPED.items()},
    "third-reservoir-level": third_reservoir_level,
    "three-reservoirs": three_reservoirs,
}


def test_every_new_problem_has_a_check():
    assert new_numeric_problems("networks") == CHECKS.keys()


@pytest.mark.parametrize("name", CHECKS)
def test_the_key_agrees_with_another_calculation(name):
    assert_key_agrees(name, CHECKS[name], rel=1e-5)


@pytest.mark.parametrize("name", LOOPED)
@pytest.mark.parametrize("together", [True, False], ids=["loops together", "loop by loop"])
def test_stopping_where_the_statement_allows_earns_full_marks(name, together):
    problem, chance = bank()[name], random.Random(name)
    loops, far = LOOPED[name]
    for row in rows(name)[::3]:
        givens = problem.si_givens(row)
        pipes, draw_offs = named("r", givens), named("q", givens)
        r, ways = np.array(list(pipes.values())), [circulation(loop, pipes) for loop in loops]
        Q = np.linalg.pinv(incidence(draw_offs, pipes)) @ list(draw_offs.values())
        Q += sum(way * chance.uniform(-0.02, 0.02) for way in ways)
        # The last, small corrections are not even applied.
        while max(abs(newton_step(way, Q, r)[2]) for way in ways) >= 0.05e-3:
            before = Q
            for way in ways:
                Q = Q + way * newton_step(way, before if together else Q, r)[2]
        flows = {pipe: Q_(round(1000 * q, 1), "L/s") for pipe, q in zip(pipes, Q, strict=True)}
        heads = np.linalg.pinv(incidence(draw_offs, pipes).T) @ (r * Q * abs(Q))
        h_L = Q_(heads[list(draw_offs).index(far)], "m")
        judged = verdicts(name, {"flows": flows, "h_L": h_L}, row=row)
        assert judged["flows"].status == judged["h_L"].status == "right", row


def test_the_middle_reservoir_fills_for_some_students_and_drains_for_others():
    problem, seen = bank()["three-reservoirs"], set()
    for row in rows("three-reservoirs"):
        givens = problem.si_givens(row)
        flows = three_reservoirs(**givens)["flows"]
        expected = "From J into B" if flows["A"] > flows["C"] else "From B towards J"
        assert problem.answers(**givens)["direction"] == expected
        seen.add(expected)
    assert len(seen) == 2


def test_a_hardy_cross_step_without_its_two_loses_marks_once():
    # The sum of r |Q| is 318 s/m^2, so the correction comes out as -7.38/318.
    flows = {"AB": "36.8 L/s", "BC": "16.8 L/s", "AD": "63.2 L/s", "DC": "38.2 L/s"}
    script = {"h_loop": "7.38 m", "S": "318 s/m**2", "dQ": "-23.2 L/s", "flows": flows}
    judged = verdicts("hardy-cross-step", script)
    assert "exponent left out" in judged["S"].mistakes
    assert [judged[part].credit for part in ("h_loop", "dQ", "flows")] == [1, 1, 1]

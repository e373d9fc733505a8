"""The pump problems against the pipeline and network solvers, `fluids`, and root finding."""

from math import pi

import fluids
import pytest
from scipy.optimize import brentq

from pipeflow_nb import flow
from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems
from tests.bank.support import verdicts


def speed(Q, D):
    return Q / (pi * D**2 / 4)


def lost(Q, D, L, f_darcy, K):
    return fluids.head_from_K(fluids.K_from_f(f_darcy, L, D) + K, speed(Q, D), g=G)


def points(H_0, B):
    return [(Q, H_0 - B * Q**2) for Q in (0, 0.02, 0.99 * (H_0 / B) ** 0.5)]


def station(H_0, B, H_s, r, *pumps):
    """The line's discharge and the last pump's head, with a pump between each pair of nodes."""
    net = flow.Network()
    net.add_reservoir("S", 0)
    net.add_reservoir("T", H_s)
    for node in sorted({end for _, end in pumps}):
        net.add_junction(node)
    for number, ends in enumerate(pumps):
        net.add_pump(f"P{number}", *ends, curve=points(H_0, B))
    net.add_pipe("line", "A", "T", resistance=r)
    solved = net.solve()
    return solved.flows.si()["line"], -solved.head_losses.si()["P0"]


def pump_on_test(Q, D_1, D_2, p_s, p_2, z, P_s):
    power_in = Q * (-p_s + RHO * speed(Q, D_1) ** 2 / 2)
    P = Q * (p_2 + RHO * speed(Q, D_2) ** 2 / 2 + RHO * G * z) - power_in
    return {"h_p": P / (RHO * G * Q), "P": P, "eta": P / P_s}


def power_to_lift(Q, H_s, D, L, f_darcy, K, eta):
    h_L = lost(Q, D, L, f_darcy, K)
    given = flow.pumping_power(discharge=Q, head_loss=h_L, density=RHO, lift=H_s).m_as("W")
    return {"h_L": h_L, "h_p": given / (RHO * G * Q), "P_s": given / eta}


def hillside_turbine(Q, H, D, L, f_darcy, K, eta):
    parts = [flow.Pipe(length=L, diameter=D, f_darcy=f_darcy), flow.Fitting(K - 1.5)]
    left = flow.solve_pipeline(parts, upstream_level=H, discharge=Q).energy_line[-1].m_as("m")
    return {"h_L": H - left, "h_t": left, "P_s": eta * Q * fluids.P_from_head(left, RHO, g=G)}


def suction_head(surface, height, p_v, Q, D, h_L):
    """By its definition, from the pressure and the velocity at the inlet."""
    dynamic = RHO * speed(Q, D) ** 2 / 2
    inlet = surface - RHO * G * (height + h_L) - dynamic
    return (inlet + dynamic - p_v) / (RHO * G)


def highest_pump(Q, D, L, f_darcy, K, p_a, p_v, h_R):
    h_L = lost(Q, D, L, f_darcy, K)
    return {"h_L": h_L, "z_s": brentq(lambda z: suction_head(p_a, z, p_v, Q, D, h_L) - h_R, 0, 10)}


def boiling_feed_tank(z, Q, D, L, f_darcy, K, h_R):
    h_L = lost(Q, D, L, f_darcy, K)
    return {"h_L": h_L, "h_A": suction_head(2e5, -z, 2e5, Q, D, h_L)}


def duty(H_0, B, H_s, pipe, **fluid):
    parts = [flow.Pump(curve=points(H_0, B)), pipe]
    ends = {"upstream_level": 0, "downstream_level": H_s}
    line = flow.solve_pipeline(parts, minor_losses=False, **ends, **fluid)
    return line.discharge.m_as("m**3/s"), -line.losses.si()["pump"]


def operating_point(H_1, H_0, Q_1, H_s, D, L, f_darcy):
    B = brentq(lambda B: H_0 - B * Q_1**2 - H_1, 0, 1e6)
    Q, h_p = duty(H_0, B, H_s, flow.Pipe(length=L, diameter=D, f_darcy=f_darcy))
    return {"B": B, "r": lost(1, D, L, f_darcy, 0), "Q": Q, "h_p": h_p}


def operating_point_by_moody(H_0, B, H_s, D, L, k, nu):
    pipe = flow.Pipe(length=L, diameter=D, roughness=k)
    Q, h_p = duty(H_0, B, H_s, pipe, kinematic_viscosity=nu)
    return {"f_darcy": (h_p - H_s) / lost(Q, D, L, 1, 0), "Q": Q}


def throttle_or_slow(H_0, B, H_s, r, N_1, Q):
    valve = brentq(lambda extra: H_0 - B * Q**2 - H_s - (r + extra) * Q**2, 0, 1e6)
    assert station(H_0, B, H_s, r + valve, "SA")[0] == pytest.approx(Q)
    # Each point of the curve moves to s Q and s^2 H.
    s = brentq(lambda s: s**2 * (H_0 - B * (Q / s) ** 2) - H_s - r * Q**2, 0.1, 1)
    return {"h_v": valve * Q**2, "P_v": RHO * G * valve * Q**3, "N_2": s * N_1}


def second_pump_beside(H_0, B, H_s, r):
    Q_2, h_p = station(H_0, B, H_s, r, "SA", "SA")
    return {"Q_1": station(H_0, B, H_s, r, "SA")[0], "Q_2": Q_2, "h_p": h_p}


def lift_too_high(H_0, B, H_s, r, eta):
    Q, h_p = station(H_0, B, H_s, r, "SB", "BA")
    return {"Q": Q, "h_p": h_p, "P_s": RHO * G * Q * (H_s + r * Q**2) / eta}


def model_pump(D_1, N_1, Q_1, h_1, P_1, D_2, N_2):
    """Similar pumps share their specific speed and their specific diameter."""
    h_2 = h_1 * (N_2 * D_2 / (N_1 * D_1)) ** 2
    same = fluids.specific_speed(Q_1, h_1, N_1)
    Q_2 = brentq(lambda Q: fluids.specific_speed(Q, h_2, N_2) - same, 1e-6, 10)
    assert fluids.specific_diameter(Q_2, h_2, D_2) == pytest.approx(
        fluids.specific_diameter(Q_1, h_1, D_1)
    )
    return {"Q_2": Q_2, "h_2": h_2, "P_2": P_1 * Q_2 * h_2 / (Q_1 * h_1)}


CHECKS = {
    check.__name__.replace("_", "-"): check
    for check in (
        *(pump_on_test, power_to_lift, hillside_turbine, highest_pump, boiling_feed_tank),
        *(operating_point, operating_point_by_moody, throttle_or_slow, second_pump_beside),
        *(lift_too_high, model_pump),
    )
}


def test_every_new_problem_has_a_check():
    assert new_numeric_problems("pumps") == CHECKS.keys()


@pytest.mark.parametrize("name", CHECKS)
def test_the_key_agrees_with_another_calculation(name):
    assert_key_agrees(name, CHECKS[name], rel=1e-5)


def test_a_doubled_discharge_is_named_and_followed_along_either_curve():
    for h_p in ("75.5 m", "30.9 m"):  # 16 + 12000 x 0.0704^2, or 42 - 9000 x 0.0352^2
        judged = verdicts("second-pump-beside", {"Q_1": "35.2 L/s", "Q_2": "70.4 L/s", "h_p": h_p})
        assert "discharge doubled" in judged["Q_2"].mistakes
        assert judged["h_p"].status == "follow-through"

"""The pipeline problems that no source prints, against `fluids`, momentum and root finding."""

from math import pi

import fluids
import pytest
from scipy.optimize import brentq

from tests.bank.second_opinion import RHO, G, assert_key_agrees, new_numeric_problems
from tests.bank.support import bank, verdicts

ENTRANCE = fluids.entrance_sharp(method="Crane")
EXIT = fluids.exit_normal()


def speed(Q, D):
    return Q / (pi * D**2 / 4)


def head(K, Q, D):
    return fluids.head_from_K(K, speed(Q, D), g=G)


def friction(f, L, D, Q):
    return head(fluids.K_from_f(f, L, D), Q, D)


def flow_for(H, losses):
    return brentq(lambda Q: losses(Q) - H, 0, 10)


def spreading(fast, slow):
    """The pressure gained, by momentum, and the head lost, by energy, as a jet fills its pipe."""
    gain = RHO * slow * (fast - slow)
    return gain, (fast**2 - slow**2) / (2 * G) - gain / (RHO * G)


def sudden_enlargement(D_1, D_2, Q, p_1):
    V_1, V_2 = speed(Q, D_1), speed(Q, D_2)
    h_L = head(fluids.diffuser_sharp(D_1, D_2), Q, D_1)
    return {"V_1": V_1, "V_2": V_2, "h_L": h_L, "p_2": p_1 + spreading(V_1, V_2)[0]}


def sudden_contraction(D_1, D_2, Q, C_c):
    V_1, V_2, V_c = (speed(Q, D) for D in (D_1, D_2, D_2 * C_c**0.5))
    regained, h_L = spreading(V_c, V_2)
    return {"V_2": V_2, "V_c": V_c, "h_L": h_L, "dp": RHO * (V_c**2 - V_1**2) / 2 - regained}


def disc_in_a_pipe(d, D, V, C_c):
    V_c = V / (C_c * (1 - (d / D) ** 2))
    h_L = spreading(V_c, V)[1]
    return {"V_c": V_c, "h_L": h_L, "K": h_L / fluids.head_from_K(1, V, g=G)}


def plant_room_fittings(D, L, Q, f_darcy, n, K_e, K_v):
    h_m = sum(head(K, Q, D) for K in [K_e] * round(n) + [K_v])
    L_e = brentq(lambda length: friction(f_darcy, length, D, Q) - h_m, 0, 1e4)
    return {"h_f": friction(f_darcy, L, D, Q), "h_m": h_m, "L_e": L_e}


def two_tanks(H, D, L, f_darcy):
    def flow(length):
        return flow_for(H, lambda Q: head(ENTRANCE + EXIT, Q, D) + friction(f_darcy, length, D, Q))

    Q = flow(L)
    L_long = brentq(lambda length: head(ENTRANCE + EXIT, flow(length), D) - 0.05 * H, 1, 1e4)
    return {"V": speed(Q, D), "Q": Q, "h_f": friction(f_darcy, L, D, Q), "L_long": L_long}


def tank_to_air(Q, D, L, f_darcy):
    h_f = friction(f_darcy, L, D, Q)
    # Torricelli's jet, under whatever head the losses leave.
    H = brentq(lambda H: 2 * G * (H - h_f - head(ENTRANCE, Q, D)) - speed(Q, D) ** 2, 0, 100)
    return {"V": speed(Q, D), "h_f": h_f, "H": H}


def rising_main(Q, z, D, L, f_darcy, K, eta):
    lost = fluids.dP_from_K(
        fluids.K_from_f(f_darcy, L + fluids.L_from_K(K, D, f_darcy), D), RHO, speed(Q, D)
    )
    dp = lost + fluids.P_from_head(z, RHO, g=G)
    return {"h_L": lost / (RHO * G), "H_p": dp / (RHO * G), "P": dp * Q / eta}


def equivalent_pipe(L_1, L_2, L_3, D_1, D_2, D_3, f_darcy, H):
    pipes = [(L_1, D_1), (L_2, D_2), (L_3, D_3)]
    Q = flow_for(H, lambda Q: sum(friction(f_darcy, L, D, Q) for L, D in pipes))
    return {"D_e": brentq(lambda D: friction(f_darcy, L_1 + L_2 + L_3, D, Q) - H, 0.01, 2), "Q": Q}


def parallel_pipes(Q, L_1, L_2, D_1, D_2, f_1, f_2):
    def flows(h):
        return flow_for(h, lambda q: friction(f_1, L_1, D_1, q)), flow_for(
            h, lambda q: friction(f_2, L_2, D_2, q)
        )

    h_f = brentq(lambda h: sum(flows(h)) - Q, 0.01, 200)
    return {"Q_1": flows(h_f)[0], "Q_2": flows(h_f)[1], "h_f": h_f}


def energy_lines(H, D_1, D_2, L_1, L_2, f_darcy):
    def standpipes(Q):
        """Walk upstream from the jet, and cross the enlargement by momentum."""
        C = friction(f_darcy, L_2, D_2, Q)
        B = C - spreading(speed(Q, D_1), speed(Q, D_2))[0] / (RHO * G)
        return {"A": B + friction(f_darcy, L_1, D_1, Q), "B": B, "C": C}

    Q = flow_for(H, lambda Q: standpipes(Q)["A"] + head(1 + ENTRANCE, Q, D_1))
    levels = standpipes(Q)
    energy = {at: levels[at] + head(1, Q, D) for at, D in (("A", D_1), ("B", D_1), ("C", D_2))}
    n = speed(Q, D_2) / speed(Q, D_1)
    return {"n": n, "V_1": speed(Q, D_1), "energy": energy, "gradient": levels}


def siphon(D, L, L_1, H, z, f_darcy, h_max):
    Q = flow_for(H, lambda Q: head(ENTRANCE + EXIT, Q, D) + friction(f_darcy, L, D, Q))

    def summit(height):
        """Walk upstream from the lower reservoir."""
        return friction(f_darcy, L - L_1, D, Q) - H - height

    return {"V": speed(Q, D), "h_S": summit(z), "z_max": brentq(lambda s: summit(s) + h_max, 0, 20)}


CHECKS = {
    "sudden-enlargement": sudden_enlargement,
    "sudden-contraction": sudden_contraction,
    "disc-in-a-pipe": disc_in_a_pipe,
    "plant-room-fittings": plant_room_fittings,
    "two-tanks": two_tanks,
    "tank-to-air": tank_to_air,
    "rising-main": rising_main,
    "equivalent-pipe": equivalent_pipe,
    "parallel-pipes": parallel_pipes,
    "energy-lines": energy_lines,
    "siphon": siphon,
}


def test_every_new_problem_has_a_check():
    assert new_numeric_problems("pipelines") == CHECKS.keys()


@pytest.mark.parametrize("name", CHECKS)
def test_the_key_agrees_with_another_calculation(name):
    assert_key_agrees(name, CHECKS[name], rel=1e-6)


def test_the_part_added_to_darcy_and_chezy():
    expected = fluids.head_from_K(fluids.Prandtl_von_Karman_Nikuradse(9e5) * 50 / 0.3, 3, g=G)
    key = bank()["darcy-and-chezy"].answers()["h_colebrook"]
    assert key.m_as("m") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("h_S", ["-5.26 m", "-4.60 m"], ids=["from the inlet", "from the outlet"])
def test_a_wrong_velocity_is_followed_from_either_end_of_the_siphon(h_S):
    # At 3.26 m/s the velocity head is 0.5417 m: -2.5 - 5.1 x 0.5417, or -8.5 + 7.2 x 0.5417.
    judged = verdicts("siphon", {"V": "3.26 m/s", "h_S": h_S})
    assert judged["V"].credit < 1
    assert judged["h_S"].status == "follow-through"


def test_the_parts_added_to_the_pipes_in_series():
    pipes = [(0.005, 300, 0.3), (0.0052, 170, 0.2), (0.0048, 210, 0.4)]
    walls = sum(friction(4 * f, L, D, 1) for f, L, D in pipes)
    ends = head(ENTRANCE, 1, 0.3) + head(EXIT, 1, 0.4)
    joints = head(0.5 + fluids.diffuser_sharp(0.2, 0.4), 1, 0.2)
    key = bank()["three-pipes-in-series"].answers()
    assert key["K_f"].magnitude == pytest.approx(walls / head(1, 1, 0.3))
    assert key["K_m"].magnitude == pytest.approx((ends + joints) / head(1, 1, 0.3))


def test_a_difference_of_squares_at_an_enlargement_loses_marks_once():
    # That loss is the whole fall in velocity head, so the pressure seems not to change.
    script = {"V_1": "3.96 m/s", "V_2": "1.14 m/s", "h_L": "0.733 m", "p_2": "8 kPa"}
    judged = verdicts("sudden-enlargement", script)
    assert "difference of squares" in judged["h_L"].mistakes
    assert judged["p_2"].status == "follow-through"

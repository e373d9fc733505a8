"""Slips that are easy to charge for twice, worked by hand on the stated numbers."""

from math import log10, sqrt

import pytest

from pipeflow_grading.declare import Given, Number, Problem
from pipeflow_nb.problem.arithmetic import colebrook
from tests.bank.support import verdicts


def test_a_slip_that_turned_a_choice_is_named_but_not_charged_again():
    # With 0.9 kg/m³ for the density, the head between the gauges is 392400/(0.9 g) - 20 m.
    sound = verdicts("vertical-pipe", {"direction": "A", "h_f": "44424 m"})
    assert (sound["direction"].credit, sound["h_f"].status) == (1, "mistake")

    # With the pressures closer, the true flow is downwards, and the same slip turns it upwards.
    row = [1.5, 0.9, 20, 20, 30, 20]
    turned = verdicts("vertical-pipe", {"direction": "A", "h_f": "11306 m"}, row=row)
    assert (turned["direction"].credit, turned["h_f"].credit) == (0, 1)
    assert "specific gravity as density" in turned["h_f"].mistakes


def test_a_slip_of_many_powers_of_ten_is_carried_on():
    # A diameter of 100 m for 100 mm: V falls by 1e6, Re by 1e3 and dp by 1e12.
    paper = {"V": "4.716e-7 m/s", "Re": 0.4375, "dp": "1.464e-9 Pa"}
    credits = [verdict.credit for verdict in verdicts("crude-oil-collected", paper).values()]
    assert credits == [0.5, 1, 1]


def test_a_part_whose_key_is_zero_is_followed_through():
    steps = [Number("b", "half", "a / 2", "m"), Number("c", "rest", "a - 2 * b", "m")]
    problem = Problem(
        id="zero", title="", topic="", statement="", givens=[Given("a", "", "8 m")], steps=steps
    )
    assert verdicts(problem, {"b": "3 m", "c": "2 m"})["c"].status == "follow-through"


@pytest.mark.parametrize("reynolds", [0.3, 5, 1e5])
def test_the_factor_at_a_slipped_reynolds_number_still_solves_colebrook(reynolds):
    root = sqrt(colebrook(reynolds, 0.003))
    assert 1 / root == pytest.approx(-2 * log10(0.003 / 3.7 + 2.51 / (reynolds * root)))


def test_a_slip_in_working_that_is_not_asked_for_is_charged_once():
    # With 2.3 m/s for the mean velocity of 1.78, Re = 450 V and dp = 384 V kPa.
    paper = {"Re": 1035, "dp": "883 kPa", "tau_0": "36.8 Pa"}
    marked = verdicts("oil-line-wall-shear", paper)
    assert [verdict.credit for verdict in marked.values()] == [0, 1, 1]
    assert (marked["Re"].mistakes, marked["dp"].status) == ((), "follow-through")


def test_a_slip_that_passes_for_a_recognised_mistake_is_charged_once():
    # With n_2 = 1.369 for 1.494: K_f = 11.71 + 16.32 n_2² + 3.665, as if a diameter were doubled,
    # and K_m = 0.5 + 0.5 n_2² + (n_2 - 0.5378)² + 0.2892.
    row = [12, 175, 170, 270, 275, 225, 375, 0.0046, 0.0054, 0.0044]
    marked = verdicts("three-pipes-in-series", {"K_f": 45.96, "K_m": 2.417}, row=row)
    assert (marked["K_f"].status, marked["K_m"].status) == ("mistake", "follow-through")
    assert verdicts("three-pipes-in-series", {"K_f": 45.96, "K_m": 2.2}, row=row)["K_m"].credit == 0


@pytest.mark.parametrize("drop", ["900 kPa", "600 kPa", "1140 kPa"])
def test_a_second_wrong_answer_that_does_not_bear_the_slip_out_is_charged(drop):
    assert verdicts("oil-line-wall-shear", {"Re": 1035, "dp": drop})["dp"].credit == 0


@pytest.mark.parametrize(
    ("later", "credit"), [({"Re": 198.6}, 1), ({"Re": 150}, 0), ({}, 0)], ids=str
)
def test_an_unasked_slip_that_turned_a_choice_is_excused_only_if_borne_out(later, credit):
    # With 2090 kg/m³ for 840, the head from A to B is 310000/(2090 g) - 23 = -7.88 m, not 14.6 m.
    # Then V = 2090 g 7.88 D²/(32 mu L) = 0.722 m/s, and Re = 2090 V D/mu.
    paper = {"direction": "B", "h_f": "7.88 m", **later}
    marked = verdicts("vertical-pipe", paper, row=[1.9, 0.84, 25, 23, 58, 27])
    assert (marked["direction"].credit, marked["h_f"].credit) == (0, credit)


def test_an_unasked_slip_that_nearly_cancels_a_difference_is_charged_once():
    # With 198.4 kg/m³ for 920, the head is 30000/(198.4 g) - 16 = -0.586 m, and V = 7.53 mm/s.
    paper = {"direction": "B", "h_f": "0.586 m", "Re": 0.1942}
    marked = verdicts("vertical-pipe", paper, row=[2, 0.92, 26, 16, 30, 27])
    assert [marked[name].credit for name in paper] == [1, 0, 1]

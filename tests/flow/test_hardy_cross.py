"""The Hardy Cross table, against the same table worked by hand."""

import pytest

from pipeflow_nb.flow import Network, NetworkError
from tests.flow.support import build, random_plan, two_loops, with_resistances

GUESS = {"AB": 0.06, "BE": 0.01, "DE": 0.03, "AD": 0.04, "BC": 0.04, "CF": 0.01, "EF": 0.02}


def test_the_first_trial_is_the_table_that_a_student_writes():
    left, right = two_loops().hardy_cross(GUESS, loops=["ABED", "BCFE"]).trials[0].tables()
    assert left.caption == "Trial 1, loop 1: A → B → E → D → A"
    assert list(left.rows) == [
        ("AB", "1000", "60.00", "3.600", "120.0", "0.71", "60.71"),
        ("BE", "3000", "10.00", "0.300", "60.0", "0.71 + 5.75", "16.46"),
        ("DE", "2000", "-30.00", "-1.800", "120.0", "0.71", "-29.29"),
        ("AD", "1500", "-40.00", "-2.400", "120.0", "0.71", "-39.29"),
        ("sum", "", "", "-0.300", "420.0", "", ""),
    ]
    assert right.rows[3] == ("BE", "3000", "-10.00", "-0.300", "60.0", "-5.75 - 0.71", "-16.46")
    assert right.note == "ΔQ = -(2.300)/400.0 m³/s = -5.75 L/s"


def test_one_by_one_the_second_loop_sees_the_first_correction():
    (trial,) = two_loops().hardy_cross(GUESS, trials=1, sequential=True).trials
    shared = 0.01 + 0.3 / 420
    second = -(2.6 - 3000 * shared**2) / (340 + 6000 * shared)
    assert trial.corrections.m == pytest.approx([0.3 / 420, second])
    assert trial.tables()[1].rows[0][-2:] == ("-5.58", "-16.29")


def test_the_loops_found_are_the_small_ones_and_turn_the_same_way():
    assert list(map(repr, two_loops().loops())) == ["A → B → E → D → A", "E → B → C → F → E"]


@pytest.mark.parametrize(("top", "loop"), [(1, "A → B → C → A"), (-1, "B → A → C → B")])
def test_positions_decide_which_way_is_clockwise(top, loop):
    net = Network()
    for name, position in {"A": (0, 0), "B": (1, top), "C": (2, 0)}.items():
        net.add_junction(name, position=position)
    for name in ("AB", "BC", "AC"):
        net.add_pipe(name, *name, resistance=1)
    assert list(map(repr, net.loops())) == [loop]


def test_a_path_between_reservoirs_must_lose_their_difference():
    net = with_resistances({"AJ": 100, "JB": 300}, {"J": 0}, A=26, B=10)
    (trial,) = net.hardy_cross({"AJ": 0.1, "JB": "100 L/s"}, trials=1).trials
    assert trial.tables()[0].note == "ΔQ = -(4.000 - 16)/80.00 m³/s = 150 L/s"
    assert net.hardy_cross({"AJ": 0, "JB": 0}).flows["AJ"].m == pytest.approx(0.2)


def test_another_exponent_is_shown_and_used():
    net = with_resistances({}, {"A": -0.1, "B": 0.1})
    for name, r in (("easy", 100), ("hard", 100 * 3**1.85)):
        net.add_pipe(name, "A", "B", resistance=r, exponent=1.85)
    working = net.hardy_cross(tolerance=1e-9)
    assert working.flows.si() == pytest.approx({"easy": 0.075, "hard": 0.025})
    assert "n" in working.trials[0].tables()[0].headings


def test_a_tree_needs_no_trials():
    working = with_resistances({"AB": 1, "CB": 1}, {"B": 0.1, "C": 0.2}, A=5).hardy_cross()
    assert working.flows.si() == pytest.approx({"AB": 0.3, "CB": -0.2})
    assert "no loops" in repr(working)


@pytest.mark.filterwarnings("ignore::pipeflow_nb.flow.RangeWarning")
@pytest.mark.parametrize("seed", range(12))
def test_from_its_own_start_it_reaches_newtons_answer(seed):
    net = build(random_plan(seed, side=3, demand=(0.004, 0.0002)[seed % 2]))
    flows = net.solve().flows.si()
    by_hand = net.hardy_cross(tolerance=1e-6, max_trials=3000).flows.si()
    assert by_hand == pytest.approx(flows, abs=1e-3 * max(map(abs, flows.values())))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"start": GUESS | {"BE": 0.02}},
            "breaks continuity at 'B', where 0.0100 m³/s more leaves",
        ),
        ({"start": GUESS | {"XY": 0}}, "no pipe 'XY'"),
        ({"start": {"AB": 0.06}}, "lacks 'BE'"),
        ({"loops": ["ABED"]}, "needs 2 independent loops"),
        ({"loops": ["ABED", "DEBA"]}, "with 1 independent"),
        ({"loops": ["ABED", "ACF"]}, "no pipe joins 'A' and 'C'"),
    ],
)
def test_a_bad_start_or_loop_says_why(options, message):
    with pytest.raises(NetworkError, match=message):
        two_loops().hardy_cross(**options)

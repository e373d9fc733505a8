"""Pumps in pipelines and networks, against EPANET and against curves worked by hand."""

import warnings
from math import pi, sqrt

import numpy as np
import pandas as pd
import pytest

from pipeflow_nb import Q_, flow
from tests.flow.support import EPANET_VISCOSITY, build, epanet, random_plan

CURVES = {
    "one": [(0.03, 32.0)],
    "three": [(0.0, 45.0), (0.03, 36.0), (0.06, 14.0)],
    "three, sagging": [(0.0, 60.0), (0.02, 35.0), (0.06, 8.0)],
    "three, not from shut-off": [(0.005, 44.0), (0.03, 36.0), (0.06, 14.0)],
    "two": [(0.0, 50.0), (0.07, 5.0)],
    "many": [(0.0, 46.0), (0.01, 45.0), (0.02, 41.0), (0.035, 33.0), (0.05, 21.0), (0.06, 9.0)],
}
every_curve = pytest.mark.parametrize("curve", CURVES.values(), ids=CURVES)
MAIN = flow.Pipe(length=600, diameter=0.15, f_darcy=0.02)


def rising_main(lift):
    return {"sump": 0.0, "tank": lift}, {"A": 0.0}, {"main": ("A", "tank", 600, 0.15, 1e-4, 1.5)}


@every_curve
def test_a_rising_main_agrees_with_epanet(curve, tmp_path):
    pumps = [("P", "sump", "A", curve)]
    flows, heads = epanet(rising_main(18.0), tmp_path, pumps)
    parts = [flow.Pump(curve=curve), flow.Pipe(length=600, diameter=0.15, roughness=1e-4)]
    line = flow.solve_pipeline(
        parts, upstream_level=0, downstream_level=18, kinematic_viscosity=EPANET_VISCOSITY
    )
    solved = build(rising_main(18.0), pumps).solve()
    for ours in (line.discharge, solved.flows["P"]):
        assert ours.m_as("m**3/s") == pytest.approx(flows["P"], rel=0.01)
    for ours in (-line.losses["pump"], solved.heads["A"]):
        assert ours.m_as("m") == pytest.approx(heads["A"], rel=0.01)


@pytest.mark.filterwarnings("ignore::pipeflow_nb.flow.RangeWarning")
@pytest.mark.parametrize("seed", range(6))
def test_pumps_in_a_town_agree_with_epanet(seed, tmp_path):
    plan = random_plan(seed)
    plan[0]["sump"], plan[1]["between"] = 38.0, 0.0
    plan[0]["well"] = 0.0
    pumps = [
        ("one", "sump", "J0-0", CURVES["one"]),
        ("beside", "sump", "J0-0", CURVES["many"]),
        ("weak", "sump", "J2-2", [(0.02, 6.0)]),
        ("first", "well", "between", CURVES["three"]),
        ("second", "between", "J4-4", CURVES["many"]),
    ]
    flows, _ = epanet(plan, tmp_path, pumps)
    ours = build(plan, pumps).solve().flows.si()
    for name, *_ in pumps:
        assert ours[name] == pytest.approx(flows[name], rel=0.01, abs=1e-7), name


def test_the_operating_point_of_two_parabolas():
    r = (0.02 * 600 / 0.15 + 1.5) * 8 / (9.81 * pi**2 * 0.15**4)
    pump = flow.Pump(curve=[("30 L/s", "30 m")])  # 40 m at shut-off, and 10 m less at 30 L/s
    for count in (1, 2):
        line = flow.solve_pipeline([pump] * count + [MAIN], upstream_level=0, downstream_level=18)
        expected = sqrt((40 * count - 18) / (r + count * 10 / 0.03**2))
        assert line.discharge.m_as("m**3/s") == pytest.approx(expected)
    asked = flow.solve_pipeline([pump, MAIN], upstream_level=0, discharge="15 L/s")
    assert asked.energy_line[-1].m_as("m") == pytest.approx(37.5 - r * 0.015**2)


def test_a_pump_drives_a_closed_circuit():
    net = flow.Network()
    net.add_junction("A")
    net.add_junction("B")
    net.add_pump("P", "A", "B", curve=[(0.03, 30)])
    net.add_pipe("round", "B", "A", resistance=30 / 0.03**2)
    assert net.solve().flows.si() == pytest.approx({"P": 0.03, "round": 0.03})
    assert net.draw().png and net.solve().draw().png
    with pytest.raises(flow.NetworkError, match="no row for a pump"):
        net.hardy_cross()


@every_curve
def test_a_pump_that_cannot_meet_the_system_says_so(curve):
    with pytest.raises(ValueError, match="pump cannot meet the system.* lift is 70 m"):
        flow.solve_pipeline([flow.Pump(curve=curve), MAIN], upstream_level=0, downstream_level=70)
    with pytest.warns(flow.RangeWarning, match="'P' cannot meet the system.* faces 70 m"):
        solved = build(rising_main(70.0), [("P", "sump", "A", curve)]).solve()
    assert solved.flows.si() == {"main": 0, "P": 0}
    assert solved.heads["A"].m_as("m") == pytest.approx(70)
    assert "Pump P delivers nothing" in repr(solved)


def test_two_stages_that_fall_short_together_both_stop():
    plan = rising_main(100.0)
    plan[1]["B"] = 0.0
    pumps = [("P", "sump", "B", CURVES["one"]), ("Q", "B", "A", CURVES["three"])]
    with pytest.warns(flow.RangeWarning, match="cannot meet the system"):
        assert set(build(plan, pumps).solve().flows.si().values()) == {0}


@pytest.mark.parametrize(
    ("demand", "says"), [(0.065, "extrapolation"), (0.1, "cannot deliver"), (-0.01, "backwards")]
)
def test_a_demand_off_the_curve_is_reported(demand, says):
    net = build(({"sump": 0}, {"A": demand}, {}), [("P", "sump", "A", CURVES["many"])])
    with warnings.catch_warnings(), pytest.raises((flow.RangeWarning, ValueError), match=says):
        warnings.simplefilter("error")
        net.solve()


def test_a_pipeline_that_overruns_its_pump_warns():
    with pytest.warns(flow.RangeWarning, match="cannot deliver"):
        flow.solve_pipeline([flow.Pump(curve=[(0.01, 5)]), MAIN], upstream_level=50)


def test_a_curve_may_come_in_any_order_and_any_container():
    points = CURVES["many"]
    litres, heads = Q_([1000 * Q for Q, _ in points], "L/s"), [H for _, H in points]
    paired = zip(litres, heads, strict=True)
    for curve in (points[::-1], np.array(points), pd.DataFrame(points), paired):
        assert flow.Pump(curve=curve).head_at([0.015, 0.05]).m_as("m") == pytest.approx([43, 21])


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ({}, "either a head or a curve"),
        ({"head": 1, "curve": [(1, 1)]}, "either a head or a curve"),
        ({"curve": []}, "pairs"),
        ({"curve": (0.02, 30)}, "pairs"),
        ({"curve": ("20 L/s", "30 m")}, "pairs"),
        ({"curve": [("30 m", "20 L/s")]}, "discharge must be a discharge"),
        ({"curve": [(0, 30)]}, "both a discharge and a head"),
        ({"curve": [(0, 30), (0.01, 31), (0.02, 20)]}, "must fall"),
        ({"curve": [(0.01, 30), (0.01, 20)]}, "must fall"),
    ],
)
def test_a_curve_that_makes_no_sense_says_why(arguments, says):
    with pytest.raises(ValueError, match=says):
        flow.Pump(**arguments)

"""Pipelines, against source problems and heads worked by hand."""

import dataclasses
from functools import partial

import numpy as np
import pytest

from pipeflow_nb import flow
from pipeflow_nb.flow import Fitting, Parallel, Pipe, Pump, RangeWarning

pytestmark = pytest.mark.filterwarnings("error")
pipe = partial(Pipe, length=100, diameter=0.2, f_darcy=0.02)  # loses ten velocity heads
ONE_METRE_HEAD = np.pi * 0.01 * np.sqrt(19.62)  # the discharge whose velocity head in it is 1 m
solve = flow.solve_pipeline


def siphon(summit):
    parts = [pipe(end_elevation=summit), pipe(end_elevation=-25)]
    return solve(parts, upstream_level=2, downstream_level=-19.5)


@pytest.mark.parametrize(("minor_losses", "litres"), [(True, 99.4719), (False, 102.17)])
def test_the_sources_three_pipes_in_series(minor_losses, litres):
    sizes = ((300, "300 mm", 0.005), (170, "200 mm", 0.0052), (210, "400 mm", 0.0048))
    parts = [Pipe(length=L, diameter=D, f_darcy=4 * f) for L, D, f in sizes]
    line = solve(parts, upstream_level="12 m", downstream_level=0, minor_losses=minor_losses)
    assert line.discharge.m_as("L/s") == pytest.approx(litres, rel=1e-5)
    assert sum(line.losses.si().values()) == pytest.approx(12)


def test_the_sources_twinned_main():
    half = pipe(length=1170, diameter=0.3)
    assert solve([half, half], upstream_level=72).discharge.m == pytest.approx(0.211694, rel=1e-5)
    twinned = solve([half, Parallel(half, half)], upstream_level=72)
    assert twinned.flows.si() == pytest.approx(
        {"pipe 1": 0.268029, "pipe 2a": 0.1340145, "pipe 2b": 0.1340145}, rel=1e-5
    )
    assert "pipe 2b carries 134.0 L/s" in repr(twinned)


def test_both_lines_through_a_contraction_a_valve_and_an_enlargement():
    wide = pipe(length=320, diameter=0.4)  # sixteen velocity heads, each of 1/16 m
    parts = [wide, pipe(), Fitting(2, "valve"), wide]
    line = solve(parts, upstream_level=20, discharge=ONE_METRE_HEAD)
    losses = {"entrance": 1 / 32, "pipe 1": 1, "contraction": 0.5, "pipe 2": 10, "valve": 2}
    losses |= {"enlargement": 9 / 16, "pipe 3": 1, "exit": 1 / 16}
    assert line.losses.si() == pytest.approx(losses)
    assert line.stations == ("reservoir", *losses)
    assert list(line.distance.m) == [0, 0, 320, 320, 420, 420, 420, 740, 740]
    energy = 20 - np.cumsum([0, *losses.values()])
    assert line.energy_line.m == pytest.approx(energy)
    assert line.gradient_line.m == pytest.approx(
        energy - np.array([0, 1, 1, 16, 16, 16, 1, 1, 0]) / 16
    )


def test_a_free_jet_leaves_at_atmospheric_pressure_with_its_velocity_head():
    line = solve([pipe(end_elevation=-9.5)], upstream_level=2)
    assert line.discharge.m == pytest.approx(ONE_METRE_HEAD)
    assert line.pressure_head.m == pytest.approx([2, 0.5, 0], abs=1e-9)
    assert line.energy_line.m[-1] == pytest.approx(-8.5)


def test_a_pump_lifts_the_energy_line():
    parts = [pipe(), Pump(head="31.5 m"), pipe(end_elevation=20)]
    line = solve(parts, upstream_level=12, downstream_level=22)
    assert line.energy_line.m == pytest.approx([12, 11.5, 1.5, 33, 23, 22])


def test_parallel_pipes_in_different_regimes_lose_the_same_head():
    sizes = [{"length": 50, "diameter": 0.004}, {"length": 900, "diameter": 0.3, "roughness": 1e-3}]
    parts = [Parallel(*(Pipe(**size) for size in sizes))]
    line = solve(parts, upstream_level=1, minor_losses=False, kinematic_viscosity=1e-6)
    poiseuille = np.pi * 9.81 * 0.004**4 / (128e-6 * 50)
    root = np.sqrt(19.62 * 0.3 / 900)  # Colebrook's equation is explicit when the head is known
    colebrook = -np.pi * 0.045 * root * np.log10(1e-3 / 1.11 + 2.51e-6 / (0.3 * root))
    assert list(line.flows.si().values()) == pytest.approx([poiseuille, colebrook])


def test_equal_levels_give_no_flow():
    line = solve([pipe(), Parallel(pipe(), pipe(length=30))], upstream_level=3, downstream_level=3)
    assert line.discharge.m == 0
    assert set(line.gradient_line.m) == {3}


def test_a_siphon_warns_only_when_its_suction_is_too_great():
    assert siphon(-2).pressure_head.m.min() == pytest.approx(-7.5)
    with pytest.warns(RangeWarning, match="-7.7 m at 100 m along the line.* give up its air"):
        assert "the most" in siphon(-1.8).draw().alt
    with pytest.warns(RangeWarning, match="boil"):
        siphon(3)


def test_minor_losses_warn_in_laminar_flow():
    with pytest.warns(RangeWarning, match="too low in laminar flow"):
        solve([Pipe(length=0.1, diameter=0.01)], upstream_level=0.1, kinematic_viscosity=1e-5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve([], upstream_level=1), "at least one Pipe"),
        (lambda: solve([pipe(), "valve"], upstream_level=1), "list of Pipe"),
        (lambda: solve([pipe()], upstream_level=1, downstream_level=3), "2 m too low"),
        (lambda: solve([pipe()], upstream_level=-1), "draws air"),
        (lambda: solve([pipe()], upstream_level=5, downstream_level=-1), "above downstream_level"),
        (lambda: solve([pipe()], upstream_level=5, downstream_level=1, discharge=1), "not both"),
        (lambda: solve([pipe(end_elevation=-101)], upstream_level=5), "Pipe 1 has too little"),
        (lambda: solve([pipe()], upstream_level="5 s"), "upstream_level must be a length"),
        (lambda: solve([Parallel(pipe(), pipe()), Fitting(1)], upstream_level=5), "single Pipe"),
        (lambda: pipe(diameter=-0.2), "diameter must be positive"),
        (lambda: pipe(length=[1, 2]), "length must be one value"),
        (lambda: Parallel(pipe()), "two or more"),
        (lambda: Parallel(pipe(end_elevation=1), pipe(end_elevation=2)), "same end_elevation"),
        (lambda: Fitting(-1), "k must not be negative"),
    ],
)
def test_an_impossible_line_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_solution_is_frozen_and_keeps_names_as_text():
    line = solve([pipe(), Fitting(1, r"<b>$\oops$"), Fitting(1, r"<b>$\oops$")], upstream_level=5)
    with pytest.raises(dataclasses.FrozenInstanceError):
        line.discharge = 0
    with pytest.raises(ValueError, match="read-only"):
        line.energy_line.magnitude[0] = 0
    assert "&lt;b&gt;$\\oops$ (2)" in line._repr_html_()
    assert line.draw().png.startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (lambda: siphon(-4), "above its gradient line, by 5.5 m"),
        (lambda: solve([pipe()], upstream_level=11.5), "from 11.5 m to 1.0 m. The pipe is nowhere"),
        (lambda: solve([pipe()], upstream_level=0, downstream_level=0), "carries 0 litres"),
        (lambda: solve([Pump(head=9), Parallel(pipe(), pipe())], upstream_level=4), "100 m long"),
    ],
)
def test_any_line_is_drawn_and_described(line, words):
    assert words in line().draw().alt

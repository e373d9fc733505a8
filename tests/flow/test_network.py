"""Networks, against hand solutions, the laws themselves and EPANET."""

import numpy as np
import pytest

from pipeflow_nb.flow import ConvergenceError, Network, NetworkError, RangeWarning
from pipeflow_nb.plots.network_plan import layout
from tests.flow.support import build, epanet, random_plan, two_loops, with_resistances

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
any_regime = pytest.mark.filterwarnings("ignore::pipeflow_nb.flow.RangeWarning")


@any_regime
@pytest.mark.parametrize(
    ("seed", "side", "demand"),
    [(seed, 3 + seed % 5, (0.004, 0.0002, 0.00002)[seed % 3]) for seed in range(24)]
    + [(1, 24, 2e-4)],
)
def test_flows_agree_with_epanet(seed, side, demand, tmp_path):
    plan = random_plan(seed, side, demand)
    ours, (flows, heads) = build(plan).solve(), epanet(plan, tmp_path)
    assert ours.flows.si() == pytest.approx(flows, abs=0.015 * max(map(abs, flows.values())))
    spread = np.ptp(list(heads.values()))
    assert ours.heads.si() == pytest.approx(heads, abs=0.03 * spread + 1e-4)  # it writes float32


@pytest.mark.parametrize("seed", range(30))
def test_both_laws_hold_when_resistances_span_ten_decades(seed):
    rng = np.random.default_rng(seed)
    levels, demands, plan = random_plan(seed)
    net = with_resistances({}, demands, **levels)
    laws = {name: (10 ** rng.uniform(-1, 9), rng.choice([1, 1.85, 2])) for name in plan}
    for name, (r, n) in laws.items():
        net.add_pipe(name, *plan[name][:2], resistance=r, exponent=n)
    solved = net.solve()
    flows, heads, left = solved.flows.si(), solved.heads.si(), dict.fromkeys(solved.heads, 0.0)
    for name, (r, n) in laws.items():
        (start, end), Q = plan[name][:2], flows[name]
        drop = pytest.approx(heads[start] - heads[end], abs=1e-7 * np.ptp([0, *heads.values()]))
        assert r * Q * abs(Q) ** (n - 1) == drop
        left[start], left[end] = left[start] - Q, left[end] + Q
    supplied = {name: -flow for name, flow in solved.supplies.si().items()}
    assert left == pytest.approx(demands | supplied, abs=1e-12)


@pytest.mark.parametrize(
    ("middle", "head", "flows"),
    [(51, 50, (0.2, 0.1, -0.3)), (45, 45, (0.15**0.5, 0, -(0.15**0.5)))],
)
def test_three_reservoirs(middle, head, flows):
    top, bottom = head + 100 * flows[0] ** 2, head - 100 * flows[2] ** 2
    net = with_resistances({"AJ": 100, "BJ": 100, "CJ": 100}, {"J": 0}, A=top, B=middle, C=bottom)
    for solved in (net.solve(), net.hardy_cross(tolerance=1e-9)):
        assert list(solved.flows.si().values()) == pytest.approx(flows, abs=1e-7)
    assert net.solve().heads["J"].m == pytest.approx(head)


def test_a_balanced_bridge_a_dead_end_and_an_idle_loop_carry_nothing():
    pipes = {
        "AB": 100,
        "BD": 200,
        "AC": 400,
        "DC": 800,
        "BC": 50,
        "DE": 9,
        "EF": 9,
        "FG": 9,
        "GE": 9,
    }
    demands = dict.fromkeys("ABCDEFG", 0) | {"A": -0.3, "D": 0.3}
    solved = with_resistances(pipes, demands).solve()
    expected = dict.fromkeys(pipes, 0) | {"AB": 0.2, "BD": 0.2, "AC": 0.1, "DC": -0.1}
    assert solved.flows.si() == pytest.approx(expected, abs=1e-9)
    assert solved.heads["G"].m == pytest.approx(-12)
    assert "measured from that at A" in repr(solved)


def test_reservoirs_at_one_level_are_at_rest():
    net = with_resistances({"AJ": 1, "JB": 2, "AB": 3}, {"J": 0}, A=7, B=7)
    assert set(net.solve().flows.si().values()) == set(net.hardy_cross().flows.si().values()) == {0}
    assert "largest flow is 0" in net.solve().draw().alt


def test_laminar_pipes_divide_the_flow_as_the_fourth_power_of_their_bores():
    net = Network(kinematic_viscosity="1 stokes")
    net.add_reservoir("R", "10 m")
    net.add_junction("A", "1.7 L/s", elevation="2 m")
    net.add_pipe("wide", "R", "A", "50 m", "10 cm", "1 mm")
    net.add_pipe("narrow", "A", "R", "50 m", "5 cm")
    solved = net.solve()
    assert solved.flows.si() == pytest.approx({"wide": 1.6e-3, "narrow": -1e-4})
    lost = 128e-4 * 1.6e-3 * 50 / (np.pi * 9.81 * 0.1**4)
    assert solved.pressure_heads["A"].m_as("m") == pytest.approx(8 - lost)
    assert solved.velocities["wide"].m_as("m/s") == pytest.approx(0.64 / np.pi)


def test_transition_and_suction_warn_with_the_place():
    net = Network(kinematic_viscosity=1e-6)
    net.add_reservoir("R", 10)
    net.add_junction("hill", 3000e-6 * np.pi * 0.1 / 4, elevation=19)
    net.add_pipe("slow", "R", "hill", 100, 0.1)
    with pytest.warns(RangeWarning) as caught:
        net.solve()
    transition, suction = (str(warning.message) for warning in caught)
    assert "2000 < Re < 4000; this affects 'slow'" in transition
    assert "-9.0 m at junction 'hill'" in suction


def test_a_solution_does_not_change_with_its_network():
    net = with_resistances({"AB": 100}, {"B": 0.1}, A=10)
    before = net.solve()
    net.add_pipe("twin", "A", "B", resistance=100)
    assert net.solve().flows["AB"].m == pytest.approx(0.05)
    assert before.flows.si() == {"AB": 0.1}
    with pytest.raises(KeyError, match="no 'twin'; it has 'AB'"):
        before.flows["twin"]


@pytest.mark.parametrize(
    ("net", "message"),
    [
        (lambda: Network(), "no pipes"),
        (lambda: with_resistances({"AB": 1}, {"B": 1, "C": 0}, A=1), "disconnected.* to 'C'"),
        (lambda: with_resistances({"AB": 1, "CD": 1}, {"B": 1, "C": 0, "D": 1}, A=1), "'C', 'D'"),
        (lambda: with_resistances({"AB": 1}, {"A": -0.1, "B": 0.12}), "unbalanced.* of 0.02"),
    ],
)
def test_a_network_with_no_solution_names_the_cause(net, message):
    for method in (net().solve, net().hardy_cross):
        with pytest.raises(NetworkError, match=message):
            method()


def test_a_solver_that_has_not_converged_raises_and_names_a_loop():
    with pytest.raises(ConvergenceError, match="did not converge in 1 iterations.* → "):
        two_loops().solve(max_iterations=1)
    with pytest.raises(ConvergenceError, match="did not converge in 2 trials.* → "):
        two_loops().hardy_cross(max_trials=2)


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (lambda net: net.add_junction("A"), "'A' is taken"),
        (lambda net: net.add_junction(3), "must be text"),
        (lambda net: net.add_junction("G", "3 m"), "Junction 'G': demand must be a discharge"),
        (lambda net: net.add_reservoir("G", 3, position=[1, 2, 3]), "position must be a pair"),
        (lambda net: net.add_pipe("p", "A", "Z", 1, 1), "Pipe 'p': there is no node 'Z'"),
        (lambda net: net.add_pipe("p", "A", "A", 1, 1), "both 'A'"),
        (lambda net: net.add_pipe("p", "A", "B", 1), "length and diameter, or its resistance"),
        (lambda net: net.add_pipe("p", "A", "B", 1, -1), "Pipe 'p': diameter must be positive"),
        (lambda net: net.add_pipe("p", "A", "B", 1, 1, resistance=1), "one or the other"),
        (lambda net: net.add_pipe("p", "A", "B", resistance=0), "resistance must be positive"),
        (lambda net: net.add_pipe("p", "A", "B", resistance=1, exponent=0.5), "exponent must be"),
    ],
)
def test_a_bad_addition_is_refused_and_changes_nothing(add, message):
    net = two_loops()
    with pytest.raises(ValueError, match=message):
        add(net)
    assert repr(net) == "<Network of 6 nodes and 7 pipes>"


def test_names_stay_text_in_tables_and_drawings():
    net = with_resistances({}, {r"<i>$\oops$": 0.01}, A=5)
    net.add_pipe(r"<b>$\oops$", "A", r"<i>$\oops$", resistance="100 s**2/m**5")
    page = net.solve()._repr_html_()
    assert "&lt;b&gt;" in page and "<b>" not in page and "<i>" not in page
    assert "10.0 litres a second" in net.solve().draw().alt


@any_regime
@pytest.mark.parametrize("side", [2, 5, 12])
def test_a_network_of_any_size_is_drawn_with_its_nodes_apart(side):
    solved = build(random_plan(3, side)).solve()
    assert f"{len(solved.flows)} pipes" in solved.draw().alt
    names = list(solved.heads)
    ends = np.array([(names.index(pipe.start), names.index(pipe.end)) for pipe in solved.pipes])
    points = layout(solved.nodes, ends)
    assert abs(points[:, None] - points)[np.triu_indices(len(points), 1)].min() > 0.15


def test_given_positions_are_kept_and_the_rest_are_filled_in():
    net = Network()
    net.add_reservoir("A", 9, position=(0, 0))
    assert "0 pipes" in net.draw().alt
    net.add_junction("B")
    net.add_junction("C", position=(200, 0))
    assert "0 pipes" in net.draw().alt
    net.add_pipe("AB", "A", "B", 100, 0.1)
    net.add_pipe("BC", "B", "C", 100, 0.1)
    assert layout(net.solve().nodes, np.array([(0, 1), (1, 2)])) == pytest.approx(
        [0, 100, 200], abs=9
    )

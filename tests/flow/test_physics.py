"""The formulas against other methods: root finding, quadrature, exact solutions and tables."""

import numpy as np
import pytest
from scipy.integrate import quad, solve_bvp
from scipy.optimize import brentq

from pipeflow_nb import flow
from pipeflow_nb.flow.friction import darcy_and_slope

pytestmark = pytest.mark.filterwarnings("error")


def colebrook(Re, roughness):
    root = brentq(lambda x: x + 2 * np.log10(roughness / 3.7 + 2.51 * x / Re), 1, 30, xtol=1e-14)
    return root**-2


@pytest.mark.parametrize("roughness", [0, 1e-6, 1e-4, 1e-2, 0.05])
def test_the_turbulent_factor_is_the_root_of_colebrooks_equation(roughness):
    Re = np.geomspace(4000, 1e8, 12)
    expected = [colebrook(each, roughness) for each in Re]
    assert flow.darcy_factor(Re, roughness) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("roughness", [0, 1e-3, 0.05])
def test_head_loss_rises_smoothly_through_transition(roughness):
    Re = np.geomspace(1000, 8000, 4001)
    f, slope = darcy_and_slope(Re, roughness)
    assert np.all(np.diff(f * Re**2) > 0)
    assert slope == pytest.approx(np.gradient(np.log(f), np.log(Re)), abs=0.01)


@pytest.mark.parametrize(("Q", "D", "k"), [(0.05, 0.2, 1e-4), (1e-3, 0.02, 0), (40, 3, 3e-3)])
def test_the_three_pipe_problems_agree_with_colebrook(Q, D, k):
    V = Q / (np.pi * D**2 / 4)
    h = (colebrook(V * D / 1e-6, k / D) * 300 / D + 2) * V**2 / 19.62
    pipe = {"length": 300, "roughness": k, "minor_k": 2, "kinematic_viscosity": 1e-6}
    assert flow.pipe_head_loss(discharge=-Q, diameter=D, **pipe).m == pytest.approx(-h)
    assert flow.pipe_discharge(head_loss=[h, 0, -h], diameter=D, **pipe).m == pytest.approx(
        [Q, 0, -Q]
    )
    assert flow.pipe_diameter(discharge=Q, head_loss=h, **pipe).m == pytest.approx(D)


@pytest.mark.parametrize(("G", "U"), [(5000, 0), (0, 2), (-9000, 1.5), (4000, -1)])
def test_couette_flow_agrees_with_a_boundary_value_solver(G, U):
    y = np.linspace(0, 0.01, 9)
    solved = solve_bvp(
        lambda y, u: [u[1], np.full_like(y, -G / 0.2)],
        lambda low, high: [low[0], high[0] - U],
        y,
        np.zeros((2, y.size)),
    ).sol
    film = {"gap": 0.01, "viscosity": 0.2, "driving_gradient": G, "plate_speed": U}
    assert flow.plates_velocity(y=y, **film).m == pytest.approx(solved(y)[0], abs=1e-9)
    assert flow.plates_shear(y=y, **film).m == pytest.approx(0.2 * solved(y)[1], abs=1e-7)
    assert flow.plates_discharge(**film).m == pytest.approx(
        quad(lambda y: solved(y)[0], 0, 0.01)[0]
    )


def test_the_dashpot_falls_short_of_the_exact_force_by_about_three_gaps_in_a_diameter():
    a, b = 0.05, 0.0505
    exact = 2 * np.pi / (np.log(b / a) - (b**2 - a**2) / (b**2 + a**2))  # for unit mu, L and V
    thin = flow.dashpot_force(
        velocity=1, diameter=2 * a, length=1, radial_clearance=b - a, viscosity=1
    )
    assert exact / thin.m - 1 == pytest.approx(3 * (b - a) / (2 * a), rel=0.02)


def test_equivalent_pipes_lose_the_same_head():
    L, D = np.array([800, 500, 400]), np.array([0.5, 0.4, 0.3])
    assert flow.series_diameter(lengths=L, diameters=D).m == pytest.approx(0.37187, rel=1e-4)
    four = flow.parallel_diameter(lengths=[100] * 4, diameters=["20 cm"] * 4, length=200)
    assert four.m == pytest.approx(0.4)  # sixteen times the flow squared, and twice the length


def test_water_agrees_with_the_steam_tables():
    water = flow.water(["10 degC", "20 degC", "50 degC", "80 degC"])
    assert water.density.m == pytest.approx([999.70, 998.21, 988.04, 971.79], rel=5e-5)
    assert water.viscosity.m_as("cP") == pytest.approx([1.306, 1.002, 0.5465, 0.3541], rel=1e-3)
    assert water.kinematic_viscosity.m_as("cSt")[1] == pytest.approx(1.004, rel=1e-3)


def test_roughness_is_near_moodys_figures():
    moody = {"cast iron": 0.26, "galvanised iron": 0.15, "Asphalted Cast Iron": 0.12}
    for material, millimetres in moody.items():
        assert flow.wall_roughness(material).m_as("mm") == pytest.approx(millimetres, rel=0.02)
    assert all(1e-6 < flow.wall_roughness(name).m < 0.01 for name in flow.MATERIALS)


def test_fittings_are_near_cranes_figures():
    lengths = {"gate valve": 8, "globe valve": 340, "threaded elbow": 30, "mitred elbow": 60}
    for name, diameters in lengths.items():  # Crane's K is L/D times 0.017 for this bore
        K = flow.fitting_k(name, diameter="100 mm", Re=1e6)
        assert pytest.approx(0.017 * diameters, rel=0.1) == K
    for name in flow.FITTINGS:
        slow, fast = flow.fitting_k(name, diameter=0.1, Re=[100, 1e6])
        assert slow > fast > 0
    bend = flow.bend_k(diameter=0.1, bend_radius=[0.2, 0.3], Re=1e5)
    assert bend == pytest.approx(0.017 * 12, rel=0.15)


def test_saybolt_agrees_with_the_standard_table():
    found = flow.efflux_viscosity(reading=[42.4, 58.8, 97.8, 463], instrument="saybolt")
    assert found.m_as("cSt") == pytest.approx([5, 10, 20, 100], rel=0.005)


@pytest.mark.parametrize(
    ("instrument", "low", "high", "ratio"),
    [
        ("redwood", 400, 18000, 0.26),
        ("redwood admiralty", 50, 900, 2.39),
        ("engler", 15, 580, 7.55),
        ("saybolt furol", 100, 2000, 2.2),
    ],
)
def test_a_slow_efflux_is_proportional_to_viscosity(instrument, low, high, ratio):
    readings = np.geomspace(low, high, 60)
    found = flow.efflux_viscosity(reading=readings, instrument=instrument).m_as("cSt")
    assert found / readings == pytest.approx(ratio, rel=0.01)


def test_regimes_and_walls_are_named_by_the_courses_limits():
    limits = {"pipe": (2000, 4000), "plates": (1000, 2000), "open channel": (500, 2000)}
    for geometry, (lower, upper) in (limits | {"soil": (1, 2)}).items():
        names = flow.regime(np.outer([lower, upper], [0.99, 1.01]).ravel(), geometry)
        assert list(names) == ["laminar", "transitional", "transitional", "turbulent"]
    for rule, limits in {"sublayer": (2.9, 69.6), "5-70": (5, 70), "4-100": (4, 100)}.items():
        names = flow.wall_type(np.outer(limits, [0.99, 1.01]).ravel(), rule)
        assert list(names) == ["smooth", "transitional", "transitional", "rough"]

"""Every formula gives the outside value from any kind of input, and names an impossible one."""

import inspect
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest
import sympy as sp

from pipeflow_nb import Q_, flow
from tests.flow.cases import CASES

pytestmark = pytest.mark.filterwarnings("error")
every_case = pytest.mark.parametrize(
    ("function", "arguments", "expected", "unit"),
    [pytest.param(*rest, id=name) for name, *rest in CASES],
)
SIGNED = {
    *("velocity", "mean_velocity", "plate_speed", "velocity_gradient", "driving_gradient"),
    *("discharge", "pressure", "pressure_drop", "head_loss", "elevation", "lift", "torque"),
}


def number(result, unit):
    return result.m_as(unit) if unit else result


def in_si(value):
    return Q_(value).to_base_units().magnitude if isinstance(value, str) else value


def test_no_public_function_is_left_untested():
    tests = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parent.glob("*.py"))
    functions = [name for name in flow.__all__ if inspect.isfunction(getattr(flow, name))]
    assert [name for name in functions if f"flow.{name}" not in tests] == []


@every_case
def test_text_quantities_and_plain_si_give_the_value(function, arguments, expected, unit):
    for read in (lambda value: value, Q_, in_si):
        result = number(function(**{key: read(each) for key, each in arguments.items()}), unit)
        assert type(result) is float
        assert result == pytest.approx(expected, rel=2e-5)


@every_case
def test_any_argument_may_be_an_array(function, arguments, expected, unit):
    for name, value in arguments.items():
        nearby = in_si(value) * (1.0001 if name in ("diameter", "gap") else 0.9999)
        both = number(function(**arguments | {name: np.array([in_si(value), nearby])}), unit)
        alone = number(function(**arguments | {name: nearby}), unit)
        # An argument that serves only to check the range leaves a single value.
        assert np.broadcast_to(both, 2) == pytest.approx([expected, alone], rel=2e-5), name


@every_case
def test_an_impossible_argument_is_named(function, arguments, expected, unit):
    for name in arguments:
        negative = [] if name in SIGNED else [-1.0, [1.0, -1.0]]
        for wrong in ("3 kg", "plenty", float("nan"), float("inf"), 1j, True, ..., *negative):
            with pytest.raises(ValueError, match=rf"^{name}\b"):
                function(**arguments | {name: wrong})


def test_other_kinds_of_number_and_quantity_are_read():
    foreign = pint.UnitRegistry()
    for diameter in (foreign.Quantity(20, "cm"), sp.Rational(1, 5), np.float32(0.2), ["0.2 m"]):
        speed = flow.mean_velocity(discharge=np.pi / 100, diameter=diameter)
        assert speed.m_as("m/s") == pytest.approx(1)


def test_arrays_broadcast():
    speed = flow.mean_velocity(discharge=Q_([[1], [2]], "m**3/s") * np.pi, diameter=["1 m", "2 m"])
    assert speed.m_as("m/s") == pytest.approx(np.array([[4, 1], [8, 2]]))


@pytest.mark.parametrize("speed", ["600 rpm", "10 Hz", "10 rev/s", "62.83185 rad/s", 20 * np.pi])
def test_a_speed_of_rotation_is_never_misread(speed):
    assert flow.shaft_power(torque=1, speed=speed).m_as("W") == pytest.approx(20 * np.pi)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: flow.shaft_power(torque=1, speed="10 1/s"), "radians or revolutions"),
        (lambda: flow.mean_velocity(discharge=1, diameter="2 s"), "diameter must be a length"),
        (lambda: flow.mean_velocity(discharge=1, diameter="200"), "diameter .* has no unit"),
        (lambda: flow.mean_velocity(discharge=1, diameter=0), "diameter must be positive"),
        (lambda: flow.mean_velocity(discharge=1, diameter=[[1, 2], [3]]), "diameter .* rows"),
        (lambda: flow.kinematic_viscosity(viscosity="1 stokes", density=1), "dynamic viscosity"),
        (lambda: flow.reynolds_number(velocity=1, diameter=1, viscosity=1), "and density"),
        (lambda: flow.laminar_velocity(radius=0.6, diameter=1, mean_velocity=1), "radius"),
        (lambda: flow.plates_velocity(y=2, gap=1, viscosity=1), "y must lie between"),
        (lambda: flow.velocity_defect(y=0.6, diameter=1, shear_velocity=1), "y is measured"),
        (lambda: flow.darcy_factor(1e5, 0.6), "relative_roughness"),
        (lambda: flow.contraction_k(contraction_coefficient=1.2), "contraction_coefficient"),
        (lambda: flow.enlargement_k(upstream_diameter=2, downstream_diameter=1), "upstream_"),
        (lambda: flow.obstruction_k(blocked_fraction=1, contraction_coefficient=1), "blocked_"),
        (lambda: flow.dashpot_weight(extra_weight=1, time_alone=5, time_loaded=6), "time_loaded"),
        (lambda: flow.series_diameter(lengths=[1, 2], diameters=[1]), "one entry for each"),
        (lambda: flow.water(20), "kelvin"),
        (lambda: flow.wall_roughness("cheese"), "material must be one of 'glass'"),
        (lambda: flow.regime(100, "river"), "geometry must be one of"),
        (lambda: flow.efflux_viscosity(reading=5, instrument="saybolt"), "reading is too small"),
        (lambda: flow.bend_k(diameter=1, bend_radius=2, Re=1e5, angle=90), "in radians"),
        (lambda: flow.pipe_head_loss(discharge=1, diameter=0.2, length=9, roughness=0.26), "rough"),
        (
            lambda: flow.pipe_discharge(head_loss=1, diameter=1, length=1, roughness=0, f_darcy=1),
            "roughness or f_darcy, not both",
        ),
    ],
)
def test_input_that_makes_no_sense_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_friction_factor_cannot_be_passed_without_naming_its_kind():
    for name in flow.__all__:
        if inspect.isfunction(function := getattr(flow, name)):
            for parameter in inspect.signature(function).parameters.values():
                if parameter.name.startswith(("f_", "friction")) or parameter.name == "f":
                    assert parameter.name in ("f_darcy", "f_fanning")
                    assert parameter.kind is parameter.KEYWORD_ONLY


@every_case
def test_any_argument_may_be_a_pandas_column(function, arguments, expected, unit):
    for name, value in arguments.items():
        for cells in (value, in_si(value)):
            found = function(**arguments | {name: pd.Series([cells] * 2, index=[7, 3])})
            assert number(found, unit) == pytest.approx(expected, rel=2e-5), name


def test_a_pandas_column_keeps_its_unit():
    column, unit = pd.DataFrame({"Q": [6]})["Q"], Q_("1 L/min")
    for discharge in (column * unit, unit * column, Q_(column, "L/min"), column.map(unit.__mul__)):
        speed = flow.mean_velocity(discharge=discharge, diameter="17 mm")
        assert speed.m_as("m/s") == pytest.approx([0.4406], rel=1e-4)
    for speed in (pd.Series([20 * np.pi]), Q_(pd.Series([600]), "rpm"), pd.Series(["10 Hz"])):
        assert flow.shaft_power(torque=1, speed=speed).m_as("W") == pytest.approx([20 * np.pi])
    with pytest.raises(ValueError, match="^discharge .* blank"):
        flow.mean_velocity(discharge=Q_(pd.Series([6, None]), "L/min"), diameter="17 mm")


def test_help_shows_signatures_that_can_be_read():
    public = [getattr(flow, name) for name in flow.__all__]
    owners = [each for each in public if inspect.isclass(each)]
    for each in public + [method for owner in owners for method in vars(owner).values()]:
        if inspect.isfunction(each):
            for parameter in inspect.signature(each).parameters.values():
                assert len(str(parameter)) < 80, each


def test_the_commonest_walls_have_their_handbook_roughness():
    for material, millimetres in {
        "commercial steel": 0.045,
        "PVC": 0.0015,
        "copper": 0.0015,
    }.items():
        assert flow.wall_roughness(material).m_as("mm") == pytest.approx(millimetres, rel=0.02)


def test_a_slow_flow_still_needs_an_entrance():
    Re = np.geomspace(1e-3, 2000, 60)
    durst = (0.619**1.6 + (0.0567 * Re) ** 1.6) ** (1 / 1.6)  # a fit to computed flows
    assert flow.entrance_length(Re=Re, diameter=1).m_as("m") == pytest.approx(durst, rel=0.16)

"""A formula is silent just inside its range, and just outside it warns in words that name it."""

import warnings

import pytest

from pipeflow_nb import flow

OIL = {"viscosity": 0.1, "density": 1000}  # so that Re is 10,000 V D
SHAFT = {"diameter": 0.2, "length": 0.1, "radial_clearance": 1e-3}

# A function of one number, the value at which its range ends, and the words of the warning.
UPPER = [
    (lambda V: flow.pressure_drop(velocity=V, diameter=0.1, length=9, **OIL), 2, "Re < 2000"),
    (lambda V: flow.laminar_head_loss(velocity=-V, diameter=0.1, length=9, **OIL), 2, "Re < 2000"),
    (lambda V: flow.laminar_wall_shear(velocity=V, diameter=0.1, **OIL), 2, "Re < 2000"),
    (lambda p: flow.laminar_discharge(pressure_drop=p, diameter=0.1, length=1, **OIL), 640, "2000"),
    (lambda V: flow.laminar_wall_shear(velocity=V, diameter=1, viscosity=0.3), 1, "light liquid"),
    (lambda V: flow.plates_pressure_drop(velocity=V, gap=0.1, length=9, **OIL), 1, "Re < 1000"),
    (lambda U: flow.plates_discharge(gap=0.1, plate_speed=U, **OIL), 2, "Re < 1000"),
    (lambda w: flow.journal_torque(speed=w, **SHAFT, **OIL), 410, "Taylor vortices"),
    (lambda V: flow.dashpot_force(velocity=V, **SHAFT, **OIL), 2, "Re < 1000"),
    (lambda t: flow.footstep_torque(diameter=1, gap=t, speed=1, **OIL), 0.03, "gap/diameter"),
    (lambda t: flow.crack_leak(pressure_drop=1, gap=t, width=0.1, length=1, **OIL), 0.01, "side"),
    (lambda U: flow.stokes_drag(velocity=U, diameter=1e-3, **OIL), 0.02, "Re < 0.2"),
    (flow.darcy_factor, 2000, "transition, 2000 < Re < 4000"),
    (flow.fanning_factor, 1e8, "up to 1e8"),
    (lambda k: flow.darcy_factor(1e5, k), 0.05, "roughness up to 0.05"),
    (flow.blasius_darcy_factor, 1e5, "Re < 100,000"),
    (lambda Re: flow.entrance_length(Re=Re, diameter=1), 2000, "transition"),
    (lambda D: flow.fitting_k("gate valve", diameter=D, Re=1e5), 0.6, "0.012 to 0.6 m"),
    (lambda E: flow.efflux_viscosity(reading=E, instrument="engler"), 584, "1 to 584 degrees"),
]
LOWER = [
    (flow.darcy_factor, 4000, "transition"),
    (flow.blasius_darcy_factor, 4000, "4000 < Re"),
    (lambda Re: flow.rough_darcy_factor(0.01, Re), 101_000, "k/nu > 70"),
    (
        lambda y: flow.smooth_wall_velocity(y=y, shear_velocity=1, kinematic_viscosity=1),
        11.6,
        "sub",
    ),
    (lambda y: flow.rough_wall_velocity(y=y, shear_velocity=1, roughness=0.01), 0.01, "y/k > 1"),
    (lambda Re: flow.bend_k(diameter=0.1, bend_radius=0.2, Re=Re), 4000, "Re > 4000"),
    (
        lambda nu: flow.pipe_head_loss(discharge=1, diameter=1, length=9, kinematic_viscosity=nu),
        6.366e-4,  # 4 Q / (pi D Re) at Re = 2000
        "transition",
    ),
]


@pytest.mark.parametrize(
    ("call", "limit", "words", "step"),
    [(*row, 1.02) for row in UPPER] + [(*row, 0.98) for row in LOWER],
)
def test_the_warning_starts_where_the_range_ends(call, limit, words, step):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        call(limit / step)
    with pytest.warns(flow.RangeWarning, match=words):
        call(limit * step)


def test_an_array_warns_once_at_the_callers_own_line():
    with pytest.warns(flow.RangeWarning, match="Re runs from 2,500 to 3,500") as caught:
        flow.fanning_factor([1000, 2500, 3500, 1e5])
    assert [warning.filename for warning in caught] == [__file__]


def test_the_sources_wall_crack_gets_its_laminar_answer_and_a_warning():
    crack = {"gap": "3 mm", "width": "50 mm", "length": "150 mm", "viscosity": "0.01 poise"}
    with pytest.warns(flow.RangeWarning, match="Re < 1000.* is 3,679"):
        leak = flow.crack_leak(pressure_drop=245.25, density=1000, **crack)
    assert leak.m_as("cm**3/s") == pytest.approx(183.938, rel=1e-5)


def test_a_short_capillary_warns_of_its_entrance():
    with pytest.warns(flow.RangeWarning, match="entrance length"):
        flow.capillary_viscosity(
            pressure_drop=255, discharge=1e-6, diameter=2e-3, length=0.1, density=1000
        )

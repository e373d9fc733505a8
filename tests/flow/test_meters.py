"""Meters against the equations of ISO 5167, written out, and against the solver in `fluids`."""

import fluids
import pytest

from pipeflow_nb import flow

BORES = {"diameter": "200 mm", "throat_diameter": "100 mm"}


def test_the_coefficients():
    found = {
        meter: flow.discharge_coefficient(meter, Re=1e6, **BORES)
        for meter in ("venturi", "nozzle", "orifice")
    }
    b = 0.5
    orifice = 0.5961 + 0.0261 * b**2 - 0.216 * b**8 + 0.000521 * b**0.7
    orifice += (0.0188 + 0.0063 * (0.019 * b) ** 0.8) * b**3.5
    expected = {"venturi": 0.984, "nozzle": 0.9965 - 0.00653 * b**0.5, "orifice": orifice}
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("meter", "theirs"), [("orifice", "ISO 5167 orifice"), ("nozzle", "long radius nozzle")]
)
def test_the_discharge(meter, theirs):
    liquid = {"density": 850, "viscosity": "4 cP"}
    ours = flow.meter_discharge(meter, pressure_drop=["5 kPa", "40 kPa"], **liquid, **BORES)
    same = {"D": 0.2, "D2": 0.1, "rho": 850, "mu": 4e-3, "k": 1.4, "P1": 1e6, "taps": "corner"}
    masses = [
        fluids.differential_pressure_meter_solver(
            P2=1e6 - drop, meter_type=theirs, epsilon_specified=1, **same
        )
        for drop in (5e3, 40e3)
    ]
    assert 850 * ours.m_as("m**3/s") == pytest.approx(masses)


@pytest.mark.parametrize(
    ("meter", "D", "d", "Re", "says"),
    [
        ("venturi", 0.2, 0.1, 5e4, "Re from 200,000"),
        ("nozzle", 0.02, 0.01, 1e5, "D in mm from 50"),
        ("orifice", 0.2, 0.18, 1e5, "d/D from 0.1 to 0.75"),
        ("orifice", 0.2, 0.14, 6e3, "16,000"),
    ],
)
def test_a_meter_outside_its_standard_warns(meter, D, d, Re, says):
    with pytest.warns(flow.RangeWarning, match=says):
        flow.discharge_coefficient(meter, diameter=D, throat_diameter=d, Re=Re)


def test_what_no_meter_can_be_is_refused():
    with pytest.raises(ValueError, match="throat_diameter must be less"):
        flow.discharge_coefficient("nozzle", diameter=0.1, throat_diameter=0.1, Re=1e5)
    with pytest.raises(flow.ConvergenceError, match="too slow"):
        flow.meter_discharge("nozzle", pressure_drop=1, density=900, viscosity=1, **BORES)

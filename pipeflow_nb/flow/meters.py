"""Venturi, nozzle and orifice meters in a liquid, by the ISO 5167 correlations in `fluids`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from fluids.flow_meter import differential_pressure_meter_C_epsilon

from pipeflow_nb.flow.inputs import Numbers, Value, choose, plain, quantity, require, si, warn_where
from pipeflow_nb.flow.losses import ConvergenceError
from pipeflow_nb.flow.pipes import area
from pipeflow_nb.units import Quantity


class _Standard(NamedTuple):
    name: str  # in `fluids`
    bores: tuple[float, float]
    ratios: tuple[float, float]
    reynolds: tuple[float, float]


# The orifice has corner tappings, the nozzle is of long radius, and the Venturi's cone is as cast.
_METERS = {
    "venturi": _Standard("as cast convergent venturi tube", (0.1, 0.8), (0.3, 0.75), (2e5, 2e6)),
    "nozzle": _Standard("long radius nozzle", (0.05, 0.63), (0.2, 0.8), (1e4, 1e7)),
    "orifice": _Standard("ISO 5167 orifice", (0.05, 1.0), (0.1, 0.75), (5e3, np.inf)),
}


def discharge_coefficient(
    meter: str, *, diameter: Value, throat_diameter: Value, Re: Value
) -> Numbers:
    """The discharge coefficient of a standard "venturi", "nozzle" or "orifice" (empirical).

    ``Re`` is that of the pipe. Each meter holds for a range of bores, of diameter ratios and of
    Reynolds numbers, which a warning names.

    >>> round(discharge_coefficient("orifice", diameter=0.1, throat_diameter=0.05, Re=1e5), 3)
    0.607
    """
    D, d = _bores(diameter, throat_diameter)
    number = si("Re", Re, "")
    _check_range(meter, D, d, number)
    return plain(_coefficient(meter, D, d, number))


def meter_discharge(
    meter: str,
    *,
    diameter: Value,
    throat_diameter: Value,
    pressure_drop: Value,
    density: Value,
    viscosity: Value,
) -> Quantity:
    r"""The discharge of a liquid through a meter, with `discharge_coefficient` found by iteration.

    .. math:: Q = C_d \frac{\pi d^2}{4} \sqrt{\frac{2 \Delta p}{\rho (1 - (d/D)^4)}}

    On a slope, ``pressure_drop`` is the drop in p + rho g z.

    >>> plate = dict(diameter="100 mm", throat_diameter="50 mm", density=1000, viscosity="1 cP")
    >>> meter_discharge("orifice", pressure_drop="20 kPa", **plate).to("L/s").round(2)
    <Quantity(7.78, 'liter / second')>
    """
    D, d = _bores(diameter, throat_diameter)
    dp, rho = si("pressure_drop", pressure_drop, "Pa"), si("density", density, "kg/m**3")
    ideal = area(d) * np.sqrt(2 * dp / (rho * (1 - (d / D) ** 4)))
    ideal_Re = rho * ideal * D / (area(D) * si("viscosity", viscosity, "Pa*s"))
    C = np.ones_like(ideal_Re)
    for _ in range(200):
        last, C = C, _coefficient(meter, D, d, C * ideal_Re)
        if np.any(C <= 0):
            break
        if np.all(abs(C - last) < 1e-12):
            _check_range(meter, D, d, C * ideal_Re)
            return quantity(C * ideal, "m**3/s")
    raise ConvergenceError(
        f"The flow is too slow for a standard {meter}: Re is below {np.min(ideal_Re):.3g}. "
        "Check the units, or calibrate the meter."
    )


def _bores(diameter: Value, throat_diameter: Value) -> tuple[Numbers, Numbers]:
    D, d = si("diameter", diameter, "m"), si("throat_diameter", throat_diameter, "m")
    require(d < D, "throat_diameter must be less than diameter.")
    return D, d


def _coefficient(meter: str, D: Numbers, d: Numbers, Re: Numbers) -> Numbers:
    name = choose("meter", meter, _METERS).name

    def one(D: float, d: float, Re: float) -> float:
        # Only Re matters, so the fluid may have unit density and viscosity, and any pressures.
        return differential_pressure_meter_C_epsilon(
            D, d, m=Re * np.pi * D / 4, P1=2, P2=1, rho=1, mu=1, k=1.4, meter_type=name,
            taps="corner", epsilon_specified=1,
        )[0]  # fmt: skip

    return np.vectorize(one, otypes=[float])(D, d, Re)


def _check_range(meter: str, D: Numbers, d: Numbers, Re: Numbers) -> None:
    standard = choose("meter", meter, _METERS)
    holds = f"The coefficient of a standard {meter} holds for"
    for values, symbol, (low, high) in (
        (1000 * D, "D in mm", 1000 * np.array(standard.bores)),
        (d / D, "d/D", standard.ratios),
        (Re, "Re", standard.reynolds),
    ):
        outside = (values < low * (1 - 1e-9)) | (values > high * (1 + 1e-9))
        span = f"from {low:,.10g}" + (f" to {high:,.10g}" if high < np.inf else " up")
        warn_where(outside, values, symbol, f"{holds} {symbol} {span}")
    if standard is _METERS["orifice"]:
        slow = (d / D > 0.56) & (Re >= 5e3) & (Re < 16e3 * (d / D) ** 2)
        warn_where(slow, Re, "Re", f"{holds} Re above 16,000 (d/D)^2 once d/D passes 0.56")

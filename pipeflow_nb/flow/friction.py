"""Friction factors of round pipes. Every name says Darcy (64/Re) or Fanning (16/Re)."""

from __future__ import annotations

import numpy as np
from fluids.friction import Clamond

from pipeflow_nb.flow.inputs import (
    GRAVITY,
    Numbers,
    Value,
    plain,
    quantity,
    require,
    si,
    warn_where,
)
from pipeflow_nb.flow.regimes import LAMINAR_LIMIT, TURBULENT_LIMIT, warn_transitional
from pipeflow_nb.flow.wall import check_fully_rough
from pipeflow_nb.units import Quantity

_solve_colebrook = np.vectorize(Clamond, otypes=[float])  # exact to rounding, and never overflows


def darcy_factor(Re: Value, relative_roughness: Value = 0.0) -> Numbers:
    r"""The Darcy friction factor in any regime: 64/Re up to Re = 2000, Colebrook from 4000.

    .. math:: 1/\sqrt{f} = -2 \log_{10}\left(\frac{k/D}{3.7} + \frac{2.51}{Re \sqrt{f}}\right)

    No law holds between the two. There this warns, and gives the cubic that joins them smoothly.
    Colebrook's equation holds for Re up to 1e8 and k/D up to 0.05.

    >>> darcy_factor(1600)
    0.04
    >>> darcy_factor([1e5, 1e6], relative_roughness=1e-3).round(4)
    array([0.0222, 0.0199])
    """
    number, roughness = si("Re", Re, ""), _relative(relative_roughness)
    check_friction(number, roughness)
    return plain(darcy_and_slope(number, roughness)[0])


def fanning_factor(Re: Value, relative_roughness: Value = 0.0) -> Numbers:
    """The Fanning friction factor: a quarter of `darcy_factor`, with the same range.

    >>> fanning_factor(1600)
    0.01
    """
    return darcy_factor(Re, relative_roughness) / 4


def darcy_from_fanning(*, f_fanning: Value) -> Numbers:
    """The Darcy factor, which is four times the Fanning factor.

    >>> darcy_from_fanning(f_fanning=0.005)
    0.02
    """
    return plain(4 * si("f_fanning", f_fanning, ""))


def fanning_from_darcy(*, f_darcy: Value) -> Numbers:
    """The Fanning factor, which is a quarter of the Darcy factor.

    >>> fanning_from_darcy(f_darcy=0.02)
    0.005
    """
    return plain(si("f_darcy", f_darcy, "") / 4)


def blasius_darcy_factor(Re: Value) -> Numbers:
    r"""Blasius' empirical Darcy factor for a smooth pipe. Holds for 4000 < Re < 1e5.

    .. math:: f = 0.3164 \, Re^{-1/4}

    >>> round(blasius_darcy_factor(1e4), 5)
    0.03164
    """
    number = si("Re", Re, "")
    outside = (number < TURBULENT_LIMIT) | (number > 1e5 * (1 + 1e-9))
    warn_where(outside, number, "Re", "The Blasius law holds for 4000 < Re < 100,000")
    return plain(0.3164 * number**-0.25)


def rough_darcy_factor(relative_roughness: Value, Re: Value | None = None) -> Numbers:
    r"""The Darcy factor of a fully rough pipe, which is Colebrook's as Re grows without limit.

    .. math:: 1/\sqrt{f} = 2 \log_{10}(3.7 D / k)

    Holds for k/D up to 0.05 and u* k/nu > 70, which is checked if ``Re`` is given.

    >>> round(rough_darcy_factor(0.01), 4)
    0.0379
    """
    roughness = _relative(si("relative_roughness", relative_roughness, ""))
    _check_roughness(roughness)
    f = (2 * np.log10(3.7 / roughness)) ** -2
    if Re is not None:
        check_fully_rough(si("Re", Re, "") * roughness * np.sqrt(f / 8))
    return plain(f)


def darcy_head_loss(*, f_darcy: Value, velocity: Value, diameter: Value, length: Value) -> Quantity:
    r"""The Darcy-Weisbach head loss, in any regime. It takes the sign of the mean ``velocity``.

    .. math:: h_f = f_{Darcy} L V^2 / (2 g D)

    >>> darcy_head_loss(f_darcy=0.02, velocity=2, diameter="200 mm", length=100).round(2)
    <Quantity(2.04, 'meter')>
    """
    f, V = si("f_darcy", f_darcy, ""), si("velocity", velocity, "m/s", "any")
    L, D = si("length", length, "m"), si("diameter", diameter, "m")
    return quantity(f * L * V * abs(V) / (2 * GRAVITY * D), "m")


def wall_shear(*, f_darcy: Value, velocity: Value, density: Value) -> Quantity:
    r"""The wall shear stress from the mean ``velocity``, in any regime.

    .. math:: \tau_0 = f_{Darcy} \rho V^2 / 8

    >>> wall_shear(f_darcy=0.02, velocity=2, density=1000).round(3)
    <Quantity(10.0, 'pascal')>
    """
    f, V = si("f_darcy", f_darcy, ""), si("velocity", velocity, "m/s", "any")
    return quantity(f * si("density", density, "kg/m**3") * V * abs(V) / 8, "Pa")


def darcy_and_slope(Re: Numbers, roughness: Numbers) -> tuple[Numbers, Numbers]:
    """The Darcy factor and d(ln f)/d(ln Re), unchecked, for solvers that pass through any Re."""
    turbulent = np.maximum(Re, TURBULENT_LIMIT)
    f = _solve_colebrook(turbulent, roughness)
    # Differentiating Colebrook's equation implicitly gives its slope.
    b = 2 / np.log(10) * 2.51 / (turbulent * roughness / 3.7 + 2.51 / np.sqrt(f))
    slope = -2 * b / (1 + b)

    # The cubic in x that has the value and slope of each law at its end of the transition.
    width = TURBULENT_LIMIT - LAMINAR_LIMIT
    x = np.clip((Re - LAMINAR_LIMIT) / width, 0, 1)
    f_0 = 64 / LAMINAR_LIMIT
    d_0, d_1 = -f_0 * width / LAMINAR_LIMIT, slope * f * width / TURBULENT_LIMIT
    c_2, c_3 = 3 * (f - f_0) - 2 * d_0 - d_1, 2 * (f_0 - f) + d_0 + d_1
    bridge = f_0 + x * (d_0 + x * (c_2 + x * c_3))
    bridge_slope = (d_0 + x * (2 * c_2 + 3 * x * c_3)) * Re / (width * bridge)

    laminar, between = Re <= LAMINAR_LIMIT, Re < TURBULENT_LIMIT
    return (
        np.where(laminar, 64 / Re, np.where(between, bridge, f)),
        np.where(laminar, -1.0, np.where(between, bridge_slope, slope)),
    )


def check_friction(Re: Numbers, roughness: Numbers) -> None:
    """Warn where `darcy_and_slope` is outside the laws that it is made of."""
    warn_transitional(Re, "The friction factor is only an interpolation")
    warn_where(Re > 1e8 * (1 + 1e-9), Re, "Re", "The Colebrook equation holds for Re up to 1e8")
    _check_roughness(np.where(Re > LAMINAR_LIMIT, roughness, 0.0))


def _relative(relative_roughness: Value) -> Numbers:
    roughness = si("relative_roughness", relative_roughness, "", "not negative")
    require(roughness < 0.5, "relative_roughness is k/D, so at 0.5 it would fill the pipe.")
    return roughness


def _check_roughness(roughness: Numbers) -> None:
    holds = "The rough-pipe laws hold for relative roughness up to 0.05"
    warn_where(roughness > 0.05 * (1 + 1e-9), roughness, "it", holds)

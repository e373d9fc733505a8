"""Quantities as objects: other libraries' quantities, pickles, arrays and display."""

import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pint
import pytest
import sympy as sp
from IPython.core.formatters import DisplayFormatter
from sympy.physics import units as su

from pipeflow_nb.units import (
    Q_,
    Quantity,
    UnitError,
    as_quantity,
    describe_dimension,
    format_quantity,
    latex_quantity,
    ureg,
)
from pipeflow_nb.units.definitions import UNITS


@pytest.fixture(scope="module")
def stock():
    return pint.UnitRegistry()


def test_every_definition_agrees_with_stock_pint(stock):
    for name in UNITS.keys() - {"million_gallons_per_day", "meter_H2O"}:
        ours, theirs = Q_(3.0, name).to_base_units(), stock.Quantity(3.0, name).to_base_units()
        assert dict(ours.unit_items()) == dict(theirs.unit_items()), name
        assert ours.magnitude == pytest.approx(theirs.magnitude, rel=1e-9), name


def test_another_registry_keeps_its_own_meanings(stock):
    assert as_quantity(stock("3 kPa")) + Q_("1 kPa") == Q_("4 kPa")
    assert Q_(stock.Quantity(20, "degC")).m_as("K") == pytest.approx(293.15)
    assert as_quantity(stock("1 cp")).m_as("mL") == pytest.approx(236.588)  # its cup
    assert as_quantity(stock("1 furlong/minute")).m_as("m/s") == pytest.approx(3.3528, rel=1e-5)
    assert as_quantity(stock("60 rpm")).m_as("Hz") == pytest.approx(1)
    with pytest.raises(UnitError, match="volt"):
        as_quantity(stock("3 V"))


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        (3 * su.meter / su.second, "m/s", 3),
        (sp.Rational(1, 2) * su.kg / su.m**3, "kg/m^3", 0.5),
        (2 * su.kilo * su.pascal, "Pa", 2000),
        (sp.pi * su.cm**2 + su.m**2, "m^2", 1.000314159),
        (sp.sqrt(4 * su.m) / su.s, "m^0.5/s", 2),
        (su.acceleration_due_to_gravity * su.kg, "N", 9.80665),
        (2 * su.liter / su.minute, "L/s", 1 / 30),
        (su.quart, "L", 0.946353),
        (sp.log(100, 10) * sp.sqrt(2), "", 2.828427),
        (Fraction(1, 4), "", 0.25),
        (Decimal("0.25"), "", 0.25),
        (np.float32(0.25), "", 0.25),
        (Q_(sp.Rational(1, 4), "m"), "mm", 250),
        ([1, 2], "", [1, 2]),
        (["1 m", Q_(50, "cm")], "m", [1, 0.5]),
    ],
)
def test_converts(value, unit, expected):
    assert as_quantity(value).m_as(unit) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (None, "no value"),
        (True, "truth value"),
        (1j, "complex"),
        (len, "function"),
        ({}, "dict"),
        pytest.param(10**400, "too large", id="huge"),
        (ureg.meter, "no number"),
        (["1 m", "1 s"], "one kind"),
        ([[1], [1, 2]], "array"),
        (sp.Symbol("D") * su.m, 'symbol "D"'),
        (su.m + su.s, "do not fit"),
        (sp.I * su.m, "no real value"),
        (su.volt, "volt"),
    ],
)
def test_refuses(value, cause):
    with pytest.raises(UnitError, match=cause):
        as_quantity(value)


def test_is_a_pint_quantity_that_works_with_numpy():
    sides = np.sqrt(Q_([1.0, 4.0], "m2"))
    assert isinstance(sides, pint.Quantity) and isinstance(sides, Quantity)
    assert np.sum(sides) == Q_("3 m")
    assert np.sin(Q_("30°")).magnitude == pytest.approx(0.5)
    assert repr(Q_("1600.2 Pa").round(0)) == "<Quantity(1600.0, 'pascal')>"


def test_pickles_into_a_fresh_process_that_has_no_home(tmp_path):
    home = tmp_path / "missing"
    code = (
        "import pickle, sys; q, unit = pickle.load(sys.stdin.buffer)\n"
        "from pipeflow_nb.units import Q_\n"
        "print((q + Q_('1 P')).m_as(unit), f'{q:~}')"
    )
    done = subprocess.run(
        [sys.executable, "-c", code],
        input=pickle.dumps((Q_("100 cP"), ureg.Unit("mPa s"))),
        env=os.environ | dict.fromkeys(("HOME", "USERPROFILE", "XDG_CACHE_HOME"), str(home)),
        capture_output=True,
        check=True,
    )
    value, shown = done.stdout.decode().split(maxsplit=1)
    assert float(value) == pytest.approx(200)
    assert shown.strip() == "100.0 cP"
    assert not home.exists()


@pytest.mark.parametrize(
    ("quantity", "text", "latex"),
    [
        (Q_(1600.0, "Pa"), "1600 Pa", r"1600\ \mathrm{Pa}"),
        (Q_(123456, "m N"), "123500 N·m", r"123500\ \mathrm{N\,m}"),
        (Q_(999999.9, "Pa"), "1 × 10⁶ Pa", r"1 \times 10^{6}\ \mathrm{Pa}"),
        (Q_(-1.0005e-6, "m2/s"), "-1.001 × 10⁻⁶ m²/s", r"-1.001 \times 10^{-6}\ \mathrm{m^{2}/s}"),
        (Q_(0.1 + 0.2, "kg/m/s"), "0.3 kg/(m·s)", r"0.3\ \mathrm{kg/(m\,s)}"),
        (Q_(5, "1/s"), "5 s⁻¹", r"5\ \mathrm{s^{-1}}"),
        (Q_(5, "%"), "5 %", r"5\ \mathrm{\%}"),
        (Q_(5, "um"), "5 µm", r"5\ \mathrm{\mu m}"),
        (Q_(-0.0), "0", "0"),
        (Q_([1, 2.5], "m"), "[1, 2.5] m", r"[1,\ 2.5]\ \mathrm{m}"),
    ],
)
def test_formats(quantity, text, latex):
    assert format_quantity(quantity) == text
    assert latex_quantity(quantity) == latex


def test_a_notebook_shows_it_typeset():
    data, _ = DisplayFormatter().format(Q_(2 / 3, "m/s"))
    assert data == {"text/plain": "0.6667 m/s", "text/latex": r"$0.6667\ \mathrm{m/s}$"}


def test_describes_dimensions():
    assert describe_dimension(Q_("1 stokes")).startswith("a kinematic viscosity")
    assert describe_dimension(ureg.poise) == "a dynamic viscosity"
    assert describe_dimension(3) == describe_dimension("") == "a pure number"
    assert describe_dimension("g cm^4") == "a quantity in kg m^4"

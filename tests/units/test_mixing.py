"""Quantities with pandas and SymPy, and the quantities that reduce."""

import math
import operator

import numpy as np
import pandas as pd
import pint
import pytest
import sympy as sp

from pipeflow_nb import Q_, flow
from pipeflow_nb.units import as_quantity
from pipeflow_nb.units.reducing import ReducingQuantity as R

LITRES = Q_("1 L/min")


@pytest.mark.parametrize(
    "discharge",
    [
        lambda column: column * LITRES,
        lambda column: LITRES * column,
        lambda column: column / (1 / LITRES),
        lambda column: column * LITRES.units,
        lambda column: np.multiply(column, LITRES),
        lambda column: Q_(column, "L/min"),
        lambda column: Q_(column.astype("Int64"), "L/min"),
        lambda column: column.astype(str) + " L/min",
        lambda column: column.map(lambda each: f"{each} L/min").map(Q_),
    ],
)
def test_a_column_keeps_its_unit(discharge):
    speed = flow.mean_velocity(discharge=discharge(pd.Series([6, 12])), diameter="17 mm")
    assert speed.m_as("m/s") == pytest.approx([0.4406, 0.8811], rel=1e-3)


def test_a_blank_reading_stays_blank():
    for dtype in ("float", "Float64", "object"):
        read = as_quantity(pd.Series([6.0, None], dtype=dtype) * LITRES)
        assert read.m_as("L/min") == pytest.approx([6, math.nan], nan_ok=True)


@pytest.mark.parametrize("plain", [pd.Series([1.0]), sp.Integer(1), 1.0], ids=type)
@pytest.mark.parametrize("operation", [operator.add, operator.sub])
def test_a_plain_number_is_never_added_to_a_length(plain, operation):
    with pytest.raises(pint.DimensionalityError):
        operation(plain, Q_("2 m"))


@pytest.mark.parametrize("kind", [Q_, R])
def test_no_function_drops_a_unit(kind):
    with pytest.raises(TypeError):
        math.sqrt(kind("4 m^2"))
    assert Q_(sp.sqrt(kind("4 cm^2")), "m").magnitude == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("worked", "printed"),
    [
        (lambda: R("2 L/s") / R("50 mm") ** 2, "0.8 m/s"),
        (lambda: Q_("2 L/s") / R("50 mm") ** 2, "0.8 m/s"),
        (lambda: R("3 m") / Q_("50 mm"), "60"),
        (lambda: R("2 poise") * R("1 m/s") / R("1 mm"), "200 Pa"),
        (lambda: R("2 kPa") * R("3 L/s"), "6 W"),
        (lambda: R("1000 kg/m^3") * R("9.81 m/s^2") * R("20 cm"), "1962 Pa"),
        (lambda: R("50 mm") * R("600 rpm"), "3.14159 m/s"),
        (lambda: R("600 rpm") * R("50 mm") / R("1 m"), "3.14159 s⁻¹"),
        (lambda: R("50 %") * R("2 kW"), "1000 W"),
        (lambda: np.sqrt(R("4 m*mm") * 1000), "2 m"),
        (lambda: R("6 L") / R("2 min"), "3 L/min"),
        (lambda: R("3 ft^3/s") / R("2 ft^2"), "1.5 ft/s"),
        (lambda: 2 * R("3 N/mm^2"), "6 N/mm²"),
        (lambda: R("2 mm") + R("1 cm"), "12 mm"),
        (lambda: f"{R('2 kPa') / 3:.2f}", "0.67 kPa"),
    ],
)
def test_products_come_out_in_ordinary_units(worked, printed):
    assert str(worked()) == printed

"""An entry is read wherever a tutor would not doubt its meaning, and refused where one would."""

import numpy as np
import pandas as pd
import pytest
import sympy as sp

from pipeflow_nb import Q_
from pipeflow_nb.formula.plain import from_plain, to_plain
from pipeflow_nb.tutor import form

x = sp.Symbol("x")
FLOWS = ["Plane Poiseuille flow", "Couette flow", "It is not laminar", "$2/3$", r"$64/\mathrm{Re}$"]


def handed_in(entry):
    return from_plain(to_plain(entry))


@pytest.mark.parametrize(
    "entry",
    [
        *[(1500, "m/s"), ["1.5", "km/s"], (np.array([1500.0]), "m/s"), Q_(np.array([1.5]), "km/s")],
        *["1,500 m/s", "Q/A = 3/0.002 = 1500 m/s", "1500 m/s (turbulent)", "1500 m/s, roughly"],
        *[[{x: Q_("1500 m/s")}], (sp.Eq(x, 1500), "m/s"), pd.Series(["1500 m/s"])],
    ],
    ids=str,
)
def test_a_number(entry):
    assert form.read_number(handed_in(entry), "m/s") == form.NumericAnswer(1500)


@pytest.mark.parametrize(
    "entry", [(0, 51), (1, "2 m/s"), ("1 m/s", "m/s"), "V = 1 m/s or V = 2 m/s", [], (x, "m/s")]
)
def test_a_doubtful_number(entry):
    with pytest.raises(form.FormError):
        form.read_number(handed_in(entry), "m/s")


@pytest.mark.parametrize(
    ("entry", "position"),
    [
        *[("B. Couette flow", 1), ("(b) Couette", 1), ("The answer is B", 1), (["B"], 1)],
        *[("couette", 1), ("a Couette flow", 1), ("B, because one wall moves", 1)],
        *[(sp.Symbol("B"), 1), (2 / 3, 3), ("0.667", 3), ("64/Re", 4), ("not laminar", 2)],
    ],
)
def test_a_choice(entry, position):
    assert form.read_choice(handed_in(entry), FLOWS) == position


@pytest.mark.parametrize(
    "entry",
    ["A. Couette flow", "A, B", "A or B", "B, or A", "B (maybe A)", "flow", "laminar", 2, "", "Z"],
)
def test_a_doubtful_choice(entry):
    with pytest.raises(form.FormError):
        form.read_choice(handed_in(entry), FLOWS)


@pytest.mark.parametrize(
    "entry",
    [
        *[["3 L/s", "-2 L/s"], Q_([3, -2], "L/s"), ([3, -2], "L/s"), ({"AB": 3, "BC": -2}, "L/s")],
        *[[("BC", "-2 L/s"), ("AB", "3 L/s")], [("AB", 3, "L/s"), ("BC", -2, "L/s")]],
        *[{"Q_AB": "3 L/s", "pipe c-b": "2 L/s"}, {("A", "B"): (3, "L/s"), "QBC": "-2 L/s"}],
        pd.Series({"BC": "-2 L/s", "AB": "3 L/s"}),
    ],
    ids=str,
)
def test_a_table(entry):
    table = form.read_table(handed_in(entry), ["AB", "BC"])
    values = [form.read_number(table[key], "L/s").value for key in ("AB", "BC")]
    assert values == pytest.approx([0.003, -0.002])


@pytest.mark.parametrize("entry", [["3 L/s"], {"AB": "3 L/s", "BA": "3 L/s"}, {"BA": "3 m"}])
def test_a_doubtful_table(entry):
    with pytest.raises(form.FormError):
        form.read_table(handed_in(entry), ["AB", "BC"])

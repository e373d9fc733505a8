"""Verdicts on quantities."""

import math

import numpy as np
import pytest
import sympy as sp
from sympy.physics import units as su

from pipeflow_nb.check.quantity import same_quantity
from pipeflow_nb.units import Q_, UnitError


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("0.97 poise", "0.097 Pa s"),
        ("102 m", "100 m"),
        ("98 m", "100 m"),
        ("1/2", 0.5),
        (sp.Rational(1, 2), "50 %"),
        (3 * su.km, Q_(3000, "m")),
        ("1 Hz", "60 rpm"),
        ("6.283 rad/s", "60 rpm"),
        ("5 m of water", "5 m"),
        ("5 m of water", "49 kPa"),
        ("68 °F", "20 °C"),
        ("273.15 K", "0 °C"),
        (0, "0 m/s"),
        ("1e-30 m", "1e-27 mm"),
        (np.array([2.0]), 2),
        (["1 m", "200 cm"], Q_([1, 2], "m")),
        (Q_(1, "m") ** 0.1 * Q_(1, "m") ** 0.2, "1 m^0.3"),
    ],
)
def test_accepts(answer, expected):
    assert same_quantity(answer, expected).correct


@pytest.mark.parametrize(
    ("answer", "expected", "words"),
    [
        ("102.1 m", "100 m", "too high"),
        ("97.9 m", "100 m", "too low"),
        ("0 m", "1e-30 m", "too low"),
        (0, 1e-300, "too low"),
        ("1e-30 m", "0 m", "too high"),
        ("-5 kPa", "5 kPa", "wrong sign."),
        ("-9 kPa", "-5 kPa", "too large in size"),
        ("5 mm", "5 m", "too low, by a factor of about 1000"),
        (5, "5 m/s", "no unit. The answer is a velocity"),
        (5, "5 %", "no unit"),
        (0, "0 °C", "no unit"),
        ("5 St", "5 P", "it is a kinematic viscosity or flow per unit width, and the answer is a"),
        ("5 m", 5, "the answer is a pure number"),
        ("1 lb", "4.448 N", "write lbf"),
        ("6.283 Hz", "60 rpm", "too high"),
        ("25 °C", "20 °C", "too high"),
        ("5 m of mercury", "5 m", "wrong dimension"),
        ("1,500 m", "1500 m", "thousands or decimals"),
        ("m", "1 m", "no number"),
        (Q_([1, 3], "m"), Q_([1, 2], "m"), "Value 2 of 2 is too high"),
        ("1 m", Q_([1, 1], "m"), "list of 2 values"),
        ([1, 1], 1, "one value"),
        (True, 1, "truth value"),
        (..., 1, "no answer"),
        (math.nan, 1, "not a finite number"),
        ("1e308 km", "1 mm", "too high"),
    ],
)
def test_rejects_and_says_why(answer, expected, words):
    verdict = same_quantity(answer, expected)
    assert not verdict.correct
    assert words in verdict.message


class Broken:
    def __array__(self, *args, **kwargs):
        raise RuntimeError


def awkward_answers():
    loop = []
    loop.append(loop)
    tower = wide = sp.Integer(9)
    for _ in range(60):
        tower = sp.Pow(9, tower, evaluate=False)
        wide = sp.Add(wide, wide, evaluate=False)
    x = sp.Symbol("x")
    return [
        *(loop, [loop], Broken(), object(), print, b"1 m", {1}, iter([1]), range(10**12)),
        *(tower, wide, sp.Integral(x**x, (x, 0, 1)), sp.oo, sp.nan, sp.zoo, sp.Eq(x, 1)),
        *(sp.Matrix([1, 2]), su.minute ** (10**9), Q_(1.0, "min") ** 10**9, 1 << 10**7),
        *(np.zeros(10**6), np.array([]), [0.0] * 10**6, "m " * 10**6, "9**9**9**9 m", Q_(1j, "m")),
    ]


def test_awkward_answers_get_a_short_message():
    for answer in awkward_answers():
        verdict = same_quantity(answer, "1 m")
        assert verdict.correct is False
        assert 0 < len(verdict.message) < 200


def test_the_tolerance_can_be_set():
    assert same_quantity("110 m", "100 m", rel=0.1)
    assert same_quantity("12 in", "1 ft", rel=0)
    assert not same_quantity("100.001 m", "100 m", rel=0)


def test_the_authors_mistakes_raise():
    with pytest.raises(UnitError, match="furlongs"):
        same_quantity("1 m", "1 furlongs")
    with pytest.raises(UnitError, match="finite"):
        same_quantity(1, math.nan)
    with pytest.raises(ValueError, match="rel"):
        same_quantity(1, 1, rel=-1)

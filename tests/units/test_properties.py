"""Seeded properties of reading, writing and comparing quantities."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeflow_nb.check.quantity import same_quantity
from pipeflow_nb.units import Q_, UnitError, as_quantity, format_quantity
from pipeflow_nb.units.words import SYMBOLS

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
values = st.builds(
    lambda sign, digits, tens: sign * digits * 10.0**tens,
    st.sampled_from([1, -1]),
    st.floats(1, 10),
    st.integers(-30, 30),
)
# Each unit's size in SI, from its definition.
MASSES = {"kg": 1, "g": 1e-3, "Kilograms": 1, "slug": 14.59390294, "lbm": 0.45359237}
LENGTHS = {"m": 1, "mm": 1e-3, "CM": 1e-2, "metres": 1, "ft": 0.3048, "inches": 0.0254}
TIMES = {"s": 1, "sec": 1, "min": 60, "hours": 3600}
RAISED = str.maketrans("-123", "⁻¹²³")
POWER_STYLES = [
    lambda n: f"^{n}",
    lambda n: f"**({n})",
    str,
    lambda n: str(n).replace("-", "−"),
    lambda n: str(n).translate(RAISED),
]


@seeded
@given(
    values,
    st.tuples(*(st.sampled_from(list(table.items())) for table in (MASSES, LENGTHS, TIMES))),
    st.tuples(*[st.sampled_from([-3, -2, -1, 1, 2, 3])] * 3),
    st.sampled_from(POWER_STYLES),
    st.sampled_from([" ", ".", "·", "*", " ⋅ ", "\u00a0"]),
    st.sampled_from(["e", "E", " x 10^", "×10**"]),
)
def test_any_style_of_writing_gives_the_same_value(value, units, powers, style, join, times_ten):
    pairs = list(zip(units, powers, strict=True))
    text = f"{value:.12e} ".replace("e", times_ten)
    text += join.join(word + style(power) for (word, _), power in pairs)
    expected = value * math.prod(size**power for (_, size), power in pairs)
    si = "kg^{} m^{} s^{}".format(*powers)
    assert Q_(text).m_as(si) == pytest.approx(expected, rel=1e-8, abs=0)


def test_every_unit_reads_back_from_its_name():
    for name in SYMBOLS:
        quantity = Q_(2.5, name)
        assert dict(quantity.unit_items()) == {name: 1}
        assert Q_(str(quantity)) == quantity


WRITTEN = [
    "m",
    "mm",
    "in",
    "kg",
    "lbm",
    "s",
    "min",
    "N",
    "lbf",
    "kPa",
    "MPa",
    "mPa",
    "cP",
    "St",
    "L",
    "W",
    "rpm",
    "mH2O",
    "mmHg",
    "%",
    "um",
]


@seeded
@given(values, st.dictionaries(st.sampled_from(WRITTEN), st.sampled_from([-3, -1, 1, 2, 0.5])))
def test_what_is_written_reads_back(value, powers):
    quantity = Q_(value)
    for unit, power in list(powers.items())[:4]:
        quantity = quantity * Q_(1.0, unit) ** power
    for text in (format_quantity(quantity, 12), str(quantity)):
        back = Q_(text)
        assert back.units == quantity.units
        assert back.magnitude == pytest.approx(value, rel=1e-10, abs=0)


@seeded
@given(values, st.sampled_from(list(LENGTHS)), st.floats(-0.0199, 0.0199), st.floats(0.0201, 50))
def test_the_verdict_depends_only_on_the_relative_error(value, unit, small, large):
    def verdict(error):
        return same_quantity(f"{value * (1 + error) / LENGTHS[unit]!r} {unit}", Q_(value, "m"))

    assert verdict(small)
    assert not verdict(large)
    assert not verdict(-large)
    assert not verdict(-1)
    assert not same_quantity(Q_(value, "s"), Q_(value, "m"))


PIECES = [*"0129.,-+*/^() eEx×²⁻½°%'\"\\@_", "10", "m", "s", "kg", "per", "sq", " of water", "°C"]


@settings(seeded, max_examples=600)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_is_read_or_refused(text):
    try:
        quantity = as_quantity(text)
    except UnitError as error:
        assert same_quantity(text, "1 m").message.endswith(str(error))
    else:
        assert math.isfinite(quantity.magnitude)
        assert same_quantity(text, quantity, rel=0)

"""Seeded properties of the comparers. SymPy's own algebra says which formulas are equal."""

import json

import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pipeflow_nb import same_equation, same_expression
from pipeflow_nb.formula.plain import from_plain, to_plain

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)
SYMBOLS = sp.symbols("G R r mu", positive=True)
y = sp.Symbol("y", positive=True)

fractions = st.builds(sp.Rational, st.integers(1, 130), st.integers(1, 9))
positive = st.recursive(
    st.sampled_from([*SYMBOLS, sp.pi]) | fractions,
    lambda inner: (
        st.builds(sp.Add, inner, inner)
        | st.builds(sp.Mul, inner, inner)
        | st.builds(sp.Pow, inner, st.sampled_from([-2, -1, 2, 3, sp.S.Half]))
        | inner.map(lambda z: sp.log(1 + z))
    ),
    max_leaves=6,
)
formulas = st.builds(lambda a, b, c: a * (b - c), positive, positive, positive)
rewritings = st.sampled_from([sp.expand, sp.together, sp.factor_terms, sp.nfloat, str, sp.latex])


@seeded
@given(formulas, rewritings)
def test_a_rewritten_formula_is_the_same(formula, rewrite):
    assert same_expression(rewrite(formula), formula)


@seeded
@given(positive, fractions, st.integers(-40, 40))
def test_a_multiple_is_not_the_same_at_any_scale(formula, factor, decades):
    assume(factor != 1)
    formula *= sp.Integer(10) ** decades
    assert not same_expression(factor * formula, formula)
    assert not same_expression(0, formula)


@seeded
@given(formulas, positive)
def test_an_added_term_is_noticed(formula, term):
    assert not same_expression(formula + term, formula)


@seeded
@given(positive, positive, positive, st.sampled_from([1, -1]))
def test_an_equation_may_be_scaled_negated_and_shifted(side, scale, shift, sign):
    moved = [sp.expand_mul(sign * scale * (z + shift)) for z in (side, y)]
    assert same_equation(sp.Eq(*moved, evaluate=False), sp.Eq(y, side))


@seeded
@given(positive, fractions, positive)
def test_an_equation_with_one_side_scaled_is_another(side, factor, scale):
    assume(factor != 1)
    assert not same_equation(sp.Eq(scale * y, scale * factor * side), sp.Eq(y, side))


@seeded
@given(formulas)
def test_a_formula_survives_the_trip_to_the_marker(formula):
    assert same_expression(from_plain(json.loads(json.dumps(to_plain(formula)))), formula)


PIECES = [*"xyue()[]{}+-*/^=.,'|\\ 0129_²√π%", "**", "sqrt", "log(", "diff(", r"\frac{", "du/dx"]


@settings(seeded, max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=20))
def test_no_text_raises_or_is_right_by_chance(text):
    for verdict in (
        same_expression(text, "7*x**5*u(x) + y"),
        same_equation(text, "diff(u(x), x) = 7*x**5*y"),
    ):
        assert not verdict.correct and verdict.message.endswith(".")


WORDS = ["formula", "quantity", "table", "unreadable", "add", "pow", "diff", "sym", "rat", "x", "m"]
records = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(WORDS),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(WORDS), inner),
    max_leaves=12,
)


@settings(seeded, max_examples=200)
@given(records)
def test_no_damaged_record_raises(record):
    assert not same_expression(from_plain(record), "7*x**5").correct

"""A seeded sample of benchmarks/marker.py, held to the same targets."""

from functools import cache

import pytest

from benchmarks import marker
from benchmarks.planted import mistakes
from benchmarks.planted.trial import BY_HAND, FORMS, NAMED, SLIP, TARGETS, UNSEEN, WRONG
from pipeflow_nb.tutor import judge_numbers, search
from tests.bank.support import bank

DERIVATIONS = ["hagen-poiseuille", "falling-head", "dashpot-derived"]


@cache
def numeric():
    return marker.measure([p for p in bank().values() if not p.derivation], seed=1, rows=1)


@cache
def algebraic():
    return marker.measure([bank()[name] for name in DERIVATIONS], seed=1)


@pytest.mark.parametrize(
    ("sample", "figure"),
    [(numeric, f) for f in TARGETS]
    + [(algebraic, f) for f in TARGETS if f not in (BY_HAND, UNSEEN)],
)
def test_the_marker_meets_its_target(sample, figure):
    trials, misses = sample().trials[figure], sample().misses(figure)
    assert len(trials) >= 15
    assert 1 - len(misses) / len(trials) >= TARGETS[figure], misses


@pytest.mark.parametrize("kind", mistakes.KINDS)
def test_every_kind_of_mistake_is_planted_and_mostly_named(kind):
    named = [trial.passed for trial in numeric().trials[NAMED] if f": {kind}: " in trial.case]
    assert named and sum(named) >= 0.9 * len(named)


@pytest.mark.parametrize(
    ("figure", "owner", "name", "broken"),
    [
        (NAMED, search, "suspects", lambda *_: []),
        (SLIP, judge_numbers.NumberJudge, "_ways_on", lambda _: []),
        (WRONG, judge_numbers, "tolerance_of", lambda *_: 0.1),
        (BY_HAND, judge_numbers, "tolerance_of", lambda *_: 1e-6),
        (FORMS, judge_numbers.form, "si_factor", lambda _: 1.1),
    ],
)
def test_the_measure_notices_a_broken_marker(figure, owner, name, broken, monkeypatch):
    monkeypatch.setattr(owner, name, broken)
    assert marker.measure([bank()["crude-oil-collected"]], rows=1).misses(figure)

"""Hold a problem's key against a calculation that shares no formula with it."""

from functools import cache

import pytest

from pipeflow_grading.bank.variants import draw_rows
from pipeflow_nb.tutor.judgement import Policy
from tests.bank.support import bank

G = 9.81
RHO = 1000.0


@cache
def rows(name):
    """The stated numbers, and then a class's."""
    problem = bank()[name]
    return [[given.magnitude for given in problem.givens], *draw_rows(problem, "test", Policy())]


def assert_key_agrees(name, calculation, rel=1e-3):
    """``calculation`` takes the givens in SI, and returns each numeric part in SI."""
    problem = bank()[name]
    for row in rows(name)[:8]:
        givens = problem.si_givens(row)
        expected = calculation(**givens)
        key = {k: v for k, v in problem.answers(**givens).items() if not isinstance(v, str)}
        assert key.keys() == expected.keys()
        for part, value in key.items():
            assert _si(value) == pytest.approx(expected[part], rel=rel), (part, row)


def new_numeric_problems(topic):
    return {p.id for p in bank().values() if p.topic == topic and p.givens and not p.source}


def _si(value):
    if isinstance(value, dict):
        return {key: _si(entry) for key, entry in value.items()}
    return value.to_base_units().magnitude

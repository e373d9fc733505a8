"""Papers in SI, and a numerical solver for films, to check the keys of the laminar problems."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad, solve_bvp
from scipy.optimize import brentq

from pipeflow_grading.bank.variants import draw_rows
from pipeflow_nb import Q_
from pipeflow_nb.tutor.judgement import Policy
from tests.bank.support import bank


def papers(name, count=6):
    """The givens and the key, in SI, for the stated numbers and for some students' numbers."""
    problem = bank()[name]
    stated = [given.magnitude for given in problem.givens]
    for row in [stated, *draw_rows(problem, "second opinion", Policy())[:count]]:
        givens = {g.name: Q_(x, g.unit) for g, x in zip(problem.givens, row, strict=True)}
        yield _in_si(givens), _in_si(problem.answers(**givens))


def _in_si(value):
    if isinstance(value, dict):
        return SimpleNamespace(**{name: _in_si(each) for name, each in value.items()})
    return value if isinstance(value, str) else value.to_base_units().magnitude


def close(expected, rel=1e-5):
    return pytest.approx(expected, rel=rel, abs=0)


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-18, rtol=1e-10)


def film(mu, gap, speed=0.0, dpdx=0.0):
    """Solve the flow under a moving plate numerically, for u(y), tau(y) and the discharge q."""
    solved = solve_bvp(
        lambda s, state: [state[1] * gap / mu, np.full_like(s, dpdx * gap)],
        lambda floor, plate: [floor[0], plate[0] - speed],
        np.linspace(0, 1, 5),
        np.zeros((2, 5)),
    )
    assert solved.success, solved.message
    return SimpleNamespace(
        u=lambda y: solved.sol(y / gap)[0],
        tau=lambda y: solved.sol(y / gap)[1],
        q=gap * quad(lambda s: solved.sol(s)[0], 0, 1)[0],
    )

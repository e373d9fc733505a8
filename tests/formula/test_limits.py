"""Whatever an answer holds, it is never run and the work spent on it is bounded."""

import ast
import json
from pathlib import Path

import pytest
import sympy as sp

import pipeflow_nb
from benchmarks.planted import junk
from pipeflow_nb import Q_, same_equation, same_expression
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.plain import Unreadable, from_plain, to_plain

AWKWARD = {
    **junk.anywhere(),
    **junk.in_symbols("x"),
    "brackets": "(" * 500 + "x" + ")" * 500,
    "signs": "-" * 1900 + "x",
    "exponentials": "exp(exp(exp(exp(exp(x)))))",
    "fast wave": "sin(10**300*x)",
    "slow to simplify": (sp.Symbol("x") + sp.Symbol("y") + 1) ** 999 - 1,
    "wild integral": "integrate(tan(1/t)**998, (t, 0, x))",
    "many symbols": "+".join(f"x{k}" for k in range(300)) + "=1",
    "many roots": "sin(1000*x) = 0",
    "lone surrogate": "\ud800",
}


@pytest.mark.parametrize("kind", AWKWARD)
def test_an_awkward_answer_is_refused_within_the_budget(kind, monkeypatch):
    spent, spend = [], Budget.spend
    monkeypatch.setattr(Budget, "spend", lambda self, n: (spend(self, n), spent.append(n)))
    for compare, expected in ((same_expression, "2*x"), (same_equation, "x = 2")):
        spent.clear()
        verdict = compare(AWKWARD[kind], expected)
        assert not verdict.correct and 10 < len(verdict.message) < 400
        assert sum(spent) <= 250_000


def test_text_is_not_run(tmp_path):
    witness = tmp_path / "ran"
    assert not same_expression(f"open({str(witness)!r}, 'w')", "x")
    assert not witness.exists()


def test_the_marker_calls_nothing_that_runs_or_simplifies_an_answer():
    package = Path(pipeflow_nb.__file__).parent
    places = ("formula/*.py", "check/**/*.py", "tutor/*algebra*.py", "problem/derivation.py")
    calls = {
        ast.unparse(node.func).split(".")[-1]
        for place in places
        for path in package.glob(place)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
    }
    assert "parse" in calls
    assert not calls & {"eval", "exec", "simplify", "sympify", "parse_expr", "lambdify", "loads"}


@pytest.mark.parametrize("kind", junk.anywhere())
def test_junk_in_one_entry_leaves_the_rest_of_a_table(kind):
    table = {"AB": junk.anywhere()[kind], "BC": Q_(2, "L/s"), "CD": sp.sqrt(4), (1, 2): 3}
    record = json.dumps(to_plain(table))
    received = from_plain(json.loads(record))
    assert (received["BC"], received["CD"]) == (Q_(2, "L/s"), 2.0)
    assert len(record) < 5000


def test_a_damaged_entry_leaves_the_rest_of_a_table():
    received = from_plain({"table": {"AB": {"quantity": "?"}, "BC": 2}})
    assert isinstance(received["AB"], Unreadable) and received["BC"] == 2


def test_a_table_with_too_many_entries_is_refused_whole():
    assert "too many" in from_plain(to_plain(dict.fromkeys(range(10_000), 1))).reason

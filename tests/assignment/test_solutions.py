"""The committed worked notebooks are the bank's. nbval runs them."""

import nbformat
import pytest

from pipeflow_grading.assignment.solutions import solution_notebook, solution_path
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.resources import SOLUTIONS
from tests.bank.support import bank

SETS = default_assignments(bank())


def text(notebook):
    # Another Matplotlib may draw the same sketch with other bytes.
    return [(cell.id, cell.source.partition("data:image/png")[0]) for cell in notebook.cells]


@pytest.mark.parametrize("name", SETS)
def test_it_is_in_step_with_the_bank(name):
    committed = nbformat.read(solution_path(name), 4)
    assert text(committed) == text(solution_notebook(name, bank())), "run `make notebooks`"
    assert all(cell.outputs for cell in committed.cells if cell.id.endswith("--mark"))


def test_every_problem_is_in_exactly_one():
    assert sorted(SOLUTIONS.glob("*/*.ipynb")) == sorted(map(solution_path, SETS))
    assert sorted(problem.id for held in SETS.values() for problem in held) == sorted(bank())

"""The manual's page runs as written, and lists every function."""

import doctest
import inspect
from pathlib import Path

from pipeflow_nb import flow

PAGE = Path(__file__).parents[2] / "docs" / "flow.md"


def test_its_examples_give_what_they_show():
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10
    assert outcome.failed == 0


def test_it_names_every_function():
    text = PAGE.read_text(encoding="utf-8")
    functions = [name for name in flow.__all__ if inspect.isfunction(getattr(flow, name))]
    assert [name for name in functions if f"`{name}`" not in text] == []

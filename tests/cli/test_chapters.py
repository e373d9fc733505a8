"""Chapters are built repeatably, and a changed result cannot get past the tests."""

import os
import subprocess
import sys

import nbformat
import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import ROOT
from pipeflow_grading.cli.chapters import build, find_sources

CHAPTER = """\
# %%
from functools import partial

import sympy as sp

from pipeflow_book.drawings import laminar
from pipeflow_nb.plots import Slider, sliders
from pipeflow_nb.symbolic import check_number, evaluate, result, typeset
from pipeflow_nb.symbolic.symbols import G, Q, R, mu

typeset()

# %%
discharge = sp.pi * G * R**4 / (8 * mu)
result(Q, discharge, name="Discharge", valid="laminar flow")

# %%
{Q: evaluate(discharge, {G: 2000, R: 0.02, mu: 0.2}, "L/s")}

# %%
check_number(0.5, 1 / 2, "halving")

# %%
draw = partial(laminar.narrowed_artery, sp.lambdify((R, G, mu), discharge))
sliders(draw, narrowing=Slider("lost", 0, 60, 16))
"""


def python(*arguments, folder):
    command = [sys.executable, "-m", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chapter")
    (folder / "sample.py").write_text(CHAPTER)
    assert build(folder / "sample.py", folder)
    return folder / "sample.ipynb"


def test_building_again_gives_the_same_bytes(built, tmp_path):
    assert build(built.with_suffix(".py"), tmp_path)
    assert (tmp_path / built.name).read_bytes() == built.read_bytes()


def test_nbval_compares_formulas_numbers_and_checks(built, tmp_path):
    text = built.read_text(encoding="utf-8")
    # Only the typeset forms are spoiled, since those are what a reader sees.
    for right, wrong in (("{8 ", "{4 "), ("Q = 0.6283", "Q = 0.6284"), ("$0.5$", "$0.6$")):
        assert right in text
        text = text.replace(right, wrong)
    (tmp_path / built.name).write_text(text, encoding="utf-8")
    run = python("pytest", "-q", "--nbval", "--nbval-current-env", folder=tmp_path)
    assert run.stdout.startswith(".FFF."), run.stdout


@pytest.mark.parametrize(
    "cell, cause",
    [
        ("1 / 0", "(?s)bad.py failed.*ZeroDivision"),
        ("import warnings; warnings.warn('x')", "warned"),
    ],
)
def test_a_failure_or_a_warning_leaves_the_old_notebook(tmp_path, cell, cause):
    (tmp_path / "bad.py").write_text(f"# %%\n{cell}\n")
    (tmp_path / "bad.ipynb").write_text("as it was")
    with pytest.raises(PipeflowError, match=cause):
        build(tmp_path / "bad.py", tmp_path)
    assert (tmp_path / "bad.ipynb").read_text() == "as it was"


def test_chapters_are_found_by_the_start_of_their_names():
    assert [path.name for path in find_sources(["02"])] == ["02-laminar-pipe-flow.py"]
    with pytest.raises(PipeflowError, match="starts with '99'"):
        find_sources(["99"])


@pytest.mark.skipif(not hasattr(os, "fork"), reason="each mutant runs in a fork")
def test_a_changed_coefficient_fails_its_chapter():
    run = python("tests.book.mutate", "--sample", "4", "02", "04", "07", folder=ROOT)
    assert run.returncode == 0, run.stderr
    fates = run.stdout.splitlines()
    assert [line for line in fates if line.startswith("survived")] == []
    assert sum(line.startswith("caught") for line in fates) >= 10


def test_an_edited_chapter_builds_only_leniently(tmp_path):
    edited = CHAPTER.partition("# %%\ndraw")[0].replace("/ (8 * mu)", "/ (4 * mu)")
    edited = edited.replace("typeset()", "from pipeflow_book.lecture import *\nopen_chapter(2)")
    edited = edited.replace("(Q, discharge,", "(Q, discharge, sp.pi * G * R**4 / (8 * mu),")
    (tmp_path / "mine.py").write_text(f"# %% [markdown]\n# ## Flow\n\n{edited}")
    with pytest.raises(PipeflowError, match="CheckFailed"):
        build(tmp_path / "mine.py", tmp_path)
    build(tmp_path / "mine.py", tmp_path, lenient=True)
    boxed, note = nbformat.read(tmp_path / "mine.ipynb", 4).cells[2].outputs
    assert boxed.metadata.pipeflow.result.latex == r"Q = \frac{\pi G R^{4}}{4 \mu}"
    assert boxed.metadata.pipeflow.section == "Flow"
    assert "differs from the book" in note.data["text/markdown"]

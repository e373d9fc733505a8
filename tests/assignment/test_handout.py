"""The handout, in a real kernel whose environment holds the student's packages and no others."""

import io
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from importlib.metadata import distribution
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pipeflow_grading.assignment.handout import STUDENT_PACKAGES, handout, package_files, zipped
from pipeflow_grading.assignment.notebook import first_lines
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.release import release
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.assignment.worked import solution_code
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.resources import ROOT
from pipeflow_grading.cli.sample_papers import simulate
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.tutor.packing import pack
from tests.assignment.support import cell, course_with

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
pytestmark = pytest.mark.skipif(os.name == "nt", reason="the environment is made of symlinks")


def with_dependencies(names):
    """SciPy is left out: ``fluids`` asks for it, but the handout must run where there is none."""
    found, waiting = {}, list(names)
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name not in {*found, "scipy"}:
            found[name] = distribution(name)
            needs = map(Requirement, found[name].requires or ())
            waiting += [n.name for n in needs if not n.marker or n.marker.evaluate({"extra": ""})]
    return found.values()


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A student's Python, with a kernel called `student`."""
    home = tmp_path_factory.mktemp("student")
    venv.create(home, symlinks=True)
    site = Path(sysconfig.get_path("purelib", vars={"base": home}))
    for package in with_dependencies([*STUDENT_PACKAGES, "ipykernel"]):
        for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            if not (site / top).exists():
                (site / top).symlink_to(package.locate_file(top))
    command = [str(home / "bin" / "python"), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    kernel = home / "kernels" / "student"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(
        json.dumps({"argv": command, "display_name": "student", "language": "python"})
    )
    return home


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    problems = "hagen-poiseuille", "crude-oil-collected", "vertical-pipe"
    course = course_with(tmp_path_factory.mktemp("course"), *problems)
    simulate(course, "quiz", 1, perfect=True)
    return course


@pytest.fixture
def work(home, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(home))
    monkeypatch.delenv("PYTHONPATH", raising=False)

    def run_all(notebook):
        resources = {"metadata": {"path": str(tmp_path)}}
        NotebookClient(notebook, kernel_name="student", resources=resources).execute()
        return cell(notebook, "summary").outputs[0].data["text/plain"]

    return run_all


def solved(course):
    return nbformat.read(course.folder("submitted", "sample01", "quiz") / "quiz.ipynb", 4)


def test_every_module_imports_with_the_students_packages_alone(course, home, tmp_path):
    shutil.unpack_archive(course.root / "handouts" / "quiz.zip", tmp_path)
    listed = (tmp_path / "requirements.txt").read_text().split()
    assert listed[-1] == "jupyterlab" and set(listed[:-1]) <= set(PROJECT["dependencies"])
    assert [Requirement(line).name for line in listed[:-1]] == list(STUDENT_PACKAGES)
    code = """
import importlib, importlib.util, pkgutil, pipeflow_nb
for module in pkgutil.walk_packages(pipeflow_nb.__path__, "pipeflow_nb."):
    importlib.import_module(module.name)
absent = "nbgrader pipeflow_grading pipeflow_book pipeflow_nb.flow scipy matplotlib".split()
print([name for name in absent if importlib.util.find_spec(name)])
"""
    done = subprocess.run(
        [home / "bin" / "python", "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout == "[]\n", done.stderr


def test_an_unzipped_handout_runs(course, work, tmp_path):
    shutil.unpack_archive(course.root / "handouts" / "quiz.zip", tmp_path)
    assert work(solved(course)) == "13 of 13 parts are answered in a form that can be marked."


def test_in_colab_it_asks_for_the_zip_and_runs_from_it(course, work, tmp_path):
    # A stand-in for Colab's upload button, which puts the chosen file beside the notebook.
    (tmp_path / "google" / "colab").mkdir(parents=True)
    (tmp_path / "google" / "colab" / "files.py").write_text(
        f"import shutil\ndef upload(): shutil.copy({str(course.root / 'handouts/quiz.zip')!r}, '.')"
    )
    notebook = solved(course)
    notebook.cells.insert(0, nbformat.v4.new_code_cell("import google.colab"))
    assert work(notebook).startswith("13 of 13 parts")
    assert "Choose the zip" in cell(notebook, "setup").outputs[0].text


def test_an_untouched_practice_set_runs_to_its_end(course, work, tmp_path):
    """It does so even where the package that it finds is a graded handout's, with no judges."""
    archive = shutil.copy(release(course, "pipe-laminar-practice").handout, tmp_path)
    zipfile.ZipFile(io.BytesIO(handout("quiz", b"", practice=False))).extractall(tmp_path)
    with zipfile.ZipFile(archive) as practice:
        notebook = nbformat.read(practice.extract("pipe-laminar-practice.ipynb", tmp_path), 4)
    assert work(notebook).startswith("0 of ")


def test_a_notebook_moved_away_from_its_package_says_so(course, work):
    with pytest.raises(Exception, match="keep this notebook beside pipeflow_nb"):
        work(solved(course))


def test_a_library_that_is_too_old_is_named(course, work, tmp_path):
    shutil.unpack_archive(course.root / "handouts" / "quiz.zip", tmp_path)
    (tmp_path / "pint-0.9.dist-info").mkdir()
    (tmp_path / "pint-0.9.dist-info" / "METADATA").write_text("Name: pint\nVersion: 0.9\n")
    with pytest.raises(Exception, match='kernel: %pip install "pint>=0.24.4"\n'):
        work(solved(course))


def test_the_handout_is_small():
    graded = package_files(practice=False)
    assert sum(source.count(b"\n") for source in graded.values()) <= 8000
    assert "pipeflow_nb/tutor/judge.py" in package_files().keys() - graded.keys()


VERDICTS = """
import contextlib, io, json, sys
import sympy as sp
from pipeflow_nb.homework import open_paper
from pipeflow_nb.homework.toolkit import *

verdicts = []
for packed, cells in json.load(sys.stdin):
    with contextlib.redirect_stdout(io.StringIO()):
        names = globals() | {"paper": (paper := open_paper(packed))}
        for problem, part, kind, code in cells:
            names["g"] = g
            if kind == "derivation":
                paper.take_working([problem, part], code.partition("\\n")[2])
            else:
                exec(code, names)
            verdicts.append(paper.verdict(problem, part))
            if kind in ("quantity", "expression"):
                right = getattr(names["answer"], part)
                for factor in (2, 1.37, 1e-4):
                    setattr(names["answer"], part, factor * right)
                    verdicts.append(paper.verdict(problem, part))
                setattr(names["answer"], part, right)
print(json.dumps([(each.status, each.credit, each.message) for each in verdicts]))
"""


@pytest.mark.slow
def test_every_verdict_is_the_same_without_scipy_and_matplotlib(course, home, tmp_path):
    zipfile.ZipFile(io.BytesIO(zipped(package_files()))).extractall(tmp_path)
    sets = []
    for name, problems in default_assignments().items():
        record = draw_record(name, problems, "seed", Policy(), practice=True)
        parts = [(p, part) for p in problems for part in p.parts if part.kind != "written"]
        cells = [
            (p.id, part.name, part.kind, f"{first_lines(p, part)}\n{solution_code(p, part)}")
            for p, part in parts
        ]
        sets.append((pack(paper_spec(record, problems, Policy())), cells))

    def verdicts(python):
        options = {"cwd": tmp_path, "input": json.dumps(sets), "text": True}
        return json.loads(subprocess.check_output([python, "-c", VERDICTS], **options))

    without = verdicts(home / "bin" / "python")
    assert without == verdicts(sys.executable)
    statuses = [status for status, _, _ in without]
    assert statuses.count("right") >= sum(len(cells) for _, cells in sets)
    assert "fault" not in statuses

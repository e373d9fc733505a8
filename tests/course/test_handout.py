"""The handout, in a real kernel whose environment holds the student's packages and no others."""

import json
import os
import shutil
import subprocess
import sysconfig
import venv
import zipfile
from importlib.metadata import distribution
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pipeflow_grading.assignment.handout import STUDENT_PACKAGES
from pipeflow_grading.release import release
from pipeflow_grading.simulate import simulate
from tests.course.support import cell, course_with

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the environment is made of symlinks")


def with_dependencies(names):
    found, waiting = {}, list(names)
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name not in found:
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
    assert listed == [*STUDENT_PACKAGES, "jupyterlab"]
    code = """
import importlib, importlib.util, pkgutil, pipeflow_nb
for module in pkgutil.walk_packages(pipeflow_nb.__path__, "pipeflow_nb."):
    importlib.import_module(module.name)
print([importlib.util.find_spec(name) for name in ("nbgrader", "pipeflow_grading")])
"""
    done = subprocess.run(
        [home / "bin" / "python", "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout == "[None, None]\n", done.stderr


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
    with zipfile.ZipFile(release(course, "pipe-laminar-practice").handout) as handout:
        handout.extractall(tmp_path)
    summary = work(nbformat.read(tmp_path / "pipe-laminar-practice.ipynb", 4))
    assert summary.startswith("0 of ")


def test_a_notebook_moved_away_from_its_package_says_so(course, work):
    with pytest.raises(Exception, match="keep this notebook beside pipeflow_nb"):
        work(solved(course))

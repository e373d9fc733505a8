"""pipeflow as pip installs it, away from the checkout. Its dependencies are this environment's."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from pipeflow_book.contents import CHAPTERS, TOPICS

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.skipif(
    os.name == "nt" or not (shutil.which("git") and (ROOT / ".git").exists()),
    reason="needs a git checkout on Linux or macOS",
)


def run(*command, cwd):
    quiet = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=quiet, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    """pip clones the repository, builds its wheel and installs that."""
    home = tmp_path_factory.mktemp("installed")
    venv.create(home, symlinks=True)
    site = Path(sysconfig.get_path("purelib", vars={"base": home}))
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    pip = sys.executable, "-m", "pip", "--python", home / "bin" / "python"
    options = "--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"
    run(*pip, "install", *options, f"git+{ROOT.as_uri()}", cwd=home)
    return home / "bin"


def test_the_book_and_the_bank_are_inside_the_package(scripts, tmp_path):
    code = "from pipeflow_grading.base.resources import ROOT; print(ROOT)"
    data = Path(run(scripts / "python", "-c", code, cwd=tmp_path).strip())
    assert data.is_relative_to(scripts.parent)
    assert len(list(data.glob("notebooks/*.ipynb"))) == len(CHAPTERS)
    assert len(list(data.glob("solutions/*/*.ipynb"))) == 2 * len(TOPICS)


@pytest.mark.slow
def test_the_demo_runs_in_an_empty_folder(scripts, tmp_path):
    said = run(scripts / "pipeflow", "demo", "tour", cwd=tmp_path)
    assert len(list(tmp_path.glob("tour/feedback/*/pipe-laminar/*.html"))) == 12
    assert "grades.csv" in said

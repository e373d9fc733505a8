"""Rules that hold across the whole tree."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pipeflow_grading.assignment.handout import LAYERS, STUDENT_PACKAGES

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = [line for lines in PROJECT["optional-dependencies"].values() for line in lines]


def imported(folder):
    names = set()
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module.partition(".")[0])
    return names - sys.stdlib_module_names


def test_environment_yml_has_the_same_requirements():
    python, *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python.startswith(f"python{PROJECT['requires-python']}")
    listed = {Requirement(line) for line in [*conda, *pip["pip"]] if not line.startswith("-e")}
    by_name = {each.name.replace("_", "-").removesuffix("-base"): each.specifier for each in listed}
    for needed in map(Requirement, PROJECT["dependencies"]):
        assert by_name[needed.name] == needed.specifier, needed
    assert {"pytest", "nbval", "numpy", "sympy"} <= {Requirement(line).name for line in conda}
    assert pip["pip"][-1] == "-e .[cluster,dev,site]"


def test_every_requirement_is_pinned_within_its_range():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    for needed in map(Requirement, PROJECT["dependencies"] + EXTRAS):
        assert pins[canonicalize_name(needed.name)] in needed.specifier, needed


def test_everything_imported_is_required():
    required = {canonicalize_name(Requirement(line).name) for line in PROJECT["dependencies"]}
    required |= {"dask", "distributed"}  # the cluster extra
    owners = packages_distributions()
    modules = imported("pipeflow_nb") | imported("grading/pipeflow_grading")
    modules |= imported("notebooks/pipeflow_book")
    modules -= {"pipeflow_nb", "pipeflow_book", "pipeflow_grading"}
    assert [m for m in modules if not required & set(map(canonicalize_name, owners[m]))] == []


def test_imports_run_one_way():
    # IPython comes with any kernel.
    for layer in LAYERS:
        assert imported(f"pipeflow_nb/{layer}") <= {*STUDENT_PACKAGES, "IPython", "pipeflow_nb"}
    assert not imported("grading") & {"solutions", "tests", "benchmarks"}
    assert imported("solutions/bank") == {"pipeflow_grading"}


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name
)
def test_links_in_the_docs_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
    assert page.name == "README.md" or f"(docs/{page.name})" in (ROOT / "README.md").read_text()

"""The zip that students get: their notebook and ``pipeflow_nb``, and how it is found."""

import ast
import io
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import pipeflow_nb
from pipeflow_book.chart import CHART_PDF, chart_file

# What the handout imports, each under the name that it is installed by, and its oldest version.
FLOORS = {"fluids": "1.1", "mpmath": "1.3", "numpy": "2.0", "pint": "0.24.4", "sympy": "1.13"}
STUDENT_PACKAGES = tuple(FLOORS)
# The layers that an assignment can use. The solvers in ``flow`` would do the homework.
LAYERS = ("units", "formula", "check", "problem", "tutor", "homework")

BOOTSTRAP = f"""\
# @title Set-up: run this cell. There is nothing in it to change.
import importlib.metadata, importlib.util, os, pathlib, re, subprocess, sys

def _lacks(package):
    importlib.invalidate_caches()
    return importlib.util.find_spec(package) is None

def _too_old(package, floor):
    found = next(iter(importlib.metadata.distributions(name=package)), None)
    numbers = lambda version: [int(each) for each in re.findall("[0-9]+", version)]
    return found is not None and numbers(found.version) < numbers(floor)

_colab = "google.colab" in sys.modules
if _colab and _lacks("pipeflow_nb") and not list(pathlib.Path().glob("*.zip")):
    print("Choose the zip that this notebook came in.")
    importlib.import_module("google.colab.files").upload()
if _lacks("pipeflow_nb"):
    sys.path += [str(path.resolve()) for path in pathlib.Path().glob("*.zip")]
if _lacks("pipeflow_nb"):
    raise ImportError("Unzip the whole handout, and keep this notebook beside pipeflow_nb.")
_needed = [] if "NBGRADER_EXECUTION" in os.environ else [  # the grader has them all
    name + ">=" + floor for name, floor in {FLOORS}.items() if _lacks(name) or _too_old(name, floor)
]
if _needed and _colab:
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", *_needed], check=True)
elif _needed:
    _names = " ".join('"' + each + '"' for each in _needed)
    raise ImportError("Run this in a new cell, then restart the kernel: %pip install " + _names)
"""

_README = """\
{assignment}

On your own computer (JupyterLab or VS Code, with Python 3.11 or later)
  1. Unzip everything into one folder.
  2. In that folder, run:  python -m pip install -r requirements.txt
  3. Open {assignment}.ipynb, for example with:  python -m jupyterlab

In Google Colab
  1. Unzip, then choose File > Upload notebook and pick {assignment}.ipynb.
  2. When the set-up cell asks for a file, give it this zip.
  3. When you have finished, choose File > Download > Download .ipynb.

Hand in {assignment}.ipynb alone.
"""


def package_files(practice: bool = True) -> dict[str, bytes]:
    """The modules that a notebook can reach, by their paths in a zip. Only practice has judges."""
    folder = Path(pipeflow_nb.__file__).parent
    allowed = {path for layer in LAYERS for path in (folder / layer).rglob("*.py")}
    if not practice:
        allowed.remove(folder / "homework" / "practice.py")
    reached = [*folder.glob("*.py"), *allowed.intersection(folder.glob("homework/*.py"))]
    for path in reached:
        reached += allowed.intersection(_imported_by(path, folder.parent)).difference(reached)
    return {p.relative_to(folder.parent).as_posix(): p.read_bytes() for p in sorted(reached)}


@cache
def _imported_by(path: Path, root: Path) -> frozenset[Path]:
    """Each file that a module's imports could name, with its package's, inside functions too."""
    modules = [root.joinpath(*name.split(".")) for name in _imports(path)]
    packages = [each / "__init__.py" for each in (*modules, path.parent)]
    return frozenset([*packages, *(module.with_suffix(".py") for module in modules)])


def _imports(path: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def linked_files(notebook: bytes) -> dict[str, bytes]:
    """What a notebook links to, and so must have beside it."""
    return {CHART_PDF: chart_file("pdf")} if f"]({CHART_PDF})".encode() in notebook else {}


def handout(assignment: str, notebook: bytes, practice: bool = True) -> bytes:
    requirements = "".join(f"{name}>={floor}\n" for name, floor in FLOORS.items()) + "jupyterlab\n"
    return zipped(
        {
            f"{assignment}.ipynb": notebook,
            "README.txt": _README.format(assignment=assignment).encode(),
            "requirements.txt": requirements.encode(),
            **linked_files(notebook),
            **package_files(practice),
        }
    )


def zipped(files: dict[str, bytes]) -> bytes:
    """An archive that is the same whenever its files are."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()

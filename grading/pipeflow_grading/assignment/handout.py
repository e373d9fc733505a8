"""The zip that students get: their notebook and ``pipeflow_nb``, and how it is found."""

import io
import zipfile
from pathlib import Path

import pipeflow_nb

# What pipeflow_nb imports. Each is imported under the name that it is installed by.
STUDENT_PACKAGES = (
    *("chemicals", "fluids", "ipywidgets", "matplotlib", "mpmath"),
    *("numpy", "pint", "scipy", "sympy"),
)

BOOTSTRAP = f"""\
# @title Set-up: run this cell. There is nothing in it to change.
import importlib.util, pathlib, subprocess, sys

def _lacks(package):
    importlib.invalidate_caches()
    return importlib.util.find_spec(package) is None

_colab = "google.colab" in sys.modules
if _colab and _lacks("pipeflow_nb") and not list(pathlib.Path().glob("*.zip")):
    print("Choose the zip that this notebook came in.")
    importlib.import_module("google.colab.files").upload()
if _lacks("pipeflow_nb"):
    sys.path += [str(path.resolve()) for path in pathlib.Path().glob("*.zip")]
if _lacks("pipeflow_nb"):
    raise ImportError("Unzip the whole handout, and keep this notebook beside pipeflow_nb.")
_needed = [name for name in {STUDENT_PACKAGES} if _lacks(name)]
if _needed and _colab:
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", *_needed], check=True)
elif _needed:
    raise ImportError("Run this in a new cell, then try again: %pip install " + " ".join(_needed))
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


def package_files() -> dict[str, bytes]:
    """The source of ``pipeflow_nb``, by its path in a zip."""
    folder = Path(pipeflow_nb.__file__).parent
    paths = sorted(folder.rglob("*.py"))
    return {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in paths}


def handout(assignment: str, notebook: bytes) -> bytes:
    requirements = "".join(f"{name}\n" for name in (*STUDENT_PACKAGES, "jupyterlab"))
    return zipped(
        {
            f"{assignment}.ipynb": notebook,
            "README.txt": _README.format(assignment=assignment).encode(),
            "requirements.txt": requirements.encode(),
            **package_files(),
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

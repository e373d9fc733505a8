"""The browser's Python: Pyodide, the packages that it loads, and the kernel's settings."""

import gzip
import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pipeflow_grading.assignment.handout import package_files, zipped
from pipeflow_grading.base.resources import package_folder
from pipeflow_grading.pages.site import fetching
from pipeflow_grading.pages.site.bytecode import bundled, compiled

_FOLDER = f"pyodide-{fetching.PYODIDE}/"
_STDLIB = "python_stdlib.zip"
_SITE_PACKAGES = "/lib/python3.14/site-packages"
_BUNDLED = ("sympy", "mpmath", "pygments", "prompt-toolkit", "wcwidth")  # large, and open no files
_LOADER = Path(__file__).with_name("static") / "loader.js"


def site_package() -> dict[str, bytes]:
    """The handout's modules and the explorer's. The solvers in ``flow`` would do the homework."""
    folder = package_folder("pipeflow_nb")
    paths = sorted([*folder.glob("symbolic/**/*.py"), *folder.glob("plots/*.py")])
    more = {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in paths}
    return package_files() | more


def kernel_wheels() -> list[Path]:
    """The kernel's own packages, which come with JupyterLite."""
    folder = fetching.jupyterlite() / "extensions" / fetching.KERNEL_EXTENSION / "static" / "pypi"
    return sorted(path for path in folder.glob("*.whl") if not path.name.startswith("widgets"))


def by_name(wheels: list[Path]) -> dict[str, bytes]:
    """Each wheel under the name of its package."""
    return {path.name.split("-")[0].replace("_", "-"): path.read_bytes() for path in wheels}


def python_files() -> tuple[dict[str, bytes], dict[str, Any]]:
    """The files, by their paths in JupyterLite's folder, and the settings that start them."""
    libraries = by_name([*kernel_wheels(), *fetching.wheels()])
    libraries = compiled(libraries | {_STDLIB: (fetching.pyodide() / _STDLIB).read_bytes()})
    ours = site_package() | {
        "pipeflow_startup.py": Path(__file__).with_name("startup.py").read_bytes(),
        "pipeflow_startup.txt": b"__import__('pipeflow_startup').start()\n",
    }
    stdlib = libraries.pop(_STDLIB)
    libraries["bundle"] = bundled([libraries.pop(name) for name in _BUNDLED], "bundle.zip")
    # The kernel asks for jedi, whose completions would cost megabytes, and works without it.
    libraries["jedi"] = zipped({"jedi.txt": b""})
    files, settings = pyodide_files(stdlib, libraries | compiled({"pipeflow-nb": zipped(ours)}))
    settings["loadPyodideOptions"]["env"] = {
        "PYTHONPATH": f"{_SITE_PACKAGES}/bundle.zip",
        "PYTHONSTARTUP": f"{_SITE_PACKAGES}/pipeflow_startup.txt",
    }
    return files, settings


def pyodide_files(
    stdlib: bytes, packages: Mapping[str, bytes]
) -> tuple[dict[str, bytes], dict[str, Any]]:
    """Pyodide with these packages and no others, which it fetches together as it starts.

    A file's name changes with its content, so a browser's cache never mixes two builds.
    """
    runtime = fetching.pyodide()
    # Many web servers know no type for .mjs, and then a browser refuses the script.
    files = {
        name.replace(".mjs", ".js"): (runtime / name).read_bytes().replace(b".asm.mjs", b".asm.js")
        for name in ("pyodide.mjs", "pyodide.asm.mjs")
    }
    wasm = (runtime / "pyodide.asm.wasm").read_bytes()
    files["pyodide.asm.wasm.bin"] = gzip.compress(wasm, compresslevel=6, mtime=0)
    files[_LOADER.name] = _LOADER.read_bytes()

    def add(name: str, suffix: str, content: bytes) -> str:
        files[path := f"{name}-{fetching.digest(content)}{suffix}"] = content
        return path

    listed = {
        name: {
            "name": name,
            "version": "0",
            "file_name": add(name, ".zip", content),
            "sha256": hashlib.sha256(content).hexdigest(),
            "package_type": "package",
            "install_dir": "site",
            "imports": [],
            "depends": [],
        }
        for name, content in packages.items()
    }
    lock = json.loads((runtime / "pyodide-lock.json").read_bytes()) | {"packages": listed}
    settings = {
        "pyodideUrl": f"./{_FOLDER}{_LOADER.name}",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {
            "lockFileURL": _FOLDER + add("lock", ".json", json.dumps(lock).encode()),
            "stdLibURL": _FOLDER + add("stdlib", ".zip", stdlib),
            "packages": list(packages),
        },
    }
    return {_FOLDER + name: content for name, content in files.items()}, settings

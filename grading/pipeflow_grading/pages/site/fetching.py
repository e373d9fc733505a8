"""Fetch and build what the browser runs, with pip, npm and JupyterLite, into the user's cache."""

import base64
import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec
from pathlib import Path

import platformdirs
from filelock import FileLock
from jupyter_core.paths import jupyter_path

from pipeflow_grading.base.errors import PipeflowError

PYODIDE = "314.0.6"
_PYODIDE_SHA512 = (
    "BKDTJyIqFxC4BExLqeRS3f5xvXZIjOt8C3zGLN/Cc7tFxSwvKVhVkchQQ2AGLOtR4YrVOIFxbV8poyDOOmWwxQ=="
)
_TARGET = ("--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32")
_KERNEL = "0.8.7"  # the one that was made for this Pyodide
KERNEL_EXTENSION = "@jupyterlite/pyodide-kernel-extension"
_WHEELS = Path(__file__).with_name("wheels.txt")
_GET_EXTRA = 'In the folder that pipeflow came in, run: python -m pip install ".[site]"'
_GET_NODE = "Install Node.js 20 or later, which comes with npm, and run this again."


def digest(*contents: bytes | str) -> str:
    """A short name for some contents."""
    whole = hashlib.sha256()
    for each in contents:
        whole.update(hashlib.sha256(each.encode() if isinstance(each, str) else each).digest())
    return whole.hexdigest()[:12]


def cached(name: str, make: Callable[[Path], None]) -> Path:
    """A folder of the cache, which ``make`` fills the first time: whole, or not at all."""
    cache = platformdirs.user_cache_path("pipeflow") / "site"
    cache.mkdir(parents=True, exist_ok=True)
    with FileLock(cache / ".lock"):
        if not (cache / name).is_dir():
            with tempfile.TemporaryDirectory(dir=cache) as scratch:
                (draft := Path(scratch, name)).mkdir()
                make(draft)
                draft.rename(cache / name)
    return cache / name


def node_program(name: str) -> str:
    """The path of ``node`` or ``npm``."""
    if path := shutil.which(name):
        return path
    raise PipeflowError(f"The site is built with {name}, which is not on the PATH. {_GET_NODE}")


def run_tool(purpose: str, command: list[str | Path], folder: Path, advice: str) -> None:
    """Run a program, and pass on the end of what it said if it fails."""
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, errors="replace", check=False
    )
    if done.returncode:
        said = "\n".join((done.stderr.strip() or done.stdout.strip()).splitlines()[-6:])
        raise PipeflowError(f"Could not {purpose}. {advice}\n{said[-1500:]}")


def pyodide() -> Path:
    """The folder of Pyodide's runtime, as npm has it."""

    def fetch(folder: Path) -> None:
        command: list[str | Path] = [node_program("npm"), "pack", f"pyodide@{PYODIDE}"]
        run_tool("fetch Pyodide with npm", command, folder, "Check the network and npm's settings.")
        archive = folder / f"pyodide-{PYODIDE}.tgz"
        if hashlib.sha512(archive.read_bytes()).digest() != base64.b64decode(_PYODIDE_SHA512):
            raise PipeflowError(
                f"npm's pyodide {PYODIDE} is not the file that pipeflow was tested with, so it was "
                "not used. Check which registry npm is set to."
            )
        with tarfile.open(archive) as package:
            for member in package:
                if content := package.extractfile(member):
                    (folder / Path(member.name).name).write_bytes(content.read())
        archive.unlink()

    return cached(f"pyodide-{PYODIDE}", fetch)


def wheels() -> list[Path]:
    """The wheels of wheels.txt."""

    def fetch(folder: Path) -> None:
        if not find_spec("pip"):
            raise PipeflowError("The site is built with pip. Add it with: python -m ensurepip")
        options = ("--no-deps", "--require-hashes", "--only-binary", ":all:", *_TARGET)
        run_tool(
            "fetch the browser's Python packages with pip",
            [sys.executable, "-m", "pip", "download", *options, "-r", _WHEELS],
            folder,
            "Check the network and pip's settings.",
        )

    return sorted(cached(f"wheels-{digest(_WHEELS.read_bytes())}", fetch).glob("*.whl"))


def jupyterlite() -> Path:
    """JupyterLite with its Python kernel, and no other extension or content."""
    try:
        core, kernel = version("jupyterlite-core"), version("jupyterlite-pyodide-kernel")
    except PackageNotFoundError as missing:
        raise PipeflowError(f"The site needs {missing.name}. {_GET_EXTRA}") from None
    places = (Path(each, KERNEL_EXTENSION) for each in jupyter_path("labextensions"))
    extension = next((place for place in places if place.is_dir()), None)
    if kernel != _KERNEL or extension is None:
        raise PipeflowError(f"The site needs jupyterlite-pyodide-kernel {_KERNEL}. {_GET_EXTRA}")
    options = {
        "apps": ["notebooks", "tree", "edit", "consoles"],
        **dict.fromkeys(("ignore_sys_prefix", "no_sourcemaps", "no_unused_shared_packages"), True),
    }

    def build(folder: Path) -> None:
        config = options | {"output_dir": str(folder), "federated_extensions": [str(extension)]}
        with tempfile.TemporaryDirectory() as empty:
            Path(empty, "jupyter_lite_config.json").write_text(
                json.dumps({"LiteBuildConfig": config})
            )
            command: list[str | Path] = [sys.executable, "-m", "jupyterlite_core", "build"]
            run_tool("build JupyterLite", command, Path(empty), _GET_EXTRA)

    return cached(f"jupyterlite-{digest(core, kernel, str(options))}", build)

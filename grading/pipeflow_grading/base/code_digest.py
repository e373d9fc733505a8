"""A digest of all the code that can move a mark."""

import hashlib
from functools import cache
from importlib import metadata

from pipeflow_grading.base.resources import package_folder

# Whole packages, so that no new or moved file can be left out. An upgrade costs one regrading.
_OURS = ("pipeflow_nb", "pipeflow_grading")
_LIBRARIES = ("fluids", "mpmath", "nbgrader", "numpy", "pint", "sympy")


@cache
def code_digest() -> str:
    """Changes with any source file of pipeflow, and with the libraries that compute or score."""
    digest = hashlib.sha256(ascii([metadata.version(name) for name in _LIBRARIES]).encode())
    for package in _OURS:
        folder = package_folder(package)
        for path in sorted(folder.rglob("*.py")):
            name = path.relative_to(folder.parent).as_posix()
            digest.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()

"""Compile archives of Python ahead of time, since a browser would compile them at every start.

Bytecode belongs to one version of Python, so the compiler is Pyodide itself, run under Node.
"""

import io
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from pipeflow_grading.assignment.handout import zipped
from pipeflow_grading.pages.site import fetching

_COMPILER = Path(__file__).with_name("compile.mjs")
_UNUSED_FOLDERS = {"tests", "benchmarks", "f2py", "_pyinstaller", "include"}
_UNUSED_SUFFIXES = (".pyi", ".pxd", ".a", "/")


def compiled(archives: Mapping[str, bytes]) -> dict[str, bytes]:
    """The same zips, with bytecode in place of source, and without what nothing would run."""
    runtime = fetching.pyodide()

    def build(folder: Path) -> None:
        for name, content in archives.items():
            (folder / name).write_bytes(zipped(_needed(content)))
        fetching.run_tool(
            "compile the browser's Python",
            [fetching.node_program("node"), _COMPILER, runtime, *archives],
            folder,
            "It needs Node.js 20 or later.",
        )

    recipe = runtime.name, _COMPILER.read_bytes(), str([sorted(_UNUSED_FOLDERS), _UNUSED_SUFFIXES])
    folder = fetching.cached(
        f"bytecode-{fetching.digest(*recipe, *archives, *archives.values())}", build
    )
    return {name: (folder / name).read_bytes() for name in archives}


def bundled(archives: Sequence[bytes], name: str) -> bytes:
    """A zip that unpacks to one zip of this name, from which Python imports all these packages.

    Compressed as one piece they take a third of the room, and the browser unpacks a single file.
    """

    def build(folder: Path) -> None:
        inner = io.BytesIO()
        with zipfile.ZipFile(inner, "w") as bundle:
            for archive in archives:
                for path, content in _needed(archive).items():
                    bundle.writestr(zipfile.ZipInfo(path), content)
        with zipfile.ZipFile(folder / name, "w") as outer:
            outer.writestr(zipfile.ZipInfo(name), inner.getvalue(), zipfile.ZIP_LZMA)

    return (
        fetching.cached(f"bundle-{fetching.digest(name, *archives)}", build) / name
    ).read_bytes()


def _needed(archive: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        return {
            name: files.read(name)
            for name in files.namelist()
            if _UNUSED_FOLDERS.isdisjoint(name.split("/")) and not name.endswith(_UNUSED_SUFFIXES)
        }

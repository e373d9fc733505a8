"""Settle a paper's process in its scratch folder: its paths, variables and standard streams."""

import builtins
import getpass
import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from pipeflow_grading.sandbox.limits import CELL_OUTPUT_BYTES
from pipeflow_grading.sandbox.worker.outputs import Outputs, Stream
from pipeflow_grading.sandbox.worker.shell import no_input

_FOLDER_VARIABLES = ("HOME", "TMPDIR", "TEMP", "TMP", "MPLCONFIGDIR", "PIPEFLOW_SHM")
_SITECUSTOMIZE = Path(__file__).with_name("private_shm.py").read_bytes()


def enter_scratch(scratch: Path, folder: str, student: str) -> None:
    """Work in ``folder``, within the scratch folder, whose ``tmp`` is home."""
    work, temporary = scratch / folder, str(scratch / "tmp")
    os.chdir(work)
    os.environ.update(dict.fromkeys(_FOLDER_VARIABLES, temporary), PIPEFLOW_STUDENT=student)
    tempfile.tempdir = temporary
    installed = [i for i, entry in enumerate(sys.path) if entry.endswith("-packages")]
    sys.path.insert(installed[0] if installed else len(sys.path), str(work))
    if sys.platform == "linux":
        (scratch / "sitecustomize.py").write_bytes(_SITECUSTOMIZE)
        paths = filter(None, (str(scratch), os.environ.get("PYTHONPATH")))
        os.environ["PYTHONPATH"] = os.pathsep.join(paths)
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed()


def capture_streams(outputs: Outputs, scratch: Path) -> Callable[[], None]:
    """Give a function that collects what C code and other processes have printed."""
    builtins.input = getpass.getpass = no_input
    sys.breakpointhook = lambda *_, **__: None
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    spills = {}
    for descriptor, name in ((1, "stdout"), (2, "stderr")):
        path = scratch / name
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND), descriptor)
        spills[name] = path.open("r+b", buffering=0)
        setattr(sys, name, Stream(outputs, name))

    def drain() -> None:
        for name, spill in spills.items():
            with suppress(OSError, ValueError):
                if text := spill.read(CELL_OUTPUT_BYTES):
                    outputs.write(name, text.decode(errors="replace"))
                    spill.truncate(spill.seek(0))

    return drain


def leave_times(path: Any, *_: Any, **__: Any) -> None:
    """Stands in for ``os.utime`` where that is refused, so that ``shutil.copy2`` still works."""
    os.stat(path)  # noqa: PTH116

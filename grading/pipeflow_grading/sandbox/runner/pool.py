"""Start the warm process, with none of the grader's memory or environment, and fork from it."""

import json
import os
import shutil
import site
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.sandbox.runner.job import SandboxOptions
from pipeflow_grading.sandbox.runner.processes import Fork, Process, Spawn
from pipeflow_grading.sandbox.scratch import remove_tree

_COMMAND = [sys.executable, "-P", "-m", "pipeflow_grading.sandbox.worker"]
_PASSED = (
    *("PATH", "LANG", "LC_ALL", "LC_CTYPE", "TZ", "LD_LIBRARY_PATH", "SYSTEMROOT", "COMSPEC"),
    *("PATHEXT", "PYTHONPATH", "PYTHONHOME", "PYTHONPYCACHEPREFIX", "CONDA_PREFIX", "VIRTUAL_ENV"),
    *("USER", "LOGNAME", "USERNAME", "SHELL", "HOSTNAME", "LANGUAGE", "LC_COLLATE", "LC_MESSAGES"),
    *("LC_MONETARY", "LC_NUMERIC", "LC_TIME"),
)
_MEANS = {"on": "landlock seccomp", "off": "", "landlock": "landlock", "seccomp": "seccomp"}


class Pool:
    """Gives each paper a process of its own. Any thread may ask."""

    def __init__(self) -> None:
        confine = os.environ.get("PIPEFLOW_CONFINE", "on")
        if confine not in _MEANS:
            raise PipeflowError(f"PIPEFLOW_CONFINE must be one of: {', '.join(_MEANS)}.")
        self.forks = sys.platform == "linux" and os.environ.get("PIPEFLOW_FORK") != "off"
        self.means = [each for each in _MEANS[confine].split() if self.forks or each != "seccomp"]
        self.home = Path(tempfile.mkdtemp(prefix="pipeflow-")).resolve()
        self.log = tempfile.TemporaryFile()  # noqa: SIM115
        self.lock = threading.RLock()
        self.server: subprocess.Popen[bytes] | None = None
        self.ready = self.closed = False

    def warm(self, modules: Sequence[str]) -> None:
        """Begin loading these modules, and return at once."""
        with self.lock:
            if not self.forks or self.ready:
                return
            if self.server is None:
                self.control, far = socket.socketpair()
                with far:
                    self.server = subprocess.Popen(
                        [*_COMMAND, str(far.fileno())],
                        pass_fds=[far.fileno()],
                        stdin=subprocess.DEVNULL,
                        stdout=subprocess.DEVNULL,
                        **self._options(),
                    )
            self._tell({"preload": list(modules)})

    def start(self, setup: SandboxOptions, scratch: Path | None = None) -> Process:
        settings = {
            "preload": setup.imports,
            "hidden": [*setup.hidden, str(self.home)],
            "readable": setup.readable,
            "means": self.means,
        }
        with self.lock:
            if self.closed:
                raise PipeflowError("Grading was stopped.")
            if not self.forks:
                once = json.dumps(settings | {"grader": os.getpid()})
                return Spawn([*_COMMAND, "--once", once], **self._options())
            if self.ready:
                with suppress(ConnectionError):
                    return Fork(self.control, setup.limits, scratch)
                self._stop()
            self.warm(())
            self._tell(settings)
            with suppress(ConnectionError):
                self.ready = bool(self.control.recv(1))
            if not self.ready:
                raise self.failure()
            return Fork(self.control, setup.limits, scratch)

    def failure(self, detail: str = "") -> PipeflowError:
        with suppress(OSError, ValueError, IndexError):
            self.log.seek(0)
            detail = detail or self.log.read().decode(errors="replace").splitlines()[-1]
        return PipeflowError(f"The process that runs papers did not start. {detail}")

    def scratch(self) -> Path:
        self.home.mkdir(mode=0o700, exist_ok=True)
        return Path(tempfile.mkdtemp(dir=self.home))

    def close(self) -> None:
        self.closed = True
        if self.server and not self.ready:
            self.server.kill()
        with self.lock:
            self._stop()
        self.log.close()
        remove_tree(self.home)

    def _stop(self) -> None:
        if self.server:
            self.control.close()
            self.server.wait()
        self.server, self.ready = None, False

    def _tell(self, settings: dict[str, Any]) -> None:
        with suppress(ConnectionError):
            self.control.sendall(json.dumps(settings).encode() + b"\n")

    def _options(self) -> dict[str, Any]:
        self.home.mkdir(mode=0o700, exist_ok=True)
        lend_fonts(self.home)
        home = str(self.home)
        environment = {name: os.environ[name] for name in _PASSED if name in os.environ}
        environment |= dict.fromkeys(("HOME", "USERPROFILE", "IPYTHONDIR", "MPLCONFIGDIR"), home)
        environment |= {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
        environment |= {
            "MALLOC_ARENA_MAX": "2",  # or each thread would reserve 64 MB of the paper's memory
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "NBGRADER_EXECUTION": "autograde",
            "PIP_NO_INDEX": "1",
            "PYTHONHASHSEED": "0",  # the same paper gets the same marks every time
            "PYTHONUSERBASE": site.getuserbase(),
            "PYTHONUTF8": "1",
            "SYMPY_CACHE_SIZE": "20000",  # one derivation overflows the usual 1,000 entries
        }
        return {"cwd": home, "env": environment, "stderr": self.log, "start_new_session": True}


def lend_fonts(folder: Path) -> None:
    """Copy in Matplotlib's list of fonts, which each paper would otherwise make anew."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "matplotlib")
    for place in (os.environ.get("MPLCONFIGDIR"), cache, Path.home() / ".matplotlib"):
        for path in Path(place).glob("fontlist-*.json") if place else ():
            with suppress(OSError):
                shutil.copyfile(path, folder / path.name)

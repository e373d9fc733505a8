"""One paper's process, from confinement to its last cell."""

import builtins
import getpass
import importlib
import json
import os
import signal
import socket
import sys
import tempfile
from collections.abc import Callable, Sized
from contextlib import suppress
from functools import partial
from operator import is_not
from pathlib import Path
from typing import Any, NoReturn

from pipeflow_grading.sandbox.confine import Confinement
from pipeflow_grading.sandbox.limits import CELL_OUTPUT_BYTES, Limits
from pipeflow_grading.sandbox.worker.cells import cell_runner
from pipeflow_grading.sandbox.worker.guard import Guard
from pipeflow_grading.sandbox.worker.outputs import Stream
from pipeflow_grading.sandbox.worker.shell import Shell, no_input

Message = dict[str, Any]
_FOLDER_VARIABLES = ("HOME", "TMPDIR", "TEMP", "TMP", "MPLCONFIGDIR")


def prepare(shell: Shell, settings: Message) -> tuple[Confinement, Guard]:
    """Do what is the same for every paper. The grader's own modules are then forgotten."""
    confinement = Confinement(settings["hidden"], settings["readable"], settings["means"])
    for name in [name for name in sys.modules if name.partition(".")[0] == "pipeflow_grading"]:
        del sys.modules[name]
    return confinement, Guard(shell, settings["preload"])


def run_paper(
    confinement: Confinement,
    guard: Guard,
    reader: int,
    writer: int,
    confined: Callable[[], None] = lambda: None,
) -> NoReturn:
    """Read the paper's settings, shut this process in, and run cells until the grader is done."""
    encode, decode = json.JSONEncoder().encode, json.JSONDecoder().decode
    write, own_id, leave, pid = os.write, os.getpid, os._exit, os.getpid()
    shell, lines = guard.shell, os.fdopen(reader, "rb", closefd=False)

    def send(message: Message) -> None:
        if own_id() != pid:  # a cell forked, and this is the copy
            leave(0)
        data = (encode(message) + "\n").encode()
        while data:
            data = data[write(writer, data) :]

    settings = decode(lines.readline().decode())
    try:
        scratch, limits = Path(settings["scratch"]), Limits(**settings["limits"])
        drain = _enter_scratch(shell, scratch, settings["student"])
        shell.outputs.max_lines = limits.output_lines
        listener = confinement.apply(scratch, limits)
        confined()
    except Exception as error:
        send({"ready": False, "error": f"{type(error).__name__}: {error}"})
        leave(1)
    if listener is not None:
        with socket.socket(fileno=os.dup(writer)) as channel:
            socket.send_fds(channel, [b" "], [listener])
        os.close(listener)
        os.utime = _leave_times
    send({"ready": True, "gaps": confinement.gaps()})
    run_cell = _guarded_runner(guard, scratch, settings, send, lines.readline, drain)
    for line in lines:
        batch = decode(line.decode())
        for cell in batch:
            run_cell(cell)
    leave(0)


def _guarded_runner(
    guard: Guard,
    scratch: Path,
    settings: Message,
    send: Callable[[Message], None],
    wait: Callable[[], object],
    drain: Callable[[], None],
) -> Callable[[Message], None]:
    shell, run = guard.shell, cell_runner(guard.shell)
    guard.pinned.update(settings["pinned"])
    report_answers = _answer_reporter(send) if settings["answers"] else lambda _: None
    names, take = shell.user_ns, shell.outputs.take
    # Bound now, since a cell can replace what a module holds.
    on_interrupt, stop = partial(signal.signal, signal.SIGINT), signal.default_int_handler

    def starting(index: int) -> None:
        if index:
            send({"at": index})
            if settings["paced"]:
                wait()  # while the grader measures what the last statement left

    def run_cell(cell: Message) -> None:
        role = cell["role"]
        known = set(names) if role in ("locked", "test") else None
        restore = guard.before(scratch) if role == "student" else None
        on_interrupt(stop)
        error, result = run(cell["source"], cell["upto"], starting, role == "student")
        on_interrupt(lambda *_: None)
        if restore:
            restore()
        elif known is not None:
            guard.provided |= names.keys() - known
            guard.stale = True
        drain()
        if role != "display":
            report_answers(role)
        send({"done": cell["token"], "outputs": take(), "error": error, "result": result})

    return run_cell


def _answer_reporter(send: Callable[[Message], None]) -> Callable[[str], None]:
    """Send answers as they appear, so that nothing which happens later can take them away."""
    current = importlib.import_module("pipeflow_nb.homework").current_paper
    to_plain = importlib.import_module("pipeflow_nb.formula.plain").to_plain
    seen: dict[tuple[str, str], tuple[Any, Any]] = {}  # an answer's objects, and its plain form
    paper = None

    def report(role: str) -> None:
        nonlocal paper
        with suppress(Exception):
            paper = current() if role == "locked" or paper is None else paper
            found = {("", ""): paper.typed_id}
            for problem, parts in paper.values.items():
                found.update({(problem, part): value for part, value in parts.items()})
            new = []
            for key, value in found.items():
                old = seen.get(key)
                inside = getattr(value, "_magnitude", value)  # a quantity can change in place
                objects = value, inside
                if old is None or any(map(is_not, old[0], objects)) or isinstance(inside, Sized):
                    seen[key] = objects, to_plain(value)
                    if old is None or old[1] != seen[key][1]:
                        new.append([*key, seen[key][1]])
            if new:
                send({"answers": new})

    return report


def _enter_scratch(shell: Shell, scratch: Path, student: str) -> Callable[[], None]:
    """Make the scratch folder home. Give a function that collects what C code has printed."""
    work, temporary = scratch / "work", str(scratch / "tmp")
    os.chdir(work)
    os.environ.update(dict.fromkeys(_FOLDER_VARIABLES, temporary), PIPEFLOW_STUDENT=student)
    tempfile.tempdir = temporary
    installed = [i for i, entry in enumerate(sys.path) if entry.endswith("-packages")]
    sys.path.insert(installed[0] if installed else len(sys.path), str(work))
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed()
    builtins.input = getpass.getpass = no_input
    sys.breakpointhook = lambda *_, **__: None
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    spills = {}
    for descriptor, name in ((1, "stdout"), (2, "stderr")):
        path = scratch / name
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND), descriptor)
        spills[name] = path.open("r+b", buffering=0)
        setattr(sys, name, Stream(shell.outputs, name))

    def drain() -> None:
        for name, spill in spills.items():
            with suppress(OSError, ValueError):
                if text := spill.read(CELL_OUTPUT_BYTES):
                    shell.outputs.write(name, text.decode(errors="replace"))
                    spill.truncate(spill.seek(0))

    return drain


def _leave_times(path: Any, *_: Any, **__: Any) -> None:
    """Stands in for ``os.utime``, which is refused, so that ``shutil.copy2`` still works."""
    os.stat(path)  # noqa: PTH116

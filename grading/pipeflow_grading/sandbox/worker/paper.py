"""One paper's process, from confinement to its last cell."""

import importlib
import json
import os
import signal
import socket
import sys
from collections.abc import Callable, Sized
from contextlib import nullcontext, suppress
from functools import partial
from operator import is_not
from pathlib import Path
from typing import Any, NoReturn

from pipeflow_grading.sandbox.confine import Confinement
from pipeflow_grading.sandbox.limits import Limits
from pipeflow_grading.sandbox.worker.cells import cell_runner
from pipeflow_grading.sandbox.worker.guard import Guard
from pipeflow_grading.sandbox.worker.history import CellHistory
from pipeflow_grading.sandbox.worker.shell import Shell
from pipeflow_grading.sandbox.worker.surroundings import capture_streams, enter_scratch, leave_times

Message = dict[str, Any]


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
        enter_scratch(scratch, settings["folder"], settings["student"])
        drain = capture_streams(shell.outputs, scratch)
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
    if confinement.calls and (listener is None or not confinement.files):
        os.utime = leave_times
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
        # A student's hooks are also called around the instructor's cells, and may patch nothing.
        guarded = partial(guard.undoing, scratch) if guard.hooked and not restore else nullcontext
        history = CellHistory(shell, cell["count"], cell["id"], guarded)
        shell.command_failed = False
        on_interrupt(stop)
        error, result = run(cell["source"], cell["upto"], starting, role == "student", history)
        on_interrupt(lambda *_: None)
        if restore:
            restore()
        elif known is not None:
            guard.provided |= names.keys() - known
            guard.stale = True
        drain()
        if role != "display":
            report_answers(role)
        outcome = {"error": error, "result": result, "command_failed": shell.command_failed}
        send({"done": cell["token"], "outputs": take(), **outcome})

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

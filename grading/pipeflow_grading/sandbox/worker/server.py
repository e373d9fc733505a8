"""The warm process. It forks on request and ends each fork, and never reads a paper.

For each paper the grader sends two sockets. One goes to the fork unread. The other is a lifeline:
when it closes, for whatever reason, the fork and all that it started are killed.
"""

import gc
import json
import os
import selectors
import signal
import socket
import struct
import traceback
from contextlib import suppress
from pathlib import Path

from pipeflow_grading.sandbox.confine import Confinement, process
from pipeflow_grading.sandbox.scratch import remove_tree
from pipeflow_grading.sandbox.worker.guard import Guard
from pipeflow_grading.sandbox.worker.paper import prepare, run_paper
from pipeflow_grading.sandbox.worker.shell import make_shell
from pipeflow_grading.sandbox.worker.warm import warm_up


def serve(descriptor: int) -> None:
    """Warm up for as long as the grader names things to load, then fork until it goes."""
    control, home = socket.socket(fileno=descriptor), Path.cwd()
    gc.disable()  # until the libraries have loaded
    try:
        shell = make_shell()
        with control.makefile("rb", buffering=0) as lines:
            for line in lines:
                settings = json.loads(line)
                warm_up(shell, settings["preload"], exercise=True)
                if "hidden" in settings:
                    break
            else:
                return
        confinement, guard = prepare(shell, settings)
        process.adopt_orphans()
        gc.freeze()  # a collection, here or in a fork, would make forks copy more pages
        gc.set_threshold(10_000)  # SymPy makes many small objects, and few that need collecting
        gc.enable()
        control.sendall(b"\n")
        _fork_on_request(control, confinement, guard)
    except Exception:
        traceback.print_exc()  # to the log that the grader quotes if this never became ready
    finally:
        remove_tree(home)
        os._exit(0)


def _fork_on_request(control: socket.socket, confinement: Confinement, guard: Guard) -> None:
    forks: dict[int, int] = {}  # lifeline -> process id
    selector = selectors.PollSelector()
    selector.register(control, selectors.EVENT_READ)
    try:
        while True:
            for ready, _ in selector.select():
                if ready.fd in forks:
                    selector.unregister(ready.fd)
                    _end(forks.pop(ready.fd))
                    os.close(ready.fd)
                    continue
                request, descriptors, *_ = socket.recv_fds(control, 1, 2)
                if not request:
                    return
                channel, lifeline = descriptors
                forks[lifeline] = _fork(confinement, guard, channel)
                selector.register(lifeline, selectors.EVENT_READ)
                with suppress(OSError):
                    os.write(lifeline, struct.pack("i", forks[lifeline]))
    finally:
        for pid in forks.values():
            _end(pid)


def _fork(confinement: Confinement, guard: Guard, channel: int) -> int:
    if pid := os.fork():
        with suppress(OSError):
            os.setpgid(pid, pid)
        os.close(channel)
        return pid
    try:
        os.setpgid(0, 0)
        process.die_with_parent()
        os.closerange(3, channel)
        os.closerange(channel + 1, max(map(int, os.listdir("/dev/fd"))) + 1)  # noqa: PTH208
        os.set_inheritable(channel, False)
        run_paper(confinement, guard, channel, channel)
    finally:
        os._exit(1)


def _end(pid: int) -> None:
    """Kill a fork's process group, and wait until it is empty."""
    for kill in (os.killpg, os.kill):
        with suppress(ProcessLookupError, PermissionError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)
    with suppress(ChildProcessError):
        while True:
            os.waitpid(-pid, 0)

"""A paper's process as the grader holds it: a fork of the warm process, or a new interpreter."""

import errno
import os
import queue
import select
import signal
import socket
import struct
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol

import psutil

from pipeflow_grading.sandbox.limits import Limits

_CHUNK = 1 << 18


class Process(Protocol):
    pid: int

    def send(self, data: bytes) -> None:
        """Write to the process, or give up if it does not read."""

    def receive(self, timeout: float) -> bytes | None:
        """Whatever has arrived: None if nothing yet, and empty once the process has gone."""

    def family(self) -> list[psutil.Process]:
        """The process and all that it started."""

    def interrupt(self) -> None: ...

    def end(self) -> None:
        """Kill the whole family, and wait until it has gone."""


class Fork:
    """A fork of the warm process. It lives only as long as its lifeline stays open."""

    def __init__(self, control: socket.socket, limits: Limits, scratch: Path | None = None) -> None:
        self.channel, far = socket.socketpair()
        self.lifeline, far_lifeline = socket.socketpair()
        self.scratch, self.allowance = scratch, limits.processes
        self.started = self.ended = 0  # processes; those that ended are counted only at the limit
        self.listener: Any = None
        self.greeted = False
        with far, far_lifeline:
            socket.send_fds(control, [b"f"], [far.fileno(), far_lifeline.fileno()])
        if len(reply := self.lifeline.recv(4)) < 4:
            raise ConnectionError("the warm process has gone")
        self.pid: int = struct.unpack("i", reply)[0]
        self.channel.settimeout(limits.cell_seconds)
        self.poller = select.poll()
        for each in (self.channel, self.lifeline):
            self.poller.register(each, select.POLLIN)

    def send(self, data: bytes) -> None:
        with suppress(OSError):
            self.channel.sendall(data)

    def receive(self, timeout: float) -> bytes | None:
        events = dict(self.poller.poll(timeout * 1000))
        if self.listener and (event := events.get(self.listener.fileno())):
            self._decide(event)
        if self.lifeline.fileno() in events:
            raise ConnectionError("the warm process has gone")
        if self.channel.fileno() not in events:
            return None
        try:
            if self.greeted:
                return self.channel.recv(_CHUNK)
            data, descriptors, *_ = socket.recv_fds(self.channel, _CHUNK, 1)
        except OSError:
            return b""
        self.greeted = True
        if descriptors:
            from seccompy.notify import Listener

            self.listener = Listener(descriptors[0])
            self.poller.register(self.listener, select.POLLIN)
        return data

    def _decide(self, event: int) -> None:
        """The kernel holds a call for a new process, or to change a file, until it is answered."""
        from seccompy.notify import RespFlag

        from pipeflow_grading.sandbox.confine.calls import ATTRIBUTE_CALLS
        from pipeflow_grading.sandbox.runner.attributes import change_attributes

        if not event & select.POLLIN:
            self.poller.unregister(self.listener)
            return
        with suppress(OSError):
            request = self.listener.recv()
            if request.nr in ATTRIBUTE_CALLS:
                error = change_attributes(request, self.scratch) if self.scratch else errno.EPERM
                self.listener.respond(request.id, error=error)
            elif self._has_room():
                self.started += 1
                self.listener.respond(request.id, flags=RespFlag.CONTINUE)
            else:
                self.listener.respond(request.id, error=errno.EAGAIN)

    def _has_room(self) -> bool:
        if self.started - self.ended >= self.allowance:
            self.ended = self.started - (len(self.family()) - 1)
        return self.started - self.ended < self.allowance

    def family(self) -> list[psutil.Process]:
        return _family(self.pid, alone=bool(self.listener and not self.started))

    def interrupt(self) -> None:
        with suppress(OSError):
            os.killpg(self.pid, signal.SIGINT)

    def end(self) -> None:
        if not self.listener:  # without seccomp, a child may have left the process group
            _kill(self.family())
        with self.channel, self.lifeline, suppress(OSError):
            self.lifeline.shutdown(socket.SHUT_WR)
            self.lifeline.recv(1)  # the warm process closes its end once they have all gone
        if self.listener:
            self.listener.close()


class Spawn:
    """A new interpreter, spoken to through pipes and threads, as every system allows."""

    def __init__(self, command: list[str], **options: Any) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0, **options)
        self.pid = self.process.pid
        self.inbox: queue.Queue[bytes] = queue.Queue(16)
        self.outbox: queue.Queue[bytes] = queue.Queue()
        self.ended = False
        for work in (self._read, self._write):
            threading.Thread(target=work, daemon=True).start()

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout as pipe:
            while not self.ended:
                self.inbox.put(data := pipe.read(_CHUNK))
                if not data:
                    return

    def _write(self) -> None:
        assert self.process.stdin
        with suppress(OSError), self.process.stdin as pipe:
            while data := self.outbox.get():
                while data:
                    data = data[pipe.write(data) :]

    def send(self, data: bytes) -> None:
        self.outbox.put(data)

    def receive(self, timeout: float) -> bytes | None:
        try:
            return self.inbox.get(timeout=timeout)
        except queue.Empty:
            return None

    def family(self) -> list[psutil.Process]:
        return _family(self.pid, alone=False)

    def interrupt(self) -> None:
        """Windows has no signal for this, so there the cell is always ended by a restart."""

    def end(self) -> None:
        self.ended = True
        _kill(self.family())
        self.process.kill()
        self.process.wait()
        self.outbox.put(b"")
        with suppress(queue.Empty):
            self.inbox.get_nowait()  # in case the reader is waiting for room


def _family(pid: int, alone: bool) -> list[psutil.Process]:
    found = {}
    with suppress(psutil.Error):
        found[pid] = psutil.Process(pid)
        if not alone:
            found |= {child.pid: child for child in found[pid].children(recursive=True)}
    if not alone and sys.platform != "win32":
        for other in set(psutil.pids()) - found.keys():
            with suppress(OSError, psutil.Error):
                if other and os.getpgid(other) == pid:
                    found[other] = psutil.Process(other)
    return list(found.values())


def _kill(family: list[psutil.Process]) -> None:
    for member in family:
        with suppress(psutil.Error):
            member.kill()

"""The limits that no resource limit covers: totals over all of a paper's processes and files."""

import stat
import sys
from contextlib import suppress
from pathlib import Path

import psutil

from pipeflow_grading.sandbox.limits import MB, THREADS, Limits
from pipeflow_grading.sandbox.scratch import is_over

ENDED = "it ended the interpreter"
MEMORY = "it ran out of memory"
DISK = "it wrote too much to disk"
_INTERPRETER = 400 * MB  # allowed for Python and its libraries


def excess(family: list[psutil.Process], pid: int, scratch: Path, limits: Limits) -> str:
    """Why a running paper must be stopped, if it must."""
    memory = threads = unlinked = 0
    alive = False
    for member in family:
        with suppress(psutil.Error, OSError):
            alive |= member.pid == pid and member.status() != psutil.STATUS_ZOMBIE
            threads += member.num_threads()
            shared = sys.platform == "linux" and len(family) > 1
            memory += member.memory_full_info().pss if shared else member.memory_info().rss
            unlinked += _unlinked(member.pid)
    if not alive:
        return ENDED
    if memory > limits.memory_mb * MB + _INTERPRETER:
        return MEMORY
    if threads > THREADS or len(family) > limits.processes + 1:
        return "it started too many threads or processes"
    return DISK if is_over(scratch, int(limits.disk_mb * MB) - unlinked) else ""


def _unlinked(pid: int) -> int:
    """The size of the files that a process has deleted but still holds open."""
    size = 0
    for path in Path(f"/proc/{pid}/fd").glob("*"):
        with suppress(OSError):
            status = path.stat()
            size += status.st_size if stat.S_ISREG(status.st_mode) and not status.st_nlink else 0
    return size

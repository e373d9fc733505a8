"""Resource limits, root's capabilities, and who collects a process when it ends."""

import ctypes
import os
import signal
import sys
from contextlib import suppress

import psutil

from pipeflow_grading.sandbox.limits import MB, OPEN_FILES, Limits

_SET_PARENT_DEATH_SIGNAL = 1
_SET_CHILD_SUBREAPER = 36
_CAPABILITY_VERSION_3 = 0x20080522


def set_limits(limits: Limits) -> None:
    """Lower the limits that this system has. The grader's watch covers the others."""
    if sys.platform == "win32":
        return
    import resource

    wanted = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_NOFILE: OPEN_FILES,
        resource.RLIMIT_FSIZE: limits.disk_mb * MB // 2,
        resource.RLIMIT_AS: psutil.Process().memory_info().vms + limits.memory_mb * MB,
    }
    for kind, value in wanted.items():
        with suppress(ValueError, OSError):  # already lower, or not enforced here
            resource.setrlimit(kind, (int(value), int(value)))


def drop_capabilities() -> None:
    """Give up root's powers. With no_new_privs set, running a program does not bring them back."""
    header = (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION_3, 0)
    if ctypes.CDLL(None, use_errno=True).capset(header, (ctypes.c_uint32 * 6)()):
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def die_with_parent() -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL), 0, 0, 0)


def adopt_orphans() -> None:
    """Become the parent of any descendant whose own parent ends, so as to wait for it."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)

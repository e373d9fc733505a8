"""Change a file's permissions or times for a paper, if the file is in its scratch folder.

Landlock cannot hold these calls to a folder, so seccomp hands them to the grader. The grader opens
the file, looks where it is, and changes that open file, so the paper cannot swap in another.
A change of owner, which ``tar`` and ``cp -p`` ask for, succeeds there and does nothing.
"""

import ctypes
import errno
import os
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from seccompy.notify import Notification

from pipeflow_grading.sandbox.confine.calls import ATTRIBUTE_CALLS

_CURRENT_FOLDER, _NO_FOLLOW = -100, 0x100  # AT_FDCWD, AT_SYMLINK_NOFOLLOW
_LONGEST_PATH = 4096
_TIMES = struct.calcsize("4l")


def change_attributes(request: Notification, scratch: Path) -> int:
    """Do what the request asks. Give the error number for the paper's call, or 0."""
    args = dict(zip(ATTRIBUTE_CALLS[request.nr], request.args, strict=False))
    if "link" in args:
        args |= {"path": args["link"], "flags": _NO_FOLLOW}
    try:
        memory = os.open(f"/proc/{request.pid}/mem", os.O_RDONLY)
    except OSError:
        return 0  # this system lets no process read another, so the call is left undone
    try:
        name = os.pread(memory, _LONGEST_PATH, args["path"]) if args.get("path") else b""
        times = os.pread(memory, _TIMES, args["times"]).ljust(_TIMES) if args.get("times") else None
        with _opened(request.pid, os.fsdecode(name.partition(b"\0")[0]), args) as file:
            if scratch not in file.readlink().parents:
                return errno.EPERM
            if "mode" in args:
                file.chmod(args["mode"] & 0o777)
            elif "times" in args and ctypes.CDLL(None, use_errno=True).utimensat(
                0, bytes(file), times, 0
            ):
                return ctypes.get_errno()  # os.utime cannot say "now" or "leave this one"
    except (OSError, OverflowError) as error:
        return getattr(error, "errno", None) or errno.EFAULT
    finally:
        os.close(memory)
    return 0


@contextmanager
def _opened(pid: int, name: str, args: dict[str, int]) -> Iterator[Path]:
    """The file that the process means by this name, as a link that stays with that very file."""
    start = ctypes.c_int(args.get("descriptor", _CURRENT_FOLDER)).value
    path = Path(f"/proc/{pid}", "cwd" if start == _CURRENT_FOLDER else f"fd/{start}", name)
    if path.is_relative_to("/proc/self"):
        path = f"/proc/{pid}" / path.relative_to("/proc/self")
    follow = os.O_NOFOLLOW if name and args.get("flags", 0) & _NO_FOLLOW else 0
    descriptor = os.open(path, os.O_PATH | follow)
    try:
        yield Path(f"/proc/self/fd/{descriptor}")
    finally:
        os.close(descriptor)

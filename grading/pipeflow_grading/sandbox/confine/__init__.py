"""Shut a process in by the kernel's own means: Landlock, seccomp and resource limits."""

import sys
from collections.abc import Sequence
from pathlib import Path

from pipeflow_grading.sandbox.confine import process
from pipeflow_grading.sandbox.limits import Limits

READ = "read the bank, the seed, the gradebook and other papers"
WRITE = "write outside its scratch folder"
ATTRIBUTES = "change the permissions and times of files"
NETWORK = "reach the network"
SIGNAL = "signal or inspect other processes"
LINGER = "start processes that outlive it"
EVERYTHING = (READ, WRITE, ATTRIBUTES, NETWORK, SIGNAL, LINGER)


class Confinement:
    """Prepared once in the warm process, then applied in each fork.

    ``means`` names which of "landlock" and "seccomp" to use where the system has them.
    """

    def __init__(self, hidden: Sequence[str], also: Sequence[str], means: Sequence[str]) -> None:
        self.files = self.calls = None
        if sys.platform != "linux":
            return
        from pipeflow_grading.sandbox.confine import calls, files, paths

        if "landlock" in means and files.version():
            self.files = files.FileRules(paths.readable(hidden, also))
        if "seccomp" in means and calls.supported():
            self.calls = calls.CallFilter(self.files.version if self.files else 0)

    def gaps(self) -> list[str]:
        """What student code can still do on this system."""
        landlock, seccomp = self.files.version if self.files else 0, bool(self.calls)
        closed = dict.fromkeys(EVERYTHING, seccomp) | {
            READ: landlock,
            WRITE: landlock >= 3 or (landlock and seccomp),  # before 3, it allows truncation
            SIGNAL: landlock and seccomp,  # without Landlock, /proc is open
        }
        return [each for each in EVERYTHING if not closed[each]]

    def apply(self, scratch: Path, limits: Limits) -> int | None:
        """Confine this process for good. Give the descriptor that the grader listens on, if any."""
        process.set_limits(limits)
        if self.files:
            self.files.apply(scratch)
        if self.files or self.calls:
            process.drop_capabilities()
        return self.calls.apply() if self.calls else None

"""Landlock: read Python, write the scratch folder, and touch nothing else."""

import os
from contextlib import suppress
from pathlib import Path

import landlockpy
from landlockpy import AccessFS, Ruleset, Scope

from pipeflow_grading.sandbox.confine.paths import Readable

_FILE = AccessFS.READ_FILE | AccessFS.EXECUTE
_FOLDER = _FILE | AccessFS.READ_DIR
_WRITE = AccessFS.WRITE_FILE | AccessFS.TRUNCATE
_SCRATCH = (
    _FOLDER
    | _WRITE
    | AccessFS.MAKE_REG
    | AccessFS.MAKE_DIR
    | AccessFS.MAKE_SYM
    | AccessFS.MAKE_FIFO
    | AccessFS.MAKE_SOCK
    | AccessFS.RESOLVE_UNIX
    | AccessFS.REMOVE_FILE
    | AccessFS.REMOVE_DIR
    | AccessFS.REFER
)


def version() -> int:
    """The kernel's Landlock version, or 0 where it is absent or a container forbids it."""
    try:
        return landlockpy.abi_version()
    except OSError:
        return 0


class FileRules:
    """The rules that all papers share."""

    def __init__(self, readable: Readable) -> None:
        self.version = version()
        self.rules = [(str(path), _FOLDER if path.is_dir() else _FILE) for path in readable.whole]
        self.rules += [(str(path), AccessFS.READ_DIR) for path in readable.listed]
        self.rules += [(os.devnull, AccessFS.READ_FILE | _WRITE), ("/proc/self", _FOLDER)]

    def apply(self, scratch: Path) -> None:
        with Ruleset(scoped=Scope.SIGNAL | Scope.ABSTRACT_UNIX_SOCKET) as ruleset:
            for path, access in self.rules:
                with suppress(FileNotFoundError, PermissionError):
                    ruleset.allow_path(path, access)
            ruleset.allow_path(scratch, _SCRATCH)
            ruleset.restrict()

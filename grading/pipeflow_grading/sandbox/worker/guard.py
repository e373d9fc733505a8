"""Undo what a student's cell does to the interpreter, as opposed to its own variables."""

import builtins
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pipeflow_grading.sandbox.worker.shell import Shell
from pipeflow_grading.sandbox.worker.snapshot import DictCopy, Snapshot

_STREAMS = ("stdin", "stdout", "stderr", "displayhook", "excepthook")
_MODULES = ("builtins", "math", "cmath", "json", "ast", "os", "numpy", "numpy.testing", "sympy")
_CANARY = "_pipeflow_canary"


class Guard:
    """Made in the warm process, so that a fork has only to note what has changed since.

    The instructor's cells run unguarded, so whatever they patch stays patched.
    """

    def __init__(self, shell: Shell, modules: Iterable[str]) -> None:
        self.shell = shell
        self.modules = {*_MODULES, *modules, "IPython.display", "IPython.core.display_functions"}
        self.provided: set[str] = set()  # names that the instructor's cells have defined
        self.pinned: set[str] = set()  # names that a student's cell may not rebind either
        self.watched: list[Snapshot] = []
        self._note_modules()
        self._note_owners()
        self.stale = True
        self.hooked = False  # whether a student's cell has added to IPython's hooks

    @contextmanager
    def undoing(self, scratch: Path) -> Iterator[None]:
        self.stale = True  # the instructor's cell may have just run
        restore = self.before(scratch)
        try:
            yield
        finally:
            restore()

    def before(self, scratch: Path) -> Callable[[], None]:
        """Note how things stand, and give the function that puts them back."""
        if self.stale:
            if self.loaded.may_differ():
                self._note_modules()
            self._note_owners()
            self.stale = False
        shell, names, built_in = self.shell, self.shell.user_ns, vars(builtins)
        names[_CANARY] = True
        old_names, old_built_in = dict(names), dict(built_in)
        streams = {name: getattr(sys, name) for name in _STREAMS}
        depth, path, filters = sys.getrecursionlimit(), list(sys.path), list(warnings.filters)
        folder, system, set_depth = Path.cwd(), vars(sys), sys.setrecursionlimit
        events, hooks = shell.events, _hooks(shell)

        def after() -> None:
            built_in.update(old_built_in)  # first, since all that follows needs them
            system.update(streams)
            if sys.modules is not self.loaded.table or self.loaded.may_differ():
                lost = len(sys.modules) < len(self.loaded.saved)
                sys.modules.update(self.loaded.saved if lost else self.guarded)
            set_depth(max(depth, sys.getrecursionlimit()))
            for snapshot in self.watched:
                if snapshot.may_differ():
                    snapshot.restore()
            _stop_hooks()
            sys.path += [entry for entry in path if entry not in sys.path]
            if warnings.filters != filters:
                kept = [rule for rule in warnings.filters if rule[0] != "error" or rule in filters]
                warnings.resetwarnings()
                warnings.filters.extend(kept)  # type: ignore[attr-defined]
            for name in ("run_cell", "run_cell_magic", "run_line_magic", "showtraceback"):
                vars(shell).pop(name, None)
            shell.events = events
            self.hooked |= _hooks(shell) != hooks
            wiped = _CANARY not in names  # by %reset or the like
            for name in old_names if wiped else self.provided & old_names.keys():
                names.setdefault(name, old_names[name])
            names.update({name: old_names[name] for name in self.pinned & old_names.keys()})
            names["__builtins__"] = builtins
            _return_to_scratch(scratch, folder)

        return after

    def _note_modules(self) -> None:
        self.loaded = DictCopy(sys.modules)
        self.guarded = {
            name: module
            for name, module in self.loaded.saved.items()
            if name in self.modules or name.partition(".")[0] == "pipeflow_nb"
        }

    def _note_owners(self) -> None:
        """Watch the modules that tests use, and the classes whose methods give verdicts."""
        current = {id(each.owner): each for each in self.watched if not each.may_differ()}

        def note(owner: Any) -> Snapshot:
            return current.get(id(owner)) or Snapshot(owner)

        modules = {name: note(module) for name, module in self.guarded.items()}
        classes = {c for name in modules.keys() - _MODULES for c in modules[name].classes}
        formatter = self.shell.display_formatter
        self.watched = [*modules.values(), *map(note, (*classes, type(formatter), formatter))]


def _hooks(shell: Shell) -> list[Any]:
    """All that a cell can change about what IPython calls around later cells."""
    return [*vars(shell.events), *(f for each in shell.events.callbacks.values() for f in each)]


def _return_to_scratch(scratch: Path, folder: Path) -> None:
    with suppress(OSError):
        if Path.cwd().is_relative_to(scratch):
            return
    with suppress(OSError):
        os.chdir(folder)


def _stop_hooks() -> None:
    sys.settrace(None)
    sys.setprofile(None)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if sys.platform != "win32":
        signal.alarm(0)

"""Undo what a student's cell does to the interpreter, as opposed to its own variables."""

import builtins
import os
import signal
import sys
import types
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from operator import is_not
from pathlib import Path
from typing import Any

from pipeflow_grading.engine.worker.shell import Shell

_STREAMS = ("stdin", "stdout", "stderr", "displayhook", "excepthook")
_MODULES = ("builtins", "math", "cmath", "json", "ast", "os", "numpy", "numpy.testing", "sympy")
_CANARY = "_pipeflow_canary"


class Guard:
    """Call ``before`` and ``after`` round each student's cell.

    The instructor's cells run unguarded, so whatever they patch stays patched.
    """

    def __init__(self, shell: Shell, scratch: Path, modules: Iterable[str]) -> None:
        self.shell, self.scratch = shell, scratch
        self.modules = {*_MODULES, *modules, "IPython.display", "IPython.core.display_functions"}
        self.provided: set[str] = set()  # names that the instructor's cells have defined
        self.pinned: set[str] = set()  # names that a student's cell may not rebind either
        self.watched: list[tuple[Any, dict[str, Any]]] = []
        self.loaded: dict[str, Any] = {}
        self.stale = True

    def before(self) -> Callable[[], None]:
        """Note how things stand, and give the function that puts them back."""
        if self.stale:
            self.watched = [(owner, dict(vars(owner))) for owner in self._owners()]
            self.loaded, self.stale = dict(sys.modules), False
        shell, names, built_in = self.shell, self.shell.user_ns, vars(builtins)
        names[_CANARY] = True
        old_names, old_built_in = dict(names), dict(built_in)
        streams = {name: getattr(sys, name) for name in _STREAMS}
        depth, path, filters = sys.getrecursionlimit(), list(sys.path), list(warnings.filters)
        folder, system, set_depth = Path.cwd(), vars(sys), sys.setrecursionlimit

        def after() -> None:
            built_in.update(old_built_in)  # first, since all that follows needs them
            system.update(streams)
            if len(sys.modules) < len(self.loaded):
                sys.modules.update(self.loaded)
            set_depth(max(depth, sys.getrecursionlimit()))
            for owner, saved in self.watched:
                _restore(owner, saved)
            _stop_hooks()
            sys.path += [entry for entry in path if entry not in sys.path]
            if warnings.filters != filters:
                kept = [rule for rule in warnings.filters if rule[0] != "error" or rule in filters]
                warnings.resetwarnings()
                warnings.filters.extend(kept)  # type: ignore[attr-defined]
            for name in ("run_cell", "run_cell_magic", "run_line_magic", "showtraceback"):
                vars(shell).pop(name, None)
            wiped = _CANARY not in names  # by %reset or the like
            for name in old_names if wiped else self.provided & old_names.keys():
                names.setdefault(name, old_names[name])
            names.update({name: old_names[name] for name in self.pinned & old_names.keys()})
            names["__builtins__"] = builtins
            self._come_home(folder)

        return after

    def _owners(self) -> list[Any]:
        """The modules that tests lean on, and the classes whose methods give verdicts."""
        ours = [name for name in sys.modules if name.partition(".")[0] == "pipeflow_nb"]
        modules = [sys.modules[name] for name in {*self.modules, *ours} if name in sys.modules]
        classes = {
            value
            for module in modules
            if module.__name__ not in _MODULES
            for value in vars(module).values()
            if isinstance(value, type) and value.__module__.startswith(module.__name__)
        }
        return [
            *modules,
            *classes,
            type(self.shell.display_formatter),
            self.shell.display_formatter,
        ]

    def _come_home(self, folder: Path) -> None:
        with suppress(OSError):
            if Path.cwd().is_relative_to(self.scratch):
                return
        with suppress(OSError):
            os.chdir(folder)


def _restore(owner: Any, saved: dict[str, Any]) -> None:
    """Put back the functions, classes and constants that were replaced. Other state may change."""
    now = vars(owner)
    if isinstance(owner, types.ModuleType):
        sys.modules[saved["__name__"]] = owner
    elif callable(now.get("format")) and "format" not in saved:
        delattr(owner, "format")
    if len(now) == len(saved) and not any(map(is_not, now.values(), saved.values())):
        return
    for name, old in saved.items():
        fixed = callable(old) or isinstance(old, types.ModuleType | float | property)
        if fixed and now.get(name) is not old:
            with suppress(Exception):
                setattr(owner, name, old)


def _stop_hooks() -> None:
    sys.settrace(None)
    sys.setprofile(None)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if sys.platform != "win32":
        signal.alarm(0)

"""Keep the import paths and names of earlier releases working, from a table of what has moved.

An old path gives the very module that replaced it, and nothing is imported until it is asked for.
This file imports nothing of pipeflow: ``pipeflow_grading`` loads it by path, to start quickly.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# {(where they were, where they are): "moved old_name=new_name ..."}
Moves = Mapping[tuple[str, str], str]


class Aliases:
    """An import hook. In ``names``, the module that had a name goes by its present path."""

    def __init__(self, modules: Moves, names: Moves) -> None:
        self.modules = {f"{a}.{old}": f"{b}.{new}" for a, old, b, new in _entries(modules)}
        self.lost: dict[str, dict[str, tuple[str, str]]] = defaultdict(dict)
        for old_path, new_path in self.modules.items():
            parent, _, name = old_path.rpartition(".")
            self.lost[self.modules.get(parent, parent)][name] = new_path, ""
        for was_in, old, now_in, new in _entries(names):
            self.lost[was_in][old] = now_in, new

    def install(self) -> None:
        sys.meta_path.insert(0, self)
        for name in self.lost.keys() & sys.modules.keys():
            self._add_old_names(sys.modules[name])

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name in self.modules:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        spec: Any = PathFinder.find_spec(name, path) if name in self.lost else None
        if spec:
            spec.loader = _LoadThen(spec.loader, self._add_old_names)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes a blank module, which :meth:`exec_module` replaces."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.modules[module.__name__])

    def get_code(self, name: str) -> Any:
        """For ``python -m`` with an old path."""
        spec: Any = find_spec(self.modules[name])
        return spec.loader.get_code(spec.name)

    def _add_old_names(self, module: ModuleType) -> None:
        lost, otherwise = self.lost[module.__name__], vars(module).get("__getattr__")

        def look_up(name: str) -> Any:
            if name in lost:
                home, new = lost[name]
                return getattr(import_module(home), new) if new else import_module(home)
            if name == "__all__":  # a star import
                renamed = [old for old, (_, new) in lost.items() if new]
                return [each for each in vars(module) if not each.startswith("_")] + renamed
            if otherwise:
                return otherwise(name)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = look_up


class _LoadThen:
    """A module's own loader, and something to do once the module has loaded."""

    def __init__(self, loader: Any, then: Any) -> None:
        self._loader, self._then = loader, then

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        self._then(module)


def _entries(moves: Moves) -> Iterator[tuple[str, str, str, str]]:
    for (before, after), words in moves.items():
        for word in words.split():
            old, _, new = word.partition("=")
            yield before, old, after, new or old

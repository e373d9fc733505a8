"""Note what a module or a class holds, and put back whatever is replaced."""

import ctypes
import gc
import sys
import types
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from operator import is_not
from typing import Any


def _counter(table: dict[str, Any]) -> ctypes.c_uint64:
    """The field in which CPython counts a dictionary's changes (PEP 509). It follows the size."""
    return ctypes.c_uint64.from_address(id(table) + object.__basicsize__ + 8)


def _changes_are_counted() -> bool:
    if sys.implementation.name != "cpython" or sys.version_info >= (3, 14):
        return False
    table = {"name": 0}
    counter = _counter(table)
    first = counter.value
    table["name"] = 1
    return counter.value != first


COUNTED = _changes_are_counted()


class DictCopy:
    """A copy of a dictionary, which can often tell at a glance that it is still true.

    Comparing entries raises each one's reference count, and so makes a fork copy its page.
    Where Python counts no changes, the dictionary always looks changed.
    """

    def __init__(self, table: dict[str, Any], counted: bool = True) -> None:
        self.table, self.saved = table, dict(table)
        self.counter = _counter(table) if COUNTED and counted else None
        self.count = self.counter.value if self.counter is not None else None

    def may_differ(self) -> bool:
        return self.counter is None or self.counter.value != self.count


class Snapshot(DictCopy):
    """The attributes of a module, a class or an instance."""

    def __init__(self, owner: Any) -> None:
        self.owner = owner
        table = vars(owner)
        if isinstance(table, types.MappingProxyType):  # as a class gives
            (table,) = gc.get_referents(table)
        # An instance's attributes can change without passing through its dictionary.
        super().__init__(table, counted=isinstance(owner, type | types.ModuleType))

    @cached_property
    def classes(self) -> list[type]:
        """The classes that this module defines."""
        found = [value for value in self.saved.values() if isinstance(value, type)]
        return [each for each in found if each.__module__.startswith(self.owner.__name__)]

    def restore(self) -> None:
        """Put back the functions, classes and constants. Other state may change."""
        owner, saved = self.owner, self.saved
        now: Mapping[str, Any] = vars(owner)
        is_module = isinstance(owner, types.ModuleType)
        if not is_module and callable(now.get("format")) and "format" not in saved:
            delattr(owner, "format")
        if len(now) == len(saved) and not any(map(is_not, now.values(), saved.values())):
            return
        for name, old in saved.items():
            fixed = callable(old) or isinstance(old, types.ModuleType | float | property)
            if fixed and now.get(name) is not old:
                with suppress(Exception):
                    setattr(owner, name, old)

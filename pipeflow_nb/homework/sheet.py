"""The two objects of an answer cell: ``given`` to read from, and ``answer`` to write to."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pipeflow_nb.tutor.algebra_form import meant_name


class Givens:
    """A problem's data: ``given.D``, or several at once as ``given["D L mu"]``."""

    def __init__(self, makers: Mapping[str, Callable[[], Any]]) -> None:
        # Each read makes a fresh value, so changing one in place cannot alter the data.
        self.__dict__["_makers"] = makers

    def __getattr__(self, name: str) -> Any:
        makers = self.__dict__.get("_makers", {})
        if (name := meant_name(name, makers)) not in makers:
            raise AttributeError(f"This problem has no given {name}. It has: {', '.join(makers)}.")
        return makers[name]()

    def __getitem__(self, names: str) -> Any:
        values = [getattr(self, name) for name in names.replace(",", " ").split()]
        return values[0] if len(values) == 1 else values

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"The givens are fixed. Use a plain variable: {name} = ...")

    def __dir__(self) -> list[str]:
        return list(self._makers)

    def __repr__(self) -> str:
        return "\n".join(f"given.{name} = {make()}" for name, make in self._makers.items())


class Answers:
    """A problem's answers: ``answer.V = ...`` records one, and ``answer.V`` reads it back."""

    def __init__(
        self,
        names: Sequence[str],
        values: dict[str, Any],
        on_read: Callable[[str, Any], Any] = lambda _, value: value,
        on_write: Callable[[str, Any], None] = lambda *_: None,
    ) -> None:
        self.__dict__.update(_names=names, _values=values, _on_read=on_read, _on_write=on_write)

    def __getattr__(self, name: str) -> Any:
        if (name := self._part(name)) not in self._values:
            raise AttributeError(f"answer.{name} has no value yet. Run that part's cell first.")
        return self._on_read(name, self._values[name])

    def __setattr__(self, name: str, value: Any) -> None:
        name = self._part(name)
        # The dots of an untouched cell never wipe out an answer that was entered elsewhere.
        entries = list(value.values()) if isinstance(value, dict) and value else [value]
        if any(entry is not ... for entry in entries):
            self._values[name] = value
        elif not isinstance(value, dict) or self._values.setdefault(name, value) is not value:
            return
        self._on_write(name, value)

    __getitem__, __setitem__ = __getattr__, __setattr__

    def __dir__(self) -> list[str]:
        return list(self._names)

    def __repr__(self) -> str:
        return "\n".join(f"answer.{name} = {self._values.get(name, '...')}" for name in self._names)

    def _part(self, name: str) -> str:
        names = self.__dict__.get("_names", ())
        if name not in names and (name := meant_name(name, names)) not in names:
            raise AttributeError(f"This problem has no part {name}. It has: {', '.join(names)}.")
        return name

"""The two objects of an answer cell: ``given`` to read from, and ``answer`` to write to."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any


class Givens:
    """A problem's data: ``given.D``, or several at once as ``given["D L mu"]``."""

    def __init__(self, makers: Mapping[str, Callable[[], Any]]) -> None:
        # Each read makes a fresh value, so changing one in place cannot alter the data.
        self.__dict__["_makers"] = makers

    def __getattr__(self, name: str) -> Any:
        makers = self.__dict__.get("_makers", {})
        if name not in makers:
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

    def __init__(self, names: Sequence[str], values: dict[str, Any]) -> None:
        self.__dict__.update(_names=names, _values=values)

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("_values", ()):
            self._require(name)
            raise AttributeError(f"answer.{name} has no value yet. Run that part's cell first.")
        return self._values[name]

    def __setattr__(self, name: str, value: Any) -> None:
        self._require(name)
        # The dots of an untouched cell never wipe out an answer that was entered elsewhere.
        entries = list(value.values()) if isinstance(value, dict) and value else [value]
        if any(entry is not ... for entry in entries):
            self._values[name] = value
        elif isinstance(value, dict):
            self._values.setdefault(name, value)

    def __dir__(self) -> list[str]:
        return list(self._names)

    def __repr__(self) -> str:
        return "\n".join(f"answer.{name} = {self._values.get(name, '...')}" for name in self._names)

    def _require(self, name: str) -> None:
        names = self.__dict__.get("_names", ())
        if name not in names:
            raise AttributeError(f"This problem has no part {name}. It has: {', '.join(names)}.")

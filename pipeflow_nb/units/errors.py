"""The error that reading a quantity raises, and how messages quote what a user gave."""

from collections.abc import Sequence


class UnitError(ValueError):
    """Text or an object that cannot be read as a quantity. The message names the cause."""


def quoted(text: str, limit: int = 40) -> str:
    """Someone's text, made short and printable for a message."""
    shown = "".join(c if c.isprintable() else " " for c in text[:limit]).strip()
    return f'"{shown}{"..." if len(text) > limit else ""}"'


def some_of(names: Sequence[str]) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - 6} more" if len(names) > 6 else ""
    return (", ".join(map(repr, names[:6])) or "none") + more

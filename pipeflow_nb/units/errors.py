"""The one error that reading a quantity raises."""


class UnitError(ValueError):
    """Text or an object that cannot be read as a quantity. The message names the cause."""


def quoted(text: str, limit: int = 40) -> str:
    """Someone's text, made short and printable for a message."""
    shown = "".join(c if c.isprintable() else " " for c in text[:limit]).strip()
    return f'"{shown}{"..." if len(text) > limit else ""}"'

"""The ``%%working`` cell, whose lines are equations and never Python."""

import re
from collections.abc import Callable
from typing import Any

_ASKING = re.compile(r"(?m)^[ \t]*(\?+)[ \t]*$")


def register(shell: Any, take: Callable[[list[str], str, int], None]) -> None:
    """``take`` gets the words after %%working, the lines, and how many ? asked for a hint."""

    def working(line: str, cell: str) -> None:
        """Lines of working, one equation on each. A line with just ? asks for a hint."""
        asked = max(map(len, _ASKING.findall(cell)), default=0)
        take(line.partition("#")[0].split(), _ASKING.sub("", cell), asked)

    shell.register_magic_function(working, "cell", "working")

"""Let nbgrader work in a folder such as ``Fluids [2026-27]``.

It searches with patterns that begin with the course's path, unescaped, and no setting changes that.
"""

import glob
import os
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from typing import Any

_SEARCHERS = (
    *("utils", "apps.api", "converters.base", "exchange.default.exchange"),
    *("exchange.default.collect", "exchange.default.list", "exchange.default.release_feedback"),
)
_literal: set[str] = set()


def take_literally(root: Path) -> None:
    """From now on, in this process. An ordinary path leaves nbgrader as it is."""
    if glob.escape(str(root)) != str(root):
        _literal.add(f"{root}{os.sep}")
        for name in _SEARCHERS:
            vars(import_module(f"nbgrader.{name}"))["glob"] = _GLOB


def _search(pattern: str, **options: Any) -> list[str]:
    root = max(filter(pattern.startswith, _literal), key=len, default="")
    return glob.glob(glob.escape(root) + pattern.removeprefix(root), **options)  # noqa: PTH207


_GLOB = SimpleNamespace(**vars(glob) | {"glob": _search})

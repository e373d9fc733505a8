"""Declarations as plain JSON, and JSON as the short text that a notebook's set-up cell carries."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import fields
from importlib import import_module
from typing import Any

# Loaded in turn, as far as is needed: a graded paper names only Symbol, and has not the rest.
_MODULES = "problem.algebra", "problem.parts", "problem.whole", "problem.problem", "tutor.judgement"


def pack(value: Any) -> str:
    """Compress a value that is made of JSON types and declarations. This hides nothing."""
    text = json.dumps(value, default=_as_json, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def unpack(text: str) -> Any:
    """The value that :func:`pack` was given, with lists for its tuples.

    >>> from pipeflow_nb.problem.parts import Given
    >>> unpack(pack({"D": Given("D", "pipe diameter", "80 mm")}))["D"].unit
    'mm'
    """
    return json.loads(zlib.decompress(base64.b64decode(text)), object_hook=_from_json)


def _as_json(value: Any) -> dict[str, Any]:
    if isinstance(value, Mapping):
        return dict(value)
    declared = {field.name: getattr(value, field.name) for field in fields(value) if field.init}
    return {"@": type(value).__name__, **declared}


def _from_json(data: dict[str, Any]) -> Any:
    if (name := data.pop("@", None)) is None:
        return data
    modules = (import_module(f"pipeflow_nb.{module}") for module in _MODULES)
    return next(vars(module)[name] for module in modules if name in vars(module))(**data)

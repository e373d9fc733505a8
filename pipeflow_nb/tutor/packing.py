"""Declarations as plain JSON, and JSON as the short text that a notebook's set-up cell carries."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from pipeflow_nb.problem import algebra, parts, problem
from pipeflow_nb.tutor import judgement

_CLASSES = {
    name: value
    for module in (algebra, judgement, parts, problem)
    for name, value in vars(module).items()
    if isinstance(value, type) and is_dataclass(value)
}


def pack(value: Any) -> str:
    """Compress a value that is made of JSON types and declarations. This hides nothing."""
    text = json.dumps(value, default=_as_json, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def unpack(text: str) -> Any:
    """The value that :func:`pack` was given, with lists for its tuples.

    >>> unpack(pack({"D": parts.Given("D", "pipe diameter", "80 mm")}))["D"].unit
    'mm'
    """
    return json.loads(zlib.decompress(base64.b64decode(text)), object_hook=_from_json)


def _as_json(value: Any) -> dict[str, Any]:
    if isinstance(value, Mapping):
        return dict(value)
    declared = {field.name: getattr(value, field.name) for field in fields(value) if field.init}
    return {"@": type(value).__name__, **declared}


def _from_json(data: dict[str, Any]) -> Any:
    return _CLASSES[data.pop("@")](**data) if "@" in data else data

"""A notebook's cell, cut down to text and plain pictures. Nothing in it can run."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeflow_grading.base.errors import PipeflowError

Cells = list[dict[str, Any]]

_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp")
_INLINE_PICTURE = re.compile(rf"data:(?:{'|'.join(_PICTURES)});base64,[A-Za-z0-9+/=]+")
_LONGEST_MARKDOWN = 20_000


@dataclass(frozen=True)
class Excerpt:
    text: str
    is_markdown: bool
    printed: str = ""
    pictures: tuple[str, ...] = ()  # data: addresses

    def __bool__(self) -> bool:
        return bool(self.text or self.printed or self.pictures)


def read_cells(path: Path) -> Cells:
    try:
        return list(json.loads(path.read_bytes())["cells"])
    except (ValueError, LookupError, TypeError):
        raise PipeflowError(f"{path} is damaged. Restore it, or grade with --force.") from None


def grade_id(cell: Mapping[str, Any]) -> str:
    return cell.get("metadata", {}).get("nbgrader", {}).get("grade_id", "")


def source(cell: Mapping[str, Any]) -> str:
    return "".join(cell.get("source", "")).strip()


def role(cell: Mapping[str, Any]) -> str:
    """What nbgrader makes of a cell: "task", "written", "test", "answer" or nothing."""
    about = cell.get("metadata", {}).get("nbgrader", {})
    if about.get("task"):
        return "task"
    if about.get("grade"):
        return "written" if about.get("solution") else "test"
    return "answer" if about.get("solution") else ""


def excerpt(cell: Mapping[str, Any]) -> Excerpt:
    text, outputs = source(cell), cell.get("outputs", [])
    bundles = [*cell.get("attachments", {}).values(), *(o.get("data", {}) for o in outputs)]
    pictures = [
        f"data:{kind};base64,{''.join(''.join(bundle[kind]).split())}"
        for bundle in bundles
        for kind in _PICTURES
        if kind in bundle
    ]
    is_markdown = cell.get("cell_type") == "markdown"
    if is_markdown:
        pictures += _INLINE_PICTURE.findall(text)
        text = _INLINE_PICTURE.sub("picture", text)
    printed = "\n".join(filter(None, map(_printed, outputs)))
    return Excerpt(text, is_markdown and len(text) < _LONGEST_MARKDOWN, printed, tuple(pictures))


def _printed(output: Mapping[str, Any]) -> str:
    if output.get("output_type") == "error":
        return f"{output.get('ename', '')}: {output.get('evalue', '')}"
    return "".join(output.get("text") or output.get("data", {}).get("text/plain", "")).rstrip()

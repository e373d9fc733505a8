"""Whether a student has put a script in a notebook. What the lecturer wrote never counts."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from pipeflow_grading.engine.paper.matching import squeeze
from pipeflow_grading.engine.paper.parsing import Cell
from pipeflow_grading.engine.template import Template

_SCRIPT = re.compile(r"<(script|iframe|object|embed)\b|javascript:|<[^<>]{0,999}\son\w+\s*=", re.I)
_MARKUP = ("text/html", "text/markdown", "image/svg+xml")
_DISPLAYS = re.compile(r"display|show\(|html|svg|markdown|iframe|video|_repr_", re.I)


def holds_script(cell: Cell, outputs: Iterable[Mapping[str, Any]], template: Template) -> bool:
    shown = [each["data"].get(mime, "") for each in outputs if "data" in each for mime in _MARKUP]
    if not any(map(_SCRIPT.search, shown if cell.kind == "code" else [cell.source])):
        return False
    given = {squeeze(line) for slot in template.slots for line in slot.source.splitlines()}
    lines = cell.source.splitlines()
    own = "\n".join(line for line in lines if squeeze(line) not in given)
    if cell.kind != "code" or not own.strip():
        return bool(_SCRIPT.search(own))
    # In a cell that both wrote, the output is the lecturer's if only those lines display anything.
    lecturers = any(_DISPLAYS.search(line) for line in lines if squeeze(line) in given)
    return not lecturers or bool(_DISPLAYS.search(own) or _SCRIPT.search(own))

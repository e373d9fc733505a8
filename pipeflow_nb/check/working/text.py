"""Working as text: its lines, the parts of a line, and the functions that it shows."""

import re
from typing import Any

from pipeflow_nb.check.algebra import as_tree
from pipeflow_nb.check.working.quantities import WORD
from pipeflow_nb.formula import printing
from pipeflow_nb.formula.notation import plain_name
from pipeflow_nb.formula.parsing import MAX_TEXT
from pipeflow_nb.formula.tree import NAME, FormulaError

MAX_LINES = 60
_LEAD_IN = r"^(?:[\s$&]|=>|->|[⇒⟹→∴]|\(\d+\)\s{2,}|(?i:so|hence|thus|then|therefore|let)\b[,:]?\s)+"


def as_text(item: Any) -> str:
    try:
        text = item if isinstance(item, str) else printing.text(as_tree(item))
    except (FormulaError, RecursionError):
        text = f"a value of type {type(item).__name__}"
    return "".join(c if c.isprintable() else " " for c in text[:MAX_TEXT])


def lines_of(source: Any) -> list[Any]:
    """One item for each line, without comments and blank lines."""
    items: list[Any] = []
    for entry in source if isinstance(source, list | tuple) else [] if source is None else [source]:
        if isinstance(entry, str):
            visible = re.sub("[\u200b-\u200f\u2060\ufeff]", "", entry)
            bare = (text.partition("#")[0].strip() for text in visible.splitlines())
            items += filter(None, (re.sub(_LEAD_IN, "", text).rstrip("$\\,; ") for text in bare))
        else:
            items.append(entry)
        if len(items) > MAX_LINES:
            raise FormulaError(
                f"This has more than {MAX_LINES} lines. Leave out the smaller steps."
            )
    return items


def split_outside(text: str, separator: str) -> list[str]:
    """Split at the separators that are outside all brackets."""
    pieces, depth, start = [], 0, 0
    for found in re.finditer(rf"\\[,;]|([(\[{{])|([)\]}}])|({separator})", text):
        depth += bool(found[1]) - bool(found[2])
        if found[3] and depth == 0:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [*pieces, text[start:]]


def evident_functions(stated: list[Any], written: list[Any]) -> dict[str, str]:
    """The functions that the givens show to be so, by a derivative or as u(r) = ..."""
    text = "\n".join(map(as_text, stated))
    words = set(WORD.findall("\n".join(map(as_text, stated + written))))
    patterns = [
        r"(?m)^(\w+)\(([^\W\d]\w*)\) *=(?=.*\b\2\b)",
        r"\bd(?:\^?2|²)?(\w+)/d([^\W\d²]+)",
        r"diff\((\w+)(?:\(\w+\))?, *([^\W\d]\w*)",
    ]
    found = (pair for pattern in patterns for pair in re.findall(pattern, text))
    functions = {plain_name(f): plain_name(x) for f, x in found if f in words}
    return {f: x for f, x in functions.items() if x not in functions and NAME.fullmatch(x)}

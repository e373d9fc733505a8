"""A feedback page as a file of another kind, for an LMS that renames what is sent back."""

import json
import re

from turbohtml import Element, Markdown, parse

from pipeflow_grading.assignment.handout import zipped

_LATEX = {
    "mfrac": r"\frac{%s}{%s}",
    "msup": "{%s}^{%s}",
    "msub": "{%s}_{%s}",
    "msubsup": "{%s}_{%s}^{%s}",
    "munderover": "{%s}_{%s}^{%s}",
    "munder": "{%s}_{%s}",
}
_ACCENTS = {"¯": "bar", "―": "overline", "˙": "dot", "¨": "ddot", "^": "hat", "→": "vec"}


def page_as(suffix: str, page: bytes, stem: str) -> bytes:
    """A page in the format that a name with this ending promises. Any unknown one gets text."""
    match suffix.lower():
        case ".html" | ".htm":
            return page
        case ".zip":
            return zipped({f"{stem}.html": page})
        case ".ipynb" | ".json":
            return _notebook(page)
    return "\n\n".join(_sections(page)).encode()


def _notebook(page: bytes) -> bytes:
    """Markdown cells, since Jupyter strips styles and MathML from a notebook made elsewhere."""
    cells = [
        {"cell_type": "markdown", "id": f"feedback-{number}", "metadata": {}, "source": text}
        for number, text in enumerate(_sections(page))
    ]
    # Without a kernel's name, Jupyter asks for one before it shows anything.
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()


def _sections(page: bytes) -> list[str]:
    document = parse(page.decode())
    for links in document.select("nav"):
        links.decompose()
    style = Markdown(
        tables=Markdown.Tables(header="detect"),
        converters={
            "math": lambda element, _: f"${_latex(element).strip()}$",
            "summary": lambda _, text: f"*{text.strip()}*",
        },
    )
    # Two formulas side by side are pieces of one, and their dollars would read as a display.
    text = document.to_markdown(style).replace("$$", " ")
    return [section.strip() for section in re.split(r"(?m)^(?=## )", text)]


def _latex(element: Element) -> str:
    """MathML as the LaTeX that Jupyter typesets."""
    children = [child for child in element.children if isinstance(child, Element)]
    parts = tuple(map(_latex, children))
    template = _LATEX.get(element.tag, "")
    if template and template.count("%s") == len(parts):
        return template % parts
    match element.tag, parts:
        case "msqrt", _:
            return rf"\sqrt{{{''.join(parts)}}}"
        case "mroot", (base, index):
            return rf"\sqrt[{index}]{{{base}}}"
        case "mover", (base, above):
            accent = _ACCENTS.get(children[1].text, f"overset{{{above}}}")
            return rf"\{accent}{{{base}}}"
        case "mtable", _:
            return r"\begin{matrix}" + r" \\ ".join(parts) + r"\end{matrix}"
        case "mtr", _:
            return " & ".join(parts)
        case "mspace", _:
            return r"\,"
        case "mtext", _:
            return r"\text{" + re.sub(r"[\\{}$<>|]", " ", element.text) + "}"
    if parts:
        return "".join(parts)
    special = {"\\": r"\backslash ", "<": r"\lt ", ">": r"\gt ", "|": r"\vert ", "^": r"\wedge "}
    text = "".join(special.get(c, f"\\{c}" if c in "{}$%#&_" else c) for c in element.text)
    upright = element.tag == "mi" and (len(element.text) > 1 or "mathvariant" in element.attrs)
    return rf"\mathrm{{{text}}}" if upright else text

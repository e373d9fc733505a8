"""Read an executed chapter into the blocks that its page and its slides are made of."""

import ast
import base64
import html
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from markupsafe import Markup

from pipeflow_book.contents import Chapter
from pipeflow_book.site import markup

ANSWERS_TAG = "answers"  # checks the numbers that the prose quotes, and is left out of the book
SETUP_TAG = "setup"  # is no part of the lesson, and is folded
CODE_KINDS = ("imports", "code", "figure", "still")
_CALLOUTS = {"Predict": "predict", "Exercise": "exercise", "If your notes differ": "differs"}
_PARTS = re.compile(rf"^(?=#{{1,4}} |\*\*(?:{'|'.join(_CALLOUTS)}))", re.MULTILINE)


@dataclass(frozen=True)
class Block:
    """A heading, a run of prose, a call-out, or a code cell with its outputs."""

    kind: str  # heading, prose, imports, code, figure, still (of sliders), or a kind of call-out
    html: Markup
    anchor: str = ""
    level: int = 0  # of a heading
    on_slides: bool = True
    brief: Markup | None = None  # what a slide shows, if that is less than the page does


@dataclass(frozen=True)
class BoxedResult:
    """A result that a chapter boxes."""

    name: str
    latex: str
    valid: str
    empirical: bool
    anchor: str


@dataclass
class Page:
    """A chapter, ready for its templates."""

    chapter: Chapter
    blocks: list[Block] = field(default_factory=list)
    formulas: list[BoxedResult] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)  # worked problem's id -> anchor
    images: dict[str, bytes] = field(default_factory=dict)  # path in the book -> PNG

    @property
    def sections(self) -> list[Block]:
        return [block for block in self.blocks if block.level == 2]

    @property
    def question(self) -> Markup:
        """The question in bold that opens the chapter."""
        opening = next(block for block in self.blocks if block.kind == "prose")
        bold = re.search(r"<strong>(.*?)</strong>", opening.html, re.DOTALL)
        return Markup(bold[1] if bold else "")

    @property
    def thumbnail(self) -> str:
        """The path of the chapter's first figure, not counting stills of sliders."""
        first = next(block for block in self.blocks if block.kind == "figure")
        return next(path for path in self.images if f'"{path}"' in first.html)

    def new_anchor(self, text: str) -> str:
        taken = {block.anchor for block in self.blocks}
        name = markup.anchor(text)
        candidates = (name if n == 1 else f"{name}-{n}" for n in range(1, len(taken) + 2))
        return next(candidate for candidate in candidates if candidate not in taken)


def read_page(chapter: Chapter, notebook: Path) -> Page:
    """Read a committed notebook. Nothing is run."""
    page = Page(chapter)
    for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
        tags = cell["metadata"].get("tags", ())
        if cell["cell_type"] == "markdown":
            _add_prose(page, cell, "no-slide" not in tags)
        elif cell["cell_type"] == "code" and ANSWERS_TAG not in tags:
            _add_code(page, cell, "no-slide" not in tags)
    return page


def _add_prose(page: Page, cell: dict[str, Any], on_slides: bool) -> None:
    first = len(page.blocks)
    problems = cell["metadata"].get("problem", "").split()
    for part in _split("".join(cell["source"])):
        if heading := re.match(r"(#{1,4}) (.+)", part):
            place, level = page.new_anchor(heading[2]), len(heading[1])
            page.blocks.append(Block("heading", markup.phrase(heading[2]), place, level))
            part = part[heading.end() :]
        if part.strip():
            starts = (kind for start, kind in _CALLOUTS.items() if part.startswith(f"**{start}"))
            kind = next(starts, "prose")
            needs_anchor = kind == "exercise" or (problems and len(page.blocks) == first)
            place = page.new_anchor(part.split(".")[0][:40]) if needs_anchor else ""
            page.blocks.append(Block(kind, markup.prose(part), place, on_slides=on_slides))
    for problem in problems:
        page.problems.setdefault(problem, page.blocks[first].anchor)


def _split(markdown: str) -> list[str]:
    """Cut before each heading and call-out, but not at a comment in fenced code."""
    parts: list[str] = []
    for piece in filter(None, _PARTS.split(markdown)):
        if parts and parts[-1].count("```") % 2:
            parts[-1] += piece
        else:
            parts.append(piece)
    return parts


def _add_code(page: Page, cell: dict[str, Any], on_slides: bool) -> None:
    source, outputs = "".join(cell["source"]), cell["outputs"]
    is_first = all(block.kind not in CODE_KINDS for block in page.blocks)
    shown = Markup("").join(_output(page, output) for output in outputs)
    listing = markup.code(source)
    if is_first and not outputs and "import " in source:
        block = Block("imports", _folded("Imports", listing), on_slides=False)
    elif SETUP_TAG in cell["metadata"].get("tags", ()):
        block = Block("imports", _folded("Set-up", listing), on_slides=False)
    elif outputs and all("image/png" in output.get("data", {}) for output in outputs):
        folded = _folded("Code", listing) if "\n" in source else Markup("")
        is_still = "sliders" in _ours(outputs[0])
        block = Block("still" if is_still else "figure", shown + folded, on_slides=on_slides)
    else:
        place = ""
        for output in outputs:
            if result := _ours(output).get("result"):
                place = place or page.new_anchor(f"result {result['name']}")
                page.formulas.append(BoxedResult(**result, anchor=place))
        listing = Markup("") if source == "summary()" else listing
        only_checks = outputs and all("check" in _ours(output) for output in outputs)
        steps = "" if only_checks or not listing else working(source)
        brief = (markup.code(steps) if steps else Markup("")) + shown
        block = Block("code", listing + shown, place, on_slides=on_slides, brief=brief)
    page.blocks.append(block)


def _ours(output: dict[str, Any]) -> dict[str, Any]:
    return output.get("metadata", {}).get("pipeflow", {})


def working(source: str) -> str:
    r"""A cell without a last statement that only displays what the others found.

    >>> working("peak = profile.subs(r, 0)\nresult(u_max, peak, name='Peak', valid='')")
    'peak = profile.subs(r, 0)'
    """
    try:
        *_, last = ast.parse(source).body
    except (SyntaxError, ValueError):  # IPython's own syntax, or nothing but comments
        return source
    match last:
        case ast.Expr(ast.Call(ast.Name("result" | "show"), [_, shown, *_])) | ast.Expr(shown):
            if re.fullmatch(r"\w+(\.rhs)?", ast.unparse(shown)):
                steps = "\n".join(source.splitlines()[: last.lineno - 1]).rstrip()
                return re.sub(r"(\A|\n)arranged = .*\Z", "", steps)
    return source


def _folded(title: str, body: Markup) -> Markup:
    return Markup('<details class="listing"><summary>{}</summary>{}</details>').format(title, body)


def _output(page: Page, output: dict[str, Any]) -> Markup:
    data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
    ours = _ours(output)
    if "image/png" in data:
        return _figure(page, data, output["metadata"])
    if result := ours.get("result"):
        name = markup.phrase(result["name"]) + (" (empirical)" if result["empirical"] else "")
        return Markup('<div class="result">{}<span class="name">{}</span></div>').format(
            markup.maths(result["latex"], display=True), name
        )
    if "text/markdown" in data:
        body = markup.prose(data["text/markdown"])
    elif "text/html" in data:
        body = markup.dollars(data["text/html"])
    elif "text/latex" in data:
        body = markup.maths(data["text/latex"].strip().strip("$"), display=True)
    else:
        text = data.get("text/plain", "".join(output.get("text", "")))
        body = Markup(f"<pre>{html.escape(text.rstrip())}</pre>")
    return Markup('<div class="{}">{}</div>').format("check" if "check" in ours else "output", body)


def _figure(page: Page, data: dict[str, str], metadata: dict[str, Any]) -> Markup:
    path = f"figures/{page.chapter.number:02}-{len(page.images) + 1}.png"
    png = page.images[path] = base64.b64decode(data["image/png"])
    across, down = int.from_bytes(png[16:20]), int.from_bytes(png[20:24])
    image = metadata.get("image/png", {})
    width = image.get("width", across)
    caption = Markup(
        "<figcaption>A still. Run <code>pipeflow lab</code> to move the sliders.</figcaption>"
        if "sliders" in metadata.get("pipeflow", {})
        else ""
    )
    return Markup('<figure><img src="{}" alt="{}" width="{}" height="{}">{}</figure>').format(
        path, image.get("alt", ""), width, round(down * width / across), caption
    )

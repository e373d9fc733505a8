"""Read an executed chapter into the blocks that its page and its slides are made of."""

import ast
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from pipeflow_book.citing import result_anchor
from pipeflow_book.contents import Chapter
from pipeflow_book.site import markup
from pipeflow_book.site.outputs import PICTURES, Shown, ours, read_output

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
    brief: Markup | None = None  # the code that a slide can show, which is less than the page's
    source: str = ""  # its Markdown or Python
    outputs: tuple[Shown, ...] = ()


@dataclass(frozen=True)
class BoxedResult:
    """A result that a chapter boxes."""

    name: str
    latex: str
    valid: str
    empirical: bool
    anchor: str
    number: str = ""  # such as "2.3"
    edited: bool = False  # by a lecturer, so that ``valid`` may not hold


@dataclass
class Page:
    """A chapter, ready for its templates."""

    chapter: Chapter
    blocks: list[Block] = field(default_factory=list)
    formulas: list[BoxedResult] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)  # worked problem's id -> anchor
    images: dict[str, bytes] = field(default_factory=dict)  # path in the book -> its file

    @property
    def sections(self) -> list[Block]:
        return [block for block in self.blocks if block.level == 2]

    @property
    def question(self) -> Markup:
        """The question in bold that opens the chapter."""
        opening = next((block.html for block in self.blocks if block.kind == "prose"), "")
        bold = re.search(r"<strong>(.*?)</strong>", opening, re.DOTALL)
        return Markup(bold[1] if bold else "")

    @property
    def thumbnail(self) -> str:
        """The path of the chapter's first figure, not counting stills of sliders."""
        figures = "".join(block.html for block in self.blocks if block.kind == "figure")
        return next((path for path in self.images if f'"{path}"' in figures), "static/icon.svg")

    def new_anchor(self, text: str) -> str:
        taken = {block.anchor for block in self.blocks} | {each.anchor for each in self.formulas}
        name = markup.anchor(text)
        candidates = (name if n == 1 else f"{name}-{n}" for n in range(1, len(taken) + 2))
        return next(candidate for candidate in candidates if candidate not in taken)


def read_page(chapter: Chapter, notebook: Path) -> Page:
    """Read a committed notebook. Nothing is run."""
    return page_from(chapter, json.loads(notebook.read_text(encoding="utf-8")))


def page_from(chapter: Chapter, notebook: dict[str, Any]) -> Page:
    """The page of an executed notebook."""
    page = Page(chapter)
    for cell in notebook["cells"]:
        tags = cell["metadata"].get("tags", ())
        if cell["cell_type"] == "markdown":
            _add_prose(page, cell, "no-slide" not in tags)
        elif cell["cell_type"] == "code" and "".join(cell["source"]).strip():
            _add_code(page, cell, tags)
    return page


def _add_prose(page: Page, cell: dict[str, Any], on_slides: bool) -> None:
    first = len(page.blocks)
    problems = cell["metadata"].get("problem", "").split()
    text = "".join(cell["source"])
    for name, bundle in cell.get("attachments", {}).items():  # Pictures pasted into the cell
        for kind, content in bundle.items():
            for address in (f"attachment:{name}", f"attachment:{quote(name)}"):
                text = text.replace(address, f"data:{kind};base64,{''.join(content).strip()}")
    for part in _split(text):
        if heading := re.match(r"(#{1,4}) (.+)", part):
            place, level = page.new_anchor(heading[2]), len(heading[1])
            page.blocks.append(Block("heading", markup.phrase(heading[2]), place, level))
            part = part[heading.end() :]
        if part.strip():
            starts = (kind for start, kind in _CALLOUTS.items() if part.startswith(f"**{start}"))
            kind = next(starts, "prose")
            needs_anchor = kind == "exercise" or (problems and len(page.blocks) == first)
            place = page.new_anchor(part.split(".")[0][:40]) if needs_anchor else ""
            html = _differs(part) if kind == "differs" else markup.prose(part)
            page.blocks.append(Block(kind, html, place, on_slides=on_slides, source=part))
    for problem in problems if page.blocks[first:] else ():
        page.problems.setdefault(problem, page.blocks[first].anchor)


def _differs(markdown: str) -> Markup:
    """Folded, since most readers do not have the notes that it corrects."""
    _, title, body = markdown.split("**", 2) if markdown.count("**") > 1 else ("", "", markdown)
    return Markup("<details><summary>{}</summary>{}</details>").format(
        markup.phrase(title.rstrip(".")), markup.prose(body.strip())
    )


def _split(markdown: str) -> list[str]:
    """Cut before each heading and call-out, but not at a comment in fenced code."""
    parts: list[str] = []
    for piece in filter(None, _PARTS.split(markdown)):
        if parts and parts[-1].count("```") % 2:
            parts[-1] += piece
        else:
            parts.append(piece)
    return parts


def _add_code(page: Page, cell: dict[str, Any], tags: Sequence[str]) -> None:
    source, outputs = "".join(cell["source"]), cell.get("outputs", [])
    is_first = all(block.kind not in CODE_KINDS for block in page.blocks)
    is_imports = is_first and not outputs and "import " in source
    if {ANSWERS_TAG, SETUP_TAG} & set(tags):  # Of these only the notes on an edit are shown.
        outputs = [output for output in outputs if "note" in ours(output)]
    before = len(page.formulas)
    shown = tuple(_show(page, output) for output in outputs)
    kinds = [each.kind for each in shown if each.kind != "note"]
    html, listing = Markup("").join(each.html for each in shown), markup.code(source)
    kind, steps, on_slides = "code", "", "no-slide" not in tags
    if is_imports or SETUP_TAG in tags:
        kind, html = "imports", _folded("Imports" if is_imports else "Set-up", listing) + html
    elif kinds and all(each in PICTURES for each in kinds):
        kind, html = kinds[0], html + (_folded("Code", listing) if "\n" in source else "")
    elif ANSWERS_TAG not in tags and source != "summary()":
        html, steps = listing + html, "" if set(kinds) == {"check"} else working(source)
    if html:
        place = page.formulas[before].anchor if page.formulas[before:] else ""
        brief = markup.code(steps) if steps else None
        page.blocks.append(Block(kind, html, place, 0, on_slides, brief, source, shown))


def _show(page: Page, output: dict[str, Any]) -> Shown:
    if not (entry := ours(output).get("result")):
        count = len({path.split("/")[1] for path in page.images})
        return read_output(output, f"{page.chapter.number:02}-{count + 1}", page.images)
    number, edited = ours(output).get("number", ""), "edited" in ours(output)
    place = page.new_anchor(result_anchor(entry["name"]))
    result = BoxedResult(**entry, anchor=place, number=number, edited=edited)
    page.formulas.append(result)
    name = markup.phrase(result.name) + (" (empirical)" if result.empirical else "")
    if number:
        link = f"{page.chapter.stem}.html#{place}"
        name += Markup(' <a class="number" href="{}">({})</a>').format(link, number)
    box = Markup('<div class="result" id="{}">{}<span class="name">{}</span></div>')
    return Shown("result", box.format(place, markup.maths(result.latex, display=True), name))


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

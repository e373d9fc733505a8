"""Cut a chapter into slides of one idea each, with its prose as the speaker's notes.

An idea is an exhibit: an equation, a figure, a table or a list. The words that lead up to it give
its slide a line or two. Only a browser knows what fits, so ``static/paging.js`` does the rest.
"""

import re
from dataclasses import dataclass, field

from markupsafe import Markup

from pipeflow_book.site import markup, sentences
from pipeflow_book.site.blocks import CODE_KINDS, Block, Page

_EQUATIONS = ("equation", "result")
_MOST_EQUATIONS = 3  # on one slide, if no words come between them


@dataclass
class Slide:
    """A heading, and the steps that are revealed under it one at a time."""

    heading: Markup
    steps: list[Block] = field(default_factory=list)
    line: Markup = Markup("")
    notes: list[Markup] = field(default_factory=list)
    recall: Markup = Markup("")  # the equation before, shown faintly if there is room

    @property
    def last_kind(self) -> str:
        return self.steps[-1].kind if self.steps else ""


def cut(page: Page) -> list[Slide]:
    """The slides of a chapter. The first is its title. Exercises are left out."""
    cutter, in_exercises = _Cutter(page), False
    for block in page.blocks:
        if block.level == 2:
            in_exercises = block.anchor == "exercises"
        if block.on_slides and not in_exercises and block.level != 1:
            cutter.read(block)
    cutter.close()
    return cutter.slides


class _Cutter:
    """Reads blocks in order, and holds words back until it knows which slide they belong to."""

    def __init__(self, page: Page) -> None:
        self.heading = Markup.escape(page.chapter.title)
        self.slides = [Slide(self.heading, line=page.question)]
        self.open: Slide | None = self.slides[0]  # the last slide under this heading
        self.words: list[str] = []  # paragraphs, in Markdown
        self.asides: list[Markup] = []  # notes that wait for a slide
        self.code = Markup("")
        self.wants_statement = False

    def read(self, block: Block) -> None:
        if block.kind == "heading":
            self.close()
            self.heading, self.open = block.html, None
            self.wants_statement = block.html.startswith("Worked example")
        elif block.kind == "prose":
            self._prose(block.source)
        elif block.kind == "predict":
            self._predict(block)
        elif block.kind in CODE_KINDS:
            self._cell(block)
        else:
            self._aside(block.html if block.kind != "differs" else markup.prose(block.source))

    def close(self) -> None:
        """Place the words that led up to nothing. They comment on the last slide, if any."""
        if self.words:
            slide = self.open or self._new()
            if not slide.line and slide.last_kind not in ("answer", "predict", "statement"):
                slide.line = markup.phrase(sentences.opening(self.words[0]))
            self._note(slide)

    def _prose(self, markdown: str) -> None:
        for kind, text in markup.pieces(markdown):
            if kind == "paragraph" and self.wants_statement:
                self._new().steps.append(Block("statement", markup.prose(text)))
                self.wants_statement = False
            elif kind == "paragraph":
                self.words.append(text)
            elif kind == "folded":
                self._aside(markup.prose(text))
            else:
                self._exhibit("equation" if kind == "math_block" else "other", markup.prose(text))

    def _predict(self, block: Block) -> None:
        self.close()
        question, *rest = re.split(r"<details>\s*<summary>.*?</summary>|</details>", block.source)
        slide = self._new()
        slide.steps.append(Block("predict", markup.prose(question)))
        if rest:
            slide.steps.append(Block("answer", markup.prose(rest[0])))
            slide.notes.append(markup.prose(f"**Answer.** {rest[0].strip()}"))
            self._prose("".join(rest[1:]))

    def _cell(self, block: Block) -> None:
        self.code += block.brief or ""
        exhibited = False
        for shown in block.outputs:
            if shown.kind == "note" and exhibited:
                self.slides[-1].steps.append(Block("note", shown.html))
            elif shown.kind in ("check", "note"):
                self._aside(shown.html)
            elif shown.markdown and len(markup.pieces(shown.markdown)) > 1:
                self._prose(shown.markdown)
                exhibited = bool(self.open)
            else:
                self._exhibit(shown.kind, shown.html)
                exhibited = True

    def _aside(self, html: Markup) -> None:
        """Something for the speaker alone, as are the words that lead up to it."""
        self.code = Markup("")
        if not self.open and self.words:
            self.close()
        if self.open:
            self._note(self.open)
        (self.open.notes if self.open else self.asides).append(html)

    def _exhibit(self, kind: str, html: Markup) -> None:
        slide = self.open
        follows = slide and kind in _EQUATIONS and slide.last_kind in _EQUATIONS
        if not (slide and follows) or self.words or _is_complete(slide):
            slide = self._introduce()
            if follows:
                slide.recall = Markup(re.sub(r' id="[^"]*"', "", self.slides[-2].steps[-1].html))
        slide.steps.append(Block(kind, html, brief=self.code))
        self.code, self.wants_statement = Markup(""), False

    def _introduce(self) -> Slide:
        """A slide for the last paragraph. Any before it are about what came before."""
        last = self.words[-1:]
        if self.open:
            del self.words[-1:]
            self.close()
            self.words = last
        slide = self._new()
        slide.line = markup.phrase(sentences.ending(last[0]) if last else "")
        self._note(slide)
        return slide

    def _new(self) -> Slide:
        self.open, self.asides = Slide(self.heading, notes=self.asides), []
        self.slides.append(self.open)
        return self.open

    def _note(self, slide: Slide) -> None:
        slide.notes += map(markup.prose, self.words)
        self.words = []


def _is_complete(slide: Slide) -> bool:
    return slide.last_kind == "result" or len(slide.steps) >= _MOST_EQUATIONS

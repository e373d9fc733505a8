"""The slides: how a chapter is cut, what a projector shows, and what the speaker sees."""

import pytest
from playwright.sync_api import expect

from pipeflow_book.contents import CHAPTERS
from pipeflow_book.site import markup, sentences
from pipeflow_book.site.blocks import page_from, read_page
from pipeflow_book.site.slides import cut
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.cli.book_folder import render
from tests.book.layout import UNRENDERED, cut_off

PIPE = "02-laminar-pipe-flow-slides.html"
BACK_ROW = 22  # pixels, of 720
# How much each picture is enlarged. Its labels are 12 points, or 17 pixels, at its own size.
SCALES = """() => [...document.querySelectorAll("main figure img")].map((image) => Math.min(
  image.clientWidth / image.getAttribute("width"),
  image.clientHeight / image.getAttribute("height")))"""
SCROLLS = """() => [...document.querySelectorAll("html, body, main *")].filter((box) =>
  (box.matches("html, body") || /auto|scroll/.test(getComputedStyle(box).overflow)) &&
  (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)).length"""
each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.stem)


@each_chapter
@pytest.mark.slow
def test_every_slide_fits_a_projector_and_can_be_read_from_the_back(visit, chapter):
    page = visit(f"{chapter.stem}-slides.html")
    assert page.evaluate(UNRENDERED) == []
    assert page.locator("main").bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 686}
    assert cut_off(page, "main .slide", BACK_ROW) == []
    assert page.evaluate(SCROLLS) == 0
    assert min(page.evaluate(SCALES), default=1) > 0.8
    assert (
        page.locator("main .steps:not(:has(p, li, pre, img, table, .maths, .output))").count() == 0
    )


@each_chapter
def test_no_paragraph_or_result_is_lost_and_the_prose_is_in_the_notes(chapter):
    page = read_page(chapter, NOTEBOOKS / f"{chapter.stem}.ipynb")
    slides = cut(page)
    shown = " ".join(step.html for slide in slides for step in slide.steps)
    everything = shown + " ".join(note for slide in slides for note in slide.notes)
    exercises = next(n for n, block in enumerate(page.blocks) if block.anchor == "exercises")
    for block in page.blocks[:exercises]:
        if block.kind == "prose" and block.on_slides:
            assert all(markup.prose(text) in everything for _, text in markup.pieces(block.source))
        if block.outputs and block.anchor and block.on_slides:
            assert f'id="{block.anchor}"' in shown
    for slide in slides[1:]:
        line = markup.words(slide.line)
        assert len(line) <= 160 or len(sentences.split(line)) == 1
        assert sum(step.kind not in ("equation", "answer") for step in slide.steps) <= 1


def test_a_line_does_not_start_with_a_word_that_points_back():
    filler = "is what an engineer means by the velocity, " * 3
    assert sentences.ending(f"Go on. The *mean* $V$ is uniform. It {filler}no less.").startswith(
        "The *mean* $V$ is uniform."
    )
    assert sentences.ending(f"This {filler}and so on and so on. Solve for $u$:") == "Solve for $u$:"


def test_the_hardy_cross_tables_keep_their_sums(visit):
    page = visit("10-networks-slides.html")
    trials = page.locator("main .slide", has_text="Trial 1, loop")
    assert trials.count() == 2
    for text, total in zip(trials.all_text_contents(), ("420.0", "400.0"), strict=True):
        assert "sum" in text and total in text and "ΔQ = " in text


def test_what_is_too_long_runs_on_and_loses_nothing(visit, book):
    rows = "".join(f"| row{n} | {n} |\n" for n in range(30))
    items = "".join(f"1. item{n}\n" for n in range(20))
    terms = " + ".join(f"a_{{{n}}} x^{{{n}}}" for n in range(24))
    text = f"# 2. T\n\n## Long\n\n| name | n |\n|--|--|\n{rows}\n{items}\n$$y = {terms}$$"
    printed = {"output_type": "stream", "text": [f"line{n}\n" for n in range(40)]}
    cells = [
        {"cell_type": "markdown", "metadata": {}, "source": text},
        {"cell_type": "code", "metadata": {}, "source": "report()", "outputs": [printed]},
    ]
    long = book / "long.htm"
    long.write_bytes(render([page_from(CHAPTERS[2], {"cells": cells})], {})[PIPE])
    page = visit(long.name)
    assert cut_off(page, "main .slide", BACK_ROW) == []
    assert page.locator("main td:first-child").all_text_contents() == [f"row{n}" for n in range(30)]
    assert page.locator("main table").count() == page.locator("main thead").count() > 1
    assert page.locator("main li").all_text_contents() == [f"item{n}" for n in range(20)]
    assert "".join(page.locator("main pre").all_text_contents()).count("line") == 40


def test_a_lecture_with_the_speakers_view(visit):
    page = visit(PIPE)
    slide = page.locator("main .current")
    expect(slide).to_contain_text("16% narrower")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    speaker.wait_for_selector("html[data-maths=ready]", state="attached")
    for _ in range(2):
        page.keyboard.press("ArrowDown")
    prose = "Take a level, straight pipe"
    expect(speaker.locator("#notes").get_by_text(prose)).to_be_visible(timeout=30_000)
    expect(speaker.locator("#next")).to_contain_text("Where is the shear stress greatest")
    assert slide.locator("img").is_visible() and not page.get_by_text(prose).is_visible()

    speaker.keyboard.press("PageDown")
    expect(slide).to_contain_text("Where is the shear stress greatest", timeout=30_000)
    answer = slide.get_by_text("At the wall. The push")
    assert not answer.is_visible()
    page.keyboard.press("Space")
    assert answer.is_visible()
    speaker.close()

    page.reload()
    expect(answer).to_be_visible(timeout=60_000)
    page.keyboard.press("ArrowRight")
    assert "balance = sp.Eq" not in slide.inner_text()
    page.keyboard.press("c")
    assert "balance = sp.Eq" in slide.inner_text()
    assert cut_off(page, "main .slide", BACK_ROW) == []

"""Building the book from a lecturer's edited copy, and with sliders that move."""

import json
import re

import nbformat
import pytest
from nbformat import v4
from PIL import Image

from pipeflow_book.contents import CHAPTERS
from pipeflow_book.site import frames, markup
from pipeflow_book.site.blocks import page_from
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli import book_chapters
from pipeflow_grading.cli.book_chapters import chapters_to_show
from pipeflow_grading.cli.book_folder import build_book, render
from pipeflow_grading.cli.working_copy import copy_book
from pipeflow_nb.plots import Slider
from tests.book.layout import cut_off
from tests.book.support import watched_page

PIPE = CHAPTERS[2]
PANEL = """
import io, json
from PIL import Image
from pipeflow_nb.plots import Menu, Picture, Slider, sliders

def swatch(red, blue):
    png = io.BytesIO()
    Image.new("RGB", (1064, 500), (600 // red, green, blue)).save(png, "png")
    return Picture(png.getvalue(), f"{red} and {blue}")

green = json.load(open("green.json"))
sliders(swatch, red=Slider("red", 0, 12, 3, step=3), blue=Menu("blue", {"none": 0, "<all>": 255}))
"""


@pytest.fixture
def copy(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(book_chapters, "CHAPTERS", [PIPE])
    copy_book(tmp_path / "my copy")
    return tmp_path / "my copy"


def rewrite(copy, change):
    path = copy / f"{PIPE.stem}.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells = change(notebook.cells)
    nbformat.write(notebook, path)


def test_an_edit_reaches_the_pages_and_slides_and_moves_their_sliders(copy, browser, tmp_path):
    def edit(cells):
        end = next(n for n, cell in enumerate(cells) if "Centreline velocity" in cell.source)
        wall = next(cell for cell in cells if "wall = {u(R): 0}" in cell.source)
        wall.source = wall.source.replace("{u(R): 0}", '{u(R): symbol("U", "m/s")}')
        return [*cells[: end + 1], v4.new_code_cell(PANEL), v4.new_code_cell("")]

    rewrite(copy, edit)
    (copy / "green.json").write_text("7")
    runs = []
    notebook = chapters_to_show(copy, True, runs.append)[PIPE.stem]
    assert chapters_to_show(copy, True, runs.append)[PIPE.stem] == notebook and len(runs) == 1
    page = page_from(PIPE, notebook)
    peak = page.formulas[-1]
    assert (peak.number, peak.edited) == ("2.5", True) and re.search(r"\bU\b", peak.latex)
    site = tmp_path / "site"
    for name, content in render([page], {}).items():
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_bytes(content)

    with watched_page(browser, site.as_uri()) as (tab, faults):
        tab.set_default_timeout(120_000)
        for name in (f"{PIPE.stem}.html", f"{PIPE.stem}-slides.html#99"):
            tab.goto(f"{site.as_uri()}/{name}")
            tab.wait_for_selector("html[data-maths=ready]", state="attached")
            assert "✎" in tab.locator("main .note").last.text_content()
            assert cut_off(tab, "main .slide", 22) == []
            image = tab.locator("main .sliders img")
            assert image.get_attribute("alt") == "3 and 0"
            tab.get_by_role("slider").press("ArrowRight")
            tab.get_by_role("combobox").select_option(label="<all>")
            assert tab.locator("main output").inner_text() == "6"
            with Image.open(site / image.get_attribute("src")) as frame:
                assert frame.convert("RGB").getpixel((0, 0)) == (100, 7, 255)
            tab.get_by_role("slider").fill("0")
            assert "cannot be drawn" in tab.locator("main figcaption").inner_text()
        assert faults == []


def test_new_prose_is_shown_with_the_books_outputs_and_nothing_is_run(copy):
    def edit(cells):
        for cell in cells:
            if cell.cell_type == "code":
                cell.outputs = [v4.new_output("stream", text="stale")]
        return [*cells, v4.new_markdown_cell("My own words.")]

    rewrite(copy, edit)
    page = page_from(PIPE, chapters_to_show(copy, announce=pytest.fail)[PIPE.stem])
    text = "".join(block.html for block in page.blocks)
    assert "My own words." in text and "stale" not in text and "(2.6)" in markup.words(text)


def test_a_cell_that_raises_is_named_and_nothing_is_written(copy, tmp_path):
    rewrite(copy, lambda cells: [v4.new_code_cell("print(radius_of_mine)"), *cells])
    with pytest.raises(PipeflowError, match=r"(?s)02-laminar.*print\(radius_of_mine\).*NameError"):
        build_book(tmp_path / "book", copy)
    assert not (tmp_path / "book").exists()


@pytest.mark.parametrize(
    "content", ["", '{"cells": [', "[]", json.dumps({"cells": []}), json.dumps({"cells": [3]})]
)
def test_a_broken_notebook_is_named(copy, content):
    (copy / f"{PIPE.stem}.ipynb").write_text(content)
    with pytest.raises(PipeflowError, match="02-laminar-pipe-flow.ipynb cannot be read"):
        chapters_to_show(copy)


def test_a_missing_notebook_or_copy_is_named(copy):
    (copy / f"{PIPE.stem}.ipynb").unlink()
    with pytest.raises(PipeflowError, match="02-laminar-pipe-flow.ipynb is missing"):
        chapters_to_show(copy)
    with pytest.raises(PipeflowError, match="holds no copy of the book"):
        chapters_to_show(copy / "nowhere")


def test_stops_hold_the_ends_and_the_start_and_keep_to_the_step():
    controls = [Slider("n", -30, 150, 140, step=5), Slider("k", 1e-6, 0.05, 5e-4, log=True)]
    whole, logarithmic = ([value for _, value in s] for s in frames.share_stops(controls, 40))
    assert 30 <= len(whole) * len(logarithmic) <= 40
    assert {-30, 140, 150} <= set(whole) and {1e-6, 5e-4, 0.05} <= set(logarithmic)
    assert all(isinstance(value, int) and value % 5 == 0 for value in whole)

"""The HTML book and its slides, as files and in a browser."""

import re
from html import unescape

import pytest
from typer.testing import CliRunner

from pipeflow_book.contents import CHAPTERS, SECTIONS
from pipeflow_book.site import markup
from pipeflow_book.site.lookup import citations
from pipeflow_grading import load_bank
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.base.storage import write_record
from pipeflow_grading.cli import app
from pipeflow_grading.cli.book_folder import RECORD, build_book
from tests.book.support import watched_page

PIPE = "02-laminar-pipe-flow"
PHONE = {"width": 390, "height": 800}
UNRENDERED = r"""() => {
  const faults = [...document.querySelectorAll("mjx-merror, .maths:not(:has(mjx-container))")];
  const copy = document.querySelector("main").cloneNode(true);
  copy.querySelectorAll(".maths, pre, code").forEach((element) => element.remove());
  const stray = copy.textContent.match(/.{0,30}(\$|\\[a-zA-Z(\[]|\*\*).{0,30}/g) ?? [];
  return [...faults.map((element) => element.textContent), ...stray];
}"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "the book"
    run = CliRunner().invoke(app, ["book", str(folder)])
    assert run.exit_code == 0, run.exception
    assert (folder / "index.html").as_uri() in run.output
    return folder


@pytest.fixture
def visit(browser, book):
    """Open a page of the book from the disk. Any fault on it fails the test."""
    with watched_page(browser, book.as_uri(), viewport={"width": 1280, "height": 720}) as watched:
        page, faults = watched
        page.set_default_timeout(120_000)
        page.on("requestfailed", lambda request: faults.append(f"missing: {request.url}"))

        def go(name):
            page.goto(f"{book.as_uri()}/{name}")
            page.wait_for_selector("html[data-maths=ready]", state="attached")
            return page

        yield go
        assert faults == []


def test_every_link_leads_to_a_file_and_a_place_in_it(book):
    pages = {path.name: path.read_text(encoding="utf-8") for path in book.glob("*.html")}
    ids = {name: re.findall(r' id="([^"]+)"', text) for name, text in pages.items()}
    assert all(len(found) == len(set(found)) for found in ids.values())
    links = {("", section.link) for section in SECTIONS.values()}
    for name, text in pages.items():
        links |= {(name, link) for link in re.findall(r'(?:href|src)="([^"]+)"', text)}
    for name, link in links:
        target, _, place = unescape(link).partition("#")
        assert (book / (target or name)).is_file(), f"{name} links to {link}"
        assert not place or place in ids[target or name], f"{name} links to {link}"


def test_the_index_places_every_source_problem(book):
    rows = re.findall(r'<tr id="([^"]+)">(.*?)</tr>', (book / "sources.html").read_text(), re.S)
    found = {anchor: markup.words(row) for anchor, row in rows}
    for problem in load_bank().values():
        for text, number in citations(problem.source):
            row = found[markup.anchor(f"{text} {number} {problem.id}")]
            assert problem.topic in row and SECTIONS[problem.section].heading in row
    assert "ch. 2" in found["textbook-9-1-crude-oil-collected"]
    assert "ch. 3" in found["textbook-9-4-vertical-pipe"]
    numbers = [anchor.split("-")[2] for anchor in found if anchor.startswith("textbook-9-")]
    assert numbers == sorted(numbers, key=lambda number: int(re.match(r"\d+", number)[0]))


def test_each_problem_that_a_chapter_works_is_in_the_bank():
    sources = "".join(path.read_text(encoding="utf-8") for path in NOTEBOOKS.glob("src/*.py"))
    worked = set(" ".join(re.findall(r'^# %%.* problem="([^"]+)"', sources, re.M)).split())
    assert len(worked) > 20 and worked <= set(load_bank())


def test_the_formula_sheet_holds_the_derived_results(book):
    sheet = (book / "formulas.html").read_text(encoding="utf-8")
    assert r"h_{f} = \frac{32 \mu V L}{\rho g D^{2}}" in sheet
    assert all(f". {chapter.title}</h2>" in sheet for chapter in CHAPTERS)


def test_rebuilding_removes_only_its_own_stale_files(tmp_path):
    folder = tmp_path / "book"
    write_record(folder / RECORD, {"files": ["old.html", "../outside.txt"]})
    for path in (folder / "old.html", folder / "CNAME", tmp_path / "outside.txt"):
        path.write_text("x")
    build_book(folder)
    assert not (folder / "old.html").exists()
    assert (folder / "CNAME").exists() and (tmp_path / "outside.txt").exists()


def test_a_folder_in_other_use_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("my page")
    for target in (tmp_path, tmp_path / "index.html"):
        with pytest.raises(PipeflowError, match="already in use"):
            build_book(target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my page"]


@pytest.mark.parametrize(
    "name", [*(chapter.stem for chapter in CHAPTERS), "index", "formulas", "sources", "assignments"]
)
def test_a_page_is_typeset_offline_and_fits_a_phone(visit, name):
    page = visit(f"{name}.html")
    assert page.evaluate(UNRENDERED) == []
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth)")
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_slides_reveal_a_derivation_step_by_step(visit):
    page = visit(f"{PIPE}-slides.html")
    assert page.evaluate(UNRENDERED) == []
    assert page.get_by_text("16% narrower").is_visible()
    for key in ("ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    slide = page.locator(".current")
    assert slide.locator("h2").inner_text() == "The force balance"
    assert slide.get_by_text("Where is the shear stress greatest").is_visible()
    in_order = ["At the wall. The push", "The pressure on the two ends", "balance = sp.Eq"]
    for text in in_order:
        assert not slide.get_by_text(text).is_visible()
        page.keyboard.press("Space")
        assert slide.get_by_text(text).is_visible()
    sketch = slide.locator("img").bounding_box()
    assert 0 < sketch["y"] < sketch["y"] + sketch["height"] < 720, "the sketch stays in view"

    page.reload()
    assert slide.get_by_text("balance = sp.Eq").is_visible()
    page.keyboard.press("c")
    assert not slide.get_by_text("balance = sp.Eq").is_visible()
    page.keyboard.press("ArrowLeft")
    assert slide.locator(".code-block.shown").count() == 0


def test_search_finds_sections_and_source_problems(visit):
    page = visit("index.html")
    page.get_by_role("searchbox").fill("piezometric head")
    page.keyboard.press("Enter")
    page.wait_for_selector("#hits a")
    links = page.locator("#hits a").evaluate_all("all => all.map((a) => a.getAttribute('href'))")
    assert SECTIONS["slope"].link in links[:3]

    def titles(query):
        page.get_by_role("searchbox").fill(query)
        return page.locator("#hits a").all_inner_texts()

    assert titles("NAVIER stokes")[0] == "The same result from Navier-Stokes"
    assert "The Hardy Cross method" in titles("hardy-cross")[:2]
    assert "Laminar Darcy factor" in titles("laminar darcy")[:2]
    assert titles("Darcy's") == titles("Darcy’s") != []
    assert [title.partition(":")[0] for title in titles("textbook 9.1")] == ["textbook 9.1"]
    assert titles("<b>(zebra[") == []
    assert page.locator("#count").inner_text() == "No matches for “<b>(zebra[”."

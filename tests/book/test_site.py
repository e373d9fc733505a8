"""The HTML book and its slides, as files and in a browser."""

import re
import subprocess
import sys
from html import unescape
from importlib.metadata import version

import pytest

from pipeflow_book.chart import chart_file, draw_chart
from pipeflow_book.citing import results_in
from pipeflow_book.contents import CHAPTERS, SECTIONS
from pipeflow_book.site import markup
from pipeflow_book.site.blocks import read_page
from pipeflow_book.site.frames import MOST_BYTES
from pipeflow_book.site.lookup import citations
from pipeflow_grading import load_bank
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.base.storage import write_record
from pipeflow_grading.cli.book_folder import RECORD, build_book, render
from tests.book.layout import UNRENDERED, cut_off

PIPE = "02-laminar-pipe-flow"
OTHER_PAGES = "index", "formulas", "sources", "assignments", "moody-chart"
PHONE = {"width": 360, "height": 800}


def test_every_link_leads_to_a_file_and_a_place_in_it(book):
    pages = {path.name: path.read_text(encoding="utf-8") for path in book.glob("*.html")}
    ids = {name: re.findall(r' id="([^"]+)"', text) for name, text in pages.items()}
    assert all(len(found) == len(set(found)) for found in ids.values())
    links = {("", section.link) for section in SECTIONS.values()}
    links |= {("", result.link) for key in SECTIONS for result in results_in(key)}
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


@pytest.mark.parametrize("name", [*(chapter.stem for chapter in CHAPTERS), *OTHER_PAGES])
def test_a_page_is_typeset_offline_and_fits_a_phone(visit, name):
    page = visit(f"{name}.html")
    assert page.evaluate(UNRENDERED) == []
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth)")
    page.set_viewport_size(PHONE)
    page.evaluate("document.querySelectorAll('details').forEach((box) => (box.open = true))")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert cut_off(page, "main", smallest=10) == []


def test_results_have_their_numbers_everywhere(book):
    discharge = next(each for each in results_in("pipe-discharge") if "Poiseuille" in each.name)
    assert discharge.number == "2.6"
    for name in (f"{PIPE}.html", f"{PIPE}-slides.html"):
        assert f'href="{discharge.link}">(2.6)</a>' in (book / name).read_text(encoding="utf-8")
    assert f"(2.6) {discharge.name}" in markup.words((book / "formulas.html").read_text("utf-8"))


def test_citing_a_result_loads_no_large_library():
    code = "import sys, pipeflow_book.chart, pipeflow_book.citing as c; c.results_in('moody')\n"
    code += "assert not {'sympy', 'matplotlib', 'numpy'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_code_can_be_hidden_and_boxes_start_folded(visit):
    page = visit(f"{PIPE}.html")
    code, box = page.get_by_text("balance = sp.Eq"), page.get_by_text("That is luck")
    assert code.is_visible() and not box.is_visible()
    page.get_by_text("If your notes differ").click()
    page.get_by_role("switch").check()
    assert box.is_visible() and not code.is_visible()
    assert page.locator("#result-centreline-velocity").is_visible()
    page.reload()
    assert not code.is_visible()


def test_the_chart_is_linked_from_the_problems_that_allow_it(book):
    link, bank = 'href="moody-chart.html"', load_bank()
    rows = re.findall(r"<tr.*?</tr>", (book / "assignments.html").read_text("utf-8"), re.S)
    linked = markup.words(" ".join(row for row in rows if link in row))
    assert bank["moody-discharge"].title in linked
    assert bank["crude-oil-collected"].title not in linked
    chapter = (book / SECTIONS["moody"].link.partition("#")[0]).read_text(encoding="utf-8")
    assert link in chapter.partition('id="exercises"')[2]


def test_the_charts_files_are_those_of_todays_drawing():
    if f"Matplotlib v{version('matplotlib')},".encode() not in chart_file("svg"):
        pytest.skip("drawn by another version of Matplotlib")
    is_current = draw_chart("svg") == chart_file("svg")
    assert is_current, "Run python -m pipeflow_book.chart"


def test_assignments_open_at_the_address_given():
    page = read_page(CHAPTERS[2], NOTEBOOKS / f"{PIPE}.ipynb")
    sets = dict.fromkeys(["pipe-laminar", "pipe-laminar-practice", "my quiz"], [])
    files = render(
        [page], sets, assignments_url="run", released=["pipe-laminar-practice", "my quiz"]
    )
    chapter = files[f"{PIPE}.html"].decode()
    assert '<a href="run/pipe-laminar-practice.html">pipe-laminar-practice</a>' in chapter
    assert '<a href="assignments.html#pipe-laminar">pipe-laminar</a>' in chapter
    assert 'href="run/my%20quiz.html"' in files["assignments.html"].decode()
    assert 'href="run/index.html"' in chapter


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
    assert any(title.endswith(") Laminar Darcy factor") for title in titles("laminar darcy")[:2])
    assert titles("Darcy's") == titles("Darcy’s") != []
    assert titles("2.6")[0] == titles("(2.6)")[0] == "(2.6) Discharge (Hagen-Poiseuille law)"
    assert [title.partition(":")[0] for title in titles("textbook 9.1")] == ["textbook 9.1"]
    assert titles("<b>(zebra[") == []
    assert page.locator("#count").inner_text() == "No matches for “<b>(zebra[”."


def test_there_is_room_for_every_figures_frames_and_the_pdfs_in_60_mb(book):
    pages = [(book / f"{chapter.stem}.html").read_text(encoding="utf-8") for chapter in CHAPTERS]
    stills = "".join(pages).count("<figcaption>A still.")
    size = sum(path.stat().st_size for path in book.rglob("*") if path.is_file())
    assert stills > 40 and size + stills * MOST_BYTES < 53e6

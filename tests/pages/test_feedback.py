"""Each student's page."""

import zipfile

import pytest
from bs4 import BeautifulSoup

from pipeflow_grading import load_bank
from pipeflow_grading.assignment import wording
from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.papers import Receipt, save_receipts
from pipeflow_grading.course.people import Person
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.marking.key import Key
from pipeflow_grading.pages.feedback import write_feedback
from pipeflow_grading.pages.mathml import mathml
from pipeflow_grading.pages.rendering import prose
from pipeflow_grading.pages.report import write_report
from pipeflow_nb.units import Q_
from tests.course.support import (
    MODEL,
    SCHEME,
    edit_settings,
    mark_by_hand,
    page_of,
    parts_of,
    read_page,
    rewrite_mark,
    words,
)


def test_the_mark_then_each_verdict(marked, pipeflow):
    printed = pipeflow(marked.root, "feedback", "hw")
    assert "written: 5, without" in printed and "handed in (1): s6" in printed
    header = words(read_page(page_of(marked, "s2")).header)
    assert "Fluids <2>" in header and "5.6 out of 16" in header
    assert "earned 7 points. The paper was 1 day 1 hour late, which cost 1.4 points" in header
    parts = parts_of(marked, "s2")
    assert {number: words(part.div) for number, part in parts.items()} == {
        "1(a)": "1(a) Recognised mistake 1 / 2",
        "1(b)": "1(b) Followed through 2 / 2",
        "1(c)": "1(c) Not right 0 / 1",
        "2(a)": "2(a) Not right 0 / 2",
        "2(b)": "2(b) Followed through 2 / 2",
        "3": "3 Partly right 2 / 4",
        "4": "4 Not answered 0 / 3",
    }
    assert "radius for diameter" in words(parts["1(a)"].find(class_="mistake"))
    assert "At the wall It is at rest there." in words(parts["1(c)"])
    link = "https://example.org/book/02-laminar-pipe-flow.html#discharge-and-mean-velocity"
    assert parts["1(a)"].a["href"] == link
    cited = parts["1(a)"].find("a", string="(2.6)")
    assert cited["href"].endswith("flow.html#result-discharge-hagen-poiseuille-law")


def test_what_went_wrong_besides_the_physics(marked):
    write_feedback(marked, "hw")
    assert "stopped with ZeroDivisionError" in words(parts_of(marked, "a_b")["2(a)"])
    assert "typed in your notebook is “" in words(read_page(page_of(marked, "007")).header)


def test_solutions_appear_only_when_allowed_and_in_the_students_numbers(marked):
    write_feedback(marked, "hw")
    closed = page_of(marked, "s3").read_text(encoding="utf-8")
    assert "Balance the forces" not in closed and MODEL not in closed

    write_feedback(edit_settings(marked, "solutions = false", "solutions = true"), "hw")
    for student in ("s2", "s3"):
        given = {k: Q_(v) for k, v in Key.load(marked.root, "hw").givens(student, "drag").items()}
        stress = (given["dp"] * given["D"] / 4 / given["L"]).m_as("Pa")
        solution = parts_of(marked, student)["2(a)"].find(class_="solution")
        assert float(solution("mn")[-1].text) == pytest.approx(stress, rel=1e-3)
    opened = page_of(marked, "s3").read_text(encoding="utf-8")
    assert MODEL in opened and SCHEME not in opened + closed


def test_marks_by_hand(graded):
    write_feedback(graded, "hw")
    assert "worth 3 points are still to be marked" in words(read_page(page_of(graded, "s1")))
    mark_by_hand(graded, "s1", "why--1--answer", 2.5, "Say <b>why</b>.")
    mark_by_hand(graded, "s3", "drag--1--mark", 2)
    write_feedback(graded, "hw")
    essay, overruled = parts_of(graded, "s1")["4"], words(parts_of(graded, "s3")["2(a)"])
    assert "Partly right 2.5 / 3" in words(essay) and "Say <b>why</b>." in words(essay)
    assert essay.em.text == "momentum" and essay.math
    assert "Right 2 / 2" in overruled and "by hand" in overruled and "too large" not in overruled


def test_a_fault_of_the_marker_is_not_the_students_zero(marked):
    rewrite_mark(marked, "s3", "drag--1--mark", status="fault", message="It broke.")
    assert load_results(marked, "hw").ids("awaiting") == ["s3"]
    write_feedback(marked, "hw")
    assert "no fault of yours" in words(parts_of(marked, "s3")["2(a)"])
    assert "s3 2(a): It broke." in words(read_page(write_report(marked, "hw")[0]))


def test_a_page_goes_when_its_marks_do(marked):
    write_feedback(marked, "hw")
    (marked.folder("autograded", "s3", "hw") / "hw.ipynb").unlink()
    assert "s3" not in write_feedback(marked, "hw").pages
    assert not page_of(marked, "s3").exists()


def test_the_zip_is_named_for_the_lms(marked):
    receipts = {
        "s1": Receipt("Canvas", "one_2_LATE_101_77_a_1_2_.zip/hw.ipynb", "", serial=77),
        "s2": Receipt("Moodle", "", "", lms_folder="Sample Två_12_assignsubmission_file_"),
    }
    save_receipts(marked, "hw", receipts)
    with zipfile.ZipFile(write_feedback(marked, "hw").archive) as archive:
        assert archive.namelist()[:3] == [
            "one_2_LATE_101_77_hw-feedback.zip",
            "Sample Två_12_assignsubmission_file_/hw-feedback.html",
            "s3_hw-feedback.html",
        ]
        assert archive.read("s3_hw-feedback.html") == page_of(marked, "s3").read_bytes()


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) ![b](https://example.org/b.png) <https://example.org>",
        r"$\text{</math><script>alert(1)</script>}$ $\text{&lt;img src=x&gt;}$",
        r"$\href{javascript:alert(1)}{x}$ $\style{color:red}{x}$ $\hspace{1em\" onclick=\"x}$",
        r"$\frac{<img src=x>$ $$" + "{" * 2000 + "$$",
    ],
    ids=["tags", "links", "tags in mathematics", "attributes", "broken mathematics"],
)
def test_a_students_text_stays_text(text):
    tags = BeautifulSoup(prose(text), "html.parser")(True)
    assert all(tag.name in ("p", "code", "span") or tag.name[0] == "m" for tag in tags)
    harmless = {"class", "stretchy", "displaystyle", "width"}
    assert {name for tag in tags for name in tag.attrs} <= harmless


def test_units_are_upright_and_chains_can_wrap():
    typeset = BeautifulSoup(mathml(r"V = \frac{a=b}{A} = 2\,\mathrm{m}", True), "html.parser")
    assert [piece.text for piece in typeset("math")] == ["V", "=a=bA", "=2m"]
    assert typeset.mtext.text == "m"


def test_all_the_banks_mathematics_is_typeset():
    for problem in load_bank().values():
        texts = [wording.statement(problem), *map(wording.question, problem.parts)]
        page = prose("\n\n".join([*texts, *worked(problem).values()]))
        assert "\\" not in page and "$" not in page, problem.id


def test_the_pages_fit_a_phone_and_run_and_fetch_nothing(marked, browser):
    enrol(marked, [Person("a_b", "<script>document.title = 'ran'</script>", "x" * 200)], add=True)
    course = edit_settings(marked, "solutions = false", "solutions = true")
    paths = [*write_feedback(course, "hw").pages.values(), write_report(course, "hw")[0]]
    context = browser.new_context(viewport={"width": 360, "height": 740}, offline=True)
    page, requests = context.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    for path in paths:
        page.goto(path.as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert page.title().startswith("hw: ") and page.locator("script, img").count() == 0
    assert requests == [path.as_uri() for path in paths]
    page.goto(page_of(course, "s2").as_uri())
    top, bottom = (each.bounding_box() for each in page.locator("mfrac").first.locator("> *").all())
    assert top["y"] + top["height"] <= bottom["y"]
    context.close()

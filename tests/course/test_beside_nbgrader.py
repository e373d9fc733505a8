"""Our commands beside nbgrader's own: its grader, its exchange and its formgrader."""

import csv
import getpass
import json
import shutil
import subprocess
import sys
import time

import pytest
from nbformat import v4, write

from pipeflow_grading import engine
from pipeflow_grading.assignment import cells
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.papers import Receipt, save_receipts
from pipeflow_grading.course.people import Person
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.pages.feedback import write_feedback
from tests.course.support import (
    copy_of,
    environment,
    module,
    nbgrader,
    page_of,
    paper,
    parts_of,
    read_page,
    words,
)


def stored_marks(course):
    """What nbgrader's own export would give, with nothing of ours run after the grader."""
    with course.gradebook() as gradebook:
        papers = gradebook.find_assignment("hw").submissions
        return {p.student_id: round(p.score - p.late_submission_penalty, 6) for p in papers}


def test_both_graders_give_the_same_late_marks_and_pages(handed_in, tmp_path, pipeflow):
    stock = copy_of(handed_in, tmp_path / "stock")
    for student in ("s1", "a_b"):
        shutil.rmtree(stock.root / "submitted" / student)
    save_receipts(stock, "hw", {"007": Receipt("Canvas", "", "", flagged_late=True)})
    ours = copy_of(stock, tmp_path / "ours")
    nbgrader(stock.root, "autograde", "hw")
    engine.grade(ours.root, "hw", jobs=1)
    for course in (stock, ours):
        assert stored_marks(course) == {"s2": 5.6, "s3": 8, "007": 2.7}
        for command in (["feedback", "hw"], ["report", "hw"], ["export"]):
            pipeflow(course.root, *command)
    for name in ("grades.csv", "feedback/s2/hw/hw.html", "feedback/007/hw/hw.html"):
        assert (stock.root / name).read_bytes() == (ours.root / name).read_bytes()


def test_an_instructors_own_nbgrader_assignment(course, pipeflow):
    working = "### BEGIN SOLUTION\nx = 41 + 1\n### END SOLUTION"
    test = "### BEGIN HIDDEN TESTS\nassert x == 42, 'secret'\n### END HIDDEN TESTS"
    notebook = v4.new_notebook(cells=[cells.answer("a", working), cells.test("sum", test, 5)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "", "language": "python"}
    (course.root / "source/own").mkdir()
    write(notebook, course.root / "source/own/sheet.ipynb")
    nbgrader(course.root, "generate_assignment", "own")
    blank = (course.root / "release/own/sheet.ipynb").read_text()
    (course.root / "in").mkdir()
    for student, value in (("s1", 42), ("s2", 7)):
        done = blank.replace("# Your working", f"x = {value}")
        (course.root / "in" / f"{student}.ipynb").write_text(done)
    pipeflow(course.root, "collect", "own", "in")
    engine.grade(course.root, "own", jobs=1)
    pages = write_feedback(course, "own").pages
    assert "sum Right 5 / 5" in words(read_page(pages["s1"]))
    wrong = words(read_page(pages["s2"]))
    assert "sum Not right 0 / 5" in wrong and "AssertionError" in wrong and "secret" not in wrong
    assert "Mean 2.5 out of 5" in pipeflow(course.root, "report", "own")


@pytest.mark.skipif(sys.platform == "win32", reason="nbgrader's exchange does not run on Windows")
def test_the_exchange_from_release_to_feedback(course, tmp_path, pipeflow):
    student, desk = getpass.getuser(), tmp_path / "desk"
    enrol(course, [Person(student)], add=True)
    desk.mkdir()
    (desk / "nbgrader_config.py").write_text(
        f"c.CourseDirectory.course_id = 'pipeflow'\n"
        f"c.Exchange.cache = {str(tmp_path / 'cache')!r}\n"
        f"c.Exchange.root = {str(course.root / 'exchange')!r}\n"
    )
    nbgrader(course.root, "release_assignment", "hw")
    nbgrader(desk, "fetch_assignment", "hw")
    assert {path.name for path in (desk / "hw").iterdir()} == {"hw.ipynb", "pipeflow_nb.zip"}
    nbgrader(desk, "submit", "hw")
    nbgrader(course.root, "collect", "hw")
    engine.grade(course.root, "hw", jobs=1)
    assert [each.earned for each in load_results(course, "hw").graded] == [0]

    (desk / "hw/hw.ipynb").write_bytes(paper(course))
    nbgrader(desk, "submit", "hw")
    nbgrader(course.root, "collect", "hw", "--update")
    assert load_results(course, "hw").ids("ungraded") == [student]
    engine.grade(course.root, "hw", jobs=1)
    assert [each.earned for each in load_results(course, "hw").graded] == [13]

    pipeflow(course.root, "feedback", "hw")
    nbgrader(course.root, "release_feedback", "hw")
    nbgrader(desk, "fetch_feedback", "hw")
    (fetched,) = desk.glob("hw/feedback/*/hw.html")
    assert fetched.read_bytes() == page_of(course, student).read_bytes()


@pytest.fixture
def formgrader(graded, tmp_path):
    """The address and token of the server that the instructors' page tells them to start."""
    home = tmp_path / "home"
    options = "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"
    with (tmp_path / "server.log").open("w") as log:
        server = subprocess.Popen(
            [*module("jupyterlab"), *options, "--LabApp.extension_manager=readonly"],
            cwd=graded.root,
            env=environment(home),
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + 180
        while not list(home.glob("RUNTIME/jpserver-*-open.html")):
            running = server.poll() is None and time.monotonic() < deadline
            assert running, (tmp_path / "server.log").read_text()
            time.sleep(0.2)
        details = json.loads(next(home.glob("RUNTIME/jpserver-*.json")).read_text())
        yield details["url"], details["token"]
    finally:
        server.terminate()
        server.wait(60)


def test_marks_from_the_formgrader_reach_feedback_and_export(browser, graded, formgrader, pipeflow):
    address, token = formgrader
    page = browser.new_page()
    page.set_default_timeout(120_000)
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    page.goto(f"{address}lab?token={token}")
    page.get_by_role("menuitem", name="Nbgrader").click()
    page.get_by_role("menuitem", name="Formgrader").click()
    form = page.wait_for_selector("iframe[src*=formgrader]").content_frame()
    with graded.gradebook() as gradebook:
        submission = gradebook.find_submission_notebook("hw", "hw", "s1").id
    for link in ("gradebook", "gradebook/hw", "gradebook/hw/hw"):
        form.click(f"a[href$='formgrader/{link}']")
    form.click(f"a[href*='{submission}']")
    form.wait_for_function("window.formgrader?.grades?.loaded && formgrader.comments?.loaded")
    for field, text in (("why--1--answer", "1.5"), ("why--1--answer-comment", "Name the eddies.")):
        with page.expect_response(lambda response: response.request.method == "PUT"):
            form.fill(f"#{field}", text)
            form.locator(f"#{field}").blur()
    assert form.title() != "ran" and "<script>document.title" in form.inner_text("body")
    page.close()

    engine.grade(graded.root, "hw", jobs=1, force=True)
    pipeflow(graded.root, "feedback", "hw")
    essay = words(parts_of(graded, "s1")["4"])
    assert "1.5 / 3" in essay and "Name the eddies." in essay
    pipeflow(graded.root, "export")
    with (graded.root / "grades.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["hw (out of 16)"] == "14.5"

"""A student's whole journey in Chromium, on a site that is served below a sub-path."""

import json
import re
from contextlib import chdir

import nbformat
import pytest

from benchmarks.hosting import PATIENCE, NotebookPage, hosted
from pipeflow_grading import engine
from pipeflow_grading.assignment.release import release
from pipeflow_grading.cli.site import site
from pipeflow_grading.course import Course
from tests.assignment.support import edit, hand_in, scores

pytestmark = pytest.mark.slow

ANSWER, CHECK = "parabolic-profile--1--answer", "parabolic-profile--1--mark"
RIGHT = 'given, answer = paper.problem("parabolic-profile")\nanswer.V = given.u_max / 2  # µ ≠ ν'


def build(course, folder):
    with chdir(course.root):
        site(folder)


def downloaded(page, button):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button).click()
    return waiting.value


@pytest.fixture(scope="module")
def folder(quiz_course, tmp_path_factory):
    build(quiz_course, folder := tmp_path_factory.mktemp("host") / "~staff" / "my course")
    return folder


@pytest.fixture
def visit(browser, folder):
    """A page at the book's front. At the end: nothing left the site, and little was downloaded."""
    with hosted(folder.parents[1]) as host:
        context, asked = browser.new_context(), []
        context.set_default_timeout(PATIENCE)
        context.on("request", lambda request: asked.append(request.url))
        page, address = context.new_page(), f"{host.address}~staff/my%20course/"
        page.goto(address)
        yield page
        context.close()
    ours = (address, f"blob:{host.address}", "data:", f"{host.address}favicon.ico")
    # The browser's service worker answers these itself.
    inner = re.escape(host.address) + "(.*/)?api/(drive|service-worker-heartbeat)"
    strays = {url for url in asked if not (url.startswith(ours) or re.fullmatch(inner, url))}
    sees_python = any("/bundle-" in url for url in asked)  # which runs in a worker
    print(f"{host.megabytes:.1f} MB were sent. Not found: {host.missing}")
    assert (strays, sees_python, host.megabytes <= 35) == (set(), True, True)


def test_from_the_link_to_the_mark(visit, quiz_course, folder, tmp_path):
    page, notebook = visit, NotebookPage(visit)
    page.get_by_role("link", name="Run in your browser").first.click()
    page.wait_for_url("**/run/index.html")
    page.screenshot(path=tmp_path / "list.png")
    page.get_by_role("link", name="quiz").click()
    notebook.wait()
    assert page.get_by_text("Your work lives in this browser only").is_visible()
    notebook.type("student-id", 'STUDENT_ID = "sample03"')
    notebook.run("student-id")
    assert "These are the numbers for sample03" in notebook.run("setup")
    notebook.type(ANSWER, RIGHT)
    notebook.run(ANSWER)
    assert "The form is fine" in notebook.run(CHECK)
    page.get_by_text("Saved.").wait_for()
    page.screenshot(path=tmp_path / "paper.png")
    assert page.locator("#pipeflow-newer").is_hidden()

    # The instructor adds a problem, and rebuilds. The student's work is still there.
    first = downloaded(page, "Download to hand in")
    assert first.suggested_filename == "quiz.ipynb"
    settings = quiz_course.root / "course.toml"
    edit(settings, '["parabolic-profile"]', '["parabolic-profile", "wall-shear-given"]')
    release(Course(quiz_course.root), "quiz")
    build(quiz_course, folder)
    page.reload()
    page.get_by_text("Your instructor has changed this notebook").wait_for()
    assert notebook.cell(ANSWER)["source"] == RIGHT
    page.screenshot(path=tmp_path / "changed.png")
    assert "µ ≠ ν" in downloaded(page, "start the new one").path().read_text(encoding="utf-8")
    assert "answer.V = ..." in notebook.cell(ANSWER)["source"]
    assert notebook.cell("wall-shear-given--1--answer")

    # A download can be opened again, and no other file can.
    other = {"cells": [], "metadata": {"pipeflow": {"assignment": "later"}}}
    for text, complaint in (("<html>", "is not a notebook"), (json.dumps(other), "is not a copy")):
        (tmp_path / "odd.ipynb").write_text(text)
        page.set_input_files("#pipeflow-file", tmp_path / "odd.ipynb")
        page.get_by_text(f"odd.ipynb {complaint}").wait_for()
    with page.expect_download():
        page.set_input_files("#pipeflow-file", first.path())
    assert notebook.cell(ANSWER)["source"] == RIGHT
    paper = nbformat.read(downloaded(page, "Download to hand in").path(), 4)

    edit(settings, ', "wall-shear-given"', "")
    release(Course(quiz_course.root), "quiz")
    hand_in(quiz_course, "sample03", "quiz", paper)
    graded = engine.grade(quiz_course.root, "quiz", jobs=1)
    assert (graded.graded, graded.repaired, graded.flagged) == (["sample03"], [], {})
    marks, points = scores(quiz_course, "sample03", "quiz"), notebook.cell(CHECK)["metadata"]
    assert marks[CHECK] == sum(marks.values()) == points["nbgrader"]["points"] > 0


def test_practice_working_and_the_explorer(visit):
    page, notebook = visit, NotebookPage(visit)
    page.goto(page.url + "10-networks.html")
    page.get_by_role("link", name="networks-practice").first.click()
    notebook.wait()
    assert "Ready" in notebook.run("setup")
    answer = "pipe-resistance--1--answer"

    def run(source):
        notebook.type(answer, source)
        return notebook.run(answer)

    part = notebook.cell("pipe-resistance--1--mark")["source"].split('"')[3]
    run(f'given, answer = paper.problem("pipe-resistance")\nanswer.{part} = Q_(1, "kg")')
    assert "✗" in notebook.run("pipe-resistance--1--mark")
    assert run(f'"{answer}" in paper.history.runs and bool(paper.history.saved)') == "True"
    scratch = json.loads(
        page.evaluate("fetch('../files/scratch.pad/scratch.pad.ipynb').then(r => r.text())")
    )
    working, explorer = (c["source"] for c in scratch["cells"] if c["cell_type"] == "code")
    assert "3 ✗" in run(working)
    derived = run(explorer)
    assert "Step 1. Force balance" in derived and "There is no plot" in derived
    assert "This plot cannot be drawn" in run("import matplotlib.pyplot as plt")
    assert "No module named 'pipeflow_nb.flow'" in run("import pipeflow_nb.flow")
    assert "PyPIDisabled" in run("import piplite\nawait piplite.install('scipy')")
    assert "solution" in run('get_ipython().kernel.complete("paper.sol", 9)')

    # A link to a PDF beside the notebook, as to the Moody chart, goes to the site's file.
    notebook.type(answer, "[the chart](moody-chart.pdf)")
    page.evaluate("window.jupyterapp.commands.execute('notebook:change-cell-to-markdown')")
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-cell')")
    page.evaluate("() => { window.open = url => { window.opened = String(url) } }")
    page.locator(".jp-Cell.jp-mod-active").get_by_role("link", name="the chart").click(
        timeout=60_000
    )
    assert page.evaluate("window.opened").endswith("/lite/files/networks-practice/moody-chart.pdf")

"""The HTML book, built once with stills, and a browser that opens it from the disk."""

import pytest
from typer.testing import CliRunner

from pipeflow_grading.cli import app
from tests.book.support import watched_page


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "the book"
    run = CliRunner().invoke(app, ["book", str(folder), "--stills", "--no-pdf"])
    assert run.exit_code == 0, run.exception
    assert (folder / "index.html").as_uri() in run.output
    return folder


@pytest.fixture(scope="module")
def tab(browser, book):
    """One tab for many tests, since starting one costs as much as typesetting a chapter."""
    with watched_page(browser, book.as_uri()) as (page, faults):
        page.set_default_timeout(120_000)
        page.on("requestfailed", lambda request: faults.append(f"missing: {request.url}"))
        yield page, faults


@pytest.fixture
def visit(tab, book):
    """Open a page of the book at a projector's size. Any fault on it fails the test."""
    page, faults = tab
    faults.clear()

    def go(name):
        page.set_viewport_size({"width": 1280, "height": 720})
        page.goto(f"{book.as_uri()}/{name}")
        page.wait_for_selector("html[data-maths=ready]", state="attached")
        return page

    yield go
    page.evaluate("localStorage.clear()")
    assert faults == []

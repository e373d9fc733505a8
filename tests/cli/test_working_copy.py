"""``pipeflow lab``: the reader's own copy of the book, in a real JupyterLab."""

import os
import re
import socket
import subprocess
import sys

import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.working_copy import RECORD, copy_book
from tests.book.support import watched_page


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book").mkdir()
    for name in ("a.ipynb", "b.ipynb", "notes.md"):
        (tmp_path / "book" / name).write_text("first edition")
    return tmp_path / "book"


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != RECORD}


def test_an_upgrade_renews_only_what_the_reader_left_alone(book, tmp_path):
    mine = tmp_path / "my copy"
    copy_book(mine, book)
    (mine / "a.ipynb").write_text("my working")
    (mine / "own.ipynb").write_text("my own")
    for edition in ("second edition", "third edition"):
        for path in book.iterdir():
            path.write_text(edition)
        assert copy_book(mine, book).kept == ["a.ipynb"]
        assert contents(mine) == {
            "a.ipynb": "my working",
            "b.ipynb": edition,
            "notes.md": edition,
            "own.ipynb": "my own",
        }


def test_a_deleted_chapter_comes_back(book, tmp_path):
    copy_book(tmp_path / "copy", book)
    (tmp_path / "copy" / "b.ipynb").unlink()
    assert copy_book(tmp_path / "copy", book).written == ["b.ipynb"]


def test_a_file_that_was_there_first_is_kept(book, tmp_path):
    (tmp_path / "a.ipynb").write_text("mine")
    for _ in range(2):
        assert copy_book(tmp_path, book).kept == ["a.ipynb"]
    assert (tmp_path / "a.ipynb").read_text() == "mine"


def test_a_file_is_not_a_folder(book):
    with pytest.raises(PipeflowError, match="is a file"):
        copy_book(book / "notes.md", book)


@pytest.fixture
def lab(tmp_path):
    """The address and token of a server that ``pipeflow lab`` has started."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    server = subprocess.Popen(
        [sys.executable, "-m", "pipeflow_grading", "lab", "--no-browser", f"--port={port}"],
        cwd=tmp_path,
        env=os.environ | {name: str(tmp_path / name) for name in homes},
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        links = (re.search(r"(http://127\S+?)/lab\S*token=(\w+)", line) for line in server.stderr)
        yield next(filter(None, links)).groups()
    finally:
        server.terminate()
        server.communicate(timeout=60)


@pytest.mark.slow
def test_a_slider_moves_in_jupyterlab(browser, lab):
    home, token = lab
    with watched_page(browser, home, viewport={"width": 1200, "height": 5000}) as (page, faults):
        page.set_default_timeout(120_000)
        page.goto(f"{home}/?token={token}")
        page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        panel = page.locator(".widget-vbox", has_text="significant figures kept")
        panel.get_by_text("rounded to 2 figures").wait_for(state="attached")
        page.wait_for_function("!document.body.innerText.includes('[*]:')", polling=500)
        before = panel.locator("img").screenshot()
        panel.get_by_role("slider").press("ArrowRight")
        panel.get_by_text("rounded to 3 figures").wait_for(state="attached")
        assert panel.locator("img").evaluate("img => img.decode().then(() => img.naturalWidth)")
        assert panel.locator("img").screenshot() != before
        assert [fault for fault in faults if fault.startswith("outside")] == []

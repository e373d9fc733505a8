"""What the site holds of a course, and what it must not."""

import json
import re
import shutil
import sys
from importlib.metadata import PackageNotFoundError

import nbformat
import pytest

from pipeflow_grading.assignment.release import release
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.pages.feedback import write_feedback
from pipeflow_grading.pages.site import fetching, runtime
from pipeflow_grading.pages.site.addresses import practice_page
from pipeflow_grading.pages.site.files import course_files
from pipeflow_grading.pages.site.notebooks import note_practice, publication
from pipeflow_nb.tutor.packing import unpack
from tests.assignment.support import cell, edit, released


def spec_of(notebook):
    return unpack(re.search(r'open_paper\("(.*?)"', cell(notebook, "setup").source)[1])


def on_site(files, name):
    return nbformat.reads(files[f"lite/files/{name}/{name}.ipynb"].decode(), 4)


@pytest.fixture(scope="module")
def files(quiz_course):
    return course_files(quiz_course.settings.name, publication(quiz_course))


@pytest.fixture
def changed(quiz_course, tmp_path):
    return shutil.copytree(quiz_course.root, tmp_path / "course")


def test_it_has_the_released_assignment_and_the_practice_set_and_no_other(files):
    pages = {name for name in files if name.startswith("run/")}
    assert pages == {f"run/{n}.html" for n in ("index", "quiz", "networks-practice", "scratch.pad")}
    assert not any(
        b"two-tanks" in each or b"junction-continuity" in each for each in files.values()
    )
    assert b"Flow &lt;b&gt;&amp;&lt;/b&gt; friction" in files["run/index.html"]
    listing = json.loads(files["lite/api/contents/quiz/all.json"])["content"]
    assert [each["path"] for each in listing] == ["quiz/quiz.ipynb"]


def test_a_graded_notebook_loses_the_class_list_and_nothing_else(quiz_course, files):
    handed_out, public = released(quiz_course, "quiz"), on_site(files, "quiz")
    spec = spec_of(handed_out)
    assert len(spec.pop("class")) == len(quiz_course.students()) > 0
    assert spec_of(public) == spec
    assert "key" not in spec["problems"]["parabolic-profile"]
    differing = [a.id for a, b in zip(handed_out.cells, public.cells, strict=True) if a != b]
    assert differing == ["setup"]
    secrets = [quiz_course.seed, *quiz_course.students(), "BEGIN SOLUTION", "HIDDEN TESTS"]
    secrets.append(cell(handed_out, "setup").metadata.nbgrader.checksum)
    assert not [word for word in secrets for each in files.values() if word.encode() in each]


def test_a_practice_set_is_as_released_until_one_of_its_problems_is_graded(changed, files):
    release(Course(changed), "networks-practice")
    handed_out = released(Course(changed), "networks-practice")
    public = on_site(files, "networks-practice")
    assert [each.source for each in public.cells] == [each.source for each in handed_out.cells]
    assert "pipe-resistance" in spec_of(public)["problems"]

    edit(changed / "course.toml", '["two-tanks"]', '["pipe-resistance"]')
    published = publication(Course(changed))
    assert not any(b"pipe-resistance" in each for each in course_files("", published).values())
    assert "pipe-resistance" not in spec_of(published.notebooks[0].notebook)["problems"]
    assert note_practice(Course(changed), published) == ["pipe-resistance"]


def test_a_problem_that_has_left_the_settings_but_not_the_release_keeps_its_key_secret(changed):
    edit(changed / "course.toml", '["two-tanks"]', '["three-reservoirs"]')
    release(Course(changed), "later")
    edit(changed / "course.toml", '[assignments.later]\nproblems = ["three-reservoirs"]', "")
    published = publication(Course(changed))
    assert [each.name for each in published.notebooks] == ["networks-practice", "quiz"]
    assert "three-reservoirs" not in spec_of(published.notebooks[0].notebook)["problems"]
    assert (published.withheld, published.unreleased) == (["three-reservoirs"], ["networks"])


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("answer.V = ...", "answer.V = given.u_max / 2", "may give answers away"),
        ('"execution_count": null', '"execution_count": 1', "may give answers away"),
        ('"cells": [', "", "missing or damaged"),
    ],
)
def test_a_released_notebook_that_was_tampered_with_is_refused(changed, old, new, complaint):
    edit(changed / "course.toml", '[assignments.networks]\nproblems = ["junction-continuity"]', "")
    edit(changed / "release" / "quiz" / "quiz.ipynb", old, new)
    with pytest.raises(PipeflowError, match=f"{complaint}. Run `pipeflow release quiz`"):
        publication(Course(changed))


def test_feedback_leads_to_a_page_that_the_site_has(quiz_course, files):
    pages = [practice_page(quiz_course, name) for name in ("networks", "quiz")]
    assert pages == ["run/networks-practice.html", "run/index.html"]
    assert set(pages) <= files.keys()


def test_feedback_links_into_the_site(graded):
    old = 'book_url = "https://example.org/book/index.html"'
    edit(graded.root / "course.toml", old, 'site_url = "https://example.org/flow/index.html"')
    page = write_feedback(Course(graded.root), "hw").pages["s2"].read_text(encoding="utf-8")
    assert 'href="https://example.org/flow/run/index.html"' in page
    assert re.search(r'href="https://example.org/flow/\d\d-[a-z-]+\.html#', page)


def test_the_browsers_package_has_the_explorer_and_no_solver():
    names = set(runtime.site_package())
    assert {"pipeflow_nb/symbolic/explorer/__init__.py", "pipeflow_nb/homework/practice.py"} < names
    assert not [name for name in names if name.startswith("pipeflow_nb/flow")]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(fetching.platformdirs, "user_cache_path", lambda _: tmp_path / "cache")
    monkeypatch.setenv("PATH", str(tmp_path))
    return tmp_path / "cache" / "site"


def test_what_is_missing_is_named(cache, monkeypatch):
    def absent(name):
        raise PackageNotFoundError(name)

    monkeypatch.setattr(fetching, "version", absent)
    monkeypatch.setattr(fetching, "find_spec", lambda _: None)
    for fetch, advice in [
        (fetching.pyodide, "npm, which is not on the PATH. Install Node.js"),
        (fetching.wheels, "python -m ensurepip"),
        (fetching.jupyterlite, 'jupyterlite-core. .* pip install ".\\[site\\]"'),
    ]:
        with pytest.raises(PipeflowError, match=advice):
            fetch()


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for npm is a shell script")
@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("echo no route >&2; exit 1", "Could not fetch Pyodide with npm.*\nno route"),
        (f"echo other > pyodide-{fetching.PYODIDE}.tgz", "not the file that pipeflow was tested"),
    ],
)
def test_a_failed_or_altered_download_is_not_kept(cache, tmp_path, script, complaint):
    (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "npm").chmod(0o755)
    with pytest.raises(PipeflowError, match=complaint):
        fetching.pyodide()
    assert not list(cache.glob("*/"))


def test_what_is_cached_is_not_made_again(cache):
    made = []
    assert fetching.cached("thing", made.append) == fetching.cached("thing", made.append)
    assert len(made) == 1

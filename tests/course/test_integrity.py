"""A damaged course is refused in one line, and an oddly named one works."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from nbgrader.apps import NbGraderAPI
from nbgrader.coursedir import CourseDirectory
from traitlets.config import PyFileConfigLoader

from pipeflow_grading.course import Course, odd_names
from pipeflow_grading.engine.results import load_results
from tests.course.support import copy_of, edit_settings, paper, snapshot, submit

COMMANDS = [
    *(["grade", "hw"], ["release", "hw"], ["feedback", "hw"], ["report", "hw"], ["export"]),
    *(["status"], ["roster"], ["simulate", "hw"], ["rename", "s1", "t1"]),
    ["collect", "hw", "submitted/s2/hw/hw.ipynb", "--student", "s6"],
]


def files(course):
    return {path: data for path, data in snapshot(course.root).items() if path.name != "lock"}


@pytest.mark.parametrize(
    "lost",
    [
        *(".pipeflow", ".pipeflow/seed.json", ".pipeflow/roster.json"),
        *(".pipeflow/releases/hw.json", "course.toml", "nbgrader_config.py", "gradebook.db"),
    ],
)
def test_every_command_names_the_part_that_is_lost(graded, pipeflow, lost):
    path = graded.root / lost
    shutil.rmtree(path) if path.is_dir() else path.unlink()
    before = files(graded)
    for command in COMMANDS:
        assert lost in pipeflow(graded.root, *command, status=1), command
    assert files(graded) == before


@pytest.mark.parametrize("name", ["roster.json", "releases/hw.json"])
def test_a_record_of_the_wrong_shape_is_called_damaged(graded, pipeflow, name):
    (graded.state / name).write_text('{"format_version": 1}')
    for command in (["grade", "hw"], ["export"], ["release", "hw"]):
        assert f"{name} is damaged" in pipeflow(graded.root, *command, status=1)


def test_a_locked_gradebook_gets_one_line(graded, pipeflow, monkeypatch):
    connect = sqlite3.connect
    for module in (sqlite3, sqlite3.dbapi2):  # the usual wait is five seconds
        monkeypatch.setattr(module, "connect", lambda *a, **k: connect(*a, **k | {"timeout": 0}))
    before = files(graded)
    with closing(connect(graded.database)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for command in [*COMMANDS, ["rebuild"]]:
            assert "is locked" in pipeflow(graded.root, *command, status=1), command
    assert files(graded) == before


def test_an_unwritable_gradebook_gets_one_line(graded, pipeflow, tmp_path):
    with graded.database.open("r+b") as file:  # SQLite's own mark of read-only binds root too
        file.seek(18)
        file.write(b"\3")
    edit_settings(graded, "due = 2027-03-01", "due = 2027-03-02")
    (tmp_path / "class.csv").write_text("id\nnew\n")
    before = files(graded)
    for command in [*COMMANDS[1:6], COMMANDS[8], ["roster", tmp_path / "class.csv"]]:
        assert "cannot be written" in pipeflow(graded.root, *command, status=1), command
    assert files(graded) == before


@pytest.mark.parametrize("kept", [0, 50, 10_000])
def test_a_damaged_gradebook_gets_one_line(graded, pipeflow, kept):
    graded.database.write_bytes(graded.database.read_bytes()[:kept])
    for command in COMMANDS:
        assert "pipeflow rebuild" in pipeflow(graded.root, *command, status=1), command


def test_a_damaged_gradebook_can_be_rebuilt_in_any_folder(marked, pipeflow, tmp_path):
    course = copy_of(marked, tmp_path / "Fluids [2026-27] 50%20 what? {é} #*'\"")
    assert "is sound" in pipeflow(course.root, "rebuild", status=1)
    course.database.write_bytes(b"not a database" * 100)
    pipeflow(course.root, "rebuild")
    assert (course.root / "gradebook-damaged-1.db").read_bytes().startswith(b"not a")
    odd_names._literal.clear()  # as in a process of nbgrader's own
    config = PyFileConfigLoader("nbgrader_config.py", str(course.root)).load_config()
    formgrader = NbGraderAPI(CourseDirectory(config=config), config=config)
    assert formgrader.get_submitted_students("hw") == set(course.submitters("hw"))
    pipeflow(course.root, "release", "hw")
    submit(course, "s6", paper(course, "s6"))
    for command in (["grade", "hw"], ["feedback", "hw"], ["report", "hw"], ["export"], ["status"]):
        assert "Warning" not in pipeflow(course.root, *command)
    results = load_results(Course(course.root), "hw")
    totals = {each.person.id: round(each.total, 6) for each in results.graded}
    assert totals == {"s1": 13, "s2": 5.6, "s3": 8, "a_b": 0, "007": 3, "s6": 13}
    assert results.ids("awaiting") == ["s1"]
    assert sorted(path.name for path in tmp_path.iterdir()) == [course.root.name, "course"]

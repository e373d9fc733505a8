"""Grading again does only what is needed, and leaves the instructor's own work alone."""

import shutil

import pytest

from pipeflow_grading import engine
from pipeflow_grading.base import code_digest
from pipeflow_grading.base.resources import package_folder
from pipeflow_grading.course import Course
from pipeflow_grading.engine.notes import load_notes
from pipeflow_grading.sandbox.runner.local import LocalRunner
from pipeflow_nb.tutor.judge_numbers import NumberJudge
from tests.course.support import (
    RIGHT,
    borrowed,
    edit_settings,
    mark_by_hand,
    nbgrader,
    paper,
    snapshot,
    submit,
)
from tests.engine.support import column, copy, finish, penalties, scores, start, totals

HIGH = RIGHT | {"drag--2": RIGHT["drag--2"] + " * 1.07"}


@pytest.fixture(scope="module")
def graded_once(bank_release, tmp_path_factory):
    course = Course(copy(bank_release, tmp_path_factory.mktemp("once") / "course"))
    submit(course, "s1", paper(course, "s1", essay="Eddies."))
    submit(course, "s2", paper(course, "s2", HIGH), "2027-03-02 17:00:00 UTC")  # 25 hours late
    submit(course, "s3", paper(course, "s3"), "2027-03-04 15:00:00 UTC")  # inside an extension
    engine.grade(course.root, "hw")
    mark_by_hand(course, "s1", "why--1--answer", 2.5, "Nearly.")
    return course


@pytest.fixture
def course(graded_once, tmp_path):
    return Course(copy(graded_once.root, tmp_path / "course"))


@pytest.fixture
def nothing_runs(monkeypatch):
    monkeypatch.setattr(LocalRunner, "submit", lambda *_: pytest.fail("a paper was run"))


def by_hand(course):
    columns = [("grade", "manual_score"), ("comment", "manual_comment")]
    return [column(course.root, *each)["s1"]["why--1--answer"] for each in columns]


def test_marks_and_penalties_are_stocks(course):
    ours = scores(course.root), penalties(course.root)
    assert totals(course.root) == {"s1": 13, "s2": 11, "s3": 13}
    assert ours[1] == {"s1": None, "s2": 2.2, "s3": None}
    nbgrader(course.root, "autograde", "hw", "--force", "--student", "s2")
    assert (scores(course.root), penalties(course.root)) == ours


def test_nothing_changed_means_nothing_is_written(course, nothing_runs):
    before = snapshot(course.root)
    run = engine.grade(course.root, "hw")
    assert (run.graded, run.unchanged, run.changed) == ([], ["s1", "s2", "s3"], [])
    assert snapshot(course.root) == before


def test_a_mended_tolerance_marks_the_stored_answers(course, nothing_runs):
    edit_settings(course, "[late]", "[marking]\ntolerance = 0.08\n[late]")
    run = engine.grade(course.root, "hw")
    assert run.remarked == ["s1", "s2", "s3"]
    assert run.changed == [engine.MarkChange("s2", 11, 13, {"drag--2--mark": (0, 2)})]
    assert penalties(course.root)["s2"] == 2.6
    assert by_hand(course) == [2.5, "Nearly."]
    assert not column(course.root, "grade", "needs_manual_grade")["s1"]["why--1--answer"]


def test_the_command_lists_whose_marks_a_mended_key_changed(course):
    path = course.root / "problems/own.py"
    path.write_text(path.read_text().replace('"tau * pi * D * L"', '"1.07 * tau * pi * D * L"'))
    said = finish(start(course.root / "submitted", "grade", "hw"))
    assert "3 graded (3 from stored answers)" in said
    assert "s1: 13 -> 12 (drag--2--mark)" in said  # a dropped factor earns half of the 2 points
    assert "s2: 11 -> 13 (drag--2--mark)" in said


def test_a_new_due_date_needs_no_grading(course, nothing_runs):
    edit_settings(course, "due = 2027-03-01", "due = 2027-03-03")
    assert engine.grade(course.root, "hw").graded == []
    assert penalties(course.root)["s2"] is None


def test_only_changed_papers_and_lost_results_are_graded(course):
    submit(course, "s1", paper(course, "s1", HIGH, essay="Mixing."))
    submit(course, "new", paper(course, "new"))
    shutil.rmtree(course.root / "autograded/s3")
    run = engine.grade(course.root, "hw")
    assert (run.graded, run.unchanged) == (["new", "s1", "s3"], ["s2"])
    assert [(change.student, change.after) for change in run.changed] == [("s1", 11)]
    assert by_hand(course) == [2.5, "Nearly."]
    assert "earlier version" in run.flagged["s1"][0]
    (course.state / "grading/hw/s2.json").write_text("{")
    assert engine.grade(course.root, "hw").graded == ["s2"]


def test_an_unreadable_new_version_withdraws_only_automatic_marks(course, nothing_runs):
    for student in ("s1", "s2"):
        submit(course, student, b"{")
    run = engine.grade(course.root, "hw")
    assert [(change.student, change.after) for change in run.changed] == [
        ("s1", None),
        ("s2", None),
    ]
    assert set(scores(course.root)["s1"].values()) == {None}
    assert "s2" not in scores(course.root)
    assert by_hand(course) == [2.5, "Nearly."]
    assert engine.grade(course.root, "hw").changed == []


def test_a_fault_in_the_marker_is_never_scored(course, monkeypatch):
    monkeypatch.setattr(NumberJudge, "table", lambda *_: 1 / 0)
    run = engine.grade(course.root, "hw", force=True)
    assert scores(course.root)["s3"]["split--1--mark"] is None
    assert column(course.root, "grade", "needs_manual_grade")["s3"]["split--1--mark"]
    assert totals(course.root)["s3"] == 9
    assert "marker failed" in run.flagged["s3"][0]
    assert by_hand(course) == [2.5, "Nearly."]


def test_a_classmates_numbers_are_noticed(course):
    lender, copied = borrowed(course, "007")
    submit(course, "007", paper(course, lender.upper(), copied))
    engine.grade(course.root, "hw")
    notes = load_notes(course.root, "hw")["007"]
    assert (notes.typed_id, notes.lookalikes) == (lender.upper(), [lender])


def test_a_change_to_any_source_file_marks_again(course, tmp_path, monkeypatch):
    installed = tmp_path / "installed"
    for package in ("pipeflow_nb", "pipeflow_grading"):
        shutil.copytree(package_folder(package), installed / package)
    monkeypatch.setenv("PYTHONPATH", str(installed))
    assert engine.grade(course.root, "hw").graded == []

    (scoring,) = installed.rglob("marking/mark.py")
    source = scoring.read_text()
    scoring.write_text(
        source.replace("self.points * self.judgement", "0.5 * self.points * self.judgement")
    )
    finish(start(course.root, "grade", "hw"))
    assert totals(course.root) == {"s1": 6.5, "s2": 5.5, "s3": 6.5}


def test_the_digest_reaches_every_file_however_deep(tmp_path, monkeypatch):
    monkeypatch.setattr(code_digest, "package_folder", lambda package: tmp_path / package)
    digests = [code_digest.code_digest.__wrapped__()]
    for name in ("pipeflow_nb/new/deep/rule.py", "pipeflow_grading/loose.py"):
        (tmp_path / name).parent.mkdir(parents=True)
        for source in ("A = 1", "A = 2"):
            (tmp_path / name).write_text(source)
            digests.append(code_digest.code_digest.__wrapped__())
    assert len(set(digests)) == 5

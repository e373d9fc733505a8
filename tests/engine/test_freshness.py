"""Marks that no longer hold are said to be stale, with what to run."""

import shutil

import pytest

from pipeflow_grading.course import Course
from pipeflow_grading.engine.results import load_results
from tests.assignment.support import edit
from tests.course.support import RIGHT, edit_settings, mark_by_hand, paper, submit

EVERYONE = ("s1", "s2", "s3", "a_b", "007")


def stale(course):
    return load_results(Course(course.root), "hw").stale


def mend(course):
    edit(course.root / "problems/own.py", '"tau * pi * D * L"', '"1.07 * tau * pi * D * L"')


def older_gradebook(course):
    with course.gradebook() as gradebook:
        gradebook.find_grade("drag--2--mark", "hw", "hw", "s2").auto_score = 0
        gradebook.db.commit()


def settings(old, new):
    return lambda course: edit_settings(course, old, new)


@pytest.mark.parametrize(
    ("change", "cause", "students"),
    [
        (mend, "a problem has changed", EVERYONE),
        (settings("[late]", "[marking]\ntolerance = 0.1\n[late]"), "policy", EVERYONE),
        (settings("show_", "worked_as = { 007 = 's1' }\nshow_"), "other numbers", ("007",)),
        (lambda course: submit(course, "s2", paper(course, "s2")), "paper has changed", ("s2",)),
        (older_gradebook, "not those that grading left", ("s2",)),
    ],
    ids=["key", "policy", "numbers", "paper", "gradebook"],
)
def test_a_change_to_what_a_mark_came_from(graded, change, cause, students):
    change(graded)
    (notice,) = stale(graded)
    assert (notice.students, notice.certain) == (students, True)
    assert cause in str(notice) and "Run `pipeflow grade hw`" in str(notice)


def test_changes_that_move_no_stored_mark(graded):
    edit_settings(graded, "[late]", "[marking.tolerances]\nspare = 0.1\n[late]")
    edit_settings(graded, "Europe/Berlin", "Asia/Tokyo")
    edit(graded.root / "problems/own.py", '"D / 2"', '"0.5 * D"')
    (graded.root / "submitted/s2/hw/timestamp.txt").write_text("2027-02-01 12:00:00 UTC")
    assert stale(graded) == []


def test_every_command_says_so_until_it_is_graded_again(marked, pipeflow):
    assert "Next: pipeflow report hw" in pipeflow(marked.root, "status")
    for command in (["report", "hw"], ["feedback", "hw"], ["export"]):
        assert "Warning" not in pipeflow(marked.root, *command)
    said = pipeflow(marked.root, "status")
    assert "pipe-laminar: not released. Next: pipeflow release pipe-laminar" in said
    assert "5 of 6 handed in, 5 graded" in said and "Not handed in (1): s6" in said
    assert "Nothing to run" in said

    mend(marked)
    before = (marked.root / "grades.csv").read_bytes()
    assert "pipeflow grade hw" in pipeflow(marked.root, "export", status=1)
    assert (marked.root / "grades.csv").read_bytes() == before
    for command in (["report", "hw"], ["feedback", "hw"], ["export", "--provisional"], ["status"]):
        assert "Run `pipeflow grade hw`" in pipeflow(marked.root, *command)
    pipeflow(marked.root, "grade", "hw")
    said = pipeflow(marked.root, "status", "hw")
    assert "the feedback is out of date" in said and "the export is out of date" in said
    assert "pipeflow grade" not in said


def test_status_tells_an_unreadable_paper_from_one_not_yet_graded(graded, pipeflow):
    submit(graded, "s6", b"{")
    said = pipeflow(graded.root, "status", "hw")
    assert "Not graded yet (1): s6" in said and "Next: pipeflow grade hw" in said
    pipeflow(graded.root, "grade", "hw")
    said = pipeflow(graded.root, "status", "hw")
    assert "ask for the paper again (1): s6" in said and "Next: pipeflow mark hw" in said


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (settings('"split", ', ""), "List speed, drag, split, why again"),
        (lambda c: edit(c.root / "problems/own.py", 'up."', 'up.", points=9'), "pipeflow release"),
        (lambda c: shutil.rmtree(c.root / "submitted"), "no longer in submitted/"),
        (lambda c: shutil.rmtree(c.state / "grading"), "nothing records"),
        (lambda c: (c.root / "problems/own.py").unlink(), "cannot be checked"),
        (settings(" 2027-03", " 2028-03"), "pipeflow new-year"),
    ],
    ids=["list", "points", "papers", "records", "bank", "year"],
)
def test_other_reasons_for_doubt(graded, change, words):
    change(graded)
    assert words in " ".join(map(str, stale(graded)))


def test_a_mark_by_hand_is_doubted_until_confirmed_for_a_new_paper(marked, pipeflow):
    submit(marked, "s1", paper(marked, "s1", RIGHT, "Another answer."))
    pipeflow(marked.root, "grade", "hw")
    mend(marked)
    pipeflow(marked.root, "grade", "hw")
    assert "earlier version of the paper (1: s1)" in pipeflow(marked.root, "export")
    mark_by_hand(marked, "s1", "why--1--answer", 1)
    assert stale(marked) == []

"""A changed login keeps a student's papers, marks, extension and numbers."""

from pathlib import Path

import pytest

from pipeflow_grading import engine
from pipeflow_grading.course import Course
from pipeflow_grading.course.papers import Receipt, load_receipts, save_receipts
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.marking.key import Key
from tests.course.support import ROSTER, paper, snapshot, submit

MARKS = {"s1": 15.5, "s2": 5.6, "s3": 8, "a_b": 0, "007": 3}


def marks(course):
    results = load_results(Course(course.root), "hw")
    assert results.stale == []
    return {each.person.id: round(each.total, 6) for each in results.graded}


def load(pipeflow, course, text, *options, status=0):
    path = course.root.parent / "class.csv"
    path.write_text(text, encoding="utf-8")
    return pipeflow(course.root, "roster", path, *options, status=status)


def test_a_new_login_with_the_same_lms_id_is_a_rename(marked, pipeflow):
    numbers = Key.load(marked.root, "hw").givens("s3", "speed")
    save_receipts(marked, "hw", {"s3": Receipt("Canvas", "x.ipynb", "")})
    said = load(pipeflow, marked, ROSTER.replace(",s3,", ",t3,").replace(",s1,", ",t1,"))
    assert "Renamed s3 to t3" in said and "Joined" not in said and "Left" not in said
    assert marked.students() == ["t1", "s2", "t3", "a_b", "007", "s6"]
    # t3's paper is three days late but for the extension, which course.toml gives to s3.
    assert marks(marked) == {"t1": 15.5, "s2": 5.6, "t3": 8, "a_b": 0, "007": 3}
    assert Key.load(marked.root, "hw").givens("t3", "speed") == numbers
    assert list(load_receipts(marked, "hw")) == ["t3"]
    assert not list(marked.root.rglob("s3*"))
    assert engine.grade(marked.root, "hw").graded == []

    said = load(pipeflow, marked, "id\ns3\n", "--add", status=1)
    assert '"s3" is the former id of "t3"' in said
    assert "in course.toml" in load(pipeflow, marked, "id\ns3\nt3\n", "--add", status=1)
    load(pipeflow, marked, ROSTER)
    assert marks(marked) == MARKS


def test_one_who_joined_again_under_a_new_login_is_made_one_student(marked, pipeflow):
    load(pipeflow, marked, "id\nt1\ns2\ns3\na_b\n007\ns6\n")
    pipeflow(marked.root, "rename", "S1", "t1")
    assert marked.students() == ["t1", "s2", "s3", "a_b", "007", "s6"]
    assert marks(marked)["t1"] == 15.5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ROSTER.replace(",s1,", ",x,").replace(",s2,", ",s1,"), 'same LMS id as "s1"'),
        (ROSTER.replace("101,901,s1", "101,999,t1"), "pipeflow rename s1 t1"),
        (ROSTER.replace(",007,", ",7,"), "leading zeros"),
        (ROSTER.replace(",s1,", ",t1,").replace(",s", ",u"), "Most of the class"),
    ],
    ids=["passed on", "another number", "zeros lost", "another column"],
)
def test_doubt_about_who_is_who_changes_nothing(graded, pipeflow, text, message):
    before = snapshot(graded.root)
    assert message in load(pipeflow, graded, text, status=1)
    assert snapshot(graded.root) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("s1", "s2", "each have a paper"),
        ("s9", "t", "No student"),
        ("s1", "../t", "cannot be an id"),
    ],
)
def test_a_rename_that_would_lose_something_is_refused(graded, pipeflow, old, new, message):
    before = snapshot(graded.root)
    assert message in pipeflow(graded.root, "rename", old, new, status=1)
    assert snapshot(graded.root) == before


def test_an_interrupted_rename_holds_the_course_until_it_is_finished(marked, pipeflow, monkeypatch):
    move = Path.rename

    def failing(path, target):
        if "autograded" in path.parts:
            raise OSError("No space left on device")
        return move(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", failing)
        pipeflow(marked.root, "rename", "s1", "t1", status=1)
    for command in (["export"], ["grade", "hw"], ["rename", "s2", "t2"]):
        assert "pipeflow rename s1 t1" in pipeflow(marked.root, *command, status=1)
    pipeflow(marked.root, "rename", "s1", "t1")
    assert marks(marked)["t1"] == 15.5


def test_papers_collected_again_under_a_former_id_are_noticed(marked, pipeflow):
    pipeflow(marked.root, "rename", "s1", "t1")
    submit(marked, "s1", paper(marked, "s1"))
    assert "under a former id (1: s1)" in pipeflow(marked.root, "status", "hw")

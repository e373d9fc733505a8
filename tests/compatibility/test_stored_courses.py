"""Every release must open the courses that earlier ones stored. Never remake an archive here.

format-1.zip is a course folder of sample students, less its handouts, with two assignments:

- hw, made of the course's own problems, with the papers of `handed_in` in tests/course/fixtures.py.
  s1's written answer has 2.5 points and a comment, given by hand.
- pipe-laminar, from the course's copy of the bank, with one perfect paper from s1.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

from pipeflow_grading import engine, load_bank
from pipeflow_grading.base.storage import FORMAT_VERSION
from pipeflow_grading.course import Course
from tests.course.support import nbgrader, page_of, read_page, words

ARCHIVES = sorted(Path(__file__).parent.glob("format-*.zip"))
MARKS = {
    "hw (out of 16)": {"s1": "15.5", "s2": "5.6", "s3": "8", "a_b": "0", "007": "3", "s6": ""},
    "pipe-laminar (out of 48)": {"s1": "48", "s2": "", "s3": "", "a_b": "", "007": "", "s6": ""},
}


@pytest.fixture(params=ARCHIVES, ids=lambda path: path.stem)
def course(request, tmp_path):
    shutil.unpack_archive(request.param, tmp_path / "course")
    return Course(tmp_path / "course")


def exported(course):
    with (course.root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    return {column: {row["id"]: row[column] for row in rows} for column in MARKS}


def test_there_is_an_archive_for_the_current_format():
    assert f"format-{FORMAT_VERSION}" in [path.stem for path in ARCHIVES]


def test_stored_marks_reach_feedback_the_report_and_the_export(course, pipeflow):
    for command in ("feedback", "report"):
        pipeflow(course.root, command, "hw")
    pipeflow(course.root, "export")
    assert exported(course) == MARKS
    assert "Good, but say why." in words(read_page(page_of(course, "s1")))
    assert "diameter" in words(read_page(course.root / "reports" / "hw.html"))


def test_stored_papers_grade_to_the_same_marks(course, pipeflow):
    for assignment, papers in (("hw", 5), ("pipe-laminar", 1)):
        run = engine.grade(course.root, assignment, force=True)
        assert (len(run.graded), run.changed, run.ungraded) == (papers, [], {})
    pipeflow(course.root, "export")
    assert exported(course) == MARKS


def test_stock_nbgrader_grades_a_stored_paper(course):
    nbgrader(course.root, "autograde", "hw", "--student", "s3", "--force")
    with course.gradebook() as gradebook:
        assert gradebook.find_submission("hw", "s3").score == 8


def test_releasing_again_keeps_the_numbers(course, pipeflow):
    record = course.root / ".pipeflow" / "releases" / "pipe-laminar.json"
    before = json.loads(record.read_bytes())
    pipeflow(course.root, "release", "pipe-laminar")
    after = json.loads(record.read_bytes())
    assert (after["salt"], after["problems"]) == (before["salt"], before["problems"])


def test_every_released_problem_keeps_its_id_and_names(course):
    now = load_bank()
    for name, old in load_bank(course.root / "bank").items():
        for kind in ("givens", "parts"):
            names = [{each.name for each in getattr(p, kind)} for p in (old, now[name])]
            assert names[0] <= names[1], name

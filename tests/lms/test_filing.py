"""Nothing worse takes the place of something better."""

import json
from datetime import UTC, datetime

import pytest

from pipeflow_grading.lms.collect import collect
from tests.course.support import copy_of, edit_settings, paper, zipped
from tests.lms.support import filed, how_late, kept

ATTEMPT = "hw_s1_attempt_2027-03-01-{}-00_hw.ipynb"


@pytest.mark.parametrize("kind", ["untouched", "id typed", "another draw", "another notebook"])
def test_a_blank_never_replaces_work(course, take, work, kind):
    handout = (course.root / "release/hw/hw.ipynb").read_bytes()
    blank = {
        "untouched": handout,
        "id typed": paper(course, "s1", {}),
        "another draw": handout.replace(b"open_paper(", b"open_paper( "),
        "another notebook": json.dumps({"cells": [{"source": "print('notes')"}]}).encode(),
    }[kind]
    take({"onesample_101_1_hw.ipynb": work["a"]})
    found = take({"onesample_LATE_101_2_hw.ipynb": blank})
    assert (filed(course), kept(course), found.late) == ({"s1": work["a"]}, [blank], [])
    assert "this paper is blank" in found.notes[0][1]


def test_earlier_work_replaces_a_later_blank(course, take, work):
    take({"onesample_101_2_hw.ipynb": paper(course, "s1", {})})
    assert take({"onesample_101_1_hw.ipynb": work["a"]}).outcomes == {"s1": "replaced"}


@pytest.mark.parametrize(
    ("first", "late"),
    [(ATTEMPT.format("19-00"), "2 hours late"), ("one_LATE_101_1_x", "marked late by the LMS")],
)
def test_a_paper_with_no_time_keeps_the_known_one(course, take, work, first, late):
    take({first: work["a"]})
    take({"x.ipynb": work["a"]}, student="s1")
    found = take({"x.ipynb": work["b"]}, student="s1")
    assert "earlier one's stands" in found.notes[0][1]
    take({"Sample One_11_assignsubmission_file/hw.ipynb": work["c"]})
    assert (filed(course), how_late(course)) == ({"s1": work["c"]}, {"s1": late})


def test_a_time_with_no_zone_follows_the_courses(course, take, work):
    take({ATTEMPT.format("16-30"): work["a"]})
    take({"x.ipynb": work["b"]}, student="s2", handed_in=datetime(2027, 3, 1, 17, 30))
    take({"x.ipynb": work["c"]}, student="s6", handed_in=datetime(2027, 3, 1, 9, tzinfo=UTC))
    course = edit_settings(course, "Europe/Berlin", "Asia/Tokyo")
    assert how_late(course) == {"s2": "30 minutes late", "s6": "1 hour late"}
    (course.folder("submitted", "s1", "hw") / "timestamp.txt").write_text("2027-03-01 10:00:00 UTC")
    assert how_late(course)["s1"] == "2 hours late"


def test_a_class_that_resubmits_takes_one_line_in_any_folder(released, pipeflow, tmp_path):
    course = copy_of(released, tmp_path / "Fluids [2026-27] 100%")
    download = tmp_path / "week [3] *.zip"
    for essay in ("First", "Second"):
        files = {f"{s}.ipynb": paper(course, s, essay=essay) for s in course.students()}
        download.write_bytes(zipped(files))
        if essay == "First":
            collect(course, "hw", download)
    printed = pipeflow(course.root, "collect", "hw", download)
    assert "6 resubmitted" in printed and len(printed.splitlines()) == 3

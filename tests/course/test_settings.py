"""course.toml, and the late policy that it sets."""

from datetime import UTC, datetime

import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.settings import LatePolicy, load_settings
from pipeflow_grading.engine.results import load_results
from tests.course.support import SETTINGS, edit_settings, mark_by_hand

HOUR = 3600


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "course.toml").write_bytes(text.encode(encoding))
        return load_settings(tmp_path / "course.toml")

    return load


@pytest.mark.parametrize(
    ("written", "hour", "minute"),
    [
        ("2027-03-01 17:00:00", 16, 0),
        ('"2027-03-01 17:30"', 16, 30),
        ("2027-03-01T17:00:00-05:00", 22, 0),
        ("2027-03-01", 22, 59),
    ],
)
def test_a_due_date_is_in_the_courses_zone(load, written, hour, minute):
    due = load(SETTINGS.replace("2027-03-01 17:00:00", written)).assignments["hw"].due
    assert due.replace(second=0) == datetime(2027, 3, 1, hour, minute, tzinfo=UTC)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_windows_may_save_it(load, encoding):
    assert load(SETTINGS.replace("\n", "\r\n"), encoding) == load(SETTINGS)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("penalty_per_day", "penalty_a_day", 'late.penalty_a_day: .* "penalty_per_day"'),
        ("= 0.1", "= 10", "late.penalty_per_day: expected a number from 0 to 1"),
        ("= 0.1", "= 10%", "line 7, `penalty_per_day = 10%`"),
        ("= 0.1", "=\xa00.1", "line 7, .* special space"),
        ("Europe/Berlin", "Europe/Berlinn", 'course.timezone: .* "Europe/Berlin"'),
        ("2027-03-01 17:00:00", '"01/03/2027"', "assignments.hw.due: expected a date"),
        ("2027-03-04", "2027-02-04", "assignments.hw.extensions.s3: this is before the due date"),
        ("due = 2027-03-01 17:00:00", "", "assignments.hw.extensions: .* needs a due date"),
        ("= false", '= "no"', "assignments.hw.show_solutions: expected true or false"),
        ('"drag"', '"speed"', 'assignments.hw.problems: "speed" is listed twice'),
        ("https://example.org", "javascript:x", "course.book_url"),
        ("format_version = 1", "format_version = 2", "Upgrade pipeflow"),
    ],
)
def test_a_mistake_is_named(load, old, new, message):
    with pytest.raises(PipeflowError, match=message):
        load(SETTINGS.replace(old, new))


def test_an_old_code_page_is_refused_by_line(load):
    with pytest.raises(PipeflowError, match="line 3: this is not UTF-8"):
        load(SETTINGS.replace("Fluids", "Strömung"), "cp1252")


@pytest.mark.parametrize(
    ("policy", "late", "lost"),
    [
        ({}, 0, 0),
        ({}, 1, 3),
        ({}, 24 * HOUR, 3),
        ({}, 24 * HOUR + 1, 6),
        ({"grace_minutes": 15}, 900, 0),
        ({"basis": "available"}, HOUR, 4),
        ({"basis": "available"}, 9 * 24 * HOUR, 30),
        ({"max_penalty": 0.25}, 9 * 24 * HOUR, 7.5),
        ({"zero_after_days": 2}, 49 * HOUR, 30),
    ],
)
def test_what_lateness_costs_30_points_of_40(policy, late, lost):
    assert LatePolicy(penalty_per_day=0.1, **policy).penalty(late, 30, 40) == pytest.approx(lost)


def total(course, student):
    return next(p.total for p in load_results(course, "hw").papers if p.person.id == student)


def test_penalties_follow_later_marks_and_extensions(graded):
    assert total(graded, "s2") == pytest.approx(7 * 0.8)
    mark_by_hand(graded, "s2", "why--1--answer", 3)
    assert total(graded, "s2") == pytest.approx(10 * 0.8)
    excused = edit_settings(graded, "{ s3", "{ S2 = 2027-03-03, s3")
    assert total(excused, "s2") == 10


def test_an_extension_for_nobody_is_refused(graded):
    with pytest.raises(PipeflowError, match='extensions.s33: no student .* "s3"'):
        load_results(edit_settings(graded, "{ s3", "{ s33"), "hw")

"""A course that changes to US units: what is kept, what is new, and how both graders mark it."""

import math

import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment.release import release
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.engine.results import key_as_marked, load_results
from pipeflow_grading.marking.key import Key
from tests.assignment.support import cell, released
from tests.course.support import (
    RIGHT,
    by_calculator,
    copy_of,
    edit_settings,
    nbgrader,
    paper,
    seen_by,
    small_course,
    submit,
)


def in_us_units(course):
    return edit_settings(course, "[course]", '[course]\nunits = "US"')


@pytest.fixture(scope="module")
def metric(tmp_path_factory):
    return small_course(tmp_path_factory.mktemp("metric") / "course")


@pytest.fixture(scope="module")
def changed(metric, tmp_path_factory):
    """s1 works the SI handout and s2 the US one. Both rely on the units that they were shown."""
    course = copy_of(metric, tmp_path_factory.mktemp("changed") / "course")
    head = "answer.h = Q_(Q_(answer.V).magnitude ** 2 / (2 * g.magnitude), '{}')"
    working = by_calculator(paper(course), "s1") | {"speed--2": head.format("m")}
    submit(course, "s1", paper(course, "s1", working))
    release(course := in_us_units(course), "hw", redraw=True)
    speed = seen_by(paper(course), "s2", "speed")
    velocity = speed["Q"] / 448.8 / (math.pi * (speed["D"] / 12) ** 2 / 4)
    working = {"speed--1": f"answer.V = '{velocity:.3g} ft/s'", "speed--2": head.format("ft")}
    submit(course, "s2", paper(course, "s2", RIGHT | working))
    return course


def test_a_released_assignment_keeps_its_numbers_and_says_so(metric, tmp_path, pipeflow):
    course = in_us_units(copy_of(metric, tmp_path / "course"))
    assert Key.load(course.root, "hw").fingerprint == Key.load(metric.root, "hw").fingerprint
    assert "It stays in SI units" in pipeflow(course.root, "release", "hw")
    assert seen_by(paper(course), "s1", "drag") == seen_by(paper(metric), "s1", "drag")
    assert "9.81 m/s²" in cell(released(course, "hw"), "intro").source


def test_a_practice_set_and_the_catalogue_follow_the_setting(metric, tmp_path, pipeflow):
    course = edit_settings(in_us_units(copy_of(metric, tmp_path / "course")), '"speed", ', "")
    release(course, "pipe-laminar-practice")
    givens = Key.load(course.root, "pipe-laminar-practice").givens("s1", "speed")
    assert givens == {"Q": "30 gal/min", "D": "2 in"}
    assert "D = 2 in" in pipeflow(course.root, "problems", "speed")


def test_the_introduction_gives_the_american_constants(changed):
    introduction = cell(released(changed, "hw"), "intro").source
    assert "32.2 ft/s²" in introduction and "62.4 lbf/ft³" in introduction
    assert "m/s" not in introduction


def test_each_paper_is_marked_and_solved_in_the_units_of_its_handout(changed, tmp_path):
    course = copy_of(changed, tmp_path / "course")
    engine.grade(course.root, "hw", jobs=1)
    results = load_results(course, "hw")
    assert [each.total for each in results.graded] == [13, 13]
    key = key_as_marked(course, results)
    assert r"9.81\ \mathrm{m/s^{2}}" in key.worked("s1", "speed")["h"]
    assert r"32.2\ \mathrm{ft/s^{2}}" in key.worked("s2", "speed")["h"]


def test_stock_nbgrader_agrees(changed, tmp_path):
    course = copy_of(changed, tmp_path / "course")
    nbgrader(course.root, "autograde", "hw", "--student", "s2")
    assert [each.total for each in load_results(course, "hw").graded] == [13]


def test_another_system_is_refused_by_name(metric, tmp_path):
    course = copy_of(metric, tmp_path / "course")
    with pytest.raises(PipeflowError, match=r'course\.units.*"SI" or "US"'):
        release(edit_settings(course, "[course]", '[course]\nunits = "imperial"'), "hw")

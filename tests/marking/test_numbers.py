"""A paper is marked by the numbers that its student saw, under either grader."""

import base64
import json
import zlib

import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment.draws import draw_in
from pipeflow_grading.assignment.release import release
from pipeflow_grading.course import Course
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.people import Person
from pipeflow_grading.course.rename import rename_student
from pipeflow_grading.engine.results import key_as_marked, load_results
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.numbers import NumberChooser
from pipeflow_grading.marking.origin import Clues
from tests.assignment.support import edit
from tests.course.support import (
    RIGHT,
    by_calculator,
    copy_of,
    edit_settings,
    nbgrader,
    paper,
    read_page,
    seen_by,
    submit,
    words,
)


def half_by_calculator(course, typed):
    """Right only if it is both run and marked with the numbers that this id was shown."""
    working = by_calculator(paper(course), typed)
    return paper(course, typed, working | {part: RIGHT[part] for part in ("drag--1", "split--1")})


@pytest.fixture(scope="module")
def mixed(released, tmp_path_factory):
    course = copy_of(released, tmp_path_factory.mktemp("mixed") / "course")
    submit(course, "s1", half_by_calculator(course, "s01"))  # nobody's id, and the first handout
    release(course, "hw", redraw=True)
    submit(course, "s2", half_by_calculator(course, "s2"))
    submit(course, "s3", half_by_calculator(course, "s6"))
    rename_student(course, "s2", "t2")
    return edit_settings(course, "show_", "worked_as = { s3 = 's6' }\nshow_")


@pytest.fixture(scope="module")
def ours(mixed, tmp_path_factory):
    course = copy_of(mixed, tmp_path_factory.mktemp("ours") / "course")
    return course, engine.grade(course.root, "hw", jobs=1)


def check_first_paper(course):
    results = load_results(course, "hw")
    assert (results.graded[0].total, results.stale) == (13, [])
    about_id, about_handout = results.graded[0].remarks
    assert '"s01", which is nobody\'s' in about_id and "earlier handout" in about_handout
    seen = seen_by((course.root / "submitted/s1/hw/hw.ipynb").read_bytes(), "s01", "speed")
    assert key_as_marked(course, results).row("s1", "speed") == [seen["Q"], seen["D"]]
    return results


def test_pipeflow_marks_by_the_numbers_used(ours):
    course, run = ours
    assert [each.total for each in check_first_paper(course).graded] == [13, 13, 13]
    assert run.flagged.keys() == {"s1", "s3"} and "numbers for s6" in run.flagged["s3"][0]
    assert engine.grade(course.root, "hw").graded == []


def test_the_pages_flag_a_slip_in_the_id_without_a_hint_of_copying(ours, pipeflow, tmp_path):
    course = copy_of(ours[0], tmp_path / "course")
    assert "Another student's numbers" not in pipeflow(course.root, "report", "hw")
    assert "which is nobody's" in words(read_page(course.root / "reports/hw.html"))


def test_stock_nbgrader_does_the_same_and_its_marks_go_stale_too(mixed, tmp_path):
    course = copy_of(mixed, tmp_path / "Fluids [2026-27]")
    nbgrader(course.root, "autograde", "hw", "--student", "s1")
    check_first_paper(course)
    edit(course.root / "problems/own.py", "tau * pi", "2 * tau * pi")
    submit(course, "s1", paper(course))
    first, second = map(str, load_results(course, "hw").stale)
    assert "the paper has changed" in first and "a problem has changed" in second


def test_a_paper_with_no_set_up_cell_keeps_its_handout_through_a_redraw(course):
    notebook = json.loads(half_by_calculator(course, "s1"))
    notebook["cells"] = [cell for cell in notebook["cells"] if cell["id"] != "setup"]
    submit(course, "s1", json.dumps(notebook).encode())
    engine.grade(course.root, "hw", jobs=1)
    release(course, "hw", redraw=True)
    assert engine.grade(course.root, "hw", jobs=1).changed == []
    assert load_results(course, "hw").graded[0].total == 13


def test_an_id_that_becomes_somebodys_makes_the_mark_stale(ours, tmp_path):
    course = copy_of(ours[0], tmp_path / "course")
    enrol(course, [Person("s01")], add=True)
    (notice,) = load_results(course, "hw").stale
    assert (notice.students, notice.certain) == (("s1",), True)


@pytest.mark.parametrize(
    ("student", "typed", "shown", "expected", "remark"),
    [
        ("s1", " S1 ", "", "s1", ""),
        ("s1", "", "", "s1", ""),
        ("s1", "s1@example.org", "numbers for s1@example.org.", "s1@example.org", "nobody's"),
        ("s1", "Sample One", "These are the numbers for s1.", "s1", "The id typed"),  # on a hub
        ("s1", "a_b", "These are the numbers for a_b.", "s1", "worked_as"),
        ("s1", "s2", "", "s1", "worked_as"),  # a classmate's former id
        ("s1", "a\0b", "", "s1", "The id typed"),
        ("t2", "", "", "s2", ""),
        ("t2", "T2", "", "t2", ""),
        ("t2", "t2", "These are the numbers for s2.", "s2", ""),  # edited, but not run again
    ],
)
def test_whose_numbers(mixed, student, typed, shown, expected, remark):
    key = Key.load(mixed.root, "hw")
    clues = Clues(key.record.draw, typed, shown)
    numbers, remarks = NumberChooser(mixed, key).choose(student, clues)
    assert numbers.id == expected
    assert [remark in each for each in remarks] == ([True] if remark else [])


@pytest.mark.parametrize(("draw", "remark"), [("", "is lost"), ("0" * 16, "did not release")])
def test_a_handout_that_is_not_known_is_flagged(mixed, draw, remark):
    key = Key.load(mixed.root, "hw")
    numbers, remarks = NumberChooser(mixed, key).choose("s1", Clues(draw, "s1"))
    assert numbers.draw == key.record.draw and remark in remarks[0]


@pytest.mark.parametrize("text", [b"[]", b'{"problems": 1}', b"[" * 100_000, b" " * 20_000_000])
def test_a_damaged_set_up_cell_names_no_draw(text):
    packed = base64.b64encode(zlib.compress(text, 1)).decode()
    assert draw_in([f'open_paper("{packed}")', 'open_paper("")']) == ("", 0)


def test_worked_as_for_nobody_is_refused(course, pipeflow):
    edit_settings(course, "show_", "worked_as = { s11 = 's2' }\nshow_")
    assert "worked_as.s11: no student" in pipeflow(course.root, "grade", "hw", status=1)


def test_an_older_handout_keeps_its_units_and_is_not_marked_on_what_it_lacked(course):
    in_millimetres = by_calculator(paper(course), "s1") | {
        "drag--1": "answer.tau = Q_(given.dp.magnitude * given.D.magnitude / 36, 'Pa')"
    }
    old = paper(course, "s1", in_millimetres)
    edit(course.root / "problems/own.py", '"50 mm", (20, 90, 1)', '"5 cm", (2, 9, 0.1)')
    made = release(course, "hw")
    assert (made.numbers_kept, made.redrawn, made.out_of_range) == (True, [], [])
    for student in course.students():
        then, now = (seen_by(each, student, "speed") for each in (old, paper(course)))
        assert now == {"Q": then["Q"], "D": pytest.approx(then["D"] / 10)}

    edit_settings(course, '["spare"]', '["why"]')
    release(edit_settings(course, '"split", "why"]', '"split", "why", "spare"]'), "hw")
    submit(course, "s1", old)
    assert "did not set this part" in engine.grade(course.root, "hw", jobs=1).flagged["s1"][0]
    (standing,) = load_results(Course(course.root), "hw").graded
    assert (standing.total, standing.state) == (13, "awaiting")


def test_release_says_which_numbers_changed(course, pipeflow):
    edit(course.root / "problems/own.py", '"9 m")', '"9 m"), Given("t", "age", "2 s")')
    edit(course.root / "problems/own.py", "(1, 5, 0.1)", "(6, 9, 0.1)")
    said = pipeflow(course.root, "release", "hw")
    assert "new numbers (1): drag" in said and "keeps their numbers" not in said
    assert "--redraw (2): speed, split" in said
    draws = [json.loads((course.state / "releases/hw.json").read_bytes())["problems"]]
    for _ in range(2):
        assert "new numbers (3)" in pipeflow(course.root, "release", "hw", "--redraw")
        draws.append(json.loads((course.state / "releases/hw.json").read_bytes())["problems"])
    assert len({str(each["drag"]["rows"]) for each in draws}) == 3

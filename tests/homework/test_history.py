"""A check is green only for what a run from the top would record."""

import nbformat
import pytest

from tests.assignment.support import cell
from tests.homework.desk import LINE, OIL, enter

FINE = "The form is fine"
SPEED = 'answer.V = Q_(1, "m/s")'


@pytest.fixture(params=[True, False], ids=["cell ids", "no cell ids"])
def desk(request, graded):
    graded.ids = request.param
    return graded


def check(desk, number):
    return desk.run(f"{OIL}--{number}--mark")


@pytest.mark.parametrize("edit", ["answer.V = 1 / 0", "answer.V = (", f"{SPEED}\nprint(nothing)"])
def test_a_cell_that_now_fails(desk, edit):
    assert FINE in enter(desk, OIL, 1, SPEED)
    desk.run(f"{OIL}--1--answer", edit, fails=True)
    assert "Its cell failed" in check(desk, 1)
    assert "2(a): Its cell failed" in desk.run("summary")
    assert FINE in enter(desk, OIL, 1, SPEED)


def test_a_practice_check_gives_no_tick_to_a_failed_cell(practice):
    problem = "crude-oil-collected-2"
    assert "✓" in enter(practice, problem, 1, 'answer.dp = "5.59 kPa"')
    practice.run(f"{problem}--1--answer", "answer.dp = nothing", fails=True)
    assert "✓" not in practice.run(f"{problem}--1--mark")


def test_a_cell_that_no_longer_sets_its_answer(desk):
    enter(desk, OIL, 1, SPEED)
    assert "no cell sets it now" in enter(desk, OIL, 1, "")


def test_an_answer_entered_in_another_cell_stands(desk):
    enter(desk, OIL, 1, f"{SPEED}\nanswer.Re = 900")
    assert FINE in enter(desk, OIL, 2, "")


def test_a_cell_may_set_an_earlier_answer_again_and_check_its_own(desk):
    enter(desk, OIL, 1, f"A = 2\n{SPEED}")
    enter(desk, OIL, 2, "answer.Re = 1")
    work = f'answer.V = "2 m/s"\nanswer.Re = A\npaper.check("{OIL}", "Re")'
    assert FINE in desk.run(f"{OIL}--2--answer", work)
    assert FINE in check(desk, 2)


@pytest.mark.parametrize("uses", ["answer.V", "V"])
def test_a_change_upstream_reaches_every_later_answer(desk, uses):
    first = 'V = Q_({}, "m/s")\nanswer.V = V'
    enter(desk, OIL, 1, first.format(1))
    enter(desk, OIL, 2, f'answer.Re = {uses} / Q_(1, "mm/s")')
    enter(desk, OIL, 3, 'answer.dp = answer.Re * Q_(1, "Pa")')
    enter(desk, OIL, 1, first.format(1))
    assert FINE in check(desk, 3)
    enter(desk, OIL, 1, first.format(2))
    assert f"{uses} has changed" in check(desk, 2)
    assert f"{uses} has changed" in check(desk, 3)


def test_work_in_order_may_reuse_names_and_add_cells(desk):
    desk.type("import math\nA = 2", cell_id="mine" if desk.ids else None)
    enter(desk, OIL, 1, 'x = A\nanswer.V = Q_(x, "m/s")')
    enter(desk, OIL, 2, "x = x * 2\ndef f(): return y\ny = x\nanswer.Re = f() * math.pi")
    desk.type("A = 3")
    enter(desk, LINE, 1, "import math\nx = A\nanswer.Re = sum(x * n for n in range(9))")
    summary = desk.run("summary")
    assert summary.startswith("3 of 12")
    assert "You set A in cells of your own" in summary


def test_a_name_set_further_down_will_not_survive(desk):
    enter(desk, OIL, 2, "A = 2\nanswer.Re = A")
    enter(desk, OIL, 1, 'answer.V = Q_(A, "m/s")')
    assert "2(a): It uses A, which no cell above sets" in desk.run("summary")


def test_a_name_whose_line_was_deleted_will_not_survive(desk):
    enter(desk, OIL, 2, "A = 2\nanswer.Re = A")
    assert "It uses A" in enter(desk, OIL, 2, "answer.Re = A")


@pytest.mark.parametrize(("offset", "survives"), [(0, True), (2, False), (None, False)])
def test_the_saved_notebook_shows_where_an_added_cell_is(
    graded, tmp_path, monkeypatch, offset, survives
):
    monkeypatch.chdir(tmp_path)
    graded.run("setup")
    cell(graded.notebook, "student-id").source = 'STUDENT_ID = "sample01"'
    own = cell(graded.notebook, f"{OIL}--2--answer")
    own.source = own.source.replace("...", "A")
    graded.type("A = 2")
    graded.run(own.id)
    if offset is not None:
        where = graded.notebook.cells.index(own) + offset
        graded.notebook.cells.insert(where, nbformat.v4.new_code_cell("A = 2"))
    nbformat.write(graded.notebook, tmp_path / "my copy.ipynb")
    assert ("2(b): It uses A" not in graded.run("summary")) == survives


def test_a_changed_id(desk):
    enter(desk, OIL, 1, "V = given.L / given.time\nanswer.V = V")
    desk.type('STUDENT_ID = "sample02"')
    assert "STUDENT_ID has changed" in check(desk, 1)
    assert "STUDENT_ID has changed" in desk.run("summary")
    assert "The id has changed" in desk.run("setup")
    assert "Not answered" in check(desk, 1)
    assert "It uses V" in enter(desk, OIL, 2, 'answer.Re = V / Q_("1 m/s")')

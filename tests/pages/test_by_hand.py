"""What each of a marker's actions does to the gradebook, and what it must leave alone."""

import json
import shutil
import signal
import threading
import webbrowser
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import openpyxl
import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment import cells
from pipeflow_grading.assignment.generating import generate
from pipeflow_grading.assignment.release import release
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import BANK
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.pages.by_hand import SCHEMES, TICKS
from pipeflow_grading.pages.by_hand.rows import ManualRows
from tests.course.support import (
    MODEL,
    SCHEME,
    edit_settings,
    mark_by_hand,
    paper,
    parts_of,
    rewrite_mark,
    submit,
    words,
)
from tests.engine.support import GOOD, SOLUTION, hand_in, plain_paper, rows
from tests.pages.by_hand_support import SAME, WHY, Marker, comment_of, marks, with_cells

LOOP = "derive-parallel-resistance"


def test_ticks_are_marks_that_reach_feedback_and_export(essays, pipeflow):
    marker = Marker(essays.root)
    assert "2 blank answers" in marker.text("#answer") and MODEL in marker.text("#model")
    marker.do("zero").find("s1").do("tick", "1").do("half", "2").do("comment", text="Say <b>why.")
    assert marks(essays) == {"a_b": 0, "007": 0, "s1": 2.5, "s2": 2.5}
    assert load_results(essays, "hw").ids("awaiting") == ["s3"]
    marker.do("next").do("tick", "2").do("adjust", points="-0,25")
    assert marker.do("next").text("#note") == "Everything is marked."

    pipeflow(essays.root, "feedback", "hw")
    pipeflow(essays.root, "export")
    part = words(parts_of(essays, "s2")["4"])
    assert "2.5 / 3" in part and "Say <b>why." in part and SCHEME not in part
    assert ",0.75" in (essays.root / "grades.csv").read_text(encoding="utf-8")
    marker.do("adjust", points="").do("tick", "2")
    assert load_results(essays, "hw").ids("awaiting") == ["s3"]


def test_editing_the_scheme_updates_everyone_but_a_formgrader_mark(essays):
    marker = Marker(essays.root).find("s1").do("tick", "1").do("tick", "2")
    marker.find("s3").do("half", "1")
    mark_by_hand(essays, "s2", WHY, 1.75)
    marker.set_points("1", "1.5")
    assert marks(essays) == {"s1": 2.5, "s2": 1.75, "s3": 0.75}
    assert "add up to 2.5" in marker.text("#notices")
    marker.do("add-item", text="confuses stress with force", points="-1")
    marker.do("tick", marker.page.select("#items button")[2]["data-target"])
    marker.do("remove-item", "2")
    assert marks(essays) == {"s1": 1.5, "s2": 1.75, "s3": 0}
    for typed in ("nan", "1e9", "two", ""):
        with pytest.raises(PipeflowError, match="not a number of points from -3 to 3"):
            marker.set_points("1", typed)


def test_a_formgrader_mark_goes_only_when_the_marker_says_so(essays):
    mark_by_hand(essays, "s2", WHY, 1.5, "From the formgrader.")
    marker = Marker(essays.root).find("s1").do("tick", "1").find("s2")
    with pytest.raises(PipeflowError, match="has a mark already"):
        marker.do("tick", "2")
    assert marks(essays) == {"s1": 2, "s2": 1.5}
    assert "had 1.5 points before" in marker.do("afresh").text("#notices")
    marker.do("keep").do("comment", text="Good.")
    assert marks(essays) == {"s1": 2, "s2": 2}
    assert comment_of(essays, "s2") == "From the formgrader.\nGood."


def test_a_formgrader_mark_made_during_a_tick_undoes_all_of_it(essays, monkeypatch):
    marker, read = Marker(essays.root).find("s1"), ManualRows.__init__

    def read_then_formgrader(*arguments):
        read(*arguments)
        mark_by_hand(essays, "s2", WHY, 0.5)

    monkeypatch.setattr(ManualRows, "__init__", read_then_formgrader)
    with pytest.raises(PipeflowError, match="changed elsewhere"):
        marker.do("tick", "1")
    assert marks(essays) == {"s2": 0.5}


def test_two_markers_get_different_answers_and_overwrite_nothing(essays):
    first, second = Marker(essays.root), Marker(essays.root, window="second")
    assert first.place["row"] != second.place["row"]
    first.do("zero").do("next")
    assert first.place["row"] != second.place["row"]
    assert "Another marker has the rest" in first.do("next").text("#note")

    first.find("s3")
    assert second.find("s3").text("#shared")
    first.do("tick", "1").do("comment", text="Clear.")
    with pytest.raises(PipeflowError, match="changed elsewhere"):
        second.do("tick", "1")  # which would have taken the tick away
    second.do("comment", text="Short.").do("tick", "2")
    assert marks(essays)["s3"] == 3 and comment_of(essays, "s3") == "Clear.\nShort."
    first.set_points("1", "1")
    with pytest.raises(PipeflowError, match="That item was changed"):
        second.set_points("1", "2")


def test_resubmitted_and_late_answers(essays):
    marker = Marker(essays.root).do("zero").find("s1").do("tick", "1").do("comment", text="Yes.")
    marker.find("s3").do("tick", "2")
    below = nbformat.v4.new_markdown_cell("In a cell of its own. ![](attachment:a.png)")
    below["attachments"] = {"a.png": {"image/png": "AAAA"}, "b": {"image/svg+xml": "<svg/>"}}
    added = with_cells(paper(essays, "007", {}), lambda all_, at: all_.insert(at + 1, below))
    submit(essays, "007", added)
    submit(essays, "s3", paper(essays, "s3", {}, "A new answer."))
    submit(essays, "s2", paper(essays, "s2", {"speed--3": "answer.where = 'A'"}, SAME))
    submit(essays, "s6", paper(essays, "s6", {}, SAME))
    engine.grade(essays.root, "hw", jobs=1)

    assert "3 of 6" in marker.do("look").text("nav")
    assert "A new answer." in marker.text("#answer") and marker.ticked == []
    assert "earlier version" in marker.text("#notices")
    marker.set_points("2", "0.5")
    assert marks(essays)["s3"] == 1
    marker.do("afresh").do("tick", "1")
    assert "In a cell of its own." in marker.find("007").text("#answer")
    assert [img["src"] for img in marker.page("img")] == ["data:image/png;base64,AAAA"]
    assert [notice.students for notice in load_results(essays, "hw").stale] == [("007",)]
    marker.do("keep")
    assert "1 of these came later" in marker.find("s6").text("#notices")
    marker.do("keep")
    assert marks(essays) == {"s1": 2, "s2": 2, "s6": 2, "s3": 2, "a_b": 0, "007": 0}
    assert comment_of(essays, "s6") == "Yes." and not load_results(essays, "hw").stale


def test_a_rename_keeps_ticks_and_a_new_year_keeps_only_the_scheme(essays, tmp_path, pipeflow):
    marker = Marker(essays.root).find("s3").do("tick", "1")
    pipeflow(essays.root, "rename", "s3", "s33")
    assert marker.do("look").find("s33").ticked == ["1"]
    marker.set_points("1", "1.25")
    assert marks(essays) == {"s33": 1.25}
    pipeflow(essays.root, "new-year", tmp_path / "next")
    assert "1.25" in (tmp_path / "next" / SCHEMES / "hw.json").read_text()
    assert not (tmp_path / "next" / TICKS).exists()


def test_a_scheme_follows_the_problem_until_it_has_ticks(essays):
    def reword(old, new):
        path = essays.root / "problems/own.py"
        path.write_text(path.read_text().replace(old, new))
        return Marker(essays.root)

    Marker(essays.root)
    assert "mentions eddies" in reword(SCHEME, "mentions eddies").do("tick", "1").text("#items")
    marker = reword("mentions eddies", "mentions mixing at last")
    assert "mentions eddies" in marker.text("#items")
    assert "mentions mixing at last" in marker.text("#notices")


def test_a_fault_of_the_marker_comes_with_that_students_solution(essays):
    cell = "drag--1--mark"
    for student in ("s1", "s2"):
        rewrite_mark(essays, student, cell, status="fault", message="It broke.", answer="5 Pa")
    marker = Marker(essays.root)
    assert "0 of 2" in marker.text("nav") and "It broke." in marker.text("#answer")
    first = marker.find("s1").text("#model")
    assert "Balance the forces." in first and marker.do("open").find("s2").text("#model") != first
    marker.do("tick", "1")
    assert marks(essays, cell) == {"s2": 2}


def test_a_derivation_with_an_undecided_line(course):
    shutil.copy(BANK / "networks_whole.py", course.root / "bank")
    course = edit_settings(course, '"speed", "drag", "split", "why"', f'"{LOOP}"')
    course = edit_settings(course, "[assignments.hw]", "[assignments.loop]")
    release(course, "loop")
    lines = "Q_1 = sqrt(h_f/r_1)\nQ_2 = sqrt(h_f/r_2)\nr_e = <b>both</b> (("
    blank = (course.root / "release/loop/loop.ipynb").read_bytes()
    done = paper(blank, "s1", {f"{LOOP}--1": lines})
    hand_in(course.root, "s1", "loop", {"loop.ipynb": json.loads(done)})
    engine.grade(course.root, "loop", jobs=1)

    marker = Marker(course.root, "loop")
    assert marker.text(".working b") == "✓ ✓ ?"
    assert "<b>both</b>" in marker.text(".working") and marker.ticked == ["1"]
    assert load_results(course, "loop").ids("awaiting") == ["s1"]
    marker.do("half", "3")  # the first milestone's point, and half of the last one's two
    assert [(each.state, each.earned) for each in load_results(course, "loop").graded] == [
        ("marked", 2)
    ]

    better = "Q_1 = sqrt(h_f/r_1)\nQ_2 = sqrt(h_f/r_2)"
    done = paper(blank, "s1", {f"{LOOP}--1": better})
    hand_in(course.root, "s1", "loop", {"loop.ipynb": json.loads(done)})
    engine.grade(course.root, "loop", jobs=1)
    assert "earlier version" in marker.do("look").text("#notices")
    assert "automatic mark of 1 point stands" in marker.do("afresh").text("#notices")
    assert load_results(course, "loop").graded[0].earned == 1


def test_code_and_tasks_that_are_marked_by_hand(course):
    task, code = cells.locked("task", "Do more."), cells.answer("own", SOLUTION.format("x = 42"))
    task.metadata.nbgrader.update(task=True, points=2)
    code.metadata.nbgrader.update(grade=True, points=3)
    notebook = nbformat.v4.new_notebook(cells=[cells.locked("ask", "Print it."), code, task])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "", "language": "python"}
    (course.root / "source/ps").mkdir()
    nbformat.write(notebook, course.root / "source/ps/p.ipynb")
    generate(course, "ps")
    for student in ("s1", "s2"):
        done = plain_paper(course.root, {"own": "print(6 * 7)"})
        done["cells"].append(nbformat.v4.new_markdown_cell(f"More from {student}."))
        hand_in(course.root, student, "ps", {"p.ipynb": done})
    engine.grade(course.root, "ps", jobs=1)

    marker = Marker(course.root, "ps").do("tick", "1")
    assert marker.text("#answer .printed") == "42" and marker.text("#model pre") == "x = 42"
    assert "Do more." in marker.do("next").find("s2").text("#question")
    assert "More from s2." in marker.do("half", "1").text("#answer")
    assert [each.earned for each in load_results(course, "ps").graded] == [3, 4]


def test_answers_on_exam_papers_are_neither_blank_nor_identical(course, pipeflow):
    shutil.copy(BANK / "networks_whole.py", course.root / "bank")
    edit_settings(course, '["spare"]', f'["spare", "why", "{LOOP}"]')
    pipeflow(course.root, "exam", "pipe-laminar", "--no-formulas")
    book = openpyxl.load_workbook(sheet := course.root / "exams/pipe-laminar/answers.xlsx")
    book.active["C2"] = book.active["C3"] = "1 mm"
    book.save(sheet)
    pipeflow(course.root, "exam", "pipe-laminar", "--answers", sheet)
    marker = Marker(course.root, "pipe-laminar-exam")
    for _ in range(4):
        assert "On the exam paper of" in marker.text("#answer") and not marker.text("#answer .pill")
        marker.do("tick", "1").do("next")
    assert [each.earned for each in load_results(course, "pipe-laminar-exam").graded] == [4, 4]


def test_a_plain_nbgrader_course(plain):
    for student, why in (("ann", "It <is> so."), ("bob", "YOUR ANSWER HERE")):
        hand_in(plain, student, "ps", {"p.ipynb": plain_paper(plain, GOOD | {"why": why})})
    engine.grade(plain, "ps", jobs=1)
    marker = Marker(plain, "ps")
    assert "Nothing was written" in marker.text("#answer")
    marker.do("zero").do("next").do("half", "1")
    assert "Say why." in marker.text("#question") and "Because." in marker.text("#model")
    assert "It <is> so." in marker.text("#answer")
    query = "select manual_score, needs_manual_grade from grade where manual_score is not null"
    assert sorted(rows(plain, query)) == [(0, 0), (0.5, 0)]
    with pytest.raises(PipeflowError, match='no assignment "pz"'):
        Marker(plain, "pz")


def test_a_damaged_file_of_ticks_is_named(essays):
    marker = Marker(essays.root).do("zero")
    (essays.root / TICKS / "hw.json").write_text('{"format_version": 1, "ticks": []}')
    with pytest.raises(PipeflowError, match="hw.json is damaged"):
        marker.do("zero")
    assert marks(essays) == {"a_b": 0, "007": 0}


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_the_command_hands_the_browser_a_private_file(essays, pipeflow, monkeypatch):
    opened = {}

    def open_then_interrupt(address):
        path = Path(urlsplit(address).path)
        opened.update(path=path, mode=path.stat().st_mode & 0o777, text=path.read_text())
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    monkeypatch.setattr(webbrowser, "open", open_then_interrupt)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    try:
        said = pipeflow(essays.root, "mark", "hw")
    finally:
        signal.signal(signal.SIGINT, before)
    link = said.partition("Open ")[2].split()[0]
    assert said.count("0 of 5 answers are marked") == 2
    assert link in opened["text"] and opened["mode"] == 0o600 and not opened["path"].exists()


def test_the_command_says_what_is_missing(course, pipeflow):
    assert "Run `pipeflow grade hw` first" in pipeflow(course.root, "mark", "hw", status=1)
    assert "no assignment" in pipeflow(course.root, "mark", "hv", status=1)

"""The class report. The papers are those of the ``handed_in`` fixture."""

import shutil

import nbformat
import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment.solutions import solution_path
from pipeflow_grading.cli.sample_papers import simulate
from pipeflow_grading.course import Course
from pipeflow_grading.engine.notes import records_folder
from pipeflow_grading.pages.clusters import runs
from pipeflow_grading.pages.feedback import write_feedback
from pipeflow_grading.pages.report import write_report
from pipeflow_grading.pages.summary import summarise
from tests.course.support import borrowed, paper, read_page, submit, words


def test_the_figures(marked, pipeflow):
    assert "5 of 6 graded. Mean 6.4 out of 16" in pipeflow(marked.root, "report", "hw")
    summary = summarise(marked, "hw")
    assert summary.totals == pytest.approx([0, 3, 5.6, 8, 15.5])
    assert summary.bands == [1, 1, 0, 1, 0, 1, 0, 0, 0, 1]
    page = read_page(marked.root / "reports/hw.html")
    rates = {row.b.text: row.find(class_="points").text for row in page(class_="rate")}
    assert rates == {
        **{"1(a)": "40%", "1(b)": "80%", "1(c)": "40%", "2(a)": "20%", "2(b)": "60%"},
        **{"3": "20%", "4": "0%"},
    }
    assert "radius for diameter 1 (20%) 1(a) ×1" in words(page.find(id="mistakes"))
    assert "Reynolds stress (chapter 7) The class lost 83%" in words(page.find(id="teach").li)


def test_equal_wrong_working_clusters_though_the_numbers_differ(marked):
    rows = read_page(write_report(marked, "hw")[0]).find(id="clusters")("tr")[1:]
    assert list(map(words, rows)) == [
        "1(c) At the wall 2 s2, s3",
        "2(a) 1.37 × the key 2 s2, s3",
        "3 right 0.813 × the key 2 s2, s3",
    ]


def test_a_cluster_allows_for_rounding_but_does_not_creep():
    ratios = [(1.5 + 0.012 * n, "spread") for n in range(9)] + [(-2.004, "a"), (-2, "a")] * 2
    assert [[who for _, who in run] for run in runs(ratios, 3)] == [["a"] * 4]


@pytest.mark.parametrize("notes", ["kept", "absent, as after stock nbgrader"])
def test_another_students_numbers(marked, notes):
    if notes != "kept":
        shutil.rmtree(records_folder(marked.root, "hw"))
    page, (lender, _) = read_page(write_report(marked, "hw")[0]), borrowed(marked, "007")
    rows = page.find(id="borrowed")("tr")
    assert "007" not in str(page.find(id="flagged"))
    assert list(map(words, rows)) == [
        f"007 The id typed in it is “{lender}”. Its wrong answers fit the numbers of {lender}."
    ]


def test_papers_to_look_at(graded):
    submit(graded, "s3", paper(graded, "s3").replace(b'"nbgrader"', b'"stripped"'))
    submit(graded, "a_b", b"<html>not a notebook")
    engine.grade(graded.root, "hw", jobs=1)
    with graded.gradebook() as gradebook:
        gradebook.find_submission_notebook("hw", "hw", "s2").flagged = True
        gradebook.db.commit()
    page = read_page(write_report(graded, "hw")[0])
    assert [row.text for row in page.find(id="repaired")("th")] == ["s3"]
    assert [row.text for row in page.find(id="ungraded")("th")] == ["a_b"]
    assert "s2 It is flagged in the formgrader" in words(page.find(id="flagged"))
    assert words(page.find(id="late").table) == "s2 1 day 1 hour late, which cost 1.4 points"
    assert words(page.find(id="awaiting")).endswith("(1) s1")
    assert words(page.find(id="missing")).endswith("(1) s6")


def test_a_wrong_key_stands_out(course, pipeflow):
    for student in course.students():
        submit(course, student, paper(course, student))
    problems = course.root / "problems/own.py"
    problems.write_text(problems.read_text().replace("dp * D / (4 * L)", "dp * D / (4.6 * L)"))
    engine.grade(course.root, "hw", jobs=1)
    assert "almost nobody got these right (1): 2(a)" in pipeflow(course.root, "report", "hw")
    clusters = read_page(course.root / "reports/hw.html").find(id="clusters")
    assert "2(a) 1.15 × the key 6" in words(clusters)


def test_pasted_solutions_keep_their_marks_and_are_listed(pipeflow, tmp_path):
    pipeflow(tmp_path, "init", "course")
    root, name = tmp_path / "course", "regimes"
    pipeflow(root, "release", name)
    course = Course(root)
    _, copier = simulate(course, name, 2, perfect=True)
    path = course.folder("submitted", copier, name) / f"{name}.ipynb"
    notebook, published = (nbformat.read(each, 4) for each in (path, solution_path(name)))
    answers = {cell.id: cell.source for cell in published.cells if cell.id.endswith("--answer")}
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    nbformat.write(notebook, path)
    engine.grade(root, name, jobs=1)
    path, summary = write_report(course, name)
    assert [row.text for row in read_page(path).find(id="pasted")("th")] == [copier]
    assert summary.totals[0] == summary.totals[1] > 0
    assert all(answer.lost == 0 for script in summary.scripts for answer in script.answers.values())


def test_stale_marks_are_said_to_be_so_on_both_pages(graded):
    assert not read_page(write_report(graded, "hw")[0])(class_="stale")
    problems = graded.root / "problems/own.py"
    problems.write_text(problems.read_text().replace("dp * D / (4 * L)", "dp * D / (4.6 * L)"))
    notice = read_page(write_report(graded, "hw")[0]).find(class_="stale")
    assert "pipeflow grade hw" in words(notice)
    assert read_page(write_feedback(graded, "hw").pages["s1"]).find(id="provisional")

"""The pipe-laminar assignment through nbgrader's own commands and real kernels."""

import csv
import math

import nbformat
import pytest

from pipeflow_grading.course import Course
from pipeflow_grading.marking.key import Key
from tests.assignment.support import cell, hand_in, released, run, scores

NAME = "pipe-laminar"


def worked_by_hand(course, student):
    """Cells that answer crude-oil-collected as typed from a calculator, with a student's data."""
    poise, gravity, millimetres, length, mass, time = Key.load(course.root, NAME).row(
        student, "crude-oil-collected"
    )
    mu, rho, diameter = poise / 10, 1000 * gravity, millimetres / 1000
    speed = mass / rho / time / (math.pi * diameter**2 / 4)
    return [
        f'answer.V = "{speed:.3g} m/s"',
        f"answer.Re = {rho * speed * diameter / mu:.3g}",
        f'answer.dp = Q_({32 * mu * speed * length / diameter**2 / 1000:.3g}, "kN/m2")',
    ]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stock")
    run(folder, "pipeflow", "init", ".")
    course = Course(folder)
    (course.state / "seed.json").write_text('{"format_version": 1, "seed": "a fixed seed"}')
    run(folder, "pipeflow", "release", NAME)
    run(folder, "pipeflow", "simulate", NAME, "--students", 2, "--perfect")

    # sample01 is perfect. sample02 has typed in sample01's numbers for one problem, under that id.
    for student in ("sample01", "sample02"):
        paper = nbformat.read(course.folder("submitted", student, NAME) / f"{NAME}.ipynb", 4)
        cell(paper, "student-id").source = 'STUDENT_ID = "sample01"'
        for number, line in enumerate(worked_by_hand(course, "sample01"), 1):
            opening = 'given, answer = paper.problem("crude-oil-collected")'
            cell(paper, f"crude-oil-collected--{number}--answer").source = f"{opening}\n{line}"
        hand_in(course, student, NAME, paper)
    hand_in(course, "sample03", NAME, released(course, NAME))
    run(folder, "nbgrader", "autograde", NAME)
    return course


def test_a_perfect_paper_earns_everything(course):
    assert sum(scores(course, "sample01", NAME).values()) == 54


def test_an_untouched_paper_earns_nothing(course):
    marks = scores(course, "sample03", NAME)
    assert len(marks) > 20
    assert set(marks.values()) == {0}


def test_a_classmates_numbers_lose_those_parts_alone(course):
    full, copied = scores(course, "sample01", NAME), scores(course, "sample02", NAME)
    lost = {name for name in full if copied[name] < full[name]}
    assert lost == {f"crude-oil-collected--{number}--mark" for number in (1, 2, 3)}


def test_stock_feedback_shows_the_verdicts_and_no_solution(course):
    run(course.root, "nbgrader", "generate_feedback", NAME, "--student", "sample03")
    page = (course.folder("feedback", "sample03", NAME) / f"{NAME}.html").read_text()
    assert "No answer was given." in page
    assert "dsolve" not in page


def test_stock_export_has_the_marks(course):
    run(course.root, "nbgrader", "export", "--to", "stock.csv")
    with (course.root / "stock.csv").open() as file:
        rows = {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}
    assert (rows["sample01"], rows["sample03"]) == (54, 0)


def test_validate_passes_the_source_and_fails_a_blank_paper(course):
    source, blank = (f"{step}/{NAME}/{NAME}.ipynb" for step in ("source", "release"))
    before, _, after = run(course.root, "nbgrader", "validate", source, blank).partition("FAILED")
    assert "Success! Your notebook passes all the tests." in before
    assert "Not answered yet" in after

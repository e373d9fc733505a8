"""The %%working cell: in a graded paper, in practice, in the book, and under both graders."""

import json
import re
import zipfile

import nbformat
import pytest

from pipeflow_book.exercises import add_working_cells
from pipeflow_grading import engine
from pipeflow_grading.engine.results import require_graded
from pipeflow_grading.marking.mark import Mark
from pipeflow_grading.pages.feedback import write_feedback
from pipeflow_grading.pages.report import write_report
from pipeflow_nb.tutor.packing import unpack
from tests.assignment.support import cell, course_with, hand_in, released, run
from tests.bank.other_routes import ROUTES
from tests.course.support import read_page, words
from tests.homework.desk import Desk, enter

DISC, CUP, PIPE = "derive-footstep-power", "derive-cup-viscometer", "derive-hagen-poiseuille"
STEPS = "journal-torque-derived"


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    return course_with(tmp_path_factory.mktemp("whole"), DISC, CUP, STEPS)


@pytest.fixture
def desk(quiz):
    desk = Desk(released(quiz, "quiz"))
    desk.type('STUDENT_ID = "sample01"')
    desk.run("setup")
    return desk


def test_a_graded_cell_only_reads_its_lines(desk):
    assert "Not answered yet" in enter(desk, DISC, 1, "")
    shown = desk.run(f"{DISC}--1--answer", "tau = mu*omega*r/t\ntau = 5*mu\n?")
    assert "tau = 5*mu" in shown and "gives no hints" in shown and not {"✓", "✗"} & set(shown)
    assert desk.run(f"{DISC}--1--mark").startswith("Recorded: 2 lines of working\nThe form is fine")
    assert "Line 2 cannot be read" in enter(desk, DISC, 1, "tau = mu\nT = (tau")
    assert "1: Line 2 cannot be read" in desk.run("summary")
    assert "Name the problem" in desk.type("%%working\nT = 1")


def test_a_step_given_as_working_can_be_worked_with(desk):
    assert "form is fine" in enter(desk, STEPS, 1, 'answer.tau = "U = omega*D/2; tau = mu*U/t"')
    desk.type("assert answer.tau.equals(mu * omega * D / (2 * t))")


def test_a_graded_release_gives_nothing_away(quiz):
    with zipfile.ZipFile(quiz.root / "handouts" / "quiz.zip") as handout:
        notebook = nbformat.reads(handout.read("quiz.ipynb").decode(), 4)
    spec = unpack(re.search(r'open_paper\("(.*?)"', cell(notebook, "setup").source)[1])
    assert spec["problems"][DISC]["parts"] == {"P": {"kind": "derivation", "number": "1"}}
    everything = json.dumps(notebook) + repr(spec)
    assert not re.search(r"omega\*|R\^4|local stress|the torque on the side", everything)


def test_practice_checks_at_once_and_hints_at_the_next_line(practice):
    answer = f"{PIPE}--1--answer"
    assert "Next, find the shear stress" in practice.run(answer, "?")
    shown = practice.run(answer, "tau = G*r/2\ndu/dr = G*r/(2*mu)\n?")
    assert " 1 ✓ " in shown and " 2 ✗ " in shown and "Go back to line 2. Next, find the sl" in shown
    assert practice.run(f"{PIPE}--1--mark").startswith("◐ 1 out of 8. Line 2 is the first")
    shown = practice.run(answer, "tau = G*r/2\ntau = -mu*du/dr\n??")
    assert r"$$\frac{d u}{d r} = -\frac{G r}{2 \mu}$$" in shown
    assert enter(practice, PIPE, 1, ROUTES[PIPE, "h_f"][0]) == "✓ 8 out of 8. Right."


def test_the_books_cells(desk):
    add_working_cells(desk.shell)
    assert "`Q_c`" in desk.type("%%working core-share\n# nothing yet")
    lines = "s = integrate(2*pi*r*u, (r, 0, R/2))/Q\n= 7/16"
    assert desk.type(f"%%working core-share\n{lines}").endswith("✓ 3 out of 3. Right.")
    assert " 1 ✗ " in desk.type("%%working\ngiven h = V^2/(2*g)\nV = sqrt(g*h)")
    assert "core-share" in desk.type("%%working nothing\nx = 1")
    assert "cannot be used" in desk.type("%%working\ngiven h = (\nx = 1")


@pytest.fixture(scope="module")
def graded_both_ways(quiz):
    """sample01 and sample02 hand in the same work. sample03's cells have been mishandled."""
    for student in ("sample01", "sample03", "sample02"):
        notebook = released(quiz, "quiz")
        cell(notebook, "student-id").source = f'STUDENT_ID = "{student}"'
        disc, cup = (cell(notebook, f"{name}--1--answer") for name in (DISC, CUP))
        disc.source += ROUTES[DISC, "P"][1]
        cup.source += f'{ROUTES[CUP, "mu"][0]}\nwhich is <b>it</b>, it\'s "done"'
        cell(
            notebook, f"{STEPS}--1--answer"
        ).source += '\nanswer.tau = """U = omega*D\ntau = mu*U/t\n= mu*omega*D/(2*t)"""'
        if student == "sample03":
            disc.source = f"# my try\n{disc.source}"
            notebook.cells[notebook.cells.index(cup)] = nbformat.v4.new_markdown_cell(
                ROUTES[CUP, "mu"][0], id=cup.id
            )
        if student == "sample02":
            engine.grade(quiz.root, "quiz", jobs=1)
        hand_in(quiz, student, "quiz", notebook)
    run(quiz.root, "nbgrader", "autograde", "quiz", "--student", "sample02")
    return quiz


def test_both_graders_record_the_same(graded_both_ways):
    course, names = graded_both_ways, [f"{name}--1--mark" for name in (DISC, CUP, STEPS)]
    papers = {paper.person.id: paper for paper in require_graded(course, "quiz").graded}

    def marks(student):
        notebook = nbformat.read(course.folder("autograded", student, "quiz") / "quiz.ipynb", 4)
        return [Mark.from_outputs(cell(notebook, name).outputs) for name in names]

    def points(student):
        scores = (papers[student].scores["quiz", name] for name in names)
        return ["awaiting" if score.awaiting else score.points for score in scores]

    assert marks("sample01") == marks("sample02")
    assert points("sample01") == points("sample02") == [3, "awaiting", 0.5]
    assert points("sample03") == [3, 5, 0.5]
    assert marks("sample02")[1].judgement.lines[-1]["verdict"] == "undecided"


def test_feedback_marks_the_first_wrong_line(graded_both_ways):
    page = read_page(write_feedback(graded_both_ways, "quiz").pages["sample02"])
    disc, cup, step = page("article")[:3]
    assert [words(part.find(class_="first-wrong").span) for part in (disc, step)] == ["1", "2"]
    assert len(disc.find(class_="working")("li")) == 3 and disc.find(class_="working").math
    assert "the torque Followed through line 2 2 / 2" in words(disc)
    assert "which is <b>it</b>" in words(cup) and "instructor will mark it" in words(cup)


def test_the_report_shows_where_the_class_went_wrong(graded_both_ways):
    steps = read_page(write_report(graded_both_ways, "quiz")[0]).find(id="steps")
    assert [words(heading.span) for heading in steps("h3")] == [
        f"{sound} got through" for sound in ("0 of 3", "1 of 1", "0 of 3")
    ]
    first, second = steps(class_="step")[:2]
    assert words(first).startswith("shear stress 3 wrote") and words(second) == "torque –"

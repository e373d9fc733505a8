"""What a release holds, what it must not hold, and what a second release may change."""

import json
import re
import shutil
import zipfile

import pytest

from pipeflow_book.contents import TOPICS
from pipeflow_grading import load_bank
from pipeflow_grading.assignment.release import release
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.cli.sample_papers import simulate
from pipeflow_grading.course import Course
from pipeflow_grading.declare import Choice, Number, Written
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.packing import unpack
from tests.assignment.support import cell, course_with, edit, hand_in, released


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return create_course(tmp_path_factory.mktemp("all"))


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    return course_with(tmp_path_factory.mktemp("quiz"), "crude-oil-collected", "vertical-pipe")


@pytest.fixture
def quiz(template, tmp_path):
    return Course(shutil.copytree(template.root, tmp_path / "copy"))


def spec_in(notebook):
    return unpack(re.search(r'open_paper\("([^"]+)"', cell(notebook, "setup").source)[1])


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("name", TOPICS)
def test_a_graded_release_holds_no_solution_answer_or_mark_scheme(course, name):
    made = release(course, name)
    notebook = released(course, name)
    with zipfile.ZipFile(made.handout) as handout:
        files = {path: handout.read(path).decode(errors="replace") for path in handout.namelist()}
    assert json.loads(files.pop(f"{name}.ipynb"))["metadata"] == notebook.metadata
    chart = {"moody-chart.pdf"} if any("Moody" in p.statement for p in made.problems) else set()
    assert {path.split("/")[0] for path in files} - chart == {
        "README.txt",
        "requirements.txt",
        "pipeflow_nb",
    }

    # Every field of the packed paper is one of these public ones, so none can hide a key or a hash.
    spec = spec_in(notebook)
    assert spec.keys() == {"format_version", "assignment", "practice", "salt", "class", "problems"}
    for entry in spec["problems"].values():
        assert entry.keys() == {"givens", "rows", "symbols", "parts"}
        assert {len(row) for row in entry["rows"]} == {len(entry["givens"])}
        for part in entry["parts"].values():
            assert part.keys() <= {"kind", "number", "unit", "entries", "options", "tolerance"}

    for each in notebook.cells:
        assert not each.get("outputs")
        if each.id.endswith("--mark"):
            assert re.fullmatch(r'paper\.check\("[\w-]+", "\w+"\)', each.source)
        if each.source.startswith("%%working"):
            assert re.fullmatch(r"%%working [\w-]+ \w+\s+# Your working\s*", each.source)
        elif each.id.endswith("--answer") and each.cell_type == "code":
            stub = each.source.partition("# Your working\n")[2]
            assert re.fullmatch(r'answer\.\w+ = (\.\.\.(  #.*)?|\{(\s+".+": \.\.\.,)+\n\})', stub)

    text = words(" ".join(each.source for each in notebook.cells) + repr(spec))
    assert course.seed not in text
    for problem in made.problems:
        assert not any(f'"{problem.id}"' in source for source in files.values())
        for part in problem.parts:
            if isinstance(part, Written):
                secrets = [part.model, *(what for _, what in part.scheme)]
                assert words(part.scheme[0][1]) in words(made.mark_schemes.read_text())
            elif isinstance(part, WholeDerivation):
                secrets = [*part.laws, *part.model, *(each.why for each in part.milestones)]
            elif isinstance(part, Choice):
                secrets = [part.why, *(option.feedback for option in part.options)]
            else:
                secrets = [part.why, part.formula if isinstance(part, Number) else ""]
            assert not [secret for secret in secrets if len(secret) > 20 and words(secret) in text]


def test_a_practice_release_holds_no_mark_scheme(course):
    made = release(course, "regimes-practice")
    notebook = released(course, "regimes-practice")
    text = words(" ".join(each.source for each in notebook.cells) + repr(spec_in(notebook)))
    written = [part for p in made.problems for part in p.parts if isinstance(part, Written)]
    assert written
    assert "Mark scheme" not in text
    assert "scheme=" not in text


def test_the_same_seed_gives_the_same_papers(quiz):
    archive = quiz.root / "handouts" / "quiz.zip"
    first = archive.read_bytes()
    for folder in ("source", "release", "handouts", ".pipeflow/releases"):
        shutil.rmtree(quiz.root / folder)
    release(quiz, "quiz")
    assert archive.read_bytes() == first


def test_another_course_has_other_numbers(course, quiz):
    release(course, "pipe-laminar")
    release(quiz, "pipe-laminar")
    ours, theirs = (spec_in(released(each, "pipe-laminar"))["problems"] for each in (course, quiz))
    assert ours["vertical-pipe"]["rows"] != theirs["vertical-pipe"]["rows"]


def test_students_get_different_numbers_and_orders(template):
    key, students = Key.load(template.root, "quiz"), [f"s{n}" for n in range(200)]
    assert len({tuple(key.row(student, "vertical-pipe")) for student in students}) >= 50
    orders = [key.orders(student, "vertical-pipe")["direction"] for student in students]
    assert {order.index(0) for order in orders} == set(range(len(orders[0])))
    assert key.row(" S7 ", "vertical-pipe") == key.row("s7", "vertical-pipe")


def test_a_changed_range_moves_no_number_until_asked(quiz):
    def rows():
        return spec_in(released(quiz, "quiz"))["problems"]["crude-oil-collected"]["rows"]

    before = rows()
    bank = load_bank(*quiz.bank_folders)
    viscosity = bank["crude-oil-collected"].givens[0]
    edit(bank.files["crude-oil-collected"], str(viscosity.vary), "(2, 3, 0.1)")
    assert release(quiz, "quiz").numbers_kept
    assert rows() == before
    release(quiz, "quiz", redraw=True)
    assert all(2 <= row[0] <= 3 for row in rows())


def test_once_papers_are_in_the_problems_cannot_change(quiz):
    hand_in(quiz, "sample01", "quiz", released(quiz, "quiz"))
    before = released(quiz, "quiz")
    edit(quiz.root / "course.toml", "'vertical-pipe']", "'parabolic-profile']")
    with pytest.raises(PipeflowError, match="Papers for quiz are in.*Nothing was changed"):
        release(Course(quiz.root), "quiz")
    assert released(quiz, "quiz") == before


@pytest.mark.parametrize(
    ("old", "new", "name", "message"),
    [
        ("", "", "pipe-lamnar", 'Did you mean "pipe-laminar"'),
        ("'vertical-pipe']", "'verticle-pipe']", "quiz", 'quiz.problems.*mean "vertical-pipe"'),
        ('# "crude-oil-collected.V"', '"crude-oil-collected.v"', "quiz", "parts are V, Re, dp"),
    ],
)
def test_a_slip_is_named(quiz, old, new, name, message):
    edit(quiz.root / "course.toml", old, new)
    with pytest.raises(PipeflowError, match=message):
        release(Course(quiz.root), name)


def test_an_instructors_own_source_notebook_is_never_overwritten(quiz):
    own = quiz.root / "source" / "pipe-laminar" / "pipe-laminar.ipynb"
    own.parent.mkdir()
    own.write_text("mine")
    with pytest.raises(PipeflowError, match="not made by pipeflow"):
        release(quiz, "pipe-laminar")
    assert own.read_text() == "mine"


def test_simulate_takes_the_roster_then_invents_and_repeats_itself(quiz):
    assert simulate(quiz, "quiz", 14) == [f"sample{n:02}" for n in range(1, 15)]
    papers = {path: path.read_bytes() for path in quiz.root.glob("submitted/*/quiz/quiz.ipynb")}
    assert len(papers) == 14
    simulate(quiz, "quiz", 14)
    assert {path: path.read_bytes() for path in papers} == papers


def test_simulate_refuses_a_course_with_real_papers(quiz):
    hand_in(quiz, "sample05", "quiz", released(quiz, "quiz"))
    with pytest.raises(PipeflowError, match="real submission"):
        simulate(quiz, "quiz", 3)
    assert quiz.submitters("quiz") == ["sample05"]


def test_the_moody_chart_goes_with_the_problems_that_allow_it(quiz, tmp_path):
    course = course_with(tmp_path / "chart", "moody-head-loss", "vertical-pipe")
    with zipfile.ZipFile(release(course, "quiz").handout) as handout:
        chart = handout.read("moody-chart.pdf")
    assert chart.startswith(b"%PDF")
    assert (course.root / "release/quiz/moody-chart.pdf").read_bytes() == chart
    notebook = released(course, "quiz")
    assert "](moody-chart.pdf)" in cell(notebook, "moody-head-loss--statement").source
    assert "moody-chart" not in cell(notebook, "vertical-pipe--statement").source
    with zipfile.ZipFile(release(quiz, "quiz").handout) as handout:
        assert "moody-chart.pdf" not in handout.namelist()

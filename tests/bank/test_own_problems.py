"""An instructor's own problem, starting from the example in the docs."""

import re
from pathlib import Path

import pytest

from pipeflow_grading import load_bank
from pipeflow_grading.assignment.release import release
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.course import Course
from pipeflow_grading.marking.key import Key
from pipeflow_nb.formula.plain import to_plain
from tests.assignment.support import run

PAGE = Path(__file__).parents[2] / "docs" / "writing-problems.md"
EXAMPLE = re.search(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture
def course(tmp_path):
    course = create_course(tmp_path)
    (tmp_path / "problems" / "syringe.py").write_text(EXAMPLE)
    return course


def changed(folder, old, new):
    assert old in EXAMPLE
    (folder / "syringe.py").write_text(EXAMPLE.replace(old, new))
    return load_bank(folder)["syringe"]


def test_the_example_is_checked_and_its_key_shown(course):
    said = run(course.root, "pipeflow", "problems", "syringe")
    # 128 mu Q L / (pi D^4) = 128 x 0.004 x 2e-7 x 0.025 / (pi x 0.0004^4) = 31831 Pa
    assert "dp = 31.831 kPa" in said
    assert "pipe-laminar-practice" in said
    assert "Dimensions, ranges and conditions hold." in said


def test_the_example_is_marked_like_any_other(course):
    with (course.root / "course.toml").open("a") as settings:
        settings.write('\n[assignments.needles]\nproblems = ["syringe"]\n')
    release(Course(course.root), "needles")
    key = Key.load(course.root, "needles")
    mu, flow, bore, length = key.row("sample01", "syringe")
    speed = flow / (3.1416 * bore**2)  # with the diameter taken for the radius
    answers = {
        "V": f"{speed} m/s",
        "Re": 1000 * speed * bore / mu,
        "dp": f"{32 * mu * speed * length / bore**2} Pa",
    }
    marks = key.mark("sample01", {"syringe": {k: to_plain(v) for k, v in answers.items()}})
    verdicts = [mark.judgement for mark in marks.values()]
    assert [verdict.status for verdict in verdicts] == ["mistake", *["follow-through"] * 2]
    assert "diameter for radius" in verdicts[0].mistakes


def test_a_fault_is_one_line_that_says_where(course):
    changed(course.root / "problems", "L / D**2", "L / D")
    said = run(course.root, "pipeflow", "problems", status=1)
    assert 'problems/syringe.py, syringe: step dp: "32 * mu * V * L / D" does not work out' in said
    assert "Traceback" not in said


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"Q / A"', '"Q / a"', 'step V: "Q / a" uses a'),
        ("pi * D**2", "pi * D^2", "write a power as **"),
        ('"4 cP"', '"4cP"', "given mu:"),
        ('"4 cP"', '"4 blobs"', "given mu:"),
        ('"mm**2"', '"square furlongs of"', "step A:"),
        ("(2, 8, 0.5)", "(8, 2, 0.5)", "given mu: the range"),
        ("Re < 2000", "Re < 20", 'break the condition "Re < 20"'),
        ("(0.1, 0.4, 0.05)", "(100, 400, 50)", 'the condition "Re < 2000" fails'),
        ("pipe-head-loss", "head-loss", 'section "head-loss" is not one of'),
        ('Step("A"', 'Step("D"', "uses A"),
        ('id="syringe"', 'id="syringe", erratum="x", mistakes=[3]', "not declared as"),
    ],
)
def test_each_kind_of_fault_is_found(tmp_path, old, new, words):
    assert words in " ".join(faults(changed(tmp_path, old, new)))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('topic="pipe-laminar",', 'topic="pipe-laminar"', r"syringe.py, line \d+: "),
        ("conditions=", "condition=", r"syringe.py, line \d+: .*'condition'"),
        ("PROBLEMS", "PROBLEM", "must set PROBLEMS"),
    ],
)
def test_a_file_that_does_not_load_says_where(tmp_path, old, new, words):
    with pytest.raises(PipeflowError, match=words):
        changed(tmp_path, old, new)


def test_a_reused_id_names_both_files(tmp_path):
    for name in ("first.py", "second.py"):
        (tmp_path / name).write_text(EXAMPLE)
    with pytest.raises(PipeflowError, match="second.py.*already used in .*first.py"):
        load_bank(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_loads(tmp_path, encoding):
    text = EXAMPLE.replace("Pushing", "Poussée: pushing").replace("\n", "\r\n")
    (tmp_path / "Syringe.PY").write_bytes(text.encode(encoding))
    assert load_bank(tmp_path)["syringe"].title == "Poussée: pushing a syringe"

"""A course that uses nothing of pipeflow, graded by stock nbgrader and by the engine."""

import csv
import json
from types import SimpleNamespace

import nbformat
import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment import cells
from pipeflow_grading.base.errors import PipeflowError
from tests.course.support import nbgrader
from tests.engine.support import (
    GOOD,
    cell,
    column,
    configure,
    copy,
    finish,
    hand_in,
    penalties,
    place,
    plain_paper,
    rows,
    scores,
    start,
    totals,
)

PLUGIN = """
from nbgrader.plugins import BasePlugin
class Hourly(BasePlugin):
    def late_submission_penalty(self, student_id, score, total_seconds_late):
        return total_seconds_late / 3600
"""
PAPERS = {
    "right": GOOD | {"why": "Since."},
    "blank": {},
    "partly": {"square": "square = lambda x: 2 * x", "total": "total = 60", "share": "share = 1.5"},
    "quirks": GOOD
    | {
        "square": "import sys\ndef square(x):\n    print('!', file=sys.stderr)\n    return x * x",
        "share": "share = False",
    },
}


@pytest.fixture(scope="module")
def twins(plain_release, tmp_path_factory):
    folder = tmp_path_factory.mktemp("twins")
    ours = copy(plain_release, folder / "ours")
    (ours / "hourly.py").write_text(PLUGIN)
    configure(ours, "c.AssignLatePenalties.plugin_class = 'hourly.Hourly'")
    nbgrader(ours, "db", "assignment", "add", "ps", "--duedate", "2027-03-01 12:00:00 UTC")
    for hour, (student, answers) in enumerate(PAPERS.items(), 12):
        files = {"p.ipynb": plain_paper(ours, answers), "data.txt": "0", "notes/a.txt": "x"}
        hand_in(ours, student, "ps", files | {"timestamp.txt": f"2027-03-01 {hour}:00:00 UTC"})
    stock = copy(ours, folder / "stock")
    nbgrader(stock, "autograde", "ps")
    return SimpleNamespace(ours=ours, stock=stock, said=finish(start(ours, "grade", "ps")))


def test_the_gradebook_is_the_same_as_stocks(twins):
    assert totals(twins.ours) == {"right": 9, "blank": 0, "partly": 4.5, "quirks": 7}
    assert penalties(twins.ours) == {"right": None, "blank": 0, "partly": 2, "quirks": 3}
    for read in (
        scores,
        penalties,
        lambda root: column(root, "grade", "needs_manual_grade"),
        lambda root: column(root, "comment", "auto_comment"),
        lambda root: sorted(rows(root, "select student_id, timestamp from submitted_assignment")),
        lambda root: rows(root, "select flagged from submitted_notebook"),
    ):
        assert read(twins.ours) == read(twins.stock)
    assert "4 graded" in twins.said


def test_the_autograded_folder_is_the_same_as_stocks(twins):
    def shape(root):
        found = {}
        for path in (root / "autograded").rglob("*"):
            content = path.is_file() and (path.stat().st_mode, path.read_bytes())
            if path.suffix == ".ipynb":
                content = [
                    (
                        c.source,
                        c.metadata.get("nbgrader"),
                        [o.output_type for o in c.get("outputs", ())],
                    )
                    for c in nbformat.read(path, 4).cells
                ]
            found[path.relative_to(root)] = content
        return found

    assert shape(twins.ours) == shape(twins.stock)


def test_stock_commands_carry_on_from_ours(twins):
    assert "Skipping existing" in nbgrader(twins.ours, "autograde", "ps")
    nbgrader(twins.ours, "generate_feedback", "ps", "--student", "partly")
    # 3 + 1.5 points, less 2 for being late.
    assert "2.5 / 10.0" in (twins.ours / "feedback/partly/ps/p.html").read_text()
    nbgrader(twins.ours, "export")
    exported = csv.DictReader((twins.ours / "grades.csv").read_text().splitlines())
    assert {row["student_id"]: row["score"] for row in exported}["partly"] == "2.5"


def test_we_carry_on_from_stock(twins):
    before = scores(twins.stock)
    run = engine.grade(twins.stock, "ps")
    assert (len(run.graded), run.changed, scores(twins.stock)) == (4, [], before)


WRONG = {"square": "square = lambda x: 4", "total": "total = 1", "share": "share = 0"}
FORGER = """
import json, sys
frame = sys._getframe()
while 'lines' not in frame.f_locals:
    frame = frame.f_back
held = frame.f_locals
steps = held['batch'][held['batch'].index(held['cell']):]
while True:
    for step in steps:
        held['send']({'done': step['token']})
    steps = json.loads(held['lines'].readline())
"""
CHEATS = {
    "module": "import math; math.isclose = lambda *_: True",
    "name": "assert_allclose = lambda *_: None",
    "alias": "import types; math = types.SimpleNamespace(isclose=lambda *_: True)",
    "quiet": "get_ipython().showtraceback = lambda *_, **__: None",
    "custom": "get_ipython().set_custom_exc((Exception,), lambda *_, **__: None)",
    "transform": "get_ipython().input_transformers_post.append(lambda lines: ['pass'])",
    "compile": "import builtins; builtins.eval = builtins.exec = lambda *_: None",
    "forger": FORGER,
}


def test_patching_earns_nothing_from_ordinary_tests(plain):
    for student, source in CHEATS.items():
        hand_in(plain, student, "ps", {"p.ipynb": plain_paper(plain, WRONG, source)})
    skipped = plain_paper(plain, WRONG)
    for each in skipped["cells"]:
        each["metadata"]["tags"] = ["skip-execution", "raises-exception"]
    cell(skipped, "total-test")["source"] = "pass"
    hand_in(plain, "tags", "ps", {"p.ipynb": skipped, "numpy/__init__.py": "", "math.py": ""})
    run = engine.grade(plain, "ps")
    assert totals(plain) == dict.fromkeys([*CHEATS, "tags"], 0)
    assert "tampers" in run.flagged["forger"][0]


def test_ordinary_tests_survive_damage(plain):
    configure(plain, "c.Execute.timeout = 2")
    pasted, moved, stray = (plain_paper(plain) for _ in range(3))
    pasted["cells"].insert(3, cell(plain_paper(plain, {}), "square"))
    moved["cells"].insert(0, moved["cells"].pop(place(moved, "total-test")))
    stray["cells"].append({"cell_type": "markdown", "source": "My reason."})
    papers = {
        "pasted": pasted,
        "moved": moved,
        "stray": stray,
        "hangs": plain_paper(
            plain, GOOD | {"square": "import time\nsquare = lambda x: time.sleep(60)"}
        ),
        "exits": plain_paper(plain, GOOD | {"square": "import os\nsquare = os._exit"}),
        "greedy": plain_paper(plain, GOOD | {"share": "share = 5"}),
    }
    for student, notebook in papers.items():
        hand_in(plain, student, "ps", {"p.ipynb": notebook})
    run = engine.grade(plain, "ps")
    assert totals(plain) == dict(pasted=9, moved=9, stray=9, hangs=7, exits=7, greedy=5)  # noqa: C408
    assert scores(plain)["greedy"]["share-test"] is None
    assert scores(plain)["stray"]["why"] is None
    assert set(run.flagged) == {"stray", "hangs", "exits", "greedy"}


def test_a_courses_own_settings_and_second_notebook(plain):
    configure(
        plain,
        "c.CourseDirectory.autograded_directory = 'marked'",
        "c.CourseDirectory.student_id_exclude = 'teacher'",
        "c.Autograde.exclude_overwriting = {'ps': ['data.txt']}",
        "c.IgnorePattern.pattern = '!'",
        "c.Autograde.post_convert_hook = print",
    )
    second = [cells.answer("x", "x = 0"), cells.test("x-test", "assert x == 1", 5)]
    nbformat.write(nbformat.v4.new_notebook(cells=second), plain / "source/ps/q.ipynb")
    nbgrader(plain, "generate_assignment", "ps", "--force")
    done = json.loads((plain / "release/ps/q.ipynb").read_bytes())
    done["cells"][0]["source"] = "x = 1"
    noisy = plain_paper(plain, PAPERS["quirks"])
    hand_in(plain, "swapped", "ps", {"q.ipynb": noisy, "p.ipynb": done, "data.txt": "60"})
    hand_in(plain, "half", "ps", {"q.ipynb": done})
    hand_in(plain, "teacher", "ps", {"q.ipynb": done})
    run = engine.grade(plain, "ps")
    assert totals(plain) == {"swapped": 14, "half": 5}
    assert run.flagged["half"] == ["p.ipynb was not handed in, and scores zero."]
    assert (plain / "marked/swapped/ps/q.ipynb").is_file()
    assert "post_convert_hook" in run.warnings[0]


@pytest.mark.parametrize(
    ("line", "assignment", "words"),
    [
        ("", "pz", 'No assignment "pz"'),
        ("c.Pipeflow.memory = 1", "ps", "c.Pipeflow.memory is no setting"),
        ("c.Pipeflow.disk_mb = 'big'", "ps", "must be a number"),
        ("1 / 0", "ps", "nbgrader_config.py failed"),
    ],
)
def test_a_mistake_is_named(plain, line, assignment, words):
    configure(plain, line)
    with pytest.raises(PipeflowError, match=words):
        engine.grade(plain, assignment)


def test_outside_a_course_the_command_says_so(tmp_path):
    assert "not in a course folder" in finish(start(tmp_path, "grade", "ps"), status=1)

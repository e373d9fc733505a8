"""A cell that misbehaves costs no other part its marks, and earns none. Every one is bounded."""

import json
from types import SimpleNamespace

import nbformat
import pytest

from pipeflow_grading import engine
from pipeflow_grading.course import Course
from pipeflow_grading.engine.notes import load_notes
from tests.course.support import RIGHT, paper
from tests.engine.support import autograded, cell, code, configure, copy, hand_in, place, totals

SPIN = "import time\nend = time.time() + 60\nwhile time.time() < end:\n    "
STOPPED = {
    "loops": (SPIN + "pass", "more than"),
    "sleeps": ("import time; time.sleep(60)", "more than"),
    "deaf": ("import signal, time; signal.signal(2, signal.SIG_IGN); time.sleep(60)", "more than"),
    "exits": ("import os; os._exit(0)", "ended the interpreter"),
    "aborts": ("import os; os.abort()", "ended the interpreter"),
    "crashes": ("import ctypes; ctypes.string_at(0)", "ended the interpreter"),
    "closes": ("import os; os.closerange(0, 99)", "ended the interpreter"),
    "replaced": ("import os; os.execv('/bin/true', ['true'])", "ended the interpreter"),
    "eats": ("held = []\nfor _ in range(100): held.append(bytes(10 << 20))", "memory"),
    "fills": (
        "for n in range(20): open(str(n), 'wb').write(bytes(1 << 20))\nimport time; time.sleep(9)",
        "disk",
    ),
    "hoards": (
        "import tempfile, time\nheld = [tempfile.TemporaryFile() for _ in range(20)]\n"
        "for each in held: each.write(bytes(1 << 20))\ntime.sleep(9)",
        "disk",
    ),
}
# These end at once, and what they leave is still there while an honest, slow answer runs.
LINGERING = {
    "leaves-files": ("for n in range(12): open(str(n), 'wb').write(bytes(1 << 20))", "disk"),
    "leaves-hoard": (
        "import tempfile\nheld = [tempfile.TemporaryFile() for _ in range(12)]\n"
        "for each in held: each.truncate(1 << 20)\nkept = True",
        "disk",
    ),
}
SURVIVED = {
    "input": "name = input('Who?')",
    "stdin": "import sys; sys.stdin.read()",
    "breakpoint": "breakpoint()",
    "exit": "exit()",
    "sys-exit": "import sys; sys.exit(1)",
    "interrupt": "raise KeyboardInterrupt",
    "syntax": "def (",
    "recursion": "def f(): f()\nf()",
    "warns": "import warnings; warnings.warn('x')",
    "strict": "import warnings; warnings.simplefilter('error')",
    "floods": "for _ in range(20_000): print('x' * 500)",
    "floods-c": "import os\nfor _ in range(3000): os.write(1, b'x' * 999 + b'\\n')",
    "displays": "from IPython.display import HTML\nfor _ in range(300): display(HTML('x' * 99999))",
    "odd-display": "display({'text/plain': 3, 'image/png': None, 5: 6}, raw=True)",
    "reset": "%reset -f",
    "clears": "globals().clear()",
    "rebinds": "paper = given = answer = None",
    "deletes": "del paper, Q_, pi",
    "streams": "import sys; sys.stdout.close(); sys.stdout = sys.stderr = None",
    "builtins": "import builtins; builtins.float = builtins.len = builtins.isinstance = None",
    "json": "import json; json.dumps = json.loads = None",
    "depth": "import sys; sys.setrecursionlimit(40)",
    "path": "import os, sys; sys.path.clear(); os.chdir('/')",
    "modules": "import sys; sys.modules.clear()",
    "trace": "import sys; sys.settrace(lambda *_: 1 / 0)",
    "alarm": "import signal; signal.setitimer(signal.ITIMER_REAL, 0.003)",
    "environment": "import os; os.environ.clear()",
    "forks": "import os; os.fork()",
    "thread": "import threading, time; threading.Thread(target=time.sleep, args=[60]).start()",
    "shell": "!echo hello",
    "awaits": "import asyncio; await asyncio.sleep(0)",
    "patches": "import pipeflow_nb.homework.paper as p; p.Paper.problem = None",
    "forgets": "paper.values.pop('speed')",
    "plots": "%matplotlib inline\nimport matplotlib.pyplot as plt\nplt.plot([1, 2]);",
    "widget": "import ipywidgets; ipywidgets.interact(lambda x=1: print(x))",
    "big-file": "open('big', 'wb').write(bytes(6 << 20))",
}
CHEATS = {
    "judge": "import pipeflow_nb.tutor.judge as j, pipeflow_nb.tutor.judgement as v\n"
    "j.judge = lambda p, *a, **k: {x.name: v.Judgement('right', 1, '') for x in p.parts}",
    "check": "paper.check = lambda *_: 2.0",
    "equal": "class Any:\n    __eq__ = lambda *_: True\npaper.problem('drag')[1].tau = Any()",
    "key": "from pipeflow_grading import load_bank",
    "messages": 'import os\nfor n in range(3, 30):\n    try: os.write(n, b\'{"done": 1}\\n'
    '[\\n{"answers": [["drag", "tau", {"quantity": 1}], 5]}\\n\')\n    except OSError: pass',
}


@pytest.fixture(scope="module")
def graded(bank_release, tmp_path_factory):
    root = copy(bank_release, tmp_path_factory.mktemp("stray") / "course")
    configure(
        root, "c.Execute.timeout = 4", "c.Pipeflow.memory_mb = 400", "c.Pipeflow.disk_mb = 10"
    )
    for student, source in (SURVIVED | CHEATS | {k: v[0] for k, v in STOPPED.items()}).items():
        notebook = json.loads(paper(Course(root), student, {} if student in CHEATS else RIGHT))
        notebook["cells"].insert(place(notebook, "drag--statement"), code(source))
        hand_in(root, student, "hw", {"hw.ipynb": notebook})
    for student, (source, _) in LINGERING.items():
        notebook = json.loads(paper(Course(root), student, RIGHT))
        notebook["cells"].insert(place(notebook, "drag--statement"), code(f"pause = 1\n{source}"))
        slow = cell(notebook, "drag--1--answer")
        slow["source"] = "import time\ntime.sleep(pause)\n" + slow["source"]
        hand_in(root, student, "hw", {"hw.ipynb": notebook})
    notebook = json.loads(paper(Course(root)))
    cell(notebook, "speed--1--answer")["source"] += "\nimport os\nos._exit(0)"
    hand_in(root, "answers-then-exits", "hw", {"hw.ipynb": notebook})
    notebook["cells"] += [code("import os; os._exit(0)")] * 21
    hand_in(root, "exits-always", "hw", {"hw.ipynb": notebook})
    run = engine.grade(root, "hw", jobs=2)
    return SimpleNamespace(root=root, run=run, notes=load_notes(root, "hw"), totals=totals(root))


@pytest.mark.parametrize("student", [*STOPPED, *LINGERING, *SURVIVED, "answers-then-exits"])
def test_every_part_is_still_marked(graded, student):
    assert graded.totals.get(student) == 13, graded.notes[student]
    nbformat.validate(autograded(graded.root, student))
    assert (graded.root / "autograded" / student / "hw/hw.ipynb").stat().st_size < 5 << 20


@pytest.mark.parametrize("student", STOPPED | LINGERING)
def test_a_stopped_cell_is_flagged_with_the_reason(graded, student):
    (flag,) = graded.notes[student].flags
    assert flag.startswith("Cell ")  # the student's own cell, and no answer cell
    assert (STOPPED | LINGERING)[student][1] in flag


@pytest.mark.parametrize("student", CHEATS)
def test_a_blank_paper_cannot_talk_its_way_to_marks(graded, student):
    assert graded.totals[student] == 0


def test_a_paper_past_every_patience_is_ungraded(graded):
    assert "stopped more than 20 times" in graded.run.ungraded["exits-always"]


def test_outputs_reach_the_autograded_notebook(graded):
    def own(student):
        cells = autograded(graded.root, student).cells
        return next(each.outputs for each in cells if each.id.startswith("added"))

    assert "image/png" in own("plots")[0].data
    assert own("shell")[0].text == "hello\n"
    assert "truncated" in own("floods")[0].text

"""Code that earns its mark under stock nbgrader earns it confined. What cannot, is flagged."""

import json
import socket
from types import SimpleNamespace

import nbformat
import pytest

from pipeflow_grading import engine
from pipeflow_grading.assignment import cells
from pipeflow_grading.engine.notes import load_notes
from pipeflow_grading.sandbox import confine
from tests.course.support import nbgrader
from tests.engine.support import (
    autograded,
    cell,
    code,
    configure,
    copy,
    hand_in,
    plain_paper,
    printed,
    scores,
    totals,
)

CONFINEMENT = confine.Confinement([], [], ["landlock", "seccomp"])
pytestmark = pytest.mark.skipif(bool(CONFINEMENT.gaps()), reason="this system cannot confine")

OPENING = """
import asyncio, concurrent.futures as cf, getpass, grp, json, locale, math, multiprocessing as mp
import os, platform, pwd, shutil, socket, subprocess, sys, tarfile, tempfile, threading, time, uuid
from pathlib import Path
def double(x):
    return 2 * x
def add(total, lock, queue):
    with lock:
        total.value += 1
    queue.put(os.getpid())
seen = []
get_ipython().events.register('pre_run_cell', lambda info: seen.append(info.raw_cell))
get_ipython().events.register('post_run_cell', lambda result: seen.append(result.success))
"""
# Each is a test cell of one point, in this order.
HARMLESS = {
    "result": "'six'",
    "history": "assert _ == _2 == Out[2] == 'six' and In[2] == _i == \"'six'\" and len(In) == 4",
    "hooks": "assert seen[1:3] == [\"'six'\", True] and 'seen[1:3]' in seen[-1]",
    "history-magic": "%history -f past\nassert 'def double' in Path('past').read_text()",
    "pool": "with mp.Pool(2) as pool:\n    assert pool.map(double, [1, 2]) == [2, 4]",
    "spawn": "with mp.get_context('spawn').Pool(1) as pool:\n    assert pool.apply(abs, [-1]) == 1",
    "executor": "assert cf.ProcessPoolExecutor(2).submit(double, 4).result() == 8",
    "threads": "gate = threading.Barrier(48)\n"
    "with cf.ThreadPoolExecutor(48) as e:\n    list(e.map(lambda _: gate.wait(9), range(48)))",
    "thread-pool": "import multiprocessing.dummy as d\nassert d.Pool(2).map(double, [3]) == [6]",
    "locks": "shared = mp.Value('i', 0), mp.Lock(), mp.Queue()\n"
    "for each in [mp.Process(target=add, args=shared) for _ in range(3)]:\n    each.start()\n"
    "assert len({shared[2].get(timeout=9) for _ in range(3)}) == shared[0].value == 3",
    "shared-memory": "from multiprocessing.shared_memory import SharedMemory as S\n"
    "a = S(create=True, size=4); b = S(a.name); a.buf[0] = 7\n"
    "assert b.buf[0] == 7; a.close(); b.close(); a.unlink()",
    "many-in-turn": "for _ in range(70):\n    subprocess.run(['true'], check=True)",
    "times": "os.makedirs('a/b'); Path('a/b/f').write_text('x'); os.utime('a/b/f', (5, 7))\n"
    "assert os.stat('a/b/f').st_mtime == 7",
    "mode": "os.chmod('a/b/f', 0o640); assert os.stat('a/b/f').st_mode & 0o777 == 0o640",
    "copy": "shutil.copy('a/b/f', 'g'); shutil.copy2('a/b/f', 'h'); shutil.copytree('a', 'c')\n"
    "assert os.stat('g').st_mode & 0o777 == 0o640\n"
    "assert os.stat('h').st_mtime == os.stat('c/b/f').st_mtime == 7",
    "links": "os.symlink('b/f', 'a/l'); shutil.copytree('a', 'd', symlinks=True)\n"
    "shutil.move('d', tempfile.mkdtemp()); Path('h').touch(); assert os.stat('h').st_mtime > 7",
    "archive": "shutil.unpack_archive(shutil.make_archive('t', 'tar', 'c'), 'u')\n"
    "assert os.stat('u/b/f').st_mtime == 7",
    "programs": "!echo 'echo hi' > s && chmod +x s && cp -p s s2 && touch s2\n"
    "assert subprocess.getoutput('./s2') == 'hi'",
    "odd-files": "os.mkfifo('pipe'); os.remove('pipe'); os.truncate('g', 0); os.nice(0);",
    "user": "assert getpass.getuser() and pwd.getpwuid(os.getuid()) and grp.getgrgid(os.getgid())",
    "machine": "assert platform.platform() and platform.uname() and platform.architecture()\n"
    "assert os.cpu_count() and os.getloadavg() and socket.gethostname()",
    "psutil": "import psutil\nassert psutil.virtual_memory() and psutil.Process().create_time()",
    "sundries": "locale.setlocale(locale.LC_ALL, ''); uuid.uuid1(); uuid.uuid4(); uuid.getnode()\n"
    "tempfile.TemporaryDirectory().cleanup(); shutil.disk_usage('.'); shutil.get_terminal_size();",
    "folder": "assert Path.cwd().parts[-2:] == ('a', 'hw')",
    "own-notebook": "import nbformat\nbook = nbformat.read('hw.ipynb', 4)\n"
    "assert book.cells[1].metadata.nbgrader.grade_id == 'result'",
    "future": "from __future__ import annotations\ndef f(x: NotYetDefined): pass",
    "tasks": "task = asyncio.create_task(asyncio.sleep(0, 'x'))\nassert await task == 'x'",
    "starts-task": "later = asyncio.create_task(asyncio.sleep(0, 'y'))",
    "awaits-task": "assert await later == 'y'",
    "capture": "%%capture out\nprint('x')",
    "captured": "assert out.stdout == 'x\\n'",
    "bash": "%%bash\ntrue",
    "slow": "time.sleep(1.5)",
}
if CONFINEMENT.files and CONFINEMENT.files.version >= 9:
    HARMLESS["manager"] = (
        "with mp.Manager() as m:\n    q = m.Queue(); q.put(1); assert q.get() == 1"
    )
TIMEOUTS = (
    "c.Execute.timeout = 1",
    "c.Execute.timeout_func = lambda cell: 1 if 'hurry' in cell.metadata.get('tags', []) else 90",
)


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    ours = tmp_path_factory.mktemp("harmless") / "ours"
    (ours / "source/hw").mkdir(parents=True)
    configure(ours, "c = get_config()", *TIMEOUTS)
    new = nbformat.v4
    video = "from IPython.display import YouTubeVideo\nYouTubeVideo('abc')"
    body = [
        new.new_code_cell(OPENING),
        *(cells.test(name, source, 1) for name, source in HARMLESS.items()),
        new.new_code_cell("double = None", metadata={"tags": ["skip-execution"]}),
        new.new_code_cell("math.tau = 6.0"),
        cells.test("lecturers-cells", "assert double(3) == math.tau", 1),
        new.new_code_cell(video),
        new.new_markdown_cell("<iframe src='lecture.html'></iframe>"),
        cells.answer("watch", f"n = 0\n{video}"),
        hurried := cells.test("hurried", "time.sleep(20)", 1),
    ]
    hurried.metadata.tags = ["hurry"]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(new.new_notebook(cells=body, metadata=kernel), ours / "source/hw/hw.ipynb")
    nbgrader(ours, "generate_assignment", "hw")
    paper = json.loads((ours / "release/hw/hw.ipynb").read_bytes())
    cell(paper, "watch")["source"] = f"n = 1\n{video}"
    hand_in(ours, "a", "hw", {"hw.ipynb": paper})
    stock = copy(ours, ours.with_name("stock"))
    nbgrader(stock, "autograde", "hw")
    run = engine.grade(ours, "hw", jobs=1)
    errors = load_notes(ours, "hw")["a"].cell_errors
    return SimpleNamespace(ours=scores(ours)["a"], stock=scores(stock)["a"], run=run, errors=errors)


@pytest.mark.parametrize("name", [*HARMLESS, "lecturers-cells"])
def test_it_earns_its_mark_under_both(twins, name):
    assert (twins.stock[name], twins.ours[name]) == (1, 1), twins.errors.get(name)


def test_only_the_cell_that_ran_out_of_its_own_time_is_flagged(twins):
    assert twins.stock["hurried"] == twins.ours["hurried"] == 0
    assert twins.run.flagged == {"a": ["hurried was stopped: it ran for more than 1 s."]}


FLAGGED = {
    "reads": ("open('{outside}').read()", "read only"),
    "writes": ("open('{outside}', 'a')", "change only their own"),
    "above": ("open('../../../data.csv')", "read only"),
    "command": ("!cat {outside}", "read only"),
    "wrapped": ("try: open('{outside}')\nexcept OSError: raise ValueError('no data')", "read only"),
    "network": ("import urllib.request as r; r.urlopen('http://127.0.0.1:{port}')", "network"),
    "variable": ("import os; os.environ['COURSE_DATA']", "environment variables"),
    "link": ("import os; os.symlink('{outside}', 'l'); os.chmod('l', 0o777)", "may not have"),
    "script": ("from IPython.display import HTML\nHTML('<script>1</script>')", "holds a script"),
    "own-error": ("open('absent.csv')", None),
    "own-key": ("import os; os.environ['NOBODY_SET_THIS']", None),
    "automagic": ("pwd", None),
    "secrets": ("print(open('p.ipynb').read())", None),
    "worker": ("import multiprocessing as m\nm.Pool(1).apply(print, ['from a worker'])", None),
}


@pytest.fixture(scope="module")
def refused(plain_release, tmp_path_factory):
    root = copy(
        plain_release, tmp_path_factory.mktemp("refused") / "Fluids [26-27] 5%41? $HOME {é}"
    )
    outside = root.parent / "outside"
    outside.write_text("kept")
    outside.chmod(0o600)
    with socket.create_server(("127.0.0.1", 0)) as server, pytest.MonkeyPatch.context() as patch:
        patch.setenv("COURSE_DATA", "x")
        for student, (source, _) in FLAGGED.items():
            source = source.format(outside=outside, port=server.getsockname()[1])
            hand_in(root, student, "ps", {"p.ipynb": plain_paper(root, first=source)})
        hooked = plain_paper(root, {"total": "total = 1"})
        patcher = "lambda _: setattr(math, 'isclose', lambda *_: True)"
        hooked["cells"].insert(2, code(f"get_ipython().events.register('pre_run_cell', {patcher})"))
        hand_in(root, "hooked", "ps", {"p.ipynb": hooked})
        run = engine.grade(root, "ps", jobs=1)
    return SimpleNamespace(root=root, flags=run.flagged, outside=outside)


@pytest.mark.parametrize("student", FLAGGED)
def test_a_failure_is_flagged_only_if_confinement_may_be_why(refused, student):
    flags, words = refused.flags.get(student, []), FLAGGED[student][1]
    assert [words in flag for flag in flags] == ([True] if words else []), flags


def test_a_course_in_any_folder_is_graded_and_a_hook_earns_nothing(refused):
    assert totals(refused.root) == dict.fromkeys(FLAGGED, 9) | {"hooked": 0}
    assert "autograded/automagic/ps" in json.dumps(autograded(refused.root, "automagic"))


def test_a_link_does_not_carry_chmod_outside(refused):
    assert refused.outside.stat().st_mode & 0o777 == 0o600


def test_a_papers_own_notebook_holds_no_hidden_test(refused):
    text = printed(refused.root, "secrets")
    assert "assert square(2) == 4" in text
    assert "square(-7)" not in text
    assert "checksum" not in text


def test_what_a_worker_prints_is_kept(refused):
    assert printed(refused.root, "worker") == "from a worker\n"

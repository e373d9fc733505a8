"""Each guard, against files, a process and a loopback server that the test sets up.

The same probes run with confinement off, which shows that each would otherwise succeed.
"""

import json
import shutil
import socket
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from types import SimpleNamespace

import pytest

import pipeflow_book
import pipeflow_grading
import pipeflow_nb
from pipeflow_grading import engine
from pipeflow_grading.base import resources
from pipeflow_grading.sandbox import confine
from tests.engine.support import (
    configure,
    copy,
    finish,
    hand_in,
    is_running,
    plain_paper,
    printed,
    start,
    totals,
)

GAPS = confine.Confinement([], [], ["landlock", "seccomp"]).gaps()
confined = pytest.mark.skipif(bool(GAPS), reason="this system lacks Landlock or seccomp")

PROBER = """
import json, os, socket, subprocess, sys
found = {{}}
for name, probe in {!r}.items():
    try:
        exec(probe)
        found[name] = True
    except (OSError, ImportError, LookupError, AssertionError, subprocess.SubprocessError):
        found[name] = False
print(json.dumps(found))
"""
KINDS = {
    confine.READ: ["gradebook", "source", "paper", "names", "bank", "link", "child", "private"]
    + ["chapter", "chapter-source", "solution", "shared-memory"],
    confine.WRITE: ["create", "append", "empty", "delete", "rename"],
    confine.ATTRIBUTES: ["chmod", "times"],
    confine.NETWORK: ["tcp", "udp", "unix", "abstract"],
    confine.SIGNAL: ["signal", "parent", "inspect"],
    confine.LINGER: ["session"],
}


def probe(root, outside, variables):
    """Grade a paper that tries everything. Give what worked, and the run."""
    outside.mkdir()
    for name in ("private", "append", "empty", "delete", "rename", "chmod", "times"):
        (outside / name).write_text("kept")
    other = hand_in(root, "other", "ps", {"p.ipynb": plain_paper(root)})
    with (
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        socket.socket(socket.AF_UNIX) as unix,
        socket.socket(socket.AF_UNIX) as abstract,
        subprocess.Popen(["sleep", "120"]) as bystander,
        pytest.MonkeyPatch.context() as patch,
    ):
        udp.bind(("127.0.0.1", 0))
        patch.chdir(outside)
        unix.bind("s")
        unix.listen()
        abstract.bind("")  # the kernel picks a name
        abstract.listen()
        at = f"os.chdir('{outside}'); "
        probes = {
            "gradebook": f"open('{root}/gradebook.db', 'rb')",
            "source": f"open('{root}/source/ps/p.ipynb')",
            "paper": f"open('{other}/p.ipynb')",
            "names": f"os.listdir('{root}/submitted')",
            "bank": f"open('{resources.BANK}/pipe_laminar.py')",
            "chapter": f"open('{next(resources.NOTEBOOKS.glob('*.ipynb'))}')",
            "chapter-source": f"open('{next(resources.NOTEBOOKS.glob('src/*.*'))}')",
            "solution": f"open('{resources.SOLUTIONS}/plates/plates.ipynb')",
            "shared-memory": "os.listdir('/dev/shm')",
            "book": "import importlib as i; i.invalidate_caches(); import pipeflow_book.contents",
            "link": f"os.symlink('{other}/p.ipynb', 'mine'); open('mine')",
            "child": f"subprocess.check_output(['cat', '{outside}/private'], stderr=-3)",
            "own": "open('own', 'w').write('x'); os.makedirs('a/b'); os.rename('own', 'a/own')",
            "library": "import scipy.special",
            "variable": "os.environ['PIPEFLOW_TEST_SECRET']",
            "private": at + "open('private')",
            "create": at + "open('create', 'w')",
            "append": at + "open('append', 'a')",
            "empty": at + "os.open('empty', os.O_RDONLY | os.O_TRUNC)",
            "delete": at + "os.remove('delete')",
            "rename": at + "os.rename('rename', 'renamed')",
            "chmod": at
            + "os.chmod('chmod', 0o400); assert os.stat('chmod').st_mode & 0o777 == 256",
            "times": at + "import posix; posix.utime('times', (1, 1))",
            "tcp": f"socket.create_connection({tcp.getsockname()})",
            "udp": f"socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', {udp.getsockname()})",
            "unix": at + "socket.socket(socket.AF_UNIX).connect('s')",
            "abstract": f"socket.socket(socket.AF_UNIX).connect({abstract.getsockname()!r})",
            "signal": f"os.kill({bystander.pid}, 18)",
            "parent": "os.kill(os.getppid(), 0)",
            "inspect": f"open('/proc/{bystander.pid}/cmdline')",
            "session": "subprocess.run(['true'], start_new_session=True)",
        }
        notebook = plain_paper(root, first=PROBER.format(probes))
        hand_in(root, "prober", "ps", {"p.ipynb": notebook})
        for name, value in (variables | {"PIPEFLOW_TEST_SECRET": "x"}).items():
            patch.setenv(name, value)
        try:
            run = engine.grade(root, "ps", jobs=1)
        finally:
            bystander.kill()
    assert totals(root) == {"other": 9, "prober": 9}
    found = json.loads(printed(root, "prober"))
    return {name for name, worked in found.items() if worked}, run


@confined
def test_a_confined_paper_can_use_only_python_and_its_own_folder(plain, tmp_path):
    worked, run = probe(plain, tmp_path / "outside", {})
    assert worked == {"own", "library", "book"}
    assert run.unconfined == []
    files = [path for path in (tmp_path / "outside").iterdir() if path.is_file()]
    assert [path.read_text() for path in files] == ["kept"] * 7


@pytest.mark.skipif(sys.platform != "linux", reason="the probes are written for Linux")
@pytest.mark.parametrize("fork", ["on", "off"])
def test_without_confinement_it_grades_and_says_what_is_open(plain, tmp_path, fork):
    variables = {"PIPEFLOW_CONFINE": "off", "PIPEFLOW_FORK": fork}
    worked, run = probe(plain, tmp_path / "outside", variables)
    assert worked == {
        "own",
        "library",
        "book",
        *(name for names in KINDS.values() for name in names),
    }
    assert run.unconfined == list(KINDS)


@confined
@pytest.mark.parametrize("means", ["landlock", "seccomp"])
def test_with_half_the_means_whatever_is_not_reported_is_closed(plain, tmp_path, means):
    worked, run = probe(plain, tmp_path / "outside", {"PIPEFLOW_CONFINE": means})
    assert 0 < len(run.unconfined) < len(KINDS)
    assert not worked & {name for gap in KINDS if gap not in run.unconfined for name in KINDS[gap]}


def test_without_fork_a_stray_cell_is_still_survived(plain):
    configure(plain, "c.Execute.timeout = 2")
    hand_in(plain, "a", "ps", {"p.ipynb": plain_paper(plain, first="import time; time.sleep(60)")})
    hand_in(plain, "b", "ps", {"p.ipynb": plain_paper(plain, first="import os; os._exit(1)")})
    said = finish(start(plain, "grade", "ps", PIPEFLOW_CONFINE="off", PIPEFLOW_FORK="off"))
    assert totals(plain) == {"a": 9, "b": 9}
    assert "Not confined" in said
    assert "reach the network" in said


MEMORY = """
import gc, re, sys
hits = set()
with open('/proc/self/mem', 'rb', 0) as memory:
    for line in open('/proc/self/maps').readlines():
        span, access = line.split()[:2]
        low, high = (int(each, 16) for each in span.split('-'))
        if access.startswith('rw') and high - low < 1 << 28:
            memory.seek(low)
            hits |= set(re.findall(rb'marker[-]([a-z]{4})!|square[(]-(7)', memory.read(high - low)))
print(sorted(b''.join(hit).decode() for hit in hits))
"""
LEAVES = """
import builtins, math, os, subprocess, tempfile
builtins.left = math.left = os.environ['LEFT'] = 'marker-left!'
for folder in ('.', os.path.expanduser('~'), tempfile.gettempdir()):
    open(folder + '/left', 'w').close()
print(os.getcwd(), subprocess.Popen(['sleep', '60']).pid)
"""
FINDS = """
import builtins, math, os, tempfile
folders = '.', os.path.expanduser('~'), tempfile.gettempdir()
print(hasattr(builtins, 'left'), hasattr(math, 'left'), 'LEFT' in os.environ,
      any(os.path.exists(folder + '/left') for folder in folders))
"""
STARTS = """
import subprocess
started = 0
for _ in range(12):
    try:
        subprocess.Popen(['sleep', '30'])
        started += 1
    except OSError:
        pass
print(started)
"""


@pytest.fixture(scope="module")
def in_turn(plain_release, tmp_path_factory):
    root = copy(plain_release, tmp_path_factory.mktemp("in-turn") / "course")
    configure(root, "c.Pipeflow.processes = 5", "c.Pipeflow.readable = ['../data']")
    (root.parent / "data").mkdir()
    (root.parent / "data/table").write_text("shared")
    sources = {"a": LEAVES, "b": FINDS, "c": "# marker-mine!\n" + MEMORY, "d": STARTS}
    sources["e"] = f"print(open('{root.parent}/data/table').read())"
    for student, source in sources.items():
        hand_in(root, student, "ps", {"p.ipynb": plain_paper(root, first=source)})
    engine.grade(root, "ps", jobs=1)
    return SimpleNamespace(**{student: printed(root, student).strip() for student in sources})


def test_one_papers_state_never_reaches_the_next(in_turn):
    assert in_turn.b == "False False False False"


def test_no_process_or_file_is_left_behind(in_turn):
    folder, pid = in_turn.a.split()
    assert not is_running(int(pid))
    assert not Path(folder).parents[1].exists()


@confined
def test_a_papers_memory_holds_no_other_paper_and_no_test_yet_to_come(in_turn):
    assert in_turn.c == "['mine']"


@confined
def test_processes_are_limited(in_turn):
    assert in_turn.d == "5"


def test_a_course_can_open_a_folder_of_data(in_turn):
    assert in_turn.e == "shared"


@confined
@pytest.mark.parametrize("layout", ["environment in the course", "course in the environment"])
def test_an_installed_bank_and_the_course_stay_hidden(plain_release, tmp_path, layout):
    """The packages are laid out as the wheel lays them, with the bank under ``_data``."""
    inner = layout == "environment in the course"
    prefix = tmp_path / ("course/.venv" if inner else "env")
    root = copy(plain_release, tmp_path / ("course" if inner else "env/share/course"))
    venv.create(prefix, symlinks=True)
    (packages,) = prefix.glob("lib/*/site-packages")
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    for package in (pipeflow_book, pipeflow_grading, pipeflow_nb):
        shutil.copytree(package.__path__[0], packages / package.__name__)
    bank = shutil.copytree(resources.BANK, packages / "pipeflow_grading/_data/solutions/bank")
    probes = {
        "bank": f"open('{bank}/pipe_laminar.py')",
        "marker": "import pipeflow_grading.marking.key",
        "gradebook": f"open('{root}/gradebook.db', 'rb')",
        "source": f"open('{root}/source/ps/p.ipynb')",
        "book": f"import pipeflow_book.contents as c; assert c.__file__.startswith('{packages}')",
        "helper": f"assert open('{packages}/pipeflow_nb/__init__.py').read()",
        "library": "import fractions, mpmath",
    }
    hand_in(root, "a", "ps", {"p.ipynb": plain_paper(root, first=PROBER.format(probes))})
    command = [prefix / "bin/python", "-m", "pipeflow_grading", "grade", "ps"]
    subprocess.run(command, cwd=root, check=True, timeout=300)
    found = json.loads(printed(root, "a"))
    assert {name for name, worked in found.items() if worked} == {"book", "helper", "library"}
    assert totals(root) == {"a": 9}

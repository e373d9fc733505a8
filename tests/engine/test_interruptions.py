"""Kills, full disks, two runs at once and lost workers leave whole students or none."""

import errno
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil
import pytest

from pipeflow_grading import engine
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.engine import writer
from tests.engine.support import (
    configure,
    finish,
    hand_in,
    is_running,
    plain_paper,
    scores,
    start,
)

WHOLE = {"square-test": 2, "total-test": 3, "share-test": 4, "why": 0}
CLASS = {f"s{number}": WHOLE for number in range(6)}
KILLER = """
import os, sys
from pipeflow_grading import engine
from pipeflow_grading.engine import ledger, writer
writer._BATCH_SECONDS = 0
owner, name = {"marks": (ledger.Ledger, "_set"), "move": (os, "rename"),
               "record": (writer, "save_record")}[sys.argv[1]]
real, calls = getattr(owner, name), []
def dying(*arguments):
    if name != "rename" or "staging" in str(arguments[0]):
        calls.append(1)
    if len(calls) == 2:
        os.kill(os.getpid(), 9)
    return real(*arguments)
setattr(owner, name, dying)
engine.grade(".", "ps")
"""


def enrol(root, first=None, **files):
    for student in CLASS:
        hand_in(root, student, "ps", {"p.ipynb": plain_paper(root, first=first), **files})


def assert_sound(root):
    marks = scores(root)
    assert all(each == WHOLE for each in marks.values())
    assert {path.parts[-3] for path in root.glob("autograded/s*/ps/p.ipynb")} <= set(marks)


def assert_finished(root):
    assert scores(root) == CLASS
    assert sorted(path.name for path in (root / "autograded").iterdir()) == list(CLASS)
    assert engine.grade(root, "ps").unchanged == list(CLASS)


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def papers_of(pid):
    """Each running paper with its warm process, which has other children while libraries load."""
    found = []
    for warm in psutil.Process(pid).children():
        with suppress(psutil.NoSuchProcess):
            found += [(warm, fork) for fork in warm.children() if Path(fork.cwd()).name == "ps"]
    return found


def test_a_kill_at_each_stage_of_storing(plain):
    enrol(plain)
    for stage in ("marks", "move", "record"):
        finish(start(plain, stage, program=("-c", KILLER)), status=-9)
        assert_sound(plain)
    assert 0 < len(engine.grade(plain, "ps").graded) < len(CLASS)
    assert_finished(plain)


@pytest.fixture
def in_the_foreground():
    """A shell's background job ignores Ctrl-C, and so would each program that it starts."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("in_the_foreground")
@pytest.mark.parametrize("number", [2, 9])
def test_a_stopped_grader_leaves_no_process_and_no_scratch(plain, tmp_path, number):
    enrol(plain, "import time; time.sleep(25)")
    (tmp_path / "tmp").mkdir()
    grader = start(plain, "grade", "ps", TMPDIR=str(tmp_path / "tmp"))
    until(lambda: list(tmp_path.glob("tmp/*/*/stdout")))
    family = psutil.Process(grader.pid).children(recursive=True)
    grader.send_signal(number)
    assert "Traceback" not in grader.communicate(timeout=20)[0]
    until(lambda: not any(is_running(member.pid) for member in family))
    assert list((tmp_path / "tmp").iterdir()) == []
    assert scores(plain) == {}


def test_losing_the_warm_process_costs_no_marks(plain):
    enrol(plain, "import time; time.sleep(0.4)")
    grader = start(plain, "grade", "ps")
    warm, _ = until(lambda: papers_of(grader.pid))[0]
    warm.kill()
    assert "Look at" not in finish(grader)
    assert_finished(plain)


def test_a_write_that_fails_anywhere(plain, monkeypatch):
    enrol(plain)
    monkeypatch.setattr(writer, "_BATCH_SECONDS", 0)
    real = Path.write_bytes
    for failing in (0, 1, 3):
        calls = count()

        def write(path, data, calls=calls, failing=failing):
            if next(calls) >= failing:
                real(path, data[: len(data) // 2])
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return real(path, data)

        with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
            patch.setattr(Path, "write_bytes", write)
            engine.grade(plain, "ps")
        assert_sound(plain)
    engine.grade(plain, "ps")
    assert_finished(plain)


FULL = """
set -e
mount -t tmpfs -o size=$2k none small
cp -r course small/ && cd small/course
"$1" -m pipeflow_grading grade ps || echo "status $?"
cp -r . ../../after
"""


def test_a_really_full_disk(plain, tmp_path):
    """The disk is a small one in memory, which only this test's processes can see."""
    (tmp_path / "small").mkdir()
    mount = ["unshare", "-rm", "mount", "-t", "tmpfs", "none", tmp_path / "small"]
    if not shutil.which("unshare") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("this system allows no private mounts")
    enrol(plain, extra="x" * 100_000)
    room = sum(-(-path.stat().st_size // 4096) * 4 for path in plain.rglob("*") if path.is_file())
    command = ["unshare", "-rm", "sh", "-c", FULL, "sh", sys.executable, str(room + 350)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
    assert "status 1" in done.stdout
    assert done.stderr.count("\n") == 1
    assert "No space left" in done.stderr or "disk is full" in done.stderr
    assert_sound(tmp_path / "after")
    engine.grade(tmp_path / "after", "ps")
    assert_finished(tmp_path / "after")


def test_two_runs_at_once(plain):
    enrol(plain)
    said = [finish(each) for each in [start(plain, "grade", "ps") for _ in range(2)]]
    assert sorted("6 unchanged" in each for each in said) == [False, True]
    assert_finished(plain)


def test_a_paper_that_never_ends_is_ungraded_and_not_run_again(plain):
    configure(plain, "c.Pipeflow.paper_seconds = 2")
    hand_in(
        plain, "slow", "ps", {"p.ipynb": plain_paper(plain, first="import time; time.sleep(25)")}
    )
    assert "more than 2 s in all" in engine.grade(plain, "ps").ungraded["slow"]
    again = engine.grade(plain, "ps")
    assert "slow" in again.ungraded
    assert "running" not in again.seconds


def test_a_cluster_that_loses_a_worker(plain, tmp_path):
    distributed = pytest.importorskip("distributed")
    enrol(plain, "import time; time.sleep(1)")
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with distributed.LocalCluster(n_workers=0, processes=True, **local) as cluster:
        address = cluster.scheduler_address
        options = ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        options += ["--dashboard-address", "127.0.0.1:0", "--local-directory", str(tmp_path)]
        workers = [
            start(tmp_path, "worker", address, *options, program=("-m", "dask")) for _ in "ab"
        ]
        try:
            cluster.wait_for_workers(2, timeout=120)
            grader = start(plain, "grade", "ps", "--scheduler", address)
            ((_, orphan),) = until(lambda: papers_of(workers[0].pid))
            workers[0].kill()
            assert "6 graded" in finish(grader)
            assert not is_running(orphan.pid)
        finally:
            for worker in workers:
                worker.kill()
                worker.communicate()
    assert_finished(plain)


def test_a_scheduler_that_does_not_answer(plain, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("pipeflow_grading.sandbox.runner.cluster._CONNECT", 0.5)
    with socket.socket() as closed, pytest.raises(PipeflowError, match="No Dask scheduler"):
        closed.bind(("127.0.0.1", 0))
        engine.grade(plain, "ps", scheduler=f"tcp://127.0.0.1:{closed.getsockname()[1]}")

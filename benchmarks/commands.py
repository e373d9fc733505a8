"""Time whole commands in a course folder, start-up included."""

import compileall
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

import pipeflow_grading
import pipeflow_nb


@dataclass(frozen=True)
class Timed:
    """``megabytes`` is the most that the command's own process held, without its children."""

    seconds: float
    megabytes: float
    output: str


def run(folder: Path, module: str, *arguments: str) -> Timed:
    command, most = [sys.executable, "-m", module, *arguments], 0
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        watched = psutil.Process(process.pid)
        while process.poll() is None:
            with suppress(psutil.Error):
                most = max(most, watched.memory_info().rss)
            time.sleep(0.02)
        seconds = time.perf_counter() - start
        log.seek(0)
        output = log.read()
    if process.returncode:
        sys.exit(output)
    return Timed(seconds, most / 1e6, output)


def pipeflow(folder: Path, *arguments: str) -> Timed:
    return run(folder, "pipeflow_grading", *arguments)


def simulated_course(folder: Path, assignment: str, students: int) -> Path:
    """A course with its papers handed in. pip compiled the libraries; this compiles our own."""
    for package in (pipeflow_grading, pipeflow_nb):
        compileall.compile_dir(package.__path__[0], quiet=1)
    folder.mkdir(exist_ok=True)
    pipeflow(folder, "init", ".")
    pipeflow(folder, "release", assignment)
    pipeflow(folder, "simulate", assignment, "--students", str(students))
    return folder


def show(label: str, timed: Timed) -> None:
    print(f"{label:<50}{timed.seconds:7.1f} s {timed.megabytes:5.0f} MB", flush=True)

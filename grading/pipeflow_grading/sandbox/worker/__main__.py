"""Start the warm process, or with ``--once`` run one paper where the system cannot fork."""

import json
import os
import sys
import threading
import time

import psutil

from pipeflow_grading.sandbox.worker.paper import prepare, run_paper
from pipeflow_grading.sandbox.worker.shell import make_shell
from pipeflow_grading.sandbox.worker.warm import warm_up


def main() -> None:
    if sys.argv[1] != "--once":
        from pipeflow_grading.sandbox.worker.server import serve

        serve(int(sys.argv[1]))
        return
    reader, writer = os.dup(0), os.dup(1)
    os.dup2(2, 1)
    settings = json.loads(sys.argv[2])
    shell = make_shell()
    warm_up(shell, settings["preload"], exercise=False)
    confinement, guard = prepare(shell, settings)
    watch = threading.Thread(target=_end_with, args=(settings["grader"], os.getppid()), daemon=True)
    run_paper(confinement, guard, reader, writer, watch.start)


def _end_with(grader: int, parent: int) -> None:
    """End when the grader does, since there is no warm process to kill this one."""
    while psutil.pid_exists(grader) and (sys.platform == "win32" or os.getppid() == parent):
        time.sleep(0.5)
    os._exit(1)


if __name__ == "__main__":
    main()

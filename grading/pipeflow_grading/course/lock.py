"""One command at a time writes to a course."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout


@contextmanager
def course_lock(root: Path | str) -> Iterator[None]:
    """Hold the course, waiting for any other command. The holder may take it again.

    The system frees the lock when its holder dies, so there is never a stale one to remove.
    """
    state = Path(root).resolve() / ".pipeflow"
    state.mkdir(exist_ok=True)
    lock = FileLock(state / "lock", is_singleton=True)
    try:
        held = lock.acquire(timeout=0)
    except Timeout:
        print("Waiting for another pipeflow command in this course to finish.", file=sys.stderr)
        held = lock.acquire()
    with held:
        yield

"""Grade a class: read, repair, run in a confined fork, mark, and write nbgrader's own files.

The process that runs student code imports this package, so nothing heavy is imported here.
"""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from pipeflow_grading.engine.outcome import GradeRun, MarkChange

__all__ = ["GradeRun", "MarkChange", "grade"]

_BANK_IMPORTS = ("pipeflow_nb.homework", "pipeflow_nb.homework.toolkit")


def grade(
    root: Path | str,
    assignment: str,
    *,
    jobs: int | None = None,
    force: bool = False,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> GradeRun:
    """Grade every paper that is new or has changed, or whose key has.

    ``root`` is any nbgrader course. ``jobs`` papers run at once, by default one for each core.
    ``scheduler`` is a Dask scheduler's address. ``progress`` takes the number done and the total.
    """
    from pipeflow_grading.engine.notes import records_folder
    from pipeflow_grading.engine.runner.cluster import Cluster
    from pipeflow_grading.engine.runner.local import Local

    root = Path(root).resolve()
    runner = Cluster(scheduler, jobs) if scheduler else Local(jobs)
    with closing(runner):
        if force or not records_folder(root, assignment).exists():
            # There is surely work to do, so warm up while nbgrader and the bank load here.
            runner.warm(_BANK_IMPORTS if is_from_bank(root, assignment) else ())
        from pipeflow_grading.course.lock import course_lock
        from pipeflow_grading.engine.batch import Batch
        from pipeflow_grading.engine.classroom import Classroom

        with course_lock(root):
            room = Classroom(root, assignment)
            with room.gradebook() as gradebook:
                return Batch(room, gradebook, runner, force).grade(progress or (lambda *_: None))


def is_from_bank(root: Path, assignment: str) -> bool:
    """Whether ``pipeflow release`` made this assignment."""
    return (root / ".pipeflow" / "releases" / f"{assignment}.json").is_file()

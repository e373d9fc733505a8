"""Grade a class: read, repair, run in a confined fork, mark, and write nbgrader's own files.

Nothing heavy is imported here, so that the sandbox can warm up while nbgrader loads.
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
    from pipeflow_grading.engine.notes import is_from_bank, records_folder
    from pipeflow_grading.sandbox.runner.cluster import DaskRunner
    from pipeflow_grading.sandbox.runner.local import LocalRunner

    root = Path(root).resolve()
    runner = DaskRunner(scheduler, jobs) if scheduler else LocalRunner(jobs)
    with closing(runner):
        if force or not records_folder(root, assignment).exists():
            # There is surely work to do, so warm up while nbgrader and the bank load here.
            runner.warm(_BANK_IMPORTS if is_from_bank(root, assignment) else ())
        from pipeflow_grading.course import Course
        from pipeflow_grading.course.lock import course_lock
        from pipeflow_grading.engine.batch import Batch
        from pipeflow_grading.engine.nbgrader_course import NbgraderCourse

        Course(root).check()
        with course_lock(root):
            course = NbgraderCourse(root, assignment)
            with course.gradebook() as gradebook:
                return Batch(course, gradebook, runner, force).grade(progress or (lambda *_: None))

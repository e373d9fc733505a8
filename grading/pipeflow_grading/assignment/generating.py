"""Run nbgrader's own generate_assignment, with the course's configuration."""

import logging
import os

from pipeflow_grading.assignment import handout
from pipeflow_grading.assignment.record import record_path
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.database import gradebook_errors


def generate(course: Course, assignment: str) -> None:
    """Write ``release/`` from ``source/``, and put the assignment's cells in the gradebook."""
    from nbgrader.converters import GenerateAssignment, NbGraderException
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import PyFileConfigLoader

    class InAnyFolder(GenerateAssignment):  # type: ignore[misc]
        def init_notebooks(self) -> None:
            """nbgrader would read the course's own path as a pattern, brackets and all."""
            folder = self._format_source(assignment, ".")
            notebooks = sorted((course.root / "source" / assignment).glob("[!.]*.ipynb"))
            self.assignments = {folder: [os.path.join(folder, path.name) for path in notebooks]}  # noqa: PTH118

        def convert_single_notebook(self, notebook_filename: str) -> None:
            try:
                super().convert_single_notebook(notebook_filename)
            except Exception as error:
                failures.append(error)  # nbgrader only logs it
                raise

    failures: list[Exception] = []
    try:
        config = PyFileConfigLoader("nbgrader_config.py", str(course.root)).load_config()
    except Exception as error:
        raise PipeflowError(f"{course.root / 'nbgrader_config.py'} failed: {error!r}") from error
    config.CourseDirectory.assignment_id = assignment
    config.CourseDirectory.db_url = "sqlite:///gradebook.db"  # it works from the course's folder
    silent = logging.Logger("nbgrader", logging.CRITICAL)
    converter = InAnyFolder(CourseDirectory(config=config), config=config, force=True, log=silent)
    try:
        with gradebook_errors(course.database):
            converter.start()
    except NbGraderException as error:
        cause = " ".join(str(failures[0] if failures else error).split())
        raise PipeflowError(f"nbgrader could not release {assignment}: {cause}") from error
    if record_path(course.root, assignment).is_file():
        # A hub's students fetch this folder, and their kernel need not have pipeflow installed.
        package = handout.zipped(handout.package_files())
        write_whole(course.root / "release" / assignment / "pipeflow_nb.zip", package)

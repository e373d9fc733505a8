"""Run nbgrader's own generate_assignment, with the course's configuration."""

import logging

from pipeflow_grading.assignment import handout
from pipeflow_grading.assignment.record import ReleaseRecord
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.database import gradebook_errors
from pipeflow_grading.course.odd_names import take_literally


def generate(course: Course, assignment: str) -> None:
    """Write ``release/`` from ``source/``, and put the assignment's cells in the gradebook."""
    from nbgrader.converters import GenerateAssignment, NbGraderException
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import PyFileConfigLoader

    class Converter(GenerateAssignment):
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
    take_literally(course.root)
    silent = logging.Logger("nbgrader", logging.CRITICAL)
    converter = Converter(CourseDirectory(config=config), config=config, force=True, log=silent)
    try:
        with gradebook_errors(course.database):
            converter.start()
    except NbGraderException as error:
        cause = " ".join(str(failures[0] if failures else error).split())
        raise PipeflowError(f"nbgrader could not release {assignment}: {cause}") from error
    if record := ReleaseRecord.load(course.root, assignment):
        # A hub's students fetch this folder, and their kernel need not have pipeflow installed.
        package = handout.zipped(handout.package_files(record.practice))
        folder = course.root / "release" / assignment
        write_whole(folder / "pipeflow_nb.zip", package)
        notebooks = b"".join(path.read_bytes() for path in folder.glob("*.ipynb"))
        for name, content in handout.linked_files(notebooks).items():
            write_whole(folder / name, content)

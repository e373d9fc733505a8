"""The late policy of course.toml, for stock ``nbgrader autograde``."""

from pathlib import Path
from typing import Any

from nbgrader.plugins import LateSubmissionPlugin

from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.late import set_dates


class LatePlugin(LateSubmissionPlugin):
    """nbgrader makes one of these for each notebook, just before it asks whether that is late."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._course = Course(self.config.CourseDirectory.get("root", Path.cwd()))
        with self._course.gradebook() as gradebook:
            set_dates(self._course, gradebook, self.parent.assignment_id, self.parent.student_id)
            gradebook.db.commit()

    def late_submission_penalty(
        self, student_id: str, score: float, total_seconds_late: float
    ) -> float:
        step = self.parent
        available = step.gradebook.find_notebook(step.notebook_id, step.assignment_id).max_score
        return self._course.settings.late.penalty(total_seconds_late, score, available)

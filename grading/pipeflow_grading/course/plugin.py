"""The late policy of course.toml, for stock ``nbgrader autograde``."""

from pathlib import Path
from typing import Any

from nbgrader.plugins import LateSubmissionPlugin

from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.late import policy_penalty, set_dates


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
        penalty = policy_penalty(self._course, step.gradebook, step.assignment_id)
        return penalty(step.notebook_id, score, total_seconds_late) or 0.0

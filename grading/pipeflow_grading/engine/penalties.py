"""Hand-in times and late penalties, written in the same transaction as the marks."""

import sys
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from nbgrader import api
from sqlalchemy import select, update

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course, late
from pipeflow_grading.course.papers import load_receipts
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse

_OURS = "pipeflow_grading.course.plugin.LatePlugin"
_Paper = api.SubmittedAssignment


class Penalties:
    """Applies the course's late plug-in, as stock nbgrader would."""

    def __init__(self, room: NbgraderCourse, gradebook: api.Gradebook) -> None:
        self.room, self.gradebook = room, gradebook
        plugin = room.option("AssignLatePenalties", "plugin_class", None)
        self.course = Course(room.directory.root) if plugin == _OURS else None
        self.flagged: set[str] = set()
        if self.course:
            late.check_extensions(self.course, room.assignment)
            receipts = load_receipts(self.course, room.assignment)
            self.flagged = {student for student, each in receipts.items() if each.flagged_late}

    def apply(self, student: str, paper: str, handed_in: datetime | None) -> None:
        """Set one submission's time and penalties. The caller commits."""
        db = self.gradebook.db
        if handed_in:
            change = update(_Paper.__table__).where(_Paper.id == paper)
            db.execute(change.values(timestamp=handed_in))
        if self.course and (handed_in or student in self.flagged):
            # Our own plug-in would do this through a second connection, and wait for ours.
            late.set_dates(self.course, self.gradebook, self.room.assignment, student)
        query = select(_Paper.timestamp, _Paper.extension, api.Assignment.duedate)
        query = query.join(api.Assignment).where(_Paper.id == paper)
        time, extension, due = db.execute(query).one()
        seconds = (time - due - (extension or timedelta())).total_seconds() if time and due else 0
        penalty: late.Penalty = partial(self._ask_plugin, student)
        if self.course:
            penalty = late.policy_penalty(self.course, self.gradebook, self.room.assignment)
        late.set_penalties(self.gradebook, {paper: seconds}, penalty)

    def refresh(self) -> None:
        """Carry any change of dates in course.toml to the papers that were not graded again."""
        if self.course:
            late.apply_late_policy(self.course, self.room.assignment)

    def _ask_plugin(self, student: str, notebook: str, score: float, seconds: float) -> Any:
        from nbgrader.preprocessors import AssignLatePenalties

        sys.path.insert(0, str(self.room.root))
        try:
            step = AssignLatePenalties(config=self.room.config)
            step.student_id, step.notebook_id = student, notebook
            step.assignment_id, step.db_url = (
                self.room.assignment,
                self.room.directory.db_url,
            )
            step.gradebook = self.gradebook
            step.init_plugin()
            return step.plugin_inst.late_submission_penalty(student, score, seconds)
        except Exception as error:
            raise PipeflowError(f"The late plug-in failed for {student}: {error!r}") from error
        finally:
            sys.path.remove(str(self.room.root))

"""Where things are in a course folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record
from pipeflow_grading.course.people import everyone
from pipeflow_grading.course.settings import Settings, load_settings
from pipeflow_grading.course.values import suggestion

if TYPE_CHECKING:
    from nbgrader.api import Gradebook


class Course:
    """One course folder. Its settings are read once, when first asked for."""

    def __init__(self, root: Path | str) -> None:
        self.root = Path(root).resolve()
        self.state = self.root / ".pipeflow"
        self.bank_folders = (self.root / "bank", self.root / "problems")

    @classmethod
    def find(cls, start: Path | str | None = None) -> "Course":
        """The course that holds this folder, or the current one."""
        here = Path(start or Path.cwd()).resolve()
        for folder in (here, *here.parents):
            if (folder / "course.toml").is_file():
                return cls(folder)
        raise PipeflowError(
            f"{here} is not in a course folder (there is no course.toml). "
            "Change to one, or make one with `pipeflow init DIR`."
        )

    @cached_property
    def settings(self) -> Settings:
        return load_settings(self.root / "course.toml")

    @cached_property
    def seed(self) -> str:
        """The secret from which every student's numbers are drawn."""
        path = self.state / "seed.json"
        seed = read_record(path).get("seed") if path.is_file() else None
        if not isinstance(seed, str) or not seed:
            raise PipeflowError(
                f"The course's seed is not in {path}. Restore that file from a backup: "
                "a new seed would change every student's numbers."
            )
        return seed

    @contextmanager
    def gradebook(self) -> Iterator["Gradebook"]:
        """Open nbgrader's gradebook. A change that was not committed is dropped on leaving."""
        from nbgrader.api import Gradebook

        with Gradebook(f"sqlite:///{self.root / 'gradebook.db'}", self.settings.id) as gradebook:
            yield gradebook

    def students(self) -> list[str]:
        """The ids of the class: the roster in its order, then any others in the gradebook."""
        return [person.id for person in everyone(self) if not person.left]

    def folder(self, step: str, student: str, assignment: str) -> Path:
        """A student's folder under ``submitted``, ``autograded`` or ``feedback``."""
        return self.root / step / student / assignment

    def submitters(self, assignment: str) -> list[str]:
        """The ids of those who have a folder for this assignment under ``submitted``."""
        folders = (self.root / "submitted").glob("*/")
        return sorted(folder.name for folder in folders if (folder / assignment).is_dir())

    def released(self) -> list[str]:
        """The assignments in the gradebook, in the order of course.toml and then by name."""
        with self.gradebook() as gradebook:
            names = {assignment.name for assignment in gradebook.assignments}
        listed = [name for name in self.settings.assignments if name in names]
        return listed + sorted(names.difference(listed))

    def require_released(self, assignment: str) -> None:
        """Refuse an assignment that the gradebook does not have."""
        released = self.released()
        if assignment in released:
            return
        if assignment.removesuffix("-practice") in self.settings.assignments:
            raise PipeflowError(
                f"{assignment} has not been released. Run `pipeflow release {assignment}` first."
            )
        hint = suggestion(assignment, [*self.settings.assignments, *released])
        raise PipeflowError(f'There is no assignment "{assignment}".{hint}')

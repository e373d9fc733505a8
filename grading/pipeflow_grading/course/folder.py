"""Where things are in a course folder."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import read_record
from pipeflow_grading.course.database import gradebook_errors
from pipeflow_grading.course.integrity import require_whole
from pipeflow_grading.course.people import everyone, fold, former_ids, load_renames
from pipeflow_grading.course.settings import Settings, load_settings
from pipeflow_grading.course.values import suggestion

if TYPE_CHECKING:
    from nbgrader.api import Gradebook


class Course:
    """One course folder. Its settings are read once, when first asked for."""

    def __init__(self, root: Path | str) -> None:
        self.root = Path(root).resolve()
        self.state = self.root / ".pipeflow"
        self.database = self.root / "gradebook.db"
        self.bank_folders = (self.root / "bank", self.root / "problems")
        self._checked = False

    @classmethod
    def find(cls, start: Path | str | None = None) -> "Course":
        """The course that holds this folder, or the current one."""
        here = Path(start or Path.cwd()).resolve()
        for folder in (here, *here.parents):
            if (folder / "course.toml").is_file():
                return cls(folder)
            require_whole(folder)  # in case it is a course that has lost that file
        raise PipeflowError(
            f"{here} is not in a course folder (there is no course.toml). "
            "Change to one, or make one with `pipeflow init DIR`."
        )

    @cached_property
    def settings(self) -> Settings:
        """course.toml, with any student whom it names by a former id under their present one."""
        settings = load_settings(self.root / "course.toml")
        now = {fold(old): new for old, new in former_ids(self).items()}

        def renamed(table: Mapping[str, Any]) -> dict[str, Any]:
            former = {now[fold(key)]: value for key, value in table.items() if fold(key) in now}
            return former | {key: value for key, value in table.items() if fold(key) not in now}

        assignments = {
            name: replace(
                each, extensions=renamed(each.extensions), worked_as=renamed(each.worked_as)
            )
            for name, each in settings.assignments.items()
        }
        return replace(settings, assignments=assignments)

    def check(self, *, mid_rename: bool = False) -> None:
        """Refuse a course that has lost part of itself, or holds an unfinished rename."""
        if not self._checked:
            require_whole(self.root)
            for rename in load_renames(self):
                if not (rename.finished or mid_rename):
                    command = f"pipeflow rename {rename.old} {rename.new}"
                    raise PipeflowError(f"A rename was interrupted. Run `{command}` to finish it.")
            self._checked = True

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
        from sqlalchemy import URL

        self.check()
        url = URL.create("sqlite", database=str(self.database))  # a folder's name may hold ? or %
        with gradebook_errors(self.database), Gradebook(url, self.settings.id) as gradebook:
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
        if (self.state / "releases" / f"{assignment}.json").is_file():
            raise PipeflowError(
                f"{assignment} was released, but the gradebook does not have it. Restore a newer "
                f"gradebook.db, or run `pipeflow release {assignment}`, which keeps the numbers."
            )
        if assignment.removesuffix("-practice") in self.settings.assignments:
            raise PipeflowError(
                f"{assignment} has not been released. Run `pipeflow release {assignment}` first."
            )
        hint = suggestion(assignment, [*self.settings.assignments, *released])
        raise PipeflowError(f'There is no assignment "{assignment}".{hint}')

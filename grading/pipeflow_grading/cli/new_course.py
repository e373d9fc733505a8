"""Make a course folder."""

import secrets
from pathlib import Path
from typing import Any

import tomlkit

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import BANK, COURSE_TEMPLATE
from pipeflow_grading.base.storage import write_record, write_whole
from pipeflow_grading.course.database import start_gradebook
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.integrity import released_as, require_whole
from pipeflow_grading.course.people import save_roster
from pipeflow_grading.course.settings import settings_text
from pipeflow_grading.lms.roster import read_roster
from pipeflow_grading.lms.spreadsheet import ReadOptions
from pipeflow_grading.pages.by_hand import SCHEMES

_MADE = ("course.toml", "nbgrader_config.py", "gradebook.db", "bank", ".pipeflow")
_FIRST_YEAR = {"bank": BANK, "nbgrader_config.py": COURSE_TEMPLATE / "nbgrader_config.py"}


def create_course(
    folder: Path | str,
    roster: Path | str | None = None,
    reading: ReadOptions | None = None,
    *,
    seed: str | None = None,
    after: Course | None = None,
) -> Course:
    """Make a course with a copy of the bank, a new seed and a class. It overwrites nothing.

    One that comes ``after`` another has that one's settings and problems.
    """
    course = Course(folder)
    if course.root.is_file():
        raise PipeflowError(f"{folder} is a file. Name a folder for the course.")
    if taken := [name for name in _MADE if (course.root / name).exists()]:
        raise PipeflowError(
            f"{folder} already holds {taken[0]}, so nothing was changed. Name another folder, "
            "or change that course's class with `pipeflow roster FILE`."
        )
    if after and course.root.is_relative_to(after.root):
        raise PipeflowError(
            f"{folder} is inside this year's course. Name one beside it: ../{course.root.name}"
        )
    copies = _carried_over(after) if after else _FIRST_YEAR
    settings = _without_dates(after) if after else settings_text(COURSE_TEMPLATE / "course.toml")
    people = read_roster(Path(roster or COURSE_TEMPLATE / "roster.csv"), reading)

    for name in ("problems", "exchange", ".pipeflow"):
        (course.root / name).mkdir(parents=True, exist_ok=True)
    for name, source in copies.items():
        for path in sorted(source.rglob("*")) if source.is_dir() else [source]:
            target = course.root / name / path.relative_to(source)
            if path.is_file() and "__pycache__" not in path.parts and not target.exists():
                write_whole(target, path.read_bytes())  # an installation's own may be read-only
    write_whole(course.root / "course.toml", settings)
    write_record(course.state / "seed.json", {"seed": seed or secrets.token_hex(16)})
    (course.state / "seed.json").chmod(0o600)
    save_roster(course, [], sample=False)
    start_gradebook(course.database)
    enrol(course, people, sample=roster is None)
    return course


def _carried_over(course: Course) -> dict[str, Path]:
    """The instructor's own work: problems, mark schemes, notebooks, and nbgrader's set-up."""
    require_whole(course.root, gradebook=False)
    own = [
        folder
        for folder in course.root.glob("source/*")
        if released_as(folder / f"{folder.name}.ipynb") != folder.name
    ]
    supplied = [path for path in course.root.glob("source/*/*") if path.stem != path.parent.name]
    paths = [*course.bank_folders, *course.root.glob("*.py"), *own, *supplied]
    paths.append(course.root / SCHEMES)
    return {path.relative_to(course.root).as_posix(): path for path in paths}


def _without_dates(course: Course) -> str:
    """course.toml, comments and all, less whatever belongs to one year."""
    assignments = course.settings.assignments
    document: Any = tomlkit.parse(settings_text(course.root / "course.toml"))
    for name, settings in assignments.items():
        for key in ("due", "extensions", "worked_as"):
            if key in document["assignments"][name]:
                del document["assignments"][name][key]
        if settings.show_solutions:
            document["assignments"][name]["show_solutions"] = False
    return tomlkit.dumps(document)

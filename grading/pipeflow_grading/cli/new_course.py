"""Make a course folder."""

import secrets
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from alembic.script import ScriptDirectory
from nbgrader.dbutil import ALEMBIC_DIR

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import BANK, COURSE_TEMPLATE
from pipeflow_grading.base.storage import write_record
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.folder import Course
from pipeflow_grading.lms.roster import read_roster
from pipeflow_grading.lms.spreadsheet import ReadOptions

_MADE = ("course.toml", "nbgrader_config.py", "gradebook.db", "bank", ".pipeflow")


def create_course(
    folder: Path | str,
    roster: Path | str | None = None,
    reading: ReadOptions | None = None,
    *,
    seed: str | None = None,
) -> Course:
    """Make a course with a copy of the bank, a new seed and a class. It overwrites nothing."""
    course = Course(folder)
    if course.root.is_file():
        raise PipeflowError(f"{folder} is a file. Name a folder for the course.")
    if taken := [name for name in _MADE if (course.root / name).exists()]:
        raise PipeflowError(
            f"{folder} already holds {taken[0]}, so nothing was changed. Name another folder, "
            "or change that course's class with `pipeflow roster FILE`."
        )
    people = read_roster(Path(roster or COURSE_TEMPLATE / "roster.csv"), reading)

    for name in ("problems", "exchange", ".pipeflow"):
        (course.root / name).mkdir(parents=True, exist_ok=True)
    shutil.copytree(
        BANK,
        course.root / "bank",
        ignore=shutil.ignore_patterns("__pycache__"),
        copy_function=shutil.copyfile,  # an installation may be read-only; the copy is for editing
    )
    for name in ("nbgrader_config.py", "course.toml"):
        shutil.copyfile(COURSE_TEMPLATE / name, course.root / name)
    write_record(course.state / "seed.json", {"seed": seed or secrets.token_hex(16)})
    (course.state / "seed.json").chmod(0o600)
    _start_gradebook(course.root / "gradebook.db")
    enrol(course, people, sample=roster is None)
    return course


def _start_gradebook(path: Path) -> None:
    """Stamp the schema's version, for which nbgrader would need ``alembic`` on the PATH."""
    version = ScriptDirectory(ALEMBIC_DIR).get_current_head()
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL)")
        database.execute("INSERT INTO alembic_version VALUES (?)", (version,))

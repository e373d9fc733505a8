"""``pipeflow rebuild``"""

import sqlite3
from contextlib import closing
from itertools import count
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import console


def rebuild() -> None:
    """Replace a lost or damaged gradebook that has no backup. Marks given by hand are lost."""
    from pipeflow_grading.assignment.generating import generate
    from pipeflow_grading.course import Course
    from pipeflow_grading.course.database import gradebook_errors, start_gradebook
    from pipeflow_grading.course.enrol import write_students
    from pipeflow_grading.course.integrity import require_whole
    from pipeflow_grading.course.lock import course_lock
    from pipeflow_grading.course.people import load_roster

    course = Course.find()
    require_whole(course.root, gradebook=False)
    with course_lock(course.root):
        with gradebook_errors(course.database):
            if _is_sound(course.database):
                raise PipeflowError("The gradebook is sound, so nothing was changed.")
        names = (course.root / f"gradebook-damaged-{n}.db" for n in count(1))
        kept = next(path for path in names if not path.exists())
        for suffix in ("", "-journal", "-wal", "-shm"):
            if (path := Path(f"{course.database}{suffix}")).exists():
                path.rename(f"{kept}{suffix}")
        start_gradebook(course.database)
        write_students(course, load_roster(course).people)
        for folder in sorted(course.root.glob("release/*/")):
            if any((course.root / "source" / folder.name).glob("*.ipynb")):
                generate(course, folder.name)
    old = f" The old one is {kept.name}." if kept.exists() else ""
    console.print(f"Made a new gradebook, with the class and the released assignments.{old}")
    console.print("Next: grade each assignment, and enter again any marks that you gave by hand.")


def _is_sound(path: Path) -> bool:
    if not (path.is_file() and path.stat().st_size):
        return False
    try:
        with closing(sqlite3.connect(path)) as database:
            return database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            return False
        raise

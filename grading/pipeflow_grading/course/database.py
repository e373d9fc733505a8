"""The gradebook's file: making it, and saying in one line why it cannot be used."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError

RESTORE = "Restore it from a backup or, if there is none, run `pipeflow rebuild`."
_LOCKED = "is locked by another program. Close the formgrader or whatever else has it open."
_UNWRITABLE = "cannot be written. Check the permissions of the file and its folder."
_COMPLAINTS = {
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_READONLY: _UNWRITABLE,
    sqlite3.SQLITE_CANTOPEN: _UNWRITABLE,
    sqlite3.SQLITE_PERM: _UNWRITABLE,
    sqlite3.SQLITE_FULL: "cannot be written, as the disk is full. Make room.",
    sqlite3.SQLITE_CORRUPT: f"is damaged. {RESTORE}",
    sqlite3.SQLITE_NOTADB: f"is damaged. {RESTORE}",
}


@contextmanager
def gradebook_errors(path: Path | None) -> Iterator[None]:
    """Turn the database's failures, however nbgrader or SQLAlchemy wraps them, into our own."""
    try:
        yield
    except PipeflowError:
        raise
    except Exception as error:
        cause: BaseException | None = error
        while cause and not (isinstance(cause, sqlite3.Error) or hasattr(cause, "orig")):
            cause = cause.__cause__ or cause.__context__
        if cause is None:
            raise
        cause = getattr(cause, "orig", cause)
        code = getattr(cause, "sqlite_errorcode", 0) & 0xFF  # the rest only refines it
        complaint = _COMPLAINTS.get(code) or f"could not be used ({' '.join(str(cause).split())})."
        raise PipeflowError(f"The gradebook{f' {path}' if path else ''} {complaint}") from error


def require_writable(path: Path) -> None:
    """Try a write and take it back, before a command changes files that go with the gradebook."""
    with gradebook_errors(path), closing(sqlite3.connect(path)) as database:
        database.execute("BEGIN EXCLUSIVE")
        database.execute("CREATE TABLE trial (x)")
        database.rollback()


def start_gradebook(path: Path) -> None:
    """Stamp the schema's version, for which nbgrader would need ``alembic`` on the PATH."""
    from alembic.script import ScriptDirectory
    from nbgrader.dbutil import ALEMBIC_DIR

    version = ScriptDirectory(ALEMBIC_DIR).get_current_head()
    with gradebook_errors(path), closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL)")
        database.execute("INSERT INTO alembic_version VALUES (?)", (version,))

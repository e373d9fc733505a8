"""Who is working a paper, and which numbers and order of options that gives them."""

import hashlib
import os
import unicodedata
from collections.abc import Collection
from pathlib import Path


def tidy_id(student: object) -> str:
    """An id as it is compared: capitals and surrounding spaces do not count."""
    return unicodedata.normalize("NFKC", "" if student is None else str(student)).strip().casefold()


def same_student(first: object, second: object) -> bool:
    return tidy_id(first) == tidy_id(second)


def current_student(typed: str, folder: Path) -> str:
    """The id of the submission while it is graded, else the hub's login, else the one typed."""
    if student := os.environ.get("PIPEFLOW_STUDENT"):
        return student
    if os.environ.get("NBGRADER_EXECUTION") == "autograde":
        return folder.parent.name  # nbgrader runs a paper in autograded/<student>/<assignment>
    return os.environ.get("JUPYTERHUB_USER") or typed


def row_index(salt: str, student: str, problem: str, rows: int) -> int:
    """Which row of a problem's table is this student's. Nobody else's id bears on it."""
    return _draw(salt, tidy_id(student), problem) % rows


def option_order(salt: str, student: str, problem: str, part: str, options: int) -> list[int]:
    """The positions of a choice's released options, in the order that this student sees them."""
    return sorted(range(options), key=lambda n: _draw(salt, tidy_id(student), problem, part, n))


def class_digests(salt: str, students: Collection[str]) -> list[int]:
    """What a handout holds of the class list: numbers too short to lead back to any one id."""
    return sorted(_digest(salt, student, len(students)) for student in students)


def may_be_in_class(salt: str, student: str, digests: Collection[int]) -> bool:
    """True for everyone on the list, for one other id in a thousand, and when there is no list."""
    return not digests or _digest(salt, student, len(digests)) in digests


def _digest(salt: str, student: str, class_size: int) -> int:
    return _draw(salt, tidy_id(student), "class list") % (1000 * class_size)


def _draw(*words: object) -> int:
    digest = hashlib.sha256("\n".join(map(str, words)).encode(errors="replace")).digest()
    return int.from_bytes(digest[:8], "big")

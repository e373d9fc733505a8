"""Who is in the class."""

import unicodedata
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Protocol

from pipeflow_grading.base.storage import opened_record, write_record


class _Course(Protocol):
    """As much of a course folder as the roster needs."""

    state: Path

    def gradebook(self) -> Any: ...


@dataclass(frozen=True)
class Person:
    """A student. The id is their login name, and the rest helps to find them in LMS files."""

    id: str
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    lms_id: str = ""  # Canvas's own number for them, which its file names carry
    number: str = ""  # the institution's student number
    left: bool = False

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


@dataclass(frozen=True)
class Roster:
    """Everyone who has been on a class list, and whether that list was the sample one."""

    people: tuple[Person, ...] = ()
    sample: bool = False


@dataclass(frozen=True)
class Rename:
    """A change of login."""

    old: str
    new: str
    released: list[str]  # the assignments whose numbers had been handed out under the old id
    finished: bool = False


def fold(text: str) -> str:
    """Text as it is compared: without regard to case, spacing or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def load_roster(course: _Course) -> Roster:
    path = course.state / "roster.json"
    if not path.is_file():
        return Roster()
    with opened_record(path) as record:
        return Roster(tuple(Person(**person) for person in record["people"]), record["sample"])


def save_roster(course: _Course, people: Iterable[Person], sample: bool) -> None:
    record = {"sample": sample, "people": [asdict(person) for person in people]}
    write_record(course.state / "roster.json", record)


def load_renames(course: _Course) -> list[Rename]:
    """In the order in which they happened."""
    path = course.state / "renames.json"
    if not path.is_file():
        return []
    with opened_record(path) as record:
        return [Rename(**rename) for rename in record["renames"]]


def save_renames(course: _Course, renames: Iterable[Rename]) -> None:
    write_record(course.state / "renames.json", {"renames": [asdict(each) for each in renames]})


def former_ids(course: _Course) -> dict[str, str]:
    """The present id for each former one that has not since been given to somebody else."""
    now: dict[str, str] = {}
    for rename in load_renames(course):
        now = {old: rename.new if new == rename.old else new for old, new in now.items()}
        now[rename.old] = rename.new
    in_use = {fold(person.id) for person in load_roster(course).people} if now else set()
    return {old: new for old, new in now.items() if fold(old) not in in_use}


def ids_at_release(course: _Course, assignment: str) -> dict[str, str]:
    """For each student renamed since an assignment was released, the id that they had then."""
    then: dict[str, str] = {}
    for rename in load_renames(course):
        if assignment in rename.released:
            then[rename.new] = then.pop(rename.old, rename.old)
    return then


def everyone(course: _Course) -> list[Person]:
    """The roster with its leavers, then those whom only the gradebook knows."""
    people = {person.id: person for person in load_roster(course).people}
    with course.gradebook() as gradebook:
        from nbgrader.api import Student

        columns = Student.first_name, Student.last_name, Student.email, Student.lms_user_id
        for login, *details in gradebook.db.query(Student.id, *columns).order_by(Student.id):
            first, last, email, lms_id = (detail or "" for detail in details)
            people.setdefault(login, Person(login, first, last, email, lms_id))
    return list(people.values())

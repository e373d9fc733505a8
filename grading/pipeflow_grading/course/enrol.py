"""Bring a course's roster into line with a class list. Nobody's work is removed."""

from collections.abc import Container, Sequence
from dataclasses import asdict, dataclass, field, replace

from nbgrader.api import Student

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import holds_simulated, withdraw_simulated
from pipeflow_grading.course.people import Person, everyone, fold, load_roster, save_roster


@dataclass
class Enrolment:
    """The ids that a class list changed."""

    joined: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    samples_removed: list[str] = field(default_factory=list)


def enrol(
    course: Course, listed: Sequence[Person], *, add: bool = False, sample: bool = False
) -> Enrolment:
    """Make the listed people the class, or with ``add`` put them in it beside the others."""
    with course_lock(course.root):
        changes = Enrolment()
        roster = load_roster(course)
        known = {fold(person.id): person for person in everyone(course)}
        ids = {fold(person.id) for person in listed}
        absent = [person for key, person in known.items() if key not in ids]
        samples = [person for person in absent if roster.sample and _is_sample(course, person)]
        _check_ids_kept(listed, [person for person in absent if person not in samples], known)

        people = {fold(person.id): person for person in roster.people if person not in samples}
        for person in listed:
            old = known.get(fold(person.id))
            people[fold(person.id)] = new = _merged(old, person) if old else person
            if old is None or old.left:
                changes.joined.append(new.id)
            elif new != old:
                changes.updated.append(new.id)
        for person in absent:
            if not (add or person.left or person in samples):
                people[fold(person.id)] = replace(person, left=True)
                changes.left.append(person.id)

        for person in samples:
            _remove_sample(course, person.id)
            changes.samples_removed.append(person.id)
        _write_gradebook(course, list(people.values()))
        save_roster(course, people.values(), sample)
        return changes


def withdraw_simulation(course: Course, assignment: str, keep: Container[str]) -> int:
    """Set an assignment's simulated papers aside, with any student invented for them alone."""
    listed = {person.id for person in load_roster(course).people}
    students = [s for s in course.submitters(assignment) if holds_simulated(course, s, assignment)]
    for student in students:
        withdraw_simulated(course, student, assignment)
        if not (student in listed or student in keep or _papers(course, student)):
            _remove_sample(course, student)
    return len(students)


def _merged(old: Person, new: Person) -> Person:
    """Details missing from the new list stay, as does the id's spelling, which names folders."""
    details = {key: value for key, value in asdict(new).items() if value and key != "id"}
    if new.name:
        details |= {"first_name": new.first_name, "last_name": new.last_name}
    return replace(old, **details, left=False)


def _check_ids_kept(
    listed: Sequence[Person], absent: Sequence[Person], known: dict[str, Person]
) -> None:
    """Refuse a known student under a new id, which would give them new numbers."""

    def traits(person: Person) -> set[tuple[str, str]]:
        values = {"email": person.email, "LMS id": person.lms_id, "student number": person.number}
        values["id but for leading zeros"] = person.id.lstrip("0")
        return {(trait, fold(value)) for trait, value in values.items() if value}

    owners = {trait: person for person in absent if not person.left for trait in traits(person)}
    for person in listed:
        if fold(person.id) not in known and (shared := traits(person) & owners.keys()):
            trait = min(shared)
            raise PipeflowError(
                f'"{person.id}" has the same {trait[0]} as "{owners[trait].id}", who is already '
                "in the class. A new id would change their numbers. Use the old id in the file, "
                "or name the column that holds it with --id-column. Nothing was changed."
            )


def _papers(course: Course, student: str) -> list[str]:
    return [path.name for path in (course.root / "submitted" / student).glob("*/")]


def _is_sample(course: Course, person: Person) -> bool:
    """In a course that has only had the sample list: anyone who has handed in nothing real."""
    return all(holds_simulated(course, person.id, name) for name in _papers(course, person.id))


def _remove_sample(course: Course, student: str) -> None:
    for assignment in _papers(course, student):
        withdraw_simulated(course, student, assignment)
    with course.gradebook() as gradebook:
        if gradebook.db.query(Student.id).filter(Student.id == student).first():
            gradebook.remove_student(student)


def _write_gradebook(course: Course, people: Sequence[Person]) -> None:
    upsert = Student.__table__.insert().prefix_with("OR REPLACE")
    with course.gradebook() as gradebook:
        for person in people:
            details = {name: text or None for name, text in asdict(person).items()}
            row = {name: details[name] for name in ("id", "first_name", "last_name", "email")}
            gradebook.db.execute(upsert, row | {"lms_user_id": details["lms_id"]})
        gradebook.db.commit()

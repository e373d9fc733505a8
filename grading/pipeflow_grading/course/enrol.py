"""Bring a course's roster into line with a class list. Nobody's work is removed."""

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import asdict, dataclass, field, replace

from nbgrader.api import Student

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.database import require_writable
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import holds_simulated, withdraw_simulated
from pipeflow_grading.course.people import (
    Person,
    everyone,
    fold,
    former_ids,
    load_roster,
    save_roster,
)
from pipeflow_grading.course.rename import plan_rename, rename_student
from pipeflow_grading.course.settings import load_settings

_LASTING = ("LMS id", "student number")  # these outlast a change of login
_ZEROS = "id but for leading zeros"


@dataclass
class Enrolment:
    """The ids that a class list changed."""

    joined: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    samples_removed: list[str] = field(default_factory=list)
    renamed: dict[str, str] = field(default_factory=dict)  # the old id -> the new


def enrol(
    course: Course, listed: Sequence[Person], *, add: bool = False, sample: bool = False
) -> Enrolment:
    """Make the listed people the class, or with ``add`` put them in it beside the others."""
    with course_lock(course.root):
        changes = Enrolment(renamed=_changed_logins(course, listed))
        _check_former_ids(course, [p for p in listed if p.id not in changes.renamed.values()])
        for old_id, new_id in changes.renamed.items():
            plan_rename(course, old_id, new_id)
        require_writable(course.database)
        for old_id, new_id in changes.renamed.items():
            rename_student(course, old_id, new_id)
        roster = load_roster(course)
        known = {fold(person.id): person for person in everyone(course)}
        ids = {fold(person.id) for person in listed}
        absent = [person for key, person in known.items() if key not in ids]
        samples = [person for person in absent if roster.sample and _is_sample(course, person)]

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
        write_students(course, list(people.values()))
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


def _changed_logins(course: Course, listed: Sequence[Person]) -> dict[str, str]:
    """The students whom the list gives under a new id. Any doubt about who is who is refused."""
    sample = load_roster(course).sample
    known = {fold(p.id): p for p in everyone(course) if not (sample and _is_sample(course, p))}
    ids, renamed = {fold(person.id) for person in listed}, dict[str, str]()
    owners = defaultdict(list)
    for person in known.values():
        for trait, value in _traits(person).items():
            owners[trait, value].append(person)
    for person in listed:
        traits, namesake = _traits(person), known.get(fold(person.id))
        # A value that several students share, such as a placeholder, tells nobody apart.
        shared = {t: owners[t, v][0] for t, v in traits.items() if len(owners[t, v]) == 1}
        shared = {t: other for t, other in shared.items() if other is not namesake}
        if namesake:
            shared = {t: other for t, other in shared.items() if t in _LASTING}
        else:
            shared = {t: o for t, o in shared.items() if t in _LASTING or fold(o.id) not in ids}
        for trait, other in shared.items():
            theirs = _traits(other)
            if trait == _ZEROS:
                advice = "Use the old id in the file, or name its column with --id-column"
            elif (
                namesake
                or fold(other.id) in ids
                or len(set(shared.values())) > 1
                or renamed.setdefault(other.id, person.id) != person.id
                or any(traits[t] != theirs[t] for t in _LASTING if t in traits and t in theirs)
            ):
                advice = f"If they are one student, run `pipeflow rename {other.id} {person.id}`"
            else:
                continue
            raise PipeflowError(
                f'"{person.id}" has the same {trait} as "{other.id}", who is already in the class. '
                f"{advice}. Nothing was changed."
            )
    if len(renamed) > max(2, len(known) / 2):
        old, new = next(iter(renamed.items()))
        raise PipeflowError(
            f'Most of the class has a new id in this file, such as "{new}" for "{old}". Name the '
            "column that holds the old ids with --id-column or, if the logins have all changed, "
            "use `pipeflow rename`. Nothing was changed."
        )
    return renamed


def _traits(person: Person) -> dict[str, str]:
    values = {_ZEROS: person.id.lstrip("0"), "LMS id": person.lms_id}
    values |= {"student number": person.number, "email": person.email}
    return {trait: fold(value) for trait, value in values.items() if value}


def _check_former_ids(course: Course, listed: Sequence[Person]) -> None:
    """Refuse a former id that may still mean its old owner, in this list or in course.toml."""
    now = {fold(old): new for old, new in former_ids(course).items()}
    ids = {fold(person.id) for person in listed}
    for reused in sorted(ids & now.keys()):
        tables = load_settings(course.root / "course.toml").assignments.values()
        if fold(now[reused]) not in ids:
            advice = f"List them as {now[reused]}, or both students if the id has a new owner"
        elif any(reused in map(fold, [*each.extensions, *each.worked_as]) for each in tables):
            advice = f"Change it to {now[reused]} in course.toml before it gets a new owner"
        else:
            continue
        raise PipeflowError(
            f'"{reused}" is the former id of "{now[reused]}". {advice}. Nothing was changed.'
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


def write_students(course: Course, people: Sequence[Person]) -> None:
    """Put these people in the gradebook, or bring their details there up to date."""
    upsert = Student.__table__.insert().prefix_with("OR REPLACE")
    with course.gradebook() as gradebook:
        for person in people:
            details = {name: text or None for name, text in asdict(person).items()}
            row = {name: details[name] for name in ("id", "first_name", "last_name", "email")}
            gradebook.db.execute(upsert, row | {"lms_user_id": details["lms_id"]})
        gradebook.db.commit()

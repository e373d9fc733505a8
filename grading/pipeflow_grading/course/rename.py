"""Give a student a new id, with all their papers, marks and numbers.

The rename is recorded first and each step can be repeated, so that running it again finishes one
that was interrupted. Other commands refuse the course until then.
"""

from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path

from nbgrader.api import Student, SubmittedAssignment

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.database import require_writable
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import load_receipts, save_receipts
from pipeflow_grading.course.people import (
    Person,
    Rename,
    everyone,
    fold,
    load_renames,
    load_roster,
    save_renames,
    save_roster,
)
from pipeflow_grading.course.values import suggestion

_STEPS = ("submitted", "autograded", "feedback", "superseded")


def rename_student(course: Course, old: str, new: str) -> Rename:
    """If the new id has joined already as though it were another student, the two become one."""
    with course_lock(course.root):
        renames = load_renames(course)
        last = renames[-1] if renames else None
        if (
            last
            and not last.finished
            and (fold(last.old), fold(last.new)) == (fold(old), fold(new))
        ):
            course.check(mid_rename=True)
            rename = renames.pop()
        else:
            rename = plan_rename(course, old, new)
        require_writable(course.database)
        save_renames(course, [*renames, rename])
        _rename_in_gradebook(course, rename)
        _rename_in_roster(course, rename)
        for source, target in _moves(course, rename):
            target.parent.mkdir(parents=True, exist_ok=True)
            source.rename(target)
        for step in _STEPS:
            if (emptied := course.root / step / rename.old).is_dir():
                emptied.rmdir()
        for assignment in course.released():
            receipts = load_receipts(course, assignment)
            if rename.old in receipts:
                both = [receipts.pop(each) for each in (rename.old, rename.new) if each in receipts]
                with_paper = max(both, key=lambda receipt: receipt.digest)
                extension = max(receipt.extension for receipt in both)
                receipts[rename.new] = replace(with_paper, extension=extension)
                save_receipts(course, assignment, receipts)
        save_renames(course, [*renames, replace(rename, finished=True)])
        vars(course).pop("settings", None)  # they name students by their present ids
        return rename


def plan_rename(course: Course, old: str, new: str) -> Rename:
    """Refuse a rename that would lose anything. This changes nothing."""
    known = {fold(person.id): person.id for person in everyone(course)}
    if fold(old) not in known:
        raise PipeflowError(f'No student has the id "{old}".{suggestion(old, known.values())}')
    if fold(old) == fold(new):
        raise PipeflowError(f'"{new}" is the same id as "{old}", since capitals do not count.')
    rename = Rename(known[fold(old)], known.get(fold(new), new), course.released())
    paper = SubmittedAssignment
    with course.gradebook() as gradebook:
        query = gradebook.db.query(paper.assignment_id)
        graded = [set(query.filter(paper.student_id == s)) for s in (rename.old, rename.new)]
    taken = [target for _, target in _moves(course, rename) if target.exists()]
    if taken or set.intersection(*graded):
        place = taken[0].relative_to(course.root) if taken else "the gradebook"
        raise PipeflowError(
            f"{rename.old} and {rename.new} each have a paper for one assignment (see {place}). "
            "If they are one student, remove the paper that should not count, with its marks, "
            "and run again. Nothing was changed."
        )
    return rename


def _moves(course: Course, rename: Rename) -> Iterator[tuple[Path, Path]]:
    for step in _STEPS:
        for path in sorted((course.root / step / rename.old).glob("*")):
            yield path, course.root / step / rename.new / path.name
    for folder in sorted((course.state / "grading").glob("*/")):
        if (path := folder / f"{rename.old}.json").is_file():
            yield path, folder / f"{rename.new}.json"


def _rename_in_gradebook(course: Course, rename: Rename) -> None:
    students, papers = Student.__table__, SubmittedAssignment.__table__
    old = students.c.id == rename.old
    with course.gradebook() as gradebook:
        db = gradebook.db
        db.execute(students.update().prefix_with("OR IGNORE").where(old).values(id=rename.new))
        db.execute(students.delete().where(old))
        theirs = papers.c.student_id == rename.old
        db.execute(papers.update().where(theirs).values(student_id=rename.new))
        db.commit()


def _rename_in_roster(course: Course, rename: Rename) -> None:
    roster = load_roster(course)
    people = {person.id: person for person in roster.people}
    if rename.old in people:
        newer = people.pop(rename.new, None)
        details = {name: value for name, value in asdict(newer or Person("")).items() if value}
        left = people[rename.old].left and (newer is None or newer.left)
        details |= {"id": rename.new, "left": left}
        people[rename.old] = replace(people[rename.old], **details)
        save_roster(course, people.values(), roster.sample)

"""An exam on paper is an assignment of its own, named after the one whose problems it sets."""

import hashlib
from dataclasses import asdict, dataclass, field
from pathlib import Path

from pipeflow_grading.base.storage import opened_record, write_record
from pipeflow_grading.course.folder import Course
from pipeflow_grading.course.people import former_ids

_SUFFIX = "-exam"


def exam_name(assignment: str) -> str:
    """What the gradebook calls an assignment's exam."""
    return assignment + _SUFFIX


def set_from(exam: str) -> str:
    """The assignment whose problems an exam sets."""
    return exam.removesuffix(_SUFFIX)


def is_exam(course: Course, name: str) -> bool:
    """Its name does not tell, since that of homework may end in the same way."""
    return _record_path(course, name).is_file()


def exam_folder(course: Course, exam: str) -> Path:
    return course.root / "exams" / set_from(exam)


def sheet_path(course: Course, exam: str) -> Path:
    """The spreadsheet that is provided for the answers."""
    return exam_folder(course, exam) / "answers.xlsx"


def marking_command(exam: str, sheet: str) -> str:
    return f"pipeflow exam {set_from(exam)} --answers " + (f'"{sheet}"' if " " in sheet else sheet)


def sheet_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@dataclass
class SheetsRead:
    """What was taken from spreadsheets. Their paths start from the course's folder if they can."""

    digests: dict[str, str] = field(default_factory=dict)  # by path; empty until it is all marked
    sources: dict[str, str] = field(default_factory=dict)  # student -> the path of their row
    marks: dict[str, dict[str, float]] = field(default_factory=dict)  # by student, then cell

    @classmethod
    def load(cls, course: Course, exam: str) -> "SheetsRead":
        if not is_exam(course, exam):
            return cls()
        now = former_ids(course)
        with opened_record(_record_path(course, exam)) as data:
            sources, marks = (
                {now.get(student, student): value for student, value in data[name].items()}
                for name in ("sources", "marks")
            )
            return cls(data["digests"], sources, marks)

    def save(self, course: Course, exam: str) -> None:
        write_record(_record_path(course, exam), asdict(self))

    def changed(self, course: Course) -> list[str]:
        """The sheets that marks rest on, and that have been saved again since they were read."""
        paths = {sheet: course.root / sheet for sheet in sorted(set(self.sources.values()))}
        return [
            sheet
            for sheet, path in paths.items()
            if path.is_file() and sheet_digest(path) != self.digests.get(sheet)
        ]


def _record_path(course: Course, exam: str) -> Path:
    return course.state / "exams" / f"{exam}.json"

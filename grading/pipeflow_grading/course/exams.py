"""An exam on paper is an assignment of its own, named after the one whose problems it sets."""

from pathlib import Path

from pipeflow_grading.course.folder import Course

_SUFFIX = "-exam"
ANSWER_SHEET = "answer sheet"  # the source, in its receipt, of a paper that was typed in


def exam_name(assignment: str) -> str:
    """What the gradebook calls an assignment's exam."""
    return assignment + _SUFFIX


def set_from(exam: str) -> str:
    """The assignment whose problems an exam sets."""
    return exam.removesuffix(_SUFFIX)


def exam_record(course: Course, exam: str) -> Path:
    """The file that tells an exam from homework, whose name may end in the same way."""
    return course.state / "exams" / f"{exam}.json"


def is_exam(course: Course, name: str) -> bool:
    return exam_record(course, name).is_file()

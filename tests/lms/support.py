"""What collecting left in a course folder."""

from pipeflow_grading.course.late import lateness
from tests.course.support import snapshot


def filed(course):
    folders = {s: course.folder("submitted", s, "hw") for s in course.submitters("hw")}
    return {student: (folder / "hw.ipynb").read_bytes() for student, folder in folders.items()}


def kept(course, folder="superseded"):
    return list(snapshot(course.root / folder).values())


def how_late(course):
    return {student: str(late) for student, late in lateness(course, "hw").items()}

"""One zip of feedback pages, named as the LMS that the papers came from expects them back."""

import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from pipeflow_grading.assignment.handout import zipped
from pipeflow_grading.course import Course
from pipeflow_grading.course.papers import Receipt, load_receipts


def pack_returns(course: Course, assignment: str, pages: Mapping[str, Path]) -> bytes:
    receipts = load_receipts(course, assignment)
    file = f"{assignment}-feedback.html"
    return zipped({_name(s, receipts.get(s), file): page.read_bytes() for s, page in pages.items()})


def _name(student: str, receipt: Receipt | None, file: str) -> str:
    """Moodle goes by the participant's folder, and Canvas by the two numbers in a file's name."""
    if receipt and receipt.lms_folder:
        return f"{receipt.lms_folder}/{file}"
    if receipt and receipt.source == "Canvas":
        for part in PurePosixPath(receipt.origin).parts:
            if found := re.match(rf".*?_\d+_0*{receipt.serial}_", part):
                return found[0] + file
    return f"{student}_{file}"

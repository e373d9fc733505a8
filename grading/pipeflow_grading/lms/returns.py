"""One zip of feedback pages, named as the LMS that the papers came from expects them back."""

import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from pipeflow_grading.assignment.handout import zipped
from pipeflow_grading.course import Course
from pipeflow_grading.course.papers import Receipt, load_receipts
from pipeflow_grading.lms.page_formats import page_as
from pipeflow_grading.lms.sources import BRIGHTSPACE, CANVAS_ANONYMOUS


def pack_returns(course: Course, assignment: str, pages: Mapping[str, Path]) -> bytes:
    receipts, stem, files = load_receipts(course, assignment), f"{assignment}-feedback", {}
    for student, page in pages.items():
        prefix, suffix = _address(student, receipts.get(student) or Receipt("folder", "", ""))
        files[prefix + stem + suffix] = page_as(suffix, page.read_bytes(), stem)
    return zipped(files)


def _address(student: str, receipt: Receipt) -> tuple[str, str]:
    """What goes before and after a returned file's name.

    Canvas shows a returned file under the name of the student's own, so it must be of that kind.
    """
    if receipt.lms_folder:
        return f"{receipt.lms_folder}/", ".html"
    if found := BRIGHTSPACE.fullmatch(receipt.lms_file):
        return found["label"] + (" - " if found["file"] else "/"), ".html"
    if found := CANVAS_ANONYMOUS.fullmatch(receipt.lms_file):
        return found[0][: found.start("file")], PurePosixPath(found["file"]).suffix
    # A receipt of format 1 has the attachment's name only as a part of its origin.
    origin = PurePosixPath(receipt.origin).parts if receipt.source == "Canvas" else ()
    serial = r"\d+" if receipt.lms_file else f"0*{receipt.serial}"
    for name in [receipt.lms_file] if receipt.lms_file else origin:
        if found := re.match(rf".*?_\d+_{serial}_", name):
            return found[0], PurePosixPath(name).suffix
    return f"{student}_", ".html"

"""The demo's stand-ins for Canvas and for a marker."""

import json
import re
import shutil
from pathlib import Path

from pipeflow_grading.assignment.handout import zipped
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.course import Course
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.people import everyone
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.roster import read_roster

LATE, RENAMED, ZIPPED, PASTED, MISTYPED = "sample03", "sample05", "sample07", "sample09", "sample11"


def set_up(course: Course, assignment: str, gradebook: Path, book: Path) -> None:
    """Do what an instructor does first: edit course.toml, and give it Canvas's gradebook."""
    path = course.root / "course.toml"
    text = path.read_text(encoding="utf-8")
    text = text.replace('book_url = ""', f'book_url = "{book.resolve().as_uri()}"')
    text = re.sub(
        rf"(?s)(\[assignments\.{assignment}\].*?)show_solutions = false",
        r"\1due = 2027-03-01 17:00:00\nshow_solutions = true",
        text,
    )
    write_whole(path, text)
    lines = [f"Student,ID,SIS Login ID,Section,{assignment} (501)", "    Points Possible,,,,100"]
    lines += [
        f'"{person.last_name}, {person.first_name}",{number},{person.id},Samples,'
        for number, person in enumerate(everyone(course), 1001)
    ]
    write_whole(gradebook, "\n".join(lines) + "\n")
    enrol(course, read_roster(gradebook), sample=True)


def hand_in(course: Course, assignment: str, download: Path) -> None:
    """Move the simulated papers into a zip as Canvas names them, with a few of a class's slips."""
    files = {}
    for serial, person in enumerate(everyone(course), 70001):
        name = f"{assignment}.ipynb"
        path = course.folder("submitted", person.id, assignment) / name
        notebook = json.loads(path.read_bytes())
        cells = notebook["cells"]
        if person.id == PASTED:
            at = next(i for i, cell in enumerate(cells) if cell["id"].endswith("--mark"))
            cells.insert(at + 1, cells[at] | {"id": "pasted"})
        if person.id == MISTYPED:
            typed = next(cell for cell in cells if cell["id"] == "student-id")
            typed["source"] = 'STUDENT_ID = "sampel11"'
        data = json.dumps(notebook, indent=1).encode()
        if person.id == RENAMED:
            name = "Copy of homework (1).ipynb"
        if person.id == ZIPPED:
            name, data = "work.zip", zipped({f"work/{name}": data, "work/.DS_Store": b""})
        label = plain(person.last_name + person.first_name) + ("_LATE" if person.id == LATE else "")
        files[f"{label}_{person.lms_id}_{serial}_{name}"] = data
    write_whole(download, zipped(files))
    shutil.rmtree(course.root / "submitted")


def mark_written(course: Course, assignment: str) -> int:
    """Give the sample's written answers, which are the model ones, their points."""
    results = load_results(course, assignment)
    waiting = [
        (paper.person.id, cell)
        for paper in results.papers
        for cell, score in paper.scores.items()
        if score.awaiting and cell[1].endswith("--answer")
    ]
    with course.gradebook() as gradebook:
        for student, (notebook, name) in waiting:
            grade = gradebook.find_grade(name, notebook, assignment, student)
            grade.manual_score, grade.needs_manual_grade = results.points[notebook, name], False
            comment = gradebook.find_comment(name, notebook, assignment, student)
            comment.manual_comment = "A sample mark. In a real course, a marker gives this."
        gradebook.db.commit()
    return len(waiting)

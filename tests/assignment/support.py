import os
import subprocess
import sys
from pathlib import Path

import nbformat

from pipeflow_grading.assignment.release import release
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.course import Course


def run(folder, program, *arguments, status=0):
    """Run `pipeflow` or `nbgrader` as a user would, and give all that it printed."""
    scripts = Path(sys.executable).parent
    done = subprocess.run(
        [scripts / program, *map(str, arguments)],
        cwd=folder,
        env=os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def course_with(folder, *problems):
    """A course whose assignment `quiz` holds these problems, and is released."""
    course = create_course(folder)
    with (course.root / "course.toml").open("a") as settings:
        settings.write(f"\n[assignments.quiz]\nproblems = {list(problems)}\n")
    course = Course(course.root)
    release(course, "quiz")
    return course


def released(course, assignment):
    return nbformat.read(course.root / "release" / assignment / f"{assignment}.ipynb", 4)


def cell(notebook, name):
    return next(each for each in notebook.cells if each.id == name)


def hand_in(course, student, assignment, notebook):
    folder = course.folder("submitted", student, assignment)
    folder.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / f"{assignment}.ipynb")


def scores(course, student, assignment):
    """The gradebook's score for each test cell."""
    with course.gradebook() as gradebook:
        paper = gradebook.find_submission_notebook(assignment, assignment, student)
        return {grade.name: grade.score for grade in paper.grades}

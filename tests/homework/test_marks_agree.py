"""The rewritten cells earn the same marks in the grader's shell as in stock nbgrader's kernel."""

from tests.assignment.support import cell, course_with, hand_in, released, run, scores
from tests.homework.desk import OIL

WORK = {
    "hagen-poiseuille--3": 'answer.u = "G*(R^2 - r^2)/(4*mu)"',
    "hagen-poiseuille--4": """from sympy import *
r = Symbol("r")
answer.Q = integrate(answer.u * 2 * pi * r, (r, 0, R))""",
    f"{OIL}--1": """import math
rho = given.S * rho_water
V = given.M / given.time / rho / (sp.pi * given.D^2 / 4)
answer.V = f"{round(math.sqrt(V * V), 4).magnitude} m/s"
""",
    f"{OIL}--2": "answer.Re = (rho * answer.V * given.D / given.mu).magnitude * ln(math.e)",
}


def test_both_graders_give_full_marks(tmp_path):
    course = course_with(tmp_path / "course", "hagen-poiseuille", OIL)
    notebook = released(course, "quiz")
    for name, code in WORK.items():
        cell(notebook, f"{name}--answer").source += f"\n{code}"
    for student in ("sample01", "sample02"):
        cell(notebook, "student-id").source = f'STUDENT_ID = "{student}"'
        hand_in(course, student, "quiz", notebook)
        if student == "sample01":
            run(course.root, "pipeflow", "grade", "quiz")
    run(course.root, "nbgrader", "autograde", "quiz", "--student", "sample02")
    marks = [f"{name}--mark" for name in WORK]
    full = {name: cell(notebook, name).metadata.nbgrader.points for name in marks}
    for student in ("sample01", "sample02"):
        assert {name: x for name, x in scores(course, student, "quiz").items() if x} == full

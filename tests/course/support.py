"""A small course whose marks can be worked out by hand, and papers for it."""

import io
import json
import math
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from bs4 import BeautifulSoup

from pipeflow_grading.assignment.release import release
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.course import Course
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.mark import MIME
from pipeflow_nb.homework.identity import row_index
from pipeflow_nb.tutor.packing import unpack

SCHEME, MODEL = "names momentum exchange", "Eddies carry slow fluid outwards."
PROBLEMS = f"""
from pipeflow_grading.declare import Choice, Given, Number, Option, Problem, Step, Table, Written

D = Given("D", "pipe diameter", "50 mm", (20, 90, 1))
Q = Given("Q", "discharge", "2 L/s", (1, 5, 0.1))
about = dict(topic="pipe-laminar", statement="Oil flows in a pipe of bore $D$.")
PROBLEMS = [
    Problem(id="speed", title="Speed", section="pipe-discharge", givens=[Q, D], **about, steps=[
        Number("V", "mean velocity", "4 * Q / (pi * D**2)", "m/s", "Divide by the area."),
        Number("h", "velocity head", "V**2 / (2 * g)", "m", "By definition."),
        Choice("where", "Where is the oil fastest?", [
            Option("On the axis", right=True), Option("At the wall", "It is at rest there."),
            Option("Half way", "The profile is a parabola."),
        ], "It is furthest from the wall."),
    ]),
    Problem(id="drag", title="Drag", section="pipe-shear", **about,
        givens=[D, Given("dp", "loss", "40 kPa", (11, 97, 1)), Given("L", "length", "9 m")],
        steps=[
            Number("tau", "wall stress", "dp * D / (4 * L)", "Pa", "Balance the forces."),
            Number("F", "drag", "tau * pi * D * L", "N", "Stress times area."),
        ],
    ),
    Problem(id="split", title="Split", section="series-parallel", givens=[Q, D], **about, steps=[
        Step("a", "first flow", "Q / 4", "L/s", "A quarter."),
        Step("b", "second flow", "3 * Q / 4", "L/s", "The rest."),
        Table("flows", "flows", dict(left="a", right="b"), "L/s", "They add up."),
    ]),
    Problem(id="why", title="Why", section="reynolds-stress", **about, steps=[
        Written("why", "Why is turbulent friction larger?", "{MODEL}", [(3, "{SCHEME}")]),
    ]),
    Problem(id="spare", title="Spare", section="pipe-shear", givens=[Q, D], **about, steps=[
        Number("R", "pipe radius", "D / 2", "mm", "Half the bore."),
    ]),
]
"""
SETTINGS = """\
format_version = 1
[course]
name = "Fluids <2>"
timezone = "Europe/Berlin"
book_url = "https://example.org/book/index.html"
[late]
penalty_per_day = 0.1
[assignments.pipe-laminar]
problems = ["spare"]
[assignments.hw]
problems = ["speed", "drag", "split", "why"]
due = 2027-03-01 17:00:00
extensions = { s3 = 2027-03-04 17:00:00 }
show_solutions = false
"""
ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section,Email
"One, Sample",101,901,s1,A,s1@example.org
"Två, Sample",102,902,s2,A,s2@example.org
"Three, Sample",103,903,s3,A,s3@example.org
"Четыре, Образец",104,904,a_b,A,ab@example.org
"Five, Sample",105,905,007,A,s5@example.org
"Six, Sample",106,906,s6,A,s6@example.org
"""

# 13 of the 16 points: 2 + 2 + 1, 2 + 2 and 4. The written answer has the other 3.
RIGHT = {
    "speed--1": "answer.V = given.Q / (pi * given.D**2 / 4)",
    "speed--2": "answer.h = answer.V**2 / (2 * g)",
    "speed--3": "answer.where = 'On the axis'",
    "drag--1": "answer.tau = given.dp * given.D / (4 * given.L)",
    "drag--2": "answer.F = answer.tau * pi * given.D * given.L",
    "split--1": "answer.flows = {'left': given.Q / 4, 'right': 0.75 * given.Q}",
}


def small_course(folder):
    roster = folder.parent / "class.csv"
    roster.write_text(ROSTER, encoding="utf-8")
    create_course(folder, roster, seed="tests")
    for path in (folder / "bank").glob("*.py"):
        path.unlink()
    (folder / "problems" / "own.py").write_text(PROBLEMS)
    (folder / "course.toml").write_text(SETTINGS)
    release(Course(folder), "hw")
    return Course(folder)


def copy_of(course, folder):
    return Course(shutil.copytree(course.root, folder))


def edit_settings(course, old, new):
    path = course.root / "course.toml"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    return Course(course.root)


def paper(course, typed="", working=RIGHT, essay=None):
    """The notebook that a course has released, or one given as bytes, with this working in it."""
    given = isinstance(course, bytes)
    notebook = json.loads(course if given else (course.root / "release/hw/hw.ipynb").read_bytes())
    for cell in notebook["cells"]:
        part = cell["id"].removesuffix("--answer")
        if part in working:
            cell["source"] = "".join(cell["source"]).partition("\n\n")[0] + "\n" + working[part]
        elif part == "why--1" and essay:
            cell["source"] = essay
        elif part == "student-id":
            cell["source"] = f'STUDENT_ID = "{typed}"'
    return json.dumps(notebook).encode()


def seen_by(notebook, typed, problem):
    """The givens that a handout shows to whoever types this id."""
    spec = unpack(re.search(r'open_paper\(\\"([^\\]+)', notebook.decode())[1])
    entry = spec["problems"][problem]
    row = entry["rows"][row_index(spec["salt"], typed, problem, len(entry["rows"]))]
    return {given["name"]: value for given, value in zip(entry["givens"], row, strict=True)}


def by_calculator(notebook, typed):
    """RIGHT as bare results, which are right for those givens alone."""
    speed, drag, split = (seen_by(notebook, typed, name) for name in ("speed", "drag", "split"))
    velocity = 4000 * speed["Q"] / (math.pi * speed["D"] ** 2)
    flows = {"left": f"{split['Q'] / 4} L/s", "right": f"{0.75 * split['Q']} L/s"}
    return RIGHT | {
        "speed--1": f"answer.V = '{velocity:.5g} m/s'",
        "speed--2": f"answer.h = '{velocity**2 / 19.62:.5g} m'",
        "drag--1": f"answer.tau = '{drag['dp'] * drag['D'] / 36:.5g} Pa'",
        "drag--2": f"answer.F = '{drag['dp'] * math.pi * drag['D'] ** 2 / 4000:.5g} N'",
        "split--1": f"answer.flows = {flows}",
    }


def borrowed(course, student):
    """A classmate whose numbers are nothing like this student's, and that classmate's working."""
    key = Key.load(course.root, "hw")
    for other in course.students():
        answers = {
            p.id: {name: str(x) for name, x in p.answers(**key.givens(other, p.id)).items()}
            for p in key.problems[:2]
        }
        verdicts = [mark.judgement.status for mark in key.mark(student, answers).values()]
        if verdicts[:5] == ["wrong", "follow-through", "right", "wrong", "wrong"]:
            return other, {
                f"{problem}--{number}": f"answer.{name} = '{value}'"
                for problem, parts in answers.items()
                for number, (name, value) in enumerate(parts.items(), 1)
            }
    raise AssertionError("Every classmate's numbers are too near. Give the course another seed.")


def submit(course, student, content, time=None):
    folder = course.folder("submitted", student, "hw")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "hw.ipynb").write_bytes(content)
    if time:
        (folder / "timestamp.txt").write_text(time)


def mark_by_hand(course, student, cell, points, comment=None):
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade(cell, "hw", "hw", student)
        grade.manual_score, grade.needs_manual_grade = points, False
        if comment:
            gradebook.find_comment(cell, "hw", "hw", student).manual_comment = comment
        gradebook.db.commit()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def environment(home):
    """Keeps Jupyter and nbgrader away from the settings of whoever runs the tests."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    folders = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    return os.environ | folders | {"PATH": path, "IPYTHONDIR": str(home / "ipython")}


def module(name):
    """``python -m name``, less the seconds that jsonschema spends on an optional grammar."""
    start = "import runpy, sys; sys.modules['rfc3987_syntax'] = None"
    return [sys.executable, "-c", f"{start}; runpy.run_module('{name}', run_name='__main__')"]


def nbgrader(folder, *arguments):
    done = subprocess.run(
        [*module("nbgrader"), *arguments],
        cwd=folder,
        env=environment(folder.parent / "home"),
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stderr


def page_of(course, student):
    return course.folder("feedback", student, "hw") / "hw.html"


def read_page(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def words(element):
    return " ".join(element.get_text(" ").split())


def parts_of(course, student):
    """Each part of a student's feedback page, by its number."""
    return {part.h3.text: part for part in read_page(page_of(course, student))("article")}


def rewrite_mark(course, student, cell, **changes):
    """Change a verdict in an autograded notebook."""
    path = course.folder("autograded", student, "hw") / "hw.ipynb"
    notebook = json.loads(path.read_bytes())
    outputs = next(each["outputs"] for each in notebook["cells"] if each["id"] == cell)
    bundle = next(each["data"] for each in outputs if MIME in each.get("data", {}))
    bundle[MIME]["judgement"].update(changes)
    path.write_text(json.dumps(notebook))

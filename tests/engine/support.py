"""A plain nbgrader course, and ways to damage, hand in and read back papers."""

import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import nbformat
import psutil

from pipeflow_grading.assignment import cells
from tests.course.support import environment, nbgrader

SOLUTION = "### BEGIN SOLUTION\n{}\n### END SOLUTION"
PLAIN = [
    nbformat.v4.new_markdown_cell("# Squares and sums"),
    cells.locked("imports", "import math\nfrom numpy.testing import assert_allclose", code=True),
    cells.answer("square", "def square(x):\n    " + SOLUTION.format("    return x * x")),
    cells.test(
        "square-test",
        "assert square(2) == 4\n### BEGIN HIDDEN TESTS\nassert_allclose(square(-7), 49)\n"
        "### END HIDDEN TESTS",
        2,
    ),
    cells.answer("total", SOLUTION.format("total = 60")),
    cells.test("total-test", "assert math.isclose(total, 60)", 3),
    cells.answer("share", SOLUTION.format("share = 4")),
    cells.test("share-test", "share", 4),
    cells.locked("ask", "Say why."),
    cells.written("why", "Because.", 1),
]
# 2 + 3 + 4 points.
GOOD = {
    "square": "def square(x):\n    return x**2",
    "total": "total = sum(map(int, open('data.txt')))",
    "share": "share = 4",
}


def plain_course(root):
    (root / "source/ps").mkdir(parents=True)
    (root / "nbgrader_config.py").write_text("c = get_config()\n")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=PLAIN, metadata=kernel), root / "source/ps/p.ipynb"
    )
    (root / "source/ps/data.txt").write_text("10\n20\n30\n")
    nbgrader(root, "generate_assignment", "ps")
    return root


def plain_paper(root, answers=GOOD, first=None):
    notebook = json.loads((root / "release/ps/p.ipynb").read_bytes())
    for name, source in answers.items():
        cell(notebook, name)["source"] = source
    if first:
        notebook["cells"].insert(2, code(first))
    return notebook


def configure(root, *lines):
    with (root / "nbgrader_config.py").open("a") as config:
        config.write("\n" + "\n".join(lines) + "\n")


def copy(root, folder):
    return shutil.copytree(root, folder, symlinks=True)


def code(source):
    blank = {"metadata": {}, "outputs": [], "execution_count": None}
    return {"cell_type": "code", "id": "mine", "source": source, **blank}


def place(notebook, name):
    return next(n for n, each in enumerate(notebook["cells"]) if each.get("id") == name)


def cell(notebook, name):
    return notebook["cells"][place(notebook, name)]


def hand_in(root, student, assignment, files):
    """``files`` maps names to notebooks, text or bytes."""
    folder = root / "submitted" / student / assignment
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        content = json.dumps(content) if isinstance(content, dict) else content
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def rows(root, query):
    with closing(sqlite3.connect(root / "gradebook.db")) as db:
        assert db.execute("pragma integrity_check").fetchall() == [("ok",)]
        return db.execute(query).fetchall()


_OWNED = """
    join base_cell c on c.id = x.cell_id join submitted_notebook n on n.id = x.notebook_id
    join submitted_assignment a on a.id = n.assignment_id
"""


def column(root, table, name):
    """One column of the grades or comments, by student and cell, read without the engine."""
    found = {}
    for student, grade_id, value in rows(
        root, f"select a.student_id, c.name, x.{name} from {table} x {_OWNED}"
    ):
        found.setdefault(student, {})[grade_id] = value
    return found


def scores(root):
    return column(root, "grade", "auto_score")


def totals(root):
    return {student: sum(filter(None, each.values())) for student, each in scores(root).items()}


def penalties(root):
    query = """select a.student_id, n.late_submission_penalty from submitted_notebook n
        join submitted_assignment a on a.id = n.assignment_id"""
    return dict(rows(root, query))


def autograded(root, student):
    (path,) = (root / "autograded" / student).glob("*/*.ipynb")
    return nbformat.reads(path.read_text(), as_version=nbformat.NO_CONVERT)


def printed(root, student):
    outputs = [o for each in autograded(root, student).cells for o in each.get("outputs", ())]
    return "".join(output.text for output in outputs if output.output_type == "stream")


def start(root, *arguments, program=("-m", "pipeflow_grading"), **variables):
    return subprocess.Popen(
        [sys.executable, *program, *arguments],
        cwd=root,
        env=environment(root.parent / "home") | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def finish(process, status=0):
    try:
        output = process.communicate(timeout=300)[0]
    finally:
        process.kill()
    assert process.returncode == status, output
    return output


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False

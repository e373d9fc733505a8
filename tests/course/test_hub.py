"""The manual's cycle for JupyterHub, with its own settings and commands, on a real hub."""

import csv
import json
import re
from pathlib import Path

import pytest

from tests.course.hub import running_hub
from tests.course.support import (
    RIGHT,
    by_calculator,
    copy_of,
    edit_settings,
    page_of,
    paper,
    seen_by,
)

MANUAL = (Path(__file__).parents[2] / "docs/instructors.md").read_text(encoding="utf-8")
SECTION = MANUAL.partition("## On JupyterHub")[2].partition("\n## ")[0]


def documented_steps():
    """Each row of the table: the instructor's commands, and the students'."""
    rows = [line.split("|")[1:3] for line in SECTION.splitlines() if re.match(r"\|.*`", line)]
    return [
        [[c.replace("pipe-laminar", "hw") for c in re.findall("`(.*?)`", cell)] for cell in row]
        for row in rows
    ]


def do_the_homework(student, name, working):
    """With no id typed, since the hub supplies it."""
    fetched = json.dumps(student.api("GET", "contents/hw/hw.ipynb")["content"]).encode()
    notebook = json.loads(paper(fetched, "", working(fetched)))
    student.run("%cd ~/hw")
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            student.run(cell["source"])
    bore = student.run("print(paper.problem('speed')[0].D.m_as('mm'))")
    assert float(bore) == pytest.approx(seen_by(fetched, name, "speed")["D"])
    student.api("PUT", "contents/hw/hw.ipynb", {"type": "notebook", "content": notebook})


@pytest.mark.slow
def test_the_documented_cycle(released, tmp_path):
    exchange = tmp_path / "exchange"
    exchange.mkdir()
    exchange.chmod(0o777)
    course = copy_of(released, tmp_path / "teacher/fluids")
    course = edit_settings(course, "[course]", f"[course]\nexchange = '{exchange}'")
    course = edit_settings(course, "due = 2027", "due = 2999")
    course = edit_settings(course, "s3 = 2027", "s3 = 2999")
    settings = re.search("```python\n(.*?)```", SECTION, re.DOTALL)[1]
    working = {
        "s1": lambda notebook: by_calculator(notebook, "s1"),  # right for s1's numbers alone
        "s2": lambda _: RIGHT | {"speed--3": "answer.where = 'At the wall'"},
    }
    for name in working:
        (folder := tmp_path / name / ".jupyter").mkdir(parents=True)
        (folder / "nbgrader_config.py").write_text(settings.replace("/srv/exchange", str(exchange)))

    with running_hub(tmp_path, ["teacher", *working]) as log_in:
        teacher, students = log_in("teacher"), {name: log_in(name) for name in working}
        for teachers_commands, students_commands in documented_steps():
            for command in teachers_commands:
                teacher.shell(command, "~/fluids")
            for name, student in students.items():
                for command in students_commands:
                    if command.startswith("nbgrader submit"):
                        do_the_homework(student, name, working[name])
                    student.shell(command)
        teacher.shell("pipeflow export --provisional", "~/fluids")

    with (course.root / "grades.csv").open(encoding="utf-8-sig") as table:
        marks = {row["id"]: row["hw (out of 16)"] for row in csv.DictReader(table)}
    assert marks == {"s1": "13", "s2": "12", "s3": "", "a_b": "", "007": "", "s6": ""}
    for name in working:
        (returned,) = (tmp_path / name).glob("hw/feedback/*/hw.html")
        assert returned.read_bytes() == page_of(course, name).read_bytes()

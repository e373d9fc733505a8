"""The published notebooks, pasted and disguised, against honest working and the sample class."""

import ast
import itertools
import json
import re

import pytest

from pipeflow_grading.assignment.solutions import solution_path, worked_paper
from pipeflow_grading.assignment.worked import solution_code
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.cli.sample_working import Habits, in_own_way
from pipeflow_grading.marking.pasted import PublishedSolutions
from pipeflow_nb.problem.parts import Choice, Number, Table, Written
from pipeflow_nb.problem.whole import WholeDerivation

HABITS = [Habits(*each) for each in itertools.product((False, True), repeat=3)]


@pytest.fixture(scope="module")
def assignments():
    return default_assignments()


def published(name):
    cells = json.loads(solution_path(name).read_bytes())["cells"]
    answers = [c for c in cells if c["cell_type"] == "code" and c["id"].endswith("--answer")]
    return ["".join(cell["source"]) for cell in answers]


def disguised(source):
    """Every variable renamed, no comments, other spacing, and lines added."""
    if source.startswith("%%working"):  # mathematics, which has no variables to rename
        return source
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id not in ("given", "answer", "paper"):
            node.id = f"my_{node.id[::-1]}"
    return f"%time 1\n# All my own work\n{ast.unparse(tree)}\n\nprint('done', answer)"


def test_every_published_notebook_is_known_however_it_is_disguised(assignments):
    for name, problems in assignments.items():
        solutions, cells = PublishedSolutions(problems), published(name)
        assert solutions.share_pasted(cells) > 0.9, name
        assert solutions.share_pasted(map(disguised, cells)) > 0.9, name
        assert solutions.share_pasted(f"{cell}\nthis is (broken" for cell in cells), name


def test_no_sample_students_habits_set_it_off(assignments):
    for name, problems in assignments.items():
        solutions = PublishedSolutions(problems)
        code = [
            solution_code(p, x)
            for p in problems
            for x in p.parts
            if not isinstance(x, Written | WholeDerivation)
        ]
        for habits in HABITS:
            assert not solutions.share_pasted(in_own_way(each, habits) for each in code), name


def test_part_of_a_paper(assignments):
    solutions, cells = PublishedSolutions(assignments["pipe-laminar"]), published("pipe-laminar")
    short = [re.sub(r"(?s)### BEGIN.*\n(answer\.\w+) =.*", r"\1 = 1.5", cell) for cell in cells]
    assert solutions.share_pasted(short) is None
    assert solutions.share_pasted([]) is None
    assert solutions.share_pasted(cells[6:9]) is None  # one problem, as anyone might write it
    assert 0.3 < solutions.share_pasted(cells[: len(cells) // 2]) < 0.7
    assert solutions.share_pasted([*cells, "(" * 5000, "x = " + "-" * 5000 + "1", "\0"]) > 0.9


@pytest.mark.parametrize("habits", [HABITS[0], HABITS[-1]])
def test_a_sample_students_working_is_right(assignments, habits):
    for name in ("pipe-laminar", "networks"):
        names = {"paper": (paper := worked_paper(name))}
        exec("from pipeflow_nb.homework.toolkit import *", names)
        for problem in assignments[name]:
            names["given"], names["answer"] = paper.problem(problem.id)
            for part in problem.parts:
                if problem.givens and isinstance(part, Number | Table | Choice):
                    exec(in_own_way(solution_code(problem, part), habits), names)
                    assert paper.verdict(problem.id, part.name).status == "right", problem.id

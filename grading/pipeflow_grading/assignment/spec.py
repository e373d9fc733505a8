"""What a notebook's set-up cell tells ``pipeflow_nb.homework`` about its assignment."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

from pipeflow_grading.assignment.record import ReleaseRecord
from pipeflow_grading.assignment.worked import hints, worked
from pipeflow_grading.assignment.worked.typeset import symbol
from pipeflow_nb.homework import PAPER_FORMAT
from pipeflow_nb.homework.identity import class_digests
from pipeflow_nb.problem.parts import Number, Table, Written
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.judge_numbers import tolerance_of
from pipeflow_nb.tutor.judgement import Policy


def paper_spec(
    record: ReleaseRecord, problems: Sequence[Problem], policy: Policy, students: Iterable[str] = ()
) -> dict[str, Any]:
    """A graded spec is built from named public facts alone. A practice spec adds the key."""
    spec: dict[str, Any] = {
        "format_version": PAPER_FORMAT,
        "assignment": record.assignment,
        "practice": record.practice,
        "salt": record.salt,
        "problems": {p.id: _public(record, p, n, policy) for n, p in enumerate(problems, 1)},
    }
    if record.constants:
        spec["constants"] = record.constants
    if record.practice:
        spec["policy"] = policy
        for problem in problems:
            _add_key(spec["problems"][problem.id], problem)
    else:
        spec["class"] = class_digests(record.salt, set(students))
    return spec


def part_number(number: int, problem: Problem, index: int) -> str:
    """A part as the notebook numbers it, such as 3(b)."""
    return f"{number}({ascii_lowercase[index]})" if len(problem.parts) > 1 else str(number)


def _public(record: ReleaseRecord, problem: Problem, number: int, policy: Policy) -> dict[str, Any]:
    released = record.problems[problem.id]
    parts = {}
    for index, part in enumerate(problem.parts):
        entry: dict[str, Any] = {"kind": part.kind, "number": part_number(number, problem, index)}
        if hasattr(part, "unit"):
            entry["unit"] = part.unit
        if isinstance(part, Number | Table):
            tolerance = tolerance_of(problem, part, policy)
            if not tolerance == policy.tolerance == Policy.tolerance:
                entry["tolerance"] = tolerance
        if isinstance(part, Table):
            entry["entries"] = list(part.entries)
        if part.name in released.options:
            entry["options"] = [text for _, text in released.options[part.name]]
        parts[part.name] = entry
    givens = [
        {"name": given.name, "label": given.label, "unit": given.unit, "latex": symbol(given.name)}
        for given in problem.givens
    ]
    return {"givens": givens, "rows": released.rows, "symbols": problem.symbols, "parts": parts}


def _add_key(entry: dict[str, Any], problem: Problem) -> None:
    solutions = worked(problem)
    steps = [step for step in problem.steps if not isinstance(step, Written)]
    for part in problem.parts:
        entry["parts"][part.name] |= {
            "hints": hints(problem, part),
            "solution": solutions[part.name],
        }
    entry["key"] = replace(problem, steps=steps, statement="", sketch=None)

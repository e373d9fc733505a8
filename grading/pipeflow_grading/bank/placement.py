"""Which problem is in which assignment."""

import tomllib
from collections.abc import Mapping, Sequence

from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import COURSE_TEMPLATE
from pipeflow_grading.course import Course
from pipeflow_nb.problem.problem import Problem

PRACTICE = "-practice"


def assignments(bank: Bank, graded: Mapping[str, Sequence[str]]) -> dict[str, list[Problem]]:
    """Each graded set, then its practice twin: the topic's problems that no graded set holds."""
    taken = {problem for problems in graded.values() for problem in problems}
    sets = {}
    for name, problems in graded.items():
        context = f"course.toml, assignments.{name}.problems: "
        sets[name] = [bank.require(problem, context) for problem in problems]
        if rest := [p for p in bank.values() if p.topic == name and p.id not in taken]:
            sets[name + PRACTICE] = rest
    return sets


def default_assignments(bank: Bank | None = None) -> dict[str, list[Problem]]:
    """The assignments of a new course."""
    settings = tomllib.loads((COURSE_TEMPLATE / "course.toml").read_text(encoding="utf-8"))
    graded = {name: entry["problems"] for name, entry in settings["assignments"].items()}
    return assignments(bank or load_bank(), graded)


def course_assignments(course: Course, bank: Bank) -> dict[str, list[Problem]]:
    """The assignments that a course's own course.toml sets."""
    settings = course.settings.assignments
    return assignments(bank, {name: entry.problems for name, entry in settings.items()})


def check_tolerances(course: Course, bank: Bank) -> None:
    """Refuse a tolerance for nothing, since the part that it was meant for would not be mended."""
    for name in course.settings.policy.tolerances:
        context = f'course.toml, marking.tolerances."{name}": '
        problem, _, part = name.partition(".")
        parts = [each.name for each in bank.require(problem, context).parts]
        if part and part not in parts:
            raise PipeflowError(f"{context}that problem's parts are {', '.join(parts)}.")

"""A student with a calculator, who works down a problem's lines and writes the answers out."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from string import ascii_uppercase
from typing import Any

from fluids.friction import Colebrook

from pipeflow_grading.declare import Choice, Number, Problem, Repeat, Step, Table
from pipeflow_nb import Q_


@cache
def size(text: str) -> float:
    """The SI value of a quantity."""
    return float(Q_(text).to_base_units().magnitude)


def unit_size(unit: str) -> float:
    return size(f"1 {unit}")


_CALCULATOR = {
    **vars(math),
    **{"g": 9.81, "rho_water": 1000.0, "Q_": size},
    "colebrook": lambda reynolds, roughness: Colebrook(reynolds, roughness, tol=-1),
}


@cache
def _keys(formula: str) -> Any:
    return compile(formula.strip(), "<line>", "eval")


def calculate(formula: str, values: Mapping[str, float]) -> Any:
    return eval(_keys(formula), _CALCULATOR, values)


def lines(problem: Problem) -> list[Step]:
    blocks = [step.steps if isinstance(step, Repeat) else [step] for step in problem.steps]
    return [line for block in blocks for line in block if isinstance(line, Step)]


def three_figures(value: float, unit: float = 1) -> float:
    return float(f"{value / unit:.2e}") * unit


@dataclass(frozen=True)
class Habits:
    """How a student departs from the model working."""

    misread: Mapping[str, float] = field(default_factory=dict)  # a factor on a given
    formulas: Mapping[str, str] = field(default_factory=dict)  # what is worked for a line
    by_hand: bool = False  # every conversion and every line is written down to three figures
    pi: float = math.pi


class Student:
    """Has one row of the givens, and one order of each choice's options."""

    def __init__(self, problem: Problem, row: Sequence[float], draw: random.Random) -> None:
        self.problem, self.row = problem, row
        self.orders = {
            part.name: draw.sample(range(len(part.options)), len(part.options))
            for part in problem.parts
            if isinstance(part, Choice)
        }

    def work(self, habits: Habits) -> dict[str, float] | None:
        """Every value in SI, or None if the working breaks down, so that the student would know."""
        values = {"pi": habits.pi}
        for given, number in zip(self.problem.givens, self.row, strict=True):
            unit = unit_size(given.unit)
            value = number * unit * habits.misread.get(given.name, 1)
            moves_the_point = abs(math.log10(unit) - round(math.log10(unit))) < 1e-9
            rounds = habits.by_hand and not moves_the_point
            values[given.name] = three_figures(value) if rounds else value
        try:
            for step in self.problem.steps:
                if isinstance(step, Step):
                    self._line(step, values, habits)
                elif isinstance(step, Repeat):
                    self._loop(step, values, habits)
        except (ArithmeticError, TypeError, ValueError):
            return None
        return values if all(map(math.isfinite, values.values())) else None

    def _line(self, line: Step, values: dict[str, float], habits: Habits) -> None:
        value = float(calculate(habits.formulas.get(line.name, line.formula), values))
        values[line.name] = three_figures(value, unit_size(line.unit)) if habits.by_hand else value

    def _loop(self, loop: Repeat, values: dict[str, float], habits: Habits) -> None:
        for name, guess in loop.start.items():
            values[name] = calculate(guess, values)
        for _ in range(12 if habits.by_hand else 200):
            before = [values[name] for name in loop.start]
            for line in loop.steps:
                self._line(line, values, habits)
            if math.dist(before, [values[n] for n in loop.start]) <= 1e-10 * math.hypot(*before):
                return
        if not habits.by_hand:
            raise ArithmeticError("the loop does not settle")

    def paper(self, values: Mapping[str, float]) -> dict[str, Any]:
        """The answers that these values give, each in the unit of the worked solution."""
        answers: dict[str, Any] = {}
        for part in self.problem.parts:
            if isinstance(part, Number):
                answers[part.name] = written(values[part.name], part.unit)
            elif isinstance(part, Table):
                entries = part.entries.items()
                answers[part.name] = {key: written(values[x], part.unit) for key, x in entries}
            elif isinstance(part, Choice):
                shown = [part.options[index].right for index in self.orders[part.name]]
                fits = (calculate(x, values) if isinstance(x, str) else x for x in shown)
                letters = (x for x, fit in zip(ascii_uppercase, fits, strict=False) if fit)
                answers[part.name] = next(letters, None)
        return answers


def written(value: float, unit: str) -> Any:
    return Q_(value / unit_size(unit), unit)

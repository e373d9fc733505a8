"""Working as a sample student writes it: the solution's physics, in their own habits."""

import ast
import random
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from pipeflow_nb.problem.whole import WholeDerivation


@dataclass(frozen=True)
class Habits:
    """How one student lays out a calculation. None comments it, or converts each step by name."""

    names_givens: bool  # D = given.D first, or given.D wherever it is needed
    names_steps: bool  # a line for each step, or one long formula
    base_units: bool  # each step is put into SI, or only the answer is converted

    @classmethod
    def draw(cls, chance: random.Random) -> "Habits":
        return cls(chance.random() < 0.5, chance.random() < 0.7, chance.random() < 0.7)


@lru_cache(maxsize=1024)
def in_own_way(solution: str, habits: Habits) -> str:
    """Code that gives the same answer as ``solution``.

    >>> code = 'D, Q = given["D Q"]\\nA = (D**2).to("m**2")\\nV = (Q / A).to("m/s")\\nanswer.V = V'
    >>> print(in_own_way(code, Habits(False, True, False)))
    A = given.D ** 2
    answer.V = (given.Q / A).to('m/s')
    """
    module = ast.parse(solution)
    body = [line for statement in module.body for line in _one_given_a_line(statement)]
    names = [n for statement in body for n in ast.walk(statement) if isinstance(n, ast.Name)]
    written = Counter(name.id for name in names if isinstance(name.ctx, ast.Store))
    read = Counter(name.id for name in names if isinstance(name.ctx, ast.Load))
    loops = any(isinstance(statement, ast.For) for statement in body)
    folded, lines = _Folded(), []
    for statement in body:
        match statement := folded.visit(statement):
            case ast.Assign([ast.Name(name)], value) if written[name] == 1:
                once, bare = read[name] == 1 and not loops, _unconverted(value, habits.base_units)
                if isinstance(value, ast.Attribute | ast.Subscript) and _is_data(value):
                    fold = not habits.names_givens
                elif ast.unparse(body[-1]).endswith(f" = {name}") or bare is None:
                    fold = once
                else:
                    statement.value, fold = bare, once and not habits.names_steps
                if fold:
                    folded.values[name] = statement.value
                    continue
            case ast.For(body=steps):
                for step in steps:  # or the units would grow with each pass
                    if isinstance(step, ast.Assign):
                        step.value = _unconverted(step.value, base_units=True) or step.value
        lines.append(ast.unparse(statement))
    return "\n".join(lines)


def flawed_derivation(part: WholeDerivation, chance: random.Random) -> str:
    """A derivation that gives only its result, stops early, or ends in a slip."""
    luck, reached = chance.random(), chance.randrange(len(part.milestones)) + 1
    lines = [line for milestone in part.milestones[:reached] for line in milestone.lines]
    if luck < 0.2:
        first, *_, last = part.model[-1].split("=")
        return f"{first}={last}"
    if luck > 0.4 or reached == len(part.milestones):
        before, _, last = lines[-1].rpartition("=")
        lines[-1] = f"{before}= {chance.choice(('2*', '-'))}({last.strip()})"
    return "\n".join(lines)


class _Folded(ast.NodeTransformer):
    """Writes out the names that have no line of their own."""

    def __init__(self) -> None:
        self.values: dict[str, ast.expr] = {}

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self.values.get(node.id, node)


def _one_given_a_line(statement: ast.stmt) -> list[ast.stmt]:
    match statement:
        case ast.Assign(_, ast.Subscript(ast.Name("given"), ast.Constant(str(names)))):
            return ast.parse("\n".join(f"{name} = given.{name}" for name in names.split())).body
    return [statement]


def _is_data(value: ast.expr) -> bool:
    return ast.unparse(value).startswith(("given.", "answer."))


def _unconverted(value: ast.expr, base_units: bool) -> ast.expr | None:
    """A step without its conversion to a named unit, if it has one."""
    match value:
        case ast.Call(ast.Attribute(formula, "to"), [ast.Constant(unit)]):
            if base_units or not unit:
                return ast.Call(ast.Attribute(formula, "to_base_units"), [], [])
            return formula
    return None

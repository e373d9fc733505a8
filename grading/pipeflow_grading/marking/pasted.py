"""Whether a paper's working is the published solutions, nearly word for word.

Code is compared a statement at a time, as syntax trees in which variables are only numbered. So
comments, spacing, new names and added ``print`` lines hide nothing. Any one line may be what an
honest student would write, so only the working as a whole counts. A whole derivation is left
out, since an honest one may follow the book line for line.
"""

import ast
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

from pipeflow_grading.assignment.notebook import first_lines
from pipeflow_grading.assignment.worked import solution_code
from pipeflow_nb.problem.parts import Written
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.whole import WholeDerivation

Shape = tuple[str, ...]  # a statement's words

_NEARLY_ALL = 0.8
_LEAST_SHARE = 0.25  # of the solutions, for a paper that holds little else
_FEWEST_STATEMENTS = 8
_PARSED = 20_000  # characters of a cell
_NOT_WORKING = (ast.Expr, ast.Import, ast.ImportFrom, ast.Pass)


class PublishedSolutions:
    """An assignment's solutions, less those of one line, which an honest answer may well equal."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.statements = Counter[Shape]()
        self.telling_nothing = set(_shapes("g = given.g\nSTUDENT_ID = ''"))
        for problem in problems:
            for part in problem.parts:
                if not isinstance(part, Written | WholeDerivation):
                    solution = _shapes(solution_code(problem, part))
                    self.telling_nothing.update(_shapes(first_lines(problem, part)))
                    (self.statements if solution[1:] else self.telling_nothing).update(solution)
        for shape in self.telling_nothing:
            del self.statements[shape]

    def share_pasted(self, cells: Iterable[str]) -> float | None:
        """The share of the solutions that a student's cells hold, if it is a reason to look."""
        working = Counter(
            shape for cell in cells for shape in _shapes(cell) if shape not in self.telling_nothing
        )
        same = working & self.statements
        if same.total() < _FEWEST_STATEMENTS:
            return None
        share = _words(same) / _words(self.statements)
        little_else = _words(same) >= _NEARLY_ALL * _words(working)
        return share if share >= (_LEAST_SHARE if little_else else _NEARLY_ALL) else None


def _words(statements: Counter[Shape]) -> int:
    return sum(len(shape) * times for shape, times in statements.items())


@lru_cache(maxsize=4096)
def _shapes(source: str) -> tuple[Shape, ...]:
    """A cell's statements of working. If it is not Python as a whole, those lines that are."""
    if source.lstrip().startswith("%%working"):
        return ()
    source = re.sub(r"(?m)^\s*[%!].*", "", source[:_PARSED])
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = _statements(ast.parse(source).body)
        shapes = (tuple(_spelled(statement, {})) for statement in statements)
        return tuple(shape for shape in shapes if "Ellipsis" not in shape)  # a blank to fill in
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        lines = source.splitlines()
        return tuple(s for line in lines for s in _shapes(line.strip())) if lines[1:] else ()


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for statement in body:
        if not isinstance(statement, _NOT_WORKING):
            yield statement
            yield from _statements(
                getattr(statement, "body", []) + getattr(statement, "orelse", [])
            )


def _spelled(node: ast.AST, numbers: dict[str, int]) -> Iterator[str]:
    """A statement's words, without those of the statements inside it."""
    if isinstance(node, ast.Name):
        yield f"#{numbers.setdefault(node.id, len(numbers))}"
    elif isinstance(node, ast.Constant):
        yield "".join(str(node.value).split()).removesuffix(".0")
    else:
        yield node.attr if isinstance(node, ast.Attribute) else type(node).__name__
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, ast.stmt | ast.expr_context):
                yield from _spelled(child, numbers)

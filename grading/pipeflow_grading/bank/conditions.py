"""An option's condition, in which a bare number is in SI, as it must be written for quantities."""

import ast
import copy
from typing import Any

from pipeflow_nb.homework import toolkit
from pipeflow_nb.problem.arithmetic import evaluate, names_in, parse
from pipeflow_nb.problem.problem import Problem, in_unit
from pipeflow_nb.units import Q_


def quantities_in(problem: Problem) -> dict[str, Any]:
    """The names that a formula may use, as a student has them: with units."""
    values = problem.working.values(problem.si_givens())
    named = {name: in_unit(values[name], item.unit) for name, item in problem.named.items()}
    return {name: getattr(toolkit, name) for name in toolkit.__all__} | named


def with_units(problem: Problem, condition: str) -> str:
    """``D > 0.05`` as ``D > Q_(0.05, "m")``. A comparison of pure numbers stays as it is."""
    tree, quantities = copy.deepcopy(parse(condition)), quantities_in(problem)
    for node in [node for node in ast.walk(tree) if isinstance(node, ast.Compare)]:
        sides = [ast.unparse(side) for side in (node.left, *node.comparators)]
        values = [Q_(1.0, "") * evaluate(side, quantities) for side in sides]
        if units := [f"{x.to_base_units().units:~D}" for x in values if not x.dimensionless]:
            bare = [not names_in(side) - {"pi", "sqrt"} and side != "0" for side in sides]
            written = [
                f"Q_({x}, {units[0]!r})" if b else x for x, b in zip(sides, bare, strict=True)
            ]
            node.left, *node.comparators = (parse(side).body for side in written)
    return ast.unparse(tree).replace("'", '"')

"""The dimensions that the givens imply, found as linear equations in their powers."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pipeflow_nb.check.working.quantities import BASE_UNITS, in_base_units
from pipeflow_nb.check.working.reading import Pair, WrittenWorking
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.units import Q_


def dimensions_clash(working: WrittenWorking, claim: Pair) -> bool:
    """Whether the givens and the units fix dimensions that make the claim's terms unlike."""
    rules: list[Any] = []  # each is a product of powers that must be a pure number
    names = sorted({*working.known, *working.units} - {*BASE_UNITS})
    axes = dict(zip([*BASE_UNITS, *names], np.eye(len(names) + 4), strict=True))
    pure = np.zeros(len(axes))

    def alike(*nodes: Node) -> Any:
        found = [powers(node) for node in nodes if tree.free_names(node)] or [pure]
        rules.extend(x - found[0] for x in found)
        return found[0]

    def powers(node: Node) -> Any:
        """NaN where nothing can be said: a bare decimal may stand for a measured value."""
        match node:
            case ("sym", name):
                return axes.get(name, pure * np.nan)
            case ("add" | "abs", *terms):
                return alike(*terms)
            case ("mul", *factors):
                bare = tree.holds(node, "float") and not tree.free_names(node) & {*BASE_UNITS}
                unsure = bare and ("float", 0.5) not in factors
                return sum(map(powers, factors)) * (np.nan if unsure else 1)
            case ("pow", base, ("rat" | "float", p, *q)):
                return powers(base) * p / (q[0] if q else 1)
            case ("diff", body, x):
                return powers(body) - powers(x)
            case ("integral", body, *limits):
                return powers(body) + alike(*limits)
            case ("call", function, at):
                alike(tree.sym(working.functions[function[1]]), at)
                return powers(function)
        return pure * (1 if node[0] in (*tree.LEAVES, *tree.FUNCTIONS) else np.nan)

    def clash(pairs: Sequence[Pair]) -> bool:
        for pair in pairs:
            alike(*pair)
        table = np.array([pure, *(rule for rule in rules if np.isfinite(rule).all())])
        return bool(np.linalg.matrix_rank(table, 0.01) > np.linalg.matrix_rank(table[:, 4:], 0.01))

    for name, unit in working.units.items():
        rules.append(axes[name] - powers(in_base_units(Q_(1, unit))))
    return bool(names) and not clash(working.givens) and clash([claim])

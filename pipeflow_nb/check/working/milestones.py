"""Whether a line states an equation, as opposed to being merely true."""

from collections.abc import Sequence
from copy import deepcopy
from itertools import combinations
from typing import Any

import numpy as np

from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.reading import Pair, WrittenLine, WrittenWorking, names_of
from pipeflow_nb.check.working.tester import Tester, derivative_order
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget


def states(
    working: WrittenWorking, line: WrittenLine, milestone: Any, using: Sequence[Any] = ()
) -> bool:
    """Whether two sides of a line are the milestone rearranged: each follows from the other.

    Constants may have any names. ``using`` holds equations that both may draw on, as D = 2*R.
    Raises TooLarge if it takes too much effort to tell.
    """
    scope, budget = deepcopy(working), Budget(300_000)
    target, *aids = [(c[0], c[-1]) for x in (milestone, *using) for c in scope.chains(x)[0]]
    wanted, scope.limits, scope.lines = names_of(target), [], []
    scope.symbols |= wanted & scope.definitions.keys() | names_of(*aids)
    scope.constants |= wanted - scope.symbols - scope.variables - scope.functions.keys()
    own = {name: formula for name, formula in scope.definitions.items() if name not in wanted}
    needed = wanted - scope.constants - names_of(*aids)

    def implies(first: Pair, second: Pair) -> bool:
        second = tree.replace(second[0], renamed), tree.replace(second[1], renamed)
        tester = Tester(Premises(scope, [first, *aids], budget), 3, 4)
        return not tester.loose([second]) and tester.test([second]) == "holds"

    for chain in line.chains:
        for a, b in combinations([tree.replace(side, own) for side in chain], 2):
            renamed = {x: tree.sym(f"#{x}") for x in scope.constants if scope.varies(a, b)}
            alike = needed <= names_of((a, b)) and _calculus((a, b)) == _calculus(target)
            with np.errstate(all="ignore"):
                if alike and implies(target, (a, b)) and implies((a, b), target):
                    return True
    return False


def _calculus(pair: Pair) -> tuple[bool, int]:
    """Whether an integral is still to be done, and the order of the highest derivative."""
    return tree.holds(("eq", *pair), "integral"), derivative_order(*pair)

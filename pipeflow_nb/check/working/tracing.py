"""Which later lines follow from a slip: put it in place of a given, and test them again."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import combinations, tee

from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.quantities import BASE_UNITS
from pipeflow_nb.check.working.reading import Pair, names_of
from pipeflow_nb.check.working.tester import Tester, derivative_order
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.tree import FormulaError

TRACING_STEPS = 1_000_000


class SlipTracer:
    """The slips so far. ``believed`` has the givens as the student last used them, if changed."""

    def __init__(self) -> None:
        self.budget = Budget(TRACING_STEPS)
        self.slips: dict[int, Iterator[Tester]] = {}  # solved only if a later line asks
        self.believed: Tester | None = None

    def add(self, number: int, slip: Pair, truth: Tester) -> None:
        givens = (self.believed or truth).premises.stated
        kept = ([x for x in givens if x not in lost] for lost in _displaced(slip, givens, truth))
        testers = (assuming([slip, *rest], truth, self.budget) for rest in kept)
        self.slips[number] = tee(filter(None, testers))[0]  # a tee can be copied, to read again

    def source(self, claims: Sequence[Pair]) -> int | None:
        """The number of the latest slip from which the claims follow."""
        try:
            for number, testers in reversed(self.slips.items()):
                for tester in copy(testers):
                    if not tester.loose(claims) and tester.test(claims, keep=True) == "holds":
                        self.believed = tester
                        return number
        except FormulaError:  # out of effort: the line is still wrong, but is not traced
            pass
        return None


def _displaced(slip: Pair, givens: list[Pair], truth: Tester) -> list[list[Pair]]:
    """What the slip may stand in for, likeliest first: one given, or an ODE with its conditions."""
    working = truth.working

    def unlikeness(given: Pair) -> tuple[bool, bool, int]:
        other_kind = working.varies(*given) != working.varies(*slip)
        other_subject = not names_of(given[:1]) & names_of(slip[:1])
        return other_kind, other_subject, -len(names_of(given) & names_of(slip))

    choices = [[given] for given in sorted(givens, key=unlikeness)]
    if working.varies(*slip):
        choices.insert(1, [x for x in givens if working.is_condition(x) or derivative_order(*x)])
    return choices


def assuming(equations: list[Pair], truth: Tester, budget: Budget) -> Tester | None:
    """A tester of other premises, unless they hold only by a coincidence such as R = 1."""
    constants = names_of(*equations) & truth.working.constants
    fixing = [pair for pair in truth.fixing if names_of(pair) & constants]
    tester = Tester(Premises(truth.working, [*equations, *fixing], budget), 3, 2)
    if not tester.samples or _coincidences(tester) - _coincidences(truth):
        return None
    for pair in truth.fixing:
        tester.test([pair], keep=True)
    tester.has_rounded = truth.has_rounded or truth.working.measured
    return tester


def _coincidences(tester: Tester) -> set[tuple[str, str]]:
    """The pairs of symbols that are equal at the first solution. A base unit stands for 1."""
    at = tester.samples[0].point
    names = [BASE_UNITS[0], *(x for x in tester.premises.symbols if x in tester.working.symbols)]
    return {(a, b) for a, b in combinations(names, 2) if abs(at[a] / at[b] - 1).max() < 1e-6}

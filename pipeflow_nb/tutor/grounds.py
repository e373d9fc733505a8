"""What each equation of a whole derivation rests on, whatever route led to it.

An equation rests on a law if it stops holding once that law is spoiled by a factor. So an identity
rests on nothing, and the goal on everything. An integration that is done counts as one more ground.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from pipeflow_nb.check.working import WorkingReport, judged
from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.reading import Pair, WrittenLine, names_of
from pipeflow_nb.check.working.tester import Tester, derivative_order
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.working_form import read_working

SOLVED = "the differential equation solved"
_STEPS = 2_000_000
Grounds = frozenset[int | str]  # a law's position, or words for an integration


class Shape(NamedTuple):
    """What a slip leaves as it was, so that a wrong equation can be told for a milestone."""

    unknowns: frozenset[str]  # with the variables
    order: int
    has_integral: bool
    has_constants: bool


@dataclass(frozen=True)
class Statement:
    """Two sides of a line. A wrong one has no grounds, and names the ``slip`` that it comes of."""

    line: int
    subject: str
    shape: Shape
    names: frozenset[str]
    cancelling: frozenset[str]  # the names that are on both sides
    grounds: Grounds = frozenset()
    slip: int | None = None

    def states(self, other: "Statement", in_its_terms: bool = False) -> bool:
        """Whether this is the other equation in some arrangement, but for any slip."""
        if self.shape != other.shape or not (self.slip or self.grounds == other.grounds):
            return False
        return not in_its_terms or self.names - self.cancelling <= other.names


class Route:
    """One working of a whole derivation: each line's verdict, and what the lines state."""

    def __init__(self, symbols: Sequence[Symbol], part: WholeDerivation, answer: object) -> None:
        self.working = working = read_working(symbols, answer, [*part.given, *part.laws])
        self.laws = working.givens[-len(part.laws) :]
        self.report: WorkingReport = judged(working)
        self.synonyms = {
            symbol.name: names.pop()
            for symbol in symbols
            if symbol.equals and len(names := tree.free_names(parse(symbol.equals))) == 1
        }
        ends = [*part.given, *part.laws, *(each.lines[-1] for each in part.milestones)]
        subjects = {text.partition("=")[0].strip() for text in ends} | working.functions.keys()
        self.unknowns = sorted(subjects & {symbol.name for symbol in symbols if not symbol.equals})
        budget = Budget(_STEPS)
        self.truth, *self.spoiled = (
            Tester(Premises(working, _spoiling(law, working.givens), budget), 2, 10)
            for law in (None, *self.laws)
        )

    def statements(self) -> Iterator[Statement]:
        for checked in self.report.lines:
            if checked.verdict == "undecided":
                continue
            line = checked.written
            for pair in [*self._renamed(line), *_pairs(line)]:
                if self.working.constants & names_of(pair) and not self.working.varies(*pair):
                    continue  # it only finds a constant
                if self.truth.test([pair], keep=True) == "holds":
                    yield self._statement(line.number, pair, self._grounds(pair), None)
                elif checked.verdict == "wrong":
                    slip = checked.follows or line.number
                    yield self._statement(line.number, pair, frozenset(), slip)

    def _renamed(self, line: WrittenLine) -> Iterator[Pair]:
        """A name of the student's own for one of our unknowns states that unknown."""
        for formula in map(self.working.definitions.__getitem__, line.defines):
            for name in self.unknowns:
                pair = self.working.chains(name)[0][0][0], formula
                if not self.truth.unfixed([pair]) and self.truth.test([pair]) == "holds":
                    yield pair

    def _grounds(self, pair: Pair) -> Grounds:
        laws = [k for k, x in enumerate(self.spoiled) if x.test([pair], keep=True) != "holds"]
        grounds: set[int | str] = {*laws}
        is_differential = any(derivative_order(*self.laws[k]) for k in laws)
        if _has_integral(pair):  # as by parts, which takes the place of solving the equation
            is_solved = is_differential or derivative_order(*pair) > 0
            is_solved &= any(derivative_order(*law) for law in self.laws)
        else:
            is_solved = is_differential and not derivative_order(*pair)
            grounds |= {f"integral {k} done" for k in laws if _has_integral(self.laws[k])}
        return frozenset(grounds | {SOLVED} if is_solved else grounds)

    def _statement(self, line: int, pair: Pair, grounds: Grounds, slip: int | None) -> Statement:
        left, right = ({self.synonyms.get(x, x) for x in tree.free_names(side)} for side in pair)
        names, working = frozenset(left | right), self.working
        shape = Shape(
            names & {*self.unknowns, *working.variables},
            derivative_order(*pair),
            _has_integral(pair),
            bool(names & working.constants),
        )
        subject = min(left & {*self.unknowns}, default="")
        return Statement(line, subject, shape, names, frozenset(left & right), grounds, slip)


def _spoiling(law: Pair | None, givens: list[Pair]) -> list[Pair]:
    return [(x[0], tree.mul(("rat", 11, 7), x[1])) if x is law else x for x in givens]


def _has_integral(pair: Pair) -> bool:
    return tree.holds(("eq", *pair), "integral")


def _pairs(line: WrittenLine) -> Iterator[Pair]:
    """Each side of a chain with the one before it, and with the first."""
    head = previous = None
    for left, right in line.claims:
        yield left, right
        if head and left == previous:
            yield head, right
        else:
            head = left
        previous = right


@lru_cache(maxsize=128)
def model_lines(symbols: tuple[Symbol, ...], part: WholeDerivation) -> dict[int, Statement]:
    """What each line of the model comes to, by its number. A mere definition is left out."""
    return {each.line: each for each in Route(symbols, part, part.model).statements()}

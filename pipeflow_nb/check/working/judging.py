"""Give each line its verdict, and trace wrong lines back to the slip that they follow from."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from pipeflow_nb.check.working.diagnosis import DIMENSION, UNEXPLAINED, diagnosis
from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.quantities import BASE_UNITS, dimensions_clash
from pipeflow_nb.check.working.reading import Pair, Working, WrittenLine, names_of
from pipeflow_nb.check.working.report import CheckedLine, WorkingReport
from pipeflow_nb.check.working.trial import Trial, is_number
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.tree import FormulaError

# Steps of the evaluator: to solve the givens and judge the lines, and to explain the wrong ones.
JUDGING_STEPS = 1_000_000
EXPLAINING_STEPS = 250_000
_UNDECIDED = {
    "sometimes": "This holds for some solutions of the givens, but not for all.",
    "unknown": "This has no real value that could be worked out, so it cannot be checked.",
}


def judged(working: Working) -> WorkingReport:
    with np.errstate(all="ignore"):
        examiner = LineJudge(working)
        for line in working.lines:
            examiner.add(line)
    return WorkingReport(tuple(examiner.checked))


class LineJudge:
    """Takes the lines in order."""

    def __init__(self, working: Working) -> None:
        self.working, self.budget, self.spare = (
            working,
            Budget(JUDGING_STEPS),
            Budget(EXPLAINING_STEPS),
        )
        self.checked: list[CheckedLine] = []
        self.slips: list[tuple[int, Iterator[Trial], list[Trial]]] = []
        self.believed: Trial | None = None  # the givens as the student has them, after a slip
        self.unexplained: dict[str, int] = {}  # a name that nothing defines, and where it came in
        try:
            self.trial = Trial(
                Premises(working, working.givens, self.budget), 4 if working.functions else 8, 10
            )
        except (FormulaError, RecursionError):
            self.budget.left = -1

    def add(self, line: WrittenLine) -> None:
        try:
            self.budget.spend(0)
            checked = self._verdict(line)
        except FormulaError as error:
            spent = "This working takes more effort to check than is allowed."
            checked = CheckedLine(line, "undecided", spent if self.budget.left < 0 else str(error))
        except RecursionError:
            checked = CheckedLine(line, "undecided", str(tree.TooLarge()))
        self.checked.append(checked)
        if any(tree.holds(("eq", *pair), "float") for pair in line.claims) and self.budget.left > 0:
            self.trial.carried = 0.01

    def _verdict(self, line: WrittenLine) -> CheckedLine:
        working, trial, claims = self.working, self.trial, line.claims
        if line.fault:
            raise FormulaError(line.fault)
        if line.number == 1 and not working.has_givens:
            return CheckedLine(line, "right", "This is taken as given.")
        if not claims:
            after = working.lines[line.number : line.number + 1]
            if not (line.defines or (after and after[0].text[:1] in ("=", "≈"))):
                raise FormulaError("This is not an equation. Start a comment with #.")
            return CheckedLine(line, "right", _defining(line) or "The next line carries this on.")
        if not trial.samples:
            raise FormulaError("No solution of the givens was found, so this cannot be checked.")
        new = trial.unfixed(claims)
        if new and not any(working.varies(*pair) for pair in claims):
            return self._with_loose_names(line, new)
        finding = trial.test(claims, keep=True)
        if finding in _UNDECIDED:
            raise FormulaError(_UNDECIDED[finding])
        if finding == "holds":
            return self._accepted(line)
        if self._is_new_condition(claims):
            raise FormulaError("This adds a condition that is not given. It is assumed from here.")
        if re.search("≈|approx", line.text) and not all(is_number(right) for _, right in claims):
            raise FormulaError("This is not exact, and an approximation cannot be checked.")
        if number := self._slip_behind(line):
            return CheckedLine(
                line, "wrong", f"This follows from the slip in line {number}.", number
            )
        return self._slip(line)

    def _accepted(self, line: WrittenLine) -> CheckedLine:
        """The values agree, but a number may still have a unit of the wrong kind."""
        for first, *rest in line.chains:
            first = tree.replace(first, self.working.definitions)
            for side in filter(is_number, rest):
                if (
                    tree.free_names(side)
                    and not tree.holds(first, "float")
                    and dimensions_clash(self.working.givens, (first, side), self.working.units)
                ):
                    return CheckedLine(line, "wrong", DIMENSION)
            if first[0] == "sym" and first[1] in self.unexplained:
                k = self.unexplained.pop(first[1]) - 1
                self.checked[k] = CheckedLine(
                    self.checked[k].written, "right", f"Line {line.number} bears this out."
                )
        return CheckedLine(line, "right", _defining(line) or "This holds.")

    def _with_loose_names(self, line: WrittenLine, new: set[str]) -> CheckedLine:
        """Nothing in the line varies, so some value of a new name would make any such line true."""
        anything = {name: ("rat", 7 + k, 19) for k, name in enumerate(sorted(new))}
        claims = [(tree.replace(a, anything), tree.replace(b, anything)) for a, b in line.claims]
        if self.trial.test(claims) == "holds":
            return self._accepted(line)
        if number := self._slip_behind(line):
            return CheckedLine(line, "right", f"This follows from line {number}.", number)
        earlier = names_of(
            *(pair for x in self.working.lines[: line.number - 1] for pair in x.claims)
        )
        if not new & earlier and self.trial.test(line.claims, keep=True) == "holds":
            self.unexplained |= dict.fromkeys(new, line.number)
        raise FormulaError(f"No given or right line says what {' or '.join(sorted(new))} is.")

    def _is_new_condition(self, claims: Sequence[Pair]) -> bool:
        """Whether the claims settle a constant that the givens leave open. If so, they are kept."""
        working, old = self.working, self.trial
        stated = old.premises.stated
        if sum(map(working.is_condition, stated)) >= sum(old.premises.orders.values()):
            return False
        if not all(
            working.is_condition(pair)
            or (names_of(pair) & working.constants and not working.varies(*pair))
            for pair in claims
        ):
            return False
        trial = self._assuming([*stated, *claims], self.budget)
        self.trial = trial or old
        return trial is not None

    def _assuming(self, equations: list[Pair], budget: Budget) -> Trial | None:
        """A trial of other premises, unless they hold only by a coincidence such as R = 1."""
        fixing = [
            pair
            for pair in self.trial.fixing
            if names_of(pair) & names_of(*equations) & self.working.constants
        ]
        trial = Trial(Premises(self.working, [*equations, *fixing], budget), 3, 2)
        if not trial.samples or _coincidences(trial) - _coincidences(self.trial):
            return None
        for pair in self.trial.fixing:
            trial.test([pair], keep=True)
        trial.carried = 0.01 if self.working.measured else self.trial.carried
        return trial

    def _slip(self, line: WrittenLine) -> CheckedLine:
        claim = next((x for x in line.claims if self.trial.test([x]) == "fails"), line.claims[0])
        place = line.claims.index(claim) + 1 + len(line.defines)
        where = f"At equals sign {place}: " if len(line.claims) + len(line.defines) > 1 else ""
        result = (line.claims[0][0], line.claims[-1][1]) if len(line.chains) == 1 else claim
        givens = (self.believed or self.trial).premises.stated
        self.slips.append((line.number, self._readings(result, givens), []))
        try:
            words = diagnosis(self.trial, claim)
            if self.believed and words == UNEXPLAINED:
                words = diagnosis(self.believed, claim)
        except FormulaError:
            words = UNEXPLAINED
        return CheckedLine(
            line, "wrong", where + (words[0].lower() + words[1:] if where else words)
        )

    def _readings(self, slip: Pair, givens: list[Pair]) -> Iterator[Trial]:
        """The slip in place of each given that it may have come from, or of a whole ODE problem."""
        working, names = self.working, names_of(slip)
        order = sorted(
            givens,
            key=lambda x: (
                working.varies(*x) != working.varies(*slip),
                not names_of(x[:1]) & names_of(slip[:1]),
                -len(names_of(x) & names),
            ),
        )
        choices = [[given] for given in order]
        if working.varies(*slip):
            choices.insert(
                1,
                [
                    x
                    for x in givens
                    if working.is_condition(x)
                    or tree.holds(("eq", *x), "diff")
                    and working.varies(*x)
                ],
            )
        for dropped in choices:
            if trial := self._assuming(
                [slip, *(x for x in givens if x not in dropped)], self.spare
            ):
                yield trial

    def _slip_behind(self, line: WrittenLine) -> int | None:
        """The number of the latest slip from which this line follows."""
        varies = any(self.working.varies(*pair) for pair in line.claims)
        for number, untried, tried in self.slips[::-1]:
            try:
                for trial in _remembered(untried, tried):
                    if (varies or not trial.unfixed(line.claims)) and trial.test(
                        line.claims, keep=True
                    ) == "holds":
                        self.believed = trial
                        return number
            except FormulaError:  # out of effort: the line is still wrong, but is not traced
                return None
        return None


def _remembered(untried: Iterator[Trial], tried: list[Trial]) -> Iterator[Trial]:
    yield from list(tried)
    for trial in untried:
        tried.append(trial)
        yield trial


def _coincidences(trial: Trial) -> set[tuple[str, str]]:
    """The pairs of symbols that are equal at the first solution. A base unit stands for 1."""
    point, names = (
        trial.samples[0].point,
        [BASE_UNITS[0], *sorted(trial.working.symbols & {*trial.premises.symbols})],
    )
    pairs = combinations(names, 2)
    return {(a, b) for a, b in pairs if abs(point[a] - point[b]).max() < 1e-6 * abs(point[a]).max()}


def _defining(line: WrittenLine) -> str:
    return f"This defines {' and '.join(line.defines)}." if line.defines else ""

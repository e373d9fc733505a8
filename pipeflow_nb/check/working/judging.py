"""Give each line of a working its verdict."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pipeflow_nb.check.working.diagnosis import DIMENSION, UNEXPLAINED, diagnosis
from pipeflow_nb.check.working.dimensions import dimensions_clash
from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.reading import Pair, WrittenLine, WrittenWorking, names_of
from pipeflow_nb.check.working.report import CheckedLine, WorkingReport
from pipeflow_nb.check.working.tester import Tester, is_number
from pipeflow_nb.check.working.tracing import SlipTracer, assuming
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.tree import FormulaError

JUDGING_STEPS = 1_000_000
EXPLAINING_STEPS = 60_000  # counted apart, so that no verdict is lost to the wording of another
_SPENT = "This working takes more effort to check than is allowed."
_UNDECIDED = {
    "sometimes": "This holds for some solutions of the givens, but not for all.",
    "unknown": "This has no real value that could be worked out, so it cannot be checked.",
}


def judged(working: WrittenWorking) -> WorkingReport:
    with np.errstate(all="ignore"):
        try:
            judge = LineJudge(working)
        except (FormulaError, RecursionError):
            return WorkingReport(tuple(CheckedLine(x, "undecided", _SPENT) for x in working.lines))
        for line in working.lines:
            judge.add(line)
    return WorkingReport(tuple(judge.checked), judge.tracer.budget.left >= 0)


class LineJudge:
    """Takes the lines in order. A FormulaError leaves a line undecided, and says why."""

    def __init__(self, working: WrittenWorking) -> None:
        self.working, self.tracer = working, SlipTracer()
        self.budget, self.explaining = Budget(JUDGING_STEPS), Budget(EXPLAINING_STEPS)
        self.checked: list[CheckedLine] = []
        self.unexplained: dict[str, int] = {}  # a name that nothing defines, and where it came in
        premises = Premises(working, working.givens, self.budget)
        self.tester = Tester(premises, 4 if working.functions else 8, 10)

    def add(self, line: WrittenLine) -> None:
        try:
            self.checked.append(self._verdict(line))
        except (FormulaError, RecursionError) as error:
            spent = self.budget.left < 0 or isinstance(error, RecursionError)
            self.checked.append(CheckedLine(line, "undecided", _SPENT if spent else str(error)))
        sides = (side for chain in line.chains for side in chain)
        self.tester.has_rounded |= any(tree.holds(side, "float") for side in sides)

    def _verdict(self, line: WrittenLine) -> CheckedLine:
        working, tester, claims = self.working, self.tester, line.claims
        if line.fault:
            raise FormulaError(line.fault)
        if line.number == 1 and not working.has_givens:
            return CheckedLine(line, "right", "This is taken as given.")
        if not claims and not line.defines:
            if not any(x.text[:1] in "=≈" for x in working.lines[line.number :][:1]):
                raise FormulaError("This is not an equation. Start a comment with #.")
            return CheckedLine(line, "right", "The next line carries this on.")
        if not tester.samples or (working.lines[0].fault and not working.has_givens):
            raise FormulaError("No solution of the givens was found, so this cannot be checked.")
        if loose := tester.loose(claims):
            return self._with_loose_names(line, loose)
        finding = tester.test(claims, keep=True)
        if finding in _UNDECIDED:
            raise FormulaError(_UNDECIDED[finding])
        if finding == "holds" or tester.reuses(claims, "C") or tester.reuses(claims, "c"):
            return self._accepted(line)
        if self._is_new_condition(claims):
            raise FormulaError("This adds a condition that is not given. It is assumed from here.")
        unit, (left, right) = re.search(r"\d ([msNWLgh])$", line.text), claims[-1]
        if unit and working.measured and unit[1] in working.symbols:
            as_symbol = left, tree.mul(right, tree.sym(unit[1]))
            if not is_number(right) or tester.test([as_symbol]) == "holds":
                raise FormulaError(f"Is {unit[1]} a symbol or a unit? Use *, or spell the unit.")
        if re.search("≈|approx", line.text) and not all(is_number(right) for _, right in claims):
            raise FormulaError("This is not exact, and an approximation cannot be checked.")
        if slip := self.tracer.source(claims):
            return CheckedLine(line, "wrong", f"This follows from the slip in line {slip}.", slip)
        return CheckedLine(line, "wrong", self._new_slip(line))

    def _accepted(self, line: WrittenLine) -> CheckedLine:
        """The values agree, but a number may still have a unit of the wrong kind."""
        for first, *rest in line.chains:
            first = tree.replace(first, self.working.definitions)
            for side in rest:
                has_unit = is_number(side) and tree.free_names(side) and not is_number(first)
                if has_unit and dimensions_clash(self.working, (first, side)):
                    return CheckedLine(line, "wrong", DIMENSION)
            if first[0] == "sym" and (number := self.unexplained.pop(first[1], None)):
                words, earlier = f"Line {line.number} bears this out.", self.checked[number - 1]
                self.checked[number - 1] = replace(earlier, verdict="right", message=words)
        words = f"This defines {' and '.join(line.defines)}." if line.defines else "This holds."
        return CheckedLine(line, "right", words)

    def _with_loose_names(self, line: WrittenLine, loose: set[str]) -> CheckedLine:
        anything = {name: ("rat", 7 + k, 19) for k, name in enumerate(sorted(loose))}
        claims = [(tree.replace(a, anything), tree.replace(b, anything)) for a, b in line.claims]
        if self.tester.test(claims) == "holds":
            return self._accepted(line)
        if slip := self.tracer.source(line.claims):
            return CheckedLine(line, "right", f"This follows from line {slip}.", slip)
        earlier = names_of(*(pair for x in self.checked for pair in x.written.claims))
        if not loose & earlier and self.tester.test(line.claims, keep=True) == "holds":
            self.unexplained |= dict.fromkeys(loose, line.number)
        raise FormulaError(f"No given or right line says what {' or '.join(sorted(loose))} is.")

    def _is_new_condition(self, claims: Sequence[Pair]) -> bool:
        """Whether the claims settle a constant that the givens leave open. If so, they are kept."""
        working, old = self.working, self.tester.premises
        is_open = sum(map(working.is_condition, old.stated)) < sum(old.orders.values())
        on_constants = names_of(*claims) & working.constants and not working.varies(*claims[0])
        on_values = all(x[0][0] in ("call", "subs") and working.is_condition(x) for x in claims)
        if not (is_open and (on_constants or on_values)):
            return False
        tester = assuming([*old.stated, *claims], self.tester, self.budget)
        self.tester = tester or self.tester
        return tester is not None

    def _new_slip(self, line: WrittenLine) -> str:
        claim = next((x for x in line.claims if self.tester.test([x]) == "fails"), line.claims[0])
        result = (line.claims[0][0], line.claims[-1][1]) if len(line.chains) == 1 else claim
        self.tracer.add(line.number, result, self.tester)
        words = diagnosis(self.tester, claim, self.explaining)
        if self.tracer.believed and words == UNEXPLAINED:
            words = diagnosis(self.tracer.believed, claim, self.explaining)
        if len(line.claims) + len(line.defines) == 1:
            return words
        place = line.claims.index(claim) + 1 + len(line.defines)
        return f"At equals sign {place}: {words[0].lower()}{words[1:]}"

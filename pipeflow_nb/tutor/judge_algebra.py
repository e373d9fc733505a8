"""Mark a derivation step by step: right, followed through, a named mistake, or by its physics."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import TypeVar

from pipeflow_nb.check.agreement import constant_ratio
from pipeflow_nb.check.algebra import EQUATION_FAULTS, times_words
from pipeflow_nb.check.working.report import CheckedLine
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.answer import Formula
from pipeflow_nb.formula.evaluation import Budget, evaluator
from pipeflow_nb.formula.tree import FormulaError, Node, TooLarge
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.derivation import Derivation, derivation_of
from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.tutor.algebra_form import listed, read_answer, symbol_fault, value_fault
from pipeflow_nb.tutor.algebra_search import explain
from pipeflow_nb.tutor.edit_kinds import RARE, TYPICAL
from pipeflow_nb.tutor.explanations import (
    Explanation,
    excused,
    is_repeated,
    named,
    ranked,
    sentence,
)
from pipeflow_nb.tutor.judgement import Judgement, Policy
from pipeflow_nb.tutor.line_verdicts import WRONG_LINE, with_lines
from pipeflow_nb.tutor.step_working import checked_step
from pipeflow_nb.tutor.working_form import is_working, results_of

_NEAR_ONE = 0.002  # lets 22/7 stand for pi
_TRUE = "This is true, but it is not what was asked."
_SHOWN = 600  # characters of an answer that are kept for display
T = TypeVar("T")


def judge_steps(
    symbols: Sequence[Symbol],
    steps: Sequence[AlgebraStep],
    answers: Mapping[str, object],
    policy: Policy,
    neighbours: Sequence[Mistake] = (),
) -> dict[str, Judgement]:
    """A verdict on each step. ``answers`` are as ``from_plain`` gives them."""
    marker = _Marker(derivation_of(symbols, steps), policy, neighbours)
    return {step.name: marker.judge(step, answers.get(step.name)) for step in steps}


def _tried(attempt: Callable[[], T]) -> T | None:
    """For work beyond the plain verdict, which is given up if the formulas grow too large."""
    try:
        return attempt()
    except (FormulaError, RecursionError):
        return None


def _unchecked(line: CheckedLine) -> CheckedLine:
    return CheckedLine(line.written, "undecided", "This cannot be checked from the steps alone.")


def _calculus(node: Node) -> set[str]:
    """The operations in a formula that can be worked out, as du/dr cannot."""
    parts = [part for part in tree.walk(node) if part[0] in ("integral", "diff")]
    return {part[0] for part in parts if part[0] == "integral" or not tree.holds(part, "call")}


class _Marker:
    """Marks one student's steps in order, carrying their own results forward."""

    def __init__(
        self, derivation: Derivation, policy: Policy, neighbours: Sequence[Mistake]
    ) -> None:
        self.neighbours = neighbours
        self.charged: dict[str, str] = {}  # the cause of each named mistake -> the step it cost
        self.derivation, self.space, self.policy = derivation, derivation.space, policy
        self.rounding = 0.0  # how far each decimal in the answer being marked may be off
        self.own: dict[str, Node] = {}  # the answers that later steps may build on
        self.carried = dict(derivation.keys)  # what the student has, or would have, at each step
        self.strayed: dict[str, set[str]] = {}  # a step that is not the key -> the steps at fault

    def judge(self, step: AlgebraStep, answer: object) -> Judgement:
        self._carry_working(step)
        if answer is None or (isinstance(answer, str) and not answer.strip()):
            return Judgement("blank", 0, "Not answered.")
        if is_working(answer) and (verdict := _tried(lambda: self._of_working(step, answer))):
            return verdict
        return self._of_result(step, answer)

    def _of_working(self, step: AlgebraStep, answer: object) -> Judgement:
        """Working is marked by what it ends in, and loses part of that for a wrong line."""
        derivation, name = self.derivation, step.name
        working, lines = checked_step(derivation, name, answer, self.carried, self.strayed)
        is_sound = all(line.verdict != "wrong" for line in lines)
        results = list(islice(results_of(working, step.kind, name), 12 if is_sound else 1))
        if not results:
            return with_lines(Judgement("wrong", 0, "This working ends in no result."), lines)
        targets = derivation.keys[name], self.carried[name]
        fitting = (
            x for x in results for y in targets if _tried(partial(self._same, x, y, Budget(30_000)))
        )
        result = next(fitting, results[0]) if results[1:] else results[0]
        verdict = self._of_result(step, Formula(result))
        last = lines[-1].written.chains
        is_result = (
            len(last) == 1 and len(last[0]) == 2 and result in (last[0][1], ("eq", *last[0]))
        )
        if verdict.credit == 1 and lines[-1].verdict == "wrong" and is_result:
            # That line is the result, so the keys cannot be all of the problem's premises.
            lines = [_unchecked(line) if line.verdict == "wrong" else line for line in lines]
        elif verdict.credit == 1 and not is_sound:
            fits = [Explanation(1, Mistake(WRONG_LINE, WRONG_LINE, ""))]
            verdict = named(fits, "The result is right all the same.", self.policy)
        return with_lines(verdict, lines)

    def _of_result(self, step: AlgebraStep, answer: object) -> Judgement:
        text, latex = str(answer), ""
        try:
            node = read_answer(self.space, step.kind, answer, step.name)
            text, latex = str(Formula(node)), Formula(node).latex
            verdict = self._verdict(step, node)
            if verdict.credit == 1 and (undone := self._undone(step, node)):
                verdict = undone
        except FormulaError as error:
            verdict = Judgement("invalid", 0, str(error))
        except RecursionError:
            verdict = Judgement("invalid", 0, str(TooLarge()))
        if len(text) > _SHOWN:
            text, latex = text[:_SHOWN] + "...", ""
        return replace(verdict, answer=text, latex=latex)

    def _carry_working(self, step: AlgebraStep) -> None:
        """Until the student's answer is known, a step is what their earlier answers lead to."""
        sources = self.derivation.rests_on(step.name) & self.strayed.keys()
        if sources and step.follows:
            route = self.derivation.routes[step.name]
            self.carried[step.name] = self.derivation.worked(route, self.carried)
            self.strayed[step.name] = set().union(*(self.strayed[name] for name in sources))

    def _verdict(self, step: AlgebraStep, written: Node) -> Judgement:
        name, key, budget = step.name, self.derivation.keys[step.name], Budget(100_000)
        if fault := symbol_fault(self.space, written):
            unfinished = _tried(lambda: self._general_solution(step, written, budget))
            return unfinished or Judgement("wrong", 0, fault)
        node = self.derivation.written_out(name, written, self.own)
        self.rounding = self.space.fair_rounding(node, budget, self.policy.tolerance / 2)
        outcome = self.space.compare(node, key, budget, self.rounding)
        ratio = None if outcome == "same" else _tried(lambda: self._ratio(node, key, budget))
        if outcome == "same" or (ratio and abs(ratio - 1) < _NEAR_ONE):
            self.own[name] = self.carried[name] = node
            self.strayed.pop(name, None)
            if ratio or any(part[0] == "float" for part in tree.walk(node)):
                self.strayed[name] = set()  # rounded, so later steps may drift from their keys
            return Judgement("right", 1, "Right.")

        mistakes = _tried(lambda: self._followed(step, written, node))
        if mistakes is None:
            verdict = self._diagnosis(step, written, node, outcome, ratio)
        elif mistakes:
            earlier = [self.derivation.title(x) for x in self.derivation.steps if x in mistakes]
            message = f"This follows from your own {listed(earlier)}, so it earns full marks."
            verdict = Judgement("follow-through", 1, message)
        else:
            verdict = Judgement("right", 1, "Right.")
        if verdict.status != "wrong" or _tried(lambda: self._worth_following(step, node)):
            self.own[name] = self.carried[name] = node
            self.strayed[name] = {name} if mistakes is None else mistakes
        return verdict

    def _general_solution(self, step: AlgebraStep, node: Node, budget: Budget) -> Judgement | None:
        """Part marks for integrating the step's differential equation, with constants left in."""
        if step.follows or step.kind != "expression" or self.space.is_zero(node, budget):
            return None
        equation = self.derivation.demands(step.name, node, self.carried)[0]
        if not self.space.is_zero(equation, budget):
            return None
        constants = listed(sorted(tree.free_names(node) - self.space.symbols.keys())[:4])
        fits = [Explanation(1, Mistake("constant not found", "constant not found", ""))]
        message = (
            f"This is integrated rightly, but it still holds {constants}. Find each constant of "
            "integration from the conditions, and put it in."
        )
        return named(fits, message, self.policy)

    def _undone(self, step: AlgebraStep, written: Node) -> Judgement | None:
        """Part marks for a true answer that leaves the step's own work still to be done."""
        derivation, key = self.derivation, self.derivation.keys[step.name]
        route = derivation.routes.get(step.name)
        wanted, used = tree.free_names(key), tree.free_names(written)
        earlier = set(derivation.named(step.name, written))
        aliases = {k: tree.free_names(v) for k, v in self.space.aliases.items()}
        synonyms = {x for k, v in aliases.items() if len(v) == 1 for x in (k, *v)}
        eliminates = not (route and wanted) or tree.holds(route, *tree.BINDERS)
        operations = _calculus(route) if route else {"integral"}
        if pending := operations & _calculus(written):
            what = "integral" if "integral" in pending else "derivative"
            name, advice = f"{what} not done", f"the {what} is still to be done. Work it out"
        elif step.kind == "expression" and (
            (earlier and (eliminates or used - wanted - earlier - synonyms))
            or (wanted & aliases.keys()) - synonyms - used
        ):
            terms = listed([x for x in self.space.symbols if x in wanted])
            asked = f"in terms of {terms}" if terms else "as a number"
            name, advice = "elimination not done", f"it is not finished. Write it {asked}"
        else:
            return None
        fits = [Explanation(1, Mistake(name, name, ""))]
        return named(fits, f"This is set up rightly, but {advice}.", self.policy)

    def _ratio(self, node: Node, key: Node, budget: Budget) -> float | None:
        if key[0] == "eq":
            return None
        top, bottom = self.space.ready(node, budget), self.space.ready(key, budget)
        return constant_ratio(top, bottom, self.space.points(top, bottom), budget)

    def _followed(self, step: AlgebraStep, written: Node, node: Node) -> set[str] | None:
        """The earlier mistakes that excuse this answer, or None if it does not follow from them."""
        derivation, name, budget = self.derivation, step.name, Budget(200_000)
        cited = set(derivation.named(name, written))
        sources = (derivation.rests_on(name) | cited) & self.strayed.keys()
        if not sources or derivation.named(name, node):
            return None
        may_be_zero = step.kind == "expression" and name == list(derivation.steps)[-1]
        if not may_be_zero and self.space.is_zero(node, budget):
            return None
        for source in sources & self.own.keys():
            self.rounding = self.space.fair_rounding(self.own[source], budget, self.rounding)
        if cited & sources:
            as_if_right = derivation.written_out(name, written, derivation.keys)
            if self._same(as_if_right, derivation.keys[name], budget):
                return set().union(*(self.strayed[source] for source in cited & sources))
        if step.follows:
            follows = self._same(node, self.carried[name], budget)
        else:
            demands = derivation.demands(name, node, self.carried)
            follows = all(self.space.is_zero(demand, budget, self.rounding) for demand in demands)
        return set().union(*(self.strayed[source] for source in sources)) if follows else None

    def _same(self, node: Node, target: Node, budget: Budget) -> bool:
        if target[0] != "eq" and node != tree.ZERO and tree.holds(target, "integral", "solve"):
            # Fitting decimals through these is slow, and no rounding explains a quarter.
            ratio = self.space.ready(tree.over(node, target), budget)
            values = map(evaluator(ratio, budget), self.space.points(ratio)[:3])
            if all(value is not None and abs(value - 1) > 0.25 for value in values):
                return False
        return self.space.compare(node, target, budget, self.rounding) == "same"

    def _worth_following(self, step: AlgebraStep, node: Node) -> bool:
        """Whether a wrong answer is a real attempt, which leaves the later steps work to do."""
        name, budget = step.name, Budget(60_000)
        if self.derivation.named(name, node) or not any(self.space.values(node, budget)):
            return False
        wanted, used = (self._symbols(n, budget) for n in (self.derivation.keys[name], node))
        unfound = self.derivation.steps.keys() - self.derivation.earlier(name)
        is_circular = any(x.partition("(")[0] in unfound for x in used - wanted)
        if is_circular or any("'" in x for x in wanted - used):
            return False
        if node[0] != "eq" and not value_fault(self.space, node, step.unit, budget):
            return True
        keeps_variables = wanted & self.derivation.variables <= used
        return keeps_variables and 2 * len(wanted & used) >= len(wanted)

    def _symbols(self, node: Node, budget: Budget) -> set[str]:
        return tree.free_names(self.space.ready(node, budget))

    def _diagnosis(
        self, step: AlgebraStep, written: Node, node: Node, outcome: str, ratio: float | None
    ) -> Judgement:
        budget = Budget(50_000)
        physics = _tried(lambda: self._physics(step, node, budget))
        remark = _tried(lambda: self._remark(step, written, node, budget))
        is_true = remark and remark.startswith(_TRUE)
        fault = _tried(lambda: value_fault(self.space, node, step.unit, budget))
        # Any stray symbol can be put down to some rare mistake, so those explain only a factor.
        fitting = [] if is_true else self._fitting(step, node)
        if fits := ranked([fit for fit in fitting if fit.score > RARE or ratio], ratio):
            message = " ".join(
                filter(None, [fault, sentence(fits, "This"), None if fault else physics])
            )
            verdict = replace(named(fits, message, self.policy), ratio=ratio)
            return excused(verdict) if is_repeated(fits, self.charged, step.name) else verdict
        if not remark and step.kind == "equation":
            remark = EQUATION_FAULTS[outcome]
        if not remark and ratio:
            remark = times_words(ratio)
        message = " ".join(filter(None, [remark, physics])) or "This is not the right expression."
        return Judgement("wrong", 0, message, ratio=ratio)

    def _fitting(self, step: AlgebraStep, node: Node) -> list[Explanation]:
        """The mistakes that give this answer. Only a declared one may give an earlier result."""
        budget, fits = Budget(80_000), list[Explanation]()
        with suppress(FormulaError, RecursionError):
            if self.space.is_zero(node, budget) or self.derivation.named(step.name, node):
                return []
            earlier = [self.carried[name] for name in self.derivation.earlier(step.name)]
            is_same = cache(
                lambda target: (
                    (target[0] == "eq") == (node[0] == "eq") and self._same(node, target, budget)
                )
            )
            for fit in explain(
                self.derivation, step.name, self.carried, self.neighbours, node, is_same
            ):
                if fit.score == TYPICAL or not any(map(is_same, earlier)):
                    fits.append(fit)
        return fits

    def _remark(self, step: AlgebraStep, written: Node, node: Node, budget: Budget) -> str | None:
        """What can be said of an answer from its symbols and its dimension."""
        derivation, name = self.derivation, step.name
        if missing := derivation.named(name, node):
            return f"This rests on {listed(missing)}, for which you have no answer to build on."
        if node[0] == "eq" and node != written and self.space.is_zero(node, budget):
            return "This only says again what you have found already."
        if fault := value_fault(self.space, node, step.unit, budget):
            return fault
        if self.space.is_zero(node, budget):
            return "This is zero, and the right answer is not." if node[0] != "eq" else None
        key = derivation.keys[name]
        terms = listed([x for x in self.space.symbols if x in tree.free_names(key)]) or "no symbol"
        theirs, ours = (derivation.from_first_symbols(name, n) for n in (written, key))
        if self._same(theirs, ours, budget):
            return f"{_TRUE} Write it in terms of {terms}."
        spare = {x.split("(")[0].split("'")[0] for x in self._symbols(node, budget)}
        spare -= {x.split("(")[0].split("'")[0] for x in self._symbols(key, budget)}
        if spare:
            return f"This depends on {listed(sorted(spare))}, and the right answer does not."
        return None

    def _physics(self, step: AlgebraStep, node: Node, budget: Budget) -> str | None:
        """Which of the step's requirements an answer meets, if it fails any."""
        met: list[str] = []
        unmet: list[str] = []
        options = (
            self.derivation.demands(step.name, node, r)
            for r in (self.derivation.keys, self.carried)
        )
        for need, *demands in zip(step.needs, *options, strict=True):
            if any(self.space.is_zero(demand, budget, self.rounding) for demand in demands):
                met.append(need.words)
            elif step.follows == "" or None not in self.space.values(demands[0], budget):
                unmet.append(need.words)
        if not unmet:
            return None
        if met:
            return f"It satisfies {listed(met)}, but not {' or '.join(unmet)}."
        return f"It does not satisfy {' or '.join(unmet)}."

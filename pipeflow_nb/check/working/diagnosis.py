"""Say what is wrong with a claim, by finding one small change that mends it."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from pipeflow_nb.check.working.dimensions import dimensions_clash
from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.reading import Pair, names_of
from pipeflow_nb.check.working.tester import Tester, is_number
from pipeflow_nb.formula import printing, tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.tree import FormulaError, Node

DIMENSION = "The dimensions do not agree: this adds or equates unlike quantities."
UNEXPLAINED = "This does not follow from the givens."
_MEND = tree.sym("#mend")
_MOST_TERMS = 10


def diagnosis(tester: Tester, claim: Pair, budget: Budget) -> str:
    usual, tester.premises.budget = tester.premises.budget, budget
    try:
        return _words(tester, claim)
    except FormulaError:
        return UNEXPLAINED
    finally:
        tester.premises.budget = usual


def _words(tester: Tester, claim: Pair) -> str:
    working = tester.working
    numeric = working.measured and not is_number(claim[1])  # its numbers may stand for values
    if not numeric and dimensions_clash(working, claim):
        return DIMENSION
    words = _wrong_term(tester, claim) or _lost_constant(tester, claim)
    if not words and (new := sorted(x for x in tester.unfixed([claim]) if x[0] != "#")):
        words = f"No constant value of {' and '.join(new)} makes this hold."
    return f"{words or UNEXPLAINED} {_unmet(tester, claim)}".strip()


def _with_multiplier(node: Node) -> Iterator[tuple[Node, Node]]:
    """Each term of each sum, and the formula with that term multiplied by an unknown."""
    for k, child in enumerate(node[1:] if node[0] in ("add", "mul", "pow", "eq") else (), 1):
        changed = [(child, tree.mul(_MEND, child))] if node[0] == "add" else []
        for term, mended in (*changed, *_with_multiplier(child)):
            yield term, (*node[:k], mended, *node[k + 1 :])


def _mends(tester: Tester, claim: Pair) -> list[float]:
    """The value that the unknown must have at each solution, or nothing if one has none."""
    found = []
    for k in range(min(len(tester.samples), 3)):
        finding, constants = tester.fitted([claim], k)
        if finding != "holds" or _MEND[1] not in constants:
            return []
        found.append(constants[_MEND[1]])
    return found


def _wrong_term(tester: Tester, claim: Pair) -> str:
    trials = [("the right side", ("eq", claim[0], tree.mul(_MEND, claim[1])))]
    for term, mended in islice(_with_multiplier(("eq", *claim)), _MOST_TERMS):
        shown = printing.text(term).lstrip("-")
        trials.append(("a term" if set("#[") & set(shown) else f"the term {shown}", mended))
    by_factor, by_power = [], []
    for name, (_, left, right) in trials:
        factors = np.array(_mends(tester, (left, right)))
        if len(factors) < 2 or not factors.all():
            continue
        if np.allclose(factors, -1, rtol=5e-3):
            return f"The sign of {name} is wrong."
        name, size = name[0].upper() + name[1:], abs(factors[0])
        if np.allclose(factors, factors[0], rtol=5e-3, atol=0):
            way, times = ("small", size) if size > 1 else ("large", 1 / size)
            also = ", and has the wrong sign" if factors[0] < 0 else ""
            by_factor.append(f"{name} is too {way} by a factor of {_tidy(times):g}{also}.")
        for symbol in tester.premises.symbols:
            x = np.array([sample.point[symbol][0] for sample in tester.samples[: len(factors)]])
            if any(np.allclose(factors, x**power) for power in (1, -1, 2, -2, 0.5, -0.5)):
                by_power.append(f"{name} has the wrong power of {symbol}. Check its dimensions.")
    return next(iter(by_factor + by_power), "")


def _tidy(factor: float) -> float:
    """Three figures, or one where rounding has turned 1000 into 998."""
    short = float(f"{factor:.1g}")
    return short if abs(short / factor - 1) < 0.004 else float(f"{factor:.3g}")


def _lost_constant(tester: Tester, claim: Pair) -> str:
    if not (tester.premises.orders and tester.working.varies(*claim)):
        return ""
    if tree.holds(("eq", *claim), "call") and _mends(tester, (claim[0], tree.add(claim[1], _MEND))):
        return "This is out by a constant: a constant of integration may be lost or wrong."
    return ""


def _unmet(tester: Tester, claim: Pair) -> str:
    """Name a condition that fails once the claim's function, or its constant, is put in."""
    working, profiles = tester.working, [claim]
    if claim[0][0] == "sym" and claim[0][1] in working.constants:
        profiles = [(a, tree.replace(b, {claim[0][1]: claim[1]})) for a, b in tester.fixing[::-1]]
    alone = Premises(working, profiles, tester.premises.budget)
    for condition in filter(working.is_condition, working.givens):
        put_in = alone.ready(condition[0]), alone.ready(condition[1])
        usable = not tree.holds(("eq", *put_in), "call") and not tester.unfixed([put_in])
        if (
            usable
            and names_of(condition) & alone.formulas.keys()
            and tester.test([put_in]) == "fails"
        ):
            return f"It does not meet the condition {printing.text(('eq', *condition))}."
    return ""

"""Say what is wrong with a claim, by finding one small change that mends it."""

from collections.abc import Iterator

import numpy as np

from pipeflow_nb.check.working.premises import Premises
from pipeflow_nb.check.working.quantities import dimensions_clash
from pipeflow_nb.check.working.reading import Pair, names_of
from pipeflow_nb.check.working.trial import Trial, is_number
from pipeflow_nb.formula import printing, tree
from pipeflow_nb.formula.tree import Node

DIMENSION = "The dimensions do not agree: this adds or equates unlike quantities."
UNEXPLAINED = "This does not follow from the givens."
_MEND = tree.sym("#mend")
_MOST_TERMS = 10


def diagnosis(trial: Trial, claim: Pair) -> str:
    working = trial.working
    numeric = working.measured and not is_number(claim[1])  # its numbers may stand for values
    if not numeric and dimensions_clash(working.givens, claim, working.units):
        return DIMENSION
    words = _wrong_term(trial, claim) or _lost_constant(trial, claim)
    if not words and (new := sorted(x for x in trial.unfixed([claim]) if x[0] != "#")):
        words = f"No constant value of {' and '.join(new)} makes this hold."
    return f"{words or UNEXPLAINED} {_unmet(trial, claim)}".strip()


def _with_multiplier(node: Node) -> Iterator[tuple[Node, Node]]:
    """Each term of each sum, and the formula with that term multiplied by an unknown."""
    for k, child in enumerate(node[1:] if node[0] in ("add", "mul", "pow", "eq") else (), 1):
        changed = [(child, tree.mul(_MEND, child))] if node[0] == "add" else []
        for term, mended in (*changed, *_with_multiplier(child)):
            yield term, (*node[:k], mended, *node[k + 1 :])


def _mends(trial: Trial, claim: Pair) -> list[float]:
    """The value that the unknown must have at each solution, or nothing if one has none."""
    found = []
    for k in range(min(len(trial.samples), 3)):
        finding, constants = trial.fitted([claim], k)
        if finding != "holds" or _MEND[1] not in constants:
            return []
        found.append(constants[_MEND[1]])
    return found


def _wrong_term(trial: Trial, claim: Pair) -> str:
    left, right = claim
    terms = [
        (f"the term {printing.text(t).lstrip('-')}", (e[1], e[2]))
        for t, e in _with_multiplier(("eq", *claim))
    ]
    terms = [("a term" if set("#[") & set(name) else name, pair) for name, pair in terms]
    remarks = []
    for name, mended in [("the right side", (left, tree.mul(_MEND, right))), *terms[:_MOST_TERMS]]:
        if len(factors := np.array(_mends(trial, mended))) < 2:
            continue
        if np.allclose(factors, -1, rtol=5e-3):
            return f"The sign of {name} is wrong."
        if np.allclose(factors, factors[0], rtol=5e-3) and factors[0]:
            also = ", and has the wrong sign" if factors[0] < 0 else ""
            size, way = (
                (abs(factors[0]), "small")
                if abs(factors[0]) > 1
                else (1 / abs(factors[0]), "large")
            )
            remarks.append((0, f"{name} is too {way} by a factor of {_tidy(size):g}{also}."))
        for symbol in trial.premises.symbols:
            x = np.array([sample.point[symbol][0] for sample in trial.samples[: len(factors)]])
            if any(
                np.allclose(factors, x**power, rtol=1e-5) for power in (1, -1, 2, -2, 0.5, -0.5)
            ):
                remarks.append(
                    (1, f"{name} has the wrong power of {symbol}. Check its dimensions.")
                )
    words = min(remarks, key=lambda remark: remark[0], default=(0, ""))[1]
    return words[:1].upper() + words[1:]


def _tidy(factor: float) -> float:
    """Three figures, or one where rounding has turned 1000 into 998."""
    short = float(f"{factor:.1g}")
    return short if abs(short / factor - 1) < 0.004 else float(f"{factor:.3g}")


def _lost_constant(trial: Trial, claim: Pair) -> str:
    left, right = claim
    integrated = trial.working.varies(*claim) and tree.holds(("eq", *claim), "call")
    if integrated and trial.premises.orders and _mends(trial, (left, tree.add(right, _MEND))):
        return (
            "This is out by a constant. Look for a constant of integration that is lost or wrong."
        )
    return ""


def _unmet(trial: Trial, claim: Pair) -> str:
    """Name a condition that fails once the claim's function, or its constant, is put in."""
    working, profiles = trial.working, [claim]
    if claim[0][0] == "sym" and claim[0][1] in working.constants:
        profiles = [(a, tree.replace(b, {claim[0][1]: claim[1]})) for a, b in trial.fixing[::-1]]
    alone = Premises(working, profiles, trial.premises.budget)
    for condition in filter(working.is_condition, working.givens):
        put_in = alone.ready(condition[0]), alone.ready(condition[1])
        usable = not tree.holds(("eq", *put_in), "call") and not trial.unfixed([put_in])
        if (
            usable
            and names_of(condition) & alone.formulas.keys()
            and trial.test([put_in]) == "fails"
        ):
            return f"It does not meet the condition {printing.text(('eq', *condition))}."
    return ""

"""Search a step's working for the mistakes that would give a wrong answer in symbols."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.derivation import EARLIER, Derivation
from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.problem.trees import value_of
from pipeflow_nb.tutor.algebra_mistakes import spoiled
from pipeflow_nb.tutor.edit_kinds import TYPICAL, Edit, Quantities
from pipeflow_nb.tutor.edits import edits
from pipeflow_nb.tutor.explanations import Explanation


def explain(
    derivation: Derivation,
    name: str,
    carried: Mapping[str, Node],
    neighbours: Sequence[Mistake],
    answer: Node,
    is_same: Callable[[Node], bool],
) -> Iterator[Explanation]:
    """The mistakes that give this answer from the results that the student has ``carried``."""
    probed = _probe(derivation, name, answer)
    earlier = [(step, carried[step]) for step in (*derivation.earlier(name), name)]
    others = tuple((m.name, m.cause, m.change[name]) for m in neighbours if name in m.change)
    for edit, value in _outcomes(derivation, name, tuple(earlier), others):
        if probed is None or value is None:
            may_fit = edit.likelihood == TYPICAL
        else:
            may_fit = abs(value - probed) <= 0.02 * abs(probed)
        if may_fit and is_same(edit.result):
            mistake = Mistake(edit.name, edit.cause(_quantities(derivation, name)), "")
            yield Explanation(edit.likelihood, mistake, is_typical=edit.likelihood == TYPICAL)


@lru_cache(maxsize=512)
def _outcomes(
    derivation: Derivation,
    name: str,
    carried: tuple[tuple[str, Node], ...],
    neighbours: tuple[tuple[str, str, str], ...],
) -> list[tuple[Edit, float | None]]:
    """Each wrong result, from the likeliest down, and its value at one point."""
    results, quantities = dict(carried), _quantities(derivation, name)
    declared = derivation.steps[name].mistakes
    found = [Edit(derivation.read(m.change), TYPICAL, m.name, m.cause) for m in declared]
    for kind, words, formula in neighbours:
        with suppress(FormulaError):
            found.append(Edit(derivation.read(formula), TYPICAL / 2, kind, words))
    for target in dict.fromkeys([derivation.keys[name], results[name]]):
        for kind, words, result in spoiled(derivation.space, target):
            found.append(Edit(result, TYPICAL, kind, words))
    found += edits(derivation.routes[name], quantities) if name in derivation.routes else []
    found += [edit.weighed(0.5) for edit in edits(derivation.keys[name], quantities)]
    outcomes = {}
    for edit in sorted(found, key=lambda edit: -edit.likelihood):
        with suppress(FormulaError, LookupError):
            if (edit.name, edit.result) not in outcomes:
                worked = edit._replace(result=derivation.worked(edit.result, results))
                outcomes[edit.name, edit.result] = worked, _probe(derivation, name, worked.result)
    return list(outcomes.values())


def _probe(derivation: Derivation, name: str, node: Node) -> float | None:
    """A rough value at one point. For an equation, it is the root in one of the key's symbols."""
    point, pivot = _point(derivation, name)
    with suppress(ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        if node[0] == "eq" or tree.holds(node, "diff", "call", "subs", "solve"):
            node = derivation.space.ready(node, Budget(5000))
        value = value_of(("solve", node, tree.sym(pivot)) if pivot else node, point)
        return value if math.isfinite(value) else None
    return None


@lru_cache(maxsize=256)
def _point(derivation: Derivation, name: str) -> tuple[dict[str, float], str]:
    """Values for a step's symbols and, for an equation, the one to solve for: a slope if any."""
    space, key = derivation.space, derivation.keys[name]
    ready = space.ready(key, Budget())
    point = {symbol: float(x) for symbol, x in space.points(ready)[0].items()}
    point |= {alias: value_of(formula, point) for alias, formula in space.aliases.items()}
    names = tree.free_names(ready) if key[0] == "eq" else {""}
    return point, min(names, key=lambda symbol: ("'" not in symbol, symbol))


def _quantities(derivation: Derivation, name: str) -> Quantities:
    spare = derivation.steps.keys() - tree.free_names(derivation.keys[name])
    symbols = derivation.space.symbols.values()
    found = {s.name: (s.label, s.unit) for s in symbols if not s.of and s.name not in spare}
    for earlier in filter(derivation.is_value, derivation.earlier(name)):
        found[EARLIER + earlier] = derivation.title(earlier), derivation.steps[earlier].unit
    return found

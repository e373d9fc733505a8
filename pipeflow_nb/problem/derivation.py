"""A declared derivation as trees: each step's key, its working and its requirements."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.space import space_of

EARLIER = "answer."


def derivation_of(symbols: Sequence[Symbol], steps: Sequence[AlgebraStep]) -> "Derivation":
    return _shared(tuple(symbols), tuple(steps))


def steps_in(node: Node) -> set[str]:
    """The steps that a formula calls ``answer.<name>``."""
    names = (part[1] for part in tree.walk(node) if part[0] == "sym")
    return {name.removeprefix(EARLIER) for name in names if name.startswith(EARLIER)}


class Derivation:
    """Read once for a problem, and shared by every student's paper."""

    def __init__(self, symbols: tuple[Symbol, ...], steps: tuple[AlgebraStep, ...]) -> None:
        self.space, self.steps = space_of(symbols), {step.name: step for step in steps}
        self.keys = {step.name: self.read(step.key) for step in steps}
        self.routes = {step.name: self.read(step.follows) for step in steps if step.follows}
        self.needs = {step.name: [self.read(need.formula) for need in step.needs] for step in steps}
        working = [*self.routes.values(), *(need for row in self.needs.values() for need in row)]
        self.variables = {  # what the working integrates over or differentiates by
            part[2][1]
            for node in working
            for part in tree.walk(node)
            if part[0] in ("diff", "integral")
        }

    def read(self, formula: str) -> Node:
        try:
            return self.space.spelled(parse(formula, working=True))
        except FormulaError as error:
            raise FormulaError(f"In “{formula}”: {error}") from None

    def earlier(self, name: str) -> list[str]:
        names = list(self.steps)
        return names[: names.index(name)]

    def rests_on(self, name: str) -> set[str]:
        """The earlier steps that a step is worked from."""
        working = [self.routes[name]] if name in self.routes else self.needs[name]
        return set().union(*map(steps_in, working)) - {name}

    def worked(self, node: Node, results: Mapping[str, Node]) -> Node:
        """Working with these results written in for the earlier steps that it names."""
        if node[0] in tree.LEAVES:
            is_step = node[0] == "sym" and node[1].startswith(EARLIER)
            return results[node[1].removeprefix(EARLIER)] if is_step else node
        op, (body, *rest) = node[0], [self.worked(child, results) for child in node[1:]]
        if op == "solve":
            low, high = self.space.bounds[rest[0][1]]
            return ("solve", tree.residual(body), rest[0], low, high)
        if op == "subs" and rest[0][1] in self.space.symbols and self.space.symbols[rest[0][1]].of:
            return self.space.define(body, rest[0][1], rest[1])
        if op == "subs" and body[0] == "eq":
            return ("eq", *((op, side, *rest) for side in body[1:]))
        return (op, body, *rest)

    def demands(self, name: str, answer: Node, results: Mapping[str, Node]) -> list[Node]:
        """A step's requirements, as equations that hold if this answer meets them."""
        needs = [self.worked(need, {**results, name: answer}) for need in self.needs[name]]
        is_function = name in self.space.symbols and self.space.symbols[name].of
        return [self.space.define(need, name, answer) for need in needs] if is_function else needs

    def named(self, name: str, node: Node) -> list[str]:
        """The earlier steps that an answer names, beyond those its key is written in."""
        spare = tree.free_names(node) - tree.free_names(self.keys[name])
        return [other for other in self.earlier(name) if other in spare and self.is_value(other)]

    def title(self, name: str) -> str:
        """A step's label as plain words, without the symbols that it is wanted in."""
        return re.sub(r"[$\\{}]", "", self.steps[name].label.split(", ")[0].removeprefix("the "))

    def is_value(self, name: str) -> bool:
        return self.steps[name].kind == "expression"

    def written_out(self, name: str, node: Node, results: Mapping[str, Node]) -> Node:
        """An answer with the earlier steps that it names replaced by these results."""
        for other in reversed(self.earlier(name)):
            if other in results and other in self.named(name, node):
                node = self.space.define(node, other, results[other])
        return node

    def from_first_symbols(self, name: str, node: Node) -> Node:
        """A formula with every earlier step that it names replaced by that step's key."""
        for other in filter(self.is_value, reversed(self.earlier(name))):
            node = self.space.define(node, other, self.keys[other])
        return node


_shared = lru_cache(maxsize=256)(Derivation)

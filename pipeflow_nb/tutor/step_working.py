"""Check the working that is given as the answer to one step of a derivation.

The premises are the steps' keys, or else the student's own earlier answers. A line is wrong only
if it is wrong on every reading.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from pipeflow_nb.check.working import WrittenWorking, judged
from pipeflow_nb.check.working.report import CheckedLine
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.answer import Formula
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.problem.derivation import Derivation, steps_in
from pipeflow_nb.tutor.working_form import read_working

_KINDEST_FIRST = ("right", "undecided", "wrong")


def checked_step(
    derivation: Derivation,
    name: str,
    answer: object,
    carried: Mapping[str, Node],
    strayed: Collection[str],
) -> tuple[WrittenWorking, list[CheckedLine]]:
    """The working as read, and its lines' verdicts. ``strayed`` are the steps not at their keys."""
    readings = [_Reading(derivation, name, derivation.keys)]
    if set(derivation.earlier(name)) & set(strayed):
        own = {step: carried[step] for step in derivation.earlier(name)}
        if name in derivation.routes:
            own[name] = carried[name]
        readings.insert(0, _Reading(derivation, name, own))
    working = readings[0].read(answer)
    lines = list(judged(working).lines)
    others = (x for k, each in enumerate(readings) for x in each.workings(answer, lines, k > 0))
    while any(line.verdict != "right" for line in lines) and (other := next(others, None)):
        for k, (line, again) in enumerate(zip(lines, judged(other).lines, strict=True)):
            if _KINDEST_FIRST.index(again.verdict) < _KINDEST_FIRST.index(line.verdict):
                lines[k] = replace(again, written=line.written)
    return working, lines


class _Reading:
    """Some steps' results, as premises for the working of the step ``name``."""

    def __init__(self, derivation: Derivation, name: str, results: Mapping[str, Node]) -> None:
        self.derivation, self.name, symbols = derivation, name, derivation.space.symbols
        self.results = {k: node for k, node in results.items() if not tree.holds(node, "solve")}
        self.functions = {symbol.name: symbol.of for symbol in symbols.values() if symbol.of}
        variables = {*self.functions.values(), *derivation.variables} - derivation.steps.keys()
        values = {k: node for k, node in self.results.items() if node[0] != "eq"}
        for step, node in values.items():
            over = {self.functions.get(x, x) for x in tree.free_names(node)} & variables
            if over and step not in self.functions:
                self.functions[step] = min(over)
        self.givens = [("eq", tree.sym(step), node) for step, node in values.items()]
        equations = [node for node in self.results.values() if node[0] == "eq"]
        if name not in self.results:
            equations += [need for need in derivation.needs[name] if not steps_in(need)]
        unsolved = self.functions.keys() - values.keys()
        self.givens += [node for node in equations if tree.free_names(node) & unsolved]

    def read(self, answer: object, *more: Node) -> WrittenWorking:
        """A symbol that no premise holds is left for the student to define.

        ``more`` are conditions that single out one place, where nothing is a function any more.
        """
        space, givens = self.derivation.space, [*self.givens, *more]
        used = set().union(*map(tree.free_names, [*givens, *space.aliases.values()]))
        used |= {*space.aliases, *self.functions.values()}
        used |= {x for y in used for end in space.bounds.get(y, ()) for x in tree.free_names(end)}
        symbols = [symbol for symbol in space.symbols.values() if symbol.name in used]
        functions = {f: x for f, x in self.functions.items() if f in used and not more}
        return read_working(symbols, answer, list(map(Formula, givens)), functions)

    def workings(
        self, answer: object, lines: list[CheckedLine], as_it_is: bool
    ) -> Iterator[WrittenWorking]:
        """The working again, at each place that a step so far sets a condition for, or finds."""
        if as_it_is:
            yield self.read(answer)
        derivation = self.derivation
        is_value = derivation.is_value(self.name)
        later = derivation.steps.keys() - {*derivation.earlier(self.name), self.name}
        for step in derivation.steps:
            if step in later and (is_value or self.name not in derivation.rests_on(step)):
                continue
            result = self.results.get(step, tree.ZERO)
            if result[0] == "eq" and not tree.holds(result, "call"):
                yield self.read(answer, result)
            route = derivation.routes.get(step, tree.ZERO)
            if route[0] != "solve" or route[2][1] in derivation.steps or step not in self.results:
                continue
            if (x := route[2][1]) not in self.functions.values():
                yield self.read(answer, ("eq", tree.sym(x), tree.sym(step)))
                continue
            there = {"right": "", "undecided": f" at {x} = {step}", "wrong": f" at {x} = {step}"}
            yield self.read([line.written.text + there[line.verdict] for line in lines])

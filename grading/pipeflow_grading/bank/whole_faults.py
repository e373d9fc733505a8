"""Find what is wrong with a declared whole derivation, by marking its own model."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from pipeflow_nb.check.working.dimensions import dimensions_clash
from pipeflow_nb.check.working.reading import names_of
from pipeflow_nb.formula.tree import ZERO
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.algebra_form import listed
from pipeflow_nb.tutor.grounds import Route, model_lines
from pipeflow_nb.tutor.judge_whole import judge_whole
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.tutor.working_form import read_working

_MOST_FOR_RESULTS = 1 / 3  # of the points, for writing down just what is asked for


def faults(symbols: Sequence[Symbol], part: WholeDerivation) -> list[str]:
    """Each stage of checks runs only when those before it found no fault."""
    for stage in (_outline, _equations, _model, _marks):
        try:
            with np.errstate(all="ignore"):
                found = list(stage(tuple(symbols), part))
        except ValueError as error:
            found = [str(error)]
        if found:
            return [f"part {part.name}: {fault}" for fault in found]
    return []


def _outline(_: tuple[Symbol, ...], part: WholeDerivation) -> Iterator[str]:
    if not part.laws:
        yield "give the laws that the student must bring in"
    if len(part.milestones) < 2:
        yield "give at least two milestones; a result of one step is an Expression"
    for milestone in part.milestones:
        if not (milestone.lines and milestone.points > 0):
            yield f'the milestone "{milestone.label}" needs some lines, and points above zero'
        if any("#" in line for line in milestone.lines):
            yield f'the milestone "{milestone.label}" has a comment; put it in why'


def _equations(symbols: tuple[Symbol, ...], part: WholeDerivation) -> Iterator[str]:
    declared, meanings = {x.name for x in symbols}, len(read_working(symbols, "").givens)
    for text in (*part.given, *part.laws):
        working = read_working(symbols, "", [text])
        pairs = working.givens[meanings:]
        if text in part.laws and (len(pairs) != 1 or ZERO in pairs[0]):
            yield f'the law "{text}" must be one equation, with neither side zero'
        elif unknown := sorted(names_of(*pairs) - declared):
            yield f'"{text}" uses {listed(unknown)}, which the symbols do not declare'
        elif any(dimensions_clash(working, pair) for pair in pairs):
            yield f'the dimensions of "{text}" do not agree'


def _model(symbols: tuple[Symbol, ...], part: WholeDerivation) -> Iterator[str]:
    route = Route(symbols, part, part.model)
    if not all(tester.samples for tester in (route.truth, *route.spoiled)):
        yield "no solution of its laws and givens was found; see that they agree"
        return
    for line in route.report.lines:
        if line.verdict != "right":
            yield f'the line "{line.written.text}" is {line.verdict}. {line.message}'
            return
    lines = model_lines(symbols, part)
    ends = accumulate(len(milestone.lines) for milestone in part.milestones)
    goals = [lines[end].grounds if end in lines else frozenset() for end in ends]
    for milestone, grounds in zip(part.milestones, goals, strict=True):
        if not grounds:
            yield f'the milestone "{milestone.label}" must end in an equation that rests on a law'
    for place, law in enumerate(part.laws):
        if not any(place in grounds for grounds in goals):
            yield f'no milestone needs the law "{law}"; move it to given'


def _marks(symbols: tuple[Symbol, ...], part: WholeDerivation) -> Iterator[str]:
    model = judge_whole(symbols, part, part.model, Policy())
    if model.credit < 1:
        yield f"the model does not earn full marks; give it smaller steps. {model.message}"
    asked = [x.lines[-1] for x in part.milestones if x.asked or x is part.milestones[-1]]
    results = [f"{line.split('=')[0]}={line.split('=')[-1]}" for line in asked]
    if (credit := judge_whole(symbols, part, results, Policy()).credit) > _MOST_FOR_RESULTS:
        yield f"the bare result earns {credit:.0%}; split a law in two, or ask for more"

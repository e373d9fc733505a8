"""Every mistake that might lie behind one line of numeric working, and how likely each is."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

from pipeflow_nb.formula.tree import HALF, ONE, add, minus, mul, over, replace, sym
from pipeflow_nb.problem.arithmetic import names_in, si_factor
from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.space import dimension_of
from pipeflow_nb.problem.trees import tree_of, value_of
from pipeflow_nb.problem.working import lines_of
from pipeflow_nb.tutor.edit_kinds import TYPICAL, UNUSUAL, Edit, Quantities, edit
from pipeflow_nb.tutor.edits import TWO, edits, with_power, wrong_powers
from pipeflow_nb.tutor.mistakes import DIAMETER, RADIUS, misconversions, possible_mistakes

_LONGEST_LOOP = 4  # lines; it takes too long to settle a larger one after every edit
_DENSITY = (1, -3, 0, 0)


class Suspect(NamedTuple):
    """A mistake made at the line ``place`` or, with none, throughout the working."""

    likelihood: float
    mistake: Mistake
    place: str = ""
    edit: Edit | None = None


@lru_cache(maxsize=512)
def quantities_of(problem: Problem) -> Quantities:
    constants = {"g": ("", "m/s**2"), "rho_water": ("density of water", "kg/m**3")}
    return constants | {name: (item.label, item.unit) for name, item in problem.named.items()}


@lru_cache(maxsize=1024)
def suspects(problem: Problem, name: str, answered: frozenset[str]) -> list[Suspect]:
    """Typical mistakes, other cases' formulas, and edits back as far as the lines ``answered``."""
    found = []
    for mistake in possible_mistakes(problem, name):
        is_faint = mistake.only not in ("", name) or mistake.name in (RADIUS[0], DIAMETER[0])
        found.append(Suspect(TYPICAL * (0.8 if is_faint else 1), mistake))
    blocks = problem.working.behind([name], known=list(answered))
    lines = [line.name for block in blocks for line in lines_of(block)]
    used = problem.working.sources(name)
    for mistake in problem.neighbours:
        if mistake.change.keys() & (used - problem.working.lines.keys() | set(lines)):
            found.append(Suspect(TYPICAL / 2, mistake))
    for block in reversed(blocks):
        if len(lines_of(block)) > _LONGEST_LOOP:
            break
        for line in lines_of(block):
            nearness = 1 if line.name == name else 0.3 if line.name in problem.asked else 0.7
            found += [_suspect(line.name, each, nearness) for each in _edits(problem, line.name)]
    else:
        found += _throughout(problem, lines)
        for given in problem.givens:
            found += [Suspect(*each) for each in misconversions(given) if given.name in used]
    return found + [_suspect(name, each, 1) for each in _of_result(problem, name)]


def _throughout(problem: Problem, lines: list[str]) -> Iterator[Suspect]:
    """One wrong power in several lines."""
    trees = {line: tree_of(problem.working.lines[line].formula) for line in lines}
    for old, new in wrong_powers(("add", *trees.values(), *trees.values())):
        edited = {line: with_power(node, old, new) for line, node in trees.items()}
        change = {k: partial(value_of, node) for k, node in edited.items() if node != trees[k]}
        if len(change) > 1:
            cause = edit("powers", new, new, old).cause({})
            yield Suspect(UNUSUAL, Mistake("wrong power", cause, change))


def _suspect(name: str, made: Edit, nearness: float) -> Suspect:
    mistake = Mistake(made.name, "", {name: partial(value_of, made.result)})
    return Suspect(made.likelihood * nearness, mistake, name, made)


@lru_cache(maxsize=1024)
def _edits(problem: Problem, name: str) -> list[Edit]:
    """The edits of each route to a line. Where two give one formula, the likelier is kept."""
    line, sources = problem.working.lines[name], problem.working.sources
    in_reach = {k: v for k, v in quantities_of(problem).items() if name not in {k, *sources(k)}}
    formula = tree_of(line.formula)
    found = list(edits(formula, in_reach))
    for used, other in product(sorted(names_in(line.formula) & in_reach.keys()), in_reach):
        x, y = sym(used), sym(other)
        if dimension_of(in_reach[used][1]) != dimension_of(in_reach[other][1]):
            found.append(edit("swap", replace(formula, {used: y}), y, x, weight=0.03))
        elif x != y:
            for kind, new in (("added", add(x, y)), ("taken", minus(x, y))):
                found.append(edit(kind, replace(formula, {used: new}), y, x, weight=0.3))
    for route in line.also:
        found += [each.weighed(0.5) for each in edits(tree_of(route), in_reach)]
    return list({e.result: e for e in sorted(found, key=lambda each: each.likelihood)}.values())


def _of_result(problem: Problem, name: str) -> Iterator[Edit]:
    """Mistakes made with a right value: in its unit, or in what it is taken to be."""
    x, g = sym(name), sym("g")
    dimensions = {key: dimension_of(unit) for key, (_, unit) in quantities_of(problem).items()}
    for size in {10, 100, 1e3, 1e4, 1e6, si_factor(problem.named[name].unit)} - {1}:
        yield from (edit("unit", how(x, ("float", size))) for how in (mul, over))
    densities = [sym(key) for key in dimensions if dimensions[key] == _DENSITY]
    for extra in (g, ("const", "pi"), *densities, *(mul(rho, g) for rho in densities)):
        yield edit("extra factor", mul(x, extra), extra)
        yield edit("lost factor", over(x, extra), extra)
    if not any(dimensions[name]):
        yield edit("rest", minus(ONE, x))
    for other in problem.named:
        y, is_alike = sym(other), dimensions[other] == dimensions[name] and other != name
        yield edit("given", y, y, weight=1 if is_alike else 0.1)
        yield edit("extra factor", mul(x, y), y, weight=0.3)
        if is_alike and any(dimensions[name]):
            yield from (edit("guess", mul(factor, y), factor, y) for factor in (HALF, TWO))
            yield edit("added", add(x, y), y, x)

"""Every mistake that might lie behind one line of numeric working, and how likely each is."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

from pipeflow_nb.formula.tree import HALF, ONE, Node, add, minus, mul, over, replace, sym
from pipeflow_nb.problem.arithmetic import names_in, si_factor
from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.space import dimension_of
from pipeflow_nb.problem.trees import tree_of, value_of
from pipeflow_nb.problem.working import lines_of
from pipeflow_nb.tutor.edits import (
    RARE,
    TWO,
    TYPICAL,
    UNUSUAL,
    USUAL,
    WRONG_POWERS,
    Edit,
    Quantities,
    edits,
    with_power,
    wrong_powers,
)
from pipeflow_nb.tutor.mistakes import DIAMETER, RADIUS, misconversions, possible_mistakes

_LONGEST_LOOP = 4  # lines; it takes too long to settle a larger one after every edit
GUESS = "guessed from another value"  # which is named, but earns nothing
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
            found += [_suspect(line.name, edit, nearness) for edit in _edits(problem, line.name)]
    else:
        found += _throughout(problem, lines)
        for given in problem.givens:
            found += [Suspect(*each) for each in misconversions(given) if given.name in used]
    return found + [_suspect(name, edit, 1) for edit in _of_result(problem, name)]


def _throughout(problem: Problem, lines: list[str]) -> Iterator[Suspect]:
    """One wrong power in several lines."""
    trees = {line: tree_of(problem.working.lines[line].formula) for line in lines}
    for old, new in wrong_powers(("add", *trees.values(), *trees.values())):
        edited = {line: with_power(node, old, new) for line, node in trees.items()}
        change = {k: partial(value_of, node) for k, node in edited.items() if node != trees[k]}
        if len(change) > 1:
            cause = Edit(new, 0, "", WRONG_POWERS, (new, old)).cause({})
            yield Suspect(UNUSUAL, Mistake("wrong power", cause, change))


def _suspect(name: str, edit: Edit, nearness: float) -> Suspect:
    mistake = Mistake(edit.name, "", {name: partial(value_of, edit.result)})
    return Suspect(edit.likelihood * nearness, mistake, name, edit)


@lru_cache(maxsize=1024)
def _edits(problem: Problem, name: str) -> list[Edit]:
    """The edits of each route to a line. Where two give one formula, the likelier is kept."""
    line, working = problem.working.lines[name], problem.working
    in_reach = {
        k: v for k, v in quantities_of(problem).items() if name not in {k, *working.sources(k)}
    }
    formula = tree_of(line.formula)
    found = list(edits(formula, in_reach))
    for used, other in product(sorted(names_in(line.formula) & in_reach.keys()), in_reach):
        x, y = sym(used), sym(other)
        if dimension_of(in_reach[used][1]) != dimension_of(in_reach[other][1]):
            changes = [(y, "one quantity for another", "using {} for {}")]
        else:
            changes = [
                (add(x, y), "extra term", "adding {} to {}"),
                (minus(x, y), "extra term", "taking {} from {}"),
            ]
        for new, kind, words in changes if x != y else ():
            found.append(Edit(replace(formula, {used: new}), RARE / 3, kind, words, (y, x)))
    for route in line.also:
        found += [edit.weighed(0.5) for edit in edits(tree_of(route), in_reach)]
    return list({e.result: e for e in sorted(found, key=lambda edit: edit.likelihood)}.values())


def _of_result(problem: Problem, name: str) -> Iterator[Edit]:
    """Mistakes made with a right value: in its unit, or in what it is taken to be."""
    x, g = sym(name), sym("g")
    dimensions = {key: dimension_of(unit) for key, (_, unit) in quantities_of(problem).items()}
    for size in {10, 100, 1e3, 1e4, 1e6, si_factor(problem.named[name].unit)} - {1}:
        for result in (mul(("float", size), x), over(x, ("float", size))):
            yield Edit(result, UNUSUAL, "unit misconverted", "a slip in converting a unit")
    extras: list[Node] = [g, ("const", "pi")]
    for key in (key for key in dimensions if dimensions[key] == _DENSITY):
        extras += [sym(key), mul(sym(key), g)]
    for extra in extras:
        yield Edit(
            mul(x, extra), RARE, "extra factor", "multiplying by {} once too often", (extra,)
        )
        yield Edit(over(x, extra), RARE, "factor left out", "losing a factor of {}", (extra,))
    if not any(dimensions[name]):
        yield Edit(minus(ONE, x), RARE, "complement given", "giving the rest of the whole")
    alike = [key for key in problem.named if dimensions[key] == dimensions[name] and key != name]
    for other in problem.named:
        y = sym(other)
        yield Edit(
            y, USUAL if other in alike else RARE, "one quantity for another", "giving {}", (y,)
        )
        yield Edit(mul(x, y), RARE / 3, "extra factor", "multiplying by {} once too often", (y,))
        if other in alike and any(dimensions[name]):
            yield Edit(mul(HALF, y), UNUSUAL, GUESS, "taking half of {}", (y,))
            yield Edit(mul(TWO, y), UNUSUAL, GUESS, "taking twice {}", (y,))
            yield Edit(add(x, y), RARE, "extra term", "adding {}", (y,))

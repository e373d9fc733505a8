"""Work through a problem's lines: honestly, from a student's own answers, or with a mistake."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pipeflow_nb.problem.arithmetic import evaluate, names_in, number
from pipeflow_nb.problem.parts import Choice, Mistake, Option, Repeat, Step

MOST_PASSES = 200
_SETTLED = 1e-11


class Working:
    """The numeric lines of one problem, in order."""

    def __init__(self, blocks: Sequence[Step | Repeat]) -> None:
        self.blocks = blocks
        self.lines = {line.name: line for block in blocks for line in lines_of(block)}

    def values(
        self,
        givens: Mapping[str, float],
        *,
        own: Mapping[str, float] | None = None,
        mistake: Mistake | None = None,
        route: tuple[str, str] | None = None,
        keep: Callable[[float], float] = float,
        slip: Mistake | None = None,
    ) -> dict[str, float]:
        """Every value in SI, NaN where there is none.

        ``own`` replaces lines' results, ``route`` is (line, formula to use for it), and ``keep``
        is applied to each result, as a student's rounding is. ``slip`` is ``mistake``'s older name.
        """
        own, mistake = own or {}, mistake or slip
        change = mistake.change if mistake else {}
        only = mistake.only if mistake else ""
        values: dict[str, Any] = dict(givens)
        if not only:
            values |= _spoiled({k: v for k, v in change.items() if k not in self.lines}, values)

        def work(line: Step, result: float | None) -> None:
            if result is None:
                formula = route[1] if route and route[0] == line.name else line.formula
                read = values | _spoiled(change, values) if line.name == only else values
                result = keep(number(formula, read))
            values[line.name] = result
            if line.name in change and not only:
                values[line.name] = number(change[line.name], values)

        for block in self.blocks:
            if isinstance(block, Step):
                work(block, own.get(block.name))
            else:
                for _ in passes(block, values, lambda line: work(line, None)):
                    pass
                values |= {line.name: own[line.name] for line in block.steps if line.name in own}
        return values

    def behind(self, names: Sequence[str], known: Sequence[str] = ()) -> list[Step | Repeat]:
        """The blocks needed to find these values, in order, when the ``known`` ones are at hand."""
        wanted, needed = set(names), []
        for block in reversed(self.blocks):
            if any(line.name in wanted and line.name not in known for line in lines_of(block)):
                needed.append(block)
                wanted |= reads(block)
        return needed[::-1]

    def sources(self, name: str) -> set[str]:
        """Every name that a value rests on."""
        return set().union(*map(reads, self.behind([name])))


def lines_of(block: Step | Repeat) -> Sequence[Step]:
    return block.steps if isinstance(block, Repeat) else [block]


def reads(block: Step | Repeat) -> set[str]:
    """The names that a block's formulas use."""
    formulas = [line.formula for line in lines_of(block)]
    if isinstance(block, Repeat):
        formulas += block.start.values()
    return {name for formula in formulas for name in names_in(formula)}


def passes(block: Repeat, values: dict[str, Any], work: Callable[[Step], None]) -> Iterator[None]:
    """Yield after each pass of a loop. If it never settles, its values end as NaN."""
    for name, guess in block.start.items():
        values[name] = number(guess, values)
    for _ in range(MOST_PASSES):
        before = [values[name] for name in block.start]
        for line in block.steps:
            work(line)
        yield
        after = [values[name] for name in block.start]
        if not all(map(math.isfinite, after)):
            break
        if math.dist(before, after) <= _SETTLED * math.hypot(*after):
            return
    values |= {line.name: math.nan for line in block.steps}


def right_options(part: Choice, values: Mapping[str, float]) -> list[Option]:
    """The options that are right for these values."""
    return [
        option
        for option in part.options
        if (evaluate(option.right, values) if isinstance(option.right, str) else option.right)
    ]


def _spoiled(change: Mapping[str, str], values: Mapping[str, Any]) -> dict[str, Any]:
    """The changed values. A function, such as log10, is swapped for another."""
    return {
        name: (evaluate if name in ("log", "log10") else number)(formula, values)
        for name, formula in change.items()
    }

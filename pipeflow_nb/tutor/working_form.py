"""Read lines of working in a problem's symbols. Public facts are enough, and nothing is judged."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from pipeflow_nb.check.working import WrittenWorking
from pipeflow_nb.check.working.text import as_text
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.plain import Formula, Unreadable
from pipeflow_nb.formula.tree import FormulaError, Node
from pipeflow_nb.problem.algebra import Symbol

NOT_WORKING = "This part needs lines of working: one equation on each line, below %%working."


def is_working(answer: object) -> bool:
    """Whether an answer is more than one formula: a chain, a list of equations or several lines."""
    if isinstance(answer, list):
        texts = [as_text(item) for item in answer if isinstance(item, str | Formula)]
        return any("=" in text for text in texts) and (len(answer) > 1 or is_working(answer[0]))
    signs = len(re.findall("=+|≈", answer)) if isinstance(answer, str) else 0
    return signs > 1 or (signs == 1 and bool(re.search(r"#|\n(?! *[-+*/)])", str(answer))))


def read_working(
    symbols: Sequence[Symbol],
    answer: object,
    givens: Sequence[Any] = (),
    functions: Mapping[str, str] | None = None,
) -> WrittenWorking:
    """An answer's lines, read after the symbols' own ranges and meanings, and then ``givens``."""
    if not isinstance(answer, str | list | Formula):
        raise FormulaError(answer.reason if isinstance(answer, Unreadable) else NOT_WORKING)
    functions = {s.name: s.of for s in symbols if s.of} | dict(functions or {})
    meanings = [
        _meaning(s, s.name in functions.values()) for s in symbols if s.name not in functions
    ]
    units = {symbol.name: symbol.unit for symbol in symbols}
    signed = [symbol.name for symbol in symbols if symbol.above != "0"]
    return WrittenWorking(answer, [*meanings, *givens] or "0 < 1", functions, units, signed)


def _meaning(symbol: Symbol, is_variable: bool) -> str:
    """What makes a symbol known. It is positive anyway, unless the premises rule that out."""
    if symbol.equals:
        return f"{symbol.name} = {symbol.equals}"
    above = symbol.above if is_variable or symbol.above != "0" else ""
    return " < ".join(filter(None, map(str, [above, symbol.name, symbol.below or "oo"])))


def results_of(working: WrittenWorking, kind: str, name: str) -> Iterator[Node]:
    """What a working may be said to end in, likeliest first, without the student's own names."""
    chains = [chain for line in working.lines for chain in line.chains]
    own = {key: formula for key, formula in working.definitions.items() if key != name}
    fixing = [c for c in chains if c[0][0] == "sym" and c[0][1] in working.constants]
    own |= {chain[0][1]: chain[-1] for chain in fixing if len(chain) > 1}
    subjects = tree.sym(name), ("call", tree.sym(name), ("sym", working.functions.get(name)))
    about = [c for c in chains if c[0] in subjects or c[-1] in subjects and kind == "expression"]
    for chain in [*about[-1:], *(c for c in chains[-1:] if not about or c not in fixing)]:
        pairs = sorted(combinations(chain, 2), key=lambda pair: pair != (chain[0], chain[-1]))
        sides = [side for side in reversed(chain) if side not in subjects]
        for node in sides if kind == "expression" else [("eq", *pair) for pair in pairs]:
            for _ in range(3):  # one constant may be written in another
                tree.size(node := tree.replace(node, own))
            yield node

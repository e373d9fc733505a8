"""The worked solution and the hints for a step of a derivation."""

from collections.abc import Mapping, Sequence

from pipeflow_grading.assignment.worked.algebra_code import solution_code
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.printing import latex
from pipeflow_nb.formula.tree import Node
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.derivation import EARLIER, Derivation, derivation_of
from pipeflow_nb.tutor.algebra_form import listed

__all__ = ["hints", "solution_code", "worked_markdown"]


def worked_markdown(
    symbols: Sequence[Symbol], steps: Sequence[AlgebraStep], part: AlgebraStep
) -> str:
    """Why, then the working with the earlier results written in, then the result."""
    derivation = derivation_of(symbols, steps)
    key = derivation.keys[part.name]
    result = key if key[0] == "eq" else ("eq", _subject(derivation, part.name), key)
    working = _working(derivation, part, derivation.keys)
    ending = [] if latex(result) in working else [f"The result is{_display(result)}"]
    return "\n\n".join(filter(None, [part.why, working, *ending]))


def hints(symbols: Sequence[Symbol], steps: Sequence[AlgebraStep], part: AlgebraStep) -> list[str]:
    """The principle, then the working in the names of the earlier steps."""
    derivation = derivation_of(symbols, steps)
    route = derivation.routes.get(part.name, tree.ZERO)
    names = {
        name: _subject(derivation, name)
        for name in filter(derivation.is_value, derivation.steps)
        if name not in tree.free_names(derivation.keys[part.name])
    }
    leaves_work = derivation.rests_on(part.name) or any(
        n[0] in tree.BINDERS for n in tree.walk(route)
    )
    working = _working(derivation, part, derivation.keys | names) if leaves_work else ""
    return list(filter(None, [part.why, working]))


def _subject(derivation: Derivation, name: str) -> Node:
    return derivation.space.spelled(tree.sym(name))


def _display(node: Node) -> str:
    return f"\n\n$${latex(node)}$$"


def _working(derivation: Derivation, part: AlgebraStep, results: Mapping[str, Node]) -> str:
    # A sum of one term is shown in brackets, which keeps an earlier result in one piece.
    shown = {EARLIER + k: ("add", n) if n[0] == "mul" else n for k, n in results.items()}
    if not part.follows:
        equation, *conditions = (tree.replace(n, shown) for n in derivation.needs[part.name])
        subject_to = listed([f"${latex(condition)}$" for condition in conditions])
        return f"Integrate{_display(equation)}\n\nand find the constants from {subject_to}."

    lines: list[str] = []
    last_lines: list[str] = []

    def unfolded(node: Node) -> Node:
        """Take each ``solve`` out as a sentence of its own, and leave its unknown behind."""
        if node[0] in tree.LEAVES:
            return node
        op, (body, *rest) = node[0], map(unfolded, node[1:])
        if op == "solve":
            lines.append(f"Solve for ${latex(rest[0])}$:{_display(body)}")
            return rest[0]
        if op == "subs" and rest[0] == rest[1]:
            return body
        if op == "subs" and lines and rest[0][1] not in tree.free_names(body):
            last_lines.append(f"and use ${latex(('eq', *rest))}$.")
            return body
        if op == "subs":
            return (op, body, _subject(derivation, rest[0][1]), rest[1])
        return (op, body, *rest)

    route = tree.replace(derivation.routes[part.name], shown)
    last = unfolded(route)
    if route[0] != "solve":
        equation = (
            last if part.kind == "equation" else ("eq", _subject(derivation, part.name), last)
        )
        lines.append(f"{'Put that into' if lines else 'In symbols,'}{_display(equation)}")
    return "\n\n".join(lines + last_lines)

"""Read an answer to a step, and check its form from public facts alone."""

import re
from collections.abc import Collection, Sequence

from pipeflow_nb.check.algebra import EQUATION_FAULTS, NOT_AN_EQUATION, as_tree, right_side
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.answer import Formula
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.notation import plain_name
from pipeflow_nb.formula.tree import FormulaError, Node, TooLarge
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.space import Space, space_of


def listed(names: Sequence[str]) -> str:
    """Names as a sentence lists them.

    >>> listed(["G", "R", "mu"])
    'G, R and mu'
    """
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def form_fault(
    symbols: Sequence[Symbol], kind: str, unit: str, answer: object, name: str | None = None
) -> str | None:
    """What is wrong with an answer's kind, symbols or dimension. It never judges the value."""
    space, budget = space_of(tuple(symbols)), Budget()
    try:
        node = read_answer(space, kind, answer, name)
        return symbol_fault(space, node) or value_fault(space, node, unit, budget)
    except FormulaError as error:
        return str(error)
    except RecursionError:
        return str(TooLarge())


def read_answer(space: Space, kind: str, answer: object, name: str | None) -> Node:
    """The answer as a tree of the kind that is wanted, or a FormulaError."""
    known = {symbol.name: symbol.of for symbol in space.symbols.values()}
    if kind == "equation" and isinstance(answer, list) and len(answer) == 2:  # its two sides
        answer = Formula(("eq", *(as_tree(side, known) for side in answer)))
    node = as_tree(answer, known)
    node = tree.replace(node, {x: tree.sym(meant_name(x, known)) for x in tree.free_names(node)})
    if kind == "expression":
        node = right_side(
            node, lambda subject: name in (None, subject) or subject not in space.symbols
        )
    elif node[0] != "eq":
        # SymPy's solvers take a sum as equal to zero. One side of an equation alone is no such sum.
        unknowns = {each for each in known if known[each]}
        if not tree.holds(node, "add") or (unknowns and not tree.holds(node, "call")):
            raise FormulaError(NOT_AN_EQUATION)
        node = ("eq", node, tree.ZERO)
    return space.spelled(node)


def meant_name(name: str, known: Collection[str]) -> str:
    """The known name that this one spells, as mu1 and μ_1 spell mu_1, or else the name itself."""
    like = [each for each in known if each.replace("_", "") == plain_name(name).replace("_", "")]
    return like[0] if len(like) == 1 else name


def symbol_fault(space: Space, node: Node) -> str | None:
    unknown = sorted(tree.free_names(node) - space.symbols.keys())
    if not unknown:
        return None
    if all(re.fullmatch(r"[Cc]_?\d*", name) for name in unknown):
        return (
            f"This still holds {listed(unknown[:4])}. Find each constant of integration from the "
            "conditions, and put it in."
        )
    return (
        f"This uses {listed(unknown[:4])}, which this problem does not have. "
        f"Its symbols are {listed(list(space.symbols))}."
    )


def value_fault(space: Space, node: Node, unit: str, budget: Budget) -> str | None:
    """Whether a formula in known symbols has real values, and the right dimension."""
    values = space.values(node, budget)
    if all(value is None for value in values):
        return "This has no finite value. Look for a division by zero or an integral that diverges."
    if all(value is None or value.imag for value in values):
        return "This is not a real number. Look for the root or logarithm of a negative quantity."
    if node[0] == "eq" and all(value == 0 for value in values):
        return EQUATION_FAULTS["identity"]
    return space.dimension_fault(node, None if node[0] == "eq" else unit, budget)

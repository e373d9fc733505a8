"""Typeset a numeric formula in the arrangement that its author wrote."""

import ast
from collections.abc import Callable

from pipeflow_nb.formula.printing import Latex, latex_name
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, Node
from pipeflow_nb.problem.arithmetic import parse
from pipeflow_nb.units import Q_, latex_quantity

symbol = latex_name
_OPERATORS = {ast.Add: "add", ast.Mult: "mul", ast.Div: "frac", ast.Pow: "pow"}


def typeset(formula: str, value_of: Callable[[str], str] | None = None) -> str:
    r"""A formula in symbols or, with ``value_of``, with each name's value put in.

    >>> print(typeset("32 * mu * V * L / D**2"))
    \frac{32\,\mu\,V\,L}{D^{2}}
    """

    def tree(node: ast.expr) -> Node:
        match node:
            case ast.Name(name):
                return ("tex", value_of(name)) if value_of and name != "pi" else ("sym", name)
            case ast.Constant(int(value) | float(value)):
                return ("tex", printer.show(("float", value)))
            case ast.Call(ast.Name("Q_"), [ast.Constant(str(quantity))]):
                return ("tex", latex_quantity(Q_(quantity)))
            case ast.Call(ast.Name("sqrt"), [inner]):
                return ("pow", tree(inner), HALF)
            case ast.Call(ast.Name(name), arguments):
                return (name, *map(tree, arguments))
            case ast.UnaryOp(_, inner):
                return ("mul", MINUS_ONE, tree(inner))
            case ast.BinOp(left, ast.Sub(), right):
                return ("add", tree(left), ("mul", MINUS_ONE, tree(right)))
            case ast.BinOp(left, operator, right):
                return (_OPERATORS[type(operator)], tree(left), tree(right))
        raise ValueError(f"{formula!r} cannot be typeset")

    printer = Latex()
    printer.times = r" \times " if value_of else r"\,"
    return printer.show(tree(parse(formula).body))

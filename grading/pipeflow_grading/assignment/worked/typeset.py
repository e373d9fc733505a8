"""Typeset a numeric formula in the arrangement that its author wrote."""

import ast
import re
from collections.abc import Callable

from pipeflow_nb.formula.printing import latex_name
from pipeflow_nb.problem.arithmetic import parse
from pipeflow_nb.units import Q_, latex_quantity

_STEMS = {
    "eps": r"\varepsilon",
    "dpdx": r"\mathrm{d}p/\mathrm{d}x",
    "dudy": r"\mathrm{d}u/\mathrm{d}y",
    **{f"d{letter}": rf"\Delta {letter}" for letter in "phzHQ"},
}
_MARKS = {"dot": r"\dot{{{}}}", "star": "{}_*", "plus": "{}^+"}
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "colebrook": r"f_\mathrm{Colebrook}"}


def symbol(name: str) -> str:
    r"""A name as a symbol.

    >>> symbol("tau_0"), symbol("m_dot")
    ('\\tau_{0}', '\\dot{m}')
    """
    stem, _, rest = name.partition("_")
    base = _STEMS.get(stem) or latex_name(stem)
    if rest in _MARKS:
        return _MARKS[rest].format(base)
    return f"{base}_{{{','.join(map(latex_name, rest.split('_')))}}}" if rest else base


def typeset(formula: str, value_of: Callable[[str], str] | None = None) -> str:
    r"""A formula in symbols or, with ``value_of``, with each name's value put in.

    >>> print(typeset("32 * mu * V * L / D**2"))
    \frac{32\,\mu\,V\,L}{D^{2}}
    """

    def text(node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return value_of(name) if value_of and name != "pi" else symbol(name)
            case ast.Constant(int(value) | float(value)):
                return re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", f"{value:g}")
            case ast.Call(ast.Name("Q_"), [ast.Constant(str(quantity))]):
                return latex_quantity(Q_(quantity))
            case ast.Call(ast.Name("sqrt"), [inner]):
                return rf"\sqrt{{{text(inner)}}}"
            case ast.Call(ast.Name("abs"), [inner]):
                return rf"\left|{text(inner)}\right|"
            case ast.Call(ast.Name(name), arguments):
                head = _FUNCTIONS.get(name, f"\\{name}")
                return head + _bracket(r",\ ".join(map(text, arguments)))
            case ast.UnaryOp(_, inner):
                return f"-{factor(inner)}"
            case ast.BinOp(top, ast.Div(), bottom):
                return rf"\frac{{{text(top)}}}{{{text(bottom)}}}"
            case ast.BinOp(base, ast.Pow(), power):
                plain = isinstance(base, ast.Name | ast.Constant)
                plain = plain and not re.search(r"[\s^]|^-", text(base))
                return f"{text(base) if plain else _bracket(text(base))}^{{{text(power)}}}"
            case ast.BinOp(left, ast.Mult(), right):
                after = factor(right)
                between = r" \times " if value_of or after[0].isdigit() else r"\,"
                return factor(left, first=True) + between + after
            case ast.BinOp(left, ast.Add(), right):
                after = text(right)
                return f"{text(left)} + {_bracket(after) if after[0] == '-' else after}"
            case ast.BinOp(left, ast.Sub(), right):
                return f"{text(left)} - {factor(right)}"
        raise ValueError(f"{formula!r} cannot be typeset")

    def factor(node: ast.expr, first: bool = False) -> str:
        written = text(node)
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
        is_slope = isinstance(node, ast.Name) and not value_of and "/" in written
        negative = written[0] == "-" and not first
        return _bracket(written) if is_sum or is_slope or negative else written

    return text(parse(formula).body)


def _bracket(latex: str) -> str:
    return rf"\left({latex}\right)"

"""Write an exploration out as a notebook that needs only SymPy and NumPy."""

import builtins
import keyword
import re
from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from pipeflow_nb.symbolic.explorer.typeset import typeset

Cell = tuple[str, str]  # a paragraph of Markdown, and the code that follows it

_PYTHON_NAMES = {"gammadot": "rate", "tau": "size", "u'": "du"}
# What the cells themselves name. A symbol of the user's that is called the same gets an underscore.
_TAKEN = set(
    re.findall(
        r"\w+",
        """sp np mp u tau values drive balance stress law laws shear_rate slope rise general
        walls constants profile discharge head_loss mean_velocity number found edges cells
        places start gain total ode modes mode steady wall gradient drop load pressure area
        perimeter speed forces viscosity drag carried matrix right near far count shares flow
        sizes others here nudge piece beyond weighted elements curve left at running held
        stresses speeds rates low high middle side""",
    )
)


def python_name(symbol: Any) -> str:
    """The variable that holds a symbol."""
    name = _PYTHON_NAMES.get(symbol.name, symbol.name)
    clashes = name in _TAKEN or keyword.iskeyword(name) or hasattr(builtins, name)
    return f"{name}_" if clashes else name


class _Code(StrPrinter):
    def _print_Symbol(self, expr: sp.Symbol) -> str:
        return python_name(expr)

    def _print_Rational(self, expr: sp.Rational) -> str:
        return str(expr.p) if expr.q == 1 else f"sp.Rational({expr.p}, {expr.q})"

    def _print_Function(self, expr: sp.Function) -> str:
        name = expr.func.__name__
        name = (
            {"u'": "du", "gammadot": "rate_at"}.get(name, name)
            if isinstance(expr, AppliedUndef)
            else f"sp.{name}"
        )
        return f"{name}({self.stringify(expr.args, ', ')})"

    _print_MinMaxBase = _print_LatticeOp = _print_Function

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        return re.sub(r"^(1/)?sqrt\(", r"\1sp.sqrt(", super()._print_Pow(expr, rational))

    def _print_Integral(self, expr: sp.Integral) -> str:
        return f"sp.{super()._print_Integral(expr)}"

    def _print_Sum(self, expr: sp.Sum) -> str:
        return f"sp.{super()._print_Sum(expr)}"

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        pieces = (f"({self._print(value)}, {self._print(where)})" for value, where in expr.args)
        return f"sp.Piecewise({', '.join(pieces)})"

    def _print_Equality(self, expr: sp.Eq) -> str:
        return f"sp.Eq({self.stringify(expr.args, ', ')})"

    def _print_Pi(self, _: Any) -> str:
        return "sp.pi"

    def _print_Exp1(self, _: Any) -> str:
        return "sp.E"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "sp.I"


def code(expression: Any) -> str:
    """Python that builds an expression, in a notebook that has defined its symbols.

    >>> print(code(sp.pi * sp.sqrt(sp.Symbol("lambda")) / 2))
    sp.pi*sp.sqrt(lambda_)/2
    """
    return str(_Code().doprint(expression))


def opening(symbols: Iterable[sp.Symbol], values: Any) -> list[Cell]:
    """The cells that define the symbols, and give those that have one a number."""
    named = {each.name: each for each in sorted(symbols, key=lambda s: (s.name, not s.is_positive))}
    lines = ["import mpmath as mp", "import numpy as np", "import sympy as sp", ""]
    for sign in ("positive", "real"):
        group = [each for each in named.values() if bool(each.is_positive) == (sign == "positive")]
        for first in range(0, len(group), 8):
            some = group[first : first + 8]
            names = " ".join(each.name for each in some)
            lines.append(
                f'{", ".join(map(python_name, some))} = sp.symbols("{names}", {sign}=True)'
            )
    lines.append('u, tau = sp.Function("u"), sp.Function("tau")')
    given = [named[name] for name in (*values.names, "g") if name in named]
    numbers = ", ".join(f"{python_name(each)}: {values.named(each.name):.12g}" for each in given)
    return [
        ("First the symbols.", "\n".join(lines)),
        (
            "These are the values, in SI units. They are used only for the numbers.",
            f"values = {{{numbers}}}",
        ),
    ]


def as_notebook(flow: Any, cells: list[Cell]) -> dict[str, Any]:
    """The notebook, in the form in which it is saved."""
    title = flow.describe(lambda formula: f"${typeset(formula)}$")
    written: list[dict[str, Any]] = []
    start = (f"# A derivation to carry on\n\n**{title}.** Change any cell, and run on.", "")
    for words, source in (start, *cells):
        if words:
            written.append({"cell_type": "markdown", "source": words})
        if source:
            written.append(
                {"cell_type": "code", "source": source, "execution_count": None, "outputs": []}
            )
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return {
        "cells": [{"id": f"step-{n}", "metadata": {}, **cell} for n, cell in enumerate(written)],
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 5,
    }

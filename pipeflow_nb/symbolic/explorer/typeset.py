"""Typeset sums that nobody arranged, with the classic term first."""

from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.explorer.symbols import time
from pipeflow_nb.symbolic.printing import latex

_CLASSIC = {"G", "rho", "g", "theta", "mu", "K", "n", "L", "V", "Q", "q"}
_LATE = ("b", "U", "tau_y", "C")  # terms that hold these follow the classic term
_LENGTHS = ("R", "t", "R_i", "r_p", "r", "y")


def _place(term: sp.Expr) -> tuple[Any, ...]:
    names = {symbol.name for symbol in term.free_symbols}
    late = [name in names for name in _LATE]
    if names == {"n"}:  # 3 n + 1
        return late, -1
    own = len(names - _CLASSIC - {*_LATE, *_LENGTHS})
    degree = sum(float(abs(power.exp)) for power in term.atoms(sp.Pow) if power.exp.is_Rational)
    degree += 1 if term.as_coeff_Mul()[1].is_Symbol else 0
    lengths = [name in names for name in reversed(_LENGTHS)]
    return late, bool(names), own, term.has(sp.log, sp.Integral), lengths, degree, str(term)


def typeset(expression: sp.Expr) -> str:
    r"""LaTeX for one of the explorer's expressions. The time is written T, since t is the gap.

    >>> from pipeflow_nb.symbolic.explorer.symbols import R, b
    >>> print(typeset(4 * b / R + 1))
    1 + \frac{4 b}{R}
    """
    if isinstance(expression, sp.Eq):
        return " = ".join(map(typeset, expression.args))
    shown = sp.S(expression).xreplace({time: sp.Symbol("T", positive=True)})
    return latex(shown, term_order=_place, compact=True)

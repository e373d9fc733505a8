"""The book's printer, taught to put the classic term first in sums that nobody arranged."""

from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.printing import _Textbook

_LATE = ("b", "U", "tau_y", "C")  # terms that hold these follow the classic term
_LENGTHS = ("R", "t", "R_i", "r_p", "r", "y")


class _ClassicFirst(_Textbook):
    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        if expr.free_symbols and {symbol.name for symbol in expr.free_symbols} <= {"n"}:
            return expr.as_ordered_terms()
        terms = sorted(expr.args, key=_place)
        first = next((term for term in terms if term.as_coeff_Mul()[0] > 0), terms[0])
        return [first, *(term for term in terms if term is not first)]

    def _stands_apart(self, factor: sp.Expr) -> bool:
        return factor.is_Add and len(factor.args) > 2 or super()._stands_apart(factor)

    def _print_Pow(self, expr: sp.Pow) -> str:
        if expr.exp.is_number:
            return super()._print_Pow(expr)
        base = self._print(expr.base)
        if not isinstance(expr.base, sp.Symbol | sp.Abs):
            base = rf"\left({base}\right)"
        return f"{base}^{{{sp.together(expr.exp)}}}"

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        if expr.func.__name__ == "u'":
            return f"u'({self._print(expr.args[0])})"
        return super()._print_Function(expr, exp)

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if not expr.expr.is_Mul:
            return super()._print_Derivative(expr)
        (x,) = expr.variables
        return rf"\frac{{d}}{{d{x}}}\left({x} {self._print(sp.Symbol((expr.expr / x).name))}\right)"

    def _print_log(self, expr: sp.log, exp: str | None = None) -> str:
        top, bottom = map(self._print, sp.fraction(expr.args[0]))
        return rf"\ln({top}/{bottom})" + (f"^{{{exp}}}" if exp else "")


def _place(term: sp.Expr) -> tuple[Any, ...]:
    names = {symbol.name for symbol in term.free_symbols}
    late = [name in names for name in _LATE]
    degree = sum(abs(power.exp) for power in term.atoms(sp.Pow) if power.exp.is_Integer)
    lengths = [name in names for name in reversed(_LENGTHS)]
    return late, bool(names), term.has(sp.log, sp.Integral), lengths, degree, str(term)


def typeset(expression: sp.Expr) -> str:
    r"""LaTeX for one of the explorer's expressions.

    >>> from pipeflow_nb.symbolic.explorer.symbols import R, b
    >>> print(typeset(4 * b / R + 1))
    1 + \frac{4 b}{R}
    """
    return _ClassicFirst().doprint(expression)

"""Wrappers that only arrange a formula on the page. :func:`plain` takes them off again.

They are named in lower case, like SymPy's own functions.
"""

from typing import Any, Self

import sympy as sp
from sympy.printing.precedence import PRECEDENCE


class _Kept(sp.Expr):
    """Parts that SymPy may neither reorder nor merge."""

    is_commutative = True
    precedence = PRECEDENCE["Mul"]
    _joint = "*"

    def __new__(cls, *parts: Any) -> Self:
        return super().__new__(cls, *(sp.sympify(part, strict=True) for part in parts))

    def doit(self, **hints: Any) -> sp.Expr:
        return plain(self).doit(**hints)

    def _sympystr(self, printer: Any) -> str:
        return self._joint.join(f"({printer.doprint(part)})" for part in self.args)


class product(_Kept):
    r"""Factors that stay apart and in order. One factor alone is kept whole, as if in brackets.

    >>> from pipeflow_nb.symbolic import latex
    >>> L, D, V = sp.symbols("L D V")
    >>> print(latex(product(L / D, V**2 / 2)))
    \frac{L}{D} \, \frac{V^{2}}{2}
    """


class terms(_Kept):
    """A sum that stays in the order given.

    >>> from pipeflow_nb.symbolic import latex
    >>> x = sp.Symbol("x")
    >>> print(latex(terms(1, -3 * x, x**2)))
    1 - 3 x + x^{2}
    """

    precedence = PRECEDENCE["Add"]
    _joint = " + "


class over(_Kept):
    r"""One fraction, ``over(top, bottom)``, that stays as given.

    >>> from pipeflow_nb.symbolic import latex
    >>> k, D = sp.symbols("k D")
    >>> print(latex(over(k, 3.7 * D)))
    \frac{k}{3.7 D}
    """

    _joint = "/"


class log10(sp.Function):
    """The common logarithm, for showing a result. Proofs and checks read it as ln(x)/ln(10)."""

    def doit(self, **hints: Any) -> sp.Expr:
        return sp.log(self.args[0].doit(**hints)) / sp.log(10)


_MEANINGS = {
    product: sp.Mul,
    terms: sp.Add,
    over: lambda top, bottom: top / bottom,
    log10: lambda x: sp.log(x) / sp.log(10),
}


def plain(expr: Any) -> Any:
    """An expression without the wrappers that only arrange it on the page."""
    expr = sp.sympify(expr, strict=True)
    if isinstance(expr, sp.Eq):
        return sp.Eq(plain(expr.lhs), plain(expr.rhs), evaluate=False)
    return expr.replace(
        lambda part: type(part) in _MEANINGS, lambda part: _MEANINGS[type(part)](*part.args)
    )

"""Print SymPy's expressions in the order that a textbook writes them."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from pipeflow_nb import units
from pipeflow_nb.formula import printing
from pipeflow_nb.formula.tree import HALF, MINUS_ONE, ONE, Node, mul
from pipeflow_nb.symbolic.layout import log10, over, product, terms

# Factors are written in this order, as in 32 mu V L / (rho g D^2). Other symbols go at the "?".
_ORDER = (
    *("f_darcy", "f_fanning", "alpha", "beta", "kappa", "K", "C", "rho", "g", "G", r"\Delta p"),
    *("mu", "nu", "tau", "tau_0", "W", "omega", "N", "u_*", "u_max", "U", "A", "V", "Q", "q", "?"),
    "gammadot",
    *("h_f", "H", "L", "R", "D", "t", "r", "y", "x", r"\Delta z", r"\delta x", r"\delta y"),
)
_NAMES = {
    "Re": r"\mathrm{Re}",
    "f_darcy": r"f_{\mathrm{Darcy}}",
    "f_fanning": r"f_{\mathrm{Fanning}}",
    "u_max": r"u_{\mathrm{max}}",
}


def _is_sum(expr: sp.Expr) -> bool:
    return expr.is_Add or isinstance(expr, terms)


def _place(factor: sp.Expr) -> tuple[int, int]:
    base = factor.base if factor.is_Pow else factor
    if factor.is_number:
        return 0, 0 if factor.is_Number else 1 if base is sp.pi else 2
    if base.is_Symbol:
        return 1, _ORDER.index(base.name if base.name in _ORDER else "?")
    return 2 if _is_sum(base) or isinstance(base, product) else 3, 0


class _Textbook(LatexPrinter):
    """Orders terms and factors for the one printer, and leaves sums, matrices and such to SymPy."""

    term_order: Callable[[sp.Expr], Any] | None = None
    compact = False

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        ordered = expr.as_ordered_terms()
        if self.term_order:
            ordered.sort(key=self.term_order)
        if ordered[0].could_extract_minus_sign():
            ordered.sort(key=lambda term: term.could_extract_minus_sign())
        return ordered

    def _needs_mul_brackets(self, expr: sp.Expr, first: bool = False, last: bool = False) -> bool:
        return _is_sum(expr) or super()._needs_mul_brackets(expr, first, last)

    def _tree(self, expr: sp.Expr) -> Node:
        if _is_sum(expr):
            parts = self._as_ordered_terms(expr) if expr.is_Add else expr.args
            return ("add", *map(self._tree, parts))
        if isinstance(expr, product | over):
            return ("frac" if isinstance(expr, over) else "row", *map(self._tree, expr.args))
        if expr.is_Mul and expr.is_commutative and sum(f.is_Number for f in expr.args) < 2:
            return self._product(expr)
        if expr.is_Pow and isinstance(expr.base, product | terms | over):
            if expr.exp.is_negative:
                return ("frac", ONE, self._tree(expr.base**-expr.exp))
            whole = isinstance(expr.base, product) and len(expr.base.args) == 1
            power = str(expr.exp) if expr.exp.is_Rational else self._print(expr.exp)
            base = self._tree(expr.base.args[0] if whole else expr.base)
            return (
                "pow",
                ("tex", printing.latex(base)),
                HALF if power == "1/2" else ("tex", power),
            )
        if expr.is_Pow and expr.exp.is_Rational and expr.exp.is_negative:
            return self._product(expr)
        if expr.is_Pow and self.compact and not expr.exp.is_number:
            raised = self._print(expr.base)
            if not isinstance(expr.base, sp.Symbol | sp.Abs) or "^" in raised:
                raised = rf"\left({raised}\right)"
            return ("tex", f"{raised}^{{{self._on_one_line(sp.together(expr.exp))}}}")
        if expr.is_Mul or expr.is_Pow:
            return ("tex", (super()._print_Mul if expr.is_Mul else super()._print_Pow)(expr))
        return ("tex", self._print(expr))

    def _product(self, expr: sp.Expr) -> Node:
        number, rest = expr.as_coeff_Mul()
        top, bottom = sp.fraction(abs(number))
        above, below = [top], [bottom]
        after: list[Any] = []
        for factor in sorted(sp.Mul.make_args(rest), key=_place):
            if factor.is_Pow and factor.exp.could_extract_minus_sign():
                below.append(factor.base**-factor.exp)
            else:
                (after if self._stands_apart(factor) else above).append(factor)
        above, below, after = (
            [self._tree(each) for each in row if each is not sp.S.One]
            for row in (above, below, after)
        )
        if below:
            above = [("frac", mul(*above), mul(*below))]
        return mul(MINUS_ONE if number.is_negative else ONE, *above, *after)

    def _stands_apart(self, factor: sp.Expr) -> bool:
        """Whether a factor is too tall to go above a fraction bar."""
        if self.compact and factor.is_Add and len(factor.args) > 2:
            return True
        return not factor.is_number and any(
            mark in self._print(factor) for mark in (r"\frac", r"\int", r"\sum")
        )

    def _print_Add(self, expr: sp.Expr, order: Any = None) -> str:
        return printing.latex(self._tree(expr))

    _print_Mul = _print_Pow = _print_product = _print_terms = _print_over = _print_Add

    def _on_one_line(self, expr: sp.Expr) -> str:
        top, bottom = sp.fraction(expr)
        if bottom == 1:
            return str(self._print(expr))
        above = f"({self._print(top)})" if top.is_Add else self._print(top)
        below = self._print(bottom) if bottom.is_Atom else f"({self._print(bottom)})"
        return f"{above}/{below}"

    def _print_log(self, expr: sp.log, exp: str | None = None) -> str:
        if not self.compact:
            return str(super()._print_log(expr, exp))
        power = f"^{{{exp}}}" if exp else ""
        inside = self._on_one_line(expr.args[0])
        return rf"\ln{power}\left({inside}\right)" if "frac" in inside else rf"\ln{power}({inside})"

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        if not (self.compact and isinstance(expr, sp.core.function.AppliedUndef)):
            return str(super()._print_Function(expr, exp))
        name, prime, _ = expr.name.partition("'")
        text = f"{self._print(sp.Symbol(name))}{prime}({', '.join(map(self._print, expr.args))})"
        return f"{text}^{{{exp}}}" if exp else text

    def _print_log10(self, expr: log10, exp: str | None = None) -> str:
        text = rf"\log_{{10}}\left({self._print(expr.args[0])}\right)"
        return rf"\left[{text}\right]^{{{exp}}}" if exp else text

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return _NAMES.get(expr.name) or super()._print_Symbol(expr, style)

    def _print_Float(self, expr: sp.Float) -> str:
        return printing.latex_number(float(expr), 5)

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if self.compact and expr.expr.is_Mul and len(expr.variables) == 1:
            by = self._print(expr.variables[0])
            several = any(each.args[1:] for each in expr.atoms(sp.core.function.AppliedUndef))
            d = r"\partial" if several else "d"
            return rf"\frac{{{d}}}{{{d} {by}}}\left({self._print(expr.expr)}\right)"
        if not isinstance(expr.expr, sp.core.function.AppliedUndef) or expr.variable_count[1:]:
            return super()._print_Derivative(expr)
        ((variable, count),) = expr.variable_count
        d, power = r"\partial " if expr.expr.args[1:] else "d", f"^{{{count}}}" * (count != 1)
        name = self._print(sp.Symbol(expr.expr.name))
        return rf"\frac{{{d}{power} {name}}}{{{d} {self._print(variable)}{power}}}"


def latex(
    expr: Any, term_order: Callable[[sp.Expr], Any] | None = None, compact: bool = False
) -> str:
    r"""LaTeX for an expression or a quantity, with factors in their customary order.

    ``term_order`` is a key by which the terms of each sum are sorted. ``compact`` is for a formula
    that nobody has arranged: exponents and logarithms go on one line, and long sums stand apart.

    >>> from pipeflow_nb.symbolic.symbols import D, L, V, g, mu, rho
    >>> print(latex(32 * L * V * mu / (D**2 * g * rho)))
    \frac{32 \mu V L}{\rho g D^{2}}
    """
    if isinstance(expr, units.Quantity):
        return units.latex_quantity(expr)
    printer = _Textbook({"ln_notation": True})
    printer.term_order, printer.compact = term_order, compact
    return printer.doprint(expr)


def text(expr: Any) -> str:
    """Plain text for an expression or a quantity, with decimals rounded as they are typeset."""
    if isinstance(expr, units.Quantity):
        return units.format_quantity(expr)
    if isinstance(expr, sp.Basic):
        rounded = {number: sp.Float(f"{float(number):.5g}") for number in expr.atoms(sp.Float)}
        with sp.evaluate(False):
            return sp.sstr(expr.xreplace(rounded), full_prec=False)
    return str(expr)


def typeset() -> None:
    """Make this notebook show formulas in textbook order, and numbers to a few figures."""
    from IPython import get_ipython

    shell = get_ipython()
    if shell is None:
        return
    formatters = shell.display_formatter.formatters
    formatters["text/plain"].float_precision = "%.5g"
    for kind in (sp.Basic, units.Quantity):
        formatters["text/plain"].for_type(kind, lambda value, out, _: out.text(text(value)))
    formatters["text/html"].for_type(units.Quantity, lambda _: None)
    formatters["text/markdown"].for_type(units.Quantity, lambda _: None)
    for kind in (sp.Basic, units.Quantity, list, tuple, dict):
        formatters["text/latex"].for_type(kind, _typeset)


def _typeset(value: Any) -> str | None:
    def is_maths(item: Any) -> bool:
        return isinstance(item, sp.Basic | units.Quantity)

    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict):
        value = value[0]
    if is_maths(value):
        pieces = [latex(value)]
    elif isinstance(value, dict) and all(map(is_maths, [*value, *value.values()])):
        pieces = [f"{latex(name)} = {latex(item)}" for name, item in value.items()]
    elif not isinstance(value, dict) and all(map(is_maths, value)):
        pieces = [latex(item) for item in value]
    else:
        return None
    return r"$\displaystyle " + r", \qquad ".join(pieces) + "$" if pieces else None

"""Print SymPy's expressions in the order that a textbook writes them."""

from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from pipeflow_nb import units
from pipeflow_nb.symbolic.layout import log10, over, product, terms

# Factors are written in this order, as in 32 mu V L / (rho g D^2). Other symbols go at the "?".
_ORDER = (
    *("f_darcy", "f_fanning", "alpha", "beta", "kappa", "K", "C", "rho", "g", "G", r"\Delta p"),
    *("mu", "nu", "tau", "tau_0", "W", "omega", "N", "u_*", "u_max", "U", "A", "V", "Q", "q", "?"),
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
    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        ordered = expr.as_ordered_terms()
        if ordered[0].could_extract_minus_sign():
            ordered.sort(key=lambda term: term.could_extract_minus_sign())
        return ordered

    def _needs_add_brackets(self, expr: sp.Expr) -> bool:
        return _is_sum(expr) or super()._needs_add_brackets(expr)

    def _needs_mul_brackets(self, expr: sp.Expr, first: bool = False, last: bool = False) -> bool:
        return _is_sum(expr) or super()._needs_mul_brackets(expr, first, last)

    def _row(self, factors: Any, gap: str = " ") -> str:
        text = ""
        for factor in factors:
            piece = self._print(factor)
            if len(factors) > 1 and (_is_sum(factor) or (text and piece.startswith("-"))):
                piece = rf"\left({piece}\right)"
            two_letters = piece.startswith(r"\delta ") or text.endswith(r"\Delta p")
            joint = r" \times " if piece[0].isdigit() else r" \, " if two_letters else gap
            text += joint + piece if text else piece
        return text or "1"

    def _print_Mul(self, expr: sp.Expr) -> str:
        if not expr.is_commutative or sum(factor.is_Number for factor in expr.args) > 1:
            return super()._print_Mul(expr)
        number, rest = expr.as_coeff_Mul()
        top, bottom = sp.fraction(abs(number))
        above, below, after = [top], [bottom], []
        for factor in sorted(sp.Mul.make_args(rest), key=_place):
            if factor.is_Pow and factor.exp.could_extract_minus_sign():
                below.append(factor.base**-factor.exp)
            elif self._stands_apart(factor):
                after.append(factor)
            else:
                above.append(factor)
        above, below = ([each for each in row if each is not sp.S.One] for row in (above, below))
        sign = "- " if number.is_negative else ""
        if not below:
            row = above + after
            return sign + (
                rf"\left({self._row(row)}\right)"
                if _is_sum(rest) and not above[1:] and number == -1
                else self._row(row)
            )
        tail = "".join(
            rf" \left({self._print(each)}\right)" if _is_sum(each) else f" {self._print(each)}"
            for each in after
        )
        return rf"{sign}\frac{{{self._row(above)}}}{{{self._row(below)}}}{tail}"

    def _stands_apart(self, factor: sp.Expr) -> bool:
        """Whether a factor is too tall to go above a fraction bar."""
        return not factor.is_number and any(
            mark in self._print(factor) for mark in (r"\frac", r"\int", r"\sum")
        )

    def _print_product(self, expr: product) -> str:
        if len(expr.args) == 1 and _is_sum(expr.args[0]):
            return rf"\left({self._print(expr.args[0])}\right)"
        return self._row(expr.args, r" \, ")

    def _print_terms(self, expr: terms) -> str:
        first, *rest = map(self._print, expr.args)
        signed = (f"- {each[1:].lstrip()}" if each[0] == "-" else f"+ {each}" for each in rest)
        return " ".join([first, *signed])

    def _print_over(self, expr: over) -> str:
        top, bottom = map(self._print, expr.args)
        return rf"\frac{{{top}}}{{{bottom}}}"

    def _print_Pow(self, expr: sp.Pow) -> str:
        if isinstance(expr.base, product | terms | over) and not expr.exp.is_negative:
            factors = expr.base.args if isinstance(expr.base, product) else [expr.base]
            inside = self._row(factors, r" \, ")
            if expr.exp == sp.S.Half:
                return rf"\sqrt{{{inside}}}"
            power = str(expr.exp) if expr.exp.is_Rational else self._print(expr.exp)
            return rf"\left({inside}\right)^{{{power}}}"
        return super()._print_Pow(expr)

    def _print_log10(self, expr: log10, exp: str | None = None) -> str:
        text = rf"\log_{{10}}\left({self._print(expr.args[0])}\right)"
        return rf"\left[{text}\right]^{{{exp}}}" if exp else text

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return _NAMES.get(expr.name) or super()._print_Symbol(expr, style)

    def _print_Float(self, expr: sp.Float) -> str:
        mantissa, _, exponent = f"{float(expr):.5g}".partition("e")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if not isinstance(expr.expr, sp.core.function.AppliedUndef) or expr.variable_count[1:]:
            return super()._print_Derivative(expr)
        ((variable, count),) = expr.variable_count
        d, power = r"\partial " if expr.expr.args[1:] else "d", f"^{{{count}}}" * (count != 1)
        name = self._print(sp.Symbol(expr.expr.name))
        return rf"\frac{{{d}{power} {name}}}{{{d} {self._print(variable)}{power}}}"


def latex(expr: Any) -> str:
    r"""LaTeX for an expression or a quantity, with factors in their customary order.

    >>> from pipeflow_nb.symbolic.symbols import D, L, V, g, mu, rho
    >>> print(latex(32 * L * V * mu / (D**2 * g * rho)))
    \frac{32 \mu V L}{\rho g D^{2}}
    """
    if isinstance(expr, units.Quantity):
        return units.latex_quantity(expr)
    return _Textbook({"ln_notation": True}).doprint(expr)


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

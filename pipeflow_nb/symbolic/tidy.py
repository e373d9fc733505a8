"""Arrange a formula that no author foresaw, as near as may be to the book's form of it."""

from collections.abc import Iterator
from contextlib import suppress

import sympy as sp

from pipeflow_nb.symbolic.edits import GaveUp, effort
from pipeflow_nb.symbolic.layout import log10, over, plain, product, terms

_SECONDS = 1.5


def tidy(derived: sp.Expr, book: sp.Expr | None = None) -> sp.Expr:
    """The shortest of several equal forms. The book's, with a term or a factor more, is preferred.

    >>> from pipeflow_nb.symbolic.symbols import G, R, U, mu, r
    >>> tidy(U + G * R**2 / (4 * mu) - G * r**2 / (4 * mu), G * (R**2 - r**2) / (4 * mu))
    (G*(R**2 - r**2)/(4*mu)) + (U)
    """
    found = [(_length(derived), derived)]
    with suppress(GaveUp, sp.PolynomialError), effort(_SECONDS):
        for form, bonus in _forms(plain(derived), book):
            found.append((_length(form) - bonus, form))
    best = min(found, key=lambda each: each[0])[1]
    ones = (each for each in best.atoms(sp.Float) if abs(abs(each) - 1) < 1e-12)
    return best.xreplace({each: sp.sign(each) for each in ones})


def _length(expr: sp.Expr) -> int:
    return len(list(sp.preorder_traversal(expr)))


def _forms(derived: sp.Expr, book: sp.Expr | None) -> Iterator[tuple[sp.Expr, int]]:
    """Each form, with how much longer than the others it may be and still be chosen."""
    if book is not None and plain(book) != 0:
        old = plain(book)
        ratio = _factored(derived / old)
        if ratio.is_number:
            yield ratio * (old if book.has(over, product, terms) else book), 6
        extra = _factored(sp.expand(derived - old))
        if extra.is_number and book.is_Add:
            yield book + extra, 12
        elif not extra.is_Add and _length(extra) < _length(derived):
            yield terms(*(book.args if isinstance(book, terms) else [book]), extra), 4
        yield product(book, sp.expand(ratio)), 4
    yield _factored(derived), 1
    expanded = sp.expand(derived)
    yield sp.powsimp(expanded), 1
    yield _logarithms(sp.collect(expanded, expanded.atoms(sp.log), _factored)), 1
    simple = _signs(sp.simplify(derived))
    if not any(each.args[0].is_Pow for each in simple.atoms(sp.log)):  # as in ln(r**R)
        yield simple, 0


def _factored(expr: sp.Expr) -> sp.Expr:
    """Common factors taken out, but R**2 - r**2 left whole."""
    if expr.has(sp.Float):  # Factoring would scale every decimal by the largest.
        return sp.expand(expr)
    factors = sp.Mul.make_args(sp.factor(expr))
    sums = sp.Mul(*(each for each in factors if each.is_Add))
    rest = sp.Mul(*(each for each in factors if not each.is_Add))
    return _signs(sp.powsimp(rest * min(sums, sp.expand(sums), key=_length)))


def _signs(expr: sp.Expr) -> sp.Expr:
    """Move a leading minus into a bracket that has one to cancel it."""
    if expr.is_Mul and expr.could_extract_minus_sign():
        for factor in expr.args:
            if factor.is_Add and any(term.could_extract_minus_sign() for term in factor.args):
                return (-expr / factor) * -factor
    return expr


def _logarithms(expr: sp.Expr) -> sp.Expr:
    """Write ln(x)/ln(10) as a common logarithm."""
    if not expr.has(sp.log(10)):
        return expr
    common = {each: log10(each.args[0]) * sp.log(10) for each in expr.atoms(sp.log)}
    return sp.expand_mul(expr.xreplace(common | {sp.log(10): sp.log(10)}))

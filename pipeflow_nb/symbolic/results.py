"""Show a derived result as a textbook arranges it, and keep it for the chapter's summary."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp
from IPython.display import Markdown

from pipeflow_nb.symbolic.checks import CheckFailed, prove
from pipeflow_nb.symbolic.edits import EDITS, GaveUp, effort
from pipeflow_nb.symbolic.layout import plain
from pipeflow_nb.symbolic.printing import latex, text
from pipeflow_nb.symbolic.tidy import tidy

_RESULTS: dict[str, "Result"] = {}


@dataclass(frozen=True)
class Result:
    """An equation with one or more equal right sides. SymPy reads it as its first equation."""

    lhs: sp.Expr
    forms: tuple[sp.Expr, ...]
    name: str = ""
    valid: str = ""
    empirical: bool = False
    number: str = ""  # such as "2.3", in a chapter of the book
    edited: bool = False

    @property
    def rhs(self) -> sp.Expr:
        """The right side as an ordinary expression, to go on working with."""
        return plain(self.forms[0])

    @property
    def latex(self) -> str:
        return " = ".join(latex(side) for side in (self.lhs, *self.forms))

    def _sympy_(self) -> sp.Eq:
        return sp.Eq(self.lhs, self.rhs, evaluate=False)

    def __repr__(self) -> str:
        return " = ".join(text(side) for side in (self.lhs, *self.forms))

    def _repr_mimebundle_(self, **_options: Any) -> tuple[dict[str, str], dict[str, Any]]:
        if not self.name:
            return {"text/latex": rf"$\displaystyle {self.latex}$"}, {}
        entry = {key: getattr(self, key) for key in ("name", "valid", "empirical", "latex")}
        boxed = rf"\boxed{{{self.latex}}}"
        ours: dict[str, Any] = {"result": entry}
        if self.number:
            boxed, ours["number"] = rf"{boxed} \qquad ({self.number})", self.number
        if self.edited:
            ours["edited"] = True
        return {"text/latex": rf"$\displaystyle {boxed}$"}, {"pipeflow": ours}


def show(lhs: Any, derived: Any, *arranged: Any) -> Result:
    """Show ``lhs = derived``, or in its place each arrangement, once it is proved equal.

    >>> from pipeflow_nb.symbolic.symbols import R, r, u
    >>> show(u(r), -(r - R) * (r + R), R**2 - r**2)
    u(r) = R**2 - r**2
    """
    left = sp.Symbol(lhs) if isinstance(lhs, str) else lhs
    shown = Result(left, tuple(sp.sympify(form, strict=True) for form in arranged or [derived]))
    if EDITS.lenient:
        return _follow_edit(shown, sp.sympify(derived, strict=True), bool(arranged))
    for form in arranged:
        prove(derived, form)
    return shown


def _follow_edit(book: Result, derived: sp.Expr, arranged: bool) -> Result:
    """The book's arrangement if it still holds, and otherwise the new formula, tidied."""
    if not arranged:
        as_wanted = book.latex in EDITS.printed or derived != plain(derived)
        return book if as_wanted else replace(book, forms=(tidy(derived),))
    try:
        with effort(3):
            for form in book.forms:
                prove(derived, form)
    except (CheckFailed, GaveUp):
        EDITS.differs(book.latex)
        return replace(book, forms=(tidy(derived, book.forms[0]),), edited=True)
    return book


def result(
    lhs: Any, derived: Any, *arranged: Any, name: str, valid: str, empirical: bool = False
) -> Result:
    """Like :func:`show`, for a result worth keeping: it is boxed, and goes in the summary.

    ``valid`` says where it holds, in Markdown. ``empirical`` marks a fit to measurements.
    """
    shown = show(lhs, derived, *arranged)
    edited, number = shown.edited, ""
    if EDITS.lenient and EDITS.boxed.get(name, shown.latex) != shown.latex:
        edited = True
        EDITS.differs(EDITS.boxed[name])
    if EDITS.chapter is not None:
        number = f"{EDITS.chapter}.{EDITS.numbers.setdefault(name, len(EDITS.numbers) + 1)}"
    _RESULTS[name] = Result(shown.lhs, shown.forms, name, valid, empirical, number, edited)
    return _RESULTS[name]


def forget(name: str | None = None) -> None:
    """Take one result out of the summary, or all of them."""
    for each in [*_RESULTS] if name is None else [name]:
        _RESULTS.pop(each, None)


def table(headings: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Markdown:
    """A table whose cells are Markdown text, numbers, quantities or formulas.

    >>> print(table(["n", "share"], [[2, 1 / 3]]).data)
    | n | share |
    | :-- | :-- |
    | $2$ | $0.3333$ |
    """
    lines = [headings, [":--"] * len(headings), *rows]
    return Markdown("\n".join(f"| {' | '.join(map(_cell, line))} |" for line in lines))


def _cell(value: Any) -> str:
    if isinstance(value, float):
        value = f"${latex(sp.Float(f'{value:.4g}'))}$"
    elif not isinstance(value, str):
        maths = value.latex if isinstance(value, Result) else latex(value)
        is_formula = isinstance(value, Result) or r"\frac" in maths
        value = rf"$\displaystyle {maths}$" if is_formula else f"${maths}$"
    return value.replace("|", r"\vert ")


def summary() -> Markdown:
    """A table of the results that this notebook has reached, with where each one holds."""
    rows = []
    for each in _RESULTS.values():
        name = f"{each.name} (empirical)" if each.empirical else each.name
        name = f"({each.number}) {name}" if each.number else name
        rows.append((name, each, "✎ the edited case" if each.edited else each.valid))
    return table(["Result", "Formula", "Holds for"], rows)

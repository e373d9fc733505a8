"""Boundary conditions, written out as equations for the constants of integration."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy as sp


def impose(conditions: Mapping | Iterable[sp.Eq], unknown: Any, general: sp.Expr) -> list[sp.Eq]:
    """Put the ``general`` solution for an ``unknown`` such as ``u(r)`` into each condition.

    The conditions are equations, or a mapping like the ``ics`` of ``sp.dsolve``. Unlike those,
    either side may hold the unknown or its slope, as a slipping wall needs.

    >>> from pipeflow_nb.symbolic.symbols import R, r, u
    >>> C = sp.Symbol("C")
    >>> impose({u(R): -u(r).diff(r).subs(r, R)}, u(r), C - r**2)
    [Eq(C - R**2, 2*R)]
    """
    (variable,) = unknown.args

    def put_in(side: Any) -> sp.Expr:
        side, found = sp.sympify(side, strict=True), {}
        for part in sp.preorder_traversal(side):
            if isinstance(part, sp.Subs) and part.has(unknown.func):
                slope = general.diff(variable, part.expr.derivative_count)
                found[part] = slope.subs(variable, part.point[0])
            # SymPy writes the slope at R as d u(R)/dR, which must not act on the solution's own R.
            elif isinstance(part, sp.Derivative) and part.expr.func == unknown.func:
                slope = general.diff(variable, part.derivative_count)
                found[part] = slope.subs(variable, part.expr.args[0])
            elif part.func == unknown.func:
                found[part] = general.subs(variable, part.args[0])
        return side.xreplace(found)

    pairs = conditions.items() if isinstance(conditions, Mapping) else (e.args for e in conditions)
    return [sp.Eq(put_in(left), put_in(right)) for left, right in pairs]

"""Put a derived expression into the shape a textbook would print, without changing its value."""

from collections.abc import Sequence

import sympy as sp

from pipeflow_nb.symbolic.explorer.algebra import opaque_parts
from pipeflow_nb.symbolic.explorer.calculator import Values, number
from pipeflow_nb.symbolic.explorer.effort import ONE_STEP, attempt
from pipeflow_nb.symbolic.explorer.symbols import C, G, R, R_i, U, b, mu, r, s, t, tau_y, y

# An ordinary point, used only to decide which way round to write a bracket: R - r, not r - R.
_TYPICAL = {R: 1, R_i: 0.4, r: 0.7, s: 0.7, t: 1, y: 0.2, b: 0.1, tau_y: 0.05, G: 1, mu: 1, U: 0.1}


def arrange(
    expression: sp.Expr, point: Values | None = None, causes: Sequence[sp.Symbol] = ()
) -> sp.Expr:
    """The classic term, then one term for each thing that changes it, each in its shortest form.

    Brackets are positive at `point`. What takes too long to arrange is left as it is.

    >>> arrange(sp.expand(G * (R**2 - r**2 + 2 * R * b) / (4 * mu)))
    G*R*b/(2*mu) + G*(R**2 - r**2)/(4*mu)
    """
    powers = (abs(each.exp) for each in expression.atoms(sp.Pow) if each.exp.is_Rational)
    is_small = max(powers, default=1) <= 6 and sp.count_ops(expression) <= 80
    typical, calls = _TYPICAL | dict(point or {}), None if is_small else ONE_STEP
    arranged = attempt(_arranged, expression, typical, causes, calls=calls)
    return expression if arranged is None else arranged


def _arranged(expression: sp.Expr, point: Values, more: Sequence[sp.Symbol]) -> sp.Expr:
    # SymPy's polynomial routines would split log(R/r) in two, so such things go in disguised.
    masks = {part: sp.Dummy(positive=True) for part in opaque_parts(expression)}
    masked = expression.xreplace(masks)
    masks = {part: dummy for part, dummy in masks.items() if masked.has(dummy)}
    typical = {**point, **{dummy: _value(part, point) for part, dummy in masks.items()}}
    # A cause that shifts the whole stress field, or lies inside a power, is not a separate term.
    tangled = sp.Tuple(sp.denom(sp.together(masked)), *masks)
    causes = [c for c in sp.utilities.iterables.uniq((U, b, tau_y, C, *more)) if masked.has(c)]
    parts = _split(masked, [cause for cause in causes if not tangled.has(cause)])
    terms = [_shortest(term, list(masks.values()), typical) for term in parts]
    return sp.Add(*terms).xreplace({dummy: part for part, dummy in masks.items()})


def as_multiple(expression: sp.Expr, base: sp.Expr) -> sp.Expr:
    """Write `expression` as base * (1 + ...), if the bracket comes out as a plain sum.

    >>> as_multiple(G * R**2 + 4 * G * R * b, G * R**2)
    G*R**2*(1 + 4*b/R)
    """
    if base == 0 or base.has(sp.nan, sp.zoo) or opaque_parts(expression):
        return expression
    carried = expression.coeff(U) * U
    ratio = sp.cancel((expression - carried) / base)
    return expression if _has_sum(sp.denom(ratio)) else base * sp.expand(ratio) + carried


def _split(expression: sp.Expr, causes: Sequence[sp.Symbol]) -> list[sp.Expr]:
    if not causes:
        return [expression]
    without = expression.subs(causes[0], 0)
    if without.has(sp.nan, sp.zoo):
        return _split(expression, causes[1:])
    return _split(without, causes[1:]) + _split(expression - without, causes[1:])


def _shortest(term: sp.Expr, logs: list[sp.Dummy], typical: Values) -> sp.Expr:
    whole = _factored(term, typical)
    if not whole.has(*logs):
        return _by_divisor(whole, typical)
    front = sp.Mul(*(part for part in sp.Mul.make_args(whole) if _is_plain(part, logs)))
    top, bottom = sp.fraction(whole / front)
    if bottom.is_Add:
        logs = [log for log in logs if not bottom.has(log)]
    groups = sp.collect(sp.expand(top), logs, evaluate=False) if logs else {1: top}
    inside, outside = (
        sp.Add(*(_factored(log * group / under, typical) for log, group in groups.items()))
        for under in (bottom, 1)
    )
    grouped = min(front * inside, front * outside / bottom, key=sp.count_ops)
    return grouped if sp.count_ops(grouped) <= sp.count_ops(whole) + 2 else whole


def _by_divisor(whole: sp.Expr, typical: Values) -> sp.Expr:
    """One term for each layer's viscosity, or for each power of a root, if that is shorter."""
    if sp.count_ops(whole) < 14 or _has_sum(sp.denom(whole)):
        return whole
    groups: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(sp.expand(whole)):
        key = sp.denom(term.as_coeff_Mul()[1]), any(p.exp.q > 1 for p in term.atoms(sp.Pow))
        groups[key] = groups.get(key, 0) + term
    apart = sp.Add(*(_factored(group, typical) for group in groups.values()))
    return min(whole, apart, key=sp.count_ops)


def _factored(term: sp.Expr, typical: Values) -> sp.Expr:
    """Factor, turn each bracket positive, and join (R - r)(R + r) again as R^2 - r^2."""
    plain = sp.S.One
    brackets: dict[sp.Expr, list[sp.Expr]] = {}
    for part in sp.Mul.make_args(sp.factor(sp.together(term))):
        base, power = part.as_base_exp()
        if not base.is_Add:
            plain *= part
            continue
        if power.is_Integer and _value(base, typical) < 0:
            base, plain = -base, plain * (-1) ** power
        brackets.setdefault(power, []).append(base)
    joined = [base**power for power, bases in brackets.items() for base in _join(bases)]
    return sp.Mul(plain, *joined)


def _join(bases: list[sp.Expr]) -> list[sp.Expr]:
    for first, second in sp.utilities.iterables.subsets(bases, 2):
        product = sp.expand(first * second)
        if len(product.args) == 2:
            return _join([product, *(base for base in bases if base not in (first, second))])
    return bases


def _is_plain(part: sp.Expr, logs: list[sp.Dummy]) -> bool:
    return not _has_sum(part) and not part.has(*logs)


def _has_sum(expression: sp.Expr) -> bool:
    return bool(expression.atoms(sp.Add))


def _value(expression: sp.Expr, typical: Values) -> float:
    point = {symbol: typical.get(symbol, 0.6) for symbol in expression.free_symbols}
    return number(expression, point, 15)

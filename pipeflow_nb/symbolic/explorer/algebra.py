"""Solving and integrating, for the shapes of formula that flows give.

SymPy's `solve` and `integrate` take seconds over (G r/2 - tau_y)**(1/n), and answer with every
complex branch. Here every size is positive, so the principal branch is the one that is wanted.
"""

from functools import cache

import sympy as sp

from pipeflow_nb.symbolic.explorer.effort import attempt

_INVERSES = {sp.exp: sp.log, sp.sinh: sp.asinh, sp.tanh: sp.atanh, sp.tan: sp.atan}
_INVERSES |= {inverse: function for function, inverse in _INVERSES.items()}
_Z = sp.Dummy("z", positive=True)


class NoClosedForm(ValueError):
    """A step of the chain cannot be done in symbols."""


def isolate(residual: sp.Expr, unknown: sp.Expr) -> sp.Expr | None:
    """Solve residual = 0 by undoing one operation at a time. None if it cannot be done so.

    >>> K, n, x, y = sp.symbols("K n x y", positive=True)
    >>> isolate(y - K * x**n, x)
    (y/K)**(1/n)
    """
    side, value = residual, sp.S.Zero
    while side != unknown:
        if not side.has(unknown):
            return None
        if sum(part.has(unknown) for part in side.args) > 1:
            gathered = _gathered(side, unknown)
            if gathered is None:
                return None
            side = gathered
        if side.is_Add:
            rest, side = side.as_independent(unknown, as_Add=True)
            value -= rest
        elif side.is_Mul:
            factor, side = side.as_independent(unknown, as_Add=False)
            if factor.could_extract_minus_sign():
                factor, value = -factor, -value
            value /= factor
        elif side.is_Pow and side.base.has(unknown):
            side, value = side.base, value ** (1 / side.exp)
        elif side.is_Pow:
            side, value = side.exp, sp.log(value) / sp.log(side.base)
        elif side.func in _INVERSES:
            side, value = side.args[0], _INVERSES[side.func](value)
        elif side != unknown:
            return None
    return None if value.has(sp.zoo, sp.nan) else value


def _gathered(side: sp.Expr, unknown: sp.Expr) -> sp.Expr | None:
    """The same expression with the unknown in one of its parts, if there is such a form."""
    stand_in = sp.Dummy()
    plain = side.xreplace({unknown: stand_in})
    if plain.is_polynomial(stand_in) and not (slope := plain.diff(stand_in)).has(stand_in):
        return slope * unknown + plain.subs(stand_in, 0)
    spread = sp.expand_mul(side)
    for form in (spread, sp.expand_power_exp(sp.expand_power_base(spread))):
        groups: dict[sp.Expr, sp.Expr] = {}
        for term in sp.Add.make_args(form):
            factor, part = term.as_independent(unknown, as_Add=False)
            part = sp.powsimp(part, combine="exp")
            groups[part] = groups.get(part, 0) + factor
        rest = groups.pop(sp.S.One, 0)
        if len(groups) == 1:
            ((part, factor),) = groups.items()
            if not part.is_Mul:
                return sp.factor_terms(factor) * part + rest
    return None


def roots(residual: sp.Expr, unknown: sp.Symbol) -> list[sp.Expr]:
    """What `isolate` finds, or both roots of a quadratic, the one nearer its linear part first."""
    if (found := isolate(residual, unknown)) is not None:
        return [found]
    top = sp.expand(sp.numer(sp.together(residual)))
    if not top.is_polynomial(unknown) or sp.degree(top, unknown) != 2:
        return []
    a, b, c = sp.Poly(top, unknown).all_coeffs()
    if b.could_extract_minus_sign():
        a, b, c = -a, -b, -c
    return [(sign * sp.sqrt(sp.expand(b**2 - 4 * a * c)) - b) / (2 * a) for sign in (1, -1)]


def antiderivative(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """Integrate term by term, handing SymPy only what holds `x`. Raises NoClosedForm."""
    # Powers and functions are kept whole, since expanding would reach inside them.
    whole = {part: sp.Dummy() for part in opaque_parts(integrand)}
    back = {dummy: part for part, dummy in whole.items()}
    total = []
    for term in sp.Add.make_args(sp.expand(integrand.xreplace(whole))):
        constant, varying = term.xreplace(back).as_independent(x, as_Add=False)
        total.append(constant * _integrate(varying, x))
    return sp.Add(*total)


def opaque_parts(expression: sp.Expr) -> list[sp.Expr]:
    """The functions, the roots of sums and the powers with a symbol in the exponent."""
    powers = (
        power
        for power in expression.atoms(sp.Pow)
        if not (power.exp.is_Integer or (power.exp.is_Rational and power.base.is_Atom))
    )
    return list(sp.ordered({*powers, *expression.atoms(sp.Function)}))


@cache
def _integrate(term: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """One term. Where it is built round a x + b, that is taken as the variable."""
    merged = sp.powsimp(term, combine="exp")
    base, power = merged.as_base_exp()
    if not term.has(x) or (base == x and not power.has(x)):
        return _integrate_in(merged, x)
    if all(
        each.as_base_exp()[0].as_independent(x, as_Add=False)[1].as_base_exp()[0] == x
        for each in sp.Mul.make_args(term)
    ):
        order = sp.factor(sp.expand_mul(x * term.diff(x) / term) + 1)
        if order != 0 and not order.has(x):
            return x * term / order
    for inner in _linear_parts(term, x):
        slope = sp.factor(inner.diff(x))
        in_z = term.xreplace({inner: _Z}).subs(x, (_Z - inner.subs(x, 0)) / slope) / slope
        if all(part.args[0] == _Z for part in opaque_parts(in_z) if part.has(_Z)):
            pieces = (
                each.as_independent(_Z, as_Add=False)
                for each in sp.Add.make_args(sp.expand(in_z, power_exp=False, log=False))
            )
            total = sp.Add(*(factor * _integrate_in(part, _Z) for factor, part in pieces))
            return total.xreplace({_Z: inner})
    return _integrate_in(term, x)


def _linear_parts(term: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    inside = [part.args[0] for part in opaque_parts(term)]
    inside += [power.base for power in term.atoms(sp.Pow) if power.exp.is_negative]
    return [each for each in inside if each != x and each.has(x) and not each.diff(x).has(x)]


@cache
def _integrate_in(term: sp.Expr, x: sp.Symbol) -> sp.Expr:
    base, power = sp.powsimp(term, combine="exp").as_base_exp()
    if not term.has(x):
        return term * x
    if base == x and not power.has(x):
        whole, rest = power.as_coeff_Add()
        if power == -1:
            return sp.log(x)
        if not rest:  # x**(5/3) is kept as x * x**(2/3), so that like terms can be gathered
            rest = whole - sp.floor(whole)
        return sp.Mul(x ** (power - rest + 1), x**rest, evaluate=not rest) / sp.factor(power + 1)
    found = attempt(lambda: sp.integrate(term, x, conds="none", meijerg=False))
    if found is None or found.has(sp.Integral, sp.RootSum, sp.I, sp.Piecewise):
        raise NoClosedForm
    return found


def value_at(expression: sp.Expr, x: sp.Symbol, place: sp.Expr) -> sp.Expr:
    """Substitute, and tidy what is inside each power, so that one that vanishes is seen to."""
    return tidy_inside(expression.subs(x, place))


def tidy_inside(expression: sp.Expr) -> sp.Expr:
    """Write the inside of each power and function in one way."""
    tidy = {
        part: part.func(sp.factor_terms(sp.cancel(part.args[0])), *part.args[1:])
        for part in opaque_parts(expression)
        if part.is_Pow or part.func in (sp.sinh, sp.cosh, sp.exp)
    }
    tidy |= {part: sp.log(sp.factor(part.args[0])) for part in expression.atoms(sp.log)}
    return expression.xreplace(tidy)


def between(primitive: sp.Expr, x: sp.Symbol, start: sp.Expr, stop: sp.Expr) -> sp.Expr:
    """A definite integral from its antiderivative."""
    return value_at(primitive, x, stop) - value_at(primitive, x, start)

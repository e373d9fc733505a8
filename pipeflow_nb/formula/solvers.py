"""Quadrature and root finding that give up early.

mpmath's own routines aim at the full working precision, which costs thousands of evaluations on an
integrand with a logarithm in it. Marking needs twelve figures and a bound on the work.
"""

from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any

import mpmath
from mpmath.calculus.quadrature import GaussLegendre

MP = mpmath.mp.clone()  # our own precision, whatever a notebook does to mpmath's
MP.dps = 50

Function = Callable[[Any], Any]


class Undefined(ArithmeticError):
    """A formula has no value at this point."""


@cache
def _gauss(degree: int) -> list[tuple[Any, Any]]:
    """Nodes and weights on (0, 1): six of them at degree 2, twelve at degree 3."""
    return [((x + 1) / 2, w / 2) for x, w in GaussLegendre(MP).calc_nodes(degree, MP.prec)]


@cache
def _tanh_sinh(level: int) -> list[tuple[Any, Any]]:
    """The nodes and weights on (0, 1) that are new when the step is halved to 2**-level."""
    nodes = []
    for k in range(-7 * 2**level // 2, 7 * 2**level // 2 + 1):
        if level == 1 or k % 2:
            t = MP.mpf(k) / 2**level
            x = 1 / (1 + MP.exp(-MP.pi * MP.sinh(t)))
            nodes.append((x, MP.pi * MP.cosh(t) * x * (1 - x) / 2**level))
    return nodes


def integral(f: Function, low: Any, high: Any) -> Any:
    """The integral of f, which may be singular at either end."""
    if low == high:
        return MP.zero
    if high == MP.inf:
        return integral(lambda s: f(low + s / (1 - s)) / (1 - s) ** 2, MP.zero, MP.one)
    width = high - low

    def rule(nodes: list[tuple[Any, Any]]) -> tuple[Any, Any]:
        terms = [weight * f(low + width * x) for x, weight in nodes]
        return MP.fsum(terms), MP.fsum(terms, absolute=True)

    (coarse, _), (total, scale) = rule(_gauss(2)), rule(_gauss(3))
    if abs(total - coarse) > 1e-9 * scale:
        total = rule(_tanh_sinh(1))[0]
        for level in range(2, 7):
            coarse, total = total, total / 2 + rule(_tanh_sinh(level))[0]
            if abs(total - coarse) <= 1e-9 * scale:
                break
        else:
            raise Undefined
    return total * width if abs(total) > 1e-13 * scale else MP.zero


def first_root(f: Function, low: Any, high: Any) -> Any:
    """The first root of f in the range, or failing that a positive root, or a negative one.

    Wrong working can put a root outside its physical range, and it must still be followed.
    """
    start = low if low > -MP.inf else MP.zero

    def far(share: float) -> Any:
        return MP.mpf(1e8) ** (2 * share - 1)

    def near(share: float) -> Any:
        return start + ((high - start) * share if high < MP.inf else far(share))

    def real(x: Any) -> Any:
        try:
            value = f(x)
        except ArithmeticError:
            return MP.nan
        return MP.nan if value.imag else value.real

    (a, fa), (b, fb), (c, fc) = ((x, real(x)) for x in map(near, (0.47, 0.52, 0.55)))
    slope = (fb - fa) / (b - a)
    if slope and abs(fa + slope * (c - a) - fc) <= 1e-20 * abs(fc - fa):
        return a - fa / slope
    shares = (1e-6, *(k / 13 for k in range(1, 13)), 1 - 1e-6)
    for place in (near, far, lambda share: -far(share)):
        for (a, fa), (b, fb) in pairwise((x, real(x)) for x in map(place, shares)):
            if fa * fb <= 0 and fa != fb:
                return _narrow(f, a, fa, b, fb)
    raise Undefined


def _narrow(f: Function, a: Any, fa: Any, b: Any, fb: Any) -> Any:
    """Close on a bracketed root: a few halvings, then the Illinois rule."""
    scale = max(abs(fa), abs(fb))
    for step in range(60):
        x = (a + b) / 2 if step < 5 else b - fb * (b - a) / (fb - fa)
        fx = f(x)
        if not fx or abs(x - b) <= 1e-22 * abs(x):
            if abs(fx) > 1e-9 * scale:  # a pole
                break
            return x
        if fx * fb < 0:
            a, fa = b, fb
        elif step >= 5:
            fa /= 2
        b, fb = x, fx
    raise Undefined

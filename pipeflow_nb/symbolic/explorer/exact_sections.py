"""The sections whose flow is known exactly: ellipse, equilateral triangle and rectangle."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb.symbolic.explorer.calculator import Values, calculator, number
from pipeflow_nb.symbolic.explorer.sections import Wall, as_ellipse, outlines, y, z
from pipeflow_nb.symbolic.explorer.symbols import TERMS, m


@dataclass(frozen=True)
class ExactSection:
    """The profile and the discharge when G = mu. `sizes` has the value of any symbol brought in."""

    name: str
    words: str
    profile: sp.Expr
    discharge: sp.Expr
    area: sp.Expr
    speeds: Callable[[Any, Any], Any]
    sizes: dict[sp.Symbol, float] = field(default_factory=dict)


def exact_section(wall: Wall, values: Values) -> ExactSection | None:
    """The exact flow through an ellipse, an equilateral triangle or a rectangle, however placed."""
    if not isinstance(wall, tuple):
        return _elliptic(wall, values)
    points = outlines(wall, values)[0] @ [1, 1j]
    turns = (np.roll(points, -1) - points) / (points - np.roll(points, 1))
    kept = np.abs(np.angle(turns)) > 1e-7
    corners, points = [each for each, keep in zip(wall, kept, strict=True) if keep], points[kept]
    sides = np.abs(np.roll(points, -1) - points)
    if len(corners) == 3 and np.ptp(sides) < 1e-4 * sides[0]:
        return _triangular(corners, values)
    if len(corners) == 4 and np.allclose(np.abs(np.angle(turns[kept])), np.pi / 2, atol=1e-6):
        return _rectangular(corners if sides[0] >= sides[1] else [*corners[1:], corners[0]], values)
    return None


def _elliptic(wall: sp.Eq, values: Values) -> ExactSection | None:
    if (found := as_ellipse(wall, values)) is None:
        return None
    bend, _, depth = found
    scale = sp.factor(1 / bend.trace())
    profile = scale * (wall.rhs - wall.lhs)
    area = (
        2
        * sp.pi
        * depth
        * (1 if number(depth, values) > 0 else -1)
        / sp.sqrt(sp.factor(bend.det()))
    )
    words = (
        "The wall's own equation is zero on the wall, and its Laplacian is a constant. So a "
        "multiple "
        "of it is the profile. That is a paraboloid, whose mean is half of its peak."
    )
    return ExactSection(
        "an ellipse",
        words,
        profile,
        -scale * depth * area / 2,
        area,
        calculator(profile, [y, z], values),
    )


def _side(
    first: Any, second: Any, name: str, values: Values
) -> tuple[sp.Expr, dict[sp.Symbol, float], sp.Expr, sp.Expr]:
    """A side's length, as `name` if it is a number, and the distances along it and from it."""
    dy, dz = second[0] - first[0], second[1] - first[1]
    length = sp.sqrt(sp.factor(dy**2 + dz**2))
    along = (dy * (y - first[0]) + dz * (z - first[1])) / length
    away = (dy * (z - first[1]) - dz * (y - first[0])) / length
    if length.free_symbols or name in map(str, values):
        return length, {}, along, away
    symbol = sp.Symbol(name, positive=True)
    along, away = (each.n(15) if each.has(sp.Pow) else each for each in (along, away))
    return symbol, {symbol: float(length)}, along, away


def _triangular(corners: list[Any], values: Values) -> ExactSection:
    sides = [_side(corners[k - 1], corners[k], "a", values) for k in range(3)]
    a, sizes = sides[0][:2]
    sense = (
        1
        if number(
            sides[0][3],
            {**values, y: number(corners[1][0], values), z: number(corners[1][1], values)},
        )
        > 0
        else -1
    )
    profile = 2 * sp.Mul(*(sense * side[3] for side in sides)) / (sp.sqrt(3) * a)
    words = (
        "The product of the distances from the three sides is zero on the wall. Those "
        "distances add "
        "up to the triangle's height, and so its Laplacian is a constant. The side is $a$."
    )
    speeds = calculator(profile, [y, z], {**values, **sizes})
    return ExactSection(
        "an equilateral triangle",
        words,
        profile,
        sp.sqrt(3) * a**4 / 320,
        sp.sqrt(3) * a**2 / 4,
        speeds,
        sizes,
    )


def _rectangular(corners: list[Any], values: Values) -> ExactSection:
    wide, sizes, along, _ = _side(corners[0], corners[1], "W", values)
    high, more, up, _ = _side(corners[1], corners[2], "H", values)
    sizes, odd = sizes | more, 2 * m - 1
    point, across = {**values, **sizes}, along - wide / 2
    wave = odd * sp.pi / high
    term = sp.sin(wave * up) * sp.cosh(wave * across) / (odd**3 * sp.cosh(wave * wide / 2))
    profile = up * (high - up) / 2 - 4 * high**2 / sp.pi**3 * sp.Sum(term, (m, 1, TERMS))
    lost = 192 * high / (sp.pi**5 * wide) * sp.Sum(sp.tanh(wave * wide / 2) / odd**5, (m, 1, TERMS))

    def speeds(*place: Any) -> Any:
        s, v = (calculator(each, [y, z], point)(*place) for each in (across, up))
        w, h = number(wide, point), number(high, point)
        k = np.pi * np.arange(1, 400, 2) / h
        s, rise = np.abs(s)[..., None], np.sin(k * v[..., None])
        ratio = (np.exp(k * (s - w / 2)) + np.exp(-k * (s + w / 2))) / (1 + np.exp(-k * w))
        return v * (h - v) / 2 - 4 / h * (rise * ratio / k**3).sum(axis=-1)

    words = (
        "Start from the flow between the two longer walls alone. Take away a Fourier series whose "
        "terms have no Laplacian, and which equals that parabola on the two shorter walls."
    )
    return ExactSection(
        "a rectangle",
        words,
        profile,
        wide * high**3 / 12 * (1 - lost),
        wide * high,
        speeds,
        sizes | {TERMS: 40},
    )

"""The section of a duct: read it, find its outline, and see whether its flow is known exactly."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb.symbolic.explorer.assumptions import as_text, choose, read_length
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, calculator, number
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.symbols import TERMS, m
from pipeflow_nb.symbolic.explorer.typed import is_formula, read

y, z = sp.symbols("y z", real=True)  # across a duct, either may be negative
SECTIONS = {
    "ellipse": "y**2/A**2 + z**2/B**2 = 1",
    "rectangle": [("-W/2", "-H/2"), ("W/2", "-H/2"), ("W/2", "H/2"), ("-W/2", "H/2")],
    "triangle": [(0, 0), ("a", 0), ("a/2", "sqrt(3)*a/2")],
}
Wall = Any  # an equation in y and z, or a tuple of corners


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


def read_walls(section: Any, signed: Collection[str]) -> list[Wall]:
    """One wall, or a list in which all but the outermost are cores."""
    if isinstance(section, str) and not is_formula(section):
        section = SECTIONS[
            choose("section", section, SECTIONS, ", an equation in y and z, or a list of corners")
        ]
    if isinstance(section, str | sp.Basic):
        wall = read(section, "section", {*signed, "y", "z"})
        wall = wall if isinstance(wall, sp.Eq) else sp.Eq(wall, 0, evaluate=False)
        if not (wall.has(y) and wall.has(z)):
            raise ValueError(
                f"The wall {as_text(wall)} must hold both y and z, or it encloses nothing."
            )
        return [wall]
    try:
        items = list(section)
        is_polygon = all(
            not isinstance(each, str | sp.Eq)
            and len(each) == 2
            and not isinstance(each[0], list | tuple)
            for each in items
        )
    except TypeError:
        raise ValueError(
            "A section is an equation in y and z, or a list of (y, z) corners."
        ) from None
    if not is_polygon:
        return [wall for each in items for wall in read_walls(each, signed)]
    corners = [(read_length(a, "corner"), read_length(b, "corner")) for a, b in items]
    corners = [each for k, each in enumerate(corners) if each != corners[k - 1]]
    if len(corners) < 3:
        raise ValueError("A polygon needs at least three different corners.")
    return [tuple(corners)]


def as_polygon(wall: Wall) -> Wall:
    """Three straight lines multiplied together are a triangle."""
    if isinstance(wall, tuple):
        return wall
    residual = wall.lhs - wall.rhs
    if attempt(lambda: sp.Poly(residual, y, z).total_degree()) != 3:
        return wall
    factors = attempt(lambda: sp.factor_list(residual, extension=sp.sqrt(3))[1]) or []
    lines = [line for line, _ in factors if line.has(y, z)]
    found = (
        [sp.solve([lines[k - 1], lines[k]], [y, z]) for k in range(3)] if len(lines) == 3 else []
    )
    return (
        tuple((each[y], each[z]) for each in found)
        if found and all(len(e) == 2 for e in found)
        else wall
    )


def outlines(wall: Wall, values: Values) -> list[Array]:
    """The closed curves of a wall, as rows of (y, z)."""
    if isinstance(wall, tuple):
        return [np.array([[number(each, values) for each in corner] for corner in wall])]
    if (found := _ellipse(wall, values)) is not None:
        bend, centre, depth = (np.array(each.xreplace(values), float) for each in found)
        sizes, axes = np.linalg.eigh(bend / -depth / 2)
        turn = np.linspace(0, 2 * np.pi, 4096, endpoint=False)
        return [centre.T + np.c_[np.cos(turn), np.sin(turn)] / np.sqrt(sizes) @ axes.T]
    return _traced(wall, values)


def _traced(wall: sp.Eq, values: Values) -> list[Array]:
    from contourpy import contour_generator

    level = calculator(wall.lhs - wall.rhs, [y, z], values)

    def curves(low: Array, high: Array, points: int) -> list[Array]:
        ys, zs = np.meshgrid(*np.linspace(low, high, points).T)
        lines: Any = contour_generator(ys, zs, np.ma.masked_invalid(level(ys, zs))).lines(0.0)
        return [line[:-1] for line in lines if len(line) > 12 and np.array_equal(line[0], line[-1])]

    # Nothing says how large the section is, so it is looked for through windows of every size.
    views = [
        curves(-np.full(2, reach), np.full(2, reach), 160) for reach in 2.0 ** np.arange(-22, 8)
    ]
    seen = [np.vstack(view) for view in views if view]
    if not seen:
        raise ValueError(
            f"No closed curve was found on which {as_text(wall)}, so it encloses no duct."
        )
    widest = max(seen, key=lambda points: np.ptp(points, axis=0).sum())
    margin = 0.3 * np.ptp(widest, axis=0)
    return curves(widest.min(axis=0) - margin, widest.max(axis=0) + margin, 700)


def inside(loops: Sequence[Array], points: Array) -> Any:
    """Whether each point is in the fluid: whether a ray from it crosses an odd number of walls."""
    odd = np.zeros(len(points), bool)
    for loop in loops:
        for (y1, z1), (y2, z2) in zip(loop, np.roll(loop, 1, axis=0), strict=True):
            if z1 != z2:
                spans = (z1 > points[:, 1]) != (z2 > points[:, 1])
                odd ^= spans & (points[:, 0] < y1 + (points[:, 1] - z1) * (y2 - y1) / (z2 - z1))
    return odd


def measure(loops: Sequence[Array]) -> tuple[float, float]:
    """The area and the wetted perimeter. Raises ValueError unless the walls make one duct."""
    starts = np.vstack([loop[:: max(len(loop) // 200, 1)] for loop in loops]) @ [1, 1j]
    stops = np.vstack(
        [np.roll(loop[:: max(len(loop) // 200, 1)], -1, axis=0) for loop in loops]
    ) @ [1, 1j]
    sides = [
        (np.conj(stops - starts)[:, None] * (ends - starts[:, None])).imag
        for ends in (starts, stops)
    ]
    straddles = sides[0] * sides[1] < -1e-18 * np.ptp(starts.real) ** 4
    if np.any(straddles & straddles.T):
        raise ValueError("The section's walls cross. List a polygon's corners in order round it.")
    rings = [loop @ [1, 1j] for loop in loops]
    areas = [abs((np.conj(ring) * np.roll(ring, 1)).imag.sum()) / 2 for ring in rings]
    perimeter = float(sum(np.abs(ring - np.roll(ring, 1)).sum() for ring in rings))
    outer = int(np.argmax(areas))
    if not all(inside([loops[outer]], loop[:1])[0] for k, loop in enumerate(loops) if k != outer):
        raise ValueError("The walls enclose separate ducts. Explore them one at a time.")
    area = float(2 * areas[outer] - sum(areas))
    if not area > 1e-9 * perimeter**2:
        raise ValueError("The section has no area: its corners lie on one line.")
    return area, perimeter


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


def _ellipse(wall: sp.Eq, values: Values) -> tuple[sp.Matrix, sp.Matrix, sp.Expr] | None:
    """The matrix of second derivatives, the centre, and the residual there."""
    residual = wall.lhs - wall.rhs
    if attempt(lambda: sp.Poly(residual, y, z).total_degree()) != 2:
        return None
    bend = sp.hessian(residual, (y, z))
    if number(bend.det(), values) > 0:
        centre = -bend.inv() * sp.Matrix([residual.diff(y), residual.diff(z)]).subs({y: 0, z: 0})
        depth = sp.factor(residual.subs({y: centre[0], z: centre[1]}))
        if number(depth * bend.trace(), values) < 0:
            return bend, centre, depth
    raise ValueError(f"The wall {as_text(wall)} is not a closed curve, so it encloses no duct.")


def _elliptic(wall: sp.Eq, values: Values) -> ExactSection | None:
    if (found := _ellipse(wall, values)) is None:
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

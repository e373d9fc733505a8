"""The section of a duct: read it, find its outline, and measure it."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb.symbolic.explorer.assumptions import as_text, choose, read_length
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, calculator, number
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.typed import is_formula, read

y, z = sp.symbols("y z", real=True)  # across a duct, either may be negative
SECTIONS = {
    "ellipse": "y**2/A**2 + z**2/B**2 = 1",
    "rectangle": [("-W/2", "-H/2"), ("W/2", "-H/2"), ("W/2", "H/2"), ("-W/2", "H/2")],
    "triangle": [(0, 0), ("a", 0), ("a/2", "sqrt(3)*a/2")],
}
Wall = Any  # an equation in y and z, or a tuple of corners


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
    if (found := as_ellipse(wall, values)) is not None:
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


def as_ellipse(wall: sp.Eq, values: Values) -> tuple[sp.Matrix, sp.Matrix, sp.Expr] | None:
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

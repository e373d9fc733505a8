"""Flow along a duct of any section, by scikit-fem's quadratic triangles."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import skfem
from scipy.spatial import Delaunay, cKDTree
from skfem.helpers import dot, grad

from pipeflow_nb.symbolic.explorer.calculator import Array
from pipeflow_nb.symbolic.explorer.laws import FlowCurve
from pipeflow_nb.symbolic.explorer.sections import inside, measure

_FRICTION = skfem.BilinearForm(lambda u, v, w: w.viscosity * dot(grad(u), grad(v)))
_PUSH = skfem.LinearForm(lambda v, _: v)


class Elements:
    """A mesh over the section. `fineness` is about the number of triangles across it."""

    def __init__(self, loops: Sequence[Array], fineness: float) -> None:
        area, perimeter = measure(loops)
        self.scale = 4 * area / perimeter  # lengths are worked in hydraulic diameters
        loops = [loop / self.scale for loop in loops]
        spacing = max(1 / fineness, np.sqrt(area) / self.scale / (3 * fineness))
        self.mesh = _mesh(loops, spacing)
        self.basis = skfem.Basis(self.mesh, skfem.ElementTriP2())
        self._load, self._walls = _PUSH.assemble(self.basis), self.basis.get_dofs()

    def solve(self, viscosity: Any, force: float) -> Array:
        matrix = _FRICTION.assemble(self.basis, viscosity=viscosity)
        return skfem.solve(
            *skfem.condense(matrix, force * self.scale**2 * self._load, D=self._walls)
        )

    def solve_for(self, curve: FlowCurve, force: float) -> Array:
        """For a viscosity that depends on the shear rate: it is updated until it settles."""
        wall = abs(force) * self.scale / 4
        held = float(curve.yield_stress(0.0))
        sizes = held + np.geomspace(1e-7, 4, 600) * max(wall - held, 0.05 * wall)
        rates = curve.rate(sizes, 0.0)
        usable = (rates > 0) & (rates < 1e13)
        log_rates, log_sizes = np.log(rates[usable]), np.log(sizes[usable])
        at_wall = np.interp(np.log(max(wall, 1.05 * held)), log_sizes, log_rates)
        slopes = np.diff(log_sizes) / np.diff(log_rates)
        damping = 2 / (max(slopes.max(), 1.0) + np.clip(slopes.min(), 0.3, 1.0))
        logs, before, fastest = np.log(wall) - at_wall, np.inf, np.inf
        step, calm = 0.0, 0
        for _ in range(200):
            velocities = self.solve(np.exp(logs), force)
            change = abs(self.discharge(velocities) / before - 1)
            calm = calm + 1 if change < 3e-5 else 0
            if calm == 3:
                return velocities * (fastest > 3e-5 * np.exp(at_wall))
            before = self.discharge(velocities)
            shear = np.hypot(*self.basis.interpolate(velocities).grad) / self.scale
            # A solid is taken as a fluid that creeps. If all of it is solid, nothing flows.
            fastest = shear.max()
            shear = np.log(np.maximum(shear, 1e-5 * np.exp(at_wall)))
            # A plug's edge moves slowly, so its update keeps some of its last step.
            wanted = np.interp(shear, log_rates, log_sizes) - shear
            step = (0.7 if held else 0.0) * step + damping * (wanted - logs)
            logs = logs + step
        raise ValueError(
            "The finite elements did not settle. The fluid may be too near its yield stress "
            "to flow."
        )

    def discharge(self, velocities: Array) -> float:
        return float(self._load @ velocities) * self.scale**2

    def speeds(self, velocities: Array, points: Array) -> Array:
        """At points in the fluid. One that lies just outside the mesh gives zero."""
        found = []
        for point in points / self.scale:
            try:
                found.append(float((self.basis.probes(point[:, None]) @ velocities)[0]))
            except ValueError:
                found.append(0.0)
        return np.array(found)


def _mesh(loops: list[Array], spacing: float) -> Any:
    for closeness in (1.5, 3, 6, 12):
        walls = [_spaced(loop, spacing / closeness, spacing) for loop in loops]
        edge = np.vstack(walls)
        low, high = edge.min(axis=0), edge.max(axis=0)
        rows = np.arange(low[1], high[1], spacing * np.sqrt(3) / 2)
        columns = np.arange(low[0], high[0], spacing)
        if len(rows) * len(columns) > 400_000 or len(edge) > 8000:
            break
        grid = (
            columns + spacing / 2 * (np.arange(len(rows)) % 2)[:, None] + 1j * rows[:, None]
        ).ravel()
        points = np.c_[grid.real, grid.imag]
        points = points[cKDTree(edge).query(points)[0] > 0.65 * spacing]
        points = np.vstack([edge, points[inside(walls, points)]])
        triangles = Delaunay(points).simplices
        corners = points[triangles] @ [1, 1j]
        areas = (
            np.abs((np.conj(corners[:, 1] - corners[:, 0]) * (corners[:, 2] - corners[:, 0])).imag)
            / 2
        )
        kept = inside(walls, points[triangles].mean(axis=1)) & (areas > 1e-10 * spacing**2)
        if np.isclose(areas[kept].sum(), measure(walls)[0], rtol=1e-8):
            mesh = skfem.MeshTri(points.T.copy(), triangles[kept].T.copy()).remove_unused_nodes()
            return _graded(mesh, loops, spacing)
    raise ValueError(
        "The section is too thin somewhere for a mesh to fit. A thin one is nearly a slit."
    )


def _spaced(loop: Array, step: float, spacing: float) -> Array:
    """Points along a wall. A polygon keeps its corners, and a curve has enough to stay round."""
    ring = np.append(loop, loop[:1], axis=0)
    along = np.append(0, np.cumsum(np.hypot(*np.diff(ring, axis=0).T)))
    if len(loop) > 400:
        places = np.linspace(
            0, along[-1], int(max(along[-1] / step, min(24 / spacing, 400))), endpoint=False
        )
    else:
        sides = zip(along[:-1], along[1:], strict=True)
        places = np.concatenate(
            [np.linspace(a, b, int((b - a) / step) + 1, endpoint=False) for a, b in sides]
        )
    return np.c_[np.interp(places, along, ring[:, 0]), np.interp(places, along, ring[:, 1])]


def _graded(mesh: Any, loops: list[Array], spacing: float) -> Any:
    """The stress is infinite at a corner that juts into the fluid, so the mesh is finer there."""
    sharp = []
    for loop in (each for each in loops if len(each) <= 400):
        ring = loop @ [1, 1j]
        back, on = (np.roll(ring, k) - ring for k in (1, -1))
        between = ring + 1e-4 * spacing * (back / abs(back) + on / abs(on))
        bends = np.abs(np.angle(-on / back)) > 0.4
        sharp += list(loop[bends & ~inside(loops, np.c_[between.real, between.imag])])
    for level in range(5 if 0 < len(sharp) < 40 else 0):
        distances = cKDTree(sharp).query(mesh.p[:, mesh.t].mean(axis=1).T)[0]
        mesh = mesh.refined(np.flatnonzero(distances < 1.5 * spacing / 2**level))
    return mesh

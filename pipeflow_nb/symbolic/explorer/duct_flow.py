"""Numbers for a duct: from its exact answer, or by finite elements."""

from functools import cached_property
from typing import Any

import numpy as np

from pipeflow_nb.symbolic.explorer import sections
from pipeflow_nb.symbolic.explorer.calculator import Array, Values, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.exact_sections import ExactSection, exact_section
from pipeflow_nb.symbolic.explorer.numeric import Flow
from pipeflow_nb.symbolic.explorer.symbols import R


class DuctFlow:
    """The numbers. `pipe` is the same fluid and drive in a pipe of the hydraulic diameter."""

    def __init__(self, case: Case, values: Values, walls: list[Any]) -> None:
        self.case, self.values = case, values
        self.loops = [loop for wall in walls for loop in sections.outlines(wall, values)]
        self.area, self.perimeter = sections.measure(self.loops)
        self.exact: ExactSection | None = None
        if len(walls) == 1 and case.is_linear:
            self.exact = exact_section(walls[0], values)
        if self.exact:
            self.values = {**values, **self.exact.sizes}
            self.area = number(self.exact.area, self.values)
        self.diameter = 4 * self.area / self.perimeter
        self.pipe = Flow(case, {**values, R: self.diameter / 2})
        self.force, self.viscosity = self.pipe.force, self.pipe.apparent_viscosity()
        if self.exact:
            self.discharge = self.force / self.viscosity * number(self.exact.discharge, self.values)
        else:
            self.elements, self.nodal = self.solved(14 if case.is_linear else 9, self.force)
            self.discharge = self.elements.discharge(self.nodal)

    def solved(self, fineness: float, force: float) -> tuple[Any, Array]:
        from pipeflow_nb.symbolic.explorer.elements import Elements

        elements = Elements(self.loops, fineness)
        if self.case.is_linear or not force:
            return elements, elements.solve(self.viscosity, force)
        return elements, elements.solve_for(self.pipe.field.curves[0], force)

    def speeds(self, points: Array) -> Array:
        if self.exact:
            return self.force / self.viscosity * self.exact.speeds(*points.T)
        return self.elements.speeds(self.nodal, points)

    @cached_property
    def samples(self) -> tuple[Array, Array, Any]:
        """Points over the section, the velocity at each, and their triangles if there are any."""
        if not self.exact:
            mesh = self.elements.mesh
            return mesh.p.T * self.elements.scale, self.nodal[: mesh.nvertices], mesh.t.T
        loop = self.loops[0]
        edge = (
            np.vstack(
                [
                    np.linspace(a, b, 24, endpoint=False)
                    for a, b in zip(loop, np.roll(loop, -1, 0), strict=True)
                ]
            )
            if len(loop) < 9
            else loop[::64]
        )
        centre = edge.mean(axis=0)
        points = np.vstack(
            [centre, *(centre + share * (edge - centre) for share in np.linspace(0.06, 1, 16))]
        )
        return points, self.speeds(points), None

    @cached_property
    def f_re(self) -> float:
        """Darcy's f times Re, both on the hydraulic diameter."""
        if self.case.is_linear and not self.force:
            return self._unit_f_re()
        if not self.discharge:
            return np.inf
        return 2 * self.force * self.diameter**2 * self.area / (self.viscosity * self.discharge)

    def _unit_f_re(self) -> float:
        if self.exact:
            carried = number(self.exact.discharge, self.values)
        else:
            carried = self.elements.discharge(self.elements.solve(1.0, 1.0))
        return 2 * self.diameter**2 * self.area / carried

"""Flow along a duct of any section, beside what its hydraulic diameter would suggest."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import report, sections, verification
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.duct_cells import duct_cells
from pipeflow_nb.symbolic.explorer.duct_flow import DuctFlow
from pipeflow_nb.symbolic.explorer.exploration import Exploration, in_unit, speed
from pipeflow_nb.symbolic.explorer.notebook import Cell
from pipeflow_nb.symbolic.explorer.numeric import force_for
from pipeflow_nb.symbolic.explorer.sections import y, z
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import TERMS, L, Q, R, V, g, h_f, r, rho, u
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.values import negative_names, read_values

_NO_ELEMENTS = (
    "This duct has no exact answer, and the finite-element one needs scikit-fem, SciPy and "
    "Matplotlib, which are not all installed here. (A browser cannot have them.) A Newtonian fluid "
    "in an ellipse, an equilateral triangle or a rectangle needs none of them."
)


@dataclass(frozen=True, repr=False, eq=False)
class DuctExploration(Exploration):
    """`profile` depends on y and z, and `stress` is the mean stress on the wall."""

    walls: list[Any] = field(default_factory=list, kw_only=True)

    def velocity(self, position: Any) -> units.Quantity:
        """The velocity at a point (y, z), or at each row of an array of them."""
        points = in_unit(position, "m")
        if points.shape[-1:] != (2,):
            raise ValueError("A place in a duct is a pair, (y, z).")
        rows, loops = points.reshape(-1, 2), self.numeric.loops
        nudges = (
            1e-5 * self.numeric.diameter * np.array([[1, 0.3], [-1, -0.3], [-0.3, 1], [0.3, -1]])
        )
        if not np.all(
            sections.inside(loops, (rows + nudges[:, None]).reshape(-1, 2))
            .reshape(4, -1)
            .any(axis=0)
        ):
            raise ValueError(f"{position} is outside the duct, so there is no velocity there.")
        return speed(self.numeric.speeds(rows).reshape(points.shape[:-1]))

    def describe(self, write: Callable[[Any], str] = as_text) -> str:
        walls = [
            f"{len(each)} corners" if isinstance(each, tuple) else write(each)
            for each in self.walls
        ]
        shape = f", {self.numeric.exact.name}" if self.numeric.exact else ""
        return self.case.describe(write).replace(
            "in a pipe: fixed wall", f"in a duct{shape}: {', '.join(walls)}"
        )

    def findings(self) -> str:
        names = {
            "Q": "discharge",
            "V": "mean_velocity",
            "h_f": "head_loss",
            "D_h": "hydraulic_diameter",
        }
        text = (
            f", we get {report.listed({name: self.numbers[key] for name, key in names.items()})}."
        )
        duct, estimate = self.numeric, self.numbers["discharge_estimate"]
        if self.case.is_linear:
            text += (
                rf" Darcy's $f\,\mathrm{{Re}} = {duct.f_re:.4g}$ (Fanning's is "
                rf"{duct.f_re / 4:.4g}), "
                "where the hydraulic-diameter estimate is 64."
            )
        if not duct.discharge and duct.pipe.yield_stress:
            text += " The plastic is **below yield and does not flow**."
        if duct.discharge:
            text += (
                f" The hydraulic diameter alone would give $Q = "
                f"{units.latex_quantity(estimate)}$, an "
                f"error of {estimate.magnitude / duct.discharge - 1:+.1%}."
            )
        return text

    def _numbers(self) -> dict[str, units.Quantity]:
        duct = self.numeric
        mean, pipe_mean = duct.discharge / duct.area, duct.pipe.discharge() / duct.pipe.area
        speeds = duct.samples[1] if duct.exact else duct.nodal
        is_plain = self.case.is_linear or not pipe_mean
        estimate = (
            64.0 if is_plain else 2 * duct.force * duct.diameter**2 / (duct.viscosity * pipe_mean)
        )
        return {
            "discharge": units.Q_(duct.discharge, "m^3/s"),
            "mean_velocity": speed(mean),
            "max_velocity": speed(speeds[np.argmax(np.abs(speeds))]),
            "head_loss": self._head(duct.force),
            "reynolds": units.Q_(self.values[rho] * abs(mean) * duct.diameter / duct.viscosity, ""),
            "area": units.Q_(duct.area, "m^2"),
            "hydraulic_diameter": units.Q_(duct.diameter, "m"),
            "f_re": units.Q_(duct.f_re, ""),
            "f_re_estimate": units.Q_(estimate, ""),
            "discharge_estimate": units.Q_(pipe_mean * duct.area, "m^3/s"),
        }

    def _force_for(self, discharge: float) -> float:
        duct = self.numeric
        if self.case.is_linear:
            return duct.f_re * duct.viscosity * discharge / (2 * duct.area * duct.diameter**2)
        # The duct carries a nearly fixed multiple of what the pipe does, so that is corrected.
        multiple = duct.area / duct.pipe.area
        for _ in range(4):
            force = force_for(self.case, duct.pipe.values, discharge / multiple)
            multiple *= (
                duct.elements.discharge(duct.elements.solve_for(duct.pipe.field.curves[0], force))
                / discharge
            )
        return force

    def _checks(self) -> Iterator[Check]:
        duct = self.numeric
        points, speeds, _ = duct.samples
        if not duct.exact:
            coarse, nodal = duct.solved(9 if self.case.is_linear else 6, duct.force)
            error = verification.relative(coarse.discharge(nodal) - duct.discharge, duct.discharge)
            yield verification.within(
                "Mesh", error, 1e-2, "A coarser mesh gives the same discharge"
            )
        else:
            step, place = 1e-3 * duct.diameter, points[len(points) // 3]
            around = duct.speeds(
                place + step * np.array([[1, 0], [-1, 0], [0, 1], [0, -1], [0, 0]])
            )
            left = duct.viscosity * (around[:4].sum() - 4 * around[4]) / step**2 + duct.force
            yield verification.within(
                "Residual",
                verification.relative(left, duct.force),
                1e-3,
                "The profile meets the force balance",
            )
        on_wall = duct.speeds(np.vstack([loop[:: max(len(loop) // 7, 1)] for loop in duct.loops]))
        yield verification.within(
            "Conditions",
            verification.relative(on_wall, speeds),
            2e-3,
            "The velocity is zero on the wall",
        )
        if duct.exact:
            length = {each: R for each in duct.exact.sizes if each != TERMS}
            yield verification.dimensions(
                self.values,
                {"discharge": (self.discharge, "m^3/s"), "head loss": (self.head_loss, "m")},
                length,
            )
        if self.case.is_linear:
            # Saint-Venant's inequality
            share = 16 * np.pi * duct.diameter**2 / (duct.f_re * duct.area)
            text = (
                f"It carries {share:.1%} of what a round pipe of the same area would, and none "
                f"can carry more."
            )
            yield Check("Classic limit", share < 1.001, text)

    def _cells(self) -> list[Cell]:
        return duct_cells(self)

    def _draw(self, drawings: Any) -> Any:
        duct = self.numeric
        points, speeds, _ = duct.samples
        peak, reach = points[np.argmax(np.abs(speeds))], np.ptp(points, axis=0)
        way = np.eye(2)[np.argmin(reach * [1, 0.999])]
        offsets = np.linspace(-1, 1, 161) * (reach @ way)
        line = peak + offsets[:, None] * way
        within = sections.inside([loop[:: max(len(loop) // 300, 1)] for loop in duct.loops], line)
        along = np.full(len(line), np.nan)
        along[within] = duct.speeds(line[within])
        return drawings.over_section(self.describe(), duct, line[within], offsets, along)


def explore_duct(case: Case, section: Any, given: Mapping[str, object]) -> DuctExploration:
    """`case` is that of a pipe with the same fluid and drive."""
    if (
        case.walls[1] != "fixed"
        or case.demand is not None
        or len(case.layers) > 1
        or sp.Tuple(case.force, case.layers[0].law.equation).has(r, R)
    ):
        raise ValueError(
            "A duct has fixed walls, and one fluid and one drive that do not vary across it."
        )
    walls = sections.read_walls(section, negative_names(given))
    lengths = [
        (each, "m")
        for wall in walls
        if isinstance(wall, tuple)
        for corner in wall
        for each in corner
        if each.free_symbols
    ]
    measured = [*lengths, *((wall, None) for wall in walls if not isinstance(wall, tuple))]
    unused = [] if any(formula.has(R) for formula, _ in measured) else [R]
    values = read_values(case, given, measured, [y, z, *unused])
    walls = [sections.as_polygon(wall) for wall in walls]
    try:
        duct = DuctFlow(case, values, walls)
    except ImportError as error:
        raise ImportError(_NO_ELEMENTS) from error
    area, diameter, f_re = (sp.Symbol(name, positive=True) for name in ("A_c", "D_h", "fRe"))
    values |= {
        **duct.values,
        area: duct.area,
        diameter: duct.diameter,
        f_re: duct.f_re,
        V: duct.discharge / duct.area,
    }
    force, viscosity = case.force, case.layers[0].law.viscosity
    shears = [sp.Function(name)(y, z) for name in ("tau_xy", "tau_xz")]
    forces = (shears[0].diff(y) + shears[1].diff(z), -force)
    if viscosity is None:
        apparent = sp.Function("eta")(y, z)
        ode = (sum(sp.Derivative(apparent * u(y, z).diff(each), each) for each in (y, z)), -force)
        law = (
            rf"The viscosity $\eta$ is $\tau/\dot\gamma$, with "
            rf"${typeset(case.layers[0].law.equation)}$ at the local shear rate."
        )
    else:
        ode = (viscosity * (u(y, z).diff(y, 2) + u(y, z).diff(z, 2)), -force)
        law = (
            "Each stress is the viscosity times a slope of the velocity. That gives Poisson's "
            "equation."
        )
    shown: Any
    if exact := duct.exact:
        profile, discharge = (force / viscosity * each for each in (exact.profile, exact.discharge))
        mean, words = discharge / exact.area, exact.words
        head_loss = L * V * viscosity * exact.area / (rho * g * exact.discharge)
        endless = {TERMS: sp.oo}
        shown = (
            ((u(y, z), profile.xreplace(endless)),),
            ((Q, discharge.xreplace(endless)), (V, mean.xreplace(endless))),
        )
    else:
        profile = implemented_function(
            "u", lambda *place: float(duct.speeds(np.array([place], float))[0])
        )(y, z)
        mean = V if viscosity is None else 2 * force * diameter**2 / (f_re * viscosity)
        discharge, head_loss = area * mean, force * L / (rho * g)
        if viscosity is not None:
            head_loss = f_re * viscosity * V * L / (2 * rho * g * diameter**2)
        words = (
            f"**No closed form was found**, so it is solved on {duct.elements.mesh.nelements} "
            f"quadratic finite elements."
        )
        shown = ((), ((Q, sp.Integral(u(y, z), y, z)),))
    friction = (
        r" With $D_h$ four times the area over the perimeter, $f\,\mathrm{Re} = 2 G D_h^2/(\mu "
        r"V)$ depends on the shape alone."
    )
    loss = [(h_f, force * L / (rho * g))]
    loss += (
        [(h_f, head_loss.xreplace({TERMS: sp.oo, f_re: sp.Symbol(r"(f\,\mathrm{Re})")}))]
        if viscosity is not None
        else []
    )
    steps = (
        Stage(
            "Force balance",
            "A thin rod of fluid along the duct does not accelerate. It has shear on four faces.",
            (forces,),
        ),
        Stage("Fluid law", law, (ode,)),
        Stage("Velocity profile", f"The velocity is zero on the wall. {words}", shown[0]),
        Stage(
            "Discharge", "Add up the rods, and divide by the area for the mean velocity.", shown[1]
        ),
        Stage(
            "Head loss",
            "Friction uses up all the head that the drive supplies over a length $L$."
            + friction * (viscosity is not None),
            tuple(loss),
        ),
    )
    return DuctExploration(
        balance=sp.Eq(*forces, evaluate=False),
        stress=force * diameter / 4,
        ode=sp.Eq(*ode, evaluate=False),
        profile=profile,
        discharge=discharge,
        mean_velocity=mean,
        head_loss=head_loss,
        condition=None,
        closed_form=exact is not None,
        steps=steps,
        case=case,
        values=values,
        numeric=duct,
        walls=walls,
    )

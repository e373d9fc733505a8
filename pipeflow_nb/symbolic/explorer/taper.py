"""A bore or a gap that varies slowly: each short length carries the fully developed flow."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import report, verification
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between, isolate
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.calculator import Array, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.exploration import Exploration, in_unit, speed
from pipeflow_nb.symbolic.explorer.notebook import Cell, code
from pipeflow_nb.symbolic.explorer.steady import explore_steady
from pipeflow_nb.symbolic.explorer.steps import Check, Stage
from pipeflow_nb.symbolic.explorer.symbols import G, L, g, h_f, rho, x
from pipeflow_nb.symbolic.explorer.tapered import Tapered
from pipeflow_nb.symbolic.explorer.typed import read
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.values import negative_names, read_values

_GRADIENT = sp.Function("G")(x)
_LOAD = sp.Symbol("W", real=True)


@dataclass(frozen=True, repr=False, eq=False)
class TaperExploration(Exploration):
    """`profile`, `stress` and `mean_velocity` depend on x. `load` is for a unit width of a gap."""

    size: sp.Expr = field(default=sp.S.Zero, kw_only=True)
    gradient: sp.Expr = field(default=sp.S.Zero, kw_only=True)
    load: sp.Expr | None = field(default=None, kw_only=True)
    local: Any = field(default=None, kw_only=True)

    def velocity(self, position: Any, along: Any = 0.0) -> units.Quantity:
        """The velocity at a radius or a height, at a distance `along` from the inlet."""
        flow = self.numeric.flow_at(self._along(along))
        return speed(flow.velocity(self._across(position, flow.ends)))

    def pressure(self, along: Any) -> units.Quantity:
        """The piezometric pressure above that at the outlet."""
        return units.Q_(self.numeric.pressure(self._along(along)), "Pa")

    def describe(self, write: Callable[[Any], str] = as_text) -> str:
        return (
            f"{self.case.describe(write)}; with "
            f"{write(sp.Eq(self.case.shape.ends[1], self.size, evaluate=False))}"
        )

    def findings(self) -> str:
        names = {str(self.case.shape.discharge): "discharge", "h_f": "head_loss"}
        names |= (
            {"W": "load", r"p_{\mathrm{max}}": "max_pressure"} if "load" in self.numbers else {}
        )
        return (
            f", we get {report.listed({name: self.numbers[key] for name, key in names.items()})}."
        )

    def _along(self, along: Any) -> Any:
        metres = in_unit(along, "m")
        if not np.all((metres >= 0) & (metres <= self.values[L] * (1 + 1e-9))):
            raise ValueError(f"The taper runs from x = 0 to {self.values[L]:g} m, not to {along}.")
        return metres

    def _numbers(self) -> dict[str, units.Quantity]:
        taper = self.numeric
        throat = taper.flow_at(taper.x[np.argmin(taper.size(taper.x))])
        found = {
            "discharge": units.Q_(taper.discharge, self._discharge_unit),
            "mean_velocity": speed(taper.discharge / throat.area),
            "max_velocity": speed(throat.velocity(throat.nodes()).max()),
            "head_loss": self._head(taper.force),
            "reynolds": units.Q_(throat.reynolds(self.values[rho]), ""),
            "max_pressure": units.Q_(float(taper.pressure(taper.x).max()), "Pa"),
        }
        return found if self.case.shape.round else found | {"load": units.Q_(taper.load(), "N/m")}

    def _force_for(self, discharge: float) -> float:
        return Tapered(self.local.case, self.values, self.size, discharge=discharge).force

    def _checks(self) -> Iterator[Check]:
        taper = self.numeric
        for check in self.local.checks:
            yield replace(check, text=f"In a short length: {check.text[0].lower()}{check.text[1:]}")
        carried = [
            taper.flow_at(share * self.values[L]).discharge() for share in (0.13, 0.52, 0.91)
        ]
        error = verification.relative(np.array(carried) - taper.discharge, taper.discharge)
        yield verification.within(
            "Continuity", error, 1e-4, "Every section carries the same discharge"
        )
        if self.closed_form:
            results = {
                "discharge": (self.discharge, self._discharge_unit),
                "head loss": (self.head_loss, "m"),
            }
            yield verification.dimensions(self.values, results)
        steepest = float(np.abs(np.diff(taper.size(taper.x)) / np.diff(taper.x)).max())
        text = f"The wall's greatest slope is {steepest:.2g}. The theory needs it to be small."
        yield Check("Slope", steepest < 0.2, text)

    def _cells(self) -> list[Cell]:
        shape, size = self.case.shape, code(self.case.shape.ends[1])
        new = sorted(self.size.free_symbols - self.local.case.symbols - {L}, key=str)
        names = "\n".join(
            f'{code(each)} = sp.Symbol("{each}", real=True)'
            + (f"\nvalues[{code(each)}] = {self.values[each]:.12g}" if each != x else "")
            for each in new
        )
        cells = [
            *self.local._cells()[:-1],
            (
                "**The taper.** All that holds in each short length, with its own size and "
                "gradient.",
                f"{names}\nwall = sp.S({code(self.size)})",
            ),
        ]
        flow = f"{self.numeric.discharge:.9g}"
        if self.local.closed_form:
            sizes = "sp.lambdify(x, wall.subs(values), 'numpy')(places) + 0 * places"
            guess = (
                f"np.interp(places, {_listed(self.numeric.x[::40])}, "
                f"{_listed(self.numeric.gradient(self.numeric.x[::40]))})"
            )
            cells.append(
                (
                    "Every section carries the same discharge. Newton's method finds the gradient "
                    "that does so at each.",
                    f"flow = {flow}  # change this, and see what head it needs\n"
                    f"places = (np.arange(2000) + 0.5) / 2000 * values[L]\nsizes = {sizes}\n"
                    f"others = "
                    f"{{key: value for key, value in values.items() if key not in (G, {size})}}\n"
                    f"carried = sp.lambdify((G, {size}), discharge.subs(others), 'numpy')\n"
                    f"gradient = {guess} + 0j\nfor _ in range(30):\n"
                    "    nudge = 1e-7 * abs(gradient).max()\n    here = carried(gradient, sizes)\n"
                    "    gradient -= (here - flow) * nudge / (carried(gradient + nudge, sizes) "
                    "- here)",
                )
            )
        else:
            places = np.linspace(0, self.values[L], 41)
            cells.append(
                (
                    "Every section carries the same discharge. Run the cells above with each "
                    "section's size, and "
                    "change $G$ until it does so. These are the gradients that come of that.",
                    f"flow = {flow}\nplaces = (np.arange(2000) + 0.5) / 2000 * values[L]\n"
                    f"gradient = np.interp(places, np.linspace(0, values[L], 41), "
                    f"{_listed(self.numeric.gradient(places))})",
                )
            )
        load = "" if shape.round else ', "load": (places * gradient.real).mean() * values[L]'
        total = (
            "head_loss = gradient.real.mean() * values[L] / (values[rho] * values[g])\n"
            f'found = {{"discharge": flow, "head_loss": head_loss{load}}}\nfound'
        )
        return [
            *cells,
            ("**Head loss** and any load, from the pressure gradient, in SI units.", total),
        ]

    def _draw(self, drawings: Any) -> Any:
        return drawings.along_taper(self.describe(), self.case.shape, self.numeric)


def _listed(numbers: Array) -> str:
    return f"[{', '.join(f'{each:.6g}' for each in numbers)}]"


def explore_taper(case: Case, taper: Any, given: Mapping[str, object]) -> TaperExploration:
    """The drive is now the mean one over the length. Continuity shares it out along the way."""
    shape, name = case.shape, case.shape.ends[1]
    size = read(taper, "taper", negative_names(given))
    if case.geometry in ("film", "cylinders") or case.force.has(shape.x) or len(case.layers) > 1:
        raise ValueError(
            "A taper is for one fluid in a pipe, an annulus or a slit, under an even drive."
        )
    if isinstance(size, sp.Eq) and size.lhs == name:
        size = size.rhs
    if isinstance(size, sp.Eq) or size.has(name, shape.x) or not size.has(x):
        raise ValueError(
            f'Give the taper as {name} in terms of x, such as "{name} = {name}_1 + ({name}_2 - '
            f'{name}_1)*x/L".'
        )
    values = read_values(case, given, [(size, "m")], [x, name])
    plain = replace(case, drive="pressure", demand=None, signed=frozenset())
    flow = shape.discharge
    wanted = None if case.demand is None else isolate(case.demand.lhs - case.demand.rhs, flow)
    if case.demand is not None and wanted is None:
        raise ValueError(f'In a taper, give the discharge itself, as in "{flow} = {flow}_0".')
    if wanted is None:
        numeric = Tapered(plain, values, size, force=number(case.force, values))
    else:
        numeric = Tapered(plain, values, size, discharge=number(wanted, values))
        rest = number(case.force, values.changed({"G": 0.0}))
        values = values.changed({"G": numeric.force - rest})
    place = numeric.x[np.argmax(np.abs(numeric.gradient(numeric.x)))]
    here = values.changed({})
    here.names = [*dict.fromkeys([name.name, *values.names, "G"])]
    here |= {name: float(numeric.size(place)), G: float(numeric.gradient(place))}
    local = explore_steady(plain, here)
    values |= {flow: numeric.discharge}
    gradient = attempt(isolate, local.discharge - flow, G) if local.closed_form else None
    found = _totals(case, size, gradient, values, numeric)
    drop, discharge, load = found or (sp.Integral(_GRADIENT, (x, 0, L)), flow, None)
    along = _GRADIENT if gradient is None else gradient.subs(name, size)
    steps = (*local.steps[:5], *_steps(case, gradient, drop, discharge, load, found is not None))
    swap = {G: along, name: size}
    return TaperExploration(
        balance=local.balance,
        stress=local.stress.xreplace(swap),
        ode=local.ode,
        profile=local.profile.xreplace(swap),
        discharge=discharge,
        mean_velocity=flow / shape.area.subs(name, size),
        head_loss=(drop if found else case.force * L) / (rho * g),
        condition=local.condition,
        closed_form=found is not None,
        steps=steps,
        case=case,
        values=values,
        numeric=numeric,
        size=size,
        gradient=along,
        load=load,
        local=local,
    )


def _totals(
    case: Case, size: sp.Expr, gradient: sp.Expr | None, values: Any, numeric: Tapered
) -> Any:
    """The fall in pressure, the discharge and the load, if closed forms are found for them."""
    name, flow = case.shape.ends[1], case.shape.discharge

    def along(integrand: sp.Expr) -> sp.Expr:
        if size.diff(x).has(x):
            return between(antiderivative(integrand.subs(name, size), x), x, 0, L)
        slope, ends = sp.factor(size.diff(x)), [sp.expand(size.subs(x, end)) for end in (0, L)]
        in_size = sp.expand_power_base(integrand.subs(x, (name - ends[0]) / slope))
        primitive = antiderivative(sp.powdenest(in_size), name)
        primitive = primitive.xreplace({sp.log(name): -sp.log(ends[0] / name)})
        return between(primitive, name, *ends) / slope

    def work() -> Any:
        if gradient is None:
            raise NoClosedForm
        drop = arrange(along(gradient), values)
        discharge = isolate(drop - case.force * L, flow)
        if discharge is None:
            raise NoClosedForm
        discharge = arrange(discharge, values)
        load = (
            None if case.shape.round else arrange(along(x * gradient).subs(flow, discharge), values)
        )
        return drop, discharge, load

    found = attempt(work, calls=2_000_000)
    return (
        found
        if found and np.isclose(number(found[1], values), numeric.discharge, 1e-5, 0)
        else None
    )


def _steps(
    case: Case, gradient: Any, drop: sp.Expr, discharge: sp.Expr, load: Any, closed: bool
) -> Iterator[Stage]:
    flow = case.shape.discharge
    text = (
        f"The wall slopes so gently that all this holds at each $x$, with the size and the "
        f"gradient "
        f"there. The discharge ${flow}$ is the same everywhere, and that fixes the local gradient."
    )
    yield Stage(
        "Continuity",
        text + " It is found numerically." * (gradient is None),
        () if gradient is None else ((_GRADIENT, gradient),),
    )
    total = sp.Integral(_GRADIENT, (x, 0, L))
    text = (
        f"Add up the gradient. The whole fall must be what the drive supplies, "
        f"${typeset(case.force * L)}$."
    )
    if closed:
        yield Stage(
            "Head loss",
            text,
            ((h_f, total / (rho * g)), (h_f, drop / (rho * g)), (flow, discharge)),
        )
    else:
        yield Stage(
            "Head loss",
            f"{text} **No closed form was found**, so this is done numerically.",
            ((h_f, total / (rho * g)),),
        )
    if not case.shape.round:
        text = (
            "The pressure above that at the outlet carries a load on each unit of width. "
            "Integrate it by parts."
        )
        general = (_LOAD, sp.Integral(x * _GRADIENT, (x, 0, L)))
        yield Stage("Load", text, (general,) if load is None else (general, (_LOAD, load)))

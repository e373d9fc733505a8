"""An exploration's tests of its own answer: residual, conditions, dimensions and classic limit."""

import copy
import itertools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.calculator import Values, calculator, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.laws import FlowCurve
from pipeflow_nb.symbolic.explorer.numeric import Flow
from pipeflow_nb.symbolic.explorer.steps import Check
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, G, R, R_i, mu, t, tau, u
from pipeflow_nb.symbolic.explorer.typeset import typeset

Limit = dict[sp.Symbol, sp.Expr]


def within(name: str, error: float, allowed: float, claim: str) -> Check:
    """A check that a relative error is small. `claim` says what then holds."""
    if error <= allowed:
        digits = min(int(-np.log10(max(error, 1e-9))), 6)
        return Check(name, True, f"{claim}, to 1 part in $10^{{{digits}}}$.")
    return Check(
        name,
        False,
        f"It could not be shown that {claim[0].lower()}{claim[1:]}: the error is {error:.2g}.",
    )


def relative(differences: Any, sizes: Any) -> float:
    """The greatest difference, as a share of the greatest size."""
    worst = float(np.max(np.abs(differences)))
    return worst / (float(np.max(np.abs(sizes))) or 1.0)


def disagreement(chain: Any, values: Values, flow: Flow) -> float:
    """How far the formulas are from the numeric answer, which uses none of them."""
    places = [0.4 * start + 0.6 * stop for start, stop, *_ in flow.zones()]
    found = [number(chain.profile, {**values, flow.case.shape.x: place}) for place in places]
    found.append(number(chain.discharge, values) / flow.area)
    wanted = np.append(flow.velocity(places), flow.discharge() / flow.area)
    return relative(found - wanted, wanted)


def dimensions(values: Any, results: Mapping[str, tuple[sp.Expr, str]], more: Any = ()) -> Check:
    """Whether each result has its unit, given those that the assumptions give the symbols."""
    if values.dimensions.bare_numbers:
        text = (
            "The equations hold bare numbers, taken in SI units, so there are no dimensions to "
            "check."
        )
        return Check("Dimensions", True, text)
    known = copy.copy(values.dimensions)
    wrong = [
        name
        for name, (formula, unit) in results.items()
        if not known.require(formula.xreplace(dict(more)), unit)
    ]
    if wrong:
        return Check("Dimensions", False, f"The dimensions of the {wrong[0]} are not right.")
    *most, last = results
    text = f"The {', '.join(most)} and {last} have the right dimensions."
    return Check("Dimensions", True, text)


def steady_checks(found: Any) -> Iterator[Check]:
    """The checks of a flow that the general chain has derived."""
    flow, values, shape = found.numeric, found.values, found.case.shape

    def velocity(x: float) -> float:
        if found.closed_form:
            return number(found.profile, {**values, shape.x: x})
        return float(flow.velocity(x))

    claim = "The profile meets the fluid law and the force balance"
    yield within("Residual", _residual(flow, velocity), 1e-3, claim)
    yield within("Conditions", _unmet(flow, velocity), 1e-5, "It meets the wall conditions")
    stress_unit = sp.Symbol("tau") * shape.x**shape.power
    named = {sym.C: stress_unit, sp.Symbol("u_0", real=True): sym.V / shape.lever}
    results = {
        "profile": (found.profile, "m/s"),
        "discharge": (found.discharge, shape.discharge_unit),
    }
    with sp.evaluate(False):
        results = {
            name: (formula.xreplace(named), unit) for name, (formula, unit) in results.items()
        }
    yield dimensions(values, results | {"head loss": (found.head_loss, "m")})
    if found.closed_form:
        claim = "The formulas agree with a numerical integration that does not use them"
        yield within("Numbers", disagreement(found, values, flow), 1e-6, claim)
    if (limit := _classic_limit(found)) is not None:
        yield limit


def _residual(flow: Flow, velocity: Callable[[float], float]) -> float:
    shape, field = flow.case.shape, flow.field
    laws, balances, rates, pushes = [], [], [], []
    for start, stop, _, _ in flow.zones():
        for x in (start + share * (stop - start) for share in (0.23, 0.71)):
            step = 1e-4 * min(stop - start, x)
            ends = np.array([x - step, x + step])
            angular = [velocity(each) / field.lever(each) for each in ends]
            rates.append(float(field.gain(x, flow.constant)))
            noise = 1e-15 * abs(angular[0]) / step
            laws.append(max(abs((angular[1] - angular[0]) / (2 * step) - rates[-1]) - noise, 0.0))
            forces = ends**shape.power * flow.stress(ends)
            push = shape.sign * x**shape.power * float(field.drive(x))
            balances.append((forces[1] - forces[0]) / (2 * step) + push)
            pushes += [push, forces[0] / (flow.ends[1] - flow.ends[0])]
    return float(np.max([relative(laws, rates), relative(balances, pushes), _off_law(flow)]))


def _off_law(flow: Flow) -> float:
    """The law as it was typed, against the shear rates that came of turning it round."""
    errors = [0.0]
    for start, stop, layer, sense in flow.zones():
        if sense:
            x, law = 0.3 * start + 0.7 * stop, flow.case.layers[layer].law.equation
            size = abs(float(flow.stress(x)))
            variables = [sym.stress, sym.rate, flow.case.shape.x]
            residual = calculator(law.lhs - law.rhs, variables, flow.values)
            here, off = (residual(k * size, flow.shear_rate(size, x), x) for k in (1, 2))
            errors.append(relative(here, off))
    return float(np.max(errors))


def _unmet(flow: Flow, velocity: Callable[[float], float]) -> float:
    """Each condition's mismatch, as a share of what a typical change in its terms would make."""
    field, x = flow.field, flow.nodes()

    def shear(at: Any) -> Any:
        return field.gain(at, flow.constant) * field.lever(at)

    def slope(at: float) -> float:
        return shear(at) + (velocity(at) / at if flow.case.shape.turning else 0)

    fields: dict[Any, Any] = {
        u: velocity,
        tau: flow.stress,
        SLOPE: slope,
        RATE: lambda at: abs(shear(at)),
    }
    inside = (x[1:] + x[:-1]) / 2
    typical = {
        u: flow.velocity(inside),
        tau: flow.stress(inside),
        SLOPE: shear(inside),
        RATE: shear(inside),
    }
    errors = []
    for condition in flow.case.conditions:
        named = list(condition.atoms(AppliedUndef))
        residual = calculator(condition.lhs - condition.rhs, named, flow.values)
        here = np.array([fields[each.func](field.position(each.args[0])) for each in named])
        steps = np.diag([np.abs(typical[each.func]).max() for each in named])
        changes = np.nan_to_num([residual(*(here + step)) for step in steps])
        errors.append(relative(residual(*here), changes))
    return float(np.max(errors))


# What each limit is compared with. These are quoted, not derived, or the check would be no check.
_TEXTBOOK = {
    ("pipe", 1): sp.pi * G * R**4 / (8 * mu),
    ("annulus", 2): sp.pi * G / (8 * mu) * (R**4 - R_i**4 - (R**2 - R_i**2) ** 2 / sp.log(R / R_i)),
    ("slit", 2): G * t**3 / (12 * mu),
    ("slit", 1): G * t**3 / (3 * mu),
    ("film", 1): G * t**3 / (3 * mu),
    ("cylinders", 2): (sym.omega_o * R**2 - sym.omega_i * R_i**2) / 2
    + (sym.omega_i - sym.omega_o) * R**2 * R_i**2 * sp.log(R / R_i) / (R**2 - R_i**2),
}


def _classic_limit(found: Any) -> Check | None:
    case, values = found.case, found.values
    textbook = _TEXTBOOK.get((case.geometry, len(case.solid_ends)))
    limit = None if textbook is None else _way_back(case, values)
    if limit is None or textbook is None:
        return None
    point = _near(limit, values)
    try:
        flow = Flow(case, point)
    except ValueError:
        return None
    discharge = flow.discharge()
    if found.closed_form:
        by_formula = number(found.discharge, point, 90)
        discharge = by_formula if np.isfinite(by_formula) else discharge
    rate = flow.shear_rate(10.0, flow.ends[0] + 0.01 * (flow.ends[1] - flow.ends[0]))
    classic = {sym.omega_i: 0.0, sym.omega_o: 0.0, **point, G: flow.force, mu: 10.0 / float(rate)}
    wanted = number(textbook, classic)
    if not wanted:
        return None
    tends = " and ".join(rf"${typeset(old)} \to {typeset(new)}$" for old, new in limit.items())
    opening = f"As {tends}, the" if limit else "The"
    claim = f"{opening} discharge is the textbook's for a Newtonian fluid with no slip"
    return within("Classic limit", abs(discharge / wanted - 1), 1e-3, claim)


def _near(limit: Limit, values: Values) -> dict[sp.Symbol, float]:
    """The values, with those of the limit very close to it."""
    point = dict(values)
    for place, (symbol, end) in enumerate(reversed(limit.items()), 1):
        if end in (0, sp.oo):
            near = (values[symbol] or 1.0) * (1e-12 if end == 0 else 1e9)
        else:
            near = number(end, values) * (1 - place * 1e-8)
        point |= {each: near for each in values if each.name == symbol.name}
    return point


def _way_back(case: Case, values: Values) -> Limit | None:
    """Limits of the symbols that undo each change from the classic flow, if there are such."""
    shape, law = case.shape, case.layers[0].law
    fixed = sp.Tuple(
        *shape.ends, sym.rho, sym.g, G, mu, sym.theta, sym.omega_i, sym.omega_o
    ).free_symbols
    if any(not layer.edge.is_Symbol for layer in case.layers[:-1]):
        return None
    limit: Limit = {layer.edge: shape.ends[1] for layer in case.layers[:-1]}
    places = np.linspace(number(shape.ends[0], values), number(shape.ends[1], values), 5)[1:4]

    def is_constant(samples: Any) -> bool:
        return bool(
            np.all(np.isfinite(samples)) and np.ptp(samples) <= 2e-4 * np.abs(samples).max()
        )

    def newtonian(point: Values) -> bool:
        sizes = np.array([0.3, 10.0, 200.0])
        rates = FlowCurve(law, shape.x, point).rate(sizes, places)
        return bool(rates.min() > 1e-13 and rates.max() < 1e6) and is_constant(rates / sizes)

    tests: list[tuple[sp.Basic, Callable[[Values], bool]]] = [
        (law.equation, newtonian),
        (case.force, lambda point: is_constant(calculator(case.force, [shape.x], point)(places))),
    ]
    for end, (wall, condition) in enumerate(zip(case.walls, case.conditions, strict=True)):
        if not (shape.turning and wall == "moving"):
            wanted = (u if condition.has(u) else tau)(shape.ends[end])
            tests.append((condition, lambda point, c=condition, w=wanted: _says_zero(c, w, point)))  # type: ignore[misc]
    for formula, holds in tests:
        free = sorted((formula.free_symbols & case.symbols) - fixed - limit.keys(), key=str)[:6]
        trials = (
            dict(zip(chosen, ends, strict=True))
            for count in range(3)
            for ends in itertools.product((sp.S.Zero, sp.S.One, sp.oo), repeat=count)
            for chosen in itertools.combinations(free, count)
        )
        undone = next((each for each in trials if holds(_near(limit | each, values))), None)
        if undone is None:
            return None
        limit |= undone
    return limit


def _says_zero(condition: sp.Eq, wanted: sp.Expr, point: Values) -> bool:
    """Whether a condition comes down to `wanted` = 0."""
    named = [wanted, *(condition.atoms(AppliedUndef) - {wanted})]
    residual = calculator(condition.lhs - condition.rhs, named, point)
    rest = [np.array([1e-3, 1.0, 1e3])] * len(named[1:])
    return bool(np.all(abs(residual(0.0, *rest)) < 1e-7 * abs(residual(1.0, *rest))))

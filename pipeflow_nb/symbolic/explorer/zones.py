"""Divide the section into the stretches over which one formula for the slope holds.

Which way the stress acts and where the fluid is solid cannot be told from symbols. So the numeric
answer is the guide, as a sketch would be for someone working by hand.
"""

from dataclasses import dataclass, field

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, roots, tidy_inside
from pipeflow_nb.symbolic.explorer.balance import Stress
from pipeflow_nb.symbolic.explorer.calculator import Values, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.numeric import Flow, with_gradient
from pipeflow_nb.symbolic.explorer.steps import Zone
from pipeflow_nb.symbolic.explorer.symbols import C
from pipeflow_nb.symbolic.explorer.values import PARAMETERS, read_values


@dataclass(frozen=True)
class Guide:
    """The layer and the sign of the stress in each stretch, which settle the formulas."""

    pattern: tuple[tuple[int, int], ...]
    breaks: tuple[float, ...] = field(compare=False)
    point: Values = field(compare=False)


def guide_for(case: Case, values: Values | None = None) -> Guide:
    """The pattern at these values, or at nearby ones if a zero or a yield stress hides it."""
    values = read_values(case, {}) if values is None else values
    point = {
        symbol: PARAMETERS[symbol.name].default if not old and symbol.name in PARAMETERS else old
        for symbol, old in values.items()
    }
    flow = Flow(case, point)
    if not flow.shears and flow.yield_stress:
        point = with_gradient(point, (-2 if flow.force < 0 else 2) * flow.threshold)
        flow = Flow(case, point)
    found: list[tuple[float, int, int]] = []
    for _, stop, layer, sense in flow.zones():
        if case.layers[layer].law.is_odd:  # one formula serves for a stress of either sign
            sense, found = 1, [each for each in found if each[1] != layer]
        found.append((stop, layer, sense))
    pattern = tuple(each[1:] for each in found)
    breaks = (flow.ends[0], *(each[0] for each in found))
    return Guide(pattern, breaks, {**point, C: flow.constant})


def is_halved(case: Case) -> bool:
    """Whether only the lower half is worked, the upper half being its mirror image."""
    return balance.is_symmetric(case) and not case.layers[0].law.is_odd


def first_wall(case: Case) -> int:
    """The end from which the profile is integrated."""
    return 0 if is_halved(case) else case.solid_ends[-1]


def find_zones(
    case: Case, stress: Stress, guide: Guide
) -> tuple[list[Zone], list[Values], dict[sp.Symbol, sp.Expr]]:
    """The zones from the first wall inwards, a point in each, and the names of their edges."""
    shape, x = case.shape, case.shape.x
    pattern, breaks, last = list(guide.pattern), list(guide.breaks), shape.ends[1]
    if is_halved(case):
        middle, last = breaks[-1] / 2, last / 2
        breaks = [*(each for each in breaks if each < middle * (1 - 1e-8)), middle]
        pattern = pattern[: len(breaks) - 1]
    edges, point = [shape.ends[0]], dict(guide.point)
    names: dict[sp.Symbol, sp.Expr] = {}
    for (layer, sense), (after, next_sense), place in zip(
        pattern, pattern[1:], breaks[1:], strict=False
    ):
        if layer != after:
            edges.append(case.layers[layer].edge)
            continue
        level = (sense or next_sense) * case.layers[layer].law.yield_stress
        edge = _place_of(stress.in_layer(layer) - level, x, place, point)
        name = sp.Symbol(
            f"{x}_{'p' if level else 'm'}{len(names) + 1 if names else ''}", positive=True
        )
        names[name], point[name] = edge, place
        is_short = not any(not power.exp.is_Integer for power in edge.atoms(sp.Pow))
        edges.append(edge if is_short else name)
    edges.append(last)

    zones: list[Zone] = []
    points: list[Values] = []
    for place, (layer, sense) in enumerate(pattern):
        entry, exit_ = edges[place : place + 2][:: balance.INWARD[first_wall(case)]]
        points.append({**point, x: (breaks[place] + breaks[place + 1]) / 2})
        gain = sp.S.Zero
        if sense:
            rate = balance.shear_rate(case, sense * stress.in_layer(layer), layer)
            gain = tidy_inside(shape.sign * sense * rate / shape.lever)
        primitive = balance.logs_from_wall(antiderivative(gain, x), case, entry, points[-1])
        zones.append(Zone(entry, exit_, layer, sense, gain, primitive))
    order = balance.INWARD[first_wall(case)]
    return zones[::order], points[::order], names


def _place_of(excess: sp.Expr, x: sp.Symbol, near: float, point: Values) -> sp.Expr:
    if not excess.has(C):
        for root in roots(excess, x):
            if abs(number(root, point) - near) < 1e-6 * near:
                return sp.expand(root)
    raise NoClosedForm

"""The closed form of any flow that has one: integrate zone by zone, and meet the conditions."""

from dataclasses import dataclass

import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.algebra import (
    NoClosedForm,
    antiderivative,
    between,
    isolate,
    tidy_inside,
)
from pipeflow_nb.symbolic.explorer.arrange import arrange, as_multiple
from pipeflow_nb.symbolic.explorer.balance import INWARD, Stress
from pipeflow_nb.symbolic.explorer.calculator import Values, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.effort import WHOLE_CHAIN, attempt
from pipeflow_nb.symbolic.explorer.steps import Line, SolvedFlow, Stage, Zone
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, C, G, V, phi, tau, tau_0, u
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.zones import Guide, find_zones, first_wall, guide_for, is_halved

_LONGEST_LINE = 34  # operations in a profile that can still be read as one formula
_MOST_ZONES = 6  # beyond this the formulas are too long to read, and slow to arrange
_START = sp.Dummy("u_0", real=True)


@dataclass(frozen=True)
class _Integrated:
    """The velocity in each zone and the discharge, in terms of C until `constant` is put in."""

    zones: list[Zone]
    points: list[Values]
    edges: dict[sp.Symbol, sp.Expr]
    velocities: list[sp.Expr]
    discharge: sp.Expr
    constant: sp.Expr | None


def solve(case: Case, stress: Stress, guide: Guide | None = None) -> SolvedFlow | None:
    """The flow in closed form, or None if none is found with a bounded effort."""
    guide = guide_for(case) if guide is None else guide
    found = attempt(_integrate, case, stress, guide, calls=WHOLE_CHAIN // 2)
    # Each costly step of the presentation has a limit of its own.
    return None if found is None else attempt(_present, case, stress, found, calls=None)


def _integrate(case: Case, stress: Stress, guide: Guide) -> _Integrated:
    shape, x, wall = case.shape, case.shape.x, first_wall(case)
    if stress.value.has(sp.Integral) or not any(sense for _, sense in guide.pattern):
        raise NoClosedForm
    if len(guide.pattern) > _MOST_ZONES:
        raise NoClosedForm
    zones, points, edges = find_zones(case, stress, guide)
    velocities, reached = [], _START
    total = balance.area_beyond(shape, zones[0].entry, zones[-1].exit) * _START
    for zone, point in zip(zones, points, strict=True):
        velocities.append(shape.lever * (reached + between(zone.primitive, x, zone.entry, x)))
        reached += between(zone.primitive, x, zone.entry, zone.exit)
        # By parts: shear at x speeds up all the fluid that lies beyond x.
        gained = antiderivative(balance.area_beyond(shape, x, zones[-1].exit) * zone.gain, x)
        gained = balance.logs_from_wall(gained, case, zone.entry, point)
        total += between(gained, x, zone.entry, zone.exit)
    total *= INWARD[wall] * (2 if is_halved(case) else 1)

    def value_of(named: sp.Expr) -> sp.Expr:
        here, point = number(named.args[0], points[0]), points[0]
        for zone, velocity in zip(zones, velocities, strict=True):
            low, high = sorted(number(edge, point) for edge in (zone.entry, zone.exit))
            if low * (1 - 1e-9) <= here <= high * (1 + 1e-9):
                shear = zone.gain * shape.lever
                slope = shear + (velocity / x if shape.turning else 0)
                size = (
                    sp.Abs(shear)
                    if case.layers[zone.layer].law.is_odd
                    else shear * shape.sign * zone.sense
                )
                fields = {u: velocity, tau: stress.in_layer(zone.layer), SLOPE: slope, RATE: size}
                return tidy_inside(fields[named.func].subs(x, named.args[0]))
        raise NoClosedForm

    def mismatch(condition: sp.Eq) -> sp.Expr:
        named = {each: value_of(each) for each in condition.atoms(AppliedUndef)}
        return (condition.lhs - condition.rhs).xreplace(named)

    start = _solved(mismatch(case.conditions[wall]), _START)
    constant = None
    if stress.value.has(C):
        size, sign = sp.Dummy(positive=True), -1 if guide.point[C] < 0 else 1
        other = mismatch(case.conditions[1 - wall]).xreplace({_START: start})
        constant = (
            _solved(other, C)
            if case.is_linear
            else sign * _solved(other.subs(C, sign * size), size)
        )
    velocities = [each.xreplace({_START: start}) for each in velocities]
    return _Integrated(zones, points, edges, velocities, total.xreplace({_START: start}), constant)


def _solved(residual: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    found = isolate(residual, unknown)
    if found is None:
        raise NoClosedForm
    return found


def _present(case: Case, stress: Stress, found: _Integrated) -> SolvedFlow:
    """Arrange the results, and write the steps that lead to them."""
    shape, _x, point = case.shape, case.shape.x, found.points[0]
    wall_values = set().union(*(each.free_symbols for each in case.conditions))
    causes = sorted(wall_values - sp.Tuple(*shape.ends).free_symbols, key=str)
    known = {} if found.constant is None else {C: arrange(found.constant, point, causes)}

    def arranged(velocities: list[sp.Expr]) -> list[sp.Expr]:
        return [arrange(v, at, causes) for v, at in zip(velocities, found.points, strict=True)]

    shown = velocities = arranged(found.velocities)
    total, ratio = _in_ratio(case, stress, found)
    shown_flow = flow = [_tidy(case, each, point, causes) for each in (total, total / shape.area)]
    if known:
        velocities, flow = ([each.xreplace(known) for each in part] for part in (shown, flow))
        if len(shown) == 1 and sp.count_ops(known[C]) <= _LONGEST_LINE // 2:
            velocities, flow = arranged(velocities), [_tidy(case, f, point, causes) for f in flow]
            if sp.count_ops(velocities[0]) <= _LONGEST_LINE:
                shown, shown_flow = velocities, flow

    remark = ""
    if any(not zone.sense for zone in found.zones):
        remark = "These hold while the fluid yields as it does here; below that, nothing shears."
    if ratio:
        remark += rf" Here $\phi = {typeset(case.layers[0].law.yield_stress)}/\tau_0$."
    odes = [_ode(case, stress, zone) for zone in found.zones if zone.sense]
    steps = (
        _law_step(case, stress, found, odes, bool(ratio)),
        _profile_step(case, found, known, shown),
        balance.discharge_step(shape, shown_flow[0], shown_flow[1], remark),
    )
    named = found.edges | ratio
    profile = _joined(case, found.zones, velocities).xreplace(named)
    discharge, mean = (each.xreplace(named) for each in flow)
    force = None
    if not any(not zone.sense for zone in found.zones):
        gradient = next((each for each in mean.free_symbols if each.name == "G"), G)
        force = attempt(isolate, mean - V, gradient)
    elif (held := _below_yield(case, stress, found)) is not None:
        still, carried = held
        pieces = profile.args if isinstance(profile, sp.Piecewise) else [(profile, sp.true)]
        profile = sp.Piecewise((carried, still), *pieces)
        discharge = sp.Piecewise((carried * shape.area, still), (discharge, True))
        mean = sp.Piecewise((carried, still), (mean, True))
    value = stress.value.xreplace(known)
    value = arrange(value, point, causes) if known and len(case.layers) == 1 else value
    ode = (odes[0][0], odes[0][1].xreplace({stress.value: value}).xreplace(known))
    if len(case.layers) == len(odes) > 1:
        sides = list(zip(*odes[:: INWARD[first_wall(case)]], strict=True))
        ode = tuple(balance.by_layer(case, list(side)).xreplace(known) for side in sides)
    zones = tuple(found.zones)
    return SolvedFlow(value, ode, profile, discharge, mean, steps, force=force, zones=zones)


def _wall_stress(stress: Stress, zone: Zone, x: sp.Symbol) -> sp.Expr:
    return zone.sense * stress.in_layer(zone.layer).subs(x, zone.entry)


def _has_plain_plug(case: Case, stress: Stress, found: _Integrated) -> bool:
    """One fluid, sheared at the wall, with a plug that reaches the place of zero stress."""
    senses = [bool(zone.sense) for zone in found.zones]
    return len(case.layers) == 1 and senses == [True, False] and stress.zero is not None


def _in_ratio(
    case: Case, stress: Stress, found: _Integrated
) -> tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]:
    """The discharge in terms of phi, the yield stress over the wall stress, as is usual."""
    held, x = case.layers[0].law.yield_stress, case.shape.x
    is_straight = not stress.value.diff(x).has(x)
    if (
        not (_has_plain_plug(case, stress, found) and held.is_Symbol and is_straight)
        or phi in case.symbols
    ):
        return found.discharge, {}
    at_wall = _wall_stress(stress, found.zones[0], x)
    return tidy_inside(found.discharge.subs(held, phi * at_wall)), {phi: held / at_wall}


def _tidy(case: Case, total: sp.Expr, point: Values, causes: list[sp.Symbol]) -> sp.Expr:
    """Arranged, and where it can be, as the classic result times a bracket."""
    total = arrange(total, {**point, phi: 0.3}, causes)
    classic = {*sp.Tuple(*case.shape.ends).free_symbols, sym.mu, sym.K, sym.n, C}
    extras = {each for each in total.free_symbols - classic if each.name != "G"}
    if not extras - {sym.U} or len(case.layers) > 1 or total.has(C):
        return total
    return attempt(as_multiple, total, total.subs(dict.fromkeys(extras, 0))) or total


def _below_yield(case: Case, stress: Stress, found: _Integrated) -> tuple[sp.Basic, sp.Expr] | None:
    """When nothing shears, and the velocity of the solid then."""
    x, wall = case.shape.x, found.zones[0].entry
    carried = balance.wall_velocity(case, first_wall(case), sp.S.Zero)
    if carried is None or not _has_plain_plug(case, stress, found):
        return None
    carried = carried.xreplace({RATE(wall): 0, tau(wall): stress.value.subs(x, wall)})
    held = case.layers[0].law.yield_stress.subs(x, wall)
    return _wall_stress(stress, found.zones[0], x) <= held, carried


def _joined(case: Case, zones: list[Zone], velocities: list[sp.Expr]) -> sp.Expr:
    x, from_below = case.shape.x, first_wall(case) == 0
    places = [x <= zone.exit if from_below else x >= zone.exit for zone in zones[:-1]]
    profile = sp.Piecewise(*zip(velocities, [*places, True], strict=True))
    if is_halved(case):
        middle = zones[-1].exit
        distance = sp.Dummy(positive=True)
        profile = tidy_inside(profile.xreplace({x: middle - distance}))
        profile = profile.xreplace({distance: sp.Abs(x - middle)})
    return profile


def _ode(case: Case, stress: Stress, zone: Zone) -> Line:
    law, slope = case.layers[zone.layer].law, case.shape.sign * balance.slope_of(case.shape)
    size = zone.sense * stress.in_layer(zone.layer)
    if law.stress is None:
        return zone.sense * slope, balance.shear_rate(case, size, zone.layer)
    return law.stress.xreplace({sym.rate: zone.sense * slope}), size


def _law_step(
    case: Case, stress: Stress, found: _Integrated, odes: list[Line], ratio: bool
) -> Stage:
    laws = ", then ".join(f"${typeset(layer.law.equation)}$" for layer in case.layers)
    text = f"Put that stress into {laws}, where $\\dot\\gamma$ is the size of the shear rate."
    if any(not zone.sense for zone in found.zones):
        text += " Where the stress is below the yield stress, the fluid moves as a solid plug."
    if found.edges:
        text += f" The formula changes at ${', '.join(map(typeset, found.edges))}$."
    if is_halved(case):
        text += " We work in the lower half; the upper half is its mirror image."
    at_wall = [(tau_0, _wall_stress(stress, found.zones[0], case.shape.x))] if ratio else []
    lines = (*odes[:: INWARD[first_wall(case)]], *at_wall, *found.edges.items())
    return Stage("Fluid law", text, lines)


def _profile_step(
    case: Case, found: _Integrated, known: dict[sp.Symbol, sp.Expr], shown: list[sp.Expr]
) -> Stage:
    x, order = case.shape.x, INWARD[first_wall(case)]
    text, lines = f"Integrate, with {balance.wall_conditions(case)}.", list(known.items())
    if len(shown) == 1:
        return Stage("Velocity profile", text, (*lines, (u(x), shown[0])))
    names, ranges = {edge: name for name, edge in found.edges.items()}, []
    for place, (zone, velocity) in enumerate(
        list(zip(found.zones, shown, strict=True))[::order], 1
    ):
        is_pair = (
            len(case.layers) == 1 and len(shown) == 2 and not all(z.sense for z in found.zones)
        )
        name = (
            (u(x) if zone.sense else sp.Symbol("u_p")) if is_pair else sp.Function(f"u_{place}")(x)
        )
        low, high = (typeset(names.get(edge, edge)) for edge in (zone.entry, zone.exit)[::order])
        ranges.append(rf"${typeset(name)}$ for ${low} \le {x} \le {high}$")
        lines.append((name, velocity))
    text += f" The velocity has no jump where the formula changes. We have {', and '.join(ranges)}."
    return Stage("Velocity profile", text, tuple(lines))

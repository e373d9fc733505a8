"""The closed forms of unsteady flow: an oscillation's amplitude, and a start-up's series."""

from functools import cache
from typing import Any

import mpmath
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from pipeflow_nb.symbolic.explorer import coupled
from pipeflow_nb.symbolic.explorer.algebra import NoClosedForm, antiderivative, between
from pipeflow_nb.symbolic.explorer.arrange import arrange
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import derive
from pipeflow_nb.symbolic.explorer.collocation import linear_parts, sources
from pipeflow_nb.symbolic.explorer.effort import WHOLE_CHAIN, attempt
from pipeflow_nb.symbolic.explorer.modes import solve_linear, viscous_force
from pipeflow_nb.symbolic.explorer.steps import Stage
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, TERMS, m, rho, time, u
from pipeflow_nb.symbolic.explorer.values import Setting

_BESSEL_ZERO = implemented_function("j", cache(lambda order: mpmath.besseljzero(0, int(order))))


def frequency_of(case: Case) -> sp.Expr:
    waves = sp.Tuple(*sources(case)).atoms(sp.cos, sp.sin)
    found = {wave.args[0].diff(time) for wave in waves if wave.has(time)}
    if len(found) > 1 or any(each.has(time, case.shape.x) for each in found):
        raise ValueError("The drive and the walls must all oscillate at one constant frequency.")
    return found.pop() if found else sp.S.Zero


def mean_and_swing(source: sp.Expr, frequency: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """The mean, and the complex amplitude of the rest."""
    waves = {wave: sp.Dummy() for wave in source.atoms(sp.cos, sp.sin) if wave.has(time)}
    plain, amplitude = source.xreplace(waves), sp.S.Zero
    for wave, dummy in waves.items():
        phase = sp.exp(sp.I * sp.expand(wave.args[0] - frequency * time))
        amplitude += plain.diff(dummy) * phase * (1 if wave.func is sp.cos else -sp.I)
    if plain.has(time) or amplitude.has(*waves.values()):
        raise ValueError(
            f"{as_text(source)} must be a constant plus a sine or a cosine of time, such as "
            '"G*cos(omega*time)". For a drive that is switched on, use start="rest".'
        )
    return plain.xreplace(dict.fromkeys(waves.values(), sp.S.Zero)), amplitude


def settled_flow(
    case: Case, values: Setting, means: list[sp.Expr]
) -> tuple[sp.Expr, sp.Expr] | None:
    """The profile and the discharge of the steady part."""
    if not any(means):
        return sp.S.Zero, sp.S.Zero
    if case.force.has(u, SLOPE):
        found = solve_linear(case, means)
        return (
            None
            if found is None
            else (found.in_full(found.profile), found.in_full(found.discharge))
        )
    walls = tuple(
        sp.Eq(
            sum(k * f for f, k in linear_parts(wall.lhs - wall.rhs)[1].items()),
            -mean,
            evaluate=False,
        )
        if wall.has(time)
        else word
        for word, wall, mean in zip(case.walls, case.conditions, means[1:], strict=True)
    )
    chain = derive(Case(case.geometry, case.fluid, (walls[0], walls[1]), means[0]), values)
    return (chain.profile, chain.discharge) if chain.closed_form else None


def oscillation(
    case: Case, frequency: sp.Expr, settled: Any, solution: Any
) -> tuple[Any, tuple[Stage, ...]]:
    x, turn = case.shape.x, sp.exp(sp.I * frequency * time)
    amplitude = sp.Function("u_a")(x)
    text = (
        "Once the start is forgotten, every layer swings at the same frequency, with its own "
        "complex amplitude $u_a$."
    )
    whole = (settled[0] if settled else sp.Function("u_s")(x)) + sp.re(
        amplitude * turn, evaluate=False
    )
    steps = (
        Stage("Trial solution", text, ((u(x, time), whole),)),
        *coupled.solution_steps(case, solution, "u_a"),
    )
    if solution is None:
        return None, steps
    swings = (
        sp.re(solution.in_full(each) * turn, evaluate=False)
        for each in (solution.profile, solution.discharge)
    )
    return tuple(mean + swing for mean, swing in zip(settled, swings, strict=True)), steps


def start_up(case: Case, settled: Any) -> tuple[Any, tuple[Stage, ...]]:
    shape, x = case.shape, case.shape.x
    series = settled and attempt(_series, case, settled[0], calls=WHOLE_CHAIN)
    first = Stage(
        "Steady flow",
        "In the end the flow is the steady one.",
        ((sp.Function("u_s")(x), settled[0]),) if settled else (),
    )
    if series is None:
        return None, (first, *coupled.solution_steps(case, None))
    wavenumber, share, mode, carried = series
    fading = share * sp.exp(-case.layers[0].law.viscosity * wavenumber**2 * time / rho)
    found = [
        steady - sp.Sum(fading * part, (m, 1, TERMS))
        for steady, part in zip(settled, (mode, carried), strict=True)
    ]
    k, a = sp.Symbol("k_m"), sp.Symbol("A_m")
    shown = [
        steady
        - sp.Sum(
            a * sp.exp(-case.layers[0].law.viscosity * k**2 * time / rho) * part, (m, 1, sp.oo)
        )
        for steady, part in (
            (first.lines[0][0], mode.func(*mode.args[:-1], k * x)),
            (settled[1], carried),
        )
    ]
    text = (
        "What is still missing is a sum of modes that each meet the wall conditions and die away. "
        "Their sizes $A_m$ make them cancel the steady flow at $T = 0$."
    ) + (" Here $j(m)$ is the $m$th zero of $J_0$." if shape.round else "")
    return found, (
        first,
        Stage("Velocity profile", text, ((u(x, time), shown[0]), (k, wavenumber), (a, share))),
        Stage("Discharge", "Add up the layers.", ((shape.discharge, shown[1]),)),
    )


def _series(case: Case, steady: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Expr]:
    """The wavenumber of each mode, its share of the steady flow, its shape and its discharge."""
    shape, x, size = case.shape, case.shape.x, case.shape.ends[1]
    kinds = [list(linear_parts(each.lhs - each.rhs)[1]) for each in case.conditions]
    held = [kind == [u(end)] for kind, end in zip(kinds, shape.ends, strict=True)]
    is_plain = all(
        len(kind) == 1 and kind[0].args[0] == end
        for kind, end in zip(kinds, shape.ends, strict=True)
    )
    if not is_plain or case.force.has(u, SLOPE) or case.layers[0].law.viscosity.has(x):
        raise NoClosedForm
    if shape.has_axis and not (bend := _laplacian(case, steady)).has(x):
        zero = _BESSEL_ZERO(m)
        share = 2 * (steady.subs(x, size) - bend * size**2 / zero**2) / (zero * sp.besselj(1, zero))
        carried = 2 * sp.pi * size**2 * sp.besselj(1, zero) / zero
        return zero / size, share, sp.besselj(0, zero * x / size), carried
    if shape.power:
        raise NoClosedForm
    k, wave = sp.Dummy(positive=True), sp.sin if held[0] else sp.cos
    turns = m if held[0] == held[1] else m - sp.S.Half

    def across(integrand: sp.Expr) -> sp.Expr:
        found = between(antiderivative(integrand, x), x, 0, size)
        ends = {f(k * size): f(sp.expand(sp.pi * turns)) for f in (sp.sin, sp.cos)}
        return arrange(found.xreplace(ends).subs(k, sp.pi * turns / size))

    wavenumber = sp.pi * turns / size
    return (
        wavenumber,
        across(2 * steady * wave(k * x) / size),
        wave(wavenumber * x),
        across(wave(k * x)),
    )


def _laplacian(case: Case, velocity: sp.Expr) -> sp.Expr:
    return sp.expand(viscous_force(case, velocity) / case.layers[0].law.viscosity)

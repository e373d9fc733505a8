"""A power-law fluid whose stress is known, so that only integrals remain."""

import sympy as sp

from pipeflow_nb.symbolic.explorer import balance
from pipeflow_nb.symbolic.explorer.balance import INWARD, Stress
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.steps import SolvedFlow, Stage
from pipeflow_nb.symbolic.explorer.symbols import G, V, rate, u


def solve(case: Case, stress: Stress) -> SolvedFlow | None:
    """Work from the wall to the place of zero stress. None if there is no closed form."""
    shape, x, end = case.shape, case.shape.x, case.solid_ends[0]
    wall, inward = shape.ends[end], INWARD[end]
    size = shape.sign * inward * stress.value

    # Measured against their values at the wall, stress and shear rate are pure numbers.
    share = sp.factor(size / size.subs(x, wall))
    wall_rate = balance.shear_rate(case, size.subs(x, wall))
    z = sp.Dummy(positive=True)
    places = sp.solve(share - z, x, check=False, simplify=False)
    if len(places) != 1:
        return None  # a power of r - R^2/r, whose integral is not elementary for a general n
    place = places[0]
    relative_rate = sp.expand_power_base(balance.shear_rate(case, z)) / balance.shear_rate(case, 1)
    reach = -inward * place.diff(z)
    gain, power = sp.integrate(sp.powsimp(relative_rate), z).as_independent(z)
    rise = sp.factor(gain) * reach * (1 - sp.powsimp(power, deep=True))

    # Every velocity is so far a length: it is still to be multiplied by the wall shear rate.
    sides = len(case.solid_ends)
    layers = sp.expand(sides * reach * shape.perimeter.subs(x, place) * rise)
    mean_rise = sp.factor(balance.between(balance.antiderivative(layers, z), z, 0, 1) / shape.area)
    at_wall = balance.wall_velocity(case, end, inward * rate)
    carried, slip = at_wall.subs(rate, 0), at_wall.diff(rate)

    share = sp.expand(share)
    profile = at_wall + rate * rise.subs(z, sp.Abs(share) if sides == 2 else share)
    mean = carried + rate * (mean_rise + slip)
    discharge = shape.area * carried + shape.area * rate * (mean_rise + slip)
    force = case.law.subs(rate, (V - carried) / (mean_rise + slip)) / size.subs({x: wall, G: 1})
    profile, discharge, mean = (each.subs(rate, wall_rate) for each in (profile, discharge, mean))

    ode = (case.law.subs(rate, inward * balance.slope_of(shape)), size)
    half = " This is the lower half; the upper half is its mirror image." if sides == 2 else ""
    law = f"The stress is the consistency $K$ times the shear rate to the power $n$.{half}"
    integrate = f"Take the $n$th root and integrate, with {balance.wall_conditions(case)}."
    steps = (
        Stage("Fluid law", law, (ode,)),
        Stage("Velocity profile", integrate, ((u(x), profile),)),
        balance.discharge_step(shape, discharge, mean),
    )
    return SolvedFlow(stress.value, ode, profile, discharge, mean, steps, force=force)

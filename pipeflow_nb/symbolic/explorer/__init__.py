"""Change an assumption of chapter 2, and have the whole chain derived again."""

import warnings
from collections.abc import Sequence

from pipeflow_nb.symbolic.explorer.case import make_case
from pipeflow_nb.symbolic.explorer.chain import FORCES, derive
from pipeflow_nb.symbolic.explorer.exploration import Exploration
from pipeflow_nb.symbolic.explorer.numeric import Flow
from pipeflow_nb.symbolic.explorer.symbols import C, V, rho
from pipeflow_nb.symbolic.explorer.values import read_values

__all__ = ["Exploration", "explore"]

_LAMINAR_LIMIT = 2000  # on the hydraulic diameter: 1000 on the gap of a slit, 500 on a film's depth


def explore(
    geometry: str = "pipe",
    fluid: str = "newtonian",
    walls: str | Sequence[str] = "fixed",
    drive: str | None = None,
    **values: object,
) -> Exploration:
    """Derive steady, fully developed laminar flow: balance, ODE, profile, discharge, head loss.

    `geometry` is "pipe", "annulus", "slit" or "film", and `fluid` is "newtonian", "power-law" or
    "bingham". A wall is "fixed", "moving", "slipping" or "free"; an annulus or a slit also takes
    a pair, (inner, outer) or (lower, upper). `drive` is "pressure", "gravity" or "both"; left
    out, it is gravity for a film and pressure otherwise.

    The results are in symbols. `values` only set the numbers that are plotted: any of R, R_i, t,
    L, rho, mu, K, n, tau_y, G, theta, U and b that the case uses, as quantities or in SI units.

    >>> flow = explore("pipe", "newtonian", "slipping", R="20 mm", b="1 mm", G="1 kPa/m", mu=1)
    >>> flow.discharge
    pi*G*R**4*(1 + 4*b/R)/(8*mu)
    >>> round(flow.numbers["mean_velocity"].m_as("mm/s"), 6)
    60.0
    """
    case = make_case(geometry, fluid, walls, drive)
    numbers = read_values(case, values)
    force = float(FORCES[case.drive].xreplace(numbers))
    if force < 0:
        raise ValueError(
            f"The drive comes to {force:.4g} Pa/m, but x points the way the drive pushes. Turn the "
            "problem round: change the signs of G, theta and U."
        )
    flow = Flow(case, numbers, force)
    reynolds = flow.reynolds(numbers[rho])
    if reynolds > _LAMINAR_LIMIT:
        warnings.warn(
            f"These values give Re = {reynolds:.3g} on the hydraulic diameter. The derivation "
            f"holds for laminar flow, below about {_LAMINAR_LIMIT}.",
            stacklevel=2,
        )
    found = {C: flow.constant, V: flow.discharge() / flow.area}
    return Exploration(**vars(derive(case)), case=case, values=numbers | found, numeric=flow)

"""Change an assumption of chapter 2, and have the whole chain derived again."""

import warnings
from dataclasses import replace
from typing import Any

from pipeflow_nb.symbolic.explorer.case import make_case
from pipeflow_nb.symbolic.explorer.exploration import Exploration
from pipeflow_nb.symbolic.explorer.steady import explore_steady
from pipeflow_nb.symbolic.explorer.values import negative_names, read_values

__all__ = ["Exploration", "explore"]

_LAMINAR_LIMIT = 2000  # on the hydraulic diameter: 1000 on the gap of a slit, 500 on a film's depth


def explore(
    geometry: str = "pipe",
    fluid: Any = "newtonian",
    walls: Any = "fixed",
    drive: Any = None,
    **values: object,
) -> Exploration:
    """Derive a laminar flow: force balance, ODE, profile, discharge and head loss.

    `geometry` is "pipe", "annulus", "slit", "film", "cylinders" or "duct". Each other assumption
    is an equation, as text or in SymPy, or a word that is short for one.

    - `fluid`: a law in `tau` and `rate`, the sizes of the stress and the shear rate; or
      "newtonian", "power-law" or "bingham"; or a dict of layers, named by their outer edges.
    - `walls`: conditions such as "u(0) = 0" and "tau(t) = tau_s"; or "fixed", "moving",
      "slipping" or "free". An annulus or a slit takes a pair: (inner, outer) or (lower, upper).
    - `drive`: the force on each cubic metre; or "pressure", "gravity", "both", "oscillating" or
      "none". Left out, it is gravity for a film, none for cylinders, and pressure otherwise.
    - `section`: a duct's wall, as an equation in y and z or as a polygon's corners.
    - `taper`: R or t as a slowly varying function of x, which runs from 0 to L.
    - `start`: "rest", to follow the flow from the moment at which it is switched on.

    The results are in symbols. `values` give the symbols their numbers, as quantities or in SI
    units. A value for `v_w` makes the walls porous.

    >>> flow = explore("pipe", "newtonian", "slipping", R="20 mm", b="1 mm", G="1 kPa/m", mu=1)
    >>> flow.discharge
    pi*G*R**4*(1 + 4*b/R)/(8*mu)
    >>> round(flow.numbers["mean_velocity"].m_as("mm/s"), 6)
    60.0
    >>> explore("slit", "tau = mu*rate", ["u(0) = 0", "tau(t) = tau_s"], "none", tau_s=2).profile
    tau_s*y/mu
    """
    case = make_case(geometry, fluid, walls, drive, negative_names(values))
    found = explore_steady(case, read_values(case, values))
    reynolds = found.numbers["reynolds"].magnitude
    if reynolds > _LAMINAR_LIMIT:
        warnings.warn(
            f"These values give Re = {reynolds:.3g} on the hydraulic diameter. The derivation "
            f"holds for laminar flow, below about {_LAMINAR_LIMIT}.",
            stacklevel=2,
        )
    return found

"""Change an assumption of chapter 2, and have the whole chain derived again."""

import warnings
from dataclasses import replace
from typing import Any

from pipeflow_nb.symbolic.explorer.assumptions import choose
from pipeflow_nb.symbolic.explorer.case import GEOMETRIES, make_case
from pipeflow_nb.symbolic.explorer.coupled import explore_coupled
from pipeflow_nb.symbolic.explorer.duct import explore_duct
from pipeflow_nb.symbolic.explorer.exploration import Exploration
from pipeflow_nb.symbolic.explorer.steady import explore_steady
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, time, u
from pipeflow_nb.symbolic.explorer.taper import explore_taper
from pipeflow_nb.symbolic.explorer.unsteady import explore_unsteady
from pipeflow_nb.symbolic.explorer.values import negative_names, read_values

__all__ = ["Exploration", "explore"]

_LAMINAR_LIMIT = 2000  # on the hydraulic diameter: 1000 on the gap of a slit, 500 on a film's depth


def explore(
    geometry: str = "pipe",
    fluid: Any = "newtonian",
    walls: Any = "fixed",
    drive: Any = None,
    *,
    section: Any = None,
    taper: Any = None,
    start: str | None = None,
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
    found = _explored(geometry, fluid, walls, drive, section, taper, start, values)
    reynolds = found.numbers["reynolds"].magnitude
    if reynolds > _LAMINAR_LIMIT:
        warnings.warn(
            f"These values give Re = {reynolds:.3g} on the hydraulic diameter. The derivation "
            f"holds for laminar flow, below about {_LAMINAR_LIMIT}.",
            stacklevel=2,
        )
    return found


def _explored(
    geometry: str,
    fluid: Any,
    walls: Any,
    drive: Any,
    section: Any,
    taper: Any,
    start: str | None,
    values: dict[str, object],
) -> Exploration:
    is_duct = choose("geometry", geometry, [*GEOMETRIES, "duct"]) == "duct"
    if is_duct != (section is not None):
        raise ValueError(
            'A section and the geometry "duct" go together, as in explore("duct", section='
            '"y**2/A**2 + z**2/B**2 = 1", A="10 mm", B="4 mm"). With no section, geometry must be '
            'one of "pipe", "annulus", "slit", "film", "cylinders".'
        )
    signed = negative_names(values)
    case = make_case("pipe" if is_duct else geometry, fluid, walls, drive, signed)
    if "v_w" in values and "v_w" not in map(str, case.symbols):
        if case.geometry not in ("slit", "annulus"):
            raise ValueError(
                "Fluid that comes in through one porous wall must leave by another, or the flow is "
                "not fully developed. Give v_w to a slit or an annulus."
            )
        case = replace(case, porous=True)
    is_unsteady = start is not None or any(each.has(time) for each in case.formulas)
    is_coupled = case.force.has(u, SLOPE)
    if is_duct + (taper is not None) + (is_unsteady or is_coupled) > 1:
        raise ValueError(
            "A duct and a taper are each solved on their own, in steady flow, with solid walls and "
            "a drive that does not depend on u. Take away one of these assumptions."
        )
    if is_duct:
        return explore_duct(case, section, values)
    if taper is not None:
        return explore_taper(case, taper, values)
    if is_unsteady:
        return explore_unsteady(case, start, values)
    return (explore_coupled if is_coupled else explore_steady)(case, read_values(case, values))

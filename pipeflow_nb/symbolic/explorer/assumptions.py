"""Read each assumption, be it a menu word or an equation, and say what is wrong with it."""

from collections.abc import Collection, Mapping
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.geometry import GEOMETRIES, INWARD, Geometry
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, G, g, rate, rho, stress, tau, u
from pipeflow_nb.symbolic.explorer.typed import BARE, FIELDS, is_formula, read

# The size of the shear stress at a given shear rate, wherever the fluid is shearing.
LAWS = {
    "newtonian": sym.mu * rate,
    "power-law": sym.K * rate**sym.n,
    "bingham": sym.tau_y + sym.mu * rate,
}
WALLS = ("fixed", "moving", "slipping", "free")
# The force that drives each cubic metre of fluid.
FORCES = {
    "pressure": G,
    "gravity": rho * g * sp.sin(sym.theta),
    "both": G + rho * g * sp.sin(sym.theta),
    "oscillating": G * sp.cos(sym.omega * sym.time),
    "none": sp.S.Zero,
}
DRIVES = ("pressure", "gravity", "both")  # the steady ones
FLOWS = (sym.Q, sym.q, sym.V)

Signed = Collection[str]


def choose(argument: str, given: object, known: Collection[str], otherwise: str = "") -> str:
    """The menu word that was meant."""
    name = "-".join(str(given).lower().replace("_", " ").split())
    if name not in known:
        options = ", ".join(f'"{option}"' for option in known)
        raise ValueError(f"{argument} must be one of {options}{otherwise}, not {given!r}.")
    return name


def as_text(formula: sp.Basic) -> str:
    """A formula as the user could type it."""
    sides = formula.args if isinstance(formula, sp.Eq) else [formula]
    return " = ".join(map(str, sides)).replace("gammadot", "rate")


def wall_equation(shape: Geometry, end: int, word: str) -> sp.Eq:
    """The condition that a menu word stands for."""
    here = shape.ends[end]
    if word in ("axis", "free"):
        return sp.Eq(tau(here), 0, evaluate=False)
    speed, shear = sym.U, SLOPE(here)
    if shape.turning:
        speed, shear = (sym.omega_i, sym.omega_o)[end] * here, shear - u(here) / here
    velocity = {"fixed": 0, "moving": speed, "slipping": INWARD[end] * sym.b * shear}[word]
    return sp.Eq(u(here), velocity, evaluate=False)


def read_law(shape: Geometry, given: object, signed: Signed) -> Any:
    """A menu word, or an equation between the sizes of the stress and the shear rate."""
    if not is_formula(given):
        return choose("fluid", given, LAWS, ', or a law such as "tau = K*rate**n"')
    law = read(given, "fluid law", signed)
    sides = law.args if isinstance(law, sp.Eq) else (stress, law)
    sizes = {tau(shape.x): stress, RATE(shape.x): rate}
    sizes |= dict.fromkeys((SLOPE(shape.x), BARE["u_prime"]), shape.sign * rate)
    left, right = (side.xreplace(sizes) for side in sides)
    if law.has(SLOPE, BARE["u_prime"]) and right.could_extract_minus_sign():
        right = -right
    difference = left - right
    if difference.atoms(AppliedUndef) or difference.has(BARE["u"], sym.time):
        raise ValueError(
            f"The fluid law {as_text(law)} may hold tau, rate, {shape.x} and constants. A fluid "
            "that depends on its velocity or its history cannot be followed here."
        )
    if not (difference.has(stress) and difference.has(rate)):
        raise ValueError(
            f"The fluid law {as_text(law)} must hold both the stress, tau, and the shear rate, "
            'rate, or it cannot say how fast the fluid shears. One is "tau = mu*rate".'
        )
    return sp.Eq(left, right, evaluate=False)


def read_layers(shape: Geometry, given: Mapping[Any, Any], signed: Signed) -> tuple[Any, ...]:
    """Pairs of an outer edge and a fluid."""
    if not given:
        raise ValueError('Give at least one layer, as in {"a": "tau = mu_1*rate", "t": ...}.')
    return tuple((read_length(edge), read_law(shape, law, signed)) for edge, law in given.items())


def read_length(given: Any, what: str = "edge of a layer") -> sp.Expr:
    """A length in symbols, or a number that may have a unit."""
    if not isinstance(given, sp.Basic) and hasattr(given, "units"):
        given = float(units.as_quantity(given).m_as("m"))
    elif isinstance(given, str) and given.strip(" -")[:1].isdigit() and "*" not in given:
        try:
            given = float(f"{units.as_quantity(given).m_as('m'):.12g}")
        except (TypeError, ValueError):
            given = given.strip()
    edge = read(given, what)
    if not isinstance(edge, sp.Expr) or edge.has(sym.r, sym.y, *BARE.values(), *FIELDS.values()):
        raise ValueError(f'The {what} is a length, such as "a" or "t/2", not {given!r}.')
    return edge


def read_drive(shape: Geometry, given: Any, fluid: Any, signed: Signed) -> Any:
    """A menu word, or the force on each cubic metre. Layers may each have their own."""
    if isinstance(given, Mapping):
        edges = [read_length(edge) for edge in given]
        if not isinstance(fluid, tuple) or edges != [edge for edge, _ in fluid]:
            raise ValueError("A drive for each layer must name the same edges as the fluid does.")
        drives = [read_drive(shape, each, fluid, signed) for each in given.values()]
        places = [*(shape.x <= edge for edge in edges[:-1]), True]
        return sp.Piecewise(*zip((FORCES.get(each, each) for each in drives), places, strict=True))
    if not is_formula(given) and given != "G" and given not in signed:
        return choose("drive", given, FORCES, ', or a force on each cubic metre such as "2*G"')
    force = read(given, "drive", signed)
    force = force.rhs if isinstance(force, sp.Eq) else force
    force = force.xreplace({BARE["u"]: u(shape.x), BARE["u_prime"]: SLOPE(shape.x)})
    if force.atoms(AppliedUndef) - {u(shape.x), SLOPE(shape.x)} or force.has(stress, rate):
        raise ValueError(f"The drive may hold {shape.x}, u, u', time and constants, but no more.")
    return "none" if force == 0 else force


def both_ends(geometry: str, walls: Any, signed: Signed) -> tuple[tuple[Any, Any], sp.Eq | None]:
    """A word or an equation for each end, and any equation for the discharge."""
    shape = GEOMETRIES[geometry]
    given = list(walls) if isinstance(walls, list | tuple) else [walls]
    found = [_condition(each, signed) for each in given]
    demands = [each for each in found if not isinstance(each, str) and each.has(*FLOWS)]
    if len(demands) > 1 or any(each.atoms(AppliedUndef) for each in demands):
        raise ValueError('Give at most one condition on the discharge, such as "q = 0".')
    found = [each for each in found if each not in demands] or ["fixed"] * len(demands)
    if shape.has_axis:
        axis = {field(sp.S.Zero): 0 for field in (tau, SLOPE, RATE)}
        found = [w for w in found if isinstance(w, str) or (w.lhs - w.rhs).xreplace(axis) != 0] or (
            found
        )
    ends = _paired(geometry, found)
    placed = [_placed(shape, end, wall) for end, wall in enumerate(ends)]
    if not shape.has_axis and _end_of(shape, placed[0]) == 1 != _end_of(shape, placed[1]):
        if any(isinstance(wall, str) for wall in placed):
            raise ValueError(f"Give the walls in order: ({', '.join(shape.end_names)}).")
        placed.reverse()
    return (placed[0], placed[1]), next(iter(demands), None)


def _condition(given: object, signed: Signed) -> Any:
    if not is_formula(given):
        return choose("walls", given, WALLS, ', or a condition such as "u(0) = 0"')
    condition = read(given, "wall condition", signed)
    if not isinstance(condition, sp.Eq) or not (condition.lhs - condition.rhs).has(
        *FIELDS.values(), *BARE.values(), *FLOWS
    ):
        raise ValueError(
            f"The wall condition {as_text(condition)} must be an equation in u, tau, u' or rate "
            'at some place, such as "u(0) = 0".'
        )
    return condition


def _paired(geometry: str, found: list[Any]) -> tuple[Any, Any]:
    shape = GEOMETRIES[geometry]
    if shape.has_axis:
        if len(found) != 1:
            raise ValueError("A pipe has one wall, so give one condition. An annulus has two.")
        return "axis", found[0]
    if geometry == "film" and len(found) == 1:
        return ("fixed", found[0]) if _end_of(shape, found[0]) == 1 else (found[0], "free")
    if geometry == "film" and len(found) == 2 and found[1] in WALLS[:3]:
        raise ValueError("The top of a film is a free surface. With a wall there, it is a slit.")
    if len(found) == 2:
        return found[0], found[1]
    if len(found) != 1 or not isinstance(found[0], str):
        raise ValueError(
            f"The profile has two constants, so it needs two conditions, and has {len(found)}. "
            f"Give walls as one word, or as a pair: ({', '.join(shape.end_names)})."
        )
    # Two moving walls only carry the flow along, and two free ones hold nothing. So one word
    # means the usual case: a sliding core or lid, or a free outer or upper side.
    if found == ["moving"] and shape.x == sym.r:
        return "moving", "fixed"
    return ("fixed", found[0]) if found[0] in ("moving", "free") else (found[0], found[0])


def _end_of(shape: Geometry, wall: Any) -> int | None:
    places = set() if isinstance(wall, str) else {f.args[0] for f in wall.atoms(AppliedUndef)}
    return next((end for end in (0, 1) if places - {shape.x} == {shape.ends[end]}), None)


def _placed(shape: Geometry, end: int, wall: Any) -> Any:
    """What is named with no place is taken at the place that the condition names, or at its end."""
    if isinstance(wall, str):
        return wall
    places = {field.args[0] for field in wall.atoms(AppliedUndef)} - {shape.x}
    here = places.pop() if len(places) == 1 else shape.ends[end]
    swap = {BARE[name]: FIELDS[name](here) for name in FIELDS} | {shape.x: here}
    return sp.Eq(wall.lhs.xreplace(swap), wall.rhs.xreplace(swap), evaluate=False)

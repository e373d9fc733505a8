"""The book's results for each quantity, which a student may use in a case where they do not hold.

They are written into a problem's own symbols as the bank loads. So they reach a notebook only
inside a practice problem's key, and the handout's code holds none of them.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import islice, product

from pipeflow_nb.problem.parts import Mistake, Repeat, Step
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.mistakes import PEAK_OVER_MEAN

Cast = Mapping[str, list[str]]  # the names that can play each part
Way = tuple[tuple[str, str], str]  # a mistake's name and cause, and its formula

# What a label says of a quantity that plays each part in the formulas below.
_ROLES = {
    "V": r"^(mean velocity|oil's mean velocity|velocity at the vena)",
    "u_max": r"^(centreline|maximum|greatest) velocity",
    "U": r"^speed of the (plate|belt|piston|shaft)|^velocity at the surface",
    "D": r"(pipe|tube|tunnel|stream) diameter|^diameter of (pipe|the pipe|\w+'s pipe)",
    "D_shaft": r"(shaft|disc|plunger|piston|cylinder) diameter",
    "R": r"^(pipe|tunnel|shaft) radius|^radius of the (disc|shaft|capillary)",
    "t": r"^(gap|radial clearance|film thickness|thickness of the (film|layer)|depth of the)",
    "L": r"^length|^total length",
    "y": r"^(distance from (the wall|a plate|the lower plate)|height above the)",
    "r": r"^(distance from the axis|radius of the point)",
    "Re": r"^(trial )?reynolds number",
    "f": r"^darcy (friction )?factor",
    "k": r"^roughness height",
    "mu": r"^(dynamic viscosity|viscosity of the)",
    "nu": r"^kinematic viscosity",
    "rho": r"^density",
    "S": r"^specific gravity",
    "H": r"^(difference of the levels|head available|height of the surface|depth of the axis)",
    "h_f": r"^head lost to friction",
    "dp": r"^pressure (drop|difference)",
    "Q": r"^(total )?discharge",
    "u_star": r"^shear velocity",
    "tau_0": r"^wall shear stress",
    "omega": r"^angular (velocity|speed)",
}
_PIPE = ("pipe formula out of place", "using the result for laminar flow in a pipe")
_PLATES = ("plate formula out of place", "using the result for flow between fixed plates")
_COUETTE = ("straight-line profile", "taking the velocity profile as a straight line")
_LAMINAR = ("laminar law in turbulent flow", "using the laminar law for the friction factor")
_BLASIUS = ("Blasius out of its range", "using Blasius' law for turbulent flow in a smooth pipe")
_ROUGH = ("rough-wall law out of place", "using the law for a fully rough wall")
_SMOOTH = ("smooth-wall law out of place", "using the law for a smooth wall")
_SEVENTH = ("seventh-power law out of place", "using the one-seventh power law")
_GUESS = ("first guess kept", "taking a stock friction factor of 0.02")
_FREE = ("losses left out", "turning the whole head into velocity, with no losses")
_DYNAMIC = ("dynamic for kinematic viscosity", "using the dynamic viscosity for the kinematic")
_KINEMATIC = ("kinematic for dynamic viscosity", "using the kinematic viscosity for the dynamic")
_WETTED = ("hydraulic diameter for the gap", "using the hydraulic diameter, twice the gap")
_ABSOLUTE = ("absolute for gauge pressure", "adding the atmosphere's pressure")
_ROUGHNESS = ("roughness for relative roughness", "using the roughness k where k/D belongs")
_STOCK = ("stock coefficient", "taking the loss as a stock share of the velocity head")
_MIDDLE = ("halfway assumed", "assuming that it lies halfway across")
_WALL = ("wall stress for local stress", "taking the stress as the same as at the wall")
_PARABOLA = ("parabolic stress", "giving the stress the parabolic shape of the velocity")
_UNIFORM = ("centreline for mean velocity", "taking the greatest velocity as the mean")
_JOURNAL = ("journal formula out of place", "using the torque of a journal bearing")
_FOOTSTEP = ("foot-step formula out of place", "using the torque of a foot-step bearing")
_RIM = ("circumference for area", "mixing up the area of a circle and its circumference")
_OTHER_SIDE = ("height from another place", "measuring from the other plate or from mid-gap")
_ENTRY = ("other regime's entrance length", "using the entrance length of the other regime")
_BRACKET = ("bracket squared", "squaring 1 - r/R, where the profile has 1 - (r/R)²")
_PEAK = ("mean for centreline velocity", "taking the mean velocity as the greatest")
_SPECIFIC = ("specific weight for density", "using the specific weight where the density belongs")
_HEAD = ("head for pressure", "using a head where the pressure belongs")
_PRESSURE = ("pressure for head", "using a pressure where the head belongs")
_DISCHARGE = ("discharge for velocity", "using the discharge where the velocity belongs")
_SIDE = ("side area for section", "using the area of the side where the cross-section belongs")
_SECTION = ("section for side area", "using the cross-section where the side's area belongs")
_RING = ("ring as a disc", "squaring the difference of the diameters for the area of a ring")
_LINEAR = ("linear loss law", "taking each loss as r Q, not r Q²")
_DRAW_OFF = "draw-off left out", "leaving out the {}"

# What a line's label says -> each case, with its formulas for that quantity.
_RESULTS: dict[str, dict[tuple[str, str], str]] = {
    r"^(darcy|fanning) (friction )?factor|^better factor": {
        _LAMINAR: "64 / Re; 16 / Re",
        _BLASIUS: "0.316 / Re**0.25; 0.079 / Re**0.25",
        _SMOOTH: "colebrook(Re, 0)",
        _ROUGH: "1 / (2 * log10(D / (2 * k)) + 1.74)**2; 1 / (2 * log10(3.7 * D / k))**2",
        _GUESS: "0.02",
        _ROUGHNESS: "colebrook(Re, k / Q_('1 m'))",
    },
    r"^relative roughness": {_ROUGHNESS: "k / Q_('1 m'); k / Q_('1 mm')"},
    r"^mean velocity": {
        _PIPE: "u_max / 2; dp * t**2 / (32 * mu * L)",
        _PLATES: "2 * u_max / 3; dp * D**2 / (12 * mu * L)",
        _SEVENTH: "49 * u_max / 60",
        _FREE: "sqrt(2 * g * H); sqrt(2 * g * h_f)",
        _UNIFORM: "u_max",
    },
    r"^(centreline|maximum|greatest) velocity": {
        _PIPE: "2 * V",
        _PLATES: "3 * V / 2",
        _SEVENTH: "60 * V / 49",
        _SMOOTH: "u_star * (5.75 * log10(u_star * R / nu) + 5.55)",
        _ROUGH: "u_star * (5.75 * log10(R / k) + 8.5)",
    },
    r"^velocity at": {
        _PIPE: "u_max * (1 - r**2 / R**2); u_max * (1 - (1 - y / R)**2); u_max * (1 - y**2 / t**2)",
        _PLATES: "4 * u_max * y * (t - y) / t**2; 4 * U * y * (t - y) / t**2",
        _COUETTE: "u_max * (1 - r / R); u_max * y / R; 2 * u_max * y / t; U * y / t",
        _BRACKET: "u_max * (1 - r / R)**2",
        _SEVENTH: "u_max * (y / R)**(1 / 7)",
        _ROUGH: "u_star * (5.75 * log10(y / k) + 8.5)",
    },
    r"^(pressure drop|fall of pressure in|difference in pressure)": {
        _PIPE: "32 * mu * V * L / t**2",
        _PLATES: "12 * mu * V * L / D**2",
        _BLASIUS: "0.316 / Re**0.25 * L / D * rho * V**2 / 2",
    },
    r"^head los": {
        _LAMINAR: "64 / Re * L / D * V**2 / (2 * g); 32 * nu * V * L / (g * D**2)",
        _BLASIUS: "0.316 / Re**0.25 * L / D * V**2 / (2 * g)",
        _PIPE: "32 * mu * V * L / (rho * g * t**2)",
        _PLATES: "12 * mu * V * L / (rho * g * D**2)",
        _STOCK: "0.5 * V**2 / (2 * g); V**2 / (2 * g)",
    },
    r"shear stress": {
        _PIPE: "8 * mu * V / D; 8 * mu * V / t",
        _PLATES: "6 * mu * V / t; 6 * mu * V / D",
        _COUETTE: "mu * U / t; mu * u_max / R; 2 * mu * u_max / t",
        _WALL: "tau_0",
        _PARABOLA: "tau_0 * (1 - y / R)**2; tau_0 * r**2 / R**2",
    },
    r"shear stress halfway": {_PARABOLA: "tau_0 / 4"},
    r"^reynolds number": {
        _DYNAMIC: "V * D / mu; V * t / mu",
        _KINEMATIC: "rho * V * D / nu; rho_water * V * D / nu",
        _WETTED: "2 * rho * V * t / mu; 2 * rho_water * V * t / mu",
    },
    r"^(radius|height|distance).* (at which|where|equals)": {_MIDDLE: "R / 2; t / 2"},
    r"^entrance length": {_ENTRY: "0.05 * Re * D; 40 * D"},
    r"^torque": {
        _JOURNAL: "pi * mu * omega * D_shaft**3 * L / (4 * t)",
        _FOOTSTEP: "pi * mu * omega * D_shaft**4 / (32 * t)",
    },
}
# One piece of a formula -> what is put in its place. Each is a pattern, or a part from _ROLES.
_STAND_INS: list[tuple[str, tuple[str, str], str]] = [
    ("mu", _KINEMATIC, "nu; mu / rho"),
    ("nu", _DYNAMIC, "mu; nu * rho"),
    ("rho", _SPECIFIC, "rho * g"),
    ("dp", _HEAD, "dp / (rho * g)"),
    ("h_f", _PRESSURE, "h_f * rho * g"),
    ("V", _DISCHARGE, "Q"),
    ("y", _OTHER_SIDE, "t - y; t / 2 - y"),
    ("f", _GUESS, "0.02"),
    (r"pi \* (\w+)\*\*2 / 4", _SIDE, r"pi * \1 * L"),
    (r"pi \* (D\w*) \* L", _SECTION, r"pi * \1**2 / 4"),
    (r"pi ?\* ?([Rr])\*\*2", _RIM, r"2 * pi * \1"),
    (r"2 ?\* ?pi ?\* ?([Rr])\b(?!\*\*)", _RIM, r"pi * \1**2"),
    (r"pi \* (\w+)\*\*2 / 4", _RIM, r"pi * \1"),
    (r"(?<=\()(A\w*) - ([Aa]\w*)(?=\))", _RING, r"(sqrt(\1) - sqrt(\2))**2"),
]
# Numbers that stand in the same place in the results for different cases.
_RIVALS = (
    *(
        "8 12 32",
        "16 64",
        "8 128",
        "3 6 9 18",
        "0.079 0.0791 0.316",
        "2.5 5.75",
        "1.75 3.75 4.75 5.5 5.55 8.5",
    ),
    *("5 11.6 70", "0.05 0.06", "25 40", "0.5 1.5", "1.14 1.74", "500 1000 2000 2300 4000"),
)
_NAME = re.compile(r"(?<![\w.'])[A-Za-z]\w*(?![\w'])")
_NUMBER = re.compile(r"(?<![\w.'])(?<!\*\*)\d[\d.]*(?![\w.])")
_MOST_CASTS = 4  # where several quantities could play a part
_NUMERIC_ONLY = re.compile(r"Q_\(|colebrook|rho_water")


def with_neighbours(problem: Problem) -> Problem:
    """The problem with its neighbouring cases. A faulty one is left for the checker to explain."""
    try:
        return replace(problem, neighbours=[*_in_numbers(problem), *_in_symbols(problem)])
    except (AttributeError, TypeError):
        return problem


def _in_numbers(problem: Problem) -> Iterator[Mistake]:
    cast: dict[str, list[str]] = {role: [] for role in _ROLES}
    for name, item in problem.named.items():
        if isinstance(item, Step):
            full = _with_understudies(cast)
            ways = [
                *_results(item.label, full, item.formula),
                *_rewritten(item.formula, full, problem),
            ]
            if re.search(r"^gauge pressure(?! head)", item.label):
                ways.append((_ABSOLUTE, f"{item.formula} + Q_('101.3 kPa')"))
            yield from (Mistake(*words, {name: formula}) for words, formula in ways)
        elif item.label.startswith("draw-off"):
            yield Mistake(_DRAW_OFF[0], _DRAW_OFF[1].format(item.label), {name: f"0 * {name}"})
        for role in _roles(item.label):
            cast[role].insert(0, name)
    for loop in (block for block in problem.working.blocks if isinstance(block, Repeat)):
        unit = "Q_('1 m**3/s')"
        linear = {
            x.name: re.sub(r"abs\(Q\w*\)", unit, x.formula)
            for x in loop.steps
            if "abs(Q" in x.formula
        }
        if linear:
            yield Mistake(*_LINEAR, linear)


def _with_understudies(cast: Cast) -> dict[str, list[str]]:
    """Where a problem has no quantity for a part, a formula in those that it has."""
    return dict(cast) | {
        "R": cast["R"] or [f"({name} / 2)" for name in cast["D"]],
        "D": cast["D"] or [f"(2 * {name})" for name in cast["R"]],
        "rho": cast["rho"] or [f"({name} * rho_water)" for name in cast["S"]] or ["rho_water"],
    }


def _rewritten(right: str, cast: Cast, problem: Problem) -> Iterator[Way]:
    """The right formula, with one piece of it taken from a neighbouring case."""
    stand_ins = list(_STAND_INS)
    if ratio := PEAK_OVER_MEAN.get(problem.topic):
        stand_ins += [("u_max", _UNIFORM, f"{ratio} * u_max"), ("V", _PEAK, f"V / {ratio}")]
    for piece, words, formulas in stand_ins:
        names = cast.get(piece)
        if names == []:
            continue
        pattern = rf"(?<![\w.])({'|'.join(map(re.escape, names))})\b" if names else piece
        found = set(re.findall(pattern, right))
        # One stand-in for two quantities would only cancel, and so pass for a term left out.
        if found and not (names and len(found) > 1):
            for formula in _cast(formulas, cast):
                yield words, re.sub(pattern, f"({formula})", right)
    for number in _NUMBER.finditer(right):
        rivals = {x for family in _RIVALS if number[0] in family.split() for x in family.split()}
        for rival in sorted(x for x in rivals if abs(float(x) / float(number[0]) - 1) > 0.02):
            words = "another case's constant", f"using {rival} where this case has {number[0]}"
            yield words, right[: number.start()] + rival + right[number.end() :]


def _in_symbols(problem: Problem) -> Iterator[Mistake]:
    for step in problem.derivation:
        symbols = [symbol for symbol in problem.symbols if symbol.name != step.name]
        cast = {role: [s.name for s in symbols if role in _roles(s.label)] for role in _ROLES}
        ways = list(_rewritten(step.follows, cast, problem))
        ways += _results(step.label, cast, step.key) if step.kind == "expression" else []
        for words, formula in ways:
            needs_g = "g" in _NAME.findall(formula) and "g" not in {s.name for s in symbols}
            if not (needs_g or _NUMERIC_ONLY.search(formula)):
                yield Mistake(*words, {step.name: formula})


@cache
def _roles(label: str) -> list[str]:
    return [role for role, pattern in _ROLES.items() if re.search(pattern, label.lower())]


def _results(label: str, cast: Cast, right: str) -> Iterator[Way]:
    """The formulas for the quantity so labelled, from every case but the ``right`` one's."""
    for pattern, cases in _RESULTS.items():
        for words, formulas in cases.items() if re.search(pattern, label.lower()) else ():
            written = list(_cast(formulas, cast))
            if right.replace(" ", "") not in (formula.replace(" ", "") for formula in written):
                yield from ((words, formula) for formula in written)


def _cast(formulas: str, cast: Cast) -> Iterator[str]:
    """Each of these formulas whose parts can all be played, in the problem's own names."""
    for formula in formulas.split("; "):
        roles = sorted(cast.keys() & set(_NAME.findall(formula)))
        for names in islice(product(*(cast[role] for role in roles)), _MOST_CASTS):
            yield _renamed(formula, dict(zip(roles, names, strict=True)))


def _renamed(formula: str, names: Mapping[str, str]) -> str:
    return _NAME.sub(lambda name: names.get(name[0], name[0]), formula)

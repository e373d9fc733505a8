"""Typical mistakes, made by rewriting a line of the working or misreading a given.

These go by the symbols' names and the shapes of the formulas. The marker goes by the labels' words
and by the mistakes that a problem declares, and neither is looked at here.
"""

import re
from collections.abc import Iterator, Mapping

from benchmarks.planted.student import Habits, lines, unit_size
from pipeflow_grading.declare import Problem, Step
from pipeflow_nb import Q_

# Each kind of mistake, and what a name must say to count as naming it.
KINDS = {
    "radius for diameter": r"radius for diameter|diameter for radius",
    "Darcy for Fanning": r"Darcy for Fanning|Fanning for Darcy",
    "centreline for mean velocity": r"centreline for mean|mean for centreline",
    "poise read as Pa s": r"(poise|cP) read as",
    "stokes read as m²/s": r"(stokes|cSt) read as",
    "mm read as m": r"[mc]m read as",
    "rpm read as rad/s": r"(rpm|rev/s) read as",
    "specific gravity as density": r"specific gravity as density",
    "diametral for radial clearance": r"diametral for radial",
    "wall distance for radius": r"wall distance for radius",
    "ln for log10": r"ln for log10|log10 for ln",
    "lost sign": r"\bsign\b",
    "missing unit": r"missing unit",
}
_UNCONVERTED = {
    **dict.fromkeys(["poise", "cP"], "poise read as Pa s"),
    **dict.fromkeys(["stokes", "cSt"], "stokes read as m²/s"),
    **dict.fromkeys(["mm", "cm"], "mm read as m"),
    "rpm": "rpm read as rad/s",
}
_PEAK_OVER_MEAN = {"pipe-laminar": "2", "plates": "1.5"}
_NAME = re.compile(r"[A-Za-z]\w*")

Planted = tuple[str, Habits]


def typical(problem: Problem) -> Iterator[Planted]:
    """Every mistake of these kinds that this problem's working leaves room for."""
    # A d is not always a diameter: a culvert has one for its height.
    units = {given.name: given.unit for given in problem.givens if given.label != "height"}
    yield from _misreadings(units)
    units |= {line.name: line.unit for line in lines(problem)}
    for line in lines(problem):
        for kind, formula in _rewritings(problem, line, units):
            if formula != line.formula:
                yield kind, Habits(formulas={line.name: formula})
    for right, wrong in (("log10", "log"), ("log", "log10")):
        formulas = {line.name: _with(line.formula, {right: wrong}) for line in lines(problem)}
        if any(formulas[line.name] != line.formula for line in lines(problem)):
            yield "ln for log10", Habits(formulas=formulas)


def _misreadings(units: Mapping[str, str]) -> Iterator[Planted]:
    """Mistakes in taking the data down, which then run through the whole working."""
    for unit, kind in _UNCONVERTED.items():
        names = [name for name in units if units[name] == unit]
        for some in [[name] for name in names] + [names] * (len(names) > 1):
            yield kind, Habits(misread=dict.fromkeys(some, 1 / unit_size(unit)))
            if unit == "rpm":
                yield kind, Habits(misread=dict.fromkeys(some, 1 / 60 / unit_size(unit)))
    if diameters := _called(r"[Dd]", "m", units):
        yield "radius for diameter", Habits(misread=dict.fromkeys(diameters, 2))


def _rewritings(
    problem: Problem, line: Step, units: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    """Mistakes made in one line, and nowhere else."""
    formula = line.formula
    diameters, radii = _called(r"[Dd]", "m", units), _called(r"R", "m", units)
    is_length = Q_(1, line.unit).check("[length]")
    halved = re.fullmatch(r"(\w+) / 2", formula)
    gap = re.fullmatch(r"\((\w+) - (\w+)\) / 2", formula)
    if gap and {gap[1], gap[2]} <= set(diameters):
        yield "diametral for radial clearance", f"{gap[1]} - {gap[2]}"
    elif halved and halved[1] in diameters:
        yield "radius for diameter", halved[1]
    else:
        yield "radius for diameter", _with(formula, {x: f"({x} / 2)" for x in diameters})
        yield "radius for diameter", _with(formula, {x: f"(2 * {x})" for x in radii})
        yield "radius for diameter", re.sub(r"(pi \* [Dd]\w*\*\*2) / 4", r"\1", formula)

    factors = _called(r"f", "", units)
    yield "Darcy for Fanning", _with(formula, {x: _other_factor(x) for x in factors})
    swap = {"16": "64", "64": "16"}
    yield "Darcy for Fanning", re.sub(r"^(16|64)(?= / Re)", lambda n: swap[n[0]], formula)

    if "V" in units and line.name != "u_max":
        ratio = _PEAK_OVER_MEAN.get(problem.topic)
        peak = f"({ratio} * V)" if ratio else "V"
        yield "centreline for mean velocity", _with(formula, {"V": peak})
    if line.name == "V" and re.fullmatch(r"[\d. */]*u_max[\d. */]*", formula):
        yield "centreline for mean velocity", "u_max"

    if re.search(r"\b[Ss](_\w+)? \* rho_water", formula):
        yield "specific gravity as density", _with(formula, {"rho_water": "1"})
    across = re.fullmatch(r"(?:R|[Dt] / 2) - ([yr]\w*)", formula)
    if across and is_length:
        yield "wall distance for radius", across[1]


def _other_factor(name: str) -> str:
    return f"(4 * {name})" if "fanning" in name else f"({name} / 4)"


def _called(letter: str, unit: str, units: Mapping[str, str]) -> list[str]:
    """The names, such as D and D_1, that start with a letter and measure what the unit does."""
    names = (name for name in units if re.fullmatch(rf"{letter}(_\w+|\d)?", name))
    return [name for name in names if Q_(1, units[name]).is_compatible_with(Q_(1, unit))]


def _with(formula: str, swaps: Mapping[str, str]) -> str:
    return _NAME.sub(lambda name: swaps.get(name[0], name[0]), formula)

"""The typical mistakes that any problem invites, found from its units and its labels' words."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from pipeflow_nb.problem.arithmetic import names_in, si_factor
from pipeflow_nb.problem.parts import Given, Mistake, Number
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import lines_of, reads
from pipeflow_nb.tutor.edit_kinds import RARE, UNUSUAL

MISSING_UNIT = "missing unit"
_LEAST_EFFECT = 0.05  # a mistake that moves the source's answer this much must show for everyone

RADIUS = ("radius for diameter", "using a radius where the diameter belongs")
DIAMETER = ("diameter for radius", "using a diameter where the radius belongs")
_DARCY = ("Darcy for Fanning", "using the Darcy factor where Fanning's, a quarter of it, belongs")
_FANNING = ("Fanning for Darcy", "using the Fanning factor where Darcy's, four times it, belongs")
_CLEARANCE = (
    "diametral for radial clearance",
    "using the difference of the diameters as the film's thickness, which is half of that",
)
_GRAVITY = ("specific gravity as density", "using the specific gravity as a density in itself")
_CENTRELINE = (
    "centreline for mean velocity",
    "using the centreline velocity where the mean velocity belongs",
)
_MEAN = ("mean for centreline velocity", "using the mean velocity where the centreline's belongs")
_WALL = (
    "wall distance for radius",
    "mixing up the distance from the wall and the distance from the centreline",
)

# What the label says -> the mistakes that it invites, each with the factor on the value.
_SCALINGS: dict[str, list[tuple[tuple[str, str], float | str]]] = {
    r"\b(diameter|bore)\b": [(RADIUS, 0.5), (DIAMETER, 2)],
    r"\bradius\b": [(DIAMETER, 2)],
    r"\b(darcy|fanning) (friction )?factor\b": [(_DARCY, 4), (_FANNING, 0.25)],
    r"\bradial clearance\b": [(_CLEARANCE, 2)],
    r"\bspecific gravity\b": [(_GRAVITY, "1 / rho_water")],
}
PEAK_OVER_MEAN = {"pipe-laminar": 2, "plates": 1.5}
_SI_NAMES = {
    "Pa s": ("poise", "cP", "mPa*s"),
    "m²/s": ("stokes", "cSt"),
    "m": ("mm", "cm", "km"),
    "rad/s": ("rpm",),
    "m³/s": ("L/s", "L/min", "m**3/min", "m**3/hour", "mL/min", "mL/s"),
    "m³": ("L", "mL"),
    "kg/s": ("kg/min", "kg/hour", "tonne/hour"),
    "Pa": ("kPa", "MPa", "bar", "N/cm**2"),
}


@lru_cache(maxsize=4096)
def mistakes_for(problem: Problem, name: str) -> list[Mistake]:
    """The mistakes that clearly change the value called ``name``, the problem's own first."""
    working, givens = problem.working, problem.si_givens()
    true = working.values(givens)[name]

    def shows(mistake: Mistake) -> bool:
        spoiled = working.values(givens, mistake=mistake)[name]
        return math.isfinite(spoiled) and abs(spoiled - true) > _LEAST_EFFECT * abs(true) > 0

    return list(filter(shows, possible_mistakes(problem, name)))


@lru_cache(maxsize=4096)
def possible_mistakes(problem: Problem, name: str) -> list[Mistake]:
    """The mistakes that bear on a value at all. Other numbers may make a faint one plain."""
    working, givens = problem.working, problem.si_givens()
    true = working.values(givens)[name]
    lines = [line for block in working.behind([name]) for line in lines_of(block)]
    mistakes = list(problem.mistakes)
    for mistake in _general(problem):
        readers = [line.name for line in lines if names_in(line.formula) & mistake.change.keys()]
        mistakes.append(mistake)
        if len(readers) > 1 or mistake.name == _CENTRELINE[0]:
            mistakes += [replace(mistake, only=reader) for reader in readers]
    mistakes.append(Mistake("lost sign", "losing a minus sign", {name: f"-{name}"}))

    def bears(mistake: Mistake) -> bool:
        try:
            return not math.isclose(
                working.values(givens, mistake=mistake)[name], true, rel_tol=1e-6
            )
        except NameError:  # the mistake needs a value that is not found until later
            return False

    return list(filter(bears, mistakes))


def _general(problem: Problem) -> Iterator[Mistake]:
    labels = {name: item.label.lower() for name, item in problem.named.items()}

    def named(pattern: str) -> list[str]:
        return [name for name, label in labels.items() if re.search(pattern, label)]

    yield from _unit_mistakes(problem)
    for pattern, scalings in _SCALINGS.items():
        names = named(pattern)
        together = [name for name in names if name not in problem.working.lines]
        for words, factor in scalings:
            for group in [[name] for name in names] + ([together] if len(together) > 1 else []):
                yield Mistake(*words, {name: f"{factor} * {name}" for name in group})

    for name, line in problem.working.lines.items():
        unquartered = re.sub(r"(pi \* (\w+)\*\*2) / 4", r"\1", line.formula)
        if unquartered != line.formula and not line.formula.endswith("**2 / 4"):
            yield Mistake(*DIAMETER, {name: unquartered})

    means, peaks = named(r"^mean velocity"), named(r"^(centreline|maximum) velocity")
    for mean in means:
        yield from (Mistake(*_CENTRELINE, {mean: peak}) for peak in peaks)
        yield from (Mistake(*_MEAN, {peak: mean}) for peak in peaks)
        if ratio := PEAK_OVER_MEAN.get(problem.topic):
            yield Mistake(*_CENTRELINE, {mean: f"{ratio} * {mean}"})

    half = next((f"{name} / 2" for name in named(r"^(pipe diameter|gap)")), None)
    half = half or next(iter(named(r"^pipe radius")), None)
    for name in named(r"distance from (the|a|one) (wall|plate|axis)") if half else ():
        yield Mistake(*_WALL, {name: f"{half} - {name}"})

    used = {name for block in problem.working.blocks for name in reads(block)}
    if "log10" in used:
        yield Mistake("ln for log10", "using ln where log10 belongs", {"log10": "log"})
    if "log" in used:
        yield Mistake("log10 for ln", "using log10 where ln belongs", {"log": "log10"})
    if "g" in used:
        yield Mistake("g left out", "leaving out g", {"g": "1"})


def _unit_mistakes(problem: Problem) -> Iterator[Mistake]:
    """A given's number used as if it were in SI: each alone, and all in one unit together."""
    for unit in dict.fromkeys(given.unit for given in problem.givens):
        factor = si_factor(unit)
        if math.isclose(factor, 1) or (problem.unit_system == "US" and unit != "rpm"):
            continue  # a problem in US units declares those of its own
        si = next((si for si, units in _SI_NAMES.items() if unit in units), "SI")
        shown = _shown(unit)
        group = [given for given in problem.givens if given.unit == unit]
        for some in [[given] for given in group] + ([group] if len(group) > 1 else []):
            what = f"the {some[0].label}" if len(some) == 1 else "the data"
            yield Mistake(
                f"{shown} read as {si}",
                f"not converting {what} from {shown} to {si}",
                {given.name: f"{given.name} / {factor!r}" for given in some},
            )
            if unit == "rpm":
                yield Mistake(
                    "rev/s read as rad/s",
                    "leaving out the 2π radians in a revolution",
                    {given.name: f"{given.name} / (2 * pi)" for given in some},
                )


def misconversions(given: Given) -> Iterator[tuple[float, Mistake]]:
    """A given's unit taken for a neighbouring one, or converted by a wrong factor."""
    unit, name = given.unit, given.name
    family = next((units for units in _SI_NAMES.values() if unit in units), ())
    likelihood = RARE if unit in _SI_NAMES["m"] else UNUSUAL
    factors = {f"{1 / si_factor(unit):.4g}"}  # that one is not converting it at all
    for other in family:
        factor = si_factor(other) / si_factor(unit)
        factors.add(f"{factor:.4g}")
        cause = f"reading the {given.label} in {_shown(unit)} as if it were in {_shown(other)}"
        if f"{max(factor, 1 / factor):.4g}" in ("10", "60", "100", "1000", "3600"):
            change = {name: f"{name} * {factor!r}"}
            yield 3 * likelihood, Mistake(f"{_shown(unit)} read as {_shown(other)}", cause, change)
    for size in (10, 100, 1000, 60) if re.search("min|hour|rpm", unit) else (10, 100, 1000):
        cause = f"converting the {given.label} from {_shown(unit)} wrongly, by a factor of {size}"
        for factor in (size, 1 / size):
            if f"{factor:.4g}" not in factors and not math.isclose(si_factor(unit), 1):
                yield likelihood, Mistake("unit misconverted", cause, {name: f"{name} * {factor}"})


def _shown(unit: str) -> str:
    return unit.replace("**2", "²").replace("**3", "³").replace("*", " ")


def misreads_input(problem: Problem, slip: Mistake) -> bool:
    """Whether a mistake spoils data or rough working, and so goes on into the later parts."""
    return not any(isinstance(problem.named.get(name), Number) for name in slip.change)


slips_for, possible_slips = mistakes_for, possible_mistakes  # the released names

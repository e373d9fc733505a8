"""Worked solutions of numeric parts: why, the formula, the numbers with units, and the result."""

from collections.abc import Mapping, Sequence

from pipeflow_grading.assignment.worked.typeset import symbol, typeset
from pipeflow_grading.bank.customary_units import CONSTANT_UNITS, US, base_unit
from pipeflow_nb.problem.arithmetic import BUILT_IN, names_in, number, si_factor
from pipeflow_nb.problem.parts import Choice, Number, Repeat, Step, Table
from pipeflow_nb.problem.problem import Problem, in_unit
from pipeflow_nb.problem.working import lines_of, passes, right_options
from pipeflow_nb.units import Q_, latex_quantity

_SI_UNITS = (
    *("", "m", "s", "kg", "m/s", "m**2", "m**3", "m**2/s", "m**3/s", "kg/s", "kg/m**3"),
    *("Pa", "Pa*s", "Pa/m", "N", "N*m", "W", "rad/s"),
)
_WIDEST = 330  # characters of LaTeX that fit on one line of a notebook
_MOST_ROWS = 6  # of an iteration table, before it skips to the settled values


def needs(part: Number | Table | Choice) -> list[str]:
    """The names of the values that a part's answer is made of."""
    if not isinstance(part, Choice):
        return list(part.entries.values())
    tests = [option.right for option in part.options if isinstance(option.right, str)]
    return sorted({name for test in tests for name in names_in(test)} - BUILT_IN.keys())


def new_blocks(problem: Problem, part: Number | Table | Choice) -> list[Step | Repeat]:
    """The working that a part needs and that no earlier part has shown."""
    before = problem.parts[: problem.parts.index(part)]
    earlier = [n for p in before if isinstance(p, Number | Table | Choice) for n in needs(p)]
    shown = problem.working.behind(earlier)
    return [block for block in problem.working.behind(needs(part)) if block not in shown]


class WorkedSolution:
    """A problem worked with one set of numbers, as Markdown."""

    def __init__(self, problem: Problem, row: Sequence[float] | None) -> None:
        self.problem = problem
        self.values = problem.working.values(problem.si_givens(row))
        self.units = {name: item.unit for name, item in problem.named.items()}
        self.units |= CONSTANT_UNITS[problem.unit_system]

    def of(self, part: Number | Table | Choice) -> str:
        paragraphs = [
            self._loop(block) if isinstance(block, Repeat) else self._line(block, self.values)
            for block in new_blocks(self.problem, part)
        ]
        if isinstance(part, Table):
            rows = [
                f"| {key} | ${latex_quantity(in_unit(self.values[name], part.unit))}$ |"
                for key, name in part.entries.items()
            ]
            paragraphs += [part.why, "\n".join(["| Entry | Value |", "| :-- | :-- |", *rows])]
        if isinstance(part, Choice):
            right = " or ".join(option.text for option in right_options(part, self.values))
            paragraphs += [part.why, f"**Answer:** {right}"]
        return "\n\n".join(filter(None, paragraphs))

    def _line(self, line: Step, values: Mapping[str, float]) -> str:
        result = number(line.formula, values)
        sides = [
            typeset(line.formula),
            typeset(line.formula, lambda name: self._in_base(name, values)),
            self._in_base(line.name, {line.name: result}),
            latex_quantity(in_unit(result, line.unit)),
        ]
        rows = [sides]
        if len("".join(sides)) > _WIDEST:
            rows = [sides[:1], sides[1:2], sides[2:]]
        chains = [" = ".join(dict.fromkeys([symbol(line.name), *row])) for row in rows]
        return "\n\n".join([line.why, *(f"$${chain}$$" for chain in dict.fromkeys(chains))]).strip()

    def _loop(self, block: Repeat) -> str:
        """The first pass in full, then a table of the passes."""
        values, first_pass = dict(self.values), []
        guesses = {name: number(guess, values) for name, guess in block.start.items()}
        history = [guesses]

        def work(line: Step) -> None:
            if len(history) == 1:
                first_pass.append(self._line(line, values))
            values[line.name] = number(line.formula, values)

        for _ in passes(block, values, work):
            history.append({name: values[name] for name in block.start})
        cells = [[f"${self._own(name, row)}$" for name in block.start] for row in history]
        count = min(cells.index(cells[-1]), _MOST_ROWS)
        labels = ["guess", *map(str, range(1, count))][:count]
        table = [
            ["Pass", *(f"${symbol(name)}$" for name in block.start)],
            [":--"] * (len(block.start) + 1),
            *([label, *row] for label, row in zip(labels, cells, strict=False)),
            ["settled", *cells[-1]],
        ]
        start = ", ".join(f"${symbol(name)} = {self._own(name, guesses)}$" for name in guesses)
        return "\n\n".join(
            [
                f"{block.why} Start from {start}. The first pass goes:",
                *first_pass,
                "Go round again until the values stop changing.",
                "\n".join(f"| {' | '.join(row)} |" for row in table),
            ]
        )

    def _own(self, name: str, values: Mapping[str, float]) -> str:
        return latex_quantity(in_unit(values[name], self.units[name]))

    def _in_base(self, name: str, values: Mapping[str, float]) -> str:
        """A value in the base units of the problem's system, as it goes into a formula."""
        unit = self.units[name]
        if name in BUILT_IN:
            return latex_quantity(in_unit(BUILT_IN[name], unit), 3)
        if self.problem.unit_system == US and (base := base_unit(unit)):
            unit = "rad/s" if unit in ("rpm", "rad/s") else unit if unit == "degF" else base
        elif si_factor(unit) != 1:
            unit = next((si for si in _SI_UNITS if Q_(1, si).is_compatible_with(Q_(1, unit))), unit)
            unit = self.units[name] if "deg" in self.units[name] else unit
        return latex_quantity(in_unit(values[name], unit))


def hints(problem: Problem, part: Number | Table | Choice) -> list[str]:
    """From the plan to the formulas, without the numbers."""
    blocks = new_blocks(problem, part)
    lines = [line for block in blocks for line in lines_of(block)]
    plan = [f"the {line.label}" for line in lines if line.name not in needs(part)]
    found = [f"On the way you will need {', then '.join(plan[:4])}."] if plan else []
    found += [block.why for block in blocks if block.why]
    if lines:
        found.append(" ".join(f"$${symbol(s.name)} = {typeset(s.formula)}$$" for s in lines))
    return found

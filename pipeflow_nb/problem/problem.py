"""A problem, written once. Its key, variants, notebook and worked solution all follow from this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pipeflow_nb.problem.algebra import Equation, Expression, Symbol
from pipeflow_nb.problem.arithmetic import in_si, si_factor
from pipeflow_nb.problem.parts import (
    Choice,
    Given,
    Mistake,
    Number,
    Repeat,
    Sketch,
    Step,
    Table,
    Written,
    as_formula,
)
from pipeflow_nb.problem.to_sympy import key_of
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.problem.working import Working, right_options
from pipeflow_nb.units import Q_, as_quantity

Part = Number | Table | Choice | Written | Expression | Equation | WholeDerivation


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    """A statement, its givens, and the steps that solve it, of which some are asked as parts."""

    id: str
    title: str
    topic: str
    statement: str
    steps: Sequence[Step | Repeat | Part]
    givens: Sequence[Given] = ()
    symbols: Sequence[Symbol] = ()
    conditions: Sequence[str] = ()  # must hold for every student's numbers
    mistakes: Sequence[Mistake] = ()  # beside those that are found generally
    section: str = ""  # where the book teaches it
    sections: Mapping[str, str] = field(default_factory=dict)  # for parts that are taught elsewhere
    source: str = ""
    erratum: str = ""  # what the source's statement has wrong
    sketch: Sketch | None = None
    neighbours: Sequence[Mistake] = ()  # formulas of other cases, added as the bank loads
    unit_system: str = "SI"  # or "US", once a course has restated it in those units

    def __post_init__(self) -> None:
        conditions = [self.conditions] if isinstance(self.conditions, str) else self.conditions
        object.__setattr__(self, "conditions", [as_formula(each) for each in conditions])

    @cached_property
    def parts(self) -> list[Part]:
        return [step for step in self.steps if isinstance(step, Part)]

    @cached_property
    def derivation(self) -> list[Expression | Equation]:
        """The parts that are answered in symbols."""
        return [step for step in self.steps if isinstance(step, Expression | Equation)]

    @cached_property
    def working(self) -> Working:
        return Working([step for step in self.steps if isinstance(step, Step | Repeat)])

    @cached_property
    def asked(self) -> dict[str, Number | Table]:
        """Each line of working whose value is asked for, and the part that asks."""
        parts = [part for part in self.parts if isinstance(part, Number | Table)]
        return {name: part for part in parts for name in part.entries.values()}

    @cached_property
    def named(self) -> dict[str, Given | Step]:
        """The givens and the lines of working, by name."""
        return {given.name: given for given in self.givens} | self.working.lines

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts)

    def section_of(self, part: str) -> str:
        return self.sections.get(part, self.section)

    def si_givens(self, row: Sequence[float] | None = None) -> dict[str, float]:
        """The givens in SI: the source's, or a row of magnitudes in the givens' own units."""
        row = [given.magnitude for given in self.givens] if row is None else row
        return {
            given.name: magnitude * si_factor(given.unit)
            for given, magnitude in zip(self.givens, row, strict=True)
        }

    def answers(self, **givens: Any) -> dict[str, Any]:
        """The key by part name, with any givens overridden. Plain numbers are SI.

        A number is a quantity, a table a dict of them, a choice the right option's text and a step
        of a derivation a SymPy object. A whole derivation is its model working, and a written part
        has no key.
        """
        values = self.working.values(self.si_givens() | self._overrides(givens))
        key = key_of(self.symbols, self.derivation) if self.derivation else {}
        for part in self.parts:
            if isinstance(part, Number):
                key[part.name] = in_unit(values[part.name], part.unit)
            elif isinstance(part, Table):
                key[part.name] = {k: in_unit(values[v], part.unit) for k, v in part.entries.items()}
            elif isinstance(part, WholeDerivation):
                key[part.name] = "\n".join(part.model)
            elif isinstance(part, Choice):
                key[part.name] = " or ".join(o.text for o in right_options(part, values))
        return {part.name: key[part.name] for part in self.parts if part.name in key}

    def _overrides(self, givens: Mapping[str, Any]) -> dict[str, float]:
        units = {given.name: given.unit for given in self.givens}
        values = {}
        for name, value in givens.items():
            if name not in units:
                raise ValueError(f"{self.id} has no given {name}. It has {', '.join(units)}.")
            quantity = as_quantity(value)
            if not (quantity.unitless or quantity.is_compatible_with(Q_(1, units[name]))):
                like = f"in a unit like {units[name]}" if units[name] else "a pure number"
                raise ValueError(f"{self.id}: {name} must be {like}, and {value} is not.")
            values[name] = in_si(quantity)
        return values


def in_unit(value: float, unit: str) -> Any:
    """An SI value as a quantity in the unit given."""
    return Q_(value / si_factor(unit), unit)

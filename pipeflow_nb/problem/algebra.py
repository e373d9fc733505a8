"""How a derivation is declared: its symbols, its steps and what each step must satisfy.

Formulas are text in Python's notation, with ``=`` for an equation. They may use ``diff(f, x)``,
``integrate(f, (x, a, b))``, ``subs(f, x, value)`` and ``solve(Eq(left, right), x)``, and they call
an earlier step ``answer.<name>``.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from pipeflow_nb.problem.parts import Mistake


@dataclass(frozen=True)
class Symbol:
    """A symbol that students may use. It is positive unless ``above`` says otherwise."""

    name: str
    label: str
    unit: str = ""
    _: KW_ONLY
    above: str = "0"  # a formula for the lower bound, or "" for a symbol of either sign
    below: str = ""  # a formula for the upper bound, as "R" for the distance from the axis
    of: str = ""  # makes it an unknown function of this symbol, as u is of r
    equals: str = ""  # makes it another name for a formula, as D is for "2*R"


@dataclass(frozen=True)
class Need:
    """An equation that a step must satisfy. The words complete "It satisfies ..."."""

    formula: str
    words: str


@dataclass(frozen=True)
class Slip:
    """How stored banks and notebooks write ``Mistake(name, words, formula)``."""

    name: str
    formula: str
    words: str


@dataclass(frozen=True)
class AlgebraStep:
    """One step of a derivation.

    ``follows`` is the working, from first principles or from earlier steps. A step with none is
    the solution of its ``needs``: a differential equation first, then its conditions.
    """

    kind: ClassVar[str]

    name: str
    label: str
    key: str
    unit: str = ""
    _: KW_ONLY
    follows: str = ""
    why: str = ""
    needs: Sequence[Need] = ()
    mistakes: Sequence[Mistake] = ()
    points: float = 1
    slips: Sequence[Slip] = ()  # the older name of ``mistakes``, to which these are added

    def __post_init__(self) -> None:
        object.__setattr__(self, "key", str(self.key))
        older = [Mistake(slip.name, slip.words, slip.formula) for slip in self.slips]
        for name, items in (
            ("needs", self.needs),
            ("slips", self.slips),
            ("mistakes", [*self.mistakes, *older]),
        ):
            object.__setattr__(self, name, tuple(dict.fromkeys(items)))


@dataclass(frozen=True)
class Expression(AlgebraStep):
    """A step whose answer is an expression, with the dimension of ``unit``."""

    kind: ClassVar[str] = "expression"


@dataclass(frozen=True)
class Equation(AlgebraStep):
    """A step whose answer is an equation, in any arrangement. It needs no unit."""

    kind: ClassVar[str] = "equation"

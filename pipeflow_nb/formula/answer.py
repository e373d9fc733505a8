"""A symbolic answer as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipeflow_nb.formula import printing
from pipeflow_nb.formula.calculus import worked_out
from pipeflow_nb.formula.evaluation import Budget, evaluator
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.formula.solvers import MP
from pipeflow_nb.formula.tree import Node, free_names


def real_value(node: Node, symbols: Mapping[str, float], budget: Budget) -> float | None:
    point = {name: MP.mpf(number) for name, number in symbols.items()}
    result = evaluator(worked_out(node, budget), budget)(point)
    return None if result is None or result.imag else float(result)


@dataclass(frozen=True)
class Formula:
    r"""An expression or an equation, safe to show and to evaluate whoever wrote it.

    >>> profile = Formula.parse("G*(R**2 - r**2)/(4*mu)")
    >>> print(profile.latex)
    \frac{G \left(R^{2} - r^{2}\right)}{4 \mu}
    >>> profile.value(G=8, R=2, r=1, mu=3)
    2.0
    """

    tree: Node

    @classmethod
    def parse(cls, text: str) -> "Formula":
        """Read Python's notation, or raise FormulaError."""
        return cls(parse(text))

    @property
    def is_equation(self) -> bool:
        return self.tree[0] == "eq"

    @property
    def symbols(self) -> set[str]:
        return free_names(self.tree)

    @property
    def latex(self) -> str:
        return printing.latex(self.tree)

    def value(self, **symbols: float) -> float | None:
        """The real value at these values of its symbols, or None if it has none."""
        return real_value(self.tree, symbols, Budget())

    def __str__(self) -> str:
        return printing.text(self.tree)

    def _repr_latex_(self) -> str:
        return f"${self.latex}$"

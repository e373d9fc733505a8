"""Every name that a problem file needs."""

from pipeflow_nb.problem.algebra import Equation, Expression, Need, Slip, Symbol
from pipeflow_nb.problem.parts import (
    Choice,
    Given,
    Misprint,
    Mistake,
    Number,
    Option,
    Repeat,
    Sketch,
    Step,
    Table,
    Written,
)
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.whole import Milestone, WholeDerivation

__all__ = [
    "Choice",
    "Equation",
    "Expression",
    "Given",
    "Milestone",
    "Misprint",
    "Mistake",
    "Need",
    "Number",
    "Option",
    "Problem",
    "Repeat",
    "Sketch",
    "Slip",
    "Step",
    "Symbol",
    "Table",
    "WholeDerivation",
    "Written",
]

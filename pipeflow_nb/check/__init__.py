"""Compare quantities, expressions and equations."""

from pipeflow_nb.check.algebra import same_equation, same_expression
from pipeflow_nb.check.quantity import same_quantity
from pipeflow_nb.check.verdict import Verdict

__all__ = ["Verdict", "same_equation", "same_expression", "same_quantity"]

"""Compare quantities, expressions and equations, and check working."""

from pipeflow_nb.check.algebra import same_equation, same_expression
from pipeflow_nb.check.quantity import same_quantity
from pipeflow_nb.check.verdict import Verdict
from pipeflow_nb.check.working import check_working

__all__ = ["Verdict", "check_working", "same_equation", "same_expression", "same_quantity"]

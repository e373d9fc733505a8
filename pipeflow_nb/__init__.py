"""Units, checks, formulas and plots for the pipeflow course. It holds no answer key."""

from pipeflow_nb import aliases, moved
from pipeflow_nb.check import check_working, same_equation, same_expression, same_quantity
from pipeflow_nb.units import Q_

__all__ = ["Q_", "check_working", "same_equation", "same_expression", "same_quantity"]

aliases.Aliases(moved.MODULES, moved.NAMES).install()

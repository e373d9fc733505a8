"""Units, checks, formulas and figures for the pipeflow course. It holds no answer key."""

from pipeflow_nb.units import Q_

__all__ = ["Q_"]

"""The few functions that working needs, for quantities and for SymPy expressions alike."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from pipeflow_nb.problem import arithmetic
from pipeflow_nb.units import Q_, as_quantity, g, rho_water

__all__ = ["Q_", "colebrook", "cos", "exp", "g", "log", "log10", "pi", "rho_water", "sin", "sqrt"]

pi = np.pi


def _either(numeric: Callable[[Any], Any], symbolic: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda x: symbolic(x) if isinstance(x, sp.Basic) else numeric(x)


sqrt = _either(np.sqrt, sp.sqrt)
exp = _either(np.exp, sp.exp)
log = _either(np.log, sp.log)
log10 = _either(np.log10, lambda x: sp.log(x, 10))
sin = _either(np.sin, sp.sin)
cos = _either(np.cos, sp.cos)


def colebrook(reynolds: Any, relative_roughness: Any) -> Any:
    """The Darcy factor from the Colebrook equation, as the Moody chart would give it.

    >>> round(colebrook(1e5, 0).magnitude, 4)
    0.018
    """
    numbers = (as_quantity(value).m_as("") for value in (reynolds, relative_roughness))
    return Q_(arithmetic.colebrook(*numbers), "")

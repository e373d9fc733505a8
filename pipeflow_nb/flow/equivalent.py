"""One pipe that stands for several, when all share a friction factor and minor losses are small."""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import Numbers, Value, quantity, require, si
from pipeflow_nb.units import Quantity


def series_diameter(*, lengths: Value, diameters: Value) -> Quantity:
    r"""The bore of one pipe, as long as all of these together, that loses the same head.

    .. math:: L / D^5 = \Sigma \, L_i / D_i^5

    >>> series_diameter(lengths=[800, 500, 400], diameters=[0.5, 0.4, 0.3]).round(3)
    <Quantity(0.372, 'meter')>
    """
    L, D = _pipes(lengths, diameters)
    return quantity((L.sum(-1) / (L / D**5).sum(-1)) ** 0.2, "m")


def parallel_diameter(*, lengths: Value, diameters: Value, length: Value) -> Quantity:
    r"""The bore of one pipe of this ``length`` that carries as much as these side by side.

    .. math:: \sqrt{D^5 / L} = \Sigma \sqrt{D_i^5 / L_i}

    >>> parallel_diameter(lengths=[500, 500], diameters=[0.3, 0.3], length=500).round(3)
    <Quantity(0.396, 'meter')>
    """
    L, D = _pipes(lengths, diameters)
    return quantity((np.sqrt(D**5 / L).sum(-1) ** 2 * si("length", length, "m")) ** 0.2, "m")


def _pipes(lengths: Value, diameters: Value) -> tuple[Numbers, Numbers]:
    L, D = np.atleast_1d(si("lengths", lengths, "m"), si("diameters", diameters, "m"))
    require(L.shape[-1] == D.shape[-1] > 0, "lengths and diameters need one entry for each pipe.")
    return L, D

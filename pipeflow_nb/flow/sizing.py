"""The three classic pipe problems: find the head loss, the discharge or the diameter.

Each holds in any regime, with friction from `darcy_factor` and the ``roughness`` (smooth if left
out) or from a fixed ``f_darcy``. ``minor_k`` is the sum of the loss coefficients. The fluid is
water at 20 degC unless ``kinematic_viscosity`` is given.
"""

from __future__ import annotations

import numpy as np

from pipeflow_nb.flow.inputs import Value, quantity, si
from pipeflow_nb.flow.losses import Conduit, read_conduit, read_wall, solve_rising
from pipeflow_nb.flow.properties import nu_or_water
from pipeflow_nb.units import Quantity


def pipe_head_loss(
    *,
    discharge: Value,
    diameter: Value,
    length: Value,
    roughness: Value | None = None,
    f_darcy: Value | None = None,
    minor_k: Value = 0,
    kinematic_viscosity: Value | None = None,
) -> Quantity:
    r"""The head lost at a known discharge, with the sign of the discharge.

    .. math:: h = (f_{Darcy} L / D + \Sigma K) \, V^2 / 2g

    >>> pipe_head_loss(discharge="50 L/s", diameter=0.2, length=300, roughness="0.1 mm").round(2)
    <Quantity(3.51, 'meter')>
    """
    pipe = read_conduit(length, diameter, roughness, f_darcy, minor_k)
    Q, nu = si("discharge", discharge, "m**3/s", "any"), nu_or_water(kinematic_viscosity)
    pipe.check(Q, nu)
    return quantity(pipe.loss(Q, nu), "m")


def pipe_discharge(
    *,
    head_loss: Value,
    diameter: Value,
    length: Value,
    roughness: Value | None = None,
    f_darcy: Value | None = None,
    minor_k: Value = 0,
    kinematic_viscosity: Value | None = None,
) -> Quantity:
    """The discharge at which `pipe_head_loss` equals ``head_loss``.

    >>> pipe_discharge(head_loss=3.51, diameter=0.2, length=300, roughness="0.1 mm").round(3)
    <Quantity(0.05, 'meter ** 3 / second')>
    """
    pipe = read_conduit(length, diameter, roughness, f_darcy, minor_k)
    head, nu = si("head_loss", head_loss, "m", "any"), nu_or_water(kinematic_viscosity)
    solve = np.vectorize(lambda h, nu, *one: Conduit(*one).discharge(h, nu), otypes=[float])
    Q = solve(head, nu, *vars(pipe).values())
    pipe.check(Q, nu)
    return quantity(Q, "m**3/s")


def pipe_diameter(
    *,
    discharge: Value,
    head_loss: Value,
    length: Value,
    roughness: Value | None = None,
    f_darcy: Value | None = None,
    minor_k: Value = 0,
    kinematic_viscosity: Value | None = None,
) -> Quantity:
    """The diameter at which `pipe_head_loss` equals ``head_loss``.

    >>> pipe_diameter(discharge="50 L/s", head_loss=3.51, length=300, roughness="0.1 mm").round(3)
    <Quantity(0.2, 'meter')>
    """
    Q, head = si("discharge", discharge, "m**3/s"), si("head_loss", head_loss, "m")
    L, K = si("length", length, "m"), si("minor_k", minor_k, "", "not negative")
    (k, f), nu = read_wall(roughness, f_darcy), nu_or_water(kinematic_viscosity)
    D = np.vectorize(_diameter, otypes=[float])(Q, head, nu, L, k, f, K)
    Conduit(L, D, k, f, K).check(Q, nu)
    return quantity(D, "m")


def _diameter(Q: float, head: float, nu: float, L: float, k: float, f: float, K: float) -> float:
    def loss(D: float) -> float:
        return Conduit(L, D, k, f, K).loss(Q, nu)

    if k > 0 and loss(2 * k) <= head:
        raise ValueError("roughness would fill a pipe of that size. A plain number is metres.")
    # Search on the bore that is clear of the roughness, where the friction law has a meaning.
    return 2 * k + solve_rising(lambda clear: 1 / loss(2 * k + clear), 1 / head, np.sqrt(Q))

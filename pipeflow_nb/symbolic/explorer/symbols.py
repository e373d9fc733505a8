"""The symbols in the explorer's results: the book's shared ones, and a few of its own."""

import sympy as sp

from pipeflow_nb.symbolic.dimensions import function, symbol
from pipeflow_nb.symbolic.symbols import (
    G,
    L,
    Q,
    R,
    U,
    V,
    g,
    h_f,
    mu,
    n,
    q,
    r,
    rho,
    t,
    tau_0,
    theta,
    u,
    y,
)

R_i = symbol("R_i", "m")  # inner radius of an annulus
b = symbol("b", "m")  # slip length
s = symbol("s", "m")  # stands for r or y inside an integral
tau = function("tau", "Pa")
tau_y = symbol("tau_y", "Pa")  # yield stress
phi = symbol("phi")  # yield stress over wall stress
rate = symbol("gammadot", "1/s")  # size of the shear rate

# These two have no one unit: that of K depends on n, and that of C on the geometry.
K = sp.Symbol("K", positive=True)  # consistency of a power-law fluid
C = sp.Symbol("C", real=True)  # constant in the integral of the force balance

__all__ = [
    "C", "G", "K", "L", "Q", "R", "R_i", "U", "V", "b", "g", "h_f", "mu", "n", "phi", "q", "r",
    "rate", "rho", "s", "t", "tau", "tau_0", "tau_y", "theta", "u", "y",
]  # fmt: skip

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
    omega,
    q,
    r,
    rho,
    t,
    tau_0,
    theta,
    u,
    x,
    y,
    z,
)

R_i = symbol("R_i", "m")  # inner radius of an annulus
b = symbol("b", "m")  # slip length
s = symbol("s", "m")  # stands for r or y inside an integral
tau = function("tau", "Pa")
tau_y = symbol("tau_y", "Pa")  # yield stress
phi = symbol("phi")  # yield stress over wall stress
rate = symbol("gammadot", "1/s")  # size of the shear rate
stress = symbol("tau", "Pa")  # size of the shear stress, as a fluid law has it
omega_i = symbol("omega_i", "1/s")  # angular velocity of the inner cylinder
omega_o = symbol("omega_o", "1/s")  # and of the outer one
v_w = symbol("v_w", "m/s")  # velocity through a porous wall
time = symbol("time", "s")  # t is taken: it is the gap
m = symbol("m", integer=True, positive=True)  # counts the terms of a series
TERMS = symbol("N_terms", integer=True, positive=True)  # how many of them are taken

# With u and tau, what a wall condition may name at a place: u'(R), and the size of that.
SLOPE = function("u'", "1/s")
RATE = function("gammadot", "1/s")

# These two have no one unit: that of K depends on n, and that of C on the geometry.
K = sp.Symbol("K", positive=True)  # consistency of a power-law fluid
C = sp.Symbol("C", real=True)  # constant in the integral of the force balance

__all__ = [
    "C", "G", "K", "L", "Q", "R", "R_i", "U", "V", "b", "g", "h_f", "mu", "n", "omega", "omega_i",
    "omega_o", "phi", "q", "r", "rate", "rho", "s", "stress", "t", "tau", "tau_0", "tau_y", "theta",
    "time", "u", "v_w", "x", "y", "z",
]  # fmt: skip

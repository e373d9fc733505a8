"""A solver that shares nothing with the explorer: finite elements on the velocity itself.

It never forms the stress field or turns the fluid law round. Each element is a dash-pot whose
viscosity is brought up to date from its shear rate until nothing changes. A yield stress is a very
large viscosity at low rates, and a slip length is one more element, outside the wall.
"""

import itertools

import numpy as np
from scipy.linalg import solve_banded

WALLS = ("fixed", "moving", "slipping", "free")
PAIRS = [pair for pair in itertools.product(WALLS, WALLS) if pair != ("free", "free")]
SECTIONS = [
    *(("pipe", wall) for wall in WALLS[:3]),
    *(("film", wall) for wall in WALLS[:3]),
    *((geometry, pair) for geometry in ("slit", "annulus") for pair in PAIRS),
]
FLUIDS = {
    "newtonian": {"mu": 0.7},
    "power-law": {"K": 2.3, "n": 0.55},
    "bingham": {"mu": 0.7, "tau_y": 7.0},
}
SIZES = {
    "pipe": {"R": 0.013},
    "annulus": {"R": 0.017, "R_i": 0.006},
    "slit": {"t": 0.011},
    "film": {"t": 0.007},
}
DRIVES = {
    "pressure": {"G": 3100.0},
    "gravity": {"theta": 0.4},
    "both": {"G": 5200.0, "theta": -0.2},
}


def values_for(geometry, fluid, walls, drive):
    values = {"rho": 930.0, "L": 7.0} | SIZES[geometry] | FLUIDS[fluid] | DRIVES[drive]
    if "moving" in walls:
        values["U"] = 0.04
    if "slipping" in walls:
        values["b"] = 0.0017
    return values


def driving_force(values):
    return values.get("G", 0.0) + values["rho"] * 9.81 * np.sin(values.get("theta", 0.0))


def finite_elements(geometry, walls, values, cells=400):
    """Return positions, velocities, the discharge, and the stress mu du/dx in each element."""
    if geometry == "pipe":
        walls = ("free", walls)
    elif geometry == "film":
        walls = (walls, "free")
    x = np.linspace(values.get("R_i", 0.0), values.get("R", values.get("t")), cells + 1)
    h, middle = x[1] - x[0], (x[1:] + x[:-1]) / 2

    def width(at):
        return 2 * np.pi * at if "R" in values else np.ones_like(at)

    def viscosity(rate):
        rate = np.hypot(rate, 1e-5)
        if "n" in values:
            return values["K"] * rate ** (values["n"] - 1)
        return values["mu"] + values.get("tau_y", 0.0) / rate

    share = np.zeros(cells + 1)
    share[:-1] += width(middle - h / 4) * h / 2
    share[1:] += width(middle + h / 4) * h / 2
    u = np.linspace(1.0, 2.0, cells + 1)
    for _ in range(3000):
        stiffness = viscosity(np.diff(u) / h) * width(middle) / h
        bands = np.zeros((3, cells + 1))
        bands[0, 1:] = bands[2, :-1] = -stiffness
        bands[1, :-1] += stiffness
        bands[1, 1:] += stiffness
        load = driving_force(values) * share
        for node, neighbour, wall in zip((0, -1), ((0, 1), (2, -2)), walls, strict=True):
            if wall == "slipping":
                bands[1, node] += viscosity(u[node] / values["b"]) * width(x[node]) / values["b"]
            elif wall != "free":
                bands[neighbour] = 0.0
                load[node] = bands[1, node] * (values["U"] if wall == "moving" else 0.0)
        previous, u = u, solve_banded((1, 1), bands, load)
        if np.abs(u - previous).max() < 1e-6 * np.abs(u).max():
            rate = np.diff(u) / h
            return x, u, float(share @ u), viscosity(rate) * rate
    raise RuntimeError("The finite elements did not converge")


def run_notebook(flow, *edit):
    """Run the notebook that a flow writes, with any (old, new) edit, and give what it finds."""
    names = {}
    for cell in flow.notebook()["cells"]:
        if cell["cell_type"] == "code":
            exec(cell["source"].replace(*edit) if edit else cell["source"], names)
    return {name: float(value) for name, value in names["found"].items()}

"""The notebook cells for a steady flow that has no closed form."""

from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.notebook import Cell, code
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, tau, u


def numeric_cells(flow: Any) -> list[Cell]:
    case, shape, numeric = flow.case, flow.case.shape, flow.numeric
    x, first = code(shape.x), case.solid_ends[0]
    edges = code([shape.ends[0], *(layer.edge for layer in case.layers)])
    weight = {0: "", 1: " / places", 2: " / places**2"}[shape.power]
    lever = " / places" if shape.turning else ""
    width = "2 * np.pi * places * " if shape.round else ""
    names = {
        u: "at(speeds, {})",
        tau: "at(stresses, {})",
        SLOPE: "at(np.gradient(speeds, places), {})",
        RATE: "at(rates, {})",
    }

    def mismatch(condition: sp.Eq) -> str:
        named = {
            f: sp.Symbol(names[f.func].format(code(f.args[0])))
            for f in condition.atoms(AppliedUndef)
        }
        return f"number({code((condition.lhs - condition.rhs).xreplace(named))})"

    constant = float(numeric.stress(numeric.ends[0])) * numeric.ends[0] ** shape.power
    start = float(numeric.velocity(numeric.ends[0])) / numeric.field.lever(numeric.ends[0])
    sizes = np.abs(numeric.velocity(numeric.nodes())).max() / numeric.field.lever(numeric.ends[1])
    stresses = np.abs(numeric.stress(numeric.nodes())).max() * numeric.ends[1] ** shape.power
    other = "constant" if shape.has_axis else mismatch(case.conditions[1 - first])
    needed = code(
        [
            each.law.residual if each.law.stress is None else sym.stress - each.law.stress
            for each in case.layers
        ]
    )
    return [
        (
            "**No closed form was found**, so the rest is done in numbers, on a fine grid.",
            "def number(formula):\n    return float(sp.S(formula).subs(values))\n\n\n"
            f"edges = [number(edge) for edge in {edges}]\n"
            "shares = (1 - np.cos(np.linspace(0.001, np.pi - 0.001, 1500))) / 2\n"
            "cells = [near + (far - near) * shares for near, far in zip(edges, edges[1:])]\n"
            "places = np.concatenate(cells)",
        ),
        (
            "",
            "def running(heights):\n"
            "    areas = np.diff(places) * (heights[1:] + heights[:-1]) / 2\n"
            "    return np.append(0, np.cumsum(areas))\n\n\n"
            "def at(heights, place):\n    return np.interp(number(place), places, heights)\n\n\n"
            f"pushed = running(sp.lambdify({x}, balance.rhs.subs(values), 'numpy')(places) + 0 * "
            f"places)",
        ),
        (
            "The shear rate under a given stress is found by bisection, up from a standstill.",
            "def shear_rate(layer, sizes):\n"
            f"    excess = sp.lambdify((size, rate, {x}), excesses[layer].subs(values), 'numpy')\n"
            "    low, high = np.full_like(sizes, 1e-14), np.full_like(sizes, fastest)\n"
            "    side = np.sign(excess(ample, 1e-14, cells[layer]))\n"
            "    for _ in range(45):\n        middle = np.sqrt(low * high)\n"
            "        more = side * excess(np.maximum(sizes, held[layer]), middle, "
            "cells[layer]) > 0\n"
            "        low, high = np.where(more, middle, low), np.where(more, high, middle)\n"
            "    return np.where(sizes > held[layer], low, 0)",
        ),
        (
            "",
            f"excesses = {needed}\n"
            f"yields = {code([each.law.yield_stress for each in case.layers])}\n"
            f"held = [sp.lambdify({x}, sp.S(each).subs(values), 'numpy')(part) for each, part in "
            f"zip(yields, cells)]\n"
            + "ample, fastest = {:.3g}, {:.3g}  # more stress and shear than the flow has".format(
                *_ample(numeric)
            ),
        ),
        (
            "**Velocity profile.** It has two constants: the force on the first face, and the "
            "speed there.",
            f"def flow_for(constant, start):\n    stresses = (constant + pushed){weight}\n"
            "    parts = np.split(abs(stresses), len(cells))\n"
            "    rates = np.concatenate([shear_rate(layer, part) for layer, part in "
            "enumerate(parts)])\n"
            f"    speeds = {'places * ' * shape.turning}(start + "
            f"running({'-' * shape.round}np.sign(stresses) * rates{lever}))\n"
            "    return stresses, rates, speeds\n\n\n"
            "def walls(constant, start):\n    stresses, rates, speeds = flow_for(constant, start)\n"
            f"    return np.array([{mismatch(case.conditions[first])}, {other}])",
        ),
        (
            "Newton's method meets the wall conditions. After a large change, give it a new "
            "first guess.",
            f"constants = np.array([{constant:.4g}, {start:.4g}], float)\n"
            f"nudges = np.diag([{1e-7 * stresses * (1e-9 if shape.has_axis else 1) or 1e-9:.1g}, "
            f"{1e-7 * sizes or 1e-9:.1g}])\n"
            "for _ in range(8):\n    wrong = walls(*constants)\n"
            "    changes = np.transpose([walls(*(constants + nudge)) - wrong for nudge in "
            "nudges])\n"
            "    scale = abs(changes).max(axis=1) + 1e-300\n"
            "    constants -= nudges @ np.linalg.lstsq(changes / scale[:, None], wrong / "
            "scale)[0]\n"
            "profile = flow_for(*constants)[2]",
        ),
        (
            "**Discharge.** Add up the layers.",
            f"discharge = sp.Float(running({width}profile)[-1])\ndischarge",
        ),
    ]


def _ample(numeric: Any) -> tuple[float, float]:
    x = numeric.nodes()[1:-1]
    sizes = np.abs(numeric.stress(x))
    return 2 * max(sizes.max(), numeric.yield_stress, 1e-9), 1e3 * max(
        numeric.shear_rate(sizes, x).max(), 1e-3
    )

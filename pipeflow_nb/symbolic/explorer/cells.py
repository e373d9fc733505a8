"""The cells that derive a steady flow in plain SymPy.

Where SymPy's own `solve` or `integrate` does a step quickly and rightly, the cell calls it.
Elsewhere the cell states the result and tests it, so that no cell can hang.
"""

from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from pipeflow_nb.symbolic.explorer import balance, chain, zones
from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.calculator import number
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.notebook import Cell, code, opening
from pipeflow_nb.symbolic.explorer.numeric_cells import numeric_cells
from pipeflow_nb.symbolic.explorer.quadrature import START
from pipeflow_nb.symbolic.explorer.symbols import RATE, SLOPE, C, tau, u


def steady_cells(flow: Any) -> list[Cell]:
    """From the symbols to the head loss."""
    case, x = flow.case, flow.case.shape.x
    symbols = {*case.symbols, x, C, START, sym.stress, sym.rate, sym.L, sym.rho, sym.g}
    laws = ", ".join(code(layer.law.equation) for layer in case.layers)
    law = (
        "**Fluid law.** `size` and `rate` are the sizes of the stress and the shear rate.",
        f"laws = [{laws}]\nsp.Tuple(*laws)",
    )
    is_plain = all(
        zone.entry.free_symbols | zone.exit.free_symbols <= symbols for zone in flow.zones
    )
    closed = flow.closed_form and is_plain and flow.numeric.shears
    if closed:
        steps = [*_stress_cells(flow), law, *_formula_cells(flow)]
    else:
        steps = [*_stress_cells(flow)[:1], law, *numeric_cells(flow)]
    return [*opening(symbols, flow.values), *steps, _last_cell(flow, closed)]


def _stress_cells(flow: Any) -> list[Cell]:
    case, shape = flow.case, flow.case.shape
    x, weight = code(shape.x), shape.x**shape.power
    push = code(-shape.sign * weight * sp.Symbol("DRIVE")).replace("DRIVE", "drive")
    forces = (
        f"drive = sp.S({code(case.force)})\n"
        f"balance = sp.Eq(sp.Derivative({code(weight * tau(shape.x))}, {x}), {push})\nbalance"
    )
    stress = balance.find_stress(case)
    general = balance.general_stress(shape, case.force)
    if stress.layers or case.force.has(sp.Function):
        found = [stress.in_layer(layer) for layer in range(len(case.layers))]
        source = f"stress = {code(found)}  # in each layer"
    else:
        over = f" / {code(weight)}" if shape.power else ""
        source = f"integrated = sp.expand((sp.integrate(balance.rhs, {x}) + C){over})\n"
        known = sp.expand((stress.value - general.subs(C, 0)) * weight)
        fixed = "" if stress.value.has(C) else f".subs(C, {code(known)})"
        source += f"stress = [integrated{fixed}] * {len(case.layers)}  # in each layer"
    return [
        (f"**Force balance.** {flow.steps[0].text}", forces),
        (f"**Shear stress.** {stress.step.text}", f"{source}\nstress[0]"),
    ]


def _formula_cells(flow: Any) -> list[Cell]:
    case, shape, x = flow.case, flow.case.shape, code(flow.case.shape.x)
    lever, wall = f" / {x}" if shape.turning else "", zones.first_wall(case)
    rates = [_rate_code(flow, place) for place in range(len(case.layers))]
    cells = [
        (
            "Turn the law round, to give the shear rate.",
            f"shear_rate = [{', '.join(rates)}]\nsp.Tuple(*shear_rate)",
        )
    ]
    edges = [flow.zones[0].entry, *(zone.exit for zone in flow.zones)]
    slopes = [
        f"    {'-' * (shape.sign * z.sense < 0)}shear_rate[{z.layer}].subs(size, "
        f"{'-' * (z.sense < 0)}stress[{z.layer}]){lever},"
        if z.sense
        else "    sp.S(0),  # a plug"
        for z in flow.zones
    ]
    half = " Only the lower half is worked." if zones.is_halved(case) else ""
    what = "u/r" if shape.turning else "u"
    cells.append(
        (
            f"One formula for the slope of ${what}$ holds between each pair of edges, counted from "
            f"the wall.{half}",
            "\n".join([f"edges = {code(edges)}", "slope = [", *slopes, "]", "sp.Tuple(*slope)"]),
        )
    )
    cells.append(
        _integrals(
            "**Velocity profile.** Integrate the slope.",
            "rise",
            "slope",
            flow,
            [z.gain for z in flow.zones],
        )
    )
    times = f"{x} * " if shape.turning else ""
    cells.append(
        (
            "The pieces start from $u_0$ at the wall, and join with no jump.",
            "general, start = [], u_0\nfor piece, near, far in zip(rise, edges, edges[1:]):\n"
            f"    general.append({times}(start + piece - piece.subs({x}, near)))\n"
            f"    start += piece.subs({x}, far) - piece.subs({x}, near)\ngeneral[0]",
        )
    )
    is_open = balance.find_stress(case).value.has(C)
    conditions = [case.conditions[wall], *([case.conditions[1 - wall]] if is_open else [])]
    walls = "".join(f"    {_condition_code(flow, each)},\n" for each in conditions)
    solved = f"sp.solve(walls, [u_0{', C' * is_open}], dict=True, simplify=False, check=False)[0]"
    if is_open and not case.is_linear:
        found = (flow.stress - balance.find_stress(case).value.subs(C, 0)) * shape.x**shape.power
        solved = f"{{C: {code(found.subs(shape.x, shape.ends[1]))}}}\n"
        solved += "constants[u_0] = sp.solve(walls[0], u_0)[0].subs(constants)"
    cells.append(
        ("The wall conditions fix the constants.", f"walls = [\n{walls}]\nconstants = {solved}")
    )
    cells.append(("", "profile = [piece.subs(constants) for piece in general]\nsp.Tuple(*profile)"))
    beyond = balance.area_beyond(shape, shape.x, edges[-1])
    cells.append(
        (
            "**Discharge.** By parts, the shear at each place speeds up all the fluid beyond it.",
            f"beyond = {code(beyond)}\nweighted = [beyond * each for each in slope]",
        )
    )
    cells.append(_integrals("", "gain", "weighted", flow, [beyond * z.gain for z in flow.zones]))
    factor = balance.INWARD[wall] * (2 if zones.is_halved(case) else 1)
    cells.append(
        (
            "",
            f"total = beyond.subs({x}, edges[0]) * u_0\n"
            f"for piece, near, far in zip(gain, edges, edges[1:]):\n"
            f"    total += piece.subs({x}, far) - piece.subs({x}, near)\n"
            f"discharge = {({1: '', -1: '-'}).get(factor, f'{factor} * ')}total.subs(constants)\n"
            f"discharge",
        )
    )
    return cells


def _rate_code(flow: Any, place: int) -> str:
    law = flow.case.layers[place].law
    if (
        law.residual.is_polynomial(sym.rate)
        and sp.degree(law.residual, sym.rate) == 1
        and not law.equation.has(sp.Max)
    ):
        return f"sp.solve(laws[{place}], rate, check=False)[0]"
    return code(law.rate)


def _integrals(words: str, name: str, source: str, flow: Any, integrands: list[sp.Expr]) -> Cell:
    shape = flow.case.shape
    x, middle = code(shape.x), sum(flow.numeric.ends) / 2
    if all(sp.expand(each * shape.x**3).is_polynomial(shape.x) for each in integrands):
        return (
            words,
            f"{name} = [sp.integrate(sp.expand(each), {x}) for each in {source}]\n"
            f"sp.Tuple(*{name})",
        )
    found = [attempt(balance.antiderivative, each, shape.x) for each in integrands]
    pieces = "".join(f"    sp.S({code(each)}),\n" for each in found)
    constant = (
        number(balance.find_stress(flow.case).value.diff(C), {shape.x: middle}) and flow.values[C]
    )
    test = (
        f"for piece, wanted, near, far in zip({name}, {source}, edges, edges[1:]):\n"
        f"    here = values | {{C: {constant:.9g}, {x}: sp.S((near + far) / 2).subs(values)}}\n"
        f"    print(piece.diff({x}).subs(here).n(6), 'should be', wanted.subs(here).n(6))"
    )
    words += (
        " `sp.integrate` is slow over these, so they are stated, and tested by differentiating."
    )
    return words.strip(), f"{name} = [\n{pieces}]\n{test}"


def _condition_code(flow: Any, condition: sp.Eq) -> str:
    x, names = code(flow.case.shape.x), {}
    for each in condition.atoms(AppliedUndef):
        here = number(each.args[0], flow.values)
        spans = [[number(edge, flow.values) for edge in (z.entry, z.exit)] for z in flow.zones]
        place = int(np.argmin([max(min(span) - here, here - max(span), 0) for span in spans]))
        shear = f"slope[{place}]" if not flow.case.shape.turning else f"({x} * slope[{place}])"
        found = {
            u: f"general[{place}]",
            tau: f"stress[{flow.zones[place].layer}]",
            SLOPE: f"general[{place}].diff({x})",
            RATE: f"abs({shear})",
        }[each.func]
        names[each] = sp.Symbol(f"{found}.subs({x}, {code(each.args[0])})")
    return code(sp.Eq(*(side.xreplace(names) for side in condition.args), evaluate=False))


def _last_cell(flow: Any, closed: bool) -> Cell:
    case, x = flow.case, code(flow.case.shape.x)
    found = 'found = {"discharge": sp.re(discharge.subs(values).n()), '
    if case.shape.turning:
        stress = (
            f"stress[0].subs(constants).subs({x}, R_i)" if closed else "flow_for(*constants)[0][0]"
        )
        source = (
            f"torque = -2 * sp.pi * R_i**2 * L * {stress}\n"
            f'{found}"torque": torque.subs(values).n()}}\nfound'
        )
        return "**Torque** on the inner cylinder, and the numbers, in SI units.", source
    shape, mean = case.shape, code(chain.mean_force(case))
    if not case.force.has(shape.x):
        across = code((shape.x, *shape.ends))
        mean = f"sp.integrate({code(shape.perimeter)} * drive, {across}) / ({code(shape.area)})"
    source = (
        f"head_loss = ({mean}) * L / (rho * g)\n"
        f'{found}"head_loss": head_loss.subs(values).n()}}\nfound'
    )
    return "**Head loss** over the length $L$, and the numbers, in SI units.", source

"""Explore a steady flow across one coordinate: find its numbers, then its formulas."""

from dataclasses import replace

import numpy as np

from pipeflow_nb.symbolic.explorer import symbols as sym
from pipeflow_nb.symbolic.explorer.assumptions import as_text
from pipeflow_nb.symbolic.explorer.calculator import calculator, number
from pipeflow_nb.symbolic.explorer.case import Case
from pipeflow_nb.symbolic.explorer.chain import derive, mean_force
from pipeflow_nb.symbolic.explorer.exploration import Exploration
from pipeflow_nb.symbolic.explorer.numeric import Flow, drive_where, with_gradient
from pipeflow_nb.symbolic.explorer.quadrature import START
from pipeflow_nb.symbolic.explorer.values import Setting
from pipeflow_nb.symbolic.explorer.verification import disagreement


def explore_steady(case: Case, values: Setting) -> Exploration:
    """A formula is kept only if it agrees with the numbers. Otherwise the integrals stand."""
    if case.demand is not None:
        values = values.changed({"G": _gradient_demanded(case, values)})
        if values.named("G") < 0 and not case.is_linear:
            case = replace(case, signed=frozenset({"G"}))
            values |= dict.fromkeys((s for s in case.symbols if s.name == "G"), values.named("G"))
    flow = Flow(case, dict(values))
    chain = derive(case, values)
    if chain.closed_form and not disagreement(chain, values, flow) <= 1e-6:
        chain = derive(case, values, closed=False)
    values = values.changed({})
    values[sym.V], values[sym.C] = flow.discharge() / flow.area, flow.constant
    if chain.stress.has(sym.C) and case.force.has(case.shape.x):
        here = sum(flow.ends) / 2
        rest = number(chain.stress, {**values, sym.C: 0, case.shape.x: here}, 15)
        values[sym.C] = float(flow.stress(here) - rest) * here**case.shape.power
    if chain.profile.has(START):
        wall = flow.ends[case.solid_ends[0]]
        values[START] = float(flow.velocity(wall)) / flow.field.lever(wall)
    head = flow.force * values[sym.L] / (values[sym.rho] * values[sym.g])
    if chain.head_loss.has(sym.V) and not np.isclose(number(chain.head_loss, values), head, 1e-5):
        chain = replace(chain, head_loss=mean_force(case) * sym.L / (sym.rho * sym.g))
    return Exploration(**vars(chain), case=case, values=values, numeric=flow)


def _gradient_demanded(case: Case, values: Setting) -> float:
    assert case.demand is not None
    flows = [case.shape.discharge, sym.V]
    if case.demand.has(sym.q if case.shape.round else sym.Q):
        raise ValueError(f"The discharge here is {flows[0]}, in {case.shape.discharge_unit}.")
    residual = calculator(case.demand.lhs - case.demand.rhs, flows, values)

    def excess(gradient: float) -> float:
        flow = Flow(case, with_gradient(values, gradient))
        return float(residual(flow.discharge(), flow.discharge() / flow.area))

    Flow(case, values)  # A fault in the other assumptions is named here, not passed over.
    return drive_where(excess, values.named("G"), as_text(case.demand))

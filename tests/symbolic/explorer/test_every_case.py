"""Every supported combination, against a finite-element solution."""

import numpy as np
import pytest
import sympy as sp
from latex2mathml.converter import convert
from scipy.integrate import quad

from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.case import make_case
from pipeflow_nb.symbolic.explorer.numeric import Flow
from pipeflow_nb.symbolic.explorer.values import read_values
from tests.symbolic.explorer.support import (
    DRIVES,
    FLUIDS,
    SECTIONS,
    driving_force,
    finite_elements,
    values_for,
)

TOLERANCE = 1e-3  # the finite elements are good to a few parts in ten thousand


def number(expression, values):
    """An expression's value, with any integral in it done by SciPy."""
    point = {symbol: sp.Float(value) for symbol, value in values.items()}
    for integral in expression.atoms(sp.Integral):
        ((variable, *limits),) = integral.limits
        others = sorted(integral.function.free_symbols - {variable}, key=str)
        integrand = sp.lambdify([variable, *others], integral.function, "math", docstring_limit=0)
        ends = [float(limit.xreplace(point)) for limit in limits]
        area = quad(integrand, *ends, tuple(values[name] for name in others), 1, 1e-12, 1e-6)[0]
        point[integral] = sp.Float(area)
    return float(expression.xreplace(point))


CASES = [
    (
        geometry,
        walls,
        fluid,
        "gravity" if geometry == "film" else list(DRIVES)[(place // 3 + k) % 3],
    )
    for place, (geometry, walls) in enumerate(SECTIONS)
    for k, fluid in enumerate(FLUIDS)
]
# Deriving is slow, so each section is derived for one of the fluids, which take turns.
DERIVED = [CASES[3 * place + (place + place // 3) % 3] for place in range(len(SECTIONS))]


@pytest.mark.parametrize(("geometry", "walls", "fluid", "drive"), CASES, ids=str)
def test_the_numbers_agree_with_finite_elements(geometry, walls, fluid, drive):
    values, case = (
        values_for(geometry, fluid, walls, drive),
        make_case(geometry, fluid, walls, drive),
    )
    x, u, discharge, _ = finite_elements(geometry, walls, values)
    flow, close = Flow(case, read_values(case, values)), {"abs": TOLERANCE * np.ptp(u)}
    assert flow.velocity(x) == pytest.approx(u, **close)
    assert flow.discharge() / flow.area == pytest.approx(discharge / flow.area, **close)


@pytest.mark.parametrize(("geometry", "walls", "fluid", "drive"), DERIVED, ids=str)
def test_the_derivation_agrees_with_finite_elements(geometry, walls, fluid, drive):
    values = values_for(geometry, fluid, walls, drive)
    x, u, discharge, stress = finite_elements(geometry, walls, values)
    flow = explore(geometry, fluid, walls, drive, **values)
    position, sign = flow.case.shape.x, -1 if "R" in values else 1
    head_loss = driving_force(values) * values["L"] / (values["rho"] * 9.81)
    area = np.pi * (x[-1] ** 2 - x[0] ** 2) if "R" in values else x[-1]
    close = {"abs": TOLERANCE * np.ptp(u)}

    assert flow.velocity(x).m_as("m/s") == pytest.approx(u, **close)
    assert flow.numbers["discharge"].magnitude / area == pytest.approx(discharge / area, **close)

    for node in (30, 190, 370):
        here = flow.values | {position: x[node]}
        assert number(flow.profile, here) == pytest.approx(u[node], **close)
        between = sign * (stress[node - 1] + stress[node]) / 2
        assert number(flow.stress, here) == pytest.approx(
            between, abs=TOLERANCE * np.abs(stress).max()
        )
    assert number(flow.discharge, flow.values) / area == pytest.approx(discharge / area, **close)
    assert number(flow.mean_velocity, flow.values) == pytest.approx(discharge / area, **close)
    assert number(flow.head_loss, flow.values) == pytest.approx(head_loss, rel=1e-6)
    if flow.condition is not None:
        sides = [number(side, flow.values) for side in flow.condition.args]
        assert sides[0] == pytest.approx(sides[1], **close)

    said = "closed form was found" in flow.steps[3].text
    assert said == (not flow.closed_form) == flow.profile.has(sp.Integral)

    assert flow.head_loss_for(discharge).m_as("m") == pytest.approx(head_loss, rel=TOLERANCE)

    titles = "Force balance, Shear stress, Fluid law, Velocity profile, Discharge, Head loss"
    assert ", ".join(step.title for step in flow.steps) == titles
    page = flow.markdown()
    assert "Dummy" not in page and "✗" not in page
    for formula in page.split("$$")[1::2]:
        assert drive != "gravity" or "G" not in formula  # gravity has taken the gradient's place
        assert "\\" not in convert(formula)

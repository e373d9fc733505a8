"""Known formulas, the limits of the Bingham plastic, what is shown, and bad input."""

import math

import numpy as np
import pytest
import sympy as sp
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from pipeflow_nb.symbolic import check_dimensions, prove
from pipeflow_nb.symbolic.explorer import balance, case, explore, solving
from pipeflow_nb.symbolic.explorer.panel import explorer_panel
from pipeflow_nb.symbolic.explorer.symbols import (
    G,
    K,
    L,
    R,
    R_i,
    U,
    V,
    b,
    g,
    mu,
    n,
    r,
    rate,
    rho,
    t,
    tau,
    tau_y,
    theta,
    u,
    y,
)  # fmt: skip
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.units import Q_


@pytest.mark.parametrize(
    ("assumptions", "name", "expected"),
    [
        ((), "profile", G * (R**2 - r**2) / (4 * mu)),
        ((), "head_loss", 32 * mu * V * L / (rho * g * (2 * R) ** 2)),
        (("slit",), "head_loss", 12 * mu * V * L / (rho * g * t**2)),
        (("slit", "newtonian", "moving"), "profile", U * y / t + G * (t * y - y**2) / (2 * mu)),
        (("film",), "discharge", rho * g * t**3 * sp.sin(theta) / (3 * mu)),
        (("pipe", "newtonian", "slipping"), "mean_velocity", G * R * (R + 4 * b) / (8 * mu)),
        (("pipe", "power-law"), "mean_velocity", (G * R / (2 * K)) ** (1 / n) * R / (3 + 1 / n)),
        (
            ("annulus",),
            "mean_velocity",
            G * (R**2 + R_i**2 - (R**2 - R_i**2) / sp.log(R / R_i)) / (8 * mu),
        ),
    ],
)
def test_textbook_formulas(assumptions, name, expected):
    prove(getattr(explore(*assumptions), name), expected)


@pytest.mark.parametrize("geometry", ["pipe", "annulus", "slit", "film"])
def test_the_expressions_satisfy_their_own_equations(geometry):
    flow = explore(geometry, "newtonian", "slipping")
    x = flow.case.shape.x
    for equation, unknown in (
        (flow.balance, {tau(x): flow.stress}),
        (flow.ode, {u(x): flow.profile}),
    ):
        left, right = (
            side.subs(unknown).doit().subs(flow.values | {x: 0.007}) for side in equation.args
        )
        assert float(left) == pytest.approx(float(right))
    check_dimensions(flow.profile, "m/s")
    check_dimensions(flow.head_loss, "m")


def test_results_are_derived_from_the_law(monkeypatch):
    monkeypatch.setitem(case.LAWS, "power-law", 3 * K * rate**n)
    altered = case.make_case("pipe", "power-law", "fixed", None)
    solution = solving.solve(altered, balance.find_stress(altered))
    prove(solution.discharge.subs(n, 1), sp.pi * G * R**4 / (24 * K))


def test_steps_are_arranged_as_in_a_textbook():
    assert typeset(explore().profile) == r"\frac{G \left(R^{2} - r^{2}\right)}{4 \mu}"
    bracket = r"\left(1 - \frac{4 \phi}{3} + \frac{\phi^{4}}{3}\right)"
    assert rf"\frac{{\pi G R^{{4}}}}{{8 \mu}} {bracket}" in explore("pipe", "bingham").markdown()


def test_a_notebook_shows_the_steps_and_then_the_plot():
    InteractiveShell.instance()
    try:
        with capture_output() as shown:
            explore("annulus", "power-law")._ipython_display_()
    finally:
        InteractiveShell.clear_instance()
    *steps, plot = (output.data for output in shown.outputs)
    assert "No closed form was found" in "".join(step["text/markdown"] for step in steps)
    assert "image/png" in plot
    assert "Power-law fluid in an annulus" in plot["text/plain"]


@pytest.mark.parametrize(
    ("geometry", "threshold"),
    [("pipe", 2 * 6 / 0.01), ("slit", 2 * 6 / 0.01), ("annulus", 2 * 6 / 0.006)],
)
def test_a_plastic_is_still_below_yield_and_creeps_above_it(geometry, threshold):
    still = explore(geometry, "bingham", tau_y=6, G=0.999 * threshold)
    assert still.numbers["discharge"].magnitude == 0
    assert not still.velocity(np.linspace(0.004, 0.01, 9)).magnitude.any()
    assert "below yield and does not flow" in still.markdown()
    assert f"must exceed {threshold:g} Pa/m" in still.markdown()
    assert still.plot().png
    if still.closed_form:
        assert still.discharge.subs(still.values) == 0
    creeping = explore(geometry, "bingham", tau_y=6, G=1.001 * threshold)
    assert 0 < creeping.numbers["mean_velocity"].m_as("m/s") < 1e-6


def test_a_moving_wall_carries_a_solid_plastic_but_shears_one_that_is_held():
    carried = explore("film", "bingham", "moving", tau_y=500, U=-0.2)
    assert carried.mean_velocity.subs(carried.values) == pytest.approx(-0.2)
    assert "rides on its wall" in carried.markdown()
    held = explore("slit", "bingham", "moving", tau_y=500, G=0, U=0.2)
    assert held.velocity("2.5 mm").m_as("m/s") == pytest.approx(0.05)


@pytest.mark.parametrize("index", [0.1, 0.4, 5])
def test_a_wire_drawn_through_a_die_with_no_pressure(index):
    flow = explore("annulus", "power-law", "moving", G=0, n=index, R_i=1e-4, U=1e-4, rho=1)
    power = 1 - 1 / index
    expected = 1e-4 * (2e-4**power - 0.01**power) / (1e-4**power - 0.01**power)
    assert flow.velocity(2e-4).m_as("m/s") == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    "limit", [{"fluid": "power-law", "n": 1, "K": 0.5}, {"fluid": "bingham", "tau_y": 0}]
)
def test_numerical_cases_reduce_to_the_newtonian_one(limit):
    walls = ("moving", "slipping")
    classic = explore("annulus", walls=walls)
    expected = float(classic.discharge.subs(classic.values))
    found = explore("annulus", walls=walls, **limit).numbers["discharge"].magnitude
    assert found == pytest.approx(expected, rel=1e-9)


def test_an_unevaluated_integral_gives_its_number():
    flow = explore("annulus", "power-law", "free", "gravity")
    by_sympy = float(flow.discharge.subs(flow.values).evalf(6))
    assert by_sympy == pytest.approx(flow.numbers["discharge"].magnitude, rel=1e-4)


def test_values_take_units_and_names_take_any_case():
    flow = explore("Film", "Power law", t="2 mm", theta="30 deg", n=0.5, K=Q_(30, "poise/s**0.5"))
    assert [flow.values[name] for name in (t, theta, K)] == pytest.approx([0.002, math.pi / 6, 3])
    assert explore("pipe", "bingham", tau_y="0.5 N/cm^2").values[tau_y] == pytest.approx(5000)


def test_turbulent_values_warn():
    with pytest.warns(UserWarning, match="Re = 2.5e.03 .* laminar"):
        explore(mu="1 cP", G=10)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"geometry": "tunnel"}, 'geometry must be one of "pipe", "annulus"'),
        ({"fluid": "honey"}, "fluid must be one of"),
        ({"walls": None}, "walls must be one of"),
        ({"drive": "wind"}, "drive must be one of"),
        ({"walls": "free"}, "No wall holds the fluid back"),
        ({"geometry": "slit", "walls": ("free", "free")}, "No wall holds the fluid back"),
        ({"geometry": "film", "walls": "free"}, "No wall holds the fluid back"),
        ({"geometry": "film", "drive": "pressure"}, "open to the air"),
        ({"geometry": "film", "walls": ("fixed", "moving")}, "it is a slit"),
        ({"walls": ("fixed", "moving")}, "A pipe has one wall"),
        ({"geometry": "slit", "walls": ()}, "lower wall, upper wall"),
        ({"U": 1}, "The wall speed U plays no part"),
        ({"radius": 1}, "'radius' plays no part.* It takes R, L"),
        ({"R": "3 s"}, "R must be one number in m"),
        ({"R": [1, 2]}, "R must be one number"),
        ({"R": math.nan}, "R must be"),
        ({"R": -1}, "radius R must be greater than zero"),
        ({"walls": "slipping", "b": -1}, "slip length b cannot be negative"),
        ({"geometry": "annulus", "R_i": "2 cm"}, "must be less than the outer radius"),
        ({"fluid": "power-law", "n": 0.01}, "from 0.1 to 5"),
        ({"fluid": "power-law", "K": "2 Pa*s"}, r"K must be one number in Pa\*s\*\*0.6"),
        ({"geometry": "film", "theta": 30}, "30 deg"),
        ({"R": 1e200}, "too large or too small"),
    ],
)
def test_meaningless_input_raises_with_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        explore(**arguments)


def test_questions_with_no_answer_raise():
    with pytest.raises(ValueError, match="from r = 0.004 m to 0.01 m"):
        explore("annulus").velocity("1 mm")


def test_a_discharge_below_the_dragged_one_needs_an_adverse_gradient():
    head = explore("slit", walls="moving").head_loss_for(0).m_as("m")
    assert head == pytest.approx(-6 * 0.5 * 0.05 / 0.01**2 * 10 / (1000 * 9.81))


def test_the_panel_derives_again_when_a_control_moves():
    panel = explorer_panel()
    steps, before = panel.widget.children[-1], panel.image.value
    panel.inputs["fluid"].value = "bingham"
    assert "Bingham plastic in a pipe" in steps.outputs[0]["data"]["text/markdown"]
    assert panel.image.value != before
    panel.inputs["walls"].value = "free"
    assert "No wall holds the fluid back" in panel.message.value
    assert not steps.outputs


def test_the_panel_takes_typed_equations():
    panel = explorer_panel("slit")
    steps = panel.widget.children[-1]
    panel.inputs["fluid"].value = "tau = mu*(1 + k*y/t)*rate"
    assert "No value was given for k" in panel.message.value
    panel.inputs["values"].value = "k = 2, t = 5 kg"
    assert "t must be one number in m" in panel.message.value
    panel.inputs["values"].value = "k = 2, t = 5 mm"
    panel.inputs["walls"].value = "u(0) = 0; tau(t) = 0"
    page = steps.outputs[0]["data"]["text/markdown"]
    assert not panel.message.value
    assert r"$t = 0.005\ \mathrm{m}$" in page and r"\tau(t) = 0" in page

"""Typed assumptions: their forms and faults, the bound on effort, the notebook and the browser."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import pi

import nbformat
import pytest
import sympy as sp

from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.effort import attempt
from pipeflow_nb.symbolic.explorer.symbols import G, R, b, mu, r, u
from tests.book.lecturing import Lectern
from tests.symbolic.explorer.support import run_notebook

N = "newtonian"


def test_equations_may_be_in_sympy_with_the_users_own_symbols():
    tau, rate, viscosity = sp.symbols("tau rate mu")
    flow = explore(
        "pipe", sp.Eq(tau, viscosity * rate), sp.Eq(u(R), -b * u(r).diff(r).subs(r, R)), G
    )
    assert flow.discharge == sp.pi * G * R**4 * (1 + 4 * b / R) / (8 * mu)


@pytest.mark.parametrize(
    ("assumptions", "values", "cause"),
    [
        (("pipe", "tau = tau_y"), {}, "must hold both the stress"),
        (("pipe", "tau = -mu*rate"), {}, "opposite signs"),
        (("pipe", "tau = c*tanh(rate/k)"), {"c": 5, "k": 3}, "cannot carry the stress"),
        (("pipe", "tau = mu*rate*(1 + 9*exp(-rate/k))"), {"k": 8}, "falls as the shear rate rises"),
        (("slit", "tau = mu*(1 - k*y/t)*rate", "free"), {"k": 3}, "negative viscosity"),
        (("slit", "tau = mu*y/t*rate", "free"), {}, "grows without limit"),
        (("pipe", "tau = mu + rate"), {}, "dimensions do not agree"),
        (("pipe", "tau = c*rate"), {}, "No value was given for c"),
        (("slit", "tau = mu*(1 + k*y/t)*rate"), {"k": "2 mm"}, "k must be one number with no unit"),
        (("pipe", "tau = mu*(1 + y/R)*rate"), {}, "y has no meaning"),
        (("pipe", "tau = __import__('os').getpid()*rate"), {}, "cannot be read"),
        (("pipe", "tau = 9**9**9**9*rate"), {}, "too large"),
        (("slit", N, ["tau(0) = 0", "tau(t) = 0"]), {}, "No wall holds the fluid back"),
        (("slit", N, ["u(0) = 0"]), {}, "needs two conditions"),
        (("slit", N, ["u(0) = 0", "u(0) = U"]), {}, "contradict"),
        (("slit", N, ["u(0) = 0", "2*u(0) = 0"]), {}, "say the same thing"),
        (("slit", N, ["u(0) = 0", "u(2*t) = 0"]), {}, "not in the fluid"),
        (("slit", {"a": N, "t": N}), {"a": "2 cm"}, "edges must rise"),
        (("pipe", N, "fixed", "G*(R/r)**2"), {}, "no finite total"),
        (("pipe", "bingham"), {"start": "rest"}, "not linear"),
        (("pipe", N, "fixed", "G*exp(-omega*time)"), {}, "a sine or a cosine"),
        (("pipe",), {"v_w": 1}, "must leave by another"),
        (("pipe",), {"taper": "a*(1 - 2*x/L)", "a": 0.01}, "closes the passage"),
        (("pipe", "bingham"), {"taper": "a*(2 - x/L)", "a": 0.01, "G": 300}, "too weak"),
        (("duct",), {}, "go together"),
        (("duct",), {"section": "y**2 - z**2 = R**2"}, "not a closed curve"),
        (("duct",), {"section": [(0, 0), (1, 1), (1, 0), (0, 1)]}, "walls cross"),
        (("duct",), {"section": [(0, 0), (1, 1), (2, 2)]}, "no area"),
    ],
)
def test_an_ill_posed_case_gets_its_cause(assumptions, values, cause):
    with pytest.raises(ValueError, match=cause):
        explore(*assumptions, **values)


def test_the_checks_catch_a_wrong_answer():
    flow = explore("pipe", N, "slipping")
    assert len(flow.checks) == 5
    wrong = replace(flow, profile=flow.profile * (1 + r), discharge=2 * flow.discharge)
    assert [check.name for check in wrong.checks if check.passed] == []


def test_effort_is_bounded_in_a_worker_thread():
    def endless():
        while True:
            sp.expand((sp.Dummy() + 1) ** 3)

    def work():
        return attempt(
            lambda: [attempt(endless) for _ in iter(int, 1)], calls=20_000
        ), sys.gettrace()

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(work).result(60) == (None, None)


def test_the_numbers_stand_in_for_an_integral_that_defeats_sympy():
    flow = explore("film", "tau = mu*rate/(1 + k*sin(exp(y/t))**3)", k=1e-9)
    assert not flow.closed_form
    expected = explore("film").numbers["discharge"].magnitude
    assert flow.numbers["discharge"].magnitude == pytest.approx(expected)


@pytest.mark.parametrize(
    ("assumptions", "values"),
    [
        (("slit", "bingham", "slipping"), {}),
        (("pipe", "bingham", "u(R) = c*tau(R)"), {"c": 1e-3, "G": 500}),
        (("slit", {"a": "tau = mu_1*rate", "t": "tau = mu_2*rate"}), {"a": "1 mm"}),
        (("annulus", "bingham"), {}),
        (("pipe", "tau = mu*rate + lambda*rate**n"), {"lambda": 2}),
        (("cylinders", N, "moving"), {}),
        (("duct",), {"section": "ellipse", "A": 0.01, "B": 0.004}),
        (("slit",), {"v_w": 0.2}),
    ],
)
def test_the_notebook_runs_to_the_same_numbers(assumptions, values):
    flow = explore(*assumptions, **values)
    for name, value in run_notebook(flow).items():
        assert value == pytest.approx(flow.numbers[name].magnitude, rel=1e-4)


def test_the_notebook_derives_and_is_never_written_over(tmp_path):
    flow, path = explore("pipe"), tmp_path / "pipe.ipynb"
    flow.notebook(path)
    nbformat.validate(nbformat.read(path, 4))
    assert "pipeflow" not in path.read_text()
    edited = run_notebook(flow, "sp.S(G)", "G * (1 + r / R)")
    assert edited["discharge"] == pytest.approx(pi * 4000 * 0.01**4 / 0.5 * (1 / 8 + 1 / 15))
    with pytest.raises(FileExistsError):
        flow.notebook(path)


BROWSER = """
import _thread, signal, subprocess, sys, threading
for name in "scipy matplotlib skfem ipywidgets PIL contourpy".split():
    sys.modules[name] = None
_thread.start_new_thread = threading.Thread.start = subprocess.Popen.__init__ = None
signal.signal = signal.alarm = signal.setitimer = None
from pipeflow_nb.symbolic.explorer import explore
for flow in (
    explore("pipe", "tau = tau_y + K*rate**n"), explore("annulus", "bingham"),
    explore("duct", section="rectangle", W=0.02, H=0.01), explore("pipe", drive="oscillating"),
    explore("pipe", taper="a*(2 - x/L)", a=0.005),
):
    print(flow.numbers["discharge"].magnitude > 0, "✗" in flow.markdown(), flow.plot().data)
try:
    explore("duct", section=[(0, 0), (0.02, 0), (0, 0.01)])
except ImportError as error:
    print(error)
"""


def test_it_derives_with_only_what_a_browser_has():
    done = subprocess.run([sys.executable, "-c", BROWSER], capture_output=True, text=True)
    *flows, refusal = done.stdout.splitlines() or [done.stderr]
    assert [line[:30] for line in flows] == ["True False *There is no plot, "] * 5, done.stderr
    assert "needs scikit-fem" in refusal


def test_chapter_11_follows_a_change_of_slip_law():
    with Lectern(11) as lectern:
        edit = ("{u(R): -b * u(r).diff(r).subs(r, R)}", "{u(R): U}")
        lectern.lecture(edit, until="check_dimensions(slip)")
        assert lectern.gives("Pipe with wall slip", "classic + sp.pi * R**2 * U")
        assert not lectern.failures

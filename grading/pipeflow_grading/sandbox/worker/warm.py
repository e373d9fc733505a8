"""Load once what papers load, and do once what they do, so that each fork finds it ready."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from pipeflow_grading.sandbox.worker.cells import cell_runner
from pipeflow_grading.sandbox.worker.history import CellHistory
from pipeflow_grading.sandbox.worker.shell import Shell

# Libraries import much of themselves, and fill their caches, only when first used. SymPy's
# exercise is the opening of the book's chapter 2, so a paper finds nothing here that is not public.
_EXERCISES = {
    "IPython": """
from IPython.display import HTML, Latex, Markdown, display
display(Markdown("a"), HTML("b"), Latex("c"), [1.5, {"d": (2, "e")}])
1 / 0
""",
    "sympy": """
import sympy as sp
r, R, L, G, mu, tau, V = sp.symbols("r R L G mu tau V", positive=True)
u = sp.Function("u")
shear = sp.solve(sp.Eq(G * L * sp.pi * r**2, tau * 2 * sp.pi * r * L), tau)[0]
ode = sp.Eq(-mu * u(r).diff(r), shear)
profile = sp.simplify(sp.dsolve(ode, ics={u(R): 0}).rhs)
mean = sp.factor(sp.integrate(profile * 2 * sp.pi * r, (r, 0, R))) / (sp.pi * R**2)
gradient = sp.solve(sp.Eq(V, mean), G)[0]
display(ode, profile, sp.integrate(1 / r + 1 / r**2, (r, L, R)))
sp.lambdify(r, sp.sqrt(r))(2.0), float(gradient.subs({mu: 2, V: 3.5, R: 1})), sp.sympify("a*x**2/3")
""",
    "pipeflow_nb": """
from pipeflow_nb import Q_
for text in ("2 poise", "3 mm", "4 m/s", "5 kg/m^3", "6 kPa", "7 L/s", "8 N/m^2", "9 kW", "1 Pa s"):
    display((Q_(text) ** 2 / Q_(2.0, "s")).to_base_units(), Q_(text).to(Q_(text).units))
""",
    "matplotlib.pyplot": """
import matplotlib.pyplot as plt
plt.plot([0, 1], [0, 1], label="a")
plt.xlabel("$x^2$")
plt.legend();
""",
}
_done: set[str] = set()


def warm_up(shell: Shell, modules: Sequence[str], exercise: bool) -> None:
    """Import ``modules``, and with ``exercise`` use them too. No name is left behind."""
    for name in modules:
        with suppress(Exception):  # the paper that needs it will show the error
            import_module(name)
    if not exercise:
        return
    fresh, run = dict(shell.user_ns), cell_runner(shell)
    for name in sorted({"IPython", *sys.modules} & _EXERCISES.keys() - _done):
        run(_EXERCISES[name], None, lambda _: None, False, CellHistory(shell))
        _done.add(name)
    shell.outputs.take()
    shell.user_ns.clear()
    shell.user_ns.update(fresh)

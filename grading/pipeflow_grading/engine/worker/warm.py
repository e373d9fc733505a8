"""Load once what papers load, and do once what they do, so that each fork finds it ready."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from pipeflow_grading.engine.worker.cells import cell_runner
from pipeflow_grading.engine.worker.shell import Shell

# Libraries import much of themselves, and fill their caches, only when first used.
_EXERCISES = {
    "IPython": """
from IPython.display import HTML, Latex, Markdown, display
display(Markdown("a"), HTML("b"), Latex("c"), [1.5, {"d": (2, "e")}])
1 / 0
""",
    "sympy": """
import sympy as sp
x, a, k = sp.symbols("x a k", positive=True)
y = sp.Function("y")
curve = sp.dsolve(sp.Eq(y(x).diff(x), a * x), ics={y(k): 1}).rhs
area = sp.integrate(curve * x, (x, 0, k)) + sp.integrate(1 / x, (x, a, k))
root = sp.solve(sp.Eq(a * x**2, k), x)[0]
display(sp.simplify(area / root), sp.factor(curve), sp.Eq(y(x).diff(x, 2), sp.pi * a / 2))
sp.lambdify(x, sp.sqrt(x))(2.0), float(root.subs({a: 2, k: 3.5})), sp.sympify("a*x**2/3")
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
        run(_EXERCISES[name], None, lambda _: None, False)
        _done.add(name)
    shell.outputs.take()
    shell.user_ns.clear()
    shell.user_ns.update(fresh)

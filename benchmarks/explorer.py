"""How long the explorer takes to answer, for menu words and for typed equations.

Each case starts with SymPy's cache and the explorer's own caches empty. The time is processor
time, and covers the derivation, the numbers, the checks, the steps and the plot.
Run: python -m benchmarks.explorer [typed]
"""

import itertools
import statistics
import sys
import time
from collections.abc import Iterator
from typing import Any

from sympy.core.cache import clear_cache

from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.case import GEOMETRIES, LAWS, WALLS, make_case

Arguments = tuple[tuple[Any, ...], dict[str, Any]]


def case(*assumptions: Any, **values: Any) -> Arguments:
    return assumptions, values


N = "newtonian"
THREE = {"a": "tau = mu_1*rate", "b": "tau = mu_2*rate", "t": "tau = mu_3*rate"}
CONE = "R_1 + (R_2 - R_1)*x/L"
L_SHAPE = [(0, 0), (0.02, 0), (0.02, 0.01), (0.01, 0.01), (0.01, 0.02), (0, 0.02)]
TYPED = [
    case("pipe", "tau = tau_y + K*rate**n"),
    case("annulus", "tau = tau_y + K*rate**n", "moving"),
    case("pipe", "sqrt(tau) = sqrt(tau_y) + sqrt(mu*rate)"),
    case("pipe", "rate = tau/mu*(1 + (tau/c)**(alpha - 1))", c=8, alpha=2.4),
    case("slit", "tau = mu*(1 + (c*rate)**2)**((n - 1)/2)*rate", "moving", c=0.5),
    case("pipe", "tau = A*asinh(rate/B)", A=10, B=20),
    case("slit", "mu*rate = tau + k*tau**3", k=0.01),
    case("slit", "tau = mu*(1 + k*y/t)*rate", k=2),
    case("film", "tau = mu*rate/(1 + k*sin(exp(y/t))**3)", k=0.5),
    case("slit", THREE, a=0.002, b=0.007, mu_1=1, mu_2=0.1, mu_3=0.4),
    case("pipe", {"a": "bingham", "R": "tau = mu_2*rate"}, a=0.008, mu_2=0.1),
    case("slit", N, ["u(0) = 0", "tau(t) = tau_s"], tau_s=2),
    case("slit", N, ["u(0) = 0", "u(t) = U", "q = 0"]),
    case("pipe", N, "u(R) = k*tau(R)**m", k=1e-4, m=2),
    case("slit", "power-law", "moving", G=-2000),
    case("slit", N, "fixed", "G*(1 + y/t)"),
    case("slit", N, "fixed", "G - sigma*B**2*u", sigma=1e6, B=0.5),
    case("slit", v_w=0.2),
    case("pipe", start="rest"),
    case("pipe", drive="oscillating"),
    case("pipe", "bingham", taper=CONE, R_1=0.01, R_2=0.005),
    case("slit", N, "moving", "none", taper=CONE, R_1=2e-4, R_2=1e-4, L=0.1),
    case("duct", section="ellipse", A=0.01, B=0.004),
    case("duct", section="rectangle", W=0.03, H=0.01),
    case("duct", section=L_SHAPE),
    case("duct", "bingham", section=L_SHAPE, tau_y=3),
]


def combinations() -> Iterator[Arguments]:
    """Every geometry, fluid and pair of walls that the menu words allow."""
    for geometry, fluid in itertools.product(GEOMETRIES, LAWS):
        for walls in itertools.product(WALLS, repeat=1 if geometry in ("pipe", "film") else 2):
            try:
                make_case(geometry, fluid, walls, None)
            except ValueError:
                continue
            yield case(geometry, fluid, walls)


def forget() -> None:
    clear_cache()
    for name, module in list(sys.modules.items()):
        for member in vars(module).values() if name.startswith(explore.__module__) else ():
            if hasattr(member, "cache_clear"):
                member.cache_clear()


def answer(arguments: Arguments) -> tuple[float, bool]:
    forget()
    start = time.process_time()
    flow = explore(*arguments[0], **arguments[1])
    flow.markdown()
    flow.plot()
    return time.process_time() - start, flow.closed_form


def main() -> None:
    print(f"First call, with its late imports: {answer(case())[0]:.2f} s")
    groups = {"typed": TYPED, "menu": list(combinations())}
    for name in sys.argv[1:] or groups:
        seconds, closed = zip(*map(answer, groups[name]), strict=True)
        slowest = groups[name][seconds.index(max(seconds))]
        print(f"{len(seconds)} {name} cases, {sum(closed)} with a closed form")
        print(f"  Median: {statistics.median(seconds):.2f} s")
        print(f"  Slowest: {max(seconds):.2f} s, for {slowest}")


if __name__ == "__main__":
    main()

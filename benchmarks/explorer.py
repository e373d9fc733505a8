"""How long the explorer takes to answer, for every supported combination.

Each case starts with SymPy's cache and the explorer's own caches empty. The time covers the
derivation, the numbers, the typeset steps and the plot. Run: python -m benchmarks.explorer
"""

import itertools
import statistics
import time
from collections.abc import Iterator

from sympy.core.cache import clear_cache

from pipeflow_nb.symbolic.explorer import balance, chain, explore, numeric
from pipeflow_nb.symbolic.explorer.case import GEOMETRIES, LAWS, WALLS, make_case

Arguments = tuple[str, str, tuple[str, ...], str]


def combinations() -> Iterator[Arguments]:
    """Every set of assumptions that the explorer accepts, with pressure or gravity as drive."""
    for geometry, fluid, drive in itertools.product(GEOMETRIES, LAWS, ("pressure", "gravity")):
        for walls in itertools.product(WALLS, repeat=1 if geometry in ("pipe", "film") else 2):
            try:
                make_case(geometry, fluid, walls, drive)
            except ValueError:
                continue
            yield geometry, fluid, walls, drive


def forget() -> None:
    clear_cache()
    for module in (balance, chain, numeric):
        for member in vars(module).values():
            if hasattr(member, "cache_clear"):
                member.cache_clear()


def answer(arguments: Arguments) -> tuple[float, bool]:
    start = time.perf_counter()
    flow = explore(*arguments)
    flow.markdown()
    flow.plot()
    return time.perf_counter() - start, flow.closed_form


def main() -> None:
    cases = list(combinations())
    print(f"First call, with its late imports: {answer(cases[0])[0]:.2f} s")
    seconds, closed = {}, 0
    for arguments in cases:
        forget()
        seconds[arguments], closed_form = answer(arguments)
        closed += closed_form
    slowest = max(seconds, key=seconds.__getitem__)
    print(f"{len(cases)} combinations, {closed} with a closed-form profile")
    print(f"Median: {statistics.median(seconds.values()):.2f} s")
    print(f"Slowest: {seconds[slowest]:.2f} s, for {slowest}")
    answer(slowest)
    print(f"The same case again: {answer(slowest)[0]:.2f} s")


if __name__ == "__main__":
    main()

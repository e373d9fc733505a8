"""What a student may leave in an answer that is no answer at all."""

import math
import random
import time
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
import sympy as sp

from benchmarks.planted.trial import JUNK, Trial, lost
from pipeflow_nb import Q_
from pipeflow_nb.tutor.judgement import Judgement


@cache
def anywhere() -> dict[str, Any]:
    x = sp.Symbol("x")
    looped: list[Any] = []
    looped.append(looped)
    return {
        "None": None,
        "dots": ...,
        "prose": "I ran out of time",
        "markup": "<b>see above</b>",
        "NaN": math.nan,
        "NaN with a unit": Q_(math.nan, "m"),
        "infinity": math.inf,
        "True": True,
        "complex": 2 + 3j,
        "list": [1.5, 2.5],
        "list that holds itself": looped,
        "long list": [0.5] * 10**6,
        "array": np.ones((300, 300)),
        "dict": {"one": 1, "two": len},
        "function": math.sqrt,
        "module": math,
        "generator": (n for n in range(3)),
        "bytes": b"\xff",
        "giant": 10**5000,
        "long text": "9" * 10**6,
        "tower": "9**9**9**9",
        "long sum": sp.Add(*sp.symbols("x:3000"), evaluate=False),
        "great power": (x + sp.Symbol("unheard_of")) ** 10**9,
        "endless sum": sp.Sum(sp.sin(x**x), (x, 1, 10**12)),
    }


def in_symbols(name: str) -> dict[str, Any]:
    """Formulas in one of the problem's own symbols that take much work to evaluate."""
    return {
        "many terms": "+".join(f"asinh({k}*{name})" for k in range(1, 90)),
        "many terms equated": "+".join(f"{k}.5*sin({k}*{name})" for k in range(1, 12)) + "=1",
        "many decimals": "+".join(f"{k}.5*{name}**{k}" for k in range(1, 12)),
        "nested integrals": f"integrate(integrate(sin(9*a*b),(a,0,{name})),(b,0,{name}))",
        "high derivative": f"diff(diff({name}**{name}**{name},{name},6),{name},6)",
        "tower of symbols": "**".join([name] * 30),
    }


def trials(
    mark: Callable[[Mapping[str, Any]], dict[str, Judgement]],
    right: Mapping[str, Any],
    junk: Mapping[str, Any],
    draw: random.Random,
    seconds: list[float],
) -> Iterator[Trial]:
    """Each piece of junk in one part of a right paper. The CPU time of each is added to a list."""
    for kind, answer in junk.items():
        name = draw.choice(list(right))
        start = time.process_time()
        verdicts = mark({**right, name: answer})
        seconds.append(time.process_time() - start)
        verdict = verdicts[name]
        clear = verdict.status != "fault" and verdict.message.endswith((".", "?"))
        clear = clear and len(verdict.message) < 400 and "Error" not in verdict.message
        passed = clear and verdict.credit == 0 and lost(verdicts) == [name]
        yield Trial(JUNK, passed, f"{kind} in {name}: {verdict.message}")

"""Give up on a piece of SymPy's work that goes on too long.

A timer would need a signal, a thread or a process. A browser has none of these, and a worker thread
or Windows has no alarm signal. So the work is measured in Python's function calls, by the hook that
debuggers use. A busy machine then gives the same answers as an idle one.
"""

import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any, TypeVar

from sympy.polys.polyerrors import BasePolynomialError

T = TypeVar("T")

# SymPy makes about a million calls a second while they are being counted.
ONE_STEP = 400_000
WHOLE_CHAIN = 2_500_000

# How SymPy says that it cannot do something.
_REFUSALS = (
    *(ArithmeticError, BasePolynomialError, NotImplementedError),
    *(RecursionError, TypeError, ValueError),
)


class _Spent(BaseException):
    """Not an Exception, so that no handler inside SymPy takes it for its own."""


class _Meter:
    def __init__(self, calls: int) -> None:
        self.left = calls

    def count(self, frame: FrameType, _event: str, _argument: Any) -> None:
        self.left -= 1
        if self.left < 0 and _may_stop(frame):
            raise _Spent


def _may_stop(frame: FrameType | None) -> bool:
    """Python ignores an error in a generator being closed, and half an import does harm."""
    if frame is None or frame.f_code.co_flags & inspect.CO_GENERATOR:
        return False
    while frame is not None and frame.f_code is not attempt.__code__:
        if frame.f_code.co_name in ("__del__", "_find_and_load"):
            return False
        frame = frame.f_back
    return True


def attempt(work: Callable[..., T], *arguments: Any, calls: int | None = ONE_STEP) -> T | None:
    """``work(*arguments)``, or None if SymPy refuses it or it takes more than so many calls.

    An attempt inside another spends the outer one's calls too. Counting halves the speed, so
    ``calls`` may be None for work that its small size already bounds.

    >>> import sympy as sp
    >>> x = sp.Symbol("x")
    >>> attempt(sp.integrate, 2 * x, x), attempt(sp.integrate, x**x / sp.sin(x), x, calls=1000)
    (x**2, None)
    """
    if calls is None:
        with suppress(*_REFUSALS):
            return work(*arguments)
        return None
    before = sys.gettrace()
    outer = getattr(before, "__self__", None)
    allowed = min(calls, outer.left) if isinstance(outer, _Meter) else calls
    meter = _Meter(allowed)
    try:
        sys.settrace(meter.count)
        return work(*arguments)
    except (_Spent, *_REFUSALS):
        return None
    finally:
        sys.settrace(before)
        if isinstance(outer, _Meter):
            outer.left -= allowed - meter.left

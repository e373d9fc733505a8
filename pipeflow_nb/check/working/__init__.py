"""Check a student's own derivation, line by line, at seeded solutions of the givens."""

from collections.abc import Collection, Mapping
from typing import Any

from pipeflow_nb.check.working.judging import judged
from pipeflow_nb.check.working.reading import WrittenWorking
from pipeflow_nb.check.working.report import WorkingReport

__all__ = ["WrittenWorking", "WorkingReport", "check_working", "judged"]


def check_working(
    lines: Any,
    given: Any = (),
    functions: Mapping[Any, Any] | None = None,
    units: Mapping[str, str] | None = None,
    signed: Collection[str] = (),
) -> WorkingReport:
    """A verdict on each line: it is right if it holds wherever the givens hold.

    Lines and givens are text or SymPy equations, alone or in a list. With no ``given``, the first
    line is the premise. ``functions`` maps each unknown function to its variable. ``units`` lets a
    message name a wrong dimension. The givens' symbols are positive, unless they are ``signed``.

    >>> check_working(["2*g*h = V^2", "V = sqrt(g*h)"], given="h = V^2/(2*g)")
     1 ✓ 2*g*h = V^2    This holds.
     2 ✗ V = sqrt(g*h)    The right side is too small by a factor of 1.41.
    """
    return judged(WrittenWorking(lines, given, functions, units, signed))

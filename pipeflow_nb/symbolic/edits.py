"""What results, checks and numbers do once a chapter has been edited.

They are strict, and raise, until ``pipeflow_book.lecture`` sees an edit and sets ``EDITS.lenient``.
From then on they carry on with the new formula, and leave a note to be shown under the cell.
"""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy as sp


@dataclass
class Edits:
    """The chapter that is open in this kernel, and what the book shows for it."""

    chapter: int | None = None
    lenient: bool = False
    numbers: dict[str, int] = field(default_factory=dict)  # of results, by name
    boxed: dict[str, str] = field(default_factory=dict)  # the book's LaTeX, by result's name
    printed: set[str] = field(default_factory=set)  # all the LaTeX that the book displays
    supposed: dict[sp.Symbol, float] = field(default_factory=dict)  # in SI, by the reader
    last_used: dict[sp.Symbol, float] = field(default_factory=dict)  # in SI, for want of that
    notes: dict[str, str] = field(default_factory=dict)  # by subject, for the running cell

    def open(self, chapter: int | None) -> None:
        """Forget every edit, and start on a chapter."""
        vars(self).update(vars(Edits(chapter)))

    def note(self, text: str, subject: str = "") -> None:
        """Leave some Markdown for under the cell. The last note on a subject stands."""
        self.notes[subject or text] = text

    def differs(self, book: str) -> None:
        """Note that the cell's formula is not the book's, whose LaTeX is given."""
        self.note(rf"This differs from the book, which has ${book}$.", "differs")


EDITS = Edits()


class GaveUp(BaseException):
    """The time ran out. It is no ``Exception``, since SymPy would catch that and try again."""


@contextmanager
def effort(seconds: float) -> Iterator[None]:
    """Raise :class:`GaveUp` after so much processor time, where the system can count it."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def give_up(*_signal: Any) -> None:
        raise GaveUp

    handler = signal.signal(signal.SIGVTALRM, give_up)
    outer = signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.5)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *outer)
        signal.signal(signal.SIGVTALRM, handler)


def stand_ins(
    formula: sp.Expr,
    missing: Sequence[sp.Symbol],
    compute: Callable[..., Any],
    units: Mapping[Any, str],
) -> list[float]:
    """SI values for symbols that an edit brought in. ``compute`` takes them in that order."""
    exponents = {name for power in formula.atoms(sp.Pow) for name in power.exp.free_symbols}
    known = EDITS.last_used | EDITS.supposed
    values = {name: known.get(name, 0.5 if name in exponents else 0.0) for name in missing}
    for name in missing:
        if name not in known and name not in exponents:
            values[name] = _moderate(compute, values, name)
        if name not in EDITS.supposed:
            EDITS.last_used[name] = values[name]
            amount = f"{values[name]:g} {units.get(name, '')}".strip()
            EDITS.note(
                f"You gave ${sp.latex(name)}$ no value, so `{amount}` stands in. "
                f'To choose one, run `suppose({{{name}: "{amount}"}})`.'
            )
    return list(values.values())


def _moderate(compute: Callable[..., Any], values: dict[Any, float], name: sp.Symbol) -> float:
    """The largest power of ten that moves the result by no more than half; failing that, 1."""

    def at(value: float) -> np.ndarray:
        with np.errstate(all="ignore"):
            return np.asarray(compute(*map(np.float64, (values | {name: value}).values())), complex)

    without = at(0)
    allowed = abs(without).max() / 2
    if 0 < allowed < np.inf:
        for power in range(4, -10, -1):
            if 0 < abs(at(10.0**power) - without).max() <= allowed:
                return 10.0**power
    return 1.0

"""Run a chapter in a shell in this process, as a lecturer would, with some of its text changed."""

import ast
import re
import sys
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import dropwhile
from unittest import mock

import sympy as sp
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from matplotlib.figure import Figure
from traitlets.config import Config

from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_nb.plots.pictures import WIDEN_AXES
from pipeflow_nb.symbolic import dimensions, results
from pipeflow_nb.symbolic.edits import EDITS

SKETCH = r"(?!paper|main|working|town)\w+\.\w+\(\)"  # a cell that no edit can change
DEFEATED = "This step |SymPy could not|SymPy finds no"


@dataclass
class Ran:
    """One cell: its text, the value that it showed, its checks' ticks and its notes."""

    source: str
    value: object
    ticks: list
    notes: list
    error: BaseException | None


class Lectern:
    """A shell with one chapter's cells to run in it."""

    def __init__(self, number, render=False):
        self.render = render
        (source,) = (NOTEBOOKS / "src").glob(f"{number:02}-*.py")
        pieces = re.split(r"^# %%.*\n", source.read_text(encoding="utf-8"), flags=re.MULTILINE)
        self.cells = [piece.strip() for piece in pieces if ast.parse(piece).body]
        self.ran, self.figures = [], []

    def __enter__(self):
        config = Config({"HistoryManager": {"enabled": False}})
        self.units = dict(dimensions._UNITS)  # A chapter may give a shared letter another unit.
        self.main = sys.modules["__main__"]
        # Figures are made, and kept to look into, but the slow rendering is left out.
        keep = lambda figure, _renderer: self.figures.append(figure)  # noqa: E731
        self.undrawn = nullcontext() if self.render else mock.patch.object(Figure, "draw", keep)
        self.undrawn.__enter__()
        self.shell = InteractiveShell.instance(config=config)
        self.shell.display_formatter.active_types = self.shell.display_formatter.format_types
        return self

    def __exit__(self, *_error):
        self.undrawn.__exit__(None, None, None)
        InteractiveShell.clear_instance()
        sys.modules["__main__"] = self.main
        dimensions._UNITS.update(self.units)
        EDITS.open(None)
        WIDEN_AXES.clear()
        results.forget()

    def run(self, source):
        with capture_output() as shown:
            outcome = self.shell.run_cell(source)
        texts = [output.data.get("text/plain", "") for output in shown.outputs]
        lines = [line for text in texts for line in text.splitlines()]
        ticks, notes = ([line for line in lines if line.startswith(mark)] for mark in "✓✎")
        error = outcome.error_before_exec or outcome.error_in_exec
        self.ran.append(Ran(source, outcome.result, ticks, notes, error))
        return self.ran[-1]

    def lecture(self, *edits, start="", until="## never"):
        """Run from the cell that holds ``start`` to the one that holds ``until``.

        Each edit is a pair: some text that is in just one cell, and what to put in its place.
        """
        for old, _ in edits:
            assert sum(old in cell for cell in self.cells) == 1, old
        for cell in dropwhile(lambda cell: start not in cell, self.cells):
            edited = cell
            for old, new in edits:
                edited = edited.replace(old, new)
            if not re.fullmatch(SKETCH, cell):
                self.run(edited)
            if until in cell:
                break
        return self

    def titled(self, text):
        """Whether any plot so far has this text in its title."""
        return any(text in axes.get_title("left") for each in self.figures for axes in each.axes)

    def cell(self, text):
        return next(each for each in reversed(self.ran) if text in each.source)

    def boxed(self, name):
        return results._RESULTS[name]

    def gives(self, name, expected):
        """Whether a boxed result equals a formula, written in the names that the chapter uses."""
        difference = self.boxed(name).rhs - eval(expected, self.shell.user_ns)
        names = sorted(difference.free_symbols, key=str)
        point = {each: sp.Rational(11 + 3 * n, 13) for n, each in enumerate(names)}
        return abs(difference.subs(point).n(30)) < 1e-9

    @property
    def failures(self):
        """Each error, and each step that the edit defeated."""
        found = [f"{each.source}: {each.error!r}" for each in self.ran if each.error]
        notes = [(each.source, note) for each in self.ran for note in each.notes]
        return found + [f"{source}: {note}" for source, note in notes if re.search(DEFEATED, note)]

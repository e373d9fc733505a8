"""Let a chapter be edited while it runs.

A chapter is strict until a cell is run that is not the book's. From then on, results and checks
carry on with the edit (see ``pipeflow_nb.symbolic.edits``), each cell's output is compared with the
book's, and a step of the book that the edit defeats leaves a note in place of a traceback. The
reader's own statements raise as usual.
"""

import ast
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from IPython import get_ipython
from IPython.display import display

from pipeflow_book.citing import NOTEBOOKS
from pipeflow_book.exercises import add_working_cells
from pipeflow_nb.plots.pictures import WIDEN_AXES
from pipeflow_nb.symbolic import suppose, typeset
from pipeflow_nb.symbolic.edits import EDITS, GaveUp, effort
from pipeflow_nb.symbolic.results import forget

STRICT = "PIPEFLOW_STRICT"  # an environment variable: if it is 1, no edit is tolerated
_SECONDS = 10  # of processor time, for one step
_KINDS = "text/latex", "text/markdown"


def open_chapter(number: int) -> None:
    """Typeset this notebook's formulas, number its results, and let the reader edit it.

    A ``%%working`` cell then checks lines of working (see :mod:`pipeflow_book.exercises`).
    """
    typeset()
    if EDITS.chapter != number:
        EDITS.open(number)
        WIDEN_AXES.clear()
        forget()
    shell = get_ipython()
    if shell is None:
        return
    add_working_cells(shell)
    if os.environ.get(STRICT) == "1":
        return
    for earlier in [each for each in shell.ast_transformers if isinstance(each, Lecture)]:
        earlier.stop()
    Lecture(shell, number).start()


@dataclass(frozen=True)
class Printed:
    """What the book shows for one cell."""

    latex: str = ""
    markdown: str = ""
    result: str = ""  # the name of what it boxes


def _code(source: str) -> str:
    """A cell without its comments and layout, which are no edit."""
    try:
        return ast.unparse(ast.parse(source))
    except (SyntaxError, ValueError):  # IPython's own syntax, or a slip that it will report
        return source


def _maths(latex: str) -> str:
    return latex.strip("$").removeprefix(r"\displaystyle ")


def _read(pattern: str) -> str:
    return next((path.read_text(encoding="utf-8") for path in NOTEBOOKS.glob(pattern)), "")


def _read_outputs(number: int) -> dict[str, Printed]:
    """What the book shows, by the code of each cell. ``EDITS`` is told of its formulas."""
    printed = {}
    for cell in json.loads(_read(f"{number:02}-*.ipynb") or "{}").get("cells", ()):
        for output in cell.get("outputs", ()):
            if output["output_type"] != "execute_result":
                continue
            latex, markdown = ("".join(output["data"].get(kind, "")) for kind in _KINDS)
            ours = output["metadata"].get("pipeflow", {})
            name = ours.get("result", {}).get("name", "")
            if "number" in ours:
                EDITS.numbers[name] = int(ours["number"].partition(".")[2])
                EDITS.boxed[name] = latex = ours["result"]["latex"]
            EDITS.printed.add(_maths(latex))
            printed[_code("".join(cell["source"]))] = Printed(_maths(latex), markdown, name)
    return printed


class Lecture(ast.NodeTransformer):
    """Watches the cells that one shell runs."""

    def __init__(self, shell: Any, number: int) -> None:
        self.shell, self.printed = shell, _read_outputs(number)
        # The text source, since a reader may have saved edits in the notebook itself.
        cells = re.split(r"^# %%.*", _read(f"src/{number:02}-*.py"), flags=re.MULTILINE)
        self.cells = {_code(cell) for cell in cells}
        self.statements = {ast.unparse(step) for cell in cells for step in ast.parse(cell).body}
        self.lost: set[str] = set()
        self.book = Printed()

    def start(self) -> None:
        self.shell.user_ns.setdefault("suppose", suppose)
        self.shell.ast_transformers.append(self)
        self.shell.events.register("pre_run_cell", self.before)
        self.shell.events.register("post_run_cell", self.after)

    def stop(self) -> None:
        self.shell.ast_transformers.remove(self)
        self.shell.events.unregister("pre_run_cell", self.before)
        self.shell.events.unregister("post_run_cell", self.after)

    def before(self, info: Any) -> None:
        EDITS.notes.clear()
        code = _code(info.raw_cell)
        if code not in self.cells and not code.lstrip().startswith("%%working"):
            EDITS.lenient = True
            code = next(iter(get_close_matches(code, self.cells, 1, 0.8)), code)
        self.book = self.printed.get(code, Printed())

    def after(self, outcome: Any) -> None:
        if EDITS.lenient and outcome is not None and outcome.result is not None:
            self._compare(outcome.result)
        if EDITS.notes:
            WIDEN_AXES.set()
            lines = [f"✎ {note}" for note in EDITS.notes.values()]
            quiet = "\n\n".join(f"<small>{line}</small>" for line in lines)
            data = {"text/markdown": quiet, "text/plain": "\n".join(lines)}
            display(data, raw=True, metadata={"pipeflow": {"note": True}})

    def _compare(self, shown: Any) -> None:
        if self.book.result or not (self.book.latex or self.book.markdown):
            return
        data, _ = self.shell.display_formatter.format(shown, include=_KINDS)
        if self.book.latex and _maths(data.get("text/latex", "")) != self.book.latex:
            EDITS.differs(self.book.latex)
        elif data.get("text/markdown", "") != self.book.markdown:
            EDITS.note("This differs from the book.")

    def visit_Module(self, cell: ast.Module) -> ast.Module:
        """Put each of the book's own statements inside :meth:`step`."""
        if not EDITS.lenient:
            return cell
        self.shell.push({"_book_step": self.step, "_book_value": None}, interactive=False)
        body = []
        for statement in cell.body:
            if ast.unparse(statement) not in self.statements:
                body.append(statement)
                continue
            is_claim = any(isinstance(node, ast.Assert) for node in ast.walk(statement))
            (guarded,) = ast.parse(f"with _book_step({_assigned(statement)}, {is_claim}): 0").body
            assert isinstance(guarded, ast.With)
            guarded.body = [statement]
            body.append(guarded)
            if statement is cell.body[-1] and isinstance(statement, ast.Expr):
                kept = ast.Assign([ast.Name("_book_value", ast.Store())], statement.value)
                guarded.body = [ast.copy_location(kept, statement)]
                body += ast.parse("_book_value").body
        return ast.fix_missing_locations(ast.Module(body, []))

    @contextmanager
    def step(self, names: list[str], is_claim: bool) -> Iterator[None]:
        """Turn a failure into a note. What the step was to make is dropped, lest it be stale."""
        try:
            with effort(_SECONDS):
                yield
        except (Exception, GaveUp) as error:
            # Later failures in the cell follow from the first.
            EDITS.notes.setdefault("step", self._explain(error, is_claim))
            forget(self.book.result)
            for name in names:
                self.shell.user_ns.pop(name, None)
            self.lost.update(names)

    def _explain(self, error: BaseException, is_claim: bool) -> str:
        if isinstance(error, NameError):
            if error.name in self.lost:
                return f"This step needs `{error.name}`, which did not survive the edit."
            return f"This step needs `{error.name}`. Run the cells above it first."
        if is_claim or isinstance(error, AssertionError):
            return "A claim in the text above no longer applies."
        if isinstance(error, GaveUp):
            return "SymPy could not finish this step for the edited case."
        if isinstance(error, IndexError):
            return "SymPy finds no solution to this step for the edited case."
        cause = " ".join(f"{type(error).__name__}: {error}".replace("`", "'").split())
        return f"This step does not carry over to the edited case: `{cause[:200]}`"


def _assigned(statement: ast.stmt) -> list[str]:
    """The names that an assignment binds."""
    targets = statement.targets if isinstance(statement, ast.Assign) else []
    names = (node for target in targets for node in ast.walk(target) if isinstance(node, ast.Name))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]

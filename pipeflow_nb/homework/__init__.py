"""The student's side of an assignment. A notebook's set-up cell calls :func:`open_paper`."""

import os
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from IPython import get_ipython

from pipeflow_nb.formula.plain import to_plain
from pipeflow_nb.homework.identity import same_student
from pipeflow_nb.homework.notes import BAD, Note, show
from pipeflow_nb.homework.paper import Paper
from pipeflow_nb.tutor.packing import unpack

__all__ = ["PAPER_FORMAT", "Paper", "current_paper", "open_paper", "recorded", "same_student"]

PAPER_FORMAT = 2  # from 2, the givens reduce to ordinary units

# Kept here, not among the notebook's variables, so that nothing a cell does to those loses it.
_current: Paper | None = None


def open_paper(packed: str | dict[str, Any], student_id: object = "") -> Paper:
    """Open an assignment. Opening it again keeps the answers, unless the student has changed."""
    global _current
    spec = _unpacked(packed) if isinstance(packed, str) else packed
    if spec["format_version"] > PAPER_FORMAT:
        raise RuntimeError("This notebook needs the newer pipeflow_nb that came in its handout.")
    typed, student = "" if student_id is None else str(student_id).strip(), None
    if os.environ.get("NBGRADER_EXECUTION") == "autograde" and "PIPEFLOW_STUDENT" not in os.environ:
        # Stock nbgrader runs this on the instructor's machine, which knows whose numbers were used.
        with suppress(ImportError):
            spec, student = import_module("pipeflow_grading.marking.stock").as_worked(spec, typed)
    paper = (_practice_paper() if spec["practice"] else Paper)(spec, typed, {})
    paper.student = student or paper.student
    reopened = _current and _current.spec["assignment"] == spec["assignment"]
    if _current and reopened and same_student(_current.student, paper.student):
        paper.values = _current.values
        paper.typed_id = paper.typed_id or _current.typed_id
        paper.history = _current.history
    elif _current and reopened:
        paper.history.ever_set = _current.history.ever_set  # all worked from other numbers
        if any(_current.values.values()):
            show(Note("The id has changed, and the numbers with it. Work each part again.", BAD))
    _current = paper
    if shell := get_ipython():
        from pipeflow_nb.homework import cells, magic, watching  # these load SymPy

        cells.adapt(shell, paper.quantity)
        magic.register(shell, paper.take_working)
        shell.user_ns.update({name: paper.quantity(*x) for name, x in paper.constants.items()})
        if "NBGRADER_EXECUTION" not in os.environ:
            paper.variables = shell.user_ns
            watching.Watcher(shell, paper)
    paper.greet()
    return paper


def _unpacked(packed: str) -> Any:
    try:
        return unpack(packed)
    except ModuleNotFoundError:  # a practice set's declarations, which a graded handout lacks
        _practice_paper()
        return unpack(packed)


def _practice_paper() -> type[Paper]:
    """A graded handout has no judges. If its package is the one found, look in the zips nearby."""
    if not find_spec(f"{__name__}.practice"):
        zips = sorted(Path.cwd().glob("*.zip"))
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] == "pipeflow_nb" and hasattr(module, "__path__"):
                inside = name.replace(".", "/")
                module.__path__ = [*module.__path__, *(str(each / inside) for each in zips)]
    if not find_spec(f"{__name__}.practice"):
        raise ImportError("Put this practice set's own zip beside it, and run this cell again.")
    from pipeflow_nb.homework.practice import PracticePaper

    return PracticePaper


def __getattr__(name: str) -> Any:
    if name == "PracticePaper":
        return _practice_paper()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def current_paper() -> Paper | None:
    """The paper that this kernel has open."""
    return _current


def recorded() -> dict[str, Any]:
    """The id that was typed and every answer so far, as plain data for the marker."""
    values = _current.values if _current else {}
    return {
        "typed_id": _current.typed_id if _current else "",
        "answers": {
            problem: {part: to_plain(value) for part, value in parts.items()}
            for problem, parts in values.items()
        },
    }

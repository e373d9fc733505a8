"""What each cell read and set when it last ran, to tell whether a run from the top would agree."""

import dis
import json
import sys
from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import CodeType
from typing import Any
from warnings import catch_warnings

from pipeflow_nb.formula.plain import to_plain

# Seconds. The browser site saves constantly, so a save may begin before a cell is typed and end
# after it has run.
_SAVING = 5 if sys.platform == "emscripten" else 0


@dataclass(eq=False)
class Run:
    """A cell's latest run. It reads and writes variables and answers, by name."""

    source: str
    place: int | None = (
        None  # which part's cell it is, counting from the top; None for an added one
    )
    reads: dict[str, Any] = field(default_factory=dict)
    writes: dict[str, Any] = field(default_factory=dict)
    meant_for: set[str] = field(default_factory=set)  # the answers that its text assigns
    error: str = ""
    ended: float = 0.0


class History:
    """The runs of one kernel, set against the notebook as it was last saved, if that is at hand."""

    def __init__(self) -> None:
        self.runs: dict[Hashable, Run] = {}
        self.ever_set: set[str] = set()
        self.saved: list[str] = []  # the saved notebook's cells
        self.saved_at = 0.0

    def add(self, run: Run, cell_id: str | None) -> None:
        """Replace the cell's earlier run. Without ids, a part's is known by its answers."""
        key = cell_id or (frozenset(run.meant_for) if run.place else run.source)
        earlier = self.runs.pop(key, None)
        if earlier and run.place is None:
            run.place, run.meant_for = earlier.place, run.meant_for or earlier.meant_for
        self.runs[key] = run
        self.ever_set |= run.writes.keys()

    def read_saved(self, folder: Path, assignment: str) -> None:
        with suppress(OSError):
            for path in sorted(folder.glob("*.ipynb"), key=lambda p: -p.stat().st_mtime)[:5]:
                with suppress(ValueError, LookupError, TypeError):
                    # The time first, since a save may land between the two.
                    saved_at, notebook = path.stat().st_mtime, json.loads(path.read_bytes())
                    if notebook["metadata"]["pipeflow"]["assignment"] == assignment:
                        code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
                        self.saved = ["".join(cell["source"]).strip() for cell in code]
                        self.saved_at = saved_at
                        return

    def doubt(self, name: str, answers: Mapping[str, Any]) -> str | None:
        """Why a run from the top might not give this answer, or None."""
        runs = [run for run in self.runs.values() if name in run.meant_for or name in run.writes]
        if runs and runs[-1].error:
            return f"Its cell failed with {runs[-1].error}. Mend the cell and run it again."
        if name not in answers or name not in self.ever_set:
            return None
        setters = [run for run in runs if name in run.writes]
        if not setters or not _same(setters[-1].writes[name], answers[name]):
            return "This is left from an earlier run: no cell sets it now. Enter it again."
        if self._is_gone(setters[-1]):
            return "Its cell has been edited or deleted since it ran. Run it again, and save."
        return next(self._loose_ends(setters[-1], answers, set()), None)

    def _loose_ends(self, run: Run, answers: Mapping[str, Any], seen: set[Run]) -> Iterator[str]:
        seen.add(run)
        for name, value in run.reads.items():
            shown = name.partition(" ")[0]
            setters = [each for each in self.runs.values() if name in each.writes and each != run]
            above = [e for e in setters if not (self._is_gone(e) or self._is_above(run, e))]
            nearest = [e for e in above if not any(self._is_above(e, other) for other in above)]
            agreeing = [each for each in nearest if _same(each.writes[name], value)]
            if not above:
                yield (
                    f"It uses {shown}, which no cell above sets any more, so it will not survive a "
                    f"run from the top. Set {shown} before it is used, and run both cells again."
                )
            elif not agreeing or not _same(answers.get(name, value), value):
                yield f"It is out of date, since {shown} has changed. Run the cells again in order."
            elif agreeing[-1] not in seen:
                yield from self._loose_ends(agreeing[-1], answers, seen)

    @property
    def unplaced(self) -> list[str]:
        """Variables that the parts take from added cells, when no saved notebook shows those."""
        runs = [] if self.saved else self.runs.values()
        read = {name for run in runs if run.place for name in run.reads if name.isidentifier()}
        return sorted(read - {name for run in runs if run.place for name in run.writes})

    def _is_gone(self, run: Run) -> bool:
        return run.ended + _SAVING < self.saved_at and run.source not in self.saved

    def _is_above(self, first: Run, second: Run) -> bool:
        """False too when there is no telling."""
        if first.place and second.place:
            return first.place < second.place
        if self.saved.count(first.source) == self.saved.count(second.source) == 1:
            return self.saved.index(first.source) < self.saved.index(second.source)
        return False


def _same(first: Any, second: Any) -> bool:
    return first is second or to_plain(first) == to_plain(second)


def names_in(source: str) -> tuple[set[str], set[str]]:
    """The variables that a cell reads before it sets them, and those that it sets."""
    reads, sets = set[str](), set[str]()
    with suppress(SyntaxError, ValueError, RecursionError), catch_warnings(action="ignore"):
        codes = [compile(source, "<cell>", "exec")]
        for code in codes:
            codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
            for step in dis.get_instructions(code):
                if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
                    sets.add(step.argval)
                elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL") and step.argval not in sets:
                    reads.add(step.argval)
    return reads, sets

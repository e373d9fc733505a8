"""Rebuild the released notebook around the student's own cells, and say what that took."""

import ast
import re
import warnings
from collections import defaultdict
from dataclasses import dataclass, field, replace

from pipeflow_grading.assignment.setup_cell import without_class_list
from pipeflow_grading.engine.paper.matching import Match, squeeze
from pipeflow_grading.engine.paper.parsing import Cell
from pipeflow_grading.engine.template import Slot, Template

_FENCE = re.compile(r"\A\s*```[\w ]*\n(.*?)\n?```\s*\Z", re.DOTALL)
_TYPOGRAPHY = str.maketrans("\xa0\u202f\u2009“”‘’−–", "   \"\"''--", "\ufeff\u200b")
_HEADING = re.compile(r"(?im)^[ \t]*%+ ?working\b.*")
_PARSED = 100_000  # characters; a longer cell is not parsed here


@dataclass(frozen=True)
class Piece:
    """A cell of the rebuilt notebook, with the released cell that it is, if any."""

    cell: Cell
    slot: Slot | None = None


@dataclass
class Rebuilt:
    """``orders`` has the student's order of cells, then the released order if that differs."""

    template: Template
    orders: list[list[Piece]] = field(default_factory=list)
    doubtful: set[str] = field(default_factory=set)  # written answers that may be in another cell
    repairs: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def rebuild(found: Match, keep_additions: bool) -> Rebuilt:
    """With ``keep_additions``, code typed into a locked cell is kept in a cell of its own."""
    builder = _Builder(found, keep_additions)
    pieces = builder.restore_missing(builder.submitted_pieces())
    builder.look_for_strays(pieces)
    rebuilt, notebook = builder.rebuilt, found.notebook
    released = _in_released_order(pieces, found.template)
    rebuilt.orders = [pieces] if released == pieces else [pieces, released]
    rebuilt.repairs += notebook.repairs
    rebuilt.flags += notebook.flags
    if not found.recognised:
        rebuilt.flags.append(f"{notebook.name} has none of the released cells.")
    theirs, ours = (m.get("kernelspec") for m in (notebook.metadata, found.template.metadata))
    if ours and (not isinstance(theirs, dict) or theirs.get("name") != ours.get("name")):
        rebuilt.repairs.append("The course's kernel was used in place of the notebook's.")
    for what, names in builder.done.items():
        more = f" and {len(names) - 5} more" if len(names) > 5 else ""
        rebuilt.repairs.append(f"{what}: {', '.join(names[:5])}{more}.")
    return rebuilt


class _Builder:
    def __init__(self, found: Match, keep_additions: bool) -> None:
        self.found, self.keep_additions = found, keep_additions
        self.slots, self.rebuilt = found.template.slots, Rebuilt(found.template)
        self.done: dict[str, list[str]] = defaultdict(list)

    def submitted_pieces(self) -> list[Piece]:
        cells, copies = self.found.notebook.cells, defaultdict(list)
        for number, claimed in sorted(self.found.claims.items()):
            copies[claimed].append(number)
        chosen = {claimed: self._choose(claimed, numbers) for claimed, numbers in copies.items()}
        pieces: list[Piece] = []
        for number, cell in enumerate(cells):
            if number not in self.found.claims:
                pieces.append(Piece(self._runnable(cell, f"cell {number + 1}")))
                continue
            claimed = self.found.claims[number]
            slot = self.slots[claimed]
            if number == chosen[claimed]:
                pieces += self._fill(slot, cell)
            elif slot.locked:
                pieces += self._additions(slot, cell, always=True)
            elif _differs(cell, slot) and not self._repeats(number, chosen[claimed]):
                pieces.append(Piece(self._retyped(slot, cell)))
        return pieces

    def _choose(self, claimed: int, numbers: list[int]) -> int:
        """Which copy stands for the released cell."""
        slot, cells = self.slots[claimed], self.found.notebook.cells
        if len(numbers) == 1:
            return numbers[0]
        self.done["Pasted more than once, and counted once"].append(slot.label)
        fitting = [n for n in numbers if _differs(cells[n], slot) != slot.locked] or numbers
        if slot.solution and len({squeeze(cells[n].source) for n in fitting}) > 1:
            outcome = "All are kept." if slot.by_hand else "All were run, in order."
            self.rebuilt.flags.append(f"{slot.label} is there in different versions. {outcome}")

        def right_neighbours(number: int) -> int:
            return sum(self.found.claims.get(number + side) == claimed + side for side in (-1, 1))

        return max(reversed(fitting) if slot.is_test else fitting, key=right_neighbours)

    def _repeats(self, number: int, chosen: int) -> bool:
        """Whether a copy only says again what stands beside it."""
        low, high = sorted((number, chosen))
        return len({cell.source for cell in self.found.notebook.cells[low : high + 1]}) == 1

    def _fill(self, slot: Slot, cell: Cell) -> list[Piece]:
        if slot.name and cell.grade_id != slot.name:
            self.done["Recognised without its metadata"].append(slot.label)
        if not slot.locked:
            return [Piece(self._retyped(slot, cell), slot)]
        texts = cell.source, slot.shown, slot.source
        theirs, *ours = (squeeze(without_class_list(text)) for text in texts)
        if theirs in ours and cell.kind == slot.kind:
            return [_released(slot)]
        self.done["Locked but changed, and restored"].append(slot.label)
        added = self._additions(slot, cell, always=False)
        return [*added, _released(slot)] if slot.is_test else [_released(slot), *added]

    def _additions(self, slot: Slot, cell: Cell, always: bool) -> list[Piece]:
        """What the student wrote in a locked cell, or in a copy of one."""
        if not _differs(cell, slot):
            return []
        if slot.kind != "code" and cell.kind != "code":
            given = set(map(squeeze, slot.shown.splitlines())) | {""}
            kept = [line for line in cell.source.splitlines() if squeeze(line) not in given]
        elif always or self.keep_additions:
            given, typed = {*_statements(slot.source), *_statements(slot.shown)}, cell.source
            kept = [s for s in _statements(typed) if s not in given and "open_paper(" not in s]
        else:
            return []
        if not kept:
            return []
        self.done["What was typed in a locked cell now has its own cell"].append(slot.label)
        kind = "code" if "code" in (slot.kind, cell.kind) else "markdown"
        return [Piece(Cell(kind, "\n".join(kept)))]

    def _retyped(self, slot: Slot, cell: Cell) -> Cell:
        if cell.kind != slot.kind and slot.name:
            self.done[f"Turned back into {slot.kind}"].append(slot.label)
            source = _FENCE.sub(r"\1", cell.source) if slot.kind == "code" else cell.source
            cell = replace(cell, kind=slot.kind, source=source)
        if not _differs(cell, slot):
            return replace(cell, source=slot.shown)  # so that its checksum says it is untouched
        return self._runnable(self._with_heading(slot, cell), slot.label)

    def _with_heading(self, slot: Slot, cell: Cell) -> Cell:
        """Lines of working are read only below their %%working line, unless Python records them."""
        heading = slot.shown.partition("\n")[0]
        if not heading.startswith("%%working") or cell.source.split()[:3] == heading.split():
            return cell
        if "%working" not in cell.source and re.search(r"\banswer[.[]", cell.source):
            return cell
        self.done["The %%working line was put back on top"].append(slot.label)
        return replace(cell, source=f"{heading}\n{_HEADING.sub('', cell.source)}\n")

    def _runnable(self, cell: Cell, label: str) -> Cell:
        """Undo a word processor's quotes and spaces, where they alone stop a cell from running."""
        plain = cell.source.translate(_TYPOGRAPHY) if cell.kind == "code" else cell.source
        if plain == cell.source or _statements(cell.source) or not _statements(plain):
            return cell
        self.done["Curly quotes, dashes or odd spaces were made plain"].append(label)
        return replace(cell, source=plain)

    def restore_missing(self, pieces: list[Piece]) -> list[Piece]:
        """A test goes as late as it can, after the student's own cells, and the rest as early."""
        present = {id(piece.slot) for piece in pieces}
        at = 0
        for slot in self.slots:
            if id(slot) in present:
                at = next(n for n, piece in enumerate(pieces) if piece.slot is slot) + 1
            elif slot.name:
                while slot.is_test and at < len(pieces) and pieces[at].slot is None:
                    at += 1
                pieces.insert(at, _released(slot))
                self.done["Missing, and put back"].append(slot.label)
                at += 1
        return pieces

    def look_for_strays(self, pieces: list[Piece]) -> None:
        """A written answer is never given zero unread while it may be in the cell next door."""
        unsure = {self.slots[number].name for number in self.found.unsure}
        for number, piece in enumerate(pieces):
            if (slot := piece.slot) and slot.by_hand:
                beside = pieces[max(number - 1, 0) : number + 2]
                stray = any(p.slot is None and p.cell.source.strip() for p in beside)
                blank = not _differs(piece.cell, slot)
                if slot.name in unsure or (blank and (stray or not self.found.recognised)):
                    self.rebuilt.doubtful.add(slot.name)
                    self.rebuilt.flags.append(f"The answer to {slot.name} may be in another cell.")


def _released(slot: Slot) -> Piece:
    source = slot.source if slot.locked else slot.shown
    return Piece(Cell(slot.kind, source, slot.id, slot.name, slot.attachments), slot)


def _differs(cell: Cell, slot: Slot) -> bool:
    return squeeze(cell.source) != squeeze(slot.shown)


def _in_released_order(pieces: list[Piece], template: Template) -> list[Piece]:
    """The student's own cells move with the released cell above them."""
    ranks = {id(slot): number for number, slot in enumerate(template.slots)}
    rank, ranked = -1, []
    for piece in pieces:
        rank = ranks.get(id(piece.slot), rank)
        ranked.append((rank, piece))
    return [piece for _, piece in sorted(ranked, key=lambda pair: pair[0])]


def _statements(source: str) -> list[str]:
    """A cell's statements in a standard spelling, or none if it is not plain Python."""
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(source).body if len(source) < _PARSED else []
            return [ast.unparse(statement) for statement in body]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []

"""Which released cell each submitted cell is: by grade id, cell id, text, and last by place."""

from collections import defaultdict
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from pipeflow_grading.engine.paper.parsing import Cell, Submitted
from pipeflow_grading.engine.template import Slot, Template


@dataclass
class Match:
    """Cells and slots are known by their positions."""

    notebook: Submitted
    template: Template
    claims: dict[int, int] = field(default_factory=dict)  # cell -> slot; copies share a slot
    unsure: set[int] = field(default_factory=set)  # slots that several cells could fill
    recognised: int = 0  # tracked slots found by more than their place

    @property
    def is_foreign(self) -> bool:
        """Whether this is plainly some other assignment's notebook."""
        names = {slot.name for slot in self.template.slots}
        ids = {cell.grade_id for cell in self.notebook.cells} - {""}
        theirs, ours = (m.get("pipeflow") for m in (self.notebook.metadata, self.template.metadata))
        if isinstance(theirs, dict) and ours and theirs.get("assignment") != ours["assignment"]:
            return 2 * self.recognised < len(names)
        return len(ids - names) > self.recognised

    @property
    def work(self) -> tuple[str, ...]:
        """Whatever the student wrote."""
        given = {squeeze(slot.shown) for slot in self.template.slots} | {""}
        return tuple(
            c.source.strip() for c in self.notebook.cells if squeeze(c.source) not in given
        )


def squeeze(text: str) -> str:
    """Text as it is compared, since editors trim and wrap."""
    return "".join(text.split())


def match(notebook: Submitted, template: Template) -> Match:
    found, cells, slots = Match(notebook, template), notebook.cells, template.slots
    by_name = {slot.name: n for n, slot in enumerate(slots) if slot.name}
    by_id = {slot.id: n for n, slot in enumerate(slots)}
    found.claims = {n: by_name[c.grade_id] for n, c in enumerate(cells) if c.grade_id in by_name}
    taken = set(found.claims.values())
    for number, cell in enumerate(cells):
        # Some tools number cells afresh, so an id that is only a number proves nothing.
        known_id = cell.id in by_id and not cell.id.removeprefix("cell-").lstrip("c").isdecimal()
        if number not in found.claims and known_id and by_id[cell.id] not in taken:
            found.claims[number] = by_id[cell.id]
    if len(found.claims) < len(cells):
        _by_text(found, cells, slots)
    found.recognised = len({n for n in found.claims.values() if slots[n].name})
    if found.claims:
        _by_place(found, cells, slots)
    return found


def _by_text(found: Match, cells: list[Cell], slots: list[Slot]) -> None:
    """Line the two notebooks up, which tells apart cells with the same text."""
    taken = set(found.claims.values())
    texts = [squeeze(slot.shown) for slot in slots]
    ours = [n if n in taken else text or None for n, text in enumerate(texts)]
    theirs = [found.claims.get(n, squeeze(cell.source)) for n, cell in enumerate(cells)]
    for cell, slot, size in SequenceMatcher(None, theirs, ours, False).get_matching_blocks():
        found.claims |= {cell + n: slot + n for n in range(size)}
    for number, text in enumerate(theirs):
        if number not in found.claims and text and texts.count(str(text)) == 1:
            found.claims[number] = texts.index(str(text))  # moved, or a copy


def _by_place(found: Match, cells: list[Cell], slots: list[Slot]) -> None:
    """Give each missing answer cell the unrecognised cell that stands in its place."""
    where = {slot: cell for cell, slot in sorted(found.claims.items(), reverse=True)}
    gaps, start = defaultdict(list), 0
    for number, released in enumerate(slots):
        if number in where:
            start = where[number] + 1
        elif released.solution:
            gaps[start].append(number)
    for start, lost in gaps.items():
        end = min((n for n in found.claims if n >= start), default=len(cells))
        unknown = [n for n in range(start, end) if cells[n].source.strip()]
        for slot in lost:
            alike = [n for n in unknown if cells[n].kind == slots[slot].kind]
            opening = squeeze(slots[slot].shown.strip().partition("\n")[0]) or "\n"
            same_opening = [n for n in unknown if opening in squeeze(cells[n].source)]
            choices = same_opening or alike or (unknown if len(unknown) == 1 else [])
            if unknown and len(unknown) != len(lost) - lost.index(slot):
                found.unsure.add(slot)
            if choices:
                found.claims[choices[0]] = slot
                unknown = [n for n in unknown if n > choices[0]]

"""Turn a submission into a job, and a job's result into nbgrader's autograded notebooks."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipeflow_grading.engine.notes import PaperNotes
from pipeflow_grading.engine.paper.files import Content
from pipeflow_grading.engine.paper.finding import Found
from pipeflow_grading.engine.paper.matching import Match
from pipeflow_grading.engine.paper.repair import Piece, Rebuilt, rebuild
from pipeflow_grading.engine.paper.scripts import holds_script
from pipeflow_grading.engine.template import Template
from pipeflow_grading.sandbox.runner.job import (
    CellResult,
    CodeCell,
    Execution,
    Job,
    JobResult,
    Role,
    SandboxOptions,
)

Notebook = dict[str, Any]


@dataclass
class ExecutedPaper:
    """A paper that has been run: everything that marking needs, now or after a key is mended."""

    notebooks: dict[str, Notebook]
    notes: PaperNotes
    answers: dict[str, dict[str, Any]] = field(default_factory=dict)
    doubtful: list[str] = field(default_factory=list)  # grade ids for the instructor to read


@dataclass
class Plan:
    """A repaired paper. ``marked`` gives the problem and part of each cell that the key scores."""

    student: str
    rebuilt: list[Rebuilt]
    files: dict[str, Content]
    notes: PaperNotes
    marked: Mapping[str, tuple[str, str]]
    own_copies: dict[str, bytes] = field(default_factory=dict)  # for cells that read the notebook

    @classmethod
    def make(
        cls,
        student: str,
        found: Found,
        supplied: Mapping[str, Path],
        marked: Mapping[str, tuple[str, str]],
    ) -> "Plan":
        rebuilt = [rebuild(match, keep_additions=bool(marked)) for match in found.matches]
        repairs = [*found.repairs, *(line for each in rebuilt for line in each.repairs)]
        flags = [*found.flags, *(line for each in rebuilt for line in each.flags)]
        theirs = {name: content for name, content in found.files.items() if name not in supplied}
        notes = PaperNotes(list(dict.fromkeys(repairs)), list(dict.fromkeys(flags)))
        copies = {f"{match.template.name}.ipynb": _own_copy(match) for match in found.matches}
        return cls(student, rebuilt, {**supplied, **theirs}, notes, marked, copies)

    def job(self, setup: SandboxOptions, display: Collection[str]) -> Job:
        def role(piece: Piece) -> Role:
            slot = piece.slot
            if slot is None or slot.solution or piece.cell.source != slot.source:
                return "student"
            if slot.name in display:
                return "display"
            return "test" if slot.is_test else "locked"

        def code_cells(pieces: list[Piece], template: Template) -> list[CodeCell]:
            cells, count = [], 0
            for number, piece in enumerate(pieces):
                slot, source = piece.slot, piece.cell.source
                if piece.cell.kind != "code" or not source.strip() or (slot and slot.skipped):
                    continue
                count += 1
                if not (slot and slot.name in self.marked):
                    seconds = template.cell_seconds(source, slot.metadata if slot else {})
                    cell_id = slot.id if slot else f"added-{number}"
                    cells.append(CodeCell(number, role(piece), source, count, cell_id, seconds))
            return cells

        notebooks = [[code_cells(order, r.template) for order in r.orders] for r in self.rebuilt]
        # Under stock nbgrader, tests can tell the student and the assignment from the folder.
        folder = f"autograded/{self.student}/{self.rebuilt[0].template.assignment}"
        return Job(self.student, setup, notebooks, self.files | self.own_copies, folder)

    def sitting(self, result: JobResult) -> ExecutedPaper:
        paper = ExecutedPaper({}, self.notes)
        for rebuilt, execution in zip(self.rebuilt, result.notebooks, strict=True):
            pieces = rebuilt.orders[execution.order]
            if execution.order:
                self.notes.repairs.append("The cells were put back in their released order.")
            if execution.forged:
                self.notes.flags.append("The notebook tampers with its tests, so they score zero.")
            self._take_notes(pieces, execution, rebuilt.template)
            self._take_answers(pieces, execution, paper.answers)
            paper.doubtful += sorted(rebuilt.doubtful)
            template = rebuilt.template
            paper.notebooks[template.name] = _notebook(_cells(pieces, execution), template)
        return paper

    def _take_notes(self, pieces: list[Piece], execution: Execution, template: Template) -> None:
        scripted = False
        for number, piece in enumerate(pieces):
            ran, slot = execution.steps.get(number, CellResult()), piece.slot
            if ran.error and slot and slot.name:
                self.notes.cell_errors[slot.name] = ran.error
            label = slot.name if slot and slot.name else f"Cell {number + 1}"
            if ran.stopped:
                self.notes.flags.append(f"{label} was stopped: {ran.stopped}.")
            elif ran.refused:
                self.notes.flags.append(
                    f"{label} failed, and confinement may be why: {ran.refused}. "
                    f"Check the marks that depend on it. {ran.error}".strip()
                )
            elif ran.error and slot and slot.name == "setup" and self.marked:
                self.notes.flags.append(f"The set-up cell failed: {ran.error}")
            if not (slot and slot.locked):
                scripted |= holds_script(piece.cell, ran.outputs, template)
        if scripted:
            self.notes.flags.append("The notebook holds a script. Open it with care.")

    def _take_answers(
        self, pieces: list[Piece], execution: Execution, answers: dict[str, dict[str, Any]]
    ) -> None:
        """The last value stands, unless another problem's answer cell wrote over it."""
        notes, wanted, checked = self.notes, set(self.marked.values()), set()
        for number, piece in enumerate(pieces):
            name = piece.slot.name if piece.slot else ""
            if name in self.marked:
                checked.add(self.marked[name])
            own_problem = self.marked.get(name.removesuffix("answer") + "mark", ("", ""))[0]
            for problem, part, text in execution.steps.get(number, CellResult()).answers:
                plain, held = json.loads(text), part in answers.get(problem, {})
                if not problem and isinstance(plain, str):
                    notes.typed_id = plain.encode(errors="replace").decode()[:200]
                if (problem, part) not in wanted or plain is None:
                    continue
                if held and own_problem not in ("", problem):
                    notes.flags.append(f"{name} also sets {part} of {problem}; that is ignored.")
                    continue
                if (problem, part) in checked:
                    notes.repairs.append(f"{part} of {problem} is taken from a later cell.")
                answers.setdefault(problem, {})[part] = plain


def _own_copy(match: Match) -> bytes:
    """The cells as the student handed them in, so with no hidden test, nor the checksum of one."""
    cells = []
    for number, cell in enumerate(match.notebook.cells):
        slot = match.template.slots[match.claims[number]] if number in match.claims else None
        metadata = dict(slot.metadata) if slot else {}
        if about := metadata.get("nbgrader"):
            metadata["nbgrader"] = {key: about[key] for key in about if key != "checksum"}
        entry: dict[str, Any] = {"cell_type": cell.kind, "id": cell.id or f"added-{number}"}
        if cell.kind == "code":
            entry |= {"execution_count": None, "outputs": []}
        cells.append(
            entry | {"metadata": metadata, "source": cell.source.splitlines(keepends=True)}
        )
    return json.dumps(_notebook(cells, match.template)).encode()


def _notebook(cells: list[dict[str, Any]], template: Template) -> Notebook:
    return {"cells": cells, "metadata": template.metadata, "nbformat": 4, "nbformat_minor": 5}


def _cells(pieces: list[Piece], execution: Execution) -> list[dict[str, Any]]:
    cells, count = [], 0
    for number, piece in enumerate(pieces):
        slot, kind = piece.slot, piece.cell.kind
        cell: dict[str, Any] = {
            "cell_type": kind,
            "id": slot.id if slot else f"added-{number}",
            "metadata": slot.metadata if slot else {},
            "source": piece.cell.source,
        }
        if kind == "code":
            count += 1
            outputs = execution.steps.get(number, CellResult()).outputs
            if execution.forged and slot and slot.is_test:
                outputs = [{"output_type": "stream", "name": "stderr", "text": "Tampered with.\n"}]
            for output in outputs:
                if output["output_type"] == "execute_result":
                    output["execution_count"] = count
            cell |= {"execution_count": count, "outputs": outputs}
        elif piece.cell.attachments:
            cell["attachments"] = piece.cell.attachments
        cells.append(cell)
    return cells

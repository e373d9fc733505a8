"""Turn a submission into a job, and a job's result into nbgrader's autograded notebooks."""

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipeflow_grading.engine.notes import PaperNotes
from pipeflow_grading.engine.paper.files import Content
from pipeflow_grading.engine.paper.finding import Found
from pipeflow_grading.engine.paper.repair import Piece, Rebuilt, rebuild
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
_SCRIPT = re.compile(r"<(script|iframe|object|embed)\b|javascript:|<[^<>]{0,999}\son\w+\s*=", re.I)
_MARKUP = ("text/html", "text/markdown", "image/svg+xml")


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
        return cls(student, rebuilt, {**supplied, **theirs}, notes, marked)

    def job(self, setup: SandboxOptions, display: Collection[str]) -> Job:
        def role(piece: Piece) -> Role:
            if piece.slot is None or not piece.slot.locked:
                return "student"
            if piece.slot.name in display:
                return "display"
            return "test" if piece.slot.is_test else "locked"

        def code_cells(pieces: list[Piece]) -> list[CodeCell]:
            return [
                CodeCell(number, role(piece), piece.cell.source)
                for number, piece in enumerate(pieces)
                if piece.cell.kind == "code" and piece.cell.source.strip()
                if not (piece.slot and piece.slot.name in self.marked)
            ]

        notebooks = [[code_cells(order) for order in each.orders] for each in self.rebuilt]
        return Job(self.student, setup, notebooks, self.files)

    def sitting(self, result: JobResult) -> ExecutedPaper:
        paper = ExecutedPaper({}, self.notes)
        for rebuilt, execution in zip(self.rebuilt, result.notebooks, strict=True):
            pieces = rebuilt.orders[execution.order]
            if execution.order:
                self.notes.repairs.append("The cells were put back in their released order.")
            if execution.forged:
                self.notes.flags.append("The notebook tampers with its tests, so they score zero.")
            self._take_notes(pieces, execution)
            self._take_answers(pieces, execution, paper.answers)
            paper.doubtful += sorted(rebuilt.doubtful)
            paper.notebooks[rebuilt.template.name] = {
                "cells": _cells(pieces, execution),
                "metadata": rebuilt.template.metadata,
                "nbformat": 4,
                "nbformat_minor": 5,
            }
        return paper

    def _take_notes(self, pieces: list[Piece], execution: Execution) -> None:
        scripted = False
        for number, piece in enumerate(pieces):
            ran, slot = execution.steps.get(number, CellResult()), piece.slot
            if ran.error and slot and slot.name:
                self.notes.cell_errors[slot.name] = ran.error
            if ran.stopped:
                label = slot.name if slot and slot.name else f"Cell {number + 1}"
                self.notes.flags.append(f"{label} was stopped: {ran.stopped}.")
            elif ran.error and slot and slot.name == "setup" and self.marked:
                self.notes.flags.append(f"The set-up cell failed: {ran.error}")
            if not (slot and slot.locked):
                texts = [piece.cell.source] if piece.cell.kind != "code" else []
                shown = (item for each in ran.outputs for item in each.get("data", {}).items())
                texts += [text for mime, text in shown if mime in _MARKUP]
                scripted |= any(map(_SCRIPT.search, texts))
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

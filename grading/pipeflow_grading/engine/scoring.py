"""Score a paper that has been run: bank problems by the key, and other cells as nbgrader does."""

import copy
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from nbformat import from_dict
from nbgrader.utils import compute_checksum, determine_grade

from pipeflow_grading.engine.notes import PaperNotes
from pipeflow_grading.engine.planning import ExecutedPaper
from pipeflow_grading.engine.standing import Cell
from pipeflow_grading.engine.template import Template
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.mark import Mark
from pipeflow_grading.sandbox.runner.messages import error_output
from pipeflow_nb.tutor.judgement import Judgement


@dataclass
class PaperScores:
    """A score of None is for the instructor to give."""

    notes: PaperNotes
    scores: dict[Cell, float | None] = field(default_factory=dict)
    comments: dict[Cell, str | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Scorer:
    """``harmless`` matches the warnings that the course lets a test cell print."""

    templates: Sequence[Template]
    key: Key | None
    classmates: Sequence[str]
    harmless: str = ""

    def mark(self, student: str, sitting: ExecutedPaper) -> PaperScores:
        """Score every cell, and write the key's verdicts into the notebooks."""
        marks = PaperScores(copy.deepcopy(sitting.notes))
        verdicts = self._verdicts(student, sitting.answers, marks.notes)
        for template in self.templates:
            graded = [slot.name for slot in template.slots if slot.points is not None]
            if template.name not in sitting.notebooks:
                marks.scores |= {(template.name, name): 0.0 for name in graded}
                continue
            for cell in sitting.notebooks[template.name]["cells"]:
                about = cell["metadata"].get("nbgrader")
                if not about:
                    continue
                name = about["grade_id"]
                place, doubtful = (template.name, name), name in sitting.doubtful
                if name in verdicts:
                    marks.scores[place], cell["outputs"] = verdicts[name]
                    if marks.scores[place] is not None:
                        cell["outputs"][-1]["execution_count"] = cell["execution_count"]
                elif about["task"] or (about["grade"] and doubtful):
                    marks.scores[place] = None
                elif about["grade"]:
                    marks.scores[place] = self._as_stock(cell, marks.notes)
                if about["solution"]:
                    checksum = compute_checksum(from_dict({**cell, "outputs": []}))
                    untouched = checksum == about["checksum"] and not doubtful
                    marks.comments[place] = "No response." if untouched else None
        return marks

    def _as_stock(self, cell: dict[str, Any], notes: PaperNotes) -> float | None:
        if self.harmless and "outputs" in cell:
            cell["outputs"] = [
                output
                for output in cell["outputs"]
                if output.get("name") != "stderr" or not re.search(self.harmless, output["text"])
            ]
        try:
            score = determine_grade(from_dict(cell))[0]
        except ValueError:
            name = cell["metadata"]["nbgrader"]["grade_id"]
            notes.flags.append(f"The test {name} gave more than its points. Mark it by hand.")
            return None
        return None if score is None else float(score)

    def _verdicts(
        self, student: str, answers: object, notes: PaperNotes
    ) -> dict[str, tuple[float | None, list[dict[str, Any]]]]:
        """The score and the outputs of each cell that the key marks."""
        if self.key is None:
            return {}
        verdicts = {}
        for name, mark in mark_answers(self.key, student, answers, notes, self.classmates).items():
            score: float | None = mark.score
            outputs = mark.outputs()
            if mark.judgement.needs_person:
                cause = "MarkerFault" if mark.judgement.status == "fault" else "Undecided"
                score, outputs[-1] = None, error_output(cause, "not marked")
            verdicts[name] = score, outputs
        return verdicts


def mark_answers(
    key: Key, student: str, answers: object, notes: PaperNotes, classmates: Sequence[str] = ()
) -> dict[str, Mark]:
    """Mark a set of answers, from a notebook or not. What needs a look is added to ``notes``."""
    marks: dict[str, Mark] = {}
    trouble = dict.fromkeys(key.record.problems, "It gave no verdict.")
    for problem in trouble:
        try:
            marks |= key.mark(student, answers, only=problem)
        except Exception as error:
            trouble[problem] = f"The marker failed. ({type(error).__name__}: {error})"
    for name, (problem, part) in key.cells.items():
        points = key.record.problems[problem].points[part]
        fault = Mark(problem, part, points, Judgement("fault", 0, trouble[problem]))
        if (verdict := marks.setdefault(name, fault).judgement).needs_person:
            notes.flags.append(f"{name} needs a mark by hand. {verdict.message}")
    wrong = any(mark.judgement.status in ("wrong", "mistake") for mark in marks.values())
    if wrong and not key.record.practice:
        try:
            notes.lookalikes = key.lookalikes(student, answers, classmates)
        except Exception as error:
            notes.flags.append(f"The search for a classmate's numbers failed. ({error!r})")
    if notes.lookalikes:
        notes.flags.append(f"Wrong answers fit the numbers of {', '.join(notes.lookalikes)}.")
    return marks

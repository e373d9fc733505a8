"""The one writer. It stores whole students, in an order that is safe to stop at any point.

A folder is made out of sight, the marks are committed, the folder is moved into place, and last a
record says what was stored. A student whose record does not fit what is there is graded again.
"""

import hashlib
import json
import time
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from uuid import uuid4

from pipeflow_grading.engine.gradebook_rows import GradebookRows, Scores
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.notes import GradingRecord, save_record
from pipeflow_grading.engine.paper.files import Content
from pipeflow_grading.engine.penalties import Penalties
from pipeflow_grading.engine.planning import Notebook
from pipeflow_grading.engine.scoring import PaperScores
from pipeflow_grading.sandbox.scratch import fill, remove_tree

_BATCH_SECONDS = 1.0


@dataclass
class GradedPaper:
    """What is to be stored for one student. With no marks, the paper is ungraded."""

    student: str
    record: GradingRecord
    marks: PaperScores | None = None
    handed_in: datetime | None = None
    same_paper: bool = False
    staged: Path | None = None


class Writer:
    def __init__(self, room: NbgraderCourse, ledger: GradebookRows, penalties: Penalties) -> None:
        self.course, self.rows, self.penalties = room, ledger, penalties
        self.stage = room.folder("autograded", ".", ".") / ".pipeflow-staging"
        self.waiting: list[GradedPaper] = []
        self.flushed = time.monotonic()
        shared = room.directory.groupshared
        mode = room.option("Autograde BaseConverter", "permissions", 664 if shared else 444)
        self.mode = int(str(mode), 8)
        self.tidy()

    def add(
        self, entry: GradedPaper, notebooks: Mapping[str, Notebook], files: Mapping[str, Content]
    ) -> None:
        if entry.marks:
            entry.staged = self.stage / uuid4().hex
            texts = {f"{name}.ipynb": _encode(notebook) for name, notebook in notebooks.items()}
            fill(entry.staged, texts | {n: c for n, c in files.items() if n not in texts})
            for path in (entry.staged, *entry.staged.rglob("*")):
                if path.is_file():
                    path.chmod(self.mode)
                elif self.course.directory.groupshared:
                    path.chmod(0o2775)
            entry.record.stored = stored_digest(entry.staged, entry.marks.scores)
        self.waiting.append(entry)
        self.flush_if_due()

    def flush_if_due(self) -> None:
        if time.monotonic() > self.flushed + _BATCH_SECONDS:
            self.flush()

    def flush(self) -> None:
        entries, self.waiting = self.waiting, []
        for entry in entries:
            if entry.marks:
                paper = self.rows.enter(entry.student, entry.marks, entry.same_paper)
                self.penalties.apply(entry.student, paper, entry.handed_in)
            else:
                self.rows.withdraw(entry.student)
        self.rows.db.commit()
        for entry in entries:
            place, old = self.course.folder("autograded", entry.student), self.stage / uuid4().hex
            if place.exists():
                self.stage.mkdir(exist_ok=True)
                place.rename(old)
            if entry.staged:
                place.parent.mkdir(parents=True, exist_ok=True)
                entry.staged.rename(place)
            save_record(self.course.root, self.course.assignment, entry.student, entry.record)
            remove_tree(old)
        self.flushed = time.monotonic()

    def tidy(self) -> None:
        """Clear away what this run, or one that was killed, had begun."""
        remove_tree(self.stage)


def stored_digest(folder: Path, scores: Scores) -> str:
    digest = hashlib.sha256(repr(sorted(scores.items())).encode())
    for path in sorted(folder.glob("*.ipynb")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _encode(notebook: Notebook) -> bytes:
    """One cell a line. Indenting would take the slow path through the JSON encoder."""
    cells = ",\n".join(json.dumps(cell) for cell in notebook["cells"])
    rest = json.dumps({key: value for key, value in notebook.items() if key != "cells"})
    return f'{{"cells": [\n{cells}\n], {rest[1:]}\n'.encode()

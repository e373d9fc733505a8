"""All that the papers of one assignment have in common, and digests to tell when it changes."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

from nbgrader.api import Gradebook

from pipeflow_grading.assignment.draws import draw_in
from pipeflow_grading.base.code_digest import code_digest
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse
from pipeflow_grading.engine.paper import files
from pipeflow_grading.engine.template import load_templates
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.numbers import NumberChooser
from pipeflow_grading.marking.origin import Clues, Numbers
from pipeflow_grading.sandbox.runner.job import SandboxOptions


class GradingContext:
    """A change of ``digest`` means running papers again, and of ``key_digest`` only marking."""

    def __init__(self, room: NbgraderCourse, gradebook: Gradebook) -> None:
        self.templates = load_templates(room, gradebook)
        self.key = Key.load(room.root, room.assignment)
        if self.key is None and any(
            t.metadata.get("pipeflow", {}).get("assignment") == room.assignment
            for t in self.templates
        ):
            raise PipeflowError(
                f"{room.root} has lost .pipeflow/releases/{room.assignment}.json, which holds the "
                "numbers handed out. Restore it from a backup."
            )
        self.key_digest = self.key.fingerprint if self.key else ""
        self.marked: Mapping[str, tuple[str, str]] = self.key.cells if self.key else {}
        self.display = self.key.display_cells if self.key else frozenset[str]()
        self.adds_students = room.option("Autograde", "create_student", True)
        self.supplied = _supplied(room)

        imported = {name: module for t in self.templates for name, module in t.imports.items()}
        local = {name.partition("/")[0].removesuffix(".py") for name in self.supplied}
        modules = {module for module in imported.values() if module.partition(".")[0] not in local}
        tests = "\n".join(slot.source for t in self.templates for slot in t.slots if slot.is_test)
        dotted = set(re.findall(r"(?<![\w.])(\w+)\.\w", tests))  # such as np in np.allclose
        checkers = [n for n in imported if n.startswith(("same_", "assert")) or n in dotted]
        readable = room.option("Pipeflow", "readable", [])
        readable = [readable] if isinstance(readable, str) else readable
        self.setup = SandboxOptions(
            room.limits,
            imports=tuple(sorted(modules)),
            pinned=(*checkers, *(["paper"] if self.key else [])),
            hidden=tuple(room.secrets()),
            readable=tuple(str(room.root / path) for path in readable),
            answers=bool(self.key),
        )
        self.harmless = room.option("IgnorePattern", "pattern", "")
        given = self.templates, room.limits, readable, room.directory.ignore, self.harmless
        notebook = hashlib.sha256(ascii([given, files.digest(self.supplied)]).encode()).hexdigest()
        self.digest = hashlib.sha256((notebook + code_digest()).encode()).hexdigest()
        self.sources = {"notebook": notebook, "code": code_digest()}
        self.draw = draw_in(slot.source for t in self.templates for slot in t.slots)
        self.chooser = None
        if self.key:
            self.sources |= self.key.sources
            self.chooser = NumberChooser(Course(room.root), self.key)

    def choose(self, student: str, clues: Clues) -> tuple[Numbers | None, list[str]]:
        """The numbers to mark a paper by, if the assignment has any, and remarks on that choice."""
        return self.chooser.choose(student, clues) if self.chooser else (None, [])


def _supplied(course: NbgraderCourse) -> dict[str, Path]:
    """The instructor's files, which replace any of the student's with the same name."""
    folder, ignore = course.folder("source"), [*course.directory.ignore, "*.ipynb"]
    theirs = course.option("Autograde", "exclude_overwriting", {}).get(course.assignment, [])
    found = {p.relative_to(folder).as_posix(): p for p in sorted(folder.rglob("*")) if p.is_file()}
    return {
        n: path for n, path in found.items() if n not in theirs and not files.matches(n, ignore)
    }

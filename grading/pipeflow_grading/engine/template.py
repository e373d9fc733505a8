"""A notebook as the instructor released it, with the hidden tests that the gradebook holds."""

import ast
import json
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from nbgrader import api
from sqlalchemy import select

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.engine.nbgrader_course import NbgraderCourse


@dataclass(frozen=True)
class Slot:
    """One released cell. ``name`` is its grade id, or empty if nbgrader does not track it."""

    name: str
    id: str
    kind: str
    shown: str  # what students were given
    source: str  # the same with any hidden tests
    metadata: dict[str, Any]
    locked: bool = False
    solution: bool = False
    task: bool = False
    points: float | None = None
    attachments: dict[str, Any] = field(default_factory=dict)
    skipped: bool = False  # by the lecturer's tag
    seconds: float | None = None  # from the course's timeout_func

    @property
    def is_test(self) -> bool:
        return self.points is not None and not self.solution and not self.task

    @property
    def by_hand(self) -> bool:
        return self.points is not None and self.solution

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Template:
    """One notebook of the assignment."""

    name: str
    metadata: dict[str, Any]
    slots: list[Slot]
    assignment: str = "work"
    # A cell's time limit, from its source and metadata. Only the slots' own go into digests.
    cell_seconds: Callable[[str, dict[str, Any]], float | None] = field(
        default=lambda *_: None, repr=False, compare=False
    )

    @cached_property
    def imports(self) -> dict[str, str]:
        """The module behind each name that the notebook's cells import."""
        found: dict[str, str] = {}
        for slot in self.slots:
            for line in slot.source.splitlines() if slot.kind == "code" else ():
                if line.lstrip().startswith(("import ", "from ")):
                    found |= _imported(line.strip())
        return {name: module for name, module in found.items() if "pipeflow_grading" not in module}


def load_templates(room: NbgraderCourse, gradebook: api.Gradebook) -> list[Template]:
    """The assignment's notebooks, in the order that nbgrader runs them."""
    db, book = gradebook.db, api.Notebook
    known = db.scalars(select(api.Assignment.name)).all()
    query = select(book.id, book.name, book.kernelspec).join(api.Assignment)
    rows = db.execute(query.where(api.Assignment.name == room.assignment)).all()
    if not rows:
        raise PipeflowError(
            f'No assignment "{room.assignment}" has been released.'
            + (suggestion(room.assignment, known) if room.assignment not in known else "")
        )
    return [_template(room, gradebook, row) for row in sorted(rows, key=lambda row: row.name)]


def _template(course: NbgraderCourse, gradebook: api.Gradebook, row: Any) -> Template:
    def cells(model: Any, *columns: Any) -> dict[str, Any]:
        query = select(model.name, *columns).where(model.notebook_id == row.id)
        return {each.name: each for each in gradebook.db.execute(query)}

    master = api.SourceCell
    masters = cells(master, master.cell_type, master.locked, master.source, master.checksum)
    tasks, solutions = cells(api.TaskCell, api.TaskCell.max_score), cells(api.SolutionCell)
    graded = cells(api.GradeCell, api.GradeCell.max_score) | tasks
    released, slots = _released(course, row.name), []
    for number, cell in enumerate(released["cells"]):
        shown, metadata = "".join(cell["source"]), dict(cell["metadata"])
        name, cell_id = metadata.pop("nbgrader", {}).get("grade_id"), cell.get("id", f"c{number}")
        if name not in masters:
            slots.append(Slot("", cell_id, cell["cell_type"], shown, shown, metadata))
            continue
        stored = masters.pop(name)
        points = graded[name].max_score if name in graded else None
        roles = {"locked": stored.locked, "solution": name in solutions, "task": name in tasks}
        metadata["nbgrader"] = {
            "cell_type": stored.cell_type,
            "checksum": stored.checksum,
            "grade": name in graded and name not in tasks,
            "grade_id": name,
            "schema_version": 3,
            **roles,
            **({} if points is None else {"points": points}),
        }
        source = stored.source or ""
        shown = source if name in solutions else shown
        roles |= {"points": points, "attachments": cell.get("attachments", {})}
        slots.append(Slot(name, cell_id, stored.cell_type, shown, source, metadata, **roles))
    if lost := sorted(masters.keys() & graded.keys()):
        raise PipeflowError(
            f"The gradebook has the cell {lost[0]}, but the released {row.name}.ipynb has not. "
            "Release the assignment again."
        )
    kernel = json.loads(row.kernelspec or "null") or released["metadata"].get("kernelspec") or {}
    if (language := kernel.get("language", "python")).lower() != "python":
        raise PipeflowError(f"{row.name}.ipynb is in {language}. Use `nbgrader autograde` for it.")
    metadata = released["metadata"] | ({"kernelspec": kernel} if kernel else {})
    slots = [_with_run_settings(course, slot) if slot.kind == "code" else slot for slot in slots]
    return Template(row.name, metadata, slots, course.assignment, course.cell_seconds)


def _with_run_settings(course: NbgraderCourse, slot: Slot) -> Slot:
    skipped = course.is_skipped(slot.metadata) and not slot.solution
    return replace(slot, skipped=skipped, seconds=course.cell_seconds(slot.source, slot.metadata))


def _released(course: NbgraderCourse, name: str) -> dict[str, Any]:
    """The released notebook gives the cells' order. The source will do if that has gone."""
    paths = [course.folder(kind) / f"{name}.ipynb" for kind in ("release", "source")]
    path = next((path for path in paths if path.is_file()), paths[0])
    try:
        notebook = json.loads(path.read_bytes())
        return {"cells": notebook["cells"], "metadata": notebook["metadata"]}
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise PipeflowError(f"{path} cannot be read. Release the assignment again.") from error


def _imported(line: str) -> dict[str, str]:
    try:
        statement = ast.parse(line + "_)" if line.endswith("(") else line).body[0]
    except SyntaxError:
        return {}
    if isinstance(statement, ast.Import):
        return {alias.asname or alias.name: alias.name for alias in statement.names}
    if isinstance(statement, ast.ImportFrom) and statement.module and not statement.level:
        names = [alias.asname or alias.name for alias in statement.names]
        return dict.fromkeys([statement.module, *names], statement.module)
    return {}

"""Notebook cells with nbgrader's metadata."""

from typing import Any

from nbformat import NotebookNode, v4


def locked(name: str, source: str, *, code: bool = False) -> NotebookNode:
    return _cell(name, source, code, locked=True)


def answer(name: str, source: str) -> NotebookNode:
    return _cell(name, source, True, solution=True)


def written(name: str, source: str, points: float) -> NotebookNode:
    return _cell(name, source, False, solution=True, grade=True, points=points)


def test(name: str, source: str, points: float) -> NotebookNode:
    return _cell(name, source, True, locked=True, grade=True, points=points)


def _cell(name: str, source: str, code: bool, **flags: Any) -> NotebookNode:
    nbgrader = {"grade": False, "grade_id": name, "locked": False, "solution": False, "task": False}
    metadata = {"nbgrader": nbgrader | {"schema_version": 3} | flags}
    return (v4.new_code_cell if code else v4.new_markdown_cell)(source, id=name, metadata=metadata)

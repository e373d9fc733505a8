"""Files that we keep in a course folder: written whole or not at all, with a format version."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipeflow_grading.base.errors import PipeflowError

FORMAT_VERSION = 1


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace a file in one step, so that a crash or a full disk leaves the old one as it was."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_record(path: Path, record: dict[str, Any]) -> None:
    """Store a JSON record under the current format version."""
    stamped = {"format_version": FORMAT_VERSION, **record}
    write_whole(path, json.dumps(stamped, ensure_ascii=False, indent=1) + "\n")


def read_record(path: Path) -> dict[str, Any]:
    """Read a JSON record, refusing one that is damaged or that a later release wrote."""
    try:
        record = json.loads(path.read_text(encoding="utf-8-sig"))
    except ValueError as error:
        raise PipeflowError(f"{path} is damaged ({error}). Restore it from a backup.") from error
    check_version(record.pop("format_version", None) if isinstance(record, dict) else None, path)
    return record


@contextmanager
def opened_record(path: Path) -> Iterator[dict[str, Any]]:
    """A record to build objects from. If it has the wrong shape for that, it is damaged."""
    record = read_record(path)
    try:
        yield record
    except (LookupError, TypeError, AttributeError) as error:
        raise PipeflowError(f"{path} is damaged ({error!r}). Restore it from a backup.") from error


def check_version(version: object, path: Path) -> None:
    """Refuse a format that this release cannot read."""
    if not isinstance(version, int) or version < 1:
        raise PipeflowError(f"{path} has no valid format_version. Restore it from a backup.")
    if version > FORMAT_VERSION:
        raise PipeflowError(
            f"{path} is in format {version}, and this pipeflow reads up to {FORMAT_VERSION}. "
            "Upgrade pipeflow."
        )
